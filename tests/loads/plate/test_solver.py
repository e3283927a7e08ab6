"""Coefficients of plates are from Timoshenko and Woinowsky-Krieger, Theory of Plates and Shells, ν = 0.3."""

import math
from dataclasses import replace

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from threadpoolctl import threadpool_limits

from ifccheck.loads.plate import solver
from ifccheck.loads.plate.raster import Cover, Raster
from ifccheck.loads.plate.solver import TIED, Plate, Unsolvable, solve
from tests.support.houses import rectangle

D, RIGID, CELL = 20_000.0, 1e8, 0.3


def sides(corners):
    return list(zip(corners, [*corners[1:], corners[0]], strict=True))


def region(corners, rigidity=D, load=1.0):
    return np.array([[*a, *b, rigidity, load] for a, b in sides(corners)], dtype=float)


def line(a, b, rate=RIGID, hold=TIED):
    """Springs 10 cm apart."""
    count = round(10 * math.dist(a, b))
    places = np.add(a, np.outer((np.arange(count) + 0.5) / count, np.subtract(b, a)))
    return np.column_stack([places, np.full(count, rate / 10), np.full(count, hold)])


def plate(corners, lines, poisson=0.0, **more):
    return Plate(region(corners), np.vstack(lines), poisson=poisson, **more)


def strip(*xs, length=None, **more):
    """2 m wide, on walls across it."""
    return plate(rectangle(0, 0, length or xs[-1], 2), [line((x, 0), (x, 2)) for x in xs], **more)


def per_wall(found, cell=CELL):
    return (solve(found, cell).reshape(-1, 20).sum(axis=1) / 2).tolist()


def all_round(a, b, **options):
    corners = rectangle(0, 0, a, b)
    return plate(corners, [line(*side, **options) for side in sides(corners)], poisson=0.3)


def sag(found, at):
    """Read from a spring that is too soft to matter."""
    return solve(replace(found, springs=np.vstack([found.springs, [*at, 1e-3, TIED]])), CELL)[-1, 0] * 1e3


