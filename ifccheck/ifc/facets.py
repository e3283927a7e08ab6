"""Meshes advanced B-reps without curves. Revit writes many, and the kernel is slow at them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from ifccheck.core.model import Floats, Mesh
from ifccheck.ifc.library import MALFORMED, Entity, argument

_Loop = list[int]


class _Curved(ValueError):
    pass


def faceted(solid: Entity) -> Mesh | None:
    """In the solid's own coordinates and the file's unit. None where it is not of that kind."""
    if solid.is_a() != "IfcAdvancedBrep":
        return None
    corners = _Corners()
    try:
        faces = [list(_rings(face, corners)) for face in argument(argument(solid, 0), 0)]
        vertices = np.array(corners.points, dtype=float).reshape(-1, 3)
        triangles = [triangle for rings in faces for triangle in _triangles(rings, vertices, corners.points)]
    except (*MALFORMED, shapely.errors.ShapelyError):
        return None
    return Mesh(vertices, np.array(triangles, dtype=np.int64)) if triangles else None


class _Corners:
    """Numbers the vertices. Attributes are read by position, which all schemas with these classes share."""

    def __init__(self) -> None:
        self._numbers: dict[tuple[float, ...], int] = {}
        self._edges: dict[int, tuple[int, int]] = {}
        self.points: list[tuple[float, ...]] = []

    def of_edge(self, edge: Entity) -> tuple[int, int]:
        if (number := edge.id()) not in self._edges:
            curve = argument(edge, 2)
            curve = argument(curve, 0) if curve.is_a() == "IfcTrimmedCurve" else curve
            if curve.is_a() != "IfcLine" and (curve.is_a() != "IfcPolyline" or len(argument(curve, 0)) > 2):
                raise _Curved
            start, end = (self._of_point(argument(argument(edge, at), 0)) for at in (0, 1))
            self._edges[number] = start, end
        return self._edges[number]

    def _of_point(self, entity: Entity) -> int:
        point = argument(entity, 0)
        if point not in self._numbers:
            self._numbers[point] = len(self.points)
            self.points.append(point)
        return self._numbers[point]


def _rings(face: Entity, corners: _Corners) -> Iterator[_Loop]:
    if argument(face, 1).is_a() != "IfcPlane":
        raise _Curved
    for bound in argument(face, 0):
        ring = _walk(argument(argument(bound, 0), 0), corners)
        yield ring if argument(bound, 1) else ring[::-1]


def _walk(edges: Sequence[Entity], corners: _Corners) -> _Loop:
    steps = []
    for oriented in edges:
        ends = corners.of_edge(argument(oriented, 2))
        steps.append(ends if argument(oriented, 3) else ends[::-1])
    if any(before[1] != after[0] for before, after in zip(steps, [*steps[1:], steps[0]], strict=True)):
        raise _Curved
    return [start for start, _ in steps]


def _triangles(rings: list[_Loop], vertices: Floats, points: Sequence[Sequence[float]]) -> list[_Loop]:
    if len(rings) == 1 and len(rings[0]) == 3:
        return rings
    if len(rings) == 1 and len(rings[0]) == 4 and _is_split_inside(*(points[n] for n in rings[0])):
        a, b, c, d = rings[0]
        return [[a, b, c], [a, c, d]]
    normals = [_normal(vertices[ring]) for ring in rings]
    outer = max(range(len(rings)), key=lambda index: float(normals[index] @ normals[index]))
    up = int(np.abs(normals[outer]).argmax())
    flat = vertices[:, [(up + 1) % 3, (up + 2) % 3]]
    holes = [flat[ring] for index, ring in enumerate(rings) if index != outer]
    # Shapely before 2.1 lacks this function, and the kernel takes over.
    found = shapely.constrained_delaunay_triangles(shapely.Polygon(flat[rings[outer]], holes))
    corners = shapely.get_coordinates(found).reshape(-1, 4, 2)[:, :3]
    (ax, ay), (bx, by) = (corners[:, 1] - corners[:, 0]).T, (corners[:, 2] - corners[:, 0]).T
    agrees = ((ax * by > ay * bx) == (normals[outer][up] > 0)).tolist()
    numbers = {tuple(flat[number].tolist()): number for ring in rings for number in ring}
    triangles = [[numbers[tuple(corner)] for corner in triangle] for triangle in corners.tolist()]
    return [each if agree else each[::-1] for each, agree in zip(triangles, agrees, strict=True)]


def _normal(ring: Floats) -> Floats:
    (x, y, z), (nx, ny, nz) = (ring[:-1] - ring[0]).T, (ring[1:] - ring[0]).T
    return np.array([y @ nz - z @ ny, z @ nx - x @ nz, x @ ny - y @ nx])


def _is_split_inside(a: Sequence[float], b: Sequence[float], c: Sequence[float], d: Sequence[float]) -> bool:
    """Whether the other two corners of a quadrilateral lie on either side of its diagonal from a to c."""
    u, v, w = ([p[0] - a[0], p[1] - a[1], p[2] - a[2]] for p in (b, c, d))
    return _dot(u, v) * _dot(v, w) > _dot(u, w) * _dot(v, v)


def _dot(u: Sequence[float], v: Sequence[float]) -> float:
    return u[0] * v[0] + u[1] * v[1] + u[2] * v[2]
