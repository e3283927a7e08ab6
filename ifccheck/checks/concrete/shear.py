"""Shear in a reinforced wall without links."""

from __future__ import annotations

from ifccheck.checks.concrete import rules
from ifccheck.checks.concrete.actions import SectionForces
from ifccheck.checks.concrete.trial import Trial
from ifccheck.core.steps import Calc


def shear(trial: Trial, forces: SectionForces, area: float) -> None:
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
        if full_depth:
            d = calc.step("d", "t - d_1", "m", rules.SHEAR, t=t, d_1=trial.bar_axis)
        else:
            d = core_depth(calc, t)
        if demand < max(forces.v_top, forces.v_foot):
            calc.given("V_Ed", demand, "kN/m", rules.FORCES)
        trial.check("shear", demand, resistance(calc, trial, area, n, t, d), calc, forces)


def core_depth(calc: Calc, t: float) -> float:
    return calc.step("d", "0.9 * t_f", "m", rules.SHEAR, t_f=t)


def resistance(calc: Calc, trial: Trial, area: float, n: float, t: float, d: float) -> float:
    concrete, rule = trial.concrete, rules.SHEAR
    k = calc.step("k", "min(2, 1 + sqrt(0.2 / d))", "", rule, d=d)
    rho = calc.step("rho_l", "min(0.02, a_s / (10000 * d))", "", rule, a_s=area, d=d)
    sigma = calc.step(
        "sigma_cp", "min(N / (1000 * t), 0.2 * f_cd)", "N/mm²", rule, N=n, t=t, f_cd=concrete.f_cd
    )
    v_c = calc.step(
        "v_c", "0.10 * k * (100 * rho_l * f_ck)**(1 / 3)", "N/mm²", rule, k=k, rho_l=rho, f_ck=concrete.f_ck
    )
    if not trial.wall.old:
        v_c = calc.step(
            "v_c",
            "max(v_c, kappa / 1.5 * k**1.5 * sqrt(f_ck))",
            "N/mm²",
            rules.LEAST_SHEAR,
            v_c=v_c,
            kappa=max(0.0375, min(0.0525, 0.0525 - 0.075 * (d - 0.6))),
            k=k,
            f_ck=concrete.f_ck,
        )
    return calc.step(
        "V_Rd_c", "1000 * (v_c + 0.12 * sigma_cp) * d", "kN/m", rule, v_c=v_c, sigma_cp=sigma, d=d
    )
