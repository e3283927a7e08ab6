"""Finds the roofs that are missing: on rafters with no deck, and on walls with nothing above them."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from statistics import median

import numpy as np
import shapely

from ifccheck.building import solids
from ifccheck.building import tolerances as tol
from ifccheck.building.absent import slabs
from ifccheck.building.contacts import contacts
from ifccheck.building.element_inputs import ElementInputs
from ifccheck.building.floors import floor_index
from ifccheck.building.members import Floor, Piece, Structure
from ifccheck.building.plan import Axis, Index, closed
from ifccheck.core.model import Mesh
from ifccheck.core.rounding import steady
from ifccheck.core.sources import Sourced

_FEWEST_RAFTERS = 3


def find_roofs(structure: Structure, inputs: ElementInputs) -> list[Floor]:
    """The roofs, linked to their walls. A storey-high wall that gets none is marked as roofless."""
    bare = _bare(structure)
    tall = [p for p in bare if p.top - slabs.base(p) >= tol.PARAPET or not structure.floors]
    roofs = list(_decks(structure, inputs, bare))
    left = sorted((piece for piece in tall if _encloses(piece)), key=lambda piece: -steady(_level(piece), 3))
    while left := _uncovered(left, roofs):
        group = [piece for piece in left if _level(piece) >= _level(left[0]) - tol.DEEPEST_SLAB]
        # The roof on a gable comes down to the walls that join it.
        eaves = {other for piece in group if _slopes(piece) for other in piece.neighbours} - set(group)
        group += [piece for piece in bare if piece in eaves and not piece.carries]
        roofs += _roofs_on(group, structure, inputs, roofs)
        chosen = set(group)
        left = [piece for piece in left if piece not in chosen]
    for piece in tall:
        keys = slabs.stated(structure, inputs, _level(piece))
        covered = sum(contact.end - contact.start for contact in piece.carries)
        piece.roofless = covered < piece.axis.length / 2 and (
            keys is None or (keys.slab != "none" and not covered)
        )
    return roofs


def _bare(structure: Structure) -> list[Piece]:
    found = [p for p in structure.pieces if not (p.carries or p.above or p.wall.has_given_load)]
    above = structure.floor_index.near_each(
        [_without_ends(piece) for piece in found],
        tol.CAVITY,
        [piece.top - tol.BELOW_HEAD for piece in found],
        [math.inf] * len(found),
    )
    return [piece for piece, floors in zip(found, above, strict=True) if not floors]


def _without_ends(piece: Piece) -> shapely.Polygon:
    """The walls of an annex end at a roofed house."""
    end = min(tol.WALL_JOINT + tol.CAVITY, piece.axis.length / 3)
    return piece.axis.part(end, piece.axis.length - end).band(-piece.thickness / 2, piece.thickness / 2)


def _encloses(piece: Piece) -> bool:
    if piece.wall.role != "non_bearing":
        return True
    return not slabs.is_cladding(piece) and piece.wall.keys.bearing is None


def _tops(piece: Piece) -> list[float]:
    return [*piece.tops[np.isfinite(piece.tops)].tolist()] or [piece.top]


def _slopes(piece: Piece) -> bool:
    return any(abs(s.top[1] - s.top[0]) > tol.SLAB_STEP for s in piece.strips)


def _level(piece: Piece) -> float:
    return median(_tops(piece)) if _slopes(piece) else piece.top


def _uncovered(pieces: list[Piece], roofs: Sequence[Floor]) -> list[Piece]:
    middles = [shapely.Point(piece.axis.at(piece.axis.length / 2)) for piece in pieces]
    above = floor_index(roofs).near_each(
        middles, 0.0, [piece.foot for piece in pieces], [math.inf] * len(pieces)
    )
    return [piece for piece, found in zip(pieces, above, strict=True) if not found]


def _roofs_on(
    group: list[Piece], structure: Structure, inputs: ElementInputs, found: list[Floor]
) -> list[Floor]:
    level = median(_level(piece) for piece in group)
    keys = slabs.stated(structure, inputs, level)
    if keys and keys.slab == "none":
        return []
    where, reach = slabs.plan_of(group), level - tol.DEEPEST_SLAB
    own = set(group)
    others = [p for p in structure.piece_index.near(where, tol.FARTHEST, reach, reach) if p not in own]
    others = [piece for piece in others if piece.wall.role != "non_bearing"]
    # Walls in the ground that leave a side open line a ramp or a yard.
    spanning = [
        p for p in group if p.wall.role != "non_bearing" and p.top > structure.ground.value + tol.PARAPET
    ]
    columns = [
        column
        for column in structure.column_index.near(where, tol.FARTHEST, reach, reach)
        if spanning and not structure.floor_index.near(column.band, tol.NEAR, column.top - tol.BELOW_HEAD)
    ]
    whole = slabs.enclosed(spanning, [*group, *others], columns)
    lowest = min(reach, *(piece.top - tol.BELOW_HEAD for piece in group))
    above = [*structure.floor_index.near(whole, 0.0, lowest), *(roof for roof in found if roof.low > lowest)]
    roofs = []
    for part in slabs.open_parts(whole, above):
        if slabs.is_bounded_by(part, group):
            roofs.append(roof := slabs.assumed_floor(part, level, inputs, keys))
            _lay(roof, group, at_top=True)
            _lay(roof, others, at_top=False)
    return roofs


def _lay(roof: Floor, pieces: Sequence[Piece], at_top: bool) -> None:
    """Its shape is not known, so it lies on each wall at whatever height that wall has."""
    near = shapely.dwithin([piece.band for piece in pieces], roof.outline, tol.LINING) if pieces else ()
    for piece, touching in zip(pieces, near, strict=True):
        if touching and (roof.stated or not piece.wall.has_given_load):
            levels = piece.tops if at_top else np.minimum(piece.tops, roof.low)
            piece.carries += contacts(piece, roof, np.isfinite(piece.tops), levels)


def _decks(structure: Structure, inputs: ElementInputs, bare: list[Piece]) -> Iterator[Floor]:
    rafters = Index(
        (mesh, solids.hull(mesh), *solids.heights(mesh)) for mesh in _open_bars(structure, inputs)
    )
    if len(rafters.items) < _FEWEST_RAFTERS:
        return
    covered = closed(shapely.union_all([solids.hull(mesh) for mesh in rafters.items]), tol.RAFTER_SPACING)
    for part in slabs.open_parts(covered, ()):
        own = rafters.near(part, 0.0)
        eaves, ridge = (median(heights) for heights in zip(*map(solids.heights, own), strict=True))
        keys = slabs.stated(structure, inputs, eaves)
        if len(own) < _FEWEST_RAFTERS or (keys and keys.slab == "none"):
            continue
        span = _most_usual([solids.bar_axis(mesh)[0] for mesh in own])
        direction = {"span_direction": Sourced(math.degrees(math.atan2(span.uy, span.ux)), "model", "°")}
        deck = slabs.assumed_floor(part, ridge, inputs, keys, timber=True, settings=direction)
        under = [piece for piece in bare if piece.top >= eaves - tol.OTHER_STOREY]
        _lay(deck, [piece for piece in under if not piece.axis.is_parallel(span)], at_top=True)
        yield deck


def _open_bars(structure: Structure, inputs: ElementInputs) -> list[Mesh]:
    """Timber and steel bars above the ground, with no slab above them."""
    elements = [beam.element for beam in structure.beams] + [bar.element for bar in structure.loose]
    meshes = [
        element.mesh
        for element in elements
        if element.mesh is not None
        and element.kind in ("beam", "member")
        and inputs.heaviest(element).kind in ("timber", "steel", "unknown")
    ]
    if not meshes:
        return []
    boxes = np.array([(mesh.vertices.min(axis=0), mesh.vertices.max(axis=0)) for mesh in meshes])
    middles, lows, highs = list(shapely.points(boxes.mean(axis=1)[:, :2])), boxes[:, 0, 2], boxes[:, 1, 2]
    floors = structure.floor_index.near_each(middles, tol.NEAR, lows.tolist(), [math.inf] * len(meshes))
    long = np.hypot(*(boxes[:, 1, :2] - boxes[:, 0, :2]).T) > tol.SHORTEST_RAFTER
    return [
        mesh
        for mesh, above, high, counts in zip(meshes, floors, highs.tolist(), long.tolist(), strict=True)
        if counts
        and high > structure.ground.value + tol.PARAPET
        and not any(floor.pitched or floor.top > high - tol.GAP for floor in above)
    ]


def _most_usual(axes: list[Axis]) -> Axis:
    """Rafters are many, and purlins few."""
    directions = np.array([(axis.ux, axis.uy) for axis in axes])
    some = directions[:: max(1, len(axes) // 50)]
    ux, uy = some[np.argmax((np.abs(some @ directions.T) > tol.ALONG_SPAN).sum(axis=1))].tolist()
    return Axis(0.0, 0.0, ux, uy, 1.0)
