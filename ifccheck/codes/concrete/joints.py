"""6.2.5, and 10.3.6 of DIN 1045-1: shear in joints, and the lattice girders that cross them."""

from __future__ import annotations

from types import MappingProxyType
from typing import Literal, NamedTuple

from ifccheck.codes.concrete import rules
from ifccheck.codes.concrete.materials import DesignStrength
from ifccheck.codes.concrete.section import F_YD
from ifccheck.core.steps import Calc, Rule

F_YD_GIRDER = 365.0
WIDEST_GIRDERS = 0.625

Roughness = Literal["very_smooth", "smooth", "rough", "indented"]


class JointSurface(NamedTuple):
    c: float
    mu: float
    nu: float
    beta_ct: float  # of DIN 1045-1


class Girders(NamedTuple):
    spacing: float
    diameter: float  # mm, of the two diagonals
    pitch: float
    angle: float


#: Smoothest first.
SURFACES: MappingProxyType[Roughness, JointSurface] = MappingProxyType(
    {
        "very_smooth": JointSurface(0.0, 0.5, 0.0, 0.0),
        "smooth": JointSurface(0.2, 0.6, 0.2, 1.4),
        "rough": JointSurface(0.4, 0.7, 0.5, 2.0),
        "indented": JointSurface(0.5, 0.9, 0.7, 2.4),
    }
)


def _rule(concrete: DesignStrength) -> Rule:
    return rules.JOINT if concrete.edition.joint_shares_add else rules.OLD_JOINT


def v_edi(calc: Calc, concrete: DesignStrength, v_ed: float, t: float, d_1: float) -> float:
    """The shear stress in a joint along the wall, (6.24), in kN/m²."""
    return calc.step("v_Ed", "V_Ed / (0.9 * (t - d_1))", "kN/m²", _rule(concrete), V_Ed=v_ed, t=t, d_1=d_1)


def v_rdi_c(calc: Calc, concrete: DesignStrength, surface: JointSurface) -> float:
    """The share of adhesion in (6.25), in kN/m²."""
    if concrete.edition.joint_shares_add:
        return calc.step(
            "v_Rd_c", "1000 * c * f_ctd", "kN/m²", rules.JOINT, c=surface.c, f_ctd=concrete.f_ctd
        )
    formula = "1000 * 0.042 * beta_ct * f_ck**(1 / 3)"
    return calc.step("v_Rd_c", formula, "kN/m²", rules.OLD_JOINT, beta_ct=surface.beta_ct, f_ck=concrete.f_ck)


def v_rdi_max(calc: Calc, concrete: DesignStrength, surface: JointSurface, v_rd_c: float) -> float:
    """The upper limit in (6.25), in kN/m²."""
    formula = "1000 * 0.5 * nu * f_cd"
    most = calc.step("v_Rd_max", formula, "kN/m²", rules.JOINT_LIMIT, nu=surface.nu, f_cd=concrete.f_cd)
    if concrete.edition.joint_shares_add or 1.2 * surface.mu >= 1:
        return most
    # Beyond this the struts would have to be steeper than 45°.
    formula = "min(v_Rd_max, v_Rd_c / (1 - 1.2 * mu))"
    return calc.step(
        "v_Rd_max", formula, "kN/m²", rules.OLD_JOINT, v_Rd_max=most, v_Rd_c=v_rd_c, mu=surface.mu
    )


def k_s(calc: Calc, concrete: DesignStrength, mu: float, alpha: float, v_rd_c: float, v_ed: float) -> float:
    """The shear that a unit of force in the diagonals carries."""
    rule = _rule(concrete)
    if concrete.edition.joint_shares_add:
        return calc.step("k_s", "mu * sin(alpha) + cos(alpha)", "", rule, alpha=alpha, mu=mu)
    formula = "max(1, min(3, 1.2 * mu / (1 - v_Rd_c / v_Ed)))"
    slope = calc.step("cot_theta", formula, "", rule, mu=mu, v_Rd_c=v_rd_c, v_Ed=v_ed)
    return calc.step("k_s", "cot_theta * sin(alpha) + cos(alpha)", "", rule, alpha=alpha, cot_theta=slope)


