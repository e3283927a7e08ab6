"""A floor with its supports: its panels, what lies on each, and who takes it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.building import solids
from ifccheck.building import tolerances as tol
from ifccheck.building.members import Beam, Column, Contact, Floor, Patch, Piece
from ifccheck.building.plan import Axis, merged, overlap
from ifccheck.core.model import Floats
from ifccheck.core.rounding import steady
from ifccheck.loads import assumed, rays
from ifccheck.loads.area_loads import AreaLoads, PanelLoads
from ifccheck.loads.panels import Edge, SlabPanel, Support
from ifccheck.loads.tributary import Share
from ifccheck.loads.typical import TypicalFloors


@dataclass(eq=False, slots=True)
class Field:
    panel: SlabPanel
    loads: PanelLoads
    shares: list[Share]
    direction: Floats | None  # of a one-way slab


class Layout:
    def __init__(
        self,
        floor: Floor,
        contacts: Sequence[tuple[Piece | Beam, list[Contact]]],
        columns: Sequence[Column],
        area_loads: AreaLoads,
        typical: TypicalFloors,
    ) -> None:
        self.floor = floor
        supports = [support for member, found in contacts for support in _supports(floor, member, found)]
        self.supported = _is_stable(floor, supports, columns)
        if not self.supported:
            supports, columns = [], []
        self.supports, self.columns, self.one_way = supports, columns, _is_one_way(floor)
        panels = typical.panels(_widened(floor, contacts), supports, columns, continuous=not floor.pitched)
        self.fields = []
        for panel in panels.originals:
            loads = area_loads.of(floor, panel)
            direction = _direction(floor, panel, loads)
            self.fields.append(Field(panel, loads, panels.shares(panel, loads.zones, direction), direction))
        self._tree = shapely.STRtree([field.panel.shape for field in self.fields])

    def fields_at(self, points: Floats) -> list[Field]:
        """The field under each point, or the nearest."""
        return [self.fields[i] for i in self._tree.nearest(shapely.points(points)).tolist()]

    def reactions(self, field: Field, points: Floats) -> Iterator[list[tuple[Edge, float, float, float]]]:
        """For each point load: the edges that take it by the lever rule, with share, station and distance."""
        edges = field.panel.edges
        if not edges:
            yield from ([] for _ in points)
            return
        segments, local = field.panel.segments() - points[0], points - points[0]
        x, y, distance = rays.offsets(local, segments[: len(edges)])
        distance = np.where(np.isinf(distance).all(axis=1, keepdims=True), np.hypot(x, y), distance)
        rows, near = np.arange(len(points)), distance.argmin(axis=1)
        reach = distance[rows, near]
        way = np.stack([x[rows, near], y[rows, near]], axis=1) / np.maximum(reach, tol.HAIR)[:, None]
        if field.direction is not None:
            span = np.atleast_2d(field.direction)[0]
            casts = [(sense, *rays.cast(local, sense, segments)) for sense in (span, -span)]
            held = [(hit >= 0) & (hit < len(edges)) for _, _, hit in casts]
            # With a support on one side only, it stands out no farther than it does under its own load.
            farthest = np.where(held[0] & held[1], tol.FARTHEST, tol.JOIST_OVERHANG)
            for (sense, run, hit), found in zip(casts, held, strict=True):
                use = found & (distance.min(axis=1) > tol.ON_WALL) & (run < farthest)
                near, reach, way = (
                    np.where(use, hit, near),
                    np.where(use, run, reach),
                    np.where(use[:, None], sense, way),
                )
        back, far = rays.cast(local, -way, segments)
        for i, point in enumerate(points):
            ends = [(edges[near[i]], float(reach[i]), way[i])]
            if 0 <= far[i] < len(edges) and reach[i] > tol.SLACK:
                ends.append((edges[far[i]], float(back[i]), -way[i]))
            total = sum(length for _, length, _ in ends)
            yield [
                (
                    edge,
                    1 - length / total if len(ends) > 1 else 1.0,
                    _station(edge, point + sense * length),
                    length,
                )
                for edge, length, sense in ends
                if reach[i] <= tol.FARTHEST
            ]


def _station(edge: Edge, point: Floats) -> float:
    return 0.0 if isinstance(edge.member, Column) else edge.member.axis.locate(point.tolist())[0]


def _supports(floor: Floor, member: Piece | Beam, contacts: list[Contact]) -> Iterator[Support]:
    stretches = [(contact.start, contact.end) for contact in contacts]
    # Over a window that reaches it, the slab is its own lintel.
    for (_, start), (end, _) in pairwise(merged(stretches)):
        line = shapely.LineString([member.axis.at(start), member.axis.at(end)])
        if isinstance(member, Piece) and end - start <= tol.LONGEST_LINTEL and floor.outline.covers(line):
            stretches.append((start, end))
    for start, end in merged(stretches, gap=tol.GAP):
        main = max(
            contacts, key=lambda contact: steady(overlap((contact.start, contact.end), (start, end)), 3)
        )
        if end - start > tol.SLACK:
            yield Support(member, start, end, main.offset if main.depth else 0.0)


def _widened(floor: Floor, contacts: Sequence[tuple[Piece | Beam, list[Contact]]]) -> BaseGeometry:
    """A slab that is modelled up to a wall's face really reaches into the wall."""
    bands = []
    for member, found in contacts:
        half = member.thickness / 2
        for contact in found:
            if not contact.depth and contact.end - contact.start > 2 * tol.TOUCH + tol.SLIVER:
                line = member.axis.part(contact.start - half, contact.end + half)
                side = math.copysign(1.0, contact.offset)
                bands.append(
                    line.band(
                        *sorted((-tol.PART_JOINT * side, member.faces[side > 0] + tol.SHORT_OF_WALL * side))
                    )
                )
    return shapely.union_all([floor.outline, *bands], grid_size=tol.GRID) if bands else floor.outline


