"""Turns decks into diaphragms, with the weight, wind and earth pressure that each one gets."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.building import tolerances as tol
from ifccheck.building.decks import Deck, is_basement, level_of
from ifccheck.building.members import Column, Floor, Piece
from ifccheck.building.plan import Point, closed
from ifccheck.building.silhouettes import plan_points, silhouette
from ifccheck.building.storeys import storey_at
from ifccheck.cases.shear_walls import ShearWallFinder
from ifccheck.cases.wall import Built
from ifccheck.codes.actions.earth import pressures
from ifccheck.codes.actions.strip import WallStrip
from ifccheck.core.building_case import Diaphragm, EarthThrust, Softness, WindFace
from ifccheck.core.case import Load, Soil
from ifccheck.core.model import Floats
from ifccheck.core.rounding import steady
from ifccheck.core.steps import Calc
from ifccheck.loads.takedown import Takedown
from ifccheck.loads.vectors import G, Q
from ifccheck.loads.wall_path import weight_per_area

_Faces = dict[Deck, list[WindFace]]


def diaphragms(
    decks: Sequence[Deck],
    finder: ShearWallFinder,
    walls: Sequence[Built],
    axes: tuple[Point, Point],
    takedown: Takedown,
) -> tuple[tuple[Diaphragm, ...], tuple[float, float]]:
    """With the area of the whole building's outline along each axis."""
    structure = takedown.structure
    number = {deck: index for index, deck in enumerate(decks)}
    points = {deck: plan_points(deck) for deck in decks}
    ground, height = structure.ground.value, structure.height
    top = ground + height.value if height.source == "project" else -math.inf
    (faces_x, area_x), (faces_y, area_y) = (_wind(points, across, ground, top) for across in axes[::-1])
    own: dict[Deck, list[int]] = {deck: [] for deck in decks}
    for index, deck in enumerate(finder.decks):
        own[deck].append(index)
    weights, parts, earth = _weights(decks, takedown), _parts(decks, finder), _earth(decks, walls)
    lost = any(not wall.pieces and not wall.element.members for wall in structure.walls)
    found = []
    for deck in decks:
        centre, radius = _spread(deck, points[deck], axes)
        storeys = Counter(piece.storey for piece in deck.tied).most_common(1)
        # Under a light floor, framed walls may brace whether they bear or not.
        others = [
            (piece.axis.at(0.0), piece.axis.at(piece.axis.length))
            for piece in (*deck.tied, *(p for p in deck.untied if p.top - p.foot > tol.PARAPET))
            if (piece.wall.role != "non_bearing" or not deck.floors[0].is_concrete)
            and not finder.is_whole(piece)
        ]
        found.append(
            Diaphragm(
                storeys[0][0] if storeys else storey_at(structure.storeys, (deck.foot + deck.level) / 2),
                parts[deck],
                deck.level,
                deck.foot,
                tuple((number[lower], share) for lower, share in deck.below.items()),
                weights[deck],
                centre,
                radius,
                (tuple(faces_x[deck]), tuple(faces_y[deck])),
                tuple(own[deck]),
                tuple(earth[deck]),
                tuple(others),
                held_otherwise=lost
                or deck.floors[0].guessed
                or not deck.tied
                or any(_holds_main(column, deck) for column in deck.columns),
                softness=tuple(dict.fromkeys(_softness(deck))),
                basement=is_basement(deck, ground),
                roofed=bool(deck.roofs),
            )
        )
    return tuple(found), (area_x, area_y)


def _wind(points: dict[Deck, Floats], across: Point, ground: float, top: float) -> tuple[_Faces, float]:
    """A storey's walls pass their wind up and down by the lever rule. `top` is a height that was given."""
    faces: _Faces = {deck: [] for deck in points}
    shapes = {deck: silhouette(deck, corners, across) for deck, corners in points.items()}
    if shapes:
        highest = max(shapes, key=lambda deck: steady(shapes[deck].bounds[3], 3))
        left, _, right, modelled = shapes[highest].bounds
        if top > modelled + tol.OTHER_STOREY:
            shapes[highest] |= shapely.box(left, highest.level, right, top)
    # Walls that run on past a deck are seen with the storey above.
    hidden: dict[Deck, BaseGeometry] = {}
    for deck in reversed(shapes):
        whole = shapes[deck] | hidden[deck] if deck in hidden else shapes[deck]
        shapes[deck] = shapes[deck] - hidden[deck] if deck in hidden else whole
        hidden |= {lower: hidden[lower] | whole if lower in hidden else whole for lower in deck.below}
    seen = []
    for deck, shape in shapes.items():
        left, low, right, high = shape.bounds
        if shape.is_empty or high <= ground:
            continue
        seen.append(shapely.clip_by_rect(shape, left - 1, ground, right + 1, high + 1))
        for bottom, head in ((max(low, ground), deck.level), (max(deck.level, ground), high)):
            part = shape & shapely.box(left, bottom, right, head) if head > bottom + tol.MM else None
            if part is None or part.area < tol.SCRAP:
                continue
            s, z = part.centroid.coords[0]
            face = WindFace(part.area, _width(part), (s * across[0], s * across[1]), max(0.0, z - deck.level))
            share = max(0.0, min(1.0, (z - deck.foot) / max(deck.level - deck.foot, tol.MM)))
            # Over several decks, it is safe to leave it all to the upper one.
            share = share if len(deck.below) < 2 else 1.0
            faces[deck].append(face._replace(area=face.area * share))
            for lower in deck.below if share < 1 else ():
                faces[lower].append(face._replace(area=face.area * (1 - share)))
    return faces, float(shapely.union_all(shapely.make_valid(seen), grid_size=tol.GRID).area) if seen else 0.0


