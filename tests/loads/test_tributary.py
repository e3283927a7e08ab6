import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from ifccheck.building.members import Beam
from ifccheck.building.plan import Axis
from ifccheck.loads.panels import Support, cut_panels
from ifccheck.loads.tributary import by_cells, share_out
from samples.builder import Builder
from tests.support.houses import CONCRETE, KS, from_slabs, house, lid, rectangle, ring, run, value

approx = pytest.approx
SIDES = ("left", "right", "bottom", "top")
# Size, pinned edges, and the areas to left, right, bottom and top, as published.
EXAMPLE = {
    "B/3-C/2": ((6, 5), ["top"], (7.90, 7.90, 9.00, 5.20)),
    "C/3-D/2": ((4, 5), [], (6, 6, 4, 4)),
    "B/4-C/3": ((6, 5.6), ["left", "bottom"], (5.74, 9.94, 6.56, 11.36)),
    "C/4-D/3": ((4, 5.6), ["bottom"], (8.05, 8.05, 2.31, 4.00)),
}


class Named:
    def __init__(self, guid):
        self.guid = guid


def panel_of(outline, lines, fixed=()):
    supports = []
    for name, (a, b) in lines.items():
        axis = Axis.between(a, b)
        supports.append(Support(Beam(Named(name), None, axis, 0.2, 0, 0, None, None), 0.0, axis.length, 0.0))
    (panel,) = cut_panels(shapely.Polygon(outline), supports, [])
    for edge in panel.edges:
        edge.fixed = edge.member.element.guid in fixed
    return panel


def rectangular(size, pinned, free=()):
    a, b, c, d = outline = rectangle(0, 0, *size)
    lines = dict(zip(SIDES, [(a, d), (b, c), (a, b), (d, c)], strict=True))
    return panel_of(outline, {k: v for k, v in lines.items() if k not in free}, set(SIDES) - set(pinned))


def widths(shares):
    """Per side: the area, and the width along it."""
    return {s.edge.member.element.guid: (s.areas.sum(), s.areas[0] / s.edge.member.axis.step) for s in shares}


def cells(panel):
    return by_cells(panel, (None,), None)


@pytest.mark.parametrize("method", [share_out, cells])
@pytest.mark.parametrize("name", EXAMPLE)
def test_the_published_panels_are_reproduced(name, method):
    size, pinned, areas = EXAMPLE[name]
    found = widths(method(rectangular(size, pinned)))
    assert [found[side][0] for side in SIDES] == approx(areas, rel=0.02)


@pytest.mark.parametrize(
    ("left", "right", "area", "peak"),
    [("B/3-C/2", "C/3-D/2", 13.90, 5.00), ("B/4-C/3", "C/4-D/3", 17.99, 5.55)],
)
def test_the_wall_on_axis_c_takes_the_published_area_and_peak(left, right, area, peak):
    a = widths(share_out(rectangular(*EXAMPLE[left][:2])))["right"]
    b = widths(share_out(rectangular(*EXAMPLE[right][:2])))["left"]
    assert (a[0] + b[0], (a[1] + b[1]).max()) == approx((area, peak), rel=0.02)


def test_the_published_floor_is_reproduced_from_a_model():
    # Axes B, C, D and E at x = 0, 6, 10 and 14; 4, 3 and 2 at y = 0, 5.6 and 10.6. More bays fix edges.
    xs, ys, model = (-4, 0, 6, 10, 14), (0, 5.6, 10.6, 14.6), Builder()
    bays = [(0, 1), (1, 0), (1, 1), (2, 0), (2, 1), (2, 2), (3, 0), (3, 1)]
    lines = set()
    for i, j in bays:
        a, b, c, d = rectangle(xs[i], ys[j], xs[i + 1], ys[j + 1])
        lines |= {(a, b), (b, c), (d, c), (a, d)}
    for a, b in sorted(lines):
        model.wall(a, b, 0, 2.5, 0.24, KS, name=f"{a}{b}")
    shape = shapely.union_all([shapely.box(xs[i], ys[j], xs[i + 1], ys[j + 1]) for i, j in bays])
    model.slab(shape.buffer(0.12, join_style="mitre").simplify(0).exterior.coords[:-1], 2.5, 0.2, CONCRETE)
    walls = run(model)[1]
    for name, area, peak in (("(6, 5.6)(6, 10.6)", 13.90, 5.00), ("(6, 0)(6, 5.6)", 17.99, 5.55)):
        assert walls[name].loads.top.q == approx(2 * area, rel=0.05)
        assert value(walls[name], "q_k") == approx(2 * peak, rel=0.05)


@settings(max_examples=25)
@given(st.floats(1.5, 9), st.floats(1.5, 9), st.sets(st.sampled_from(SIDES)))
def test_cells_agree_with_the_exact_solution_on_rectangles(x, y, pinned):
    exact, rough = (widths(method(rectangular((x, y), pinned))) for method in (share_out, cells))
    assert sum(area for area, _ in rough.values()) == approx(x * y, rel=1e-4)
    for side in SIDES:
        assert rough[side][0] == approx(exact[side][0], rel=0.02, abs=0.02)
        assert rough[side][1].max() == approx(exact[side][1].max(), abs=0.1)


