"""Concrete loaded in its plane, DIN EN 1992-1-1/NA.

Lengths in m, forces in kN, strengths in N/mm², bars in cm², and meshes in cm²/m at each face.
"""

from __future__ import annotations

from ifccheck.codes.bracing import rules
from ifccheck.core.steps import Calc

COT_THETA = 1.2  # always allowed under compression


def e_cd(f_ck: float) -> float:
    """Table 3.1 and 5.8.6: E_cm / 1.2."""
    return float(22_000 * ((f_ck + 8) / 10) ** 0.3 / 1.2)


def n_edge(calc: Calc, n_ed: float, m_ed: float, length: float) -> float:
    """The line load at the compressed end of an uncracked wall, in kN/m."""
    return calc.step(
        "n_c", "N_Ed / l + 6 * M_Ed / l**2", "kN/m", rules.REINFORCED, N_Ed=n_ed, M_Ed=m_ed, l=length
    )


def wedge(calc: Calc, n_ed: float, m_ed: float, length: float) -> tuple[float, float]:
    """The length and the force of the tension wedge."""
    rule = rules.REINFORCED
    n_t = calc.step("n_t", "max(0, 6 * M_Ed / l**2 - N_Ed / l)", "kN/m", rule, N_Ed=n_ed, M_Ed=m_ed, l=length)
    if not n_t:
        return 0.0, 0.0
    l_t = calc.step("l_t", "n_t * l**3 / (12 * M_Ed)", "m", rule, n_t=n_t, l=length, M_Ed=m_ed)
    return l_t, calc.step("F_t", "n_t * l_t / 2", "kN", rule, n_t=n_t, l_t=l_t)


def f_t_rd(calc: Calc, a_s: float, l_t: float, edge: float, f_yd: float) -> float:
    """The bars at the end, and the mesh over the two thirds of the wedge that share its centroid."""
    formula = "(A_s + 2 * a_s * 2 / 3 * l_t) * f_yd / 10"
    return calc.step("F_t_Rd", formula, "kN", rules.REINFORCED, A_s=edge, a_s=a_s, l_t=l_t, f_yd=f_yd)


def v_rd_s(calc: Calc, a_sh: float, d: float, f_yd: float) -> float:
    """6.2.3, (6.8)."""
    formula = "2 * a_sh * 0.9 * d * f_yd * cot_theta / 10"
    return calc.step("V_Rd_s", formula, "kN", rules.TRUSS, a_sh=a_sh, d=d, f_yd=f_yd, cot_theta=COT_THETA)


def v_rd_max(calc: Calc, t: float, d: float, f_ck: float, f_cd: float) -> float:
    """6.2.3, (6.9)."""
    nu = calc.step("nu_1", "0.75 * min(1, 1.1 - f_ck / 500)", "", rules.TRUSS, f_ck=f_ck)
    formula = "1000 * t * 0.9 * d * nu_1 * f_cd / (cot_theta + 1 / cot_theta)"
    return calc.step(
        "V_Rd_max", formula, "kN", rules.TRUSS, t=t, d=d, nu_1=nu, f_cd=f_cd, cot_theta=COT_THETA
    )


def v_rd_wall(calc: Calc, per_metre: float, t: float) -> float:
    """The shear resistance of a section that is `t` wide, from that of one a metre wide."""
    return calc.step("V_Rd", "v_Rd * t", "kN", rules.PLAIN, v_Rd=per_metre, t=t)


def l_c(calc: Calc, length: float, e_w: float) -> float:
    """12.6.1: the length under a block of stress."""
    return calc.step("l_c", "max(0, l - 2 * e_w)", "m", rules.PLAIN, l=length, e_w=e_w)


def n_block(calc: Calc, n_ed: float, l_c: float) -> float:
    """12.6.1: the line load on that length, in kN/m."""
    return calc.step("n_c", "N_Ed / l_c", "kN/m", rules.PLAIN, N_Ed=n_ed, l_c=l_c)


def n_rd_plain(calc: Calc, t: float, l_c: float, f_cd: float) -> float:
    """12.6.1, (12.2)."""
    return calc.step("N_Rd", "1000 * t * l_c * f_cd", "kN", rules.PLAIN, t=t, l_c=l_c, f_cd=f_cd)
