"""Finds what lies on each wall and what it stands on."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from numpy.typing import NDArray

from ifccheck.building import tolerances as tol
from ifccheck.building.members import Beam, Contact, Floor, Piece, Stack
from ifccheck.building.plan import Index, overlap, rings, strips
from ifccheck.core.model import Floats


def link(pieces: Sequence[Piece], piece_index: Index[Piece], floor_index: Index[Floor]) -> None:
    bands = [piece.band for piece in pieces]
    low, high = (
        [piece.bottom - tol.LINK_HEIGHT for piece in pieces],
        [piece.top + tol.LINK_HEIGHT for piece in pieces],
    )
    near_floors = floor_index.near_each(bands, tol.LINING, low, high)
    near_pieces = piece_index.near_each(bands, tol.WALL_JOINT, low, high)
    for piece, floors, others in zip(pieces, near_floors, near_pieces, strict=True):
        for floor in floors:
            _link_floor(piece, floor)
        levels = [contact.level for contact in piece.stands_on]
        piece.foot = max(levels, default=piece.bottom)
        piece.neighbours = [
            other
            for other in others
            if other is not piece
            and overlap((piece.bottom, piece.top), (other.bottom, other.top)) > tol.SAME_LEVEL
        ]
    for piece, others in zip(pieces, near_pieces, strict=True):
        for other in others:
            if other.bottom < piece.bottom - tol.SAME_LEVEL and piece.axis.is_parallel(other.axis):
                _link_stack(piece, other)


def _link_floor(piece: Piece, floor: Floor) -> None:
    axis = piece.axis
    level = floor.high - floor.low < tol.EXACT
    under = np.full(axis.bins, floor.low) if level else floor.undersides(axis.points(axis.stations()))
    patch = floor.patches[0]
    carried = np.zeros(axis.bins, dtype=bool)
    if piece.bottom < floor.high - tol.LOWEST_SUPPORT:
        carried = piece.tops >= under - patch.below - (tol.RAFTERS if floor.pitched else tol.GAP)
        if floor.pitched:
            carried &= piece.bottoms < under - tol.LOWEST_SUPPORT
        else:
            # The wall over a tall opening may lie within the slab.
            carried &= (piece.bottoms < under - tol.SLIVER) | (
                piece.tops <= under + (floor.thickness + tol.GAP)
            )
        if carried.any():
            piece.carries += contacts(piece, floor, carried, under)
    if piece.top > floor.low + floor.thickness:
        upper = under + floor.thickness
        reach = max(
            patch.above + tol.GAP, tol.DEEPEST_SCREED if floor.finishes or patch.above else tol.USUAL_FINISH
        )
        standing = ~carried & (piece.bottoms <= upper + reach) & (piece.tops > upper + tol.SLACK)
        standing &= piece.bottoms >= under - tol.LOWEST_SUPPORT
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
        common = floor.outline & axis.band(member.faces[0] - tol.TOUCH, member.faces[1] + tol.TOUCH)
        for strip in strips(axis.local(ring).tolist() for ring in rings(common)):
            depth = round(sum(overlap(part, (-half, half)) for part in strip.filled), 3)
            low, high = max(-half, strip.filled[0][0]), min(half, strip.filled[-1][1])
            offset = round(max(-half, min(half, (low + high) / 2)), 3)
            if stretches and stretches[-1][2:] == (depth, offset) and strip.start - stretches[-1][1] < tol.MM:
                stretches[-1] = (stretches[-1][0], strip.end, depth, offset)
            else:
                stretches.append((strip.start, strip.end, depth, offset))
    found = []
    for first, last in axis.intervals(allowed):
        for start, end, depth, offset in stretches:
            start, end = max(start, first), min(end, last)
            if end - start > tol.MM:
                level = float(levels[axis.slice(start, end)].max())
                found.append(Contact(floor, start, end, depth, offset, level))
    # A slab that only reaches into the end of a wall rests on the wall across it.
    if sum(contact.end - contact.start for contact in found) > min(tol.WALL_END, 0.5 * axis.length):
        yield from found


def _link_stack(upper: Piece, lower: Piece) -> None:
    start, end, offset = upper.axis.shadow(lower.axis)
    depth = overlap(
        (-upper.thickness / 2, upper.thickness / 2),
        (offset - lower.thickness / 2, offset + lower.thickness / 2),
    )
    if end - start < tol.FLUSH or depth < tol.LEAST_STACKED * min(upper.thickness, lower.thickness):
        return
    axis = upper.axis
    stations = axis.stations()
    there = lower.axis.local(axis.points(stations))[:, 0]
    tops = lower.tops[np.clip((there / lower.axis.step).astype(int), 0, lower.axis.bins - 1)]
    # A slab between them passes the load on, whether it is modelled over this wall or only beside it.
    floors = [
        c.floor
        for c in (*upper.stands_on, *lower.carries)
        if abs(c.floor.top - upper.bottom) < tol.DEEPEST_SLAB
    ]
    between = max((upper.foot - floor.low + floor.patches[0].below for floor in floors), default=0.0)
    level = max(upper.foot, upper.bottom)
    touching = (stations >= start) & (stations <= end) & (tops >= level - between - 2 * tol.GAP)
    touching &= (upper.bottoms <= level + 2 * tol.GAP) & (tops <= level + tol.FLOOR_ZONE)
    # Walls that step, or stand on a parapet, meet above the foot.
    present = np.isfinite(upper.bottoms) & np.isfinite(tops)
    meeting = np.abs(np.where(present, upper.bottoms, 1.0) - np.where(present, tops, 0.0)) <= tol.GAP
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
            if (
                end - start > tol.ALONGSIDE * min(piece.axis.length, other.axis.length)
                and -tol.FLUSH <= clear <= gap
            ):
                found.append((other, offset))
    return found


def touches(piece: Piece, station: float, other: Piece) -> bool:
    """Whether another wall meets this one at one of its ends."""
    reach = tol.TOUCH + max(-other.faces[0], other.faces[1]) - other.thickness / 2
    end = shapely.LineString([piece.axis.at(station, n * piece.thickness / 2) for n in (-tol.MOST, tol.MOST)])
    return bool(shapely.dwithin(end, other.band, reach))
