"""Cuts a floor into panels along its supports."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, fields
from itertools import pairwise
from operator import attrgetter

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.building import tolerances as tol
from ifccheck.building.members import Beam, Column, Piece
from ifccheck.building.plan import Axis, Point, polygons, rings
from ifccheck.core.model import Floats
from ifccheck.core.rounding import steady

_X_AXIS = Axis(0.0, 0.0, 1.0, 0.0, 0.0)


@dataclass(frozen=True, slots=True, eq=False)
class Support:
    """The middle of a bearing, as a stretch of its member's axis."""

    member: Piece | Beam
    start: float
    end: float
    offset: float

    @property
    def line(self) -> Axis:
        return self.member.axis.part(self.start, self.end, self.offset)


@dataclass(eq=False, slots=True)
class Edge:
    """Where a panel, on the left from `a` to `b`, meets a support. A column's edge has no length."""

    member: Piece | Beam | Column
    a: Point
    b: Point
    start: float = 0.0  # stations on the member
    end: float = 0.0
    left: bool = False  # the panel's side of the member
    depth: float = 0.0  # of the panel, square to the edge
    deepest: float = 0.0
    spans: bool = False  # the panel reaches another support, and is no rim or cantilever
    fixed: bool = False  # the slab runs on into a real span
    across: list[Edge] = field(default_factory=list)
    opposite: Edge | None = None

    @property
    def length(self) -> float:
        return math.dist(self.a, self.b)

    def on(self, member: Piece | Beam | Column) -> Edge:
        """The same, on another member."""
        return Edge(member, *_BESIDES_MEMBER(self))


_BESIDES_MEMBER = attrgetter(*(each.name for each in fields(Edge)[1:]))


@dataclass(eq=False, slots=True)
class SlabPanel:
    shape: shapely.Polygon
    edges: list[Edge] = field(default_factory=list)
    free: list[tuple[Point, Point]] = field(default_factory=list)
    frame: Axis = _X_AXIS  # along its main direction, from the corner of its box
    size: Point = (0.0, 0.0)
    contested: bool = False  # two supports coincide along one of its edges

    @property
    def is_rectangle(self) -> bool:
        """And supported all round, with nothing inside."""
        filled = self.shape.area > tol.RECTANGULAR * self.size[0] * self.size[1]
        return (
            filled
            and not self.free
            and abs(sum(e.length for e in self.edges) - 2 * sum(self.size)) < tol.TOUCH
            and all(e.a != e.b for e in self.edges)
        )

    def segments(self) -> Floats:
        """The edges, then the free edges, as (n, 2, 2)."""
        return np.array([*((edge.a, edge.b) for edge in self.edges), *self.free])


def cut_panels(
    outline: BaseGeometry, supports: Sequence[Support], columns: Sequence[Column]
) -> list[SlabPanel]:
    lines, owners = _closed_lines(supports, outline)
    network = shapely.union_all([*lines, outline.boundary], grid_size=tol.GRID)
    faces, cuts, dangles, _ = shapely.polygonize_full(shapely.get_parts(network))
    shapes = [shapely.geometry.polygon.orient(face) for face in polygons(faces, tol.EXACT)]
    inside = shapely.intersects(outline, shapely.point_on_surface(shapes)) if shapes else []
    panels = [SlabPanel(shape) for shape, within in zip(shapes, inside, strict=True) if within]
    if not panels:
        return []
    panel_tree = shapely.STRtree([panel.shape for panel in panels])
    segments = [(panel, a, b) for panel in panels for ring in rings(panel.shape) for a, b in _pairs(ring)]
    for a, b in _inner_segments([*shapely.get_parts(cuts), *shapely.get_parts(dangles)], segments):
        middle = shapely.Point((a[0] + b[0]) / 2, (a[1] + b[1]) / 2)
        for index in panel_tree.query(middle, predicate="within"):
            segments += [(panels[index], a, b), (panels[index], b, a)]

    line_tree = shapely.STRtree(lines)
    middles = shapely.points(np.array([(a, b) for _, a, b in segments]).mean(axis=1))
    asked, found = line_tree.query(middles, predicate="dwithin", distance=tol.ON_LINE) if lines else ([], [])
    # Where two supports coincide, the one listed first takes the load.
    owner_of = dict(sorted(zip(list(asked), list(found), strict=True), reverse=True))
    for number, line in zip(asked, found, strict=True):
        if owners[line].member is not owners[owner_of[number]].member:
            panel, a, b = segments[number]
            panel.contested |= math.dist(a, b) > tol.SAME_SIZE
    for number, (panel, a, b) in enumerate(segments):
        if number in owner_of:
            panel.edges.append(_edge(owners[owner_of[number]], a, b))
        elif math.dist(a, b) > tol.SAME_SIZE:
            panel.free.append((a, b))
    for panel in panels:
        panel.edges = _joined(panel.edges)
    for column in columns:
        centre = shapely.Point(column.centre)
        if not len(line_tree.query(centre, predicate="dwithin", distance=tol.EMBEDDED)):
            edge = Edge(
                column,
                column.centre,
                column.centre,
                fixed=outline.boundary.distance(centre) > tol.INNER_COLUMN,
            )
            panels[int(panel_tree.nearest(centre))].edges.append(edge)
    for panel in panels:
        _set_frame(panel)
    return panels


