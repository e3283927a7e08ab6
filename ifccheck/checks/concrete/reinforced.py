"""A pier with the same vertical reinforcement at both faces."""

from __future__ import annotations

from typing import NamedTuple

from ifccheck.checks.concrete import joints, proofs
from ifccheck.checks.concrete.actions import ConcretePier, SectionForces
from ifccheck.checks.concrete.bars import Steel, steel_of
from ifccheck.checks.concrete.construction import (
    BAR_DIAMETER,
    COVER,
    CREEP_RATIO,
    REINFORCEMENT,
    Construction,
)
from ifccheck.checks.concrete.trial import Trial, concentrated, foot, least_sizes, turned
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


def reinforced(wall: Construction, member: ConcretePier, f_ck: float, steel: Steel | None) -> Trial:
    """With this steel, or with the minimum. A column has at least its corner bars in either case."""
    concrete, depth = strength(f_ck, wall.edition, plain=False), member.depth
    trial = Trial(wall, member, concrete, used=[COVER, REINFORCEMENT, BAR_DIAMETER])
    slenderness = [_slenderness(member, concrete, forces.n, depth) for forces in member.forces]
    trial.minimum = Calc(concrete.compression)
    usual = _wall_minimum(trial.minimum, trial, slenderness[0].slender)
    trial.least_area = least = _raised_minimum(trial.minimum, trial, usual)
    # The steel for the cracking moment is demanded, but never taken for granted.
    steel = steel or steel_of(usual, wall.keys.bar_diameter)
    if member.column:
        steel = Steel(max(steel.area, CORNER_BARS / member.pier.length), max(steel.diameter, CORNER_DIAMETER))
    trial.steel = steel
    section = CrossSection(depth, trial.bar_axis, concrete.f_cd, steel.area)
    for forces, slim in zip(member.forces, slenderness, strict=True):
        _top(trial, forces, section)
        trial.bending += _span(trial, forces, Calc(forces.span), forces.n, forces.m, section, slim)
        if member.sheared:
            _shear(trial, forces, steel.area)
    if member.narrow:
        calc, n = turned(member)
        length = member.pier.length
        across = CrossSection(
            length, wall.bar_axis(length, steel.diameter), concrete.f_cd, CORNER_BARS / depth
        )
        _span(trial, member.forces[0], calc, n, 0.0, across, _slenderness(member, concrete, n, length))
    foot(trial)
    concentrated(trial)
    joints.check(trial)
    least_sizes(trial)
    trial.at_least(rules.LEAST_STEEL, steel.area, least, "cm²/m")
    most = rules.MOST_STEEL
    trial.limits.append(Limit(most.title, steel.area, "<=", a_s_max(depth), "cm²/m", most))
    return trial


def _slenderness(member: ConcretePier, concrete: DesignStrength, n: float, t: float) -> _Slenderness:
    calc = Calc(concrete.compression)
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


def _top(trial: Trial, forces: SectionForces, section: CrossSection) -> None:
    # Without a moment there, the section at mid-height is worse in every way.
    if forces.m_top or forces is trial.member.forces[0]:
        calc, n = Calc(forces.top, trial.concrete.compression), forces.n_top
        demand = bending.m_ed(calc, trial.wall.edition, forces.m_top, n, section.depth, trial.member.l_0)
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
    capacity = bending.m_rd(resistance, section, n)
    demand = bending.m_ed(first, trial.wall.edition, m, n, section.depth, l_0)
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
    ends = [(forces.v_top, forces.n_top, True)]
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
    section = CrossSection(trial.member.depth, trial.bar_axis, trial.concrete.f_cd, steel.area)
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
