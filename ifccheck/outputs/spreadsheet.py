"""The walls as an .xlsx table, with their checks and the assumptions on sheets of their own."""

from __future__ import annotations

import io
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import xlsxwriter

from ifccheck.core.files import atomic
from ifccheck.core.text import Lang, Text, joined
from ifccheck.outputs.clock import now
from ifccheck.outputs.elements import printable
from ifccheck.outputs.notation import quantity
from ifccheck.outputs.report.texts import TEXTS
from ifccheck.outputs.words import (
    COLOURS,
    ORIGINS,
    SOURCES,
    STATUSES,
    aspects,
    named,
    value_text,
    word,
    worst_first,
    yes_no,
)
from ifccheck.results.labels import LABELS
from ifccheck.results.tree import Results, Verdict, WallResult

Cell = str | float | None

_LONGEST_TEXT = 32_767  # in one cell
_PERCENT = "0.0%"


class SheetColumn(NamedTuple):
    title: Text
    width: int
    number_format: str = "@"  # a text cell stays text when somebody edits it
    unit: str = ""
    tinted: bool = False  # it holds statuses


_INPUTS = {
    "thickness": ("m", "0.000"),
    "clear_height": ("m", "0.00"),
    "length": ("m", "0.00"),
    "span": ("m", "0.00"),
    "bearing_depth": ("m", "0.000"),
    "f_k": ("N/mm²", "0.0"),
    "f_ck": ("N/mm²", "0"),
}
_WALL = (
    SheetColumn(Text("Wall", "Wand"), 28),
    SheetColumn(Text("Storey", "Geschoss"), 18),
    SheetColumn(Text("GlobalId"), 26),
)
_VERDICT = SheetColumn(Text("Verdict", "Ergebnis"), 19, tinted=True)
_POSITION = SheetColumn(Text("Position"), 13)
_UTILIZATION = SheetColumn(Text("Utilisation", "Auslastung"), 13, _PERCENT)
_WALLS = (
    *_WALL,
    _VERDICT,
    _UTILIZATION,
    SheetColumn(Text("Governing check", "Maßgebender Nachweis"), 26),
    SheetColumn(Text("Material", "Baustoff"), 28),
    *(SheetColumn(LABELS[key], 18, number_format, unit) for key, (unit, number_format) in _INPUTS.items()),
    SheetColumn(Text("Source of the strength", "Herkunft der Festigkeit"), 14),
    SheetColumn(Text("G at the top", "G am Wandkopf"), 12, "0.0", "kN"),
    SheetColumn(Text("Q at the top", "Q am Wandkopf"), 12, "0.0", "kN"),
    SheetColumn(Text("G at the foot", "G am Wandfuß"), 12, "0.0", "kN"),
    SheetColumn(Text("Q at the foot", "Q am Wandfuß"), 12, "0.0", "kN"),
)
_WALLS_AFTER_ASPECTS = (
    SheetColumn(Text("Standard", "Norm"), 22),
    SheetColumn(Text("Message", "Meldung"), 70),
    SheetColumn(Text("Remedies", "Abhilfen"), 70),
    _POSITION,
)
_POSITIONS = (
    _POSITION,
    SheetColumn(Text("Storey", "Geschoss"), 18),
    SheetColumn(Text("Walls", "Wände"), 9, "0"),
    _VERDICT,
    _UTILIZATION,
    SheetColumn(Text("Governing wall", "Maßgebende Wand"), 26),
    SheetColumn(Text("Specification", "Vorgabe"), 110),
    SheetColumn(Text("For the project file", "Für die Projektdatei"), 70),
)
_FOUNDATIONS = (
    SheetColumn(Text("No.", "Nr."), 8),
    SheetColumn(Text("Element", "Bauteil"), 34),
    SheetColumn(Text("Kind", "Art"), 11),
    *_WALL[1:],
    _POSITION,
    *(SheetColumn(Text(name), 12, "0.000", "m") for name in ("X1", "Y1", "X2", "Y2", "Z")),
    SheetColumn(Text("Length", "Länge"), 10, "0.00", "m"),
    *(SheetColumn(Text(name), 11, "0.0", "kN/m") for name in ("g_k", "q_k", "max g_k", "max q_k")),
    *(SheetColumn(Text(name), 11, "0.0", "kN") for name in ("G_k", "Q_k", "max G_k", "max Q_k")),
)
_CHECKS = (
    *_WALL,
    SheetColumn(Text("Check", "Nachweis"), 34),
    SheetColumn(Text("Id", "Kennung"), 26),
    SheetColumn(Text("Demand", "Einwirkung"), 13, "0.00"),
    SheetColumn(Text("Capacity", "Widerstand"), 13, "0.00"),
    SheetColumn(Text("Unit", "Einheit"), 10),
    _UTILIZATION,
    SheetColumn(Text("Holds", "Eingehalten"), 13),
    SheetColumn(Text("Combination", "Kombination"), 34),
)
_ASSUMPTIONS = (
    SheetColumn(Text("Walls", "Wände"), 9, "0"),
    SheetColumn(Text("Key in the project file", "Schlüssel in der Projektdatei"), 34),
    SheetColumn(Text("Assumption", "Annahme"), 160),
)
_ABOUT = (SheetColumn(Text("Item", "Angabe"), 34), SheetColumn(Text("Value", "Wert"), 160))


