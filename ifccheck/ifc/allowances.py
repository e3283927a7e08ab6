"""Tells the products that the load allowances cover. They are many and intricate, and are not meshed."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import cache, lru_cache

import numpy as np

from ifccheck.core.model import ElementKind
from ifccheck.ifc.bodies import body_of, corners_of, is_straight, solids
from ifccheck.ifc.library import MALFORMED, Entity, get, is_kind_of, linked, text
from ifccheck.ifc.relations import Relations

_BY_CLASS: dict[ElementKind, tuple[str, ...]] = {
    "furniture": ("IfcFurnishingElement", "IfcFurnishingElementType", "IfcVehicle"),
    "services": (
        "IfcDistributionElement", "IfcDistributionElementType", "IfcTransportElement",
        "IfcTransportElementType", "IfcEquipmentElement", "IfcElectricalElement",
    ),
    "joinery": ("IfcDoor", "IfcWindow", "IfcCurtainWall", "IfcShadingDevice"),
    "railing": ("IfcRailing",),
    "fitting": (
        "IfcReinforcingElement", "IfcDiscreteAccessory", "IfcFastener", "IfcMechanicalFastener",
        "IfcVibrationIsolator", "IfcVibrationDamper", "IfcBearing",
    ),
}  # fmt: skip
_BY_NAME: dict[ElementKind, str] = {
    "furniture": r"""
        \b(furniture|furnishing|chair|armchair|stool|table|desk|sofa|couch|bed|wardrobe|cupboard|cabinet|
        casework|shelf|shelves|shelving|bookcase|dresser|sideboard|kitchen|counter|countertop|fridge|
        refrigerator|car|vehicle|bicycle|bike|tree|shrub|bush|hedge|person|people|stoel|tafel|kast)s?\b
        |(schrank|schr(ä|ae)nke|(?<!dach)stuhl|st(ü|ue)hle|sessel|hocker|regal|m(ö|oe)bel|kommode|k(ü|ue)che|
        k(ü|ue)chenzeile|baum|strauch|hecke|fahrrad)\b
        |\b(ess|schreib|couch|nacht|konferenz|arbeits)?tisch\b|\b(doppel|einzel)?bett\b|\b(pkw|auto)\b""",
    "services": r"""
        \b(wc|toilet|urinal|sink|washbasin|lavatory|shower|bathtub|radiator|lamp|luminaire|lighting|duct|pipe|
        cable|sprinkler|socket|receptacle|switch|valve|diffuser|detector|sensor|elevator)s?\b
        |(waschbecken|waschtisch|dusche|badewanne|sp(ü|ue)le|heizk(ö|oe)rper|leuchte|lampe|rohr|luftkanal|
        l(ü|ue)ftungskanal|kabeltrasse|steckdose|schalter|ventil|melder|ladestation|aufzug)\b""",
    "railing": r"\b(railing|handrail|guardrail)s?\b|(gel(ä|ae)nder|handlauf)\b",
}
# With one of these in its name or its material, a product is measured, whatever else it is called.
_MASSIVE = re.compile(
    r"beton|concrete|mauerwerk|masonry|ziegel|brick|kalksand|substrat|humus|\b(ks|stb|soil|earth|erde)\b"
    r"|béton|hormig[oó]n|concreto|calcestruzzo|żelbet|бетон|コンクリート|ma[cç]onnerie|brique|ladrillo|laterizi"
)
_MAY_BE_HEAVY = re.compile(
    _MASSIVE.pattern + r"|precast|fertigteil|gravel|\b(safe|shaft|pit|park|deck|plant|garden|extension)\b"
    r"|(wall|wand|mauer|slab|floor|decke|platte|roof|dach|beam|column|st(ü|ue)tze|unterzug|fundament|sockel|"
    r"stairs?|treppe|balcony|balkon|chimney|kamin|parapet|attika|schacht|weight|tank|pool|tresor|planter|trog|"
    r"k(ü|ue)bel|beet)\b"
)
_STONE = re.compile(r"naturstein|stone\b")  # on a façade; on furniture it is only the top
_PROXIES = ("IfcBuildingElementProxy", "IfcGeographicElement", "IfcCivilElement")
_MOST_FACES = 500  # a library object with more is a machine, a fixture or a plant,
_LARGEST_OBJECT = 4.0  # m, unless it is larger than this
_SAMPLED_FACES = 40
_LARGEST_BLOCK = 25.0  # m³; a van that is drawn as a box has less


class Allowances:
    def __init__(
        self, relations: Relations, materials: Callable[[Entity], Iterable[str]], metres: float
    ) -> None:
        self._relations, self._materials = relations, materials
        self._metres = metres
        self._intricate: dict[int, bool] = {}

    def of(self, entity: Entity) -> ElementKind | None:
        """For a product that is no wall, slab, beam or column by its class."""
        for owner in self._relations.lineage(entity):
            if kind := _of_class(owner.is_a(True)):
                weighs = owner.is_a() in ("IfcCurtainWall", "IfcShadingDevice", "IfcRailing")
                return None if weighs and self._is_of(entity, _MASSIVE, _STONE) else kind
        if not is_kind_of(entity.is_a(True), _PROXIES):
            return None
        of_type = self._relations.type_of(entity)
        if of_type is not None and (kind := _of_class(of_type.is_a(True))):
            return kind
        name = _words(f"{text(entity, 'Name')} {text(entity, 'ObjectType')} {text(of_type, 'Name')}")
        if _MAY_BE_HEAVY.search(name):
            return None
        kind = _of_name(name) or ("furniture" if self._is_intricate(entity) else None)
        return None if kind is None or self._is_of(entity, _MASSIVE) or self._is_vast(entity) else kind

    def _is_vast(self, entity: Entity) -> bool:
        """A "kitchen" or a "hedge" that is a plain block of a room's size is measured all the same."""
        with suppress(*MALFORMED):
            return sum(map(_extruded_volume, solids(body_of(entity)))) * self._metres**3 > _LARGEST_BLOCK
        return False

    def _is_of(self, entity: Entity, *materials: re.Pattern[str]) -> bool:
        try:
            return any(each.search(_words(name)) for name in self._materials(entity) for each in materials)
        except MALFORMED:
            return True

    def _is_intricate(self, entity: Entity) -> bool:
        items = linked(body_of(entity), "Items")
        maps = [each for item in items for each in linked(get(item, "MappingSource"), "MappedRepresentation")]
        for shown in maps:
            if shown.id() not in self._intricate:
                self._intricate[shown.id()] = False
                with suppress(*MALFORMED):
                    counts, points = zip(*map(_faces_of, solids(shown)), strict=True)
                    if sum(counts) > _MOST_FACES:
                        size = np.ptp([point for some in points for point in some], axis=0).max()
                        self._intricate[shown.id()] = size * self._metres < _LARGEST_OBJECT
        return len(maps) == len(items) == 1 and self._intricate[maps[0].id()]


