"""Lets walls bear that a slab cannot do without, whatever their flag, thickness or material says."""

from __future__ import annotations

from itertools import groupby

import numpy as np
import shapely

from ifccheck.building import tolerances as tol
from ifccheck.building.buildup import MAY_BEAR
from ifccheck.building.members import Contact, Floor, Piece, Structure
from ifccheck.building.plan import Point
from ifccheck.core.rounding import steady
from ifccheck.core.sources import Assumption
from ifccheck.core.text import Text

_ONLY_SUPPORT = Assumption(
    "bearing.only_support",
    Text(
        "Walls without which a slab would have no support bear, whatever their flag or material.",
        "Wände, ohne die eine Decke kein Auflager hätte, tragen, unabhängig von Kennzeichnung und Baustoff.",
    ),
    "walls.bearing",
)


def bear_only_supports(structure: Structure) -> None:
    under: dict[Floor, dict[Piece, list[Contact]]] = {}
    for piece in structure.pieces:
        for contact in piece.carries:
            under.setdefault(contact.floor, {}).setdefault(piece, []).append(contact)
    for floor, contacts in under.items():
        spare = [p for p in contacts if p.wall.role != "bearing" and p.wall.keys.bearing is None]
        if not spare or floor.role != "floor" or not (floor.pitched or floor.material.kind in MAY_BEAR):
            continue
        firm = _frame_under(floor, structure)
        firm += [
            at for piece in contacts if piece.wall.role == "bearing" for at in _ends(piece, contacts[piece])
        ]
        if _is_held(floor, firm) or _hangs(floor, structure):
            continue
        for _, alike in groupby(sorted(spare, key=_likelihood), key=_likelihood):
            held = shapely.multipoints(np.array(firm).reshape(-1, 2)).convex_hull
            spans = not held.buffer(-tol.ONE_LINE).is_empty
            for piece in alike:
                ends = _ends(piece, contacts[piece])
                if not spans or shapely.distance(held, shapely.points(ends)).max() > tol.LONGEST_REACH:
                    piece.wall.role, piece.wall.why_not_bearing = "bearing", None
                    piece.wall.assumptions.append(_ONLY_SUPPORT)
                    firm += ends
            if _is_held(floor, firm):
                break


def _likelihood(piece: Piece) -> tuple[bool, bool, float]:
    """Those that most likely bear come first: by role, then material, then thickness."""
    wall = piece.wall
    return wall.role != "doubtful", wall.material.kind not in MAY_BEAR, -steady(piece.thickness, 2)


def _ends(piece: Piece, contacts: list[Contact]) -> list[Point]:
    return [piece.axis.at(station) for contact in contacts for station in (contact.start, contact.end)]


def _frame_under(floor: Floor, structure: Structure) -> list[Point]:
    low, high = floor.low - tol.DEEPEST_SLAB, floor.high - tol.FLUSH
    columns = structure.column_index.near(floor.outline, tol.NEAR, low, high)
    beams = structure.beam_index.near(floor.outline, tol.NEAR, low, high)
    return [
        *(column.centre for column in columns),
        # Beams that rest on these very walls hold nothing without them.
        *(
            end
            for beam in beams
            for end in (beam.axis.at(0.0), beam.axis.at(beam.axis.length))
            if not structure.piece_index.near(
                shapely.Point(end), tol.CORNER, beam.bottom - tol.GAP, beam.bottom
            )
        ),
    ]


def _is_held(floor: Floor, points: list[Point]) -> bool:
    if not points:
        return False
    held = shapely.multipoints(points).convex_hull
    reach = tol.LONGEST_REACH if held.buffer(-tol.ONE_LINE).is_empty else tol.LONGEST_CANTILEVER
    corners = shapely.points(shapely.get_coordinates(floor.outline.convex_hull))
    return bool(shapely.distance(held, corners).max() <= reach)


def _hangs(floor: Floor, structure: Structure) -> bool:
    """A balcony hangs on the larger floor beside it."""
    near = structure.floor_index.near(
        floor.outline, tol.THERMAL_BREAK, floor.low - tol.SPLIT_LEVEL, floor.top + tol.SPLIT_LEVEL
    )
    hosts = [other.outline for other in near if other.outline.area > floor.outline.area and not other.pitched]
    corners = shapely.points(shapely.get_coordinates(floor.outline))
    return bool(hosts and shapely.distance(shapely.union_all(hosts), corners).max() <= tol.LONGEST_REACH)
