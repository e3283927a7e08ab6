"""Turns a pier's sides from left and right, which depend on how the wall was drawn, into those of `Pier`."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from ifccheck.building.members import Piece
from ifccheck.core.case import Node, OffAxisLoad, PointLoad, Span


class Sided(NamedTuple):
    """All of a pier that has a side."""

    top: Node
    foot: Node
    off_axis: tuple[OffAxisLoad, ...]
    point_loads: tuple[PointLoad, ...]


def facing_inwards(piece: Piece, pier: Sided) -> Sided:
    """`pier` has +1 on the left. Afterwards it is inside, or else where the first slab or load is."""
    right_outside, left_outside = piece.outside
    signs = [
        right_outside - left_outside,
        *[span.side for span in (*pier.top.spans, *pier.foot.spans)],
        *[load.e for load in pier.off_axis],
    ]
    if next(filter(None, signs), 1) > 0:
        return pier
    return Sided(
        _turned(pier.top),
        _turned(pier.foot),
        tuple([replace(load, e=-load.e) for load in pier.off_axis]),
        tuple([replace(load, eccentricity=0.0 - load.eccentricity) for load in pier.point_loads]),
    )


def _turned(node: Node) -> Node:
    return replace(node, spans=tuple(map(Span.mirrored, node.spans))) if node.spans else node
