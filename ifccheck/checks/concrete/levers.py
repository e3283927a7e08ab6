"""Where the loads act across the wall, and the moment that they put on its top."""

from __future__ import annotations

from typing import NamedTuple

from ifccheck.checks.concrete.construction import Construction
from ifccheck.codes.actions.combinations import GAMMA_G, Combination
from ifccheck.codes.actions.spreading import spread_length
from ifccheck.codes.concrete import analysis, rules
from ifccheck.core.case import Load, Pier, Span
from ifccheck.core.steps import Calc

_SIMILAR_SPANS = 0.8


class CornerStiffness(NamedTuple):
    """Of the walls at a rigid joint, relative to the slab's."""

    span: Span
    below: float
    above: float
    width_factor: float


class Eccentric(NamedTuple):
    """The part of the load at the top that is off the axis."""

    load: Load
    lever: float
    calc: Calc
    stiffness: CornerStiffness | None = None


def eccentric_load(wall: Construction, pier: Pier) -> Eccentric | None:
    """The slab's load, with that of the beam that bends the pier most. None if all is centric."""
    calc, t, slab = Calc(), wall.case.thickness, pier.slab_load
    lever = _slab_lever(calc, wall, pier) if slab.g + slab.q > 0 else 0.0
    load = slab if lever else Load()
    beams = [point for point in pier.point_loads if point.depth < t and point.g + point.q > 0]
    if beams:
        point = max(beams, key=lambda p: (p.g + p.q) * (t - p.depth))
        width = spread_length(
            point.length, pier.clear_height, 0.0, pier.length if pier.whole_section else None
        )
        g, q = point.g / width, point.q / width
        lever = calc.step(
            "e_s",
            "(n_s * e_s + F / b * (t - a_F) / 2) / (n_s + F / b)",
            "m",
            rules.LEVER_ARM,
            n_s=load.g + load.q,
            e_s=lever,
            F=point.g + point.q,
            b=width,
            t=t,
            a_F=point.depth,
        )
        load = Load(load.g + g, load.q + q, load.g_min + g)
    stiffness = _stiffness(calc, t, pier) if wall.keys.rigid_joint else None
    return Eccentric(load, lever, calc, stiffness) if lever or stiffness else None


def _slab_lever(calc: Calc, wall: Construction, pier: Pier) -> float:
    node, t = pier.top, wall.case.thickness
    if wall.keys.slab_lever_arm is not None:
        return calc.given("e_s", wall.keys.slab_lever_arm, "m", rules.LEVER_ARM)
    if node.support in ("end", "roof"):
        return analysis.e_s_end(calc, t, node.bearing_depth)
    if node.support == "centred" and 0 < node.bearing_depth < t:
        return analysis.e_s_centred(calc, t, node.bearing_depth)
    if node.support == "intermediate" and len(node.spans) == 2:
        l_2, l_1 = sorted(span.length for span in node.spans)
        if l_2 < _SIMILAR_SPANS * l_1:
            return analysis.e_s_intermediate(calc, t, l_1, l_2)
    return 0.0


def _stiffness(calc: Calc, t: float, pier: Pier) -> CornerStiffness | None:
    node = pier.top
    if node.support not in ("end", "roof") or not node.spans or node.spans[0].g <= 0:
        return None
    span = node.spans[0]
    below = analysis.c_wall(calc, "c_u", span.length, span.thickness, t, pier.clear_height)
    above = (
        analysis.c_wall(calc, "c_o", span.length, span.thickness, *node.other_wall)
        if node.other_wall
        else 0.0
    )
    return CornerStiffness(span, below, above, pier.width_factor)


def foot_lever(pier: Pier, thickness: float) -> float:
    """Of a wall that overhangs the slab's edge. Above another wall it is taken to run on past that edge."""
    node = pier.foot
    overhangs = node.support != "ground" and node.other_wall is None and 0 < node.bearing_depth < thickness
    return (thickness - node.bearing_depth) / 2 if overhangs else 0.0


def top_moment(calc: Calc, eccentric: Eccentric, combination: Combination) -> float:
    load, lever, _, stiffness = eccentric
    least = combination.upper == "none"
    factors = {"gamma_G": 1.0 if least else GAMMA_G, "gamma_Q": combination.gamma_q}
    moment = calc.step(
        "M_top",
        "(gamma_G * g_s + gamma_Q * q_s) * e_s",
        "kNm/m",
        rules.LEVER_ARM,
        g_s=load.g_min if least else load.g,
        q_s=load.q,
        e_s=lever,
        **factors,
    )
    if stiffness is None:
        return moment
    span = stiffness.span
    p_d = calc.step(
        "p_d", "gamma_G * g + gamma_Q * q", "kN/m²", rules.CORNER_MOMENT, g=span.g, q=span.q, **factors
    )
    _, c_u, c_o, k_b = stiffness
    corner = analysis.m_u(calc, c_u, c_o, span.length, p_d, combination.gamma_q, span.q, k_b)
    return calc.step("M_top", "max(M_top, M_u)", "kNm/m", rules.CORNER_MOMENT, M_top=moment, M_u=corner)
