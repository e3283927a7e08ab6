"""Finds the stretches of piers that run down to the ground or to a stiff basement, with their loads."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ifccheck.building import tolerances as tol
from ifccheck.building.decks import Deck, is_basement
from ifccheck.building.members import Floor, Piece, PierPlace, Stack
from ifccheck.building.plan import Interval, merged, overlap
from ifccheck.cases.wall import Built
from ifccheck.core.building_case import ShearWall
from ifccheck.core.case import Load, Pier
from ifccheck.core.rounding import steady
from ifccheck.loads.takedown import Takedown


class _Held(NamedTuple):
    """A stretch of a piece, and the shear walls that take it. Without any, the ground does."""

    start: float
    end: float
    by: tuple[tuple[int, float], ...] = ()


class ShearWallFinder:
    """Works from the ground up, so a shear wall's index is greater than that of those under it."""

    def __init__(self, walls: Sequence[Sequence[Built]], decks: Sequence[Deck], takedown: Takedown) -> None:
        self._walls, self._takedown = walls, takedown
        self._deck_of = {piece: deck for deck in decks for piece in _lowest(deck.tied)}
        self._slabs = {floor for deck in decks for floor in (*deck.floors, *deck.hung, *dict(deck.roofs))}
        self._piers: dict[Piece, list[tuple[int, int, PierPlace]]] = {}
        for index, (built, *_) in enumerate(walls):
            material = built.case.material
            known = material.placeholder or (
                material.masonry if material.kind == "masonry" else material.concrete
            )
            for number, (piece, place) in enumerate(built.places if known and not built.blockers else ()):
                self._piers.setdefault(piece, []).append((index, number, place))
        self.shear_walls: list[ShearWall] = []
        self.decks: list[Deck] = []  # of each shear wall
        self._own: dict[Piece, list[_Held]] = {}  # the shear walls of a piece
        self._held: dict[Piece, list[_Held]] = {}
        for deck in decks:
            for piece in deck.tied:
                if piece.wall.role == "bearing" and piece in self._deck_of:
                    self._own[piece] = list(self._add(piece, deck))

    def is_whole(self, piece: Piece) -> bool:
        """Whether the line of this piece is that of a shear wall."""
        return bool(self._own.get(piece))

    def _add(self, piece: Piece, deck: Deck) -> Iterator[_Held]:
        lowest = min(contact.floor.low for contact in piece.carries) - tol.PIER_STEP
        for wall, number, place in self._piers.get(piece, ()):
            for start, end, by in self._stretches(piece, place, deck) if place.top > lowest else ():
                if end - start < max(tol.SHORTEST_SHEAR_WALL, 2 * piece.thickness) - tol.MM:
                    continue
                load, weight, moment = self._loads(wall, number, piece, place, (start, end))
                rise = deck.level - (self.decks[by[0][0]].level if by else min(piece.foot, self._base(piece)))
                ends = piece.axis.at(start), piece.axis.at(end)
                self.shear_walls.append(ShearWall(wall, number, *ends, load, weight, rise, by, moment))
                self.decks.append(deck)
                yield _Held(start, end, ((len(self.decks) - 1, 1.0),))

    def _base(self, piece: Piece) -> float:
        """The foot of a wall that is built of several in one storey."""
        lower = [s.piece for s in piece.below if s.piece.bottom < piece.bottom and not s.piece.carries]
        return min((self._base(other) for other in lower), default=piece.foot)

    def _stretches(self, piece: Piece, place: PierPlace, deck: Deck) -> Iterator[_Held]:
        whole = (place.start, place.end)
        held = [h for h in self._under(piece, deck) if overlap(h[:2], whole) > tol.MM]
        on_basement = [s for s in piece.below if self._is_basement(s.piece) and _is_square(s, piece)]
        covered = sum(overlap(s, whole) for s in merged((s.start, s.end) for s in on_basement))
        if held and covered >= tol.MOST * place.length and all(h.by for h in held):
            # The slab and the walls of a basement are one box, which its small openings do not part.
            total = sum(overlap(h[:2], whole) for h in held)
            shares = ((i, share * overlap(h[:2], whole) / total) for h in held for i, share in h.by)
            yield _Held(*whole, tuple(shares))
            return
        free = place.start
        for start, end, by in sorted(held):
            start, end = max(start, free), min(end, place.end)
            if end > start:
                # Walls meet at corners in one way in one storey, and in another in the next.
                yield _Held(place.start if start - place.start < tol.BIN else start, end, by)
                free = end

    def _is_basement(self, piece: Piece) -> bool:
        return piece in self._deck_of and is_basement(
            self._deck_of[piece], self._takedown.structure.ground.value
        )

    def _under(self, piece: Piece, deck: Deck) -> list[_Held]:
        """The stretches of a piece that stand on shear walls of a lower deck, or on the ground."""
        if piece in self._held:
            return self._held[piece]
        found = self._held[piece] = []
        stacks = [s for s in piece.below if s.piece.wall.role == "bearing" and _is_square(s, piece)]
        for stack in stacks:
            lower = stack.piece
            own = self._deck_of.get(lower)
            if own is not None:
                there = self._own.get(lower, []) if own is not deck else []
            elif _passes_on(lower, piece):
                solid = [(pier.start, pier.end) for pier in lower.piers] or [(0.0, lower.axis.length)]
                there = [
                    _Held(max(h.start, start), min(h.end, end), h.by)
                    for h in self._under(lower, deck)
                    for start, end in solid
                    if overlap(h[:2], (start, end))
                ]
            else:
                continue
            for held in there:
                start, end = sorted(piece.axis.locate(lower.axis.at(s))[0] for s in held[:2])
                if overlap((start, end), (stack.start, stack.end)):
                    found.append(_Held(max(start, stack.start), min(end, stack.end), held.by))
        if (
            sum(stack.end - stack.start for stack in stacks) < piece.axis.length - tol.WALL_JOINT
            or not stacks
        ):
            found += [_Held(*stretch) for stretch in self._on_ground(piece)]
        grounded = merged(held[:2] for held in found if not held.by)
        found[:] = [*(held for held in found if held.by), *(_Held(*stretch) for stretch in grounded)]
        return found

    def _on_ground(self, piece: Piece) -> Iterator[Interval]:
        """A floor that is no deck lies over a crawl space."""
        step = piece.axis.step
        for footing in self._takedown.footings[piece]:
            low = (
                isinstance(footing.on, Floor) and footing.on.role == "floor" and footing.on not in self._slabs
            )
            if footing.on is None or low:
                yield footing.bins.start * step, footing.bins.stop * step

    def _loads(
        self, wall: int, number: int, piece: Piece, place: PierPlace, stretch: Interval
    ) -> tuple[Load, Load, float]:
        """All at its foot, its own weight, and the moment of the least load about its middle.

        The greatest load is the pier's peak line load over the whole length, which covers an uneven one.
        """
        built, *others = self._walls[wall]
        piers: list[Pier] = [built.case.piers[number]]
        piers += [o.case.piers[i] for o in others for i, (_, at) in enumerate(o.places) if at is place]
        length, own, pier = stretch[1] - stretch[0], built.case.own_weight(), piers[0]
        bins = piece.axis.slice(*stretch)
        height = min(pier.clear_height, float(piece.solid[bins].mean()))
        weight = Load(own.g * pier.clear_height * length, 0.0, own.g_min * height * length)
        least, moment = min(p.load.g_min for p in piers) * length + weight.g_min, 0.0
        if piece.wall.keys.g_k is None:
            lines = np.maximum(self._takedown.ledger.wall(piece).foot_least[:, bins], 0.0)
            line = lines[lines.sum(axis=1).round(3).argmin()]
            count = len(line)
            least = float(line.sum()) * min(1.0, length / (count * piece.axis.step))
            moment = abs(float(line @ (np.arange(count) + 0.5 - count / 2))) * length / count
        g = max(p.load.g + own.g * p.carried_area for p in piers) * length + weight.g
        return Load(max(g, least), max(p.load.q for p in piers) * length, least), weight, steady(moment, 3)


def _lowest(tied: Sequence[Piece]) -> Iterator[Piece]:
    """Of two pieces on each other that hold one deck, the lower takes the forces of both."""
    own = set(tied)
    for piece in tied:
        if (
            sum(stack.end - stack.start for stack in piece.below if stack.piece in own)
            < piece.axis.length / 2
        ):
            yield piece


def _is_square(stack: Stack, piece: Piece) -> bool:
    return stack.depth >= min(piece.thickness, stack.piece.thickness) / 2 - tol.MM


def _passes_on(lower: Piece, upper: Piece) -> bool:
    """A wall that holds no floor of its own is not checked in its plane, so it must be no weaker."""
    material = lower.wall.material
    alike = material is upper.wall.material and lower.thickness >= upper.thickness - tol.MM
    solid = material.kind == "concrete" and upper.wall.material.kind == "masonry"
    return alike or solid or lower.top - lower.foot < tol.PLINTH
