"""6.7: pressure on part of a section."""

from __future__ import annotations

from ifccheck.codes.concrete import rules
from ifccheck.codes.concrete.section import F_YD, SQUASH_STRESS
from ifccheck.core.steps import Calc


def f_rd(calc: Calc, length: float, a: float, t: float, f_cd: float, a_s: float | None) -> float:
    """(6.63) without enhancement, with the bars under the bearing, in kN."""
    formula, args = "1000 * l * a * f_cd", {"l": length, "a": a, "f_cd": f_cd}
    if a_s is not None:
        formula += " + 2 * a_s * l * a / t * sigma_s / 10"
        args |= {"a_s": a_s, "t": t, "sigma_s": SQUASH_STRESS}
    return calc.step("F_Rd", formula, "kN", rules.BEARING, **args)


def f_rd_unsplit(calc: Calc, length: float, a: float, f_cd: float) -> float:
    """6.7 (4): the limit where no steel takes the splitting force, in kN."""
    return calc.step("F_Rd", "1000 * 0.6 * f_cd * l * a", "kN", rules.SPLITTING, f_cd=f_cd, l=length, a=a)


def a_s_splitting(calc: Calc, f_ed: float) -> float:
    """The steel for the greatest splitting force of (6.58), in cm²."""
    return calc.step("A_s_sp", "10 * F_Ed / 4 / f_yd", "cm²", rules.SPLITTING, F_Ed=f_ed, f_yd=F_YD)
