"""How a slab's load reaches its supports: by tributary areas alone, or by a plate analysis as well."""

from __future__ import annotations

import logging
from collections.abc import Sequence

import numpy as np

from ifccheck.building import tolerances as tol
from ifccheck.building.members import Floor, PierPlace, Structure
from ifccheck.building.plan import Point
from ifccheck.core.model import Floats
from ifccheck.loads import floor_path, frame_path
from ifccheck.loads.layout import Layout
from ifccheck.loads.ledger import Ledger, Member
from ifccheck.loads.plate.analysis import Analyses, cell_size
from ifccheck.loads.plate.averages import along_walls, as_loads
from ifccheck.loads.plate.springs import Springs
from ifccheck.loads.vectors import by_plate, superseded, vector

Points = list[tuple[Point, Floats]]

_SPRINGS_PER_CELL = 3


class SlabReactions:
    """By tributary areas and the lever rule."""

    def __init__(self, ledger: Ledger, structure: Structure, supported: set[Floor]) -> None:
        self._ledger, self._structure, self._supported = ledger, structure, supported
        self.solved: dict[Floor, bool] = {}  # for each floor that is a plate
        self.errors: dict[Floor, str] = {}  # where a fault stopped its analysis
        self.stubs: set[PierPlace] = set()  # piers that the plates leave out
        self.shared: set[tuple[Member, int]] = set()  # walls under a plate and one of its beams, by its id

    def pass_on(self, layout: Layout, points: Points, first: bool) -> None:
        """The floor's area loads on the `first` visit, and the point loads that have come since the last."""
        if first:
            plate = self.solved.get(layout.floor, False)
            floor_path.pass_area_loads(layout, self._ledger, self._structure, self._supported, plate)
        if points and layout.fields:
            floor_path.pass_point_loads(layout, points, self._ledger, self._structure, self._supported)
        elif points:
            self._ledger.lose(layout.floor, sum((load for _, load in points), vector()))


class PlateReactions(SlabReactions):
    """Adds the plate's reactions in the shift channels, and takes those of the tributary areas out there."""

    def __init__(self, ledger: Ledger, structure: Structure, supported: set[Floor], known: Analyses) -> None:
        super().__init__(ledger, structure, supported)
        self._analyses = known

    def pass_on(self, layout: Layout, points: Points, first: bool) -> None:
        if first and _is_plate(layout):
            taken = _on_plate(layout, points)
            self.solved[layout.floor] = self._analyse(layout, [points[number] for number in taken])
            if self.solved[layout.floor]:
                points = list(points)
                for number in taken:
                    points[number] = points[number][0], superseded(points[number][1])
        super().pass_on(layout, points, first)

    def _analyse(self, layout: Layout, points: Points) -> bool:
        floor, ledger = layout.floor, self._ledger
        if floor.pitched:
            return False
        cell = cell_size(floor.outline.area)
        try:
            springs = Springs(layout, ledger, cell / _SPRINGS_PER_CELL)
            forces = self._analyses.forces(layout, springs, points, cell)
            if forces is None:
                return False
            walls, columns, rests = np.split(forces, np.cumsum([len(springs.owners), len(springs.columns)]))
            lines = list(along_walls(springs, walls))
        except Exception as error:  # one odd floor must not end the run
            logging.getLogger(__name__).debug("in the plate analysis", exc_info=error)
            self.errors[floor] = f"{type(error).__name__}: {error}"
            return False
        self.stubs |= springs.stubs
        self.shared |= springs.shared
        for piece, evened, peaks in lines:
            ledger.line(floor, piece, evened, peaks)
        for column, load in zip(springs.columns, as_loads(columns), strict=True):
            ledger.point(floor, column, column.centre, load)
        for (beam, bearing, station, _), load in zip(springs.rests, as_loads(rests), strict=True):
            if bearing.along:
                ledger.point(beam, bearing.on, beam.axis.at(station), load, tol.POINT_SPACING)
            else:
                frame_path.seat_beam(beam, bearing, station, load, ledger)
        return True


def _is_plate(layout: Layout) -> bool:
    """Concrete that is in the model, has supports, and spans both ways."""
    floor = layout.floor
    return (
        floor.is_concrete
        and not floor.assumed
        and any(field.panel.edges for field in layout.fields)
        and not layout.one_way
    )


def _on_plate(layout: Layout, points: Points) -> Sequence[int]:
    """Those that are a force, and lie on a part of the floor that has supports."""
    if not points:
        return []
    fields = layout.fields_at(np.array([at for at, _ in points]))
    loaded = np.abs(by_plate(np.array([load for _, load in points]))).sum(axis=1) > 0
    return [number for number, field in enumerate(fields) if loaded[number] and field.panel.edges]
