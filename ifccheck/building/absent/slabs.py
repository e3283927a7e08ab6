"""Outlines and makes the slab that some walls lack."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.building import tolerances as tol
from ifccheck.building.contacts import backing
from ifccheck.building.element_inputs import ElementInputs
from ifccheck.building.floors import make_floor
from ifccheck.building.members import NO_WEIGHT, BuildUp, Column, Floor, Patch, Piece, Structure
from ifccheck.building.plan import closed, filled, polygons
from ifccheck.building.solids import Plane
from ifccheck.building.storeys import storey_at
from ifccheck.core.materials import Weight
from ifccheck.core.model import Element
from ifccheck.core.sources import Settings
from ifccheck.mapping.absent_keys import CeilingKeys

USUAL_DEPTH = 0.2  # m of concrete
_HEAVIEST_DEPTH = 0.3  # m; a deeper gap holds finishes too
_DECK = 0.05  # m of timber over the area: boards, battens, and the joists that the model lacks


def base(piece: Piece) -> float:
    """Where a wall starts that is stacked on others with no floor between."""
    while not piece.stands_on:
        lower = max(piece.below, key=lambda stack: stack.end - stack.start, default=None)
        if lower is None or lower.piece.carries:
            break
        piece = lower.piece
    return piece.foot


def is_cladding(piece: Piece) -> bool:
    """Or a lining. Said of a wall that bears nothing, which then encloses nothing of its own."""
    return piece.wall.material.kind in ("facing", "glass") or bool(backing(piece, tol.LINING))


def plan_of(members: Iterable[Piece | Column]) -> BaseGeometry:
    return shapely.union_all([member.band for member in members], grid_size=tol.GRID)


def enclosed(spanning: Sequence[Piece], around: Sequence[Piece], columns: Sequence[Column]) -> BaseGeometry:
    """The rooms that the walls `around` close, and whatever a slab could span between the others."""
    walls = plan_of([*spanning, *around])
    rooms = filled(walls | closed(walls, tol.LONGEST_LINTEL), math.inf)
    supports = plan_of([*spanning, *columns])
    hull = supports.convex_hull
    wide = filled(closed(supports, tol.FARTHEST), math.inf) & hull
    # Columns on a wider grid still carry one roof with the walls.
    area = closed(wide, -tol.BESIDE_WALL) | rooms.buffer(-tol.LINING)
    if sum(not area.dwithin(column.band, tol.BESIDE_WALL) for column in columns) > 2:
        wide = hull
    # The floor that they stand on tells a court or a recess from a room.
    beneath = shapely.union_all([f.roofed for f in {c.floor: None for p in spanning for c in p.stands_on}])
    standing = sum(piece.axis.length for piece in spanning if piece.stands_on)
    if standing >= tol.MOST * sum(piece.axis.length for piece in spanning) > 0:
        rooms -= closed(filled(beneath, math.inf) - beneath, -tol.WALL_TOP) - walls
        wide &= beneath.buffer(tol.LINING, join_style="mitre")
    return shapely.MultiPolygon(polygons(shapely.union_all([rooms, wide], grid_size=tol.GRID)))


def open_parts(area: BaseGeometry, floors: Iterable[Floor]) -> list[shapely.Polygon]:
    """What the floors leave of it, without the tops of walls."""
    left = area - shapely.union_all([floor.roofed for floor in floors])
    return polygons((closed(left, -tol.WALL_TOP) & left).simplify(tol.HAIR), tol.SMALLEST_SLAB)


def is_bounded_by(part: shapely.Polygon, walls: Sequence[Piece]) -> bool:
    """One bare wall beside a court does not make the court a room."""
    near = part.buffer(tol.NEAR, join_style="mitre")
    shapely.prepare(near)
    touching = shapely.intersects(near, [piece.band for piece in walls]) if walls else ()
    length = sum((p.band & near).area / p.thickness for p, hit in zip(walls, touching, strict=True) if hit)
    return bool(length >= tol.BARE_SHARE * part.length)


def stated(structure: Structure, inputs: ElementInputs, level: float) -> CeilingKeys | None:
    if not inputs.absent.ceilings:
        return None
    name = ceiling_name(structure, level)
    others = [other for storey in structure.storeys if storey.name == name for other in storey.other_names]
    return inputs.absent.ceiling_of(name, *others)


def ceiling_name(structure: Structure, level: float) -> str:
    """The storey whose walls reach up to that level."""
    return storey_at(structure.storeys, level - tol.OTHER_STOREY)


def assumed_floor(
    outline: BaseGeometry,
    low: float,
    inputs: ElementInputs,
    keys: CeilingKeys | None,
    *,
    gap: float = 0.0,
    timber: bool = False,
    settings: Settings | None = None,
) -> Floor:
    """A level slab with its underside at `low`: as the keys state it, or else a heavy one."""
    timber = keys.slab == "timber" if keys else timber
    material = replace(inputs.materials.assumed_slab(pitched=timber), assumptions=())
    thickness = (keys and keys.thickness) or (_DECK if timber else USUAL_DEPTH)
    heavy = thickness if keys or timber else min(_HEAVIEST_DEPTH, max(thickness, gap))
    weight = Weight(material.weight.light * thickness * bool(keys), material.weight.heavy * heavy)
    element = Element(0, "", "slab", "")
    made = BuildUp(material, thickness)
    patch = Patch(
        element, settings or {}, outline, Plane(0.0, 0.0, low), made, thickness, 0.0, 0.0, weight, NO_WEIGHT
    )
    floor = make_floor([patch])
    floor.assumed, floor.stated = True, keys is not None
    return floor
