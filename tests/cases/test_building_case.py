"""What the checks of a whole building receive from a model."""

import math

import pytest

from tests.support.bracing import BOX, braced, build, case_of, found, only
from tests.support.houses import CONCRETE, KS, causes, rectangle, run

OTHERS = only("N", "W", "E")


def stretches(building, name):
    walls = [wall for wall in building.shear_walls if building.walls[wall.wall].name == name]
    return [round(math.dist(wall.start, wall.end), 1) for wall in walls]


def pierced(first, sill, height):
    """Two storeys, with an opening of 1 m in the lower south wall."""
    model = build(OTHERS, BOX, first=first)
    model.opening(model.wall(*BOX["S"], 3.0 * first, 2.8, 0.24, KS, name="low"), 3.0, 1.0, sill, height)
    return case_of(model)


def test_an_opening_below_cuts_the_pier_above_except_in_a_basement():
    house, cellar = pierced(0, 0.0, 2.1), pierced(-1, 2.0, 0.6)
    assert stretches(house, "low") == stretches(house, "1S") == stretches(cellar, "low") == [3, 4]
    assert stretches(cellar, "0S") == [8]
    (upper,) = (wall for wall in cellar.shear_walls if cellar.walls[wall.wall].name == "0S")
    assert [share for _, share in upper.below] == pytest.approx([3 / 7, 4 / 7], abs=0.01)
    assert [floor.basement for floor in (*cellar.diaphragms, *house.diaphragms)] == [
        True,
        False,
        False,
        False,
    ]


@pytest.mark.parametrize(("length", "counted"), [(0.99, []), (1.0, [1.0])])
def test_a_short_pier_is_no_shear_wall(length, counted):
    building = case_of(build(BOX | {"P": ((4, 2), (4, 2 + length))}))
    assert stretches(building, "0P") == counted
    assert len(building.diaphragms[0].other_walls) == 1 - len(counted)


def test_the_least_loads_of_the_shear_walls_are_those_of_the_building():
    building = case_of(build(BOX))
    # A slab of 48 m² at 5 kN/m² and 1 of finishes, and 27.04 m of wall at 2.8 * 0.24 * 20 kN/m.
    assert building.diaphragms[0].weight.g == pytest.approx(288 + 363.4, rel=0.002)
    assert 0.85 * 651.4 < sum(wall.load.g_min for wall in building.shear_walls) <= 651.4
    assert sum(wall.load.g for wall in building.shear_walls) >= 651.4
    assert max(wall.off_centre for wall in building.shear_walls) < 2


def test_a_lintel_at_one_end_puts_the_load_off_centre():
    model = build(OTHERS)
    model.opening(model.wall(*BOX["S"], 0, 2.8, 0.24, KS, name="S"), 2.0, 3.0, 0, 2.1)
    building = case_of(model)
    pier = next(wall for wall in building.shear_walls if building.walls[wall.wall].name == "S")
    # Half the opening brings it over 10 kN, on the half of the pier beside the jamb.
    assert 2 < pier.off_centre < pier.load.g_min


def test_a_wall_on_a_plinth_runs_down():
    model = build(OTHERS)
    model.wall(*BOX["S"], 0, 0.25, 0.24, CONCRETE, name="plinth")
    model.wall(*BOX["S"], 0.25, 2.55, 0.24, KS, name="S")
    building = case_of(model)
    (wall,) = (
        wall for wall in building.shear_walls if math.dist(wall.start, wall.end) > 7 > 1 > wall.start[1]
    )
    assert wall.rise == pytest.approx(3.0)


def gabled(model, z, knee):
    """A timber roof of 45° along X, on knee walls and gables."""
    for name in "SN":
        model.wall(*BOX[name], z, knee + 0.1, 0.24, KS, name=f"knee {name}")
    for name in "WE":
        outline = [(0, 0), (5.52, 0), (5.52, knee + 0.24), (2.76, knee + 3), (0, knee + 0.24)]
        model.wall(*BOX[name], z, knee + 3, 0.24, KS, outline, name=f"gable {name}")
    model.roof(rectangle(0, 0, 8, 3), (z + knee, 0, 1), 0.2, "Holz")
    model.roof(rectangle(0, 3, 8, 6), (z + knee + 6, 0, -1), 0.2, "Holz")
    return model


def test_a_roof_on_knee_walls_gives_its_wind_to_the_floor_below():
    building = case_of(gabled(build(BOX), 3.0, 1.0))
    (floor,) = building.diaphragms
    assert floor.roofed
    # The roof is 0.283 m thick upright.
    assert building.wind_areas == pytest.approx((6 * 4.283 + 9, 8 * 7.283), rel=0.005)
    assert sum(face.area * face.above for face in floor.wind[1]) == pytest.approx(8 * 4.283**2 / 2, rel=0.005)


