"""Makes walls from elements: finds the bearing layer, and cuts each run at the floors it passes."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.building import runs, solids
from ifccheck.building import tolerances as tol
from ifccheck.building.buildup import build_up
from ifccheck.building.element_inputs import ElementInputs
from ifccheck.building.members import NO_WEIGHT, BuildUp, Floor, Piece, Wall
from ifccheck.building.parts import find_core, weight_of
from ifccheck.building.plan import Axis, Index, Interval, polygons, rings, strips
from ifccheck.core.materials import Weight
from ifccheck.core.model import Element, Mesh
from ifccheck.core.outcome import DEFECT, Reason
from ifccheck.core.text import Text

_NO_GEOMETRY = Reason(
    "no_geometry",
    Text("No usable geometry", "Keine brauchbare Geometrie"),
    Text(
        "The wall has no body of any size. Export it again as a solid.",
        "Die Wand hat keinen Körper mit Abmessungen. Bitte als Volumenkörper neu exportieren.",
    ),
)
_NO_THICKNESS = Reason(
    "layer_thickness",
    Text("Thickness of the bearing layer unknown", "Dicke der tragenden Schicht unbekannt"),
    Text(
        "The model lists the wall's materials without their thicknesses. Export layers, or set `thickness`.",
        "Das Modell nennt die Baustoffe der Wand ohne Dicken. Schichten exportieren oder `thickness` setzen.",
    ),
)
_LEANING = Reason(
    "leaning",
    Text("Wall is not upright", "Wand steht nicht lotrecht"),
    Text(
        "The wall leans or tapers, which no method here covers. Check it by hand.",
        "Die Wand ist geneigt oder verjüngt; das deckt kein Verfahren ab. Bitte von Hand nachweisen.",
    ),
)
_BAD_INPUT = Text("A value set for the wall is unusable", "Eine Angabe zur Wand ist unbrauchbar")
_TOO_DEEP = Text(
    "{key} is more than the wall's thickness of {thickness:g} m. Correct it.",
    "{key} ist größer als die Wanddicke von {thickness:g} m. Bitte berichtigen.",
)


def make_wall(element: Element, inputs: ElementInputs, floors: Index[Floor]) -> Wall:
    settings = inputs.settings_of(element)
    wall = Wall(element, settings, inputs.materials.overridden(inputs.heaviest(element), settings))
    wall.problems += [Reason("defect", DEFECT, defect) for defect in element.defects]
    if element.id in inputs.errors:
        wall.problems.append(Reason("bad_property", _BAD_INPUT, inputs.errors[element.id]))
    for body, made, faces in _bodies(element, inputs, floors):
        made = _as_set(made, element, inputs)
        wall.material, wall.assumptions = made.material, list(made.assumptions)
        if not made.thickness_known and wall.keys.thickness is None and _NO_THICKNESS not in wall.problems:
            wall.problems.append(_NO_THICKNESS)
        axis, elevation, recesses = runs.bearing_run(body, made.offset, made.thickness, element.openings)
        band = axis.band(-made.thickness / 2, made.thickness / 2)
        for part in _cut(axis, faces, elevation, floors, made.material.is_massive):
            wall.pieces.append(_piece(wall, axis, made, faces, part, recesses, band))
    thickness = wall.keys.thickness or max((piece.thickness for piece in wall.pieces), default=math.inf)
    for key, depth in (("bearing_depth", wall.keys.bearing_depth), ("chase_depth", wall.keys.chase_depth)):
        if (depth or 0.0) > thickness + tol.MM:
            wall.problems.append(Reason("bad_property", _BAD_INPUT, _TOO_DEEP(key=key, thickness=thickness)))
    if not wall.pieces and not wall.problems and not element.members:
        wall.problems.append(_NO_GEOMETRY)
    elif element.mesh is not None and len(element.mesh.faces) and solids.leans(element.mesh):
        wall.problems.append(_LEANING)
    return wall


def _bodies(
    element: Element, inputs: ElementInputs, floors: Index[Floor]
) -> Iterator[tuple[runs.Body, BuildUp, Interval]]:
    """Each straight run, its build-up, and the offsets of its faces from the bearing layer's middle."""
    whole = runs.bodies(element)
    core = (
        find_core(element, inputs, partial(_across, whole[0].axis), upright=True) if len(whole) == 1 else None
    )
    bodies = runs.bodies(replace(element, mesh=core.mesh)) if core else []
    if core and bodies and element.mesh:
        area = sum(body.elevation.area for body in bodies)
        leaves = [part for part in core.rest if part.material.kind in ("facing", "masonry")]
        others = [part for part in core.rest if part.material.kind not in ("facing", "masonry")]
        for body in bodies:
            made = BuildUp(
                core.material,
                body.thickness,
                others=weight_of(others, area),
                facing=weight_of(leaves, area),
                facing_offset=sum(_across(body.axis, leaves[0].mesh)) / 2 if leaves else 0.0,
                assumptions=core.material.assumptions,
            )
            yield body, made, _across(body.axis, element.mesh)
        return
    for body in whole:
        plies, direction = inputs.plies(element), element.layer_direction
        if direction and direction[1] * body.axis.ux - direction[0] * body.axis.uy < 0:
            plies.reverse()
        made = build_up(plies, body.thickness, upright=True)
        if direction is None and made.offset and made.offset * _indoor_side(body, floors) < 0:
            made = replace(made, offset=-made.offset, facing_offset=-made.facing_offset)
        extra = made.material.weight.heavy * body.surplus
        made = replace(made, others=Weight(made.others.light, made.others.heavy + extra))
        half, joint = body.thickness / 2, (made.offset + made.facing_offset) / 2
        if not made.twin:
            yield body, made, (-half - made.offset, half - made.offset)
            continue
        halved = Weight(made.others.light / 2, made.others.heavy / 2)
        for offset in (made.offset, made.facing_offset):
            low, high = (-half, joint - tol.TOUCH) if offset < joint else (joint + tol.TOUCH, half)
            faces = (min(low - offset, -made.thickness / 2), max(high - offset, made.thickness / 2))
            yield body, replace(made, offset=offset, others=halved, facing=NO_WEIGHT), faces