def _holds_main(column: Column, deck: Deck) -> bool:
    """The posts of a porch are no frame."""
    return any(
        floor in deck.floors and floor.outline.area > tol.APPENDAGE * deck.area for floor in column.carries
    )


def _width(shape: BaseGeometry) -> float:
    """Without the slivers that are left, or not, where two outlines share an edge."""
    left, _, right, _ = (closed(shape, -tol.SPECK) or shape).bounds
    return float(right - left)


def _spread(deck: Deck, points: Floats, axes: tuple[Point, Point]) -> tuple[Point, float]:
    """The centre of the floors, and the radius of gyration of the rectangle around the storey."""
    x, y = (
        deck.region or shapely.GeometryCollection([floor.outline for floor in deck.floors])
    ).centroid.coords[0]
    sides = np.ptp(points @ np.array(axes).T, axis=0)
    return (x, y), math.hypot(*sides) / math.sqrt(12)


def _weights(decks: Sequence[Deck], takedown: Takedown) -> dict[Deck, Load]:
    """What each deck and its storey weigh, or more where their walls bring more down."""
    ledger = takedown.ledger
    found, above = {}, {deck: np.zeros(2) for deck in decks}
    for deck in reversed(decks):
        own = sum((_floor_load(f, takedown) for f in deck.hung), np.zeros(2))
        own += deck.share * sum(_floor_load(floor, takedown) for floor in deck.floors)
        own += sum(share * _floor_load(floor, takedown) for floor, share in deck.roofs)
        own[0] += sum(column.weight.heavy for column in deck.columns)
        for piece in (*deck.tied, *deck.untied, *deck.crown):
            if not ledger.wall(piece).in_allowance:
                per_area = weight_per_area(piece).heavy + piece.build_up.facing.heavy
                own[0] += per_area * float(piece.solid.sum()) * piece.axis.step
        at_feet = sum((ledger.wall(piece).foot for piece in deck.tied), 0.0 * ledger.applied)[[G, Q]]
        own = np.maximum(own, at_feet - above[deck])
        found[deck] = Load(float(own[0]), float(own[1]))
        for lower, share in deck.below.items():
            above[lower] += share * (above[deck] + own)
    return found


def _floor_load(floor: Floor, takedown: Takedown) -> Floats:
    total = np.zeros(2)
    for field in takedown.layouts[floor].fields:
        areas = sum((share.totals for share in field.shares), np.zeros(len(field.loads.loads)))
        total += (areas @ np.array(field.loads.loads))[[G, Q]]
    return total


def _parts(decks: Sequence[Deck], finder: ShearWallFinder) -> dict[Deck, int]:
    """Decks that stand on each other are one part."""
    linked: dict[Deck, set[Deck]] = {deck: set() for deck in decks}
    pairs = [(deck, lower) for deck in decks for lower in deck.below]
    pairs += [
        (deck, finder.decks[i])
        for deck, wall in zip(finder.decks, finder.shear_walls, strict=True)
        for i, _ in wall.below
    ]
    for upper, lower in pairs:
        linked[upper].add(lower)
        linked[lower].add(upper)
    found: dict[Deck, int] = {}
    count = 0
    for deck in decks:
        waiting = [] if deck in found else [deck]
        count += bool(waiting)
        while waiting:
            found[reached := waiting.pop()] = count - 1
            waiting += linked[reached] - found.keys()
    return found


def _earth(decks: Sequence[Deck], walls: Sequence[Built]) -> dict[Deck, list[EarthThrust]]:
    found: dict[Deck, list[EarthThrust]] = {deck: [] for deck in decks}
    deck_of = {piece: deck for deck in decks for piece in (*deck.tied, *deck.untied)}
    for built in walls:
        for pier, (piece, place) in zip(built.case.piers, built.places, strict=True):
            if pier.fill_height and piece in deck_of:
                g, q = _top_reactions(built.case.soil, pier.clear_height, pier.fill_height, pier.water_height)
                width, at = pier.length * pier.width_factor, piece.axis.at((place.start + place.end) / 2)
                inwards = _inwards(piece, deck_of[piece])
                found[deck_of[piece]].append(EarthThrust(at, inwards, g * width, q * width))
    return found


@lru_cache(maxsize=256)
def _top_reactions(soil: Soil, h: float, fill: float, water: float) -> tuple[float, float]:
    g, q = (
        WallStrip(h, [(1.0, diagram)]).top_reaction for diagram in pressures(Calc(), soil, h, fill, water)
    )
    return g, q


def _inwards(piece: Piece, deck: Deck) -> Point:
    right, left = piece.outside
    if right == left:
        right = piece.axis.locate(deck.floors[0].outline.centroid.coords[0])[1] > 0
    sign = 1.0 if right else -1.0
    return -sign * piece.axis.uy, sign * piece.axis.ux


def _softness(deck: Deck) -> Iterator[Softness]:
    """A canopy or a landing that differs from the main floor does not count."""
    areas: dict[Softness, float] = {}
    for floor in deck.floors:
        material, kinds = floor.material, list[Softness]()
        if floor.assumed or material.strength_source == "assumed":
            kinds.append("unknown")
        if not floor.is_concrete:
            kinds = ["light"]
        elif material.one_way or material.precast:
            kinds.append("planks")
        if not floor.pitched and abs(level_of(floor) - deck.level) > tol.DEEPEST_SLAB:
            kinds.append("stepped")
        for kind in kinds:
            areas[kind] = areas.get(kind, 0.0) + floor.outline.area
    yield from (kind for kind, area in areas.items() if area > tol.APPENDAGE * deck.area)
