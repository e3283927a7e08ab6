"""A pier without reinforcement."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial

from ifccheck.checks.concrete import joints, proofs
from ifccheck.checks.concrete.actions import ConcretePier, SectionForces, most_eccentric, turned
from ifccheck.checks.concrete.bearings import concentrated, foot
from ifccheck.checks.concrete.construction import Construction
from ifccheck.checks.concrete.sizes import sizes
from ifccheck.checks.concrete.trial import Trial
from ifccheck.codes.concrete import plain as section_12
from ifccheck.codes.concrete import rules
from ifccheck.codes.concrete.analysis import e_i
from ifccheck.codes.concrete.materials import strength
from ifccheck.codes.concrete.plain import MOST_ECCENTRICITY
from ifccheck.core.outcome import Limit
from ifccheck.core.steps import Calc


def plain(wall: Construction, member: ConcretePier, f_ck: float, whole: bool = False) -> Trial:
    trial = Trial(wall, member, strength(f_ck, wall.edition, plain=True))
    return trial.do(_work(trial), None if whole else partial(plain, wall, member, f_ck, True))


def _work(trial: Trial) -> Iterator[None]:
    wall, member, greatest = trial.wall, trial.member, 0.0
    for forces in member.forces:
        e_top = _top(trial, forces)
        e_span = _buckling(trial, forces, Calc(forces.span), forces.n, forces.m, member.span_depth)
        ratio = _eccentricity(trial, forces, e_top / member.depth, e_span / member.span_depth)
        greatest = max(greatest, ratio)
        if member.sheared:
            _shear(trial, forces, max(e_top, e_span))
        yield
    if member.narrow:
        _buckling(trial, member.forces[0], *turned(member), 0.0, member.pier.length)
    foot(trial)
    concentrated(trial)
    joints.check(trial)
    sizes(trial)
    slenderness = member.l_0 * math.sqrt(12) / (member.pier.length if member.narrow else member.depth)
    trial.at_most(rules.PLAIN_SLENDERNESS, slenderness, wall.edition.lambda_max_plain, "")
    trial.limit(Limit(rules.DUCTILITY.title, greatest, "<", MOST_ECCENTRICITY, "", rules.DUCTILITY))


def _e_tot(calc: Calc, member: ConcretePier, n: float, m: float) -> float:
    calc.steps += member.buckling.steps
    return section_12.e_tot(calc, m, n, e_i(calc, member.l_0), member.depth)


def _top(trial: Trial, forces: SectionForces) -> float:
    calc, t, f_cd = Calc(forces.top, trial.concrete.compression), trial.member.depth, trial.concrete.f_cd
    e_tot = _e_tot(calc, trial.member, forces.n_top, forces.m_top)
    if capacity := section_12.n_rd_section(calc, t, f_cd, e_tot):
        trial.check(proofs.TOP, forces.n_top, capacity, calc, forces, "N")
    else:
        ratio = section_12.eta_section(calc, forces.n_top, t, f_cd, e_tot)
        trial.check(proofs.TOP, ratio, calc.given("eta_max", 1, "", rules.PLAIN_SECTION), calc, forces)
    return e_tot


def _buckling(trial: Trial, forces: SectionForces, calc: Calc, n: float, m: float, t: float) -> float:
    calc.steps += trial.concrete.compression.steps
    l_0, f_cd = trial.member.l_0, trial.concrete.f_cd
    e_tot = _e_tot(calc, trial.member, n, m)
    spare = Calc(calc)
    if capacity := section_12.n_rd_buckling(calc, t, f_cd, section_12.phi(calc, e_tot, t, l_0)):
        trial.check(proofs.BUCKLING, n, capacity, calc, forces, "N")
    else:
        ratio = section_12.eta_buckling(calc, n, t, f_cd, e_tot, l_0)
        trial.check(proofs.BUCKLING, ratio, calc.given("eta_max", 1, "", rules.PLAIN_BUCKLING), calc, forces)
    # Pressure from the side can use up Phi long before the normal force comes near its resistance.
    if trial.member.sheared and n < capacity and e_tot < (e_u := section_12.e_u(spare, n, t, f_cd, l_0)):
        trial.check(proofs.ECCENTRICITY, e_tot, e_u, spare, forces, unit="m")
    return e_tot


def _eccentricity(trial: Trial, forces: SectionForces, at_top: float, in_span: float) -> float:
    """The greatest e/t along the height. It is a check where more load could bring it to its limit."""
    member, t = trial.member, trial.member.depth
    if at_top >= in_span:
        ratio, calc, n, m = at_top, Calc(forces.top), forces.n_top, forces.m_top
    else:
        ratio, calc, n, m, t = in_span, Calc(forces.span), forces.n, forces.m, member.span_depth
    imperfection = e_i(Calc(), member.l_0)
    if (found := most_eccentric(member, forces)) and found[1] > (ratio * t - imperfection) * found[2] > 0:
        calc = Calc(forces.span)
        calc.given("z", found[0], "m", rules.FORCES)
        m, n = (
            calc.given("M", found[1], "kNm/m", rules.FORCES),
            calc.given("N", found[2], "kN/m", rules.FORCES),
        )
    e_tot = _e_tot(calc, member, n, m)
    if member.sheared or max(e_tot, member.farthest + imperfection) >= MOST_ECCENTRICITY * t - 1e-9:
        trial.check(proofs.ECCENTRICITY, e_tot, section_12.e_max(calc, t), calc, forces, unit="m")
    return e_tot / t


def _shear(trial: Trial, forces: SectionForces, e_tot: float) -> None:
    """The greatest shear on the least compressed depth, which covers every section between the two."""
    member, concrete = trial.member, trial.concrete
    if e_tot >= MOST_ECCENTRICITY * member.span_depth:
        return  # the section gapes, which fails it
    calc = Calc(forces.shear, concrete.tension)
    t_cc = section_12.t_cc(calc, member.span_depth, e_tot, member.foot_depth)
    # A section without shear strength is crushed, and fails at the top or the foot.
    if f_cvd := section_12.f_cvd(calc, concrete, forces.n_top, t_cc):
        capacity = section_12.v_rd(calc, f_cvd, t_cc)
        trial.check(proofs.SHEAR, max(forces.v_top, forces.v_foot), capacity, calc, forces, "V")
