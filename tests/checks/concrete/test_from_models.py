"""What a model's geometry and the project file bring to the concrete checks."""

import tomllib

import pytest
from pytest import approx

from tests.support.houses import CONCRETE, KS, causes, check_of, ground_floor, house, lid, ring, run, value


def keys(name, **given):
    return [{"select": f"IfcWall, Name={name}", **given}]


def step(check, symbol):
    return next(step.value for step in reversed(check.steps) if step.symbol == symbol)


def after_remedy(model, wall, walls=(), **more):
    entries = tomllib.loads(wall.remedies[0].project)["walls"]
    return run(model, walls=[*walls, *entries], **more)[1][wall.name]


def test_a_concrete_wall_on_a_slab_is_checked_on_the_condition_that_the_slab_is_designed():
    model, _ = house(2, width=8)
    model.wall((4, 0.12), (4, 3.88), 2.7, 2.5, 0.2, CONCRETE, name="X")
    wall = run(model)[1]["X"]
    assert (wall.status, causes(wall)) == ("conditional", ["deep_beam"])
    foot = 1.35 * (value(wall, "g_k") + 25 * 0.2 * 2.5) + 1.5 * value(wall, "q_k")
    assert f"up to {foot:.0f} kN/m" in wall.message
    assert after_remedy(model, wall).status == "pass"


def test_an_upstand_on_a_slab_asks_nothing_of_it():
    model, _ = house(2, width=8)
    model.wall((4, 1), (4, 1.7), 2.7, 0.3, 0.2, CONCRETE, name="X")
    assert run(model, walls=keys("X", g_k="2 kN/m", ring_beam=True))[1]["X"].status == "pass"
    assert causes(run(model, walls=keys("X", g_k="10 kN/m", ring_beam=True))[1]["X"]) == ["deep_beam"]


def garden_wall(material=CONCRETE, **options):
    model, _ = house()
    model.wall((10, 0), (16, 0), 0, 2.0, 0.25, material, name="X", **options)
    return model


SAND = {"unit_weight": "18 kN/m³", "pressure": "at_rest", "surcharge": "0 kN/m²"}


@pytest.mark.parametrize("flag", [True, False])
def test_a_free_standing_stem_is_a_cantilever_conditional_on_its_footing(flag):
    model, given = garden_wall(load_bearing=flag), keys("X", fill_height="2 m")
    wall = run(model, walls=given, soil=SAND)[1]["X"]
    assert (wall.status, causes(wall)) == ("conditional", ["reinforcement", "retaining_wall"])
    # 1.35 · 0.5 · 18 · 2³ / 6
    assert wall.values["foot_moment"].value == approx(16.2)
    assert (value(wall, "soil_unit_weight"), wall.inputs["soil_unit_weight"].source) == (18, "project")
    assert after_remedy(model, wall, given, soil=SAND).status == "pass"


def test_a_masonry_stem_or_one_with_a_wall_on_it_gets_no_verdict():
    taller = garden_wall()
    taller.wall((10, 0), (16, 0), 2.0, 1.5, 0.24, KS)
    for model in (garden_wall(KS), taller):
        wall = run(model, walls=keys("X", fill_height="2 m"))[1]["X"]
        assert (wall.status, "retaining_wall" in causes(wall)) == ("unverified", True)


@pytest.mark.parametrize(
    ("cross", "t", "door", "sides"),
    [(CONCRETE, 0.15, False, 4), (CONCRETE, 0.14, False, 2), (KS, 0.24, False, 2), (CONCRETE, 0.2, True, 2)],
)
def test_concrete_cross_walls_of_half_the_thickness_hold_a_wall_without_openings(cross, t, door, sides):
    model = ground_floor(5, 4)
    walls = ring(model, 5, t=0.3, material=CONCRETE, skip="EW")
    ring(model, 5, t=t, material=cross, skip="SN")
    if door:
        model.opening(walls["S"], 2, 1, 0, 2.1)
    lid(model, 5, rim=0.15)
    wall = run(model)[1]["S"]
    assert value(wall, "held_sides") == sides
    assert step(check_of(wall, "concrete.buckling"), "e_i") == approx(
        (2.5 / 1.25 if sides == 4 else 2.5) / 400
    )


