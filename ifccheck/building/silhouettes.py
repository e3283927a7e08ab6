"""A building's main axes, and the outline that it shows to wind along them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.building import tolerances as tol
from ifccheck.building.decks import Deck
from ifccheck.building.members import Floor, Piece
from ifccheck.building.plan import Point
from ifccheck.core.model import Floats

_SKY = 1000.0  # m


def main_axes(pieces: Sequence[Piece]) -> tuple[Point, Point]:
    """Along and across the greatest length of wall. The first is the one nearer to the model's X."""
    if not pieces:
        return (1.0, 0.0), (0.0, 1.0)
    quarter = math.pi / 2
    angles = np.array([math.atan2(piece.axis.uy, piece.axis.ux) for piece in pieces]) % quarter
    order = np.argsort(angles)
    around = np.concatenate([angles[order] + turn for turn in (-quarter, 0.0, quarter)])
    lengths = np.array([piece.axis.length for piece in pieces])
    sums = np.concatenate([[0.0], np.tile(lengths[order], 3).cumsum()])
    alike = (
        sums[np.searchsorted(around, angles + tol.PLUMB)] - sums[np.searchsorted(around, angles - tol.PLUMB)]
    )
    angle = float(angles[np.lexsort((-lengths.round(2), -alike.round(2)))[0]])
    angle -= quarter * (angle > quarter / 2 + tol.HAIR)
    return (math.cos(angle), math.sin(angle)), (-math.sin(angle), math.cos(angle))


def plan_points(deck: Deck) -> Floats:
    """Corners of the storey under a deck. Eaves and canopies stand out, and catch next to no wind."""
    main = deck.floors[0]
    solid = [floor for floor in deck.floors if floor.is_concrete == main.is_concrete]
    corners = shapely.get_coordinates(deck.region or [floor.outline for floor in solid])
    walls: Floats = _corners([*deck.tied, *deck.untied])
    # A garden wall that starts at the house is not part of it.
    walls = walls[shapely.dwithin(deck.shape, shapely.points(walls), tol.THERMAL_BREAK)]
    by_walls = main.pitched and len(walls) and not deck.columns
    found: Floats = walls if by_walls else np.concatenate([corners, walls])
    return found


def silhouette(deck: Deck, points: Floats, across: Point) -> BaseGeometry:
    """The storey under a deck and all that stands on it, as (station along `across`, Z)."""
    stations = points @ across
    shapes = [shapely.box(stations.min(), deck.foot, stations.max(), deck.level)]
    higher = [(floor, deck.share) for floor in deck.floors if floor.top > deck.level + tol.GAP]
    # A roof over a row of houses counts for each as far as that house reaches.
    house = shapely.box(stations.min(), deck.foot, stations.max(), deck.level + _SKY)
    roofs = [(_floor(floor, across, deck.level), share) for floor, share in (*higher, *deck.roofs)]
    shapes += [shape if share == 1 else shape & house for shape, share in roofs]
    tall = [piece for piece in (*deck.tied, *deck.untied) if piece.top > deck.level + tol.GAP]
    shapes += [_wall(piece, across, deck.level) for piece in (*tall, *deck.crown)]
    return shapely.union_all([shape for shape in shapes if shape.area], grid_size=tol.GRID)


def _corners(pieces: Iterable[Piece]) -> Floats:
    found = [p.axis.at(s, n) for p in pieces for s in (0.0, p.axis.length) for n in p.faces]
    return np.array(found).reshape(-1, 2)


def _floor(floor: Floor, across: Point, base: float) -> BaseGeometry:
    stations, tops = [], []
    for patch in floor.patches:
        corners = shapely.get_coordinates(patch.outline)
        stations.append(corners @ across)
        tops.append(patch.underside.heights(corners) + patch.thickness + patch.above)
    return _standing(np.concatenate(stations), np.concatenate(tops), base)


def _wall(piece: Piece, across: Point, base: float) -> BaseGeometry:
    along, tops = shapely.get_coordinates(piece.elevation).T
    stations = [piece.axis.points(along, n) @ across for n in piece.faces]
    return _standing(np.concatenate(stations), np.tile(tops, 2), base)


def _standing(stations: Floats, tops: Floats, base: float) -> BaseGeometry:
    """All that lies under these points, down to `base`."""
    points = np.stack([np.tile(stations, 2), np.concatenate([tops, np.minimum(tops, base)])], axis=1)
    return shapely.multipoints(points).convex_hull
