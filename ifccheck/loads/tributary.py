"""Shares a panel out among its supports.

Each bit goes to the nearest support that it can reach, with the distance to a fixed edge divided by √3. That
gives the 45° and 60° lines. Rectangles are solved exactly, and everything else cell by cell.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.building.members import Column
from ifccheck.building.plan import Axis, Interval, rings
from ifccheck.core.model import Floats, Ints
from ifccheck.loads import rays
from ifccheck.loads.cells import Cells, cover, outlines
from ifccheck.loads.panels import Edge, Panel
from ifccheck.loads.vectors import binned

FIXED = math.sqrt(3)
FARTHEST = 9.0  # m; no slab carries load farther to a support
_END = 1.0  # m; load from past the end of a wall is spread over this
_JOINT = 0.26  # m; half a thick wall
_OVERHANG = 2.0
_TILE = 6.0


@dataclass(frozen=True, slots=True)
class Share:
    """What one edge takes. `edge` is None for what no support reaches."""

    edge: Edge | None
    areas: Floats  # m², as (zones, bins of the member); one bin for a column
    outline: list[Floats]
    span: float = 0.0
    two_way: bool = False


Zones = Sequence[BaseGeometry | None]  # None is the whole panel


def share_out(panel: Panel, zones: Zones = (None,), direction: Floats | None = None) -> list[Share]:
    """`direction` makes it a one-way slab: one vector in plan, or for a pitched roof one for each zone."""
    if not panel.edges:
        areas = [[(panel.shape if zone is None else panel.shape & zone).area] for zone in zones]
        return [Share(None, np.array(areas), rings(panel.shape))]
    if direction is None and len(zones) == 1 and panel.is_rectangle:
        return list(_rectangle(panel))
    return list(by_cells(panel, zones, direction))


def _rectangle(panel: Panel) -> Iterator[Share]:
    frame, (lx, ly) = panel.frame, panel.size
    corners = [frame.at(0, 0), frame.at(lx, 0), frame.at(lx, ly), frame.at(0, ly)]
    lines = [Axis.between(corners[i], corners[(i + 1) % 4]) for i in range(4)]
    sides: list[list[Edge]] = [[], [], [], []]
    for edge in panel.edges:
        dx, dy = edge.b[0] - edge.a[0], edge.b[1] - edge.a[1]
        sides[max(range(4), key=lambda i: dx * lines[i].ux + dy * lines[i].uy)].append(edge)
    pull = [
        FIXED if sum(e.length for e in s if e.fixed) > lines[i].length / 2 - 1e-3 else 1.0
        for i, s in enumerate(sides)
    ]
    span, two_way = round(min(lx, ly), 3), max(lx, ly) <= 2 * min(lx, ly)
    for i, (line, edges) in enumerate(zip(lines, sides, strict=True)):
        rise, fall = pull[i] / pull[i - 1], pull[i] / pull[(i + 1) % 4]
        ridge = lines[i - 1].length * pull[i] / (pull[i] + pull[i - 2])
        peak = min(ridge, line.length * rise * fall / (rise + fall))
        knots, widths = [0.0, peak / rise, line.length - peak / fall, line.length], [0.0, peak, peak, 0.0]
        for edge in edges:
            first, last = line.locate(edge.a)[0], line.locate(edge.b)[0]
            s = np.array([first, *(k for k in knots[1:3] if first < k < last), last])
            ring = line.points(
                np.concatenate([[last, first], s]), np.concatenate([[0.0, 0.0], np.interp(s, knots, widths)])
            )
            yield Share(edge, _under_trapezoid(edge, line, knots, peak), [ring], span, two_way)


def _under_trapezoid(edge: Edge, line: Axis, knots: list[float], peak: float) -> Floats:
    """The area per bin of the member, from a width that rises to `peak` and falls again along `line`."""
    assert not isinstance(edge.member, Column)
    axis = edge.member.axis
    origin, sense = line.locate(axis.at(0.0))[0], 1 if edge.left else -1

    def area(a: float, b: float) -> float:
        s = [a, *(k for k in knots[1:3] if a < k < b), b]
        w = [peak * min(1.0, x / knots[1], (knots[3] - x) / (knots[3] - knots[2])) for x in s]
        return max(0.0, sum((w[i] + w[i + 1]) * (s[i + 1] - s[i]) for i in range(len(s) - 1)) / 2)

    first, last = line.locate(edge.a)[0], line.locate(edge.b)[0]
    low, high = (min(last, max(first, x)) for x in sorted(origin + sense * s for s in (edge.start, edge.end)))
    areas = np.zeros((1, axis.bins))
    where = axis.slice(edge.start, edge.end)
    profile = np.interp(origin + sense * axis.stations()[where], knots, [0.0, peak, peak, 0.0]) + 1e-9
    areas[0, where] = profile * (area(low, high) / profile.sum())
    for beyond, stretch in zip((area(first, low), area(high, last))[::sense], _ends(edge), strict=True):
        if beyond > 1e-9:
            where = axis.slice(*stretch)
            areas[0, where] += beyond / (where.stop - where.start)
    return areas


def _ends(edge: Edge) -> tuple[Interval, Interval]:
    """The metre at each end of an edge. A short edge of a long wall spreads into the wall beside it."""
    assert not isinstance(edge.member, Column)
    length = edge.member.axis.length
    spread = min(_END, length)
    short = max(0.0, spread - (edge.end - edge.start))
    low = max(0.0, min(edge.start - short / 2, length - spread))
    high = min(length, max(edge.end + short / 2, low + spread))
    # The slab over the wall across an end is no load past a free end.
    first, last = sorted(edge.member.axis.locate(point)[0] for point in (edge.a, edge.b))
    joints = [1e-3 < beyond <= _JOINT for beyond in (edge.start - first, last - edge.end)]
    return (low, high if joints[0] else low + spread), (low if joints[1] else high - spread, high)


def by_cells(panel: Panel, zones: Zones, direction: Floats | None) -> Iterator[Share]:
    frame = panel.frame
    cells = cover(panel.shape, frame)
    if not len(cells.columns):
        return
    world = frame.points(cells.centres[:, 0], cells.centres[:, 1])
    inside = np.array(
        [np.ones(len(world), bool) if z is None else shapely.contains_xy(z, *world.T) for z in zones]
    )
    areas = inside * cells.areas * (panel.shape.area / max(cells.areas.sum(), 1e-12))
    heading = None
    if direction is not None:
        turned = frame.turned(np.atleast_2d(direction))
        last = len(zones) - 1 - inside[::-1].argmax(axis=0)
        heading = turned[last if len(turned) > 1 else np.zeros_like(last)]
    owners, parts, targets, nearest, reach, length = _assign(
        panel, cells, heading, direction is not None and direction.ndim > 1
    )
    first_edge = {edge.member: index for index, edge in reversed(list(enumerate(panel.edges)))}
    members = np.array([*(first_edge[edge.member] for edge in panel.edges), -1])
    drawn = outlines(cells, members[owners[0]], frame) if reach.max() > 0.4 else {}
    depths = sorted({edge.depth for edge in panel.edges if edge.opposite})

    for index in np.unique(owners[parts > 0]).tolist():
        rank, cell = np.nonzero((owners == index) & (parts > 0))
        amounts = areas[:, cell] * parts[rank, cell]
        edge = panel.edges[index] if index >= 0 else None
        if edge is None or isinstance(edge.member, Column):
            yield Share(edge, amounts.sum(axis=1, keepdims=True), drawn.pop(members[index], []))
            continue
        target = targets[rank, cell]
        profile = _profile(edge, frame, target, cells.centres[cell], cells.sizes[cell], amounts)
        one_way = length[cell][np.isfinite(length[cell])]
        if len(one_way):
            span = float(np.quantile(one_way, 0.9))
        else:
            span = _two_way_span(edge, reach[nearest == index], depths, cells.size)
        yield Share(edge, profile, drawn.pop(members[index], []), round(span, 3))


def _two_way_span(edge: Edge, reach: Floats, depths: list[float], cell: float) -> float:
    """The largest circle that touches the edge and holds no support: the shorter side of a rectangle."""
    if not len(reach):
        return 0.0
    circle = 2 * float(reach.max())
    if edge.opposite is None and circle <= 2 * edge.depth <= circle + 1.5 * cell:
        return 2 * edge.depth
    # Cells measure it roughly; the distance between two supports is exact.
    return max(
        (depth for depth in depths if circle - 1e-3 <= depth <= circle + 1.5 * cell), default=circle + cell
    )


def _profile(
    edge: Edge, frame: Axis, targets: Floats, centres: Floats, sizes: Floats, amounts: Floats
) -> Floats:
    """The cells' areas per zone and bin. Each arrives over its own width, or on the last metre past an end."""
    assert not isinstance(edge.member, Column)
    axis = edge.member.axis
    hit = axis.local(frame.points(targets[:, 0], targets[:, 1]))[:, 0]
    own = axis.local(frame.points(centres[:, 0], centres[:, 1]))[:, 0]
    ends = sorted(axis.locate(point)[0] for point in (edge.a, edge.b))
    stations = np.where((hit < ends[0] + 1.1 * rays.INSET) | (hit > ends[1] - 1.1 * rays.INSET), own, hit)
    along = abs(axis.ux * frame.ux + axis.uy * frame.uy)
    half = np.maximum(sizes[:, 0] * along + sizes[:, 1] * math.sqrt(max(0.0, 1 - along**2)), 1e-4) / 2
    before = np.clip((edge.start - stations + half) / (2 * half), 0.0, 1.0)
    past = np.clip((stations + half - edge.end) / (2 * half), 0.0, 1.0 - before)
    (low, near), (far, high) = _ends(edge)
    starts = np.append(np.clip(stations - half, edge.start, edge.end), [low, far])
    stops = np.append(np.clip(stations + half, edge.start, edge.end), [near, high])
    return np.array(
        [
            binned(axis, starts, stops, np.append(row * (1 - before - past), [row @ before, row @ past]))
            for row in amounts
        ]
    )


