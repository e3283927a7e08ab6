"""Decides which products become elements and which are their parts, so that nothing counts twice."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, field

from ifccheck.core.model import ElementKind
from ifccheck.ifc.bodies import body_of
from ifccheck.ifc.library import Entity, File, instances, linked, text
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
# Reinforcement, fasteners, railings and windows are no part of a body.
_SUBSTANCE = ("IfcBuildingElementPart", "IfcBuildingElementProxy", "IfcCovering", "IfcPlate")
# Besides its own kind and walls: what stands in for a whole, or stays an element of its own inside it.
_STAND_INS = {"roof": ("slab",), "stair": ("slab",)}


@dataclass(slots=True)
class Entry:
    entity: Entity
    kind: ElementKind
    body: Entity | None  # None where it has none, or where its members' bodies stand for it
    parts: list[Entry] = field(default_factory=list)
    members: list[Entry] = field(default_factory=list)  # elements of their own that it is made of


def predefined_type(entity: Entity, relations: Relations) -> str:
    given = (text(each, "PredefinedType") for each in (entity, relations.type_of(entity)))
    return next((name for name in given if name not in ("", "NOTDEFINED")), "")


def entries(file: File, relations: Relations, shapeless: Container[int]) -> list[Entry]:
    found = {
        entity.id(): Entry(entity, kind, body_of(entity))
        for cls, kind in _KINDS.items()
        for entity in instances(file, cls)
    }
    absorbed: set[int] = set()
    wholes = [
        entry
        for number, entry in found.items()
        if number in relations.parts and entry.entity.is_a("IfcElement")
    ]
    for whole in sorted(wholes, key=lambda entry: sum(1 for _ in relations.lineage(entry.entity))):
        if whole.entity.id() not in absorbed:
            _divide(whole, found, relations)
            absorbed.update(part.entity.id() for part in whole.parts)
    return [
        entry
        for number, entry in found.items()
        if number not in absorbed and _counts(entry, relations, shapeless)
    ]


def left_out(file: File, found: Iterable[Entry]) -> list[Entity]:
    """Bodies that may be heavy, but whose class does not say how they stand."""
    parts = {part.entity.id() for entry in found for part in entry.parts}
    unread = instances(file, "IfcBuildingElementProxy", "IfcChimney")
    return [entity for entity in unread if entity.id() not in parts and body_of(entity) is not None]


def _divide(whole: Entry, found: dict[int, Entry], relations: Relations) -> None:
    stand_ins = (whole.kind, *_STAND_INS.get(whole.kind, ()))
    apart = (*stand_ins, "wall", *(("column",) if whole.kind in _STAND_INS else ()))

    def below(entity: Entity) -> Iterator[Entry]:
        for child in relations.parts.get(entity.id(), ()):
            if relations.wholes[child.id()][0].id() != entity.id():
                continue
            entry = found.get(child.id())
            if entry is None and any(child.is_a(cls) for cls in _SUBSTANCE):
                entry = Entry(child, whole.kind, body_of(child))
            if entry and (entry.body is not None or child.id() not in relations.parts or _is(entry, apart)):
                yield entry
            elif entry or child.is_a("IfcElementAssembly"):
                yield from below(child)

    def _is(entry: Entry, kinds: tuple[str, ...]) -> bool:
        return entry.entity.id() in found and entry.kind in kinds

    children = list({entry.entity.id(): entry for entry in below(whole.entity)}.values())
    shaped = [each for each in children if each.body is not None or each.entity.id() in relations.parts]
    whole.members = [each for each in shaped if _is(each, stand_ins)]
    if whole.kind == "roof" and (whole.members or whole.body is not None):
        apart += ("beam", "member")  # purlins and rafters under a roof that has its own surface
    whole.parts = [each for each in children if not _is(each, apart)]
    # A landing does not stand for the flights of a stair that is drawn in one piece.
    if any(whole.kind != "stair" or member.kind == "stair" for member in whole.members):
        whole.body = None


def _counts(entry: Entry, relations: Relations, shapeless: Container[int]) -> bool:
    entity = entry.entity
    if entry.kind == "wall":
        return True
    if entry.kind == "stair" and entry.body is None and not entry.parts:
        # Some exports hold an empty placeholder beside each real stair.
        return not entry.members and (entity.id() in shapeless or bool(linked(entity, "Representation")))
    if entry.kind in ("space", "terrain"):
        names = (predefined_type(entity, relations), text(entity, "ObjectType").upper())
        return entry.body is not None and (not entity.is_a("IfcGeographicElement") or "TERRAIN" in names)
    if entry.kind == "member":
        purpose = predefined_type(entity, relations)
        if purpose == "STRINGER":
            entry.kind = "stair"
        owners = relations.lineage(entity)
        if purpose == "MULLION" or any(each.is_a() in ("IfcCurtainWall", "IfcRailing") for each in owners):
            return False
    return entry.body is not None or not entry.members or any(part.body is not None for part in entry.parts)
