"""Passes a floor's load to its supports."""

from __future__ import annotations

import math

import numpy as np
import shapely

from ifccheck.building import tolerances as tol
from ifccheck.building.members import Column, Floor, Piece, Structure
from ifccheck.building.plan import Axis, Point, sample
from ifccheck.core.case import Span
from ifccheck.core.model import Floats
from ifccheck.core.rounding import steady
from ifccheck.loads import unsupported
from ifccheck.loads.continuity import one_way_factor
from ifccheck.loads.layout import Field, Layout
from ifccheck.loads.ledger import Bay, Ledger
from ifccheck.loads.panels import Edge
from ifccheck.loads.tributary import Share
from ifccheck.loads.vectors import (
    G_MIN,
    G_MIN_SHIFT,
    G_SHIFT,
    G,
    Q,
    blank,
    column_sums,
    even,
    superseded,
    surplus,
    vector,
)

_STRIP = 1.0  # m of a one-way slab on a wall that runs along its span
# Each point load acts as four around it, so that one on a line of symmetry is shared, not given to chance.
_PINWHEEL = np.array([(0.031, 0.013), (-0.013, 0.031), (-0.031, -0.013), (0.013, -0.031)])
_END_RELIEF = 0.75  # of the least load at the end of a continuous one-way slab: 0.375 in place of 0.5


def pass_area_loads(
    layout: Layout, ledger: Ledger, structure: Structure, supported: set[Floor], plate: bool
) -> None:
    """With `plate`, a plate analysis has passed the same load on in the shifts."""
    floor = layout.floor
    ledger.account(floor).light_floors |= floor.guessed or not (floor.is_concrete or floor.pitched)
    for field in layout.fields:
        loads = np.array(field.loads.loads)
        areas = [field.panel.shape.area if zone is None else None for zone in field.loads.zones]
        taken = sum((share.totals for share in field.shares), np.zeros(len(loads)))
        applied = (
            np.array([t if area is None else area for area, t in zip(areas, taken, strict=True)]) @ loads
        )
        ledger.apply(applied, "slabs", field.loads.own_weight)
        mean = applied / field.panel.shape.area
        if plate and field.panel.edges:
            loads = superseded(loads)
        for share in field.shares:
            peaks = share.areas.T @ loads
            if share.edge is None:
                _hang(layout, field, share, peaks[0], ledger, structure, supported)
                continue
            member = share.edge.member
            ledger.account(member).inherit(field.loads.assumptions, field.loads.psi_0)
            if isinstance(member, Column):
                ledger.point(floor, member, member.centre, peaks[0])
                continue
            if field.direction is not None:
                peaks = _one_way(share.edge, field, peaks)
            if share.edge.across and _is_cantilever(share, share.edge):
                peaks = _lever(floor, share.edge, peaks, ledger)
            ledger.line(floor, member, _evened(member.axis, share.edge, peaks), peaks)
            if (
                isinstance(member, Piece)
                and share.span >= tol.SHORTEST_BAY
                and not _runs_along(share.edge, field)
            ):
                ledger.wall(member).bays.append(_bay(floor, field, share, share.edge, mean))
        for edge in field.panel.edges:
            if (
                edge.depth >= tol.SHORTEST_BAY
                and _runs_along(edge, field)
                and not isinstance(edge.member, Column)
            ):
                area = min(_STRIP, edge.depth / 2) * (edge.end - edge.start)
                strip = even(edge.member.axis, edge.start, edge.end, surplus(mean, area))
                ledger.account(edge.member).inherit(field.loads.assumptions, field.loads.psi_0)
                ledger.line(floor, edge.member, strip, strip)


def _lever(floor: Floor, edge: Edge, peaks: Floats, ledger: Ledger) -> Floats:
    """A cantilever's moment presses its own support down, and lifts the far end of the span behind."""
    behind = edge.across[0]
    ratio, far = edge.depth / (2 * behind.depth), behind.opposite
    if far is not None and not isinstance(far.member, Column) and not isinstance(edge.member, Column):
        start, end = sorted(far.member.axis.locate(point)[0] for point in (edge.a, edge.b))
        lift = even(far.member.axis, start, end, vector(g_min=-ratio * float(peaks[:, G].sum())))
        lift[:, G_MIN_SHIFT] = -lift[:, G_MIN] * bool(peaks[:, G_SHIFT].any())  # a plate has its own
        ledger.line(floor, far.member, lift, 0.0 * lift)
    return peaks + surplus(peaks, ratio)


