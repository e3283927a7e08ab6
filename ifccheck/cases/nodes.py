"""How a pier is held at its top and its foot, and how high it stands between them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise

import numpy as np
import shapely

from ifccheck.building import tolerances as tol
from ifccheck.building.contacts import touches
from ifccheck.building.members import Contact, Piece, PierPlace, Stack
from ifccheck.building.plan import Interval, gaps, merged, overlap
from ifccheck.codes.masonry.simplified import b_max
from ifccheck.core.case import Node, Restraint, Span, SupportKind
from ifccheck.core.rounding import sparing, steady
from ifccheck.loads.ledger import Bay
from ifccheck.loads.takedown import Takedown
from ifccheck.loads.vectors import G, Q

_DEEPEST_CHAIN = 12


def top_node(piece: Piece, pier: PierPlace, reach: Interval, takedown: Takedown) -> tuple[Node, float]:
    """The node, and the Z at which the wall is held. `reach` is the pier with its openings."""
    contacts = _holding(piece, pier.top, reach)
    level, restraint = _head(piece, pier.top, reach, takedown, 0)
    clamping = [c for c in contacts if c.floor.is_concrete and not c.floor.guessed]
    on_pier = merged((c.start, c.end) for c in clamping if c.depth > tol.FLUSH)
    if sum(overlap(part, (pier.start, pier.end)) for part in on_pier) >= tol.MOST * pier.length:
        restraint = "slab"  # whatever lies beside it, such as windows up to the ceiling
    bays = _within(takedown.ledger.wall(piece).bays, reach)
    spans, both = _spans(bays, (pier.start, pier.end))
    upper = _most(
        s for s in piece.above if takedown.ledger.bears(s.piece.wall) and _is_loaded(s.piece, takedown)
    )
    storey = {stack.piece for stack in piece.above if _is_loaded(stack.piece, takedown)}
    covered = (
        sum(overlap(piece.axis.shadow(other.axis)[:2], reach) for other in storey) > (reach[1] - reach[0]) / 2
    )
    floors = {contact.floor for contact in contacts if contact.floor.role != "ground"}
    floors |= {bay.floor for bay in bays}
    support: SupportKind
    if both:
        support = "intermediate"
    elif not any(floor.is_concrete or (covered and not floor.pitched) for floor in floors):
        support = "centred"  # rafters sit on a wall plate
    else:
        support = "end" if covered else "roof"
    bearing = [
        c for c in contacts if c.floor.role != "ground" and (c.floor.is_concrete or not c.floor.pitched)
    ]
    depth, assumed = _depth(piece, bearing, reach)
    if not bearing and upper and not upper.piece.stands_on:
        depth = upper.depth
    return Node(support, depth, spans, restraint, _other(upper), assumed), level


def foot_node(piece: Piece, pier: PierPlace, takedown: Takedown) -> tuple[Node, float]:
    stretch = (pier.start, pier.end)
    contacts = [c for c in piece.stands_on if overlap((c.start, c.end), stretch) > 0] or piece.stands_on
    stacks = [s for s in piece.below if takedown.ledger.bears(s.piece.wall)]
    lower = _most(s for s in stacks if overlap((s.start, s.end), stretch) > 0)
    slabs = [contact for contact in contacts if contact.floor.role == "floor"]
    if not slabs:
        # A wall that a ground slab hardly reaches has a foundation of its own.
        on_ground = [contact for contact in contacts if contact.depth >= piece.thickness / 2]
        depth = lower.depth if lower else _depth(piece, on_ground, stretch)[0]
        support: SupportKind = "centred" if lower and not contacts else "ground"
        return Node(support, sparing(depth, 4), other_wall=_other(lower)), _base(piece, takedown, 0)
    depth, assumed = _depth(piece, slabs, stretch)
    restraint: Restraint = (
        "slab" if all(c.floor.is_concrete and not c.floor.guessed for c in slabs) else "ring_beam"
    )
    if lower and lower.depth >= 2 / 3 * min(piece.thickness, lower.piece.thickness):
        there = sorted(lower.piece.axis.locate(piece.axis.at(s))[0] for s in stretch)
        below = (there[0], there[1])
        spans, both = _spans(_within(takedown.ledger.wall(lower.piece).bays, below), below)
        if piece.axis.ux * lower.piece.axis.ux + piece.axis.uy * lower.piece.axis.uy < 0:
            spans = tuple(span.mirrored() for span in spans)
        support = "intermediate" if both else "end"
        return Node(support, depth, spans, restraint, _other(lower), assumed), piece.foot
    # With no wall below, the slab runs on under it or ends there; its panel's span is the safe one.
    layout = takedown.layouts[slabs[0].floor]
    middle = (pier.start + pier.end) / 2
    sides = [
        piece.axis.at(middle, n)
        for n in (piece.faces[0] - tol.PAST_SLAB_EDGE, piece.faces[1] + tol.PAST_SLAB_EDGE)
    ]
    inside = [side for side in sides if shapely.contains_xy(slabs[0].floor.outline, *side)]
    spans = ()
    if len(inside) == 1 and layout.fields:
        (field,) = layout.fields_at(np.array(inside))
        load = field.loads.loads[0]
        longest = max((share.span for share in field.shares), default=0.0)
        spans = (
            Span(
                longest,
                steady(slabs[0].floor.thickness, 3),
                steady(float(load[G]), 3),
                steady(float(load[Q]), 3),
                side=1 if inside[0] is sides[1] else -1,
            ),
        )
    return Node("end" if spans else "centred", depth, spans, restraint, None, assumed), piece.foot


def imposed_load(piece: Piece, takedown: Takedown) -> float:
    """The greatest q_k on the slabs at its top and foot, whether or not they span onto it."""
    ledger, found = takedown.ledger, [0.0]
    below = [bay for stack in piece.below for bay in ledger.wall(stack.piece).bays]
    for bays, contacts in ((ledger.wall(piece).bays, piece.carries), (below, piece.stands_on)):
        found += [bay.imposed for bay in bays]
        for contact in () if bays else contacts:
            if layout := takedown.layouts.get(contact.floor):
                middle = (contact.start + contact.end) / 2
                sides = [piece.axis.at(middle, side * tol.INSIDE_ROOM) for side in (-1, 1)]
                found += [field.loads.imposed for field in layout.fields_at(np.array(sides))]
    return max(found)


def _is_loaded(piece: Piece, takedown: Takedown) -> bool:
    """A parapet does not clamp a roof slab as a storey does."""
    return bool(takedown.ledger.wall(piece).origins or piece.roofless) and takedown.ledger.bears(piece.wall)


def _holding(piece: Piece, top: float, reach: Interval) -> list[Contact]:
    return [
        contact
        for contact in piece.carries
        if overlap((contact.start, contact.end), reach) > 0
        and (contact.floor.pitched or contact.level > top - contact.floor.thickness - tol.PIER_STEP)
    ]


def _head(
    piece: Piece, top: float, reach: Interval, takedown: Takedown, depth: int
) -> tuple[float, Restraint]:
    """Without a floor on it, a wall stands free up to whatever holds the wall above."""
    contacts = _holding(piece, top, (0.0, piece.axis.length))
    upper = _most(stack for stack in piece.above if _is_loaded(stack.piece, takedown))
    if not contacts and _spans_sideways(piece, takedown):
        return top, "ring_beam"
    if not contacts and not piece.ring_beam and upper and depth < _DEEPEST_CHAIN:
        other = upper.piece
        if any(contact.floor.is_concrete for contact in other.stands_on):
            return top, "ring_beam"
        return _head(other, other.top, (0.0, other.axis.length), takedown, depth + 1)
    near = _holding(piece, top, reach) or contacts
    level = min(top, max((contact.level for contact in near), default=top))
    if near and all(contact.floor.guessed for contact in near):
        return level, "ring_beam"  # it holds, as the wall's condition says, but is not trusted to clamp
    slabs = [(c.start, c.end) for c in contacts if c.floor.is_concrete and not c.floor.guessed]
    unheld = [gap for gap in gaps(slabs, 0.0, piece.axis.length) if overlap(gap, reach) > tol.CORNER]
    longest = max((end - start for start, end in unheld), default=0.0)
    if slabs and longest <= _longest_unheld(piece):
        # Beside a well the slab holds the wall, but does not clamp it.
        return level, "slab" if longest < 0.5 * (reach[1] - reach[0]) else "ring_beam"
    return level, "ring_beam" if piece.ring_beam else "none"


def _longest_unheld(piece: Piece) -> float:
    """The stretch over which a wall spans between what holds it, as between cross walls."""
    return min(tol.LONGEST_UNHELD, b_max(4, piece.thickness))


def _spans_sideways(piece: Piece, takedown: Takedown) -> bool:
    """A shaft's short wall, which no slab touches: cross walls or columns hold it, as a slab does them."""
    if piece.axis.length > _longest_unheld(piece):
        return False
    held = [
        other
        for other in piece.neighbours
        if other.wall.role == "bearing" and piece.axis.sine(other.axis) > tol.ACROSS
        if any(c.floor.is_concrete and abs(c.level - piece.top) < tol.DEEPEST_SLAB for c in other.carries)
    ]

    def is_held(end: float) -> bool:
        if any(touches(piece, end, other) for other in held):
            return True
        point, z = shapely.Point(piece.axis.at(end)), piece.top - tol.BELOW_HEAD
        columns = takedown.structure.column_index.near(point, tol.TOUCH, z, z)
        return any(
            f.is_concrete and abs(f.low - piece.top) < tol.DEEPEST_SLAB for c in columns for f in c.carries
        )

    return is_held(0.0) and is_held(piece.axis.length)


