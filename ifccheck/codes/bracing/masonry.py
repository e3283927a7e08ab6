"""Masonry loaded in its plane, DIN EN 1996-1-1/NA. Lengths in m, forces in kN, strengths in N/mm²."""

from __future__ import annotations

from ifccheck.codes.bracing import rules
from ifccheck.core.steps import Calc

UNFILLED = 0.5  # of f_vk0, where the head joints have no mortar
MOST_STRAIN = 0.1  # ‰


def f_bt_cal(calc: Calc, strength_class: int | None, f_k: float) -> float:
    """3.6.2: the least of all kinds of unit. No table gives an f_k above 0.75 f_st."""
    if strength_class:
        f_st = calc.step("f_st", "1.25 * f_class", "N/mm²", rules.UNIT_TENSION, f_class=strength_class)
    else:
        f_st = calc.step("f_st", "f_k / 0.75", "N/mm²", rules.UNIT_TENSION, f_k=f_k)
    return calc.step("f_bt_cal", "0.020 * f_st", "N/mm²", rules.UNIT_TENSION, f_st=f_st)


def f_vk(calc: Calc, n_ed: float, t: float, l_c_lin: float, f_bt_cal: float, f_vk0: float = 0.0) -> float:
    """3.6.2: sliding, or tension in the units. `f_vk0` is net of unfilled head joints."""
    rule = rules.SHEAR
    sigma = calc.step(
        "sigma_Dd", "N_Ed / (1000 * t * l_c_lin)", "N/mm²", rule, N_Ed=n_ed, t=t, l_c_lin=l_c_lin
    )
    sliding = calc.step("f_vlt1", "f_vk0 + 0.4 * sigma_Dd", "N/mm²", rule, f_vk0=f_vk0, sigma_Dd=sigma)
    formula = "0.45 * f_bt_cal * sqrt(1 + sigma_Dd / f_bt_cal)"
    return min(sliding, calc.step("f_vlt2", formula, "N/mm²", rule, f_bt_cal=f_bt_cal, sigma_Dd=sigma))


def e_w(calc: Calc, m_ed: float, n_ed: float) -> float:
    """5.5.3: the eccentricity along a cantilever."""
    return calc.step("e_w", "M_Ed / N_Ed", "m", rules.CANTILEVER, M_Ed=m_ed, N_Ed=n_ed)


def m_rd_tipping(calc: Calc, n_ed: float, e_max: float) -> float:
    """5.5.3, solved for the moment at the greatest eccentricity."""
    return calc.step("M_Rd", "N_Ed * e_max", "kNm", rules.CANTILEVER, N_Ed=n_ed, e_max=e_max)


def at_height(calc: Calc, z: float, n_ed: float, m_ed: float) -> None:
    """5.5.3: records the forces of a section above the foot."""
    for symbol, value, unit in (("z", z, "m"), ("N_Ed", n_ed, "kN"), ("M_Ed", m_ed, "kNm")):
        calc.given(symbol, value, unit, rules.CANTILEVER)


def phi_y(calc: Calc, e_w: float, length: float) -> float:
    """6.1.2.2."""
    return calc.step("phi_y", "1 - 2 * e_w / l", "", rules.BENDING, e_w=e_w, l=length)


def n_rd(calc: Calc, phi_y: float, length: float, t: float, f_d: float) -> float:
    """6.1.2.2: with bending in the plane alone."""
    return calc.step(
        "N_Rd", "1000 * phi_y * l * t * f_d", "kN", rules.BENDING, phi_y=phi_y, l=length, t=t, f_d=f_d
    )


def m_rd(calc: Calc, n_ed: float, length: float, t: float, f_d: float) -> float:
    """6.1.2.2, solved for the moment."""
    formula = "N_Ed * l / 2 * max(0, 1 - N_Ed / (1000 * l * t * f_d))"
    return calc.step("M_Rd", formula, "kNm", rules.BENDING, N_Ed=n_ed, l=length, t=t, f_d=f_d)


