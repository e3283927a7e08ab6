"""The command `explain`."""

from __future__ import annotations

import difflib
import unicodedata
from collections.abc import Sequence
from pathlib import Path

from ifccheck.cli import exits, plan, terminal
from ifccheck.core.text import Lang, Text, joined
from ifccheck.outputs import words
from ifccheck.outputs.calculation import Section, building_calculation, calculation
from ifccheck.results.json_file import read_results
from ifccheck.results.tree import Results, WallResult

_MOST_CANDIDATES = 20

_AMBIGUOUS = Text(
    "{path}: “{wanted}” fits {count} walls. Name one by the first column:",
    "{path}: „{wanted}“ passt auf {count} Wände. Bitte eine mit der ersten Spalte angeben:",
)
_UNKNOWN = Text(
    "{path}: no wall has the GlobalId or name “{wanted}”.",
    "{path}: keine Wand hat die GlobalId oder den Namen „{wanted}“.",
)
_PERHAPS = Text("Perhaps one of these:", "Vielleicht eine von diesen:")
_MORE = Text("  and {count} more", "  und {count} weitere")


def explain(folder: Path, wanted: str) -> int:
    path = folder if folder.is_file() or folder.suffix == ".json" else folder / plan.RESULTS
    results = read_results(path, lambda wall: _matches([wall], wanted))
    walls, lang = results.walls, results.lang
    found = _matches(walls, wanted)
    if not found and (sections := _others(path, results, wanted)):
        terminal.show(sections)
        return exits.PASSED
    if len(found) == 1:
        terminal.show(calculation(found[0], results))
        return exits.PASSED
    if found:
        lines = [_AMBIGUOUS(path=str(path), wanted=wanted, count=len(found))]
    else:
        found = _similar(walls, wanted)
        lines = [_UNKNOWN(path=str(path), wanted=wanted), *([_PERHAPS] if found else [])]
    exits.complain(joined([*lines, *_listed(found, walls, lang)], "\n"), lang)
    return exits.BAD_INPUT


def _others(path: Path, results: Results, wanted: str) -> list[Section]:
    """A position stands for its governing wall; an aspect or a building's name for its verdicts."""
    folded = _folded(wanted)
    if position := next((each for each in results.positions if _folded(each.id) == folded), None):
        guid = position.governing
        results = read_results(path, lambda wall: wall.guid == guid)
        head = Section(position.id, [[position.specification], *([note] for note in position.notes)])
        return [head, *calculation(_matches(results.walls, guid)[0], results)]
    return [
        section
        for building in results.buildings
        if building.verdicts
        and folded in map(_folded, (building.name, *building.verdicts, *words.aspects([building]).values()))
        for section in building_calculation(building, results)
    ]


def _matches(walls: Sequence[WallResult], wanted: str) -> list[WallResult]:
    """cmd.exe passes on the single quotes that other shells need around a `$`."""
    folded = _folded(wanted)
    return (
        [
            wall
            for wall in walls
            if wanted.strip("'") in (wall.guid, f"#{wall.entity}", f"{wall.file}#{wall.entity}")
        ]
        or [wall for wall in walls if wall.name == wanted]
        or [wall for wall in walls if _folded(wall.name) == folded]
    )


def _similar(walls: Sequence[WallResult], wanted: str) -> list[WallResult]:
    folded, worst = _folded(wanted), words.worst_first(walls)
    if containing := [
        wall for wall in worst if folded in _folded(wall.name) or folded in wall.guid.casefold()
    ]:
        return containing
    near = difflib.get_close_matches(folded, {_folded(wall.name) for wall in walls}, n=5)
    return [wall for name in near for wall in worst if _folded(wall.name) == name] or worst


def _listed(candidates: Sequence[WallResult], walls: Sequence[WallResult], lang: Lang) -> list[Text | str]:
    lines: list[Text | str] = []
    several = len({wall.file for wall in walls}) > 1
    for wall in candidates[:_MOST_CANDIDATES]:
        status = words.word(words.STATUSES, wall.status, lang)
        cells = words.handle(wall, walls), wall.name, wall.storey, wall.file if several else "", status
        lines.append("  " + " | ".join(" ".join(cell.split()) for cell in cells if cell))
    if len(candidates) > len(lines):
        lines.append(_MORE(count=len(candidates) - len(lines)))
    return lines


def _folded(name: str) -> str:
    return " ".join(unicodedata.normalize("NFC", name).casefold().split())