def _base(piece: Piece, takedown: Takedown, depth: int) -> float:
    lower = _most(stack for stack in piece.below if takedown.ledger.bears(stack.piece.wall))
    if piece.stands_on or lower is None or depth >= _DEEPEST_CHAIN:
        return piece.foot
    other = lower.piece
    if (
        other.ring_beam
        or _spans_sideways(other, takedown)
        or _holding(other, other.top, (0.0, other.axis.length))
    ):
        return piece.foot
    return _base(other, takedown, depth + 1)


def _most(stacks: Iterable[Stack]) -> Stack | None:
    found = list(stacks)
    if len(found) < 2:
        return found[0] if found else None
    return max(found, key=lambda stack: steady(stack.end - stack.start, 3))


def _other(stack: Stack | None) -> tuple[float, float] | None:
    if stack is None:
        return None
    other = stack.piece
    head = max((contact.level for contact in other.carries), default=other.top)
    return other.thickness, steady(max(tol.LOWEST_WALL, min(head, other.top) - other.foot), 3)


def _within(bays: Sequence[Bay], stretch: Interval) -> list[Bay]:
    least = min(tol.LEAST_BAY, tol.LEAST_BAY_SHARE * (stretch[1] - stretch[0]))
    return [bay for bay in bays if overlap((bay.start, bay.end), stretch) > least]


