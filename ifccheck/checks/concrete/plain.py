"""A pier without reinforcement."""

from __future__ import annotations

import math

from ifccheck.checks.concrete import joints, rules
from ifccheck.checks.concrete.actions import ConcretePier, SectionForces
from ifccheck.checks.concrete.details import Details
from ifccheck.checks.concrete.strength import strength
from ifccheck.checks.concrete.trial import Trial, concentrated, foot, imperfection, least_sizes, turned
from ifccheck.core.outcome import Limit
from ifccheck.core.steps import Calc


def plain(wall: Details, member: ConcretePier, f_ck: float) -> Trial:
    trial = Trial(wall, member, strength(f_ck, old=wall.old, plain=True))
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
        Limit(slender.title, slenderness, "<=", 85.0 if wall.old else 86.0, "", slender),
        Limit(ductile.title, greatest / depth, "<", 0.4, "", ductile),
    )
    return trial


def _eccentricity(calc: Calc, member: ConcretePier, n: float, m: float) -> float:
    e_i = imperfection(calc, member)
    if n > 1e-6:
        return calc.step("e_tot", "M / N + e_i", "m", rules.IMPERFECTION, M=m, N=n, e_i=e_i)
    # A moment without a force lies outside every section.
    return calc.given("e_tot", member.depth if m else e_i, "m", rules.IMPERFECTION)


def _top(trial: Trial, forces: SectionForces) -> float:
    calc = Calc(forces.top, trial.concrete.compression)
    e_tot = _eccentricity(calc, trial.member, forces.n_top, forces.m_top)
    capacity = calc.step(
        "N_Rd",
        "1000 * t * f_cd * max(0, 1 - 2 * e_tot / t)",
        "kN/m",
        rules.PLAIN_SECTION,
        t=trial.member.depth,
        f_cd=trial.concrete.f_cd,
        e_tot=e_tot,
    )
    trial.check("top", forces.n_top, capacity, calc, forces)
    return e_tot


def _buckling(trial: Trial, forces: SectionForces, calc: Calc, n: float, m: float, t: float) -> float:
    calc.steps += trial.concrete.compression.steps
    e_tot = _eccentricity(calc, trial.member, n, m)
    phi = calc.step(
        "Phi",
        "max(0, min(1.14 * (1 - 2 * e_tot / t) - 0.02 * l_0 / t, 1 - 2 * e_tot / t))",
        "",
        rules.PLAIN_BUCKLING,
        e_tot=e_tot,
        t=t,
        l_0=trial.member.pier.clear_height,
    )
    capacity = calc.step(
        "N_Rd", "1000 * t * f_cd * Phi", "kN/m", rules.PLAIN_BUCKLING, t=t, f_cd=trial.concrete.f_cd, Phi=phi
    )
    trial.check("buckling", n, capacity, calc, forces)
    return e_tot


def _shear(trial: Trial, forces: SectionForces, e_tot: float) -> None:
    """The greatest shear on the least compressed depth, which covers every section between the two."""
    member, concrete, rule = trial.member, trial.concrete, rules.PLAIN_SHEAR
    calc = Calc(forces.shear, concrete.tension)
    t_cc = calc.step(
        "t_cc",
        "max(0, min(t - 2 * e_tot, t_f))",
        "m",
        rule,
        t=member.depth,
        e_tot=e_tot,
        t_f=member.foot_depth,
    )
    capacity = 0.0
    if t_cc > 0:
        sigma = calc.step("sigma_cp", "N_top / t_cc / 1000", "N/mm²", rule, N_top=forces.n_top, t_cc=t_cc)
        formula = "f_cd - 2 * sqrt(f_ctd * (f_ctd + f_cd))"
        limit = calc.step("sigma_c_lim", formula, "N/mm²", rule, f_cd=concrete.f_cd, f_ctd=concrete.f_ctd)
        f_cvd = calc.step(
            "f_cvd",
            "sqrt(max(0, f_ctd**2 + sigma_cp * f_ctd - (max(0, sigma_cp - sigma_c_lim) / 2)**2))",
            "N/mm²",
            rule,
            f_ctd=concrete.f_ctd,
            sigma_cp=sigma,
            sigma_c_lim=limit,
        )
        capacity = calc.step("V_Rd", "1000 * f_cvd * t_cc / 1.5", "kN/m", rule, f_cvd=f_cvd, t_cc=t_cc)
    else:
        calc.given("V_Rd", capacity, "kN/m", rule)
    trial.check("shear", max(forces.v_top, forces.v_foot), capacity, calc, forces)
