"""The fields of a wall that wind acts on."""

import pytest

from ifccheck.core.case import Panel, Pier, WallCase
from tests.support.cases import TIMBER, cases, cellar, ground_floor, has, pier, room, upstairs
from tests.support.houses import CONCRETE, KS, rectangle, ring


def test_a_storey_high_wall_between_cross_walls_is_one_field_held_all_round():
    model, walls = room()
    model.opening(walls["N"], 2, 1, 0.9, 1.2)
    upstairs(model, height=2.8)
    found = cases(model)
    has(WallCase, found["S"], panels=(Panel(6, 2.5, 2.5, 4, False),))
    has(Panel, found["1E"].panels[0], length=4, height=2.8, top_above_ground=5.5, has_openings=False)
    has(Panel, found["N"].panels[0], length=6, height=2.5, held_sides=4, has_openings=True)
    has(Pier, found["S"].piers[0], field_width=6, on_posts=False)
    assert [pier.field_width for pier in found["N"].piers] == [None, None]


@pytest.mark.parametrize(("skip", "sides", "width"), [("E", 3, None), ("W", 3, None), ("EW", 2, None)])
def test_an_end_with_no_wall_across_it_is_free(skip, sides, width):
    wall = cases(room(skip=skip)[0])["S"]
    has(Panel, wall.panels[0], held_sides=sides)
    has(Pier, wall.piers[0], field_width=width)


def test_a_parapet_has_a_free_top():
    model, _ = room(rim=0.12)
    ring(model, z=2.7, height=0.9, tag="P")
    has(Panel, cases(model)["PS"].panels[0], length=6, height=0.9, top_above_ground=3.6, held_sides=3)


@pytest.mark.parametrize(("ground", "count"), [("-0.6 m", 0), ("-0.8 m", 1)])
def test_a_wall_that_hardly_rises_above_the_ground_catches_no_wind(ground, count):
    assert len(cases(cellar()[0], site={"ground_level": ground})["S"].panels) == count


def test_a_cross_wall_parts_the_field_of_a_pier():
    model, _ = room(9)
    model.wall((4, 0.12), (4, 3.88), 0, 2.5, 0.24, KS, name="M")
    found = cases(model)
    has(Pier, found["S"].piers[0], field_width=5, on_posts=False)
    has(Panel, found["S"].panels[0], length=9)
    has(Pier, found["M"].piers[0], field_width=None)


@pytest.mark.parametrize(
    ("material", "height", "counts"),
    [(CONCRETE, 2.5, True), ("Stahl S235", 2.5, True), (CONCRETE, 1.9, False), (TIMBER, 2.5, False)],
)
def test_a_column_of_concrete_or_steel_that_reaches_the_top_is_a_post(material, height, counts):
    model, _ = room(9)
    model.column((3.5, 0), 0, height, 0.24, 0.24, material)
    wall = cases(model)["S"]
    has(Pier, wall.piers[0], field_width=5.5 if counts else 9, on_posts=counts)
    has(Panel, wall.panels[0], length=5.5 if counts else 9, held_sides=4)


def test_posts_hold_the_ends_of_a_wall_between_them():
    model, _ = room(skip="SEW")
    model.wall((0.15, 0), (5.85, 0), 0, 2.5, 0.24, KS, name="S")
    for x in (0, 6):
        model.column((x, 0), 0, 2.5, 0.3, 0.3, CONCRETE)
    wall = cases(model)["S"]
    has(Pier, wall.piers[0], field_width=5.7, on_posts=True)
    has(Panel, wall.panels[0], length=5.7, held_sides=4)


@pytest.mark.parametrize(("height", "t", "width"), [(2.5, 0.24, 6), (1.8, 0.24, None), (2.5, 0.1, None)])
def test_only_a_bearing_wall_of_full_height_holds_an_end(height, t, width):
    model, _ = room(skip="E")
    model.wall((6, 0), (6, 4), 0, height, t, KS)
    has(Pier, pier(model), field_width=width)


@pytest.mark.parametrize(("eaves", "sides", "width"), [(0.5, 4, 8), (0.7, 2, None)])
def test_the_roof_holds_a_gable_down_to_low_eaves(eaves, sides, width):
    model = ground_floor(6, 8)
    outline = [(0, 0), (8, 0), (8, eaves), (4, eaves + 3), (0, eaves)]
    for x, name in ((0, "W"), (6, "E")):
        model.wall((x, 0), (x, 8), 0, 0, 0.24, KS, outline, name=name)
    model.roof(rectangle(-0.12, 0, 6.12, 4), (eaves, 0, 0.75), 0.2, CONCRETE)
    model.roof(rectangle(-0.12, 4, 6.12, 8), (eaves + 6, 0, -0.75), 0.2, CONCRETE)
    wall = cases(model)["W"]
    has(
        Panel,
        wall.panels[0],
        0.01,
        length=8,
        height=eaves + 1.5,
        top_above_ground=eaves + 3,
        held_sides=sides,
    )
    has(Pier, wall.piers[0], 0.01, field_width=width, clear_height=eaves + 3)


@pytest.mark.parametrize(("gap", "width"), [(0.5, 2.0), (0.7, None)])
def test_a_post_holds_a_jamb_that_is_near_it(gap, width):
    model, walls = room()
    model.opening(walls["S"], 2.5, 1.0, 0.9, 1.2)
    model.column((2.5 - gap, 0), 0, 2.5, 0.2, 0.24, CONCRETE)
    has(Pier, cases(model)["S"].piers[0], field_width=width, on_posts=bool(width))


def test_a_column_of_another_storey_or_beside_the_wall_is_no_post():
    model, _ = room(9)
    upstairs(model, 9)
    model.column((3, 0), 2.7, 2.5, 0.24, 0.24, CONCRETE)
    model.column((6, 0.5), 0, 2.5, 0.24, 0.24, CONCRETE)
    found = cases(model)
    has(Pier, found["S"].piers[0], field_width=9, on_posts=False)
    has(Pier, found["1S"].piers[0], field_width=6, on_posts=True)


@pytest.mark.parametrize("low_first", [True, False])
def test_a_single_pitch_holds_only_the_low_end_of_its_gable(low_first):
    model = ground_floor(6, 4)
    first, last = (0.4, 3.4) if low_first else (3.4, 0.4)
    for x, name in ((0, "W"), (6, "E")):
        model.wall((x, 0), (x, 4), 0, 0, 0.24, KS, [(0, 0), (4, 0), (4, last), (0, first)], name=name)
    model.roof(rectangle(-0.12, 0, 6.12, 4), (first, 0, (last - first) / 4), 0.2, CONCRETE)
    has(Panel, cases(model)["W"].panels[0], held_sides=3)
