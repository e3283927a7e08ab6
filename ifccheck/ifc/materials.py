"""What an element is made of, and which way its layers run."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ifccheck.core.model import Floats, Layer, Mesh, Vector
from ifccheck.ifc.bodies import Shape, axis_points, body_of
from ifccheck.ifc.library import Entity, File, get, instances, linked, text
from ifccheck.ifc.properties import Properties
from ifccheck.ifc.relations import Relations
from ifccheck.ifc.units import Units

# Name -> its measure and the plausible range, in kg/m³ and N/mm². Tools write 0 for "not set".
_FIGURES = {
    "MassDensity": ("IfcMassDensityMeasure", 5.0, 12_000.0),
    "CompressiveStrength": ("IfcPressureMeasure", 0.5, 250.0),
}
_MEMBERS = {
    "IfcMaterialLayerSetUsage": "ForLayerSet",
    "IfcMaterialLayerSet": "MaterialLayers",
    "IfcMaterialConstituentSet": "MaterialConstituents",
    "IfcMaterialProfileSetUsage": "ForProfileSet",
    "IfcMaterialProfileSetUsageTapering": "ForProfileSet",
    "IfcMaterialProfileSet": "MaterialProfiles",
    "IfcMaterialList": "Materials",
}


class MaterialReader:
    def __init__(self, file: File, relations: Relations, properties: Properties, units: Units) -> None:
        self._relations, self._units = relations, units
        self._layers: dict[int, tuple[Layer, ...]] = {}
        self._figures: dict[tuple[int, str], float] = {}
        for holder in instances(file, "IfcMaterialProperties"):
            named = dict(
                properties.values(linked(holder, "Properties") + linked(holder, "ExtendedProperties"))
            )
            for name, (measure, least, most) in _FIGURES.items():
                direct = get(holder, name)  # IFC2X3 has attributes where later schemas have properties
                value = units.convert(direct, measure) if isinstance(direct, float) else named.get(name)
                if isinstance(value, float) and least <= value <= most:
                    self._figures |= {(material.id(), name): value for material in linked(holder, "Material")}

    def of(self, entity: Entity, shape: Shape | None) -> tuple[tuple[Layer, ...], Vector | None]:
        """The layers of the element, else of its type, else of the whole that it is a part of."""
        for owner in self._relations.lineage(entity):
            for holder in filter(None, (owner, self._relations.type_of(owner))):
                # A plain material is often attached beside the layer set; the set says more.
                given = sorted(self._relations.materials.get(holder.id(), ()), key=_detail)
                for material in given:
                    if not (layers := self._read(material)):
                        continue
                    if material.is_a() == "IfcMaterialConstituentSet":
                        return self._measured(entity, material, layers, shape), None
                    if shape and owner is entity and material.is_a() == "IfcMaterialLayerSetUsage":
                        return layers, self._direction(entity, material, layers, shape)
                    return layers, None
        return (), None

    def names(self, entity: Entity) -> list[str]:
        return [layer.material for layer in self.of(entity, None)[0]]

    def _read(self, material: Entity) -> tuple[Layer, ...]:
        number = material.id()
        if number not in self._layers:
            self._layers[number] = ()  # ends a set that holds itself
            if name := _MEMBERS.get(material.is_a()):
                self._layers[number] = tuple(
                    layer for each in linked(material, name) for layer in self._read(each)
                )
            else:
                self._layers[number] = (self._layer(material),)
        return self._layers[number]

    def _layer(self, entry: Entity) -> Layer:
        plain = entry.is_a() == "IfcMaterial"
        material = entry if plain else get(entry, "Material")
        number = material.id() if material is not None else 0
        thickness = get(entry, "LayerThickness")
        unnamed = "Air" if get(entry, "IsVentilated") is True else text(entry, "Name")
        return Layer(
            material=text(material, "Name") or unnamed,
            thickness=None if thickness is None else thickness * self._units.length,
            role="" if plain else f"{text(entry, 'Name')} {text(entry, 'Category')}".strip(),
            density=self._figures.get((number, "MassDensity")),
            strength=self._figures.get((number, "CompressiveStrength")),
        )

    def _measured(
        self, entity: Entity, group: Entity, layers: tuple[Layer, ...], shape: Shape | None
    ) -> tuple[Layer, ...]:
        """Constituents get a thickness from Revit's width of each layer, else from their fractions."""
        constituents = linked(group, "MaterialConstituents")
        widths: dict[str, list[float]] = {}
        for name, width in self._widths(entity):
            widths.setdefault(name, []).append(width)
        found = [left.pop(0) for each in constituents if (left := widths.get(text(each, "Name")))]
        if len(found) < len(layers):
            fractions = [get(each, "Fraction") or 0.0 for each in constituents]
            if shape is None or abs(sum(fractions) - 1) > 0.02:
                return layers
            found = [fraction * _thickness(shape.mesh) for fraction in fractions]
        return tuple(replace(layer, thickness=width) for layer, width in zip(layers, found, strict=True))

    def _widths(self, entity: Entity) -> Iterator[tuple[str, float]]:
        for definition in self._relations.definitions(entity):
            for layer in linked(definition, "Quantities"):
                for quantity in linked(layer, "HasQuantities"):
                    value = get(quantity, "LengthValue")
                    if text(quantity, "Name") == "Width" and value is not None:
                        yield (
                            text(layer, "Name"),
                            self._units.convert(value, "IfcLengthMeasure", get(quantity, "Unit")),
                        )

    def _direction(
        self, entity: Entity, usage: Entity, layers: tuple[Layer, ...], shape: Shape
    ) -> Vector | None:
        items = linked(body_of(entity), "Items")
        local = _normal(entity, items, text(usage, "LayerSetDirection"))
        if local is None:
            return None
        sense = -1.0 if text(usage, "DirectionSense") == "NEGATIVE" else 1.0
        world = shape.matrix[:3, :3] @ local
        world /= np.linalg.norm(world)
        if items[0].is_a() == "IfcMappedItem":
            # A mirrored copy may keep its original's usage: then the body lies on the other side.
            total = sum(layer.thickness or 0.0 for layer in layers)
            middle = (get(usage, "OffsetFromReferenceLine") or 0.0) * self._units.length + sense * total / 2
            across = (shape.mesh.vertices - shape.matrix[:3, 3]) @ world
            if abs(middle) > 0.002 and abs((across.min() + across.max()) / 2 + middle) < 0.001:
                sense = -sense
        x, y, z = (sense * world + 0.0).tolist()
        return x, y, z


