"""The loads on a pier. Walls weigh 4.8 kN/m², and slabs have g = 6 and q = 2 kN/m²."""

from itertools import pairwise

import pytest

from ifccheck.core.case import Lintel, Load, OffAxisLoad, Pier, PointLoad
from tests.support.cases import (
    ALONG_X,
    ALONG_Y,
    CELLS,
    TIMBER,
    cases,
    ground_floor,
    has,
    keys,
    pier,
    room,
    upstairs,
)
from tests.support.houses import CONCRETE, KS, lid, rectangle, ring

SLOPE = 0.57735  # of load that spreads at 60°
STRIP = Load(6 * 1.12, 2 * 1.12)  # 1 m of a slab that spans along the wall, and the slab's rim
BINS = 0.035  # a spread is rounded to 5 cm


def two_doors(**options):
    """Piers of 1 m each, beside doors of 1 m and 2 m, with 0.5 m of wall above them."""
    model, walls = room(**options)
    model.opening(walls["S"], 1.0, 1.0, 0, 2.0)
    model.opening(walls["S"], 3.0, 2.0, 0, 2.0)
    return model


def with_beam(x=2.0, start=0.0, backwards=False):
    """A beam of 1.5 kN/m from S to N. The slab spans across it, and S takes a strip of 1 m."""
    model, _ = room(skip="S", rim=0.12)
    model.wall(*[(0, 0), (6, 0)][:: -1 if backwards else 1], 0, 2.5, 0.24, KS, name="S")
    model.beam((x, start), (x, 4 - start), 2.2, 0.2, 0.3, CONCRETE, name="B1")
    return model


def test_the_load_is_that_of_the_slab_and_of_all_above_it():
    model, _ = room(skip="EW")
    upstairs(model, skip="EW")
    floor = {"imposed": "3 kN/m²", "partitions": "0 kN/m²"}  # its 1.5 kN/m² of finishes are assumed
    found = pier(model, slabs=ALONG_Y, loads={"floor": floor})
    has(Pier, found, CELLS, slab_load=Load(13, 6, 10), load=Load(13 + 12 + 12, 6 + 4, 10 + 12 + 12))
    has(Load, found.load, CELLS, g=37, q=10, g_min=34)
    has(Pier, found, point_loads=(), off_axis=(), lintels=(), load_elsewhere=None, thrust=Load())


def test_a_pier_takes_half_of_each_opening_beside_it():
    first, middle, last = cases(two_doors(), slabs=ALONG_Y)["S"].piers
    has(Pier, first, CELLS, length=1, width_factor=1.5, load=Load(18, 6, 18), carried_area=0.25)
    has(Pier, middle, CELLS, length=1, width_factor=2.5, load=Load(30, 10, 30), carried_area=0.75)
    has(Pier, last, CELLS, length=1, width_factor=2, slab_load=Load(24, 8, 24), carried_area=0.5)


@pytest.mark.parametrize(("start", "index"), [(1.0, 1), (4.0, 0)])
@pytest.mark.parametrize(
    ("bond", "slope"), [({}, SLOPE), ({"overlap": "12.5 cm", "unit_height": "50 cm"}, 0.25)]
)
def test_a_lintel_loads_a_long_pier_as_far_as_it_spreads(start, index, bond, slope):
    model, walls = room()
    model.opening(walls["S"], start, 1.0, 0, 2.0)
    found = cases(model, slabs=ALONG_Y, walls=keys("S", **bond) if bond else [])["S"].piers[index]
    reach = 0.2 + slope * 2.5
    has(Load, found.load, 0.012, g=12 + 6 / reach, q=4 + 2 / reach, g_min=12)
    has(Pier, found, BINS, length=4, carried_area=0.25 / reach)


def test_a_sleeve_puts_the_load_on_what_is_left_of_the_pier():
    model, walls = room()
    model.opening(walls["S"], 1.0, 1.0, 0, 2.0)
    model.opening(walls["S"], 0.4, 0.2, 1.0, 0.2)
    first = cases(model, slabs=ALONG_Y)["S"].piers[0]
    has(Load, first.load, CELLS, g=18 / 0.8, q=6 / 0.8, g_min=18)
    has(Load, first.slab_load, CELLS, g=18 / 0.8, q=6 / 0.8)
    has(Pier, first, carried_area=2.75 / 0.8 - 2.5)


