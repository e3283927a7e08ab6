import re

import pytest

from ifccheck.core.errors import InputError
from ifccheck.core.materials import Weight
from ifccheck.core.model import Element, Layer
from ifccheck.core.sources import Sourced
from ifccheck.mapping.catalogue import load_catalogue
from ifccheck.mapping.materials import Materials
from ifccheck.mapping.wall_settings import wall_settings
from ifccheck.run.families import load_project

NAMES = [
    "Mauerwerk", "Kalksandstein", "Ziegel", "Porenbeton", "Leichtbeton", "Betonstein", "HLz 12-1,2", "PP4",
    "Hbl 2", "KS SFK 12", "Kalksandstein 20-2,0", "Poroton", "Planziegel 12-0,9", "PP2-0,35", "Beton",
    "Stahlbeton C30/37",
]  # fmt: skip


def resolved(name, entries):
    return Materials(load_project({"materials": entries})).resolve(Layer(name))


@pytest.mark.parametrize(("table", "unit"), [("1", "HLz"), ("2", "LLz"), ("3", "Mz")])
def test_the_general_mortar_tables_match_the_published_ones(shared, table, unit):
    rules = (shared / "rules" / "masonry.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| (\d.*) \|$", rules.split(f"### NA.D.{table}:")[1].split("###")[0], re.MULTILINE)
    assert len(rows) >= 7
    materials = Materials()
    for classes, *cells in (row.split(" | ") for row in rows):
        for mortar, cell in zip(("M2.5", "M5", "M10", "M20"), cells, strict=True):
            name = f"{unit} {classes.split(', ')[-1]} {mortar}"
            if cell == "–":
                with pytest.raises(InputError, match="not in the tables"):
                    materials.product_named(name)
            else:
                assert [p.f_k for p in materials.product_named(name).masonry] == [float(cell.split()[0])]


@pytest.mark.parametrize(
    ("name", "f_k", "confirmed"),
    [
        ("KS XL 20", 12.9, True),
        ("KS XL 28", 16.0, False),
        ("KS P 12", 7.0, True),
        ("KS XL-E 20", 10.5, False),
        ("KS L-P 12", 5.6, True),
        ("HLzE 8 M5", 3.9, True),
        ("HLz 12 LM21", 2.8, True),
        ("HLz 4 LM36", 2.2, False),
        ("Hbn 12 M20", 5.1, False),
        ("V 20-2.0 M10", 9.8, False),
        ("Vbl SW 8 M10", 3.9, False),
        ("Hbl 6 LM36", 3.0, False),
        ("PP 2", 1.8, True),
        ("PP 6-0.60", 3.7, False),
        ("PP 6-0.65", 4.1, False),
    ],
)
def test_a_product_has_its_tables_strength_and_grade(name, f_k, confirmed):
    (product,) = Materials().product_named(name).masonry
    assert (product.f_k, product.confirmed) == (f_k, confirmed)


def test_each_family_starts_at_its_lowest_strength_and_encloses_its_products_weights():
    catalogue = load_catalogue()
    for family, entry in catalogue.families.items():
        units = [unit for unit in catalogue.units.values() if family in (unit.family, "masonry")]
        rows = [
            row for unit in units for table in unit.tables for row in catalogue.tables[table].f_k.values()
        ]
        material = resolved("x", {"x": {"family": family, "existing": True}})
        assert material.masonry[0].f_k == min(map(min, rows))
        assert [product.name for product in material.masonry] == [*entry.older, *entry.products]
        for product in material.masonry:
            assert (
                material.weight.light <= product.weight.light <= product.weight.heavy <= material.weight.heavy
            )


@pytest.mark.parametrize("name", NAMES)
def test_the_members_of_a_bracket_parse_back_from_their_names(name):
    materials = Materials()
    material = materials.resolve(Layer(name))
    assert material.masonry or material.concrete
    for product in material.masonry:
        assert materials.product_named(product.name).masonry == (product,)
    for concrete in material.concrete:
        assert materials.concrete_named(concrete.name).concrete == (concrete,)


