"""Analyses a floor as a plate: its panels, loads and supports in, the force on each spring out."""

from __future__ import annotations

import hashlib
import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.building import tolerances as tol
from ifccheck.building.plan import Axis, Point
from ifccheck.core.memory import recalled
from ifccheck.core.model import Floats
from ifccheck.core.rounding import steady
from ifccheck.loads.layout import Field, Layout
from ifccheck.loads.plate import stiffness
from ifccheck.loads.plate.solver import TIED, Plate, Unsolvable, solve
from ifccheck.loads.plate.springs import Springs
from ifccheck.loads.vectors import by_plate

_CLAMPING = 0.05  # m²: a support's stiffness against turning over that against shortening


def cell_size(area: float) -> float:
    """The raster grows slowly with the floor, so that large ones take no longer for each wall."""
    finest, coarsest = tol.PLATE_CELLS
    return steady(min(coarsest, finest * max(1.0, (area / tol.PLATE_ROOMS) ** 0.2)), 2)


class Analyses:
    """Keeps each answer, so that equal floors are solved once."""

    def __init__(self) -> None:
        self._known: dict[bytes, list[tuple[Floats, Floats | None]]] = {}

    def clear(self) -> None:
        self._known.clear()

    def forces(
        self, layout: Layout, springs: Springs, points: list[tuple[Point, Floats]], cell: float
    ) -> Floats | None:
        """g, the least g and each kind of q on each spring, or None if the plate cannot be solved."""
        if not len(springs.table):
            return None
        fields = [field for field in layout.fields if field.panel.edges]
        frame = _frame(fields)
        uses = sorted({use for field in fields for use in field.loads.uses.values()})
        cases = 2 + len(uses) + bool(points)  # what stands on the floor has its q in the last one
        regions, forces = _regions(layout, fields, uses, cases), _forces(layout, points, cases)
        held = np.pad(springs.table, ((0, 0), (0, cases - 2)))
        tables = _local(frame, regions, held, forces, springs.ribs)
        orders = [np.lexsort(table.T[::-1]) for table in tables]
        tables = [table[order] for table, order in zip(tables, orders, strict=True)]
        digest = hashlib.blake2b(repr((cell, [table.shape for table in tables])).encode())
        plate = Plate(tables[0], tables[1], tables[2], tables[3], poisson=stiffness.POISSON)
        for table in (plate.regions, plate.springs[:, :3], plate.forces, plate.ribs):
            digest.update(table.tobytes())
        earlier, holds = self._known.setdefault(digest.digest(), []), plate.springs[:, 3:]
        answer = next((each for each in earlier if _still_holds(*each, holds)), None)
        if answer is None:
            solved = recalled(lambda: (digest.digest(), holds.tobytes()), lambda: _solved(plate, cell))
            earlier.append(answer := (holds, solved))
        return None if answer[1] is None else answer[1][orders[1].argsort()]


def _frame(fields: list[Field]) -> Axis:
    """Along the largest panel. A quarter turn changes no result, so equal floors all take the same one."""
    main = max(fields, key=lambda field: steady(field.panel.shape.area, 2)).panel.frame
    angle = (math.atan2(main.uy, main.ux) + tol.CELL_TIE) % (math.pi / 2) - tol.CELL_TIE
    return Axis(main.x, main.y, math.cos(angle), math.sin(angle), main.length)


def _still_holds(before: Floats, forces: Floats | None, holds: Floats) -> bool:
    """Another load on the walls changes nothing where the slab lifts under neither."""
    other = (before != holds).any(axis=1)
    if forces is None:
        return not other.any()
    return bool((forces[other, 0] > tol.EXACT - np.minimum(before, holds)[other, 0]).all())


def _solved(plate: Plate, cell: float) -> Floats | None:
    try:
        return solve(_clamped(plate) if _tips(plate) else plate, cell).round(6)
    except Unsolvable:
        return None


def _tips(plate: Plate) -> bool:
    """Whether its permanent load lies outside its supports, as on a balcony."""
    x0, y0, x1, y1, _, pressure = plate.regions[:, :6].T
    weights = np.concatenate([pressure * (x0 * y1 - x1 * y0) / 2, *plate.forces[:, 4:5].T])
    places = np.concatenate(
        [np.stack([x0 + x1, y0 + y1], axis=1) / 3, plate.forces[:, :2] + plate.forces[:, 2:4]]
    )
    held = shapely.linestrings(plate.springs[[0, *range(len(plate.springs))], :2]).convex_hull
    return not held.buffer(-tol.ONE_LINE / 2).contains(shapely.Point(weights @ places / weights.sum()))


