"""The masonry family."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ifccheck.checks import usual_details
from ifccheck.checks.masonry.calc_file import MasonryFile
from ifccheck.checks.masonry.check import check_wall, is_crushed
from ifccheck.checks.masonry.finding import MasonryOutcome
from ifccheck.checks.masonry.keys import MasonryKeys
from ifccheck.checks.masonry.remedies import ladders
from ifccheck.core.case import WallCase
from ifccheck.core.family import WallCheck
from ifccheck.core.outcome import Change, Outcome


class Masonry(WallCheck):
    proves_strength = True
    keys = MasonryKeys
    calc_file = MasonryFile

    def applies(self, wall: WallCase) -> bool:
        return wall.material.kind == "masonry" and (wall.bearing or bool(wall.panels))

    def run(self, wall: WallCase) -> Outcome:
        return usual_details.tried(wall, check_wall)

    def surely_fails(self, wall: WallCase) -> bool:
        return is_crushed(wall)

    def changes(self, wall: WallCase, outcome: Outcome) -> Iterable[Sequence[Change]]:
        own = ladders(wall, outcome) if isinstance(outcome, MasonryOutcome) else ()
        return [ladder for ladder in (*own, *usual_details.ladders(wall, outcome)) if ladder]
