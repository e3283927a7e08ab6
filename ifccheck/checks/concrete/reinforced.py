"""A pier with the same vertical reinforcement at both faces."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from ifccheck.checks.concrete import joints, proofs
from ifccheck.checks.concrete.actions import ConcretePier, SectionForces, turned
from ifccheck.checks.concrete.bars import Steel, steel_of
from ifccheck.checks.concrete.bearings import concentrated, foot
from ifccheck.checks.concrete.construction import (
    BAR_DIAMETER,
    CORNER_STEEL,
    COVER,
    CREEP_RATIO,
    REINFORCEMENT,
    Construction,
)
from ifccheck.checks.concrete.proofs import ConcreteProof
from ifccheck.checks.concrete.sizes import sizes
from ifccheck.checks.concrete.trial import Trial
from ifccheck.codes.concrete import analysis, bending, detailing, rules, shear
from ifccheck.codes.concrete.detailing import CORNER_BARS, CORNER_DIAMETER, a_s_max
from ifccheck.codes.concrete.materials import DesignStrength, strength
from ifccheck.codes.concrete.section import CrossSection
from ifccheck.core.outcome import Limit
from ifccheck.core.steps import Calc

_MAINLY_BENT = 3.5  # e/t


class _Slenderness(NamedTuple):
    calc: Calc
    value: float
    limit: float
    nu: float  # the relative normal force

    @property
    def slender(self) -> bool:
        return self.value > self.limit


def reinforced(
    wall: Construction, member: ConcretePier, f_ck: float, steel: Steel | None, whole: bool = False
) -> Trial:
    """With this steel, or with the least that any reinforced wall has."""
    again = None if whole else partial(reinforced, wall, member, f_ck, steel, True)
    concrete, depth = strength(f_ck, wall.edition, plain=False), member.depth
    trial = Trial(wall, member, concrete, used=[COVER, REINFORCEMENT, BAR_DIAMETER])
    steel = steel or steel_of(detailing.a_s_least(depth), wall.keys.bar_diameter)
    trial.steel = steel = _with_corner_bars(trial, steel) if member.column else steel
    slenderness = [_slenderness(member, concrete, forces.n, member.span_depth) for forces in member.forces]
    trial.minimum = Calc(concrete.compression)
    usual = _wall_minimum(trial.minimum, trial, slenderness[0].slender)
    trial.least_area = _raised_minimum(trial.minimum, trial, usual)
    return trial.do(_work(trial, steel, slenderness), again)


def _work(trial: Trial, steel: Steel, slenderness: list[_Slenderness]) -> Iterator[None]:
    wall, member, concrete, depth = trial.wall, trial.member, trial.concrete, trial.member.depth
    rule = rules.LEAST_STEEL
    least = Limit(rule.title, steel.area, ">=", trial.least_area, "cm²/m", rule)
    trial.holds = least.holds
    yield
    section = CrossSection(depth, trial.bar_axis, concrete.f_cd, steel.area)
    span = section._replace(depth=member.span_depth, d_1=wall.bar_axis(member.span_depth, steel.diameter))
    for forces, slim in zip(member.forces, slenderness, strict=True):
        _top(trial, forces, section)
        trial.bending += _span(trial, forces, Calc(forces.span), forces.n, forces.m, span, slim)
        if any(forces is each for each in member.shearing):
            _shear(trial, forces, steel.area)
        yield
    if member.narrow:
        calc, n = turned(member)
        length = member.pier.length
        area = min(CORNER_BARS, steel.area * length) / depth
        across = CrossSection(length, wall.bar_axis(length, steel.diameter), concrete.f_cd, area)
        _span(trial, member.forces[0], calc, n, 0.0, across, _slenderness(member, concrete, n, length))
    foot(trial)
    concentrated(trial)
    joints.check(trial)
    sizes(trial)
    trial.limit(least)
    trial.at_most(rules.MOST_STEEL, steel.area, a_s_max(depth), "cm²/m")


def _with_corner_bars(trial: Trial, steel: Steel) -> Steel:
    """They count where the user confirms them, and else as a condition."""
    stated, area = trial.wall.keys.corner_bars, CORNER_BARS / trial.member.pier.length
    trial.used.append(CORNER_STEEL)
    if stated is not False and steel.area < area:
        trial.corner_bars = stated is None
        return Steel(area, max(steel.diameter, CORNER_DIAMETER))
    return Steel(steel.area, max(steel.diameter, CORNER_DIAMETER))


def _slenderness(member: ConcretePier, concrete: DesignStrength, n: float, t: float) -> _Slenderness:
    calc = Calc(concrete.compression, member.buckling)
    value = analysis.slenderness(calc, member.l_0, t)
    nu = analysis.n_rel(calc, n, t, concrete.f_cd)
    return _Slenderness(calc, value, analysis.lambda_lim(calc, nu), nu)


def _wall_minimum(calc: Calc, trial: Trial, slender: bool) -> float:
    member = trial.member
    trial.heavy = slender or detailing.is_heavily_loaded(member.n_foot, member.depth, trial.concrete.f_cd)
    return detailing.a_s_min(calc, member.n_foot, member.depth, heavy=trial.heavy)


def _raised_minimum(calc: Calc, trial: Trial, least: float) -> float:
    member, t = trial.member, trial.member.depth
    if any(f.m > _MAINLY_BENT * t * f.n or f.m_top > _MAINLY_BENT * t * f.n_top for f in member.forces):
        # Such a wall works like a slab.
        least = detailing.a_s_min_bent(calc, least, trial.concrete.f_ck, t, t - trial.bar_axis)
    return detailing.a_s_min_column(calc, least, member.pier.length) if member.column else least


def _crushed(
    trial: Trial, proof: ConcreteProof, forces: SectionForces, calc: Calc, n: float, section: CrossSection
) -> bool:
    """A section that has no moment left is judged by its normal force."""
    if n <= section.squash_load():
        return False
    trial.check(proof, n, calc.given("N_Rd", section.squash_load(), "kN/m", rules.BENDING), calc, forces, "N")
    return True


def _top(trial: Trial, forces: SectionForces, section: CrossSection) -> None:
    # Without a moment there, the section at mid-height is worse in every way.
    first = next(f for f in trial.member.forces if (f.n_top, f.m_top) == (forces.n_top, forces.m_top))
    if forces is first and (forces.m_top or forces is trial.member.forces[0]):
        calc, n = Calc(forces.top, trial.concrete.compression), forces.n_top
        demand = bending.m_ed(calc, trial.wall.edition, forces.m_top, n, section.depth, trial.member.l_0)
        if not _crushed(trial, proofs.TOP, forces, calc, n, section):
            trial.check(proofs.TOP, demand, bending.m_rd(calc, section, n), calc, forces, "M")
        trial.bending.append((n, demand))


def _span(
    trial: Trial,
    forces: SectionForces,
    calc: Calc,
    n: float,
    m: float,
    section: CrossSection,
    slim: _Slenderness,
) -> list[tuple[float, float]]:
    calc.steps += slim.calc.steps
    resistance, first, l_0 = Calc(), Calc(calc), trial.member.l_0
    demand = bending.m_ed(first, trial.wall.edition, m, n, section.depth, l_0)
    if _crushed(trial, proofs.BENDING, forces, first, n, section):
        return [(n, demand)]
    capacity = bending.m_rd(resistance, section, n)
    trial.check(proofs.BENDING, demand, capacity, Calc(first, resistance), forces, "M")
    if slim.slender:
        trial.used.append(CREEP_RATIO)
        k_r = analysis.k_r(calc, section.area, section.depth, section.f_cd, slim.nu)
        k_phi = analysis.k_phi(calc, trial.concrete.f_ck, slim.value, trial.wall.creep_ratio)
        e_2 = analysis.e_2(calc, k_r, k_phi, section.depth - section.d_1, l_0)
        second = analysis.m_ed_second_order(calc, m, n, analysis.e_i(calc, l_0), e_2)
        trial.check(proofs.BUCKLING, second, capacity, Calc(calc, resistance), forces, "M")
        demand = max(demand, second)
    return [(n, demand)]


def _shear(trial: Trial, forces: SectionForces, area: float) -> None:
    """At the supports, with no relief for the load next to them."""
    member = trial.member
    whole = member.foot_depth == member.depth
    ends = [] if member.cantilever else [(forces.v_top, forces.n_top, True)]
    # Equal ends differ only in the normal force, which is least at the top.
    if forces.v_foot > forces.v_top or not whole:
        ends.append((forces.v_foot, forces.n, whole))
    for demand, n, full_depth in ends:
        calc = Calc(forces.shear, trial.concrete.compression)
        t = member.depth if full_depth else member.foot_depth
        d = shear.d_wall(calc, t, trial.bar_axis) if full_depth else shear.d_core(calc, t)
        if demand < max(forces.v_top, forces.v_foot):
            calc.given("V_Ed", demand, "kN/m", rules.FORCES)
        trial.check(
            proofs.SHEAR, demand, shear.v_rd_c(calc, trial.concrete, area, n, t, d), calc, forces, "V"
        )


def needed_steel(trial: Trial, steel: Steel) -> Calc:
    """Ends in what bending and buckling need at each face, whatever the minimum is."""
    t = trial.member.span_depth
    section = CrossSection(t, trial.wall.bar_axis(t, steel.diameter), trial.concrete.f_cd, steel.area)
    best, most = Calc(), -1.0
    # The likeliest first, so that the others cost one look each.
    for n, m in sorted(set(trial.bending), key=lambda pair: 0.3 * section.depth * pair[0] - pair[1]):
        calc = Calc()
        area = bending.a_s_req(calc, section, n, m)
        if area is None:
            calc = Calc()
            area = calc.given("a_s_req", section.area_for(n, m, max(most, 0.0)), "cm²/m", rules.BENDING)
        if area > most:
            best, most = calc, area
    return best
