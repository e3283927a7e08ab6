"""A raster of bicubic B-splines, and how much of each of its cells a shape covers."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ifccheck.core.model import Floats, Ints

SUB = 4  # a cell is cut into SUB × SUB parts, which follow the slab's edge
# The four splines over a cell, as polynomials in the position across it.
_SPLINES = np.array([[1, 4, 1, 0], [-3, 0, 3, 0], [3, -6, 3, 0], [-1, 3, -3, 1]]) / 6


def splines(t: Floats, derivative: int = 0) -> Floats:
    """(n, 4) at positions from 0 to 1."""
    factors = np.array([math.perm(power, derivative) for power in range(derivative, 4)])
    found: Floats = np.vander(t, 4 - derivative, increasing=True) @ (factors[:, None] * _SPLINES[derivative:])
    return found


@dataclass(frozen=True, slots=True)
class Raster:
    """`nx` × `ny` cells from the origin. Each has 4 × 4 unknowns, and shares most with its neighbours."""

    nx: int
    ny: int
    dx: float
    dy: float

    def cells(self, points: Floats) -> tuple[Ints, Ints]:
        """The cell of each point, or the nearest."""
        return (
            np.clip((points[:, 0] / self.dx).astype(int), 0, self.nx - 1),
            np.clip((points[:, 1] / self.dy).astype(int), 0, self.ny - 1),
        )

    def shapes(self, points: Floats, by_x: int = 0, by_y: int = 0) -> Floats:
        """(n, 16): how the unknowns of its cell give the deflection at each point, or a derivative of it."""
        i, j = self.cells(points)
        x = splines(points[:, 0] / self.dx - i, by_x) / self.dx**by_x
        y = splines(points[:, 1] / self.dy - j, by_y) / self.dy**by_y
        return (x[:, :, None] * y[:, None, :]).reshape(-1, 16)

    def bending(self, poisson: float) -> Floats:
        """(SUB², 16, 16): the stiffness of each part of a cell, for a unit flexural rigidity."""
        xx, yy, xy = (self._integrals(self.dx, *pair) for pair in ((2, 2), (0, 0), (2, 0)))
        terms = [
            (xx, self._integrals(self.dy, 0, 0), 1.0),
            (yy, self._integrals(self.dy, 2, 2), 1.0),
            (xy, self._integrals(self.dy, 0, 2), poisson),
            (xy.transpose(0, 2, 1), self._integrals(self.dy, 2, 0), poisson),
            (self._integrals(self.dx, 1, 1), self._integrals(self.dy, 1, 1), 2 * (1 - poisson)),
        ]
        found = np.sum([factor * np.einsum("pac,qbd->pqabcd", x, y) for x, y, factor in terms], axis=0)
        return np.asarray(found).reshape(SUB * SUB, 16, 16)

    @staticmethod
    def _integrals(size: float, first: int, second: int) -> Floats:
        """(SUB, 4, 4): the product of two derivatives of the splines, over each part of a cell's side."""
        a, b = (splines(_GAUSS, order).reshape(SUB, 4, 4) / size**order for order in (first, second))
        found: Floats = np.einsum("g,pga,pgb->pab", _WEIGHTS * size / SUB, a, b)
        return found

    def forces(self, pressure: Floats) -> Floats:
        """The force on each unknown, from a pressure on each part as `cover` gives it."""
        mean = np.einsum("g,pga->pa", _WEIGHTS, splines(_GAUSS).reshape(SUB, 4, 4)) / SUB
        cells = pressure @ np.einsum("pa,qb->pqab", mean, mean).reshape(SUB * SUB, 16) * (self.dx * self.dy)
        found = np.zeros((self.nx + 3, self.ny + 3))
        for corner in range(16):
            a, b = divmod(corner, 4)
            found[a : a + self.nx, b : b + self.ny] += cells[:, :, corner]
        return found


_ROOTS, _WEIGHTS = np.polynomial.legendre.leggauss(4)
_WEIGHTS = _WEIGHTS / 2
_GAUSS = ((np.arange(SUB)[:, None] + (_ROOTS + 1) / 2) / SUB).ravel()


class Cover:
    """Sums values over regions, exactly by area. Each region lies to the left of its edges, (n, 2, 2)."""

    def __init__(self, raster: Raster, edges: Floats) -> None:
        self._raster = raster
        columns, rows = raster.nx * SUB, raster.ny * SUB
        scaled = np.clip(edges * (SUB / raster.dx, SUB / raster.dy), 0.0, (columns, rows))
        start, way = scaled[:, 0], scaled[:, 1] - scaled[:, 0]
        # Cut the edges at every line of the raster, so that each bit lies in one part.
        upright = np.flatnonzero(way[:, 1])
        owners, cuts = [upright, upright], [np.zeros(len(upright)), np.ones(len(upright))]
        for axis in (0, 1):
            first = np.floor(scaled[upright, :, axis].min(axis=1)) + 1
            counts = np.maximum(np.ceil(scaled[upright, :, axis].max(axis=1)) - first, 0).astype(int)
            which, number = numbered(counts)
            owners.append(upright[which])
            cuts.append((first[which] + number - start[upright[which], axis]) / way[upright[which], axis])
        owner, cut = np.concatenate(owners), np.concatenate(cuts)
        order = np.lexsort((cut, owner))
        owner, cut = owner[order], cut[order]
        bits = np.flatnonzero(owner[1:] == owner[:-1])
        self._edge = owner[bits]
        x, y = (start[self._edge] + way[self._edge] * ((cut[bits] + cut[bits + 1]) / 2)[:, None]).T
        column, row = np.minimum(x.astype(int), columns - 1), np.minimum(y.astype(int), rows - 1)
        # A bit that runs down covers all to its right in its row, and one that runs up uncovers it.
        fall = way[self._edge, 1] * (cut[bits] - cut[bits + 1])
        self._places = np.concatenate([column * rows + row, (column + 1) * rows + row])
        self._shares = np.stack([fall * (1 - (x - column)), fall * (x - column)])

    def of(self, values: Floats) -> Floats:
        """(nx, ny, SUB²): the mean over each part, from the value of each edge's region."""
        nx, ny = self._raster.nx, self._raster.ny
        steps = np.bincount(
            self._places, (self._shares * values[self._edge]).ravel(), (nx * SUB + 1) * ny * SUB
        )
        found = steps.reshape(-1, ny * SUB)[:-1].cumsum(axis=0)
        return found.reshape(nx, SUB, ny, SUB).transpose(0, 2, 1, 3).reshape(nx, ny, SUB * SUB)


def numbered(counts: Ints) -> tuple[Ints, Ints]:
    """For groups of these sizes in a row: the group of each item, and its number within that."""
    group = np.repeat(np.arange(len(counts)), counts)
    return group, np.arange(len(group)) - (counts.cumsum() - counts)[group]
