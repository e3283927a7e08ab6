"""The forces in a vertical strip of wall under pressure from the side.

Heights run up from the foot. Pressure is positive towards the inside, and a moment is positive where it
stretches the inner face.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple


class Band(NamedTuple):
    """Pressure in kN/m² that varies linearly between two heights."""

    bottom: float
    top: float
    at_bottom: float
    at_top: float

    def at(self, z: float) -> float:
        return self.at_bottom + (self.at_top - self.at_bottom) * (z - self.bottom) / (self.top - self.bottom)


Diagram = tuple[Band, ...]  # bands add up where they overlap


def scaled(bands: Iterable[Band], factor: float) -> list[Band]:
    return [Band(b.bottom, b.top, factor * b.at_bottom, factor * b.at_top) for b in bands]


def summed(bands: list[Band], height: float) -> Diagram:
    """The same pressure as bands that follow each other from the foot to `height`."""
    if not bands:
        return ()
    levels = sorted({0.0, height, *(z for band in bands for z in band[:2] if 0 < z < height)})
    result = []
    for low, high in pairwise(levels):
        at_low = at_high = 0.0
        for band in bands:
            if band.bottom <= low and high <= band.top:
                at_low += band.at(low)
                at_high += band.at(high)
        result.append(Band(low, high, at_low, at_high))
    return tuple(result)


class WallStrip:
    """A metre of wall, simply supported at top and foot, under factored diagrams, wind and end moments.

    The reactions are positive where they resist positive pressure. The shear equals `foot_reaction` at the
    foot and minus `top_reaction` at the top.
    """

    __slots__ = ("_bands", "foot_reaction", "height", "load", "load_moment", "m_foot", "top_reaction")

    def __init__(
        self,
        height: float,
        loads: Iterable[tuple[float, Diagram]] = (),
        wind: float = 0.0,
        m_top: float = 0.0,
        m_foot: float = 0.0,
    ) -> None:
        bands = [band for factor, diagram in loads if factor for band in scaled(diagram, factor)]
        whole = Band(0.0, height, wind, wind)
        self._bands = summed([whole, *bands], height) if bands else (whole,)
        self.height, self.m_foot = height, m_foot
        self.load = self.load_moment = 0.0  # the resultant, and its moment about the foot
        for low, high, at_low, at_high in self._bands:
            self.load += (at_low + at_high) * (high - low) / 2
            self.load_moment += (high - low) * (at_low * (2 * low + high) + at_high * (low + 2 * high)) / 6
        self.top_reaction = (self.load_moment + m_foot - m_top) / height
        self.foot_reaction = self.load - self.top_reaction

    def forces(self, z: float) -> tuple[float, float]:
        """Moment and shear at this height."""
        moment, shear = self.m_foot, self.foot_reaction
        for low, high, at_low, at_high in self._bands:
            if low >= z:
                break
            run = min(z, high) - low
            rise = (at_high - at_low) * run / (high - low)
            moment += shear * run - (at_low / 2 + rise / 6) * run * run
            shear -= (at_low + rise / 2) * run
        return moment, shear

    def peak(self) -> tuple[float, float] | None:
        """Height and value of the largest turning moment between the ends; None where there is none."""
        best = None
        shear = self.foot_reaction
        for low, high, at_low, at_high in self._bands:
            length = high - low
            for run in _roots((at_high - at_low) / (2 * length), at_low, -shear):
                # A turning point on the edge of a band must not slip between the two.
                if -1e-9 <= run <= length + 1e-9 and 1e-9 < low + run < self.height - 1e-9:
                    moment = self.forces(low + run)[0]
                    if best is None or abs(moment) > abs(best[1]):
                        best = (low + run, moment)
            shear -= (at_low + at_high) * length / 2
        return best


def _roots(a: float, b: float, c: float) -> list[float]:
    """Of a x² + b x + c, in the form that stays exact as a vanishes."""
    discriminant = b * b - 4 * a * c
    if discriminant < 0:
        return []
    q = -(b + math.copysign(math.sqrt(discriminant), b)) / 2
    return [top / bottom for top, bottom in ((c, q), (q, a)) if bottom]
