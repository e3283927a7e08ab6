"""What spares a search its work changes no answer."""

import copy
from dataclasses import replace

from hypothesis import assume, given, settings
from hypothesis import strategies as st

import ifccheck
from ifccheck.checks.masonry import general
from ifccheck.checks.masonry.family import Masonry
from ifccheck.checks.masonry.member import MasonryPier
from ifccheck.checks.masonry.strip import recorded
from ifccheck.checks.masonry.traits import envelope, traits_of
from ifccheck.codes.masonry import node_moments
from ifccheck.core.case import Load, OffAxisLoad
from tests.checks.masonry.test_properties import between, walls
from tests.support.houses import causes, house, run, with_loads
from tests.support.masonry import node, silicate
from tests.support.masonry import run as masonry_run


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


def load(most):
    return st.builds(
        lambda g, q, share: Load(g, q, g * share), between(0, most), between(0, most / 3), between(0, 1)
    )


@st.composite
def rich_walls(draw):
    """With all that the general method reads: sides, the slab's own load, and loads beside the axis."""
    case = draw(walls)
    pier, side = case.piers[0], draw(st.sampled_from([0, 1, -1]))

    def sided(node):
        return replace(node, spans=tuple(replace(s, side=side * (-1) ** i) for i, s in enumerate(node.spans)))

    beside = st.builds(OffAxisLoad, load(30), between(-0.1, 0.1), st.booleans())
    pier = replace(
        pier,
        top=sided(pier.top),
        foot=sided(pier.foot),
        load=draw(load(20) | load(300)),
        slab_load=draw(load(15)),
        carried_area=draw(between(0, 2)),
        off_axis=tuple(draw(st.lists(beside, max_size=2))),
    )
    return replace(case, piers=(pier,))


@settings(max_examples=400)
@given(rich_walls())
def test_every_strip_has_the_same_figures_with_its_steps_and_without(case):
    m = MasonryPier.of(case, 0)
    assume(m.a > 0)
    for traits in (traits_of(case.material.masonry[0]), envelope([silicate(1.4), silicate(9.0)])):
        for strip in general.strips(m, traits):
            assert [found for found, _ in recorded(strip.case)] == strip.sections + strip.shears


def test_a_wall_whose_steps_disagree_with_its_figures_gets_no_verdict(monkeypatch):
    model, _ = house(1, width=8.0, depth=7.0)  # beyond the simplified method's span of 6 m
    assert {(wall.status, wall.rests_on) for wall in run(model)[1].values()} == {
        ("pass", ("masonry.general_method",))
    }
    monkeypatch.setattr(node_moments, "m_m", lambda *_: 1.0)
    assert {(wall.status, *causes(wall)) for wall in ifccheck.check(model.file, with_loads()).walls} == {
        ("unverified", "error")
    }


def test_a_copy_of_an_outcome_has_its_steps():
    found = masonry_run(top=node("end", 7.0), g=50, q=10)
    assert found.rests_on
    for check, copied in zip(found.checks, copy.deepcopy(found).checks, strict=True):
        assert [step.value for step in copied.steps] == [step.value for step in check.steps]
