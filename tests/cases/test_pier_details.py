"""From a model to the check: lintels, loads beside the axis, roofs, posts, light wells and shafts."""

import math

import pytest
from pytest import approx

from ifccheck.outputs.bcf.issues import issues_of
from tests.support import houses
from tests.support.houses import CONCRETE, HEIGHT, KS, STOREY, causes, check_of, rectangle, run, value

AAC = "Porenbeton PP2-0,35"  # f_d = 1.02 N/mm², 4.5 kN/m³
WIND = {"wind": "0.8 kN/m²"}


def step(wall, name, symbol):
    return [each.value for each in check_of(wall, f"masonry.{name}").steps if each.symbol == symbol][-1]


def given(name, **keys):
    return {"select": f'IfcWall, Name="{name}"', **keys}


def with_door(seat=None):
    """The south wall has a door of 2 m, 0.4 m of wall over it, and 1.35 × 40 + 1.5 × 10 = 69 kN/m on top."""
    model = houses.ground_floor()
    walls = houses.ring(model, material=AAC)
    model.opening(walls["S"], 2.0, 2.0, 0.0, 2.1)
    houses.lid(model)
    if seat is not None:
        model.beam((2 - seat, 0), (4 + seat, 0), 2.1, 0.24, 0.25, CONCRETE, name="L1")
    return model


LOADED = [given("S", g_k="40 kN/m", q_k="10 kN/m")]


def test_a_lintel_that_is_not_modelled_gets_the_seat_that_it_needs():
    wall = run(with_door(), walls=LOADED)[1]["S"]
    # 69.58 kN/m over 1 m, on a seat that has 244.8 - 69.58 kN/m to spare: 0.397 m.
    assert (causes(wall), wall.values["lintel_seat"].value) == (["lintel_seat"], 0.4)
    assert check_of(wall, "masonry.lintel").demand == approx(69.58 * 1.4, rel=1e-3)
    assert 'lintel_seat = "0.5 m"' in "".join(remedy.project for remedy in wall.remedies)
    assert run(with_door(), walls=[LOADED[0] | {"lintel_seat": "0.5 m"}])[1]["S"].status == "pass"


def test_a_lintel_takes_the_slab_over_its_opening():
    wall = run(with_door())[1]["S"]
    # The slab's trapezoid is 2.12 m deep there: 6 × 2.12 + 0.432 and 2 × 2.12 kN/m, over 1 m.
    assert (step(wall, "lintel", "N_Ed"), wall.status) == (approx(24.12 * 1.2, rel=0.03), "pass")
    assert "masonry.lintel_seat" in wall.assumptions


@pytest.mark.parametrize(("seat", "status"), [(0.2, "conditional"), (0.45, "pass"), (0.0, "conditional")])
def test_a_modelled_lintel_bears_on_its_own_seat(seat, status):
    wall = run(with_door(seat), walls=LOADED)[1]["S"]
    assert (wall.status, "L1" in check_of(wall, "masonry.lintel").title) == (status, True)
    assert "masonry.concentrated" not in [check.id for check in wall.checks]


def with_beam(reach):
    """A beam of 0.3 × 1 m², which nothing else loads, reaches this far into the south wall."""
    model = houses.ground_floor(depth=8.0)
    houses.ring(model, depth=8.0)
    model.beam((3, 0.12 - reach), (3, 8.12), HEIGHT - 1.0, 0.3, 1.0, CONCRETE, name="B1")
    houses.lid(model, depth=8.0)
    return model


@pytest.mark.parametrize(("reach", "e"), [(0.12, 0.06), (0.0, 0.07), (0.24, None)])
def test_a_beam_that_ends_in_a_wall_loads_it_beside_its_axis(reach, e):
    steps = check_of(run(with_beam(reach))[1]["S"], "masonry.top").steps
    levers = [float(each.numbers.split("*")[-1]) for each in steps if each.symbol == "M_e"]
    assert levers == approx([e] if e else [])


def test_a_short_overlap_spreads_a_beam_less():
    keys = {"unit_height": "0.5 m"}
    full, short = (
        run(with_beam(0.24), walls=[given("S", overlap=overlap, **keys)])[1]["S"]
        for overlap in ("0.2 m", "0.125 m")
    )
    beam = next(origin.g for origin in full.origins if origin.name == "B1")
    # From the beam's underside, 1.5 m above the foot, half way down.
    more = beam / (0.3 + 1.5 * 0.25) - beam / (0.3 + 1.5 / 3**0.5)
    assert value(short, "g_k") - value(full, "g_k") == approx(more, rel=0.1)


