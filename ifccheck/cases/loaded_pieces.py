"""Whether a wall has anything to bear, and whether the model shows enough to check it."""

from __future__ import annotations

from dataclasses import dataclass, field

from ifccheck.building import tolerances as tol
from ifccheck.building.contacts import touches
from ifccheck.building.members import Piece, Wall
from ifccheck.cases import reasons
from ifccheck.codes.masonry.general import LEAST_AREA
from ifccheck.core.outcome import Reason
from ifccheck.core.text import Text
from ifccheck.loads.takedown import Takedown
from ifccheck.loads.vectors import G, Q


@dataclass(slots=True)
class LoadedPieces:
    loaded: list[Piece] = field(default_factory=list)
    blockers: list[Reason] = field(default_factory=list)
    conditions: list[Reason] = field(default_factory=list)
    why_not_bearing: Text | None = None
    notes: list[Text] = field(default_factory=list)


def loaded_pieces(wall: Wall, takedown: Takedown) -> LoadedPieces:
    ledger = takedown.ledger
    found = LoadedPieces()
    if not ledger.bears(wall):
        found.why_not_bearing = wall.why_not_bearing
        filled = [piece for piece in wall.pieces if piece.fill_height()]
        found.loaded += [piece for piece in filled if _is_stem(piece, takedown)]
        found.blockers += [reasons.RETAINING] * (len(filled) > len(found.loaded))
        return found
    found.why_not_bearing = reasons.CARRIES_NOTHING
    keys = wall.keys
    given = _has_any_given_load(wall)
    concrete = wall.material.kind == "concrete"
    only_lintels = False  # some piece is all opening
    for piece in wall.pieces:
        account = ledger.wall(piece)
        carries = given or any(load[G] + load[Q] > tol.LEAST_LOAD for load in account.origins.values())
        carries |= any(contact.floor.role != "ground" for contact in piece.carries)
        found.blockers += [reasons.CIRCULAR] * account.circular
        found.conditions += [reasons.ADRIFT] * (account.adrift and not keys.carried)
        carries |= piece.roofless and not account.spanning
        if _is_stem(piece, takedown):
            found.loaded.append(piece)
        elif piece.fill_height() and not piece.carries and not given and not _is_held(piece):
            found.blockers.append(reasons.RETAINING)
        elif not carries and not piece.fill_height():
            continue
        elif (
            not piece.piers
            and piece.elevation.area / (piece.top - piece.bottom) * piece.thickness < LEAST_AREA
        ):
            found.why_not_bearing = reasons.TOO_SMALL
        elif not piece.piers:
            only_lintels = True
        else:
            found.loaded.append(piece)
            # The concrete check has a condition of its own for a wall with none below.
            if account.spanning and not concrete:
                found.conditions += [] if keys.carried else [reasons.ON_LINTEL]
            elif not concrete and lacks_wall_below(piece, takedown) and reasons.ON_SLAB not in found.notes:
                found.notes.append(reasons.ON_SLAB)
    if only_lintels and not found.loaded:
        found.blockers.append(reasons.DEEP_BEAM if concrete else reasons.LINTEL)
    elif only_lintels and not keys.carried:
        found.conditions.append(reasons.ON_LINTEL)
    if wall.role == "doubtful":
        found.notes.append(reasons.MAY_BE_PARTITION)
    found.blockers = list(dict.fromkeys(found.blockers))
    return found


def _has_any_given_load(wall: Wall) -> bool:
    keys = wall.keys
    return any(load is not None for load in (keys.g_k, keys.extra_g_k, keys.q_k, keys.extra_q_k))


def is_free_standing(piece: Piece) -> bool:
    """A concrete stem with fill against it. One with a wall on it would take that wall's wind too."""
    bare = not (piece.carries or piece.above or _has_any_given_load(piece.wall))
    return piece.wall.material.kind == "concrete" and bare and piece.fill_height() > 0


def _is_stem(piece: Piece, takedown: Takedown) -> bool:
    return is_free_standing(piece) and bool(piece.piers) and not takedown.ledger.wall(piece).spanning


def lacks_wall_below(piece: Piece, takedown: Takedown) -> bool:
    account = takedown.ledger.wall(piece)
    return account.spanning or account.on_slab > 0.5 * piece.axis.length


def _is_held(piece: Piece) -> bool:
    """By the wall above it, or by walls under a slab at both its ends, which a ring beam can span between."""
    held = [other for other in piece.neighbours if other.carries and other.wall.role == "bearing"]
    return any(stack.piece.carries or stack.piece.above for stack in piece.above) or all(
        any(touches(piece, end, other) for other in held) for end in (0.0, piece.axis.length)
    )
