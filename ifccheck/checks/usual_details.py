"""Details that models leave out, for walls of any material: light wells and full seats."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple, TypeVar

from ifccheck.core.case import WallCase
from ifccheck.core.outcome import Change, Outcome, Reason
from ifccheck.core.sources import Sourced
from ifccheck.core.text import Text

Found = TypeVar("Found", bound=Outcome)


class _Detail(NamedTuple):
    condition: Reason
    change: Change


_LIGHT_WELLS = _Detail(
    Reason(
        "light_wells",
        Text("Light wells needed", "Lichtschächte erforderlich"),
        Text(
            "Windows lie below the terrain. They need light wells that retain the earth themselves, down to "
            "the sills, and also in front of piers up to 1 m wide. Confirm them with light_wells = true.",
            "Fenster liegen unter Gelände. Sie brauchen Lichtschächte, die den Erddruck bis zur Brüstung "
            "selbst aufnehmen, auch vor Pfeilern bis 1 m Breite. Mit light_wells = true bestätigen.",
        ),
    ),
    Change(
        Text("Build light wells that retain the earth", "Lichtschächte bauen, die den Erddruck aufnehmen"),
        {"light_wells": Sourced(True, "project")},
    ),
)
_FULL_SEATS = _Detail(
    Reason(
        "full_seats",
        Text("Beams must bear on the whole thickness", "Träger müssen auf der ganzen Wanddicke aufliegen"),
        Text(
            "The model does not show how deep a beam bears. It must bear on the whole thickness of the wall, "
            "centred. Confirm it with full_seats = true.",
            "Das Modell zeigt nicht, wie tief ein Träger aufliegt. Er muss zentrisch auf der ganzen "
            "Wanddicke aufliegen. Mit full_seats = true bestätigen.",
        ),
    ),
    Change(
        Text("Let the beams bear on the whole thickness", "Träger auf der ganzen Wanddicke auflagern"),
        {"full_seats": Sourced(True, "project")},
    ),
)


def tried(wall: WallCase, check: Callable[[WallCase], Found], if_lighter: bool = False) -> Found:
    """A wall that fails as modelled is conditional on the fewest details with which it holds.

    With `if_lighter`, so is a conditional wall that needs less with them.
    """
    found = check(wall)
    fails = found.status == "fail"
    if not (fails or (if_lighter and found.status == "conditional")):
        return found
    open_ = [
        d for d in _possible(wall, assumed_only=True) if not d.change.settings.keys() & wall.settings.keys()
    ]
    for group in (group for count in (1, 2) for group in combinations(open_, count)):
        other = check(wall.changed({key: value for d in group for key, value in d.change.settings.items()}))
        if other.status in ("pass", "conditional") and (fails or other.needs < found.needs):
            return replace(other, conditions=[*(detail.condition for detail in group), *other.conditions])
    return found


def ladders(wall: WallCase, outcome: Outcome) -> Iterator[Sequence[Change]]:
    for detail in _possible(wall, assumed_only=False):
        if detail.condition in outcome.conditions:
            yield [replace(detail.change, needed=True)]
        elif outcome.status == "fail":
            yield [detail.change]


def _possible(wall: WallCase, assumed_only: bool) -> Iterator[_Detail]:
    if any(pier.sill is not None for pier in wall.piers):
        yield _LIGHT_WELLS
    if any(load.seat and (load.assumed or not assumed_only) for pier in wall.piers for load in pier.off_axis):
        yield _FULL_SEATS
