"""The moments that slabs bring into a wall, by the frame model of DIN EN 1996-1-1/NA, Annex NA.C.

A side is +1 for the inside, or the side of the longer span, and -1 for the other. A moment towards a side
moves the line of thrust that way. A sagging slab draws it near in the wall below, and pushes it away in the
wall above.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from ifccheck.checks.masonry.member import MasonryPier, Place, clamps
from ifccheck.codes.actions.combinations import (
    GAMMA_Q,
    LEAST,
    Combination,
)
from ifccheck.codes.masonry import node_moments
from ifccheck.core.case import Node, Span
from ifccheck.core.steps import Calc


class Joint(NamedTuple):
    """One end of the wall. `calc` leads to `share`, the part of the slabs' moment that the wall takes."""

    place: Place
    node: Node
    a: float
    depth: float  # below the top
    share: float
    slabs: list[tuple[Span, float]]  # with their lengths in the frame, that on side +1 first
    sides_known: bool
    calc: Calc

    @property
    def can_yield(self) -> bool:
        """Whether the slab stands without the wall's restraint, so that the stress block may limit it."""
        return not self.slabs or not self.slabs[0][0].cantilever


def joint(m: MasonryPier, place: Place, modulus: float) -> Joint:
    node, a, depth = m.end(place)
    calc = Calc()
    if node.support == "ground" or not clamps(node) or not node.spans:
        return Joint(place, node, a, depth, 0.0, [], True, calc)
    far = m.pier.foot if place == "top" else m.pier.top
    k_1, k_2 = node_moments.k_wall(calc, 1, 4 if clamps(far) else 3, modulus, a, m.h), 0.0
    if node.other_wall:
        t, h = node.other_wall
        k_2 = node_moments.k_wall(calc, 2, 4, modulus, min(t, a) if a < m.t else t, h)
    slabs, k = [], [0.0, 0.0]
    for i, span in enumerate(sorted(node.spans, key=lambda span: span.cantilever)):
        length = span.length
        if span.two_way and not span.cantilever:
            length = node_moments.l_two_way(calc, i + 3, length)
        slabs.append((span, length))
        if not span.cantilever:
            k[i] = node_moments.k_slab(
                calc, i + 3, m.pier.width_factor, _fixity(span), span.thickness, length
            )
    share = node_moments.mu(calc, place, k_1, k_2, k[0], k[1])
    return Joint(place, node, a, depth, share, slabs, _sides_known(m, node), calc)


def slab_moment(
    m: MasonryPier, end: Joint, side: int, combination: Combination, n_ed: float
) -> tuple[float, Calc]:
    """The greatest moment towards `side`, about the middle of the bearing. It may be negative."""
    if not end.slabs:
        calc = Calc()
        if end.node.spans and not clamps(end.node) and end.node.support != "centred":
            return node_moments.m_0_joists(calc, end.place, n_ed, end.a), calc
        return 0.0, calc
    driving = 0 if (side > 0) == (end.place == "top") else 1
    options = [
        _unbalanced(m, end, index, combination) for index in ((driving,) if end.sides_known else (0, 1))
    ]
    return max(options, key=lambda option: option[0])


def _unbalanced(m: MasonryPier, end: Joint, driving: int, combination: Combination) -> tuple[float, Calc]:
    calc = Calc()
    moments = {"M_max": 0.0, "M_min": 0.0}
    for index, (span, length) in enumerate(end.slabs):
        if index == driving:
            symbol, gamma_q = "M_max", GAMMA_Q if combination is LEAST else combination.gamma_q
        else:
            # Half the imposed load counts as permanent.
            symbol, gamma_q = "M_min", combination.gamma_q / 2
        moments[symbol] = node_moments.m_fixed(
            calc, symbol, combination.gamma_g, span.g, gamma_q, span.q, length, _fixity(span)
        )
    return node_moments.m_0(calc, end.place, end.share, m.pier.width_factor, *moments.values()), calc


def _fixity(span: Span) -> int:
    # At twice its reach, a cantilever has the moment of a span that is pinned at the far end.
    return 4 if span.far_end_fixed and not span.cantilever else 3


def _sides_known(m: MasonryPier, node: Node) -> bool:
    """A single span lies inside. Two lie the same way on both floors if their lengths match."""
    if sum(not span.cantilever for span in node.spans) == 1:
        return True
    top, foot = m.pier.top.spans, m.pier.foot.spans
    if m.pier.wind > 0 or m.pier.fill_height > 0 or m.pier.water_height > 0 or m.a < m.t:
        return False
    return len(top) == len(foot) and all(
        math.isclose(above.length, below.length, rel_tol=0.1) for above, below in zip(top, foot, strict=True)
    )