def a_sw(calc: Calc, girders: Girders) -> float:
    """The diagonals that rise towards the support, in cm² per m² of joint."""
    formula, (s_gt, d_d, s_d, _) = "2 * pi * d_D**2 / 400 / (s_GT * s_D)", girders
    return calc.step("a_sw", formula, "cm²/m²", rules.GIRDERS, d_D=d_d, s_GT=s_gt, s_D=s_d)


def s_gt_max(calc: Calc, girders: Girders, k_s: float, v_ed: float, v_c: float) -> float:
    """The greatest spacing of the girders, in m."""
    formula = "min(0.625, 2 * pi * d_D**2 / 400 / s_D * f_yd / 10 * k_s / (v_Ed - v_c))"
    args = {"d_D": girders.diameter, "s_D": girders.pitch, "f_yd": F_YD_GIRDER}
    return calc.step("s_GT_max", formula, "m", rules.GIRDERS, k_s=k_s, v_Ed=v_ed, v_c=v_c, **args)


def v_rdi(
    calc: Calc, concrete: DesignStrength, girders: Girders, k_s: float, v_c: float, most: float
) -> float:
    """(6.25) without the factor 1.2 on the steel's friction, in kN/m²."""
    formula = "min(v_c + a_sw * f_yd / 10 * k_s, v_Rd_max)"
    args = {"v_c": v_c, "a_sw": a_sw(calc, girders), "f_yd": F_YD_GIRDER, "k_s": k_s, "v_Rd_max": most}
    return calc.step("v_Rd", formula, "kN/m²", _rule(concrete), **args)


def v_rd_sliding(
    calc: Calc, concrete: DesignStrength, surface: JointSurface, n_ed: float, t_f: float, a_s: float = 0.0
) -> float:
    """(6.25) for a compressed joint at the foot, in kN/m. Bars count only against sliding along the wall."""
    f_cd, formula = concrete.f_cd, "min(N_Ed / (1000 * t_f), 0.6 * f_cd)"
    sigma = calc.step("sigma_n", formula, "N/mm²", rules.JOINT, N_Ed=n_ed, t_f=t_f, f_cd=f_cd)
    args = {"c": surface.c, "f_ctd": concrete.f_ctd, "mu": surface.mu, "sigma_n": sigma}
    formula = "c * f_ctd + mu * sigma_n"
    if a_s:
        formula += " + mu * 2 * a_s * f_yd / (10000 * t_f)"
        args |= {"a_s": a_s, "f_yd": F_YD, "t_f": t_f}
    stress = calc.step("v_Rdi", formula, "N/mm²", rules.JOINT, **args)
    formula = "1000 * min(v_Rdi, max(0.5 * nu, 0.1) * f_cd) * t_f"
    return calc.step(
        "V_Rd", formula, "kN/m", rules.JOINT_LIMIT, v_Rdi=stress, nu=surface.nu, f_cd=f_cd, t_f=t_f
    )


def v_rd_sliding_1045(calc: Calc, f_ck: float, surface: JointSurface, n_ed: float, t: float) -> float:
    """The joint at the foot of a plain wall to DIN 1045-1, in kN/m."""
    formula = "1000 * 0.042 * beta_ct * f_ck**(1 / 3) * t + mu * N_Ed"
    args = {"beta_ct": surface.beta_ct, "f_ck": f_ck, "t": t, "mu": surface.mu, "N_Ed": n_ed}
    return calc.step("V_Rd", formula, "kN/m", rules.OLD_JOINT, **args)


def v_rd_across(calc: Calc, concrete: DesignStrength, surface: JointSurface, v_rd_c: float) -> float:
    """A joint across a member in bending, which acts as a crack, in kN/m."""
    if concrete.edition.joint_shares_add:
        return calc.step("V_Rd", "c / 0.5 * V_Rd_c", "kN/m", rules.JOINT_AS_CRACK, c=surface.c, V_Rd_c=v_rd_c)
    formula = "beta_ct / 2.4 * V_Rd_c"
    return calc.step("V_Rd", formula, "kN/m", rules.OLD_JOINT, beta_ct=surface.beta_ct, V_Rd_c=v_rd_c)


def v_rd_friction(calc: Calc, mu: float, n_ed: float, v_rd_smooth: float) -> float:
    """A very smooth joint holds by friction alone, and never more than a smooth one, in kN/m."""
    return calc.step("V_Rd", "min(mu * N_Ed, V_Rd)", "kN/m", rules.JOINT, mu=mu, N_Ed=n_ed, V_Rd=v_rd_smooth)
