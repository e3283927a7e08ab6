"""Load with no support of its own: small things come down on what is near, and the rest is reported."""

from __future__ import annotations

import math

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.building import tolerances as tol
from ifccheck.building.members import Column, Floor, Piece, Structure
from ifccheck.building.plan import sample
from ifccheck.core.model import Floats
from ifccheck.core.rounding import steady
from ifccheck.loads.ledger import Ledger, Member
from ifccheck.loads.vectors import ASSUMED, UNROUTED, G, Q, assumed_surplus, even, marker

_MOST_POINTS = 40  # that stand for an area with no support


def drop(
    source: Member,
    at: tuple[float, float, float],
    load: Floats,
    ledger: Ledger,
    structure: Structure,
    supported: set[Floor],
) -> None:
    """Put a minor load on the floor at its level, else on a wall beside it, else on the floor below."""
    x, y, z = at
    point = shapely.Point(x, y)
    floors = [
        f
        for f in structure.floor_index.near(point, tol.BESIDE_WALL)
        if (f in supported or f.role == "ground") and not ledger.rests_on(f, source)
    ]
    gaps = {floor: z - floor.underside_at((x, y)) for floor in floors}
    level = [
        f
        for f in floors
        if -tol.FLOOR_ZONE <= gaps[f] <= f.thickness + tol.ON_FINISHES
        and f.outline.dwithin(point, tol.THERMAL_BREAK)
    ]
    walls = [
        piece
        for piece in structure.piece_index.near(
            point, tol.BESIDE_WALL, z - tol.ON_FINISHES, z + tol.SAME_LEVEL
        )
        if ledger.bears(piece.wall)
        and piece.piers
        and piece.foot < z - tol.USUAL_FINISH
        and not ledger.rests_on(piece, source)
    ]
    below = [floor for floor in floors if gaps[floor] > 0]
    target: Floor | Piece | None = None
    if level:
        target = min(level, key=lambda f: (steady(f.outline.distance(point), 2), abs(gaps[f])))
    elif walls:
        target = min(walls, key=lambda piece: steady(piece.band.distance(point), 2))
    elif below:
        target = min(below, key=lambda floor: gaps[floor])
    if (isinstance(target, Floor) and target.role == "ground") or (
        target is None and is_on_ground(z, structure)
    ):
        ledger.ground(source, (x, y), load)
    elif target is not None:
        ledger.point(source, target, (x, y), load)
    else:
        lose(source, point, z, load, ledger, structure)


def is_on_ground(z: float, structure: Structure) -> bool:
    """Foundations are seldom modelled."""
    return z <= max(structure.ground.value + tol.PLINTH, structure.lowest + tol.SAME_FOOT)


def lose(
    source: Member, shape: BaseGeometry, z: float, load: Floats, ledger: Ledger, structure: Structure
) -> None:
    """Report a load as unrouted, and assume it on whatever it may really rest on."""
    ledger.lose(source, load)
    assumed = assumed_surplus(load)
    if assumed[ASSUMED] <= tol.NIL or shape.is_empty:
        return
    real = bool(load[G] + load[Q] > 0)
    if real:
        _mark_below(source, shape, z, marker(UNROUTED), ledger, structure)
    points = sample(shape) if shape.area else _along(shape)
    points = points[:: max(1, len(points) // _MOST_POINTS)]
    part = (assumed + marker(UNROUTED)) / len(points)
    beside = _beside(source, points, z, ledger, structure)
    floors = structure.floor_index.near(shape, 0.0, -math.inf, z - tol.UNDER_FOOT)
    floors = sorted((f for f in floors if not ledger.rests_on(f, source)), key=lambda floor: -floor.high)
    for (x, y), (member, distance) in zip(points.tolist(), beside, strict=True):
        # A missing beam takes it sideways, a missing post down. What was assumed before goes one way only.
        if member is not None:
            length = (
                tol.WALL_END_SPREAD
                if isinstance(member, Column)
                else min(member.axis.length, max(tol.WALL_END_SPREAD, 2 * distance))
            )
            ledger.point(source, member, (x, y), part, length)
        floor = next((f for f in floors if shapely.contains_xy(f.outline, x, y)), None)
        if floor is not None and floor.role != "ground" and (real or member is None):
            ledger.point(source, floor, (x, y), part)


def _along(shape: BaseGeometry) -> Floats:
    points: Floats = shapely.get_coordinates(shape.segmentize(tol.SAMPLE_SPACING))
    return points


def _beside(
    source: Member, points: Floats, z: float, ledger: Ledger, structure: Structure
) -> list[tuple[Piece | Column | None, float]]:
    """For each point, the nearest wall or column that reaches up to that level, and its distance."""
    where, low = shapely.multipoints(points), z - tol.OTHER_STOREY
    walls = structure.piece_index.near(where, tol.FARTHEST, low, z - tol.UNDER_FOOT)
    members: list[Piece | Column] = [
        *(piece for piece in walls if piece.piers and ledger.bears(piece.wall)),
        *structure.column_index.near(where, tol.FARTHEST, low, z - tol.UNDER_FOOT),
    ]
    members = [member for member in members if not ledger.rests_on(member, source)]
    if not members:
        return [(None, 0.0)] * len(points)
    distances = shapely.distance(
        np.array([[member.band] for member in members]), shapely.points(points)
    ).round(3)
    return list(
        zip(
            (members[i] for i in distances.argmin(axis=0).tolist()),
            distances.min(axis=0).tolist(),
            strict=True,
        )
    )


def _mark_below(
    source: Member, shape: BaseGeometry, z: float, mark: Floats, ledger: Ledger, structure: Structure
) -> None:
    for piece in structure.piece_index.near(shape, tol.BESIDE_WALL, -math.inf, z - tol.SLACK):
        if ledger.bears(piece.wall) and not ledger.rests_on(piece, source):
            ledger.mark(piece, even(piece.axis, 0.0, piece.axis.length, mark))
    points = sample(shape)
    for floor in structure.floor_index.near(shape, 0.0, -math.inf, z - tol.UNDER_FOOT):
        if floor.role != "ground" and not ledger.rests_on(floor, source):
            over = points[shapely.contains_xy(floor.outline, *points.T)]
            for x, y in over[:: max(1, len(points) // _MOST_POINTS)].tolist():
                ledger.point(source, floor, (x, y), mark)
