"""Tells floors and roofs from finishes and piles, and joins slabs that act as one."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.building import solids
from ifccheck.building import tolerances as tol
from ifccheck.building.buildup import FRAMED, STRUCTURAL, build_up
from ifccheck.building.element_inputs import ElementInputs
from ifccheck.building.members import BuildUp, Floor, Patch
from ifccheck.building.parts import Core, find_core, weight_of
from ifccheck.building.plan import Index, closed, filled, polygons
from ifccheck.building.toppings import shell_thickness, with_assumed_toppings, with_toppings
from ifccheck.core.materials import Weight
from ifccheck.core.model import Element, Layer, Mesh
from ifccheck.core.rounding import steady


def is_pile(element: Element) -> bool:
    """Piles are sometimes exported as slabs."""
    if element.mesh is None or element.kind != "slab":
        return False
    bottom, top = solids.heights(element.mesh)
    return top - bottom > tol.SHORTEST_PILE and top - bottom > tol.PILE_SHAPE * math.sqrt(
        solids.hull(element.mesh).area
    )


def find_floors(elements: Sequence[Element], inputs: ElementInputs) -> list[Floor]:
    patches = [patch for element in elements for patch in _patches(element, inputs)]
    patches = with_toppings(patches, partial(_as_floor, inputs=inputs))
    index = Index((p, p.outline, *_range(p)) for p in patches)
    bases = {patch: _base(patch, index) for patch in patches}
    floors = _joined(with_assumed_toppings([_as_floor(p, inputs) for p in patches if bases[p] is None]))
    # A shell that got its topping is another patch with the same outline.
    by_outline = {id(patch.outline): floor for floor in floors for patch in floor.patches}
    floor_of = {patch: by_outline[id(patch.outline)] for patch in patches if bases[patch] is None}
    for patch, base in bases.items():
        # Each base ranks higher than what lies on it, so this ends.
        while base is not None and base not in floor_of:
            base = bases[base]
        if base is not None:
            floor_of[base].finishes.append(patch)
    return floors


def floor_index(floors: Sequence[Floor]) -> Index[Floor]:
    return Index((floor, floor.outline, floor.low, floor.top) for floor in floors)


def make_floor(patches: list[Patch]) -> Floor:
    patches = sorted(patches, key=lambda patch: -steady(patch.outline.area, 3))
    outline = patches[0].outline
    if len(patches) > 1:
        outline = closed(
            shapely.union_all([p.outline for p in patches], grid_size=tol.GRID), 2 * tol.SLAB_JOINT
        )
        outline = outline.simplify(tol.HAIR)
    roofed = filled(outline, tol.LARGEST_WELL)
    shapely.prepare(outline)
    levels = [level for patch in patches for level in _underside_range(patch)]
    return Floor(patches, outline, min(levels), max(levels), roofed)


def _patches(element: Element, inputs: ElementInputs) -> Iterator[Patch]:
    if element.mesh is None:
        return
    settings = inputs.settings_of(element)
    layers = [Layer(str(settings["material"].value))] if "material" in settings else None
    plies = inputs.plies(element, layers)
    # Without a direction the layers run downwards, as most tools list them.
    if not (element.layer_direction and element.layer_direction[2] > 0):
        plies.reverse()
    core = None if layers else find_core(element, inputs, solids.heights, upright=False)
    facets = solids.undersides(core.mesh if core else element.mesh)
    holes = shapely.union_all([solids.plan_outline(mesh) for mesh in _through(element)], grid_size=tol.GRID)
    for outline, plane, upright in facets:
        stretch = math.sqrt(1 + plane.dx**2 + plane.dy**2)
        if len(facets) == 1 and not core:
            upright = shell_thickness(element.mesh, outline.area) or upright
        total = upright / stretch or sum(ply.thickness or 0.0 for ply in plies)
        if core:
            made, total = _around_core(
                core, max(total, tol.MM), stretch * sum(facet[0].area for facet in facets)
            )
            plane = replace(plane, z=plane.z - ((total - made.thickness) / 2 + made.offset) * stretch)
        else:
            made = build_up(plies, max(total, tol.MM), upright=False)
        made = replace(made, material=inputs.materials.overridden(made.material, settings))
        below = (total - made.thickness) / 2 + made.offset
        for part in polygons(shapely.difference(outline, holes, grid_size=tol.GRID), tol.SCRAP):
            yield Patch(
                element,
                settings,
                part,
                replace(plane, z=plane.z + below * stretch),
                made,
                thickness=made.thickness * stretch,
                above=(total - made.thickness - below) * stretch,
                below=below * stretch,
                weight=_weight(made, stretch),
                finishes=Weight(made.others.light * stretch, made.others.heavy * stretch),
            )


def _through(element: Element) -> list[Mesh]:
    """The openings that pass through a slab; a sunk area is none."""
    assert element.mesh is not None
    bottom, top = solids.heights(element.mesh)
    flat = top - bottom < tol.LEVEL_SLAB
    return [
        mesh
        for mesh in element.openings
        if not flat
        or min(top, solids.heights(mesh)[1]) - max(bottom, solids.heights(mesh)[0])
        > tol.THROUGH * (top - bottom)
    ]


def _around_core(core: Core, thickness: float, area: float) -> tuple[BuildUp, float]:
    """The other parts as layers of their mean thickness, and the thickness of all."""
    middle = sum(solids.heights(core.mesh)) / 2
    below = sum(part.volume for part in core.rest if sum(part.extent) / 2 < middle) / area
    above = sum(part.volume for part in core.rest) / area - below
    made = BuildUp(
        core.material,
        steady(thickness, 4),
        offset=(below - above) / 2,
        others=weight_of(core.rest, area),
        assumptions=core.material.assumptions,
    )
    return made, made.thickness + below + above


def _weight(made: BuildUp, stretch: float) -> Weight:
    weight = made.material.weight
    return Weight(weight.light * made.thickness * stretch, weight.heavy * made.thickness * stretch)


def _underside_range(patch: Patch) -> tuple[float, float]:
    levels = patch.underside.heights(shapely.get_coordinates(patch.outline))
    return float(levels.min()), float(levels.max())


def _range(patch: Patch) -> tuple[float, float]:
    low, high = _underside_range(patch)
    return low - patch.below, high + patch.thickness + patch.above


def _rank(patch: Patch) -> tuple[int, float, int]:
    """Of two slabs on each other, the one that ranks higher bears."""
    kind, role = patch.build_up.material.kind, patch.keys.role
    if role is not None:
        grade = -1 if role == "finish" else 4
    elif patch.thickness < tol.THINNEST_FLOOR - tol.MM:
        grade = 0
    else:
        grade = 3 if kind in STRUCTURAL else 2 if kind in FRAMED else 1 if kind == "unknown" else 0
    return grade, -steady(_range(patch)[0], 3), patch.element.id


def _base(patch: Patch, index: Index[Patch]) -> Patch | None:
    """The slab that this one is a finish of."""
    rank = _rank(patch)
    if rank[0] == 4:
        return None
    if rank[0] > 0:
        return _nearest_base(patch, index, tol.UNDER_TOPPING, tol.FLUSH)
    # What cannot bear and lies on nothing is a suspended ceiling, or else a light roof.
    roof = (
        patch.element.kind == "roof"
        or patch.element.predefined_type == "ROOF"
        or patch.underside.pitch > tol.FLAT
    )
    drop = math.inf if rank[0] < 0 else 0.0 if roof else tol.DEEPEST_CEILING
    return _nearest_base(patch, index, tol.DEEPEST_BUILD_UP, tol.SAME_LEVEL) or _nearest_base(
        patch, index, 0.0, drop
    )


def _nearest_base(patch: Patch, index: Index[Patch], below: float, above: float) -> Patch | None:
    low, high = _range(patch)
    shared: dict[Patch, float] = {}
    for other in index.near(patch.outline, 0.0, low - below, high + above):
        if other.element is not patch.element and _rank(other) > _rank(patch):
            common = patch.outline & other.outline
            if common.area > tol.TRACE and _gap(patch, other, common) <= max(below, above):
                shared[other] = common.area
    if sum(shared.values()) < tol.FINISHED * patch.outline.area:
        return None
    return max(shared, key=lambda other: (_rank(other)[0], steady(shared[other], 3), _rank(other)[1]))


def _gap(a: Patch, b: Patch, where: BaseGeometry) -> float:
    point = shapely.get_coordinates(where.representative_point())
    za, zb = float(a.underside.heights(point)[0]), float(b.underside.heights(point)[0])
    return max(za - a.below - (zb + b.thickness + b.above), zb - b.below - (za + a.thickness + a.above))


def _as_floor(patch: Patch, inputs: ElementInputs) -> Patch:
    """Give a slab of unknown material the assumed one."""
    made = patch.build_up
    if made.material.kind == "unknown":
        assumed = inputs.materials.assumed_slab(pitched=patch.underside.pitch > tol.FLAT)
        material = inputs.materials.overridden(assumed, patch.settings)
        if made.material.weight_source in ("project", "model"):
            material = replace(material, weight=made.material.weight)
        patch.build_up = replace(made, material=material, assumptions=material.assumptions)
        patch.weight = _weight(patch.build_up, patch.thickness / made.thickness)
    return patch


def _joined(patches: list[Patch]) -> list[Floor]:
    index = Index((p, p.outline, *_underside_range(p)) for p in patches)
    floors, seen = [], set()
    for first in patches:
        if first in seen:
            continue
        seen.add(first)
        group = [first]
        for patch in group:
            low, high = _underside_range(patch)
            for other in index.near(patch.outline, tol.SLAB_JOINT, low - tol.SLAB_STEP, high + tol.SLAB_STEP):
                if other not in seen and _act_as_one(patch, other):
                    seen.add(other)
                    group.append(other)
        floor = make_floor(group)
        floor.role = "stair" if floor.element.predefined_type == "LANDING" else "floor"
        floors.append(floor)
    return floors


def _act_as_one(a: Patch, b: Patch) -> bool:
    def nature(patch: Patch) -> tuple[object, ...]:
        material = patch.build_up.material
        settings = {key: found.value for key, found in patch.settings.items()}
        landing = patch.element.predefined_type == "LANDING"
        return material.kind == "concrete", material.one_way, landing, settings

    if nature(a) != nature(b):
        return False
    pitched = [patch.underside.pitch > tol.FLAT for patch in (a, b)]
    # The crown of a barrel roof is flat, yet a part of the roof.
    if pitched[0] != pitched[1] and a.build_up.material.kind == "concrete":
        return False
    joint = shapely.get_coordinates(shapely.shortest_line(a.outline, b.outline))
    step = abs(float(a.underside.heights(joint)[0] - b.underside.heights(joint)[0]))
    return step < (tol.SLAB_STEP if any(pitched) else tol.GAP)
