"""Finds the least that a wall needs: nothing, a class, or reinforcement."""

from __future__ import annotations

import math
from bisect import bisect_left
from dataclasses import replace
from typing import NamedTuple

from ifccheck.checks.concrete.actions import ConcretePier, member_of
from ifccheck.checks.concrete.bars import LADDER, Steel, steel_of
from ifccheck.checks.concrete.construction import Construction
from ifccheck.checks.concrete.plain import plain
from ifccheck.checks.concrete.reinforced import needed_steel, reinforced
from ifccheck.checks.concrete.trial import Trial
from ifccheck.codes.concrete.detailing import COLUMN_RATIO, a_s_max
from ifccheck.codes.concrete.materials import LEAST_REINFORCED, MOST_REINFORCED
from ifccheck.core.case import Pier
from ifccheck.core.materials import ConcreteClass

_COMMON_PLAIN = 30.0  # a plain wall that needs more is better reinforced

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


class Designer:
    def __init__(self, wall: Construction) -> None:
        self.wall = wall
        self.members: list[ConcretePier] = []
        self.member_of_pier: list[int] = []
        seen: dict[Pier, int] = {}
        for index, pier in enumerate(wall.case.piers):
            key = _essence(pier, wall.case.thickness)
            if key not in seen:
                seen[key] = len(self.members)
                self.members.append(member_of(wall, index, pier))
            self.member_of_pier.append(seen[key])
        area = wall.keys.reinforcement
        self.given = steel_of(area, wall.keys.bar_diameter) if area else None
        self.has_steel = area > 0 if area is not None else wall.case.material.reinforced
        self._known: dict[tuple[ConcretePier, float, Steel | bool | None], Trial] = {}

    def design(self) -> WallDesign:
        classes = self.wall.case.material.concrete
        classes = tuple(c for c in classes if c.f_ck <= MOST_REINFORCED) or classes[:1]
        fit = [c for c in classes if c.f_ck >= LEAST_REINFORCED]
        # Reinforced concrete is never weaker than the first class that may be reinforced.
        sure = [classes[0], *fit[:1]] if self.has_steel else [classes[0]]
        for concrete in sure:
            if (found := self._as_built(concrete)).holds:
                return found
        settled = self.wall.keys.reinforcement is not None or not fit
        if settled or not self.has_steel:
            higher = [c for c in classes if c.f_ck > sure[-1].f_ck and (settled or c.f_ck <= _COMMON_PLAIN)]
            if higher and (found := self._as_built(higher[-1])).holds:
                weakest = next(design for design in map(self._as_built, higher) if design.holds)
                return weakest._replace(needs_class=True)
        return found if settled else self._with_more_steel(fit)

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
        if not self.has_steel or f_ck < LEAST_REINFORCED:
            if member.rigid:
                return self._reinforced(member, f_ck, self.given or Steel(0.0, 10.0))
            return self._plain(member, f_ck)
        if member.rigid or (self.given and self._reinforced(member, f_ck, self.given).holds):
            return self._reinforced(member, f_ck, self.given)
        bare = self._plain(member, f_ck)
        return bare if bare.holds else self._reinforced(member, f_ck, self.given)

    def _with_more_steel(self, classes: list[ConcreteClass]) -> WallDesign:
        """The weakest class that needs no links, which it would above 2 %; else the strongest."""
        most = a_s_max(min(member.depth for member in self.members))
        usual = [steel for steel in LADDER if steel.area <= most / 2] or [LADDER[0]]
        allowed = [steel for steel in LADDER if steel.area <= most] or usual
        # The worst pier first, so that the others cost one trial each.
        trials = sorted(self._as_built(classes[0]).trials, key=lambda trial: -trial.severity)
        members = [trial.member for trial in trials]
        for ladder in (usual, allowed):
            found = self._lightest(members, classes[0], ladder)
            if found is None and (stronger := self._first(members, [(c, ladder[-1]) for c in classes])):
                found = self._lightest(members, stronger[0], ladder)
            if found:
                return found._replace(needs_class=found.concrete is not classes[0])
        return self._with(classes[-1], allowed[-1])

    def _pier_with(self, member: ConcretePier, concrete: ConcreteClass, steel: Steel) -> Trial:
        """The steel goes into every pier that does not hold plain."""
        bare = None if member.rigid else self._plain(member, concrete.f_ck)
        return bare if bare and bare.holds else self._reinforced(member, concrete.f_ck, steel)

    def _with(self, concrete: ConcreteClass, steel: Steel) -> WallDesign:
        trials = [self._pier_with(member, concrete, steel) for member in self.members]
        return WallDesign(concrete, trials, proposed=steel, needed=steel.area)

    def _first(self, members: list[ConcretePier], options: list[_Option]) -> _Option | None:
        """The first of the ascending options with which every pier holds."""
        index, last = 0, len(options) - 1
        while short := next((m for m in members if not self._pier_with(m, *options[index]).holds), None):

            def holds(option: _Option, member: ConcretePier = short) -> bool:
                return self._pier_with(member, *option).holds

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
        if needed < found.needed and self._with(concrete, steel_of(needed)).holds:
            return found._replace(needed=needed)
        return found


def _essence(pier: Pier, thickness: float) -> Pier:
    """The pier without what makes no difference to its checks."""
    short = pier.point_loads or (pier.whole_section and pier.length < COLUMN_RATIO * thickness)
    return replace(
        pier,
        length=pier.length if short else 0.0,
        label="",
        held_sides=2,
        held_length=None,
        cross_wall_spacing=None,
        top_above_ground=0.0,
    )
