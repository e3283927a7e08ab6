"""6.7: pressure on part of a section."""

from __future__ import annotations

from ifccheck.codes.concrete import rules
from ifccheck.codes.concrete.section import SQUASH_STRESS
from ifccheck.core.steps import Calc


def f_rd(calc: Calc, length: float, a: float, t: float, f_cd: float, a_s: float | None) -> float:
    """(6.63) without enhancement, with the bars under the bearing, in kN."""
    formula, args = "1000 * l * a * f_cd", {"l": length, "a": a, "f_cd": f_cd}
    if a_s is not None:
        formula += " + 2 * a_s * l * a / t * sigma_s / 10"
        args |= {"a_s": a_s, "t": t, "sigma_s": SQUASH_STRESS}
    return calc.step("F_Rd", formula, "kN", rules.BEARING, **args)
