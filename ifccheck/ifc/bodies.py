"""Which of an element's representations is its body, and what that body is made of."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ifccheck.core.model import Floats, Ints, Mesh
from ifccheck.ifc.library import Entity, get, is_kind_of, linked, text

_BODIES = ("body", "body-fallback", "facetation", "reference", "")
_SOLID_TYPES = frozenset(
    {"sweptsolid", "advancedsweptsolid", "brep", "advancedbrep", "csg", "clipping", "solidmodel",
     "surfacemodel", "tessellation", "mappedrepresentation"}
)  # fmt: skip
_SURELY_SOLID = _SOLID_TYPES - {"mappedrepresentation"}
DRAWN = ("IfcCurve", "IfcPoint", "IfcGeometricSet", "IfcAnnotationFillArea", "IfcTextLiteral")


@dataclass(frozen=True, slots=True)
class Shape:
    mesh: Mesh
    matrix: Floats  # the element's placement, in metres
    items: Ints | None = None  # the solid of each face, where there are several


def body_of(product: Entity) -> Entity | None:
    return next(iter(bodies_of(product)), None)


def bodies_of(product: Entity) -> list[Entity]:
    """The solid representations with the best name. There is one as a rule."""
    best: list[Entity] = []
    rank = len(_BODIES) - 1
    for representation in linked(get(product, "Representation"), "Representations"):
        name = text(representation, "RepresentationIdentifier").lower()
        # The Reference View gives openings as "Reference", since they are cut from the body already.
        if name not in _BODIES[: rank + 1] or (name == "reference" and not product.is_a("IfcFeatureElement")):
            continue
        kind = text(representation, "RepresentationType").lower()
        if not get(representation, "Items") or not (name or kind in _SOLID_TYPES):
            continue
        if kind not in _SURELY_SOLID and _is_drawing(representation):
            continue
        best = [*best, representation] if _BODIES.index(name) == rank else [representation]
        rank = _BODIES.index(name)
    return best


def _is_drawing(representation: Entity) -> bool:
    drawn = (is_kind_of(each.is_a(True), DRAWN) for each in solids(representation))
    return next(drawn, False) and all(drawn)


def mapped(item: Entity) -> Entity | None:
    """The representation that a mapped item shows."""
    return get(get(item, "MappingSource"), "MappedRepresentation")


def solids(representation: Entity) -> Iterator[Entity]:
    """The items, with mapped items replaced by what they show."""
    for item in linked(representation, "Items"):
        if item.is_a() == "IfcMappedItem":
            yield from solids(mapped(item))
        else:
            yield item


def is_straight(curve: Entity) -> bool:
    """Whether a curve is a polygon."""
    if curve.is_a() == "IfcIndexedPolyCurve":
        return all(segment.is_a() == "IfcLineIndex" for segment in get(curve, "Segments") or ())
    return bool(curve.is_a() == "IfcPolyline")


def corners_of(curve: Entity) -> Sequence[Sequence[float]]:
    if curve.is_a() == "IfcPolyline":
        return [get(point, "Coordinates") for point in linked(curve, "Points")]
    points, segments = get(get(curve, "Points"), "CoordList"), get(curve, "Segments")
    return [points[i - 1] for segment in segments for i in segment[0]] if segments else list(points)


def axis_points(wall: Entity) -> tuple[Sequence[float], Sequence[float]] | None:
    """Start and end of a wall's axis: the x axis where it gives none, and None where it is curved or bent."""
    for representation in linked(get(wall, "Representation"), "Representations"):
        if text(representation, "RepresentationIdentifier") != "Axis":
            continue
        for curve in linked(representation, "Items"):
            if curve.is_a() == "IfcMappedItem" or any(c.is_a("IfcLine") for c in linked(curve, "BasisCurve")):
                break
            if not is_straight(curve):
                return None
            points = corners_of(curve)
            (x0, y0, *_), (x1, y1, *_) = points[0], points[-1]
            off_line = max(abs((p[0] - x0) * (y1 - y0) - (p[1] - y0) * (x1 - x0)) for p in points)
            return (points[0], points[-1]) if off_line <= 1e-3 * ((x1 - x0) ** 2 + (y1 - y0) ** 2) else None
    return (0.0, 0.0), (1.0, 0.0)
