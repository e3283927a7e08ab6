"""Shear in the joint at the foot, and between the shells and the core of a double wall."""

from __future__ import annotations

from typing import NamedTuple

from ifccheck.checks.concrete import rules, shear
from ifccheck.checks.concrete.actions import SectionForces
from ifccheck.checks.concrete.details import WIDEST_GIRDERS, Details
from ifccheck.checks.concrete.section import F_YD
from ifccheck.checks.concrete.trial import Trial
from ifccheck.core.steps import Calc

F_YD_GIRDER = 365.0
GIRDER_KEYS = ("girder_spacing", "girder_diameter", "girder_pitch", "girder_angle")
GIRDER_SPACINGS = (WIDEST_GIRDERS, 0.55, 0.5, 0.45, 0.4, 0.35, 0.3, 0.25, 0.2)


class _Surface(NamedTuple):
    c: float
    mu: float
    nu: float
    beta_ct: float  # of the old standard


SURFACES = {
    "very_smooth": _Surface(0.0, 0.5, 0.0, 0.0),
    "smooth": _Surface(0.2, 0.6, 0.2, 1.4),
    "rough": _Surface(0.4, 0.7, 0.5, 2.0),
    "indented": _Surface(0.5, 0.9, 0.7, 2.4),
}


def check(trial: Trial) -> None:
    wall, member = trial.wall, trial.member
    worst = max(member.forces, key=lambda forces: max(forces.v_top, forces.v_foot))
    if wall.double and max(worst.v_top, worst.v_foot) > 0:
        _interface(trial, worst)
    if member.earth or (wall.double and member.sheared):
        trial.used.append("foot_surface")
        for forces in member.forces:
            _foot_joint(trial, forces)


def _foot_joint(trial: Trial, forces: SectionForces) -> None:
    """With the normal force at the greatest moment, which is less than that at the foot."""
    wall, member, concrete, steel = trial.wall, trial.member, trial.concrete, trial.steel
    surface, t_f = SURFACES[wall["foot_surface"]], member.foot_depth
    calc = Calc(forces.shear, concrete.compression if wall.old else concrete.tension)
    if wall.old and steel:
        v_c = shear.resistance(calc, trial, steel.area, forces.n, t_f, shear.core_depth(calc, t_f))
        formula = "beta_ct / 2.4 * V_Rd_c"
        capacity = calc.step("V_Rd", formula, "kN/m", rules.OLD_JOINT, beta_ct=surface.beta_ct, V_Rd_c=v_c)
    elif wall.old:
        capacity = calc.step(
            "V_Rd",
            "1000 * 0.042 * beta_ct * f_ck**(1 / 3) * t + mu * N_Ed",
            "kN/m",
            rules.OLD_JOINT,
            beta_ct=surface.beta_ct,
            f_ck=concrete.f_ck,
            t=member.depth,
            mu=surface.mu,
            N_Ed=forces.n,
        )
    else:
        sigma = calc.step(
            "sigma_n",
            "min(N_Ed / (1000 * t_f), 0.6 * f_cd)",
            "N/mm²",
            rules.JOINT,
            N_Ed=forces.n,
            t_f=t_f,
            f_cd=concrete.f_cd,
        )
        # A very smooth joint holds by friction alone.
        area = steel.area if steel and surface.nu else 0.0
        stress = calc.step(
            "v_Rdi",
            "c * f_ctd + mu * (sigma_n + 2 * a_s * f_yd / (10000 * t_f))",
            "N/mm²",
            rules.JOINT,
            c=surface.c,
            f_ctd=concrete.f_ctd,
            mu=surface.mu,
            sigma_n=sigma,
            a_s=area,
            f_yd=F_YD,
            t_f=t_f,
        )
        capacity = calc.step(
            "V_Rd",
            "1000 * min(v_Rdi, max(0.5 * nu, 0.1) * f_cd) * t_f",
            "kN/m",
            rules.JOINT_LIMIT,
            v_Rdi=stress,
            nu=surface.nu,
            f_cd=concrete.f_cd,
            t_f=t_f,
        )
    trial.check("foot_joint", forces.v_foot, capacity, calc, forces)


