"""The fields of a wall between the cross walls and columns that hold it against wind."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ifccheck.building import tolerances as tol
from ifccheck.building.contacts import touches
from ifccheck.building.members import Piece, Structure
from ifccheck.core.rounding import steady


class HeldEdge(NamedTuple):
    station: float
    is_post: bool
    reach: float = tol.CORNER  # how far off it an end of the masonry still counts as held


def held_edges(piece: Piece, cross_walls: Sequence[float], structure: Structure) -> list[HeldEdge]:
    """Cross walls, the columns that stand in the wall for its whole height, and the eaves of a gable."""
    axis = piece.axis
    if not any(piece.outside):
        return []

    def top_at(station: float) -> float:
        return float(piece.tops[axis.around(station, tol.NEAR)].max())

    found = [HeldEdge(station, False) for station in cross_walls]
    for station in (0.0, axis.length):
        top = top_at(station)
        if (piece.carries and 0 < top - piece.foot < tol.LOWEST_EAVES) or any(
            axis.sine(other.axis) > tol.ACROSS
            and other.wall.role == "bearing"
            and other.top >= top - tol.PIER_STEP
            and touches(piece, station, other)
            for other in piece.neighbours
        ):
            found.append(HeldEdge(station, False))
    level = piece.foot + tol.SAME_FOOT
    for column in structure.column_index.near(piece.band, tol.TOUCH, level, level):
        station = axis.locate(column.centre)[0]
        if column.material.kind in ("concrete", "steel") and column.top >= top_at(station) - tol.FLOOR_ZONE:
            found.append(HeldEdge(station, True, tol.BESIDE_COLUMN))
    return sorted(found)


def widest_field(edges: Sequence[HeldEdge], start: float, end: float) -> tuple[float | None, bool]:
    """Of a stretch whose two ends are held, and whether columns hold it."""
    near = [edge for edge in edges if start - edge.reach <= edge.station <= end + edge.reach]
    if not all(any(abs(edge.station - station) <= edge.reach for edge in near) for station in (start, end)):
        return None, False
    stations = [start, *(min(max(edge.station, start), end) for edge in near), end]
    return steady(max(b - a for a, b in pairwise(stations)), 3), any(edge.is_post for edge in near)
