"""Puts the ground onto the roofs that lie under it, such as that of a garage beside its house."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.building import solids
from ifccheck.building import tolerances as tol
from ifccheck.building.element_inputs import ElementInputs
from ifccheck.building.ground import Terrain
from ifccheck.building.members import Ballast, Floor, Structure
from ifccheck.building.plan import closed, polygons, sample
from ifccheck.core.model import Element, Layer, Model

_MOST_POINTS = 200


def bury(structure: Structure, model: Model, ground: list[Element], inputs: ElementInputs) -> bool:
    """Whether the terrain lies on any. It may be a surface, or a solid that runs through the building."""
    top = max((solids.heights(element.mesh)[1] for element in ground if element.mesh), default=-np.inf)
    roofs = [f for f in structure.floors if f.role == "floor" and f.top + tol.LEAST_FILL < top]
    parts = [(floor, part) for floor in roofs for part in _in_the_open(floor, structure)]
    if not parts:
        return False
    terrain = Terrain(replace(model, elements=tuple(ground)))
    soil = inputs.materials.resolve(Layer("soil")).weight.heavy
    buried = False
    for floor, part in parts:
        points = sample(part)
        step = 1 + len(points) // _MOST_POINTS
        points = points[::step]
        levels = np.array([terrain.level((x, y)) for x, y in points.tolist()], dtype=float)
        depths = levels - floor.undersides(points) - floor.thickness - floor.patches[0].above
        under = (depths > tol.LEAST_FILL) & (depths < tol.DEEPEST_COVER)
        if under.any():
            zone = part & shapely.multipoints(points[under]).convex_hull.buffer(step * tol.SAMPLE_SPACING)
            floor.ballast.append(Ballast(zone, soil * float(depths[under].mean()), False, True, None))
            buried = True
    return buried


def _in_the_open(floor: Floor, structure: Structure) -> list[BaseGeometry]:
    above = structure.floor_index.near(floor.outline, 0.0, floor.top + tol.FLOOR_ZONE)
    soil = [ballast.outline for ballast in floor.ballast if ballast.is_soil]
    left = floor.outline - shapely.union_all([*(other.roofed for other in above), *soil])
    return [*polygons(closed(left, -tol.WALL_TOP) & left, tol.SMALLEST_SLAB)]
