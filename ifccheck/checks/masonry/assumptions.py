"""What a masonry verdict takes for granted."""

from __future__ import annotations

from collections.abc import Iterator

from ifccheck.checks.masonry.member import MasonryPier, held_length_limit
from ifccheck.checks.masonry.pier import Finding
from ifccheck.checks.masonry.wind import INFILL_ASSUMPTION
from ifccheck.core.materials import MasonryProduct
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
_ACTIVE_PRESSURE = Assumption(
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
        "For node moments the slabs are C20/25, the wall beyond a slab is of the same masonry, and like "
        "spans on two floors lie on the same side.",
        "Für die Knotenmomente gilt: Decken aus C20/25, gleiches Mauerwerk jenseits der Decke, und "
        "gleichartige Deckenfelder zweier Geschosse liegen auf derselben Seite.",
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
_CONCENTRATED = Assumption(
    "masonry.concentrated",
    Text(
        "Concentrated loads act within a quarter of the wall's thickness from its axis.",
        "Einzellasten wirken höchstens ein Viertel der Wanddicke neben der Wandachse.",
    ),
)
_BY_CHECK = {
    "masonry.infill": INFILL_ASSUMPTION,
    "masonry.basement_max_load": _ACTIVE_PRESSURE,
    "masonry.concentrated": _CONCENTRATED,
}


def assumptions(m: MasonryPier, finding: Finding, product: MasonryProduct) -> Iterator[Assumption]:
    ids = [check.id for check in finding.checks]
    yield from (_BY_CHECK[id] for id in ids if id in _BY_CHECK)
    held = held_length_limit(m)
    sides_count = held is not None and held.holds
    if "masonry.basement_min_load" in ids and m.pier.cross_wall_spacing is not None:
        sides_count |= m.pier.cross_wall_spacing < 2 * m.h
    if sides_count:
        yield _HELD_SIDES
    if (sides_count or "masonry.infill" in ids) and "overlap" not in m.case.settings:
        yield _OVERLAP
    if m.pier.fill_height > 0:
        yield _BASEMENT
    if finding.why_general or "masonry.wind_bending" in ids:
        if m.pier.top.spans or m.pier.foot.spans:
            yield _FRAME
            # A calc file that leaves its slabs open brings what it took for them.
            if (slabs := m.case.settings.get("slabs")) and slabs.assumption:
                yield slabs.assumption
        if not (product.unit and product.mortar):
            yield _UNKNOWN_UNITS
