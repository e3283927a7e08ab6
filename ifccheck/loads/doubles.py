"""Gives walls that stand in each other's place the load of both, once all load is down."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ifccheck.building.members import Piece, Stack
from ifccheck.building.plan import Interval, overlap
from ifccheck.core.model import Floats
from ifccheck.core.rounding import steady
from ifccheck.loads.ledger import Ledger


def mirror_doubles(pieces: Sequence[Piece], ledger: Ledger) -> None:
    pairs = [(piece, stack) for piece in pieces for stack in piece.doubles]
    for piece, stack in pairs:
        _hand_over(piece, stack.piece, (stack.start, stack.end), ledger, instead=False)
    for piece, stack in pairs:
        _hand_over(stack.piece, piece, _there(piece, stack.piece, stack), ledger, instead=True)


def _there(source: Piece, target: Piece, stretch: Stack | Interval) -> Interval:
    ends = stretch[1:3] if isinstance(stretch, Stack) else stretch
    start, end = sorted(target.axis.locate(source.axis.at(station))[0] for station in ends)
    return start, end


def _hand_over(source: Piece, target: Piece, stretch: Interval, ledger: Ledger, instead: bool) -> None:
    """The loads on a stretch of `source` go onto `target`: besides its own there, or instead of them."""
    giver, taker = ledger.wall(source), ledger.wall(target)
    where = target.axis.slice(*_there(source, target, stretch))
    within = source.axis.slice(*stretch)
    stations = source.axis.local(target.axis.points(target.axis.stations()[where]))[:, 0]
    bins = np.clip((stations / source.axis.step).astype(int), within.start, within.stop - 1)

    def laid(given: Floats | float, own: Floats | float, row: tuple[int, ...]) -> Floats:
        found: Floats = own + np.zeros((target.axis.bins, *row))
        more = (given + np.zeros((source.axis.bins, *row)))[bins] * (target.axis.step / source.axis.step)
        found[where] = more if instead else found[where] + more
        return found

    channels = ledger.applied.shape
    taker.slab, taker.above = laid(giver.slab, taker.slab, channels), laid(giver.above, taker.above, channels)
    taker.seated = laid(giver.seated, taker.seated, channels)
    taker.slab_least = laid(giver.slab_least, taker.slab_least, ())
    taker.inherit(giver.assumptions, giver.psi_0)
    taker.light_floors |= giver.light_floors
    for seat in giver.seats.values():
        if stretch[0] <= seat.station <= stretch[1]:
            station = target.axis.locate(source.axis.at(seat.station))[0]
            key = (seat.source.id, steady(station, 2))
            own = 0.0 if instead or key not in taker.seats else taker.seats[key].load
            taker.seats[key] = replace(seat, station=station, load=seat.load + own)
    if not instead:
        return
    turned = source.axis.ux * target.axis.ux + source.axis.uy * target.axis.uy < 0
    for bay in giver.bays:
        if overlap((bay.start, bay.end), stretch):
            start, end = _there(source, target, (bay.start, bay.end))
            span = replace(bay.span, side=-bay.span.side) if turned else bay.span
            taker.bays.append(bay._replace(start=start, end=end, left=bay.left != turned, span=span))
    if not taker.origins:
        share = (stretch[1] - stretch[0]) / source.axis.length
        taker.origins = {element: load * share for element, load in giver.origins.items()}
