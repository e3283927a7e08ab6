"""Puts the solids that are no structure onto what carries them, or finds that they load nothing."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.building import left_out, solids
from ifccheck.building import tolerances as tol
from ifccheck.building.bare_finishes import is_finish
from ifccheck.building.bulk import Bulk
from ifccheck.building.buried import bury
from ifccheck.building.element_inputs import ElementInputs
from ifccheck.building.floors import is_pile
from ifccheck.building.inventory import Inventory
from ifccheck.building.linings import cling
from ifccheck.building.members import Ballast, Floor, Loose, Structure
from ifccheck.building.plan import Index, sample
from ifccheck.building.walls import make_wall
from ifccheck.core.materials import Weight
from ifccheck.core.model import Element, Floats, Layer, Model
from ifccheck.core.outcome import Proviso, Reason
from ifccheck.core.rounding import steady
from ifccheck.core.text import Text, examples

_LITTLE_RESERVE = 0.9  # utilisation; a proxy seldom has its layers, which add about a tenth
_NO_FINISHES = ("soil", "concrete", "masonry", "steel")
_HEAVIEST_FINISH = 2.5  # kN/m², or 10 cm of screed. What is heavier, no stated finishes are meant to include

_TITLE = Text("Unknown element above", "Unbekanntes Bauteil darüber")
_UNKNOWN = Text(
    "“{name}” ({guid}) must neither bear nor weigh more than the imposed load covers; the model does not "
    "tell. Give its `kind`, `material` or `weight` in `[[elements]]`, or `ignore = true`.",
    "„{name}“ ({guid}) darf weder tragen noch mehr wiegen, als die Nutzlast abdeckt; das Modell sagt dazu "
    "nichts. In `[[elements]]` `kind`, `material` oder `weight` angeben, oder `ignore = true`.",
)
_INFERRED_TITLE = Text("Element judged by its form", "Bauteil nach seiner Form angesetzt")
_INFERRED = Text(
    "“{name}” ({guid}) is the wall or slab that it looks like. Confirm its `kind` in `[[elements]]`.",
    "„{name}“ ({guid}) ist die Wand oder Decke, nach der es aussieht. `kind` in `[[elements]]` bestätigen.",
)
_DOUBTS = Text(
    "Elements of unknown weight or function, under which no wall passes: {count} ({examples}). "
    "Say what they are in `[[elements]]`.",
    "Bauteile mit unbekanntem Gewicht oder unbekannter Tragwirkung, unter denen Wände nur bedingt "
    "nachgewiesen sind: {count} ({examples}). In `[[elements]]` angeben, was sie sind.",
)


@dataclass(slots=True)
class _Load:
    bulk: Bulk
    weight: float  # kN
    proviso: Proviso | None = None
    is_finish: bool = False


def place_weights(structure: Structure, model: Model, inventory: Inventory, inputs: ElementInputs) -> None:
    elements = model.elements
    others = [element for element in elements if element.kind == "other"]
    others += _off_the_floors(elements, structure, inputs)
    for element in others:
        if element.mesh is None:
            _doubt_storey(element, structure)
            inventory.left_out.add(left_out.DOUBT, element)
    ground = []
    for element in elements:
        is_ground = element.kind in ("footing", "terrain") or is_pile(element)
        if is_ground and element.mesh and not _on_roof(element, structure, inputs):
            ground.append(element)
    bulks = [Bulk(element, inputs) for element in others if element.mesh is not None]
    loads = sorted(_loads(bulks, inventory), key=lambda load: steady(load.bulk.bottom, 3))
    stack = Index((load.bulk, load.bulk.hull, load.bulk.top, load.bulk.top) for load in loads)
    grounded: set[Bulk] = set()
    hung = _hang_claddings(loads, structure, inputs)
    for load in loads:
        bulk = load.bulk
        if bulk in hung:
            if load.weight > tol.LEAST_LOAD:
                _place(load, structure)
            continue
        under = stack.near(bulk.hull, 0.0, bulk.bottom - tol.SLOPPY_GAP, bulk.bottom + tol.GAP)
        # A chimney may be drawn storey by storey.
        stands_free = any(each in grounded and _stands_on(bulk, each) for each in under)
        if stands_free or not _place(load, structure):
            grounded.add(bulk)
            inventory.left_out.add(left_out.GROUND, bulk.element)
        elif load.proviso:
            inventory.left_out.add(left_out.DOUBT, bulk.element)
    buried = bury(structure, model, [element for element in ground if element.kind == "terrain"], inputs)
    for element in ground:
        if not (buried and element.kind == "terrain"):
            inventory.left_out.add(left_out.GROUND, element)


def _off_the_floors(
    elements: Sequence[Element], structure: Structure, inputs: ElementInputs
) -> list[Element]:
    """Finishes that had no slab, and now lie on the assumed one."""
    laid = {patch.element for floor in structure.floors for patch in (*floor.patches, *floor.finishes)}
    slabs = (e for e in elements if e.kind in ("slab", "roof") and e.mesh is not None and e not in laid)
    return [slab for slab in slabs if is_finish(slab, inputs) and not is_pile(slab)]


def _on_roof(element: Element, structure: Structure, inputs: ElementInputs) -> bool:
    """A roof garden that is drawn as terrain, or a plinth that is drawn as a footing, loads its slab."""
    assert element.mesh is not None
    bottom = solids.heights(element.mesh)[0]
    if bottom < structure.ground.value + tol.LOWEST_STOREY:
        return False
    usual = Layer("soil" if element.kind == "terrain" else "concrete")
    bulk = Bulk(replace(element, layers=element.layers or (usual,)), inputs)
    parts = list(_resting(bulk, structure)) if bulk.build != "surface" else []
    is_over = sum(part.area for _, part, _ in parts) > tol.FINISHED * bulk.outline.area
    return is_over and _place(_Load(bulk, bulk.weight), structure)


def state_inferences(structure: Structure, inventory: Inventory) -> None:
    """A wall near its limit does not pass on what a solid above it only seems to be."""
    if not inventory.inferred:
        return
    for wall in structure.walls:
        if wall.element.id in inventory.inferred:
            wall.assumptions.append(_inference(wall.element))
    for floor in structure.floors:
        for patch in floor.patches:
            if patch.element.id in inventory.inferred:
                floor.ballast.append(Ballast(patch.outline, 0.0, False, False, _inference(patch.element)))


def _inference(element: Element) -> Proviso:
    text = _INFERRED(name=element.name or element.ifc_class, guid=element.guid)
    reason = Reason("inferred_element", _INFERRED_TITLE, text)
    return Proviso(f"elements.{element.guid}", text, "elements", reason=reason, beyond=_LITTLE_RESERVE)


def doubts(inventory: Inventory) -> Iterator[Text]:
    if unknown := dict.fromkeys(inventory.left_out.get(left_out.DOUBT, ())):
        yield _DOUBTS(
            count=len(unknown), examples=examples(f"{e.name or e.ifc_class} {e.guid}" for e in unknown)
        )


def _loads(bulks: Sequence[Bulk], inventory: Inventory) -> Iterator[_Load]:
    small = []
    for bulk in bulks:
        element = bulk.element
        if element.id in inventory.stated:
            given = inventory.stated[element.id]
            yield _Load(bulk, bulk.weight if given is None else given)
        elif element.id in inventory.suspects or element.defects:
            yield _Load(bulk, 0.0, _proviso(element))
        elif bulk.is_small and not bulk.is_massive:
            small.append(bulk)
        elif bulk.build == "surface":
            inventory.left_out.add(left_out.NO_VOLUME, element)
        elif _is_light_layer(bulk):
            inventory.left_out.add(left_out.FINISH, element)
        elif _is_layer(bulk) or bulk.is_massive or bulk.weight > _furniture(bulk):
            yield _as_load(bulk)
        else:
            small.append(bulk)
    for heap in _heaps(small):
        if sum(bulk.weight for bulk in heap) > tol.HEAVIEST_OBJECT:
            yield from map(_as_load, heap)
        else:
            for bulk in heap:
                inventory.left_out.add(left_out.LIGHT, bulk.element)


def _as_load(bulk: Bulk) -> _Load:
    if not (bulk.is_weighed or _is_layer(bulk)):
        return _Load(bulk, 0.0, _proviso(bulk.element))
    finishes = bulk.build == "plate" and _is_layer(bulk) and bulk.kind not in _NO_FINISHES
    finishes &= bulk.unit_weight * bulk.thickness <= _HEAVIEST_FINISH
    return _Load(bulk, bulk.weight, is_finish=finishes)


def _is_layer(bulk: Bulk) -> bool:
    """A floor build-up or a cladding, and no table top or cupboard."""
    if bulk.build not in ("plate", "sheet"):
        return False
    if not bulk.is_weighed and bulk.thickness > tol.THINNEST_SOLID_LAYER:  # a thinner one may be stone
        return False
    if bulk.element.ifc_class in ("IfcCovering", "IfcPlate", "IfcBuildingElementPart"):
        return bulk.thickness < tol.DEEPEST_SCREED or bulk.kind == "insulation"
    thin = bulk.thickness <= tol.THINNEST_SOLID_LAYER or bulk.kind in ("insulation", "screed")
    return thin and bulk.volume > tol.LEAST_FLOOR * bulk.thickness


def _is_light_layer(bulk: Bulk) -> bool:
    if bulk.element.predefined_type == "CEILING" and not bulk.is_massive:  # drawn solid, with its grid
        return bulk.thickness < tol.DEEPEST_SCREED
    if bulk.build != "plate":
        return False
    if bulk.is_weighed:
        return bulk.unit_weight * bulk.thickness <= tol.LIGHT_LAYER
    # Of unknown material, its class and thickness have to show that it is a finish.
    is_covering = bulk.element.ifc_class == "IfcCovering"
    thickest = tol.USUAL_FINISH if is_covering else tol.THINNEST_FLOOR
    return bulk.kind != "steel" and bulk.thickness <= thickest + tol.MM


def _furniture(bulk: Bulk) -> float:
    """The most that it may seem to weigh, and still be taken for furniture."""
    return tol.HEAVIEST_BLOCK if bulk.is_weighed or bulk.is_plain else tol.HEAVIEST_OBJECT


def _heaps(bulks: Sequence[Bulk]) -> Iterator[list[Bulk]]:
    """Those that touch each other, as the blocks or planks of something larger do."""
    index = Index((bulk, bulk.hull, bulk.bottom, bulk.top) for bulk in bulks)
    low, high = [bulk.bottom - tol.FLUSH for bulk in bulks], [bulk.top + tol.FLUSH for bulk in bulks]
    touching = dict(zip(bulks, index.near_each([b.hull for b in bulks], tol.FLUSH, low, high), strict=True))
    seen: set[Bulk] = set()
    for first in bulks:
        heap = [] if first in seen else [first]
        seen.add(first)
        for bulk in heap:
            heap += [other for other in touching[bulk] if other not in seen]
            seen.update(touching[bulk])
        if heap:
            yield heap


def _proviso(element: Element) -> Proviso:
    text = _UNKNOWN(name=element.name or element.ifc_class, guid=element.guid)
    return Proviso(
        f"elements.{element.guid}", text, "elements", reason=Reason("unknown_element", _TITLE, text)
    )


def _doubt_storey(element: Element, structure: Structure) -> None:
    """Without geometry, it may load any wall of its storey or below."""
    level = next((s.elevation for s in structure.storeys if s.name == element.storey), np.inf)
    for wall in structure.walls:
        if any(piece.foot <= level + tol.OTHER_STOREY for piece in wall.pieces):
            wall.assumptions.append(_proviso(element))


def _stands_on(upper: Bulk, lower: Bulk) -> bool:
    return lower.is_massive and bool((upper.hull & lower.hull).area > tol.MOST * upper.hull.area)


def _hang_claddings(loads: Sequence[_Load], structure: Structure, inputs: ElementInputs) -> set[Bulk]:
    """Takes what clings to walls out of their weight, and returns those that found a wall."""
    sheets = [e for e in loads if e.weight == e.bulk.weight and e.bulk.build == "sheet" and _is_layer(e.bulk)]
    runs = [
        make_wall(replace(e.bulk.element, kind="wall"), inputs, structure.floor_index).pieces for e in sheets
    ]
    pieces = [piece for run in runs for piece in run]
    shares = dict(zip(pieces, cling(pieces, structure), strict=True))
    hung = set()
    for load, run in zip(sheets, runs, strict=True):
        if clung := sum(shares[piece] * piece.elevation.area for piece in run):
            load.weight *= max(0.0, 1 - clung / sum(piece.elevation.area for piece in run))
            hung.add(load.bulk)
    return hung


def _place(load: _Load, structure: Structure) -> bool:
    """False where nothing but the ground carries it."""
    bulk = load.bulk
    parts = list(_resting(bulk, structure))
    is_wide = bulk.outline.area >= tol.SMALLEST_SLAB and bulk.build in ("plate", "lump")
    if parts and is_wide:
        return _spread(load, parts, structure)
    points = _points(bulk, parts, structure)
    if points:
        provisos = (load.proviso,) if load.proviso else ()
        structure.loose.append(Loose(bulk.element, Weight(0.0, load.weight), points, assumptions=provisos))
    return bool(points)


def _resting(bulk: Bulk, structure: Structure) -> Iterator[tuple[Floor, BaseGeometry, float]]:
    """The floors that it lies on or hangs under, each with that part of its outline and its volume there."""
    left = bulk.outline
    near = structure.floor_index.near(left, 0.0, bulk.bottom - tol.OTHER_STOREY, bulk.top + tol.OTHER_STOREY)
    hanging = []
    for floor in sorted(near, key=lambda each: -steady(each.high, 3)):
        part = left & floor.outline
        if part.area < tol.TRACE:
            continue
        points = sample(part)
        under, depth = bulk.depths(points)
        gap = float(np.median(under - floor.undersides(points)))
        found = floor, part, float(depth.mean()) * part.area
        if -tol.GAP <= gap <= floor.thickness + tol.OTHER_STOREY:
            left = left.difference(part)
            yield found
        elif -tol.OTHER_STOREY <= gap + float(np.median(depth)) <= tol.GAP and gap < 0:
            hanging.append(found)
    if left is bulk.outline and bulk.bottom > structure.lowest + tol.OTHER_STOREY:
        yield from hanging[-1:]


def _spread(load: _Load, parts: list[tuple[Floor, BaseGeometry, float]], structure: Structure) -> bool:
    bulk, carried = load.bulk, False
    # What stands out over the edge weighs on the slab too, unless the ground is there to take it.
    on_ground = bulk.kind == "soil" or bulk.bottom <= structure.ground.value + tol.PLINTH
    total = bulk.volume if on_ground or load.is_finish else sum(volume for _, _, volume in parts)
    for floor, part, volume in parts:
        if floor.role != "ground":
            share = volume / total if total > tol.NIL else 1 / len(parts)
            weight = load.weight * share / part.area
            floor.ballast.append(Ballast(part, weight, load.is_finish, bulk.kind == "soil", load.proviso))
            carried = True
    return carried


def _places(bulk: Bulk) -> Floats:
    """Points that share its weight evenly. A grid would miss a thin L or ring."""
    if bulk.outline.area > tol.FILLED * bulk.hull.area:
        return sample(bulk.outline)
    rim = bulk.outline.boundary
    count = math.ceil(rim.length / tol.SAMPLE_SPACING)
    along = shapely.line_interpolate_point(rim, (np.arange(count) + 0.5) / count, normalized=True)
    found: Floats = shapely.get_coordinates(along)
    return found


def _points(
    bulk: Bulk, parts: list[tuple[Floor, BaseGeometry, float]], structure: Structure
) -> list[tuple[float, float, float]]:
    """Where its weight comes down: on its floor, else on the walls that hold it, else on the floor below."""
    places = _places(bulk)
    if parts:
        floor = max(parts, key=lambda part: steady(part[1].area, 4))[0]
        levels = floor.undersides(places) + floor.thickness
        on_floor = [(x, y, z) for (x, y), z in zip(places.tolist(), levels.tolist(), strict=True)]
        return [] if floor.role == "ground" else on_floor
    below = structure.floor_index.near(bulk.outline, 0.0, -np.inf, bulk.bottom)
    near = structure.piece_index.near(bulk.outline, tol.BESIDE_WALL, bulk.bottom - tol.ON_FINISHES, bulk.top)
    walls = [piece for piece in near if piece.wall.role != "non_bearing"]
    on_wall = any(
        piece.top < bulk.bottom + tol.GAP and piece.band.intersects(bulk.outline) for piece in walls
    )
    if bulk.bottom <= structure.ground.value + tol.PLINTH and not on_wall and not below:
        return []
    if not walls:
        carried = any(floor.role != "ground" for floor in below)
        return [(x, y, bulk.bottom) for x, y in places.tolist()] if carried else []
    tree = shapely.STRtree([piece.band for piece in walls])
    found = []
    for place, index in zip(places.tolist(), tree.nearest(shapely.points(places)).tolist(), strict=True):
        piece = walls[index]
        station = max(0.0, min(piece.axis.length, piece.axis.locate(place)[0]))
        x, y = piece.axis.at(station)
        found.append((x, y, min(piece.top, (bulk.bottom + bulk.top) / 2)))
    return found
