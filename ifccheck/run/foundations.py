"""The line and point loads on the foundations, for the result tree."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from ifccheck.building.members import Beam, Column, Floor, Loose, Piece, Structure
from ifccheck.building.plan import Point
from ifccheck.building.storeys import storey_at
from ifccheck.core.model import Floats
from ifccheck.core.rounding import steady, to_mm
from ifccheck.loads.grounded import GroundLine
from ifccheck.loads.ledger import Member, element_of
from ifccheck.loads.takedown import Takedown
from ifccheck.loads.vectors import G_SHIFT, G_SURPLUS, Q_SHIFT, Q_SURPLUS, G, Q, smoothed
from ifccheck.results import tree
from ifccheck.run.shapes import forces

_PEAK_LENGTH = 1.0  # m
# A line load is split where two parts of this length differ by this factor, and by this many kN/m.
_LEAST_LENGTH, _STEP_FACTOR, _LEAST_STEP = 2.5, 1.5, 20.0


def foundation_loads(takedowns: Iterable[Takedown]) -> tuple[tree.FoundationLoad, ...]:
    """Building by building: the lines and then the points, from the lowest up, and as a plan is read."""
    found: list[tree.FoundationLoad] = []
    for takedown in takedowns:
        grounded, structure = takedown.ledger.grounded, takedown.structure
        members = [list(_lines(member, line, structure)) for member, line in grounded.lines.items()]
        members += [[_point(member, points, structure)] for member, points in grounded.points.items()]
        found += [load for loads in sorted(members, key=_reading_order) for load in loads if load.g or load.q]
    return tuple(replace(load, id=f"F{number}") for number, load in enumerate(found, start=1))


def ground_slabs(takedowns: Iterable[Takedown]) -> tree.Forces:
    return tree.Forces(*forces(np.sum([each.ledger.grounded.slabs for each in takedowns], axis=0)))


def _reading_order(loads: list[tree.FoundationLoad]) -> tuple[bool, int, int, float, str]:
    """The stretches of one member stay together."""
    first, (x0, y0), (x1, y1) = loads[0], loads[0].start, loads[-1].end
    return not first.length, steady(first.level / 2), -steady((y0 + y1) / 2), steady(x0 + x1, 2), first.guid


def _lines(member: Piece | Beam, line: GroundLine, structure: Structure) -> Iterator[tree.FoundationLoad]:
    axis, totals = member.axis, line.loads[:, G] + line.loads[:, Q]
    for stretch in axis.intervals(line.held):
        for bins in _steps(totals, axis.slice(*stretch), axis.step):
            loads, start, end = line.loads[bins], bins.start * axis.step, bins.stop * axis.step
            per_metre = smoothed(loads, steady(_PEAK_LENGTH / axis.step)) / axis.step
            ends = axis.at(start), axis.at(end)
            yield _load(member, ends, end - start, loads.sum(axis=0), _peak(per_metre), structure)


def _steps(loads: Floats, bins: slice, step: float) -> Iterator[slice]:
    """Stretches of about even load, so that a mean says something, as where a wing is lower."""
    least, count = steady(_LEAST_LENGTH / step), bins.stop - bins.start
    if count >= 2 * least > 0:
        sums, cuts = loads[bins].cumsum() / step, np.arange(least, count - least + 1)
        before, after = sums[cuts - 1] / cuts, (sums[-1] - sums[cuts - 1]) / (count - cuts)
        best = int(np.argmax(((before - after) ** 2 * cuts * (count - cuts)).round(3)))
        low, high = sorted((before[best], after[best]))
        if high > max(_STEP_FACTOR * low, low + _LEAST_STEP):
            cut = bins.start + int(cuts[best])
            yield from _steps(loads, slice(bins.start, cut), step)
            yield from _steps(loads, slice(cut, bins.stop), step)
            return
    yield bins


def _point(
    member: Column | Floor | Loose, points: list[tuple[Point, Floats]], structure: Structure
) -> tree.FoundationLoad:
    """All that a member brings, at its centre of gravity."""
    loads = np.array([load for _, load in points])
    x, y = np.average([at for at, _ in points], axis=0, weights=abs(loads[:, G]) + abs(loads[:, Q])).tolist()
    total = loads.sum(axis=0)
    return _load(member, ((x, y), (x, y)), 0.0, total, _peak(total[None]), structure)


def _peak(loads: Floats) -> Floats:
    """The greatest G and Q of these rows, with what the design rules add, and by either load analysis."""
    by_areas = loads[:, [G, Q]] + loads[:, [G_SURPLUS, Q_SURPLUS]]
    found: Floats = (by_areas + np.maximum(loads[:, [G_SHIFT, Q_SHIFT]], 0.0)).max(axis=0)
    return found


def _load(
    member: Member,
    ends: tuple[Point, Point],
    length: float,
    total: Floats,
    peak: Floats,
    structure: Structure,
) -> tree.FoundationLoad:
    element = element_of(member)
    if isinstance(member, Loose):
        level = min(z for _, _, z in member.points)
    else:
        level = member.low if isinstance(member, Floor) else member.bottom
    storey = member.storey if isinstance(member, Piece) else storey_at(structure.storeys, level + 0.5)
    return tree.FoundationLoad(
        *("", element.guid, element.name, element.kind, storey, to_mm(ends[0]), to_mm(ends[1])),
        *(steady(float(level), 3) + 0.0, steady(length, 3), *forces(total), tree.Forces(*forces(peak))),
    )
