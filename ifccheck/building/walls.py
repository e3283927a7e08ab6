"""Makes walls from elements: finds the bearing layer, and cuts each run at the floors it passes."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.building import runs, solids
from ifccheck.building.buildup import STRUCTURAL, Ply, build_up
from ifccheck.building.contacts import TOUCH
from ifccheck.building.described import Described
from ifccheck.building.members import BuildUp, Floor, Piece, Wall
from ifccheck.building.plan import Axis, Index, Interval, polygons, rings, strips
from ifccheck.core.model import Element
from ifccheck.core.outcome import Reason
from ifccheck.core.sources import Assumption
from ifccheck.core.text import Text

_THICKEST_FACING = 0.15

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
DEFECT = Text("Fault in the IFC file", "Fehler in der IFC-Datei")
_BAD_INPUT = Text("A property of the wall cannot be read", "Eine Eigenschaft der Wand ist nicht lesbar")


def make_wall(element: Element, described: Described, floors: Index[Floor]) -> Wall:
    settings = described.settings_of(element)
    wall = Wall(element, settings, described.materials.overridden(described.heaviest(element), settings))
    wall.problems += [Reason("defect", DEFECT, defect) for defect in element.defects]
    if element.id in described.errors:
        wall.problems.append(Reason("bad_property", _BAD_INPUT, described.errors[element.id]))
    for body in runs.bodies(element):
        made = _build_up(element, body, described)
        wall.material = made.material
        wall.assumptions = list(made.assumptions)
        if not made.thickness_known and "thickness" not in settings and _NO_THICKNESS not in wall.problems:
            wall.problems.append(_NO_THICKNESS)
        axis, elevation, recesses = runs.bearing_run(body, made.offset, made.thickness, element.openings)
        faces = (-body.thickness / 2 - made.offset, body.thickness / 2 - made.offset)
        band = axis.band(-made.thickness / 2, made.thickness / 2)
        for part in _cut(axis, faces, elevation, floors, made.material.kind in STRUCTURAL):
            wall.pieces.append(_piece(wall, axis, made, faces, part, recesses, band))
    if not wall.pieces and not wall.problems:
        wall.problems.append(_NO_GEOMETRY)
    elif element.mesh is not None and solids.leans(element.mesh):
        wall.problems.append(_LEANING)
    return wall


def _build_up(element: Element, body: runs.Body, described: Described) -> BuildUp:
    plies = _plies_of_parts(element, body.axis, described)
    if not plies:
        plies = described.plies(element)
        direction = element.layer_direction
        if direction and direction[1] * body.axis.ux - direction[0] * body.axis.uy < 0:
            plies.reverse()
    made = build_up(plies, round(body.thickness, 4), upright=True)
    material = made.material
    if material.kind == "facing" and made.thickness > _THICKEST_FACING:
        material = described.as_masonry(material)
    material = described.materials.overridden(material, described.settings_of(element))
    return replace(made, material=material, assumptions=(*_not_of(made), *material.assumptions))


def _not_of(made: BuildUp) -> Iterator[Assumption]:
    return (assumption for assumption in made.assumptions if assumption not in made.material.assumptions)


def _plies_of_parts(element: Element, axis: Axis, described: Described) -> list[Ply]:
    """Parts that stand side by side are layers."""
    found: dict[tuple[float, float], Element] = {}
    for part in element.parts:
        if part.mesh is not None and part.layers:
            offsets = axis.local(part.mesh.vertices)[:, 1]
            found[round(float(offsets.min()), 3), round(float(offsets.max()), 3)] = part
    spans = sorted(found)
    if (len(spans) < 2 and element.layers) or any(b[0] < a[1] - 2e-3 for a, b in pairwise(spans)):
        return []
    plies = []
    for before, (low, high) in zip([None, *spans], spans, strict=False):
        if before and low - before[1] > 2e-3:
            plies.append(Ply(described.air(), low - before[1]))
        plies.append(Ply(described.heaviest(found[low, high]), high - low))
    return plies


def _cut(
    axis: Axis, faces: Interval, elevation: BaseGeometry, floors: Index[Floor], structural: bool
) -> list[BaseGeometry]:
    if not polygons(elevation, 1e-3):
        return []
    _, bottom, _, top = elevation.bounds
    if top - bottom < 0.6:
        return [elevation]
    reach = TOUCH if structural else -min(0.01, (faces[1] - faces[0]) / 4)
    band = axis.band(faces[0] - reach, faces[1] + reach)
    touching: dict[float, float] = {}
    for floor in floors.near(band, 0.0, bottom + 0.5, top - 0.1):
        if floor.role != "stair" and not floor.pitched and bottom + 0.4 < floor.low and floor.top < top - 0.1:
            common = shapely.get_coordinates(band & floor.outline)
            level = next((z for z in touching if abs(z - floor.top) < 0.35), floor.top)
            length = float(np.ptp(axis.local(common)[:, 0])) if len(common) else 0.0
            touching[level] = touching.get(level, 0.0) + length
    levels = sorted(level for level, length in touching.items() if length > 0.4 * axis.length)
    if not levels:
        return [elevation]
    parts = [
        elevation & shapely.box(-1.0, low, axis.length + 1.0, high)
        for low, high in pairwise([bottom, *levels, top])
    ]
    return [shapely.MultiPolygon(polygons(part)) for part in parts if part.area > 1e-3]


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
    for strip in slices:
        where = axis.slice(strip.start, strip.end)
        if strip.filled and strip.start - 1e-6 <= stations[where.start] <= strip.end + 1e-6:
            tops[where] = np.interp(stations[where], strip[:2], strip.top)
            bottoms[where] = strip.filled[0][0]
            solid[where] = sum(high - low for low, high in strip.filled) + tops[where] - strip.filled[-1][1]
    if solid.sum() > 0:
        solid *= elevation.area / (solid.sum() * axis.step)
    _, bottom, _, top = elevation.bounds
    return Piece(
        wall,
        axis,
        made,
        faces,
        elevation,
        slices,
        recesses,
        bottom,
        top,
        tops,
        bottoms,
        solid,
        band,
        foot=bottom,
    )
