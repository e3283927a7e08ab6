"""Finds the floors that are missing between two storeys."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import shapely

from ifccheck.building import tolerances as tol
from ifccheck.building.absent import slabs
from ifccheck.building.element_inputs import ElementInputs
from ifccheck.building.members import Floor, Piece, Structure


class AbsentFloor(NamedTuple):
    floor: Floor
    holds: bool  # the walls that pass it; not where they may as well be those of a tall room


def floors_between(structure: Structure, inputs: ElementInputs) -> Iterator[AbsentFloor]:
    levels = []
    for starting in _by_level(_unfloored(structure)):
        levels.append(level := min(piece.bottom for piece in starting))
        hovering = [piece for piece in starting if _hovers(piece, structure)]
        if hovering or _is_storey(level, structure):
            for floor in _floors_at(level, starting, hovering, structure, inputs):
                yield AbsentFloor(floor, holds=True)
    # Walls may also run through a declared storey that has no floor at all.
    for storey in structure.storeys:
        level = storey.elevation
        if any(abs(level - other) < tol.STOREY_HIGH for other in levels) or structure.floor_index.reaches(
            level - tol.OTHER_STOREY, level + tol.OTHER_STOREY
        ):
            continue
        passing = [
            piece
            for piece in structure.pieces
            if piece.foot + tol.STOREY_HIGH <= level <= piece.top - tol.STOREY_HIGH and _counts(piece)
        ]
        if passing:
            levels.append(level)
            holds = not structure.floor_index.reaches(level, float("inf"))
            yield from (
                AbsentFloor(floor, holds) for floor in _floors_at(level, passing, [], structure, inputs)
            )


def _counts(piece: Piece) -> bool:
    return piece.wall.role != "non_bearing" or not slabs.is_cladding(piece)


def _unfloored(structure: Structure) -> list[Piece]:
    """The storey-high walls that start above the lowest storey, with no floor near their foot."""
    found = [
        piece
        for piece in structure.pieces
        if not piece.stands_on
        and piece.bottom >= structure.lowest + tol.PARAPET
        and _summit(piece) - piece.bottom >= tol.PARAPET
        and _counts(piece)
    ]
    near = structure.floor_index.near_each(
        [piece.band for piece in found],
        tol.BESIDE_WALL,
        [piece.bottom - tol.LINK_HEIGHT for piece in found],
        [piece.bottom + tol.FLOOR_ZONE for piece in found],
    )
    return [piece for piece, floors in zip(found, near, strict=True) if all(f.pitched for f in floors)]


def _summit(piece: Piece) -> float:
    """The top of a wall, or of the one on it where it is a plinth."""
    plinth = not piece.carries and piece.top - piece.bottom < tol.PARAPET
    return max([piece.top, *(stack.piece.top for stack in piece.above if plinth and not piece.below)])


def _by_level(pieces: Sequence[Piece]) -> list[list[Piece]]:
    groups: list[list[Piece]] = []
    for piece in sorted(pieces, key=lambda piece: piece.bottom):
        if groups and piece.bottom - groups[-1][0].bottom <= tol.OTHER_STOREY:
            groups[-1].append(piece)
        else:
            groups.append([piece])
    return groups


def _is_storey(level: float, structure: Structure) -> bool:
    return any(abs(storey.elevation - level) <= tol.FLOOR_ZONE for storey in structure.storeys)


def _hovers(piece: Piece, structure: Structure) -> bool:
    """There is only air between it and a wall, a slab's depth below."""
    low = piece.bottom - tol.DEEPEST_SLAB
    return (
        not piece.below
        and not structure.beam_index.near(piece.band, 0.0, low, piece.bottom)
        and any(
            other.top < piece.bottom and not other.carries and other.wall.role != "non_bearing"
            for other in structure.piece_index.near(piece.band, 0.0, low, low)
        )
    )


def _floors_at(
    level: float, evidence: list[Piece], hovering: list[Piece], structure: Structure, inputs: ElementInputs
) -> Iterator[Floor]:
    keys = slabs.stated(structure, inputs, level)
    if keys and keys.slab == "none":
        return
    where, reach = slabs.plan_of(evidence), level - tol.DEEPEST_SLAB
    under = [
        piece
        for piece in _joining(structure.piece_index.near(where, tol.FARTHEST, reach, reach), reach)
        if slabs.base(piece) <= level - tol.PARAPET and _counts(piece)
    ]
    bare = [
        piece
        for piece in under
        if piece.wall.role != "non_bearing"
        and not any(abs(c.level - level) < tol.OTHER_STOREY and not c.floor.pitched for c in piece.carries)
    ]
    if bare and all(piece.wall.has_given_load for piece in bare):
        return
    columns = structure.column_index.near(where, tol.FARTHEST, reach, reach)
    whole = slabs.enclosed(bare, under, columns)
    real = structure.floor_index.near(whole, 0.0, level - tol.OTHER_STOREY, level + tol.OTHER_STOREY)
    real = [floor for floor in real if not floor.pitched]
    parts = slabs.open_parts(whole, real)
    # Beside a real floor, an area with none is a void, unless walls hover around it.
    floorless = sum(part.area for part in parts) > (1 - tol.FLOORED) * whole.area
    for part in parts:
        if not (part.dwithin(where, tol.NEAR) if floorless else slabs.is_bounded_by(part, hovering)):
            continue
        depth = (keys and keys.thickness) or slabs.USUAL_DEPTH
        tops = [p.top for p in bare if p.top < level - 2 * tol.GAP and shapely.intersects(p.band, part)]
        low = min(tops, default=level - depth)
        yield slabs.assumed_floor(part, low, inputs, keys, gap=level - low)


def _joining(pieces: list[Piece], z: float) -> list[Piece]:
    """These, and all at that height that they are joined with."""
    seen = set(pieces)
    for piece in pieces:
        more = [other for other in piece.neighbours if other not in seen and other.bottom <= z <= other.top]
        seen.update(more)
        pieces += more
    return pieces
