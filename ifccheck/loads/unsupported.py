"""Load with no support of its own: small things come down on what is near, and the rest is reported."""

from __future__ import annotations

import math

import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.building import tolerances as tol
from ifccheck.building.members import Floor, Piece, Structure
from ifccheck.building.plan import sample
from ifccheck.core.model import Floats
from ifccheck.loads.ledger import Ledger, Member
from ifccheck.loads.vectors import UNROUTED, G, Q, even, marker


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
        if f is not source and (f in supported or f.role == "ground")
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
        and piece is not source
        and piece.piers
        and piece.foot < z - tol.USUAL_FINISH
    ]
    below = [floor for floor in floors if gaps[floor] > 0]
    target: Floor | Piece | None = None
    if level:
        target = min(level, key=lambda f: (round(f.outline.distance(point), 2), abs(gaps[f])))
    elif walls:
        target = min(walls, key=lambda piece: round(piece.band.distance(point), 2))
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
    """Report a load as unrouted, and mark what it may really rest on."""
    ledger.lose(source, load)
    if load[G] + load[Q] > 0 and not shape.is_empty:
        mark_below(source, shape, z, marker(UNROUTED), ledger, structure)


def mark_below(
    source: Member, shape: BaseGeometry, z: float, mark: Floats, ledger: Ledger, structure: Structure
) -> None:
    for piece in structure.piece_index.near(shape, tol.BESIDE_WALL, -math.inf, z - tol.SLACK):
        if piece is not source and ledger.bears(piece.wall):
            ledger.mark(piece, even(piece.axis, 0.0, piece.axis.length, mark))
    points = sample(shape)
    for floor in structure.floor_index.near(shape, 0.0, -math.inf, z - tol.UNDER_FOOT):
        if floor is not source and floor.role != "ground":
            for x, y in points[shapely.contains_xy(floor.outline, *points.T)][
                :: max(1, len(points) // 40)
            ].tolist():
                ledger.point(source, floor, (x, y), mark)
