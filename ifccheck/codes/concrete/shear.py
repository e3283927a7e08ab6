"""6.2.2: shear without links."""

from __future__ import annotations

from ifccheck.codes.concrete import rules
from ifccheck.codes.concrete.materials import DesignStrength
from ifccheck.core.steps import Calc


def d_wall(calc: Calc, t: float, d_1: float) -> float:
    """The effective depth, in m."""
    return calc.step("d", "t - d_1", "m", rules.SHEAR, t=t, d_1=d_1)


def d_core(calc: Calc, t_f: float) -> float:
    """That of the starter bars in the depth that bears at the foot, in m."""
    return calc.step("d", "0.9 * t_f", "m", rules.SHEAR, t_f=t_f)


def v_rd_c(calc: Calc, concrete: DesignStrength, a_s: float, n: float, t: float, d: float) -> float:
    """(6.2a) and (6.2b), in kN/m."""
    rule, f_ck = rules.SHEAR, concrete.f_ck
    k = calc.step("k", "min(2, 1 + sqrt(0.2 / d))", "", rule, d=d)
    rho = calc.step("rho_l", "min(0.02, a_s / (10000 * d))", "", rule, a_s=a_s, d=d)
    sigma = calc.step(
        "sigma_cp", "min(N / (1000 * t), 0.2 * f_cd)", "N/mm²", rule, N=n, t=t, f_cd=concrete.f_cd
    )
    v_c = calc.step(
        "v_c", "0.10 * k * (100 * rho_l * f_ck)**(1 / 3)", "N/mm²", rule, k=k, rho_l=rho, f_ck=f_ck
    )
    if concrete.edition.least_shear:
        v_c = v_min(calc, v_c, k, d, f_ck)
    return calc.step(
        "V_Rd_c", "1000 * (v_c + 0.12 * sigma_cp) * d", "kN/m", rule, v_c=v_c, sigma_cp=sigma, d=d
    )


def v_min(calc: Calc, v_c: float, k: float, d: float, f_ck: float) -> float:
    """`v_c`, raised to (6.3aDE) or (6.3bDE), in N/mm²."""
    kappa = max(0.0375, min(0.0525, 0.0525 - 0.075 * (d - 0.6)))
    formula = "max(v_c, kappa / 1.5 * k**1.5 * sqrt(f_ck))"
    return calc.step("v_c", formula, "N/mm²", rules.LEAST_SHEAR, v_c=v_c, kappa=kappa, k=k, f_ck=f_ck)
