"""How load gets around a wall's openings."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ifccheck.building import tolerances as tol
from ifccheck.building.members import Column, Piece, PierPlace
from ifccheck.building.piers import abutment
from ifccheck.building.plan import Index, gaps
from ifccheck.core.model import Floats
from ifccheck.loads.ledger import slope_in


@dataclass(slots=True)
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
    owned = [False] * axis.bins
    for pier in piece.piers:
        where = axis.slice(pier.start, pier.end)
        owned[where] = [True] * (where.stop - where.start)
    if all(owned):
        return []
    posts = _posts(piece, columns)
    solid = [*((pier.start, pier.end) for pier in piece.piers), *((station, station) for station in posts)]
    found = []
    for start, end in gaps(solid, 0.0, axis.length):
        where = axis.slice(start, end)
        inside = [number for number in range(where.start, where.stop) if not owned[number]]
        if not inside:
            continue
        bins = slice(inside[0], inside[-1] + 1)
        owned[bins] = [True] * (bins.stop - bins.start)
        sides = [_side(piece, start, True, posts, columns), _side(piece, end, False, posts, columns)]
        falling, rising = _levers(len(inside))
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
                sides, (falling, rising), (start, end), (True, False), strict=True
            )
            if side is not None
        ]
        if jambs:
            above = _above(piece, bins)
            parapet = sorted((piece.solid[bins] - above).tolist())[len(above) // 4]
            spread = min(slope_in(piece) * parapet / axis.step + tol.EXACT, len(above) / 2)
            found.append(Opening(bins, jambs, above, int(spread)))
    return found


@lru_cache(maxsize=256)
def _levers(count: int) -> tuple[Floats, Floats]:
    """The share of each bin that goes to the start, and to the end."""
    rising = (np.arange(count) + 0.5) / count
    return 1 - rising, rising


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
    above = piece.solid[bins].copy()
    for strip in piece.strips:
        if strip.filled and strip.filled[0][0] <= piece.foot + tol.FLUSH:
            parapet = strip.filled[0][1] - strip.filled[0][0]
            # A mullion that does not bear still stands on its own foot.
            where = piece.axis.slice(strip.start, strip.end)
            first, last = max(where.start, bins.start), min(where.stop, bins.stop)
            if first < last:
                above[first - bins.start : last - bins.start] = np.maximum(
                    0.0, piece.solid[first:last] - parapet
                )
    return above


def move_to_piers(openings: list[Opening], loads: Floats) -> list[tuple[Jamb, Floats]]:
    """Moves the loads over openings, in place. Returns what leaves the wall at its ends."""
    taken = [(jamb, jamb.shares @ loads[opening.bins]) for opening in openings for jamb in opening.jambs]
    for opening in openings:
        loads[opening.bins] = 0.0
    for jamb, load in taken:
        if jamb.bins is not None:
            loads[jamb.bins] += load / (jamb.bins.stop - jamb.bins.start)
    return [each for each in taken if each[0].bins is None]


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
                found[beside] -= (quarter := loads[beside] / 4)
                found[under] += quarter
    return found
