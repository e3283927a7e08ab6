"""The support frame of single-sided formwork: characteristic forces in kN per metre of wall, angles in °."""

from __future__ import annotations

from ifccheck.codes.formwork.pressure import Pressure
from ifccheck.codes.formwork.rules import ANCHOR, FRAME
from ifccheck.core.steps import Calc


def r(calc: Calc, p: Pressure) -> float:
    """The resultant of the pressure."""
    return calc.step("R", "sigma_hk * (H - h_s / 2)", "kN/m", FRAME, sigma_hk=p.value, H=p.height, h_s=p.head)


def e(calc: Calc, p: Pressure, r: float, z_0: float) -> float:
    """Its lever arm about the pivot, in m."""
    formula = "sigma_hk * ((H - h_s)**2 / 2 + h_s / 2 * (H - 2 * h_s / 3))"
    moment = calc.step("M_foot", formula, "kNm/m", FRAME, sigma_hk=p.value, H=p.height, h_s=p.head)
    return calc.step("e", "M_foot / R - z_0", "m", FRAME, M_foot=moment, R=r, z_0=z_0)


def d_1(calc: Calc, r: float, e: float, b: float) -> float:
    """The rear reaction."""
    return calc.step("D_1", "R * e / b", "kN/m", FRAME, R=r, e=e, b=b)


def z_v(calc: Calc, r: float, alpha: float) -> float:
    """The anchors' vertical pull."""
    return calc.step("Z_V", "R * tan(alpha)", "kN/m", FRAME, R=r, alpha=alpha)


def d_2(calc: Calc, z_v: float, d_1: float) -> float:
    """The front reaction."""
    return calc.step("D_2", "Z_V - D_1", "kN/m", FRAME, Z_V=z_v, D_1=d_1)


def z(calc: Calc, r: float, alpha: float) -> float:
    """The anchors' tension."""
    return calc.step("Z", "R / cos(alpha)", "kN/m", FRAME, R=r, alpha=alpha)


def gamma(calc: Calc, b: float, e: float, alpha: float) -> float:
    """The safety against uplift."""
    return calc.step("gamma", "b / e * tan(alpha)", "", FRAME, b=b, e=e, alpha=alpha)


def alpha_min(calc: Calc, e: float, b: float) -> float:
    """The flattest anchor that holds the frame down."""
    return calc.step("alpha_min", "atan(e / b)", "°", FRAME, e=e, b=b)


def f_k(calc: Calc, z: float, a_frame: float, n: int) -> float:
    """The force in one of a frame's `n` anchors, in kN."""
    a = calc.step("a", "a_frame / n", "m", ANCHOR, a_frame=a_frame, n=n)
    return calc.step("F_k", "Z * a", "kN", ANCHOR, Z=z, a=a)


def a_max(calc: Calc, f_perm: float, z: float) -> float:
    """The greatest spacing of the anchors, in m."""
    return calc.step("a_max", "F_perm / Z", "m", ANCHOR, F_perm=f_perm, Z=z)
