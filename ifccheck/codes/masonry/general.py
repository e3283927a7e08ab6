"""DIN EN 1996-1-1/NA, the general method.

Lengths in m, line loads in kN/m, moments in kNm/m, strengths and moduli in N/mm². A `place` names the end.
"""

from __future__ import annotations

import math

from ifccheck.codes.actions.combinations import LUMPED, Combination
from ifccheck.codes.masonry import rules
from ifccheck.codes.masonry.editions import MasonryEdition
from ifccheck.core.materials import Mortar, UnitKind
from ifccheck.core.steps import Calc

LEAST_THICKNESS = 0.115  # 8.1.2
LEAST_AREA = 0.04  # m², 8.1.3
SMALL_AREA = 0.1  # m², 6.1.2.1
LEAST_BEAM_BEARING = 0.09  # 8.1.6
LEAST_SLAB_BEARING = 0.1  # 8.5.1

_BOND = {"M2.5": 0.08, "M5": 0.18, "M10": 0.22, "M20": 0.26, "thin_bed": 0.22, "lightweight": 0.18}
_K_E = {
    "clay": 1100.0,
    "calcium_silicate": 950.0,
    "concrete": 2400.0,
    "lightweight_concrete": 950.0,
    "aac": 550.0,
}
_CREEP = {"clay": (1.0, 15.0), "calcium_silicate": (1.5, 12.0), "concrete": (1.0, 15.0), "aac": (0.5, 20.0)}
_WORST_CREEP = (2.0, 10.0)  # lightweight concrete, and clay in lightweight mortar


def n_ed(
    calc: Calc, symbol: str, combination: Combination, g_k: float, g_w: float, h_w: float, q_k: float
) -> float:
    """2.4.2: the design load under `h_w` of wall that weighs `g_w` kN/m²."""
    formula = "gamma_G * (g_k + g_w * h_w) + gamma_Q * q_k"
    rule = rules.LUMPED_LOAD if combination is LUMPED else rules.DESIGN_LOAD
    factors = {"gamma_G": combination.gamma_g, "gamma_Q": combination.gamma_q}
    return calc.step(symbol, formula, "kN/m", rule, g_k=g_k, g_w=g_w, h_w=h_w, q_k=q_k, **factors)


def n_ed_min(calc: Calc, symbol: str, g_min: float, g_w: float, h_w: float) -> float:
    """2.4.2: the least load."""
    return calc.step(symbol, "g_min + g_w * h_w", "kN/m", rules.DESIGN_LOAD, g_min=g_min, g_w=g_w, h_w=h_w)


def n_ed_loaded(calc: Calc, symbol: str, n_min: float, n_q: float) -> float:
    """2.4.2: the least load, with the imposed load `n_q` that bends the wall."""
    return calc.step(symbol, "n_min + n_q", "kN/m", rules.LOADED_SLAB, n_min=n_min, n_q=n_q)


def f_vk0(mortar: Mortar | None) -> float:
    """3.6.2: the initial shear strength; the least for an unknown mortar."""
    return _BOND[mortar or "M2.5"]


def f_xk2(calc: Calc, f_vk0: float, bond: float, f_bt: float) -> float:
    """3.6.4: the flexural strength along an unloaded wall with unfilled head joints. `bond` is l_ol/h_u."""
    formula = "min(0.5 * f_vk0 * k_ol, 0.5 * f_bt, 0.7)"
    return calc.step("f_xk2", formula, "N/mm²", rules.SIDEWAYS, f_vk0=f_vk0, k_ol=bond, f_bt=f_bt)


def f_bt_cal(unit: UnitKind | None, strength_class: int | None) -> float:
    """3.6.2: the units' tensile strength: that of hollow blocks, but of solid units for aerated concrete."""
    return (0.032 if unit == "aac" else 0.020) * 1.25 * (strength_class or 2)


def moduli(unit: UnitKind | None, f_k: float) -> tuple[float, ...]:
    """3.7.2: E, or its two extremes for an unknown unit."""
    return tuple(k_e * f_k for k_e in ([_K_E[unit]] if unit else [min(_K_E.values()), max(_K_E.values())]))


def creep(unit: UnitKind | None, mortar: Mortar | None) -> tuple[float, float]:
    """3.7.4: the final creep coefficient, and the slenderness up to which creep is left out."""
    soft_joints = unit == "clay" and mortar in (None, "lightweight")
    return _WORST_CREEP if soft_joints else _CREEP.get(unit or "", _WORST_CREEP)


