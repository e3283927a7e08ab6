"""Lays the building on the page: square to it, near the origin, and framed without stray elements."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ifccheck.outputs import words
from ifccheck.results import tree

Frame = tuple[float, float, float, float]

_LEAST_REACH = 30.0  # m around the bulk of the walls that still belong to the building


class ReportLayout:
    """Page coordinates are metres, with y downwards."""

    def __init__(self, runs: Sequence[tree.Run]) -> None:
        self.angle = _main_direction(runs)
        self._origin = runs[0].start if runs else (0.0, 0.0)
        self._cos, self._sin = math.cos(self.angle), math.sin(self.angle)

    def frame(self, runs: Iterable[tree.Run]) -> Frame:
        return _frame([self.point(end) for run in runs for end in (run.start, run.end)])

    def point(self, world: tree.Point) -> tree.Point:
        x, y = world[0] - self._origin[0], world[1] - self._origin[1]
        cos, sin = self._cos, self._sin
        # Whole millimetres, and quicker than round(value, 3).
        return round((x * cos + y * sin) * 1000) / 1000, round((x * sin - y * cos) * 1000) / 1000

    def direction(self, world: tree.Point) -> tree.Point:
        x, y = world
        return round(x * self._cos + y * self._sin, 4), round(x * self._sin - y * self._cos, 4)

    def rings(self, rings: Iterable[tree.Ring]) -> list[list[tree.Point]]:
        return [[self.point(point) for point in ring] for ring in rings]


class StoreyPlan(NamedTuple):
    title: str
    level: float | None
    frame: Frame


class Plans:
    """One for each storey of each building that has walls: the last building first, and its lowest storey."""

    def __init__(self, results: tree.Results) -> None:
        self.layout = ReportLayout([run for wall in results.walls for run in wall.runs])
        walls: dict[str, list[tree.WallResult]] = defaultdict(list)
        for wall in results.walls:
            walls[wall.building].append(wall)
        levels: dict[str, float | None] = {}
        for storey in results.storeys:
            # Storeys of one name in two buildings cannot be told apart.
            same = levels.get(storey.name, storey.elevation) == storey.elevation
            levels[storey.name] = storey.elevation if same else None
        names = {building.guid: building.name for building in results.buildings}
        self.all: list[StoreyPlan] = []
        self.numbers: dict[tuple[str, str], int] = {}  # by `WallResult.building` and storey
        self._buildings = list(walls)
        for count, (building, own) in reversed(list(enumerate(walls.items(), start=1))):
            runs = [run for wall in own for run in wall.runs]
            used = dict.fromkeys([*(wall.storey for wall in own), *(run.storey for run in runs)])
            frame, name = self.layout.frame(runs), names.get(building, "")
            if not name or list(names.values()).count(name) > 1:
                name = f"{name} ({count})".lstrip()
            for each in dict.fromkeys([*(each for each in levels if each in used), *used]):
                self.numbers[building, each] = len(self.all)
                title = words.named(name, each) if len(walls) > 1 else each
                self.all.append(StoreyPlan(title, levels.get(each), frame))

    def building(self, building: tree.Building) -> str:
        """What its walls hold in `WallResult.building`."""
        return self._buildings[0] if len(self._buildings) == 1 else building.guid

    def at(self, storey: str, points: Sequence[tree.Point]) -> int | None:
        """The plan of this storey, in the building that these points lie in or are nearest to."""
        found = [self.numbers[each, storey] for each in self._buildings if (each, storey) in self.numbers]
        if len(found) < 2:
            return found[0] if found else None
        left, top, right, bottom = _frame([self.layout.point(point) for point in points])
        x, y = (left + right) / 2, (top + bottom) / 2

        def distance(number: int) -> float:
            left, top, right, bottom = self.all[number].frame
            return math.hypot(max(left - x, 0.0, x - right), max(top - y, 0.0, y - bottom))

        return min(found, key=distance)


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


def _frame(points: Sequence[tree.Point]) -> Frame:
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