def write_spreadsheet(results: Results, path: Path) -> None:
    lang, walls, stream = results.lang, worst_first(results.walls), io.BytesIO()
    others = aspects(walls)
    columns = (
        *_WALLS,
        *(_VERDICT._replace(title=joined([title])) for title in others.values()),
        *_WALLS_AFTER_ASPECTS,
    )
    sheets: list[tuple[Text, Sequence[SheetColumn], Iterable[Sequence[Cell]]]] = [
        (Text("Walls", "Wände"), columns, (_wall(wall, others, lang) for wall in walls)),
        (Text("Checks", "Nachweise"), _CHECKS, _checks(walls, results)),
        (
            Text("Assumptions", "Annahmen"),
            _ASSUMPTIONS,
            ((a.walls, a.key, a.text) for a in results.assumptions),
        ),
        (Text("About", "Hinweise"), _ABOUT, _about(results)),
    ]
    if results.positions:
        sheets.append((Text("Positions", "Positionen"), _POSITIONS, _positions(results)))
    if results.foundation_loads:
        sheets.append((TEXTS["foundations"], _FOUNDATIONS, _foundations(results)))
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        book.set_properties({"author": "ifccheck", "created": now()})
        for name, headings, rows in sheets:
            _fill(book, book.add_worksheet(name.render(lang)), headings, rows, lang)
    with atomic(path) as temporary:
        temporary.write_bytes(stream.getvalue())


def _wall(wall: WallResult, others: Iterable[str], lang: Lang) -> Sequence[Cell]:
    strength = wall.inputs.get("f_k") or wall.inputs.get("f_ck")
    return (
        *(wall.name, wall.storey, wall.guid, word(STATUSES, wall.status, lang), wall.utilization),
        next((check.title or check.id for check in wall.checks if check.id == wall.governing), None),
        wall.material,
        *(wall.inputs[key].value if key in wall.inputs else None for key in _INPUTS),
        word(SOURCES, strength.source, lang) if strength else None,
        *(wall.loads.top.g, wall.loads.top.q, wall.loads.foot.g, wall.loads.foot.q),
        *(
            word(STATUSES, wall.verdicts[key].status, lang) if key in wall.verdicts else None
            for key in others
        ),
        *(wall.standard, wall.message, "; ".join(remedy.text for remedy in wall.remedies), wall.position),
    )


def _checks(walls: Sequence[WallResult], results: Results) -> Iterator[Sequence[Cell]]:
    lang = results.lang
    verdicts: list[tuple[Sequence[str], Verdict]] = [
        ((wall.name, wall.storey, wall.guid), each)
        for wall in walls
        for each in (wall, *wall.verdicts.values())
    ]
    verdicts += [((b.name, "", b.guid), each) for b in results.buildings for each in b.verdicts.values()]
    for subject, verdict in verdicts:
        # The checks of an unverified wall rest on incomplete loads, and would read as a pass.
        for check in verdict.checks if verdict.status != "unverified" else ():
            yield (
                *subject,
                *(check.title, check.id, check.demand, check.capacity, check.unit),
                *(check.utilization, yes_no(check.passed, lang), check.combination),
            )


