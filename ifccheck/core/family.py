"""The shape of every family of checks, built in or plugged in."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

from ifccheck.core.building_case import BuildingCase
from ifccheck.core.case import WallCase
from ifccheck.core.outcome import Change, Outcome
from ifccheck.core.sources import Settings
from ifccheck.core.text import Text

if TYPE_CHECKING:
    from pathlib import Path

    from ifccheck.cases.calc_file import CalcFile
    from ifccheck.core.keys import Keys


@dataclass(frozen=True, slots=True)
class Aspect:
    """What a verdict is about. Families with the same `id` share one verdict."""

    id: str
    title: Text
    #: If not, only a failure changes the exit code.
    required: bool = True
    #: The inputs and values that go into its property set. Without any, all do.
    highlights: tuple[str, ...] = ()
    #: Of a building: its name in the list of what is not checked, wherever it has no verdict.
    topic: Text | None = None


STRENGTH = Aspect("strength", Text("Strength", "Tragfähigkeit"))
BUILDING = Aspect("building", Text("Building", "Gebäude"))


class Family:
    """Its subject is told by its base class: `WallCheck` or `BuildingCheck`."""

    aspect: Aspect = STRENGTH
    #: What it adds to `[[walls]]`, and to the top level of the project file.
    keys: ClassVar[type[Keys] | None] = None
    project_keys: ClassVar[type[Keys] | None] = None
    calc_file: ClassVar[type[CalcFile] | None] = None

    def prepare(self, settings: Mapping[str, Settings], path: Path) -> None:
        """Called once before any check, with what the file at `path` sets. May raise `InputError`.

        The top level is under "", and the entries of `[[walls]]` under "walls[1]." and so on.
        """


class WallCheck(Family):
    #: A bearing wall can pass only by a family that proves its strength, and not by an extra rule alone.
    proves_strength: bool = False
    #: Puts its checks into the formwork's verdict. `aspect` says the same, and more.
    building_stage: bool = False

    def applies(self, wall: WallCase) -> bool:
        return wall.bearing

    def run(self, wall: WallCase) -> Outcome:
        raise NotImplementedError

    def surely_fails(self, wall: WallCase) -> bool:
        """Spares a search the whole proof. If true, `run` must neither pass nor be conditional."""
        return False

    def changes(self, wall: WallCase, outcome: Outcome) -> Iterable[Sequence[Change]]:
        """Ladders of changes that might mend the wall, each from the smallest up. The caller tries them."""
        return ()


class BuildingCheck(Family):
    aspect = BUILDING

    def applies(self, building: BuildingCase) -> bool:
        return True

    def run(self, building: BuildingCase) -> Outcome:
        raise NotImplementedError

    def run_alone(self, wall: WallCase) -> Outcome:
        """The wall of its `calc_file`, whose settings stand in for the building."""
        raise NotImplementedError
