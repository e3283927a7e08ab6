"""Tells which proxies stand in for a slab, so that their load cannot go missing unnoticed."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.core.model import Element, Mesh
from ifccheck.ifc.bodies import body_of
from ifccheck.ifc.library import Entity, linked

_THINNEST, _THICKEST = 0.1, 0.6  # m
_LEAST_AREA = 6.0  # m²
_MOST_ITEMS = 20


def may_be_slab(proxy: Entity) -> bool:
    """Furniture and services come as mapped or many-part bodies, and meshing them all would be slow."""
    items = linked(body_of(proxy), "Items")
    return len(items) <= _MOST_ITEMS and not any(item.is_a("IfcMappedItem") for item in items)


def stands_for_slab(mesh: Mesh, elements: Sequence[Element]) -> bool:
    """A wide, solid plate at a height that walls reach, where the model has no slab."""
    low, high = _heights(mesh)
    if not _THINNEST <= high - low <= _THICKEST:
        return False
    plan = _plan(mesh)
    a, b, c = np.moveaxis(mesh.vertices[mesh.faces] - mesh.vertices[0], 1, 0)
    volume = abs(float((np.cross(a, b) * c).sum())) / 6
    if plan.area < _LEAST_AREA or volume < 0.5 * plan.area * (high - low):
        return False
    slabs, on_wall = [], False
    for element in elements:
        if element.mesh is None or element.kind not in ("wall", "slab", "roof"):
            continue
        bottom, top = _heights(element.mesh)
        if element.kind == "wall":
            on_wall = on_wall or (
                bottom < low - 1.0 and top > low - 0.1 and plan.dwithin(_plan(element.mesh), 0.05)
            )
        elif bottom < high + _THICKEST and top > low - _THICKEST:
            slabs.append(_plan(element.mesh))
    return on_wall and plan.difference(shapely.union_all(slabs)).area >= _LEAST_AREA


def _heights(mesh: Mesh) -> tuple[float, float]:
    return float(mesh.vertices[:, 2].min()), float(mesh.vertices[:, 2].max())


def _plan(mesh: Mesh) -> BaseGeometry:
    return shapely.MultiPoint(mesh.vertices[:, :2]).convex_hull