def _indoor_side(body: runs.Body, floors: Index[Floor]) -> int:
    """Where the model does not place the layers, the bearing one lies towards the floors."""
    _, bottom, _, top = body.elevation.bounds
    counts = [
        len(
            floors.near(
                shapely.Point(body.axis.at(body.axis.length / 2, n)),
                0.0,
                bottom - tol.FLOOR_ZONE,
                top + tol.FLOOR_ZONE,
            )
        )
        for n in (body.thickness / 2 + tol.INSIDE_ROOM, -body.thickness / 2 - tol.INSIDE_ROOM)
    ]
    return counts[0] - counts[1]


def _across(axis: Axis, mesh: Mesh) -> Interval:
    offsets = axis.local(mesh.vertices)[:, 1]
    return float(offsets.min()), float(offsets.max())


def _as_set(made: BuildUp, element: Element, inputs: ElementInputs) -> BuildUp:
    material = made.material
    if material.kind == "facing" and made.thickness > tol.THICKEST_FACING:
        material = inputs.as_masonry(material)
    material = inputs.materials.overridden(material, inputs.settings_of(element))
    own = [assumption for assumption in made.assumptions if assumption not in made.material.assumptions]
    return replace(made, material=material, assumptions=(*own, *material.assumptions))


def _cut(
    axis: Axis, faces: Interval, elevation: BaseGeometry, floors: Index[Floor], structural: bool
) -> list[BaseGeometry]:
    if not polygons(elevation, tol.TRACE):
        return []
    _, bottom, _, top = elevation.bounds
    if not floors.reaches(bottom + tol.FLOOR_ZONE, top - tol.SAME_LEVEL):
        return [elevation]
    reach = tol.TOUCH if structural else -min(tol.SLIVER, (faces[1] - faces[0]) / 4)
    band = axis.band(faces[0] - reach, faces[1] + reach)
    touching: dict[float, float] = {}
    for floor in floors.near(band, 0.0, bottom + tol.FLOOR_ZONE, top - tol.SAME_LEVEL):
        if (
            floor.role != "stair"
            and not floor.pitched
            and bottom + tol.LOWEST_PIECE < floor.low
            and floor.top < top - tol.SAME_LEVEL
        ):
            common = shapely.get_coordinates(band & floor.outline)
            level = next((z for z in touching if abs(z - floor.top) < tol.SAME_TOP), floor.top)
            length = float(np.ptp(axis.local(common)[:, 0])) if len(common) else 0.0
            touching[level] = touching.get(level, 0.0) + length
    levels = sorted(level for level, length in touching.items() if length > tol.ALONGSIDE * axis.length)
    if not levels:
        return [elevation]
    parts = [
        elevation & shapely.box(-1.0, low, axis.length + 1.0, high)
        for low, high in pairwise([bottom, *levels, top])
    ]
    return [shapely.MultiPolygon(polygons(part)) for part in parts if part.area > tol.TRACE]


def _piece(
    wall: Wall,
    axis: Axis,
    made: BuildUp,
    faces: Interval,
    elevation: BaseGeometry,
    recesses: list[runs.Recess],
    band: BaseGeometry,
) -> Piece:
    slices = strips(ring.tolist() for ring in rings(elevation))
    stations = axis.stations()
    tops, bottoms, solid = np.full(axis.bins, -np.inf), np.full(axis.bins, np.inf), np.zeros(axis.bins)
    # A strip narrower than a bin may hold no station; the wider ones then decide.
    for strip in sorted(slices, key=lambda strip: round(strip.end - strip.start, 3)):
        if strip.filled:
            where = axis.slice(strip.start, strip.end)
            top = (
                strip.top[0]
                if strip.top[0] == strip.top[1]
                else np.interp(stations[where], strip[:2], strip.top)
            )
            tops[where], bottoms[where] = top, strip.filled[0][0]
            solid[where] = top + (sum(high - low for low, high in strip.filled) - strip.filled[-1][1])
    if solid.sum() > 0:
        solid *= elevation.area / (solid.sum() * axis.step)
    _, bottom, _, highest = elevation.bounds
    return Piece(
        wall,
        axis,
        made,
        faces,
        elevation,
        slices,
        recesses,
        bottom,
        highest,
        tops,
        bottoms,
        solid,
        band,
        foot=bottom,
    )
