"""Shear in the joint at the foot, and between the shells and the core of a double wall."""

from __future__ import annotations

from ifccheck.checks.concrete import proofs
from ifccheck.checks.concrete.actions import SectionForces
from ifccheck.checks.concrete.construction import COVER, FOOT_SURFACE, GIRDER_KEYS, SHELL_SURFACE
from ifccheck.checks.concrete.trial import Trial
from ifccheck.codes.concrete import joints, rules, shear
from ifccheck.codes.concrete.joints import SURFACES, WIDEST_GIRDERS, JointSurface, Roughness
from ifccheck.codes.concrete.plain import MOST_ECCENTRICITY, t_cc
from ifccheck.core.steps import Calc

ROUGHER: tuple[Roughness, ...] = ("rough", "indented")
GIRDER_SPACINGS = (WIDEST_GIRDERS, 0.55, 0.5, 0.45, 0.4, 0.35, 0.3, 0.25, 0.2)


def check(trial: Trial) -> None:
    wall, member = trial.wall, trial.member
    worst = max(member.forces, key=lambda forces: max(forces.v_top, forces.v_foot))
    if wall.double and max(worst.v_top, worst.v_foot) > 0:
        _interface(trial, worst)
    if member.earth or (wall.double and member.sheared):
        trial.used.append(FOOT_SURFACE)
        _foot_joint(trial)


def _foot_joint(trial: Trial) -> None:
    """With the given surface, or else with the smoothest that is enough."""
    wall, member = trial.wall, trial.member
    forces = member.forces if member.cantilever else member.shearing
    for name in (wall.foot_surface, *(() if wall.keys.foot_surface else ROUGHER)):
        found = [(each, *_foot_resistance(trial, each, SURFACES[name])) for each in forces]
        if all(each.v_foot <= capacity for each, _, capacity in found):
            break
    trial.rougher_foot = None if name == wall.foot_surface else name
    for each, calc, capacity in found:
        if each.v_foot:
            trial.check(proofs.FOOT_JOINT, each.v_foot, capacity, calc, each, "V")


def _foot_resistance(trial: Trial, forces: SectionForces, surface: JointSurface) -> tuple[Calc, float]:
    """Sliding counts the normal force at the greatest moment, which is less than that at the foot."""
    member, concrete, steel, t_f = trial.member, trial.concrete, trial.steel, trial.member.foot_depth
    adds = concrete.edition.joint_shares_add
    calc = Calc(forces.shear, concrete.tension if adds and not steel else concrete.compression)
    if steel:
        n = forces.n_foot if adds else forces.n
        d = shear.d_wall(calc, t_f, trial.bar_axis) if t_f == member.depth else shear.d_core(calc, t_f)
        v_c = shear.v_rd_c(calc, concrete, steel.area, n, t_f, d)
        if surface.c:
            return calc, joints.v_rd_across(calc, concrete, surface, v_c)
        smooth = joints.v_rd_across(calc, concrete, SURFACES["smooth"], v_c)
        return calc, joints.v_rd_friction(calc, surface.mu, n, smooth)
    t = t_f if adds else member.depth
    if member.cantilever and forces.m < MOST_ECCENTRICITY * t_f * forces.n:
        # The joint of a cantilever gapes. If it gapes farther than this, the eccentricity fails it.
        t = t_cc(calc, t_f, forces.m / forces.n, t_f)
    if adds:
        return calc, joints.v_rd_sliding(calc, concrete, surface, forces.n, t)
    return calc, joints.v_rd_sliding_1045(calc, concrete.f_ck, surface, forces.n, t)


def _interface(trial: Trial, forces: SectionForces) -> None:
    wall, concrete, adds = trial.wall, trial.concrete, trial.wall.edition.joint_shares_add
    surface, girders = SURFACES[wall.shell_surface], wall.girders
    trial.used += (COVER, SHELL_SURFACE)
    calc = Calc(forces.shear, concrete.tension if adds else concrete.compression)
    demand = joints.v_edi(
        calc, concrete, max(forces.v_top, forces.v_foot), trial.member.depth, trial.bar_axis
    )
    capacity = bare = joints.v_rdi_c(calc, concrete, surface)
    trial.girders = Calc()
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
        if wall.keys.girder_spacing is None and limit < girders.spacing:
            trial.closer_girders = next((s for s in GIRDER_SPACINGS if s <= limit), GIRDER_SPACINGS[-1])
            girders = girders._replace(spacing=trial.closer_girders)
        capacity = joints.v_rdi(calc, concrete, girders, k_s, share, most)
    trial.check(proofs.INTERFACE, demand, capacity, calc, forces, unit="kN/m²")
