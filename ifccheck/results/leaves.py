"""The small, numerous records of the result tree. Others take them from `tree`."""

from __future__ import annotations

from typing import Literal

from pydantic import ConfigDict
from pydantic.dataclasses import dataclass

from ifccheck.core.case import Point
from ifccheck.core.outcome import Status
from ifccheck.core.sources import Source

Ring = tuple[Point, ...]  # not closed; a shape's rings fill by the even-odd rule

# A large model has a million leaves, and slots halve their memory.
_LEAF = ConfigDict(allow_inf_nan=False)


@dataclass(frozen=True, slots=True, config=_LEAF)
class Value:
    value: bool | int | float | str
    unit: str
    source: Source
    label: str = ""


@dataclass(frozen=True, slots=True, config=_LEAF)
class StepResult:
    """`formula` and `numbers` are Python expressions, angles in degrees; both are empty for a table value."""

    symbol: str
    formula: str
    numbers: str
    value: float
    unit: str
    clause: str
    unconfirmed: bool = False


@dataclass(frozen=True, slots=True, config=_LEAF)
class LimitResult:
    title: str
    value: float
    relation: str
    limit: float
    unit: str
    holds: bool
    clause: str


@dataclass(frozen=True, slots=True, config=_LEAF)
class Forces:
    g: float = 0.0
    q: float = 0.0


@dataclass(frozen=True, slots=True, config=_LEAF)
class Origin:
    """Where load on a wall comes from, in kN."""

    guid: str
    name: str
    kind: str  # wall, slab, roof, beam, column, stair, or "given"
    g: float
    q: float


@dataclass(frozen=True, slots=True, config=_LEAF)
class PierResult:
    """`start` and `end` run along `runs[run]`; `g` and `q` act at its top, in kN/m."""

    label: str
    run: int
    start: float
    end: float
    foot: float
    top: float
    g: float
    q: float
    utilization: float | None
    # Where a plate analysis reaches it, `g` and `q` are those of the two with the greater design load.
    tributary: Forces | None = None
    plate: Forces | None = None
    status: Status | None = None  # its own, where the wall has several piers and fails


@dataclass(frozen=True, slots=True, config=_LEAF)
class Reactions:
    """What the slabs on a run bring to it: g + q in kN/m, over equal steps from its start to its end."""

    tributary: tuple[float, ...]
    plate: tuple[float, ...] = ()  # empty without a plate analysis; negative where it holds the slab down


@dataclass(frozen=True, slots=True, config=_LEAF)
class Run:
    """A straight piece of a wall in one storey: its centre line in plan, and its elevation as (along, Z)."""

    storey: str
    start: Point
    end: Point
    thickness: float
    outline: tuple[Ring, ...]
    reactions: Reactions | None = None


@dataclass(frozen=True, slots=True, config=_LEAF)
class Tributary:
    guid: str  # of the wall, beam or column that takes it; empty where nothing does
    area: float
    outline: tuple[Ring, ...]


@dataclass(frozen=True, slots=True, config=_LEAF)
class SlabFace:
    """A plane part of a slab's underside: a point on it, and its slopes along X and Y."""

    outline: tuple[Ring, ...]
    point: tuple[float, float, float]
    slope: Point


@dataclass(frozen=True, slots=True, config=_LEAF)
class Cause:
    id: str
    title: str
    common: bool = False  # a failure that is one matter for all the walls that have it
    accepted: bool = False  # a condition that the engineer has taken on


@dataclass(frozen=True, slots=True, config=_LEAF)
class BasisResult:
    """A way of proof, and the number of walls that pass by it."""

    id: str
    title: str
    passes: int


@dataclass(frozen=True, slots=True, config=_LEAF)
class TableResult:
    title: str
    headings: tuple[str, ...]
    rows: tuple[tuple[bool | int | float | str, ...], ...]


@dataclass(frozen=True, slots=True, config=_LEAF)
class MarkResult:
    kind: Literal["line", "arrow", "point"]
    start: Point
    end: Point
    label: str = ""
    utilization: float | None = None


@dataclass(frozen=True, slots=True, config=_LEAF)
class SketchResult:
    """Marks over the plan of a storey."""

    title: str
    storey: str
    marks: tuple[MarkResult, ...]


@dataclass(frozen=True, slots=True, config=_LEAF)
class WallCopy:
    """The same wall in another of the joined files."""

    file: str
    entity: int
    guid: str


@dataclass(frozen=True, slots=True, config=_LEAF)
class FoundationLoad:
    """What a stretch of wall, a column or another member brings to the ground: `g` and `q` in all, in kN."""

    id: str
    guid: str
    name: str
    kind: str  # wall, column, beam, stair, slab or roof
    storey: str
    start: Point
    end: Point
    level: float
    length: float  # 0 for a point load
    g: float
    q: float
    # With the allowances that are not in the balance: on its heaviest metre in kN/m, or at its point in kN.
    peak: Forces = Forces()