def test_the_ends_of_a_lintel_carry_the_slab_and_the_wall_over_the_opening():
    first, middle, last = cases(two_doors(), slabs=ALONG_Y)["S"].piers
    line = Load(12 + 0.5 * 4.8, 4)
    has(Pier, first, CELLS, lintels=(Lintel(7.2, 2, 1, line),))
    has(Lintel, middle.lintels[1], CELLS, g=14.4, q=4, opening=2, beside=line, seat=None, depth=None, name="")
    assert (middle.lintels[0], middle.lintels[1]) == (*first.lintels, *last.lintels)


def test_a_modelled_lintel_shows_its_seats_and_is_no_point_load():
    model = two_doors()
    model.beam((2.75, 0), (5.15, 0), 2.0, 0.175, 0.2, CONCRETE, name="L1")
    _, middle, last = cases(model, slabs=ALONG_Y)["S"].piers
    has(Lintel, middle.lintels[1], CELLS, seat=0.25, depth=0.175, name="L1", q=4)
    has(Lintel, last.lintels[0], seat=0.15, depth=0.175, name="L1")
    assert middle.point_loads == last.point_loads == ()


def test_the_least_load_is_under_a_wide_window_and_the_greatest_under_its_piers():
    model, _ = room()
    model.opening(upstairs(model)["S"], 1.0, 4.0, 0.9, 1.2)
    found = pier(model, slabs=ALONG_Y)
    has(Load, found.load, CELLS, g_min=12 + 0.9 * 4.8)
    # A pier above has 12 kN/m from the roof, 2 m of roof and lintel, and its own 12 kN/m.
    has(Load, found.load, 0.02, g=12 + 12 + 2 * (12 + 0.4 * 4.8) + 12, q=4 + 4 + 2 * 4)


def test_the_first_inner_support_of_a_one_way_slab_takes_more_than_half_of_each_span():
    model, _ = room(depth=7, rim=0.12)
    model.wall((0, 3), (6, 3), 0, 2.5, 0.24, KS, name="M")
    found = cases(model, slabs=ALONG_Y)
    moment = (3**3 + 4**3) / (8 * 7)
    width = 3.5 + moment / 3 + moment / 4
    has(Load, found["M"].piers[0].load, CELLS, g=6 * width, q=2 * width, g_min=6 * 3.5)
    has(Load, found["S"].piers[0].load, CELLS, g=6 * 1.62, q=2 * 1.62, g_min=6 * (3 * 0.375 + 0.12))


@pytest.mark.parametrize(("spans", "factor"), [((3, 3), 1.0), ((3, 2.1), 1.0), ((3, 2), 1.2917)])
def test_further_supports_take_more_only_between_spans_that_differ(spans, factor):
    # With spans of 3 and 2 m: M = (27 + 8) / 40, and R = 2.5 + M / 3 + M / 2.
    depth = 6 + sum(spans)
    model, _ = room(depth=depth, rim=0.12)
    for name, y in (("first", 3), ("M", 3 + spans[0]), ("last", depth - 3)):
        model.wall((0, y), (6, y), 0, 2.5, 0.24, KS, name=name)
    found = cases(model, slabs=ALONG_Y)
    has(Load, found["M"].piers[0].load, CELLS, g=6 * sum(spans) / 2 * factor)
    has(Load, found["first"].piers[0].load, CELLS, g=6 * 3 * 1.25)


