"""Walls whose material is a placeholder, and calcium silicate of no stated class."""

import tomllib

import pytest

from tests.support.houses import (
    CONCRETE,
    KS,
    causes,
    check_of,
    ground_floor,
    house,
    lid,
    ring,
    run,
    value,
)


def loaded(material, load, t=0.24, **more):
    """The south wall of a room, with a permanent load in kN/m."""
    model = ground_floor()
    ring(model, skip="S"), lid(model)
    model.wall((0, 0), (6, 0), 0, 2.5, t, material, name="S")
    entries = [{"select": "IfcWall, Name=S", "g_k": f"{load} kN/m"}, *more.pop("walls", ())]
    return run(model, walls=entries, **more)[1]["S"]


@pytest.mark.parametrize(
    "name", [None, "Default Wall", "Standard - Wand", "Solid 397409098", "Mur par défaut"]
)
def test_a_light_load_leaves_only_the_condition_on_the_material(name):
    wall = loaded(name, 20)
    assert (wall.status, causes(wall)) == ("conditional", ["unknown_material"])
    assert "all its 24 cm are masonry or concrete" in wall.message
    assert value(wall, "f_k") == 1.2


@pytest.mark.parametrize(
    ("load", "status", "words"),
    [
        # The full section of the best masonry takes 0.24 m · 0.85 · 16 N/mm² / 1.5 = 2176 kN/m.
        (300, "conditional", "Needs f_k"),
        (1700, "conditional", "cm are concrete"),
        # And that of C50/60 with 4 % of steel 0.24 m · (28.3 + 17.4) N/mm² = 10,970 kN/m.
        (9000, "fail", ""),
    ],
)
def test_a_greater_load_asks_for_a_product_then_for_concrete_and_then_fails(load, status, words):
    wall = loaded("Default Wall", load)
    assert wall.status == status
    assert words in wall.message


@pytest.mark.parametrize("load", [20, 300, 1700])
def test_the_first_remedy_settles_it(load):
    lines = tomllib.loads(loaded("Default Wall", load).remedies[0].project)["walls"]
    assert loaded("Default Wall", load, walls=lines).status == "pass"


def test_the_positions_settle_a_whole_house():
    model, _ = house(3, material="Default Wall")
    results, _ = run(model)
    entries = tomllib.loads("".join(position.project for position in results.positions))["walls"]
    assert {wall.status for wall in results.walls} == {"conditional"}
    assert {wall.status for wall in run(model, walls=entries)[0].walls} == {"pass"}


@pytest.mark.parametrize(
    ("entry", "status"),
    [({"kind": "masonry"}, "pass"), ({"kind": "concrete"}, "pass"), ({"kind": "timber"}, "unverified")],
)
def test_a_key_of_the_material_settles_it(entry, status):
    model, _ = house(material="Default Wall", load_bearing=True)
    assert {wall.status for wall in run(model, materials={"Default*": entry})[0].walls} == {status}


@pytest.mark.parametrize(
    ("material", "name"),
    [("Xyz", "Holzständer"), ("Naturstein", "S"), ("Default", "Holzständer + Gipskarton")],
)
def test_a_name_that_says_something_else_is_no_placeholder(material, name):
    model = ground_floor()
    ring(model, skip="S"), lid(model)
    model.wall((0, 0), (6, 0), 0, 2.5, 0.24, material, name=name)
    assert run(model)[1][name].status == "unverified"


def test_it_weighs_as_concrete_on_the_wall_below():
    def on_top(material):
        model = ground_floor()
        ring(model), lid(model)
        ring(model, z=2.7, material=material, tag="1"), lid(model, z=5.2)
        return run(model)[1]["S"].loads.top.g

    assert on_top(None) == pytest.approx(on_top(CONCRETE))
    assert on_top(None) > on_top(KS)


def test_a_wall_through_two_storeys_is_held_by_the_slab_between():
    model = ground_floor()
    ring(model, height=5.2, material="Default Wall"), lid(model), lid(model, z=5.2)
    wall = run(model)[1]["S"]
    assert (wall.status, value(wall, "clear_height")) == ("conditional", 2.5)


