"""Geometry as real exports have it."""

import pytest

from samples.builder import Builder
from tests.support.houses import (
    CONCRETE,
    KS,
    causes,
    from_slabs,
    ground_floor,
    house,
    lid,
    rectangle,
    ring,
    run,
    value,
)

approx = pytest.approx
AREA = 6.24 * 4.24
WIND = {"wind": "0.5 kN/m²"}


@pytest.mark.parametrize(
    ("layers", "depth", "foot", "height"),
    [
        ([("Estrich", 0.06), ("Trittschalldämmung", 0.09), (CONCRETE, 0.2)], 0.35, 2.85, 2.65),
        (CONCRETE, 0.2, 3.15, 2.95),  # finishes that are not modelled
        (CONCRETE, 0.9, 3.4, 2.5),
    ],
)
def test_walls_stand_on_thick_finishes_and_over_deep_floors(layers, depth, foot, height):
    model = ground_floor()
    ring(model, material=CONCRETE, tag="0")
    model.slab(rectangle(-0.12, -0.12, 6.12, 4.12), 2.5, depth, layers)
    ring(model, z=foot, material=CONCRETE, tag="1")
    lid(model, z=foot + 2.5)
    walls = run(model)[1]
    assert (walls["1S"].status, value(walls["1S"], "clear_height")) == ("pass", approx(height))
    assert next(o.g for o in walls["0S"].origins if o.name == "1S") == approx(walls["1S"].loads.foot.g)


def test_piers_stand_on_piers_where_only_parapets_stand_on_the_slab():
    model, built = house(2, width=9, material=CONCRETE)
    for name in ("0S", "1S"):
        for start in (0.8, 4.9):
            model.opening(built[name], start, 3.3, 0.9, 1.6)
    assert run(model)[1]["1S"].status == "pass"


@pytest.mark.parametrize(("split", "sill"), [(0.3, 0.9), (0.6, 0.9), (2.1, 0.0)])
def test_a_wall_in_two_lifts_is_checked_as_the_wall_in_one(split, sill):
    def model(levels):
        made, _ = house()
        ring(made, z=2.7, tag="1", skip="S")
        for name, low, high in levels:
            wall = made.wall((0, 0), (6, 0), 2.7 + low, high - low, 0.24, KS, name=name)
            if high - low > 1:
                made.opening(wall, 1.0, 3.6, sill - low, 2.1 - sill)
        lid(made, z=5.2)
        return run(made, site=WIND)[1]

    whole = model([("1S", 0, 2.5)])["1S"]
    parts = model([("low", 0, split), ("high", split, 2.5)])
    for name in ("low", "high"):
        assert (parts[name].status, value(parts[name], "clear_height")) == (whole.status, 2.5)
        assert [(pier.start, pier.end) for pier in parts[name].piers] == [(0, 1), (4.6, 6)]


@pytest.mark.parametrize(("short", "carries"), [(0.05, True), (0.075, True), (0.1, False)])
def test_a_floor_that_ends_a_few_centimetres_short_rests_on_the_wall(short, carries):
    model = ground_floor()
    ring(model)
    model.slab(rectangle(-0.12, 0.12 + short, 6.12, 4.12), 2.5, 0.2, CONCRETE)
    wall = run(model)[1]["S"]
    assert (from_slabs(wall) > 40, wall.status) == (carries, "conditional")
    assert ("bearing_depth" if carries else "no_slab") in causes(wall)


@pytest.mark.parametrize(("drawn", "read"), [(0.0992, 0.1), (0.099, 0.099), (0.0988, 0.099), (0.1746, 0.175)])
def test_a_traced_thickness_is_the_size_that_is_sold(drawn, read):
    model = ground_floor()
    ring(model, t=drawn, material=CONCRETE)
    lid(model)
    assert value(run(model)[1]["S"], "thickness") == read


