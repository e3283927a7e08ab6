"""Finds what lies on each wall and what it stands on."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from numpy.typing import NDArray

from ifccheck.building.members import Beam, Contact, Floor, Piece, Stack
from ifccheck.building.plan import Index, overlap, rings, strips
from ifccheck.core.model import Floats

TOUCH = 0.03  # m in plan
GAP = 0.06  # m in height that modelling leaves between things that touch
RAFTERS = 0.4  # m between a roof's underside and what carries it
_LOWEST_SUPPORT = 0.15
_DEEPEST_SCREED = 0.3


def link(pieces: Sequence[Piece], piece_index: Index[Piece], floor_index: Index[Floor]) -> None:
    bands = [piece.band for piece in pieces]
    low, high = [piece.bottom - 0.7 for piece in pieces], [piece.top + 0.7 for piece in pieces]
    near_floors = floor_index.near_each(bands, 0.35, low, high)
    near_pieces = piece_index.near_each(bands, 0.45, low, high)
    for piece, floors, others in zip(pieces, near_floors, near_pieces, strict=True):
        for floor in floors:
            _link_floor(piece, floor)
        levels = [contact.level for contact in piece.stands_on]
        piece.foot = max(levels, default=piece.bottom)
        piece.neighbours = [
            other
            for other in others
            if other is not piece and overlap((piece.bottom, piece.top), (other.bottom, other.top)) > 0.1
        ]
    for piece, others in zip(pieces, near_pieces, strict=True):
        for other in others:
            if other.bottom < piece.bottom - 0.1 and piece.axis.is_parallel(other.axis):
                _link_stack(piece, other)


def _link_floor(piece: Piece, floor: Floor) -> None:
    axis = piece.axis
    level = floor.high - floor.low < 1e-6
    under = np.full(axis.bins, floor.low) if level else floor.undersides(axis.points(axis.stations()))
    patch = floor.patches[0]
    carried = np.zeros(axis.bins, dtype=bool)
    if piece.bottom < floor.high - _LOWEST_SUPPORT:
        carried = piece.tops >= under - patch.below - (RAFTERS if floor.pitched else GAP)
        if floor.pitched:
            carried &= piece.bottoms < under - _LOWEST_SUPPORT
        else:
            # The wall over a tall opening may lie within the slab.
            carried &= (piece.bottoms < under - 0.01) | (piece.tops <= under + (floor.thickness + GAP))
        if carried.any():
            piece.carries += contacts(piece, floor, carried, under)
    if piece.top > floor.low + floor.thickness:
        upper = under + floor.thickness
        reach = max(patch.above + GAP, _DEEPEST_SCREED if floor.finishes or patch.above else 0.2)
        standing = ~carried & (piece.bottoms <= upper + reach) & (piece.tops > upper + 0.05)
        standing &= piece.bottoms >= under - _LOWEST_SUPPORT
        if standing.any():
            piece.stands_on += contacts(piece, floor, standing, upper)


def contacts(
    member: Piece | Beam, floor: Floor, allowed: NDArray[np.bool_], levels: Floats
) -> Iterator[Contact]:
    """Where a floor overlaps the bearing layer in plan or touches a face, within the allowed bins."""
    axis, band, width = member.axis, member.band, member.thickness
    half = width / 2
    if floor.outline.covers(band):
        stretches = [(0.0, axis.length, width, 0.0)]
    else:
        stretches = []
        common = floor.outline & axis.band(member.faces[0] - TOUCH, member.faces[1] + TOUCH)
        for strip in strips(axis.local(ring).tolist() for ring in rings(common)):
            depth = round(sum(overlap(part, (-half, half)) for part in strip.filled), 3)
            low, high = max(-half, strip.filled[0][0]), min(half, strip.filled[-1][1])
            offset = round(max(-half, min(half, (low + high) / 2)), 3)
            if stretches and stretches[-1][2:] == (depth, offset) and strip.start - stretches[-1][1] < 1e-3:
                stretches[-1] = (stretches[-1][0], strip.end, depth, offset)
            else:
                stretches.append((strip.start, strip.end, depth, offset))
    found = []
    for first, last in axis.intervals(allowed):
        for start, end, depth, offset in stretches:
            start, end = max(start, first), min(end, last)
            if end - start > 1e-3:
                level = float(levels[axis.slice(start, end)].max())
                found.append(Contact(floor, start, end, depth, offset, level))
    # A slab that only reaches into the end of a wall rests on the wall across it.
    if sum(contact.end - contact.start for contact in found) > min(0.35, 0.5 * axis.length):
        yield from found


def _link_stack(upper: Piece, lower: Piece) -> None:
    start, end, offset = upper.axis.shadow(lower.axis)
    depth = overlap(
        (-upper.thickness / 2, upper.thickness / 2),
        (offset - lower.thickness / 2, offset + lower.thickness / 2),
    )
    if end - start < 0.02 or depth < 0.3 * min(upper.thickness, lower.thickness):
        return
    axis = upper.axis
    stations = axis.stations()
    there = lower.axis.local(axis.points(stations))[:, 0]
    tops = lower.tops[np.clip((there / lower.axis.step).astype(int), 0, lower.axis.bins - 1)]
    # A slab between them passes the load on, whether it is modelled over this wall or only beside it.
    floors = [c.floor for c in (*upper.stands_on, *lower.carries) if abs(c.floor.top - upper.bottom) < 0.6]
    between = max((upper.foot - floor.low + floor.patches[0].below for floor in floors), default=0.0)
    level = max(upper.foot, upper.bottom)
    touching = (stations >= start) & (stations <= end) & (tops >= level - between - 2 * GAP)
    touching &= (upper.bottoms <= level + 2 * GAP) & (tops <= level + 0.5)
    # Walls that step, or stand on a parapet, meet above the foot.
    present = np.isfinite(upper.bottoms) & np.isfinite(tops)
    meeting = np.abs(np.where(present, upper.bottoms, 1.0) - np.where(present, tops, 0.0)) <= GAP
    touching |= (stations >= start) & (stations <= end) & meeting
    for first, last in axis.intervals(touching) if touching.any() else ():
        upper.below.append(Stack(lower, first, last, round(depth, 4)))
        ends = sorted(lower.axis.locate(axis.at(s))[0] for s in (first, last))
        lower.above.append(Stack(upper, ends[0], ends[1], round(depth, 4)))


def backing(piece: Piece, gap: float) -> list[tuple[Piece, float]]:
    """The walls that run beside this one within `gap`, each with its offset."""
    found = []
    for other in piece.neighbours:
        if piece.axis.is_parallel(other.axis):
            start, end, offset = piece.axis.shadow(other.axis)
            clear = abs(offset) - (piece.thickness + other.thickness) / 2
            if end - start > 0.4 * min(piece.axis.length, other.axis.length) and -0.02 <= clear <= gap:
                found.append((other, offset))
    return found


def touches(piece: Piece, station: float, other: Piece) -> bool:
    """Whether another wall meets this one at one of its ends."""
    reach = TOUCH + max(-other.faces[0], other.faces[1]) - other.thickness / 2
    end = shapely.LineString([piece.axis.at(station, n * piece.thickness / 2) for n in (-0.9, 0.9)])
    return bool(shapely.dwithin(end, other.band, reach))
