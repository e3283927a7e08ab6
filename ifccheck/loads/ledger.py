"""The takedown's books: what each member has received, and where all the load has gone."""

from __future__ import annotations

import heapq
import itertools
from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple, cast

import numpy as np

from ifccheck.building import tolerances as tol
from ifccheck.building.members import Beam, Column, Floor, Loose, Piece, Wall
from ifccheck.building.plan import Point
from ifccheck.codes.actions.spreading import SPREAD, slope_of
from ifccheck.core.case import Span
from ifccheck.core.model import Element, Floats
from ifccheck.core.rounding import steady
from ifccheck.core.sources import Assumption
from ifccheck.loads.grounded import Grounded
from ifccheck.loads.vectors import G_MIN, G_MIN_SHIFT, G, Q, column_sums, even, vector

Member = Piece | Floor | Beam | Column | Loose


class Bay(NamedTuple):
    """A slab panel along a stretch of one side of a wall."""

    floor: Floor
    start: float
    end: float
    left: bool
    span: Span
    imposed: float


@dataclass(slots=True)
class Seat:
    """Where a beam or a column sits on a wall."""

    source: Element
    station: float
    length: float
    depth: float
    load: Floats
    offset: float  # of its middle as drawn, to the left of the wall's axis
    spread: float  # the length that carries it at mid-height


@dataclass(eq=False, slots=True)
class Account:
    """One member's loads. Those of walls and beams are in kN per bin; a single vector stands for none yet."""

    pending: Floats = field(default_factory=vector)  # not yet passed on
    visits: int = 0
    points: list[tuple[Point, Floats]] = field(default_factory=list)  # pending on a floor
    assumptions: set[Assumption] = field(default_factory=set)
    light_floors: bool = False  # it carries floors that are not concrete
    psi_0: float = 0.7  # the greatest of the imposed loads it carries
    takers: set[Member] = field(default_factory=set)  # of its load
    circular: bool = False  # it carries what carries it

    def inherit(self, assumptions: set[Assumption], psi_0: float) -> None:
        self.assumptions |= assumptions
        self.psi_0 = max(self.psi_0, psi_0)


@dataclass(eq=False, slots=True)
class WallAccount(Account):
    slab: Floats = field(default_factory=vector)  # of its own floors, with their peaks
    slab_least: Floats | float = 0.0  # their least load, evened out over each panel
    above: Floats = field(default_factory=vector)
    standing: Floats | float = 0.0  # the part of `above` that stands on its own floors
    seated: Floats = field(default_factory=vector)  # beams and columns, spread to mid-height
    extra: Floats = field(default_factory=vector)  # what the user added, in all
    foot: Floats = field(default_factory=vector)  # in all
    # The least load there, per bin: by tributary areas, and by the plates.
    foot_least: Floats = field(default_factory=lambda: np.zeros((2, 1)))
    seats: dict[tuple[int, float], Seat] = field(default_factory=dict)
    bays: list[Bay] = field(default_factory=list)
    origins: dict[Element, Floats] = field(default_factory=dict)
    spanning: bool = False  # it hangs between other members, like a lintel
    adrift: bool = False  # nothing carries it
    on_slab: float = 0.0  # m of it that stand on a slab with no wall below
    in_allowance: bool = False


