"""The entities and solids that the builder's models are made of."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

from ifccheck.ifc.library import derived
from ifccheck.ifc.step import Enum, Ref, line

Point = tuple[float, float]
Point3 = tuple[float, float, float]
Outline = Sequence[Point]

UP: Point3 = (0.0, 0.0, 1.0)
EAST: Point3 = (1.0, 0.0, 0.0)
_METRES = {"m": 1.0, "mm": 0.001, "ft": 0.3048}


class Solids:
    def __init__(self, schema: str, unit: str, tessellated: bool) -> None:
        self._schema = "IFC4X3_ADD2" if schema == "IFC4X3" else schema
        self._old, self._metres, self._tessellated = schema == "IFC2X3", _METRES[unit], tessellated
        self._lines: list[str] = []
        self._shared: dict[tuple[object, ...], Ref] = {}

    def add(self, ifc_class: str, *attributes: object) -> Ref:
        """Any entity, in the file's unit. Attributes left out at the end are empty."""
        count = len(derived(f"{self._schema}.{ifc_class}"))
        number = Ref(len(self._lines) + 1)
        self._lines.append(line(number, ifc_class, (attributes + (None,) * count)[:count]))
        return number

    def _once(self, ifc_class: str, *attributes: object) -> Ref:
        key = (ifc_class, *attributes)
        if key not in self._shared:
            self._shared[key] = self.add(ifc_class, *attributes)
        return self._shared[key]

    def _length(self, metres: float) -> float:
        return round(float(metres) / self._metres, 10) + 0.0

    def _point(self, point: Sequence[float]) -> Ref:
        return self.add("IfcCartesianPoint", [self._length(each) for each in point])

    def _direction(self, ratios: Point3) -> Ref:
        return self._once(
            "IfcDirection", tuple(round(each / math.hypot(*ratios), 14) + 0.0 for each in ratios)
        )

    def _axes(self, at: Point3 = (0, 0, 0), up: Point3 = UP, along: Point3 = EAST) -> Ref:
        return self.add("IfcAxis2Placement3D", self._point(at), self._direction(up), self._direction(along))

    def _solid(
        self,
        outline: Outline,
        depth: float,
        at: Point3 = (0, 0, 0),
        up: Point3 = UP,
        along: Point3 = EAST,
        sweep: Point3 = UP,
        holes: Sequence[Outline] = (),
    ) -> Ref:
        rings = [_wound(outline, 1), *(_wound(hole, -1) for hole in holes)]
        if self._tessellated:
            across = [up[i - 2] * along[i - 1] - up[i - 1] * along[i - 2] for i in range(3)]
            local = [
                (x + t * sweep[0], y + t * sweep[1], t * sweep[2])
                for t in (0, depth)
                for r in rings
                for x, y in r
            ]
            points = [
                [at[i] + x * along[i] + y * across[i] + z * up[i] for i in range(3)] for x, y, z in local
            ]
            return self._faceted(points, [len(ring) for ring in rings])
        (x0, y0), (x1, y1) = min(rings[0]), max(rings[0])
        if not holes and sorted(rings[0]) == [(x0, y0), (x0, y1), (x1, y0), (x1, y1)]:
            middle = self.add("IfcAxis2Placement2D", self._point(((x0 + x1) / 2, (y0 + y1) / 2)))
            sides = self._length(x1 - x0), self._length(y1 - y0)
            profile = self.add("IfcRectangleProfileDef", Enum("AREA"), None, middle, *sides)
        else:
            loops = [[self._point(point) for point in ring] for ring in rings]
            outer, *inner = (self.add("IfcPolyline", [*loop, loop[0]]) for loop in loops)
            kind = "IfcArbitraryProfileDefWithVoids" if holes else "IfcArbitraryClosedProfileDef"
            profile = self.add(kind, Enum("AREA"), None, outer, inner)
        position = self._axes(at, up, along)
        return self.add(
            "IfcExtrudedAreaSolid", profile, position, self._direction(sweep), self._length(depth)
        )

    def _faceted(self, points: list[list[float]], sizes: list[int]) -> Ref:
        """A prism from the points of its lower rings followed by those of its upper ones."""
        n = sum(sizes)
        rings = [[sum(sizes[:i]) + k for k in range(size)] for i, size in enumerate(sizes)]
        faces = [[ring[::-1] for ring in rings], [[k + n for k in ring] for ring in rings]]
        faces += [[[a, b, b + n, a + n]] for ring in rings for a, b in pairwise([*ring, ring[0]])]
        if self._old:
            corners = [self._point(point) for point in points]

            def bound(position: int, loop: list[int]) -> Ref:
                polygon = self.add("IfcPolyLoop", [corners[k] for k in loop])
                return self.add("IfcFaceBound" if position else "IfcFaceOuterBound", polygon, True)

            shell = [self.add("IfcFace", [bound(*each) for each in enumerate(face)]) for face in faces]
            return self.add("IfcFacetedBrep", self.add("IfcClosedShell", shell))
        listed = self.add(
            "IfcCartesianPointList3D", [[self._length(each) for each in point] for point in points]
        )
        indexed = []
        for face in faces:
            outer, *inner = ([k + 1 for k in loop] for loop in face)
            indexed.append(self.add("IfcIndexedPolygonalFace" + "WithVoids" * bool(inner), outer, inner))
        return self.add("IfcPolygonalFaceSet", listed, True, indexed)


def _wound(outline: Outline, sense: int) -> list[Point]:
    ring = [(float(x), float(y)) for x, y in outline]
    area = sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in pairwise([*ring, ring[0]]))
    return ring if area * sense > 0 else ring[::-1]
