"""The ground level, the building's height, and the slabs that lie on the ground."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.building import solids
from ifccheck.building import tolerances as tol
from ifccheck.building.floors import make_floor
from ifccheck.building.members import Column, Floor, Piece
from ifccheck.building.plan import Index, Point, closed, polygons
from ifccheck.core.memory import recalled
from ifccheck.core.model import Model
from ifccheck.core.rounding import steady
from ifccheck.core.sources import Assumption, Sourced
from ifccheck.core.text import QUOTED, Text

# The surest names first.
_GROUND_FLOOR = [
    re.compile(r"erdgescho|\beg\b|\bground|begane|\bbg\b|parterre", re.IGNORECASE),
    re.compile(r"\be?00(?!\d)|^0$|\b(ebene|level|geschoss) 0\b", re.IGNORECASE),
    re.compile(""),
]
_BELOW_GROUND = re.compile(
    r"keller|kelder|cellar|basement|unter ?gescho|under ?ground|lower ground|souterrain|tiefgarage|fundament|"
    r"fundering|foundation|gründung|\b\d*\.? ?(ug|kg|tg)\d*\b",
    re.IGNORECASE,
)
_ASSUMED = Text(
    "The ground lies at {level:+.2f} m, the level of {what}.",
    "Das Gelände liegt auf {level:+.2f} m, der Höhe von {what}.",
)


class Terrain:
    """The modelled ground, where there is one."""

    def __init__(self, model: Model) -> None:
        meshes = [e.mesh for e in model.elements if e.kind == "terrain" and e.mesh is not None]
        faces = [m.vertices[m.faces[np.abs(solids.face_vectors(m)[:, 2]) > tol.EXACT]] for m in meshes]
        self._triangles = np.concatenate(faces) if faces else np.zeros((0, 3, 3))
        self._tree = shapely.STRtree(shapely.polygons(self._triangles[:, :, :2]) if faces else [])

    @cached_property
    def _identity(self) -> bytes:
        return hashlib.blake2b(self._triangles.tobytes()).digest()

    def level(self, point: Point) -> float | None:
        if not len(self._triangles):
            return None
        return recalled(lambda: (self._identity, *point), lambda: self._level(point))

    def _level(self, point: Point) -> float | None:
        levels = []
        for a, b, c in self._triangles[self._tree.query(shapely.Point(point), predicate="intersects")]:
            (ux, uy, uz), (vx, vy, vz), (x, y, z) = (b - a).tolist(), (c - a).tolist(), a.tolist()
            rise = (point[0] - x) * (uy * vz - uz * vy) + (point[1] - y) * (uz * vx - ux * vz)
            levels.append(z - rise / (ux * vy - uy * vx))
        return max(levels, default=None)


def ground_level(
    model: Model, given: float | None, terrain: Terrain, pieces: Sequence[Piece]
) -> Sourced[float]:
    """World Z of the ground."""
    if given is not None:
        return Sourced(model.datum + given, "project", "m")
    if pieces:
        around = shapely.multipoints([p.axis.at(s) for p in pieces for s in (0.0, p.axis.length)]).convex_hull
        ring = around.buffer(tol.AROUND_BUILDING).boundary
        points = shapely.get_coordinates(
            shapely.line_interpolate_point(ring, np.arange(48) / 48, normalized=True)
        )
        levels = [level for x, y in points.tolist() if (level := terrain.level((x, y))) is not None]
        # Some tools export a site far below or above the building.
        low, high = min(p.bottom for p in pieces) - tol.AROUND_BUILDING, max(p.top for p in pieces)
        if len(levels) >= 12 and low < (median := float(np.median(levels))) < high:
            return Sourced(steady(median, 3), "model", "m")
    names = {storey: storey.name.replace("_", " ") for storey in model.storeys}
    above = [storey for storey, name in names.items() if not _BELOW_GROUND.search(name)]
    named = next(filter(None, ([s for s in above if rule.search(names[s])] for rule in _GROUND_FLOOR)), [])
    storey = min(named, key=lambda s: abs(s.elevation - model.datum), default=None)
    if storey is not None:
        level, what = storey.elevation, QUOTED(name=storey.name)
    elif names and pieces:
        level, what = (
            max(piece.top for piece in pieces),
            Text("the top of the basement", "Oberkante Keller"),
        )
    else:
        feet = [piece.bottom for piece in pieces]
        level = min(feet, key=lambda z: abs(z - model.datum), default=model.datum)
        what = Text("the walls' foot nearest to ±0.00", "dem Wandfuß nächst ±0,00")
    text = _ASSUMED(level=level - model.datum, what=what)
    return Sourced(level, "assumed", "m", Assumption("ground.level", text, "site.ground_level"))


def building_height(
    given: float | None, ground: float, floors: Sequence[Floor], pieces: Sequence[Piece]
) -> Sourced[float]:
    """To the highest floor or flat roof; under a pitched roof to the mean of eaves and ridge."""
    if given is not None:
        return Sourced(given, "project", "m")
    tops = [(floor.low + floor.high) / 2 + floor.thickness for floor in floors]
    tops += [
        piece.top for piece in pieces if not piece.carries and piece.top - piece.bottom > tol.STOREY_HIGH
    ]
    return Sourced(steady(max(0.0, max(tops, default=ground) - ground), 3), "model", "m")


def settle_floors(
    floors: Sequence[Floor], pieces: Index[Piece], columns: Index[Column], ground: float, lowest: float
) -> list[Floor]:
    """Mark the slabs on the ground. One that is partly over a basement is split."""
    found = []
    for floor in floors:
        role = floor.keys.role
        base = floor.element.predefined_type == "BASESLAB"
        low_enough = floor.low < max(ground + tol.CRAWL_SPACE, lowest + tol.SAME_LEVEL)
        if role is not None or floor.pitched or not low_enough:
            floor.role = "ground" if role == "ground" else floor.role
            found.append(floor)
            continue
        raised = floor.low > ground + tol.ON_GROUND and not base
        lower = [other.outline for other in floors if other.top < floor.low - tol.OTHER_STOREY]
        hollow = raised or (floor.outline & shapely.union_all(lower)).area > 0.5 * floor.outline.area
        deep = floor.low - (tol.ON_GROUND if hollow else tol.CRAWL_SPACE)
        # Tools call any lowest floor a base slab.
        if _cannot_lie(floor) and _has_walls_under(floor, pieces):
            deep = floor.low - tol.LOWEST_SUPPORT
        under = [
            p.band
            for p in pieces.near(floor.outline, tol.NEAR, floor.low - tol.FLOOR_ZONE, deep)
            if p.bottom < deep
        ]
        under += [
            c.band
            for c in columns.near(floor.outline, tol.NEAR, floor.low - tol.OTHER_STOREY, deep)
            if c.bottom < deep
        ]
        if floor.role == "stair":
            floor.role = "ground" if floor.low < lowest + tol.SAME_FOOT else "stair"
            found.append(floor)
        elif not under:
            floor.role = "ground"
            found.append(floor)
        else:
            found += _split(floor, shapely.GeometryCollection(under).convex_hull, raised)
    return found


def _cannot_lie(floor: Floor) -> bool:
    """Planks and joists span, also over a crawl space."""
    return (
        floor.material.one_way
        or floor.material.precast
        or floor.material.kind == "timber"
        or bool(floor.patches[0].assumed_weight)
    )


def _has_walls_under(floor: Floor, pieces: Index[Piece]) -> bool:
    near = pieces.near(floor.outline, tol.NEAR, floor.low - tol.FLOOR_ZONE, floor.low - tol.LOWEST_SUPPORT)
    return bool(
        shapely.GeometryCollection([piece.band for piece in near]).convex_hull.area > floor.outline.area / 2
    )


def _split(floor: Floor, basement: BaseGeometry, raised: bool) -> list[Floor]:
    """A rim, a small porch or a raised balcony hangs on the slab; a real area beyond lies on the ground."""
    beyond = floor.outline.difference(basement.buffer(tol.FLUSH, join_style="mitre"))
    if not raised and floor.outline.area - beyond.area < tol.LEAST_BASEMENT * floor.outline.area < 1.0:
        floor.role = "ground"
        return [floor]
    beyond = closed(beyond, -tol.WIDEST_BALCONY if raised else -tol.WIDEST_PORCH)
    if beyond.area < tol.SMALLEST_SLAB:
        return [floor]
    parts = []
    for shape, role in ((floor.outline.difference(beyond), "floor"), (beyond, "ground")):
        patches = [
            replace(p, outline=part) for p in floor.patches for part in polygons(p.outline & shape, tol.SCRAP)
        ]
        if patches:
            part = make_floor(patches)
            part.role = "ground" if role == "ground" else "floor"
            part.finishes = [
                replace(p, outline=cut)
                for p in floor.finishes
                for cut in polygons(p.outline & shape, tol.SCRAP)
            ]
            parts.append(part)
    return parts
