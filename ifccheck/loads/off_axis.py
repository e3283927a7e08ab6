"""The parts of a pier's load that act beside the wall's axis. Side +1 is the left of the axis."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ifccheck.building import tolerances as tol
from ifccheck.building.members import Piece
from ifccheck.building.plan import Interval, overlap
from ifccheck.core.case import Load, OffAxisLoad
from ifccheck.core.rounding import steady
from ifccheck.loads.ledger import Ledger, Seat


def seat_eccentricity(piece: Piece, seat: Seat) -> float:
    """A seat lies within the wall, however its beam is drawn."""
    e = min(abs(seat.offset), (piece.thickness - seat.depth) / 2)
    return steady(math.copysign(e, seat.offset), 4) if e > tol.SLIVER else 0.0


def of_seats(piece: Piece, seats: Sequence[tuple[Seat, Load]]) -> list[OffAxisLoad]:
    """Each seat comes with its line load at mid-height. Those count that reach the most eccentric place."""
    each = [
        (seat, OffAxisLoad(line, e, seat=True, assumed=abs(seat.offset) > abs(e) + tol.SLIVER))
        for seat, line in seats
        if (e := seat_eccentricity(piece, seat))
    ]
    groups = (
        [load for other, load in each if abs(other.station - seat.station) <= other.spread / 2]
        for seat, _ in each
    )
    return max(
        groups, key=lambda group: steady(sum((o.load.g + o.load.q) * abs(o.e) for o in group), 3), default=[]
    )


def of_wall_above(piece: Piece, reach: Interval, ledger: Ledger) -> float:
    """The lever of all that comes from above. A wall that overhangs far rests on the slab with the rest."""
    found = []
    for stack in piece.above:
        offset, along = piece.axis.shadow(stack.piece.axis)[2], overlap((stack.start, stack.end), reach)
        e = min(abs(offset), max(piece.thickness / 3, (piece.thickness - stack.depth) / 2))
        # The end of the next wall in line reaches a little over this one.
        if (
            e > tol.SLIVER
            and along > min(tol.WALL_JOINT, (reach[1] - reach[0]) / 2)
            and ledger.bears(stack.piece.wall)
        ):
            found.append((steady(e * along, 4), steady(math.copysign(e, offset), 4)))
    return max(found)[1] if found else 0.0