def girder_area(calc: Calc, wall: Details, spacing: float) -> float:
    """Of the diagonals that rise towards the support, in cm² per m² of joint."""
    return calc.step(
        "a_sw",
        "2 * pi * d_D**2 / 400 / (s_GT * s_D)",
        "cm²/m²",
        rules.GIRDERS,
        d_D=wall["girder_diameter"],
        s_GT=spacing,
        s_D=wall["girder_pitch"],
    )


def _interface(trial: Trial, forces: SectionForces) -> None:
    wall, concrete, old = trial.wall, trial.concrete, trial.wall.old
    surface = SURFACES[wall["shell_surface"]]
    rule = rules.OLD_JOINT if old else rules.JOINT
    trial.used += ("cover", "shell_surface")
    calc = Calc(forces.shear, concrete.compression if old else concrete.tension)
    demand = calc.step(
        "v_Ed",
        "V_Ed / (0.9 * (t - d_1))",
        "kN/m²",
        rule,
        V_Ed=max(forces.v_top, forces.v_foot),
        t=trial.member.depth,
        d_1=trial.bar_axis,
    )
    if old:
        formula, args = (
            "1000 * 0.042 * beta_ct * f_ck**(1 / 3)",
            {"beta_ct": surface.beta_ct, "f_ck": concrete.f_ck},
        )
    else:
        formula, args = "1000 * c * f_ctd", {"c": surface.c, "f_ctd": concrete.f_ctd}
    capacity = bare = calc.step("v_Rd_c", formula, "kN/m²", rule, **args)
    trial.girders, trial.girder_spacing = Calc(), wall["girder_spacing"]
    if demand <= bare:
        trial.girders.given("s_GT_max", WIDEST_GIRDERS, "m", rules.GIRDERS)
    else:
        trial.used += GIRDER_KEYS
        capacity = _with_girders(trial, calc, trial.girders, surface, demand, bare)
    trial.check("interface", demand, capacity, calc, forces, "kN/m²")


def _with_girders(
    trial: Trial, calc: Calc, widest: Calc, surface: _Surface, demand: float, bare: float
) -> float:
    wall, rule = trial.wall, rules.OLD_JOINT if trial.wall.old else rules.JOINT
    most = calc.step(
        "v_Rd_max",
        "1000 * 0.5 * nu * f_cd",
        "kN/m²",
        rules.JOINT_LIMIT,
        nu=surface.nu,
        f_cd=trial.concrete.f_cd,
    )
    alpha = wall["girder_angle"]
    if wall.old:
        if 1.2 * surface.mu < 1:
            # Beyond this the struts would have to be steeper than 45°.
            formula = "min(v_Rd_max, v_Rd_c / (1 - 1.2 * mu))"
            most = calc.step("v_Rd_max", formula, "kN/m²", rule, v_Rd_max=most, v_Rd_c=bare, mu=surface.mu)
        formula = "max(1, min(3, 1.2 * mu / (1 - v_Rd_c / v_Ed)))"
        slope = calc.step("cot_theta", formula, "", rule, mu=surface.mu, v_Rd_c=bare, v_Ed=demand)
        formula, args = "cot_theta * sin(alpha) + cos(alpha)", {"cot_theta": slope}
    else:
        formula, args = "mu * sin(alpha) + cos(alpha)", {"mu": surface.mu}
    k_s = calc.step("k_s", formula, "", rule, alpha=alpha, **args)
    # Only the new standard adds the concrete's share to the steel's.
    share = 0.0 if wall.old else bare
    limit = widest.step(
        "s_GT_max",
        "min(0.625, 2 * pi * d_D**2 / 400 / s_D * f_yd / 10 * k_s / (v_Ed - v_c))",
        "m",
        rules.GIRDERS,
        d_D=wall["girder_diameter"],
        s_D=wall["girder_pitch"],
        f_yd=F_YD_GIRDER,
        k_s=k_s,
        v_Ed=demand,
        v_c=share,
    )
    if not wall.given("girder_spacing"):
        trial.girder_spacing = next((s for s in GIRDER_SPACINGS if s <= limit), GIRDER_SPACINGS[-1])
    return calc.step(
        "v_Rd",
        "min(v_c + a_sw * f_yd / 10 * k_s, v_Rd_max)",
        "kN/m²",
        rule,
        v_c=share,
        a_sw=girder_area(calc, wall, trial.girder_spacing),
        f_yd=F_YD_GIRDER,
        k_s=k_s,
        v_Rd_max=most,
    )
