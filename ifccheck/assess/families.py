"""The check families: the built-in ones, and those that other packages register."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from importlib.metadata import entry_points

from ifccheck.assess import reasons
from ifccheck.checks.concrete.family import Concrete
from ifccheck.checks.masonry.family import Masonry
from ifccheck.core.case import WallCase
from ifccheck.core.errors import InputError
from ifccheck.core.outcome import Change, Outcome, Reason, WallCheck
from ifccheck.core.sources import Sourced
from ifccheck.core.text import Text

ENTRY_POINT = "ifccheck.checks"

_BROKEN = Text(
    "The check “{name}” ({target}) cannot be loaded: {error}. Repair or uninstall its package.",
    "Der Nachweis „{name}“ ({target}) lässt sich nicht laden: {error}. Paket reparieren oder deinstallieren.",
)


class UnmodelledBearing(WallCheck):
    """A bearing depth that had to be assumed is a condition, until the user gives it."""

    def applies(self, wall: WallCase) -> bool:
        return "bearing_depth" not in wall.settings and bool(_assumed_depths(wall))

    def run(self, wall: WallCase) -> Outcome:
        detail = reasons.BEARING_UNMODELLED(depth=max(_assumed_depths(wall)) * 100)
        return Outcome(conditions=[Reason("bearing_depth", reasons.BEARING_TITLE, detail)])

    def changes(self, wall: WallCase, outcome: Outcome) -> Iterable[Sequence[Change]]:
        depth = max(_assumed_depths(wall))
        text = Text(
            "Let the slab bear {depth:.3g} cm deep", "Decke {depth:.3g} cm tief auflagern", depth=depth * 100
        )
        return [[Change(text, {"bearing_depth": Sourced(depth, "project", "m")})]]


def _assumed_depths(wall: WallCase) -> list[float]:
    return [node.bearing_depth for pier in wall.piers for node in (pier.top, pier.foot) if node.depth_assumed]


def built_in() -> list[WallCheck]:
    return [Masonry(), Concrete(), UnmodelledBearing()]


def installed() -> list[WallCheck]:
    """A check that cannot be loaded stops the run: leaving it out could pass a wall that it would fail."""
    found = []
    for entry in sorted(entry_points(group=ENTRY_POINT), key=lambda entry: entry.name):
        try:
            check = entry.load()()
            if not isinstance(check, WallCheck):
                raise TypeError("it is no ifccheck.WallCheck")
        except Exception as error:
            raise InputError(_BROKEN(name=entry.name, target=entry.value, error=str(error))) from error
        found.append(check)
    return found
