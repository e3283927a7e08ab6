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
from ifccheck.core.rounding import sparing, steady


def link(pieces: Sequence[Piece], piece_index: Index[Piece], floor_index: Index[Floor]) -> None:
    """Finds all contacts anew."""
    bands = [piece.band for piece in pieces]
    low = [piece.bottom - tol.DEEPEST_BUILD_UP - tol.LINK_HEIGHT for piece in pieces]
    high = [piece.top + tol.LINK_HEIGHT for piece in pieces]
    near_floors = floor_index.near_each(bands, tol.LINING, low, high)
    near_pieces = piece_index.near_each(bands, tol.WALL_JOINT, low, high)
    for piece, floors, others in zip(pieces, near_floors, near_pieces, strict=True):
        piece.carries, piece.stands_on, piece.above, piece.below = [], [], [], []
        for floor in floors:
            _link_floor(piece, floor)
        piece.neighbours = [
            other
            for other in others
            if other is not piece
            and overlap((piece.bottom, piece.top), (other.bottom, other.top)) > tol.SAME_LEVEL
        ]
    short = [
        (piece, floor)
        for piece, floors in zip(pieces, near_floors, strict=True)
        for floor in floors
        if _ends_short(floor, piece)
    ]
    for piece, floor in short:
        _link_floor(piece, floor, reach=tol.SHORT_OF_WALL)
    for piece, floors, others in zip(pieces, near_floors, near_pieces, strict=True):
        if not piece.stands_on and not any(_meets(piece, other) for other in others):
            # With nothing right under it, it is drawn from the top of finishes that are not modelled.
            for floor in floors:
                if floor.top < piece.bottom and not floor.pitched:
                    _link_floor(piece, floor, finish=tol.DEEPEST_BUILD_UP)
        _link_down(piece, others)


def _meets(upper: Piece, lower: Piece) -> bool:
    """It stands right on the other wall."""
    return (
        lower.bottom < upper.bottom - tol.SAME_LEVEL
        and lower.top >= upper.bottom - 2 * tol.GAP
        and upper.axis.is_parallel(lower.axis)
        and _stacked(upper, lower)[1] is not None
    )


def _ends_short(floor: Floor, piece: Piece) -> bool:
    """A slab stops just before a wall, and no wall beside that one holds its edge."""

    def holds(wall: Piece) -> bool:
        return any(contact.floor is floor for contact in (*wall.carries, *wall.stands_on))

    return (
        not holds(piece)
        and piece.wall.material.is_massive
        and not any(
            other.wall.material.is_massive and holds(other) for other, _ in backing(piece, tol.CAVITY)
        )
    )


def _link_down(upper: Piece, near: Sequence[Piece]) -> None:
    upper.foot = max((contact.level for contact in upper.stands_on), default=upper.bottom)
    axis, lowers = upper.axis, []
    for lower in near:
        if lower.bottom < upper.bottom - tol.SAME_LEVEL and axis.is_parallel(lower.axis):
            depth, touching = _stacked(upper, lower)
            lowers += [] if touching is None else [(lower, depth, touching)]
    for lower, depth, touching in lowers:
        # A plinth parts a wall from the one under the plinth.
        for other, _, between in lowers:
            if other.bottom >= lower.top - tol.GAP and other is not lower:
                touching = touching & ~between
        for first, last in axis.intervals(touching) if np.count_nonzero(touching) else ():
            upper.below.append(Stack(lower, first, last, sparing(depth, 4)))
            ends = sorted(lower.axis.locate(axis.at(s))[0] for s in (first, last))
            lower.above.append(Stack(upper, ends[0], ends[1], sparing(depth, 4)))


def _link_floor(piece: Piece, floor: Floor, reach: float = tol.TOUCH, finish: float = 0.0) -> None:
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
        if np.count_nonzero(carried) and not (floor.guessed and piece.wall.has_given_load):
            piece.carries += contacts(piece, floor, carried, under, reach)
    # What stands over an opening, on the slab that the wall reaches through, is no foot.
    if piece.top > floor.low + floor.thickness and not (
        level and any(c.floor is floor for c in piece.carries)
    ):
        upper = under + floor.thickness
        usual = tol.DEEPEST_SCREED if floor.finishes or patch.above else tol.USUAL_FINISH
        finish = max(finish, usual, patch.above + tol.GAP)
        standing = ~carried & (piece.bottoms <= upper + finish) & (piece.tops > upper + tol.SLACK)
        standing &= piece.bottoms >= under - tol.LOWEST_SUPPORT
        if np.count_nonzero(standing):
            if patch.topping:  # it may be cast between the walls, which then stand on the planks
                upper = np.minimum(upper, max(piece.bottom, floor.low))
            piece.stands_on += contacts(piece, floor, standing, upper, reach)


