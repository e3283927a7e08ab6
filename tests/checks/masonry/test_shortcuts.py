"""What spares a search its work changes no answer."""

from dataclasses import replace

from hypothesis import given, settings

from ifccheck.checks.masonry import general
from ifccheck.checks.masonry.family import Masonry
from ifccheck.core.case import Soil
from tests.checks.masonry.test_properties import walls


def loaded(case, factor):
    loads = [replace(pier.load, g=pier.load.g * factor) for pier in case.piers]
    return replace(
        case, piers=tuple(replace(p, load=load) for p, load in zip(case.piers, loads, strict=True))
    )


@settings(max_examples=60, derandomize=True, deadline=None)
@given(walls)
def test_a_wall_that_only_just_surely_fails_does_not_hold(case):
    low, high = 1.0, 1e7
    if not Masonry().surely_fails(loaded(case, high)):
        return
    for _ in range(20):
        middle = (low * high) ** 0.5
        low, high = (low, middle) if Masonry().surely_fails(loaded(case, middle)) else (middle, high)
    assert Masonry().run(loaded(case, high)).status in ("fail", "unverified")


@settings(max_examples=25, derandomize=True, deadline=None)
@given(walls)
def test_no_earlier_wall_shows_in_the_checks_of_the_next(case):
    for other in (
        replace(case, piers=case.piers[::-1]),
        replace(case, soil=Soil(unit_weight=15.0)),
        replace(case, layers_weight=2.0),
    ):
        Masonry().run(case)
        after = Masonry().run(other)
        general._recent.cache_clear()
        assert after.checks == Masonry().run(other).checks
