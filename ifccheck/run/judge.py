"""Runs the families on a case and merges what they say."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from dataclasses import fields, replace
from functools import partial
from operator import attrgetter
from typing import NamedTuple, TypeVar

from ifccheck.cases import reasons
from ifccheck.core.building_case import BuildingCase
from ifccheck.core.case import WallCase
from ifccheck.core.family import STRENGTH, Aspect, BuildingCheck, Family, WallCheck
from ifccheck.core.materials import Material
from ifccheck.core.memory import Memory
from ifccheck.core.outcome import Outcome, governing, internal_error
from ifccheck.run.families import Families

T = TypeVar("T")
Case = TypeVar("Case", WallCase, BuildingCase)
Answers = list[tuple[WallCheck, Outcome]]

_MOST_KNOWN = 256  # and as many older ones; each holds the steps of its checks
_NUMBERS = attrgetter(
    *(
        f.name
        for f in fields(WallCase)
        if f.compare and f.name not in ("material", "settings", "properties", "name")
    )
)
_NO_CAUSES = frozenset[str]()
_LOAD = attrgetter("load.g", "load.g_min", "length")
_TRAITS = attrgetter(*(f.name for f in fields(Material) if f.name != "upgrades"))


class Standing(NamedTuple):
    """What the proofs of strength of a wall's cases come to."""

    left: frozenset[str] | None  # the causes of its conditions; None where it fails or has no verdict
    needs: tuple[float, ...]  # the greatest


class _Key:
    """To hash all of a wall's numbers would take longer than to compare the few walls that share a `hint`."""

    __slots__ = ("_hash", "_parts")

    def __init__(self, hint: Hashable, *parts: object) -> None:
        self._parts, self._hash = (hint, *parts), hash(hint)

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Key) and self._parts == other._parts


class Judge:
    """The built-in families read no name and no property, so equal walls share an answer."""

    def __init__(self, families: Families, memory: Memory | None = None) -> None:
        self.families = families
        self._memory = memory or Memory(_MOST_KNOWN)
        self._materials: dict[Material, Hashable] = {}
        self._of_strength = [
            f for f in families.all if isinstance(f, WallCheck) and f.aspect.id == STRENGTH.id
        ]
        # A family that is prepared may answer otherwise for another project.
        self._prepared = {
            family.aspect.id: object()
            for family in families.built_in
            if type(family).prepare is not Family.prepare
        }

    @property
    def sees_numbers_only(self) -> bool:
        """Without installed families, which may read anything and keep anything."""
        return not self.families.installed

    def answers(self, case: WallCase, aspect: Aspect = STRENGTH, keep: bool = True) -> Answers:
        ask = partial(_ask, self.families.built_in, case, aspect)
        found = self._memory.recall(self._key(aspect.id, aspect, case), ask) if keep else ask()
        return found + _ask(self.families.installed, case, aspect) if self.families.installed else found

    def surely_fails(self, case: WallCase) -> bool:
        """Quickly, for a search. False says nothing."""
        with suppress(Exception):  # the whole proof tells of it
            return any(family.applies(case) and family.surely_fails(case) for family in self._of_strength)
        return False

    def searched(self, cases: Sequence[WallCase], search: Callable[[Sequence[WallCase], Judge], T]) -> T:
        """What a search among the proofs of strength finds, once for equal walls."""
        work = partial(search, cases, self)
        return (
            self._memory.recall(self._key(search, STRENGTH, *cases), work)
            if self.sees_numbers_only
            else work()
        )

    def _key(self, topic: Hashable, aspect: Aspect, *cases: WallCase) -> _Key:
        hints = topic, self._prepared.get(aspect.id), *map(self._hint, cases)
        return _Key(hints, *map(_NUMBERS, cases))

    def _hint(self, case: WallCase) -> Hashable:
        settings = [(key, repr(found.value), found.source) for key, found in case.settings.items()]
        return self._material(case.material), case.thickness, *map(_LOAD, case.piers), case.length, *settings

    def _material(self, material: Material) -> Hashable:
        """The same for equal materials, which each check makes anew."""
        if material not in self._materials:
            key = _Key((_TRAITS(material), *map(self._material, material.upgrades)))
            self._materials[material] = self._memory.recall(key, object)
        return self._materials[material]

    def outcome(self, case: WallCase, aspect: Aspect = STRENGTH, keep: bool = True) -> Outcome:
        answers = self.answers(case, aspect, keep)
        found = merged([outcome for _, outcome in answers])
        # An office's extra rule does not make up for a missing proof of strength.
        proven = any(
            family.proves_strength and outcome.status != "non_bearing" for family, outcome in answers
        )
        if case.bearing and aspect.id == STRENGTH.id and not proven:
            return replace(
                found, missing=[*found.missing, reasons.no_method(case.material.name, case.material.kind)]
            )
        return found

    def standing(self, cases: Sequence[WallCase], whole: bool = True) -> Standing:
        """Unless `whole`, it stops at the first case that does not hold, and then tells no needs."""
        left: frozenset[str] | None = _NO_CAUSES
        needs: tuple[float, ...] = ()
        for outcome in map(self.outcome, cases):
            needs = max(needs, outcome.needs)
            if outcome.status not in ("pass", "conditional"):
                if not whole:
                    return Standing(None, ())
                left = None
            elif left is not None and outcome.conditions:
                left = left.union(reason.cause for reason in outcome.conditions)
        return Standing(left, needs)

    def alone(self, case: WallCase, family: Family) -> Outcome:
        """The wall of this family's calc file."""
        if isinstance(family, BuildingCheck):
            return _answer(family, lambda _: True, family.run_alone, case) or Outcome()
        return self.outcome(case, family.aspect)

    def of_building(self, case: BuildingCase, aspect: Aspect) -> Outcome:
        found = (
            _answer(family, family.applies, family.run, case)
            for family in self.families.all
            if isinstance(family, BuildingCheck) and family.aspect.id == aspect.id
        )
        return merged([outcome for outcome in found if outcome])


