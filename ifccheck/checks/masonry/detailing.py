"""Rules that hold under either method and for any strength: least sizes, overlap, and beams' bearings."""

from __future__ import annotations

from collections.abc import Iterator

from ifccheck.checks.masonry.member import MasonryPier
from ifccheck.checks.masonry.texts import broken
from ifccheck.codes.masonry import general as part_1
from ifccheck.codes.masonry import rules
from ifccheck.codes.masonry import simplified as part_3
from ifccheck.core.outcome import Check, Limit, Reason
from ifccheck.core.steps import Calc
from ifccheck.core.text import Text

_THICKNESS = Text("Thickness of a bearing wall", "Dicke einer tragenden Wand")
_AREA = Text("Net area of a bearing pier", "Nettoquerschnitt eines tragenden Pfeilers")
_OVERLAP = Text("Overlap of the units", "Überbindemaß")
_BEAM_BEARING = Text("Bearing depth of a concentrated load", "Auflagertiefe einer Einzellast")
_NOT_ALLOWED = Text("Not allowed: {why}.", "Nicht zulässig: {why}.")
_TOO_THIN = Text("Thinner than the German rules allow", "Dünner als nach deutschen Regeln zulässig")
_TOO_SMALL = Text("Below the least size", "Mindestabmessung unterschritten")
# For each limit: the check's id, its unit and the factor to it, and the cause with its title.
_BREACHES = {
    _THICKNESS: ("least_thickness", "mm", 1e3, "least_size", _TOO_THIN),
    _AREA: ("least_area", "cm²", 1e4, "least_size", _TOO_SMALL),
    _OVERLAP: ("overlap", "mm", 1e3, "overlap", Text("Overlap too short", "Überbindemaß zu klein")),
    _BEAM_BEARING: (
        "beam_bearing",
        "mm",
        1e3,
        "beam_bearing",
        Text("Bearing of a beam too short", "Trägerauflager zu kurz"),
    ),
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


def breaches(m: MasonryPier, limits: list[Limit]) -> list[tuple[Reason, Check]]:
    """Each broken limit also as a check, so that the wall's utilisation says by how much."""
    found = []
    for limit in (limit for limit in limits if not limit.holds):
        name, unit, factor, cause, title = _BREACHES[limit.title]
        calc = Calc()
        needed = calc.given("x_min", factor * limit.limit, unit, limit.rule)
        # Of a pier that a chase cuts through, nothing is left to divide by.
        there = calc.given("x", max(factor * limit.value, 1.0), unit, limit.rule)
        check = Check(f"masonry.{name}", limit.title, needed, there, unit, calc.steps, pier=m.index)
        found.append(
            (Reason(cause, title, _NOT_ALLOWED(why=broken(limit)), common=title is _TOO_THIN), check)
        )
    return found
