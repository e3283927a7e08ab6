import re

import pytest

from ifccheck.core.case import Codes
from ifccheck.core.errors import InputError
from ifccheck.run.families import Families, load_project

TEXT = """\
[codes]
masonry = "NA:2012"
[loads.floor]
imposed = "2,0 kN/m²"
[materials."Außenwand*"]
unit_weight = "20 kN/m³"
"""


def refusal(source, lang="en"):
    with pytest.raises(InputError) as caught:
        load_project(source)
    return caught.value.text.render(lang)


def saved(folder, content):
    path = folder / "Prüfung.toml"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def test_without_a_file_nothing_is_set():
    project = load_project(None)
    assert project.codes.codes() == Codes()
    assert project.loads.floor.imposed is project.site.ground_level is project.formwork.rise_rate is None
    assert project.walls == ()


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "cp1252"])
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, encoding, newline):
    project = load_project(saved(tmp_path, TEXT.replace("\n", newline).encode(encoding)))
    assert project.codes.masonry == "NA:2012"
    assert project.loads.floor.imposed == 2
    assert project.materials["Außenwand*"].unit_weight == 20


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("[site]\n\nwind = 0,8 kN/m²\n", "line 3: not valid TOML.*wind = 0,8.*straight quotes"),
        ("[site]\nwind = „1 kN/m²“\n", "line 2.*straight quotes"),
        ("[site]\n[site]\n", "line 2.*only once"),
        ('catalogues = ["C:\\Users\\x.toml"]', "line 1.*single quotes"),
        ('[site]\nwind = "1', "line 2"),
        (b"PK\x03\x04\x00\x00\x81", "not a TOML text file"),
        ("a = " + "[" * 5000, "not a TOML text file"),
    ],
    ids=range(7),
)
def test_a_broken_file_is_refused_with_place_and_way_out(tmp_path, content, words):
    assert re.search("Prüfung.toml.*" + words, refusal(saved(tmp_path, content)), re.DOTALL)


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    assert "cannot be read" in refusal(tmp_path / "none.toml")
    assert "cannot be read" in refusal(tmp_path)


def test_every_fault_is_listed_at_once_with_its_key():
    data = {
        "lods": {},
        "loads": {"storeys": {"1. OG": {"imposd": "2 kN/m²"}}},
        "materials": {"{KS}": {"product": "KS 24", "fk": "5 MPa"}},
        "walls": [{"select": "IfcWall"}, {"thickness": "30 m", "formwork": {"rise": "2 m/h"}}],
    }
    lines = refusal(data).splitlines()
    expected = [
        'lods: unknown key. Did you mean "loads"?',
        'loads.storeys."1. OG".imposd: unknown key. Did you mean "imposed"?',
        'materials."{KS}".product: "KS 24" is not in the tables',
        'materials."{KS}".fk: unknown key. Did you mean "f_k"?',
        "walls[2].select: is missing",
        'walls[2].thickness: "30 m" is out of range',
        'walls[2].formwork.rise: unknown key. Did you mean "rise_rate"?',
    ]
    assert len(lines) == len(expected)
    assert [text for text in expected if not any(text in line for line in lines)] == []
    assert "von 0,02 bis 3 m" in refusal(data, "de")


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"thickness": "0 cm"}, "thickness.*out of range"),
        ({"thickness": "24 cm", "bearing_depth": "25 cm"}, "bearing_depth.*must not exceed"),
        ({"thickness": "24 cm", "chase_depth": "24 cm"}, "chase_depth.*must be less"),
        ({"f_k": "5 kN/m²"}, "f_k.*out of range"),
        ({"f_k": "5 MPa", "concrete": "C25/30"}, "f_k and concrete contradict"),
        ({"kind": "timber", "product": "PP 2"}, "kind and product contradict"),
        ({"concrete": "C25/30", "f_ck": "30 MPa"}, "concrete and f_ck contradict"),
        ({"concrete": "C25/35"}, "not a concrete class. Did you mean"),
        ({"held_sides": 5}, "held_sides: must be one of 2, 3, 4"),
        ({"bearing": "perhaps"}, "bearing: must be true or false"),
    ],
)
def test_an_impossible_wall_is_refused_by_key(keys, words):
    assert re.search(words, refusal({"walls": [{"select": "IfcWall", **keys}]}))


def test_a_bearing_as_deep_as_the_wall_is_allowed():
    (wall,) = load_project(
        {"walls": [{"select": "x", "thickness": "17,5 cm", "bearing_depth": "0.175 m"}]}
    ).walls
    assert wall.bearing_depth == wall.thickness


def test_single_brackets_for_walls_are_explained():
    assert "double brackets" in refusal({"walls": {"select": "IfcWall"}})


def test_a_newer_format_is_refused_before_its_unknown_keys():
    assert load_project({"format": 1}).format == 1
    assert refusal({"format": 2, "novel": 1}).endswith("reads format 1. Update ifccheck.")


def test_zones_and_categories_may_be_numbers_or_text_in_any_case():
    project = load_project(
        {
            "site": {"snow_zone": 2, "wind_zone": "3", "terrain": "Coast"},
            "loads": {"floor": {"category": "e1,1"}},
        }
    )
    assert (project.site.snow_zone, project.site.wind_zone, project.site.terrain) == ("2", 3, "coast")
    assert project.loads.floor.category == "E1.1"


def test_storeys_are_found_by_wildcard_in_the_files_order():
    loads = load_project({"loads": {"storeys": {"*og": {}, "Keller": {}, "?. OG": {}}}}).loads
    assert list(loads.of_storey("1. OG")) == ["*og", "?. OG"]


def test_office_properties_must_name_a_wall_key_and_a_fitting_unit():
    assert 'Did you mean "bearing"' in refusal({"properties": {"baering": "Tragwerk"}})
    assert "does not suit f_k" in refusal({"properties": {"f_k": {"name": "fk", "unit": "cm"}}})


def test_quantities_are_strings_in_the_json_schema():
    imposed = (
        Families.found().project_model().model_json_schema()["$defs"]["FloorLoads"]["properties"]["imposed"]
    )
    assert imposed["anyOf"][0] == {"type": "string"}


@pytest.mark.parametrize(("first", "second"), [("cp1252", "utf-8"), ("utf-8", "cp1252")])
def test_lines_appended_in_another_encoding_are_read(tmp_path, first, second):
    path = tmp_path / "p.toml"
    path.write_bytes(
        '[materials."Außen*"]\nf_k = "5 N/mm²"'.encode(first)
        + '\n[[walls]]\nselect = "Süd"\nf_k = "7 N/mm²"\n'.encode(second)
    )
    project = load_project(path)
    assert (project.materials["Außen*"].f_k, project.walls[0].select, project.walls[0].f_k) == (5, "Süd", 7)


def test_a_missing_file_and_a_syntax_error_are_told_in_german_alone(tmp_path):
    (tmp_path / "bad.toml").write_text("a = 4 m", encoding="utf-8")
    for name, words in (("none.toml", "(Datei nicht gefunden)"), ("bad.toml", "gültiges TOML: a = 4 m")):
        with pytest.raises(InputError) as caught:
            load_project(tmp_path / name)
        assert words in caught.value.text.render("de")


def test_a_stray_byte_does_not_garble_the_umlauts_of_its_line(tmp_path):
    path = tmp_path / "p.toml"
    path.write_bytes(
        '[materials."Außenwand"]  # Gr'.encode() + b"\xfcn\n" + b'[materials."Gr\xfcn\xdf\xb2"]\n'
    )
    assert list(load_project(path).materials) == ["Außenwand", "Grünß²"]