def _ask(families: Sequence[Family], case: WallCase, aspect: Aspect) -> Answers:
    return [
        (family, outcome)
        for family in families
        if isinstance(family, WallCheck) and family.aspect.id == aspect.id
        if (outcome := _answer(family, family.applies, family.run, case))
    ]


def _answer(
    family: Family, applies: Callable[[Case], bool], run: Callable[[Case], Outcome], case: Case
) -> Outcome | None:
    try:
        if not applies(case):
            return None
        outcome = run(case)
        if not isinstance(outcome, Outcome):
            raise TypeError("run() must return an Outcome")
    except Exception as error:  # one wall must not end the run, and must never pass
        return Outcome(missing=[internal_error(error, type(family).__name__)])
    return outcome


def merged(outcomes: Sequence[Outcome]) -> Outcome:
    if len(outcomes) == 1:
        return outcomes[0]
    piers = [outcome.pier_utilizations for outcome in outcomes if outcome.pier_utilizations]
    return Outcome(
        checks=governing(check for outcome in outcomes for check in outcome.checks),
        standard="; ".join(dict.fromkeys(outcome.standard for outcome in outcomes if outcome.standard)),
        limits=[limit for outcome in outcomes for limit in outcome.limits],
        failures=[reason for outcome in outcomes for reason in outcome.failures],
        missing=[reason for outcome in outcomes for reason in outcome.missing],
        conditions=[reason for outcome in outcomes for reason in outcome.conditions],
        notes=[note for outcome in outcomes for note in outcome.notes],
        inputs={key: value for outcome in outcomes for key, value in outcome.inputs.items()},
        values={key: value for outcome in outcomes for key, value in outcome.values.items()},
        steps=[step for outcome in outcomes for step in outcome.steps],
        assumptions=[assumption for outcome in outcomes for assumption in outcome.assumptions],
        unconfirmed=[rule for outcome in outcomes for rule in outcome.unconfirmed],
        pier_utilizations=[
            None if None in found else max(u or 0.0 for u in found) for found in zip(*piers, strict=False)
        ],
        needs=tuple(need for outcome in outcomes for need in outcome.needs),
        rests_on=[basis for outcome in outcomes for basis in outcome.rests_on],
        statements=[statement for outcome in outcomes for statement in outcome.statements],
        tables=[table for outcome in outcomes for table in outcome.tables],
        sketches=[sketch for outcome in outcomes for sketch in outcome.sketches],
        of_walls={
            index: merged([outcome.of_walls[index] for outcome in outcomes if index in outcome.of_walls])
            for index in sorted({index for outcome in outcomes for index in outcome.of_walls})
        },
    )