class Ledger:
    """Members pass their load on from the top down. Loads add up, so one that gets more later goes again."""

    def __init__(self, with_doubtful: bool) -> None:
        self._with_doubtful = with_doubtful
        self.accounts: dict[Member, Account] = {}
        self.applied, self.to_ground, self.unrouted = vector(), vector(), vector()
        self.grounded = Grounded()
        self.self_weight: dict[str, float] = defaultdict(float)
        self.unrouted_by: dict[Element, Floats] = {}
        self._queue: list[tuple[float, int, Member]] = []
        self._queued: set[Member] = set()
        self._order = itertools.count()
        self._reached: dict[tuple[Member, float], set[Member]] = {}

    def bears(self, wall: Wall) -> bool:
        return wall.role == "bearing" or (wall.role == "doubtful" and self._with_doubtful)

    def account(self, member: Member) -> Account:
        if member not in self.accounts:
            self.accounts[member] = WallAccount() if isinstance(member, Piece) else Account()
        return self.accounts[member]

    def wall(self, piece: Piece) -> WallAccount:
        return self.accounts.get(piece) or self.account(piece)  # type: ignore[return-value]

    def schedule(self, member: Member) -> None:
        if member not in self._queued:
            self._queued.add(member)
            heapq.heappush(self._queue, (-steady(_level(member), 3), next(self._order), member))

    def next(self) -> Member | None:
        if not self._queue:
            return None
        member = heapq.heappop(self._queue)[2]
        self._queued.remove(member)
        return member

    def rests_on(self, member: Member, other: Member) -> bool:
        """Whether load that is given to a member would come back to the other, as far as is known yet."""
        if member not in self.accounts or not self.accounts[member].takers:
            return member is other
        # Else each wall on a floor would walk through all of that floor's walls.
        key = member, _level(other) - tol.LONGEST_RETURN
        if key not in self._reached:
            self._reached[key] = self._reach(*key)
        return other in self._reached[key]

    def _reach(self, member: Member, lowest: float) -> set[Member]:
        seen, waiting = {member}, [member]
        while waiting:
            account = self.accounts.get(waiting.pop())
            takers = [t for t in account.takers if t not in seen and _level(t) >= lowest] if account else []
            seen.update(takers)
            waiting += takers
        return seen

    def apply(self, load: Floats, kind: str = "", solid: float = 0.0) -> None:
        self.applied += load
        if solid:
            self.self_weight[kind] += solid

    def ground(self, source: Member, at: Point, load: Floats) -> None:
        self.to_ground += load
        self.grounded.point(source, at, load)

    def lose(self, source: Member, load: Floats) -> None:
        self.unrouted += load
        if load[G] + load[Q] > 0:
            element = element_of(source)
            self.unrouted_by[element] = self.unrouted_by.get(element, 0.0) + load

    def line(self, source: Member, target: Piece | Beam, loads: Floats, peaks: Floats | None = None) -> None:
        """A line load. `peaks` marks it as that of the target's own slab, before evening out."""
        account = self._receive(source, target, loads)
        if isinstance(account, WallAccount):
            if peaks is None:
                account.above = account.above + loads
            else:
                account.slab = account.slab + peaks
                # The least load is the evened one, and so is its shift.
                account.slab[:, G_MIN_SHIFT] += loads[:, G_MIN_SHIFT] - peaks[:, G_MIN_SHIFT]
                account.slab_least = account.slab_least + loads[:, G_MIN]

    def point(
        self,
        source: Member,
        target: Piece | Beam | Column | Floor,
        at: Point,
        load: Floats,
        length: float = 1.0,
    ) -> None:
        """A load at a point; on a wall or a beam it acts along `length`."""
        if isinstance(target, Floor):
            self._receive(source, target, 0.0 * load).points.append((at, load))
            if target.role == "ground":
                self.grounded.point(source, at, load)
        elif isinstance(target, Column):
            self._receive(source, target, load)
        else:
            axis = target.axis
            start = max(0.0, min(axis.locate(at)[0] - length / 2, axis.length - length))
            self.line(source, target, even(axis, start, start + length, load))

    def seat(
        self, source: Beam | Column, piece: Piece, at: Point, length: float, depth: float, load: Floats
    ) -> None:
        """A concentrated load, spread to mid-height within the pier under it."""
        station = max(0.0, min(piece.axis.length, piece.axis.locate(at)[0]))
        pier = next((p for p in piece.piers if p.start - length / 2 <= station <= p.end + length / 2), None)
        reach = length / 2 + (slope_in(piece) * max(0.0, source.bottom - piece.foot) / 2 if pier else 0.0)
        start, end = (pier.start, pier.end) if pier else (0.0, piece.axis.length)
        start, end = max(start, station - reach), min(end, station + reach)
        loads, spread = even(piece.axis, start, end, load), max(end - start, piece.axis.step)
        self._receive(source, piece, loads)
        account = self.wall(piece)
        account.seated = account.seated + loads
        if pier:
            seat = Seat(source.element, station, length, depth, vector(), piece.axis.locate(at)[1], spread)
            account.seats.setdefault((source.element.id, steady(station, 2)), seat).load += load

    def mark(self, piece: Piece, marks: Floats) -> None:
        account = self.wall(piece)
        account.pending = account.pending + marks
        account.above = account.above + marks
        self.schedule(piece)

    def _receive(self, source: Member, target: Member, loads: Floats) -> Account:
        account, giver = self.account(target), self.account(source)
        if target not in giver.takers:
            giver.takers.add(target)
            self._reached.clear()
        account.pending = account.pending + loads
        if not isinstance(source, Floor) or source.assumed:
            account.inherit(giver.assumptions, giver.psi_0)
        account.light_floors |= giver.light_floors
        if isinstance(account, WallAccount):
            element = element_of(source)
            account.origins[element] = account.origins.get(element, 0.0) + column_sums(loads)
        self.schedule(target)
        return account


def slope_in(piece: Piece) -> float:
    """How load spreads in this wall: by its bond, where the project gives one in the masonry's keys."""
    overlap, height = piece.wall.settings.get("overlap"), piece.wall.settings.get("unit_height")
    if overlap is None or height is None or piece.wall.material.kind != "masonry":
        return SPREAD
    return slope_of(cast(float, overlap.value), cast(float, height.value))


def element_of(member: Member) -> Element:
    return member.wall.element if isinstance(member, Piece) else member.element


def _level(member: Member) -> float:
    if isinstance(member, Loose):
        return 1e9
    if isinstance(member, Floor):
        return member.high - tol.FLUSH
    return member.bottom - tol.TOUCH if isinstance(member, Beam) else member.bottom + tol.SAME_LEVEL
