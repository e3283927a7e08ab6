"""Builds IFC models for the sample building, the tests and the benchmarks. All arguments are in metres."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any, Literal, TypedDict, Unpack

import ifcopenshell

from ifccheck.ifc.library import derived
from ifccheck.ifc.step import Enum, Ref, Typed, global_id, line

Point = tuple[float, float]
Point3 = tuple[float, float, float]
Outline = Sequence[Point]
Material = str | Sequence[tuple[str, float]] | None  # one name, or layers as (name, thickness)

_METRES = {"m": 1.0, "mm": 0.001, "ft": 0.3048}
_UP: Point3 = (0.0, 0.0, 1.0)
_EAST: Point3 = (1.0, 0.0, 0.0)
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


class Builder:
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
        self._schema = "IFC4X3_ADD2" if schema == "IFC4X3" else schema
        self._old, self._metres, self._tessellated = schema == "IFC2X3", _METRES[unit], tessellated
        self._lines: list[str] = []
        self._shared: dict[tuple[object, ...], Ref] = {}
        self._related: dict[tuple[str, Ref], list[Ref]] = {}
        self._parsed: tuple[int, Any] = (0, None)
        self._storey: Built | None = None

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
            "IfcLocalPlacement", None, self._axes(origin, _UP, (math.cos(turn), math.sin(turn), 0))
        )
        self._site = self._spatial("IfcSite", "Site", world, project)
        self._frame = self.add("IfcLocalPlacement", world, self._axes())
        self._building = self._spatial("IfcBuilding", name, self._frame, self._site.id)

    def add(self, ifc_class: str, *attributes: object) -> Ref:
        """Any entity, in the file's unit. Attributes left out at the end are empty."""
        count = len(derived(f"{self._schema}.{ifc_class}"))
        number = Ref(len(self._lines) + 1)
        self._lines.append(line(number, ifc_class, (attributes + (None,) * count)[:count]))
        return number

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
        solid = self._solid(section, math.dist(start, end), (0, 0, 0), _EAST, (0, 1, 0))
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

    def _once(self, ifc_class: str, *attributes: object) -> Ref:
        key = (ifc_class, *attributes)
        if key not in self._shared:
            self._shared[key] = self.add(ifc_class, *attributes)
        return self._shared[key]

    def _guid(self) -> str:
        return global_id(f"sample {len(self._lines)}")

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
        layers = tuple(
            self._once("IfcMaterialLayer", self._material(name), self._length(t)) for name, t in given
        )
        layer_set = self._once("IfcMaterialLayerSet", layers, " + ".join(name for name, _ in given))
        return self.add("IfcMaterialLayerSetUsage", layer_set, Enum(axis), Enum(sense), self._length(offset))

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

    def _length(self, metres: float) -> float:
        return round(float(metres) / self._metres, 10) + 0.0

    def _point(self, point: Sequence[float]) -> Ref:
        return self.add("IfcCartesianPoint", [self._length(each) for each in point])

    def _direction(self, ratios: Point3) -> Ref:
        return self._once(
            "IfcDirection", tuple(round(each / math.hypot(*ratios), 14) + 0.0 for each in ratios)
        )

    def _axes(self, at: Point3 = (0, 0, 0), up: Point3 = _UP, along: Point3 = _EAST) -> Ref:
        return self.add("IfcAxis2Placement3D", self._point(at), self._direction(up), self._direction(along))

    def _placement(self, at: Point3, along: Point3 = _EAST) -> Ref:
        return self.add("IfcLocalPlacement", self._frame, self._axes(at, _UP, along))

    def _shape(self, solid: Ref, *others: Ref) -> Ref:
        kind = ("Brep" if self._old else "Tessellation") if self._tessellated else "SweptSolid"
        body = self.add("IfcShapeRepresentation", self._context, "Body", kind, [solid])
        return self.add("IfcProductDefinitionShape", None, None, [*others, body])

    def _solid(
        self,
        outline: Outline,
        depth: float,
        at: Point3 = (0, 0, 0),
        up: Point3 = _UP,
        along: Point3 = _EAST,
        sweep: Point3 = _UP,
        holes: Sequence[Outline] = (),
    ) -> Ref:
        rings = [_wound(outline, 1), *(_wound(hole, -1) for hole in holes)]
        if self._tessellated:
            across = [up[i - 2] * along[i - 1] - up[i - 1] * along[i - 2] for i in range(3)]
            local = [
                (x + t * sweep[0], y + t * sweep[1], t * sweep[2])
                for t in (0, depth)
                for r in rings
                for x, y in r
            ]
            points = [
                [at[i] + x * along[i] + y * across[i] + z * up[i] for i in range(3)] for x, y, z in local
            ]
            return self._faceted(points, [len(ring) for ring in rings])
        (x0, y0), (x1, y1) = min(rings[0]), max(rings[0])
        if not holes and sorted(rings[0]) == [(x0, y0), (x0, y1), (x1, y0), (x1, y1)]:
            middle = self.add("IfcAxis2Placement2D", self._point(((x0 + x1) / 2, (y0 + y1) / 2)))
            sides = self._length(x1 - x0), self._length(y1 - y0)
            profile = self.add("IfcRectangleProfileDef", Enum("AREA"), None, middle, *sides)
        else:
            loops = [[self._point(point) for point in ring] for ring in rings]
            outer, *inner = (self.add("IfcPolyline", [*loop, loop[0]]) for loop in loops)
            kind = "IfcArbitraryProfileDefWithVoids" if holes else "IfcArbitraryClosedProfileDef"
            profile = self.add(kind, Enum("AREA"), None, outer, inner)
        position = self._axes(at, up, along)
        return self.add(
            "IfcExtrudedAreaSolid", profile, position, self._direction(sweep), self._length(depth)
        )

    def _faceted(self, points: list[list[float]], sizes: list[int]) -> Ref:
        """A prism from the points of its lower rings followed by those of its upper ones."""
        n = sum(sizes)
        rings = [[sum(sizes[:i]) + k for k in range(size)] for i, size in enumerate(sizes)]
        faces = [[ring[::-1] for ring in rings], [[k + n for k in ring] for ring in rings]]
        faces += [[[a, b, b + n, a + n]] for ring in rings for a, b in pairwise([*ring, ring[0]])]
        if self._old:
            corners = [self._point(point) for point in points]

            def bound(position: int, loop: list[int]) -> Ref:
                polygon = self.add("IfcPolyLoop", [corners[k] for k in loop])
                return self.add("IfcFaceBound" if position else "IfcFaceOuterBound", polygon, True)

            shell = [self.add("IfcFace", [bound(*each) for each in enumerate(face)]) for face in faces]
            return self.add("IfcFacetedBrep", self.add("IfcClosedShell", shell))
        listed = self.add(
            "IfcCartesianPointList3D", [[self._length(each) for each in point] for point in points]
        )
        indexed = []
        for face in faces:
            outer, *inner = ([k + 1 for k in loop] for loop in face)
            indexed.append(self.add("IfcIndexedPolygonalFace" + "WithVoids" * bool(inner), outer, inner))
        return self.add("IfcPolygonalFaceSet", listed, True, indexed)


def _rectangle(x: float, y: float, width: float, height: float) -> Outline:
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]


def _wound(outline: Outline, sense: int) -> list[Point]:
    ring = [(float(x), float(y)) for x, y in outline]
    area = sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in pairwise([*ring, ring[0]]))
    return ring if area * sense > 0 else ring[::-1]


def _typed(value: str | bool | float | Typed) -> Typed:
    if isinstance(value, Typed):
        return value
    if isinstance(value, str | bool):
        return Typed("IfcLabel" if isinstance(value, str) else "IfcBoolean", value)
    return Typed("IfcReal", float(value))