@pytest.mark.parametrize(
    ("ratio", "long_side", "short_side", "deflection"),
    [(1, 0.420, 0.420, 0.00406), (1.5, 0.486, 0.480, 0.00772), (2, 0.503, 0.496, 0.01013)],
)
def test_simply_supported_rectangles(ratio, long_side, short_side, deflection):
    found, count = all_round(6, 6 * ratio), round(60 * ratio)
    forces = solve(found, CELL)[:, 0] * 10
    assert forces[27:33].mean() == pytest.approx(short_side * 6, rel=0.01)
    assert forces[57 + count // 2 : 63 + count // 2].mean() == pytest.approx(long_side * 6, rel=0.01)
    assert sag(found, (3, 3 * ratio)) == pytest.approx(deflection * 6**4 / D, rel=0.01)


def test_a_clamped_square():
    found = all_round(6, 6)
    normals = np.repeat([(0, 1), (1, 0), (0, 1), (1, 0)], 60, axis=0)
    clamps = np.column_stack([found.springs[:, :2], normals, np.full(240, RIGID)])
    assert sag(replace(found, clamps=clamps), (3, 3)) == pytest.approx(0.00126 * 6**4 / D, rel=0.01)


def test_a_point_load_on_a_square():
    found = replace(all_round(6, 6), regions=region(rectangle(0, 0, 6, 6), load=0.0))
    found = replace(found, forces=np.array([[3.0, 3.0, 0.0, 0.0, 1.0]]))
    assert sag(found, (3, 3)) == pytest.approx(0.0116 * 6**2 / D, rel=0.01)


def test_a_triangle_whose_edges_cut_the_cells():
    """Equilateral, of height a: q a⁴ / (972 D) at the centroid."""
    height = 3 * math.sqrt(3)
    corners = [(0, 0), (6, 0), (3, height)]
    found = plate(corners, [line(*side, rate=3e7) for side in sides(corners)], poisson=0.3)
    assert sag(found, (3, height / 3)) == pytest.approx(height**4 / (972 * D), rel=0.01)


@pytest.mark.parametrize(
    ("xs", "expected"),
    [
        ((0, 5, 10), [1.875, 6.25, 1.875]),
        ((0, 5, 10, 15), [2.0, 5.5, 5.5, 2.0]),
        # M = (6³ + 2³) / (8 · 8) = 3.5
        ((0, 6, 8), [3 - 3.5 / 6, 4 + 3.5 / 6 + 3.5 / 2, 1 - 3.5 / 2]),
    ],
)
def test_continuous_beams(xs, expected):
    assert per_wall(strip(*xs)) == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize("angle", [17, 45, 80])
def test_a_continuous_beam_that_lies_across_the_raster(angle):
    found, turn = strip(0, 5, 10), np.exp(1j * math.radians(angle))
    for places in (found.regions[:, :2], found.regions[:, 2:4], found.springs[:, :2]):
        turned = (places[:, 0] + 1j * places[:, 1]) * turn + 2 * turn.imag
        places[:] = np.column_stack([turned.real, turned.imag])
    assert per_wall(found) == pytest.approx([1.875, 6.25, 1.875], rel=0.01)


@pytest.mark.parametrize(("hold", "end"), [(0.0, 0.0), (0.5, -0.5), (0.8, -0.75)])
def test_a_short_span_lifts_unless_enough_holds_it_down(hold, end):
    found = strip(0, 6, 8)
    found.springs[:, 3] = hold / 10
    middle = (8 * 4 - 8 * end) / 6
    assert per_wall(found) == pytest.approx([8 - middle - end, middle, end], rel=0.01, abs=1e-9)


def test_a_soft_support_takes_less():
    """With k = 48 EI / L³ it takes half of what a rigid one does."""
    found = strip(0, 5, 10)
    found.springs[20:40, 2] = 48 * D / 10**3 / 10
    assert per_wall(found)[1] == pytest.approx(6.25 / 2, rel=0.01)


def test_a_stiffer_span_draws_the_moment():
    """Only the first span is loaded: M = q l² / 8 · EI₂ / (EI₁ + EI₂)."""
    regions = np.vstack([region(rectangle(0, 0, 5, 2)), region(rectangle(5, 0, 10, 2), 3 * D, 0.0)])
    # Splines round off the jump in curvature, so this converges only as fast as the cells shrink.
    assert per_wall(replace(strip(0, 5, 10), regions=regions), 0.15)[2] == pytest.approx(
        -5 / 8 * 0.75, rel=0.01
    )


def test_a_rib_adds_its_stiffness():
    ribs = np.array(
        [[(n + 0.5) / 10, y, 1.0, 0.0, D / 10] for n in range(80) for y in (0.25, 0.75, 1.25, 1.75)]
    )
    assert sag(strip(0, 8, ribs=ribs), (4, 1)) == pytest.approx(5 * 2 * 8**4 / (384 * 6 * D), rel=0.01)


def test_a_load_beyond_the_edge_acts_with_its_lever():
    found = strip(0, 4, forces=np.array([[4.0, 1.0, 1.0, 0.0, 8.0]]))
    assert per_wall(found) == pytest.approx([2 - 1, 2 + 5], rel=0.01)


@pytest.mark.parametrize(
    "found", [strip(0, length=3), plate(rectangle(0, 0, 400, 400), [line((0, 0), (1, 0))])]
)
def test_a_hinge_alone_and_a_vast_plate_are_refused(found):
    with pytest.raises(Unsolvable):
        solve(found, CELL)


def test_strips_give_what_the_whole_plate_does_with_any_number_of_threads(monkeypatch):
    stations = [0, 4, 9, 12.5, 17, 22.5, 26, 31, 35, 40]
    lines = [line(*ends, 7e5) for s in stations for ends in (((s, 0), (s, 40)), ((0, s), (40, s)))]
    found = plate(rectangle(0, 0, 40, 40), lines, poisson=0.2)
    in_strips = solve(found, 0.45)
    with threadpool_limits(4):
        assert np.array_equal(solve(found, 0.45), in_strips)
    monkeypatch.setattr(solver, "_WIDEST_BAND", 1000)
    whole = solve(found, 0.45)
    assert 1e-7 < np.abs(in_strips - whole).max() < 0.01 * whole.mean()


@settings(max_examples=30, derandomize=True, deadline=None)
@given(st.lists(st.tuples(st.floats(0, 3), st.floats(0, 2)), min_size=3, max_size=8))
def test_cut_cells_have_the_areas_that_shapely_finds(points):
    shape = shapely.multipoints([*points, (1, 1), (1.2, 1), (1, 1.1)]).convex_hull
    edges = region(shapely.geometry.polygon.orient(shape).exterior.coords[:-1])[:, :4].reshape(-1, 2, 2)
    found = Cover(Raster(3, 4, 1.0, 0.5), edges).of(np.ones(len(edges))).mean(axis=2) * 0.5
    expected = [
        [(shape & shapely.box(i, j / 2, i + 1, j / 2 + 0.5)).area for j in range(4)] for i in range(3)
    ]
    assert found == pytest.approx(np.array(expected), abs=1e-9)
