"""Meshes bodies with the quickest kernel that is known to get them right."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, compress, takewhile
from operator import not_
from typing import Any

import ifcopenshell
import ifcopenshell.geom
import numpy as np

from ifccheck.core import workers
from ifccheck.core.model import Mesh, united
from ifccheck.ifc.bodies import DRAWN, Shape, is_straight, mapped, solids
from ifccheck.ifc.facets import faceted
from ifccheck.ifc.library import MALFORMED, Entity, File, get, is_kind_of, linked
from ifccheck.ifc.orient import outward

_FAST = "manifold"
_BATCH = 500  # meshes that are turned outwards at once
_WORTH_A_FORK = 200  # bodies
_LEAST_MESHED = 0.75  # of the solids of a job that may be done in part
_FARTHEST = 1e9  # m; survey coordinates stay below 1e8


@dataclass(frozen=True, slots=True)
class MeshJob:
    product: Entity
    body: Entity
    coarse: bool = False
    partly: bool = False  # some of its solids may fail


def has_fast_kernel() -> bool:
    return hasattr(ifcopenshell.geom, "has_geometry_library") and bool(
        ifcopenshell.geom.has_geometry_library(_FAST)
    )


def suits_fast_kernel(body: Entity) -> bool:
    """The fast kernel gets clipped and curved bodies wrong without a word, so it is given flat ones only."""
    try:
        return all(map(_is_flat, solids(body)))
    except MALFORMED:
        return False


def _is_flat(solid: Entity) -> bool:
    cls = solid.is_a()
    if cls != "IfcExtrudedAreaSolid":
        return cls in ("IfcFacetedBrep", "IfcTriangulatedFaceSet", "IfcPolygonalFaceSet")
    profile = get(solid, "SweptArea")
    if profile.is_a() not in ("IfcArbitraryClosedProfileDef", "IfcArbitraryProfileDefWithVoids"):
        return bool(profile.is_a() == "IfcRectangleProfileDef")
    return all(map(is_straight, [get(profile, "OuterCurve"), *linked(profile, "InnerCurves")]))


def mesh_all(
    file: File, jobs: Sequence[MeshJob], metres: float, progress: Callable[[int, int], None] | None = None
) -> dict[int, Shape]:
    """The shapes by STEP number. What no kernel can mesh, or only in part, is left out."""
    shapes: dict[int, Shape] = {}

    def collect(found: Iterable[tuple[int, Shape]]) -> None:
        for number, shape in found:
            shapes[number] = shape
            if progress and len(shapes) % 50 == 0:
                progress(len(shapes), len(jobs))

    def share_out(tasks: Sequence[Callable[[], Iterator[tuple[int, Shape]]]]) -> None:
        if workers.may_fork() and len(jobs) >= _WORTH_A_FORK and len(tasks) > 1:
            with workers.started(lambda task: list(task()), tasks) as answers:
                collect(chain.from_iterable(answers))
        else:
            collect(chain.from_iterable(task() for task in tasks))

    def left(chosen: Iterable[MeshJob]) -> list[MeshJob]:
        return [job for job in chosen if job.product.id() not in shapes]

    def exact(chosen: Sequence[MeshJob]) -> list[Callable[[], Iterator[tuple[int, Shape]]]]:
        collect(faceted_shapes(left(chosen), metres))
        groups = ([job for job in left(chosen) if job.coarse == coarse] for coarse in (False, True))
        return [partial(exact_shapes, file, group) for group in groups if group]

    fast = has_fast_kernel()
    suits = [fast and suits_fast_kernel(job.body) for job in jobs]
    flat, others = (list(compress(jobs, chosen)) for chosen in (suits, map(not_, suits)))
    share_out(
        [*exact(others), *(partial(fast_shapes, file, batch) for batch in workers.batches(flat, 100, 500))]
    )
    share_out(exact(left(flat)))
    ifcopenshell.get_log()
    if progress:
        progress(len(jobs), len(jobs))

    numbers = sorted(shapes)
    for start in range(0, len(numbers), _BATCH):
        batch = numbers[start : start + _BATCH]
        for number, mesh in zip(batch, outward([shapes[n].mesh for n in batch]), strict=True):
            shapes[number] = replace(shapes[number], mesh=mesh)
    return shapes


def fast_shapes(file: File, jobs: Sequence[MeshJob]) -> Iterator[tuple[int, Shape]]:
    """On one thread, since more make this kernel slower."""
    if jobs:
        yield from _singly(ifcopenshell.geom.kernel(_settings(jobs), file, _FAST).create_shape, jobs)


def faceted_shapes(jobs: Sequence[MeshJob], metres: float) -> Iterator[tuple[int, Shape]]:
    settings = ifcopenshell.geom.settings()
    for job in jobs:
        items = linked(job.body, "Items")
        meshes = list(takewhile(bool, map(faceted, items)))
        if not items or len(meshes) < len(items):
            continue
        try:
            placement = ifcopenshell.geom.create_shape(settings, get(job.product, "ObjectPlacement"))
        except MALFORMED:
            continue
        matrix, whole = np.array(placement.matrix).reshape(4, 4).T, united([mesh for mesh in meshes if mesh])
        vertices = whole.vertices * metres @ matrix[:3, :3].T + matrix[:3, 3]
        owners = np.repeat([item.id() for item in items], [len(mesh.faces) for mesh in meshes if mesh])
        if np.abs(vertices).max() < _FARTHEST:
            yield (
                job.product.id(),
                Shape(Mesh(vertices, whole.faces), matrix, owners if len(items) > 1 else None),
            )


def exact_shapes(file: File, jobs: Sequence[MeshJob]) -> Iterator[tuple[int, Shape]]:
    if not jobs:
        return
    settings = _settings(jobs)
    left = {job.product.id(): job for job in jobs}
    threads = min(workers.cores(), 8, 1 + len(jobs) // 3)
    with suppress(RuntimeError):  # one bad body can end the iterator
        for raw in ifcopenshell.geom.iterator(settings, file, threads, include=[job.product for job in jobs]):
            job = left.get(raw.id)
            if job and _shows(raw, job.body) and (shape := _shape(raw, job)):
                yield left.pop(raw.id).product.id(), shape
    yield from _singly(partial(ifcopenshell.geom.create_shape, settings), left.values())


def _singly(create: Callable[[Entity, Entity], Any], jobs: Iterable[MeshJob]) -> Iterator[tuple[int, Shape]]:
    for job in jobs:
        try:
            raw = create(job.product, job.body)
        except RuntimeError:
            continue
        if shape := _shape(raw, job):
            yield job.product.id(), shape


def _settings(jobs: Sequence[MeshJob]) -> Any:
    settings = ifcopenshell.geom.settings()
    settings.set("disable-opening-subtractions", True)
    settings.set("no-normals", True)
    settings.set("apply-default-materials", False)
    if contexts := {context.id() for job in jobs for context in linked(job.body, "ContextOfItems")}:
        settings.set("context-ids", sorted(contexts))
    if all(job.coarse for job in jobs):
        settings.set("mesher-linear-deflection", 0.02)
        settings.set("mesher-angular-deflection", 1.0)
    return settings


def _shows(raw: Any, body: Entity) -> bool:
    """The iterator meshes whatever shares the body's context, be it a box or a clearance."""
    number = int(raw.geometry.id.partition("-")[0])
    return number == body.id() or any(
        (shown := mapped(item)) is not None and shown.id() == number for item in linked(body, "Items")
    )


def _shape(raw: Any, job: MeshJob) -> Shape | None:
    geometry = raw.geometry
    faces = np.frombuffer(geometry.faces_buffer, np.int32).reshape(-1, 3).astype(np.int64)
    if not len(faces):
        return None
    expected = {solid.id() for solid in solids(job.body) if not is_kind_of(solid.is_a(True), DRAWN)}
    items = np.array(geometry.item_ids, dtype=np.int64) if len(expected) > 1 else None
    if items is not None and len(set(items.tolist())) < len(expected) * (_LEAST_MESHED if job.partly else 1):
        return None
    matrix = np.array(raw.transformation.matrix).reshape(4, 4).T
    vertices = np.frombuffer(geometry.verts_buffer).reshape(-1, 3) @ matrix[:3, :3].T + matrix[:3, 3]
    return Shape(Mesh(vertices, faces), matrix, items) if np.abs(vertices).max() < _FARTHEST else None
