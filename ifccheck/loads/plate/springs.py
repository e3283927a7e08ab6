"""The walls, columns and beams under a floor, as springs and ribs in plan."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ifccheck.building import tolerances as tol
from ifccheck.building.members import Beam, Bearing, Column, Floor, Piece, PierPlace
from ifccheck.building.plan import gaps
from ifccheck.core.model import Floats, Ints
from ifccheck.loads.frame_path import firm_bearings
from ifccheck.loads.layout import Layout
from ifccheck.loads.ledger import Ledger
from ifccheck.loads.panels import Support
from ifccheck.loads.plate import stiffness
from ifccheck.loads.plate.raster import numbered
from ifccheck.loads.vectors import by_plate


class Rest(NamedTuple):
    """A point where a beam rests on something that the slab does not."""

    beam: Beam
    bearing: Bearing
    station: float
    stiffness: float


class Springs:
    """`table` is the solver's, in the model's coordinates: the walls first, then `columns`, then `rests`."""

    def __init__(self, layout: Layout, ledger: Ledger, spacing: float) -> None:
        floor = layout.floor
        self.pieces: dict[Piece, int] = {}
        self.stubs = set(_stubs(layout))
        rows = []
        for support in layout.supports:
            if isinstance(piece := support.member, Piece):
                for stretch in _stretches(piece, support, floor, self.stubs):
                    line = (*piece.axis.at(0.0, support.offset), piece.axis.ux, piece.axis.uy)
                    rows.append((self.pieces.setdefault(piece, len(self.pieces)), *stretch, *line))
        stretches = np.array(sorted(rows)).reshape(-1, 8)
        lengths = stretches[:, 2] - stretches[:, 1]
        counts = np.maximum(2, np.ceil(lengths / spacing - tol.CELL_TIE)).astype(int)
        which, number = numbered(counts)
        owner, start, end, rate, x, y, ux, uy = stretches[which].T
        length = (end - start) / counts[which]
        middle = start + (number + 0.5) * length
        # For each spring of a wall: the number of its piece, and the stations that it stands for.
        self.owners = owner.astype(int)
        self.stations = np.stack([middle - length / 2, middle + length / 2], axis=1)

        self.columns = list(layout.columns)
        beams = list(dict.fromkeys(s.member for s in layout.supports if isinstance(s.member, Beam)))
        direct: set[Piece | Column | Beam] = {*self.pieces, *self.columns, *beams}
        self.rests = [rest for beam in beams for rest in _rests(beam, floor, direct, ledger)]
        # Where a beam rests on a wall that carries the slab too, the springs have the force of both.
        self.shared = {
            (b.on, beam.element.id) for beam in beams for b in beam.bearings if b.on in self.pieces
        }
        points = [(*column.centre, stiffness.of_column(column)) for column in self.columns]
        points += [(*rest.beam.axis.at(rest.station), rest.stiffness) for rest in self.rests]
        walls = np.stack([x + middle * ux, y + middle * uy, rate * length], axis=1)
        holds = np.concatenate(
            [
                _on_walls(list(self.pieces), self.owners, self.stations, ledger),
                np.reshape([by_plate(ledger.account(column).pending) for column in self.columns], (-1, 3)),
                np.zeros((len(self.rests), 3)),
            ]
        )
        # Only permanent load, g or the least g, holds a slab down.
        holds = np.maximum(holds[:, ::2], 0.0)
        self.table: Floats = np.hstack([np.concatenate([walls, np.reshape(points, (-1, 3))]), holds])
        self.ribs: Floats = np.concatenate(
            [np.zeros((0, 5)), *(_rib(beam, floor, spacing) for beam in beams)]
        )


def _stubs(layout: Layout) -> Iterator[PierPlace]:
    """Masonry that only lines a column. If the slab pressed on it, it would give way to the column."""
    centres = np.array([c.centre for c in layout.columns if c.material.kind in ("concrete", "steel")])
    for support in layout.supports if len(centres) else ():
        if isinstance(piece := support.member, Piece) and piece.wall.material.kind != "concrete":
            for pier in piece.piers:
                if pier.length < 2 * tol.BESIDE_COLUMN:
                    ends = np.array([piece.axis.at(pier.start), piece.axis.at(pier.end)])
                    reach = np.linalg.norm(centres[:, None] - ends, axis=2).max(axis=1).min()
                    if reach <= tol.BESIDE_COLUMN + tol.MM:
                        yield pier


def _stretches(
    piece: Piece, support: Support, floor: Floor, stubs: set[PierPlace]
) -> Iterator[tuple[float, float, float]]:
    """Start, end, and stiffness per metre."""
    piers = [(pier.start, pier.end) for pier in piece.piers]
    parts = [(pier.start, pier.end, stiffness.of_wall(piece)) for pier in piece.piers if pier not in stubs]
    parts += [(*gap, stiffness.of_lintel(piece, *gap, floor)) for gap in gaps(piers, 0.0, piece.axis.length)]
    for first, last, rate in parts:
        start, end = max(first, support.start), min(last, support.end)
        if rate and end - start > tol.MM:
            yield start, end, rate


def _on_walls(pieces: Sequence[Piece], owners: Ints, stations: Floats, ledger: Ledger) -> Floats:
    """The load that has come down onto each stretch of wall."""
    loads = [np.zeros((1, 3))]
    for piece in pieces:
        above = ledger.wall(piece).above
        extra = (piece.wall.keys.extra_g_k or 0.0) * piece.axis.step if piece.is_topmost else 0.0
        loads.append(np.full((piece.axis.bins, 3), extra) + by_plate(above))
    sums = np.concatenate(loads).cumsum(axis=0)
    firsts = np.cumsum([0, *(piece.axis.bins for piece in pieces)])
    places = stations / np.array([piece.axis.step for piece in pieces])[owners, None] + firsts[owners, None]
    return np.hstack([np.diff(np.interp(places, np.arange(len(sums)), case)) for case in sums.T])


def _rib(beam: Beam, floor: Floor, spacing: float) -> Floats:
    axis = beam.axis
    count = math.ceil(axis.length / spacing - tol.CELL_TIE)
    length = axis.length / count
    same = np.tile((axis.ux, axis.uy, stiffness.of_beam(beam, floor) * length), (count, 1))
    return np.concatenate([axis.points((np.arange(count) + 0.5) * length), same], axis=1)


def _rests(beam: Beam, floor: Floor, direct: set[Piece | Column | Beam], ledger: Ledger) -> Iterator[Rest]:
    for bearing in firm_bearings(beam, ledger):
        on, length = bearing.on, bearing.end - bearing.start
        if on in direct:
            continue
        count = math.ceil(length / tol.POINT_SPACING - tol.CELL_TIE) if bearing.along else 1
        count = max(1, count)
        if isinstance(on, Piece):
            rate = stiffness.of_wall(on) * (length / count if bearing.along else tol.WALL_END_SPREAD)
        elif isinstance(on, Column):
            rate = stiffness.of_column(on)
        else:
            rate = 48 * stiffness.of_beam(on, floor) / max(on.axis.length, tol.WALL_END_SPREAD) ** 3
        for number in range(count):
            yield Rest(beam, bearing, bearing.start + (number + 0.5) * length / count, rate)
