"""What is assumed for the absent, in words."""

from __future__ import annotations

from ifccheck.core.sources import Assumption
from ifccheck.core.text import Text

SLAB = Assumption(
    "absent.slab",
    Text(
        "A slab or roof that the model lacks is reinforced concrete of 20 cm, or as deep as its gap up to "
        "30 cm, and on rafters a timber deck. It holds the walls, and its weight never helps them.",
        "Eine im Modell fehlende Decke ist aus Stahlbeton, 20 cm dick oder so dick wie ihre Lücke bis 30 "
        "cm, auf Sparren eine Holzschalung. Sie hält die Wände; ihr Gewicht wirkt nie günstig.",
    ),
    "absent.ceilings",
)
STRIP = Assumption(
    "absent.strip",
    Text(
        "A storey-high wall with nothing on it, which encloses no room, carries 3 m of a concrete floor.",
        "Eine geschosshohe Wand ohne Auflast, die keinen Raum umschließt, trägt 3 m einer Stahlbetondecke.",
    ),
    "walls.g_k",
)
TOPPING = Assumption(
    "absent.topping",
    Text(
        "Precast shells get a concrete topping up to 3 cm over their lattice girders, or else up to 20 cm "
        "in all.",
        "Elementplatten erhalten Aufbeton bis 3 cm über ihre Gitterträger, sonst bis 20 cm Gesamtdicke.",
    ),
    "slabs.topping",
)
STOREYS = Assumption(
    "absent.storeys",
    Text(
        "Each storey that is declared above the top slab, and is empty, is as heavy as the one under that "
        "slab.",
        "Jedes leere Geschoss, das über der obersten Decke angelegt ist, wiegt so viel wie das unter ihr.",
    ),
    "absent.storeys_above",
)
LOST = Assumption(
    "absent.geometry",
    Text(
        "An element without geometry may put 15 kN/m on any wall of the storey that would carry it.",
        "Ein Bauteil ohne Geometrie kann jede Wand des Geschosses, das es trüge, mit 15 kN/m belasten.",
    ),
)
NO_CEILING = Text(
    "The model has no slab or roof over {area:.0f} m² of the storey “{name}”. One is assumed. Export it, or "
    "say under `[absent.ceilings]` what will be built.",
    "Über {area:.0f} m² des Geschosses „{name}“ hat das Modell weder Decke noch Dach. Eine Decke wird "
    "angenommen. Exportieren oder unter `[absent.ceilings]` angeben, was gebaut wird.",
)
EMPTY_STOREYS = Text(
    "The storeys {names} lie above the top slab and are empty. Their load is assumed. Join their file, or "
    "set `[absent] storeys_above = 0`.",
    "Die Geschosse {names} liegen über der obersten Decke und sind leer. Ihre Last wird angenommen. Ihre "
    "Datei mitprüfen oder `[absent] storeys_above = 0` setzen.",
)
