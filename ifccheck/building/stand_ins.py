"""Finds the solids that stand in for a slab, wall, beam or column, by their form, place and material."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from typing import Literal

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.building import solids
from ifccheck.building import tolerances as tol
from ifccheck.building.bare_finishes import LAYERS, LIGHTEST_SLAB
from ifccheck.building.buildings import hulls_of
from ifccheck.building.buildup import FRAMED, SELF_SUPPORTING, STRUCTURAL
from ifccheck.building.bulk import Bulk
from ifccheck.building.element_inputs import ElementInputs
from ifccheck.building.plan import Index
from ifccheck.core.model import Element

# `suspect` stands where only structure does, but nothing says that it can bear.
StandIn = Literal["wall", "slab", "beam", "column", "suspect"]

_FLOORS = ("slab", "roof")
_SUPPORTS = ("wall", "beam", "column", "member")
_ALL = (*_SUPPORTS, "slab")
_BY_BUILD: dict[str, StandIn] = {"plate": "slab", "sheet": "wall", "post": "column", "bar": "beam"}
_NAMED = {
    "wall": re.compile(r"(wall|wand|mauer)\b|\b[ai]w\b", re.IGNORECASE),
    "column": re.compile(r"(column|pillar|st(ü|ue)tze|pfeiler|kolom)\b", re.IGNORECASE),
    "beam": re.compile(r"(beam|girder|lintel|unterzug|tr(ä|ae)ger|balken|sturz)\b", re.IGNORECASE),
}


def is_misfit(element: Element) -> bool:
    """Whether its size leaves room for it to be something else than its class says. A quick look."""
    if element.mesh is None or element.kind in ("space", "terrain", "other"):
        return False
    bottom, top = solids.heights(element.mesh)
    if element.kind in _FLOORS:
        return top - bottom > tol.LOWEST_STOREY
    if element.kind in ("beam", "column") and top - bottom > tol.STOREY_HIGH:
        return bool(np.hypot(*np.ptp(element.mesh.vertices[:, :2], axis=0)) > tol.STOREY_HIGH)
    if element.kind in ("wall", "beam", "column"):
        hull = solids.hull(element.mesh) if top - bottom < tol.DEEPEST_SLAB else None
        return hull is not None and hull.area > tol.LEAST_FLOOR
    return element.kind != "stair" or solids.prism_corners(element.mesh) is not None


def find_stand_ins(
    candidates: Sequence[Bulk], elements: Sequence[Element], inputs: ElementInputs
) -> dict[Element, StandIn]:
    likely = {bulk: kind for bulk in candidates if not bulk.is_small and (kind := _by_form(bulk))}
    if not likely:
        return {}
    around = _Surroundings(elements, likely, inputs)
    found: dict[Element, StandIn] = {}
    for bulk, kind in likely.items():
        if kind == "slab":
            if around.spans(bulk):
                found[bulk.element] = kind
        elif around.bears(bulk, kind):
            if _can_bear(bulk, kind) or (kind == "wall" and around.is_between_walls(bulk)):
                found[bulk.element] = kind
            elif bulk.element.kind == "other":
                found[bulk.element] = "suspect"
    return found


def _by_form(bulk: Bulk) -> StandIn | None:
    element = bulk.element
    # Against its class, only a plain block counts, in a form that the class cannot have.
    if element.kind != "other" and bulk.volume < tol.FILLED * bulk.hull.area * bulk.height:
        return None
    kind = _BY_BUILD.get(bulk.build)
    if element.kind != "other":
        is_floor = kind == "slab" and bulk.sides[1] > tol.WIDEST_PLANK and element.kind not in _FLOORS
        is_wall = kind == "wall" and bulk.height > tol.LOWEST_STOREY and element.kind != "wall"
        if not (is_floor or is_wall):
            return None
    if kind == "slab":
        is_finish = element.predefined_type in ("CEILING", "FLOORING") and bulk.kind != "concrete"
        is_light = bulk.kind in LAYERS and bulk.unit_weight * bulk.thickness < LIGHTEST_SLAB
        # A sunshade or a screed spans nothing, and a narrow covering is a coping or a sill.
        is_finish |= is_light and bulk.height < tol.LEVEL_SLAB
        is_finish |= element.ifc_class == "IfcCovering" and bulk.sides[1] < tol.WIDEST_PLANK
        return None if is_finish or bulk.kind == "soil" or bulk.thickness > tol.DEEPEST_SLAB else kind
    if bulk.kind not in SELF_SUPPORTING:
        return None
    if element.ifc_class == "IfcChimney" and bulk.sides[0] < tol.LONGEST_CHIMNEY:
        return None
    least = tol.THINNEST_BEARING_LAYER if kind != "wall" else tol.THINNEST_LEAF
    size = bulk.sides[1] if kind == "beam" or bulk.kind == "steel" else bulk.thickness
    return kind if size >= least - tol.MM else None


def _can_bear(bulk: Bulk, kind: StandIn) -> bool:
    """A cupboard that is taken for a wall would relieve the real ones."""
    element = bulk.element
    if bulk.kind in (*STRUCTURAL, "facing") or element.load_bearing or element.kind in ("beam", "column"):
        return True
    if kind != "wall" and bulk.kind in FRAMED and bulk.is_weighed and element.load_bearing is None:
        return kind == "beam" or bulk.sides[0] < tol.SHORTEST_BAR + tol.SLACK
    return bool(_NAMED[kind].search(f"{element.name} {element.type_name}".replace("_", " ")))


class _Surroundings:
    """The structure, with everything that may stand in for a part of it."""

    def __init__(
        self, elements: Sequence[Element], likely: dict[Bulk, StandIn], inputs: ElementInputs
    ) -> None:
        self._kinds: dict[Element, str] = {
            e: "slab" if e.kind == "roof" else e.kind for e in elements if e.mesh is not None
        }
        self._kinds |= {bulk.element: kind for bulk, kind in likely.items()}
        self._guessed = {bulk.element for bulk in likely}
        listed = [e for e, kind in self._kinds.items() if kind in _ALL]
        self._hulls = dict(zip(listed, hulls_of(listed), strict=True))
        self._heights = {e: solids.heights(e.mesh) for e in listed if e.mesh}
        self._index = Index((e, self._hulls[e], *self._heights[e]) for e in listed)
        self._inputs = inputs
        self._bulks = {bulk.element: bulk for bulk in likely}

    def _near(
        self, bulk: Bulk, shape: BaseGeometry, reach: float, low: float, high: float, *kinds: str
    ) -> Iterator[tuple[Element, float, float]]:
        for other in self._index.near(shape, reach, low, high):
            if other is not bulk.element and self._kinds[other] in kinds:
                yield other, *self._heights[other]

    def _bulk(self, element: Element) -> Bulk:
        if element not in self._bulks:
            self._bulks[element] = Bulk(element, self._inputs)
        return self._bulks[element]

    def _shared(self, bulk: Bulk, below: float, above: float) -> float:
        """The share of a plate that has a slab within these distances below or above it."""
        parts = []
        for slab, _, _ in self._near(bulk, bulk.outline, 0.0, bulk.bottom - below, bulk.top + above, "slab"):
            other = self._bulk(slab)
            # Of two plates, the one that is more likely to bear is the slab.
            if slab in self._guessed and _rank(other) < _rank(bulk):
                continue
            common = bulk.outline & other.outline
            if common.area > tol.SCRAP:
                point = shapely.get_coordinates(common.representative_point())
                (own, depth), (under, thickness) = bulk.depths(point), other.depths(point)
                if own[0] - below <= under[0] + thickness[0] and under[0] <= own[0] + depth[0] + above:
                    parts.append(common)
        return float(shapely.union_all(parts).area / bulk.outline.area)

    def spans(self, bulk: Bulk) -> bool:
        """Whether a plate is a floor or a roof, and no layer on one or ceiling under one."""
        is_concrete = bulk.kind == "concrete" and bulk.thickness > tol.CONCRETE_COAT
        is_large = bulk.outline.area >= tol.LEAST_FLOOR
        if self._shared(bulk, tol.DEEPEST_BUILD_UP, 0.0 if is_concrete else tol.DEEPEST_SLAB) > tol.FINISHED:
            return False
        low, high = bulk.bottom - tol.RAFTERS, bulk.top
        ends = passes = False
        supports = []
        # A balcony lies beyond the insulation.
        for other, bottom, top in self._near(
            bulk, bulk.outline, tol.LINING, low, high + tol.ON_FINISHES, *_SUPPORTS
        ):
            supports.append(self._hulls[other])
            is_upright = self._kinds[other] in ("wall", "column")
            meets = self._hulls[other].dwithin(bulk.outline, tol.NEAR)
            if is_upright and bottom < high - tol.OTHER_STOREY:
                ends |= meets and top < high + tol.GAP and (is_large or top - bottom > tol.LOWEST_STOREY)
                passes = True
            elif is_upright:  # it stands on a base slab
                ends |= is_concrete and is_large and bulk.outline.contains(self._hulls[other].centroid)
            else:
                ends |= meets and is_large and bottom < high and other not in self._guessed
        if is_concrete:
            return ends or (passes and bulk.outline.area > tol.SMALLEST_SLAB)
        between = shapely.GeometryCollection(supports).convex_hull & bulk.outline
        if bulk.height < tol.LEVEL_SLAB and between.area < tol.ALONGSIDE * bulk.outline.area:
            return False  # a canopy or a sunshade: only concrete is sure to stand out as a slab
        if ends:
            return is_large or (bulk.thickness > tol.THINNEST_FLOOR and bulk.sides[0] > tol.FREE_SPAN)
        return passes and is_large and self._shared(bulk, 0.0, tol.DEEPEST_CEILING) < tol.FINISHED

    def bears(self, bulk: Bulk, kind: StandIn) -> bool:
        """Whether it stands where it carries something, or continues a wall."""
        inner = bulk.outline.buffer(-tol.SLIVER)
        reach = tol.SLOPPY_GAP if bulk.kind in STRUCTURAL else tol.GAP
        loads = self._near(bulk, inner, 0.0, bulk.top - tol.DEEPEST_SLAB, bulk.top + reach, *_ALL)
        loaded = any(
            top > bulk.bottom + tol.LOWEST_STOREY if self._kinds[other] == "slab" and kind != "beam"
            else bottom > bulk.top - tol.GAP or (self._kinds[other] == "slab" and top > bulk.top - tol.GAP)
            for other, bottom, top in loads
        )  # fmt: skip
        if kind == "beam":
            seats = self._near(
                bulk, bulk.hull, tol.NEAR, bulk.bottom - tol.GAP, bulk.bottom, "wall", "column"
            )
            seated = any(bottom < bulk.bottom - tol.OTHER_STOREY for _, bottom, _ in seats)
            return seated and loaded and (bulk.kind != "unknown" or bulk.height > tol.LOWEST_SUPPORT)
        under = bulk.bottom - tol.DEEPEST_SLAB
        return loaded or (kind == "wall" and bulk.height > tol.PARAPET and self._in_line(bulk, under, under))

    def is_between_walls(self, bulk: Bulk) -> bool:
        """As high as its storey, and straight over or under a wall."""
        levels = (bulk.bottom - tol.LINK_HEIGHT, bulk.top + tol.LINK_HEIGHT)
        return bulk.height > tol.STOREY_HIGH and any(self._in_line(bulk, z, z) for z in levels)

    def _in_line(self, bulk: Bulk, low: float, high: float) -> bool:
        walls = [self._hulls[e] for e, _, _ in self._near(bulk, bulk.outline, 0.0, low, high, "wall")]
        return bool((shapely.union_all(walls) & bulk.outline).area > tol.FILLED * bulk.outline.area)


def _rank(bulk: Bulk) -> tuple[bool, bool, float, int]:
    thick = bulk.thickness > tol.THINNEST_FLOOR
    return bulk.kind == "concrete", thick, -math.floor(bulk.bottom / tol.MM), bulk.element.id
