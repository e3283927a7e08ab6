"""The reactions of the lintels over a wall's openings, and their seats where the model has them."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ifccheck.building import tolerances as tol
from ifccheck.building.members import Beam, Piece, PierPlace
from ifccheck.codes.actions.combinations import GAMMA_G, GAMMA_Q
from ifccheck.core.case import Lintel, Load
from ifccheck.core.rounding import sparing, steady
from ifccheck.loads.governing import figure
from ifccheck.loads.ledger import Seat
from ifccheck.loads.openings import Jamb, Opening
from ifccheck.loads.takedown import Takedown
from ifccheck.loads.vectors import G_SHIFT, G_SURPLUS, Q_SHIFT, Q_SURPLUS, G, Q, blank, column_sums
from ifccheck.loads.wall_path import weight_per_area

_DEEPEST_SEAT = 2.0  # times a lintel's own depth; farther on, it is too limp to press on the wall


def find_lintels(piece: Piece, takedown: Takedown) -> tuple[dict[PierPlace, list[Lintel]], list[Seat]]:
    """By pier, without arching. With them the seats of beams that are these lintels, and so count here."""
    found: dict[PierPlace, list[Lintel]] = defaultdict(list)
    merged: list[Seat] = []
    openings, axis = takedown.openings[piece], piece.axis
    if not openings:
        return found, merged
    account, weight = takedown.ledger.wall(piece), weight_per_area(piece).heavy
    line = np.add(account.slab, account.above, out=blank(axis))
    seated = np.add(account.seated, 0.0, out=blank(axis))
    if piece.wall.settings and piece.is_topmost:
        keys = piece.wall.keys
        for channels, given, extra in (
            ([G, G_SURPLUS, G_SHIFT], keys.g_k, keys.extra_g_k),
            ([Q, Q_SURPLUS, Q_SHIFT], keys.q_k, keys.extra_q_k),
        ):
            if given is not None:
                line[:, channels] = seated[:, channels] = 0.0
                line[:, channels[0]] = (given + (extra or 0.0)) * axis.step
    beams = [
        beam
        for beam in takedown.structure.beam_index.near(
            piece.band, 0.0, piece.foot + tol.LOWEST_WALL, piece.top
        )
        if axis.is_parallel(beam.axis) and abs(axis.shadow(beam.axis)[2]) < piece.thickness / 2
    ]
    for opening in openings:
        own = opening.masonry_above * weight
        over = line[opening.bins] + seated[opening.bins]
        over[:, G] += own * axis.step
        lintels, mean = _lintels_over(piece, opening, beams), sum(own.tolist()) / len(own)
        for jamb in opening.jambs:
            if jamb.pier is None:
                continue
            ends = [
                seat
                for seat in account.seats.values()
                if abs(seat.station - jamb.station) <= tol.LYING
                and any(seat.source is b.element for b in lintels)
            ]
            ends = [seat for seat in ends if not any(seat is other for other in merged)]
            merged += ends
            inward = jamb.station + (-tol.LONGEST_SEAT if jamb.before else tol.LONGEST_SEAT)
            start, end = sorted((jamb.station, min(max(inward, jamb.pier.start), jamb.pier.end)))
            reaction, near = jamb.shares @ over, line[axis.slice(start, end)]
            on_seat = (column_sums(near) / len(near) / axis.step).tolist()
            on_seat[G] += mean
            force, beside = _worse_figure(sum((seat.load for seat in ends), reaction).tolist(), on_seat)
            if force.g + force.q < tol.LEAST_LOAD:
                continue
            width = steady(jamb.width * len(opening.jambs), 3)
            found[jamb.pier].append(Lintel(force.g, force.q, width, beside, *_seat(piece, jamb, lintels)))
    return found, merged


def _worse_figure(force: list[float], beside: list[float]) -> tuple[Load, Load]:
    """Both by areas or both by the plate, which has the opening's load beside the jamb and not over it."""
    g, q = (force[shift] + tol.LONGEST_SEAT * beside[shift] for shift in (G_SHIFT, Q_SHIFT))
    by_plate = GAMMA_G * g + GAMMA_Q * q > 0
    return figure(force, 0.0, by_plate), figure(beside, 0.0, by_plate)


def _lintels_over(piece: Piece, opening: Opening, beams: list[Beam]) -> list[Beam]:
    """The beams that span it at its head, if together they carry most of the wall's thickness."""
    if not beams:
        return []
    axis = piece.axis
    tops = piece.tops[opening.bins]
    head = float(np.median(np.where(np.isfinite(tops), tops, piece.top) - opening.masonry_above))
    start, end = opening.bins.start * axis.step + tol.NEAR, opening.bins.stop * axis.step - tol.NEAR
    found = [
        beam
        for beam in beams
        if beam.bottom <= head + tol.LOWEST_SUPPORT and beam.top >= head - tol.GAP
        if (shadow := axis.shadow(beam.axis))[0] <= start and shadow[1] >= end
    ]
    return found if sum(beam.thickness for beam in found) >= piece.thickness / 2 else []


def _seat(piece: Piece, jamb: Jamb, lintels: list[Beam]) -> tuple[float | None, float | None, str]:
    """Its length and depth, and the lintel's name. One that is drawn from jamb to jamb shows no seat."""
    lengths = []
    for beam in lintels:
        start, end, _ = piece.axis.shadow(beam.axis)
        longest = max(tol.LONGEST_SEAT, _DEEPEST_SEAT * (beam.top - beam.bottom))
        lengths.append(min(jamb.station - start if jamb.before else end - jamb.station, longest))
    if not lengths:
        return None, None, ""
    depth = min(piece.thickness, sum(beam.thickness for beam in lintels))
    return (
        sparing(min(lengths), 3) if min(lengths) > tol.SLACK else None,
        sparing(depth, 3),
        lintels[0].element.name,
    )
