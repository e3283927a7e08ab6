"""Groups floors into decks, which move as one under horizontal load, and finds what each stands on."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.building import tolerances as tol
from ifccheck.building.members import Column, Floor, Piece, Structure
from ifccheck.building.plan import Index
from ifccheck.codes.bracing.sharing import line, weakness
from ifccheck.core.rounding import steady


@dataclass(eq=False, slots=True)
class Deck:
    floors: list[Floor]  # the main one first
    level: float
    foot: float = 0.0
    below: dict[Deck, float] = field(default_factory=dict)  # those that it stands on, with their share
    tied: list[Piece] = field(default_factory=list)  # the walls that carry it
    untied: list[Piece] = field(default_factory=list)  # the other walls of the storey under it
    columns: list[Column] = field(default_factory=list)
    # Balconies and canopies that hang on it, and what stands on it without being a storey.
    hung: list[Floor] = field(default_factory=list)
    roofs: list[tuple[Floor, float]] = field(default_factory=list)  # each with its share
    crown: list[Piece] = field(default_factory=list)
    region: BaseGeometry | None = None  # its part of a light roof that runs over several houses
    share: float = 1.0  # of its floors, likewise

    @property
    def area(self) -> float:
        return self.share * float(sum(floor.outline.area for floor in self.floors))

    @property
    def shape(self) -> BaseGeometry:
        if self.region is not None:
            return self.region
        return shapely.GeometryCollection([floor.outline for floor in self.floors]).convex_hull


def find_decks(structure: Structure) -> list[Deck]:
    """Lowest first."""
    floors = [floor for floor in structure.floors if floor.role == "floor"]
    carried = _carried(structure.pieces)
    decks = _grouped(floors, carried, structure.floor_index)
    deck_of = {floor: deck for deck in decks for floor in deck.floors}
    for piece, lengths in carried.items():
        main = max(lengths, key=lambda floor: (floor.is_concrete, steady(lengths[floor], 2), floor.low))
        deck_of[main].tied.append(piece)
    for column in structure.columns:
        for deck in {deck_of[floor]: None for floor in column.carries if floor in deck_of}:
            deck.columns.append(column)
    for deck in decks:
        deck.foot = _foot(deck, structure)
    decks = _without_appendages(sorted(decks, key=lambda deck: steady(deck.level, 3)), structure)
    decks = [part for deck in decks for part in _parted(deck, decks)]
    _place_other_walls(decks, structure.pieces)
    return decks


def level_of(floor: Floor) -> float:
    """Where it passes horizontal load to the walls: a light roof does so at its eaves."""
    return (
        (floor.low + floor.high) / 2 + floor.thickness if floor.is_concrete else floor.low + floor.thickness
    )


def is_basement(deck: Deck, ground: float) -> bool:
    """A storey in the ground under a concrete slab."""
    buried = deck.level < ground + tol.CRAWL_SPACE and deck.foot < ground - tol.OTHER_STOREY
    return buried and deck.floors[0].is_concrete


def _carried(pieces: Iterable[Piece]) -> dict[Piece, dict[Floor, float]]:
    """The length along which each bearing wall holds each floor. One across a joint holds none."""
    bearing = [piece for piece in pieces if piece.wall.role != "non_bearing"]
    resting = {contact.floor for piece in bearing for contact in piece.carries if contact.depth}
    found: dict[Piece, dict[Floor, float]] = defaultdict(lambda: defaultdict(float))
    for piece in bearing:
        for contact in piece.carries:
            floor = contact.floor
            if floor.role == "floor" and (
                contact.depth or floor not in resting or floor.outline.dwithin(piece.band, tol.SLAB_JOINT)
            ):
                found[piece][floor] += contact.end - contact.start
    return found


def _grouped(
    floors: Sequence[Floor], carried: dict[Piece, dict[Floor, float]], index: Index[Floor]
) -> list[Deck]:
    """Floors that touch, or share a wall. A light one does not tie two slabs together."""
    linked: dict[Floor, dict[Floor, None]] = {floor: {} for floor in floors}
    for piece, lengths in carried.items():
        # A landing or a lower wing cuts the wall that it meets into two pieces.
        shared = [*lengths, *(f for s in (*piece.above, *piece.below) for f in carried.get(s.piece, ()))]
        for floor in lengths:
            linked[floor].update(dict.fromkeys(shared))
    for floor in floors:
        near = index.near(floor.outline, tol.SLAB_JOINT, floor.low - tol.GAP, floor.top + tol.GAP)
        linked[floor].update(dict.fromkeys(other for other in near if other in linked))
    decks, taken = [], set[Floor]()
    for main in sorted(floors, key=lambda f: (not f.is_concrete, -steady(f.outline.area, 2))):
        if main in taken:
            continue
        deck = Deck([main], level_of(main))
        taken.add(main)
        for floor in deck.floors:
            for other in linked[floor] if floor.is_concrete == main.is_concrete else ():
                near_level = abs(level_of(other) - deck.level) <= tol.LOWEST_STOREY
                if other not in taken and near_level and not _is_roof_over(other, floor):
                    taken.add(other)
                    deck.floors.append(other)
        decks.append(deck)
    return decks


def _is_roof_over(roof: Floor, floor: Floor) -> bool:
    """Eaves may reach down to the floor of an attic."""
    if roof.is_concrete or not floor.is_concrete:
        return False
    return bool((roof.outline & floor.roofed).area > roof.outline.area / 2)


def _foot(deck: Deck, structure: Structure) -> float:
    """That of most of its supports."""
    feet = [(piece.foot, piece.axis.length) for piece in deck.tied]
    feet = sorted(feet or [(column.bottom, 1.0) for column in deck.columns])
    rest = sum(length for _, length in feet) / 2
    for foot, length in feet:
        if (rest := rest - length) <= tol.MM:
            return foot
    lower = structure.floor_index.near(deck.floors[0].outline, 0.0, high=deck.floors[0].low - tol.GAP)
    return max((floor.top for floor in lower if floor.role != "stair"), default=structure.lowest)


def _without_appendages(decks: list[Deck], structure: Structure) -> list[Deck]:
    """Balconies, canopies, roofs on knee walls and crawl spaces are no storeys."""
    index, ground = _index(decks), structure.ground.value
    gone: set[Deck] = set()
    # Light roofs last, since their eaves may hang lower than the floor of the attic.
    for deck in sorted(decks, key=lambda deck: not deck.floors[0].is_concrete):
        levels = deck.level - tol.LOWEST_STOREY, deck.level + tol.LOWEST_STOREY
        beside = [other for other in index.near(deck.shape, tol.THERMAL_BREAK, *levels) if other not in gone]
        hosts = [other for other in beside if deck.area < tol.APPENDAGE * other.area]
        under = [o for o in index.near(deck.shape, 0.0, high=deck.foot + tol.DEEPEST_SLAB) if o not in gone]
        deck.below = _bearers(deck, under, ground)
        below = max(deck.below, key=lambda other: steady(deck.below[other], 3), default=None)
        low = not deck.floors[0].is_concrete and below and deck.level - below.level < tol.PARAPET
        small = below and deck.area < tol.APPENDAGE * below.area and not _bears(deck, decks)
        if hosts and not low and (not deck.tied or (not below and _leans(deck))):
            host = max(hosts, key=lambda other: steady(other.area, 2))
            # A porch has walls that catch wind, and a balcony has none.
            (host.floors if deck.tied else host.hung).extend(deck.floors)
        elif low or (small and _leans(deck)):
            _put_on(deck)
        elif not below and (passed := _passed(deck, index, gone)):
            deck.below = {passed: 1.0}
            _put_on(deck)
        elif below or max(deck.level - deck.foot, deck.level - ground) >= tol.CRAWL_SPACE:
            deck.foot = below.level if below else deck.foot
            continue
        gone.add(deck)
    for deck in decks:
        deck.below = {o: share for o, share in deck.below.items() if o not in gone and o.level < deck.level}
    return [deck for deck in decks if deck not in gone]


def _bears(deck: Deck, decks: Sequence[Deck]) -> bool:
    upper = (
        other for other in decks if abs(other.foot - deck.level) < tol.DEEPEST_SLAB and other is not deck
    )
    return any(other.shape.intersects(deck.shape) for other in upper)


def _leans(deck: Deck) -> bool:
    """A small roof that is light, or has too few walls, is held by the building and is no storey."""
    lines = [line(piece.axis.at(0.0), piece.axis.at(piece.axis.length)) for piece in deck.tied]
    return not deck.floors[0].is_concrete or weakness(lines) is not None


def _passed(deck: Deck, index: Index[Deck], gone: set[Deck]) -> Deck | None:
    """The highest floor that the walls of a shaft run past on their way up to its cap."""
    around = index.near(deck.shape, 0.0, deck.foot + tol.LOWEST_STOREY, deck.level - tol.GAP)
    larger = [other for other in around if other not in gone and deck.area < tol.APPENDAGE * other.area]
    return max(larger, key=lambda other: steady(other.level, 3), default=None)


def _bearers(deck: Deck, under: Sequence[Deck], ground: float) -> dict[Deck, float]:
    """The highest decks under it. A wing that stands on the ground has none."""
    shape, any_level = deck.shape, not deck.floors[0].is_concrete
    covered = {
        o: (o.shape & shape).area
        for o in under
        if o.level < deck.level or (any_level and o.floors[0].is_concrete)
    }
    covered = {o: area for o, area in covered.items() if area > tol.APPENDAGE * min(deck.area, o.area)}
    level = max((other.level for other in covered), default=deck.foot)
    if level < deck.foot - tol.OTHER_STOREY and deck.foot < ground + tol.PLINTH:
        return {}
    covered = {other: area for other, area in covered.items() if other.level > level - tol.OTHER_STOREY}
    return {other: area / sum(covered.values()) for other, area in covered.items()}


def _put_on(roof: Deck) -> None:
    """Each deck under it takes the planes that lie over it, and the walls that stand on it."""
    shapes = {deck: deck.shape for deck in roof.below}
    for floor in roof.floors:
        over = [d for d, shape in shapes.items() if (shape & floor.outline).area > tol.APPENDAGE * shape.area]
        for deck in over or [min(shapes, key=lambda d: steady(shapes[d].distance(floor.outline), 2))]:
            deck.roofs.append((floor, 1 / max(1, len(over))))
    for piece in roof.tied:
        nearest = min(shapes, key=lambda deck: steady(shapes[deck].distance(piece.band.centroid), 2))
        nearest.crown.append(piece)


def _parted(deck: Deck, decks: Sequence[Deck]) -> list[Deck]:
    """A light roof over a row of houses does not tie them together."""
    if deck.floors[0].is_concrete or len(deck.below) < 2 or any(deck in other.below for other in decks):
        return [deck]
    whole = deck.shape
    parts = [
        Deck(deck.floors, deck.level, lower.level, {lower: 1.0}, region=lower.shape & whole, share=share)
        for lower, share in deck.below.items()
    ]
    if sum(part.shape.area for part in parts) < tol.FINISHED * whole.area:
        return [deck]
    tree = shapely.STRtree([part.shape for part in parts])
    for piece in deck.tied:
        parts[tree.nearest(piece.band.centroid)].tied.append(piece)
    for column in deck.columns:
        parts[tree.nearest(column.band)].columns.append(column)
    parts[0].hung, parts[0].roofs, parts[0].crown = deck.hung, deck.roofs, deck.crown
    return parts


def _place_other_walls(decks: Sequence[Deck], pieces: Iterable[Piece]) -> None:
    """Each goes with the deck over it, or else with the one that it stands on."""
    placed = {piece for deck in decks for piece in (*deck.tied, *deck.crown)}
    rest = [piece for piece in pieces if piece not in placed]
    middles = [shapely.Point(piece.axis.at(piece.axis.length / 2)) for piece in rest]
    low, high = [p.foot - tol.OTHER_STOREY for p in rest], [p.top + tol.STOREY_HIGH for p in rest]
    for piece, near in zip(rest, _index(decks).near_each(middles, tol.THERMAL_BREAK, low, high), strict=True):
        if over := [deck for deck in near if deck.level > piece.foot + tol.DEEPEST_SLAB]:
            over[0].untied.append(piece)
        elif near:
            near[-1].crown.append(piece)


def _index(decks: Iterable[Deck]) -> Index[Deck]:
    return Index((deck, deck.shape, deck.level, deck.level) for deck in decks)
