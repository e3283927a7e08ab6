"""Makes the pieces of a wall's run: one for each storey that it passes."""

from __future__ import annotations

from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.building import runs
from ifccheck.building import tolerances as tol
from ifccheck.building.members import BuildUp, Floor, Piece, Wall
from ifccheck.building.plan import Axis, Index, Interval, polygons, rings, strips
from ifccheck.core.rounding import steady


def cut_at_floors(
    axis: Axis, faces: Interval, elevation: BaseGeometry, floors: Index[Floor], structural: bool
) -> list[BaseGeometry]:
    if not polygons(elevation, tol.TRACE):
        return []
    _, bottom, _, top = elevation.bounds
    if not floors.reaches(bottom + tol.FLOOR_ZONE, top - tol.SAME_LEVEL):
        return [elevation]
    reach = tol.SHORT_OF_WALL if structural else -min(tol.SLIVER, (faces[1] - faces[0]) / 4)
    band = axis.band(faces[0] - reach, faces[1] + reach)
    touching: dict[float, float] = {}
    for floor in floors.near(band, 0.0, bottom + tol.FLOOR_ZONE, top - tol.SAME_LEVEL):
        if (
            floor.role != "stair"
            and not floor.pitched
            and bottom + tol.LOWEST_PIECE < floor.low
            and floor.top < top - tol.SAME_LEVEL
        ):
            common = shapely.get_coordinates(band & floor.outline)
            level = next((z for z in touching if abs(z - floor.top) < tol.SAME_TOP), floor.top)
            length = float(np.ptp(axis.local(common)[:, 0])) if len(common) else 0.0
            touching[level] = touching.get(level, 0.0) + length
    levels = sorted(level for level, length in touching.items() if length > tol.ALONGSIDE * axis.length)
    if not levels:
        return [elevation]
    parts = [
        elevation & shapely.box(-1.0, low, axis.length + 1.0, high)
        for low, high in pairwise([bottom, *levels, top])
    ]
    return [shapely.MultiPolygon(polygons(part)) for part in parts if part.area > tol.TRACE]


def make_piece(
    wall: Wall,
    axis: Axis,
    made: BuildUp,
    faces: Interval,
    elevation: BaseGeometry,
    recesses: list[runs.Recess],
    band: BaseGeometry,
) -> Piece:
    slices = strips(ring.tolist() for ring in rings(elevation))
    stations = axis.stations()
    tops, bottoms, solid = np.full(axis.bins, -np.inf), np.full(axis.bins, np.inf), np.zeros(axis.bins)
    # A strip narrower than a bin may hold no station; the wider ones then decide.
    for strip in sorted(slices, key=lambda strip: steady(strip.end - strip.start, 3)):
        if strip.filled:
            where = axis.slice(strip.start, strip.end)
            top = (
                strip.top[0]
                if strip.top[0] == strip.top[1]
                else np.interp(stations[where], strip[:2], strip.top)
            )
            tops[where], bottoms[where] = top, strip.filled[0][0]
            solid[where] = top + (sum(high - low for low, high in strip.filled) - strip.filled[-1][1])
    if (total := np.add.reduce(solid)) > 0:
        solid *= elevation.area / (total * axis.step)
    _, bottom, _, highest = elevation.bounds
    return Piece(
        wall,
        axis,
        made,
        faces,
        elevation,
        slices,
        recesses,
        bottom,
        highest,
        tops,
        bottoms,
        solid,
        band,
        foot=bottom,
    )


def reshaped(piece: Piece, elevation: BaseGeometry) -> Piece:
    """The same run with another elevation, not yet linked."""
    found = make_piece(
        piece.wall, piece.axis, piece.build_up, piece.faces, elevation, piece.recesses, piece.band
    )
    found.ring_beam = piece.ring_beam and found.top > max(max(strip.top) for strip in piece.strips) - tol.MM
    if found.ring_beam and piece.top > found.top:
        found.tops[found.tops > found.top - tol.GAP] = found.top = piece.top
    return found
