"""Storeys with unique names and elevations in world coordinates."""

from __future__ import annotations

import math
from collections.abc import Callable

import ifcopenshell.geom

from ifccheck.core.model import BuildingRef, Storey
from ifccheck.ifc.library import MALFORMED, Entity, File, get, instances, text
from ifccheck.ifc.source import Opened


def read_buildings(file: File) -> dict[int, BuildingRef]:
    return {
        each.id(): BuildingRef(
            text(each, "GlobalId"), text(each, "Name").strip() or text(each, "LongName").strip()
        )
        for each in instances(file, "IfcBuilding")
    }


def read_storeys(
    opened: Opened, metres: float, building: Callable[[Entity], BuildingRef | None]
) -> tuple[dict[int, Storey], float]:
    """The storeys by STEP number, lowest first, and the world Z of ±0.00."""

    def height(product: Entity) -> float | None:
        placement = get(product, "ObjectPlacement")
        if placement is None or product.id() in opened.shapeless:
            return None
        try:
            z = float(ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), placement).matrix[14])
        except MALFORMED:
            return None
        return z if math.isfinite(z) else None

    entities = instances(opened.file, "IfcBuildingStorey")
    placed = [height(each) for each in entities]
    stated = [z * metres if isinstance(z := get(each, "Elevation"), float) else None for each in entities]
    if len(set(placed)) == 1 < len(set(stated)):  # some tools put every storey at the building's origin
        placed = [None] * len(entities)
    offsets = sorted(
        z - given for z, given in zip(placed, stated, strict=True) if z is not None and given is not None
    )
    buildings = (height(each) for each in instances(opened.file, "IfcBuilding"))
    datum = offsets[len(offsets) // 2] if offsets else next((z for z in buildings if z is not None), 0.0)
    levels = [datum + (given or 0.0) if z is None else z for z, given in zip(placed, stated, strict=True)]

    storeys: dict[int, Storey] = {}
    taken: set[str] = set()
    for level, given, entity in sorted(zip(levels, stated, entities, strict=True), key=lambda row: row[0]):
        name = base = text(entity, "Name").strip() or text(entity, "LongName").strip() or f"#{entity.id()}"
        count = 1
        while name in taken:
            count += 1
            name = f"{base} ({count})"
        taken.add(name)
        storeys[entity.id()] = Storey(name, level, building=building(entity), above_datum=given)
    return storeys, datum
