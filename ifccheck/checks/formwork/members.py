"""The checks of sheet, beams, walers and ties.

A search changes one spacing at a time, so the latest members are kept.
"""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from ifccheck.checks.formwork import proofs
from ifccheck.checks.formwork.proofs import FormCheck
from ifccheck.codes.formwork import members, rules
from ifccheck.codes.formwork.flatness import l_m, w_perm, w_sum
from ifccheck.codes.formwork.parts import FormBeam, Rod, Sheet, Waler
from ifccheck.codes.formwork.pressure import Pressure
from ifccheck.core.steps import Calc


class FormMember(NamedTuple):
    checks: tuple[FormCheck, ...]
    deflection: float  # mm
    calc: Calc  # leads from the pressure to the deflection


@lru_cache(maxsize=8)
def sheet(pressure: Pressure, part: Sheet, span: float, beam_width: float, line: int) -> FormMember:
    rule, t = rules.SHEET, part.thickness / 1000
    load, shear, bending, sag, flat = Calc(pressure.calc), Calc(), Calc(), Calc(), Calc()
    q_d = members.q_d_sheet(load, pressure.value)
    v_d, f_vd = members.v_d(shear, q_d, span, "kN/m", rule), members.f_vd(shear, part)
    tau_d = members.tau_d_sheet(shear, v_d, f_vd, t, span, beam_width / 1000)
    sigma_md = members.sigma_md(bending, members.m_d(bending, q_d, span, "kNm/m", rule), t)
    w = members.w(sag, "w_sheet", pressure.value, span, members.ei_sheet(sag, part), rule)
    checks = (
        proofs.SHEET_SHEAR(tau_d, f_vd, "kN/m²", load, shear),
        proofs.SHEET_BENDING(sigma_md, members.f_md(bending, part), "kN/m²", load, bending),
        proofs.SHEET_FLATNESS(w, w_perm(flat, span, line), "mm", pressure.calc, sag, flat),
    )
    return FormMember(checks, w, sag)


@lru_cache(maxsize=8)
def beams(pressure: Pressure, part: FormBeam, span: float, spacing: float) -> FormMember:
    rule, line = rules.BEAM, Calc()
    q_k = members.q_k_beam(line, pressure.value, spacing)
    load, shear, bending, support = Calc(pressure.calc, line), Calc(), Calc(), Calc()
    q_d = members.q_d(load, q_k)
    v_d = members.v_d(shear, q_d, span, "kN", rule)
    m_d = members.m_d(bending, q_d, span, "kNm", rule)
    a_d = members.a_d(support, q_d, span)
    checks = (
        proofs.BEAM_SHEAR(v_d, shear.given("V_Rd", part.design_shear, "kN", rule), "kN", load, shear),
        proofs.BEAM_BENDING(
            m_d, bending.given("M_Rd", part.design_moment, "kNm", rule), "kNm", load, bending
        ),
        proofs.BEAM_SUPPORT(
            a_d, support.given("A_Rd", part.design_reaction, "kN", rule), "kN", load, support
        ),
    )
    return FormMember(checks, members.w(line, "w_beam", q_k, span, part.stiffness, rule), line)


@lru_cache(maxsize=8)
def walers(pressure: Pressure, part: Waler, span: float, spacing: float, support: str) -> FormMember:
    rule, line = rules.WALER, Calc()
    q_k = members.q_k_waler(line, pressure, spacing)
    load, shear, bending, combined = Calc(pressure.calc, line), Calc(), Calc(), Calc()
    q_d, f_yd = members.q_d(load, q_k), members.f_yd(load, part)
    tau_d = members.tau_d_waler(shear, part, members.v_d(shear, q_d, span, "kN", rule))
    tau_rd, w_y = members.tau_rd(shear, f_yd), members.w_y(bending, part)
    sigma_d = members.sigma_d(bending, members.m_d(bending, q_d, span, "kNm", rule), w_y)
    sigma_eq = members.sigma_eq(combined, part, sigma_d, tau_d)
    checks = (
        proofs.WALER_SHEAR(tau_d, tau_rd, "N/mm²", load, shear, support=support),
        proofs.WALER_BENDING(sigma_d, f_yd, "N/mm²", load, bending, support=support),
        proofs.WALER_COMBINED(sigma_eq, f_yd, "N/mm²", load, shear, bending, combined, support=support),
    )
    return FormMember(checks, members.w(line, "w_waler", q_k, span, members.ei_waler(line, part), rule), line)


def tie(pressure: Pressure, rod: Rod, spacing: float, waler_spacing: float) -> FormCheck:
    calc = Calc(pressure.calc)
    force = members.f_k_tie(calc, members.q_k_waler(calc, pressure, waler_spacing), spacing)
    return proofs.TIES(force, calc.given("F_perm", rod.permissible_force, "kN", rules.ANCHOR), "kN", calc)


def flatness(
    pressure: Pressure, bent: tuple[FormMember, ...], spans: tuple[float, float], line: int, support: str
) -> FormCheck:
    calc = Calc(pressure.calc, *(member.calc for member in bent))
    w = w_sum(calc, *(member.deflection for member in bent))
    return proofs.FLATNESS(w, w_perm(calc, l_m(calc, *spans), line), "mm", calc, support=support)
