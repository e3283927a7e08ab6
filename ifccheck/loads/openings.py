"""How load gets around a wall's openings."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ifccheck.building import tolerances as tol
from ifccheck.building.members import Column, Piece, PierPlace
from ifccheck.building.piers import abutment
from ifccheck.building.plan import Index, gaps
from ifccheck.core.model import Floats
from ifccheck.loads.ledger import slope_in


@dataclass(frozen=True, slots=True)
class Jamb:
    """What takes one end of a lintel: some bins of a pier, or a column or a wall at `station`."""

    shares: Floats  # of each bin of the opening
    width: float  # m of the opening that it stands for
    station: float
    before: bool  # it lies before the opening, not after it
    pier: PierPlace | None = None
    bins: slice | None = None
    member: Piece | Column | None = None


@dataclass(frozen=True, slots=True)
class Opening:
    bins: slice
    jambs: list[Jamb]
    masonry_above: Floats  # m of wall per bin that the lintel carries
    spread: int  # bins over which a pier's load spreads into the parapet


def find_openings(piece: Piece, columns: Index[Column]) -> list[Opening]:
    axis = piece.axis
    owned = np.zeros(axis.bins, dtype=bool)
    for pier in piece.piers:
        owned[axis.slice(pier.start, pier.end)] = True
    if owned.all():
        return []
    posts = _posts(piece, columns)
    solid = [*((pier.start, pier.end) for pier in piece.piers), *((station, station) for station in posts)]
    found = []
    for start, end in gaps(solid, 0.0, axis.length):
        inside = np.flatnonzero(~owned[axis.slice(start, end)]) + axis.slice(start, end).start
        if not len(inside):
            continue
        bins = slice(int(inside[0]), int(inside[-1]) + 1)
        owned[bins] = True
        sides = [_side(piece, start, True, posts, columns), _side(piece, end, False, posts, columns)]
        rising = (np.arange(len(inside)) + 0.5) / len(inside)
        count = sum(side is not None for side in sides)
        jambs = [
            _jamb(
                piece,
                side,
                shares if count == 2 else np.ones(len(inside)),
                (end - start) / count,
                station,
                before,
            )
            for side, shares, station, before in zip(
                sides, (1 - rising, rising), (start, end), (True, False), strict=True
            )
            if side is not None
        ]
        if jambs:
            above = _above(piece, bins)
            parapet = float(np.sort(piece.solid[bins] - above)[len(above) // 4])
            spread = min(slope_in(piece) * parapet / axis.step + tol.EXACT, len(above) / 2)
            found.append(Opening(bins, jambs, above, int(spread)))
    return found


def _posts(piece: Piece, columns: Index[Column]) -> dict[float, Column]:
    """The columns that stand in the wall, by station."""
    middle = (piece.foot + piece.top) / 2
    found = [c for c in columns.near(piece.band, tol.FLUSH, middle, middle) if c.material.kind != "timber"]
    return {piece.axis.locate(column.centre)[0]: column for column in found}


def _side(
    piece: Piece, station: float, before: bool, posts: dict[float, Column], columns: Index[Column]
) -> PierPlace | Piece | Column | None:
    for where, column in posts.items():
        if -tol.SLACK <= (station - where if before else where - station) <= tol.BESIDE_COLUMN:
            return column
    for pier in piece.piers:
        if abs((pier.end if before else pier.start) - station) < tol.SAME_SIZE:
            return pier
    return abutment(piece, 0.0 if before else piece.axis.length, columns)


def _jamb(
    piece: Piece, side: PierPlace | Piece | Column, shares: Floats, width: float, station: float, before: bool
) -> Jamb:
    if not isinstance(side, PierPlace):
        return Jamb(shares, width, station, before, member=side)
    # It spreads at 60° down the pier, which is all of a short one.
    reach = min(side.length, tol.LINTEL_SEAT + slope_in(piece) * (side.top - piece.foot))
    stretch = (side.end - reach, side.end) if before else (side.start, side.start + reach)
    return Jamb(shares, width, station, before, side, piece.axis.slice(*stretch))


def _above(piece: Piece, bins: slice) -> Floats:
    above = piece.solid.copy()
    for strip in piece.strips:
        if strip.filled and strip.filled[0][0] <= piece.foot + tol.FLUSH:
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


def under_parapets(openings: list[Opening], loads: Floats) -> Floats:
    """Spreading at 60° moves a quarter of the load on a strip beside the jamb under the window."""
    found = loads.copy() if openings else loads
    for opening in openings:
        for jamb in opening.jambs:
            count = min(opening.spread, (jamb.bins.stop - jamb.bins.start) // 2) if jamb.bins else 0
            if jamb.bins and count:
                first, last = jamb.bins.start, jamb.bins.stop
                beside = slice(last - count, last) if jamb.before else slice(first, first + count)
                first, last = opening.bins.start, opening.bins.stop
                under = slice(first, first + count) if jamb.before else slice(last - count, last)
                found[beside] -= loads[beside] / 4
                found[under] += loads[beside] / 4
    return found
