"""Tells whether files line up: they touch, and none would rest on the others far better somewhere else."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
import shapely

from ifccheck.building import tolerances as tol
from ifccheck.building.joining.assembly import FOOT, RIM, TOP, Assembly, Flags
from ifccheck.core.model import Floats, Ints, Model, Vector
from ifccheck.core.moves import Move

_MOST_GUESSES = 4  # from the faces, for each axis
_MOST_FACES = 40  # of a file, for each axis and side
_FEWEST_GAINED = 3


@dataclass(frozen=True, slots=True)
class Misfit:
    file: int
    offset: Floats  # of its middle, from where it belongs
    turn: float = 0.0


def find_misfit(models: Sequence[Model], lead: int) -> Misfit | None:
    assembly = Assembly(models, lead)
    files = sorted(assembly.files, key=lambda file: file != lead)
    if len(files) < 2:
        return None
    met = assembly.meetings(np.arange(len(assembly.probes.at)), assembly.probes.at)
    near = assembly.touching(files[0])
    if apart := [file for file in files if file not in near]:
        return _Search(assembly, met, apart[0], near).misfit()
    # Of two files, it is the lesser that is out of place.
    suspects = files[1:] + files[: len(files) > 2]
    searches = [
        _Search(assembly, met, file, [other for other in files if other != file]) for file in suspects
    ]
    gain, search = max(((each.clear_gain(), each) for each in searches), key=lambda pair: pair[0])
    return search.misfit() if gain else None


class _Search:
    """For the place of one file among the others."""

    def __init__(self, assembly: Assembly, met: tuple[Ints, Ints], file: int, others: Sequence[int]) -> None:
        self._assembly, self._file, self._others = assembly, file, others
        self._box, self._target = assembly.box([file]), assembly.box(others)
        self._own = assembly.probe_owner == file
        probes, owners = met
        # Those that their own side holds gain nothing by a move.
        self._free = np.ones(len(self._own), dtype=np.bool_)
        self._free[probes[self._own[probes] == (owners == file)]] = False
        self._known: dict[Move, Flags] = {}

    def misfit(self) -> Misfit:
        middle, move = self._box.mean(axis=0), self._best()
        there = move.of(middle) if self._hits(move).any() else self._target.mean(axis=0)
        return Misfit(self._file, self._assembly.turn.back.of(middle - there), -move.turn)

    def clear_gain(self) -> int:
        """How many free probes the best move brings to a body, if it leaves no doubt."""
        own, whole = (np.ptp(box, axis=0)[:2] for box in (self._box, self._target))
        # A balcony or a single wall fits somewhere in every building.
        if own.prod() < tol.LIKE_IN_PLAN * whole.prod():
            return 0
        now, then = self._hits(Move()), self._hits(self._best())
        probes, new, lost = self._assembly.probes, self._free & then & ~now, int((now & ~then).sum())
        # A slab that overhangs all round can be made flush on one side, but not on both.
        sides = np.bincount(probes.side[new & (probes.sort == RIM)], minlength=4)
        gained = int((new & (probes.sort != RIM)).sum() + 2 * np.minimum(sides[:2], sides[2:]).sum())
        enough = gained >= max(_FEWEST_GAINED, tol.BETTER_FIT * (self._free & then).sum())
        return gained if enough and lost <= tol.FIT_LOSS * gained else 0

    def _best(self) -> Move:
        """Axis by axis, from where the file is and from where its outline suggests."""
        assembly, middle = self._assembly, self._box.mean(axis=0)
        guesses = [self._shifts(0), self._shifts(1), self._rises()]
        centred = self._target.mean(axis=0) - middle
        found = []
        for shift in ((0.0, 0.0, 0.0), (centred[0], centred[1], 0.0), (guesses[0][1], guesses[1][1], 0.0)):
            found += [Move(0.0, _with(shift, 2, rise)) for rise in guesses[2]]
        best = self._first_best(found)
        for axis in (0, 1, 2, 0):
            best = self._first_best([best, *(Move(0.0, _with(best.shift, axis, v)) for v in guesses[axis])])
        # A turned file is told only by an outline of the building's size.
        skew = (45 - assembly.turn.turn - assembly.bearings[self._file]) % 90 - 45
        skew = skew if abs(skew) > tol.LEAST_TURN else 0.0
        corners = shapely.get_coordinates(assembly.hulls[assembly.owner == self._file])
        turned = []
        for turn in filter(None, (skew, skew + 90, skew - 90)):
            points = Move(turn).of(np.column_stack([corners, np.zeros(len(corners))]))
            if np.abs(np.ptp(points, axis=0) - np.ptp(self._target, axis=0))[:2].max() < tol.SAME_OUTLINE:
                shift = self._target.mean(axis=0) - (points.min(axis=0) + points.max(axis=0)) / 2
                turned += [Move(turn, (shift[0], shift[1], rise)) for rise in guesses[2]]
        return self._first_best([best, *turned])

    def _first_best(self, moves: Iterable[Move]) -> Move:
        """A later move must do clearly better, and all the more if it changes the level."""
        assembly, (best, *later) = self._assembly, moves
        for move in later:
            rises = move.shift[2] != best.shift[2]
            count, margin = self._hits(move).sum(), tol.FIT_MARGIN_UP if rises else tol.FIT_MARGIN
            if count <= (1 + margin) * self._hits(best).sum():
                continue
            # An attic without a roof would do well in the storey below, but that is taken.
            clashes = assembly.clashes(self._file, move) - assembly.clashes(self._file, Move())
            if not move.shift[2] or clashes <= tol.FIT_MARGIN_UP * count:
                best = move
        return best

    def _hits(self, move: Move) -> Flags:
        """The probes that meet a body of the other side, with the file so moved."""
        if move not in self._known:
            assembly, found = self._assembly, np.zeros(len(self._own), dtype=np.bool_)
            at = np.where(self._own[:, None], move.of(assembly.probes.at), move.back.of(assembly.probes.at))
            box = self._box + np.array([[-2.0], [2.0]]) * tol.FILES_TOUCH
            asked = np.flatnonzero(self._own | ((box[0] <= at) & (at <= box[1])).all(axis=1))
            probes, owners = assembly.meetings(asked, at[asked])
            found[probes[self._own[probes] != (owners == self._file)]] = True
            self._known[move] = found
        return self._known[move]

    def _shifts(self, axis: int) -> list[float]:
        """None, and those that bring the most faces, or the outlines, together."""
        assembly = self._assembly
        size = (assembly.high - assembly.low)[:, 1 - axis]
        own, others = assembly.owner == self._file, np.isin(assembly.owner, self._others)
        votes = _Votes()
        for faces in (assembly.low[:, axis], assembly.high[:, axis]):
            votes.add(faces[own], size[own], faces[others], size[others])
        ends = (self._target - self._box)[:, axis].tolist()
        guesses = [*votes.ranked()[:_MOST_GUESSES], sum(ends) / 2, *ends]
        return [0.0, *(guess if abs(guess) >= tol.LEAST_OFFSET else 0.0 for guess in guesses)]

    def _rises(self) -> list[float]:
        """None, and those that bring the most tops and feet to the level of the other side's bodies."""
        assembly, votes = self._assembly, _Votes()
        own, others = assembly.owner == self._file, np.isin(assembly.owner, self._others)
        areas = shapely.area(assembly.hulls)
        for sort, faces in ((TOP, assembly.low[:, 2]), (FOOT, assembly.high[:, 2])):
            free = self._free & (assembly.probes.sort == sort)
            mine, theirs = (assembly.probes.at[free & side, 2] for side in (self._own, ~self._own))
            votes.add(mine, np.ones(len(mine)), faces[others], areas[others])
            votes.add(faces[own], areas[own], theirs, np.ones(len(theirs)))
        rises = [rise for rise in votes.ranked() if abs(rise) >= tol.LEAST_RISE]
        return [0.0, *sorted(rises[:_MOST_GUESSES], key=abs)]


class _Votes:
    """For shifts, in centimetres, that bring one side's faces to the other's."""

    def __init__(self) -> None:
        self._votes: dict[int, float] = {}

    def add(self, own: Floats, own_sizes: Floats, others: Floats, other_sizes: Floats) -> None:
        for (a, size), (b, other) in product(_greatest(own, own_sizes), _greatest(others, other_sizes)):
            shift = round(100 * (b - a))
            self._votes[shift] = self._votes.get(shift, 0.0) + size * other

    def ranked(self) -> list[float]:
        return [shift / 100 for shift in sorted(self._votes, key=lambda cm: (-self._votes[cm], abs(cm)))]


def _greatest(faces: Floats, sizes: Floats) -> list[tuple[float, float]]:
    places, which = np.unique(faces.round(3), return_inverse=True)
    sums = np.bincount(which, sizes, len(places))
    chosen = np.argsort(-sums, kind="stable")[:_MOST_FACES]
    return list(zip(places[chosen].tolist(), sums[chosen].tolist(), strict=True))


def _with(shift: Vector, axis: int, value: float) -> Vector:
    x, y, z = (value if index == axis else float(old) for index, old in enumerate(shift))
    return x, y, z