def _is_stable(floor: Floor, supports: Sequence[Support], columns: Sequence[Column]) -> bool:
    points = [support.line.at(s) for support in supports for s in (0.0, support.end - support.start)]
    points += [column.centre for column in columns]
    if not points:
        return False
    held = shapely.multipoints(points).convex_hull
    if not held.buffer(-tol.ONE_LINE).is_empty:
        return True
    corners = shapely.points(shapely.get_coordinates(floor.outline))
    return bool(shapely.distance(held, corners).max() <= tol.LONGEST_REACH)


def _is_one_way(floor: Floor) -> bool:
    if floor.keys.one_way is not None:
        return floor.keys.one_way
    return floor.keys.span_direction is not None or floor.material.one_way or not floor.is_concrete


def _direction(floor: Floor, panel: SlabPanel, loads: PanelLoads) -> Floats | None:
    """The direction in which a one-way panel spans."""
    angle, one_way = floor.keys.span_direction, floor.keys.one_way
    if angle is not None and one_way is not False:
        return np.array([math.cos(math.radians(angle)), math.sin(math.radians(angle))])
    if not _is_one_way(floor):
        return None
    sloping = [patch for patch in floor.patches if patch.underside.pitch > tol.FLAT]
    if sloping:
        return np.array([_fall(patch if patch in sloping else sloping[0]) for patch in loads.patches])
    loads.assumptions.add(assumed.ONE_WAY)
    mesh = loads.patches[0].element.mesh
    if mesh is not None and len(floor.patches) > 2:
        axis, width = solids.bar_axis(mesh)
        if width <= tol.WIDEST_PLANK < axis.length:
            return np.array([axis.ux, axis.uy])
    return _shorter_way(panel)


def _fall(patch: Patch) -> Floats:
    plane = patch.underside
    return np.array([plane.dx / math.hypot(plane.dx, plane.dy), plane.dy / math.hypot(plane.dx, plane.dy)])


def _shorter_way(panel: SlabPanel) -> Floats | None:
    """Between the pair of supports that face each other over the most length for the least span."""
    frame = panel.frame
    lengths, spans = [0.0, 0.0], [0.0, 0.0]
    for edge in panel.edges:
        if edge.opposite is not None and edge.spans:
            along = int(Axis.between(edge.a, edge.b).sine(frame) < tol.ACROSS)
            lengths[along] += edge.length
            spans[along] += edge.length * edge.depth
    if not any(lengths):
        return None
    merit = [
        steady(length**2 / span, 3) if span else 0.0 for length, span in zip(lengths, spans, strict=True)
    ]
    # A square room gives no hint, so both pairs of walls take their share.
    if merit[0] == merit[1]:
        return None
    return np.array([frame.ux, frame.uy] if merit[0] > merit[1] else [-frame.uy, frame.ux])
