"""The line loads that each pier is designed for."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ifccheck.building import tolerances as tol
from ifccheck.building.members import Piece, PierPlace
from ifccheck.building.plan import Interval
from ifccheck.core.case import Lintel, Load, OffAxisLoad, PointLoad
from ifccheck.core.model import Floats
from ifccheck.loads import off_axis
from ifccheck.loads.governing import both, design_value, least_of, peaks, worse
from ifccheck.loads.ledger import slope_in
from ifccheck.loads.lintels import find_lintels
from ifccheck.loads.openings import move_to_piers
from ifccheck.loads.takedown import Takedown
from ifccheck.loads.vectors import (
    ASSUMED,
    CHANNELS,
    DEFECT,
    G_MIN,
    G_MIN_SHIFT,
    SHIFTS,
    UNROUTED,
    column_sums,
    shifted,
    smoothed,
    window_means,
)

_MOST_SEATS = 4
# A rafter or a joist of less than these kN and kN/m² is within any masonry's strength.
_LIGHT, _HARMLESS = 15.0, 600.0
# Its rows: the channels of the slab, of what is above and of the seats, and the slab's evened least load.
# Its columns: the least load in all and that of the slab by areas, and both by the plate.
_LEAST = np.zeros((3 * CHANNELS + 1, 4))
_LEAST[-1] = _LEAST[G_MIN_SHIFT, 2:] = 1.0
_LEAST[G_MIN + CHANNELS :: CHANNELS, ::2] = _LEAST[G_MIN_SHIFT::CHANNELS, 2] = 1.0


@dataclass(slots=True)
class PierLoads:
    pier: PierPlace
    reach: Interval  # with its share of the openings beside it
    load: Load
    slab: Load
    area: float  # m² of wall per metre of pier, its own height and what lintels bring
    points: tuple[PointLoad, ...]
    marks: tuple[int, ...]  # the marking channels that reach it
    lintels: tuple[Lintel, ...]
    off_axis: tuple[OffAxisLoad, ...]  # with side +1 on the left, as the eccentricities of `points`
    elsewhere: Load | None = None  # the peak beyond the spread of `points`
    figures: tuple[Load, Load] | None = None  # by areas and by the plate; `load` is the worse of them
    assumed: float = 0.0  # the share of the design load that the model lacks


def pier_loads(piece: Piece, takedown: Takedown) -> Iterator[PierLoads]:
    """The peak of the slab's load plus the load from above; for the least load, the least of their means."""
    account, openings, axis = takedown.ledger.wall(piece), takedown.openings[piece], piece.axis
    step = axis.step
    together = np.empty((axis.bins, 3 * CHANNELS + 1))
    slab, above = together[:, :CHANNELS], together[:, CHANNELS : 2 * CHANNELS]
    seated = together[:, 2 * CHANNELS : -1]
    slab[:], above[:], seated[:] = account.slab, account.above, account.seated
    together[:, -1] = account.slab_least
    move_to_piers(openings, together)
    together /= step
    for stub in takedown.reactions.stubs.intersection(piece.piers):
        for loads in (slab, above, seated):
            loads[axis.slice(stub.start, stub.end), SHIFTS] = 0.0
    lightest = together @ _LEAST
    area = piece.solid.copy()
    widths: dict[PierPlace, list[float]] = {pier: [pier.start, pier.end] for pier in piece.piers}
    for opening in openings:
        for jamb in opening.jambs:
            if jamb.pier is not None and jamb.bins is not None:
                area[jamb.bins] += jamb.shares @ opening.masonry_above / (jamb.bins.stop - jamb.bins.start)
                widths[jamb.pier][jamb.before] += jamb.width if jamb.before else -jamb.width
    lintels, in_lintels = find_lintels(piece, takedown)
    for pier in piece.piers:
        bins = axis.slice(pier.start, pier.end)
        # Bins only nearly fit a pier; keep its total.
        scale = max(1.0, (bins.stop - bins.start) * step / pier.length) / pier.net
        from_above = smoothed(above[bins], round(tol.THROUGH_SLAB / step))
        line = slab[bins] + from_above
        total = line + seated[bins]
        peak, areas_peak, plate_peak = peaks(total)
        least = window_means(
            lightest[bins], round((slope_in(piece) * (pier.top - piece.foot) + tol.THROUGH_SLAB) / step)
        )
        seats = [
            s
            for s in account.seats.values()
            if pier.start - s.length / 2 <= s.station <= pier.end + s.length / 2
        ]
        seats = [
            s
            for s in seats
            if design_value(s.load) > _HARMLESS * s.length * s.depth or design_value(s.load) > _LIGHT
        ]
        reach = (widths[pier][0], widths[pier][1])
        beside_axis = (
            off_axis.of_seats(
                piece, [(s, worse(s.load / s.spread, least_of(s.load) / s.spread)) for s in seats]
            )
            if seats
            else []
        )
        if lever := off_axis.of_wall_above(piece, reach, takedown.ledger):
            carried = worse(from_above[peak] * scale, least_of(from_above).min())
            beside_axis += [OffAxisLoad(carried, lever)] * (carried.g + carried.q > 0)
        seats = [seat for seat in seats if not any(seat is other for other in in_lintels)]
        seats.sort(key=lambda seat: -round(float(design_value(seat.load)) / (seat.length * seat.depth), 3))
        points, beyond = [], np.ones(len(total), dtype=bool)
        for seat in seats[:_MOST_SEATS]:
            index = min(len(line) - 1, max(0, int(seat.station / step) - bins.start))
            edge = max(0.0, min(seat.station - pier.start, pier.end - seat.station) - seat.length / 2)
            length = min(seat.length, pier.length)
            # A plate brings its own beams' load as a line load, and that must not count twice.
            load = worse(seat.load, 0.0)
            without = line[index] + shifted(np.minimum(seated[bins][index, SHIFTS], 0.0))
            if (piece, seat.source.id) in takedown.reactions.shared:
                # What it gives more there may all come through the beam.
                more = shifted(slab[bins][index, SHIFTS])
                by_beam = seat.load + more * seat.spread
                if design_value(by_beam) > design_value(seat.load) + tol.NIL:
                    load, without = worse(by_beam, 0.0), line[index] - more
            beside, e = worse(without, 0.0), off_axis.seat_eccentricity(piece, seat)
            spread = math.ceil((seat.length / 2 + slope_in(piece) * (pier.top - piece.foot)) / step)
            beyond[max(0, index - spread) : index + spread + 1] = False
            points.append(
                PointLoad(load.g, load.q, length, seat.depth, round(edge, 3), beside, seat.source.name, e)
            )
        by_areas, slab_by_areas, by_plate, slab_by_plate = np.minimum.reduce(least).tolist()
        g_min, slab_min = min(by_areas, by_plate), min(slab_by_areas, slab_by_plate)
        sizes, rest = column_sums(np.abs(total)).tolist(), total[beyond] if points else total[:0]
        marks = [c for c in (UNROUTED, DEFECT, ASSUMED) if sizes[c] and total[:, c].max() > tol.NIL]
        areas, plate = total[areas_peak] * scale, total[plate_peak] * scale
        yield PierLoads(
            pier,
            reach,
            worse(areas if peak == areas_peak else plate, g_min),
            worse(slab[bins.start + peak] * scale, slab_min),
            max(area[bins].tolist()) * scale,
            tuple(points),
            tuple(channel for channel in marks if channel != ASSUMED),
            lintels=tuple(lintels[pier]),
            off_axis=tuple(beside_axis),
            elsewhere=worse(rest[np.argmax(design_value(rest))] * scale, g_min) if len(rest) else None,
            figures=both(areas, plate, by_areas, by_plate) if any(sizes[SHIFTS]) else None,
            assumed=_assumed_share(total) if ASSUMED in marks else 0.0,
        )


def _assumed_share(total: Floats) -> float:
    """By the two peaks, since the rest may have its own elsewhere. Never zero."""
    design = design_value(total)
    firm = float((design - total[:, ASSUMED]).max())
    return min(1.0, max(tol.EXACT, 1 - firm / max(float(design.max()), tol.NIL)))
