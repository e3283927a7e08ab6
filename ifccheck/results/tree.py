"""The result tree. Its attributes are the keys of `results.json`, and its texts are in `Results.lang`."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Literal, Self

from pydantic import BaseModel, ConfigDict, model_validator

from ifccheck.core.case import Point as Point
from ifccheck.core.outcome import SectionForce, Status
from ifccheck.core.text import Lang
from ifccheck.results.leaves import BasisResult as BasisResult
from ifccheck.results.leaves import Cause as Cause
from ifccheck.results.leaves import Forces as Forces
from ifccheck.results.leaves import FoundationLoad as FoundationLoad
from ifccheck.results.leaves import LimitResult as LimitResult
from ifccheck.results.leaves import MarkResult as MarkResult
from ifccheck.results.leaves import Origin as Origin
from ifccheck.results.leaves import PierResult as PierResult
from ifccheck.results.leaves import Reactions as Reactions
from ifccheck.results.leaves import Ring as Ring
from ifccheck.results.leaves import Run as Run
from ifccheck.results.leaves import SketchResult as SketchResult
from ifccheck.results.leaves import SlabFace as SlabFace
from ifccheck.results.leaves import StepResult as StepResult
from ifccheck.results.leaves import TableResult as TableResult
from ifccheck.results.leaves import Tributary as Tributary
from ifccheck.results.leaves import Value as Value
from ifccheck.results.leaves import WallCopy as WallCopy
from ifccheck.results.migrations import with_force, with_titles, with_verdicts

_CONFIG = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)
_GIVEN: dict[frozenset[str], set[str]] = {}


class Branch(BaseModel):
    model_config = _CONFIG

    def model_post_init(self, context: Any, /) -> None:
        # pydantic's set of the given fields is larger than the branch, and never changes.
        given = self.__pydantic_fields_set__
        object.__setattr__(self, "__pydantic_fields_set__", _GIVEN.setdefault(frozenset(given), given))

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        found = super().model_copy(update=update, deep=deep)
        found.model_post_init(None)
        return found


class CheckResult(Branch):
    id: str
    title: str = ""
    demand: float
    capacity: float
    unit: str
    utilization: float | None
    passed: bool
    combination: str = ""
    pier: str = ""
    steps: tuple[StepResult, ...] = ()  # complete for this check, so checks may share leading steps
    force: SectionForce | None = None  # the section force that it compares, per metre of wall

    _migrated = model_validator(mode="before")(with_force)


class WallLoads(Branch):
    top: Forces = Forces()
    foot: Forces = Forces()


class Remedy(Branch):
    text: str
    project: str
    utilization: float | None = None


class StatementResult(Branch):
    text: str
    project: str  # TOML for the project file


class Verdict(Branch):
    """A verdict with its calculation: of a wall's strength, or of another aspect of a wall or building."""

    status: Status
    message: str = ""
    utilization: float | None = None
    governing: str | None = None
    standard: str = ""
    causes: tuple[Cause, ...] = ()  # why it does not pass, the main one first
    inputs: dict[str, Value] = {}
    values: dict[str, Value] = {}  # what the calculation found: reinforcement, spacings
    limits: tuple[LimitResult, ...] = ()
    checks: tuple[CheckResult, ...] = ()
    steps: tuple[StepResult, ...] = ()  # those that lead to `values`
    notes: tuple[str, ...] = ()
    unconfirmed: tuple[str, ...] = ()  # the unconfirmed rules it rests on
    assumptions: tuple[str, ...] = ()  # ids of `Results.assumptions`
    title: str = ""  # of its aspect; empty for a wall's strength
    required: bool = True  # if not, only a failure changes the exit code
    highlights: tuple[str, ...] = ()  # the keys of `inputs` and `values` that go into its property set
    tables: tuple[TableResult, ...] = ()
    sketches: tuple[SketchResult, ...] = ()
    rests_on: tuple[str, ...] = ()  # ids of `Results.bases`
    statements: tuple[StatementResult, ...] = ()  # of a building: together they state its conditions