def test_a_roof_on_a_whole_storey_is_a_diaphragm_on_condition():
    model = gabled(build({}, slab=None), 0.0, 2.6)
    (floor,) = case_of(model).diaphragms
    assert (floor.softness, len(floor.shear_walls)) == (("light",), 4)
    verdict, _, _ = braced(model)
    assert (verdict.status, "bracing_diaphragm" in causes(verdict)) == ("conditional", True)


def test_a_light_roof_does_not_tie_a_row_of_houses():
    model = build(BOX, model=build(BOX), x=8.04)
    for x in (0, 8.04):
        for (x0, y0), (x1, y1) in BOX.values():
            model.wall((x + x0, y0), (x + x1, y1), 3, 2.8, 0.24, KS)
    model.slab(rectangle(0, 0, 16.04, 6), 5.8, 0.2, "Holz")
    floors = case_of(model).diaphragms
    assert sorted((floor.part, len(floor.shear_walls)) for floor in floors) == [
        (0, 4),
        (0, 4),
        (1, 4),
        (1, 4),
    ]
    assert [sum(face.area for face in floor.wind[1]) for floor in floors] == pytest.approx(
        [24, 24, 12, 12], rel=0.01
    )


def test_two_towers_stand_on_one_podium():
    podium = {
        f"{name}{x}": tuple((px + x, py) for px, py in ends) for name, ends in BOX.items() for x in (0, 12)
    }
    model = build(podium, size=(20, 6))
    for x in (0, 12):
        for name in BOX:
            model.wall(*podium[f"{name}{x}"], 3, 2.8, 0.24, KS)
        model.slab(rectangle(x, 0, x + 8, 6), 5.8, 0.2, CONCRETE)
    building = case_of(model)
    assert [(floor.part, floor.below) for floor in building.diaphragms] == [(0, ()), *[(0, ((0, 1.0),))] * 2]
    assert building.wind_areas == pytest.approx((36, 108), rel=1e-3)


def test_a_stepped_floor_is_one_diaphragm_on_condition():
    model = build(BOX, slab=None)
    for (x0, y0), (x1, y1) in only("S", "N", "E").values():
        model.wall((8 + x0, y0), (8 + x1, y1), 0, 2.0, 0.24, KS)
    model.slab(rectangle(0, 0, 8, 6), 2.8, 0.2, CONCRETE)
    model.slab(rectangle(8, 0, 16, 6), 2.0, 0.2, CONCRETE)
    (floor,) = case_of(model).diaphragms
    assert (floor.softness, len(floor.shear_walls)) == (("stepped",), 7)


def test_a_canopy_in_the_wall_is_no_storey():
    model = build(BOX, BOX)
    model.slab(rectangle(0, -1.2, 8, 0.24), 2.1, 0.15, CONCRETE)
    verdict, _, _ = braced(model)
    assert (verdict.status != "fail", len(verdict.tables[0].rows), found(verdict, "shear_walls")) == (
        True,
        2,
        8,
    )


def test_a_parapet_catches_wind():
    model = build(BOX)
    for ends in BOX.values():
        model.wall(*ends, 3.0, 1.0, 0.24, KS)
    assert found(braced(model)[0], "wind_y") == pytest.approx(0.845 * 32, rel=1e-3)


def test_a_missing_top_slab_never_passes():
    model = build(BOX)
    for ends in BOX.values():
        model.wall(*ends, 3.0, 2.8, 0.24, KS)
    assert braced(model)[0].status in ("conditional", "unverified")


def test_timber_walls_need_another_analysis():
    assert braced(build(BOX, material="Brettsperrholz", slab="Holz"))[0].status == "unverified"


def test_each_building_has_its_own_verdict():
    results, _ = run(build(only("S", "N"), model=build(BOX), x=200.0))
    assert sorted(building.verdicts["bracing"].status for building in results.buildings) == ["fail", "pass"]


def test_a_small_roof_on_one_wall_does_not_fail_the_building():
    model = build(BOX)
    model.wall((0, 0.12), (2, 0.12), 3.0, 2.4, 0.24, KS)
    model.slab(rectangle(0, 0, 2, 1.5), 5.4, 0.15, CONCRETE)
    verdict, _, _ = braced(model)
    assert (verdict.status, "bracing_diaphragm" in causes(verdict)) == ("conditional", True)
    assert found(verdict, "wind_y") == pytest.approx(0.845 * (24 + 2 * 2.55), rel=0.002)


@pytest.mark.parametrize(("slab", "status"), [(CONCRETE, "fail"), ("Holz", "unverified")])
def test_framed_walls_may_brace_a_timber_floor_only(slab, status):
    framed = {name: (*BOX[name], "Gipskarton") for name in "WE"}
    assert braced(build(only("S", "N") | framed, slab=slab))[0].status == status


def test_a_wall_without_a_body_may_be_the_one_that_braces():
    model = build(only("S", "N"))
    model.whole("IfcWall", KS)
    assert braced(model)[0].status == "unverified"
