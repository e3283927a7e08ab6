"""A pier gets the worse of tributary areas and the plate, whose figures are the former plus its shifts."""

import numpy as np
import pytest

from ifccheck.core.case import Load
from ifccheck.loads import vectors
from ifccheck.loads.governing import both, design_value, least_of, peaks, worse


def load(g_shift=0.0, q_shift=0.0, least_shift=0.0, scale=1.0):
    """By areas g = 20 + 2 and q = 8 + 1, and at least 15 kN/m."""
    found = vectors.vector(20, 8, 15) * scale
    found[[vectors.G_SURPLUS, vectors.Q_SURPLUS]] = 2 * scale, scale
    found[vectors.SHIFTS] = g_shift, q_shift, least_shift
    return found


@pytest.mark.parametrize(
    ("shifts", "g", "q"),
    [
        ((0, 0), 22, 9),
        ((-3, -1), 22, 9),
        ((0.3, 0.1), 22.3, 9.1),
        ((-1.1, 1), 20.9, 10),
        ((-1.12, 1), 22, 9),
        ((1.12, -1), 23.12, 8),
    ],
)
def test_the_figure_with_the_greater_design_value_governs_as_a_whole(shifts, g, q):
    assert worse(load(*shifts), 14.5) == Load(g, q, 14.5)
    assert design_value(load(*shifts)) == pytest.approx(1.35 * g + 1.5 * q)


def test_no_load_is_negative_and_the_least_is_no_more_than_g():
    assert (worse(load(), 30), worse(load(), -2)) == (Load(22, 9, 22), Load(22, 9, 0))
    assert (worse(load(30, -10), 0).q, worse(load(-23, 30), 0).g) == (0, 0)


def test_the_least_load_is_the_lower_of_the_two():
    assert least_of(np.array([load(least_shift=-4), load(least_shift=4)])).tolist() == [11, 15]


def test_each_figure_is_shown_at_its_own_peak():
    along = np.array([load(-5, -2, scale=2), load(30, 12), load()])
    assert peaks(along) == (1, 0, 1)
    assert peaks(along[::2]) == (0, 0, 0)
    assert both(along[0], along[1], 12, 7.5) == (Load(44, 18, 12), Load(52, 21, 7.5))
    assert both(along[0], along[1], 12, -1)[1].g_min == 0


def test_of_equal_peaks_the_first_governs_whatever_the_noise():
    assert peaks(np.array([load(), load(scale=1 + 1e-12)])) == (0, 0, 0)
