"""Section 5: imperfection, lever arms, slenderness and second order."""

from __future__ import annotations

from ifccheck.codes.concrete import rules
from ifccheck.codes.concrete.section import F_YD
from ifccheck.core.steps import Calc


def e_i(calc: Calc, l_0: float) -> float:
    """The imperfection, 5.2 (7), in m."""
    return calc.step("e_i", "l_0 / 400", "m", rules.IMPERFECTION, l_0=l_0)


def e_s_end(calc: Calc, t: float, a: float) -> float:
    """The lever arm of a slab that ends on the wall, from a triangle of stress, 5.3.2.2, in m."""
    return calc.step("e_s", "t / 2 - a / 3", "m", rules.LEVER_ARM, t=t, a=a)


def e_s_centred(calc: Calc, t: float, a: float) -> float:
    """That of a load in the middle of a bearing at the wall's face, in m."""
    return calc.step("e_s", "(t - a) / 2", "m", rules.LEVER_ARM, t=t, a=a)


def e_s_intermediate(calc: Calc, t: float, l_1: float, l_2: float) -> float:
    """That between unequal spans, in m. It grows to an end support's as the shorter span vanishes."""
    return calc.step("e_s", "t / 6 * (l_1 - l_2) / (l_1 + l_2)", "m", rules.LEVER_ARM, t=t, l_1=l_1, l_2=l_2)


def c_wall(calc: Calc, symbol: str, span: float, t_s: float, t: float, h: float) -> float:
    """The stiffness of a wall relative to the slab's, Heft 240, 1.6."""
    return calc.step(symbol, "l / h * (t / t_s)**3", "", rules.CORNER_MOMENT, l=span, h=h, t=t, t_s=t_s)


def m_u(
    calc: Calc, c_u: float, c_o: float, span: float, p_d: float, gamma_q: float, q: float, k_b: float
) -> float:
    """The corner moment in the wall below a rigid joint, Heft 240, 1.6, in kNm/m."""
    formula = "k_b * c_u / (3 * (c_o + c_u) + 2.5) * (3 + gamma_Q * q / p_d) * p_d * l**2 / 12"
    rule = rules.CORNER_MOMENT
    return calc.step(
        "M_u", formula, "kNm/m", rule, k_b=k_b, c_u=c_u, c_o=c_o, gamma_Q=gamma_q, q=q, p_d=p_d, l=span
    )


def l_0_held(calc: Calc, h: float, sides: int, b: float) -> float:
    """The buckling length of a wall that is held on three or four sides, Table 12.1, in m."""
    rule = rules.BUCKLING_LENGTH
    if sides == 4:
        return calc.step("l_0", "h / (1 + (h / b)**2)" if h <= b else "b / 2", "m", rule, h=h, b=b)
    # Beyond h = 3 b the table would let a taller wall buckle later.
    return calc.step("l_0", "h / (1 + (h / (3 * b))**2)" if h <= 3 * b else "1.5 * b", "m", rule, h=h, b=b)


def l_0_cantilever(calc: Calc, h: float) -> float:
    """That of a wall with a free top, in m."""
    return calc.step("l_0", "2 * h", "m", rules.BUCKLING_LENGTH, h=h)


def slenderness(calc: Calc, l_0: float, t: float) -> float:
    """Lambda, 5.8.3.2 (5.14)."""
    return calc.step("lambda", "l_0 * sqrt(12) / t", "", rules.LIMIT_SLENDERNESS, l_0=l_0, t=t)


def n_rel(calc: Calc, n_ed: float, t: float, f_cd: float) -> float:
    """The relative normal force, 5.8.3.1."""
    return calc.step("n", "N_Ed / (1000 * t * f_cd)", "", rules.LIMIT_SLENDERNESS, N_Ed=n_ed, t=t, f_cd=f_cd)


def lambda_lim(calc: Calc, n: float) -> float:
    """The slenderness above which second order counts, 5.8.3.1 (5.13DE)."""
    formula = "25" if n >= 0.41 else "16 / sqrt(max(n, 0.0001))"
    return calc.step("lambda_lim", formula, "", rules.LIMIT_SLENDERNESS, n=n)


def m_ed_second_order(calc: Calc, m_0: float, n_ed: float, e_i: float, e_2: float) -> float:
    """5.8.8.2 (5.31), in kNm/m."""
    formula = "M_0 + N_Ed * (e_i + e_2)"
    return calc.step("M_Ed", formula, "kNm/m", rules.SECOND_ORDER, M_0=m_0, N_Ed=n_ed, e_i=e_i, e_2=e_2)


def m_0e(calc: Calc, m_top: float, m_foot: float) -> float:
    """The equivalent of two end moments that bend the same way, 5.8.8.2 (5.32), in kNm/m."""
    formula = "0.6 * max(M_top, M_foot) + 0.4 * min(M_top, M_foot)"
    return calc.step("M_0", formula, "kNm/m", rules.EQUIVALENT_MOMENT, M_top=m_top, M_foot=m_foot)


def e_2(calc: Calc, k_r: float, k_phi: float, d: float, l_0: float) -> float:
    """The deflection by nominal curvature, 5.8.8.2 (5.33) with 5.8.8.3 (5.34), in m."""
    formula = "K_r * K_phi * f_yd / 200000 / (0.45 * d) * l_0**2 / 10"
    return calc.step("e_2", formula, "m", rules.SECOND_ORDER, K_r=k_r, K_phi=k_phi, f_yd=F_YD, d=d, l_0=l_0)


def k_r(calc: Calc, a_s: float, t: float, f_cd: float, n: float) -> float:
    """The factor for the normal force, 5.8.8.3 (5.36). `a_s` is at each face."""
    rule, formula = rules.SECOND_ORDER, "2 * a_s * f_yd / (10000 * t * f_cd)"
    omega = calc.step("omega", formula, "", rule, a_s=a_s, f_yd=F_YD, t=t, f_cd=f_cd)
    return calc.step("K_r", "max(0, min(1, (1 + omega - n) / (0.6 + omega)))", "", rule, omega=omega, n=n)


def k_phi(calc: Calc, f_ck: float, lam: float, phi_ef: float) -> float:
    """The factor for creep, 5.8.8.3 (5.37)."""
    formula = "max(1, 1 + (0.35 + f_ck / 200 - lam / 150) * phi_ef)"
    return calc.step("K_phi", formula, "", rules.SECOND_ORDER, f_ck=f_ck, lam=lam, phi_ef=phi_ef)
