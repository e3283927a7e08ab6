"""Straight lines in plan, and shapes measured along them."""

from __future__ import annotations

import builtins
import math
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Generic, NamedTuple, TypeVar

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from ifccheck.building import tolerances as tol
from ifccheck.core.case import Point as Point
from ifccheck.core.model import Floats

T = TypeVar("T")
Interval = tuple[float, float]

MOST_BINS = 4000
_MIDDLES = np.arange(MOST_BINS) + 0.5


@dataclass(slots=True, eq=False)
class Axis:
    """A line with stations `s` from 0 to `length`, and offsets `n` to its left."""

    x: float
    y: float
    ux: float
    uy: float
    length: float
    bins: int = field(init=False)
    step: float = field(init=False)  # the length of a bin

    def __post_init__(self) -> None:
        self.bins = min(MOST_BINS, max(1, math.ceil(self.length / tol.BIN - tol.BIN_TIE)))
        self.step = self.length / self.bins

    @staticmethod
    def between(a: Sequence[float], b: Sequence[float]) -> Axis:
        dx, dy = float(b[0] - a[0]), float(b[1] - a[1])
        length = math.hypot(dx, dy)
        return Axis(float(a[0]), float(a[1]), dx / length, dy / length, length)

    def at(self, s: float, n: float = 0.0) -> Point:
        return self.x + s * self.ux - n * self.uy, self.y + s * self.uy + n * self.ux

    def points(self, s: Floats, n: float | Floats = 0.0) -> Floats:
        found = np.empty((len(s), 2))
        found[:, 0], found[:, 1] = s * self.ux + (self.x - n * self.uy), s * self.uy + (self.y + n * self.ux)
        return found

    def locate(self, point: Sequence[float]) -> Point:
        dx, dy = point[0] - self.x, point[1] - self.y
        return dx * self.ux + dy * self.uy, dy * self.ux - dx * self.uy

    def local(self, points: Floats) -> Floats:
        """Stations and offsets of many points."""
        return self.turned(points[..., :2] - (self.x, self.y))

    def turned(self, vectors: Floats) -> Floats:
        found: Floats = vectors @ np.array([[self.ux, -self.uy], [self.uy, self.ux]])
        return found

    def part(self, start: float, end: float, n: float = 0.0) -> Axis:
        return Axis(*self.at(start, n), self.ux, self.uy, end - start)

    def sine(self, other: Axis) -> float:
        return abs(self.ux * other.uy - self.uy * other.ux)

    def is_parallel(self, other: Axis) -> bool:
        return abs(self.ux * other.uy - self.uy * other.ux) < tol.PARALLEL

    def shadow(self, other: Axis) -> tuple[float, float, float]:
        """The stations between which a parallel line runs beside this one, and its offset there."""
        (s0, n0), (s1, n1) = self.locate(other.at(0)), self.locate(other.at(other.length))
        start, end = max(0.0, min(s0, s1)), min(self.length, max(s0, s1))
        return start, end, n0 + (n1 - n0) * ((start + end) / 2 - s0) / ((s1 - s0) or 1.0)

    def crossing(self, other: Axis) -> Point:
        """The stations on this line and on the other where they meet. They must not be parallel."""
        s, n = self.locate((other.x, other.y))
        along, across = self.ux * other.ux + self.uy * other.uy, self.ux * other.uy - self.uy * other.ux
        return s - n / across * along, -n / across

    def band(self, low: float, high: float) -> shapely.Polygon:
        corners = [self.at(0, low), self.at(self.length, low), self.at(self.length, high), self.at(0, high)]
        return shapely.polygons(corners)

    def stations(self) -> Floats:
        """The middle of each bin."""
        return _MIDDLES[: self.bins] * self.step

    def slice(self, start: float, end: float) -> slice:
        """The bins whose middle lies between two stations; at least one."""
        step, bins = self.step, self.bins
        first, last = math.ceil(start / step - 0.5 - tol.BIN_TIE), math.floor(end / step + 0.5 + tol.BIN_TIE)
        first = 0 if first < 0 else first if first < bins else bins - 1
        return slice(first, first + 1 if last <= first else last if last < bins else bins)

    def around(self, station: float, length: float) -> builtins.slice:
        """The bins of a stretch of that length, as near the station as the ends allow."""
        start = max(0.0, min(station - length / 2, self.length - length))
        return self.slice(start, start + length)

    def intervals(self, mask: NDArray[np.bool_]) -> list[Interval]:
        """The stretches where a value per bin is true."""
        if np.count_nonzero(mask) == len(mask):
            return [(0.0, self.length)]
        inner = [(index + 1) * self.step for index in (mask[1:] != mask[:-1]).nonzero()[0].tolist()]
        changes = [0.0] * bool(mask[0]) + inner + [self.length] * bool(mask[-1])
        return list(zip(changes[::2], changes[1::2], strict=True))


