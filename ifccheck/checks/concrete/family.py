"""The concrete checks as one `WallCheck`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ifccheck.checks import usual_details
from ifccheck.checks.concrete import remedies
from ifccheck.checks.concrete.calc_file import ConcreteFile
from ifccheck.checks.concrete.check import ConcreteOutcome, check
from ifccheck.checks.concrete.keys import ConcreteKeys
from ifccheck.core.case import WallCase
from ifccheck.core.family import WallCheck
from ifccheck.core.outcome import Change, Outcome


class Concrete(WallCheck):
    proves_strength = True
    keys = ConcreteKeys
    calc_file = ConcreteFile

    def applies(self, wall: WallCase) -> bool:
        return wall.bearing and wall.material.kind == "concrete"

    def run(self, wall: WallCase) -> Outcome:
        return usual_details.tried(wall, check, if_lighter=True)

    def changes(self, wall: WallCase, outcome: Outcome) -> Iterable[Sequence[Change]]:
        if not isinstance(outcome, ConcreteOutcome):
            return []
        return [*remedies.ladders(outcome.design, outcome.eased), *usual_details.ladders(wall, outcome)]
