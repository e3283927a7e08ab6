"""How the top and the foot of a pier are held."""

from itertools import pairwise

import pytest

from ifccheck.core.case import Node, Pier, Span
from samples.builder import Builder
from tests.support.cases import ALONG_X, ALONG_Y, TIMBER, cases, ground_floor, has, keys, pier, room, upstairs
from tests.support.houses import CONCRETE, KS, lid, rectangle, ring

FLOOR = {"floor": {"finishes": "1.5 kN/m²", "imposed": "2.25 kN/m²", "partitions": "0.5 kN/m²"}}


def two_bays(model=None, z=0.0, tag="", backwards=False, first=3.0):
    """The wall M parts a depth of 7 m into 3 m to the south and 4 m to the north."""
    model = model or ground_floor(6, 7)
    ring(model, 6, 7, z, tag=tag)
    ends = [(0.12, first), (5.88, first)]
    model.wall(*ends[:: -1 if backwards else 1], z, 2.5, 0.24, KS, name=tag + "M")
    lid(model, 6, 7, z + 2.5)
    return model


def sides(node):
    return [(span.length, span.side) for span in node.spans]


def test_the_top_storey_has_a_roof_and_the_lowest_stands_on_the_ground():
    found = pier(room()[0], slabs=ALONG_Y)
    roof = Node("roof", 0.12, (Span(3.88, 0.2, 6, 2, side=1),), "slab")
    has(Pier, found, top=roof, foot=Node("ground", 0.24))


def test_a_floor_is_an_end_support_to_the_walls_under_it_and_on_it():
    model = ground_floor()
    ring(model, t=0.3)
    model.slab(rectangle(-0.05, -0.05, 6.05, 4.05), 2.5, 0.16, CONCRETE)
    model.storey("OG", 2.66)
    ring(model, z=2.66, height=2.8, tag="1")
    lid(model, z=5.46)
    found = cases(model, slabs=ALONG_Y, loads=FLOOR)
    top, foot = found["S"].piers[0].top, found["1S"].piers[0].foot
    has(Node, top, support="end", bearing_depth=0.2, restraint="slab", other_wall=(0.24, 2.8))
    has(Node, foot, support="end", bearing_depth=0.17, restraint="slab", other_wall=(0.3, 2.5))
    has(Node, foot, spans=top.spans, depth_assumed=False)
    has(Span, top.spans[0], length=3.9, thickness=0.16, g=5.5, q=2.75, side=1)
    has(Span, top.spans[0], two_way=False, far_end_fixed=False, cantilever=False)


@pytest.mark.parametrize(("width", "two_way"), [(6, True), (9, False)])
def test_a_slab_spans_two_ways_if_its_sides_are_within_one_to_two(width, two_way):
    has(Span, pier(room(width)[0]).top.spans[0], length=3.88, two_way=two_way)


@pytest.mark.parametrize("backwards", [False, True])
def test_a_slab_that_runs_on_has_its_longer_span_first_however_the_walls_are_drawn(backwards):
    model = two_bays(backwards=backwards)
    model.storey("OG", 2.7)
    found = cases(two_bays(model, 2.7, "1"), slabs=ALONG_Y)
    for node in (found["M"].piers[0].top, found["1M"].piers[0].foot, found["1M"].piers[0].top):
        assert (node.support, sides(node)) == ("intermediate", [(4, 1), (3, -1)])
    has(Span, found["S"].piers[0].top.spans[0], length=3, far_end_fixed=True)
    has(Span, found["M"].piers[0].top.spans[0], length=4, far_end_fixed=False)


def test_the_sides_of_top_and_foot_are_the_same_sides():
    model = ground_floor(6, 7)
    two_bays(model)
    model.storey("OG", 2.7)
    two_bays(model, 2.7, "1", backwards=True)
    model.wall((0.12, 5), (5.88, 5), 2.7, 2.5, 0.24, KS, name="more")
    found = pier(model, "1M", slabs=ALONG_Y)
    assert (sides(found.top), sides(found.foot)) == ([(3, 1), (2, -1)], [(4, -1), (3, 1)])


@pytest.mark.parametrize(("first", "support", "count"), [(0.9, "roof", 1), (1.1, "intermediate", 2)])
def test_a_span_of_less_than_a_metre_clamps_nothing(first, support, count):
    top = pier(two_bays(first=first), "M", slabs=ALONG_Y).top
    assert (top.support, len(top.spans)) == (support, count)


