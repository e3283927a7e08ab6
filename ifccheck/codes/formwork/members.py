"""Sheet, beams, walers and ties.

The layout of the panels is not known, so each member takes the worse of two systems: one span for
bending and deflection, two spans for shear and reactions.
"""

from __future__ import annotations

from ifccheck.codes.formwork import rules
from ifccheck.codes.formwork.edition import DIN_18218
from ifccheck.codes.formwork.parts import Sheet, Waler
from ifccheck.codes.formwork.pressure import Pressure
from ifccheck.core.steps import Calc, Rule

_GAMMA_F = DIN_18218.gamma_f


def q_d_sheet(calc: Calc, sigma_hk: float) -> float:
    """The design pressure, in kN/m²."""
    return calc.step("q_d", "gamma_F * sigma_hk", "kN/m²", rules.ACTION, gamma_F=_GAMMA_F, sigma_hk=sigma_hk)


def q_d(calc: Calc, q_k: float) -> float:
    """The design load on a beam or waler, in kN/m."""
    return calc.step("q_d", "gamma_F * q_k", "kN/m", rules.ACTION, gamma_F=_GAMMA_F, q_k=q_k)


def v_d(calc: Calc, q_d: float, span: float, unit: str, rule: Rule) -> float:
    """The shear at the middle support of two spans."""
    return calc.step("V_d", "1.25 * q_d * l / 2", unit, rule, q_d=q_d, l=span)


def m_d(calc: Calc, q_d: float, span: float, unit: str, rule: Rule) -> float:
    """The moment in one span."""
    return calc.step("M_d", "q_d * l**2 / 8", unit, rule, q_d=q_d, l=span)


def w(calc: Calc, symbol: str, q_k: float, span: float, stiffness: float, rule: Rule) -> float:
    """The deflection of one span, in mm."""
    return calc.step(symbol, "1000 * 5 * q_k * l**4 / (384 * EI)", "mm", rule, q_k=q_k, l=span, EI=stiffness)


def f_vd(calc: Calc, sheet: Sheet) -> float:
    """The sheet's shear strength, in kN/m²."""
    formula = "1000 * f_vk * k_mod / gamma_M"
    return calc.step("f_vd", formula, "kN/m²", rules.SHEET, f_vk=sheet.shear_strength, k_mod=0.7, gamma_M=1.3)


def tau_d_sheet(calc: Calc, v_d: float, f_vd: float, t: float, span: float, beam_width: float) -> float:
    """On the clear span, in kN/m²: what presses directly over a beam does not pass through the sheet."""
    rule = rules.SHEET
    on_centres = calc.step("tau_centres", "1.5 * V_d / t", "kN/m²", rule, V_d=v_d, t=t)
    calc.step("eta_centres", "tau_centres / f_vd", "", rule, tau_centres=on_centres, f_vd=f_vd)
    clear = calc.step("l_clear", "l - b", "m", rule, l=span, b=beam_width)
    formula = "tau_centres * l_clear / l"
    return calc.step("tau_d", formula, "kN/m²", rule, tau_centres=on_centres, l_clear=clear, l=span)


def sigma_md(calc: Calc, m_d: float, t: float) -> float:
    """The sheet's bending stress, in kN/m²."""
    return calc.step("sigma_md", "6 * M_d / t**2", "kN/m²", rules.SHEET, M_d=m_d, t=t)


def f_md(calc: Calc, sheet: Sheet) -> float:
    """The sheet's bending strength, in kN/m². 0.875 takes it from 15 % to 20 % moisture."""
    rule, formula = rules.SHEET, "k_m * 0.875 * 1000 * sigma_perm * gamma_F"
    # k_m is 1 for spans up to this one, which no sheet comes near.
    calc.step("l_ef_max", "140 * b**2 / t", "m", rule, b=1.0, t=sheet.thickness / 1000)
    k_m, sigma = calc.given("k_m", 1.0, "", rule), sheet.permissible_bending_stress
    return calc.step("f_md", formula, "kN/m²", rule, k_m=k_m, sigma_perm=sigma, gamma_F=_GAMMA_F)


def ei_sheet(calc: Calc, sheet: Sheet) -> float:
    """In kNm²/m. 0.9167 takes it from 15 % to 20 % moisture."""
    formula = "0.9167 * 1000 * E * t**3 / 12"
    return calc.step("EI_sheet", formula, "kNm²/m", rules.SHEET, E=sheet.modulus, t=sheet.thickness / 1000)


