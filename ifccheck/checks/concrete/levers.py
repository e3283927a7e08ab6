"""Where the loads act across the wall, and the moment that they put on its top."""

from __future__ import annotations

from typing import NamedTuple

from ifccheck.checks.concrete.construction import Construction
from ifccheck.codes.actions.combinations import Combination
from ifccheck.codes.concrete import analysis, rules
from ifccheck.core.case import Load, OffAxisLoad, Pier, Span
from ifccheck.core.steps import Calc

_SIMILAR_SPANS = 0.8


class CornerStiffness(NamedTuple):
    """Of the walls at a rigid joint, relative to the slab's."""

    span: Span
    below: float
    above: float
    width_factor: float


class Eccentric(NamedTuple):
    """The loads at the top that lie to one side of the axis. Those on the other side never relieve them."""

    slab: Load
    lever: float  # of the slab
    others: tuple[OffAxisLoad, ...]
    calc: Calc
    stiffness: CornerStiffness | None
    against_earth: bool  # they bend the wall outwards

    @property
    def load(self) -> Load:
        parts = (self.slab, *(other.load for other in self.others))
        return Load(sum(p.g for p in parts), sum(p.q for p in parts), sum(p.g_min for p in parts))

    @property
    def farthest(self) -> float:
        return max([self.lever, *(abs(other.e) for other in self.others)])


def eccentric_loads(wall: Construction, pier: Pier) -> list[Eccentric]:
    """One for each side that has any."""
    calc, slab, spans = Calc(), pier.slab_load, pier.top.spans
    lever = _slab_lever(calc, wall, pier) if slab.g + slab.q > 0 else 0.0
    stiffness = _stiffness(calc, wall.case.thickness, pier) if wall.keys.rigid_joint else None
    slab_side = (spans[0].side if spans else 0) or 1
    found = []
    for side in (slab_side, -slab_side):
        others = tuple(o for o in pier.off_axis if o.e * side > 0 and o.load.g + o.load.q > 0)
        inside = side > 0 and pier.top.support in ("end", "roof")
        if side == slab_side and (lever or stiffness):
            found.append(Eccentric(slab if lever else Load(), lever, others, calc, stiffness, inside))
        elif others:
            found.append(Eccentric(Load(), 0.0, others, Calc(), None, inside))
    return found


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
    least, rule = combination.upper == "none", rules.LEVER_ARM
    factors = {"gamma_G": combination.gamma_g, "gamma_Q": combination.gamma_q}
    slab, moment = eccentric.slab, 0.0
    if eccentric.lever or eccentric.stiffness:
        formula, g_s = "(gamma_G * g_s + gamma_Q * q_s) * e_s", slab.g_min if least else slab.g
        moment = calc.step(
            "M_top", formula, "kNm/m", rule, g_s=g_s, q_s=slab.q, e_s=eccentric.lever, **factors
        )
    if eccentric.stiffness:
        span, c_u, c_o, k_b = eccentric.stiffness
        formula = "gamma_G * g + gamma_Q * q"
        p_d = calc.step("p_d", formula, "kN/m²", rules.CORNER_MOMENT, g=span.g, q=span.q, **factors)
        corner = analysis.m_u(calc, c_u, c_o, span.length, p_d, combination.gamma_q, span.q, k_b)
        moment = calc.step("M_top", "max(M_top, M_u)", "kNm/m", rules.CORNER_MOMENT, M_top=moment, M_u=corner)
    for other in eccentric.others:
        args = {"g_e": other.load.g_min if least else other.load.g, "q_e": other.load.q, "e": abs(other.e)}
        formula = "M_top + (gamma_G * g_e + gamma_Q * q_e) * e"
        moment = calc.step("M_top", formula, "kNm/m", rule, M_top=moment, **args, **factors)
    return moment
