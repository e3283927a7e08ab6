"""Passes the load of beams and columns on."""

from __future__ import annotations

import numpy as np
import shapely

from ifccheck.building import tolerances as tol
from ifccheck.building.frame import is_held
from ifccheck.building.members import Beam, Bearing, Column, Floor, Piece, Structure
from ifccheck.building.plan import Point
from ifccheck.core.model import Floats
from ifccheck.core.rounding import sparing, steady
from ifccheck.loads import unsupported
from ifccheck.loads.ledger import Ledger
from ifccheck.loads.vectors import G_MIN, G_MIN_SHIFT, G_SHIFT, G, moved, surplus

_CONTINUITY = 0.25  # what a beam over two spans adds at its middle support


def pass_beam(beam: Beam, loads: Floats, ledger: Ledger, structure: Structure, supported: set[Floor]) -> None:
    axis, stations = beam.axis, beam.axis.stations()
    if not is_held(beam):
        for part in np.array_split(np.arange(axis.bins), min(axis.bins, max(1, steady(axis.length)))):
            at = (*axis.at(float(stations[part].mean())), beam.bottom)
            unsupported.drop(beam, at, loads[part].sum(axis=0), ledger, structure, supported)
        return
    bearings = firm_bearings(beam, ledger)
    free = np.ones(axis.bins, dtype=bool)
    points: list[tuple[float, Bearing]] = []
    for bearing in bearings:
        if bearing.along and isinstance(bearing.on, Piece | Beam):
            where = axis.slice(bearing.start, bearing.end)
            ends = [bearing.on.axis.locate(axis.at(s))[0] for s in (bearing.start, bearing.end)]
            ledger.line(beam, bearing.on, moved(loads[where] * free[where, None], bearing.on.axis, *ends))
            free[where] = False
            points += [(bearing.start, bearing), (bearing.end, bearing)]
    lying = [(b.start - tol.LONGEST_SEAT, b.end + tol.LONGEST_SEAT) for b in bearings if b.along]
    points += [
        ((b.start + b.end) / 2, b)
        for b in bearings
        if not b.along and not any(s <= b.start and b.end <= e for s, e in lying)
    ]
    points.sort(key=lambda point: point[0])
    positions = np.array([station for station, _ in points]) + np.arange(len(points)) * tol.EXACT
    # The lever rule over simple spans; an overhang goes to the last support.
    numbers = np.arange(len(points))
    reactions = [(np.interp(stations, positions, numbers == number) * free) @ loads for number in numbers]
    for outer, sense in ((0, -1), (len(points) - 1, 1)):
        inner = next(
            (n for n in numbers[::-sense] if abs(positions[n] - positions[outer]) > tol.SAME_BEARING), None
        )
        if inner is not None and not points[outer][1].along:
            # Its moment presses that support down, and lifts the next.
            arms = np.maximum(0.0, (stations - positions[outer]) * sense) * free
            couple = arms @ loads / abs(positions[inner] - positions[outer])
            reactions[outer] += surplus(couple)
            reactions[inner][G_MIN] -= couple[G]
            reactions[inner][G_MIN_SHIFT] -= couple[G_SHIFT]
    for (station, bearing), load in zip(points, reactions, strict=True):
        if (
            not bearing.along
            and station - positions[0] > tol.SHORTEST_BEAM_SPAN
            and positions[-1] - station > tol.SHORTEST_BEAM_SPAN
        ):
            load += surplus(load, _CONTINUITY)
        if load.any():
            seat_beam(beam, bearing, station, load, ledger)


def firm_bearings(beam: Beam, ledger: Ledger) -> list[Bearing]:
    """Without the partitions a beam keeps its seat on them only where it has no others."""
    firm = [b for b in beam.bearings if not isinstance(b.on, Piece) or ledger.bears(b.on.wall)]
    return firm if len(firm) > 1 or any(b.along for b in firm) else beam.bearings


def seat_beam(beam: Beam, bearing: Bearing, station: float, load: Floats, ledger: Ledger) -> None:
    target = bearing.on
    if not isinstance(target, Piece):
        ledger.point(beam, target, beam.axis.at(station), load, length=beam.thickness)
        return
    overlap = max(tol.LEAST_SEAT, bearing.end - bearing.start)
    if beam.axis.sine(target.axis) >= tol.BEAM_ALONG:
        length, depth = beam.thickness, min(target.thickness, overlap)
    else:
        length, depth = (
            min(overlap, tol.LONGEST_SEAT),
            min(target.thickness, max(tol.LEAST_SEAT, beam.thickness)),
        )
        if bearing.along:
            station += length / 2 if station == bearing.start else -length / 2
    ledger.seat(beam, target, beam.axis.at(station), steady(length, 3), sparing(depth, 3), load)


def pass_column(column: Column, load: Floats, ledger: Ledger, structure: Structure) -> None:
    at, z = column.centre, column.bottom
    floors = [
        floor
        for floor in structure.floor_index.near(
            column.band, tol.SLACK, z - tol.COLUMN_ON_FINISHES, z + tol.UNDER_FOOT
        )
        if floor not in column.carries
        and -tol.LOWEST_SUPPORT <= z - floor.underside_at(at) <= floor.thickness + tol.COLUMN_ON_FINISHES
    ]
    low = min((floor.underside_at(at) - floor.patches[0].below for floor in floors), default=z) - 2 * tol.GAP
    centre = shapely.Point(at)
    columns = [
        c
        for c in structure.column_index.near(centre, tol.NEAR, low, z - tol.UNDER_FOOT)
        if c is not column and c.top < z + tol.DEEPEST_SLAB
    ]
    beams = [
        b
        for b in structure.beam_index.near(centre, tol.SLACK, low, z - tol.SLACK)
        if is_held(b) and b.top < z + tol.DEEPEST_SLAB
    ]
    walls = [
        piece
        for piece in structure.piece_index.near(centre, tol.SLACK, low, z - tol.UNDER_FOOT)
        if ledger.bears(piece.wall) and (piece.top < z + tol.DEEPEST_SLAB or not floors)
    ]
    if columns:
        ledger.point(column, columns[0], at, load)
    elif walls:
        _seat_column(
            column, max(walls, key=lambda piece: steady((piece.band & column.band).area, 4)), at, load, ledger
        )
    elif beams:
        ledger.point(column, beams[0], at, load, length=tol.BASE_PLATE)
    elif floors and floors[0].role != "ground":
        ledger.point(column, floors[0], at, load)
    elif (
        floors
        or unsupported.is_on_ground(z, structure)
        or structure.footing_index.near(centre, tol.NEAR, z - tol.UNDER_FOOT, z)
    ):
        ledger.ground(column, at, load)
    else:
        unsupported.lose(column, column.band, z, load, ledger, structure)


def _seat_column(column: Column, piece: Piece, at: Point, load: Floats, ledger: Ledger) -> None:
    length, width = np.ptp(piece.axis.local(shapely.get_coordinates(column.band)), axis=0).tolist()
    ledger.seat(column, piece, at, steady(length, 3), steady(min(width, piece.thickness), 3), load)
