import math

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from ifccheck.codes.bracing import building, masonry
from ifccheck.codes.bracing.sharing import PlanForce, Sharing, bending_stiffness, line, weakness, with_shear
from ifccheck.core.steps import Calc


def along_y(x):
    return line((x, 0.0), (x, 1.0))


def along_x(y):
    return line((0.0, y), (1.0, y))


def test_the_published_examples_of_sharing_are_reproduced():
    """Taly, Design of Reinforced Masonry Structures, examples 7.12 and 7.13."""
    first = Sharing([along_y(0), along_y(90), along_x(0), along_x(60)], [4.5, 5.5, 4, 4])
    assert (*first.centre, first.warping) == pytest.approx((49.5, 30, 27_248), rel=1e-4)
    assert first.shares(PlanForce.at((40.5, 0), 0, 100)) == pytest.approx(
        [52.36, 47.64, -3.96, 3.96], abs=0.005
    )
    assert first.shares(PlanForce.at((49.5, 0), 0, 100)) == pytest.approx([45, 55, 0, 0], abs=1e-9)

    second = Sharing([along_y(0), along_y(60), along_x(0), along_x(40)], [6, 4, 4, 4])
    assert (*second.centre, second.warping) == pytest.approx((24, 20, 11_840))
    assert second.shares(PlanForce.at((24, 0), 0, 100))[:2] == pytest.approx([60, 40])
    assert second.shares(PlanForce.at((30, 0), 0, 100)) == pytest.approx(
        [52.70, 47.30, 4.05, -4.05], abs=0.005
    )


def test_the_computed_building_has_its_wind_sway_and_stability():
    stiffness = [bending_stiffness(950 * 10.5, 0.175, length) for length in (5, 3, 4, 4, 4)]
    sharing = Sharing([along_y(0), along_y(6), along_y(15), along_x(0), along_x(10)], stiffness)
    wind = building.f_w(Calc(), "y", building.w_k(Calc(), 0.65, c_pe=1.26), 15 * 9)
    assert wind == pytest.approx(110.56, abs=0.01)
    assert building.f_w(Calc(), "y", building.w_k(Calc(), 0.65), 15 * 9) == pytest.approx(114.075)
    assert 7500 * building.upsilon(Calc(), 9) == pytest.approx(25.0)
    numbers = [
        building.alpha(Calc(), "", 9, 7500, sharing.stiffness(axis), True) for axis in ((0, 1), (1, 0))
    ]
    assert numbers == pytest.approx([0.139, 0.181], abs=5e-4)
    assert sharing.centre[0] == pytest.approx(5.194, abs=5e-4)
    for x, expected in ((6, [59.45, 13.97, 37.15, 2.24, -2.24]), (9, [42.55, 14.54, 53.48, 10.57, -10.57])):
        assert sharing.shares(PlanForce.at((x, 0), 0, wind)) == pytest.approx(expected, abs=0.01)


def test_the_limits_of_stability_grow_with_the_storeys():
    assert [building.alpha_lim(Calc(), n, True) for n in (1, 3, 4, 9)] == pytest.approx([0.3, 0.5, 0.6, 0.6])
    assert building.alpha_lim(Calc(), 4, False) ** 2 == pytest.approx(0.31 * 4 / 5.6)
    assert building.alpha_t(Calc(), 10, 4000, 5, 1e9) == pytest.approx(0.1)


def test_the_shear_stress_factor_runs_from_squat_to_slender():
    assert [masonry.c(Calc(), h, 2.0) for h in (1, 2, 2.75, 4, 6)] == pytest.approx([1, 1, 1.1875, 1.5, 1.5])


def test_shear_deformation_is_that_of_a_cantilever_with_a_load_at_its_tip():
    e, t, length, h = 5e6, 0.2, 4.0, 3.0
    deflection = h**3 / (3 * e * t * length**3 / 12) + 1.2 * h / (0.4 * e * t * length)
    assert with_shear(bending_stiffness(e / 1000, t, length), length, h) == pytest.approx(
        h**3 / 3 / deflection
    )


def test_a_plan_stands_on_three_walls_that_are_not_parallel_and_do_not_meet():
    assert weakness([along_x(0), along_x(5), along_y(0)]) is None
    assert weakness([]) is not None
    assert weakness([along_x(0), along_x(5), along_x(9)]).direction == pytest.approx((0, 1))
    assert weakness([along_x(0), along_x(5), line((0, 9), (10, 9.9))]).direction is not None
    assert weakness([along_x(0), along_x(5), line((0, 9), (10, 10.1))]) is None
    assert weakness([along_x(0), along_y(0), line((1, 1), (2, 2))]).direction is None
    assert weakness([along_x(0), along_x(0.25), along_y(0)]).direction is None
    assert weakness([along_x(0), along_x(0.35), along_y(0)]) is None


PLACES = st.floats(-30, 30)
WALLS = st.lists(
    st.tuples(PLACES, PLACES, st.floats(0, math.pi), st.floats(0.1, 100)), min_size=3, max_size=9
)


@given(WALLS, PLACES, PLACES, PLACES)
def test_skew_walls_share_as_the_stiffness_matrix_says(walls, x, y, torque):
    lines = [line((a, b), (a + math.cos(turn), b + math.sin(turn))) for a, b, turn, _ in walls]
    assume(weakness(lines) is None)
    k, rows = np.array([wall[3] for wall in walls]), np.array(lines)
    expected = k * (rows @ np.linalg.solve(rows.T @ (k[:, None] * rows), (x, y, torque)))
    assert Sharing(lines, k.tolist()).shares(PlanForce(x, y, torque)) == pytest.approx(
        expected, rel=1e-5, abs=1e-5
    )
