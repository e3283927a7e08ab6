"""Tells whether files line up: they touch, and none would rest on the others better somewhere else."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
import shapely
from numpy.typing import NDArray

from ifccheck.building import solids
from ifccheck.building import tolerances as tol
from ifccheck.building.joining.placing import telling
from ifccheck.core.model import Floats, Ints, Mesh, Model
from ifccheck.core.moves import Move

Flags = NDArray[np.bool_]

_UPRIGHT = ("wall", "column")
_MOST_PROBES = 3000  # along the tops, and as many along the feet
_MOST_RISES = 3  # that are tried for each place in plan
_FEWEST_GAINED = 3


@dataclass(frozen=True, slots=True)
class Misfit:
    file: int
    offset: Floats  # of its middle, from where it belongs
    turn: float = 0.0


def find_misfit(models: Sequence[Model], lead: int) -> Misfit | None:
    scene = _Scene(models, lead)
    if len(scene.boxes) < 2:
        return None
    files = sorted(scene.boxes, key=lambda file: file != lead)
    near = scene.touching(files[0])
    if apart := [file for file in files if file not in near]:
        file = apart[0]
        _, move = scene.best(file, sorted(near), anywhere=True)
        target = scene.around(sorted(near)).mean(axis=0)
        return scene.misfit(file, move or Move.taking(scene.boxes[file].mean(axis=0), target))
    # Of two files, it is the lesser that is out of place.
    suspects = files[1:] + files[: len(files) > 2]
    found = [(*scene.best(file, [other for other in files if other != file]), file) for file in suspects]
    _, move, file = max(found, key=lambda each: each[0])
    return scene.misfit(file, move) if move else None


class _Scene:
    """All bodies as upright prisms, and probes along the tops and feet of the walls and columns.

    It is turned so that the leading file lies along the axes, which keeps boxes tight.
    """

    def __init__(self, models: Sequence[Model], lead: int) -> None:
        bodies = [telling(model) for model in models]
        self._bearings = [_bearing(list(found.values())) for found in bodies]
        self._turn = Move(-self._bearings[lead])
        listed = [(file, e.kind, mesh) for file, found in enumerate(bodies) for e, mesh in found.items()]
        points = [self._turn.of(mesh.vertices) for _, _, mesh in listed]
        self._owner = np.array([file for file, _, _ in listed], dtype=np.int64)
        self._upright = np.array([kind in _UPRIGHT for _, kind, _ in listed], dtype=np.bool_)
        self._low = np.array([each.min(axis=0) for each in points]).reshape(-1, 3)
        self._high = np.array([each.max(axis=0) for each in points]).reshape(-1, 3)
        self._hulls = shapely.convex_hull(
            np.array([shapely.linestrings(p[:, :2]) for p in points], dtype=object)
        )
        self._tree = shapely.STRtree(self._hulls)
        self.boxes = {file: self.around([file]) for file, found in enumerate(bodies) if found}
        self._place_probes()
        self._met = self._meetings(np.arange(len(self._at)), self._at)

    def around(self, files: Sequence[int]) -> Floats:
        own = np.isin(self._owner, files)
        return np.array([self._low[own].min(axis=0), self._high[own].max(axis=0)])

    def misfit(self, file: int, cure: Move) -> Misfit:
        middle = self.boxes[file].mean(axis=0)
        return Misfit(file, self._turn.back.of(middle - cure.of(middle)), (180 - cure.turn) % 360 - 180)

    def touching(self, first: int) -> set[int]:
        """The files that touch this one, or one that does."""
        found = [first]
        for file in found:
            own = self._owner == file
            low, high = self._low[own] - tol.FILES_TOUCH, self._high[own] + tol.FILES_TOUCH
            left = np.flatnonzero(~np.isin(self._owner, found))
            mine, theirs = shapely.STRtree(self._hulls[left]).query(shapely.box(*low.T[:2], *high.T[:2]))
            theirs = left[theirs]
            level = (self._low[theirs, 2] <= high[mine, 2]) & (self._high[theirs, 2] >= low[mine, 2])
            found += np.unique(self._owner[theirs[level]]).tolist()
        return set(found)

    def best(self, file: int, others: Sequence[int], anywhere: bool = False) -> tuple[int, Move | None]:
        """The move that brings the most free probes to a body and parts next to none, with their number."""
        probes, owners = self._met
        free = np.ones(len(self._at), dtype=np.bool_)
        free[probes[(self._of[probes] == file) == (owners == file)]] = False
        own, rest = np.flatnonzero(self._of == file), np.flatnonzero(self._of != file)

        def hits(move: Move) -> Flags:
            found = np.zeros(len(self._at), dtype=np.bool_)
            probes, owners = self._meetings(own, move.of(self._at[own]))
            found[probes[owners != file]] = True
            probes, owners = self._meetings(rest, move.back.of(self._at[rest]))
            found[probes[owners == file]] = True
            return found

        now, clashes = hits(Move()), self._clashes(file, Move())
        most, cure = _FEWEST_GAINED - 1, None
        if (free & ~now).sum() <= most:
            return 0, None
        rises = self._rises(file, own[free[own]], rest[free[rest]])
        for (flat, alike), rise in product(self._places(file, others), rises):
            move = Move(flat.turn, (*flat.shift[:2], rise))
            then = hits(move)
            gained, lost = int((free & then & ~now).sum()), int((now & ~then).sum())
            least = tol.BETTER_FIT_ALIKE if alike else tol.BETTER_FIT
            clear = anywhere or (gained >= least * (free & then).sum() and lost <= tol.FIT_LOSS * gained)
            # An attic without a roof would do well in the storey below, but that is taken.
            if gained > most and clear and not (rise and self._clashes(file, move) - clashes > gained / 4):
                most, cure = gained, move
        return (most, cure) if cure else (0, None)

    def _clashes(self, file: int, move: Move) -> int:
        """How many of the file's probes, at half the height of their walls, are in another's wall."""
        probes = np.flatnonzero((self._of == file) & self._is_top)
        at = self._at[probes]
        at[:, 2] = (at[:, 2] + self._low[self._body[probes], 2]) / 2
        at = move.of(at)
        near, bodies = self._tree.query(shapely.points(at[:, :2]), "intersects")
        inside = (self._low[bodies, 2] < at[near, 2]) & (at[near, 2] < self._high[bodies, 2])
        return len(np.unique(near[inside & self._upright[bodies] & (self._owner[bodies] != file)]))

    def _places(self, file: int, others: Sequence[int]) -> list[tuple[Move, bool]]:
        """Where the file might belong in plan, and whether an outline of its own size suggests it."""
        found: dict[tuple[int, ...], tuple[Move, bool]] = {}
        middle = self.boxes[file].mean(axis=0)

        def suggest(turn: float, shift: Floats, alike: bool) -> None:
            if not turn:
                slight = np.abs(shift[:2]) < tol.LEAST_OFFSET
                shift = np.append(np.where(slight.all() if alike else slight, 0.0, shift[:2]), 0.0)
            key = (round(turn), *np.round(shift[:2] / tol.LEAST_OFFSET).astype(int).tolist())
            found.setdefault(key, (Move.taking(middle, middle + shift, turn), alike))

        whole = self.around(others)
        skew = (45 - self._turn.turn - self._bearings[file]) % 90 - 45
        skew = skew if abs(skew) > tol.LEAST_TURN else 0.0
        corners = shapely.get_coordinates(self._hulls[self._owner == file])
        corners = np.column_stack([corners, np.zeros(len(corners))])
        for turn in dict.fromkeys((0.0, skew, skew + 90, skew - 90, skew + 180)):
            turned = Move.taking(middle, middle, turn).of(corners)
            box = np.array([turned.min(axis=0), turned.max(axis=0)])
            for target in (whole, *(self.boxes[other] for other in others)):
                if np.abs(np.ptp(target, axis=0) - np.ptp(box, axis=0))[:2].max() < tol.SAME_OUTLINE:
                    suggest(turn, target.mean(axis=0) - box.mean(axis=0), True)
        box = self.boxes[file]
        # A balcony or a single wall fits somewhere in every building.
        if np.prod(np.ptp(box, axis=0)[:2]) >= tol.LIKE_IN_PLAN * np.prod(np.ptp(whole, axis=0)[:2]):
            for x, y in product([0.0, *(whole - box)[:, 0]], [0.0, *(whole - box)[:, 1]]):
                suggest(0.0, np.array([x, y, 0.0]), False)
        return list(found.values())

    def _rises(self, file: int, own: Ints, rest: Ints) -> list[float]:
        """None, and those that bring the most tops and feet to the level of the other side's bodies."""
        votes: Counter[float] = Counter()
        for probes, bodies, sign in ((own, self._owner != file, 1), (rest, self._owner == file, -1)):
            for top, faces in ((True, self._low[bodies, 2]), (False, self._high[bodies, 2])):
                levels = Counter(self._at[probes[self._is_top[probes] == top], 2].round(2).tolist())
                for (level, count), face in product(
                    levels.most_common(50), np.unique(faces.round(2)).tolist()
                ):
                    votes[round(sign * (face - level), 2)] += count
        ranked = sorted(votes, key=lambda rise: (-votes[rise], abs(rise)))
        return [0.0, *[rise for rise in ranked if abs(rise) > tol.FIT_ABOVE][:_MOST_RISES]]

    def _place_probes(self) -> None:
        bodies = np.flatnonzero(self._upright & (shapely.area(self._hulls) > tol.TRACE))
        rings = shapely.get_exterior_ring(shapely.oriented_envelope(self._hulls[bodies]))
        a, b, c, d = shapely.get_coordinates(rings).reshape(-1, 5, 2)[:, :4].transpose(1, 0, 2)
        sides = np.linalg.norm(b - a, axis=1), np.linalg.norm(d - a, axis=1)
        first = (sides[0] >= sides[1])[:, None]
        starts, ends = np.where(first, a + d, a + b) / 2, np.where(first, b + c, d + c) / 2
        lengths = np.maximum(*sides)
        passed = np.cumsum(lengths)
        step = max(tol.FIT_SPACING, float(lengths.sum()) / _MOST_PROBES)
        stations = np.arange(step / 2, float(lengths.sum()), step)
        on = np.searchsorted(passed, stations)
        places = ends[on] + (starts - ends)[on] * ((passed[on] - stations) / lengths[on])[:, None]
        levels = np.concatenate([self._high[bodies[on], 2], self._low[bodies[on], 2]])
        self._at = np.column_stack([np.tile(places, (2, 1)), levels])
        self._is_top = np.arange(len(levels)) < len(on)
        self._body = np.tile(bodies[on], 2)
        self._of = self._owner[self._body]
        self._reach = np.tile(np.minimum(np.minimum(*sides)[on] / 2, tol.FILES_TOUCH), 2) + tol.FIT_BESIDE

    def _meetings(self, probes: Ints, at: Floats) -> tuple[Ints, Ints]:
        """Pairs of a probe and the file of a body that lies on it, or under it."""
        reach = self._reach[probes, None]
        near, bodies = self._tree.query(shapely.box(*(at[:, :2] - reach).T, *(at[:, :2] + reach).T))
        z, top, upright = at[near, 2], self._is_top[probes[near]], self._upright[bodies]
        low, high = self._low[bodies, 2] - z, self._high[bodies, 2] - z
        # A wall beside the probe holds nothing; one above or below it may, across a slab that is elsewhere.
        stacked = np.abs(np.where(top, low, high)) <= tol.FILES_TOUCH
        covers = (low <= tol.FIT_ABOVE) & (high >= -np.where(top, tol.FIT_ABOVE, tol.FILES_TOUCH))
        level = np.where(upright, stacked, covers) & (bodies != self._body[probes[near]])
        near, bodies = near[level], bodies[level]
        close = shapely.dwithin(self._hulls[bodies], shapely.points(at[near, :2]), reach[near, 0])
        return probes[near[close]], self._owner[bodies[close]]


def _bearing(meshes: Sequence[Mesh]) -> float:
    """The direction, within ±45°, that most of the upright faces have or cross."""
    vectors = np.concatenate([*map(solids.face_vectors, _few(meshes)), np.array([[tol.NIL, 0.0, 0.0]])])
    angles = (np.degrees(np.arctan2(vectors[:, 1], vectors[:, 0])) + 45) % 90 - 45
    found, which = np.unique(angles.round(2), return_inverse=True)
    return float(found[np.bincount(which, np.hypot(vectors[:, 0], vectors[:, 1])).argmax()])


def _few(meshes: Sequence[Mesh]) -> Iterator[Mesh]:
    return iter(meshes[:: math.ceil(len(meshes) / 500) or 1])
