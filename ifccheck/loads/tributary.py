"""Shares a panel out among its supports.

Each bit goes to the nearest support that it can reach, with the distance to a fixed edge divided by √3. That
gives the 45° and 60° lines. Rectangles are solved exactly, and everything else cell by cell.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.building import tolerances as tol
from ifccheck.building.members import Column
from ifccheck.building.plan import Axis, Interval, rings
from ifccheck.core.model import Floats
from ifccheck.core.rounding import steady
from ifccheck.loads.cells import cover, outlines
from ifccheck.loads.nearest import FIXED, assign
from ifccheck.loads.panels import Edge, SlabPanel
from ifccheck.loads.vectors import binned


class Share(NamedTuple):
    """What one edge takes. `edge` is None for what no support reaches."""

    edge: Edge | None
    areas: Floats  # m², as (zones, bins of the member); one bin for a column
    totals: Floats  # of each zone
    outline: list[Floats]
    span: float
    two_way: bool


def _share(
    edge: Edge | None, areas: Floats, outline: list[Floats], span: float = 0.0, two_way: bool = False
) -> Share:
    return Share(edge, areas, areas.sum(axis=1), outline, span, two_way)


Zones = Sequence[BaseGeometry | None]  # None is the whole panel


def share_out(panel: SlabPanel, zones: Zones = (None,), direction: Floats | None = None) -> list[Share]:
    """`direction` makes it a one-way slab: one vector in plan, or for a pitched roof one for each zone."""
    if not panel.edges:
        areas = [[(panel.shape if zone is None else panel.shape & zone).area] for zone in zones]
        return [_share(None, np.array(areas), rings(panel.shape))]
    if direction is None and len(zones) == 1 and panel.is_rectangle:
        return list(_rectangle(panel))
    return list(by_cells(panel, zones, direction))


def _rectangle(panel: SlabPanel) -> Iterator[Share]:
    frame, (lx, ly) = panel.frame, panel.size
    corners = [frame.at(0, 0), frame.at(lx, 0), frame.at(lx, ly), frame.at(0, ly)]
    lines = [Axis.between(corners[i], corners[(i + 1) % 4]) for i in range(4)]
    sides: list[list[Edge]] = [[], [], [], []]
    for edge in panel.edges:
        dx, dy = edge.b[0] - edge.a[0], edge.b[1] - edge.a[1]
        sides[max(range(4), key=lambda i: dx * lines[i].ux + dy * lines[i].uy)].append(edge)
    pull = [
        FIXED if sum(e.length for e in s if e.fixed) > lines[i].length / 2 - tol.MM else 1.0
        for i, s in enumerate(sides)
    ]
    span, two_way = steady(min(lx, ly), 3), max(lx, ly) <= 2 * min(lx, ly)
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
            yield _share(edge, _under_trapezoid(edge, line, knots, peak), [ring], span, two_way)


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
    profile = np.interp(origin + sense * axis.stations()[where], knots, [0.0, peak, peak, 0.0]) + tol.NIL
    areas[0, where] = profile * (area(low, high) / profile.sum())
    for beyond, stretch in zip((area(first, low), area(high, last))[::sense], _ends(edge), strict=True):
        if beyond > tol.NIL:
            where = axis.slice(*stretch)
            areas[0, where] += beyond / (where.stop - where.start)
    return areas


def _ends(edge: Edge) -> tuple[Interval, Interval]:
    """The metre at each end of an edge. A short edge of a long wall spreads into the wall beside it."""
    assert not isinstance(edge.member, Column)
    length = edge.member.axis.length
    spread = min(tol.WALL_END_SPREAD, length)
    short = max(0.0, spread - (edge.end - edge.start))
    low = max(0.0, min(edge.start - short / 2, length - spread))
    high = min(length, max(edge.end + short / 2, low + spread))
    # The slab over the wall across an end is no load past a free end.
    first, last = sorted(edge.member.axis.locate(point)[0] for point in (edge.a, edge.b))
    joints = [tol.MM < beyond <= tol.HALF_WALL for beyond in (edge.start - first, last - edge.end)]
    return (low, high if joints[0] else low + spread), (low if joints[1] else high - spread, high)


def by_cells(panel: SlabPanel, zones: Zones, direction: Floats | None) -> Iterator[Share]:
    frame = panel.frame
    cells = cover(panel.shape, frame)
    if not len(cells.columns):
        return
    world = frame.points(cells.centres[:, 0], cells.centres[:, 1])
    inside = np.array(
        [np.ones(len(world), bool) if z is None else shapely.contains_xy(z, *world.T) for z in zones]
    )
    areas = inside * cells.areas * (panel.shape.area / max(cells.areas.sum(), tol.TINY))
    heading = None
    if direction is not None:
        turned = frame.turned(np.atleast_2d(direction))
        last = len(zones) - 1 - inside[::-1].argmax(axis=0)
        heading = turned[last if len(turned) > 1 else np.zeros_like(last)]
    found = assign(panel, cells, heading, pitched=direction is not None and direction.ndim > 1)
    first_edge = {edge.member: index for index, edge in reversed(list(enumerate(panel.edges)))}
    members = np.array([*(first_edge[edge.member] for edge in panel.edges), -1])
    drawn = outlines(cells, members[found.edges[0]], frame) if found.deepest > tol.LEAST_DRAWN else {}
    depths = sorted({edge.depth for edge in panel.edges if edge.opposite})

    ranks, numbers = np.nonzero(found.parts > 0)
    owners = found.edges[ranks, numbers]
    order = owners.argsort(kind="stable")
    for group in np.split(order, np.flatnonzero(np.diff(owners[order])) + 1):
        index, rank, cell = int(owners[group[0]]), ranks[group], numbers[group]
        amounts = areas[:, cell] * found.parts[rank, cell]
        edge, outline = panel.edges[index] if index >= 0 else None, drawn.pop(members[index], [])
        if edge is None or isinstance(edge.member, Column):
            yield _share(edge, amounts.sum(axis=1, keepdims=True), outline)
            continue
        profile = _profile(
            edge, frame, found.targets[rank, cell], cells.centres[cell], cells.sizes[cell], amounts
        )
        one_way = np.sort(found.one_way_span[cell][np.isfinite(found.one_way_span[cell])])
        if len(one_way):
            span = float(one_way[int(tol.SPAN_QUANTILE * len(one_way))])
        else:
            span = _two_way_span(edge, 2 * float(found.radii[index]), depths, cells.size)
        yield _share(edge, profile, outline, steady(span, 3))


def _two_way_span(edge: Edge, circle: float, depths: list[float], cell: float) -> float:
    """The largest circle that touches the edge and holds no support: the shorter side of a rectangle."""
    # Cells measure it short by up to three of their size; the distance between two supports is exact.
    rough = max(
        (span for span in depths if circle - tol.TOUCH <= span <= circle + 3 * cell),
        default=circle + 2 * cell,
    )
    return min(rough, 2 * edge.deepest)


def _profile(
    edge: Edge, frame: Axis, targets: Floats, centres: Floats, sizes: Floats, amounts: Floats
) -> Floats:
    """Areas per zone and bin. A cell arrives over its own width, or on the last metre past an end."""
    assert not isinstance(edge.member, Column)
    axis = edge.member.axis
    hit = axis.local(frame.points(targets[:, 0], targets[:, 1]))[:, 0]
    own = axis.local(frame.points(centres[:, 0], centres[:, 1]))[:, 0]
    ends = sorted(axis.locate(point)[0] for point in (edge.a, edge.b))
    stations = np.where((hit < ends[0] + tol.AT_INSET) | (hit > ends[1] - tol.AT_INSET), own, hit)
    along = abs(axis.ux * frame.ux + axis.uy * frame.uy)
    half = np.maximum(sizes[:, 0] * along + sizes[:, 1] * math.sqrt(max(0.0, 1 - along**2)), tol.HAIR) / 2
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
