"""The moments that slabs and loads beside the axis bring into a wall, by DIN EN 1996-1-1/NA, Annex NA.C.

Sides are those of `Pier`. A moment towards a side moves the line of thrust that way. A sagging slab draws it
near in the wall below, and pushes it away in the wall above.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from ifccheck.checks.masonry.member import MasonryPier, Place, clamps
from ifccheck.codes.actions.combinations import GAMMA_Q, Combination
from ifccheck.codes.masonry import general as part_1
from ifccheck.codes.masonry import node_moments
from ifccheck.core.case import Node, Span
from ifccheck.core.steps import Calc

# Nobody designs the slab for an offset wall's moment. Where it yields, the two walls share all of it.
_LEAST_SHARE = 0.5


class FrameSlab(NamedTuple):
    span: Span
    length: float  # in the frame
    side: int  # 0 where it may be either


class Joint(NamedTuple):
    """One end of the wall. `calc` leads to `share`, the part of the slabs' moment that the wall takes."""

    place: Place
    node: Node
    a: float
    depth: float  # below the top
    share: float
    slabs: list[FrameSlab]
    calc: Calc
    walls_share: float = 1.0  # of the moment of an offset wall above: what the slabs leave
    imposed: float = 1.0  # the part of the slabs' imposed load that the wall's load includes

    @property
    def can_yield(self) -> bool:
        """Whether the slab stands without the wall's restraint, so that the stress block may limit it."""
        return not self.slabs or not self.slabs[0].span.cantilever


def joint(m: MasonryPier, place: Place, modulus: float, longer_side: int) -> Joint:
    bare, k_3, k_4 = m.once(_slabs_at, place, longer_side)
    if not bare.slabs:
        return bare
    _, node, a, depth, _, slabs, _, _, imposed = bare
    calc, far = Calc(), m.pier.foot if place == "top" else m.pier.top
    k_1, k_2 = node_moments.k_wall(calc, 1, 4 if clamps(far) else 3, modulus, a, m.h), 0.0
    if node.other_wall:
        t, h = node.other_wall
        k_2 = node_moments.k_wall(calc, 2, 4, modulus, min(t, a) if a < m.t else t, h)
    calc.steps += bare.calc.steps
    share = node_moments.mu(calc, place, k_1, k_2, k_3, k_4)
    walls_share = max((k_1 + k_2) / (k_1 + k_2 + (k_3 + k_4)), _LEAST_SHARE)
    return Joint(place, node, a, depth, share, slabs, calc, walls_share, imposed)


def _slabs_at(m: MasonryPier, place: Place, longer_side: int) -> tuple[Joint, float, float]:
    """The joint without the walls' part, and the stiffness of its two slabs."""
    (node, a, depth), calc = m.end(place), Calc()
    if node.support == "ground" or not clamps(node) or not node.spans:
        return Joint(place, node, a, depth, 0.0, [], calc), 0.0, 0.0
    slabs, k, k_b = [], [0.0, 0.0], m.pier.width_factor
    guessed = 0 if all(span.side for span in node.spans) else _first_side(m, node, longer_side)
    for i, span in enumerate(sorted(node.spans, key=lambda span: span.cantilever)):
        length = span.length
        if span.two_way and not span.cantilever:
            length = node_moments.l_two_way(calc, i + 3, length)
        slabs.append(FrameSlab(span, length, span.side or (-guessed if i else guessed)))
        if not span.cantilever:
            k[i] = node_moments.k_slab(calc, i + 3, k_b, fixity(span), span.thickness, length)
    reaction = k_b * sum(map(_reaction, node.spans)) if place == "top" else 0.0
    imposed = m.pier.load.q / reaction if reaction > m.pier.load.q else 1.0
    return Joint(place, node, a, depth, 0.0, slabs, calc, imposed=imposed), k[0], k[1]


