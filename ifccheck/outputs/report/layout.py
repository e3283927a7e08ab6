"""Lays the building on the page: square to it, near the origin, and framed without stray elements."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence

from ifccheck.results import tree

_LEAST_REACH = 30.0  # m around the bulk of the walls that still belong to the building


class ReportLayout:
    """Page coordinates are metres, with y downwards."""

    def __init__(self, runs: Sequence[tree.Run]) -> None:
        self.angle = _main_direction(runs)
        self._origin = runs[0].start if runs else (0.0, 0.0)
        self._cos, self._sin = math.cos(self.angle), math.sin(self.angle)
        self.frame = _frame([self.point(end) for run in runs for end in (run.start, run.end)])

    def point(self, world: tree.Point) -> tree.Point:
        x, y = world[0] - self._origin[0], world[1] - self._origin[1]
        cos, sin = self._cos, self._sin
        # Whole millimetres, and quicker than round(value, 3).
        return round((x * cos + y * sin) * 1000) / 1000, round((x * sin - y * cos) * 1000) / 1000

    def rings(self, rings: Iterable[tree.Ring]) -> list[list[tree.Point]]:
        return [[self.point(point) for point in ring] for ring in rings]


def _main_direction(runs: Sequence[tree.Run]) -> float:
    """The direction, within ±45°, that the greatest length of wall follows or is square to."""
    # Four times the angle makes the four square directions one.
    sums: dict[int, complex] = defaultdict(complex)
    for run in runs:
        along = complex(run.end[0] - run.start[0], run.end[1] - run.start[1])
        if along:
            degree = round(math.degrees(math.atan2(along.imag, along.real))) % 90
            sums[degree] += (along / abs(along)) ** 4 * abs(along)
    best = max(sums.values(), key=abs, default=1 + 0j)
    return math.atan2(best.imag, best.real) / 4


def _frame(points: Sequence[tree.Point]) -> tuple[float, float, float, float]:
    """Left, top, right and bottom. A wall that lies a kilometre away must not shrink the plan to a dot."""
    if not points:
        return 0.0, 0.0, 1.0, 1.0
    xs, ys = (sorted(axis) for axis in zip(*points, strict=True))
    low, high = len(xs) // 4, len(xs) - 1 - len(xs) // 4
    reach = _LEAST_REACH + 3 * max(xs[high] - xs[low], ys[high] - ys[low])
    near = [
        (x, y)
        for x, y in points
        if xs[low] - reach <= x <= xs[high] + reach and ys[low] - reach <= y <= ys[high] + reach
    ]
    near_xs, near_ys = zip(*near, strict=True)
    return min(near_xs), min(near_ys), max(near_xs), max(near_ys)
