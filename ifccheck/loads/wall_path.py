"""Passes a wall's load from its top to its foot, and on to what it stands on."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

from ifccheck.building import tolerances as tol
from ifccheck.building.contacts import backing
from ifccheck.building.frame import is_held
from ifccheck.building.members import Beam, Column, Floor, Piece, Structure
from ifccheck.building.piers import abutment
from ifccheck.building.plan import Interval, Point, overlap
from ifccheck.core.materials import Weight
from ifccheck.core.model import Floats
from ifccheck.core.rounding import steady
from ifccheck.loads import unsupported
from ifccheck.loads.ledger import Ledger
from ifccheck.loads.openings import Opening, move_to_piers, under_parapets
from ifccheck.loads.vectors import G_MIN, LOWEST, by_plate, column_sums, dead, moved


@dataclass(frozen=True, slots=True)
class Footing:
    """What a stretch of a wall stands on. None is the ground."""

    on: Piece | Beam | Floor | None
    bins: slice


def weight_per_area(piece: Piece) -> Weight:
    """kN per m² of elevation, without a facing leaf."""
    made = piece.build_up
    thickness = piece.wall.keys.thickness or made.thickness
    others, weight = made.others, made.material.weight
    # Plaster and cladding may come later, so they never help. Nor does a wall that is drawn twice.
    light = 0.0 if piece.doubles else weight.light * thickness + min(0.0, others.light)
    return Weight(light, weight.heavy * thickness + others.heavy)


def foot_loads(
    piece: Piece, openings: list[Opening], top: Floats, own: Floats | None, ledger: Ledger
) -> Floats:
    """The line load at the foot, from that at the top and the wall's own weight per m²."""
    loads, standing = top.copy(), None
    if own is not None:
        standing = (piece.solid * piece.axis.step)[:, None] * own
        for opening in openings:
            lintel = (opening.masonry_above * piece.axis.step)[:, None] * own
            loads[opening.bins] += lintel
            standing[opening.bins] -= lintel
    for jamb, load in move_to_piers(openings, loads):
        assert jamb.member is not None
        ledger.point(piece, jamb.member, piece.axis.at(jamb.station), load)
        ledger.wall(piece).foot += load
    loads = under_parapets(openings, loads)
    return np.maximum(loads if standing is None else loads + standing, LOWEST)


def find_footings(piece: Piece, ledger: Ledger, structure: Structure) -> list[Footing]:
    axis = piece.axis
    free = np.ones(axis.bins, dtype=bool)
    found: list[Footing] = []
    carried = {contact.floor for contact in piece.carries}
    for on, stretch in _candidates(piece, ledger, structure):
        # A wall may reach through its own slab, or beside it.
        if on is not None and (on in carried or ledger.rests_on(on, piece)):
            continue
        where = axis.slice(*stretch)
        if not found and where.stop - where.start == axis.bins:
            return [Footing(on, where)]
        mask = np.zeros(axis.bins, dtype=bool)
        mask[where] = free[where]
        if np.count_nonzero(mask):
            free &= ~mask
            found += [Footing(on, axis.slice(*interval)) for interval in axis.intervals(mask)]
        if not np.count_nonzero(free):
            break
    return found


