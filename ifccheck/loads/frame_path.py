"""Passes the load of beams and columns on."""

from __future__ import annotations

import numpy as np
import shapely

from ifccheck.building.contacts import GAP
from ifccheck.building.frame import is_held
from ifccheck.building.members import Beam, Bearing, Column, Floor, Piece, Structure
from ifccheck.building.plan import Point
from ifccheck.core.model import Floats
from ifccheck.loads import unsupported
from ifccheck.loads.ledger import Ledger
from ifccheck.loads.vectors import G_MIN, G, moved, surplus

_CONTINUITY = 0.25  # what a beam over two spans adds at its middle support
_LEAST_SEAT = 0.1  # m; a beam that is modelled up to a wall's face really reaches this far into it


def pass_beam(beam: Beam, loads: Floats, ledger: Ledger, structure: Structure, supported: set[Floor]) -> None:
    axis, stations = beam.axis, beam.axis.stations()
    if not is_held(beam):
        for part in np.array_split(np.arange(axis.bins), min(axis.bins, max(1, round(axis.length)))):
            at = (*axis.at(float(stations[part].mean())), beam.bottom)
            unsupported.drop(beam, at, loads[part].sum(axis=0), ledger, structure, supported)
        return
    # Without the partitions a beam keeps its seat on them only where it has no others.
    firm = [b for b in beam.bearings if not isinstance(b.on, Piece) or ledger.bears(b.on.wall)]
    bearings = firm if len(firm) > 1 or any(b.along for b in firm) else beam.bearings
    free = np.ones(axis.bins, dtype=bool)
    points: list[tuple[float, Bearing]] = []
    for bearing in bearings:
        if bearing.along and isinstance(bearing.on, Piece | Beam):
            where = axis.slice(bearing.start, bearing.end)
            ends = [bearing.on.axis.locate(axis.at(s))[0] for s in (bearing.start, bearing.end)]
            ledger.line(beam, bearing.on, moved(loads[where] * free[where, None], bearing.on.axis, *ends))
            free[where] = False
            points += [(bearing.start, bearing), (bearing.end, bearing)]
    lying = [(b.start - 0.3, b.end + 0.3) for b in bearings if b.along]
    points += [
        ((b.start + b.end) / 2, b)
        for b in bearings
        if not b.along and not any(s <= b.start and b.end <= e for s, e in lying)
    ]
    points.sort(key=lambda point: point[0])
    positions = np.array([station for station, _ in points]) + np.arange(len(points)) * 1e-6
    # The lever rule over simple spans; an overhang goes to the last support.
    numbers = np.arange(len(points))
    reactions = [(np.interp(stations, positions, numbers == number) * free) @ loads for number in numbers]
    for outer, sense in ((0, -1), (len(points) - 1, 1)):
        inner = next((n for n in numbers[::-sense] if abs(positions[n] - positions[outer]) > 0.5), None)
        if inner is not None and not points[outer][1].along:
            # Its moment presses that support down, and lifts the next.
            arms = np.maximum(0.0, (stations - positions[outer]) * sense) * free
            couple = arms @ loads / abs(positions[inner] - positions[outer])
            reactions[outer] += surplus(couple)
            reactions[inner][G_MIN] -= couple[G]
    for (station, bearing), load in zip(points, reactions, strict=True):
        if not bearing.along and station - positions[0] > 1.0 and positions[-1] - station > 1.0:
            load += surplus(load, _CONTINUITY)
        if load.any():
            _seat_beam(beam, bearing, station, load, ledger)


def _seat_beam(beam: Beam, bearing: Bearing, station: float, load: Floats, ledger: Ledger) -> None:
    target = bearing.on
    if not isinstance(target, Piece):
        ledger.point(beam, target, beam.axis.at(station), load, length=beam.thickness)
        return
    overlap = max(_LEAST_SEAT, bearing.end - bearing.start)
    if beam.axis.sine(target.axis) >= 0.25:
        length, depth = beam.thickness, min(target.thickness, overlap)
    else:
        length, depth = min(overlap, 0.3), min(target.thickness, max(_LEAST_SEAT, beam.thickness))
        if bearing.along:
            station += length / 2 if station == bearing.start else -length / 2
    ledger.seat(beam, target, beam.axis.at(station), round(length, 3), round(depth, 3), load)


def pass_column(column: Column, load: Floats, ledger: Ledger, structure: Structure) -> None:
    at, z = column.centre, column.bottom
    floors = [
        floor
        for floor in structure.floor_index.near(column.band, 0.05, z - 0.35, z + 0.3)
        if floor not in column.carries and -0.15 <= z - floor.underside_at(at) <= floor.thickness + 0.35
    ]
    low = min((floor.underside_at(at) - floor.patches[0].below for floor in floors), default=z) - 2 * GAP
    centre = shapely.Point(at)
    columns = [
        c
        for c in structure.column_index.near(centre, 0.1, low, z - 0.3)
        if c is not column and c.top < z + 0.6
    ]
    beams = [
        b for b in structure.beam_index.near(centre, 0.05, low, z - 0.05) if is_held(b) and b.top < z + 0.6
    ]
    walls = [
        piece
        for piece in structure.piece_index.near(centre, 0.05, low, z - 0.3)
        if ledger.bears(piece.wall) and (piece.top < z + 0.6 or not floors)
    ]
    if columns:
        ledger.point(column, columns[0], at, load)
    elif walls:
        _seat_column(
            column, max(walls, key=lambda piece: round((piece.band & column.band).area, 4)), at, load, ledger
        )
    elif beams:
        ledger.point(column, beams[0], at, load, length=0.2)
    elif floors and floors[0].role != "ground":
        ledger.point(column, floors[0], at, load)
    elif (
        floors
        or unsupported.is_on_ground(z, structure)
        or structure.footing_index.near(centre, 0.1, z - 0.3, z)
    ):
        ledger.to_ground += load
    else:
        unsupported.lose(column, column.band, z, load, ledger, structure)


def _seat_column(column: Column, piece: Piece, at: Point, load: Floats, ledger: Ledger) -> None:
    length, width = np.ptp(piece.axis.local(shapely.get_coordinates(column.band)), axis=0).tolist()
    ledger.seat(column, piece, at, round(length, 3), round(min(width, piece.thickness), 3), load)
