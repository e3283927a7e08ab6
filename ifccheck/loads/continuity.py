"""Tells the edges where a slab runs on into another span from those where it ends."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import islice

import numpy as np

from ifccheck.building import tolerances as tol
from ifccheck.building.members import Column
from ifccheck.building.plan import Axis, overlap
from ifccheck.core.rounding import steady
from ifccheck.loads import rays
from ifccheck.loads.panels import Edge, SlabPanel


def find_continuity(panels: Sequence[SlabPanel], continuous: bool) -> None:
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
                (o for o in shared if o.spans and shared[o] > tol.MM), key=lambda o: -steady(shared[o], 3)
            )
            length = sum(shared[other] for other in edge.across)
            if not length > 0.5 * (edge.end - edge.start) - tol.MM:
                edge.across = []
            edge.fixed = continuous and bool(edge.across) and edge.depth > tol.RIM


def _measure(panel: SlabPanel) -> None:
    edges = [edge for edge in panel.edges if edge.a != edge.b]
    if not edges:
        return
    lines = [Axis.between(edge.a, edge.b) for edge in edges]
    plain = panel.is_rectangle
    counts = [
        3 if plain else min(21, max(3, 2 * math.ceil(line.length / tol.PROBE_SPACING - tol.CELL_TIE) + 1))
        for line in lines
    ]
    points = np.array(
        [
            line.at((i + tol.OFF_MIDDLE) / n * line.length)
            for line, n in zip(lines, counts, strict=True)
            for i in range(n)
        ]
    )
    normals = np.repeat([(-line.uy, line.ux) for line in lines], counts, axis=0)
    reach, hit = rays.cast(points - points[0], normals, panel.segments() - points[0])
    results = zip(reach.tolist(), hit.tolist(), strict=True)
    for edge, count in zip(edges, counts, strict=True):
        found = sorted(islice(results, count))
        edge.deepest = steady(max((depth for depth, index in found if index >= 0), default=0.0), 3)
        depth, index = found[count // 2]
        if index >= 0:
            edge.depth = steady(depth, 3)
            edge.opposite = panel.edges[index] if index < len(panel.edges) else None
            edge.spans = edge.depth >= (tol.SHORTEST_SPAN if edge.opposite else tol.FREE_SPAN)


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
