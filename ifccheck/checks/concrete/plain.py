"""A pier without reinforcement."""

from __future__ import annotations

import math

from ifccheck.checks.concrete import joints, proofs
from ifccheck.checks.concrete.actions import ConcretePier, SectionForces
from ifccheck.checks.concrete.construction import Construction
from ifccheck.checks.concrete.trial import Trial, concentrated, foot, least_sizes, turned
from ifccheck.codes.concrete import plain as section_12
from ifccheck.codes.concrete import rules
from ifccheck.codes.concrete.analysis import e_i
from ifccheck.codes.concrete.materials import strength
from ifccheck.core.outcome import Limit
from ifccheck.core.steps import Calc


def plain(wall: Construction, member: ConcretePier, f_ck: float) -> Trial:
    trial = Trial(wall, member, strength(f_ck, wall.edition, plain=True))
    depth, pier = member.depth, member.pier
    greatest = 0.0
    for forces in member.forces:
        e_top = _top(trial, forces)
        e_span = _buckling(trial, forces, Calc(forces.span), forces.n, forces.m, depth)
        greatest = max(greatest, e_top, e_span)
        if member.sheared:
            _shear(trial, forces, max(e_top, e_span))
    if member.narrow:
        _buckling(trial, member.forces[0], *turned(member), 0.0, pier.length)
    foot(trial)
    concentrated(trial)
    joints.check(trial)
    least_sizes(trial)
    slenderness = pier.clear_height * math.sqrt(12) / (pier.length if member.narrow else depth)
    slender, ductile = rules.PLAIN_SLENDERNESS, rules.DUCTILITY
    trial.limits += (
        Limit(slender.title, slenderness, "<=", wall.edition.lambda_max_plain, "", slender),
        Limit(ductile.title, greatest / depth, "<", section_12.MOST_ECCENTRICITY, "", ductile),
    )
    return trial


def _top(trial: Trial, forces: SectionForces) -> float:
    calc, t = Calc(forces.top, trial.concrete.compression), trial.member.depth
    e_tot = section_12.e_tot(calc, forces.m_top, forces.n_top, e_i(calc, trial.member.l_0), t)
    capacity = section_12.n_rd_section(calc, t, trial.concrete.f_cd, e_tot)
    trial.check(proofs.TOP, forces.n_top, capacity, calc, forces, "N")
    return e_tot


def _buckling(trial: Trial, forces: SectionForces, calc: Calc, n: float, m: float, t: float) -> float:
    calc.steps += trial.concrete.compression.steps
    l_0 = trial.member.l_0
    e_tot = section_12.e_tot(calc, m, n, e_i(calc, l_0), trial.member.depth)
    capacity = section_12.n_rd_buckling(calc, t, trial.concrete.f_cd, section_12.phi(calc, e_tot, t, l_0))
    trial.check(proofs.BUCKLING, n, capacity, calc, forces, "N")
    return e_tot


def _shear(trial: Trial, forces: SectionForces, e_tot: float) -> None:
    """The greatest shear on the least compressed depth, which covers every section between the two."""
    member, concrete = trial.member, trial.concrete
    calc = Calc(forces.shear, concrete.tension)
    t_cc = section_12.t_cc(calc, member.depth, e_tot, member.foot_depth)
    if t_cc > 0:
        capacity = section_12.v_rd(calc, section_12.f_cvd(calc, concrete, forces.n_top, t_cc), t_cc)
    else:
        capacity = calc.given("V_Rd", 0.0, "kN/m", rules.PLAIN_SHEAR)
    trial.check(proofs.SHEAR, max(forces.v_top, forces.v_foot), capacity, calc, forces, "V")
