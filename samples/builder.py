"""Builds IFC models for the sample building, the tests and the benchmarks. All arguments are in metres."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, TypedDict, Unpack

import ifcopenshell

from ifccheck.ifc.step import Enum, Ref, Typed, global_id
from samples.solids import EAST, UP, Outline, Point, Point3, Solids

Material = str | Sequence[tuple[str, float]] | None  # one name, or layers as (name, thickness)

_HEADER = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('ViewDefinition [CoordinationView]'),'2;1');
FILE_NAME('','2025-01-01T00:00:00',(''),(''),'ifccheck samples','ifccheck samples','');
FILE_SCHEMA(('{}'));
ENDSEC;
DATA;
"""


@dataclass(frozen=True)
class Built:
    """Something in the model. `builder.file.by_id(built.id)` is its entity."""

    id: Ref
    guid: str
    placement: Ref
    thickness: float = 0.0


class Options(TypedDict, total=False):
    name: str
    guid: str | None
    storey: Built | None  # default: the storey added last
    part_of: Built  # aggregates it in a whole, in place of a storey
    predefined_type: str | None
    load_bearing: bool | None
    external: bool | None
    properties: Mapping[str, Mapping[str, str | bool | float | Typed]]


class Builder(Solids):
    """`rotation` (degrees, anticlockwise) and `origin` place the whole building in the world."""

    def __init__(
        self,
        schema: Literal["IFC2X3", "IFC4", "IFC4X3"] = "IFC4",
        unit: Literal["m", "mm", "ft"] = "m",
        rotation: float = 0.0,
        origin: Point3 = (0.0, 0.0, 0.0),
        tessellated: bool = False,
        name: str = "Sample",
    ) -> None:
        super().__init__(schema, unit, tessellated)
        self._related: dict[tuple[str, Ref], list[Ref]] = {}
        self._parsed: tuple[int, Any] = (0, None)
        self._storey: Built | None = None
        self._layer_sets: dict[object, Ref] = {}
        self._layers: set[tuple[str, float]] = set()
        self._repeated = 0  # layers; GlobalIds skip them, since users' files hold those of the sample

        office = self.add("IfcOrganization", None, "ifccheck")
        user = self.add("IfcPersonAndOrganization", self.add("IfcPerson", None, "Sample"), office)
        program = self.add("IfcApplication", office, "1", "ifccheck samples", "samples")
        self._history = self.add(
            "IfcOwnerHistory", user, program, None, Enum("NOCHANGE"), None, None, None, 0
        )
        model = self.add("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self._axes())
        inherited = (..., ..., ..., ..., model, None, Enum("MODEL_VIEW"))
        self._context = self.add("IfcGeometricRepresentationSubContext", "Body", "Model", *inherited)
        self._axis_context = self.add("IfcGeometricRepresentationSubContext", "Axis", "Model", *inherited)
        project = self._rooted("IfcProject", name, None, None, None, None, [model], self._units(unit))
        turn = math.radians(rotation)
        world = self.add(
            "IfcLocalPlacement", None, self._axes(origin, UP, (math.cos(turn), math.sin(turn), 0))
        )
        self._site = self._spatial("IfcSite", "Site", world, project)
        self._frame = self.add("IfcLocalPlacement", world, self._axes())
        self._building = self._spatial("IfcBuilding", name, self._frame, self._site.id)

    def building(self, name: str) -> Built:
        """A further building on the site, which gets the storeys that follow."""
        self._building = self._spatial("IfcBuilding", name, self._placement((0, 0, 0)), self._site.id)
        return self._building

    def storey(self, name: str, elevation: float) -> Built:
        placement = self._placement((0, 0, elevation))
        level = self._length(elevation)
        self._storey = self._spatial("IfcBuildingStorey", name, placement, self._building.id, level)
        return self._storey

    def wall(
        self,
        start: Point,
        end: Point,
        z: float,
        height: float,
        thickness: float,
        material: Material = None,
        outline: Outline | None = None,
        **options: Unpack[Options],
    ) -> Built:
        """From `start` to `end` on the centre line. The first layer lies on the right, looking along it.

        `outline` is the elevation of a gable, as (distance from `start`, height above `z`).
        """
        length = math.dist(start, end)
        placement = self._placement(
            (*start, z), ((end[0] - start[0]) / length, (end[1] - start[1]) / length, 0)
        )
        if outline:
            solid = self._solid(outline, thickness, (0, thickness / 2, 0), (0, -1, 0))
        else:
            solid = self._solid(_rectangle(0, -thickness / 2, length, thickness), height)
        axis = self.add("IfcPolyline", [self._point((0, 0)), self._point((length, 0))])
        shape = self._shape(
            solid, self.add("IfcShapeRepresentation", self._axis_context, "Axis", "Curve2D", [axis])
        )
        usage = self._material(material, thickness, "AXIS2", "POSITIVE", -thickness / 2)
        return self._element("IfcWall", placement, shape, usage, options, thickness)

    def opening(self, host: Built, start: float, width: float, sill: float, height: float) -> Built:
        """In a wall: `start` from the wall's start to the near jamb, `sill` above the wall's foot."""
        placement = self.add("IfcLocalPlacement", host.placement, self._axes((start, 0, sill)))
        depth = host.thickness + 0.2
        solid = self._solid(_rectangle(0, 0, width, height), depth, (0, depth / 2, 0), (0, -1, 0))
        guid = self._guid()
        number = self._rooted(
            "IfcOpeningElement", "Opening", None, None, placement, self._shape(solid), guid=guid
        )
        self._rooted("IfcRelVoidsElement", None, None, host.id, number)
        return Built(number, guid, placement)

    def slab(
        self,
        outline: Outline,
        z: float,
        thickness: float,
        material: Material = None,
        holes: Sequence[Outline] = (),
        **options: Unpack[Options],
    ) -> Built:
        """`z` is the underside. Layers are listed from the top down."""
        shape = self._shape(self._solid(outline, thickness, holes=holes))
        usage = self._material(material, thickness, "AXIS3", "NEGATIVE", thickness)
        options.setdefault("predefined_type", "FLOOR")
        return self._element("IfcSlab", self._placement((0, 0, z)), shape, usage, options, thickness)

    def roof(
        self,
        outline: Outline,
        plane: Point3,
        thickness: float,
        material: Material = None,
        **options: Unpack[Options],
    ) -> Built:
        """A roof slab over a plan outline. With `plane` = (c, a, b) its underside is z = c + a·x + b·y."""
        c, a, b = plane
        slope, run = math.hypot(a, b, 1), math.hypot(a, 1)
        normal, along = (-a / slope, -b / slope, 1 / slope), (1 / run, 0, a / run)
        tilted = [((x + a * (a * x + b * y)) / run, y * slope / run) for x, y in outline]
        plumb = (a / run, b / (slope * run), 1 / slope)
        shape = self._shape(self._solid(tilted, thickness * slope, (0, 0, 0), normal, along, plumb))
        usage = self._material(material, thickness, "AXIS3", "NEGATIVE", thickness)
        options.setdefault("predefined_type", "ROOF")
        return self._element("IfcSlab", self._placement((0, 0, c)), shape, usage, options, thickness)

    def beam(
        self,
        start: Point,
        end: Point,
        z: float,
        width: float,
        height: float,
        material: str | None = None,
        **options: Unpack[Options],
    ) -> Built:
        """Level, from `start` to `end` on the centre line; `z` is the underside."""
        placement = self._placement((*start, z), (end[0] - start[0], end[1] - start[1], 0))
        section = _rectangle(-width / 2, 0, width, height)
        solid = self._solid(section, math.dist(start, end), (0, 0, 0), EAST, (0, 1, 0))
        return self._element("IfcBeam", placement, self._shape(solid), self._material(material), options)

    def column(
        self,
        centre: Point,
        z: float,
        height: float,
        width: float,
        depth: float,
        material: str | None = None,
        **options: Unpack[Options],
    ) -> Built:
        outline = _rectangle(centre[0] - width / 2, centre[1] - depth / 2, width, depth)
        return self.prism("IfcColumn", outline, z, height, material, **options)

    def prism(
        self,
        ifc_class: str,
        outline: Outline,
        z: float,
        height: float,
        material: str | None = None,
        **options: Unpack[Options],
    ) -> Built:
        """Any element as an upright prism: a curved wall, a stair, a footing, a part."""
        shape = self._shape(self._solid(outline, height))
        return self._element(ifc_class, self._placement((0, 0, z)), shape, self._material(material), options)

    def whole(self, ifc_class: str, material: str | None = None, **options: Unpack[Options]) -> Built:
        """An element without a body, for others to be `part_of`."""
        return self._element(ifc_class, self._placement((0, 0, 0)), None, self._material(material), options)

    def space(
        self, outline: Outline, z: float, height: float, name: str, storey: Built | None = None
    ) -> Built:
        whole, shape = storey or self._storey or self._building, self._shape(self._solid(outline, height))
        inside = Enum("INTERNAL")
        return self._spatial("IfcSpace", name, self._placement((0, 0, z)), whole.id, inside, shape=shape)

    def terrain(self, outline: Outline, z: float, depth: float = 5.0, holes: Sequence[Outline] = ()) -> Built:
        """Level ground with its surface at `z`; `holes` are the pits of basements."""
        shape = self._shape(self._solid(outline, depth, holes=holes))
        return self._spatial(
            "IfcSite", "Terrain", self._placement((0, 0, z - depth)), self._site.id, shape=shape
        )

    def text(self) -> str:
        count = len(self._lines)
        for (ifc_class, relating), related in self._related.items():
            ends = (relating, related) if ifc_class == "IfcRelAggregates" else (related, relating)
            self._rooted(ifc_class, None, None, *ends)
        body = "".join(self._lines)
        del self._lines[count:]
        return f"{_HEADER.format(self._schema)}{body}ENDSEC;\nEND-ISO-10303-21;\n"

    @property
    def file(self) -> Any:
        """The open model: the same object until more is built. Changes to it do not reach `write`."""
        if self._parsed[0] != len(self._lines):
            self._parsed = len(self._lines), ifcopenshell.file.from_string(self.text())
        return self._parsed[1]

    def write(self, path: Path) -> Path:
        path.write_bytes(self.text().encode("ascii"))
        return path

    def _guid(self) -> str:
        return global_id(f"sample {len(self._lines) - self._repeated}")

    def _rooted(self, ifc_class: str, *attributes: object, guid: str | None = None) -> Ref:
        return self.add(ifc_class, guid or self._guid(), self._history, *attributes)

    def _relate(self, ifc_class: str, relating: Ref, related: Ref) -> None:
        self._related.setdefault((ifc_class, relating), []).append(related)

    def _spatial(
        self,
        ifc_class: str,
        name: str,
        placement: Ref,
        whole: Ref,
        last: object = None,
        shape: Ref | None = None,
    ) -> Built:
        guid = self._guid()
        attributes = (name, None, None, placement, shape, name, Enum("ELEMENT"), last)
        number = self._rooted(ifc_class, *attributes, guid=guid)
        self._relate("IfcRelAggregates", whole, number)
        return Built(number, guid, placement)

    def _element(
        self,
        ifc_class: str,
        placement: Ref,
        shape: Ref | None,
        material: Ref | None,
        options: Options,
        thickness: float = 0.0,
    ) -> Built:
        guid, purpose = options.get("guid") or self._guid(), options.get("predefined_type")
        if self._old and ifc_class in (
            "IfcStair",
            "IfcRamp",
            "IfcRoof",
            "IfcFooting",
            "IfcPile",
            "IfcRailing",
        ):
            purpose = purpose or "NOTDEFINED"
        counts = (None,) * 4 if ifc_class == "IfcStairFlight" else ()
        attributes = (options.get("name", ifc_class[3:]), None, None, placement, shape, None, *counts)
        number = self._rooted(ifc_class, *attributes, purpose and Enum(purpose), guid=guid)
        if "part_of" in options:
            self._relate("IfcRelAggregates", options["part_of"].id, number)
        else:
            place = options.get("storey") or self._storey or self._building
            self._relate("IfcRelContainedInSpatialStructure", place.id, number)
        if material:
            self._relate("IfcRelAssociatesMaterial", material, number)
        sets = {name: dict(values) for name, values in options.get("properties", {}).items()}
        for name, flag in (
            ("LoadBearing", options.get("load_bearing")),
            ("IsExternal", options.get("external")),
        ):
            if flag is not None:
                sets.setdefault(f"Pset_{ifc_class[3:]}Common", {})[name] = flag
        for name, values in sets.items():
            members = [
                self.add("IfcPropertySingleValue", key, None, _typed(value)) for key, value in values.items()
            ]
            self._relate(
                "IfcRelDefinesByProperties", self._rooted("IfcPropertySet", name, None, members), number
            )
        return Built(number, guid, placement, thickness)

    def _material(
        self, material: Material, thickness: float = 0.0, axis: str = "", sense: str = "", offset: float = 0.0
    ) -> Ref | None:
        if material is None:
            return None
        if not axis:
            return self._once("IfcMaterial", material)
        given = [(material, thickness)] if isinstance(material, str) else material
        layer_set = self._layer_set(tuple((name, t) for name, t in given))
        return self.add("IfcMaterialLayerSetUsage", layer_set, Enum(axis), Enum(sense), self._length(offset))

    def _layer_set(self, given: tuple[tuple[str, float], ...]) -> Ref:
        if given not in self._layer_sets:
            layers = []
            for name, thickness in given:
                attributes = "IfcMaterialLayer", self._material(name), self._length(thickness)
                # The schema lets a layer stand once, in one set.
                again = (name, thickness) in self._layers
                layers.append(self.add(*attributes))
                self._layers.add((name, thickness))
                self._repeated += again
            self._layer_sets[given] = self.add(
                "IfcMaterialLayerSet", layers, " + ".join(name for name, _ in given)
            )
        return self._layer_sets[given]

    def _units(self, unit: str) -> Ref:
        def si(kind: str, name: str, prefix: Enum | None = None) -> Ref:
            return self.add("IfcSIUnit", ..., Enum(kind), prefix, Enum(name))

        length = si("LENGTHUNIT", "METRE", Enum("MILLI") if unit == "mm" else None)
        if unit == "ft":
            factor = self.add("IfcMeasureWithUnit", Typed("IfcLengthMeasure", self._metres), length)
            exponents = self.add("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0)
            length = self.add("IfcConversionBasedUnit", exponents, Enum("LENGTHUNIT"), "FOOT", factor)
        others = (("AREAUNIT", "SQUARE_METRE"), ("VOLUMEUNIT", "CUBIC_METRE"), ("PLANEANGLEUNIT", "RADIAN"))
        return self.add("IfcUnitAssignment", [length, *(si(*each) for each in others)])

    def _placement(self, at: Point3, along: Point3 = EAST) -> Ref:
        return self.add("IfcLocalPlacement", self._frame, self._axes(at, UP, along))

    def _shape(self, solid: Ref, *others: Ref) -> Ref:
        kind = ("Brep" if self._old else "Tessellation") if self._tessellated else "SweptSolid"
        body = self.add("IfcShapeRepresentation", self._context, "Body", kind, [solid])
        return self.add("IfcProductDefinitionShape", None, None, [*others, body])


def _rectangle(x: float, y: float, width: float, height: float) -> Outline:
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]


def _typed(value: str | bool | float | Typed) -> Typed:
    if isinstance(value, Typed):
        return value
    if isinstance(value, str | bool):
        return Typed("IfcLabel" if isinstance(value, str) else "IfcBoolean", value)
    return Typed("IfcReal", float(value))
