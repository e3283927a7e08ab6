"""Splits a wall at its openings into piers."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import shapely

from ifccheck.building import tolerances as tol
from ifccheck.building.contacts import touches
from ifccheck.building.members import Column, Piece, PierPlace
from ifccheck.building.plan import Index, Interval, Strip, gaps, merged, overlap
from ifccheck.codes.masonry.general import LEAST_AREA
from ifccheck.core.rounding import steady


def find_piers(pieces: Sequence[Piece], columns: Index[Column]) -> None:
    for piece in pieces:
        piece.piers = _piers(piece)
    drawn = {piece: piece.piers for piece in pieces}
    for piece in pieces:
        if piece.top - piece.foot < tol.PARAPET and (piece.above or piece.below):
            piece.piers = _in_step(piece, drawn) or piece.piers
    for piece in pieces:
        if piece.wall.role != "non_bearing" and any(_is_sliver(piece, pier) for pier in piece.piers):
            _drop_slivers(piece, columns)


def _in_step(piece: Piece, drawn: dict[Piece, list[PierPlace]]) -> list[PierPlace]:
    """A plinth or a top course is a part of the wall that it is stacked with, and has its openings."""
    stacks = [*(() if piece.carries else piece.above), *(() if piece.stands_on else piece.below)]
    openings: list[Interval] = []
    for other in {stack.piece: None for stack in stacks}:
        floor_between = other.stands_on if other.bottom > piece.bottom else other.carries
        if (
            other.top - other.foot > piece.top - piece.foot
            and other.wall.role != "non_bearing"
            and other.wall.material.is_massive
            and not floor_between
        ):
            for gap in gaps(((pier.start, pier.end) for pier in drawn[other]), 0.0, other.axis.length):
                start, end = sorted(piece.axis.locate(other.axis.at(station))[0] for station in gap)
                openings.append((start, end))
    return [
        replace(pier, start=start, end=end)
        for pier in piece.piers
        for start, end in gaps(openings, pier.start, pier.end)
        if (end - start) * piece.thickness >= LEAST_AREA
    ]


def abutment(
    piece: Piece, station: float, columns: Index[Column], spanning: bool = False
) -> Piece | Column | None:
    """The wall or column at one end of a piece that can take a lintel, or all of a `spanning` piece."""
    point = piece.axis.at(station)
    for column in columns.near(
        shapely.Point(point),
        piece.thickness / 2 + tol.SLACK,
        piece.top - tol.BELOW_HEAD,
        piece.top - tol.BELOW_HEAD,
    ):
        return column
    best: tuple[float, Piece] | None = None
    for other in piece.neighbours:
        if (
            other.wall.role == "non_bearing"
            or other.foot > piece.foot + (-tol.SAME_LEVEL if spanning else tol.SAME_FOOT)
            or not touches(piece, station, other)
        ):
            continue
        there = other.axis.locate(point)[0]
        reach = (there - piece.thickness, there + piece.thickness)
        for pier in other.piers:
            solid = overlap((pier.start, pier.end), reach) > 0 and not _is_sliver(other, pier)
            if (
                solid
                and pier.top > piece.top - tol.OTHER_STOREY
                and (best is None or pier.length > best[0] + tol.MM)
            ):
                best = (pier.length, other)
    return best[1] if best else None


def _is_sliver(piece: Piece, pier: PierPlace) -> bool:
    return pier.length * piece.thickness < LEAST_AREA - tol.NIL


def _drop_slivers(piece: Piece, columns: Index[Column]) -> None:
    """A lintel runs on over a mullion, and rests on the wall across where the jamb is only a stub."""
    kept = []
    for pier in piece.piers:
        ends = [s for s in (0.0, piece.axis.length) if pier.start - tol.FLUSH <= s <= pier.end + tol.FLUSH]
        needed = not any(abutment(piece, s, columns) for s in ends) if ends else False
        if not _is_sliver(piece, pier) or (needed and pier.length > tol.FLUSH):
            kept.append(pier)
    if kept or any(abutment(piece, s, columns) for s in (0.0, piece.axis.length)):
        piece.piers = kept


def _piers(piece: Piece) -> list[PierPlace]:
    head = min(piece.top, max((contact.level for contact in piece.carries), default=piece.top))
    solid, holes = [], []
    full = [strip for strip in piece.strips if not _is_parapet(strip, piece)]
    found = [(strip, _voids(strip, piece, min(max(strip.top), head))) for strip in full]
    for strip, voids in found:
        if not voids or _is_lintel_pocket(strip, voids, found):
            solid.append(strip)
        elif all(high - low <= tol.SLEEVE + tol.HAIR for low, high in voids):
            holes.append(strip)
    sleeves = [hole for hole in merged(s[:2] for s in holes) if hole[1] - hole[0] <= tol.SLEEVE + tol.HAIR]
    solid += [strip for strip in holes if any(overlap(strip[:2], sleeve) > 0 for sleeve in sleeves)]
    piers: list[PierPlace] = []
    before = None
    for strip in sorted(solid):
        joins = (
            before and strip.start - before.end < tol.MM and abs(strip.top[0] - before.top[1]) < tol.PIER_STEP
        )
        if joins:
            piers[-1].end, piers[-1].top = strip.end, max(piers[-1].top, *strip.top)
        else:
            piers.append(PierPlace(strip.start, strip.end, max(strip.top)))
        before = strip
    lost = [sum(overlap(hole, (pier.start, pier.end)) for hole in sleeves) for pier in piers]
    return [
        _weakened(piece, pier, width, head)
        for pier, width in zip(piers, lost, strict=True)
        if pier.length - width > tol.MM
    ]


def _is_lintel_pocket(
    strip: Strip, voids: list[Interval], others: Sequence[tuple[Strip, list[Interval]]]
) -> bool:
    """A notch beside the head of an opening is left for the lintel, whose end fills it."""
    (low, high), width = voids[0], strip.end - strip.start
    if len(voids) > 1 or max(width, high - low) > tol.LONGEST_SEAT + tol.HAIR:
        return False
    return any(
        abs(head - high) < tol.FLUSH and sill < low - tol.SLEEVE
        for other, openings in others
        if min(abs(other.start - strip.end), abs(other.end - strip.start)) < tol.MM
        for sill, head in openings
    )


def _is_parapet(strip: Strip, piece: Piece) -> bool:
    """Under a window that reaches the slab, the wall stops short and nothing rests on it."""
    top = max(strip.top)
    if top <= piece.foot + tol.FLUSH:
        return True
    if top > piece.top - tol.PIER_STEP or abs(strip.top[0] - strip.top[1]) > tol.SLIVER:
        return False
    resting = [(c.start, c.end) for c in piece.carries if c.depth and c.level > top - tol.PIER_STEP]
    resting += [(stack.start, stack.end) for stack in piece.above]
    return not any(
        overlap(strip[:2], stretch) > min(tol.LEAST_OVERLAP, (strip.end - strip.start) / 2)
        for stretch in resting
    )


def _voids(strip: Strip, piece: Piece, head: float) -> list[Interval]:
    """The gaps in a strip between the wall's foot and its head."""
    edges = [piece.foot, *(z for part in strip.filled for z in part)]
    found = [
        (max(low, piece.foot), min(high, head)) for low, high in zip(edges[::2], edges[1::2], strict=False)
    ]
    # A foot that steps up rests on something of its own.
    rests = any(
        overlap(strip[:2], (on.start, on.end)) > 0.5 * (strip.end - strip.start) for on in piece.below
    )
    first_gap = found[0][1] - found[0][0]
    skip = 1 if first_gap <= tol.RAFTERS - tol.GAP or rests else 0
    return [(low, high) for low, high in found[skip:] if high - low > tol.FLUSH]


def _weakened(piece: Piece, pier: PierPlace, lost: float, head: float) -> PierPlace:
    for recess in piece.recesses:
        width = overlap(recess.stations, (pier.start, pier.end))
        if width and overlap(recess.heights, (piece.foot + tol.FLUSH, head - tol.FLUSH)) > 0:
            if width > min(0.5 * pier.length, tol.LONGEST_UPRIGHT_CHASE):
                pier.chase_depth = max(pier.chase_depth, steady(recess.depth, 3))
            else:
                lost += width * recess.depth / piece.thickness
    pier.net = max(tol.LEAST_NET, 1 - lost / pier.length)
    return pier
