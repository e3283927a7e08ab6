"""Finds the support that takes each cell of a panel."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ifccheck.building import tolerances as tol
from ifccheck.core.memory import recalled
from ifccheck.core.model import Floats, Ints
from ifccheck.loads import rays
from ifccheck.loads.cells import Cells
from ifccheck.loads.panels import SlabPanel

FIXED = math.sqrt(3)  # how much farther a fixed edge reaches than a pinned one


@dataclass(slots=True)
class Assignment:
    """Each cell has two edges, since the line between them may run through it. Edge -1 is none."""

    edges: Ints  # (2, cells)
    parts: Floats  # (2, cells)
    targets: Floats  # (2, cells, 2): where it meets the edge
    one_way_span: Floats  # per cell; inf where it is carried both ways
    radii: Floats  # per edge: how far the farthest cell lies that has no nearer support
    deepest: float = 0.0


def assign(panel: SlabPanel, cells: Cells, heading: Floats | None, pitched: bool) -> Assignment:
    """`heading` is each cell's direction of span, in the panel's frame."""
    segments = panel.frame.local(panel.segments())
    pull = np.array([FIXED if edge.fixed and heading is None else 1.0 for edge in panel.edges])
    given = segments, pull, cells.centres, cells.sizes, heading
    return recalled(
        lambda: (pitched, *(None if each is None else each.tobytes() for each in given)),
        lambda: _assigned(segments, pull, cells, heading, pitched),
    )


def _assigned(
    segments: Floats, pull: Floats, cells: Cells, heading: Floats | None, pitched: bool
) -> Assignment:
    count, supported = len(cells.columns), len(pull)
    blocking = _can_block(segments)
    found = Assignment(
        np.zeros((2, count), dtype=int),
        np.zeros((2, count)),
        np.zeros((2, count, 2)),
        np.full(count, np.inf),
        np.zeros(supported),
    )
    for chosen, near in _tiles(cells.centres, segments, supported):
        points, sizes, edges = cells.centres[chosen], cells.sizes[chosen], near[near < supported]
        rows = np.arange(len(points))
        sight = _Sight(points, segments[edges], segments[near[blocking[near]]])
        nearest = sight.distance.argmin(axis=1)
        reach = sight.distance[rows, nearest]
        counted = (sight.distance <= reach[:, None] + tol.HAIR) & ~sight.blocked(rows, nearest)[:, None]
        radii = np.where(counted & (reach <= tol.FARTHEST)[:, None], sight.distance, 0.0).max(axis=0)
        found.radii[edges] = np.maximum(found.radii[edges], radii)
        found.deepest = max(found.deepest, float(reach.max()))

        best, cost = sight.two_best(pull[edges])
        to = np.stack([sight.x[rows, best], sight.y[rows, best]], axis=-1)
        slope = to / (np.maximum(np.hypot(to[..., 0], to[..., 1]), tol.NIL) * pull[edges][best])[..., None]
        part = _part(cost, np.hypot(*((slope[0] - slope[1]) * sizes).T))
        owners = edges[best]
        if heading is not None:
            hits, runs, ways = _both_ways(points, heading[chosen], segments, supported)
            between = np.isfinite(runs[1])
            # Rafters lean on the other pitch; planks and joists need a second support.
            use = runs[0] < np.where(between | pitched, tol.FARTHEST, tol.JOIST_OVERHANG)
            owners = np.where(use, np.where(np.isfinite(runs), hits, hits[0]), owners)
            to = np.where(use[:, None], ways * np.nan_to_num(runs, posinf=0.0)[..., None], to)
            part = np.where(use, _part(runs, 2 * np.hypot(*(ways[0] * sizes).T)), part)
            found.one_way_span[chosen] = np.where(
                use, np.where(between, runs.sum(axis=0), 2 * runs[0]), np.inf
            )
        found.edges[:, chosen] = np.where(reach > tol.FARTHEST, -1, owners)
        found.parts[:, chosen], found.targets[:, chosen] = (part, 1 - part), points + to
    return found


class _Sight:
    """From points to the nearest point of each edge, past the segments that may be in the way."""

    def __init__(self, points: Floats, edges: Floats, blockers: Floats) -> None:
        self._points, self._blockers = points, blockers
        self.x, self.y, self.distance = rays.offsets(points, edges)

    def blocked(self, rows: Ints, edges: Ints) -> NDArray[np.bool_]:
        if not len(self._blockers):
            return np.zeros(len(rows), dtype=bool)
        far = self.distance[rows, edges]
        way = np.stack([self.x[rows, edges], self.y[rows, edges]], axis=1) / np.maximum(far, tol.NIL)[:, None]
        hit = rays.cast(self._points[rows], way, self._blockers)[0]
        found: NDArray[np.bool_] = np.isfinite(far) & (hit < far - tol.FLUSH)
        return found

    def two_best(self, pull: Floats) -> tuple[Ints, Floats]:
        """The two nearest edges in sight, and their weighted distances. Where none is, the nearest counts."""
        rows = asking = np.arange(len(self._points))
        cost = self.distance / pull
        for _ in range(min(24, cost.shape[1])):
            best = cost[asking].argmin(axis=1)
            blocked = self.blocked(asking, best)
            asking, best = asking[blocked], best[blocked]
            if not len(asking):
                break
            cost[asking, best] = np.inf
        lost = np.isinf(cost.min(axis=1))
        lost[asking] = True
        cost[lost] = self.distance[lost]
        first = cost.argmin(axis=1)
        least = cost[rows, first]
        cost[rows, first] = np.inf
        second = cost.argmin(axis=1)
        return np.stack([first, second]), np.stack([least, cost[rows, second]])


def _can_block(segments: Floats) -> NDArray[np.bool_]:
    """Only a segment with some of the panel behind it can stand between a cell and a support."""
    along = segments[:, 1] - segments[:, 0]
    corners = segments[:, 0][None] - segments[:, 0][:, None]
    behind = along[:, None, 1] * corners[..., 0] - along[:, None, 0] * corners[..., 1]
    found: NDArray[np.bool_] = behind.max(axis=1) > tol.FLUSH * np.hypot(*along.T)
    return found


def _both_ways(
    points: Floats, heading: Floats, segments: Floats, supported: int
) -> tuple[Ints, Floats, Floats]:
    """Ahead and behind, the nearer first: the supports that are met, their distances and the directions."""
    ways = np.stack([heading, -heading])
    runs, hits = (
        np.array(pair) for pair in zip(*(rays.cast(points, way, segments) for way in ways), strict=True)
    )
    runs = np.where((hits >= 0) & (hits < supported), runs, np.inf)
    order = runs.argsort(axis=0, kind="stable"), np.arange(len(points))
    return hits[order], runs[order], ways[order]


def _part(cost: Floats, change: Floats) -> Floats:
    """A cell on the line between two edges is split, so that the result does not hang on the grid."""
    lead = np.where(np.isfinite(cost[1]), cost[1] - np.nan_to_num(cost[0], posinf=0.0), np.inf)
    found: Floats = np.minimum(1.0, 0.5 + lead / np.maximum(change, tol.HAIR))
    return found


def _tiles(points: Floats, segments: Floats, supported: int) -> Iterator[tuple[Ints, Ints]]:
    """Groups of cells, each with the segments that can matter to it."""
    every = np.arange(len(segments))
    if len(points) * len(segments) < 100_000:
        yield np.arange(len(points)), every
        return
    tile = np.floor(points / tol.TILE).astype(int)
    key = tile[:, 0] * 1_000_003 + tile[:, 1]
    order = key.argsort(kind="stable")
    for chosen in np.split(order, np.flatnonzero(np.diff(key[order])) + 1):
        x, y, _ = rays.offsets(points[chosen].mean(axis=0, keepdims=True), segments)
        distance = np.hypot(x[0], y[0])
        # A void may hide the nearest support, and send the load to one as far as slabs carry.
        radius = float(np.hypot(*np.ptp(points[chosen], axis=0))) / 2 + tol.SAMPLE_SPACING
        yield (
            chosen,
            every[distance <= max(FIXED * (distance[:supported].min() + radius), tol.FARTHEST) + radius],
        )