def wind_forces(calc: Calc, w_k: float, k_b: float, h_x: float, h: float) -> tuple[float, float, float]:
    """5.5.1.1: the moment and the reactions (top, foot) of a pinned strip with wind on its upper `h_x`."""
    rule = rules.LATERAL
    w_d = calc.step("w_d", "1.5 * k_b * w_k", "kN/m²", rule, k_b=k_b, w_k=w_k)
    foot = calc.step("B_Ed", "w_d * h_x**2 / (2 * h)", "kN/m", rule, w_d=w_d, h_x=h_x, h=h)
    top = calc.step("A_Ed", "w_d * h_x - B_Ed", "kN/m", rule, w_d=w_d, h_x=h_x, B_Ed=foot)
    return calc.step("M_h", "A_Ed**2 / (2 * w_d)", "kNm/m", rule, A_Ed=top, w_d=w_d), top, foot


def m_r(calc: Calc, m_m: float, m_h: float, n_ed: float, t: float) -> float:
    """5.5.1.1: how much of the lateral moment `m_h` the ends must take to keep mid-height uncracked."""
    formula = "min(max(0, M_m + M_h - n_Ed * t / 6), M_h)"
    return calc.step("M_r", formula, "kNm/m", rules.LATERAL, M_m=m_m, M_h=m_h, n_Ed=n_ed, t=t)


def m_u(calc: Calc, place: str, moment: float, m_h: float, n_ed: float, a: float) -> float:
    """5.5.1.1: the most that an end can take. It first undoes the slab's `moment`."""
    formula = "min(max(M, 0) + 2 / 3 * M_h, M + n_Ed * a / 3)"
    return calc.step(f"M_u_{place}", formula, "kNm/m", rules.LATERAL, M=moment, M_h=m_h, n_Ed=n_ed, a=a)


def m_r_ends(calc: Calc, m_r: float, m_u_top: float, m_u_foot: float) -> tuple[float, float]:
    """5.5.1.1: top and foot share it evenly, unless one of them cannot."""
    rule, formula = rules.LATERAL, "min(max(M_r, 2 * M_r - M_u_foot), M_u_top)"
    top = calc.step("M_r_top", formula, "kNm/m", rule, M_r=m_r, M_u_foot=m_u_foot, M_u_top=m_u_top)
    formula = "min(2 * M_r - M_r_top, M_u_foot)"
    return top, calc.step("M_r_foot", formula, "kNm/m", rule, M_r=m_r, M_r_top=top, M_u_foot=m_u_foot)


def m_m_lateral(calc: Calc, m_m: float, m_h: float, m_r_top: float, m_r_foot: float) -> float:
    """5.5.1.1: the moment at mid-height with wind and earth."""
    formula = "M_m + M_h - (M_r_top + M_r_foot) / 2"
    return calc.step(
        "M_m", formula, "kNm/m", rules.LATERAL, M_m=m_m, M_r_top=m_r_top, M_r_foot=m_r_foot, M_h=m_h
    )


def m_m_earth(
    calc: Calc, m_m: float, m_h: float, z_e: float, h: float, nodes: list[float], restraints: list[float]
) -> float:
    """5.5.1.1: the earth's moment peaks at `z_e`, where the top relieves it less than the foot does."""
    formula = "M_m + min(M_h, max(0, 0.5 - z_e / h) * max(0, min(M_foot - M_r_foot, 0) - M_top + M_r_top))"
    ends = {"M_top": nodes[0], "M_foot": nodes[1], "M_r_top": restraints[0], "M_r_foot": restraints[1]}
    return calc.step("M_m", formula, "kNm/m", rules.LATERAL, M_m=m_m, z_e=z_e, h=h, M_h=m_h, **ends)


def rho_2(calc: Calc, e_top: float, t: float, a_top: float, a: float, clamped: bool) -> float:
    """5.5.1.2: the restraint by concrete slabs at both ends, of which the shallower bears `a` deep."""
    if round(3 * a - 2 * t, 9) < 0 or not clamped:
        return calc.given("rho_2", 1.0, "", rules.GENERAL_FIXITY)
    formula = "min(max(0.5 + 1.5 * (e_top + (t - a) / 2) / t, 0.75), 1)"
    return calc.step("rho_2", formula, "", rules.GENERAL_FIXITY, e_top=e_top, t=t, a=a_top)


def k_a(calc: Calc, length: float, t: float) -> float:
    """6.1.2.1: the factor on f_d of a section below 0.1 m²."""
    return calc.step("k_A", "0.7 + 3 * l * t", "", rules.SMALL_SECTION, l=length, t=t)