def _clamped(plate: Plate) -> Plate:
    """A slab that would tip is tied into its supports, or into the floor behind them."""
    springs = plate.springs.copy()
    springs[:, 3:] = TIED
    clamps = [
        np.column_stack([springs[:, :2], np.tile(way, (len(springs), 1)), _CLAMPING * springs[:, 2]])
        for way in np.eye(2)
    ]
    return replace(plate, springs=springs, clamps=np.concatenate(clamps))


def _local(frame: Axis, regions: Floats, springs: Floats, forces: Floats, ribs: Floats) -> list[Floats]:
    """Along the floor's main axes and from its corner, without the noise that tells equal floors apart."""
    regions, springs, forces, ribs = tables = [table.copy() for table in (regions, springs, forces, ribs)]
    places = [regions[:, :2], regions[:, 2:4], springs[:, :2], forces[:, :2], ribs[:, :2]]
    corner = np.concatenate([frame.local(points) for points in places]).min(axis=0)
    for points in places:
        points[:] = frame.local(points) - corner
    for vectors in (forces[:, 2:4], ribs[:, 2:4]):
        vectors[:] = frame.turned(vectors)
    for rates in (regions[:, 4], springs[:, 2], ribs[:, 4]):
        mantissa, exponent = np.frexp(rates)
        rates[:] = np.ldexp(mantissa.round(4), exponent)
    # Without the small term, half of a round length would lie just where rounding turns.
    return [(table + 1.37e-6).round(4) + 0.0 for table in tables]


def _regions(layout: Layout, fields: list[Field], uses: list[str], cases: int) -> Floats:
    shapes, values = zip(*_layers(layout, fields, uses, cases), strict=True)
    parts, owners = shapely.get_parts(np.array(shapes, dtype=object), return_index=True)
    loops, polygons = shapely.get_rings(parts, return_index=True)
    outer = np.diff(polygons, prepend=-1) > 0
    points, loop = shapely.get_coordinates(loops, return_index=True)
    first = np.flatnonzero(loop[1:] == loop[:-1])
    forwards = (shapely.is_ccw(loops) == outer)[loop[first]]
    ends = [points[first + ~forwards], points[first + forwards]]
    return np.concatenate([*ends, np.array(values)[owners[polygons[loop[first]]]]], axis=1)


def _layers(
    layout: Layout, fields: list[Field], uses: list[str], cases: int
) -> Iterator[tuple[BaseGeometry, list[float]]]:
    """Shapes whose rigidity and loads add up."""
    patches = layout.floor.patches
    least = stiffness.of_slab(min(patch.thickness for patch in patches))
    for field in fields:
        shape = field.panel.shape
        for number, (g, q, g_min) in enumerate(by_plate(np.array(field.loads.loads)).tolist()):
            zone, loads = field.loads.zones[number], [g, g_min, *[0.0] * (cases - 2)]
            loads[2 + uses.index(field.loads.uses.get(number, uses[0]))] = q
            yield (shape, [least, *loads]) if zone is None else (shape & zone, [0.0, *loads])
    for patch in patches:
        if (more := stiffness.of_slab(patch.thickness) - least) > 0.01 * least:
            yield patch.outline, [more, *[0.0] * cases]


def _forces(layout: Layout, points: list[tuple[Point, Floats]], cases: int) -> Floats:
    """A load beside the slab, such as a balcony that hangs on it, acts at its edge with a lever arm."""
    if not points:
        return np.zeros((0, 4 + cases))
    places = np.array([at for at, _ in points])
    shapes = np.array([field.panel.shape for field in layout.fields_at(places)], dtype=object)
    nearest = shapely.get_coordinates(shapely.shortest_line(shapes, shapely.points(places)))[::2]
    loads = np.zeros((len(points), cases))
    loads[:, [0, -1, 1]] = by_plate(np.array([load for _, load in points]))
    return np.concatenate([nearest, places - nearest, loads], axis=1)
