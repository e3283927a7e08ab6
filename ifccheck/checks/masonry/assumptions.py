"""What a masonry verdict takes for granted."""

from __future__ import annotations

from ifccheck.checks.masonry.member import MasonryPier, held_length_limit
from ifccheck.checks.masonry.traits import Traits
from ifccheck.core.sources import Assumption
from ifccheck.core.text import Text

_OVERLAP = Assumption(
    "masonry.overlap",
    Text(
        "The units overlap by at least 0.4 times their height.",
        "Das Überbindemaß beträgt mindestens das 0,4-Fache der Steinhöhe.",
    ),
    "walls.overlap",
)
_HELD_SIDES = Assumption(
    "masonry.held_sides",
    Text(
        "Cross walls that hold a wall are bonded or tied to it, and the drawings say so.",
        "Aussteifende Querwände sind zug- und druckfest angeschlossen und in den Plänen so gekennzeichnet.",
    ),
    "walls.held_sides",
)
_BASEMENT = Assumption(
    "masonry.basement",
    Text(
        "At masonry basement walls the ground is level, no load over 15 kN stands within 1.5 m, the foot "
        "has no slip plane, and the fill is placed only once the least load acts.",
        "An gemauerten Kellerwänden steigt das Gelände nicht an, keine Einzellast über 15 kN steht näher als "
        "1,5 m, der Wandfuß hat keine Gleitschicht, und verfüllt wird erst, wenn die Mindestauflast wirkt.",
    ),
)
ACTIVE_PRESSURE = Assumption(
    "masonry.active_pressure",
    Text(
        "The simplified basement check takes active earth pressure: non-cohesive fill, lightly compacted.",
        "Der vereinfachte Kellerwandnachweis setzt aktiven Erddruck an: nichtbindiger Boden, "
        "leicht verdichtet.",
    ),
    "soil.pressure",
)
_FRAME = Assumption(
    "masonry.frame",
    Text(
        "For node moments the slabs are C20/25, the wall beyond a slab is of the same masonry, and where "
        "no model shows the sides, like spans on two floors lie on the same one.",
        "Für die Knotenmomente gilt: Decken aus C20/25, gleiches Mauerwerk jenseits der Decke, und "
        "wo kein Modell die Seiten zeigt, liegen gleichartige Deckenfelder zweier Geschosse auf derselben.",
    ),
)
_UNKNOWN_UNITS = Assumption(
    "masonry.unknown_units",
    Text(
        "Where the kind of unit or the mortar is not known, the general method takes the unfavourable "
        "stiffness, creep and bond.",
        "Bei unbekannter Steinart oder Mörtelart setzt das allgemeine Verfahren Steifigkeit, Kriechen und "
        "Haftscherfestigkeit ungünstig an.",
    ),
    "materials.product",
)
INFILL = Assumption(
    "masonry.infill",
    Text("Infill panels are tied on all four sides.", "Ausfachungen sind vierseitig gehalten."),
)
COLUMNS_AS_POSTS = Assumption(
    "masonry.posts",
    Text(
        "Columns in a wall are tied to it, held at top and foot, and designed for its wind.",
        "Stützen in einer Wand sind angeschlossen, oben und unten gehalten und für den Wind bemessen.",
    ),
    "walls.post_spacing",
)
LINTEL_SEAT = Assumption(
    "masonry.lintel_seat",
    Text(
        "Lintels that are not modelled bear 20 cm long, on the wall's whole thickness. Each wall's "
        "calculation gives the seat that it needs.",
        "Nicht modellierte Stürze liegen 20 cm lang auf der ganzen Wanddicke auf. Die Berechnung jeder Wand "
        "nennt die erforderliche Auflagerlänge.",
    ),
    "walls.lintel_seat",
)


def of_pier(m: MasonryPier) -> list[Assumption]:
    """Under either method."""
    held = m.once(held_length_limit)
    return (of_held_sides(m) if held and held.holds else []) + [_BASEMENT] * (m.pier.fill_height > 0)


def of_held_sides(m: MasonryPier) -> list[Assumption]:
    return [_HELD_SIDES, *of_overlap(m)]


def of_overlap(m: MasonryPier) -> list[Assumption]:
    return [] if m.keys.overlap else [_OVERLAP]


def of_general_method(m: MasonryPier, traits: Traits) -> list[Assumption]:
    found = [] if traits.known else [_UNKNOWN_UNITS]
    if m.pier.top.spans or m.pier.foot.spans:
        found.append(_FRAME)
        # A calc file that leaves its slabs open brings what it took for them.
        if (slabs := m.case.settings.get("slabs")) and slabs.assumption:
            found.append(slabs.assumption)
    return found
