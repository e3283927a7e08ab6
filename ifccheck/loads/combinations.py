"""The combinations of actions that can govern a concrete wall, DIN EN 1990, 6.4.3.2."""

from __future__ import annotations

from functools import cache
from typing import Literal, NamedTuple

from ifccheck.core.steps import Rule
from ifccheck.core.text import Text

COMBINATION = Rule(
    "DIN EN 1990, 6.4.3.2",
    Text("Combinations of actions", "Einwirkungskombinationen"),
    "worked example",
    "test_the_plain_basement_wall_has_the_published_forces",
)

GAMMA_G = 1.35  # also for water and for earth pressure at rest, where a smaller one is allowed
GAMMA_Q = 1.5
_PSI_SURCHARGE = 0.8
_PSI_WIND = 0.6

_MAX_N = Text("greatest normal force", "größte Normalkraft")
_MAX_E = Text("greatest eccentricity", "größte Ausmitte")
_MAX_M = Text("greatest moment", "größtes Moment")
_MAX_E_SLAB = Text("greatest eccentricity from the slab", "größte Ausmitte aus der Decke")
_NO_FILL = Text("{name}, before backfilling", "{name}, ohne Anschüttung")


class Combination(NamedTuple):
    title: Text
    # Which loads have their upper value: all of them, only those with a lever arm, or none.
    upper: Literal["all", "eccentric", "none"]
    imposed: float  # the factor on the imposed load, where it has its upper value
    wind: float
    surcharge: float = 0.0
    earth: bool = False


@cache
def combinations(psi_0: float, *, earth: bool, wind: bool, eccentric: bool) -> tuple[Combination, ...]:
    """The first has the greatest normal force.

    Earth pressure bends a wall against the slab's moment, so the two are also taken apart. Where the
    eccentricity or the moment is sought, every variable action that adds to it leads.
    """
    three = (
        Combination(_MAX_N, "all", GAMMA_Q, GAMMA_Q * _PSI_WIND, GAMMA_Q * _PSI_SURCHARGE),
        Combination(_MAX_E, "none", 0.0, GAMMA_Q, GAMMA_Q),
        Combination(_MAX_M, "all", GAMMA_Q * psi_0, GAMMA_Q, GAMMA_Q),
    )
    bare = list(three if wind else three[:1])
    if eccentric:
        bare.append(Combination(_MAX_E_SLAB, "eccentric", GAMMA_Q, GAMMA_Q))
    if not earth:
        return tuple(bare)
    unfilled = [c._replace(title=_NO_FILL(name=c.title)) for c in bare] if wind or eccentric else []
    return (*(c._replace(earth=True) for c in three), *unfilled)
