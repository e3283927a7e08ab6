"""What a check family answers for one wall, and the interface that every family has."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from ifccheck.core.case import WallCase
from ifccheck.core.materials import Material
from ifccheck.core.sources import Assumption, Sourced
from ifccheck.core.steps import Rule, Step
from ifccheck.core.text import Text

Status = Literal["pass", "conditional", "fail", "unverified", "non_bearing"]


@dataclass(frozen=True, slots=True)
class Check:
    """E_d ≤ R_d at one place. For a least load, the demand is what is needed and the capacity what acts."""

    id: str
    title: Text
    demand: float
    capacity: float
    unit: str
    steps: Sequence[Step] = ()
    combination: Text | None = None
    pier: int | None = None  # index into `WallCase.piers`

    def __post_init__(self) -> None:
        if not (math.isfinite(self.demand) and math.isfinite(self.capacity)):
            raise ArithmeticError(f"{self.id} has no finite demand and capacity")

    @property
    def passed(self) -> bool:
        return self.capacity > 0 and self.demand <= self.capacity

    @property
    def utilization(self) -> float | None:
        return self.demand / self.capacity if self.capacity > 0 else None

    @property
    def severity(self) -> float:
        """Orders checks, with no resistance as the worst."""
        return self.demand / self.capacity if self.capacity > 0 else math.inf


def governing(checks: Iterable[Check]) -> tuple[Check, ...]:
    """Each id once, where it is worst."""
    worst: dict[str, Check] = {}
    for check in checks:
        if check.id not in worst or check.severity > worst[check.id].severity:
            worst[check.id] = check
    return tuple(worst.values())


@dataclass(frozen=True, slots=True)
class Limit:
    """An application limit or a detailing rule, shown with its value. It decides nothing by itself."""

    title: Text
    value: float
    relation: Literal["<=", ">=", ">", "<"]
    limit: float
    unit: str
    rule: Rule

    @property
    def holds(self) -> bool:
        # Binary noise such as 12 * 0.3 = 3.5999… must not decide.
        if abs(self.value - self.limit) < 5e-10:
            return self.relation in ("<=", ">=")
        return self.value < self.limit if self.relation in ("<=", "<") else self.value > self.limit


@dataclass(frozen=True, slots=True)
class Reason:
    """Why a wall does not simply pass. Walls with the same `cause` share a BCF topic, named by `title`."""

    cause: str
    title: Text  # the same for every wall
    detail: Text  # a sentence for this wall, which says what to supply or do


@dataclass(frozen=True, slots=True)
class Outcome:
    checks: Sequence[Check] = ()  # each id once: see `governing`
    standard: str = ""
    limits: Sequence[Limit] = ()
    failures: Sequence[Reason] = ()  # broken rules that are no E_d ≤ R_d, such as a least thickness
    missing: Sequence[Reason] = ()  # why there is no verdict
    conditions: Sequence[Reason] = ()
    notes: Sequence[Text] = ()
    inputs: Mapping[str, Sourced[Any]] = field(default_factory=dict)
    values: Mapping[str, Sourced[Any]] = field(default_factory=dict)  # what it found: bars, spacings
    steps: Sequence[Step] = ()  # those that lead to `values` and belong to no check
    assumptions: Sequence[Assumption] = ()
    unconfirmed: Sequence[Rule] = ()  # used beyond those of the steps and limits
    pier_utilizations: Sequence[float | None] = ()  # in the order of `WallCase.piers`

    @property
    def status(self) -> Status:
        """`non_bearing` stands for "nothing to say"."""
        if self.failures or not all(check.passed for check in self.checks):
            return "fail"
        if self.missing:
            return "unverified"
        if self.conditions:
            return "conditional"
        return "pass" if self.checks else "non_bearing"


@dataclass(frozen=True, slots=True)
class Change:
    """Something to try on a wall: `[[walls]]` keys with their values and units."""

    text: Text
    settings: Mapping[str, Sourced[Any]]
    material: Material | None = None  # one of `Material.upgrades`, with its key in `settings`


class WallCheck:
    """A family of checks. The built-in ones and those of the `ifccheck.checks` entry point derive from it."""

    #: A building stage has a verdict of its own, and leaves the wall's alone.
    building_stage: bool = False
    #: A bearing wall can pass only by a family that proves its strength, and not by an extra rule alone.
    proves_strength: bool = False

    def applies(self, wall: WallCase) -> bool:
        return wall.bearing

    def run(self, wall: WallCase) -> Outcome:
        raise NotImplementedError

    def changes(self, wall: WallCase, outcome: Outcome) -> Iterable[Sequence[Change]]:
        """Ladders of changes that might mend the wall, each from the smallest up. The caller tries them."""
        return ()


DEFECT = Text("Fault in the IFC file", "Fehler in der IFC-Datei")


def internal_error(error: Exception, where: str = "ifccheck") -> Reason:
    return Reason(
        "error",
        Text("The calculation stopped with an error", "Die Berechnung brach mit einem Fehler ab"),
        Text(
            "{where} could not handle this wall ({error}). Check it by hand.",
            "{where} konnte diese Wand nicht verarbeiten ({error}). Bitte von Hand nachweisen.",
            where=where,
            error=f"{type(error).__name__}: {error}",
        ),
    )