class Strip(NamedTuple):
    """A slice of a shape between two stations: what it fills at mid-slice, and its top at both ends."""

    start: float
    end: float
    filled: list[Interval]
    top: Interval


def strips(outline: Iterable[Sequence[Sequence[float]]]) -> list[Strip]:
    """Slice closed rings at every corner, along their first coordinate."""
    edges = [
        (a[0], a[1], b[0], b[1]) if a[0] < b[0] else (b[0], b[1], a[0], a[1])
        for ring in outline
        for a, b in pairwise(ring)
        if a[0] != b[0]
    ]
    cuts = sorted({round(x, 5) for edge in edges for x in (edge[0], edge[2])})
    found = []
    for start, end in pairwise(cuts):
        if end - start < tol.ON_LINE:
            continue
        x = (start + end) / 2
        hits = sorted(
            (y0 + (x - x0) * (y1 - y0) / (x1 - x0), (y1 - y0) / (x1 - x0))
            for x0, y0, x1, y1 in edges
            if x0 <= x < x1
        )
        if hits:
            top, rise = hits[-1][0], hits[-1][1] * (end - start) / 2
            filled = [(low[0], high[0]) for low, high in zip(hits[::2], hits[1::2], strict=False)]
            found.append(Strip(start, end, filled, (top - rise, top + rise)))
    return found


def polygons(shape: BaseGeometry, least_area: float = 0.0) -> list[shapely.Polygon]:
    if isinstance(shape, shapely.Polygon):
        return [shape] if shape.area > least_area else []
    return [found for part in getattr(shape, "geoms", ()) for found in polygons(part, least_area)]


def rings(shape: BaseGeometry) -> list[Floats]:
    """The closed rings of a shape's polygons."""
    found = []
    for polygon in polygons(shape):
        # A ring ends where it began.
        points = shapely.get_coordinates(polygon)
        listed, start = points.tolist(), 0
        while start < len(listed):
            end = listed.index(listed[start], start + 1) + 1
            found.append(points[start:end])
            start = end
    return found


def closed(shape: BaseGeometry, gap: float) -> BaseGeometry:
    """The shape with joints up to `gap` wide filled; a negative gap removes slivers instead."""
    return shape.buffer(gap / 2, join_style="mitre").buffer(-gap / 2, join_style="mitre")


def filled(shape: BaseGeometry, largest: float) -> BaseGeometry:
    """The shape without its holes up to an area, prepared for many queries."""
    found = shapely.union_all(
        [
            shapely.Polygon(p.exterior, [h for h in p.interiors if shapely.Polygon(h).area > largest])
            for p in polygons(shape)
        ]
    )
    shapely.prepare(found)
    return found


