"""The viewpoint of a topic: camera, selection, colour, and what is cut away."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

import numpy as np
from lxml import etree

from ifccheck.core.model import Floats
from ifccheck.core.moves import Move
from ifccheck.outputs.bcf.convert import add_vector, viewpoint_in
from ifccheck.outputs.bcf.identity import AUTHOR, GLOBAL_ID
from ifccheck.outputs.bcf.issues import Issue
from ifccheck.outputs.bcf.scene import Prism, Scene, Sight, corners, longest, pieces_of
from ifccheck.outputs.bcf.topic import Version
from ifccheck.outputs.elements import XmlElement, add
from ifccheck.outputs.words import COLOURS
from ifccheck.results.tree import WallResult

_FIELD_OF_VIEW = 60
# The walls fill less than the field, since viewers of BCF 2.1 may take it as the width.
_HALF_ANGLE = math.radians(23)
_CLEARANCE = 0.6  # in front of the bearing layer, so that the wall's other layers are not cut
_HEADROOM = 0.02


def viewpoint(issue: Issue, scene: Scene, version: Version, into_file: Move) -> XmlElement:
    """Without its GUID."""
    pieces = pieces_of(issue.walls)
    points = corners(pieces or scene.pieces) if scene.pieces else np.zeros((1, 3))
    cut = len(issue.walls) == 1 and bool(pieces)
    view = etree.Element("VisualizationInfo")

    components = add(view, "Components")
    hints = dict.fromkeys(("SpacesVisible", "SpaceBoundariesVisible", "OpeningsVisible"), "false")
    add(components, "ViewSetupHints", **hints)
    _add_walls(add(components, "Selection"), issue.walls)
    # No cut lays many walls open at once, so they are shown alone.
    alone = len(issue.walls) > 1 and bool(pieces)
    visibility = add(components, "Visibility", DefaultVisibility="false" if alone else "true")
    if alone:
        _add_walls(add(visibility, "Exceptions"), issue.walls)
    elif cut and (hidden := _in_the_way(pieces, points, scene)):
        exceptions = add(visibility, "Exceptions")
        for each in hidden:
            add(exceptions, "Component", IfcGuid=each)
    if version == "2.1":  # common libraries fail on the colours of 3.0
        colour = bytes(COLOURS[issue.status]).hex().upper()
        _add_walls(add(add(components, "Coloring"), "Color", Color=colour), issue.walls)

    _add_camera(view, points, Sight.facing(pieces), into_file)
    if cut:
        front = Move(into_file.turn).of(np.array([*longest(pieces).front, 0.0]))
        _add_cuts(add(view, "ClippingPlanes"), into_file.of(points), front)
    return viewpoint_in(version, view) if version == "3.0" else view


def _add_walls(parent: XmlElement, walls: Iterable[WallResult]) -> None:
    for guid, wall in {wall.guid: wall for wall in walls}.items():
        if GLOBAL_ID.fullmatch(guid):
            add(parent, "Component", IfcGuid=guid)
        else:
            component = add(parent, "Component")
            add(component, "OriginatingSystem", AUTHOR)
            add(component, "AuthoringToolId", f"#{wall.entity}")


def _add_camera(view: XmlElement, points: Floats, sight: Sight, move: Move) -> None:
    centre = (points.min(axis=0) + points.max(axis=0)) / 2
    radius = max(float(np.linalg.norm(points - centre, axis=1).max()), 1.5)
    camera = add(view, "PerspectiveCamera")
    add_vector(
        camera, "CameraViewPoint", move.of(centre - sight.ahead * radius / math.sin(_HALF_ANGLE)).round(4)
    )
    add_vector(camera, "CameraDirection", Move(move.turn).of(sight.ahead))
    add_vector(camera, "CameraUpVector", Move(move.turn).of(sight.up))
    add(camera, "FieldOfView", str(_FIELD_OF_VIEW))


def _add_cuts(planes: XmlElement, points: Floats, front: Floats) -> None:
    """Above the wall and in front of it. A plane's direction points to the side that is cut away."""
    for direction, gap in ((np.array([0.0, 0.0, 1.0]), _HEADROOM), (front, _CLEARANCE)):
        plane = add(planes, "ClippingPlane")
        add_vector(plane, "Location", (points[(points @ direction).argmax()] + gap * direction).round(4))
        add_vector(plane, "Direction", direction)


def _in_the_way(pieces: Sequence[Prism], points: Floats, scene: Scene) -> list[str]:
    """What the cuts leave: the slabs on the wall, and a facing leaf or a twin wall right in front of it."""
    low, high, piece = points.min(axis=0), points.max(axis=0), longest(pieces)
    box = low[:2] - _CLEARANCE, high[:2] + _CLEARANCE
    found = [guid for slab in scene.slabs(*box, low[2] + 0.2, high[2] + 0.5) for guid in slab.guids]
    near = scene.within(scene.storey(piece.foot), *box)
    ends = scene.ends[near] - piece.run.start
    offsets, distances = ends @ piece.front, ends @ piece.along
    covers = (offsets > 0.02).all(axis=1) & (offsets < _CLEARANCE + piece.run.thickness).all(axis=1)
    covers &= (distances.max(axis=1) > 0.3) & (distances.min(axis=1) < piece.length - 0.3)
    found += [scene.pieces[index].wall.guid for index in near[covers]]
    return [guid for guid in dict.fromkeys(found) if guid != piece.wall.guid and GLOBAL_ID.fullmatch(guid)]