@cache
def _of_class(qualified_class: str) -> ElementKind | None:
    return next((kind for kind, classes in _BY_CLASS.items() if is_kind_of(qualified_class, classes)), None)


@lru_cache(maxsize=4096)
def _of_name(name: str) -> ElementKind | None:
    return next((kind for kind, words in _BY_NAME.items() if re.search(words, name, re.VERBOSE)), None)


def _words(name: str) -> str:
    return re.sub(r"[\W\d_]+", " ", name).lower()


def _extruded_volume(solid: Entity) -> float:
    """Of a rectangle or a polygon; nothing for other solids."""
    if not solid.is_a("IfcExtrudedAreaSolid"):
        return 0.0
    profile = get(solid, "SweptArea")
    area = (get(profile, "XDim") or 0.0) * (get(profile, "YDim") or 0.0)
    if (curve := get(profile, "OuterCurve")) is not None and is_straight(curve):
        x, y = np.array(corners_of(curve))[:, :2].T
        area = abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2
    return float(area * get(solid, "Depth"))


def _faces_of(solid: Entity) -> tuple[int, list[Sequence[float]]]:
    """Their number, and corners from all over the solid."""
    if corners := get(get(solid, "Coordinates"), "CoordList"):
        return len(get(solid, "Faces") or get(solid, "CoordIndex") or ()), list(corners)
    shells = [each for name in ("Outer", "SbsmBoundary", "FbsmFaces") for each in linked(solid, name)]
    faces = [face for shell in shells for face in get(shell, "CfsFaces") or ()]
    return len(faces), [_corner(face) for face in faces[:: 1 + len(faces) // _SAMPLED_FACES]]


def _corner(face: Entity) -> Sequence[float]:
    loop = get(linked(face, "Bounds")[0], "Bound")
    edges = [get(each, "EdgeElement") for each in linked(loop, "EdgeList")[:1]]
    vertex = get(edges[0], "EdgeStart") if edges else get(loop, "LoopVertex")
    return tuple(
        get(linked(loop, "Polygon")[0] if vertex is None else get(vertex, "VertexGeometry"), "Coordinates")
    )
