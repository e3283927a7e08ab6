"""Finds walls that stand in each other's place. They never share a load: each is checked for all of it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ifccheck.building import tolerances as tol
from ifccheck.building.members import Contact, Piece, Stack
from ifccheck.building.plan import gaps, overlap
from ifccheck.core.rounding import sparing, steady
from ifccheck.core.text import Text

_DOUBLE = Text(
    "The walls “{name}” ({guid}) and “{other}” ({other_guid}) overlap. Each is checked for the whole load.",
    "Die Wände „{name}“ ({guid}) und „{other}“ ({other_guid}) überlappen sich. Jede wird für die ganze Last "
    "nachgewiesen.",
)
_MORE = Text("{count} more pairs of walls overlap.", "{count} weitere Wandpaare überlappen sich.")
_MOST_LISTED = 10


def find_doubles(pieces: Sequence[Piece]) -> list[Text]:
    """Fills in `Piece.doubles`, and returns the warnings."""
    bearing = sorted((piece for piece in pieces if piece.wall.role != "non_bearing"), key=_precedence)
    order = {piece: number for number, piece in enumerate(bearing)}
    for number, piece in enumerate(bearing):
        before = [other for other in piece.neighbours if order.get(other, number) < number]
        for other in sorted(before, key=order.__getitem__):
            for stack in list(_in_its_place(piece, other)):
                piece.doubles.append(stack)
                piece.shared += stack.end - stack.start
                other.shared += stack.end - stack.start
    pairs = list({(p.wall.element, s.piece.wall.element): None for p in bearing for s in p.doubles})
    listed = [
        _DOUBLE(name=a.name, guid=a.guid, other=b.name, other_guid=b.guid) for a, b in pairs[:_MOST_LISTED]
    ]
    return listed + [_MORE(count=len(pairs) - len(listed))] * (len(pairs) > len(listed))


def own_contacts(piece: Piece) -> list[Contact]:
    """The slabs on a wall, without the stretches where another wall in its place takes them."""
    if not piece.doubles:
        return piece.carries
    return [
        contact._replace(start=start, end=end)
        for contact in piece.carries
        for start, end in gaps(
            (s[1:3] for s in piece.doubles if any(c.floor is contact.floor for c in s.piece.carries)),
            contact.start,
            contact.end,
        )
        if end - start > tol.SLACK
    ]


def is_copy(piece: Piece) -> bool:
    """All of it lies in other walls, so it weighs nothing of its own."""
    inside = (s.end - s.start for s in piece.doubles if s.depth > tol.MOST * piece.thickness)
    return sum(inside) > piece.axis.length - tol.LEAST_OVERLAP and all(
        overlap((piece.bottom, piece.top), (s.piece.bottom, s.piece.top))
        > tol.MOST * (piece.top - piece.bottom)
        for s in piece.doubles
    )


def _precedence(piece: Piece) -> tuple[bool, float, float, float]:
    """The one that comes first passes the load on: the surer, then the heavier, then the longer."""
    weight = piece.wall.material.weight.heavy * piece.thickness
    return (
        piece.wall.role != "bearing",
        -steady(weight, 3),
        -steady(piece.axis.length, 3),
        -steady(piece.elevation.area, 3),
    )


def _in_its_place(piece: Piece, other: Piece) -> Iterator[Stack]:
    if other.wall is piece.wall or not piece.axis.is_parallel(other.axis):
        return
    start, end, offset = piece.axis.shadow(other.axis)
    half, other_half = piece.thickness / 2, other.thickness / 2
    depth = overlap((-half, half), (offset - other_half, offset + other_half))
    shared = overlap((piece.bottom, piece.top), (other.bottom, other.top))
    if (
        depth > tol.TOUCH
        and end - start > min(tol.WALL_END, piece.axis.length / 2)
        and shared > tol.DOUBLED * min(piece.top - piece.bottom, other.top - other.bottom)
        and abs(piece.top - other.top) <= tol.DEEPEST_SLAB
    ):
        for first, last in gaps((stack[1:3] for stack in piece.doubles), start, end):
            if last - first > tol.SLACK:
                yield Stack(other, first, last, sparing(depth, 4))
