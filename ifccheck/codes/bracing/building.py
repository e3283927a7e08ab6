"""Actions on a whole building, and its stability. Lengths in m, forces in kN, EI in kNm²."""

from __future__ import annotations

from ifccheck.codes.bracing import rules
from ifccheck.core.steps import Calc

C_PE_NET = 1.3  # windward less leeward: the greatest of Table NA.1 up to h/d = 5
MOST_SLENDER = 5.0  # h/d; past it, force coefficients apply
HIGHEST = 25.0  # past it, c_s c_d need not be 1
ECCENTRICITY = 0.1  # of the width across the wind


def w_k(calc: Calc, q_p: float, c_pe: float = C_PE_NET) -> float:
    """DIN EN 1991-1-4, 7.2.2: pressure and suction together, in kN/m²."""
    return calc.step("w_k", "c_pe * q_p", "kN/m²", rules.WIND, c_pe=c_pe, q_p=q_p)


def f_w(calc: Calc, axis: str, w_k: float, area: float) -> float:
    """DIN EN 1991-1-4, 5.3: the force on an outline of `area` m²."""
    return calc.step(f"W_{axis}", "w_k * A_ref", "kN", rules.WIND, w_k=w_k, A_ref=area)


def upsilon(calc: Calc, h_tot: float) -> float:
    """DIN EN 1996-1-1, 5.3: the sway in rad. That of DIN EN 1992-1-1, 5.2 is never greater."""
    return calc.step("upsilon", "1 / (100 * sqrt(h_tot))", "", rules.SWAY, h_tot=h_tot)


def alpha(calc: Calc, axis: str, h_tot: float, n: float, stiffness: float, masonry: bool) -> float:
    """DIN EN 1996-1-1, 5.4: the stability number. DIN EN 1992-1-1, (5.18) is its square."""
    rule = rules.STABILITY if masonry else rules.CONCRETE_STABILITY
    return calc.step(f"alpha_{axis}", "h_tot * sqrt(N / EI)", "", rule, h_tot=h_tot, N=n, EI=stiffness)


def alpha_t(calc: Calc, h_tot: float, n: float, radius: float, warping: float) -> float:
    """DIN EN 1992-1-1/NA, 5.8.3.3: the same for twist, with I_T = 0. `radius` is about the shear centre."""
    formula = "h_tot * sqrt(N * i_p**2 / EI_w)"
    return calc.step(
        "alpha_T", formula, "", rules.CONCRETE_STABILITY, h_tot=h_tot, N=n, i_p=radius, EI_w=warping
    )


def alpha_lim(calc: Calc, storeys: int, masonry: bool) -> float:
    """Up to this, second-order effects of the whole building are left out."""
    if masonry:
        return calc.step("alpha_lim", "min(0.2 + 0.1 * n, 0.6)", "", rules.STABILITY, n=storeys)
    return calc.step("alpha_lim", "sqrt(0.31 * n / (n + 1.6))", "", rules.CONCRETE_STABILITY, n=storeys)