def _candidates(
    piece: Piece, ledger: Ledger, structure: Structure
) -> Iterator[tuple[Piece | Beam | Floor | None, Interval]]:
    """What it may stand on, the most direct first."""
    axis = piece.axis
    on_floor = [contact for contact in piece.stands_on if contact.depth > 0]
    slab = any(contact.floor.role != "ground" for contact in on_floor)
    for stack in sorted(piece.below, key=lambda s: (not ledger.bears(s.piece.wall), -steady(s.depth, 3))):
        # A wall that is much offset from the one below loads it through the slab.
        squarely = stack.depth >= 2 / 3 * min(piece.thickness, stack.piece.thickness)
        if (squarely or not slab) if ledger.bears(stack.piece.wall) else not on_floor:
            yield stack.piece, (stack.start, stack.end)
    low = min((contact.floor.low for contact in on_floor), default=piece.bottom) - 2 * tol.GAP
    for beam in structure.beam_index.near(piece.band, 0.0, low, piece.bottom + tol.GAP):
        start, end, offset = axis.shadow(beam.axis)
        under = axis.is_parallel(beam.axis) and abs(offset) < (piece.thickness + beam.thickness) / 3
        if (
            under
            and end - start > tol.LEAST_OVERLAP
            and is_held(beam)
            and not any(b.on is piece for b in beam.bearings)
        ):
            yield beam, (start, end)
    for contact in on_floor:
        yield None if contact.floor.role == "ground" else contact.floor, (contact.start, contact.end)
    over_floor = structure.floor_index.near(piece.band, 0.0, -math.inf, piece.bottom - tol.LINK_HEIGHT)
    on_footing = structure.footing_index.near(
        piece.band, tol.SLACK, piece.bottom - tol.UNDER_FOOT, piece.bottom
    )
    if on_footing or (unsupported.is_on_ground(piece.bottom, structure) and not over_floor):
        yield None, (0.0, axis.length)
    for contact in piece.stands_on:
        yield None if contact.floor.role == "ground" else contact.floor, (contact.start, contact.end)


def pass_down(
    piece: Piece,
    footings: list[Footing],
    loads: Floats,
    ledger: Ledger,
    structure: Structure,
    supported: set[Floor],
) -> None:
    axis, account = piece.axis, ledger.wall(piece)
    account.foot += column_sums(loads)
    account.foot_least = account.foot_least + np.array([loads[:, G_MIN], by_plate(loads)[:, 2]])
    held = np.zeros(axis.bins, dtype=bool)
    for footing in footings:
        held[footing.bins] = True
    if np.count_nonzero(held) < axis.bins:
        loads = _bridge(piece, held, loads.copy(), ledger, structure, supported)
    for footing in footings:
        part = loads[footing.bins]
        start, end = footing.bins.start * axis.step, footing.bins.stop * axis.step
        if footing.on is None:
            ledger.to_ground += part.sum(axis=0)
            ledger.grounded.line(piece, footing.bins, part)
        elif isinstance(footing.on, Floor):
            for at, load in _points(piece, footing.bins, loads):
                ledger.point(piece, footing.on, at, load)
        else:
            ends = [footing.on.axis.locate(axis.at(s))[0] for s in (start, end)]
            ledger.line(piece, footing.on, moved(part, footing.on.axis, *ends))


def _points(piece: Piece, bins: slice, loads: Floats) -> Iterator[tuple[Point, Floats]]:
    count, step = bins.stop - bins.start, piece.axis.step
    parts = max(1, min(count, round(count * step / tol.POINT_SPACING + tol.TIE)))
    sums = moved(loads[bins], piece.axis.part(0.0, parts * tol.BIN), 0.0, parts * tol.BIN)
    for number, load in enumerate(sums):
        if load.any():
            yield piece.axis.at((bins.start + count * (number + 0.5) / parts) * step), load


def _bridge(
    piece: Piece,
    held: NDArray[np.bool_],
    loads: Floats,
    ledger: Ledger,
    structure: Structure,
    supported: set[Floor],
) -> Floats:
    """Move the load of stretches with nothing below to their ends."""
    axis, account = piece.axis, ledger.wall(piece)
    reach = max(1, steady(tol.WALL_END_SPREAD / axis.step))
    for start, end in axis.intervals(~held):
        bins = axis.slice(start, end)
        part = loads[bins].copy()
        if not (part > tol.NIL).any():
            continue
        loads[bins] = 0.0
        before = np.flatnonzero(held[: bins.start])[-reach:]
        after = np.flatnonzero(held[bins.stop :])[:reach] + bins.stop
        ends = [
            inner if len(inner) else _end_support(piece, station, ledger, structure)
            for inner, station in ((before, 0.0), (after, axis.length))
        ]
        longest = (
            max(tol.LONGEST_OVERHANG, 2 * (piece.top - piece.foot))
            if piece.wall.material.kind == "concrete"
            else tol.LONGEST_OVERHANG
        )
        present = [side is not None for side in ends]
        if not all(present) and not (any(present) and end - start <= longest):
            _let_go(piece, bins, part, ledger, structure, supported)
            continue
        hanging = sum(overlap((start, end), (pier.start, pier.end)) for pier in piece.piers)
        account.spanning |= hanging > min(0.5 * axis.length, 2 * tol.LONGEST_OVERHANG)
        rising = (np.arange(len(part)) + 0.5) / len(part)
        for side, shares, station in zip(ends, (1 - rising, rising), (0.0, axis.length), strict=True):
            load = shares @ part if all(present) else part.sum(axis=0)
            if isinstance(side, np.ndarray):
                loads[side] += load / len(side)
            elif side is not None:
                ledger.point(piece, side, axis.at(station), load)
    return loads