def n_rd_biaxial(calc: Calc, phi_y: float, length: float, across: float) -> float:
    """6.1.2.2: `across` is phi_z t f_d in kN/m, from the wall's own proof."""
    return calc.step("N_Rd", "phi_y * l * n_Rd_z", "kN", rules.BIAXIAL, phi_y=phi_y, l=length, n_Rd_z=across)


def l_c_lin(calc: Calc, length: float, e_w: float) -> float:
    """6.2: the compressed length under a triangle of stress."""
    return calc.step("l_c_lin", "min(1.5 * (l - 2 * e_w), l)", "m", rules.SHEAR, l=length, e_w=e_w)


def c(calc: Calc, h: float, length: float) -> float:
    """6.2: the peak of the shear stress over its mean."""
    return calc.step("c", "min(max(0.5 + 0.5 * h / l, 1), 1.5)", "", rules.SHEAR_SHAPE, h=h, l=length)


def v_rdlt(
    calc: Calc, l_cal: float, t: float, f_vk: float, gamma_m: float, c: float, k_v: float = 1.0
) -> float:
    """6.2. `k_v` is the reduction of an approval."""
    formula = "1000 * k_v * l_cal * t * f_vk / (gamma_M * c)"
    return calc.step(
        "V_Rdlt", formula, "kN", rules.SHEAR, k_v=k_v, l_cal=l_cal, t=t, f_vk=f_vk, gamma_M=gamma_m, c=c
    )


def v_rdlt_compression(
    calc: Calc, f_k: float, t: float, l_c: float, n_ed: float, bond: float, gamma_m: float, c: float
) -> float:
    """6.2: diagonal compression, where `bond` = l_ol / h_u is short."""
    formula = "max(0, 1000 * f_k * t * l_c - gamma_M * N_Ed) * bond / (gamma_M * c)"
    args = {"f_k": f_k, "t": t, "l_c": l_c, "gamma_M": gamma_m, "N_Ed": n_ed, "bond": bond, "c": c}
    return calc.step("V_Rdlt", formula, "kN", rules.ELEMENT_MASONRY, **args)


def v_rdlt_tipping(calc: Calc, l_u: float, h_u: float, h: float, n_ed: float, gamma_m: float) -> float:
    """6.2: units that are higher than long tip, under the load at mid-height."""
    formula = "2 / 3 * (l_u / h_u + l_u / h) * N_Ed / gamma_M"
    return calc.step(
        "V_Rdlt", formula, "kN", rules.ELEMENT_MASONRY, l_u=l_u, h_u=h_u, h=h, N_Ed=n_ed, gamma_M=gamma_m
    )


def e_k(calc: Calc, m_k: float, n_k: float) -> float:
    """7.2: the eccentricity in service. Up to l/3, the joint opens no farther than to its middle."""
    return calc.step("e_k", "M_k / N_k", "m", rules.OPEN_JOINT, M_k=m_k, N_k=n_k)


def epsilon_r(calc: Calc, n_k: float, m_k: float, length: float, t: float, f_k: float) -> float:
    """7.2: the strain in ‰ at the open end of the joint, under characteristic loads."""
    rule = rules.EDGE_STRAIN
    formula = "min(1.5 * (l - 2 * M_k / N_k), l)"
    l_c = calc.step("l_c_lin", formula, "m", rule, l=length, M_k=m_k, N_k=n_k)
    sigma = calc.step("sigma_D", "2 * N_k / (1000 * t * l_c_lin)", "N/mm²", rule, N_k=n_k, t=t, l_c_lin=l_c)
    formula = "1000 * sigma_D / (1000 * f_k) * (l / l_c_lin - 1)"
    return calc.step("epsilon_R", formula, "‰", rule, sigma_D=sigma, f_k=f_k, l=length, l_c_lin=l_c)
