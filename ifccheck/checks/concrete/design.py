"""Finds the least that a wall needs: nothing, a class, or reinforcement."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import NamedTuple

from ifccheck.checks.concrete.actions import ConcretePier, member_of
from ifccheck.checks.concrete.bars import LADDER, Steel, steel_of
from ifccheck.checks.concrete.construction import Construction
from ifccheck.checks.concrete.plain import plain
from ifccheck.checks.concrete.proofs import BENDING, ECCENTRICITY
from ifccheck.checks.concrete.reinforced import needed_steel, reinforced
from ifccheck.checks.concrete.sizes import buildable
from ifccheck.checks.concrete.trial import Trial
from ifccheck.codes.concrete.detailing import COLUMN_RATIO, a_s_max
from ifccheck.codes.concrete.joints import SURFACES, Roughness
from ifccheck.codes.concrete.materials import LEAST_REINFORCED, MOST_REINFORCED
from ifccheck.core.case import Pier
from ifccheck.core.materials import ConcreteClass

_COMMON_PLAIN = 30.0  # a plain wall that needs more is better reinforced

_TRIFLE = 10.0  # kN; an upstand that weighs no more needs no word about the slab under it
_SURELY = 0.999  # keeps binary noise from skipping a rung

_Option = tuple[ConcreteClass, Steel]


class WallDesign(NamedTuple):
    concrete: ConcreteClass
    trials: list[Trial]
    needs_class: bool = False
    proposed: Steel | None = None  # a rung of the ladder, where the wall needs more than it is known to have
    needed: float = 0.0  # the area that is enough, at most that of `proposed`

    @property
    def holds(self) -> bool:
        return all(trial.holds for trial in self.trials)

    @property
    def wall(self) -> Construction:
        return self.trials[0].wall

    @property
    def rougher_foot(self) -> Roughness | None:
        asked = (trial.rougher_foot for trial in self.trials if trial.rougher_foot)
        return max(asked, key=lambda name: SURFACES[name].c, default=None)

    @property
    def closer_girders(self) -> float | None:
        return min((trial.closer_girders for trial in self.trials if trial.closer_girders), default=None)

    @property
    def asked(self) -> tuple[Roughness | None, float | None, bool, bool]:
        """The details that it needs."""
        corners, splitting = (any(t.corner_bars for t in self.trials), any(t.splitting for t in self.trials))
        return self.rougher_foot, self.closer_girders, corners, splitting

    @property
    def needing_ring_beam(self) -> list[ConcretePier]:
        return [
            t.member for t in self.trials if t.member.pier.top.restraint == "none" and not t.member.cantilever
        ]

    @property
    def needing_footing(self) -> list[ConcretePier]:
        return [t.member for t in self.trials if t.member.cantilever and not self.wall.keys.footing_designed]

    @property
    def needing_slab(self) -> list[ConcretePier]:
        on_slab = [
            t.member for t in self.trials if t.member.pier.on_slab and not self.wall.keys.slab_designed
        ]
        return [member for member in on_slab if member.n_foot * self.wall.case.length > _TRIFLE]


class Designer:
    def __init__(self, wall: Construction) -> None:
        self.wall = wall
        self.members: list[ConcretePier] = []
        self.member_of_pier: list[int] = []
        seen: dict[Hashable, int] = {}
        for index, pier in enumerate(wall.case.piers):
            key = _essence(pier, wall.case.thickness)
            if key not in seen:
                seen[key] = len(self.members)
                self.members.append(member_of(wall, index, pier))
            self.member_of_pier.append(seen[key])
        self._known: dict[tuple[ConcretePier, float, Steel | bool | None], Trial] = {}

    def design(self) -> WallDesign:
        """Its trials may stop at their first failure: see `Trial.do`."""
        classes, fit, sure = self._classes()
        found = self._as_built(sure[0])
        if len(sure) > 1 and (not found.holds or any(found.asked)):
            stronger = self._as_built(sure[1])
            found = (
                found if found.holds and (not stronger.holds or stronger.asked == found.asked) else stronger
            )
        if found.holds:
            return found
        settled = self.wall.keys.reinforcement is not None or not fit
        if settled or not self.wall.has_steel:
            higher = [c for c in classes if c.f_ck > sure[-1].f_ck and (settled or c.f_ck <= _COMMON_PLAIN)]
            if higher and (found := self._as_built(higher[-1])).holds:
                weakest = next(design for design in map(self._as_built, higher) if design.holds)
                return weakest._replace(needs_class=True)
        return found if settled else self._with_more_steel(fit)

    def short_piers(self) -> list[int]:
        """Those of the case that do not hold with what the wall is known to have."""
        trials = self._as_built(self._classes()[2][-1]).trials
        return [index for index, member in enumerate(self.member_of_pier) if not trials[member].holds]

    def shown(self, trial: Trial) -> Trial:
        """The whole trial. In a pier that has bars, a gaping section is no way to fail: they take over."""
        trial = trial.again() if trial.again else trial
        if trial.steel or not (trial.holds and self.wall.has_steel):
            return trial
        pairs = list(zip(trial.proofs, trial.checks, strict=True))
        if max(pairs, key=lambda pair: pair[1].severity)[0] is not ECCENTRICITY:
            return trial
        other = self._reinforced(trial.member, trial.concrete.given, self.wall.given_steel)
        if not other.holds or other.asks or other.severity >= trial.severity:
            return trial
        pairs = [pair for pair in pairs if pair[0] is not ECCENTRICITY]
        pairs += [(BENDING, check) for check in other.of(BENDING)]
        proofs, checks = map(list, zip(*pairs, strict=True))
        found = replace(trial, proofs=proofs, checks=checks, used=[*trial.used, *other.used], on_bars=True)
        # It must not look safer than the reinforced pier is.
        return found if found.severity >= other.severity else other

    def _classes(self) -> tuple[list[ConcreteClass], list[ConcreteClass], list[ConcreteClass]]:
        """What the concrete may be, what of that may be reinforced, and what it surely is."""
        possible = self.wall.case.material.concrete
        classes = [c for c in possible if c.f_ck <= MOST_REINFORCED] or [possible[0]]
        fit = [c for c in classes if c.f_ck >= LEAST_REINFORCED]
        # Reinforced concrete is never weaker than the first class that may be reinforced.
        return classes, fit, list(dict.fromkeys([classes[0], *fit[: self.wall.has_steel]]))

    def _plain(self, member: ConcretePier, f_ck: float) -> Trial:
        if (key := (member, f_ck, False)) not in self._known:
            self._known[key] = plain(self.wall, member, f_ck)
        return self._known[key]

    def _reinforced(self, member: ConcretePier, f_ck: float, steel: Steel | None) -> Trial:
        if (key := (member, f_ck, steel)) not in self._known:
            self._known[key] = reinforced(self.wall, member, f_ck, steel)
        return self._known[key]

    def _as_built(self, concrete: ConcreteClass) -> WallDesign:
        return WallDesign(concrete, [self._pier_as_built(member, concrete.f_ck) for member in self.members])

    def _pier_as_built(self, member: ConcretePier, f_ck: float) -> Trial:
        """Each pier may hold in its own way. A rigid joint is never plain."""
        if not self.wall.has_steel or f_ck < LEAST_REINFORCED:
            if member.rigid:
                return self._reinforced(member, f_ck, self.wall.given_steel or Steel(0.0, 10.0))
            return self._plain(member, f_ck)
        return self._either(
            member, f_ck, self.wall.given_steel, steel_first=self.wall.given_steel is not None
        )

    def _either(
        self, member: ConcretePier, f_ck: float, steel: Steel | None, steel_first: bool = False
    ) -> Trial:
        """Plain or reinforced, whichever holds and asks for less."""
        ways: list[Callable[[], Trial]] = [lambda: self._reinforced(member, f_ck, steel)]
        if not member.rigid:
            ways.insert(steel_first, lambda: self._plain(member, f_ck))
        if (first := ways[0]()).holds and not first.asks:
            return first
        holding = (trial for way in ways if (trial := way()).holds)
        return min(holding, key=lambda trial: trial.asks, default=None) or self._reinforced(
            member, f_ck, steel
        )

    def _with_more_steel(self, classes: list[ConcreteClass]) -> WallDesign:
        """The weakest class that needs no links, which it would above 2 %; else the strongest."""
        depth = min(member.depth for member in self.members)
        allowed = buildable(self.wall, depth) or [LADDER[0]]
        usual = [steel for steel in allowed if steel.area <= a_s_max(depth) / 2] or allowed[:1]
        # The likely worst pier first, so that the others cost one trial each.
        trials = sorted(
            self._as_built(classes[0]).trials, key=lambda trial: (trial.holds, -trial.member.n_foot)
        )
        members = [trial.member for trial in trials]
        for ladder in (usual, allowed) if allowed != usual else (usual,):
            found = self._lightest(members, classes[0], ladder)
            if found is None and (stronger := self._first(members, [(c, ladder[-1]) for c in classes])):
                found = self._lightest(members, stronger[0], ladder)
            if found:
                return found._replace(needs_class=found.concrete is not classes[0])
        return self._with(classes[-1], allowed[-1])

    def _pier_with(self, member: ConcretePier, concrete: ConcreteClass, steel: Steel) -> Trial:
        """The steel goes into every pier that does not hold plain."""
        return self._either(member, concrete.f_ck, steel)

    def _with(self, concrete: ConcreteClass, steel: Steel) -> WallDesign:
        trials = [self._pier_with(member, concrete, steel) for member in self.members]
        return WallDesign(concrete, trials, proposed=steel, needed=steel.area)

    def _first(self, members: list[ConcretePier], options: list[_Option]) -> _Option | None:
        """The first of the ascending options with which every pier holds."""
        index, last = 0, len(options) - 1
        while short := next((m for m in members if not self._pier_with(m, *options[index]).holds), None):

            def holds(option: _Option, member: ConcretePier = short) -> bool:
                return self._pier_with(member, *option).holds

            # No steel below the minimum holds, and the first above it mostly does.
            concrete, steel = options[index]
            least = 0.0 if short.column else self._pier_with(short, concrete, steel).least_area
            index += 1
            while index < last and options[index][0] is concrete and options[index][1].area < _SURELY * least:
                index += 1
            if index > last:
                return None
            if not holds(options[index]):
                if not holds(options[last]):
                    return None
                index = bisect_left(options, True, index + 1, last, key=holds)
        return options[index]

    def _lightest(
        self, members: list[ConcretePier], concrete: ConcreteClass, ladder: list[Steel]
    ) -> WallDesign | None:
        if (built := self._as_built(concrete)).holds:
            return built
        option = self._first(members, [(concrete, steel) for steel in ladder])
        if option is None:
            return None
        found = self._with(*option)
        enough = max(
            max(t.least_area, needed_steel(t, t.steel).steps[-1].value) for t in found.trials if t.steel
        )
        needed = math.ceil(round(10 * enough, 6)) / 10
        # Shear or a concentrated load may need more than bending does.
        if needed >= found.needed:
            return found
        less = self._with(concrete, steel_of(needed))
        return found._replace(needed=needed) if less.holds and less.asked == found.asked else found


def _essence(pier: Pier, thickness: float) -> Hashable:
    """The pier without what makes no difference to its checks."""
    short = pier.whole_section and pier.length < COLUMN_RATIO * thickness
    return replace(
        pier,
        length=pier.length if short else math.inf,
        label="",
        cross_wall_spacing=None,
        top_above_ground=0.0,
        lintels=(),
    )