def contacts(
    member: Piece | Beam, floor: Floor, allowed: NDArray[np.bool_], levels: Floats, reach: float = tol.TOUCH
) -> Iterator[Contact]:
    """Where a floor overlaps the bearing layer in plan or touches a face, within the allowed bins."""
    axis, band, width = member.axis, member.band, member.thickness
    half = width / 2
    if floor.outline.covers(band):
        stretches = [(0.0, axis.length, width, 0.0)]
    else:
        stretches = []
        common = floor.outline & axis.band(member.faces[0] - reach, member.faces[1] + reach)
        for strip in strips(axis.local(ring).tolist() for ring in rings(common)):
            depth = sparing(sum(overlap(part, (-half, half)) for part in strip.filled), 3)
            low, high = max(-half, strip.filled[0][0]), min(half, strip.filled[-1][1])
            offset = steady(max(-half, min(half, (low + high) / 2)), 3)
            if stretches and stretches[-1][2:] == (depth, offset) and strip.start - stretches[-1][1] < tol.MM:
                stretches[-1] = (stretches[-1][0], strip.end, depth, offset)
            else:
                stretches.append((strip.start, strip.end, depth, offset))
    found = []
    for first, last in axis.intervals(allowed):
        for start, end, depth, offset in stretches:
            start, end = max(start, first), min(end, last)
            if end - start > tol.MM:
                level = float(np.maximum.reduce(levels[axis.slice(start, end)]))
                found.append(Contact(floor, start, end, depth, offset, level))
    # A slab that only reaches into the end of a wall rests on the wall across it.
    if sum(contact.end - contact.start for contact in found) > min(tol.WALL_END, 0.5 * axis.length):
        yield from found


def _stacked(upper: Piece, lower: Piece) -> tuple[float, NDArray[np.bool_] | None]:
    """How deep the two overlap, and the bins in which the upper one stands on the lower."""
    start, end, offset = upper.axis.shadow(lower.axis)
    depth = overlap(
        (-upper.thickness / 2, upper.thickness / 2),
        (offset - lower.thickness / 2, offset + lower.thickness / 2),
    )
    if end - start < tol.FLUSH or depth < tol.LEAST_STACKED * min(upper.thickness, lower.thickness):
        return depth, None
    axis = upper.axis
    stations = axis.stations()
    other = lower.axis
    there = stations * (axis.ux * other.ux + axis.uy * other.uy) + other.locate((axis.x, axis.y))[0]
    tops = lower.tops.take((there / other.step).astype(int), mode="clip")
    # A slab between them passes the load on, whether it is modelled over this wall or only beside it.
    floors = [c.floor for c in upper.stands_on if c.floor.top - upper.bottom < tol.DEEPEST_SLAB]
    floors += [c.floor for c in lower.carries if abs(c.floor.top - upper.bottom) < tol.DEEPEST_SLAB]
    level = max(upper.foot, upper.bottom)
    under = min((_underside(floor, upper) for floor in floors), default=level)
    touching = (tops >= under - 2 * tol.GAP) & (tops <= level + tol.FLOOR_ZONE)
    touching &= upper.bottoms <= level + 2 * tol.GAP
    if upper.bottom - lower.top <= 2 * tol.GAP:
        # Walls that step, or stand on a parapet, meet above the foot.
        touching |= np.abs(upper.bottoms - tops) <= tol.GAP
    touching[: stations.searchsorted(start)] = touching[stations.searchsorted(end, "right") :] = False
    return depth, touching


def _underside(floor: Floor, upper: Piece) -> float:
    """A roof's eaves may lie far below the wall that stands on it."""
    lowest = floor.low - floor.patches[0].below
    return max(lowest, upper.bottom - tol.LINK_HEIGHT) if floor.pitched else lowest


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