@pytest.mark.parametrize("backwards", [False, True])
def test_a_beam_is_a_point_load_and_a_part_of_the_line_load(backwards):
    found = pier(with_beam(backwards=backwards), slabs=ALONG_X)
    # Spans of 2 and 4 m: M = 72 / 48, so the beam takes 3 + 1.5 / 2 + 1.5 / 4 = 4.125 m of slab.
    g, q = 4.125 * 6 * 2 + 1.5 * 2, 4.125 * 2 * 2
    (point,) = found.point_loads
    has(PointLoad, point, 0.002, g=g, q=q, length=0.2, depth=0.12, edge_distance=1.9, name="B1")
    has(PointLoad, point, CELLS, eccentricity=0.06, beside=STRIP)
    spread = 0.2 + SLOPE * 2.2
    has(Load, found.load, BINS, g=STRIP.g + g / spread, q=STRIP.q + q / spread)
    has(Pier, found, point_loads=(point,), off_axis=(found.off_axis[0],))
    has(Pier, found, 0.05, load_elsewhere=Load(STRIP.g, STRIP.q, 6 * 0.12))
    has(OffAxisLoad, found.off_axis[0], e=0.06, seat=True, assumed=False)
    has(Load, found.off_axis[0].load, 0.002, g=g / spread, q=q / spread)


def test_a_beam_that_is_drawn_up_to_the_face_bears_10_cm_deep():
    found = pier(with_beam(start=0.12), slabs=ALONG_X)
    has(PointLoad, found.point_loads[0], depth=0.1, eccentricity=0.07)
    has(OffAxisLoad, found.off_axis[0], e=0.07, assumed=True)


def test_full_seats_centre_a_beam():
    found = pier(with_beam(), slabs=ALONG_X, walls=keys("S", full_seats=True))
    has(PointLoad, found.point_loads[0], depth=0.24, eccentricity=0)
    has(Pier, found, off_axis=())


def test_a_given_load_limits_the_part_beside_the_axis_and_holds_everywhere():
    found = pier(with_beam(), slabs=ALONG_X, walls=keys("S", g_k="10 kN/m", q_k="3 kN/m"))
    has(Load, found.off_axis[0].load, g=10, q=3)
    has(Pier, found, load_elsewhere=None)


def test_a_beam_over_two_spans_puts_a_quarter_more_on_its_middle_support():
    model, _ = room(depth=8, rim=0.12)
    model.wall((0, 4), (6, 4), 0, 2.5, 0.24, KS, name="M")
    model.beam((3, 0), (3, 8), 2.2, 0.2, 0.3, CONCRETE)
    found = cases(model, slabs=ALONG_X)
    g, q = 1.25 * 3 * 6 + 1.5, 1.25 * 3 * 2  # the slab runs over two spans too
    span = 3.94  # from the middle of its seat, which is 12 cm deep
    has(
        PointLoad, found["M"].piers[0].point_loads[0], 0.002, g=1.25 * span * g, q=1.25 * span * q, depth=0.24
    )
    has(PointLoad, found["S"].piers[0].point_loads[0], 0.002, g=(4 - span / 2) * g, q=(4 - span / 2) * q)


@pytest.mark.parametrize(("offset", "e"), [(0.03, 0.03), (-0.03, -0.03)])
@pytest.mark.parametrize("backwards", [False, True])
def test_a_wall_above_that_is_offset_acts_beside_the_axis(offset, e, backwards):
    model = ground_floor()
    ring(model, t=0.3, skip="S")
    model.wall(*[(0, 0), (6, 0)][:: -1 if backwards else 1], 0, 2.5, 0.3, KS, name="S")
    lid(model, rim=0.15)
    model.storey("OG", 2.7)
    ring(model, z=2.7, tag="1", skip="SEW")
    model.wall((0, offset), (6, offset), 2.7, 2.5, 0.24, KS, name="1S")
    model.slab([(0, offset), (6, offset), (6, 4), (0, 4)], 5.2, 0.2, CONCRETE)
    (part,) = pier(model, slabs=ALONG_Y).off_axis
    half = (4 - offset) / 2
    has(OffAxisLoad, part, CELLS, e=e, seat=False, load=Load(6 * half + 12, 2 * half, 6 * half + 12))


def test_a_beam_and_a_wall_above_act_towards_the_inside_on_the_opposite_wall_too():
    model = with_beam()
    upstairs(model, depth=3.97)
    found = pier(model, "N", slabs=ALONG_X)
    has(PointLoad, found.point_loads[0], eccentricity=0.06)
    assert [(part.e, part.seat) for part in found.off_axis] == [(0.06, True), (0.03, False)]