@pytest.mark.parametrize(("well", "support"), [(1.2, "intermediate"), (1.7, "roof")])
def test_the_slab_must_run_on_along_three_quarters_of_the_pier(well, support):
    model = ground_floor(6, 7)
    ring(model, 6, 7)
    model.wall((0.12, 3), (5.88, 3), 0, 2.5, 0.24, KS, name="M")
    lid(model, 6, 7, holes=[rectangle(0.12, 0.12, 0.12 + well, 3.0)])
    has(Node, pier(model, "M", slabs=ALONG_Y).top, support=support)


@pytest.mark.parametrize("backwards", [False, True])
def test_a_balcony_is_a_cantilever_of_twice_its_reach_on_the_outside(backwards):
    model = ground_floor()
    ring(model, skip="S")
    model.wall(*[(0, 0), (6, 0)][:: -1 if backwards else 1], 0, 2.5, 0.24, KS, name="S")
    model.slab(rectangle(0, -2.2, 6, 4), 2.5, 0.2, CONCRETE)
    top = pier(model).top
    has(Node, top, support="roof", bearing_depth=0.24)
    has(Span, top.spans[0], 0.03, length=4.4, cantilever=True, side=-1)
    has(Span, top.spans[1], 0.03, length=4, cantilever=False, side=1)


def test_a_parapet_does_not_clamp_the_roof():
    model, _ = room()
    ring(model, z=2.7, height=0.8, tag="parapet")
    has(Node, pier(model).top, support="roof", other_wall=None)


@pytest.mark.parametrize(("length", "support"), [(2.8, "roof"), (3.2, "end")])
def test_a_storey_clamps_the_slab_where_it_covers_over_half_of_the_pier(length, support):
    model, _ = room()
    upstairs(model, width=length)
    has(Node, pier(model).top, support=support)


def test_joists_are_centred_and_hold_no_top():
    model, _ = room(slab=TIMBER)
    has(Node, pier(model).top, support="centred", restraint="none", bearing_depth=0.12)
    has(Node, pier(model, walls=keys("S", ring_beam=True)).top, restraint="ring_beam")


def test_a_timber_floor_between_two_storeys_is_an_end_support_that_clamps_nothing():
    model, _ = room(slab=TIMBER)
    upstairs(model)
    found = cases(model)
    has(Node, found["S"].piers[0].top, support="end", restraint="none")
    has(Node, found["1S"].piers[0].foot, support="end", restraint="ring_beam")


def test_a_modelled_ring_beam_holds_the_top():
    model = ground_floor()
    ring(model, height=2.3)
    corners = rectangle(0, 0, 6, 4)
    for i in range(4):
        model.beam(corners[i], corners[(i + 1) % 4], 2.3, 0.24, 0.2, CONCRETE)
    lid(model, material=TIMBER)
    has(Node, pier(model).top, restraint="ring_beam")


def test_a_centring_strip_and_a_bearing_depth_reach_both_nodes_but_not_the_ground():
    model, _ = room()
    upstairs(model)
    found = cases(model, walls=[{"select": "IfcWall", "centring_strip": True, "bearing_depth": "20 cm"}])
    for node in (found["S"].piers[0].top, found["1S"].piers[0].foot, found["1S"].piers[0].top):
        has(Node, node, support="centred", bearing_depth=0.2)
    has(Node, found["S"].piers[0].foot, support="ground", bearing_depth=0.24)


@pytest.mark.parametrize(
    ("t", "material", "depth", "is_assumed"),
    [(0.175, KS, 0.175, True), (0.3, KS, 0.24, True), (0.49, KS, 0.327, True), (0.3, CONCRETE, 0.3, False)],
)
def test_a_slab_that_ends_at_the_face_is_assumed_to_bear_as_is_usual(t, material, depth, is_assumed):
    model = ground_floor()
    ring(model, height=2.7, t=t, material=material)
    lid(model, rim=-t / 2)
    model.storey("OG", 2.7)
    ring(model, z=2.7, t=t, material=material, tag="1")
    lid(model, z=5.2)
    found = cases(model)
    has(Pier, found["S"].piers[0], clear_height=2.5)
    for node in (found["S"].piers[0].top, found["1S"].piers[0].foot):
        has(Node, node, bearing_depth=depth, depth_assumed=is_assumed)


