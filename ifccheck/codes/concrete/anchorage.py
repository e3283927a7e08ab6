"""Section 8: bond, anchorage and laps. Diameters and lengths are in mm."""

from __future__ import annotations

from ifccheck.codes.concrete import rules
from ifccheck.codes.concrete.edition import ConcreteEdition
from ifccheck.codes.concrete.joints import F_YD_GIRDER
from ifccheck.codes.concrete.section import F_YD
from ifccheck.core.steps import Calc


def f_bd(calc: Calc, f_ck: float) -> float:
    """8.4.2 (8.2) for good bond, as upright bars have, rounded as in the tables, in N/mm²."""
    exact = calc.step("f_bd", "2.25 * 0.7 * 0.3 * f_ck**(2 / 3) / 1.5", "N/mm²", rules.ANCHORAGE, f_ck=f_ck)
    return calc.given("f_bd_table", round(exact, 1), "N/mm²", rules.ANCHORAGE)


def l_b_rqd(calc: Calc, f_ck: float, d_s: float) -> float:
    """8.4.3 (8.3), for a straight bar at full stress."""
    formula = "d_s / 4 * f_yd / f_bd"
    return calc.step("l_b_rqd", formula, "mm", rules.ANCHORAGE, d_s=d_s, f_yd=F_YD, f_bd=f_bd(calc, f_ck))


def delta_l(calc: Calc, t_s: float, cover: float, d_s: float) -> float:
    """8.7.2 (3): the gap beyond 4 d_s between a shell's bars and the starter bars in the core."""
    formula = "max(0, 1000 * (t_s - c) - d_s - 4 * d_s)"
    return calc.step("delta_l", formula, "mm", rules.LAP, t_s=t_s, c=cover, d_s=d_s)


def alpha_6(calc: Calc, edition: ConcreteEdition, d_s: float, spacing: float) -> float:
    """Table 8.3DE, with all bars lapped at one place and in tension."""
    wide = edition.wide_laps and spacing >= 10 * d_s
    return calc.given(
        "alpha_6", (1.0 if wide else 1.4) if d_s < 16 else (1.4 if wide else 2.0), "", rules.LAP
    )


def l_s(calc: Calc, alpha_6: float, l_b_rqd: float, d_s: float, delta_l: float) -> float:
    """The lap length, 8.7.3 (8.10)."""
    formula = "max(alpha_6 * l_b_rqd, 15 * d_s, 200) + delta_l"
    return calc.step(
        "l_s", formula, "mm", rules.LAP, alpha_6=alpha_6, l_b_rqd=l_b_rqd, d_s=d_s, delta_l=delta_l
    )


def a_st(calc: Calc, a_s: float, a_sw: float, alpha: float, l_s: float) -> float:
    """8.7.4: the steel across a lap besides the girders, for the force of all the lapped bars, in cm²/m."""
    formula = "max(0, a_s - a_sw * sin(alpha) * l_s / 1000 * f_yd_GT / f_yd)"
    args = {"a_s": a_s, "a_sw": a_sw, "alpha": alpha, "l_s": l_s, "f_yd_GT": F_YD_GIRDER, "f_yd": F_YD}
    return calc.step("a_st", formula, "cm²/m", rules.LAP, **args)
