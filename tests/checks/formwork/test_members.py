import itertools
import math

import numpy as np
import pytest
from pytest import approx

from ifccheck.codes.formwork.flatness import tolerance
from tests.support.formwork import F3, causes, checks, run, steps, values

LAYOUT = {**F3, "beam_spacing": 0.25, "waler_spacing": 1.2, "tie_spacing": 1.0}
# At H = 4 m the lowest 2.16 m have 46 kN/m², so a middle waler takes 1.25 · 46 · 1.2 = 69 kN/m.
# A 1.5 m wall has a triangle of pressure: R = 25 · 1.5² / 2 = 28.125 kN/m, 0.5 m above the foot.
FRAME = {**F3, "one_sided": True, "frame_base": 1.0, "anchor_angle": 30.0}


def test_the_walers_agree_with_a_hand_calculation():
    found = checks(run(4.0, **LAYOUT))
    # M_d = 1.5 · 69 / 8 = 12.94 kNm and V_d = 0.625 · 103.5 = 64.69 kN. 2 U100 take 17.6 kNm and 124.5 kN.
    assert found["waler_bending"].utilization == approx(12.94 / 17.6, rel=1e-3)
    assert found["waler_shear"].utilization == approx(64.69 / 124.5, rel=1e-3)
    # σ = 12938 / 82.4 · 83 / 100 = 130.32 and τ = 64688 · 49000 / (4120000 · 12) = 64.11 N/mm².
    assert found["waler_combined"].demand == approx(math.sqrt(130.32**2 + 3 * 64.11**2), rel=1e-3)


def test_the_heavier_waler_has_its_tabulated_resistance():
    found = checks(run(4.0, **LAYOUT, waler="2u120"))
    assert found["waler_bending"].utilization == approx(12.9375 / 25.9, rel=1e-3)
    assert found["waler_shear"].utilization == approx(64.69 / 173.2, rel=1e-3)


@pytest.mark.parametrize(
    ("height", "load"),
    [
        (4.0, 1.25 * 46 * 1.2),
        (3.2, 1.25 * (46 * 0.76 + (46 + 35) / 2 * 0.44)),  # the second strip, from 0.6 m to 1.8 m
        (2.5, 46 * 0.66 + (46 + 32.5) / 2 * 0.54),  # the strip reaches up to a depth of 1.3 m
        (1.5, (37.5 + 7.5) / 2 * 1.2),
        (1.0, 12.5),  # all there is
    ],
)
def test_a_waler_takes_the_worse_of_the_two_lowest_strips(height, load):
    assert steps(checks(run(height, **LAYOUT))["waler_bending"])["q_k"] == approx(load)


def reactions(height, levels):
    """Of a continuous beam on walers at these levels, under F3 at 2 m/h. No support deflects."""
    z = (np.arange(2000) + 0.5) * height / 2000
    forces = np.minimum(46, 25 * (height - z)) * height / 2000

    def bending(at):
        return np.maximum(levels[:, None] - at, 0) ** 3 / 6

    ones = np.ones_like(levels)
    line = np.array([ones, levels])
    system = np.block([[bending(levels), line.T], [line, np.zeros((2, 2))]])
    return np.linalg.solve(system, [*(bending(z) @ forces), forces.sum(), forces @ z])[:-2]


@pytest.mark.parametrize("height", [1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 6.0])
@pytest.mark.parametrize("spacing", [0.5, 0.9, 1.4])
def test_no_waler_under_a_continuous_beam_takes_more_than_is_checked(height, spacing):
    checked = steps(checks(run(height, **LAYOUT | {"waler_spacing": spacing}))["waler_bending"])["q_k"]
    found = []
    for spans, below, above in itertools.product(range(1, 13), (0, 1 / 6, 1 / 3), (0, 1 / 3)):
        span = height / (below + spans + above)
        if span <= spacing:
            found.append(reactions(height, span * (below + np.arange(spans + 1))).max())
    assert 0.6 * checked < max(found) <= checked


def test_a_tie_takes_the_middle_reaction_of_the_waler():
    tie = checks(run(4.0, **LAYOUT))["anchor"]
    assert (tie.demand, tie.capacity) == approx((1.25 * 69, 90))


def test_the_flatness_check_adds_the_three_deflections():
    sheet = 5 * 46 * 0.25**4 / (384 * 7.3336e6 * 0.021**3 / 12)
    beam = 5 * 11.5 * 1.2**4 / (384 * 450)
    waler = 5 * 69 / (384 * 865.2)
    found = checks(run(4.0, **LAYOUT, flatness_line=7))
    assert (found["flatness"].demand, found["flatness"].capacity) == approx(
        (1000 * (sheet + beam + waler), 3)
    )
    assert (found["sheet_flatness"].demand, found["sheet_flatness"].capacity) == approx((1000 * sheet, 2))


@pytest.mark.parametrize(
    ("distance", "line", "expected"),
    [(0.05, 5, 5), (1, 5, 10), (2, 5, 12), (4, 6, 10), (1.29, 6, 5), (1.3, 6, 6), (7, 7, 12), (20, 7, 20)],
)
def test_the_flatness_tolerance_is_interpolated_and_rounded(distance, line, expected):
    assert tolerance(distance, line) == expected


def test_the_frame_is_in_equilibrium_at_any_anchor_angle():
    found = values(run(1.5, **FRAME))
    assert (found["resultant"], found["lever_arm"]) == approx((28.125, 0.5))
    assert found["rear_reaction"] == approx(14.0625)
    assert found["front_reaction"] == approx(28.125 / math.sqrt(3) - 14.0625)
    assert found["anchor_tension"] == approx(28.125 * 2 / math.sqrt(3))
    assert found["safety"] == approx(2 / math.sqrt(3))
    assert found["min_anchor_angle"] == approx(26.565, abs=1e-3)


@pytest.mark.parametrize(("angle", "status"), [(26.6, "pass"), (26.5, "fail")])
def test_the_frame_lifts_below_the_least_angle(angle, status):
    assert run(1.5, **FRAME | {"anchor_angle": angle}).status == status


@pytest.mark.parametrize(("base", "warned"), [(1.29, True), (1.31, False)])
def test_a_frame_that_a_slower_pour_would_lift_gets_a_warning(base, warned):
    # An even pressure acts at 0.75 m, and needs a base of 0.75 / tan 30° = 1.30 m.
    notes = run(1.5, **FRAME | {"frame_base": base}).notes
    assert any("slower pour raises" in str(note) for note in notes) == warned


@pytest.mark.parametrize(("pivot", "expected"), [(0.49, []), (0.51, ["rear_foot"])])
def test_a_resultant_below_the_pivot_needs_the_rear_foot_held(pivot, expected):
    assert causes(run(1.5, **FRAME, frame_pivot_height=pivot)) == expected