def _runs_along(edge: Edge, field: Field) -> bool:
    if field.direction is None or edge.a == edge.b:
        return False
    line = Axis.between(edge.a, edge.b)
    return bool(np.abs(np.atleast_2d(field.direction) @ (line.ux, line.uy)).min() > tol.ALONG_SPAN)


def _one_way(edge: Edge, field: Field, peaks: Floats) -> Floats:
    if _runs_along(edge, field):
        return peaks
    if not edge.across and edge.opposite is not None and edge.opposite.fixed:
        peaks[:, G_MIN] *= _END_RELIEF
    return peaks + surplus(peaks, one_way_factor(edge) - 1.0) if edge.fixed else peaks


def _evened(axis: Axis, edge: Edge, peaks: Floats) -> Floats:
    where = axis.slice(edge.start, edge.end)
    first, count = where.start, where.stop - where.start
    if count < axis.bins:
        weights = peaks[:, :G_SHIFT].sum(axis=1)
        loaded = [where.start, where.stop - 1, *np.flatnonzero(weights > tol.HAIR * weights.max()).tolist()]
        first, count = min(loaded), max(loaded) - min(loaded) + 1
    parts = math.ceil(count * axis.step / tol.LONGEST_EVEN - tol.TIE)
    found = peaks.copy()
    for part in range(parts):
        where = slice(first + count * part // parts, first + count * (part + 1) // parts)
        found[where] = column_sums(peaks[where]) / (where.stop - where.start)
    return found


def _bay(floor: Floor, field: Field, share: Share, edge: Edge, mean: Floats) -> Bay:
    span = Span(
        share.span,
        steady(field.loads.patches[0].thickness, 3),
        steady(float(mean[G]), 3),
        steady(float(mean[Q]), 3),
        two_way=share.two_way,
        far_end_fixed=floor.is_concrete and edge.opposite is not None and edge.opposite.fixed,
        cantilever=_is_cantilever(share, edge),
        side=1 if edge.left else -1,
    )
    return Bay(floor, edge.start, edge.end, edge.left, span, field.loads.imposed)


def _is_cantilever(share: Share, edge: Edge) -> bool:
    """The edge takes all of the slab in front of it, and that ends free."""
    return (
        edge.opposite is None
        and bool(share.totals[0] >= tol.TAKES_ALL * edge.depth * edge.length)
        and share.span <= 2 * edge.depth + tol.SHORTEST_SPAN
        and edge.depth < tol.LONGEST_CANTILEVER
    )


def _hang(
    layout: Layout,
    field: Field,
    share: Share,
    load: Floats,
    ledger: Ledger,
    structure: Structure,
    supported: set[Floor],
) -> None:
    """A balcony or a landing with no support of its own hangs on what is beside it."""
    floor, shape = layout.floor, field.panel.shape
    points = sample(shape)
    where = shapely.GeometryCollection([shapely.Polygon(ring) for ring in share.outline if len(ring) > 2])
    part = shape if where.is_empty else where.convex_hull & shape
    if floor.assumed:
        _spread(layout, sample(shape if part.is_empty else part), load, ledger, structure, supported)
        return
    if not layout.supported:
        near = structure.floor_index.near(
            shape, tol.THERMAL_BREAK, floor.low - tol.SPLIT_LEVEL, floor.top + tol.SPLIT_LEVEL
        )
        hosts = [host for host in near if host in supported and not ledger.rests_on(host, floor)]
        if hosts:
            reach = shapely.distance(
                shapely.union_all([host.outline for host in hosts]), shapely.points(points)
            )
            if reach.max() <= tol.LONGEST_REACH:
                for x, y in points.tolist():
                    host = min(hosts, key=lambda h: steady(h.outline.distance(shapely.Point(x, y)), 3))
                    ledger.point(floor, host, (x, y), load / len(points))
                return
        if floor.role == "stair" or shape.area < tol.SMALLEST_SLAB:
            for x, y in points.tolist():
                unsupported.drop(floor, (x, y, floor.low), load / len(points), ledger, structure, supported)
            return
    unsupported.lose(floor, part, floor.low, load, ledger, structure)


def _spread(
    layout: Layout, points: Floats, load: Floats, ledger: Ledger, structure: Structure, supported: set[Floor]
) -> None:
    """An assumed slab spans as far as it must. With no wall under it, it stands on the floor below."""
    floor, part = layout.floor, load / len(points)
    members = list({edge.member: None for field in layout.fields for edge in field.panel.edges})
    if not members:
        ledger.account(floor).inherit(layout.fields[0].loads.assumptions, layout.fields[0].loads.psi_0)
        for x, y in points.tolist():
            unsupported.drop(floor, (x, y, floor.low), part, ledger, structure, supported)
        return
    nearest = shapely.STRtree([member.band for member in members]).nearest(shapely.points(points))
    for (x, y), number in zip(points.tolist(), nearest.tolist(), strict=True):
        member = members[number]
        ledger.point(
            floor,
            member,
            (x, y),
            part,
            0.0 if isinstance(member, Column) else min(member.axis.length, tol.FARTHEST),
        )


def pass_point_loads(
    layout: Layout,
    loads: list[tuple[Point, Floats]],
    ledger: Ledger,
    structure: Structure,
    supported: set[Floor],
) -> None:
    floor = layout.floor
    frame = max(layout.fields, key=lambda field: steady(field.panel.shape.area, 2)).panel.frame
    around = frame.points(*_PINWHEEL.T) - (frame.x, frame.y)
    points = (np.array([at for at, _ in loads])[:, None] + around).reshape(-1, 2)
    groups: dict[Field, list[int]] = {}
    for number, field in enumerate(layout.fields_at(points)):
        groups.setdefault(field, []).append(number)
    giver = ledger.account(floor)
    for field, numbers in groups.items():
        received: dict[Edge, Floats] = {}
        for number, reactions in zip(numbers, layout.reactions(field, points[numbers]), strict=True):
            at, load = loads[number // 4][0], loads[number // 4][1] / 4
            if not reactions:
                _pass_on(layout, at, load, ledger, structure, supported)
            for edge, share, station, distance in reactions:
                if isinstance(edge.member, Column):
                    ledger.point(floor, edge.member, at, load * share)
                    continue
                # In plan, load spreads at 45° on its way to the wall.
                axis = edge.member.axis
                length = min(axis.length, max(tol.THROUGH_SLAB, min(2 * distance, edge.end - edge.start)))
                middle, room = (edge.start + edge.end) / 2, max(0.0, edge.end - edge.start - length) / 2
                where = axis.around(max(middle - room, min(station, middle + room)), length)
                received.setdefault(edge, blank(axis))[where] += load * (share / (where.stop - where.start))
        for edge, line in received.items():
            assert not isinstance(edge.member, Column)
            ledger.line(floor, edge.member, line)
            if isinstance(edge.member, Piece):
                ledger.wall(edge.member).standing += line
            ledger.account(edge.member).inherit(giver.assumptions, giver.psi_0)


def _pass_on(
    layout: Layout, at: Point, load: Floats, ledger: Ledger, structure: Structure, supported: set[Floor]
) -> None:
    floor, point = layout.floor, shapely.Point(at)
    near = structure.floor_index.near(
        point, tol.LONGEST_REACH, floor.low - tol.SPLIT_LEVEL, floor.top + tol.SPLIT_LEVEL
    )
    hosts = [
        host
        for host in near
        if host in supported
        and not ledger.rests_on(host, floor)
        and host.outline.dwithin(floor.outline, tol.THERMAL_BREAK)
    ]
    if hosts and not layout.supported:
        ledger.point(floor, min(hosts, key=lambda host: steady(host.outline.distance(point), 3)), at, load)
    elif floor.role == "stair":
        unsupported.drop(floor, (*at, floor.low), load, ledger, structure, supported)
    else:
        unsupported.lose(floor, point, floor.low, load, ledger, structure)