def imposed_at_top(m: MasonryPier, top: Joint) -> float:
    """The least design load in kN/m that comes with the greatest moment of the slabs and beams at the top."""
    spans = sorted((slab.span for slab in top.slabs), key=lambda span: -span.q * span.length**2)
    slabs = sum(_reaction(span) / (1 + i) for i, span in enumerate(spans)) * m.pier.width_factor * top.imposed
    seats = [each.load for each in m.off_axis if each.seat]
    return GAMMA_Q * slabs + sum(load.g - load.g_min + GAMMA_Q * load.q for load in seats)


def slab_moment(
    m: MasonryPier, end: Joint, side: int, combination: Combination, n_ed: float
) -> tuple[float, Calc]:
    """The greatest moment towards `side`, about the middle of the bearing. It may be negative."""
    driving = side if end.place == "top" else -side
    if not end.slabs:
        calc, node = Calc(), end.node
        sagging = any(span.side in (0, driving) for span in node.spans)
        if sagging and not clamps(node) and node.support != "centred":
            return node_moments.m_0_joists(calc, end.place, n_ed, end.a), calc
        return 0.0, calc
    if end.slabs[0].side:
        return _unbalanced(m, end, 0 if end.slabs[0].side == driving else 1, combination)
    return max((_unbalanced(m, end, index, combination) for index in (0, 1)), key=lambda option: option[0])


def off_axis_moment(
    calc: Calc, m: MasonryPier, side: int, combination: Combination, walls_share: float = 1.0
) -> float:
    """The same for loads beside the axis, at the top. Those on the other side count with their least."""
    moment = 0.0
    for each in m.off_axis:
        load, e = each.load, side * each.e
        upper = e > 0 and (combination.upper == "all" or (combination.upper == "eccentric" and each.seat))
        n = combination.gamma_g * load.g + combination.gamma_q * load.q if upper else load.g_min
        moment = part_1.m_e(calc, moment, 1.0 if each.seat else walls_share, n, e)
    return moment


def _unbalanced(m: MasonryPier, end: Joint, driving: int, combination: Combination) -> tuple[float, Calc]:
    calc, moments = Calc(), [0.0, 0.0]
    imposed = end.imposed if combination.upper == "eccentric" else 1.0
    for index, (span, length, _) in enumerate(end.slabs):
        # Half the imposed load counts as permanent.
        symbol, gamma_q = (
            ("M_max", combination.gamma_q) if index == driving else ("M_min", combination.gamma_q / 2)
        )
        moments[index != driving] = node_moments.m_fixed(
            calc, symbol, combination.gamma_g, span.g, gamma_q, span.q * imposed, length, fixity(span)
        )
    return node_moments.m_0(calc, end.place, end.share, m.pier.width_factor, *moments), calc


def _reaction(span: Span) -> float:
    """The least that a slab's imposed load brings onto its support, in kN/m."""
    return span.q * span.length * (1 / 4 if span.two_way else 3 / 8)


def fixity(span: Span) -> int:
    # At twice its reach, a cantilever has the moment of a span that is pinned at the far end.
    return 4 if span.far_end_fixed and not span.cantilever else 3


def longer_sides(m: MasonryPier) -> tuple[int, ...]:
    """Where the longer of two spans may lie, if the wall does not say and its two faces differ."""
    open_ = any(len(node.spans) > 1 and not node.spans[0].side for node in (m.pier.top, m.pier.foot))
    return (1, -1) if open_ and (m.windy or m.buried or m.a < m.t or m.off_axis) else (1,)


def _first_side(m: MasonryPier, node: Node, longer_side: int) -> int:
    """Where no side is given: a single span lies inside, and two lie as on the other floor if they match."""
    if sum(not span.cantilever for span in node.spans) == 1:
        return 1
    top, foot = m.pier.top.spans, m.pier.foot.spans
    alike = all(math.isclose(a.length, b.length, rel_tol=0.1) for a, b in zip(top, foot, strict=False))
    return longer_side if alike and len(top) == len(foot) else 0