def under_columns(*columns, door=None):
    """Square columns on S, as (station, size, weight in kN), each as high as its weight needs."""
    model, walls = room(skip="EW")
    if door:
        model.opening(walls["S"], *door, 0, 2.0)
    for x, size, weight in columns:
        model.column((x, 0), 2.7, weight / 25 / size**2, size, size, CONCRETE)
    return cases(model, slabs=ALONG_Y)["S"].piers


# 1.35 · G against 15 kN, and against 600 kN/m² on its seat.
@pytest.mark.parametrize(
    ("size", "weight", "counts"), [(0.2, 11.0, False), (0.2, 11.2, True), (0.1, 4.4, False), (0.1, 4.5, True)]
)
def test_a_light_load_on_a_wide_seat_is_only_a_line_load(size, weight, counts):
    (found,) = under_columns((3, size, weight))
    assert [point.g for point in found.point_loads] == [weight] * counts
    has(Load, found.load, 0.01, g=12 + weight / (size + SLOPE * 2.7))


def test_the_four_seats_that_press_hardest_are_checked():
    weights = (30, 50, 20, 60, 40)
    (found,) = under_columns(*((1 + i, 0.2, weight) for i, weight in enumerate(weights)))
    assert [point.g for point in found.point_loads] == [60, 50, 40, 30]


@pytest.mark.parametrize(
    ("x", "edge"), [(0.05, 0), (0.4, 0.3), (1.6, 0.3), (1.95, 0), (3.05, 0), (3.4, 0.3), (5.6, 0.3)]
)
def test_the_edge_distance_is_to_the_nearer_end_of_the_pier(x, edge):
    own, other = under_columns((x, 0.2, 40), door=(2.0, 1.0))[:: 1 if x < 2 else -1]
    # Beside the door the pier also has half of the lintel's 12 kN, over 1.64 m.
    beside = 12 + (0.36 < x < 4.64) * 6 / (0.2 + SLOPE * 2.5)
    has(PointLoad, own.point_loads[0], g=40, edge_distance=edge)
    has(Load, own.point_loads[0].beside, CELLS, g=beside)
    assert other.point_loads == ()


def test_a_sleeve_raises_every_part_of_the_load():
    model, walls = room(skip="EW")
    upstairs(model, depth=3.97, skip="EW")
    model.opening(walls["N"], 2.0, 0.3, 1.0, 0.3)
    model.beam((1, 0), (1, 4), 1.2, 0.5, 0.8, CONCRETE)
    found, above = pier(model, "N", slabs=ALONG_Y), 12 + 6 * 3.97 / 2
    has(Load, found.off_axis[-1].load, CELLS, g=above / 0.95)
    has(Load, found.load_elsewhere, CELLS, g=(12 + above) / 0.95)


def test_a_beam_beside_a_modelled_lintel_stays_a_point_load():
    model, walls = room(rim=0.12)
    model.opening(walls["S"], 4.0, 1.0, 0, 2.0)
    model.beam((3.8, 0), (5.2, 0), 2.0, 0.24, 0.2, CONCRETE, name="L1")
    model.beam((2, 0), (2, 4), 2.2, 0.2, 0.3, CONCRETE, name="B1")
    assert [point.name for point in cases(model, slabs=ALONG_X)["S"].piers[0].point_loads] == ["B1"]


@pytest.mark.parametrize(("width", "runs_on"), [(2.8, False), (3.2, True)])
def test_a_slab_runs_on_only_where_the_next_span_lies_along_over_half_of_its_edge(width, runs_on):
    model = ground_floor(6, 8)
    ring(model)
    model.wall((0, 8), (width, 8), 0, 2.5, 0.24, KS)
    model.slab([(0, 0), (6, 0), (6, 4.12), (width, 4.12), (width, 8), (0, 8)], 2.5, 0.2, CONCRETE)
    assert pier(model, slabs=ALONG_Y).top.spans[0].far_end_fixed == runs_on


def test_an_opening_at_a_free_end_hangs_on_its_one_pier():
    model, walls = room(skip="EW")
    model.opening(walls["S"], -0.1, 0.9, 0, 2.0)
    model.opening(walls["S"], 1.8, 1.0, 0, 2.0)
    first = cases(model, slabs=ALONG_Y)["S"].piers[0]
    has(Pier, first, CELLS, length=1, width_factor=2.3, load=Load(27.6, 9.2, 27.6))