def _inner_segments(
    lines: list[BaseGeometry], around: list[tuple[SlabPanel, Point, Point]]
) -> list[tuple[Point, Point]]:
    """The supports that stand inside a panel, without the stubs that run just past a joint."""
    parts = [pair for line in lines for pair in _pairs(shapely.get_coordinates(line))]
    parts = [(a, b) for a, b in parts if math.dist(a, b) > tol.SPECK]
    if not parts:
        return []
    tree = shapely.STRtree(shapely.linestrings([*parts, *((a, b) for _, a, b in around)]))
    tips = shapely.points(np.array(parts).reshape(-1, 2))
    meeting = np.bincount(tree.query(tips, predicate="dwithin", distance=tol.SPECK)[0]).reshape(-1, 2)
    return [
        part
        for part, count in zip(parts, meeting.min(axis=1), strict=True)
        if count > 1 or math.dist(*part) > tol.STUB
    ]


def _pairs(ring: Floats) -> list[tuple[Point, Point]]:
    return [(a, b) for a, b in pairwise((x, y) for x, y in ring.tolist()) if a != b]


def _closed_lines(
    supports: Sequence[Support], outline: BaseGeometry
) -> tuple[list[shapely.LineString], list[Support]]:
    """The support lines, and the short links that close the joints between them."""
    axes = [support.line for support in supports]
    ends = [(axis.at(0.0), axis.at(axis.length)) for axis in axes]
    if not ends:
        return [], []
    paths, owners = list(ends), list(supports)
    tree = shapely.STRtree(shapely.linestrings(ends))
    asked, found = tree.query(shapely.points(np.array(ends).reshape(-1, 2)), "dwithin", tol.JOINT_SEARCH)
    near: dict[int, list[int]] = {}
    for end, other in sorted(zip(asked.tolist(), found.tolist(), strict=True)):
        if other != end // 2:
            near.setdefault(end, []).append(other)
    free = set(range(2 * len(ends)))
    for end, others in near.items():
        number, last = divmod(end, 2)
        axis, point = axes[number], ends[number][last]
        sign, station = (1.0, axis.length) if last else (-1.0, 0.0)
        ahead = []
        for other in others:
            if axis.sine(axes[other]) > tol.JOINT_ANGLE:
                here, there = axis.crossing(axes[other])
                distance = (here - station) * sign
                if (
                    -tol.STUB <= distance <= tol.WALL_JOINT
                    and -tol.WALL_JOINT <= there <= axes[other].length + tol.WALL_JOINT
                ):
                    ahead.append(distance)
        beside = [
            p
            for o in others
            if axis.sine(axes[o]) <= tol.JOINT_ANGLE
            for p in ends[o]
            if math.dist(p, point) < tol.STUB
        ]
        if ahead or beside:
            free.remove(end)
        if ahead and min(ahead, key=abs) > -tol.MM:
            paths.append((point, axis.at(station + sign * (max(0.0, min(ahead, key=abs)) + tol.MM))))
            owners.append(supports[number])
        elif beside and not ahead:
            target = min(beside, key=lambda p: math.dist(p, point))
            paths.append((point, ((point[0] + target[0]) / 2, (point[1] + target[1]) / 2)))
            owners.append(supports[number])
    for number, path in _lintels(supports, ends, free, tree, outline):
        paths.append(path)
        owners.append(supports[number])
    kept = [i for i, (a, b) in enumerate(paths) if a != b]
    return list(shapely.linestrings([paths[i] for i in kept])), [owners[i] for i in kept]


