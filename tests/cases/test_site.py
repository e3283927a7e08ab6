"""Earth, water and wind on a wall."""

import pytest

from ifccheck import BuildingCheck, Outcome
from ifccheck.core.case import Pier, Soil, WallCase
from ifccheck.core.sources import Sourced
from tests.support.cases import assumed, cases, cellar, ground_floor, has, keys, pier, probe, room
from tests.support.houses import CONCRETE, KS, house, lid, ring

GROUND = {"ground_level": "-0.5 m"}
SOIL = {"unit_weight": "18 kN/m³", "friction_angle": "32.5°"}


def zone(number, height, **more):
    return {"wind": None, "wind_zone": number, "building_height": f"{height} m", **more}


@pytest.mark.parametrize("origin", [(0, 0, 0), (30, 40, 412.5)])
@pytest.mark.parametrize(("level", "water"), [("-1.9 m", 0.8), ("-3 m", 0), (None, 0)])
def test_fill_and_water_stand_from_the_foot_up_to_their_levels(origin, level, water):
    found = cases(cellar(origin=origin)[0], site={**GROUND, "groundwater_level": level})
    has(Pier, found["S"].piers[0], fill_height=2.2, water_height=water, top_above_ground=0.3)
    has(Pier, found["1S"].piers[0], fill_height=0, water_height=0, top_above_ground=3.0)
    has(WallCase, found["S"], building_height=3.2, storeys=1)


def test_water_presses_on_no_inner_wall():
    model, _ = cellar()
    model.wall((3, 0.12), (3, 3.88), -2.7, 2.5, 0.24, KS, name="M")
    has(Pier, pier(model, "M", site={"groundwater_level": "-1 m"}), fill_height=0, water_height=0)


def test_fill_may_reach_past_the_top_and_the_user_may_give_it():
    found = cases(cellar()[0], walls=keys("N", fill_height="1.4 m"))
    has(Pier, found["S"].piers[0], fill_height=2.7, top_above_ground=0)
    has(Pier, found["N"].piers[0], fill_height=1.4)


def test_fill_water_and_sill_count_from_the_foot_of_a_plinth():
    model, _ = cellar(skip="S")
    model.wall((0, 0), (6, 0), -2.7, 0.4, 0.24, CONCRETE, name="plinth")
    model.opening(model.wall((0, 0), (6, 0), -2.3, 2.1, 0.24, KS, name="S"), 2, 1, 1.2, 0.6)
    first = cases(model, site={**GROUND, "groundwater_level": "-1.9 m"})["S"].piers[0]
    has(Pier, first, clear_height=2.5, fill_height=2.2, water_height=0.8, sill=1.6)


def test_the_soil_comes_from_the_project():
    given = {
        **SOIL,
        "buoyant_weight": "9 kN/m³",
        "wall_friction_angle": "10°",
        "pressure": "at_rest",
        "surcharge": "12 kN/m²",
        "compaction": "light",
    }
    wall = cases(cellar()[0], soil=given)["S"]
    has(Soil, wall.soil, unit_weight=18, buoyant_weight=9, friction_angle=32.5, wall_friction_angle=10)
    has(Soil, wall.soil, pressure="at_rest", surcharge=12, compaction="light")
    has(WallCase, wall, soil=Soil(18, 9, 32.5, 10, "at_rest", 12, "light"))
    assert wall.settings["soil.pressure"] == Sourced("at_rest", "project")


@pytest.mark.parametrize("given", [{}, {"unit_weight": "18 kN/m³"}, {"friction_angle": "32.5°"}, SOIL])
def test_the_soil_is_an_assumption_until_its_weight_and_its_angle_are_given(given):
    walls = probe(cellar()[0], soil=given).walls
    assert ("soil" in assumed(walls["S"]), "soil" in assumed(walls["1S"])) == (given != SOIL, False)


@pytest.mark.parametrize(("sills", "found"), [((1.5, 1.2), 1.5), ((1.2, 2.0), None)])
def test_the_sill_is_the_highest_beside_a_pier_and_counts_below_the_terrain(sills, found):
    model, walls = cellar()
    model.opening(walls["S"], 1, 1, sills[0], 0.4)
    model.opening(walls["S"], 3, 2, sills[1], 0.4)
    first, middle, _ = cases(model, site={"ground_level": "-0.9 m"})["S"].piers
    has(Pier, first, sill=sills[0], fill_height=1.8, width_factor=1.5)
    has(Pier, middle, sill=found, fill_height=1.8, width_factor=2.5)


def test_light_wells_lower_the_fill_to_the_sill():
    model, walls = cellar()
    model.opening(walls["S"], 1, 1, 1.5, 0.6)
    narrow, wide = cases(model, site=GROUND, walls=keys("S", light_wells=True))["S"].piers
    has(Pier, narrow, fill_height=1.5, sill=None)
    has(Pier, wide, fill_height=((4 * 2.2**3 + 0.5 * 1.5**3) / 4.5) ** (1 / 3))


# q_p from Table NA.B.3, times 0.8 on a wall and 1.2 at its corners.
@pytest.mark.parametrize(
    ("site", "q_p"),
    [(zone(1, 10), 0.5), (zone(1, 10.5), 0.65), (zone(3, 20, terrain="coast"), 1.3), (zone(None, 5), 0.65)],
)
def test_wind_follows_zone_terrain_and_height(site, q_p):
    seen = probe(room()[0], site=site)
    has(Pier, seen.cases["S"].piers[0], wind=0.8 * q_p, top_above_ground=2.5)
    has(WallCase, seen.cases["S"], corner_wind=1.2 * q_p)
    wall, known = seen.walls["S"], bool(site["wind_zone"])
    assert wall.inputs["wind"].source == ("project" if known else "assumed")
    assert any("wind" in each for each in assumed(wall)) != known


