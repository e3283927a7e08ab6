import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import ifccheck
from ifccheck.checks.bracing import family
from ifccheck.checks.bracing.masonry import masonry_proof
from ifccheck.checks.bracing.pier import Effects, LoadedPier
from ifccheck.checks.bracing.screen import screened
from ifccheck.checks.masonry.resistance import VerticalResistance
from ifccheck.core.case import Load
from tests.support.houses import house
from tests.support.masonry import silicate, wall


def effects(size):
    return st.lists(st.floats(-size, size), min_size=10, max_size=10).map(Effects._make)


@given(
    st.floats(0.8, 8),
    st.floats(20, 900),
    effects(10),
    st.sampled_from([10, 30, 300]).flatmap(effects),
    st.floats(0, 20),
    st.sampled_from([silicate(2.0, strength_class=2), silicate(9.4), silicate(5.0, strength_class=None)]),
    st.sampled_from([None, VerticalResistance(200, 350, 500)]),
    st.sampled_from([{}, {"shear_factor": 0.4}, {"unit_tensile_strength": 0.5}]),
)
def test_the_screen_gives_the_utilisation_of_the_full_proof(
    length, n, shear, moment, off, product, across, keys
):
    case = wall(length=length, chase_depth=0.01, settings=keys)
    loads = Load(1.3 * n, 0.4 * n, n), Load(0.2 * n, 0, 0.1 * n)
    loaded = LoadedPier(case, 0, length, *loads, 2.7, shear, moment, 0.6 * moment.greatest(), off)
    proof, quick = masonry_proof(loaded, product, across), screened(loaded, product, across)
    assume(quick is not None)
    assert max(quick) == pytest.approx(proof.severity, rel=1e-4)
    if quick[0] > quick[1] and not proof.holds:
        bonded = masonry_proof(loaded, product, across, may_bond=True)
        assert bonded.severity == pytest.approx(proof.severity)


def test_a_shear_wall_that_cannot_be_written_down_leaves_the_bracing_unverified(monkeypatch):
    model, _ = house(2)
    assert ifccheck.check(model.file).buildings[0].verdicts["bracing"].status in ("pass", "conditional")
    monkeypatch.setattr(family, "_within", lambda *_: 1 / 0)
    results = ifccheck.check(model.file)
    assert (results.buildings[0].verdicts["bracing"].status, results.walls[0].verdicts) == ("unverified", {})
