"""Why an element with a body loads nothing."""

from __future__ import annotations

from ifccheck.core.model import Element
from ifccheck.core.text import Text


class LeftOutList(dict[Text, list[Element]]):
    """Elements by reason."""

    def add(self, reason: Text, element: Element) -> None:
        self.setdefault(reason, []).append(element)


IGNORED = Text("Ignored, as the project file says.", "Laut Projektdatei nicht berücksichtigt.")
PHASES = {
    "demolished": Text(
        "To be demolished, so it neither bears nor weighs.",
        "Wird abgebrochen, trägt also nicht und wiegt nichts.",
    ),
    "temporary": Text(
        "Temporary, so it neither bears nor weighs.",
        "Steht nur vorübergehend, trägt also nicht und wiegt nichts.",
    ),
}
ALLOWANCES = {
    "furniture": Text(
        "Furniture, equipment, vehicles and plants are covered by the imposed load.",
        "Möbel, Geräte, Fahrzeuge und Pflanzen sind mit der Nutzlast abgedeckt.",
    ),
    "services": Text(
        "Services are covered by the finishes and the imposed load.",
        "Haustechnik ist mit Ausbau- und Nutzlast abgedeckt.",
    ),
    "joinery": Text(
        "Windows, doors, light façades and shading are covered by the allowances.",
        "Fenster, Türen, leichte Fassaden und Sonnenschutz sind mit den Pauschalen abgedeckt.",
    ),
    "railing": Text("Railings are covered by the allowances.", "Geländer sind mit den Pauschalen abgedeckt."),
    "fitting": Text(
        "Reinforcement and fasteners are in the weight of what holds them.",
        "Bewehrung und Verbindungsmittel sind im Gewicht ihrer Bauteile enthalten.",
    ),
}
GROUND = Text(
    "Stands on the ground, or is the ground, and loads no wall.",
    "Steht auf dem Baugrund oder ist Gelände und belastet keine Wand.",
)
NO_VOLUME = Text("A surface without volume, which weighs nothing.", "Fläche ohne Volumen und ohne Gewicht.")
FINISH = Text("A light layer, covered by the finishes.", "Leichte Schicht, mit der Ausbaulast abgedeckt.")
LIGHT = Text(
    "No heavier than furniture, and covered by the imposed load.",
    "Nicht schwerer als Möbel und mit der Nutzlast abgedeckt.",
)
PARTITION = Text(
    "A light partition, covered by the partition allowance.",
    "Leichte Trennwand, mit dem Trennwandzuschlag abgedeckt.",
)
DOUBT = Text(
    "The model does not tell its weight or whether it bears, so no wall under it passes. "
    "Say what it is in `[[elements]]`.",
    "Gewicht oder Tragwirkung gehen aus dem Modell nicht hervor; keine Wand darunter ist ohne Bedingung "
    "nachgewiesen. In `[[elements]]` angeben, was es ist.",
)

# What an engineer should look at comes first.
ORDER = (DOUBT, IGNORED, *PHASES.values(), LIGHT, NO_VOLUME, GROUND, FINISH, PARTITION, *ALLOWANCES.values())