@pytest.mark.parametrize("reverse", [False, True])
def test_a_wall_above_that_is_set_flush_reaches_the_wall_below(reverse):
    model, _ = houses.house()
    model.storey("OG", STOREY)
    houses.ring(model, z=STOREY, tag="1", skip="S")
    ends = [(0, -0.0325), (6, -0.0325)]
    model.wall(*ends[:: -1 if reverse else 1], STOREY, HEIGHT, 0.175, KS, name="1S")
    houses.lid(model, z=STOREY + HEIGHT)
    walls = run(model)[1]
    (moment,) = (each for each in check_of(walls["0S"], "masonry.top").steps if each.symbol == "M_e")
    above = walls["1S"].loads.foot
    assert moment.value == approx((1.35 * above.g + 1.5 * above.q) / 6 * 0.0325, rel=0.1)
    assert "M_e" not in [each.symbol for each in check_of(walls["0N"], "masonry.top").steps]


@pytest.mark.parametrize("reverse", [False, True])
def test_the_model_knows_on_which_side_each_slab_lies(reverse):
    """A tall wall has its longer span on the same side at both ends, so their moments nearly cancel."""
    model = houses.ground_floor(9.0, 12.0)
    for level, z in enumerate((0.0, 3.2)):
        houses.ring(model, 9.0, 12.0, z, 3.0, tag=str(level))
        ends = [(6, 0), (6, 12)][:: -1 if reverse and level else 1]
        model.wall(*ends, z, 3.0, 0.175, KS, name=f"{level}M")
        houses.lid(model, 9.0, 12.0, z + 3.0)
    wall = run(model)[1]["1M"]
    assert step(wall, "middle", "M_top") * step(wall, "middle", "M_foot") < 0


def attic(material=CONCRETE, thickness=0.2, knee=1.25, window=False, t=0.24):
    """8 m wide, with a roof of 40° that rises from the knee walls W and E to x = 4."""
    model, slope = houses.house(width=8.0, depth=6.0)[0], math.tan(math.radians(40))
    model.storey("DG", STOREY)
    for x, name in ((0, "W"), (8, "E")):
        model.wall((x, 0), (x, 6), STOREY, knee, t, KS, name=name)
    outline = [(0, 0), (8, 0), (8, knee), (4, knee + 4 * slope), (0, knee)]
    for y, name in ((0, "S"), (6, "N")):
        gable = model.wall((0, y), (8, y), STOREY, knee, t, KS, outline, name=name)
        if window:
            model.opening(gable, 3.25, 1.5, 0.9, 1.3)
    eaves = STOREY + knee
    model.roof(rectangle(-0.12, -0.12, 4, 6.12), (eaves, slope, 0), thickness, material)
    model.roof(rectangle(4, -0.12, 8.12, 6.12), (eaves + 8 * slope, -slope, 0), thickness, material)
    return model, eaves + 4 * slope


def test_rafters_without_a_ridge_support_push_on_knee_walls():
    model = attic()[0]
    walls = run(model)[1]
    # 1.35 × (5 / cos 40° + 1) + 1.5 × 2 = 13.16 kN/m² of plan, and H = 13.16 × 4 / (2 tan 40°).
    for name in "WE":
        assert (causes(walls[name]), walls[name].values["rafter_thrust"].value) == (
            ["rafter_thrust"],
            approx(31.37, rel=0.01),
        )
    assert "31.4 kN/m" in walls["W"].message
    assert "thrust_tied = true" in walls["W"].remedies[0].project
    assert "rafter_thrust" not in causes(walls["S"])
    assert run(model, walls=[given("W", thrust_tied=True)])[1]["W"].status == "pass"


@pytest.mark.parametrize("support", ["purlin", "wall", "ceiling", "tie"])
def test_a_purlin_a_wall_a_ceiling_or_a_tie_takes_the_thrust(support):
    model, ridge = attic()
    if support == "purlin":
        model.beam((4, -0.1), (4, 6.1), ridge - 0.5, 0.2, 0.4, CONCRETE)
    elif support == "wall":
        model.wall((4, 0), (4, 6), STOREY, ridge - STOREY - 0.1, 0.24, KS)
    elif support == "ceiling":
        houses.lid(model, 8.0, 6.0, STOREY + 1.05)
    else:
        model.beam((-0.1, 3), (8.1, 3), STOREY + 1.0, 0.1, 0.2, "Stahl")
    assert "rafter_thrust" not in causes(run(model)[1]["W"])


def test_a_single_pitch_does_not_push():
    model = houses.ground_floor()
    model.wall((0, 0), (0, 4), 0, 2.5, 0.24, KS, name="W")
    model.wall((6, 0), (6, 4), 0, 4.3, 0.24, KS, name="E")
    model.roof(rectangle(-0.12, 0, 6.12, 4), (2.5, 0.3, 0), 0.2, CONCRETE)
    assert "rafter_thrust" not in causes(run(model)[1]["W"])


@pytest.mark.parametrize(("material", "lifted"), [("Holz", 1.5 * 0.6 * 1.0), (CONCRETE, 0.0)])
def test_wind_lifts_a_light_roof_off_its_walls(material, lifted):
    model = houses.ground_floor(depth=8.0, width=4.0)
    houses.ring(model, 4.0, 8.0, skip="SN")
    houses.lid(model, 4.0, 8.0, material=material)
    calm, windy = (run(model, site={"wind": f"{w} kN/m²"})[1]["W"] for w in (1e-4, 0.8))
    assert value(calm, "g_k_min") - value(windy, "g_k_min") == approx(lifted * 2.12, rel=0.04, abs=1e-3)
    assert ("loads.uplift" in windy.assumptions) == bool(lifted)