def e_i(calc: Calc, place: str, m_0: float, m_r: float, n_ed: float, a: float) -> float:
    """6.1.2.2: the eccentricity at an end, from the middle of the bearing."""
    rule = rules.END_REDUCTION
    if n_ed <= 0:
        return calc.step(f"e_{place}", "a / 2", "m", rule, a=a)
    formula = "max((M_0 + M_r) / n_Ed, 0.05 * a)"
    return calc.step(f"e_{place}", formula, "m", rule, M_0=m_0, M_r=m_r, n_Ed=n_ed, a=a)


def m_e(calc: Calc, earlier: float, share: float, n: float, e: float) -> float:
    """6.1.2.2: adds the wall's `share` of the moment of a design load `n` that acts `e` beside the axis."""
    if earlier:
        return calc.step(
            "M_e", "M_e + k * n * e", "kNm/m", rules.OFF_AXIS_MOMENT, M_e=earlier, k=share, n=n, e=e
        )
    return calc.step("M_e", "k * n * e", "kNm/m", rules.OFF_AXIS_MOMENT, k=share, n=n, e=e)


def n_ed_low(
    calc: Calc, n_ed: float, gamma_q: float, q_k: float, q_slab: float, moment: float, a: float
) -> float:
    """6.1.2.2: the load with the storeys above empty, but no less than puts it a third off the middle."""
    formula = "max(n_Ed - gamma_Q * (q_k - q_slab), 3 * M / a)"
    args = {"n_Ed": n_ed, "gamma_Q": gamma_q, "q_k": q_k, "q_slab": q_slab, "M": moment, "a": a}
    return calc.step("n_Ed_low", formula, "kN/m", rules.END_REDUCTION, **args)


def e_low(calc: Calc, moment: float, n_ed_low: float) -> float:
    """6.1.2.2: the eccentricity of that load."""
    return calc.step("e", "M / n_Ed_low", "m", rules.END_REDUCTION, M=moment, n_Ed_low=n_ed_low)


def phi_i(calc: Calc, e: float, a: float, can_yield: bool) -> float:
    """6.1.2.2: the reduction at an end. By Annex NA.C, a node that can yield rests on a stress block."""
    if e > a / 3 and can_yield:
        return calc.step("phi", "1 / 3", "", rules.STRESS_BLOCK)
    return calc.step("phi", "1 - 2 * e / a", "", rules.END_REDUCTION, e=e, a=a)


def e_m(calc: Calc, m_m: float, n_ed: float, h_ef: float, t: float) -> float:
    """6.1.2.2: the eccentricity at mid-height, with the imperfection."""
    rule = rules.MIDDLE_REDUCTION
    if n_ed <= 0:
        return calc.step("e_m", "t / 2", "m", rule, t=t)
    return calc.step("e_m", "max(M_m, 0) / n_Ed + h_ef / 450", "m", rule, M_m=m_m, n_Ed=n_ed, h_ef=h_ef)


def e_k(calc: Calc, phi_inf: float, h_ef: float, t: float, e_m: float) -> float:
    """6.1.2.2: the eccentricity from creep."""
    formula = "0.002 * phi_inf * h_ef / t * sqrt(t * e_m)"
    return calc.step("e_k", formula, "m", rules.CREEP, phi_inf=phi_inf, h_ef=h_ef, t=t, e_m=e_m)


def e_mk(calc: Calc, e_m: float, e_k: float, t: float) -> float:
    """6.1.2.2: both together."""
    return calc.step("e_mk", "max(e_m + e_k, 0.05 * t)", "m", rules.MIDDLE_REDUCTION, e_m=e_m, e_k=e_k, t=t)


def phi_m(calc: Calc, e_mk: float, t: float, h_ef: float) -> float:
    """6.1.2.2 and Annex NA.G: the reduction at mid-height."""
    formula = "min(1.14 * (1 - 2 * e_mk / t) - 0.024 * h_ef / t, 1 - 2 * e_mk / t)"
    return calc.step("phi_m", formula, "", rules.MIDDLE_REDUCTION, e_mk=e_mk, t=t, h_ef=h_ef)


def phi_m_centric(slenderness: float) -> float:
    """6.1.2.2: the most that phi_m can be, at the least eccentricity."""
    return min(0.9, 1.14 * 0.9 - 0.024 * slenderness)