def test_an_inner_wall_between_two_slabs_is_assumed_to_carry_them_on_all_of_its_thickness():
    model = ground_floor(6, 7)
    ring(model, 6, 7)
    model.wall((0.12, 3), (5.88, 3), 0, 2.7, 0.3, KS, name="M")
    for y0, y1 in ((0, 2.85), (3.15, 7)):
        model.slab(rectangle(0, y0, 6, y1), 2.5, 0.2, CONCRETE)
    has(Node, pier(model, "M").top, bearing_depth=0.3, depth_assumed=True)


@pytest.mark.parametrize(("recess", "depth"), [(1.1, 0.24), (1.3, 0.1)])
def test_the_bearing_depth_is_what_four_fifths_of_the_pier_have(recess, depth):
    model = ground_floor()
    ring(model)
    notch = [(2, -0.12), (2, 0.02), (2 + recess, 0.02), (2 + recess, -0.12)]
    model.slab([(-0.12, -0.12), *notch, (6.12, -0.12), (6.12, 4.12), (-0.12, 4.12)], 2.5, 0.2, CONCRETE)
    has(Node, pier(model).top, bearing_depth=depth)


@pytest.mark.parametrize(
    ("t", "well", "restraint"),
    [
        (0.24, 2.9, "slab"),
        (0.24, 3.1, "ring_beam"),
        (0.24, 4.4, "ring_beam"),
        (0.24, 4.6, "none"),
        (0.14, 4.1, "ring_beam"),
        (0.14, 4.3, "none"),
    ],
)
def test_a_slab_holds_a_wall_along_a_well_up_to_thirty_times_its_thickness_and_4_5_m(t, well, restraint):
    model = ground_floor()
    ring(model, t=t)
    notch = [(0.6, -0.12), (0.6, 1.5), (0.6 + well, 1.5), (0.6 + well, -0.12)]
    model.slab([(-0.12, -0.12), *notch, (6.12, -0.12), (6.12, 4.12), (-0.12, 4.12)], 2.5, 0.2, CONCRETE)
    has(Node, pier(model).top, restraint=restraint, bearing_depth=t)


def test_a_pier_between_windows_up_to_the_ceiling_is_clamped_by_the_slab_on_it():
    model, walls = room(12)
    for start in (0.5, 6.5):
        model.opening(walls["S"], start, 5.0, 0.9, 1.6)
    has(Node, cases(model)["S"].piers[1].top, restraint="slab")


def test_walls_on_each_other_with_no_floor_between_stand_free_over_both():
    model = ground_floor(8, 8)
    ring(model, 8, 8, height=2.0, t=0.3)
    ring(model, 8, 8, z=2.0, height=1.9, tag="1")
    lid(model, 8, 8, z=3.9)
    found = cases(model)
    low, high = found["S"].piers[0], found["1S"].piers[0]
    assert (low.clear_height, high.clear_height) == (3.9, 3.9)
    has(Node, low.top, support="centred", bearing_depth=0.24, restraint="slab", other_wall=(0.24, 1.9))
    has(Node, high.foot, support="centred", bearing_depth=0.24, other_wall=(0.3, 2.0))


def test_a_ring_beam_between_two_walls_parts_their_heights():
    model = ground_floor(8, 8)
    ring(model, 8, 8, height=2.0)
    corners = rectangle(0, 0, 8, 8)
    for i in range(4):
        model.beam(corners[i], corners[(i + 1) % 4], 2.0, 0.24, 0.2, CONCRETE)
    ring(model, 8, 8, z=2.2, height=1.9, tag="1")
    lid(model, 8, 8, z=4.1)
    found = cases(model)
    has(Node, found["S"].piers[0].top, restraint="ring_beam")
    assert found["S"].piers[0].clear_height <= 2.2
    has(Pier, found["1S"].piers[0], clear_height=1.9)


def shaft(width, t=0.24, skip=""):
    """Two storeys, with a hole in the lower slab along all of the wall S."""
    model = ground_floor(width, 6)
    ring(model, width, 6, height=2.7, t=t, skip=skip)
    model.wall((0, 3), (width, 3), 0, 2.5, 0.24, KS)
    model.slab(rectangle(-0.12, 1.5, width + 0.12, 6.12), 2.5, 0.2, CONCRETE)
    model.storey("OG", 2.7)
    ring(model, width, 6, z=2.7, t=t, tag="1")
    lid(model, width, 6, z=5.2)
    return model


