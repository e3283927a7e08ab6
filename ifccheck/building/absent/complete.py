"""Completes a structure with what its model lacks, stage by stage."""

from __future__ import annotations

from collections import Counter

from ifccheck.building import tolerances as tol
from ifccheck.building.absent import slabs, texts
from ifccheck.building.absent.between import floors_between
from ifccheck.building.absent.roofs import find_roofs
from ifccheck.building.absent.short import extended, is_meant_to_bear
from ifccheck.building.element_inputs import ElementInputs
from ifccheck.building.floors import floor_index
from ifccheck.building.members import Piece, Structure
from ifccheck.building.pieces import cut_at_floors, reshaped
from ifccheck.core.rounding import steady
from ifccheck.core.text import QUOTED, joined


def close_gaps(structure: Structure, inputs: ElementInputs) -> bool:
    """Adds the floors between storeys, and extends short walls. True if anything has to be linked anew."""
    absent = list(floors_between(structure, inputs))
    longer = extended(structure)
    if not (absent or longer):
        return False
    structure.floors += [each.floor for each in absent]
    structure.floor_index = floor_index(structure.floors)
    holding = floor_index([each.floor for each in absent if each.holds])
    for wall in structure.walls:
        pieces = []
        for piece in (longer.get(piece, piece) for piece in wall.pieces):
            parts = cut_at_floors(
                piece.axis, piece.faces, piece.elevation, holding, wall.role != "non_bearing"
            )
            pieces += [reshaped(piece, part) for part in parts] if len(parts) > 1 else [piece]
        wall.pieces = pieces
    structure.pieces = [piece for wall in structure.walls for piece in wall.pieces]
    return True


def cover(structure: Structure, inputs: ElementInputs) -> None:
    """Adds the roofs and the storeys above, and says what was assumed."""
    for wall in structure.walls:
        # The slab may rest on a wall that was extended, or span over it.
        if (
            wall.role == "bearing"
            and wall.keys.bearing is None
            and wall.pieces
            and all(piece.short_by for piece in wall.pieces)
        ):
            wall.role = "doubtful"
    if roofs := find_roofs(structure, inputs):
        structure.floors += roofs
        structure.floor_index = floor_index(structure.floors)
    _add_storeys(structure, inputs)
    areas: Counter[str] = Counter()
    for floor in structure.floors:
        if floor.guessed:
            areas[slabs.ceiling_name(structure, floor.low)] += steady(floor.outline.area)
    structure.warnings += [texts.NO_CEILING(name=name, area=float(area)) for name, area in areas.items()]


def settle_roofless(structure: Structure, inputs: ElementInputs) -> None:
    """Needs the ground and the roles. A wall that is meant to bear, and is bare, lacks its slab too."""
    for piece in structure.pieces:
        if piece.wall.role == "non_bearing" or (piece.fill_height() and not piece.carries):
            piece.roofless = False
        elif not piece.roofless and _lacks_its_load(piece, structure):
            keys = slabs.stated(structure, inputs, piece.top)
            piece.roofless = keys is None or keys.slab != "none"


def _lacks_its_load(piece: Piece, structure: Structure) -> bool:
    """It bears nothing, though it is flagged to, or though a slab ends just beside its top."""
    if piece.carries or piece.above or piece.wall.has_given_load or piece.wall.role != "bearing":
        return False
    low, high = piece.top - tol.DEEPEST_SLAB, piece.top + tol.GAP
    if piece.top - piece.foot < tol.PARAPET or structure.beam_index.near(piece.band, tol.NEAR, low, high):
        return False
    return is_meant_to_bear(piece) or bool(
        structure.floor_index.near(
            piece.band, tol.CAVITY, piece.top - tol.BELOW_HEAD, piece.top + tol.SLOPPY_GAP
        )
    )


def _add_storeys(structure: Structure, inputs: ElementInputs) -> None:
    """The level of the roof is often a storey of its own. A second empty one is not."""
    level = [floor for floor in structure.floors if floor.role == "floor" and not floor.pitched]
    if not level or not structure.pieces:
        return
    tops = [*(piece.top for piece in structure.pieces), *(floor.high for floor in structure.floors)]
    empty: list[tuple[float, str]] = []
    for storey in structure.storeys:
        if storey.elevation > max(tops) - tol.PARAPET and not (
            empty and storey.elevation < empty[-1][0] + tol.STOREY_HIGH
        ):
            empty.append((storey.elevation, storey.name))
    count = inputs.absent.storeys_above
    highest = max(floor.top for floor in level)
    if count is None and len(empty) > 1 and all(floor.high < highest for floor in structure.floors):
        count = len(empty)
        names = joined((QUOTED(name=name) for _, name in empty), ", ")
        structure.warnings.append(texts.EMPTY_STOREYS(names=names))
    for floor in level if count else ():
        floor.storeys_above = count if count and floor.top > highest - tol.PARAPET else 0