@pytest.mark.parametrize("earlier", [{}, {"unit_weight": "27 kN/m³"}, {"f_k": "2 MPa"}, {"f_ck": "22 MPa"}])
@pytest.mark.parametrize("name", NAMES)
def test_an_upgrade_is_what_appending_it_to_the_project_file_gives(name, earlier):
    materials = Materials()

    def wall(*entries):
        project = load_project({"walls": [{"select": "IfcWall", **entry} for entry in entries]})
        settings = wall_settings(project, Element(1, "", "wall", "IfcWall"), project.walls)
        return materials.overridden(materials.resolve(Layer(name)), settings)

    upgrades = wall(earlier).upgrades
    assert upgrades
    for upgrade in upgrades:
        (only,) = upgrade.masonry or upgrade.concrete
        again = wall(earlier, {"product" if upgrade.masonry else "concrete": only.name})
        assert (again.masonry, again.concrete, again.weight) == (
            upgrade.masonry,
            upgrade.concrete,
            upgrade.weight,
        )


def test_upgrades_stay_in_the_family_until_it_ends():
    ladder = [up.masonry[0].name for up in Materials().resolve(Layer("PP 6-0,65")).upgrades]
    assert ladder[:2] == ["PP 8-0.8", "KS L-P 12-1.4"]
    assert Materials().resolve(Layer("KS XL 28-2,0")).upgrades == ()


def test_upgrades_of_a_bracket_include_its_members_and_keep_how_it_is_built():
    material = Materials().resolve(Layer("Stahlbeton Fertigteil"))
    assert [up.concrete[0].f_ck for up in material.upgrades] == [12, 16, 20, 25, 30, 35, 40, 45, 50]
    assert all(up.reinforced and up.precast and not up.assumptions for up in material.upgrades)


def test_a_bare_strength_keeps_the_unit_and_the_weight_of_the_name():
    material = resolved("PP2-0,35", {"pp*": {"f_k": "1.9 N/mm²"}})
    (product,) = material.masonry
    assert (product.name, product.f_k, product.unit, material.strength_source) == ("", 1.9, "aac", "project")
    assert (material.weight, material.weight_source) == (Weight(4.5, 4.5), "model")


def test_a_strength_makes_an_unknown_material_masonry_of_any_weight():
    material = resolved("Solid", {"Solid": {"f_k": "5 MPa"}})
    assert (material.kind, material.masonry[0].unit, material.weight) == ("masonry", None, Weight(4.5, 22))


def test_a_later_pattern_wins_and_brings_its_own_weight():
    entries = {"*": {"product": "KS L 12-1.4 M5"}, "Kalk*": {"product": "KS XL 20"}}
    material = resolved("Kalksandstein", entries)
    assert (material.masonry[0].f_k, material.weight) == (12.9, Weight(18, 22))


def test_a_stated_weight_outlasts_a_product_without_a_density_class():
    material = resolved("KS", {"*": {"unit_weight": "19 kN/m³"}, "KS": {"product": "KS XL 20"}})
    assert (material.weight, material.weight_source) == (Weight(19, 19), "project")


def test_the_project_settles_assumptions_by_the_keys_they_name():
    assumptions = Materials().resolve(Layer("Stone - limestone")).assumptions
    assert [a.key.rpartition(".")[2] for a in assumptions] == ["kind", "product", "unit_weight"]
    assert resolved("Stone - limestone", {"*": {"product": "KS P 12-1.8"}}).assumptions == ()


def test_only_stars_and_question_marks_are_wildcards_and_idle_patterns_are_reported():
    patterns = ["wand [a]", "Wand [ab]", "W?nd*", "Wand [*]", "Wand"]
    materials = Materials(load_project({"materials": {pattern: {} for pattern in patterns}}))
    materials.resolve(Layer("Wand  [A] "))
    assert materials.unmatched() == ["Wand [ab]", "Wand [*]", "Wand"]


