import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ifccheck
from ifccheck.run.grouping import storey_tags
from tests.support.houses import house, run, with_loads

RATED = ("pass", "conditional", "fail")


def loaded(**loads):
    """`[[walls]]` entries that put these kN/m of permanent load on the walls of these names."""
    return [
        {"select": f"IfcWall, Name={name[1:]}", "g_k": f"{load} kN/m", "q_k": "0 kN/m"}
        for name, load in loads.items()
    ]


def settled(model, results, walls):
    more = tomllib.loads("".join(position.project for position in results.positions))
    return run(model, walls=[*walls, *more.get("walls", ())])


def products(results):
    entries = tomllib.loads("".join(position.project for position in results.positions))["walls"]
    return {entry["product"] for entry in entries if "product" in entry}


@pytest.mark.parametrize(
    ("names", "tags"),
    [
        (["Keller", "Erdgeschoss", "1. Obergeschoss", "OG2", "Dachgeschoss"], "KG EG 1OG 2OG DG"),
        (["00 begane grond", "01 eerste verdieping", "Level -1", "Level 3", "B01_OKRD"], "EG 1OG U1 E3 B01"),
        (["Underground", "OG +2.75", "Haus 2 - 1.OG", "03 2.OG", "-1", "1"], "UG OG 1OG 2OG U1 1"),
        (["EG", "EG OKRF", "Erdgeschoss", "", "屋根"], "EG EG_2 EG_3 X 屋根"),
    ],
)
def test_each_storey_gets_a_short_tag_of_its_own(names, tags):
    assert list(storey_tags(names).values()) == tags.split()


def test_walls_are_grouped_by_storey_role_material_and_thickness():
    model, _ = house(2, 8.0, 4.0)
    model.wall((2, 0), (2, 4), 0, 2.5, 0.24, "KS XL 20-2,0", name="A")
    model.wall((4, 0), (4, 4), 0, 2.5, 0.175, "KS XL 20-2,0", name="B")
    model.wall((6, 0), (6, 4), 0, 2.5, 0.175, "Stahlbeton C25/30", name="C")
    results, walls = run(model)
    assert {name: wall.position for name, wall in walls.items()} == {
        **{f"0{side}": "W-EG-01" for side in "SENW"},
        **{f"1{side}": "W-1OG-01" for side in "SENW"},
        **{"A": "W-EG-02", "B": "W-EG-03", "C": "W-EG-04"},
    }
    assert results.positions[0].specification == "Exterior wall, 24 cm, KS XL 20-2,0. Holds as modelled."
    assert not any(position.project for position in results.positions if position.id != "W-EG-04")


def test_the_project_file_regroups_and_the_other_ids_stay():
    model, _ = house(2)
    _, walls = run(model, walls=[{"select": "IfcWall, Name=0S", "position": "Pos. 7"}])
    assert [walls[name].position for name in ("0S", "0N", "1S")] == ["Pos. 7", "W-EG-01", "W-1OG-01"]


def test_a_wall_with_a_product_of_its_own_is_proven_apart():
    model, _ = house()
    _, walls = run(model, walls=[{"select": "IfcWall, Name=0S", "product": "KS P 12-1.8"}])
    assert [walls[name].position for name in ("0S", "0N")] == ["W-EG-01.1", "W-EG-01"]


def test_one_product_serves_the_position_and_the_wall_that_drives_it_is_named():
    model, _ = house(material="Kalksandstein")
    loads = loaded(_0S=480)
    results, walls = run(model, walls=loads)
    (position,) = results.positions
    assert [walls[f"0{side}"].status for side in "SENW"] == ["conditional", "pass", "pass", "pass"]
    assert (position.governing, len(products(results))) == (walls["0S"].guid, 1)
    assert position.notes[0].startswith("Only “0S” needs this product.")
    assert {wall.status for wall in settled(model, results, loads)[1].values()} == {"pass"}


def test_a_building_gets_at_most_two_products_of_one_material():
    model, _ = house(5, material="Kalksandstein")
    loads = loaded(_0S=840, _1S=680, _2S=560, _3S=460, _4S=60)
    results, walls = run(model, walls=loads)
    assert len({walls[f"{level}S"].inputs["f_k"].value for level in range(5)}) > 2
    assert len(products(results)) <= 2


def test_a_known_product_is_not_said_to_be_replaceable_by_any():
    model, _ = house(material="KS P 12-1,8")
    (position,) = run(model, walls=loaded(_0S=700))[0].positions
    assert position.notes == ("Only “0S” needs this product. For the rest, the present material would do.",)


def test_a_concrete_wall_among_masonry_stays_concrete():
    model, _ = house(material="Kalksandstein")
    model.wall((3, 0), (3, 4), 0, 2.5, 0.2, "Stahlbeton C25/30", name="C")
    entries = [*loaded(_0S=700), {"select": "IfcWall", "position": "A"}]
    results, before = run(model, walls=entries)
    (position,) = results.positions
    assert products(results) and before["C"].guid not in position.project
    _, after = settled(model, results, entries)
    assert {(wall.status, wall.position) for wall in after.values()} == {("pass", "A")}


def test_a_twin_global_id_is_pointed_out():
    model, _ = house(2, material="Kalksandstein")
    named = {wall.Name: wall for wall in model.file.by_type("IfcWall")}
    named["1S"].GlobalId = named["0S"].GlobalId
    position = run(model, walls=loaded(_0S=700))[0].positions[0]
    assert position.notes[-1].startswith("Other walls have the same GlobalId as “0S”")


@pytest.mark.parametrize("guid", ["a, b", "1+1", ""])
def test_the_lines_select_a_wall_with_a_malformed_global_id(guid):
    model, _ = house(material="Kalksandstein")
    next(wall for wall in model.file.by_type("IfcWall") if wall.Name == "0S").GlobalId = guid
    loads = loaded(_0S=700)
    results, before = run(model, walls=loads)
    assert (before["0S"].status, settled(model, results, loads)[1]["0S"].status) == ("conditional", "pass")


def test_a_wall_that_nothing_mends_is_said_to_stay_open():
    model, _ = house()
    (position,) = run(model, walls=loaded(_0S=9000))[0].positions
    assert (position.status, position.settles) == ("fail", False)
    assert position.specification.endswith("Not settled for all walls.")
    assert "“0S”: no simple remedy" in position.notes[0]


@settings(max_examples=6)
@given(st.lists(st.integers(40, 380), min_size=3, max_size=3), st.sampled_from(["Kalksandstein", "Beton"]))
def test_the_specifications_settle_every_wall_and_keep_its_id(amounts, material):
    model, _ = house(2, material=material)
    loads = loaded(**dict(zip(("_0S", "_0E", "_1N"), amounts, strict=True)))
    results, before = run(model, walls=loads)
    listed = [guid for position in results.positions for guid in position.walls]
    assert sorted(listed) == sorted(wall.guid for wall in results.walls if wall.status in RATED)
    _, after = settled(model, results, loads)
    assert {wall.status for wall in after.values()} == {"pass"}
    assert [wall.position for wall in after.values()] == [wall.position for wall in before.values()]


def test_the_specification_is_written_in_german_too():
    model, _ = house()
    (position,) = ifccheck.check(model.file, with_loads(), lang="de").positions
    assert position.specification == "Außenwand, 24 cm, KS XL 20-2,0. Wie modelliert nachgewiesen."
