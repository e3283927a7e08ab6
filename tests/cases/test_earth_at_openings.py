"""The earth before a window presses on the piers beside it, in every family that checks them."""

import pytest

from tests.support.cases import cellar, keys
from tests.support.houses import CONCRETE, KS, run

SITE = {"ground_level": "-1.2 m"}  # 1.5 m of fill, below the sills


def steps(material, symbol, **project):
    """The pier of 1 m in the middle stands for 2.5 m of wall."""
    model, walls = cellar(material, t=0.3)
    model.opening(walls["S"], 1.0, 1.0, 1.8, 0.5)
    model.opening(walls["S"], 3.0, 2.0, 1.8, 0.5)
    wall = run(model, site=SITE, bracing={"waived": True}, **project)[1]["S"]
    return [step.value for check in wall.checks for step in check.steps if step.symbol == symbol]


@pytest.mark.parametrize("material", [KS, CONCRETE])
def test_the_strip_takes_the_pressure_of_half_of_each_opening(material):
    # At rest, e = 0.5 · 20 · 1.5 = 15 kN/m² at the foot. Of its 11.25 kN/m, 0.5 m / 2.5 m go to the top.
    found = steps(material, "B_Ed", soil={"pressure": "at_rest", "surcharge": "0 kN/m²"})
    assert max(found) == pytest.approx(2.5 * 1.35 * 9, rel=0.001)


def test_so_does_the_least_load_of_the_simplified_method():
    found = steps(KS, "n_req", walls=keys("S", g_k="70 kN/m"))
    assert max(found) == pytest.approx(2.5 * 20 * 2.5 * 1.5**2 / (20 * 0.3), rel=0.001)