def test_a_colonnade_may_be_one_element():
    def model(as_one):
        made = ground_floor()
        ring(made, skip="S")
        lid(made)
        whole = {"part_of": made.whole("IfcColumn", CONCRETE)} if as_one else {}
        for x in (1.5, 3, 4.5):
            outline = rectangle(x - 0.15, -0.12, x + 0.15, 0.18)
            made.prism(
                "IfcBuildingElementPart" if as_one else "IfcColumn", outline, 0, 2.5, CONCRETE, **whole
            )
        return run(made)

    (results, walls), (apart, expected) = model(True), model(False)
    assert from_slabs(walls["N"]) == approx(from_slabs(expected["N"]))
    assert results.self_weight["columns"] == approx(3 * 0.09 * 2.5 * 25) == apart.self_weight["columns"]


@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize(("outer", "inner"), [(("Mauerziegel", 0.14), (KS, 0.115)), ((KS, 0.15), (KS, 0.15))])
def test_the_inner_leaf_of_a_cavity_wall_bears(outer, inner, backwards):
    model = ground_floor()
    ring(model, skip="S")
    layers, ends = [outer, ("Mineralwolle", 0.1), inner], [(0, 0), (6, 0)]
    total = outer[1] + 0.1 + inner[1]
    step = -1 if backwards else 1
    model.wall(*ends[::step], 0, 2.5, total, layers[::step], name="S", load_bearing=True)
    lid(model, rim=0.2)
    (piece,) = run(model)[1]["S"].runs
    assert (piece.thickness, piece.start[1]) == approx((inner[1], (total - inner[1]) / 2), abs=1e-3)


@pytest.mark.parametrize(
    ("thickness", "material", "rim", "facing"),
    [
        (0.12, "Mauerziegel", 0.12, True),
        (0.15, KS, 0.5, True),
        (0.1, CONCRETE, 0.5, True),
        (0.175, KS, 0.5, False),
        (0.12, KS, 2.0, False),  # a balcony rests on it
    ],
)
def test_a_thin_outer_leaf_before_a_solid_wall_is_facing(thickness, material, rim, facing):
    model = ground_floor()
    ring(model, material=CONCRETE)
    model.wall((0, -0.3), (6, -0.3), 0, 2.5, thickness, material, name="leaf")
    model.slab(rectangle(-0.12, -rim, 6.12, 4.12), 2.5, 0.2, CONCRETE)
    assert (run(model)[1]["leaf"].status == "non_bearing") == facing


def test_layers_without_thicknesses_are_bracketed_until_a_key_gives_the_bearing_one():
    model = ground_floor()
    ring(model, skip="S")
    model.wall((0, 0), (6, 0), 0, 2.5, 0.4, name="S")
    lid(model, rim=0.2)
    file = model.file
    listed = file.createIfcMaterialList([file.createIfcMaterial(name) for name in ("Mineralwolle", KS)])
    file.createIfcRelAssociatesMaterial("0" * 22, None, None, None, [file.by_type("IfcWall")[-1]], listed)
    wall = run(model)[1]["S"]
    assert (wall.status, causes(wall), value(wall, "thickness")) == ("conditional", ["layer_thickness"], 0.24)
    assert wall.runs[0].start[1] == approx(0.08)
    wall = run(model, walls=[{"select": 'IfcWall, Name="S"', "thickness": "17.5 cm"}])[1]["S"]
    assert (wall.status, value(wall, "bearing_depth")) == ("pass", 0.175)


FRAME = [("Holzfaserplatte", 0.02), ("Mineralwolle", 0.2), ("Gipskarton", 0.02)]


@pytest.mark.parametrize(("flag", "bears"), [(True, True), (False, False), (None, False)])
def test_a_believed_flag_passes_load_down_whatever_the_layers_are_called(flag, bears):
    model = ground_floor()
    ring(model, load_bearing=True)
    model.wall((3, 0.12), (3, 3.88), 0, 2.5, 0.24, FRAME, name="frame", load_bearing=flag)
    model.wall((1, 0.12), (1, 1.5), 0, 2.5, 0.1, "Gipskarton", load_bearing=False)
    lid(model)
    frame = run(model)[1]["frame"]
    assert (frame.status, from_slabs(frame) > 20) == ("unverified" if bears else "non_bearing", bears)