def _positions(results: Results) -> Iterator[Sequence[Cell]]:
    for each in results.positions:
        yield (
            *(each.id, each.storey, len(each.walls), word(STATUSES, each.status, results.lang)),
            *(each.utilization, each.governing, each.specification, each.project.strip()),
        )


def _foundations(results: Results) -> Iterator[Sequence[Cell]]:
    """Without a row of totals, so that the sheet can be sorted and summed."""
    positions = {wall.guid: wall.position for wall in results.walls}
    for load in results.foundation_loads:
        peak, length = (load.peak.g, load.peak.q), load.length
        yield (
            *(load.id, load.name, word(ORIGINS, load.kind, results.lang), load.storey, load.guid),
            *(positions.get(load.guid), *load.start, *load.end, load.level, length or None),
            *((load.g / length, load.q / length, *peak) if length else [None] * 4),
            *(load.g, load.q, *(() if length else peak)),
        )


def _about(results: Results) -> Iterator[Sequence[Cell]]:
    lang = results.lang
    yield Text("Scope", "Geltungsbereich").render(lang), results.scope
    yield Text("Model", "Modell").render(lang), results.model
    yield "ifccheck", results.version
    yield from ((f"codes.{key}", code) for key, code in results.codes.items())
    for key, value in results.inputs.items():
        yield value.label or key, f"{value_text(value, lang)} ({word(SOURCES, value.source, lang)})"
    for building in results.buildings:
        for verdict in building.verdicts.values():
            yield (
                named(verdict.title, building.name),
                f"{word(STATUSES, verdict.status, lang)}: {verdict.message}",
            )
    if results.foundation_loads:
        yield TEXTS["foundations"].render(lang), TEXTS["about_foundations"].render(lang)
        yield f"{TEXTS['ground_slabs'].render(lang)} G_k", quantity(results.ground_slabs.g, "kN", lang)
    yield from ((Text("Warning", "Warnung").render(lang), warning) for warning in results.warnings)


def _fill(
    book: Any, sheet: Any, columns: Sequence[SheetColumn], rows: Iterable[Sequence[Cell]], lang: Lang
) -> None:
    heading = book.add_format({"bold": True, "text_wrap": True, "valign": "top", "bg_color": "#E8EBEF"})
    styles = [book.add_format({"num_format": column.number_format}) for column in columns]
    tinted = {
        word(STATUSES, status, lang): book.add_format(
            {"bg_color": "#" + bytes(170 + c // 3 for c in rgb).hex()}
        )
        for status, rgb in COLOURS.items()
    }
    verdicts = [place for place, column in enumerate(columns) if column.tinted]
    for place, column in enumerate(columns):
        sheet.set_column(place, place, column.width)
        sheet.write_string(
            0, place, column.title.render(lang) + (column.unit and f" [{column.unit}]"), heading
        )
    count = 0
    for count, row in enumerate(rows, start=1):
        for place, cell in enumerate(row):
            if isinstance(cell, str):
                if cell:
                    sheet.write_string(
                        count, place, _text(cell), tinted[cell] if place in verdicts else styles[place]
                    )
            elif cell is not None:
                sheet.write_number(count, place, cell, styles[place])
    sheet.autofilter(0, 0, count, len(columns) - 1)
    sheet.freeze_panes(1, 1)
    sheet.set_landscape()
    sheet.set_paper(9)  # A4
    sheet.repeat_rows(0)


def _text(cell: str) -> str:
    text = printable(cell)[: _LONGEST_TEXT - 1]
    # XlsxWriter takes a text of this form for its own markup, and would not escape it.
    return text + " " if text.startswith("<r>") and text.endswith("</r>") else text