def test_a_given_wind_acts_everywhere():
    seen = probe(room(8)[0], site=zone(4, 20, wind="0.45 kN/m²"))
    has(Pier, seen.cases["S"].piers[0], wind=0.45)
    has(Pier, seen.cases["E"].piers[0], wind=0.45)
    has(WallCase, seen.cases["S"], corner_wind=0.45)
    assert seen.walls["S"].inputs["wind"].source == "project"


@pytest.mark.parametrize(("height", "c_pe"), [(10.1, 1.2), (9.9, 0.8)])
def test_a_free_pier_within_a_fifth_of_twice_the_height_from_a_corner_has_more_suction(height, c_pe):
    # Its middle is 4 m from either corner. The 4 m wall is held by its cross walls.
    found, q_p = cases(room(8)[0], site=zone(1, height)), 0.65 if height > 10 else 0.5
    has(Pier, found["S"].piers[0], wind=c_pe * q_p)
    has(Pier, found["E"].piers[0], wind=0.8 * q_p)


@pytest.mark.parametrize(("start", "near"), [(1.0, True), (4.5, False), (9.0, False), (13.0, True)])
def test_the_joint_of_two_walls_in_line_is_no_corner(start, near):
    model, _ = room(16, skip="S")
    halves = [model.wall((x, 0), (x + 8, 0), 0, 2.5, 0.24, KS, name=f"S{x}") for x in (0, 8)]
    offset = 8 * (start > 8)
    for jamb in (start - 0.5, start + 1):
        model.opening(halves[bool(offset)], jamb - offset, 0.5, 0, 2.0)
    has(Pier, cases(model, site=zone(1, 10))[f"S{offset}"].piers[1], wind=0.6 if near else 0.4)


@pytest.mark.parametrize(("ground", "wind"), [("-1.5 m", 0.4), ("-1.4 m", 0)])
def test_wind_counts_on_a_wall_that_is_more_than_half_above_the_ground(ground, wind):
    seen = probe(cellar()[0], site=zone(1, 10, ground_level=ground))
    has(Pier, seen.cases["S"].piers[0], wind=wind)


def test_an_inner_wall_has_no_wind_and_assumes_nothing_of_the_site():
    model, _ = room()
    model.wall((3, 0.12), (3, 3.88), 0, 2.5, 0.24, KS, name="M")
    seen = probe(model, site={"wind": None})
    has(Pier, seen.cases["M"].piers[0], wind=0, top_above_ground=2.5)
    has(WallCase, seen.cases["M"], corner_wind=0)
    assert len(assumed(seen.walls["S"]) - assumed(seen.walls["M"])) == 2  # the wind, and the ground level


@pytest.mark.parametrize(("step", "storeys"), [(1.4, 1), (1.6, 2)])
def test_a_split_level_is_no_further_storey(step, storeys):
    model = ground_floor(12)
    ring(model)
    lid(model)
    for side, ends in {"a": ((6, 0), (12, 0)), "b": ((12, 0), (12, 4)), "c": ((12, 4), (6, 4))}.items():
        model.wall(*ends, 0, 2.5 + step, 0.24, KS, name=side)
    model.slab([(6.2, 0), (12, 0), (12, 4), (6.2, 4)], 2.5 + step, 0.2, CONCRETE)
    has(WallCase, cases(model)["S"], storeys=storeys)


@pytest.mark.parametrize(("ground", "storeys"), [("0.9 m", 2), ("1.1 m", 1)])
def test_a_storey_counts_if_its_ceiling_is_over_one_and_a_half_metres_above_the_ground(ground, storeys):
    has(WallCase, cases(house(2)[0], site={"ground_level": ground})["1S"], storeys=storeys)


@pytest.mark.parametrize(
    ("site", "q_p", "source"),
    [
        (zone(None, 5), 0.65, "assumed"),
        (zone(1, 12), 0.65, "project"),
        (zone(None, 5, wind="0.2 kN/m²"), 0.25, "project"),
        (zone(1, 5, wind="0.2 kN/m²"), 0.5, "project"),
        (zone(1, 5, wind="0.6 kN/m²"), 0.75, "project"),
    ],
)
def test_the_building_takes_the_greater_pressure_of_a_given_wind_and_a_given_zone(site, q_p, source):
    found = []

    class Whole(BuildingCheck):
        def run(self, building):
            found.append(building.q_p)
            return Outcome()

    probe(room()[0], beside=[Whole], site=site)
    assert found == [Sourced(q_p, source, "kN/m²")]


def test_a_wall_on_a_plinth_has_no_fill_for_that():
    model, _ = room(skip="S")
    model.wall((0, 0), (6, 0), 0, 0.4, 0.24, CONCRETE)
    model.wall((0, 0), (6, 0), 0.4, 2.1, 0.24, KS, name="S")
    has(Pier, pier(model), clear_height=2.5, fill_height=0)


def test_one_cross_wall_keeps_the_greater_suction_off_a_pier_at_the_corner():
    model, walls = room()
    model.opening(walls["S"], 1.0, 1.0, 0, 2.0)
    has(Pier, cases(model, site=zone(1, 10))["S"].piers[0], held_sides=3, wind=0.4)


def test_a_window_whose_sill_is_at_the_terrain_needs_no_well():
    model, walls = cellar()
    model.opening(walls["S"], 1, 1, 1.8, 0.4)
    has(Pier, cases(model, site={"ground_level": "-0.9 m"})["S"].piers[0], fill_height=1.8, sill=None)
