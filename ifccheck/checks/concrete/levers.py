"""Where the loads act across the wall, and the moment that they put on its top."""

from __future__ import annotations

from typing import NamedTuple

from ifccheck.checks.concrete import rules
from ifccheck.checks.concrete.details import Details
from ifccheck.codes.actions.combinations import GAMMA_G, Combination
from ifccheck.codes.actions.spreading import spread_length
from ifccheck.core.case import Load, Pier, Span
from ifccheck.core.steps import Calc

_SIMILAR_SPANS = 0.8


class Stiffness(NamedTuple):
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
    stiffness: Stiffness | None = None


def eccentric_load(wall: Details, pier: Pier) -> Eccentric | None:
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
    stiffness = _stiffness(calc, t, pier) if wall["rigid_joint"] else None
    return Eccentric(load, lever, calc, stiffness) if lever or stiffness else None


def _slab_lever(calc: Calc, wall: Details, pier: Pier) -> float:
    node, t = pier.top, wall.case.thickness
    if wall.given("slab_lever_arm"):
        return calc.given("e_s", wall["slab_lever_arm"], "m", rules.LEVER_ARM)
    if node.support in ("end", "roof"):
        return calc.step("e_s", "t / 2 - a / 3", "m", rules.LEVER_ARM, t=t, a=node.bearing_depth)
    if node.support == "centred" and 0 < node.bearing_depth < t:
        return calc.step("e_s", "(t - a) / 2", "m", rules.LEVER_ARM, t=t, a=node.bearing_depth)
    if node.support == "intermediate" and len(node.spans) == 2:
        l_2, l_1 = sorted(span.length for span in node.spans)
        if l_2 < _SIMILAR_SPANS * l_1:
            # Grows to the lever arm of an end support as the shorter span vanishes.
            return calc.step(
                "e_s", "t / 6 * (l_1 - l_2) / (l_1 + l_2)", "m", rules.LEVER_ARM, t=t, l_1=l_1, l_2=l_2
            )
    return 0.0


def _stiffness(calc: Calc, t: float, pier: Pier) -> Stiffness | None:
    node = pier.top
    if node.support not in ("end", "roof") or not node.spans or node.spans[0].g <= 0:
        return None
    span = node.spans[0]

    def relative(symbol: str, t: float, h: float) -> float:
        formula = "l / h * (t / t_s)**3"
        return calc.step(
            symbol, formula, "", rules.CORNER_MOMENT, l=span.length, h=h, t=t, t_s=span.thickness
        )

    below = relative("c_u", t, pier.clear_height)
    above = relative("c_o", *node.other_wall) if node.other_wall else 0.0
    return Stiffness(span, below, above, pier.width_factor)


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
    corner = calc.step(
        "M_u",
        "k_b * c_u / (3 * (c_o + c_u) + 2.5) * (3 + gamma_Q * q / p_d) * p_d * l**2 / 12",
        "kNm/m",
        rules.CORNER_MOMENT,
        k_b=stiffness.width_factor,
        c_u=stiffness.below,
        c_o=stiffness.above,
        gamma_Q=combination.gamma_q,
        q=span.q,
        p_d=p_d,
        l=span.length,
    )
    return calc.step("M_top", "max(M_top, M_u)", "kNm/m", rules.CORNER_MOMENT, M_top=moment, M_u=corner)
