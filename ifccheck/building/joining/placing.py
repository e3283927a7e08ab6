"""Brings a file into the coordinates of the leading one, and numbers its elements anew."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from ifccheck.building.tolerances import FILES_TOUCH, HAIR, SAME_SITE
from ifccheck.core.model import Element, Floats, Mesh, Model, element_id
from ifccheck.core.moves import MapConversion, Move


def move_onto(
    model: Model, own: Sequence[MapConversion], lead: Model, leading: Sequence[MapConversion]
) -> Move:
    """The first reading of the two conversions that puts the files on one site, or else the closest.

    A file without a conversion is drawn in the other's coordinates, or in those of the map.
    """
    box, target = _box(model), _box(lead)
    centre, radius = (
        box.mean(axis=0),
        float(np.linalg.norm(box[1] - box[0]) + np.linalg.norm(target[1] - target[0])) / 2,
    )
    moves = [] if own and leading else [Move()]
    for mine, theirs in product(own or [MapConversion()], leading or [MapConversion()]):
        there, turn = theirs.from_map(mine.to_map(centre)), mine.move.turn - theirs.move.turn
        still = np.abs(there - centre).max() + abs(np.radians(turn)) * radius < HAIR
        moves.append(Move() if still else Move.taking(centre, there, turn))
    return min(
        moves, key=lambda move: max(np.linalg.norm(move.of(centre) - target.mean(axis=0)), radius + SAME_SITE)
    )


def placed(model: Model, index: int, move: Move) -> Model:
    """As file number `index` of the building."""
    still, rise = move == Move(), move.shift[2]

    def mesh(given: Mesh) -> Mesh:
        return given if still else replace(given, vertices=move.of(given.vertices))

    def element(given: Element) -> Element:
        direction = given.layer_direction
        if direction and not still:
            x, y, z = Move(move.turn).of(np.array(direction)).tolist()
            direction = x, y, z
        return replace(
            given,
            id=element_id(index, given.id),
            file=model.name,
            mesh=given.mesh and mesh(given.mesh),
            openings=tuple(map(mesh, given.openings)),
            layer_direction=direction,
            parts=tuple(map(element, given.parts)),
            members=tuple(element_id(index, number) for number in given.members),
        )

    return replace(
        model,
        elements=tuple(map(element, model.elements)),
        storeys=tuple(replace(storey, elevation=storey.elevation + rise) for storey in model.storeys),
        datum=model.datum + rise,
    )


def _box(model: Model) -> Floats:
    points = np.concatenate([mesh.vertices for mesh in telling(model).values()] or [np.zeros((1, 3))])
    return np.array([points.min(axis=0), points.max(axis=0)])


def telling(model: Model) -> dict[Element, Mesh]:
    """The bodies that tell where a file lies: a marker at the origin or a wide terrain would mislead."""
    bodies = {element: element.mesh for element in model.elements if element.mesh}
    structure = ("wall", "slab", "roof", "beam", "column", "member", "stair", "footing")
    return {
        element: mesh
        for element, mesh in bodies.items()
        if element.kind in structure or _is_plate(element, mesh)
    } or bodies


def _is_plate(element: Element, mesh: Mesh) -> bool:
    """A proxy that may turn out to be a slab."""
    if element.kind != "other":
        return False
    x, y, z = np.ptp(mesh.vertices, axis=0).tolist()
    return bool(z < FILES_TOUCH < min(x, y) / 2)
