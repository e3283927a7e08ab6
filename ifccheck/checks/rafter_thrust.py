"""The condition on a wall of any material that rafters push outwards."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from pydantic import Field

from ifccheck.codes.actions.roofs import h_ed
from ifccheck.core.case import WallCase
from ifccheck.core.family import WallCheck
from ifccheck.core.keys import Keys
from ifccheck.core.outcome import Change, Outcome, Reason
from ifccheck.core.sources import Sourced
from ifccheck.core.steps import Calc
from ifccheck.core.text import Text

_TITLE = Text("Thrust of the roof must be tied", "Dachschub muss rückverankert werden")
_LABEL = Text("Thrust of the roof H_Ed", "Dachschub H_Ed")
_DETAIL = Text(
    "Nothing in the model supports the ridge, so the roof pushes the top of the wall outwards with "
    "H_Ed = {thrust:.1f} kN/m. Ties, frames or purlins must take that. Confirm it with thrust_tied = true.",
    "Im Modell ist der First nicht unterstützt; das Dach drückt den Wandkopf daher mit "
    "H_Ed = {thrust:.1f} kN/m nach außen. Zugbänder, Drempelstützen oder Pfetten müssen das aufnehmen. "
    "Mit thrust_tied = true bestätigen.",
)
_TIE = Change(
    Text("Tie the roof's thrust back", "Dachschub rückverankern"),
    {"thrust_tied": Sourced(True, "project")},
    needed=True,
)


class ThrustKeys(Keys):
    thrust_tied: bool | None = Field(
        None, description="Ties, frames or purlins keep the thrust of the rafters off the wall."
    )


class RafterThrust(WallCheck):
    keys = ThrustKeys

    def applies(self, wall: WallCase) -> bool:
        return any(pier.thrust.g + pier.thrust.q > 0 for pier in wall.piers)

    def run(self, wall: WallCase) -> Outcome:
        calc, load = Calc(), max((pier.thrust for pier in wall.piers), key=lambda load: load.g + load.q)
        thrust = h_ed(calc, load.g, load.q)
        tied = wall.keys(ThrustKeys).thrust_tied
        return Outcome(
            conditions=[] if tied else [Reason("rafter_thrust", _TITLE, _DETAIL(thrust=thrust))],
            values={"rafter_thrust": Sourced(thrust, "model", "kN/m", label=_LABEL)},
            steps=calc.steps,
        )

    def changes(self, wall: WallCase, outcome: Outcome) -> Iterable[Sequence[Change]]:
        return [[_TIE]] if outcome.conditions else []
