"""Turns the forces on a floor's springs into line loads on its walls, averaged as engineers do."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ifccheck.building import tolerances as tol
from ifccheck.building.members import Piece, PierPlace
from ifccheck.building.plan import gaps
from ifccheck.core.model import Floats
from ifccheck.loads.ledger import slope_in
from ifccheck.loads.plate.raster import numbered
from ifccheck.loads.plate.springs import Springs
from ifccheck.loads.vectors import shifted


def as_loads(forces: Floats) -> Floats:
    """From the plate's load cases. Each kind of variable load counts only where it presses."""
    return shifted(np.stack([forces[:, 0], np.maximum(forces[:, 2:], 0.0).sum(axis=1), forces[:, 1]], axis=1))


def along_walls(springs: Springs, forces: Floats) -> Iterator[tuple[Piece, Floats, Floats]]:
    """Per bin of each piece: the load evened out over each pier, and its mean over the metre around."""
    if not springs.pieces:
        return
    # All pieces are laid end to end, with a gap between them.
    origins = np.cumsum([0.0, *(piece.axis.length + 1.0 for piece in springs.pieces)])
    firsts = np.cumsum([0, *(piece.axis.bins for piece in springs.pieces)]).tolist()
    knots = np.maximum.accumulate((springs.stations + origins[springs.owners, None]).ravel())
    sums = np.repeat(np.concatenate([np.zeros((1, forces.shape[1])), forces.cumsum(axis=0)]), 2, axis=0)[1:-1]

    zones = []
    for piece, origin, first in zip(springs.pieces, origins.tolist(), firsts, strict=False):
        piers = [(pier.start, pier.end) for pier in piece.piers]
        for start, end in (*piers, *gaps(piers, 0.0, piece.axis.length)):
            bins = piece.axis.slice(start, end)
            zones.append((origin + start, end - start, first + bins.start, bins.stop - bins.start))
    table = np.array(zones)
    zone, number = numbered(table[:, 3].astype(int))
    starts, length, offset, count = table[zone].T
    places = offset.astype(int) + number

    def between(low: Floats, high: Floats, share: Floats) -> Floats:
        taken = (
            np.interp(starts + high, knots, case) - np.interp(starts + low, knots, case) for case in sums.T
        )
        return np.stack([np.bincount(places, case * share, firsts[-1]) for case in taken], axis=1)

    window = np.minimum(tol.PLATE_AVERAGE, length)
    low = np.clip((number + 0.5) / count * length - window / 2, 0.0, length - window)
    peaks = between(low, low + window, length / count / window)
    parts = np.maximum(1.0, np.ceil(length / tol.PLATE_EVEN - tol.TIE))
    part = np.floor((number + 0.5) / count * parts)
    first_bin, last_bin = (np.ceil(edge * count / parts - 0.5) for edge in (part, part + 1))
    evened = between(first_bin / count * length, last_bin / count * length, 1 / (last_bin - first_bin))
    own = {piece: slice(firsts[number], firsts[number + 1]) for piece, number in springs.pieces.items()}
    evened[:, 1] += _round_corners(evened[:, 1], own)
    evened, peaks = as_loads(evened), as_loads(peaks)
    for piece, bins in own.items():
        yield piece, evened[bins], peaks[bins]


def _round_corners(least: Floats, own: dict[Piece, slice]) -> Floats:
    """What walls give a short pier that is bonded to them, since load spreads around the corner."""
    found = np.zeros_like(least)
    for piece, bins in own.items():
        others = [other for other in piece.neighbours if other in own]
        for pier in piece.piers:
            rest = slope_in(piece) * (pier.top - piece.foot) + tol.THROUGH_SLAB - pier.length
            bonded = [each for other in others for each in _bonded(piece, pier, other)] if rest > 0 else []
            if not bonded:
                continue
            mine = piece.axis.slice(pier.start, pier.end)
            load = least[bins.start + mine.start] / piece.axis.step
            reach = sum(min(beside.length, rest) for _, beside, _ in bonded)
            rest = min(rest, reach)
            for other, beside, station in bonded:
                theirs = other.axis.slice(beside.start, beside.end)
                there = min(theirs.stop - 1, max(theirs.start, int(station / other.axis.step)))
                # Two short piers each ask the other, so only the lighter one takes.
                more = least[own[other].start + there] / other.axis.step - load
                if more > 0:
                    moved = (
                        more * pier.length * min(beside.length, rest) / reach * rest / (pier.length + rest)
                    )
                    found[bins][mine] += moved / (mine.stop - mine.start)
                    found[own[other]][theirs] -= moved / (theirs.stop - theirs.start)
    return found


def _bonded(piece: Piece, pier: PierPlace, other: Piece) -> Iterator[tuple[Piece, PierPlace, float]]:
    """The piers of another wall that touch this one, each with the station where it does."""
    middle = other.axis.locate(piece.axis.at((pier.start + pier.end) / 2))[0]
    reach = other.thickness / 2 * piece.axis.sine(other.axis) + tol.TOUCH
    for beside in other.piers:
        station = min(beside.end, max(beside.start, middle))
        along, across = piece.axis.locate(other.axis.at(station))
        if pier.start - reach <= along <= pier.end + reach and abs(across) <= piece.thickness / 2 + tol.TOUCH:
            yield other, beside, station
