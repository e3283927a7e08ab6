"""Where the load that reaches the ground arrives."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from ifccheck.building.members import Beam, Column, Floor, Loose, Piece
from ifccheck.building.plan import Point
from ifccheck.core.model import Floats
from ifccheck.loads.vectors import G, Q, blank, even, vector

_REACH = 0.5  # m to each side over which a point load under a wall or beam counts as a line load


@dataclass(slots=True)
class GroundLine:
    loads: Floats  # kN per bin
    held: NDArray[np.bool_]  # the bins that are on the ground


@dataclass(slots=True)
class Grounded:
    lines: dict[Piece | Beam, GroundLine] = field(default_factory=dict)
    points: dict[Column | Floor | Loose, list[tuple[Point, Floats]]] = field(default_factory=dict)
    slabs: Floats = field(default_factory=vector)  # the weight of those that lie on the ground

    def line(self, source: Piece | Beam, bins: slice, loads: Floats) -> None:
        if source not in self.lines:
            self.lines[source] = GroundLine(blank(source.axis), np.zeros(source.axis.bins, dtype=bool))
        self.lines[source].loads[bins] += loads
        self.lines[source].held[bins] = True

    def point(self, source: Piece | Beam | Column | Floor | Loose, at: Point, load: Floats) -> None:
        if not (load[G] or load[Q]):
            return
        if isinstance(source, Piece | Beam):
            axis = source.axis
            station = max(0.0, min(axis.length, axis.locate(at)[0]))
            stretch = max(0.0, station - _REACH), min(axis.length, station + _REACH)
            self.line(source, axis.slice(*stretch), even(axis, *stretch, load)[axis.slice(*stretch)])
        else:
            self.points.setdefault(source, []).append((at, load.copy()))