@pytest.mark.parametrize("material", ["Holz", FRAME])
def test_the_only_supports_of_a_slab_bear_and_load_does_not_circle(material):
    model, _ = house()
    ring(model, z=2.7, material=material, tag="1")
    model.wall((3, 0.12), (3, 3.88), 2.7, 2.5, 0.1, "Gipskarton", name="partition")
    lid(model, z=5.2, material=None)
    for x in (0, 6):
        model.wall((x, 0), (x, 4), 5.4, 2, 0.24, material, outline=[(0, 0), (4, 0), (2, 2)], name="gable")
    model.roof(rectangle(-0.5, -0.5, 6.5, 2), (5.4, 0, 1), 0.05, "Holz")
    model.roof(rectangle(-0.5, 2, 6.5, 4.5), (9.4, 0, -1), 0.05, "Holz")
    results, walls = run(model)
    assert results.load_balance.g.unrouted == 0
    assert {walls[f"1{side}"].status for side in "SENW"} == {"unverified"}
    assert (walls["partition"].status, walls["0S"].status) == ("non_bearing", "pass")
    assert max(wall.loads.top.g for wall in results.walls) < results.load_balance.g.applied / 3


def test_a_wall_that_reaches_through_its_slab_does_not_stand_on_it():
    model = ground_floor()
    ring(model, skip="S")
    wall = model.wall((0, 0), (6, 0), 0, 2.79, 0.24, KS, name="S")
    model.opening(wall, 2, 2, 0, 2.7)
    lid(model)
    results, walls = run(model)
    assert (results.load_balance.g.unrouted, walls["S"].status) == (0, "pass")
    assert sum(from_slabs(walls[side]) for side in "SENW") == approx(6 * AREA, rel=1e-4)


@pytest.mark.parametrize(("height", "warned"), [(2.5, True), (2.3, False)])
def test_a_non_bearing_wall_tight_under_a_bearing_one_gets_a_warning(height, warned):
    model, _ = house(2, load_bearing=True)
    model.wall((3, 0.12), (3, 3.88), 0, height, 0.175, KS, name="flagged", load_bearing=False)
    model.wall((3, 0.12), (3, 3.88), 2.7, 2.5, 0.175, KS, load_bearing=True)
    results, walls = run(model)
    assert (walls["flagged"].status, any("flagged" in w for w in results.warnings)) == ("non_bearing", warned)


def test_masonry_over_a_gap_is_conditional_on_its_lintel():
    model = Builder()
    ring(model, skip="S")
    model.wall((0, 0), (2, 0), 0, 2.5, 0.24, KS)
    model.wall((4, 0), (6, 0), 0, 2.5, 0.24, KS)
    model.wall((2, 0), (4, 0), 2.0, 0.5, 0.24, KS, name="head")
    lid(model)
    head = run(model)[1]["head"]
    assert (head.status, causes(head)) == ("conditional", ["lintel"])
    assert run(model, walls=[{"select": head.guid, "carried": True}])[1]["head"].status == "pass"


def test_load_with_no_support_is_assumed_on_what_is_under_it():
    model, _ = house()
    before = run(model)[1]
    lid(model, z=5.2)
    walls = run(model)[1]
    # Evenly spread, the 6 kN/m² give the long wall about 6 · 8.7 m² / 6 m.
    assert 7 < value(walls["0S"], "g_k") - value(before["0S"], "g_k") < 16
    assert walls["0S"].status == "conditional"


def test_a_wall_with_a_body_stays_a_wall_when_it_has_children():
    model, built = house()
    before = run(model)[1]["0S"]
    model.wall((1, 0.14), (3, 0.14), 0, 0.3, 0.04, "XPS", part_of=built["0S"])
    assert run(model)[1]["0S"].utilization == approx(before.utilization, rel=0.01)


def test_the_inner_leaf_of_a_shaft_is_no_facing_where_it_carries_the_lid():
    model = ground_floor()
    for level in range(2):
        z = 2.7 * level
        ring(model, z=z, tag=str(level))
        lid(model, z=z + 2.5)
        model.wall((1, -0.25), (3, -0.25), z, 2.7 + level, 0.15, CONCRETE, name=f"leaf{level}")
        model.wall((1, -2), (3, -2), z, 2.7 + level, 0.15, CONCRETE)
    model.slab(rectangle(1, -2.08, 3, -0.17), 6.4, 0.2, CONCRETE)
    assert run(model)[1]["leaf0"].status != "non_bearing"