def test_a_free_edge_takes_nothing_and_the_lines_run_square_to_it():
    found = widths(share_out(rectangular((4, 5), SIDES, free=["top"])))
    assert [found[side][0] for side in SIDES[:3]] == approx([8, 8, 4], rel=0.01)


def test_a_skew_panel_is_split_along_the_bisectors():
    # In a triangle each side takes its length times half the inradius: 1 m for sides 3, 4 and 5.
    a, b, c = (0, 0), (4, 0), (0, 3)
    found = widths(share_out(panel_of([a, b, c], {"4": (a, b), "5": (b, c), "3": (c, a)})))
    assert [found[side][0] for side in "345"] == approx([1.5, 2.0, 2.5], rel=0.02)


def test_load_does_not_cross_a_void_to_the_wall_behind_it():
    outline = shapely.box(0, 0, 6, 4).difference(shapely.box(0.1, 0.1, 1.5, 3.9))
    lines = {"left": ((0, 0), (0, 4)), "right": ((6, 0), (6, 4))}
    found = widths(share_out(panel_of(outline, lines)))
    assert found["left"][0] < 0.1 * 4 + 2 * 3 * 0.1 + 0.01
    assert np.isclose(found["left"][0] + found["right"][0], outline.area)


def test_the_span_of_a_two_way_slab_is_the_shorter_one_between_supports():
    model, _ = house(width=12, depth=5)
    model.wall((3, 0.12), (3, 4.88), 0, 2.5, 0.24, KS, name="X")
    walls = run(model)[1]
    assert [value(walls[name], "span") for name in ("0W", "0E", "X")] == [3, 5, 5]


def test_a_one_way_slab_loads_its_two_supports_and_gives_the_others_a_strip():
    model, _ = house()
    walls = run(model, slabs=[{"select": "IfcSlab", "span_direction": "0°"}])[1]
    assert (value(walls["0E"], "q_k"), value(walls["0E"], "span")) == approx((2 * 3.12, 6.0), rel=0.02)
    assert value(walls["0S"], "q_k") == approx(2 * (1 + 0.12), rel=0.03)
    assert "span" not in walls["0S"].inputs


def test_hollow_core_planks_span_along_their_length():
    model = Builder()
    ring(model, 6, 4.8)
    for i in range(4):
        model.slab(rectangle(-0.12, 1.2 * i, 6.12, 1.2 * i + 1.195), 2.5, 0.2, "Spannbeton-Hohldiele")
    results, walls = run(model)
    assert len(results.slabs) == 1
    assert value(walls["E"], "span") == 6.0


@pytest.mark.parametrize(
    ("spans", "factors"),
    [
        ((4, 4), [1.25]),
        ((4, 4, 4, 4), [1.25, 1.0, 1.25]),
        # Spans of 5 and 3 m: M = (125 + 27) / 64 = 2.375, R = 4 + 2.375 · 8 / 15 = 5.267.
        ((5, 5, 3, 3), [1.25, 5.267 / 4, 1.25]),
    ],
)
def test_continuity_counts_at_the_first_interior_support_and_where_spans_differ(spans, factors):
    model, _ = house(width=sum(spans))
    for i in range(1, len(spans)):
        model.wall((sum(spans[:i]), 0.12), (sum(spans[:i]), 3.88), 0, 2.5, 0.24, KS, name=f"X{i}")
    walls = run(model, slabs=[{"select": "IfcSlab", "span_direction": "0°"}])[1]
    # The 3.76 m of wall carry 4 m of slab.
    expected = [factor * (spans[i] + spans[i + 1]) * 4 / 3.76 for i, factor in enumerate(factors)]
    assert [value(walls[f"X{i}"], "q_k") for i in range(1, len(spans))] == approx(expected, rel=0.01)
    assert value(walls["0W"], "q_k") == approx(2 * (spans[0] / 2 + 0.12), rel=0.02)


def test_a_gap_between_two_walls_loads_them_like_an_opening():
    with_opening, built = house()
    with_opening.opening(built["0S"], 2.0, 2.0, 0.0, 2.5)
    with_gap = Builder()
    ring(with_gap, skip="S")
    with_gap.wall((0, 0), (2, 0), 0, 2.5, 0.24, KS, name="a")
    with_gap.wall((4, 0), (6, 0), 0, 2.5, 0.24, KS, name="b")
    lid(with_gap)
    whole, parts = run(with_opening)[1]["0S"], run(with_gap)[1]
    assert from_slabs(parts["a"]) == approx(from_slabs(whole) / 2, rel=0.02)
    # The peak of 2.12 m at the jamb, and half the gap spread over the last metre.
    assert value(parts["a"], "q_k") == approx(2 * (2.12 + 2.12), rel=0.03)
