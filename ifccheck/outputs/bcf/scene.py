"""Where walls stand, what is around them, and from where to look at them."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ifccheck.core.model import Floats, Ints
from ifccheck.results.tree import Point, Results, Ring, Run, Slab, WallResult

_TURN, _TILT = math.radians(25), math.radians(35)  # from square on, and down from level


@dataclass(frozen=True, slots=True)
class Prism:
    """A run that has a size. `along` and `front` are unit vectors in plan; the front faces south or east."""

    wall: WallResult
    run: Run
    length: float
    along: Point
    front: Point
    foot: float
    top: float

    def at(self, distance: float, offset: float = 0.0) -> Point:
        x, y = self.run.start
        return (
            x + self.along[0] * distance + self.front[0] * offset,
            y + self.along[1] * distance + self.front[1] * offset,
        )


@dataclass(frozen=True)
class Sight:
    """Unit vectors: a direction of view, and right and up in the picture."""

    ahead: Floats
    right: Floats
    up: Floats

    @classmethod
    def facing(cls, pieces: Sequence[Prism]) -> Sight:
        x, y = longest(pieces).front if pieces else (0.0, -1.0)
        heading = math.atan2(-y, -x) + _TURN
        c, s, level, down = math.cos(heading), math.sin(heading), math.cos(_TILT), math.sin(_TILT)
        return cls(
            np.array([c * level, s * level, -down]),
            np.array([s, -c, 0.0]),
            np.array([c * down, s * down, level]),
        )


class Scene:
    def __init__(self, results: Results) -> None:
        self.pieces = pieces_of(results.walls)
        rows = [(*piece.run.start, *piece.run.end, piece.foot, piece.top) for piece in self.pieces]
        table = np.array(rows).reshape(-1, 6)
        self.ends: Floats = table[:, :4].reshape(-1, 2, 2)
        self._low, self._high = self.ends.min(axis=1), self.ends.max(axis=1)
        self._foot, self._top = table[:, 4], table[:, 5]
        self._slabs = [slab for slab in results.slabs if any(slab.outline)]
        points = [np.array([point for ring in slab.outline for point in ring]) for slab in self._slabs]
        self._slab_table = np.array(
            [
                (*each.min(axis=0), *each.max(axis=0), slab.level)
                for each, slab in zip(points, self._slabs, strict=True)
            ]
        ).reshape(-1, 5)

    def storey(self, level: float) -> Ints:
        """The pieces that stand at this level; or, as around a gable, also those that end there."""
        standing = (self._foot < level + 1.0) & (self._top > level + 0.05)
        if standing.sum() < 4:
            standing = (self._foot < level + 1.0) & (self._top > level - 0.5)
        return np.flatnonzero(standing)

    def within(self, indices: Ints, low: Floats, high: Floats) -> Ints:
        inside: Ints = indices[((self._high[indices] >= low) & (self._low[indices] <= high)).all(axis=1)]
        return inside

    def slabs(self, low: Floats, high: Floats, bottom: float, top: float) -> list[Slab]:
        table = self._slab_table
        near = ((table[:, 2:4] >= low) & (table[:, :2] <= high)).all(axis=1)
        return [self._slabs[i] for i in np.flatnonzero(near & (table[:, 4] >= bottom) & (table[:, 4] <= top))]


def pieces_of(walls: Iterable[WallResult]) -> list[Prism]:
    found = []
    for wall in walls:
        for run in wall.runs:
            length, levels = math.dist(run.start, run.end), [z for ring in run.outline for _, z in ring]
            if length and levels:
                x, y = (run.end[0] - run.start[0]) / length, (run.end[1] - run.start[1]) / length
                front = (y, -x) if x + 0.1 * y > 0 else (-y, x)
                found.append(Prism(wall, run, length, (x, y), front, min(levels), max(levels)))
    return found


def longest(pieces: Sequence[Prism]) -> Prism:
    return max(pieces, key=lambda piece: piece.length)


def fullest_storey(pieces: Sequence[Prism]) -> list[Prism]:
    """Those of the storey that has the most of them."""
    storey = Counter(piece.run.storey for piece in pieces).most_common(1)[0][0]
    return [piece for piece in pieces if piece.run.storey == storey]


def corners(pieces: Iterable[Prism]) -> Floats:
    """Of the box around each, as (n, 3)."""
    return np.array(
        [
            (*piece.at(distance, side * piece.run.thickness), z)
            for piece in pieces
            for distance in (0.0, piece.length)
            for side in (-0.5, 0.5)
            for z in (piece.foot, piece.top)
        ]
    )


def edges(ring: Ring) -> Iterable[tuple[Point, Point]]:
    return zip(ring, (*ring[1:], *ring[:1]), strict=True)


def crossings(rings: Iterable[Ring], level: float) -> list[float]:
    """Where a level line enters and leaves a shape, in order."""
    return sorted(
        a + (b - a) * (level - low) / (high - low)
        for ring in rings
        for (a, low), (b, high) in edges(ring)
        if (low > level) != (high > level)
    )
