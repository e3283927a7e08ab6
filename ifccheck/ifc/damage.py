"""Finds references that the library cannot follow, and everything that depends on a damaged entity."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache

import numpy as np

from ifccheck.core.model import Floats
from ifccheck.core.text import Text
from ifccheck.ifc.library import Entity, File, get, instances, linked
from ifccheck.ifc.references import References

MAX_DEPTH = 500
MAX_EXPANSION = 1_000_000

_CYCLE = Text("#{id} ({cls}) refers to itself in a circle", "#{id} ({cls}) verweist im Kreis auf sich selbst")
_TOO_DEEP = Text("#{id} ({cls}) is nested too deeply", "#{id} ({cls}) ist zu tief verschachtelt")

# The attributes that the mesher follows by recursion. Every circle passes through one of these classes.
_RECURSIVE = {
    "IfcObjectPlacement": ("PlacementRelTo",),
    "IfcMappedItem": ("MappingSource",),
    "IfcBooleanResult": ("FirstOperand", "SecondOperand"),
    "IfcCsgSolid": ("TreeRootExpression",),
    "IfcCompositeCurve": ("Segments", "BaseCurve"),
    "IfcTrimmedCurve": ("BasisCurve",),
    "IfcOffsetCurve2D": ("BasisCurve",),
    "IfcOffsetCurve3D": ("BasisCurve",),
    "IfcRectangularTrimmedSurface": ("BasisSurface",),
    "IfcCurveBoundedPlane": ("BasisSurface",),
    "IfcDerivedProfileDef": ("ParentProfile",),
    "IfcCompositeProfileDef": ("Profiles",),
    "IfcOrientedEdge": ("EdgeElement",),
    "IfcGeometricRepresentationSubContext": ("ParentContext",),
    "IfcConversionBasedUnit": ("ConversionFactor",),
    "IfcComplexProperty": ("HasProperties",),
}
_PASSED_THROUGH = {
    "IfcRepresentationMap": ("MappedRepresentation",),
    "IfcRepresentation": ("Items",),
    "IfcCompositeCurveSegment": ("ParentCurve",),
    "IfcCurveSegment": ("ParentCurve",),
    "IfcMeasureWithUnit": ("UnitComponent",),
}
# What passes harm on to entities that do not refer to it: class -> (what it gives, who gets it).
_ATTACHING = {
    "IfcRelAssociatesMaterial": ("RelatingMaterial", "RelatedObjects"),
    "IfcRelDefinesByType": ("RelatingType", "RelatedObjects"),
    "IfcRelDefinesByProperties": ("RelatingPropertyDefinition", "RelatedObjects"),
    "IfcRelVoidsElement": ("RelatedOpeningElement", "RelatingBuildingElement"),
}
_STRUCTURAL = re.compile("Ifc(Wall|Slab|Roof|Beam|Column|Member|Stair|Ramp|BuildingElementPart|Type)")


def hazards(file: File, references: References) -> dict[int, Text]:
    """Entities to remove, so that the library neither loops nor runs out of memory."""
    wholes: dict[int, list[Entity]] = {}
    decompositions = instances(file, "IfcRelAggregates", "IfcRelNests")
    for relationship in decompositions:
        for part in linked(relationship, "RelatedObjects"):
            wholes.setdefault(part.id(), []).append(relationship)

    @cache
    def attributes(ifc_class: str) -> tuple[str, ...]:
        sample = file.by_type(ifc_class, include_subtypes=False)[0]
        return next((names for cls, names in (_RECURSIVE | _PASSED_THROUGH).items() if sample.is_a(cls)), ())

    def successors(entity: Entity) -> list[Entity]:
        """Only those that lead on."""
        cls = entity.is_a()
        if cls in ("IfcRelAggregates", "IfcRelNests"):
            return [
                above for whole in linked(entity, "RelatingObject") for above in wholes.get(whole.id(), ())
            ]
        return [each for name in attributes(cls) for each in linked(entity, name) if attributes(each.is_a())]

    found: dict[int, Text] = {}
    done: dict[int, tuple[int, int]] = {}  # depth, and size with everything that is shared written out
    nested = [] if _is_shallow(references) else instances(file, *_RECURSIVE)
    for root in filter(successors, nested + decompositions):
        stack: list[tuple[Entity, list[Entity] | None]] = [(root, None)]
        path: set[int] = set()
        while stack:
            entity, below = stack.pop()
            number = entity.id()
            if below is not None:
                path.remove(number)
                depth, size = 1, 1
                for each in below:
                    measure = done.get(each.id(), (0, 0))
                    depth, size = max(depth, measure[0] + 1), size + measure[1]
                if depth > MAX_DEPTH or size > MAX_EXPANSION:
                    found[number], depth, size = _TOO_DEEP(id=number, cls=entity.is_a()), 0, 0
                done[number] = depth, size
            elif number in path:
                found[number] = _CYCLE(id=number, cls=entity.is_a())
            elif number not in done:
                path.add(number)
                below = successors(entity)
                stack.append((entity, below))
                stack += [(each, None) for each in below]
    return found


def _is_shallow(references: References) -> bool:
    """Whether nothing is nested past the limits. That is quickly seen, and true of nearly every file."""
    nests = references.of_kind(*_RECURSIVE, *_PASSED_THROUGH)
    chosen = nests[references.holders] & nests[references.targets] & (references.targets >= 0)
    nodes, ends = np.unique([references.holders[chosen], references.targets[chosen]], return_inverse=True)
    holders, targets = ends.reshape(2, -1)
    sizes: Floats = np.ones(len(nodes))
    for _ in range(MAX_DEPTH):
        grown = np.bincount(holders, sizes[targets], len(nodes)).astype(np.float64) + 1
        if np.array_equal(grown, sizes) or grown.max() > MAX_EXPANSION:
            return bool(np.array_equal(grown, sizes))
        sizes = grown
    return False


def lost_elements(users: Mapping[int, Sequence[Entity]]) -> list[int]:
    """Of missing entities, each with those that refer to it: the ones that may have loaded a wall.

    An element shows by being placed in the building and described. A place in a list alone is a leftover.
    """
    return [
        number
        for number, referring in sorted(users.items())
        if any(map(_places, referring))
        and any(user.is_a("IfcRelationship") and not _places(user) for user in referring)
        and not any(map(_excuses, referring))
    ]


def orphans(file: File, relationship: Entity) -> list[Entity]:
    """A material, type or property set has lost its element: the walls that have none, and may be meant."""
    if not (ends := _ATTACHING.get(relationship.is_a())) or ends[1] != "RelatedObjects":
        return []
    served = {each.id() for other in instances(file, relationship.is_a()) for each in linked(other, ends[1])}
    return [wall for wall in instances(file, "IfcWall") if wall.id() not in served]


def _places(user: Entity) -> bool:
    return user.is_a() in ("IfcRelContainedInSpatialStructure", "IfcRelAggregates")


def _excuses(user: Entity) -> bool:
    """Whether it shows that the missing entity was no part of the structure."""
    if user.is_a("IfcRelDefinesByType"):
        return any(not _STRUCTURAL.match(kind.is_a()) for kind in linked(user, "RelatingType"))
    if user.is_a("IfcRelSpaceBoundary"):
        return not linked(user, "RelatingSpace")
    if user.is_a("IfcRelContainedInSpatialStructure"):
        return not linked(user, "RelatingStructure")
    return bool(user.is_a("IfcRelFillsElement"))


def spread(file: File, faults: Mapping[int, Text]) -> tuple[dict[int, Text], set[int]]:
    """The fault that each entity depends on, and the products whose shape or place is in doubt."""
    damaged = dict(faults)
    shapeless: set[int] = set()
    queue = [file.by_id(number) for number in sorted(faults)]
    for entity in queue:
        for dependant in _dependants(file, entity):
            if entity.is_a("IfcObjectPlacement") or entity.is_a("IfcProductRepresentation"):
                shapeless.add(dependant.id())
            if dependant.id() not in damaged:
                damaged[dependant.id()] = damaged[entity.id()]
                queue.append(dependant)
    return damaged, shapeless


def _dependants(file: File, entity: Entity) -> Iterator[Entity]:
    if entity.is_a("IfcOwnerHistory"):
        return
    if entity.is_a("IfcUnitAssignment"):
        yield from file.by_type("IfcElement")
    if entity.is_a("IfcRelVoidsElement") and not linked(entity, "RelatingBuildingElement"):
        # The opening's placement still tells the host.
        for above in linked(get(get(entity, "RelatedOpeningElement"), "ObjectPlacement"), "PlacementRelTo"):
            yield from (host for host in file.get_inverse(above) if host.is_a("IfcElement"))
    if entity.is_a("IfcRelAggregates"):
        yield from linked(entity, "RelatingObject") + linked(entity, "RelatedObjects")
    if entity.is_a("IfcMaterialProperties"):
        yield from linked(entity, "Material")
    if attaching := _ATTACHING.get(entity.is_a()):
        yield from linked(entity, attaching[1])
    for user in sorted(file.get_inverse(entity), key=lambda each: each.id()):
        if attaching := _ATTACHING.get(user.is_a()):
            if any(each.id() == entity.id() for each in linked(user, attaching[0])):
                yield user
        elif not user.is_a("IfcRelationship"):
            yield user
