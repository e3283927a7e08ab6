"""What a check family answers for one wall or building."""

from __future__ import annotations

import logging
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from operator import attrgetter
from typing import Literal

from ifccheck.core.case import Point
from ifccheck.core.materials import Material
from ifccheck.core.records import quick
from ifccheck.core.sources import Assumption, Scalar, Settings, Shown
from ifccheck.core.steps import Rule, Step
from ifccheck.core.text import Text

Status = Literal["pass", "conditional", "fail", "unverified", "non_bearing"]
SectionForce = Literal["N", "M", "V"]

_PASSED = attrgetter("passed")


@quick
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
    force: SectionForce | None = None  # the section force that it compares, per metre of wall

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


@quick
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
    common: bool = False  # a failure that is one matter for all its walls, which then share a topic too
    accepted: bool = False  # a condition of a building that its engineer has taken on: nothing is left to do

    def filled(self, **args: object) -> Reason:
        """With these arguments in its detail."""
        return replace(self, detail=self.detail(**args))


@dataclass(frozen=True, slots=True)
class Basis:
    """A way of proof that users want to know of. The summary counts the passes that rest on it."""

    id: str
    title: Text


@dataclass(frozen=True, slots=True)
class Proviso(Assumption):
    """An assumption that goes down with the load, and makes every wall under it conditional."""

    reason: Reason = field(kw_only=True)
    # Where given, only the walls that are utilised beyond this: the others have the reserve for it.
    beyond: float | None = field(default=None, kw_only=True)


@dataclass(frozen=True, slots=True)
class Table:
    """Figures of a calculation that are too many for steps. Headings carry the units."""

    title: Text
    headings: Sequence[Text]
    rows: Sequence[Sequence[Scalar | Text]]


@dataclass(frozen=True, slots=True)
class Mark:
    """In the model's plan coordinates. An arrow points from `start` to `end`; a point is at `start`."""

    kind: Literal["line", "arrow", "point"]
    start: Point
    end: Point
    label: Text | None = None
    utilization: float | None = None  # colours it


@dataclass(frozen=True, slots=True)
class Sketch:
    """Marks to draw over the plan of a storey."""

    title: Text
    storey: str
    marks: Sequence[Mark]


@dataclass(frozen=True, slots=True)
class Statement:
    """Keys that settle a condition of a building: of some of its walls, or else each as "table.key"."""

    ladder: Sequence[Change]  # any will do; a wall gets the first that makes its own proof no worse
    walls: Sequence[int] = ()  # indices into `BuildingCase.walls`


@quick
@dataclass(frozen=True, slots=True)
class Outcome:
    checks: Sequence[Check] = ()  # each id once: see `governing`
    standard: str = ""
    limits: Sequence[Limit] = ()
    failures: Sequence[Reason] = ()  # broken rules that are no E_d ≤ R_d, such as a least thickness
    missing: Sequence[Reason] = ()  # why there is no verdict
    conditions: Sequence[Reason] = ()
    notes: Sequence[Text] = ()
    inputs: Shown = field(default_factory=dict)
    values: Shown = field(default_factory=dict)  # what it found: bars, spacings
    steps: Sequence[Step] = ()  # those that lead to `values` and belong to no check
    assumptions: Sequence[Assumption] = ()
    unconfirmed: Sequence[Rule] = ()  # used beyond those of the steps and limits
    pier_utilizations: Sequence[float | None] = ()  # in the order of `WallCase.piers`
    # What the verdict asks for, such as a strength or steel. Of two outcomes, the greater asks for more.
    needs: tuple[float, ...] = ()
    tables: Sequence[Table] = ()
    sketches: Sequence[Sketch] = ()
    # Of a building: what it means for single walls, by their index in `BuildingCase.walls`.
    of_walls: Mapping[int, Outcome] = field(default_factory=dict)
    rests_on: Sequence[Basis] = ()
    statements: Sequence[Statement] = ()  # of a building; they apply together

    @property
    def status(self) -> Status:
        """`non_bearing` stands for "nothing to say"."""
        if self.failures or not all(map(_PASSED, self.checks)):
            return "fail"
        if self.missing:
            return "unverified"
        if self.conditions:
            return "conditional"
        return "pass" if self.checks else "non_bearing"


@quick
@dataclass(frozen=True, slots=True)
class Change:
    """Something to try on a wall: `[[walls]]` keys with their values and units."""

    text: Text
    settings: Settings
    material: Material | None = None  # one of `Material.upgrades`, with its key in `settings`
    # One value is specified for all walls of a position, as for steel. A material always is.
    uniform: bool = False
    needed: bool = False  # its ladder confirms a condition, so every remedy takes a rung of it


DEFECT = Text("Fault in the IFC file", "Fehler in der IFC-Datei")


def internal_error(error: Exception, where: str = "ifccheck") -> Reason:
    """Stands in for the traceback, which `--debug` shows."""
    logging.getLogger(__name__).debug("in %s", where, exc_info=error)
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
