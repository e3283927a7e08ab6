"""Seeded properties of random walls. docs/concrete.md lists the exceptions that they leave out."""

import math
import os
from dataclasses import replace
from random import Random

import pytest

from ifccheck.checks.concrete.family import Concrete
from ifccheck.core.case import Load, Node, OffAxisLoad, PointLoad, Span
from ifccheck.core.sources import Sourced
from ifccheck.run.families import Families
from ifccheck.run.judge import Judge
from ifccheck.run.remedies import find_remedies
from tests.support.concrete import OLD, material, pier, wall

RANK = {"pass": 0, "conditional": 1, "fail": 2}
PLAIN = {key: Sourced(value, "project") for key, value in (("reinforcement", 0), ("splitting_steel", True))}
WALLS = int(os.environ.get("IFCCHECK_RANDOM_WALLS", "15"))


def random_wall(random):
    pick = random.choice
    t, h = pick([0.12, 0.16, 0.2, 0.24, 0.3]), random.uniform(2, 4.5)
    g, q = pick([0, 10, 40, 150, 600]) * random.random(), pick([0, 20, 200]) * random.random()
    beam = PointLoad(400 * random.random(), 100, 0.3, 0.1, 0.5, Load(g, q, g))
    sides, fill = pick([2, 2, 3, 4]), h * pick([0, 0, 0.5, 1.1])
    one = pier(
        g,
        q,
        h,
        length=pick([0.4, 2, 8]),
        top=Node(pick(["end", "intermediate", "roof", "centred"]), t * pick([0.6, 1]), (Span(6), Span(3))),
        foot=Node("ground", t),
        slab_load=Load(min(g, 25), min(q, 10), min(g, 25)),
        held_sides=sides,
        held_length=random.uniform(0.8, 6) if sides > 2 else None,
        fill_height=fill,
        water_height=fill * pick([0, 0.5]),
        wind=pick([0, 0.6, 1.5]),
        point_loads=pick([(), (), (), (beam,)]),
        off_axis=pick([(), (), (OffAxisLoad(Load(g / 2, 0, g / 2), pick([-0.03, 0.03])),)]),
    )
    return wall(
        one,
        t=t,
        f_ck=pick([None, 20, 25, 30]),
        reinforced=pick([False, True]),
        weight=25,
        codes=pick([None, None, OLD]),
        **pick([{}, {}, {}, {"double_wall": True}, {"cantilever": True, "footing_designed": True}]),
        **pick([{}, {}, {"reinforcement": 0}, {"reinforcement": random.uniform(1.5, 12)}]),
    )


def with_pier(case, **changes):
    return replace(case, piers=(replace(case.piers[0], **changes),))


def more_imposed_load(case, one, k):
    points = tuple(replace(point, q=point.q * k) for point in one.point_loads)
    return with_pier(case, load=replace(one.load, q=one.load.q * k + 10 * k), point_loads=points)


def taller(case, one, k):
    # Behind the same low fill, its greater weight would help.
    return with_pier(case, clear_height=one.clear_height * k, fill_height=one.fill_height * k)


def longer_span(case, one, k):
    return with_pier(case, top=replace(one.top, spans=(Span(6 * k), Span(3))))


def thinner(case, one, k):
    t = case.thickness / k**0.3
    given = case.settings.get("reinforcement")
    # A thinner wall has a smaller minimum, and may cease to be a column.
    if (given and given.value) or one.length < 4 * case.thickness:
        return case
    return with_pier(
        replace(case, thickness=t),
        top=replace(one.top, bearing_depth=one.top.bearing_depth / k**0.3),
        foot=Node("ground", t),
    )


def weaker(case, one, k):
    known = len(case.material.concrete) == 1
    # Weaker concrete cracks earlier, so a wall that is mainly bent has a smaller minimum.
    given = case.settings.get("reinforcement")
    if not known or (given and given.value):
        return case
    return replace(case, material=material(16, case.material.reinforced, 25))


def less_steel(case, one, k):
    given = case.settings.get("reinforcement")
    return case.changed({"reinforcement": Sourced(given.value / k, "project")}) if given else case


WORSE = {
    "imposed load": more_imposed_load,
    "height": taller,
    "span": longer_span,
    "wind": lambda case, one, k: with_pier(case, wind=one.wind * k + 0.2),
    "fill": lambda case, one, k: with_pier(case, fill_height=one.fill_height * k + 0.3),
    "water": lambda case, one, k: with_pier(case, water_height=one.water_height * k + 0.3),
    "cross walls": lambda case, one, k: with_pier(case, held_length=one.held_length and one.held_length * k),
    "thickness": thinner,
    "strength": weaker,
    "bearing": lambda case, one, k: with_pier(
        case, top=replace(one.top, bearing_depth=one.top.bearing_depth / k)
    ),
    "steel": less_steel,
}


@pytest.mark.parametrize("name", WORSE)
def test_a_worse_wall_never_gets_a_better_verdict(name):
    for seed in range(WALLS):
        case = random_wall(Random(f"{name} {seed}"))
        walls = [case, *(WORSE[name](case, case.piers[0], k) for k in (1.15, 2.5))]
        ranks = [RANK[Concrete().run(each).status] for each in walls]
        assert ranks == sorted(ranks), seed


@pytest.mark.parametrize("name", [name for name in WORSE if name != "steel"])
def test_a_worse_plain_wall_never_works_less_hard(name):
    """A verdict changes seldom, and the utilisation with every step."""
    rose = 0
    for seed in range(3 * WALLS):
        case = random_wall(Random(seed))
        case = replace(case, material=material(25, weight=25), settings=PLAIN)
        before, after = (Concrete().run(each) for each in (case, WORSE[name](case, case.piers[0], 1.3)))
        if before.status == after.status == "pass":
            low, high = (max(check.severity for check in each.checks) for each in (before, after))
            assert high >= low - 1e-4, seed
            rose += high > low
    assert rose


@pytest.mark.parametrize("seed", range(2))
def test_utilisations_are_finite_and_above_one_just_where_a_wall_fails(seed):
    random, statuses = Random(seed), set()
    for _ in range(2 * WALLS):
        outcome = Concrete().run(random_wall(random))
        worst = max(check.severity for check in outcome.checks)
        assert math.isfinite(worst)
        assert outcome.pier_utilizations == [worst]
        assert (worst > 1) == (outcome.status == "fail")
        statuses.add(outcome.status)
    assert statuses == set(RANK)


def test_the_ladders_settle_every_condition():
    judge, settled = Judge(Families([Concrete()])), set()
    for seed in range(4 * WALLS):
        case = random_wall(Random(seed))
        outcome = judge.outcome(case)
        if outcome.status == "conditional":
            assert find_remedies([case], judge).remedies, seed
            settled |= {reason.cause for reason in outcome.conditions}
    assert settled >= {"reinforcement", "concrete_class", "foot_surface", "corner_bars", "splitting_steel"}