def _lintels(
    supports: Sequence[Support],
    ends: list[tuple[Point, Point]],
    free: set[int],
    tree: shapely.STRtree,
    outline: BaseGeometry,
) -> Iterator[tuple[int, tuple[Point, Point]]]:
    """A gap between two walls in line is an opening. Each wall takes the half of it at its own end."""
    bridged = set()
    for end in sorted(free):
        number, last = divmod(end, 2)
        point = ends[number][last]
        if end in bridged or not isinstance(supports[number].member, Piece):
            continue
        ahead = Axis.between(ends[number][1 - last], point)
        ahead = ahead.part(ahead.length, ahead.length + tol.LONGEST_LINTEL)
        facing = [
            (steady(ahead.locate(ends[other][side])[0], 3), 2 * other + side)
            for other in tree.query(ahead.band(-tol.STUB, tol.STUB), predicate="intersects").tolist()
            if other != number
            and isinstance(supports[other].member, Piece)
            and ahead.is_parallel(supports[other].member.axis)
            for side in (0, 1)
            if abs(ahead.locate(ends[other][side])[1]) <= tol.STUB and ahead.locate(ends[other][side])[0] > 0
        ]
        if not facing or min(facing)[0] > tol.LONGEST_LINTEL:
            continue
        other, side = divmod(min(facing)[1], 2)
        target = ends[other][side]
        if outline.covers(shapely.LineString([point, target])):
            bridged.add(2 * other + side)
            middle = ((point[0] + target[0]) / 2, (point[1] + target[1]) / 2)
            yield number, (point, middle)
            yield other, (target, middle)


def _edge(support: Support, a: Point, b: Point) -> Edge:
    axis = support.member.axis
    first, last = axis.locate(a)[0], axis.locate(b)[0]
    start, end = (min(support.end, max(support.start, s)) for s in sorted((first, last)))
    return Edge(support.member, a, b, start, end, last > first)


def _joined(edges: list[Edge]) -> list[Edge]:
    """One edge for each straight stretch of a member's side."""
    sides: dict[tuple[Piece | Beam, bool], list[Edge]] = {}
    for edge in edges:
        # The step between two walls that are not quite in line has no side, and takes no load.
        if (
            not isinstance(edge.member, Column)
            and abs(edge.member.axis.locate(edge.a)[0] - edge.member.axis.locate(edge.b)[0]) > tol.SPECK
        ):
            sides.setdefault((edge.member, edge.left), []).append(edge)
    found: list[Edge] = []
    for (member, left), parts in sides.items():
        parts.sort(
            key=lambda edge: member.axis.locate(edge.a)[0] + member.axis.locate(edge.b)[0], reverse=not left
        )
        found.append(parts[0])
        for edge in parts[1:]:
            last = found[-1]
            if (
                math.dist(last.b, edge.a) < tol.SPECK
                and abs(Axis.between(last.a, last.b).locate(edge.b)[1]) < tol.SPECK
            ):
                last.b, last.start, last.end = edge.b, min(last.start, edge.start), max(last.end, edge.end)
            else:
                found.append(edge)
    return found


def _set_frame(panel: SlabPanel) -> None:
    lines = [Axis.between(a, b) for a, b in (*((e.a, e.b) for e in panel.edges), *panel.free) if a != b]
    if not lines:
        return
    # Four times the angle makes a direction and its normal count as one.
    turn = sum(line.length * complex(line.ux, line.uy) ** 4 for line in lines)
    main = max(
        lines,
        key=lambda line: steady((complex(line.ux, -line.uy) ** 4 * turn).real, 3) + tol.TIE * line.length,
    )
    local = main.local(shapely.get_coordinates(panel.shape))
    (s0, n0), (s1, n1) = local.min(axis=0).tolist(), local.max(axis=0).tolist()
    panel.frame, panel.size = main.part(s0, s1, n0), (s1 - s0, n1 - n0)