def _assign(
    panel: Panel, cells: Cells, heading: Floats | None, pitched: bool
) -> tuple[Ints, Floats, Floats, Ints, Floats, Floats]:
    """Each cell's two edges, their parts of it and the points it reaches them at; its nearest edge and the
    distance to that; and its one-way span."""
    count, supported = len(cells.columns), len(panel.edges)
    segments = panel.frame.local(panel.segments())
    pull = np.array([FIXED if edge.fixed and heading is None else 1.0 for edge in panel.edges])
    owners, parts, targets = np.zeros((2, count), dtype=int), np.zeros((2, count)), np.zeros((2, count, 2))
    nearest, reach, length = np.zeros(count, dtype=int), np.zeros(count), np.full(count, np.inf)
    for chosen, near in _tiles(cells.centres, segments, supported):
        points, sizes, edges = cells.centres[chosen], cells.sizes[chosen], near[near < supported]
        rows = np.arange(len(points))
        x, y, distance = rays.offsets(points, segments[edges])
        nearest[chosen], reach[chosen] = (
            edges[distance.argmin(axis=1)],
            np.minimum(distance.min(axis=1), 99.0),
        )
        way = (
            np.stack([x, y], axis=-1)[rows, distance.argmin(axis=1)]
            / np.maximum(reach[chosen], 1e-9)[:, None]
        )
        nearest[chosen[rays.cast(points, way, segments[near])[0] < reach[chosen] - 0.02]] = -1
        best, cost = _two_best(points, x, y, distance, pull[edges], segments[near])
        to = np.stack([x[rows, best], y[rows, best]], axis=-1)
        slope = to / (np.maximum(np.hypot(to[..., 0], to[..., 1]), 1e-9) * pull[edges][best])[..., None]
        part = _part(cost, np.hypot(*((slope[0] - slope[1]) * sizes).T))
        found = edges[best]
        if heading is not None:
            ahead = np.stack([heading[chosen], -heading[chosen]])
            runs, hits = (
                np.array(pair) for pair in zip(*(rays.cast(points, d, segments) for d in ahead), strict=True)
            )
            held = (hits >= 0) & (hits < supported)
            runs = np.where(held, runs, np.inf)
            order = runs.argsort(axis=0, kind="stable")
            runs, hits = runs[order, rows], hits[order, rows]
            # Rafters lean on the other pitch; planks and joists need a second support.
            use = runs[0] < np.where(np.isfinite(runs[1]) | pitched, FARTHEST, _OVERHANG)
            found = np.where(use, np.where(np.isfinite(runs), hits, hits[0]), found)
            to = np.where(use[:, None], ahead[order, rows] * np.nan_to_num(runs, posinf=0.0)[..., None], to)
            part = np.where(use, _part(runs, 2 * np.hypot(*(ahead[0] * sizes).T)), part)
            length[chosen] = np.where(
                use, np.where(np.isfinite(runs[1]), runs.sum(axis=0), 2 * runs[0]), np.inf
            )
        owners[:, chosen] = np.where(reach[chosen] > FARTHEST, -1, found)
        parts[:, chosen], targets[:, chosen] = (part, 1 - part), points + to
    return owners, parts, targets, nearest, reach, length