def _end_support(
    piece: Piece, station: float, ledger: Ledger, structure: Structure
) -> Piece | Column | Beam | None:
    """A wall or a column at the end of a piece, or under it."""
    found = abutment(piece, station, structure.column_index, spanning=True)
    if found is not None and not ledger.rests_on(found, piece):
        return found
    point, z = shapely.Point(piece.axis.at(station)), piece.bottom
    below: list[Piece | Column | Beam] = [
        *structure.column_index.near(point, tol.CORNER, z - tol.ON_FINISHES, z - tol.UNDER_FOOT),
        *(
            p
            for p in structure.piece_index.near(point, tol.CORNER, z - tol.ON_FINISHES, z - tol.UNDER_FOOT)
            if ledger.bears(p.wall) or not ledger.bears(piece.wall)
        ),
        *(
            b
            for b in structure.beam_index.near(point, tol.CORNER, z - tol.ON_FINISHES, z)
            if is_held(b) and not any(x.on is piece for x in b.bearings)
        ),
    ]
    below = [member for member in below if not ledger.rests_on(member, piece)]
    return min(below, key=lambda member: steady(member.band.distance(point), 2), default=None)


def _let_go(
    piece: Piece, bins: slice, part: Floats, ledger: Ledger, structure: Structure, supported: set[Floor]
) -> None:
    """Cladding hangs on the wall behind it and a partition drops on the floor; a bearing wall is lost."""
    axis = piece.axis
    if ledger.bears(piece.wall) and ledger.wall(piece).origins:
        ledger.wall(piece).adrift = True
        line = shapely.LineString([axis.at(bins.start * axis.step), axis.at(bins.stop * axis.step)])
        unsupported.lose(piece, line, piece.bottom, part.sum(axis=0), ledger, structure)
        return
    ledger.wall(piece).spanning = True
    whole = np.zeros((axis.bins, part.shape[1]))
    whole[bins] = part
    hosts = [
        other
        for other, _ in backing(piece, tol.LINING)
        if ledger.bears(other.wall) and other.foot < piece.top and not ledger.rests_on(other, piece)
    ]
    for at, load in _points(piece, bins, whole):
        if hosts and not ledger.bears(piece.wall):
            ledger.point(
                piece,
                min(hosts, key=lambda p: steady(p.band.distance(shapely.Point(at)), 2)),
                at,
                load,
                tol.POINT_SPACING,
            )
        else:
            unsupported.drop(piece, (*at, piece.bottom), load, ledger, structure, supported)


def pass_facing(piece: Piece, loads: Floats, ledger: Ledger, facing: dict[Piece, Floats]) -> Floats | None:
    """A facing leaf stands on the one below, unless a slab is in the way. Returns what joins the foot."""
    made = piece.build_up
    leaf = piece.axis.part(0.0, piece.axis.length, made.facing_offset - made.offset)
    on_slab = any(
        c.floor.outline.contains(shapely.Point(leaf.at((c.start + c.end) / 2))) for c in piece.stands_on
    )
    lower = max(piece.below, key=lambda stack: stack.end - stack.start, default=None)
    if on_slab or lower is None or not lower.piece.build_up.facing.heavy or ledger.wall(lower.piece).visits:
        return loads
    ends = [lower.piece.axis.locate(piece.axis.at(s))[0] for s in (0.0, piece.axis.length)]
    facing[lower.piece] = facing.get(lower.piece, 0.0) + moved(loads, lower.piece.axis, *ends)
    return None


def facing_weight(piece: Piece) -> Floats:
    return np.outer(piece.solid * piece.axis.step, dead(Weight(0.0, piece.build_up.facing.heavy)))
