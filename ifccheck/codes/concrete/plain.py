"""Section 12: plain concrete."""

from __future__ import annotations

from ifccheck.codes.concrete import rules
from ifccheck.codes.concrete.materials import DesignStrength
from ifccheck.core.steps import Calc

MOST_ECCENTRICITY = 0.4  # e/t, 12.6.2


def n_rd_section(calc: Calc, t: float, f_cd: float, e_tot: float) -> float:
    """12.6.1 (12.2), in kN/m."""
    formula = "1000 * t * f_cd * max(0, 1 - 2 * e_tot / t)"
    return calc.step("N_Rd", formula, "kN/m", rules.PLAIN_SECTION, t=t, f_cd=f_cd, e_tot=e_tot)


def eta_section(calc: Calc, n_ed: float, t: float, f_cd: float, e_tot: float) -> float:
    """(12.2) as a sum that must stay within 1, for where N_Rd is zero."""
    formula = "N_Ed / (1000 * t * f_cd) + 2 * e_tot / t"
    return calc.step("eta", formula, "", rules.PLAIN_SECTION, N_Ed=n_ed, t=t, f_cd=f_cd, e_tot=e_tot)


def e_max(calc: Calc, t: float) -> float:
    """The greatest eccentricity, 12.6.2, in m."""
    return calc.step("e_max", "k * t", "m", rules.DUCTILITY, k=MOST_ECCENTRICITY, t=t)


def t_cc(calc: Calc, t: float, e_tot: float, t_f: float) -> float:
    """The compressed depth, 12.6.3, at most that which bears at the foot, in m."""
    return calc.step(
        "t_cc", "max(0, min(t - 2 * e_tot, t_f))", "m", rules.PLAIN_SHEAR, t=t, e_tot=e_tot, t_f=t_f
    )


def f_cvd(calc: Calc, concrete: DesignStrength, n_top: float, t_cc: float) -> float:
    """The shear strength, 12.6.3 (12.5) to (12.7), in N/mm²."""
    rule, f_ctd = rules.PLAIN_SHEAR, concrete.f_ctd
    sigma = calc.step("sigma_cp", "N_top / t_cc / 1000", "N/mm²", rule, N_top=n_top, t_cc=t_cc)
    formula = "f_cd - 2 * sqrt(f_ctd * (f_ctd + f_cd))"
    limit = calc.step("sigma_c_lim", formula, "N/mm²", rule, f_cd=concrete.f_cd, f_ctd=f_ctd)
    formula = "sqrt(max(0, f_ctd**2 + sigma_cp * f_ctd - (max(0, sigma_cp - sigma_c_lim) / 2)**2))"
    return calc.step("f_cvd", formula, "N/mm²", rule, f_ctd=f_ctd, sigma_cp=sigma, sigma_c_lim=limit)


def v_rd(calc: Calc, f_cvd: float, t_cc: float) -> float:
    """12.6.3 (12.4) with k = 1.5, in kN/m."""
    return calc.step("V_Rd", "1000 * f_cvd * t_cc / 1.5", "kN/m", rules.PLAIN_SHEAR, f_cvd=f_cvd, t_cc=t_cc)


def n_rd_buckling(calc: Calc, t: float, f_cd: float, phi: float) -> float:
    """12.6.5.2 (12.10), in kN/m."""
    return calc.step("N_Rd", "1000 * t * f_cd * Phi", "kN/m", rules.PLAIN_BUCKLING, t=t, f_cd=f_cd, Phi=phi)


def phi(calc: Calc, e_tot: float, t: float, l_0: float) -> float:
    """12.6.5.2 (12.11)."""
    formula = "max(0, min(1.14 * (1 - 2 * e_tot / t) - 0.02 * l_0 / t, 1 - 2 * e_tot / t))"
    return calc.step("Phi", formula, "", rules.PLAIN_BUCKLING, e_tot=e_tot, t=t, l_0=l_0)


def eta_buckling(calc: Calc, n_ed: float, t: float, f_cd: float, e_tot: float, l_0: float) -> float:
    """(12.10) and (12.11) as a sum that must stay within 1, for where Phi is zero."""
    n = calc.step("n", "N_Ed / (1000 * t * f_cd)", "", rules.PLAIN_BUCKLING, N_Ed=n_ed, t=t, f_cd=f_cd)
    formula = "2 * e_tot / t + max((n + 0.02 * l_0 / t) / 1.14, n)"
    return calc.step("eta", formula, "", rules.PLAIN_BUCKLING, n=n, t=t, e_tot=e_tot, l_0=l_0)


def e_u(calc: Calc, n_ed: float, t: float, f_cd: float, l_0: float) -> float:
    """(12.10) and (12.11) solved for the eccentricity at which this force buckles the wall, in m."""
    n = calc.step("n", "N_Ed / (1000 * t * f_cd)", "", rules.PLAIN_BUCKLING, N_Ed=n_ed, t=t, f_cd=f_cd)
    formula = "t / 2 * (1 - max((n + 0.02 * l_0 / t) / 1.14, n))"
    return calc.step("e_u", formula, "m", rules.PLAIN_BUCKLING, n=n, t=t, l_0=l_0)


def e_tot(calc: Calc, m: float, n: float, e_i: float, t: float) -> float:
    """12.6.5.2 (12.12), in m."""
    if n > 1e-6:
        return calc.step("e_tot", "M / N + e_i", "m", rules.IMPERFECTION, M=m, N=n, e_i=e_i)
    # A moment without a force lies outside every section.
    return calc.given("e_tot", t if m else e_i, "m", rules.IMPERFECTION)
