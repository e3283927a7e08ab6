"""Reads an opened model into plain solids and properties."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from ifccheck.core.model import NO_BODY, BuildingRef, Element, ElementKind, Layer, Mesh, Model, united
from ifccheck.core.text import Text, examples
from ifccheck.ifc.bodies import Shape, body_of, solids
from ifccheck.ifc.library import MALFORMED, Entity, instances, text
from ifccheck.ifc.materials import MaterialReader
from ifccheck.ifc.meshing import MeshJob, mesh_all
from ifccheck.ifc.outline import Entry, entries, left_out, predefined_type
from ifccheck.ifc.properties import Properties, flags
from ifccheck.ifc.proxies import may_be_slab, stands_for_slab
from ifccheck.ifc.relations import Relations
from ifccheck.ifc.source import Opened
from ifccheck.ifc.storeys import read_buildings, read_storeys
from ifccheck.ifc.units import Units

_NO_MESH = Text("Its geometry cannot be meshed.", "Die Geometrie lässt sich nicht vernetzen.")
_BAD_OPENING = Text("Its opening #{id} cannot be meshed.", "Die Öffnung #{id} lässt sich nicht vernetzen.")
_DAMAGED = Text(
    "It depends on damaged data: {fault}.", "Das Bauteil hängt von beschädigten Daten ab: {fault}."
)
_UNREADABLE = Text(
    "Its material or properties do not follow the schema.",
    "Material oder Eigenschaften entsprechen nicht dem Schema.",
)
_PROXY_SLAB = Text("It is a proxy that lies like a slab.", "Das Proxy-Bauteil liegt wie eine Decke.")
_TWIN = Text("Another element has the same GlobalId.", "Ein anderes Bauteil hat dieselbe GlobalId.")
_NO_UNIT = Text(
    "The model names no length unit; metres are assumed.",
    "Das Modell nennt keine Längeneinheit; es werden Meter angenommen.",
)
_LEFT_OUT = Text(
    "Proxies and chimneys are not checked and load no wall: {count} ({examples}). Export walls and slabs as "
    "such, and add other heavy parts with `extra_g_k`.",
    "Proxy-Bauteile und Schornsteine sind nicht nachgewiesen und belasten keine Wand: {count} ({examples}). "
    "Wände und Decken als solche exportieren, andere schwere Teile mit `extra_g_k` ansetzen.",
)

_COARSE = ("space", "stair", "terrain")
_WITH_PROPERTIES = ("wall", "slab", "roof", "beam", "column")
_SLAB_IN = {"IfcRoof": "ROOF", "IfcStair": "LANDING", "IfcRamp": "LANDING"}


def read_model(opened: Opened, progress: Callable[[int, int], None] | None = None) -> Model:
    """`progress` is called with the bodies meshed so far and their total."""
    reader = _Reader(opened)
    found = entries(opened.file, reader.relations, opened.shapeless)
    unread = left_out(opened.file, found)
    plates = [Entry(entity, "slab", body_of(entity)) for entity in unread if may_be_slab(entity)]
    jobs = {job.product.id(): job for entry in (*found, *plates) for job in reader.jobs(entry)}
    reader.shapes = mesh_all(
        opened.file, [job for n, job in jobs.items() if n not in opened.shapeless], progress
    )

    elements = [reader.element(entry) for entry in found]
    slabs = [e for e in map(reader.element, plates) if e.mesh and stands_for_slab(e.mesh, elements)]
    elements += [replace(slab, defects=(*slab.defects, _PROXY_SLAB)) for slab in slabs]
    elements.sort(key=lambda element: (element.guid, element.id))
    twins = {number for numbers in opened.by_guid.values() if len(numbers) > 1 for number in numbers}
    elements = [replace(e, defects=(*e.defects, _TWIN)) if e.id in twins else e for e in elements]
    warnings = [*opened.warnings, *([] if reader.units.has_length else [_NO_UNIT]), *_summaries(elements)]
    read = {slab.id for slab in slabs}
    if names := [text(entity, "Name") or entity.is_a() for entity in unread if entity.id() not in read]:
        warnings.append(_LEFT_OUT(count=len(names), examples=examples(dict.fromkeys(names))))
    guid, name = next(iter(reader.buildings.values()), ("", ""))
    return Model(
        name=opened.name,
        schema=opened.file.schema,
        project_guid=next(
            (text(project, "GlobalId") for project in instances(opened.file, "IfcProject")), ""
        ),
        elements=tuple(elements),
        storeys=tuple(reader.storeys.values()),
        datum=reader.datum,
        warnings=tuple(warnings),
        building=name,
        building_guid=guid,
    )


class _Reader:
    def __init__(self, opened: Opened) -> None:
        self.opened = opened
        self.units = Units(opened.file)
        self.relations = Relations(opened.file)
        self.properties = Properties(self.relations, self.units)
        self.materials = MaterialReader(opened.file, self.relations, self.properties, self.units)
        self.buildings = read_buildings(opened.file)
        self.storeys, self.datum = read_storeys(opened, self.units.length, self._building)
        self.shapes: dict[int, Shape] = {}

    def jobs(self, entry: Entry) -> Iterator[MeshJob]:
        coarse = entry.kind in _COARSE
        for each in (entry, *entry.parts):
            if each.body is not None:
                yield MeshJob(each.entity, each.body, coarse)
        for opening in self._openings(entry):
            if (body := body_of(opening)) is not None:
                yield MeshJob(opening, body, coarse)

    def _openings(self, entry: Entry) -> list[Entity]:
        """Its own, those of its parts, and those of the whole that it belongs to."""
        hosts = [*self.relations.lineage(entry.entity), *(part.entity for part in entry.parts)]
        found = {each.id(): each for host in hosts for each in self.relations.openings.get(host.id(), ())}
        return [found[number] for number in sorted(found)]

    def element(self, entry: Entry) -> Element:
        entity, relations = entry.entity, self.relations
        lineage = list(relations.lineage(entity))
        shape = self.shapes.get(entity.id()) if entry.body is not None else None
        parts = [self.element(part) for part in entry.parts if part.body is not None]
        meshes = [part.mesh for part in parts if part.mesh]
        mesh = shape.mesh if shape else united(meshes) if meshes and entry.body is None else None
        openings = [opening.id() for opening in self._openings(entry)]

        involved = [*lineage, *(part.entity for part in entry.parts)]
        faults = [self.opened.damaged[each.id()] for each in involved if each.id() in self.opened.damaged]
        defects = [_DAMAGED(fault=fault) for fault in faults[:1]]
        if (entry.body is not None and shape is None) or len(meshes) < len(parts):
            defects.append(_NO_MESH)
        elif mesh is None and not entry.members:
            defects.append(NO_BODY)
        defects += [_BAD_OPENING(id=number) for number in openings if number not in self.shapes][:1]

        try:
            layers, direction = self.materials.of(entity, shape)
            owners = reversed(lineage) if entry.kind in _WITH_PROPERTIES else ()
            properties = {key: value for owner in owners for key, value in self.properties.of(owner).items()}
        except MALFORMED:
            layers, direction, properties = (), None, {}
            defects.append(_UNREADABLE)
        if shape and not parts and len(layers) > 1 and entry.kind in ("wall", "slab", "roof"):
            parts = _layer_parts(entity, entry.kind, entry.body, shape, layers)
        load_bearing, is_external = flags(properties)
        storey = self.storeys.get(relations.place_of(entity, "IfcBuildingStorey"))
        purpose = predefined_type(entity, relations)
        if entry.kind == "slab" and not purpose:
            purpose = next((_SLAB_IN[each.is_a()] for each in lineage if each.is_a() in _SLAB_IN), "")
        return Element(
            id=entity.id(),
            guid=text(entity, "GlobalId"),
            kind=entry.kind,
            ifc_class=entity.is_a(),
            name=text(entity, "Name"),
            type_name=next(filter(None, map(self._type_name, lineage)), ""),
            predefined_type=purpose,
            storey=storey.name if storey else "",
            mesh=mesh,
            openings=tuple(self.shapes[number].mesh for number in openings if number in self.shapes),
            layers=layers,
            layer_direction=direction,
            parts=tuple(parts),
            members=tuple(member.entity.id() for member in entry.members if entry.body is None),
            properties=properties,
            load_bearing=load_bearing,
            is_external=is_external,
            defects=tuple(defects),
            building=storey.building if storey else self._building(entity),
        )

    def _building(self, entity: Entity) -> BuildingRef | None:
        return self.buildings.get(self.relations.place_of(entity, "IfcBuilding"))

    def _type_name(self, entity: Entity) -> str:
        return (
            text(entity, "LongName")
            or text(self.relations.type_of(entity), "Name")
            or text(entity, "ObjectType")
        )


def _layer_parts(
    whole: Entity, kind: ElementKind, body: Entity, shape: Shape, layers: Sequence[Layer]
) -> list[Element]:
    """Archicad writes each layer as a solid, and lists one material for each solid in the same order."""
    items = [solid.id() for solid in solids(body)]
    if shape.items is None or len(items) != len(layers) or any(layer.thickness for layer in layers):
        return []
    parts = []
    for item, layer in zip(items, layers, strict=True):
        used, faces = np.unique(shape.mesh.faces[shape.items == item], return_inverse=True)
        if len(used):
            mesh = Mesh(shape.mesh.vertices[used], faces.reshape(-1, 3))
            parts.append(Element(whole.id(), "", kind, whole.is_a(), mesh=mesh, layers=(layer,)))
    return parts


_HEADINGS = {
    NO_BODY.en: Text("Elements without a body", "Bauteile ohne Körper"),
    _NO_MESH.en: Text("Elements that cannot be meshed", "Bauteile, die sich nicht vernetzen lassen"),
    _BAD_OPENING.en: Text(
        "Elements with an opening that cannot be meshed", "Bauteile mit fehlerhafter Öffnung"
    ),
    _DAMAGED.en: Text("Elements that depend on damaged data", "Bauteile mit beschädigten Daten"),
    _UNREADABLE.en: Text(
        "Elements with unreadable material or properties", "Bauteile mit unlesbaren Angaben"
    ),
    _PROXY_SLAB.en: Text(
        "Proxies that lie like a slab, to be exported as IfcSlab",
        "Proxy-Bauteile, die wie eine Decke liegen und als IfcSlab zu exportieren sind",
    ),
    _TWIN.en: Text("Elements that share a GlobalId", "Bauteile mit doppelter GlobalId"),
}


def _summaries(elements: Sequence[Element]) -> Iterator[Text]:
    for cause, heading in _HEADINGS.items():
        hit = [f"{e.name or e.ifc_class} {e.guid}" for e in elements if any(d.en == cause for d in e.defects)]
        if hit:
            yield Text(
                "{heading}: {count} ({examples}).", heading=heading, count=len(hit), examples=examples(hit)
            )