def test_a_gable_with_a_window_is_conditional_on_a_ring_beam_and_posts():
    model, _ = attic("Holz", 0.04, window=True)
    wall = run(model, site=WIND)[1]["S"]
    assert (wall.status, causes(wall)) == ("conditional", ["ring_beam", "posts"])
    assert "ring_beam = true" in wall.remedies[0].project
    confirmed = given("S", ring_beam=True, post_spacing=f"{wall.values['post_spacing'].value} m")
    assert run(model, site=WIND, walls=[confirmed])[1]["S"].status == "pass"


@pytest.mark.parametrize(
    ("height", "material", "posts"), [(3.9, CONCRETE, False), (2.3, CONCRETE, True), (3.9, "Holz", True)]
)
def test_columns_beside_the_window_are_its_posts_if_they_reach_the_top(height, material, posts):
    model, _ = attic("Holz", 0.04, window=True)
    for x in (3.13, 4.87):
        model.column((x, 0), STOREY, height, 0.24, 0.24, material)
    walls = run(model, site=WIND)[1]
    assert ("posts" in causes(walls["S"]), "posts" in causes(walls["N"])) == (posts, True)


def cellar(sill):
    """Three windows with piers of 0.5 m between them, behind 2 m of fill."""
    model = houses.ground_floor()
    walls = houses.ring(model)
    for start in (1.0, 2.5, 4.0):
        model.opening(walls["S"], start, 1.0, sill, 2.3 - sill)
    houses.lid(model)
    return model


def test_windows_below_the_terrain_mean_light_wells():
    keys = given("S", fill_height="2 m", g_k="38 kN/m", q_k="0 kN/m")
    wall = run(cellar(1.0), walls=[keys])[1]["S"]
    assert causes(wall) == ["light_wells"]
    assert check_of(wall, "masonry.basement_min_load").demand == approx(3 * 20 * 2.5 * 1.0**2 / (20 * 0.24))
    assert "light_wells = true" in wall.remedies[0].project
    assert run(cellar(1.0), walls=[keys | {"light_wells": True}])[1]["S"].status == "pass"
    assert run(cellar(2.0), walls=[keys])[1]["S"].status == "fail"


@pytest.mark.parametrize(("width", "height"), [(2.2, STOREY), (4.8, 2 * STOREY - 0.2)])
def test_cross_walls_hold_the_short_wall_of_a_shaft_that_no_slab_touches(width, height):
    model = houses.ground_floor(9.0, 7.0)
    hole = rectangle(2.0875, 2.0875, 1.9125 + width, 5.5)
    for level in range(2):
        z = level * STOREY
        houses.ring(model, 9.0, 7.0, z, tag=str(level))
        for x in (2, 2 + width):
            model.wall((x, 2), (x, 4.1), z, HEIGHT, 0.175, KS)
        model.wall((2, 2), (2 + width, 2), z, HEIGHT, 0.175, KS)
        model.wall(
            (2.0875, 4), (1.9125 + width, 4), z, HEIGHT if level else STOREY, 0.175, KS, name=f"{level}lift"
        )
        houses.lid(model, 9.0, 7.0, z + HEIGHT, holes=[] if level else [hole])
    assert value(run(model)[1]["0lift"], "clear_height") == approx(height)


def test_walls_that_are_too_thin_share_one_topic():
    results, walls = run(houses.house(2, t=0.1, load_bearing=True)[0])
    (issue,) = (each for each in issues_of(results) if each.kind in ("wall", "cause"))
    assert (issue.status, issue.heading, len(issue.walls)) == (
        "fail",
        "Thinner than the German rules allow",
        8,
    )
    assert {tuple(causes(wall)) for wall in walls.values()} == {("least_size",)}


def test_the_results_count_the_passes_that_rest_on_the_general_method():
    model = houses.ground_floor()
    houses.ring(model, height=2.8, t=0.175, skip="EW")
    houses.ring(model, height=2.8, skip="SN")
    houses.lid(model, z=2.8)
    results, walls = run(model)
    assert [(basis.id, basis.passes) for basis in results.bases] == [("masonry.general_method", 2)]
    assert [bool(walls[name].rests_on) for name in "SENW"] == [True, False, True, False]


def test_the_plate_does_not_count_the_load_over_an_opening_twice():
    """It has that load beside the jamb, where the areas have it over the opening."""
    areas, plate = (run(with_door(), loads={"slab_reactions": way})[1]["S"] for way in ("tributary", "plate"))
    assert plate.piers[0].plate is not None
    assert check_of(plate, "masonry.lintel").demand == approx(check_of(areas, "masonry.lintel").demand)
