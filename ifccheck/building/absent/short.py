"""Extends the walls that look as if they bore a slab, yet stop a little below it."""

from __future__ import annotations

import numpy as np
import shapely

from ifccheck.building import tolerances as tol
from ifccheck.building.absent.slabs import base
from ifccheck.building.members import Piece, Structure
from ifccheck.building.pieces import reshaped
from ifccheck.core.rounding import steady


def extended(structure: Structure) -> dict[Piece, Piece]:
    """Each such wall, and the one that takes its place."""
    unloaded = [
        piece
        for piece in structure.pieces
        if piece.wall.role == "bearing"
        and not (piece.carries or piece.wall.has_given_load)
        and all(stack.piece.stands_on for stack in piece.above)
        and piece.top - base(piece) >= tol.PARAPET
    ]
    found = {}
    for piece in unloaded:
        if (gap := _gap(piece, structure)) is not None:
            found[piece] = longer = reshaped(piece, _raised(piece, gap))
            longer.short_by = gap
    return found


def is_meant_to_bear(piece: Piece) -> bool:
    return bool(piece.wall.keys.bearing or piece.wall.element.load_bearing)


def _gap(piece: Piece, structure: Structure) -> float | None:
    most = tol.DEEPEST_SLAB if is_meant_to_bear(piece) else tol.SLOPPY_GAP
    middle = piece.axis.at(piece.axis.length / 2)
    top = float(piece.tops[piece.axis.bins // 2])
    floors = structure.floor_index.near(
        shapely.Point(middle), piece.thickness, piece.top, piece.top + most + tol.RAFTERS
    )
    gap = min((floor.underside_at(middle) - top for floor in floors if floor.role == "floor"), default=0.0)
    # Under a roof the walls carry the rafters, which lie below its underside.
    reach = most + tol.RAFTERS * all(floor.pitched for floor in floors)
    if not tol.FLUSH < gap <= reach or structure.beam_index.near(
        piece.band, 0.0, piece.top - tol.GAP, piece.top + gap
    ):
        return None
    return steady(gap, 3)


def _raised(piece: Piece, gap: float) -> shapely.Geometry:
    """Parapets stay as low as they are."""
    caps = [
        shapely.Polygon(
            np.array(
                [
                    (s.start, left - tol.MM),
                    (s.end, right - tol.MM),
                    (s.end, right + gap),
                    (s.start, left + gap),
                ]
            )
        )
        for s in piece.strips
        for left, right in (s.top,)
        if left != right or left > piece.top - tol.PIER_STEP
    ]
    return shapely.union_all([piece.elevation, *caps], grid_size=tol.GRID)