def sample(shape: BaseGeometry) -> Floats:
    """Points spread evenly over a shape, whichever way it is turned."""
    corners = shapely.get_coordinates(shapely.oriented_envelope(shape))
    middle: Floats = shapely.get_coordinates(shape.representative_point())
    if shape.area < tol.SMALLEST_SAMPLED or len(corners) < 5:
        return middle
    a, b = corners[1] - corners[0], corners[3] - corners[0]
    steps = [
        (np.arange(n) + 0.5) / n
        for n in (min(20, math.ceil(np.hypot(*side) / tol.SAMPLE_SPACING - tol.TIE)) for side in (a, b))
    ]
    points = (corners[0] + steps[0][:, None, None] * a + steps[1][None, :, None] * b).reshape(-1, 2)
    inside: Floats = points[shapely.contains_xy(shape, points[:, 0], points[:, 1])]
    return inside if len(inside) else middle


def overlap(a: Interval, b: Interval) -> float:
    common = (b[1] if b[1] < a[1] else a[1]) - (b[0] if b[0] > a[0] else a[0])
    return common if common > 0 else 0.0


def merged(intervals: Iterable[Interval], gap: float = tol.MM) -> list[Interval]:
    found: list[Interval] = []
    for start, end in sorted(intervals):
        if found and start <= found[-1][1] + gap:
            found[-1] = (found[-1][0], max(end, found[-1][1]))
        else:
            found.append((start, end))
    return found


def gaps(intervals: Iterable[Interval], start: float, end: float) -> list[Interval]:
    """What the intervals leave free between two stations."""
    found = []
    for low, high in [*merged(intervals), (end, end)]:
        if min(low, end) > start + tol.MM:
            found.append((start, min(low, end)))
        start = max(start, high)
    return found


class Index(Generic[T]):
    """Finds things near a shape in plan and within a range of heights, in a stable order."""

    def __init__(self, entries: Iterable[tuple[T, BaseGeometry, float, float]]) -> None:
        listed = list(entries)
        self.items = [entry[0] for entry in listed]
        self._tree = shapely.STRtree([entry[1] for entry in listed])
        self._ranges = [entry[2:] for entry in listed]
        levels = merged(self._ranges)
        self._bottoms, self._tops = [low for low, _ in levels], [high for _, high in levels]

    def reaches(self, low: float, high: float) -> bool:
        """Whether anything lies between these heights at all."""
        first = bisect_left(self._tops, low)
        return first < len(self._tops) and self._bottoms[first] <= high

    def near(
        self, shape: BaseGeometry, distance: float, low: float = -math.inf, high: float = math.inf
    ) -> list[T]:
        if not self.reaches(low, high) or shape.is_empty:
            return []
        x0, y0, x1, y1 = shape.bounds
        what = self._tree.query(shapely.box(x0 - distance, y0 - distance, x1 + distance, y1 + distance))
        # Heights first: storeys repeat in plan, and distances cost more.
        chosen = sorted(i for i in what.tolist() if self._ranges[i][1] >= low and self._ranges[i][0] <= high)
        close = shapely.dwithin(self._tree.geometries[chosen], shape, distance).tolist() if chosen else ()
        return [self.items[i] for i, within in zip(chosen, close, strict=True) if within]

    def near_each(
        self, shapes: Sequence[BaseGeometry], distance: float, low: Sequence[float], high: Sequence[float]
    ) -> list[list[T]]:
        found: list[list[T]] = [[] for _ in shapes]
        if not self.items or not len(shapes):
            return found
        asked = np.asarray(shapes, dtype=object)
        x0, y0, x1, y1 = (shapely.bounds(asked) + np.array([-1, -1, 1, 1]) * distance).T
        who, what = self._tree.query(shapely.box(x0, y0, x1, y1))
        bottoms, tops = np.array(self._ranges)[what].T
        keep = (tops >= np.asarray(low)[who]) & (bottoms <= np.asarray(high)[who])
        who, what = who[keep], what[keep]
        keep = shapely.dwithin(self._tree.geometries[what], asked[who], distance)
        for i, j in sorted(zip(who[keep].tolist(), what[keep].tolist(), strict=True)):
            found[i].append(self.items[j])
        return found
