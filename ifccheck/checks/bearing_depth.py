"""The condition on a bearing depth that the model does not show."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ifccheck.cases import reasons
from ifccheck.core.case import WallCase
from ifccheck.core.family import WallCheck
from ifccheck.core.outcome import Change, Outcome, Reason
from ifccheck.core.sources import Sourced
from ifccheck.core.text import Text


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
