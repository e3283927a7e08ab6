"""Makes walls from elements: finds the bearing layer, and cuts each run at the floors it passes."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import shapely

from ifccheck.building import runs, solids
from ifccheck.building import tolerances as tol
from ifccheck.building.buildup import Ply, build_up, has_leaves
from ifccheck.building.element_inputs import ElementInputs
from ifccheck.building.members import NO_WEIGHT, BuildUp, Floor, Wall
from ifccheck.building.parts import find_core, weight_of
from ifccheck.building.pieces import cut_at_floors, make_piece
from ifccheck.building.plan import Axis, Index, Interval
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
    for body, made, faces in _bodies(element, inputs, floors, wall.keys.thickness):
        made = _as_set(made, element, inputs)
        wall.material, wall.assumptions = made.material, list(made.assumptions)
        axis, elevation, recesses = runs.bearing_run(body, made.offset, made.thickness, element.openings)
        band = axis.band(-made.thickness / 2, made.thickness / 2)
        for part in cut_at_floors(axis, faces, elevation, floors, made.material.is_massive):
            wall.pieces.append(make_piece(wall, axis, made, faces, part, recesses, band))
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
    element: Element, inputs: ElementInputs, floors: Index[Floor], given: float | None
) -> Iterator[tuple[runs.Body, BuildUp, Interval]]:
    """Each straight run, its build-up, and the offsets of its faces from the bearing layer's middle."""
    whole = runs.bodies(element)
    core = None
    if len(whole) == 1 and element.parts:
        indoors = _indoor_side(whole[0], floors)
        core = find_core(element, inputs, partial(_across, whole[0].axis), upright=True, indoors=indoors)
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
        made = _placed(plies, body, floors, direction is not None, given)
        if extra := made.material.weight.heavy * body.surplus:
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


def _placed(
    plies: list[Ply], body: runs.Body, floors: Index[Floor], directed: bool, given: float | None
) -> BuildUp:
    """Of two leaves the inner one bears. So does the inner side of layers that the model does not place."""
    made = build_up(plies, body.thickness, upright=True, given=given)
    cavity = made.thickness_known and has_leaves(plies)
    directed &= made.thickness_known
    if not cavity and (directed or not made.offset):
        return made
    indoors = _indoor_side(body, floors)
    if cavity and indoors and (directed or made.facing.heavy):
        # Tools list layers from the outside in; with no direction, that only settles a tie.
        inner = build_up(plies, body.thickness, upright=True, indoors=indoors if directed else 1)
        made = inner if directed or inner.thickness == made.thickness else made
    if not directed and made.offset * indoors < 0:
        made = replace(made, offset=-made.offset, facing_offset=-made.facing_offset)
    return made


def _indoor_side(body: runs.Body, floors: Index[Floor]) -> int:
    """Positive where more floors lie on the left, negative where on the right."""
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
    if material is made.material and made.assumptions == material.assumptions:
        return made
    own = [assumption for assumption in made.assumptions if assumption not in made.material.assumptions]
    return replace(made, material=material, assumptions=(*own, *material.assumptions))
