"""Who belongs to whom, from one walk over the relationships."""

from __future__ import annotations

from collections.abc import Iterator

from ifccheck.ifc.library import Entity, File, instances, linked

Links = dict[int, list[Entity]]


class Relations:
    """Each table goes from a STEP number to entities, in the order of the relationships' numbers."""

    def __init__(self, file: File) -> None:
        def table(cls: str, keys: str, values: str) -> Links:
            links: Links = {}
            for relationship in instances(file, cls):
                found = linked(relationship, values)
                for key in linked(relationship, keys):
                    links.setdefault(key.id(), []).extend(found)
            return links

        self.parts = table("IfcRelAggregates", "RelatingObject", "RelatedObjects")
        self.wholes = table("IfcRelAggregates", "RelatedObjects", "RelatingObject")
        self.containers = table("IfcRelContainedInSpatialStructure", "RelatedElements", "RelatingStructure")
        self.openings = table("IfcRelVoidsElement", "RelatingBuildingElement", "RelatedOpeningElement")
        self.types = table("IfcRelDefinesByType", "RelatedObjects", "RelatingType")
        self.materials = table("IfcRelAssociatesMaterial", "RelatedObjects", "RelatingMaterial")
        # There are many of these, and most describe furniture and rooms.
        self._described: Links = {}
        for relationship in instances(file, "IfcRelDefinesByProperties"):
            for each in linked(relationship, "RelatedObjects"):
                self._described.setdefault(each.id(), []).append(relationship)

    def definitions(self, entity: Entity) -> list[Entity]:
        """Its own property sets and quantities."""
        relationships = self._described.get(entity.id(), ())
        return [found for each in relationships for found in linked(each, "RelatingPropertyDefinition")]

    def type_of(self, entity: Entity) -> Entity | None:
        return next(iter(self.types.get(entity.id(), ())), None)

    def lineage(self, entity: Entity) -> Iterator[Entity]:
        """The entity, then each element that it is a part of."""
        yield entity
        while (wholes := self.wholes.get(entity.id())) and wholes[0].is_a("IfcElement"):
            entity = wholes[0]
            yield entity

    def place_of(self, entity: Entity, ifc_class: str) -> int:
        """The number of the storey or building that it is in, or 0."""
        queue, seen = [entity], set()
        for each in queue:
            if each.is_a(ifc_class):
                return int(each.id())
            if (number := each.id()) not in seen:
                seen.add(number)
                queue += self.containers.get(number, []) + self.wholes.get(number, [])
        return 0