def q_k_beam(calc: Calc, sigma_hk: float, spacing: float) -> float:
    """In kN/m."""
    return calc.step("q_k", "sigma_hk * a", "kN/m", rules.BEAM, sigma_hk=sigma_hk, a=spacing)


def a_d(calc: Calc, q_d: float, span: float) -> float:
    """A beam's middle reaction, in kN."""
    return calc.step("A_d", "1.25 * q_d * l", "kN", rules.BEAM, q_d=q_d, l=span)


def q_k_waler(calc: Calc, pressure: Pressure, spacing: float) -> float:
    """The worse of the lowest waler, and of the next one as the middle support of two spans, in kN/m."""
    rule, height = rules.WALER, pressure.height
    lowest = _q_strip(calc, "q_1", pressure, 0.0, min(spacing, height))
    span = calc.step("a_2", "min(a, H / 2)", "m", rule, a=spacing, H=height)
    second = _q_strip(calc, "q_2", pressure, span / 2, span)
    return calc.step("q_k", "max(q_1, 1.25 * q_2)", "kN/m", rule, q_1=lowest, q_2=second)


def _q_strip(calc: Calc, symbol: str, p: Pressure, z: float, width: float) -> float:
    """All the pressure on a strip that begins `z` above the foot."""
    formula = "sigma_hk * (a - (max(z + a - z_s, 0)**2 - max(z - z_s, 0)**2) / (2 * h_s))"
    z_s = p.height - p.head
    return calc.step(
        symbol, formula, "kN/m", rules.WALER, sigma_hk=p.value, a=width, z=z, z_s=z_s, h_s=p.head
    )


def f_yd(calc: Calc, waler: Waler) -> float:
    """In N/mm², as are the waler's stresses."""
    return calc.step("f_yd", "f_y / gamma_M", "N/mm²", rules.WALER, f_y=waler.yield_strength, gamma_M=1.1)


def tau_d_waler(calc: Calc, waler: Waler, v_d: float) -> float:
    """In the web."""
    formula, s_y, i_y = "100 * V_d * S_y / (I_y * t_w)", waler.first_moment, waler.second_moment
    return calc.step("tau_d", formula, "N/mm²", rules.WALER, V_d=v_d, S_y=s_y, I_y=i_y, t_w=waler.web)


def tau_rd(calc: Calc, f_yd: float) -> float:
    return calc.step("tau_Rd", "f_yd / sqrt(3)", "N/mm²", rules.WALER, f_yd=f_yd)


def w_y(calc: Calc, waler: Waler) -> float:
    """The elastic section modulus, in cm³."""
    return calc.step("W_y", "20 * I_y / h", "cm³", rules.WALER, I_y=waler.second_moment, h=waler.depth)


def sigma_d(calc: Calc, m_d: float, w_y: float) -> float:
    return calc.step("sigma_d", "1000 * M_d / W_y", "N/mm²", rules.WALER, M_d=m_d, W_y=w_y)


def sigma_eq(calc: Calc, waler: Waler, sigma_d: float, tau_d: float) -> float:
    """Both stresses meet where the web joins the flange."""
    rule, formula = rules.WALER, "sigma_d * (h - 2 * t_f) / h"
    sigma_w = calc.step("sigma_w", formula, "N/mm²", rule, sigma_d=sigma_d, h=waler.depth, t_f=waler.flange)
    return calc.step(
        "sigma_eq", "sqrt(sigma_w**2 + 3 * tau_d**2)", "N/mm²", rule, sigma_w=sigma_w, tau_d=tau_d
    )


def ei_waler(calc: Calc, waler: Waler) -> float:
    """In kNm²."""
    return calc.step("EI_waler", "E * I_y / 10**5", "kNm²", rules.WALER, E=210_000, I_y=waler.second_moment)


def f_k_tie(calc: Calc, q_k: float, spacing: float) -> float:
    """The waler's middle reaction, in kN."""
    return calc.step("F_k", "1.25 * q_k * a", "kN", rules.TIE, q_k=q_k, a=spacing)


def q_k_girder(calc: Calc, sigma_hk: float, spacing: float) -> float:
    """The pull on a lattice girder of a double wall, in kN/m."""
    return calc.step("q_k", "sigma_hk * s", "kN/m", rules.SHELLS, sigma_hk=sigma_hk, s=spacing)
