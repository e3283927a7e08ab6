"""Measures meshes: volume, outline, direction, and the planes of an underside."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.building import tolerances as tol
from ifccheck.building.plan import Axis, closed, polygons
from ifccheck.core.memory import recalled
from ifccheck.core.model import Floats, Mesh
from ifccheck.core.rounding import steady


@dataclass(frozen=True, slots=True)
class Plane:
    """The height `z` at a point in plan, and the slopes from there."""

    x: float
    y: float
    z: float
    dx: float = 0.0
    dy: float = 0.0

    def heights(self, points: Floats) -> Floats:
        return self.z + (points[..., 0] - self.x) * self.dx + (points[..., 1] - self.y) * self.dy

    @property
    def pitch(self) -> float:
        return math.degrees(math.atan(math.hypot(self.dx, self.dy)))


def face_vectors(mesh: Mesh) -> Floats:
    """Each face's outward normal, as long as its area."""
    corners = mesh.vertices[mesh.faces]
    a, b = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    vectors: Floats = (a[:, [1, 2, 0]] * b[:, [2, 0, 1]] - a[:, [2, 0, 1]] * b[:, [1, 2, 0]]) / 2
    return vectors


def volume(mesh: Mesh) -> float:
    first = mesh.vertices[mesh.faces[:, 0]] - mesh.vertices[0]
    return abs(float((first * face_vectors(mesh)).sum())) / 3


def heights(mesh: Mesh) -> tuple[float, float]:
    z = mesh.vertices[:, 2].tolist()
    return min(z), max(z)


def prism_corners(mesh: Mesh) -> list[tuple[float, float]] | None:
    """The four corners in plan, if it is an upright prism over them."""
    if len(mesh.vertices) != 8 or len(mesh.faces) != 12:
        return None
    points = sorted(mesh.vertices.tolist(), key=lambda point: point[2])
    low, high = points[:4], points[4:]
    if (
        low[3][2] - low[0][2] > tol.EXACT
        or high[3][2] - high[0][2] > tol.EXACT
        or high[0][2] - low[0][2] < tol.SLIVER
    ):
        return None
    corners, upper = [(x, y) for x, y, _ in low], {(x, y) for x, y, _ in high}
    for x, y in corners:
        if (x, y) not in upper and not any(abs(x - a) + abs(y - b) < tol.EXACT for a, b in upper):
            return None
    return corners


def silhouette(triangles: Floats) -> BaseGeometry:
    """The area that flat triangles cover, with the joints between blocks or parts closed."""
    if not len(triangles):
        return shapely.Polygon()
    return recalled(triangles.tobytes, lambda: _covered(triangles))


def _covered(triangles: Floats) -> BaseGeometry:
    shapes = shapely.polygons(triangles)
    union = shapely.union_all(shapes[shapely.area(shapes) > tol.NIL], grid_size=tol.GRID)
    if not isinstance(union, shapely.Polygon) or union.interiors:
        union = closed(union, tol.BLOCK_JOINT)
    return shapely.MultiPolygon(polygons(union.simplify(tol.HAIR), tol.EXACT))


def plan_outline(mesh: Mesh) -> BaseGeometry:
    if len(mesh.vertices) <= 8:
        return hull(mesh)
    upwards = face_vectors(mesh)[:, 2]
    # The upper faces of a closed shell cover all of it, and their union takes half the time.
    seen = upwards if _is_closed(mesh) else np.abs(upwards)
    return silhouette(mesh.vertices[mesh.faces[seen > tol.NIL]][:, :, :2])


def _is_closed(mesh: Mesh) -> bool:
    """Each edge is run through as often one way as the other."""
    a, b, count = mesh.faces.ravel(), mesh.faces[:, [1, 2, 0]].ravel(), len(mesh.vertices)
    return np.array_equal(np.sort(a * count + b), np.sort(b * count + a))


def hull(mesh: Mesh) -> BaseGeometry:
    return shapely.linestrings(mesh.vertices[:, :2]).convex_hull


def shafts(mesh: Mesh) -> list[BaseGeometry]:
    """The outline of each separate body at mid-height."""
    corners = mesh.vertices[mesh.faces]
    # Off the very middle, where drums and tessellations have their joints.
    z = float(np.interp(tol.OFF_MIDDLE, (0, 1), heights(mesh)))
    ahead = np.roll(corners, -1, axis=1)
    crossing = (corners[:, :, 2] < z) != (ahead[:, :, 2] < z)
    a, b = corners[crossing], ahead[crossing]
    points = (a + (b - a) * ((z - a[:, 2]) / (b[:, 2] - a[:, 2]))[:, None])[:, :2]
    cut = shapely.union_all(
        shapely.buffer(shapely.linestrings(points.reshape(-1, 2, 2)), tol.SLIVER, quad_segs=1)
    )
    hulls = shapely.union_all([part.convex_hull for part in polygons(cut)])
    return [
        shapely.multipoints(points[shapely.contains_xy(part, *points.T)]).convex_hull
        for part in polygons(hulls)
    ]


