"""`--join`, and the functions that write for several files."""

import json
import tomllib
import zipfile
from pathlib import Path

import ifcopenshell
import pytest
from lxml import etree

import ifccheck
from tests.support.cli import files_in, run, sets_in, walls_in
from tests.support.deliveries import on_the_map, part, slabs

FAILS = '[[walls]]\nselect = "IfcWall, Name=/[02]M/"\ng_k = "5000 kN/m"\n'
NAMES = ["unten.ifc", "oben.ifc", "decken.ifc"]


@pytest.fixture(scope="module")
def models(tmp_path_factory):
    """The middle storey is in both files of walls. The upper one is drawn 100 m further east."""
    folder = tmp_path_factory.mktemp("in")
    files = [
        on_the_map(part(lambda kind, level: kind == "wall" and level < 2, schema="IFC2X3"), 500, 700),
        on_the_map(part(lambda kind, level: kind == "wall" and level > 0, origin=(100, 0, 0)), 400, 700),
        on_the_map(part(slabs, unit="mm"), 500, 700),
    ]
    for name, file in zip(NAMES, files, strict=True):
        file.write(str(folder / name))
    (folder / "ifccheck.toml").write_text(FAILS)
    return [folder / name for name in NAMES]


@pytest.fixture(scope="module")
def checked(models, tmp_path_factory):
    out = tmp_path_factory.mktemp("out")
    return out, run("check", *models, "--join", "--coloured", "--out", out)


@pytest.fixture(scope="module")
def results(models):
    return ifccheck.check(models)


def statuses(file):
    return {name: sets["IfcCheck_Result"]["Verdict"] for name, sets in sets_in(file).items()}


def test_each_file_with_walls_gets_its_copies(checked):
    out, ran = checked
    assert ran.code == 1
    assert files_in(out) == {"results.json", "issues.bcf", "report.html", "annotated", "coloured"}
    assert files_in(out / "annotated") == files_in(out / "coloured") == {"unten.ifc", "oben.ifc"}
    found = walls_in(out)
    assert {name[0]: wall["file"] for name, wall in found.items()} == {
        "0": "unten.ifc",
        "1": "unten.ifc",
        "2": "oben.ifc",
    }
    for name, levels in (("unten.ifc", "01"), ("oben.ifc", "12")):
        expected = {key: wall["status"] for key, wall in found.items() if key[0] in levels}
        assert statuses(ifcopenshell.open(out / "annotated" / name)) == expected
    assert "--join" in ran.out


def test_a_topic_names_the_file_of_its_wall_and_looks_at_it_there(checked):
    found = {}
    with zipfile.ZipFile(checked[0] / "issues.bcf") as archive:
        for name in (name for name in archive.namelist() if name.endswith("markup.bcf")):
            markup = etree.fromstring(archive.read(name))
            view = etree.fromstring(archive.read(name.replace("markup.bcf", "viewpoint.bcfv")))
            x = float(view.findtext("PerspectiveCamera/CameraViewPoint/X"))
            found[markup.findtext("Topic/Title")[:2]] = (
                markup.xpath("Header/File/Filename/text()"),
                round(x, -2),
            )
    assert found["0M"] == (["unten.ifc"], 0)
    assert found["2M"] == (["oben.ifc"], 100)


def test_explain_names_the_file_and_finds_a_wall_by_it(checked):
    entity = walls_in(checked[0])["2M"]["entity"]
    ran = run("explain", checked[0], f"oben.ifc#{entity}")
    assert ran.code == 0
    assert "2M" in ran.out
    assert "oben.ifc" in ran.out


def test_init_lists_the_storeys_once_and_tells_how_to_go_on(models):
    ran = run("init", *models, "--out", "p.toml")
    text = Path("p.toml").read_text(encoding="utf-8")
    assert ran.code == 0
    assert "--join" in ran.out
    assert "No floor of this storey" not in text.partition("1.OG")[2]
    assert isinstance(tomllib.loads(text), dict)


@pytest.mark.parametrize(("lang", "words"), [("en", "offset is 12.50 m"), ("de", "Versatz beträgt 12,50 m")])
def test_files_that_do_not_line_up_end_with_code_2_and_write_nothing(models, lang, words):
    floors = part(slabs, origin=(0, 12.5, 0)).write(Path("decken.ifc"))
    ran = run("check", *models[:2], floors, "--join", "--out", "out", "--lang", lang)
    assert ran.code == 2
    assert words in " ".join(ran.err.split())
    assert not Path("out").exists()


def test_files_of_one_name_are_told_apart_and_one_given_twice_counts_once():
    for level, folder in enumerate("ab"):
        Path(folder).mkdir()
        part(lambda kind, own, level=level: min(own, 1) == level).write(Path(folder, "haus.ifc"))
    run("check", "a/haus.ifc", "b/haus.ifc", "b/../a/haus.ifc", "--join")
    files = json.loads(Path("haus-check/results.json").read_bytes())["files"]
    assert (
        {file["name"] for file in files}
        == files_in(Path("haus-check/annotated"))
        == {"haus.ifc", "haus-2.ifc"}
    )


def test_a_copy_never_replaces_an_input(checked):
    ran = run("check", *(checked[0] / "annotated").iterdir(), "--join", "--out", checked[0])
    assert ran.code == 2
    assert "is an input" in ran.err


def test_two_project_files_are_refused(models):
    Path("ifccheck.toml").write_text("")
    with pytest.raises(ifccheck.InputError, match="different project files"):
        ifccheck.check([*models[:2], part(slabs).write(Path("decken.ifc"))])


def test_an_empty_list_is_bad_input():
    with pytest.raises(ifccheck.InputError, match="empty"):
        ifccheck.check([])


def test_write_annotated_takes_all_files_or_one(models, results, checked):
    ifccheck.write_annotated(models, results, "all")
    renamed = Path("renamed.ifc")
    renamed.write_bytes(models[1].read_bytes())
    ifccheck.write_annotated(renamed, results, "one.ifc")
    assert files_in(Path("all")) == {"unten.ifc", "oben.ifc"}
    expected = (checked[0] / "annotated" / "oben.ifc").read_bytes()
    assert Path("all/oben.ifc").read_bytes() == Path("one.ifc").read_bytes() == expected


def test_write_property_sets_gives_each_open_model_its_own(models, results):
    files = [ifcopenshell.open(path) for path in models]
    ifccheck.write_property_sets(files, results)
    assert [sorted({name[0] for name in statuses(file)}) for file in files] == [["0", "1"], ["1", "2"], []]
    assert statuses(files[1])["2M"] == "fail"
    with pytest.raises(ifccheck.InputError, match="not in this model"):
        ifccheck.write_property_sets(part(guids="other").file, results)