@pytest.mark.parametrize(
    ("model", "is_held"),
    [((4.4,), True), ((4.6,), False), ((4.1, 0.14), True), ((4.3, 0.14), False), ((3, 0.24, "E"), False)],
)
def test_the_short_wall_of_a_shaft_is_held_by_its_cross_walls(model, is_held):
    found = cases(shaft(*model))
    low, high = found["S"].piers[0], found["1S"].piers[0]
    assert (low.clear_height, high.clear_height) == ((2.7, 2.5) if is_held else (5.2, 5.2))
    has(Node, low.top, restraint="ring_beam" if is_held else "slab")


@pytest.mark.parametrize("backwards", [False, True])
def test_a_wall_at_the_edge_of_a_slab_with_no_wall_below_takes_the_span_of_that_slab(backwards):
    model, _ = room(skip="S")
    model.storey("OG", 2.7)
    ring(model, z=2.7, tag="1", skip="S")
    model.wall(*[(0, 0), (6, 0)][:: -1 if backwards else 1], 2.7, 2.5, 0.24, KS, name="1S")
    lid(model, z=5.2)
    found = pier(model, "1S", slabs=ALONG_X, loads=FLOOR)
    has(Node, found.foot, support="end", bearing_depth=0.12, restraint="slab", other_wall=None)
    has(Span, found.foot.spans[0], length=5.88, thickness=0.2, g=6.5, q=2.75, side=1)


def test_a_wall_in_the_middle_of_a_slab_is_centred_on_it():
    model, _ = room()
    upstairs(model)
    model.wall((3, 0.12), (3, 3.88), 2.7, 2.5, 0.24, KS, name="M")
    found = cases(model)
    has(Pier, found["M"].piers[0], on_slab=True, foot=Node("centred", 0.24), clear_height=2.5)
    has(Pier, found["1S"].piers[0], on_slab=False)


@pytest.mark.parametrize(("offset", "support"), [(0.07, "intermediate"), (0.09, "centred")])
def test_a_wall_stands_on_the_one_below_if_they_share_two_thirds_of_their_thickness(offset, support):
    model = two_bays()
    model.storey("OG", 2.7)
    has(Node, pier(two_bays(model, 2.7, "1", first=3 + offset), "1M").foot, support=support)


@pytest.mark.parametrize(("rim", "depth"), [(0.04, 0.16), (-0.04, 0.24)])
def test_a_wall_that_the_ground_slab_hardly_reaches_has_a_foundation_of_its_own(rim, depth):
    model = Builder()
    model.storey("EG", 0.0)
    lid(model, z=-0.2, rim=rim, predefined_type="BASESLAB")
    has(Node, pier(room(model=model)[0]).foot, support="ground", bearing_depth=depth)


def test_an_assumed_slab_holds_a_wall_and_clamps_it_only_once_it_is_stated():
    model = ground_floor()
    ring(model)
    upstairs(model)
    for absent, restraint in (({}, "ring_beam"), ({"ceilings": {"EG": {"slab": "concrete"}}}, "slab")):
        found = cases(model, absent=absent)
        has(Node, found["1S"].piers[0].foot, restraint=restraint)
        has(Node, found["S"].piers[0].top, restraint=restraint)


def test_a_wall_along_the_span_of_a_concrete_slab_is_still_under_a_roof():
    has(Node, pier(room()[0], "E", slabs=ALONG_Y).top, support="roof", spans=())


@pytest.mark.parametrize("rotation", [0, 90])
def test_inside_is_side_one_on_every_wall_of_a_house(rotation):
    model, _ = room(model=ground_floor(rotation=rotation))
    upstairs(model)
    for name, wall in cases(model).items():
        (found,) = wall.piers
        assert [span.side for span in (*found.top.spans, *found.foot.spans)] == [1] * len(name)


@pytest.mark.parametrize("turn", [-0.004, 0.004])
def test_the_sides_agree_where_two_axes_on_each_other_point_opposite_ways(turn):
    model = ground_floor(7)
    for z, tag, skew in ((0, "", turn), (2.7, "1", -turn)):
        ring(model, 7, z=z, tag=tag)
        model.wall((3 - skew, 0.12), (3 + skew, 3.88), z, 2.5, 0.24, KS, name=tag + "M")
        lid(model, 7, z=z + 2.5)
    found = pier(model, "1M", slabs=ALONG_X)
    assert [span.side for span in (*found.top.spans, *found.foot.spans)] == [1, -1, 1, -1]


