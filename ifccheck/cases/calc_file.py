"""What the families' calc files have in common, and what holds where they leave a key out."""

from __future__ import annotations

from dataclasses import replace

from ifccheck.cases.inputs import shown_inputs
from ifccheck.core.case import WallCase
from ifccheck.core.keys import Keys, settings_of
from ifccheck.core.outcome import Outcome
from ifccheck.core.sources import Assumption
from ifccheck.core.text import Text
from ifccheck.mapping.sections import SoilSection

_OPEN = {
    "top.restraint": Text("Concrete slabs hold the wall.", "Stahlbetondecken halten die Wand."),
    "top.span": Text("A span that is not given is 6 m.", "Eine nicht angegebene Stützweite beträgt 6 m."),
    "length": Text("The wall is a long one, not a short pier.", "Die Wand ist lang, kein kurzer Pfeiler."),
    "wind": Text("No wind acts on the wall.", "Auf die Wand wirkt kein Wind."),
    "g_k_min": Text(
        "All of g_k is in place when wind or earth act.", "g_k wirkt voll, wenn Wind oder Erddruck wirken."
    ),
    "water_height": Text("No groundwater stands against the wall.", "An der Wand steht kein Grundwasser an."),
    "soil": Text(
        "Where [soil] leaves it open, the fill has 20 kN/m³ (11 under water), a friction angle of 30°, "
        "5 kN/m² on top and no compaction pressure.",
        "Soweit [soil] nichts angibt, hat die Anschüttung 20 kN/m³ (11 unter Wasser), 30° Reibungswinkel, "
        "5 kN/m² Auflast und keinen Verdichtungserddruck.",
    ),
}
_DEFAULTED = (
    "length",
    "exterior",
    "held_sides",
    "g_k_min",
    "span",
    "span_foot",
    "support_foot",
    "bearing_depth",
    "bearing_depth_foot",
)


class CalcFile(Keys):
    """One wall without a model. A family's own has a key `kind`, whose default names it."""

    def to_case(self) -> WallCase:
        raise NotImplementedError

    def shown(self, case: WallCase, outcome: Outcome) -> Outcome:
        """The outcome with the file's inputs and assumptions."""
        given = {
            key.removeprefix("foot.") + "_foot" if key.startswith("foot.") else key.removeprefix("top.")
            for key in settings_of(self, "project")
        }
        inputs = {
            key: replace(found, source="assumed") if key in _DEFAULTED and key not in given else found
            for key, found in shown_inputs(case, outcome, "project", "project").items()
        }
        return replace(outcome, inputs=inputs, assumptions=[*outcome.assumptions, *case.material.assumptions])


def stated(left_open: dict[str, bool]) -> list[Assumption]:
    return [Assumption(f"calc.{key}", text, key) for key, text in _OPEN.items() if left_open.get(key)]


def soil_is_open(soil: SoilSection, wet: bool) -> bool:
    values = (soil.unit_weight, soil.friction_angle, soil.surcharge, soil.compaction)
    return None in values or (wet and soil.buoyant_weight is None)
