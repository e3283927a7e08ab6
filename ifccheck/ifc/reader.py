"""Reads an opened model into plain solids and properties."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ifccheck.core.model import (
    NO_BODY,
    UNMESHED,
    BuildingRef,
    Element,
    ElementKind,
    Layer,
    Mesh,
    Model,
    united,
)
from ifccheck.core.text import Text, examples
from ifccheck.ifc import sizes
from ifccheck.ifc.allowances import Allowances
from ifccheck.ifc.bodies import Shape, bodies_of, body_of, solids
from ifccheck.ifc.library import MALFORMED, Entity, instances, text
from ifccheck.ifc.materials import MaterialReader
from ifccheck.ifc.meshing import MeshJob, mesh_all, suits_fast_kernel
from ifccheck.ifc.outline import Entry, entries, predefined_type
from ifccheck.ifc.properties import Properties, flags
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
_ABSURD = Text("Its body is kilometres in size.", "Der Körper ist kilometergroß.")
_TWINS = Text("Elements that share a GlobalId", "Bauteile mit doppelter GlobalId")
_NO_UNIT = Text(
    "The model names no length unit; metres are assumed.",
    "Das Modell nennt keine Längeneinheit; es werden Meter angenommen.",
)

_COARSE = ("space", "stair", "terrain", "other")
_WITHOUT_PROPERTIES = ("space", "terrain")
_SLAB_IN = {"IfcRoof": "ROOF", "IfcStair": "LANDING", "IfcRamp": "LANDING"}


def read_model(opened: Opened, progress: Callable[[int, int], None] | None = None) -> Model:
    """`progress` is called with the bodies meshed so far and their total."""
    reader = _Reader(opened)
    elements = sorted(map(reader.element, reader.meshed(progress)), key=lambda e: (e.guid, e.id))
    walls, slabs = ([e.mesh for e in elements if e.kind == kind and e.mesh] for kind in ("wall", "slab"))
    sizes.refuse_tiny(opened.name, reader.units.length, walls, slabs)
    warnings = [*opened.warnings, *([] if reader.units.has_length else [_NO_UNIT]), *_summaries(elements)]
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


def read_solids(opened: Opened, numbers: Iterable[int]) -> tuple[Element, ...]:
    """Products that `read_model` left unmeshed, for when the user says that they matter."""
    reader = _Reader(opened)
    products = [opened.file.by_id(number) for number in sorted(numbers)]
    found = [Entry(product, "other", body_of(product)) for product in products]
    reader.mesh(
        [job for entry in found for job in reader.jobs(entry) if job.product.id() not in opened.shapeless]
    )
    return tuple(map(reader.element, found))


class _Reader:
    def __init__(self, opened: Opened) -> None:
        self.opened = opened
        self.units = Units(opened.file)
        self.relations = Relations(opened.file)
        self.properties = Properties(self.relations, self.units)
        self.materials = MaterialReader(opened.file, self.relations, self.properties, self.units)
        self.allowances = Allowances(self.relations, self.materials.names, self.units.length)
        self.buildings = read_buildings(opened.file)
        self.storeys, self.datum = read_storeys(opened, self.units.length, self._building)
        self.shapes: dict[int, Shape] = {}

    def meshed(self, progress: Callable[[int, int], None] | None) -> list[Entry]:
        """The entries, with their shapes in `shapes`."""
        opened, alone = self.opened, set[int]()
        tried = set(opened.shapeless)
        while True:
            found = entries(opened.file, self.relations, self.allowances, opened.shapeless, alone)
            jobs = {
                n: job for each in found for job in self.jobs(each) if (n := job.product.id()) not in tried
            }
            tried |= jobs.keys()
            self._check_unit([e for e in found if e.kind in ("wall", "slab")], jobs)
            self.mesh(list(jobs.values()), None if alone else progress)
            more = {entry.entity.id() for entry in found if self._outgrows_children(entry)} - alone
            if not more:
                return found
            alone |= more

    def _check_unit(self, found: Sequence[Entry], jobs: Mapping[int, MeshJob]) -> None:
        """On a few plain bodies, since curved ones take minutes when a thousand times too large."""
        samples: list[list[Mesh]] = []
        for kind in ("wall", "slab"):
            chosen = [
                jobs[n]
                for e in found
                if e.kind == kind
                for p in (e, *e.parts)
                if (n := p.entity.id()) in jobs
            ]
            few = sizes.spaced(chosen) if not any(samples) else []
            plain = [job for job in few if suits_fast_kernel(job.body)] or few[:3]
            shapes = mesh_all(
                self.opened.file, [replace(job, coarse=True) for job in plain], self.units.length
            )
            samples.append([shape.mesh for shape in shapes.values()])
        sizes.refuse_huge(self.opened.name, self.units.length, *samples)

    def mesh(self, jobs: Sequence[MeshJob], progress: Callable[[int, int], None] | None = None) -> None:
        file, metres = self.opened.file, self.units.length
        self.shapes |= mesh_all(file, jobs, metres, progress)
        for job in jobs:
            number = job.product.id()
            if number in self.shapes and len(bodies := bodies_of(job.product)) > 1:
                more = [mesh_all(file, [replace(job, body=body)], metres).get(number) for body in bodies[1:]]
                first = self.shapes.pop(number)
                if all(more):
                    meshes = sizes.distinct([shape.mesh for shape in (first, *more) if shape])
                    is_first = len(meshes) == 1 and meshes[0] is first.mesh
                    self.shapes[number] = first if is_first else Shape(united(meshes), first.matrix)

    def _outgrows_children(self, entry: Entry) -> bool:
        """Whether it has a body of its own, which its parts and members do not make up."""
        shape = self.shapes.get(entry.entity.id())
        if shape is None or entry.kind == "stair" or not (entry.parts or entry.members):
            return False
        children = [*entry.parts, *entry.members]
        for child in children:
            children += [*child.parts, *child.members] if child.body is None else []
        meshes = [self.shapes[n].mesh for child in children if (n := child.entity.id()) in self.shapes]
        return bool(meshes) and not sizes.fills(united(meshes), shape.mesh)

    def jobs(self, entry: Entry) -> Iterator[MeshJob]:
        if entry.kind in UNMESHED:
            return
        coarse = entry.kind in _COARSE
        for each in (entry, *entry.parts):
            if (body := each.body or each.replaced) is not None:
                yield MeshJob(each.entity, body, coarse, partly=entry.kind == "other")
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
        if entry.kind in UNMESHED:
            return Element(
                entity.id(), text(entity, "GlobalId"), entry.kind, entity.is_a(), text(entity, "Name")
            )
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
        elif (
            mesh and entry.kind not in _COARSE and np.ptp(mesh.vertices, axis=0).max() > sizes.LARGEST_ELEMENT
        ):
            mesh, parts, shape = None, [], None
            defects.append(_ABSURD)
        defects += [_BAD_OPENING(id=number) for number in openings if number not in self.shapes][:1]

        try:
            layers, direction = self.materials.of(entity, shape)
            owners = () if entry.kind in _WITHOUT_PROPERTIES else reversed(lineage)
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
    _ABSURD.en: Text("Elements of an absurd size", "Bauteile von unsinniger Größe"),
}


def _summaries(elements: Sequence[Element]) -> Iterator[Text]:
    faulty = [element for element in elements if element.defects]
    hits = {
        title: [e for e in faulty if any(d.en == en for d in e.defects)] for en, title in _HEADINGS.items()
    }
    uses = Counter(element.guid for element in elements)
    hits[_TWINS] = [e for e in elements if uses[e.guid] > 1 and e.kind not in UNMESHED]
    for heading, hit in hits.items():
        if hit:
            names = examples(f"{e.name or e.ifc_class} {e.guid}" for e in hit)
            yield Text("{heading}: {count} ({examples}).", heading=heading, count=len(hit), examples=names)
