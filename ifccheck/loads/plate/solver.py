"""A thin plate on springs: Kirchhoff's theory on a raster with cut cells. Units are kN and m."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ifccheck.core import workers
from ifccheck.core.model import Floats, Ints
from ifccheck.loads.plate.raster import Cover, Raster

TIED = 1e9  # holds any plate down
_VOID = 1e-8  # of the slab's rigidity stays where there is none, so that every unknown is held
_MOST_ROUNDS = 30
_SETTLED = 2e-4  # of the load: so little force on springs in the wrong state ends the search for contact
_MECHANISM = 1.0  # m that a support would move, or the loads on average
_MOST_CELLS = 500_000
_WORTH_A_FORK = 20_000  # cells
_MOST_ENTRIES = 60_000_000  # of the band, which is half a gigabyte
_WIDEST_BAND = 70  # cells; time grows with the square of the width, so a wider plate is solved in strips
_STRIP = 36  # cells of a strip, without those that it overlaps by
_OVERLAP = 3.0  # times the farthest that the slab lies from a support; the cut then changes under 1 %

# The lower triangle of a cell's matrix, and where each entry lies among the 25 diagonals of the whole.
_LATER, _EARLIER = np.tril_indices(16)
_STEPS = [(a, b) for a in range(4) for b in range(-3, 4) if (a, b) >= (0, 0)]
_DIAGONAL = 7 * (_LATER // 4 - _EARLIER // 4) + _LATER % 4 - _EARLIER % 4


class Unsolvable(Exception):
    """The plate is too large, or its supports do not hold it."""


@dataclass(frozen=True, slots=True)
class Plate:
    """Tables of numbers, in coordinates that start at 0. The first load case decides where it lifts."""

    # x0, y0, x1, y1 of an edge; the flexural rigidity and the pressures that the region to its left adds
    regions: Floats
    springs: Floats  # x, y, stiffness, and for each case the load that holds the plate down on it
    # x, y, how far off that it acts in x and y, and a force for each case
    forces: Floats = field(default_factory=lambda: np.zeros((0, 4)))
    # x, y, the direction of a beam, and its EI times the length that this stands for
    ribs: Floats = field(default_factory=lambda: np.zeros((0, 5)))
    # x, y, the direction in which the slope is held, and the stiffness
    clamps: Floats = field(default_factory=lambda: np.zeros((0, 5)))
    poisson: float = 0.2


def solve(plate: Plate, cell: float) -> Floats:
    """The force on each spring in each load case, positive in compression."""
    corners = plate.regions[:, :4].reshape(-1, 2)
    size = np.concatenate([corners, plate.springs[:, :2]]).max(axis=0)
    if size[1] > size[0]:
        return solve(_mirrored(plate), cell)
    nx, ny = (max(2, math.ceil(side / cell - 0.01)) for side in size.tolist())
    if nx * ny > _MOST_CELLS:
        raise Unsolvable
    raster = Raster(nx, ny, size[0] / nx, size[1] / ny)
    # Several threads are slower on so narrow a band, and would add up in another order.
    with blas().limit(limits=1, user_api="blas"):
        cover = Cover(raster, corners.reshape(-1, 2, 2))
        rigidity = cover.of(plate.regions[:, 4])
        loads = np.stack([raster.forces(cover.of(case)) for case in plate.regions[:, 5:].T], axis=-1)
        if len(plate.forces):
            i, j = raster.cells(plate.forces)
            where = i[:, None] + np.arange(16) // 4, j[:, None] + np.arange(16) % 4
            shapes = raster.shapes(plate.forces) + plate.forces[:, 2:3] * raster.shapes(plate.forces, 1, 0)
            shapes += plate.forces[:, 3:4] * raster.shapes(plate.forces, 0, 1)
            np.add.at(loads, where, shapes[:, :, None] * plate.forces[:, None, 4:])
        least = _VOID * rigidity.max()
        np.maximum(rigidity, least, out=rigidity)
        found = np.zeros((len(plate.springs), loads.shape[2]))
        row = raster.cells(plate.springs)[1]

        def reactions(rows: tuple[range, range]) -> tuple[NDArray[np.bool_], Floats]:
            own, solved = rows
            strip = _Strip(plate, raster, solved, rigidity, loads)
            mine = (row >= own.start) & (row < own.stop)
            return mine, strip.reactions()[mine[strip.within]]

        strips = list(_strips(raster, rigidity[:, :, 0] > 2 * least, plate.springs))
        for mine, forces in workers.spread(reactions, strips, forks=nx * ny > _WORTH_A_FORK):
            found[mine] = forces
    return found


def _mirrored(plate: Plate) -> Plate:
    """With x and y swapped: the band is as wide as the plate along y."""

    def swapped(table: Floats, *order: int) -> Floats:
        return table[:, [*order, *range(len(order), table.shape[1])]]

    return Plate(
        swapped(plate.regions, 3, 2, 1, 0),
        swapped(plate.springs, 1, 0),
        swapped(plate.forces, 1, 0, 3, 2),
        swapped(plate.ribs, 1, 0, 3, 2),
        swapped(plate.clamps, 1, 0, 3, 2),
        plate.poisson,
    )


def _strips(raster: Raster, slab: NDArray[np.bool_], springs: Floats) -> Iterator[tuple[range, range]]:
    """The rows of cells that each strip answers for, and those that it solves."""
    ny, reach = raster.ny, 0
    if ny > _WIDEST_BAND:
        near = np.zeros((raster.nx, ny), dtype=bool)
        near[raster.cells(springs)] = True
        while (slab & ~near).any():
            near[1:] |= near[:-1].copy()
            near[:-1] |= near[1:].copy()
            near[:, 1:] |= near[:, :-1].copy()
            near[:, :-1] |= near[:, 1:].copy()
            reach += 1
    overlap = math.ceil(_OVERLAP * reach) + 3
    count = math.ceil(ny / max(_STRIP, overlap)) if ny > max(_WIDEST_BAND, 4 * overlap) else 1
    for number in range(count):
        first, last = ny * number // count, ny * (number + 1) // count
        yield range(first, last), range(max(0, first - overlap), min(ny, last + overlap))


class _Strip:
    """Some rows of cells, clamped where the plate runs on beyond them."""

    def __init__(self, plate: Plate, raster: Raster, rows: range, rigidity: Floats, loads: Floats) -> None:
        self._raster, self._rows, self._width = raster, rows, len(rows) + 3
        if 3 * self._width**2 * raster.nx > _MOST_ENTRIES:
            raise Unsolvable
        self._loads = loads[:, rows.start : rows.stop + 3].reshape(-1, loads.shape[2])
        self._unknowns = np.arange(16) // 4 * self._width + np.arange(16) % 4
        diagonals = np.zeros((len(_STEPS), raster.nx + 3, self._width))
        parts = raster.bending(plate.poisson)[:, _LATER, _EARLIER].T
        cells = parts @ rigidity[:, rows.start : rows.stop].reshape(-1, parts.shape[1]).T
        for entry, diagonal, corner in zip(cells, _DIAGONAL.tolist(), _EARLIER.tolist(), strict=True):
            a, b = divmod(corner, 4)
            diagonals[diagonal, a : a + raster.nx, b : b + len(rows)] += entry.reshape(raster.nx, -1)
        for cut, side in ((rows.start > 0, slice(0, 3)), (rows.stop < raster.ny, slice(-3, None))):
            if cut:
                diagonals[0, :, side] += 1e8 * diagonals[0].max()
        self._diagonals = diagonals.reshape(len(_STEPS), -1)

        ribs, clamps = (table[self._has(table)] for table in (plate.ribs, plate.clamps))
        if len(ribs):
            x, y = ribs[:, 2:3], ribs[:, 3:4]
            curvature = x * x * raster.shapes(ribs, 2, 0) + y * y * raster.shapes(ribs, 0, 2)
            self._add(self._first(ribs), curvature + 2 * x * y * raster.shapes(ribs, 1, 1), ribs[:, 4])
        if len(clamps):
            x, y = clamps[:, 2:3], clamps[:, 3:4]
            slope = x * raster.shapes(clamps, 1, 0) + y * raster.shapes(clamps, 0, 1)
            self._add(self._first(clamps), slope, clamps[:, 4])
        self.within = self._has(plate.springs)
        self._springs = plate.springs[self.within]

    def reactions(self) -> Floats:
        """Lets go of springs that pull more than holds them, and puts back those that are pressed again."""
        first, shapes = self._first(self._springs), self._raster.shapes(self._springs)
        stiffness, holds = self._springs[:, 2], self._springs[:, 3:]
        places = first[:, None] + self._unknowns
        total = np.abs(self._loads[:, 0]).sum()
        touching = np.ones(len(first), dtype=bool)
        self._add(first, shapes, stiffness)
        for _ in range(_MOST_ROUNDS):
            loads = self._loads.copy()
            np.add.at(loads, places[~touching], shapes[~touching, :, None] * holds[~touching, None, :])
            unknowns = self._solved(loads)
            sinking = np.einsum("na,nac->nc", shapes, unknowns[places])
            pressure = sinking[:, 0] * stiffness + holds[:, 0]
            wrong = np.flatnonzero((pressure > 0) != touching)
            if np.abs(pressure[wrong]).sum() <= _SETTLED * total:
                sag = unknowns[:, 0] @ loads[:, 0]
                if not (sag <= _MECHANISM * total and np.abs(sinking[:, 0]).max(initial=0.0) <= _MECHANISM):
                    break
                return np.where(touching[:, None], sinking * stiffness[:, None], -holds)
            self._add(first[wrong], shapes[wrong], np.where(touching[wrong], -1.0, 1.0) * stiffness[wrong])
            touching[wrong] ^= True
        raise Unsolvable

    def _has(self, points: Floats) -> NDArray[np.bool_]:
        row = self._raster.cells(points)[1]
        return (row >= self._rows.start) & (row < self._rows.stop)

    def _first(self, points: Floats) -> Ints:
        """The first unknown of each point's cell."""
        i, j = self._raster.cells(points)
        return i * self._width + j - self._rows.start

    def _add(self, first: Ints, shapes: Floats, stiffness: Floats) -> None:
        count, by_unknown = self._diagonals.shape[1], np.ascontiguousarray(shapes.T)
        places = (_DIAGONAL * count + self._unknowns[_EARLIER])[:, None] + first
        entries = (by_unknown * stiffness)[_LATER]
        entries *= by_unknown[_EARLIER]
        added = np.bincount(places.ravel(), entries.ravel(), self._diagonals.size)
        self._diagonals += added.reshape(-1, count)

    def _solved(self, loads: Floats) -> Floats:
        from scipy.linalg.lapack import dpbsv

        band = np.zeros((3 * self._width + 4, self._diagonals.shape[1]), order="F")
        for (a, b), diagonal in zip(_STEPS, self._diagonals, strict=True):
            band[a * self._width + b] += diagonal
        _, unknowns, failed = dpbsv(band, loads, lower=1, overwrite_ab=1)
        if failed:
            raise Unsolvable
        return np.ascontiguousarray(unknowns)


@cache
def blas() -> Any:
    import scipy.linalg.lapack  # noqa: F401  (the controller finds only libraries that are loaded)
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()
