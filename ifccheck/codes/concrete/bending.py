"""6.1: bending with normal force."""

from __future__ import annotations

from ifccheck.codes.concrete import rules
from ifccheck.codes.concrete.analysis import e_i
from ifccheck.codes.concrete.edition import ConcreteEdition
from ifccheck.codes.concrete.section import F_YD, CrossSection
from ifccheck.core.steps import Calc


def m_ed(calc: Calc, edition: ConcreteEdition, m_0: float, n_ed: float, t: float, l_0: float) -> float:
    """The moment of first order, with the least eccentricity of 6.1 (4), in kNm/m."""
    if not edition.least_eccentricity:
        return calc.step("M_Ed", "M_0", "kNm/m", rules.BENDING, M_0=m_0)
    formula, rule = "max(M_0 + N_Ed * e_i, N_Ed * max(t / 30, 0.02))", rules.LEAST_ECCENTRICITY
    return calc.step("M_Ed", formula, "kNm/m", rule, M_0=m_0, N_Ed=n_ed, e_i=e_i(calc, l_0), t=t)


def m_rd(calc: Calc, section: CrossSection, n_ed: float) -> float:
    """The resistance at a normal force below the squash load, in kNm/m."""
    rule = rules.BENDING
    state = section.state(n_ed)
    return calc.step(
        "M_Rd",
        "F_c * z_c + a_s * (sigma_s2 - sigma_s1) / 10 * (t / 2 - d_1)",
        "kNm/m",
        rule,
        F_c=calc.given("F_c", state.concrete, "kN/m", rule),
        z_c=calc.given("z_c", state.lever, "m", rule),
        sigma_s1=calc.given("sigma_s1", state.stretched, "N/mm²", rule),
        sigma_s2=calc.given("sigma_s2", state.compressed, "N/mm²", rule),
        a_s=section.area,
        t=section.depth,
        d_1=section.d_1,
    )


def n_rd_centric(calc: Calc, t_f: float, f_cd: float, faces: int, a_s: float, sigma_s: float) -> float:
    """Centric pressure on the depth `t_f`, with the bars of 0, 1 or 2 faces, in kN/m."""
    calc.given("t_f", t_f, "m", rules.FOOT)
    if not faces:
        return calc.step("N_Rd", "1000 * t_f * f_cd", "kN/m", rules.FOOT, t_f=t_f, f_cd=f_cd)
    formula = "1000 * t_f * f_cd + faces * a_s * sigma_s / 10"
    return calc.step(
        "N_Rd", formula, "kN/m", rules.FOOT, t_f=t_f, f_cd=f_cd, faces=faces, a_s=a_s, sigma_s=sigma_s
    )


def a_s_req(calc: Calc, section: CrossSection, n_ed: float, m_ed: float) -> float | None:
    """With a block of stress, as by hand, in cm²/m. None where the other face's bars are compressed too."""
    rule, d = rules.BENDING, section.depth - section.d_1
    args = {"N_Ed": n_ed, "d": d, "f_cd": section.f_cd}
    formula = "(M_Ed + N_Ed * (d - t / 2)) / (1000 * d**2 * f_cd)"
    mu = calc.step("mu_Eds", formula, "", rule, M_Ed=m_ed, t=section.depth, **args)
    # Beyond 0.45 d the bars may no longer yield.
    reach = 0.8 * min(section.d_1 / d, 0.45)
    if mu > reach * (1 - reach / 2):
        return None
    omega = calc.step("omega", "1 - sqrt(1 - 2 * mu_Eds)", "", rule, mu_Eds=mu)
    formula = "max(0, 10 * (1000 * omega * d * f_cd - N_Ed) / f_yd)"
    return calc.step("a_s_req", formula, "cm²/m", rule, omega=omega, f_yd=F_YD, **args)
