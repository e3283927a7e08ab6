"""How load gets around a wall's openings."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ifccheck.building.members import Column, Piece, Pier
from ifccheck.building.piers import abutment
from ifccheck.building.plan import Index, gaps
from ifccheck.core.model import Floats
from ifccheck.loads.ledger import SPREAD

_LINTEL_SEAT = 0.2  # m


@dataclass(frozen=True, slots=True)
class Jamb:
    """What takes one end of a lintel: some bins of a pier, or a member at the end of the wall."""

    shares: Floats  # of each bin of the opening
    width: float  # m of the opening that it stands for
    pier: Pier | None = None
    bins: slice | None = None
    member: Piece | Column | None = None
    station: float = 0.0


@dataclass(frozen=True, slots=True)
class Opening:
    bins: slice
    jambs: list[Jamb]
    masonry_above: Floats  # m of wall per bin that the lintel carries


def find_openings(piece: Piece, columns: Index[Column]) -> list[Opening]:
    axis, piers = piece.axis, piece.piers
    owned = np.zeros(axis.bins, dtype=bool)
    for pier in piers:
        owned[axis.slice(pier.start, pier.end)] = True
    found = []
    for start, end in gaps(((pier.start, pier.end) for pier in piers), 0.0, axis.length):
        inside = np.flatnonzero(~owned[axis.slice(start, end)]) + axis.slice(start, end).start
        if not len(inside):
            continue
        bins = slice(int(inside[0]), int(inside[-1]) + 1)
        sides: list[tuple[Pier | Piece | Column | None, float]] = [
            (
                next((p for p in piers if abs(p.end - start) < 2e-3), None) or abutment(piece, 0.0, columns),
                0.0,
            ),
            (
                next((p for p in piers if abs(p.start - end) < 2e-3), None)
                or abutment(piece, axis.length, columns),
                axis.length,
            ),
        ]
        rising = (np.arange(len(inside)) + 0.5) / len(inside)
        both = all(side is not None for side, _ in sides)
        jambs = [
            _jamb(
                piece,
                side,
                station,
                shares if both else np.ones(len(inside)),
                (end - start) / (2 if both else 1),
            )
            for (side, station), shares in zip(sides, (1 - rising, rising), strict=True)
            if side is not None
        ]
        if jambs:
            found.append(Opening(bins, jambs, _above(piece, bins)))
    return found


def _jamb(piece: Piece, side: Pier | Piece | Column, station: float, shares: Floats, width: float) -> Jamb:
    if not isinstance(side, Pier):
        return Jamb(shares, width, member=side, station=station)
    # It spreads at 60° down the pier, which is all of a short one.
    reach = min(side.length, _LINTEL_SEAT + SPREAD * (side.top - piece.foot))
    stretch = (side.end - reach, side.end) if station == 0.0 else (side.start, side.start + reach)
    return Jamb(shares, width, side, piece.axis.slice(*stretch))


def _above(piece: Piece, bins: slice) -> Floats:
    above = piece.solid.copy()
    for strip in piece.strips:
        if strip.filled and strip.filled[0][0] <= piece.foot + 0.02:
            parapet = strip.filled[0][1] - strip.filled[0][0]
            # A mullion that does not bear still stands on its own foot.
            where = piece.axis.slice(strip.start, strip.end)
            above[where] = np.maximum(0.0, piece.solid[where] - parapet)
    return above[bins]


def around(openings: list[Opening], loads: Floats) -> tuple[Floats, list[tuple[Jamb, Floats]]]:
    """The loads with those over openings moved onto the piers, and what leaves the wall at its ends."""
    if not openings:
        return loads, []
    found, leaving = loads.copy(), []
    for opening in openings:
        found[opening.bins] = 0.0
    for opening in openings:
        for jamb in opening.jambs:
            load = jamb.shares @ loads[opening.bins]
            if jamb.bins is None:
                leaving.append((jamb, load))
            else:
                found[jamb.bins] += load / (jamb.bins.stop - jamb.bins.start)
    return found, leaving
