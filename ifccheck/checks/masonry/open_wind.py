"""The wind that an exterior wall can take, for a calc file that gives none."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import replace

from ifccheck.checks.masonry import texts
from ifccheck.checks.masonry.finding import MasonryOutcome
from ifccheck.codes.actions.wind import C_PE_WALL, q_p
from ifccheck.core.case import WallCase
from ifccheck.core.outcome import Outcome, Reason
from ifccheck.core.sources import Sourced

_MOST = 1000  # hundredths of a kN/m², as far as the key `wind` goes
_USUAL_ZONE = 2


def with_bearable_wind(
    wall: WallCase, outcome: Outcome, check: Callable[[WallCase], MasonryOutcome]
) -> Outcome:
    """The greatest wind under which the wall needs nothing more than it does without."""
    calm = check(wall)
    if calm.status in ("fail", "unverified"):
        return outcome
    # A panel beyond the infill table has nothing to check until there is wind.
    status = "pass" if calm.status == "non_bearing" else calm.status

    def asks_more(hundredths: int) -> bool:
        found = check(replace(wall, piers=tuple(replace(p, wind=hundredths / 100) for p in wall.piers)))
        more = found.lacks & ~calm.lacks or found.f_k > calm.f_k or found.least_weight > calm.least_weight
        return found.status != status or bool(more)

    wind = (bisect_left(range(_MOST + 1), True, 1, key=asks_more) - 1) / 100
    usual = round(C_PE_WALL * q_p(_USUAL_ZONE, "inland", wall.building_height), 3)
    values = {**outcome.values, "wind_capacity": Sourced(wind, "assumed", "kN/m²", label=texts.BEARABLE_WIND)}
    if wind >= usual:
        return replace(outcome, values=values, notes=[*outcome.notes, texts.TAKES_WIND(wind=wind)])
    condition = Reason("wind", texts.WIND, texts.TAKES_LITTLE_WIND(wind=wind, usual=usual))
    return replace(outcome, values=values, conditions=[*outcome.conditions, condition])