def t_req(calc: Calc, e: float, n_ed: float, f_d: float, h_ef: float | None) -> float:
    """6.1.2.2 solved for the depth that eccentricity and stress block need, in mm. `h_ef` at mid-height."""
    if h_ef is None:
        return calc.step("t_req", "2000 * e + n_Ed / f_d", "mm", rules.END_REDUCTION, e=e, n_Ed=n_ed, f_d=f_d)
    formula = "2000 * e + max(n_Ed / f_d, (n_Ed / f_d + 24 * h_ef) / 1.14)"
    return calc.step("t_req", formula, "mm", rules.MIDDLE_REDUCTION, e=e, n_Ed=n_ed, f_d=f_d, h_ef=h_ef)


def m_rd(calc: Calc, m_h: float, n_ed: float, t: float, t_req: float) -> float:
    """6.1.2.2: the lateral moment at which mid-height is used up. `t_req` is in mm."""
    formula = "M_h + n_Ed * (t - t_req / 1000) / 2"
    return calc.step("M_Rd", formula, "kNm/m", rules.MIDDLE_REDUCTION, M_h=m_h, n_Ed=n_ed, t=t, t_req=t_req)


def a_b(calc: Calc, l_1: float, a_1: float) -> float:
    """6.1.3: the loaded area in m²."""
    return calc.step("A_b", "l_1 * a_1", "m²", rules.CONCENTRATED, l_1=l_1, a_1=a_1)


def n_rdc(calc: Calc, a_b: float, f_d: float) -> float:
    """6.1.3: its resistance in kN. beta stays 1, because its formula is unconfirmed and only adds."""
    return calc.step("N_Rd", "1000 * beta * A_b * f_d", "kN", rules.CONCENTRATED, beta=1.0, A_b=a_b, f_d=f_d)


def l_req(force: float, beside: float, depth: float, f_d: float) -> float:
    """6.1.3 solved for the bearing's length, under `force` in kN and the line load `beside` it."""
    spare = 1000 * depth * f_d - beside
    return force / spare if spare > 0 else math.inf


def m_shear(calc: Calc, symbol: str, m_r: float, moment: float) -> float:
    """6.2: the end moment that mid-height relies on. The slab's goes with the slightest slip."""
    return calc.step(symbol, "max(M_r - M, 0)", "kNm/m", rules.SHEAR, M_r=m_r, M=moment)


def t_c(calc: Calc, a: float, m_1: float, n_ed: float) -> float:
    """6.2: the compressed depth."""
    return calc.step("t_c", "min(1.5 * (a - 2 * M_1 / n_Ed), a)", "m", rules.SHEAR, a=a, M_1=m_1, n_Ed=n_ed)


def f_vk(calc: Calc, f_vk0: float, n_ed: float, t_c: float) -> float:
    """6.2: the shear strength across the wall, with unfilled head joints."""
    formula = "2 / 3 * f_vk0 + 0.6 * n_Ed / (1000 * t_c)"
    return calc.step("f_vk", formula, "N/mm²", rules.SHEAR, f_vk0=f_vk0, n_Ed=n_ed, t_c=t_c)


def v_ed(calc: Calc, place: str, v_h: float, m_1: float, m_2: float, h: float) -> float:
    """6.2: the shear at the end that has the moment `m_1`."""
    formula = "V_h + max(M_1 - M_2, 0) / h"
    return calc.step(f"v_Ed_{place}", formula, "kN/m", rules.SHEAR, V_h=v_h, M_1=m_1, M_2=m_2, h=h)


def v_rd(calc: Calc, edition: MasonryEdition, f_vk: float, t_c: float) -> float:
    """6.2: the shear resistance across the wall."""
    formula = "1000 * f_vk / gamma_M * t_c / c"
    return calc.step("v_Rd", formula, "kN/m", rules.SHEAR, f_vk=f_vk, gamma_M=edition.gamma_m, t_c=t_c, c=1.5)


def sideways(
    calc: Calc, edition: MasonryEdition, w_k: float, s: float, f_xk2: float, t: float
) -> tuple[float, float]:
    """6.3.1: the moment of a wall that spans `s` between posts, and its resistance."""
    rule = rules.SIDEWAYS
    m_ed = calc.step("M_Ed", "1.5 * w_k * s**2 / 8", "kNm/m", rule, w_k=w_k, s=s)
    formula = "1000 * f_xk2 / gamma_M * t**2 / 6"
    return m_ed, calc.step("M_Rd", formula, "kNm/m", rule, f_xk2=f_xk2, gamma_M=edition.gamma_m, t=t)


def a_slab(t: float) -> float:
    """8.5.1: the bearing depth that a slab needs."""
    return min(t / 3 + 0.04, t)
