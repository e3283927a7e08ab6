"""Partial factors and combinations of actions, DIN EN 1990/NA, 6.4.3.2."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from typing import Literal, NamedTuple

from ifccheck.core.case import PointLoad
from ifccheck.core.steps import Calc, Rule
from ifccheck.core.text import Text

COMBINATION = Rule(
    "DIN EN 1990, 6.4.3.2",
    Text("Combinations of actions", "Einwirkungskombinationen"),
    "worked example",
    "test_the_plain_basement_wall_has_the_published_forces",
)


@dataclass(frozen=True, slots=True)
class PartialFactors:
    gamma_g: float  # also for water and for earth pressure at rest, where a smaller one is allowed
    gamma_g_inf: float
    gamma_q: float
    gamma_lumped: float  # on G + Q alike, DIN EN 1996-1-1/NA
    psi_surcharge: float
    psi_wind: float


EN_1990_NA = PartialFactors(1.35, 1.0, 1.5, 1.4, psi_surcharge=0.8, psi_wind=0.6)
GAMMA_G, GAMMA_Q = EN_1990_NA.gamma_g, EN_1990_NA.gamma_q


class Combination(NamedTuple):
    """The factor on each action, with its psi. Earth and water always take `GAMMA_G`."""

    title: Text
    # Which vertical loads have their upper value: all of them, only those with a lever arm, or none.
    upper: Literal["all", "eccentric", "none"]
    gamma_g: float  # on those that have it
    gamma_q: float
    gamma_wind: float = GAMMA_Q
    gamma_surcharge: float = GAMMA_Q
    earth: bool = True  # False before backfilling


SEPARATE = Combination(Text("1.35 G + 1.5 Q", "1,35 G + 1,5 Q"), "all", GAMMA_G, GAMMA_Q)
LUMPED = Combination(
    Text("1.4 (G + Q)", "1,4 (G + Q)"), "all", EN_1990_NA.gamma_lumped, EN_1990_NA.gamma_lumped
)
LEAST = Combination(
    Text("1.0 G (least load)", "1,0 G (kleinste Auflast)"), "none", EN_1990_NA.gamma_g_inf, 0.0
)

_MAX_N = Text("greatest normal force", "größte Normalkraft")
_MAX_E = Text("greatest eccentricity", "größte Ausmitte")
_MAX_M = Text("greatest moment", "größtes Moment")
_MAX_E_SLAB = Text("greatest eccentricity from the slab", "größte Ausmitte aus der Decke")
_NO_FILL = Text("{name}, before backfilling", "{name}, ohne Anschüttung")


@cache
def combinations(psi_0: float, *, earth: bool, wind: bool, eccentric: bool) -> tuple[Combination, ...]:
    """Those that can govern a wall in bending. The first has the greatest normal force.

    Earth pressure bends a wall against the slab's moment, so the two are also taken apart. Where the
    eccentricity or the moment is sought, every variable action that adds to it leads.
    """
    three = (
        SEPARATE._replace(
            title=_MAX_N,
            gamma_wind=GAMMA_Q * EN_1990_NA.psi_wind,
            gamma_surcharge=GAMMA_Q * EN_1990_NA.psi_surcharge,
        ),
        LEAST._replace(title=_MAX_E),
        SEPARATE._replace(title=_MAX_M, gamma_q=GAMMA_Q * psi_0),
    )
    bare = list(three if wind else three[:1])
    if eccentric:
        bare.append(SEPARATE._replace(title=_MAX_E_SLAB, upper="eccentric"))
    if not earth:
        return tuple(c._replace(earth=False) for c in bare)
    unfilled = [c._replace(title=_NO_FILL(name=c.title), earth=False) for c in bare]
    return (*three, *unfilled) if wind or eccentric else three


def concentrated_load(
    calc: Calc,
    symbol: str,
    point: PointLoad,
    length: float,
    combination: Combination,
    rule: Rule = COMBINATION,
) -> float:
    """The design force on a bearing of this length, with the line load that acts there too, in kN."""
    return calc.step(
        symbol,
        "gamma_G * (G_k + g_k * l_1) + gamma_Q * (Q_k + q_k * l_1)",
        "kN",
        rule,
        gamma_G=combination.gamma_g,
        G_k=point.g,
        g_k=point.beside.g,
        l_1=length,
        gamma_Q=combination.gamma_q,
        Q_k=point.q,
        q_k=point.beside.q,
    )
