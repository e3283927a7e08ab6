"""Sheet, beams, walers and ties.

The layout of the panels is not known, so each member takes the worse of two systems: one span for
bending and deflection, two spans for shear and reactions.
"""

from __future__ import annotations

import math
from itertools import pairwise
from typing import NamedTuple

from ifccheck.checks.formwork import rules
from ifccheck.checks.formwork.parts import FormBeam, Rod, Sheet, Waler
from ifccheck.checks.formwork.pressure import Pressure
from ifccheck.core.outcome import Check
from ifccheck.core.steps import Calc, Rule
from ifccheck.core.text import Text

GAMMA_F = 1.5

_DISTANCES = (0.1, 1.0, 4.0, 10.0, 15.0)
_TOLERANCES = {5: (5, 10, 15, 25, 30), 6: (3, 5, 10, 20, 25), 7: (2, 3, 8, 15, 20)}

_TITLES = {
    "sheet_shear": Text("Sheet, shear", "Schalhaut, Schub"),
    "sheet_bending": Text("Sheet, bending", "Schalhaut, Biegung"),
    "sheet_flatness": Text("Flatness between the beams", "Ebenheit zwischen den Trägern"),
    "beam_shear": Text("Beams, shear", "Träger, Schub"),
    "beam_bending": Text("Beams, bending", "Träger, Biegung"),
    "beam_support": Text("Beams, support", "Träger, Auflagerkraft"),
    "waler_shear": Text("Walers, shear", "Gurtung, Schub"),
    "waler_bending": Text("Walers, bending", "Gurtung, Biegung"),
    "waler_combined": Text("Walers, bending with shear", "Gurtung, Vergleichsspannung"),
    "flatness": Text("Flatness", "Ebenheit"),
    "anchor": Text("Anchors", "Anker"),
    "uplift": Text("Frame, uplift", "Abstützbock, Abheben"),
    "shells": Text("Shells, concreting pressure", "Schalen, Betonierdruck"),
}


class FormMember(NamedTuple):
    checks: tuple[Check, ...]
    deflection: float  # mm
    calc: Calc  # leads from the pressure to the deflection


def check(name: str, demand: float, capacity: float, unit: str, *calcs: Calc) -> Check:
    return Check(f"formwork.{name}", _TITLES[name], demand, capacity, unit, Calc(*calcs).steps)


def sheet(pressure: Pressure, part: Sheet, span: float, beam_width: float) -> FormMember:
    rule, t = rules.SHEET, part.thickness / 1000
    load, shear, bending, sag = Calc(pressure.calc), Calc(), Calc(), Calc()
    q_d = load.step(
        "q_d", "gamma_F * sigma_hk", "kN/m²", rules.ACTION, gamma_F=GAMMA_F, sigma_hk=pressure.value
    )

    v_d = _v_d(shear, q_d, span, "kN/m", rule)
    f_vd = shear.step(
        "f_vd",
        "1000 * f_vk * k_mod / gamma_M",
        "kN/m²",
        rule,
        f_vk=part.shear_strength,
        k_mod=0.7,
        gamma_M=1.3,
    )
    on_centres = shear.step("tau_centres", "1.5 * V_d / t", "kN/m²", rule, V_d=v_d, t=t)
    shear.step("eta_centres", "tau_centres / f_vd", "", rule, tau_centres=on_centres, f_vd=f_vd)
    # What presses directly over a beam does not pass through the sheet.
    clear = shear.step("l_clear", "l - b", "m", rule, l=span, b=beam_width / 1000)
    tau_d = shear.step(
        "tau_d", "tau_centres * l_clear / l", "kN/m²", rule, tau_centres=on_centres, l_clear=clear, l=span
    )

    m_d = _m_d(bending, q_d, span, "kNm/m", rule)
    sigma_md = bending.step("sigma_md", "6 * M_d / t**2", "kN/m²", rule, M_d=m_d, t=t)
    # k_m is 1 for spans up to this one, which no sheet comes near.
    bending.step("l_ef_max", "140 * b**2 / t", "m", rule, b=1.0, t=t)
    # 0.875 and 0.9167 take strength and stiffness from 15 % to 20 % moisture.
    f_md = bending.step(
        "f_md",
        "k_m * 0.875 * 1000 * sigma_perm * gamma_F",
        "kN/m²",
        rule,
        k_m=bending.given("k_m", 1.0, "", rule),
        sigma_perm=part.permissible_bending_stress,
        gamma_F=GAMMA_F,
    )

    stiffness = sag.step("EI_sheet", "0.9167 * 1000 * E * t**3 / 12", "kNm²/m", rule, E=part.modulus, t=t)
    checks = (
        check("sheet_shear", tau_d, f_vd, "kN/m²", load, shear),
        check("sheet_bending", sigma_md, f_md, "kN/m²", load, bending),
    )
    return FormMember(checks, _w(sag, "w_sheet", pressure.value, span, stiffness, rule), sag)


