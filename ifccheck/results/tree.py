"""The result tree. Its attributes are the keys of `results.json`, and its texts are in `Results.lang`."""

from __future__ import annotations

from typing import Literal

from pydantic import BaseModel, ConfigDict
from pydantic.dataclasses import dataclass

from ifccheck.core.outcome import Status
from ifccheck.core.sources import Source
from ifccheck.core.text import Lang

Point = tuple[float, float]
Ring = tuple[Point, ...]  # not closed; a shape's rings fill by the even-odd rule

_CONFIG = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)
# A large model has a million leaves, and slots halve their memory.
_LEAF = ConfigDict(allow_inf_nan=False)


class Branch(BaseModel):
    model_config = _CONFIG


@dataclass(frozen=True, slots=True, config=_LEAF)
class Value:
    value: bool | int | float | str
    unit: str
    source: Source
    label: str = ""


@dataclass(frozen=True, slots=True, config=_LEAF)
class Step:
    """`formula` and `numbers` are Python expressions, angles in degrees; both are empty for a table value."""

    symbol: str
    formula: str
    numbers: str
    value: float
    unit: str
    clause: str
    unconfirmed: bool = False


@dataclass(frozen=True, slots=True, config=_LEAF)
class Limit:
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
class Pier:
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


@dataclass(frozen=True, slots=True, config=_LEAF)
class Run:
    """A straight piece of a wall in one storey: its centre line in plan, and its elevation as (along, Z)."""

    storey: str
    start: Point
    end: Point
    thickness: float
    outline: tuple[Ring, ...]


@dataclass(frozen=True, slots=True, config=_LEAF)
class Tributary:
    guid: str  # of the wall, beam or column that takes it; empty where nothing does
    area: float
    outline: tuple[Ring, ...]


@dataclass(frozen=True, slots=True, config=_LEAF)
class Cause:
    id: str
    title: str


class Check(Branch):
    id: str
    title: str = ""
    demand: float
    capacity: float
    unit: str
    utilization: float | None
    passed: bool
    combination: str = ""
    pier: str = ""
    steps: tuple[Step, ...] = ()  # complete for this check, so checks may share leading steps


class WallLoads(Branch):
    top: Forces = Forces()
    foot: Forces = Forces()


class Remedy(Branch):
    text: str
    project: str
    utilization: float | None = None


class Verdict(Branch):
    """A verdict with its calculation: of a wall, or of its formwork."""

    status: Status
    message: str = ""
    utilization: float | None = None
    governing: str | None = None
    standard: str = ""
    causes: tuple[Cause, ...] = ()  # why it does not pass, the main one first
    inputs: dict[str, Value] = {}
    values: dict[str, Value] = {}  # what the calculation found: reinforcement, spacings
    limits: tuple[Limit, ...] = ()
    checks: tuple[Check, ...] = ()
    steps: tuple[Step, ...] = ()  # those that lead to `values`
    notes: tuple[str, ...] = ()
    unconfirmed: tuple[str, ...] = ()  # the unconfirmed rules it rests on
    assumptions: tuple[str, ...] = ()  # ids of `Results.assumptions`


class Wall(Verdict):
    guid: str = ""
    entity: int = 0  # the STEP number, which tells walls with the same GlobalId apart
    name: str = ""
    storey: str = ""
    material: str = ""
    loads: WallLoads = WallLoads()
    origins: tuple[Origin, ...] = ()
    piers: tuple[Pier, ...] = ()
    runs: tuple[Run, ...] = ()
    remedies: tuple[Remedy, ...] = ()
    formwork: Verdict | None = None


class Slab(Branch):
    """A floor or a roof. `storey` is that of the walls below it; `g` and `q` are in kN/m²."""

    guids: tuple[str, ...]
    name: str
    storey: str
    kind: Literal["floor", "roof", "ground", "stair"]
    level: float
    g: float
    q: float
    outline: tuple[Ring, ...]
    tributaries: tuple[Tributary, ...] = ()


class Balance(Branch):
    applied: float = 0.0
    to_ground: float = 0.0
    unrouted: float = 0.0


class LoadBalance(Branch):
    g: Balance = Balance()
    q: Balance = Balance()


class Assumption(Branch):
    id: str
    text: str
    key: str = ""  # the project-file key that settles it
    walls: int = 0  # how many verdicts rest on it


class Storey(Branch):
    name: str
    elevation: float


class Results(Branch):
    format: Literal[1] = 1
    version: str = ""
    lang: Lang = "en"
    model: str = ""
    ifc_schema: str = ""
    project_guid: str = ""
    codes: dict[str, str] = {}
    inputs: dict[str, Value] = {}  # of the whole building: ground level, height, snow, wind
    load_balance: LoadBalance = LoadBalance()
    self_weight: dict[str, float] = {}  # the part of the applied g that is modelled solids, by kind, in kN
    storeys: tuple[Storey, ...] = ()  # lowest first
    walls: tuple[Wall, ...] = ()
    slabs: tuple[Slab, ...] = ()
    assumptions: tuple[Assumption, ...] = ()  # those with the most verdicts first
    warnings: tuple[str, ...] = ()
    scope: str = ""  # what is not checked, and who signs