def _detail(material: Entity) -> int:
    order = list(_MEMBERS)
    return order.index(material.is_a()) if material.is_a() in order else len(order)


def _normal(entity: Entity, items: list[Entity], axis: str) -> Floats | None:
    """The positive direction of a layer set in the element's own coordinates."""
    if axis == "AXIS3":
        # The reference plane is that of the extruded profile, which tools tilt or turn upside down.
        solid = items[0]
        while solid.is_a("IfcBooleanResult"):
            solid = get(solid, "FirstOperand")
        up = get(get(solid, "Position"), "Axis") if solid.is_a("IfcExtrudedAreaSolid") else None
        return np.array(get(up, "DirectionRatios") or (0.0, 0.0, 1.0))
    if axis == "AXIS1":
        return np.array([1.0, 0.0, 0.0])
    points = axis_points(entity)
    if points is None:
        return None
    (x0, y0, *_), (x1, y1, *_) = points
    return np.array([y0 - y1, x1 - x0, 0.0]) if (x0, y0) != (x1, y1) else None


def _thickness(mesh: Mesh) -> float:
    """The extent across the largest face."""
    a, b, c = mesh.vertices[mesh.faces.T]
    normals = np.cross(b - a, c - a)
    sizes = np.linalg.norm(normals, axis=1)
    return float(np.ptp((mesh.vertices - a[0]) @ normals[sizes.argmax()]) / sizes.max())
