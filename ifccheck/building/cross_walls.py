"""Finds the cross walls that hold a pier at its sides (DIN EN 1996-3/NA, 4.2.2.4)."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ifccheck.building import tolerances as tol
from ifccheck.building.buildup import STRUCTURAL
from ifccheck.building.members import Piece, PierPlace
from ifccheck.core.rounding import steady


class Held(NamedTuple):
    sides: int
    length: float | None  # b for four sides, b' for three
    spacing: float | None  # between cross walls, where the pier has one at each end


class _Storey(NamedTuple):
    """A cross wall that a floor holds, and that is lower than the wall."""

    foot: float
    top: float
    station: float


def cross_walls(piece: Piece, in_concrete: bool = False) -> list[float]:
    """The stations of the walls that are thick, long and high enough to hold this one.

    `in_concrete` takes the rule for concrete: they are concrete too, and at least half as thick.
    """
    found, storeys = [], []
    height = piece.top - piece.foot
    thinnest = piece.thickness / 2 if in_concrete else max(piece.thickness / 3, 0.115)
    kinds = ("concrete",) if in_concrete else STRUCTURAL
    for other in piece.neighbours:
        if other.wall.role != "bearing" or other.wall.material.kind not in kinds:
            continue
        if piece.axis.sine(other.axis) < tol.ACROSS or other.thickness < thinnest - tol.EXACT:
            continue
        here, there = piece.axis.crossing(other.axis)
        along, across = other.thickness / 2 + tol.TOUCH, piece.thickness / 2 + tol.TOUCH
        if not -along <= here <= piece.axis.length + along:
            continue
        for pier in other.piers:
            standing_out = max(pier.end - there, there - pier.start) - piece.thickness / 2
            if not pier.start - across <= there <= pier.end + across:
                continue
            if other.foot <= piece.foot + tol.SAME_FOOT and pier.top >= piece.top - tol.SAME_TOP:
                found += [steady(here, 4)] * (standing_out >= height / 5 - tol.EXACT)
            elif other.carries and standing_out >= (pier.top - other.foot) / 5 - tol.EXACT:
                storeys.append(_Storey(other.foot, pier.top, steady(here, 4)))
    return sorted({*found, *_stacked(piece, sorted(storeys))})


def _stacked(piece: Piece, storeys: list[_Storey]) -> Iterator[float]:
    """A wall that runs past the floors, as in a shaft, is held where every storey has its cross wall."""
    for lowest in storeys:
        if lowest.foot > piece.foot + tol.SAME_FOOT:
            return
        top = lowest.top
        for storey in storeys:
            if abs(storey.station - lowest.station) <= tol.CORNER and storey.foot <= top + tol.FLOOR_ZONE:
                top = max(top, storey.top)
        if top >= piece.top - tol.SAME_TOP:
            yield lowest.station


def held(piece: Piece, pier: PierPlace, stations: list[float]) -> Held:
    """The worst field of the pier. Every opening makes a free edge."""
    reach, concrete = tol.CORNER, piece.wall.material.kind == "concrete"
    if concrete:
        stations = cross_walls(piece, in_concrete=True)
    start = pier.start - (reach if pier.start < tol.FLUSH else 0.0)
    end = pier.end + (reach if pier.end > piece.axis.length - tol.FLUSH else 0.0)
    inside = [s for s in stations if start <= s <= end]
    if not inside:
        return Held(2, None, None)
    free = max(inside[0] - pier.start, pier.end - inside[-1])
    free = free if free > reach else 0.0
    between = max((b - a for a, b in pairwise(inside)), default=0.0)
    spacing = steady(between, 3) if between and not free else None
    t = piece.thickness
    if free > 15 * t + tol.EXACT or between > 30 * t + tol.EXACT or not (free or between):
        return Held(2, None, spacing)
    # A concrete field beside an opening counts as held at top and foot only (DIN EN 1992-1-1, 12.6.5.1).
    beside = (inside[0] - pier.start > reach and start == pier.start) or (
        pier.end - inside[-1] > reach and end == pier.end
    )
    if concrete and beside:
        return Held(2, None, spacing)
    # By their formulas, a free field of b' buckles like a held one of 3 b'.
    if 3 * free > between:
        return Held(3, round(max(free, between / 3) + tol.EXACT, 3), spacing)
    return Held(4, steady(between, 3), spacing)