def beams(pressure: Pressure, part: FormBeam, span: float, spacing: float) -> FormMember:
    rule, line = rules.BEAM, Calc()
    q_k = line.step("q_k", "sigma_hk * a", "kN/m", rule, sigma_hk=pressure.value, a=spacing)
    load, shear, bending, support = Calc(pressure.calc, line), Calc(), Calc(), Calc()
    q_d = _q_d(load, q_k)
    v_d, v_rd = _v_d(shear, q_d, span, "kN", rule), shear.given("V_Rd", part.design_shear, "kN", rule)
    m_d, m_rd = _m_d(bending, q_d, span, "kNm", rule), bending.given("M_Rd", part.design_moment, "kNm", rule)
    a_d = support.step("A_d", "1.25 * q_d * l", "kN", rule, q_d=q_d, l=span)
    a_rd = support.given("A_Rd", part.design_reaction, "kN", rule)
    checks = (
        check("beam_shear", v_d, v_rd, "kN", load, shear),
        check("beam_bending", m_d, m_rd, "kNm", load, bending),
        check("beam_support", a_d, a_rd, "kN", load, support),
    )
    return FormMember(checks, _w(line, "w_beam", q_k, span, part.stiffness, rule), line)


def walers(pressure: Pressure, part: Waler, span: float, spacing: float) -> FormMember:
    rule, line = rules.WALER, Calc()
    q_k = _waler_load(line, pressure, spacing)
    load, shear, bending, combined = Calc(pressure.calc, line), Calc(), Calc(), Calc()
    q_d = _q_d(load, q_k)
    f_yd = load.step("f_yd", "f_y / gamma_M", "N/mm²", rule, f_y=part.yield_strength, gamma_M=1.1)

    tau_d = shear.step(
        "tau_d",
        "100 * V_d * S_y / (I_y * t_w)",
        "N/mm²",
        rule,
        V_d=_v_d(shear, q_d, span, "kN", rule),
        S_y=part.first_moment,
        I_y=part.second_moment,
        t_w=part.web,
    )
    tau_rd = shear.step("tau_Rd", "f_yd / sqrt(3)", "N/mm²", rule, f_yd=f_yd)

    w_y = bending.step("W_y", "20 * I_y / h", "cm³", rule, I_y=part.second_moment, h=part.depth)
    m_d = _m_d(bending, q_d, span, "kNm", rule)
    sigma_d = bending.step("sigma_d", "1000 * M_d / W_y", "N/mm²", rule, M_d=m_d, W_y=w_y)

    # Both stresses meet where the web joins the flange.
    sigma_w = combined.step(
        "sigma_w",
        "sigma_d * (h - 2 * t_f) / h",
        "N/mm²",
        rule,
        sigma_d=sigma_d,
        h=part.depth,
        t_f=part.flange,
    )
    sigma_eq = combined.step(
        "sigma_eq", "sqrt(sigma_w**2 + 3 * tau_d**2)", "N/mm²", rule, sigma_w=sigma_w, tau_d=tau_d
    )

    checks = (
        check("waler_shear", tau_d, tau_rd, "N/mm²", load, shear),
        check("waler_bending", sigma_d, f_yd, "N/mm²", load, bending),
        check("waler_combined", sigma_eq, f_yd, "N/mm²", load, shear, bending, combined),
    )
    stiffness = line.step("EI_waler", "E * I_y / 10**5", "kNm²", rule, E=210_000, I_y=part.second_moment)
    return FormMember(checks, _w(line, "w_waler", q_k, span, stiffness, rule), line)