def _spans(bays: Sequence[Bay], stretch: Interval) -> tuple[tuple[Span, ...], bool]:
    """The longest span on each side, and whether the slab runs on over most of the stretch."""
    spans, covered = [], []
    runs_on = {bay.floor for bay in bays if bay.left} & {bay.floor for bay in bays if not bay.left}
    for left in (False, True):
        side = [bay for bay in bays if bay.left == left]
        if side:
            longest = max((bay.span for bay in side), key=lambda span: (span.length, span.g + span.q))
            spans.append(longest)
            real = merged(
                (bay.start, bay.end)
                for bay in side
                if bay.floor in runs_on and not bay.span.cantilever and bay.span.length >= tol.SHORTEST_SPAN
            )
            covered.append(sum(overlap(part, stretch) for part in real))
    spans.sort(key=lambda span: -span.length)
    both = bool(runs_on) and min(covered) >= tol.BOTH_SIDES * (stretch[1] - stretch[0])
    if len(spans) == 2 and not both and not (runs_on and any(span.cantilever for span in spans)):
        spans = spans[:1]
    return tuple(spans), both


def _depth(piece: Piece, contacts: Sequence[Contact], stretch: Interval) -> tuple[float, bool]:
    """The bearing depth that holds along four fifths of the contact, and whether it had to be assumed."""
    t = piece.thickness
    if len(contacts) == 1 and contacts[0].depth >= t > tol.FLUSH:
        return t, False
    cuts = sorted({min(stretch[1], max(stretch[0], s)) for c in contacts for s in (c.start, c.end)})
    parts = []
    for start, end in pairwise(cuts):
        here = [c for c in contacts if c.start < (start + end) / 2 < c.end]
        if here:
            parts.append((min(t, sum(c.depth for c in here)), end - start))
    if not parts:
        return t, False
    # A slab that touches the face beside a well, and bears elsewhere, is no bearing of depth 0.
    parts = [part for part in parts if part[0] > tol.FLUSH] or parts
    rest = tol.BEARING_EXCEPTION * sum(length for _, length in parts)
    parts.sort()
    depth = next(
        part[0] for part, total in zip(parts, accumulate(p[1] for p in parts), strict=True) if total > rest
    )
    if depth > tol.FLUSH:
        return (t if depth > t - tol.FULL_BEARING else depth), False
    if piece.wall.material.kind != "masonry":
        return t, False
    full = t <= tol.FULLY_COVERED or not any(piece.outside)
    return (t if full else sparing(max(tol.FULLY_COVERED, 2 * t / 3), 3)), True
