"""Turns a pier's sides from left and right, which depend on how the wall was drawn, into those of `Pier`."""

from __future__ import annotations

from dataclasses import replace

from ifccheck.building.members import Piece
from ifccheck.core.case import Node, Pier


def facing_inwards(pier: Pier, piece: Piece) -> Pier:
    """`pier` has +1 on the left. Afterwards it is inside, or else where the first slab or load is."""
    right_outside, left_outside = piece.outside
    signs = [
        right_outside - left_outside,
        *(span.side for span in (*pier.top.spans, *pier.foot.spans)),
        *(load.e for load in pier.off_axis),
    ]
    if next(filter(None, signs), 1) > 0:
        return pier
    return replace(
        pier,
        top=mirrored(pier.top),
        foot=mirrored(pier.foot),
        off_axis=tuple(replace(load, e=-load.e) for load in pier.off_axis),
        point_loads=tuple(replace(load, eccentricity=0.0 - load.eccentricity) for load in pier.point_loads),
    )


def mirrored(node: Node) -> Node:
    return replace(node, spans=tuple(replace(span, side=-span.side) for span in node.spans))