def main_frame(mesh: Mesh, vectors: Floats) -> Axis:
    """Along the direction in plan in which most of the upright faces run."""
    x, y = mesh.vertices[0, :2].tolist()
    size = np.hypot(vectors[:, 0], vectors[:, 1])
    largest = np.argsort(-size)[:32]
    if size[largest[0]] < tol.TINY:
        return Axis(x, y, 1.0, 0.0, 0.0)
    normals = vectors[largest, :2] / np.maximum(size[largest], tol.TINY)[:, None]
    agreeing = np.abs(normals @ vectors[:, :2].T) > tol.SAME_NORMAL * size
    nx, ny = normals[int(np.argmax(agreeing @ size))].tolist()
    # One of the two senses, whatever the order of the faces.
    sense = 1.0 if ny > tol.EXACT or (ny > -tol.EXACT and nx < 0) else -1.0
    return Axis(x, y, sense * ny, -sense * nx, 0.0)


def bar_axis(mesh: Mesh) -> tuple[Axis, float]:
    """The centre line in plan and the width of a beam or a column."""
    frame = main_frame(mesh, face_vectors(mesh))
    size = np.ptp(frame.local(mesh.vertices), axis=0)
    if size[1] > size[0]:
        frame = Axis(frame.x, frame.y, -frame.uy, frame.ux, 0.0)
    local = frame.local(mesh.vertices)
    (s0, n0), (s1, n1) = local.min(axis=0).tolist(), local.max(axis=0).tolist()
    return frame.part(s0, max(s1, s0 + tol.MM), (n0 + n1) / 2), n1 - n0


def undersides(mesh: Mesh) -> list[tuple[BaseGeometry, Plane, float]]:
    """Each plane of a slab's or roof's underside: its outline, the plane, and the upright thickness there."""
    vectors = face_vectors(mesh)
    size = np.linalg.norm(vectors, axis=1)
    corners = mesh.vertices[mesh.faces]
    down = vectors[:, 2] < -tol.STEEPEST_ROOF * size  # up to 80°
    up = vectors[:, 2] > tol.STEEPEST_ROOF * size
    if not down.any():  # a single surface
        down = up
    facets: list[tuple[Floats, Plane]] = []
    left = np.flatnonzero(down & (size > tol.NIL))
    while len(left) and len(facets) < 200:
        first = left[np.argmax(size[left])]
        normal, origin = vectors[first] / size[first], corners[first, 0]
        same = np.abs((corners[left] - origin) @ normal).max(axis=1) < tol.SAME_SIZE
        plane = Plane(*origin.tolist(), *np.round(-normal[:2] / normal[2], 9).tolist())
        facets.append((corners[left[same]], plane))
        left = left[~same]

    found: list[tuple[BaseGeometry, Plane, float]] = []
    covered: BaseGeometry = shapely.Polygon()
    tops = corners[up]
    top_shapes = shapely.polygons(tops[:, :, :2]) if len(tops) else np.empty(0, dtype=object)
    # Lowest first: where each layer is a solid of its own, the upper ones are hidden.
    for triangles, plane in sorted(facets, key=lambda facet: steady(float(facet[0][:, :, 2].min()), 3)):
        whole = silhouette(triangles[:, :, :2])
        outline = whole if covered.is_empty else closed(whole.difference(covered), -tol.SPECK)
        if outline.area < tol.TRACE:
            continue
        covered = covered.union(whole) if len(facets) > 1 else whole
        inner = outline.representative_point()
        above = np.flatnonzero(shapely.dwithin(top_shapes, inner, tol.EXACT))
        point = np.array([inner.x, inner.y])
        levels = [
            float(Plane(*tops[i, 0].tolist(), *(-vectors[up][i, :2] / vectors[up][i, 2])).heights(point))
            for i in above
        ]
        found.append((outline, plane, max(0.0, max(levels, default=-math.inf) - float(plane.heights(point)))))
    return found


def leans(mesh: Mesh) -> bool:
    """Whether a good part of a wall's faces is steep, yet not upright."""
    if prism_corners(mesh):
        return False
    vectors = face_vectors(mesh)
    size = np.linalg.norm(vectors, axis=1)
    tilt = np.abs(vectors[:, 2])
    return bool(
        size[(tilt > tol.PLUMB * size) & (tilt < tol.ACROSS * size)].sum() > tol.LEANING_SHARE * size.sum()
    )
