"""Rules that hold under either method and for any strength: least sizes, overlap, bearings, restraint."""

from __future__ import annotations

from collections.abc import Iterator

from ifccheck.checks.masonry.member import MasonryPier
from ifccheck.checks.masonry.pier import broken
from ifccheck.codes.masonry import general as part_1
from ifccheck.codes.masonry import rules
from ifccheck.codes.masonry import simplified as part_3
from ifccheck.core.outcome import Limit, Reason
from ifccheck.core.text import Text

RING_BEAM = Reason(
    "ring_beam",
    Text("Ring beam needed", "Ringbalken erforderlich"),
    Text(
        "No concrete slab holds the top of the wall, so it needs a ring beam. "
        "Confirm it with ring_beam = true.",
        "Keine Stahlbetondecke hält den Wandkopf, daher ist ein Ringbalken nötig. "
        "Mit ring_beam = true bestätigen.",
    ),
)
NO_UNIT_HEIGHT = Reason(
    "unit_height",
    Text("Height of the units not given", "Steinhöhe nicht angegeben"),
    Text(
        "overlap is set, so unit_height is needed too.",
        "overlap ist gesetzt, daher wird auch unit_height benötigt.",
    ),
)

_THICKNESS = Text("Thickness of a bearing wall", "Dicke einer tragenden Wand")
_AREA = Text("Net area of a bearing pier", "Nettoquerschnitt eines tragenden Pfeilers")
_OVERLAP = Text("Overlap of the units", "Überbindemaß")
_BEAM_BEARING = Text("Bearing depth of a concentrated load", "Auflagertiefe einer Einzellast")
_NOT_ALLOWED = Text("Not allowed: {why}.", "Nicht zulässig: {why}.")
_FAILURES = {
    rules.LEAST_SIZE: ("least_size", Text("Below the least size", "Mindestabmessung unterschritten")),
    rules.OVERLAP: ("overlap", Text("Overlap too short", "Überbindemaß zu klein")),
    rules.BEAM_BEARING: ("beam_bearing", Text("Bearing of a beam too short", "Trägerauflager zu kurz")),
}


def requirements(m: MasonryPier) -> Iterator[Limit]:
    """Limits that fail the wall where they are broken."""
    yield Limit(_THICKNESS, m.thickness, ">=", part_1.LEAST_THICKNESS, "m", rules.LEAST_SIZE)
    if m.pier.whole_section or m.t <= 0:
        yield Limit(_AREA, m.pier.length * m.t, ">=", part_1.LEAST_AREA, "m²", rules.LEAST_SIZE)
    overlap, height = m.keys.overlap, m.keys.unit_height
    if overlap and height:
        elements = any(product.mortar in (None, "thin_bed") for product in m.case.material.masonry)
        least = part_3.l_ol_min(height, elements)
        yield Limit(_OVERLAP, overlap, ">=", least, "m", rules.OVERLAP)
    for load in m.pier.point_loads:
        yield Limit(_BEAM_BEARING, load.depth, ">=", part_1.LEAST_BEAM_BEARING, "m", rules.BEAM_BEARING)


def failure(limit: Limit) -> Reason:
    return Reason(*_FAILURES[limit.rule], _NOT_ALLOWED(why=broken(limit)))
