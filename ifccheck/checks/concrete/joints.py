"""Shear in the joint at the foot, and between the shells and the core of a double wall."""

from __future__ import annotations

from ifccheck.checks.concrete import proofs
from ifccheck.checks.concrete.actions import SectionForces
from ifccheck.checks.concrete.construction import COVER, FOOT_SURFACE, GIRDER_KEYS, SHELL_SURFACE
from ifccheck.checks.concrete.trial import Trial
from ifccheck.codes.concrete import joints, rules, shear
from ifccheck.codes.concrete.joints import SURFACES, WIDEST_GIRDERS
from ifccheck.core.steps import Calc

GIRDER_SPACINGS = (WIDEST_GIRDERS, 0.55, 0.5, 0.45, 0.4, 0.35, 0.3, 0.25, 0.2)


def check(trial: Trial) -> None:
    wall, member = trial.wall, trial.member
    worst = max(member.forces, key=lambda forces: max(forces.v_top, forces.v_foot))
    if wall.double and max(worst.v_top, worst.v_foot) > 0:
        _interface(trial, worst)
    if member.earth or (wall.double and member.sheared):
        trial.used.append(FOOT_SURFACE)
        for forces in member.forces:
            _foot_joint(trial, forces)


def _foot_joint(trial: Trial, forces: SectionForces) -> None:
    """With the normal force at the greatest moment, which is less than that at the foot."""
    wall, member, concrete, steel = trial.wall, trial.member, trial.concrete, trial.steel
    surface, t_f = SURFACES[wall.foot_surface], member.foot_depth
    adds = wall.edition.joint_shares_add
    calc = Calc(forces.shear, concrete.tension if adds else concrete.compression)
    if adds:
        area = steel.area if steel and surface.nu else 0.0
        capacity = joints.v_rd_sliding(calc, concrete, surface, forces.n, t_f, area)
    elif steel:
        v_c = shear.v_rd_c(calc, concrete, steel.area, forces.n, t_f, shear.d_core(calc, t_f))
        capacity = joints.v_rd_across(calc, concrete, surface, v_c)
    else:
        capacity = joints.v_rd_sliding_1045(calc, concrete.f_ck, surface, forces.n, member.depth)
    trial.check(proofs.FOOT_JOINT, forces.v_foot, capacity, calc, forces, "V")


def _interface(trial: Trial, forces: SectionForces) -> None:
    wall, concrete, adds = trial.wall, trial.concrete, trial.wall.edition.joint_shares_add
    surface, girders = SURFACES[wall.shell_surface], wall.girders
    trial.used += (COVER, SHELL_SURFACE)
    calc = Calc(forces.shear, concrete.tension if adds else concrete.compression)
    demand = joints.v_edi(
        calc, concrete, max(forces.v_top, forces.v_foot), trial.member.depth, trial.bar_axis
    )
    capacity = bare = joints.v_rdi_c(calc, concrete, surface)
    trial.girders, trial.girder_spacing = Calc(), girders.spacing
    if demand <= bare:
        trial.girders.given("s_GT_max", WIDEST_GIRDERS, "m", rules.GIRDERS)
    else:
        trial.used += GIRDER_KEYS
        most = joints.v_rdi_max(calc, concrete, surface, bare)
        k_s, share = (
            joints.k_s(calc, concrete, surface.mu, girders.angle, bare, demand),
            bare if adds else 0.0,
        )
        limit = joints.s_gt_max(trial.girders, girders, k_s, demand, share)
        if wall.keys.girder_spacing is None:
            trial.girder_spacing = next((s for s in GIRDER_SPACINGS if s <= limit), GIRDER_SPACINGS[-1])
        capacity = joints.v_rdi(
            calc, concrete, girders._replace(spacing=trial.girder_spacing), k_s, share, most
        )
    trial.check(proofs.INTERFACE, demand, capacity, calc, forces, unit="kN/m²")
