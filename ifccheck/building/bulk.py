"""Measures a solid of which nothing is known: its size, its form, and what it may weigh."""

from __future__ import annotations

from functools import cached_property
from typing import Literal

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.building import solids
from ifccheck.building import tolerances as tol
from ifccheck.building.element_inputs import ElementInputs
from ifccheck.core.model import Element, Floats

Build = Literal["surface", "plate", "sheet", "post", "bar", "lump"]  # a plate lies, and a sheet stands

_MASSIVE = ("masonry", "concrete", "facing", "soil", "screed")
# Objects of these are drawn solid and built hollow, so their volume tells their weight only if they are thin.
_DRAWN_SOLID = ("steel", "glass", "finish")


class Bulk:
    def __init__(self, element: Element, inputs: ElementInputs) -> None:
        assert element.mesh is not None
        self.element, self.mesh = element, element.mesh
        self.bottom, self.top = solids.heights(self.mesh)
        self.volume = solids.volume(self.mesh)
        self.hull = solids.hull(self.mesh)
        self._vectors = solids.face_vectors(self.mesh)
        self._sizes = np.linalg.norm(self._vectors, axis=1)
        self._plies = inputs.plies(element)

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def is_small(self) -> bool:
        """A fitting or a block, whose form is not worth measuring."""
        return bool(np.ptp(self.mesh.vertices, axis=0).max() < tol.LARGEST_FITTING)

    @cached_property
    def outline(self) -> BaseGeometry:
        if len(self.mesh.faces) > tol.MOST_FACES:
            return self.hull
        return solids.plan_outline(self.mesh)

    @cached_property
    def sides(self) -> tuple[float, float]:
        """Length and width of the least rectangle around it in plan."""
        corners = shapely.get_coordinates(shapely.oriented_envelope(self.hull))
        edges = np.hypot(*np.diff(corners[:3], axis=0).T).tolist()
        return max(edges, default=0.0), min(edges) if len(edges) > 1 else 0.0

    @cached_property
    def thickness(self) -> float:
        """Of a plate, upright; of anything else, across its mean section in plan."""
        if self._lying > tol.MAIN_FACES:
            return self.volume / max(self.outline.area, tol.TINY)
        area, half = self.outline.area, self.outline.length / 2
        # The width of the rectangle that has this area and this rim, which also suits an L or a ring.
        return float(half - np.sqrt(max(0.0, half**2 - 4 * area))) / 2

    @cached_property
    def _lying(self) -> float:
        lying = np.abs(self._vectors[:, 2]) > tol.STEEPEST_PLATE * self._sizes
        return float(self._sizes[lying].sum() / max(self._sizes.sum(), tol.TINY))

    @cached_property
    def build(self) -> Build:
        if self.hull.area < tol.NIL or self.volume < tol.NIL:
            return "surface"
        if np.linalg.norm(self._vectors.sum(axis=0)) > tol.OPEN_SURFACE * self._sizes.sum():
            return "surface"
        (length, width), height = self.sides, self.height
        if self._lying > tol.MAIN_FACES:
            wide = width > tol.SLENDER * self.thickness and width > tol.NARROWEST_PLATE
            # A table or a grating lies too, but is mostly air.
            if wide and self._sizes.sum() * self._lying < tol.PLATE_FACES * self.outline.area:
                return "plate"
        full = self.volume > tol.UPRIGHT_FILL * self.outline.area * height
        if height > tol.LOWEST_WALL and full and self._lying < 1 - tol.MAIN_FACES:
            if min(length, height) > tol.SLENDER * self.thickness and self.thickness < tol.THICKEST_PIER:
                return "sheet"
            if height > tol.LOWEST_STOREY and height > length / 2 and self.thickness < tol.THICKEST_PIER:
                return "post"
        if length > tol.SLENDER * width and length > tol.SHORTEST_BEAM_SPAN and width < tol.WIDEST_BEAM:
            return "bar"
        return "lump"

    @property
    def is_plain(self) -> bool:
        """A block, where furniture has legs, shelves and handles."""
        return bool(self.volume > tol.MOST * self.hull.area * self.height)

    @cached_property
    def kind(self) -> str:
        """That of the material which makes most of its weight."""
        return max(self._plies, key=lambda p: p.material.weight.heavy * (p.thickness or 1.0)).material.kind

    @cached_property
    def unit_weight(self) -> float:
        """At most, in kN/m³."""
        weights = [ply.material.weight.heavy for ply in self._plies]
        shares = [ply.thickness for ply in self._plies if ply.thickness is not None]
        if len(shares) < len(weights) or not sum(shares):
            return max(weights)
        return float(np.average(weights, weights=shares))

    @property
    def weight(self) -> float:
        return self.unit_weight * self.volume

    @property
    def is_massive(self) -> bool:
        """No furniture is made of this."""
        return self.kind in _MASSIVE or self.element.ifc_class == "IfcChimney"

    @property
    def is_weighed(self) -> bool:
        """Whether the model tells its weight, and not only an upper bound."""
        if self.kind in _DRAWN_SOLID:
            is_layer = self.build in ("plate", "sheet") and self.kind == "finish"
            return is_layer or bool(2 * self.volume < tol.THICKEST_SECTION * self._sizes.sum())
        return self.kind != "unknown" or self.is_massive

    def depths(self, points: Floats) -> tuple[Floats, Floats]:
        """At points in plan: the level of its underside, and the height of solid there."""
        lying = np.abs(self._vectors[:, 2]) > tol.NIL
        corners, normals = self.mesh.vertices[self.mesh.faces[lying]], self._vectors[lying]
        # Off the round coordinates, where the edges of two triangles would both be hit.
        points = points + tol.MM / np.array([np.pi, np.e])
        tree = shapely.STRtree(shapely.polygons(corners[:, :, :2]))
        point, face = tree.query(shapely.points(points), "intersects")
        away = points[point] - corners[face, 0, :2]
        z = corners[face, 0, 2] - (away * normals[face, :2]).sum(axis=1) / normals[face, 2]
        under = np.full(len(points), self.top)
        np.minimum.at(under, point, z)
        solid = np.bincount(point, (z - self.bottom) * np.sign(normals[face, 2]), len(points))
        return under, np.clip(np.abs(solid), 0.0, self.height)