def test_a_slab_of_unknown_material_is_concrete_if_flat_and_timber_if_pitched():
    flat, pitched = Materials().assumed_slab(False), Materials().assumed_slab(True)
    assert (flat.kind, flat.reinforced, flat.weight) == ("concrete", True, Weight(25, 25))
    assert (pitched.kind, pitched.one_way) == ("timber", True)
    assert [a.id for a in flat.assumptions + pitched.assumptions] == [
        "slab.material.flat",
        "slab.material.pitched",
    ]


def test_an_unknown_product_in_settings_is_refused_by_key():
    materials = Materials()
    with pytest.raises(InputError, match=r'product: "KS 13" is not in the tables'):
        materials.overridden(materials.unknown(), {"product": Sourced("KS 13", "project")})


def extended(folder, catalogue, rest=""):
    (folder / "office.toml").write_text(catalogue, encoding="utf-8")
    (folder / "p.toml").write_text('catalogues = ["office.toml"]\n' + rest, encoding="utf-8")
    return Materials(load_project(folder / "p.toml"))


def test_the_manuals_example_catalogue_adds_names_and_units(tmp_path, request):
    manual = (request.config.rootpath / "docs" / "materials.md").read_text(encoding="utf-8")
    catalogue = re.findall(r"```toml\n(.*?)```", manual, re.DOTALL)[-1]
    materials = extended(tmp_path, catalogue, '[materials.X]\nproduct = "Musterblock 12-0.8"')
    assert materials.resolve(Layer("BS_101 Wand")).masonry[0].unit == "calcium_silicate"
    for name in ("Musterblock 12-0,8", "X"):
        material = materials.resolve(Layer(name))
        assert ([p.f_k for p in material.masonry], material.weight) == ([4.2], Weight(9, 9))
    assert Materials().resolve(Layer("BS_101 Wand")).kind == "unknown"


@pytest.mark.parametrize(
    ("catalogue", "words"),
    [
        ('[[names]]\nkind = "air"\nmatch = "("', r"names\[1\].match: is not a regular expression"),
        ('[[names]]\nkind = "masonry"\nmatch = "x"', "needs a family"),
        ("[weights]\ntimber = [6, 4]", "weights.timber: must be .light, heavy."),
        (
            '[units.X]\nmatch = "x"\nfamily = "clay"\ndensities = [1, 1]\ntables = ["NA.D.99"]',
            "units.X.tables",
        ),
    ],
)
def test_a_faulty_catalogue_is_refused_by_place(tmp_path, catalogue, words):
    with pytest.raises(InputError, match="office.toml.*" + words):
        extended(tmp_path, catalogue)


@pytest.mark.parametrize(
    ("phase", "site", "entry", "weakest"),
    [
        (False, None, None, 5.0),  # KS L 12 in M5, table NA.D.1
        (True, None, None, 1.2),
        (False, True, None, 1.2),
        (True, False, None, 5.0),
        (False, False, True, 1.2),
        (True, True, False, 5.0),
    ],
)
def test_calcium_silicate_starts_at_class_12_unless_it_stands_already(phase, site, entry, weakest):
    given = {"site": {"existing": site}, "materials": {"Kalk*": {"existing": entry}}}
    material = Materials(load_project(given)).resolve(Layer("Kalksandstein"), existing=phase)
    assert material.masonry[0].f_k == material.upgrades[0].masonry[0].f_k == weakest
    assert ("site.existing" in [each.key for each in material.assumptions]) == (weakest == 5.0)


def test_an_existing_wall_stays_so_when_its_family_is_given_later():
    materials = Materials(load_project({"site": {"existing": True}}))
    family = {"family": Sourced("calcium_silicate", "project")}
    assert materials.overridden(materials.resolve(Layer("Mauerwerk")), family).masonry[0].f_k == 1.2


def test_a_low_stated_strength_is_never_raised_to_what_is_sold():
    materials = Materials(load_project({"site": {"existing": False}}))
    layers = [Layer("Kalksandstein", strength=strength) for strength in (11.9, 12.0)]
    assert [materials.resolve(layer).masonry[0].f_k for layer in layers] == [1.2, 5.0]