def tie(pressure: Pressure, rod: Rod, spacing: float, waler_spacing: float) -> Check:
    calc = Calc(pressure.calc)
    q_k = _waler_load(calc, pressure, waler_spacing)
    force = calc.step("F_k", "1.25 * q_k * a", "kN", rules.TIE, q_k=q_k, a=spacing)
    return check("anchor", force, calc.given("F_perm", rod.permissible_force, "kN", rules.ANCHOR), "kN", calc)


def sheet_flatness(pressure: Pressure, skin: FormMember, span: float, line: int) -> Check:
    calc = Calc(pressure.calc, skin.calc)
    return check("sheet_flatness", skin.deflection, _tolerance(calc, span, line), "mm", calc)


def flatness(
    pressure: Pressure, members: tuple[FormMember, ...], spans: tuple[float, float], line: int
) -> Check:
    calc, rule = Calc(pressure.calc, *(member.calc for member in members)), rules.SUMMED_DEFLECTION
    w_sheet, w_beam, w_waler = (member.deflection for member in members)
    w = calc.step(
        "w", "w_sheet + w_beam + w_waler", "mm", rule, w_sheet=w_sheet, w_beam=w_beam, w_waler=w_waler
    )
    # The sum arises on the diagonal between two anchors. Taking the longer side is safe.
    distance = calc.step("l_m", "max(l_beam, l_waler)", "m", rule, l_beam=spans[0], l_waler=spans[1])
    return check("flatness", w, _tolerance(calc, distance, line), "mm", calc)


def tolerance(distance: float, line: int) -> float:
    """In whole millimetres, for that distance between the measuring points."""
    distance = min(max(distance, _DISTANCES[0]), _DISTANCES[-1])
    rows = pairwise(zip(_DISTANCES, _TOLERANCES[line], strict=True))
    (near, low), (far, high) = next(row for row in rows if distance <= row[1][0])
    return math.floor(round(low + (high - low) * (distance - near) / (far - near), 9) + 0.5)


def _tolerance(calc: Calc, distance: float, line: int) -> float:
    return calc.given("w_perm", tolerance(distance, line), "mm", rules.TOLERANCE)


def _waler_load(calc: Calc, pressure: Pressure, spacing: float) -> float:
    """The worse of the lowest waler, and of the next one as the middle support of two spans."""
    rule, height = rules.WALER, pressure.height
    lowest = _strip(calc, "q_1", pressure, 0.0, min(spacing, height))
    span = calc.step("a_2", "min(a, H / 2)", "m", rule, a=spacing, H=height)
    second = _strip(calc, "q_2", pressure, span / 2, span)
    return calc.step("q_k", "max(q_1, 1.25 * q_2)", "kN/m", rule, q_1=lowest, q_2=second)


def _strip(calc: Calc, symbol: str, pressure: Pressure, z: float, width: float) -> float:
    """All the pressure on a strip that begins `z` above the foot."""
    return calc.step(
        symbol,
        "sigma_hk * (a - (max(z + a - z_s, 0)**2 - max(z - z_s, 0)**2) / (2 * h_s))",
        "kN/m",
        rules.WALER,
        sigma_hk=pressure.value,
        a=width,
        z=z,
        z_s=pressure.height - pressure.head,
        h_s=pressure.head,
    )


def _q_d(calc: Calc, q_k: float) -> float:
    return calc.step("q_d", "gamma_F * q_k", "kN/m", rules.ACTION, gamma_F=GAMMA_F, q_k=q_k)


def _v_d(calc: Calc, q_d: float, span: float, unit: str, rule: Rule) -> float:
    return calc.step("V_d", "1.25 * q_d * l / 2", unit, rule, q_d=q_d, l=span)


def _m_d(calc: Calc, q_d: float, span: float, unit: str, rule: Rule) -> float:
    return calc.step("M_d", "q_d * l**2 / 8", unit, rule, q_d=q_d, l=span)


def _w(calc: Calc, symbol: str, q_k: float, span: float, stiffness: float, rule: Rule) -> float:
    return calc.step(symbol, "1000 * 5 * q_k * l**4 / (384 * EI)", "mm", rule, q_k=q_k, l=span, EI=stiffness)
