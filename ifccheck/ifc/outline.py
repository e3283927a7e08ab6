"""Decides which products become elements and which are their parts, so that nothing counts twice."""

from __future__ import annotations

from collections.abc import Container, Iterator
from dataclasses import dataclass, field
from functools import cache

from ifccheck.core.model import UNMESHED, ElementKind
from ifccheck.ifc.allowances import Allowances
from ifccheck.ifc.bodies import body_of
from ifccheck.ifc.library import Entity, File, instances, is_kind_of, linked, text
from ifccheck.ifc.relations import Relations

_KINDS: dict[str, ElementKind] = {
    "IfcWall": "wall",
    "IfcSlab": "slab",
    "IfcRoof": "roof",
    "IfcBeam": "beam",
    "IfcColumn": "column",
    "IfcMember": "member",
    "IfcStair": "stair",
    "IfcStairFlight": "stair",
    "IfcRamp": "stair",
    "IfcRampFlight": "stair",
    "IfcFooting": "footing",
    "IfcPile": "footing",
    "IfcSpace": "space",
    "IfcSite": "terrain",
    "IfcGeographicElement": "terrain",
}
_MEMBERS: dict[str, ElementKind] = {"STRINGER": "stair", "MULLION": "joinery"}
_NO_SOLIDS = ("IfcFeatureElementSubtraction", "IfcSurfaceFeature", "IfcVirtualElement")
# Reinforcement, fasteners, railings and windows are no part of a body.
_SUBSTANCE = ("IfcBuildingElementPart", "IfcBuildingElementProxy", "IfcCovering", "IfcPlate")
# Besides its own kind and walls: what stands in for a whole, or stays an element of its own inside it.
_STAND_INS = {"roof": ("slab",), "stair": ("slab",)}


@dataclass(slots=True)
class Entry:
    entity: Entity
    kind: ElementKind
    body: Entity | None  # None where it has none, or where its members' bodies stand for it
    replaced: Entity | None = None  # the body that its members stand for
    parts: list[Entry] = field(default_factory=list)
    members: list[Entry] = field(default_factory=list)  # elements of their own that it is made of


def predefined_type(entity: Entity, relations: Relations) -> str:
    given = (text(each, "PredefinedType") for each in (entity, relations.type_of(entity)))
    return next((name for name in given if name not in ("", "NOTDEFINED")), "")


def entries(
    file: File, relations: Relations, allowances: Allowances, shapeless: Container[int], alone: Container[int]
) -> list[Entry]:
    """The children of the wholes in `alone` are additions to their body, and elements of their own."""
    found = {
        entity.id(): entry
        for entity in instances(file, "IfcElement", "IfcSpace", "IfcSite")
        if (entry := _entry(entity, relations, allowances))
    }
    absorbed: set[int] = set()
    wholes = [
        entry
        for number, entry in found.items()
        if number in relations.parts and number not in alone and entry.kind not in UNMESHED
        if entry.entity.is_a("IfcElement")
    ]
    for whole in sorted(wholes, key=lambda entry: sum(1 for _ in relations.lineage(entry.entity))):
        if whole.entity.id() not in absorbed:
            _divide(whole, found, relations)
            absorbed.update(part.entity.id() for part in whole.parts)
    return [entry for number, entry in found.items() if number not in absorbed and _counts(entry, shapeless)]


@cache
def _kind(qualified_class: str) -> ElementKind | None:
    if is_kind_of(qualified_class, _NO_SOLIDS):
        return None
    return next((kind for cls, kind in _KINDS.items() if is_kind_of(qualified_class, (cls,))), "other")


def _entry(entity: Entity, relations: Relations, allowances: Allowances) -> Entry | None:
    kind = _kind(entity.is_a(True))
    if kind == "terrain" and entity.is_a("IfcGeographicElement"):
        names = (predefined_type(entity, relations), text(entity, "ObjectType").upper())
        kind = "terrain" if "TERRAIN" in names else "other"
    if kind in ("other", "member") and (covered := allowances.of(entity)):
        return Entry(entity, covered, None)
    if kind == "member":
        kind = _MEMBERS.get(predefined_type(entity, relations), kind)
    return kind and Entry(entity, kind, None if kind in UNMESHED else body_of(entity))


def _divide(whole: Entry, found: dict[int, Entry], relations: Relations) -> None:
    stand_ins = (whole.kind, *_STAND_INS.get(whole.kind, ()))
    apart = (*stand_ins, "wall", "other", *(("column",) if whole.kind in _STAND_INS else ()))
    if whole.kind == "other":
        apart = stand_ins = (*_KINDS.values(), "other")

    def below(entity: Entity) -> Iterator[Entry]:
        for child in relations.parts.get(entity.id(), ()):
            if relations.wholes[child.id()][0].id() != entity.id():
                continue
            entry = found.get(child.id())
            if whole.kind != "other" and is_kind_of(child.is_a(True), _SUBSTANCE):
                entry = Entry(child, whole.kind, body_of(child))
            elif entry and entry.kind in UNMESHED:
                continue
            elif whole.kind != "other" and child.is_a("IfcElementAssembly") and child.id() in relations.parts:
                entry = None
            if entry and (entry.body is not None or child.id() not in relations.parts or _is(entry, apart)):
                yield entry
            elif entry or child.is_a("IfcElementAssembly"):
                yield from below(child)

    def _is(entry: Entry, kinds: tuple[str, ...]) -> bool:
        return found.get(entry.entity.id()) is entry and entry.kind in kinds

    children = list({entry.entity.id(): entry for entry in below(whole.entity)}.values())
    shaped = [each for each in children if each.body is not None or each.entity.id() in relations.parts]
    whole.members = [each for each in shaped if _is(each, stand_ins)]
    if whole.kind == "roof" and (whole.members or whole.body is not None):
        apart += ("beam", "member")  # purlins and rafters under a roof that has its own surface
    whole.parts = [each for each in children if not _is(each, apart)]
    # A landing does not stand for the flights of a stair that is drawn in one piece.
    if any(whole.kind != "stair" or member.kind == "stair" for member in whole.members):
        whole.body, whole.replaced = None, whole.body


def _counts(entry: Entry, shapeless: Container[int]) -> bool:
    entity = entry.entity
    if entry.kind == "wall":
        return True
    if entry.kind in UNMESHED:
        return bool(linked(entity, "Representation"))
    if entry.kind == "other":
        return entry.body is not None or (entity.id() in shapeless and not entry.members)
    if entry.kind == "stair" and entry.body is None and not entry.parts:
        # Some exports hold an empty placeholder beside each real stair.
        return not entry.members and (entity.id() in shapeless or bool(linked(entity, "Representation")))
    if entry.kind in ("space", "terrain"):
        return entry.body is not None
    return entry.body is not None or not entry.members or any(part.body is not None for part in entry.parts)
