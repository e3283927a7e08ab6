"""One shear wall under given forces."""

from __future__ import annotations

from ifccheck.checks.bracing import figures, texts
from ifccheck.checks.bracing.concrete import concrete_proof, is_reinforced, moment_across
from ifccheck.checks.bracing.findings import standard_of
from ifccheck.checks.bracing.keys import GivenForces
from ifccheck.checks.bracing.masonry import masonry_proof
from ifccheck.checks.bracing.pier import Effects, LoadedPier, PierProof
from ifccheck.checks.bracing.remedies import Product, ladder_of
from ifccheck.checks.concrete.family import Concrete
from ifccheck.checks.masonry.family import Masonry
from ifccheck.checks.masonry.resistance import vertical_resistance
from ifccheck.core.case import Load, WallCase
from ifccheck.core.materials import MasonryProduct
from ifccheck.core.outcome import Outcome, Reason


def alone(case: WallCase) -> Outcome:
    """The forces are facts here, so a wall that does not take them fails, as does one that is too thin."""
    given, height = case.keys(GivenForces), case.piers[0].clear_height
    load = Load(given.n_g, given.n_q, given.least_load)
    own, area = case.own_weight(), case.length * height
    # The proofs take this weight off the given load, so its safe bounds are the other way round.
    weight = Load(min(load.g, own.g_min * area), 0.0, min(load.g_min, own.g * area))
    above = Effects(abs(given.m_wind - given.v_wind * height)).greatest()
    wall = LoadedPier(
        case, 0, case.length, load, weight, height, Effects(given.v_wind), Effects(given.m_wind), above
    )
    ladder = ladder_of(case.material)
    for product in ladder.products[: ladder.own]:
        if (proof := _proof(wall, product)).holds:
            break
    conditions: list[Reason] = [*proof.conditions]
    if proof.holds and product is not ladder.products[0]:
        conditions.insert(0, texts.stronger([(case.material.name, product)]))
    return Outcome(
        checks=proof.checks,
        standard=standard_of([case.material]),
        failures=(Masonry() if isinstance(product, MasonryProduct) else Concrete()).run(case).failures,
        conditions=conditions,
        inputs=figures.pier_inputs(wall, product, "project", "project" if ladder.own == 1 else "assumed"),
        values=figures.pier_values(wall, "project"),
    )


def _proof(wall: LoadedPier, product: Product) -> PierProof:
    if isinstance(product, MasonryProduct):
        return masonry_proof(wall, product, vertical_resistance(wall.case, 0, product))
    reinforced = is_reinforced(wall.case, product)
    return concrete_proof(wall, product, reinforced, moment_across(wall.case, wall.pier, reinforced))
