"""Tells the edges where a slab runs on into another span from those where it ends."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ifccheck.building.members import Column
from ifccheck.building.plan import Axis, overlap
from ifccheck.loads import rays
from ifccheck.loads.panels import Edge, Panel

_SHORTEST_SPAN = 1.0  # m; less is a joint or a shaft
_RIM = 0.45  # m of slab beyond the middle of an outer wall
_LONGEST_CANTILEVER = 2.5  # m; a deeper field with a free edge spans between its sides


def find_continuity(panels: Sequence[Panel], continuous: bool) -> None:
    by_member: dict[object, list[Edge]] = {}
    for panel in panels:
        _measure(panel)
        for edge in panel.edges:
            if isinstance(edge.member, Column):
                edge.fixed &= continuous
            else:
                by_member.setdefault(edge.member, []).append(edge)
    for edges in by_member.values():
        for edge in edges:
            shared = {
                o: overlap((edge.start, edge.end), (o.start, o.end)) for o in edges if o.left != edge.left
            }
            edge.across = sorted(
                (o for o in shared if o.spans and shared[o] > 1e-3), key=lambda o: -round(shared[o], 3)
            )
            length = sum(shared[other] for other in edge.across)
            if not length > 0.5 * (edge.end - edge.start) - 1e-3:
                edge.across = []
            edge.fixed = continuous and bool(edge.across) and edge.depth > _RIM


def _measure(panel: Panel) -> None:
    edges = [edge for edge in panel.edges if edge.a != edge.b]
    if not edges:
        return
    lines = [Axis.between(edge.a, edge.b) for edge in edges]
    shares = (0.23, 0.51, 0.79)  # off the round stations, where walls meet
    points = np.array([line.at(share * line.length) for line in lines for share in shares])
    normals = np.repeat([(-line.uy, line.ux) for line in lines], len(shares), axis=0)
    origin = points[0]
    reach, hit = rays.cast(points - origin, normals, panel.segments() - origin)
    for edge, depths, hits in zip(
        edges, reach.reshape(-1, 3).tolist(), hit.reshape(-1, 3).tolist(), strict=True
    ):
        depth, index = sorted(zip(depths, hits, strict=True))[1]
        if index >= 0:
            edge.depth = round(depth, 3)
            edge.opposite = panel.edges[index] if index < len(panel.edges) else None
            edge.spans = edge.depth >= (_SHORTEST_SPAN if edge.opposite else _LONGEST_CANTILEVER)


def one_way_factor(edge: Edge) -> float:
    """How much continuity raises the reaction of a one-way slab.

    It counts at the first interior support, and at others where the spans differ by more than 0.7. The
    factor is that of a beam over two spans, which is the larger one.
    """
    if not (edge.spans and edge.across):
        return 1.0
    other = edge.across[0]
    first = any(side.opposite is None or not side.opposite.across for side in (edge, other))
    a, b = edge.depth, other.depth
    if not first and min(a, b) >= 0.7 * max(a, b):
        return 1.0
    moment = (a**3 + b**3) / (8 * (a + b))
    return 1.0 + moment * (1 / a + 1 / b) / ((a + b) / 2)
