"""Pressure at the foot and under concentrated loads, in plain and reinforced piers alike."""

from __future__ import annotations

from ifccheck.checks.concrete import proofs
from ifccheck.checks.concrete.construction import MORTAR_BED, SHELL_THICKNESS, SPLITTING_STEEL
from ifccheck.checks.concrete.trial import Trial
from ifccheck.codes.actions.combinations import SEPARATE, concentrated_load
from ifccheck.codes.concrete import bearing, bending
from ifccheck.codes.concrete.materials import strength
from ifccheck.codes.concrete.section import F_YD, SQUASH_STRESS
from ifccheck.core.steps import Calc


def foot(trial: Trial) -> None:
    wall, member, concrete = trial.wall, trial.member, trial.concrete
    core_only = wall.core(member.depth) < member.depth
    if core_only:
        # No links hold the core, so it has the strength of plain concrete.
        concrete = strength(concrete.given, wall.edition, plain=True)
    if wall.double:
        trial.used += (SHELL_THICKNESS, MORTAR_BED)
    calc = Calc(member.foot, concrete.compression)
    faces = 0 if trial.steel is None else 2 if member.foot_depth >= wall.core(member.depth) else 1
    area, stress = trial.steel.area if trial.steel else 0.0, F_YD if core_only else SQUASH_STRESS
    capacity = bending.n_rd_centric(calc, member.foot_depth, concrete.f_cd, faces, area, stress)
    trial.check(proofs.FOOT, member.n_foot, capacity, calc, member.forces[0], "N")


def concentrated(trial: Trial) -> None:
    """Within the lower limit, or else with steel for the splitting force."""
    wall, member, concrete = trial.wall, trial.member, trial.concrete
    stated, t = wall.keys.splitting_steel, member.depth
    for point in member.pier.point_loads:
        trial.used.append(SPLITTING_STEEL)
        # The lower limit is a share of the ordinary f_cd, also in plain concrete.
        ordinary, a = strength(concrete.f_ck, wall.edition, plain=False), min(point.depth, t)
        calc = Calc(ordinary.compression)
        demand = concentrated_load(calc, "F_Ed", point, point.length, SEPARATE)
        capacity = bearing.f_rd_unsplit(calc, point.length, a, ordinary.f_cd)
        if stated or (stated is None and demand > capacity):
            calc = Calc(concrete.compression)
            concentrated_load(calc, "F_Ed", point, point.length, SEPARATE)
            area = trial.steel.area if trial.steel else None
            capacity = bearing.f_rd(calc, point.length, a, t, concrete.f_cd, area)
            trial.splitting += [] if stated else [(point, demand)]
        trial.check(proofs.CONCENTRATED, demand, capacity, calc, member.forces[0], unit="kN")