def test_a_basement_wall_between_concrete_ones_takes_the_earth():
    def fill(material):
        model = ground_floor()
        ring(model, skip="S", material=CONCRETE), lid(model)
        model.wall((0, 0), (6, 0), 0, 2.5, 0.24, material, name="S")
        return value(run(model, site={"ground_level": "2.4 m"})[1]["S"], "fill_height")

    assert fill("Default Wall") == fill(KS) > 2


def test_calcium_silicate_passes_as_it_is_sold_and_is_conditional_in_an_existing_building():
    """1.35 · 130 kN/m is above the 0.24 m · 0.85 · 1.2 N/mm² / 1.5 = 163 kN/m of f_k 1.2."""
    new = loaded("Kalksandstein", 130)
    assert (new.status, value(new, "f_k")) == ("pass", 5.0)
    assert check_of(new, "masonry.middle").capacity < 0.24 * 0.85 * 5000 / 1.5
    assert loaded("Kalksandstein", 130, site={"existing": True}).status == "conditional"
    assert (
        loaded("Kalksandstein", 130, walls=[{"select": "IfcWall", "existing": True}]).status == "conditional"
    )


@pytest.mark.parametrize(
    ("properties", "site", "weakest"),
    [
        ({"Pset_WallCommon": {"Status": "EXISTING"}}, {}, 1.2),
        ({"Phasen": {"Phase erstellt": "Bestand"}}, {}, 1.2),
        ({"AC_Pset_RenovationAndPhasing": {"Renovation Status": "Existing"}}, {}, 1.2),
        ({"AC_Pset_RenovationAndPhasing": {"Renovation Status": "Existing"}}, {"existing": False}, 5.0),
        ({"Phasing": {"Phase Created": "New Construction"}}, {}, 5.0),
    ],
)
def test_the_phase_in_the_model_tells_an_existing_wall(properties, site, weakest):
    model, _ = house(material="Kalksandstein", properties=properties)
    assert value(run(model, site=site)[1]["0E"], "f_k") == weakest


@pytest.mark.parametrize("name", ["Tijolo cerâmico", "混凝土", "AW 36,5", "Gipsputz weiß", "Paint - White"])
def test_a_name_that_is_not_understood_or_is_only_the_coat_is_bracketed(name):
    wall = loaded(name, 20)
    assert (wall.status, causes(wall)) == ("conditional", ["unknown_material"])
    assert loaded(name, 9000).status == "fail"
    assert loaded(name, 20, walls=tomllib.loads(wall.remedies[0].project)["walls"]).status == "pass"


def test_plaster_stays_plaster_if_thin_or_before_a_wall_or_said_to_be():
    model, _ = house()
    model.wall((0, 0.2), (6, 0.2), 0, 2.5, 0.16, "Putz", name="lining")
    model.wall((3, 0.3), (3, 4), 0, 2.5, 0.1, "Putz", name="thin")
    model.wall((4, 0.3), (4, 4), 0, 2.5, 0.2, "Lack", name="said")
    walls = run(model, materials={"Lack": {"kind": "finish"}})[1]
    assert {walls[name].status for name in ("lining", "thin", "said")} == {"non_bearing"}


@pytest.mark.parametrize(("t", "bearing"), [(0.43, 0.24), (0.3, 0.175)])
def test_of_a_whole_build_up_only_a_part_bears(t, bearing):
    wall = loaded("KS + WDVS", 20, t)
    assert (wall.status, set(causes(wall))) == ("conditional", {"unknown_material", "layer_thickness"})
    assert value(wall, "thickness") == bearing
    product = {"KS + *": {"product": KS}}
    assert causes(loaded("KS + WDVS", 20, t, materials=product)) == ["layer_thickness"]
    thickness = [{"select": "IfcWall, Name=S", "thickness": "24 cm"}]
    assert loaded("KS + WDVS", 20, t, materials=product, walls=thickness).status == "pass"