@pytest.mark.parametrize(
    ("gap", "material", "z", "factor"),
    [
        (0.0, CONCRETE, 0, 1),
        (0.5, CONCRETE, 0, 1),
        (0.7, CONCRETE, 0, 1.25),
        (0.2, TIMBER, 0, 1.25),
        (0.2, CONCRETE, 2.7, 1.25),
    ],
)
def test_a_column_in_the_wall_beside_a_jamb_takes_the_lintel_off_the_pier(gap, material, z, factor):
    model, walls = room(5)
    model.opening(walls["S"], 2.0, 1.0, 0, 2.0)
    for x in (2 - gap, 3 + gap):
        model.column((x, 0), z, 2.5, 0.2, 0.24, material)
    assert [pier.width_factor for pier in cases(model)["S"].piers] == [factor] * 2


def test_a_quarter_of_the_load_beside_a_window_spreads_into_its_parapet():
    model, _ = room(skip="SEW")
    for name, (start, end) in zip("abcde", pairwise((0, 2, 2.5, 3.5, 4, 6)), strict=True):
        model.wall((start, 0), (end, 0), 0, 2.5, 0.24, KS, name=name)
    model.opening(upstairs(model, skip="EW")["S"], 2.0, 2.0, 0.9, 1.2)
    found = cases(model, slabs=ALONG_Y)
    # It reaches 0.9 m · tan 30° under the window. Beside it act the roof, and half of the lintel's load.
    parapet, beside = 0.9 * 4.8, 12 + (12 + 0.4 * 4.8) / (0.2 + SLOPE * 2.5)
    from_above = [found[name].piers[0].load.g - found[name].piers[0].slab_load.g for name in "bcd"]
    assert from_above == pytest.approx([parapet + beside / 4, parapet, parapet + beside / 4], rel=0.01)


@pytest.mark.parametrize(("first", "width"), [(0.9, 3.5), (3.4, 3.5 + 1.535 * (1 / 3.4 + 1 / 3.6))])
def test_a_strip_of_less_than_a_metre_adds_no_continuity(first, width):
    model, _ = room(depth=7, rim=0.12)  # M = (3.4³ + 3.6³) / 56 = 1.535
    model.wall((0, first), (6, first), 0, 2.5, 0.24, KS, name="M")
    has(Load, pier(model, "M", slabs=ALONG_Y).load, CELLS, g=6 * width)


@pytest.mark.parametrize("parted", [False, True])
@pytest.mark.parametrize(("x0", "x1"), [(0, 1.5), (4.5, 6)])
def test_continuity_goes_by_the_span_along_most_of_the_wall(parted, x0, x1):
    model, _ = room(depth=7, rim=0.12)
    inner = x0 or x1
    model.wall((0, 3), (6, 3), 0, 2.5, 0.24, KS, name="M")
    model.wall((x0, 4.2), (x1, 4.2), 0, 2.5, 0.24, KS)  # a niche of 1.2 m, or a room of its own
    model.wall((inner, 3 if parted else 4.2), (inner, 7), 0, 2.5, 0.24, KS)
    moment = (3**3 + 4**3) / (8 * 7)
    has(Load, pier(model, "M", slabs=ALONG_Y).load, 0.012, g=6 * (3.5 + moment / 3 + moment / 4))


def test_what_the_plates_take_off_a_wall_is_missing_from_its_least_load_all_the_way_down():
    model = ground_floor(9, 6)
    for z in (0, 2.7):
        for x in (0, 6, 9):
            model.wall((x, 0), (x, 6), z, 2.5, 0.24, KS, name=f"{z}/{x}")
        model.slab(rectangle(-0.12, 0, 9.12, 6), z + 2.5, 0.2, CONCRETE)
    # Spans of 6 and 3 m: M = 243 / 72, so the last wall takes 1.5 - M / 3 m of each slab, and the rim.
    each = 6 * (1.5 - 1.125 + 0.12)
    has(Load, pier(model, "0/9", loads={"slab_reactions": "plate"}).load, 0.06, g_min=2 * each + 12)
