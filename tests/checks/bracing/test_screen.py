import pytest
from hypothesis import given
from hypothesis import strategies as st

from ifccheck.checks.bracing.masonry import masonry_proof
from ifccheck.checks.bracing.pier import Effects, LoadedPier
from ifccheck.checks.bracing.screen import screened
from ifccheck.checks.masonry.resistance import VerticalResistance
from ifccheck.core.case import Load
from tests.support.masonry import silicate, wall


def effects(size):
    return st.lists(st.floats(-size, size), min_size=10, max_size=10).map(Effects._make)


@given(
    st.floats(0.8, 8),
    st.floats(20, 900),
    effects(10),
    effects(30),
    st.floats(0, 20),
    st.sampled_from([silicate(2.0, strength_class=2), silicate(9.4), silicate(5.0, strength_class=None)]),
    st.sampled_from([{}, {"shear_factor": 0.4}, {"unit_tensile_strength": 0.5}]),
)
def test_the_screen_gives_the_utilisation_of_the_full_proof(length, n, shear, moment, off, product, keys):
    case, across = wall(length=length, chase_depth=0.01, settings=keys), VerticalResistance(200, 350, 500)
    loads = Load(1.3 * n, 0.4 * n, n), Load(0.2 * n, 0, 0.1 * n)
    loaded = LoadedPier(case, 0, length, *loads, 2.7, shear, moment, 0.6 * moment.greatest(), off)
    proof, quick = masonry_proof(loaded, product, across), screened(loaded, product, across)
    if proof.holds:
        assert quick == pytest.approx(proof.severity, rel=1e-5)
    else:
        assert quick is None or quick > 1