def _part(cost: Floats, change: Floats) -> Floats:
    """A cell on the line between two edges is split, so that the result does not hang on the grid."""
    lead = np.where(np.isfinite(cost[1]), cost[1] - np.nan_to_num(cost[0], posinf=0.0), np.inf)
    found: Floats = np.minimum(1.0, 0.5 + lead / np.maximum(change, 1e-4))
    return found


def _two_best(
    points: Floats, x: Floats, y: Floats, distance: Floats, pull: Floats, blockers: Floats
) -> tuple[Ints, Floats]:
    """The two nearest edges in sight. Where none is, the nearest counts."""
    rows = np.arange(len(points))
    cost = distance / pull
    asking = rows
    for _ in range(min(24, cost.shape[1])):
        best = cost[asking].argmin(axis=1)
        far = distance[asking, best]
        way = np.stack([x[asking, best], y[asking, best]], axis=1) / np.maximum(far, 1e-9)[:, None]
        blocked = np.isfinite(far) & (rays.cast(points[asking], way, blockers)[0] < far - 0.02)
        asking, best = asking[blocked], best[blocked]
        if not len(asking):
            break
        cost[asking, best] = np.inf
    lost = np.union1d(asking, rows[np.isinf(cost.min(axis=1))])
    cost[lost] = distance[lost]
    first = cost.argmin(axis=1)
    least = cost[rows, first].copy()
    cost[rows, first] = np.inf
    second = cost.argmin(axis=1)
    return np.stack([first, second]), np.stack([least, cost[rows, second]])


def _tiles(points: Floats, segments: Floats, supported: int) -> Iterator[tuple[Ints, Ints]]:
    """Groups of cells, each with the segments that can matter to it."""
    every = np.arange(len(segments))
    if len(points) * len(segments) < 100_000:
        yield np.arange(len(points)), every
        return
    tile = np.floor(points / _TILE).astype(int)
    key = tile[:, 0] * 1_000_003 + tile[:, 1]
    order = key.argsort(kind="stable")
    for chosen in np.split(order, np.flatnonzero(np.diff(key[order])) + 1):
        x, y, _ = rays.offsets(points[chosen].mean(axis=0, keepdims=True), segments)
        distance = np.hypot(x[0], y[0])
        radius = float(np.hypot(*np.ptp(points[chosen], axis=0)))
        yield chosen, every[distance <= FIXED * (distance[:supported].min() + radius) + radius]