def test_a_shaft_wall_that_no_slab_touches_is_held_by_its_cross_walls():
    model, _ = house(3, width=8)
    for name, start, end in (("A", (8.12, 1), (10, 1)), ("X", (10, 1), (10, 3)), ("B", (10, 3), (8.12, 3))):
        model.wall(start, end, 0, 7.9, 0.2, CONCRETE, name=name)
    model.slab([(8.12, 0.9), (10.1, 0.9), (10.1, 3.1), (8.12, 3.1)], 7.9, 0.2, CONCRETE)
    wall = run(model)[1]["X"]
    assert (wall.status, value(wall, "held_sides")) == ("pass", 4)
    assert step(check_of(wall, "concrete.buckling"), "l_0") == approx(1.0)


def test_an_offset_wall_above_bends_the_wall_below():
    def top_moment(offset):
        model, _ = house(2, width=8)
        model.wall((4, 0.12), (4, 3.88), 0, 2.5, 0.2, CONCRETE, name="X")
        model.wall((4 + offset, 0.12), (4 + offset, 3.88), 2.7, 2.5, 0.2, CONCRETE, name="Y")
        given = [*keys("Y", extra_g_k="500 kN/m"), *keys("X", reinforcement="0 cm²/m")]
        walls = run(model, walls=given)[1]
        above = check_of(walls["Y"], "concrete.foot").demand
        return step(check_of(walls["X"], "concrete.top"), "e_tot") * check_of(
            walls["X"], "concrete.top"
        ).demand, above

    (centred, _), (offset, above) = top_moment(0.0), top_moment(0.05)
    assert offset - centred == approx(above * 0.05, rel=0.05)


def test_a_heavy_column_asks_for_steel_under_itself_only():
    model = ground_floor(16, 4)
    ring(model, 16, t=0.2, material=CONCRETE)
    lid(model, 16)
    model.column((8, 0), 2.7, 2.5, 0.8, 0.2, CONCRETE, name="C1")
    model.prism("IfcColumn", [(7.6, -0.1), (8.4, -0.1), (8.4, 0.1), (7.6, 0.1)], 5.2, 290, CONCRETE)
    wall = run(model)[1]["S"]
    assert causes(wall) == ["splitting_steel"]
    assert "Locally, under “C1”" in wall.message
    assert value(wall, "point_load_1_g_k") == approx(0.16 * 25 * 292.5, rel=0.01)


def test_windows_below_the_terrain_mean_light_wells():
    model = ground_floor()
    walls = ring(model, t=0.25, material=CONCRETE)
    for start in (1.0, 3.2):
        model.opening(walls["S"], start, 1.8, 0.9, 1.3)
    lid(model)
    given = keys("S", fill_height="2.5 m")
    wall = run(model, walls=given)[1]["S"]
    assert "light_wells" in causes(wall)
    without = run(model, walls=keys("S", fill_height="2.5 m", light_wells=False))[1]["S"]
    assert "reinforcement" in set(causes(without)) - set(causes(wall))
    assert after_remedy(model, wall, given).status == "pass"


def test_groundwater_of_the_project_file_is_an_input():
    model = ground_floor()
    ring(model, t=0.25, material=CONCRETE)
    lid(model)
    wall = run(model, walls=keys("S", fill_height="2.5 m"), site={"groundwater_level": "1 m"})[1]["S"]
    assert (value(wall, "water_height"), wall.inputs["water_height"].source) == (1, "project")
    assert wall.inputs["soil_surcharge"].source == "assumed"


def shaft(t=0.2, missing=None):
    """Only X runs past the floors. It is 7.9 m high, and its cross walls stand out by less than a fifth."""
    model, _ = house(3, width=8)
    model.wall((9.3, 1), (9.3, 3), 0, 7.9, t, CONCRETE, name="X")
    for level in range(3):
        for y in (1, 3):
            if (level, y) != missing:
                model.wall((8.12, y), (9.3, y), 2.7 * level, 2.5, t, CONCRETE, load_bearing=True)
        edge = 9.4 if level == 2 else 9.0
        model.slab([(8.12, 0.9), (edge, 0.9), (edge, 3.1), (8.12, 3.1)], 2.7 * level + 2.5, 0.2, CONCRETE)
    return run(model)[1]["X"]


@pytest.mark.parametrize("t", [0.2, 0.1])  # masonry's least 11.5 cm do not bind concrete
def test_cross_walls_hold_a_shaft_wall_storey_by_storey(t):
    wall = shaft(t)
    assert (value(wall, "clear_height"), value(wall, "held_sides")) == approx((7.9, 4))
    assert value(wall, "held_length") == approx(2.0)


@pytest.mark.parametrize("level", [0, 1, 2])
def test_a_storey_without_its_cross_wall_frees_that_side(level):
    assert value(shaft(missing=(level, 3)), "held_sides") == 3
