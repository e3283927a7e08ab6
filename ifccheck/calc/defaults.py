"""What holds where a calc file leaves a key out. A result lists each of these that it rests on."""

from __future__ import annotations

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


def stated(left_open: dict[str, bool]) -> list[Assumption]:
    return [Assumption(f"calc.{key}", text, key) for key, text in _OPEN.items() if left_open.get(key)]


def soil_is_open(soil: SoilSection, wet: bool) -> bool:
    values = (soil.unit_weight, soil.friction_angle, soil.surcharge, soil.compaction)
    return None in values or (wet and soil.buoyant_weight is None)