def test_each_pier_has_the_floor_and_the_wall_that_are_under_it():
    model, _ = room(skip="S", width=3)
    model.wall((0, 0), (3, 0), 0, 2.5, 0.3, KS, name="short")
    model.wall((6, 0), (6, 4), 0, 2.5, 0.24, KS)
    model.slab(rectangle(3.05, 0, 6, 4), 2.5, 0.2, TIMBER)
    model.opening(upstairs(model)["S"], 0.8, 4.4, 0, 2.0)
    first, last = (pier.foot for pier in cases(model)["1S"].piers)
    has(Node, first, restraint="slab", other_wall=(0.3, 2.5))
    has(Node, last, restraint="ring_beam", other_wall=None)


@pytest.mark.parametrize(("cuts", "longest"), [((0, 1, 4.5, 6), 0.2), ((0, 3.5, 5, 6), 0.15)])
def test_of_the_walls_above_the_longest_counts(cuts, longest):
    model, _ = room()
    upstairs(model, skip="S")
    for (start, end), t in zip(pairwise(cuts), (0.15, 0.2, 0.175), strict=True):
        model.wall((start, 0), (end, 0), 2.7, 2.5, t, KS)
    has(Node, pier(model).top, other_wall=(longest, 2.5))


@pytest.mark.parametrize(("well", "restraint"), [(1.7, "slab"), (2.1, "ring_beam")])
def test_a_well_counts_against_the_pier_beside_it(well, restraint):
    model = ground_floor(10)
    model.opening(ring(model, 10)["S"], 5.5, 1.0, 0, 2.0)  # the second pier stands for 4 m
    notch = [(7, -0.12), (7, 1.5), (7 + well, 1.5), (7 + well, -0.12)]
    model.slab([(-0.12, -0.12), *notch, (10.12, -0.12), (10.12, 4.12), (-0.12, 4.12)], 2.5, 0.2, CONCRETE)
    assert [pier.top.restraint for pier in cases(model)["S"].piers] == ["slab", restraint]


def test_a_slab_runs_on_over_every_pier_of_an_inner_wall():
    model, _ = room(depth=7)
    model.opening(model.wall((0.12, 3), (5.88, 3), 0, 2.5, 0.24, KS, name="M"), 3.5, 1.0, 0, 2.0)
    assert [pier.top.support for pier in cases(model)["M"].piers] == ["intermediate"] * 2


def test_where_a_slab_only_touches_a_part_of_the_wall_it_bears_as_it_does_elsewhere():
    model = ground_floor()
    ring(model, height=2.7)
    model.slab([(0, 0), (3.5, 0), (3.5, 0.12), (6, 0.12), (6, 4), (0, 4)], 2.5, 0.2, CONCRETE)
    has(Node, pier(model).top, bearing_depth=0.12, depth_assumed=False)


@pytest.mark.parametrize(("columns", "height"), [((0, 3), 2.7), ((0,), 5.2)])
def test_columns_under_the_slab_hold_the_wall_of_a_shaft_too(columns, height):
    model = ground_floor(7, 6)
    ring(model, 7, 6, skip="S")
    model.wall((2.15, 0), (4.85, 0), 0, 2.7, 0.24, KS, name="S")
    for x in columns:
        model.column((2 + x, 0), 0, 2.5, 0.3, 0.3, CONCRETE)
    hole = [(2.1, -0.15), (2.1, 2), (4.9, 2), (4.9, -0.15)]
    model.slab([(0, -0.15), *hole, (7, -0.15), (7, 6), (0, 6)], 2.5, 0.2, CONCRETE)
    upstairs(model, 7, 6, skip="S")
    model.wall((2.15, 0), (4.85, 0), 2.7, 2.5, 0.24, KS)
    has(Pier, pier(model), clear_height=height)


def test_a_thick_slab_holds_a_wall_that_runs_up_beside_it():
    model = ground_floor()
    ring(model, height=2.9)
    model.slab(rectangle(0, 0, 6, 4), 2.5, 0.4, CONCRETE)
    found = pier(model)
    assert (found.clear_height, found.top.restraint, found.top.bearing_depth) == (2.5, "slab", 0.12)


def test_a_slab_that_only_touches_a_wall_with_none_below_has_an_assumed_depth():
    model, _ = room(skip="S", rim=-0.12, height=2.7)
    model.wall((0, 0), (6, 0), 2.5, 2.7, 0.24, KS, name="S")
    upstairs(model, skip="S")
    has(Node, pier(model).foot, depth_assumed=True, other_wall=None)