class WallResult(Verdict):
    guid: str = ""
    entity: int = 0  # the STEP number, which tells walls with the same GlobalId apart
    name: str = ""
    storey: str = ""
    material: str = ""
    loads: WallLoads = WallLoads()
    origins: tuple[Origin, ...] = ()
    piers: tuple[PierResult, ...] = ()
    runs: tuple[Run, ...] = ()
    remedies: tuple[Remedy, ...] = ()
    formwork: Verdict | None = None  # the same as `verdicts["formwork"]`
    verdicts: dict[str, Verdict] = {}  # by aspect, besides the strength
    file: str = ""  # the name of the file that it is in
    copies: tuple[WallCopy, ...] = ()
    building: str = ""  # the GlobalId of its building, where there are several
    position: str = ""  # its id in `Results.positions`

    _migrated = model_validator(mode="before")(with_verdicts)


class Building(Branch):
    name: str = ""
    guid: str = ""  # of the IfcBuilding
    inputs: dict[str, Value] = {}  # ground level, height, snow, wind
    verdicts: dict[str, Verdict] = {}  # by aspect


class LeftOut(Branch):
    """Elements with a body that load nothing."""

    reason: str
    guids: tuple[str, ...]


class Requirement(Branch):
    text: str
    walls: tuple[str, ...]  # GlobalIds


class Position(Branch):
    """Walls that are proven and specified together."""

    id: str
    walls: tuple[str, ...]  # GlobalIds
    governing: str  # one of them
    specification: str = ""
    project: str = ""  # the TOML that states the specification
    title: str = ""  # its role, material and thickness, in words
    storey: str = ""
    status: Status = "pass"  # the worst of its walls
    utilization: float | None = None  # of the governing wall
    requirements: tuple[Requirement, ...] = ()  # the parts of the specification
    notes: tuple[str, ...] = ()  # what drives the specification, and what it leaves open
    settles: bool = True  # whether all its walls pass with the specification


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
    assumed: bool = False  # the model lacks it, and it has no GlobalId
    plate: bool = False  # it was analysed as a plate too
    thickness: float = 0.0  # of the bearing layer, upright
    faces: tuple[SlabFace, ...] = ()  # where its underside is not all at `level`


class Balance(Branch):
    applied: float = 0.0
    to_ground: float = 0.0
    unrouted: float = 0.0


class LoadBalance(Branch):
    g: Balance = Balance()
    q: Balance = Balance()


class AssumptionResult(Branch):
    id: str
    text: str
    key: str = ""  # the project-file key that settles it
    walls: int = 0  # how many verdicts rest on it


class StoreyResult(Branch):
    name: str
    elevation: float


class TitleBlock(Branch):
    """As the project file states it."""

    project: str = ""
    number: str = ""
    address: str = ""
    client: str = ""
    architect: str = ""
    author: str = ""
    checker: str = ""
    date: str = ""
    revision: str = ""


class FileResult(Branch):
    name: str
    ifc_schema: str = ""
    project_guid: str = ""
    # From its own coordinates to those of the results: degrees about the Z axis, and then metres.
    turn: float = 0.0
    shift: tuple[float, float, float] = (0.0, 0.0, 0.0)


class Results(Branch):
    format: Literal[1] = 1
    version: str = ""
    lang: Lang = "en"
    model: str = ""
    ifc_schema: str = ""
    project_guid: str = ""
    files: tuple[FileResult, ...] = ()  # the checked file, or those that were joined
    title_block: TitleBlock = TitleBlock()
    codes: dict[str, str] = {}
    inputs: dict[str, Value] = {}  # those of the first building
    load_balance: LoadBalance = LoadBalance()
    self_weight: dict[str, float] = {}  # the part of the applied g that is modelled solids, by kind, in kN
    # Together they are the balance's `to_ground`.
    foundation_loads: tuple[FoundationLoad, ...] = ()
    ground_slabs: Forces = Forces()
    storeys: tuple[StoreyResult, ...] = ()  # lowest first
    buildings: tuple[Building, ...] = ()
    walls: tuple[WallResult, ...] = ()
    positions: tuple[Position, ...] = ()
    left_out: tuple[LeftOut, ...] = ()
    slabs: tuple[Slab, ...] = ()
    assumptions: tuple[AssumptionResult, ...] = ()  # those with the most verdicts first
    bases: tuple[BasisResult, ...] = ()  # the ways of proof that verdicts rest on, besides the plainest
    warnings: tuple[str, ...] = ()
    scope: str = ""  # what is not checked, and who signs

    _migrated = model_validator(mode="before")(with_titles)
