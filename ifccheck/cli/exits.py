"""Exit codes, and the messages that stand in for tracebacks."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING

from ifccheck.cli.streams import printable, write
from ifccheck.core.text import Lang, Text

if TYPE_CHECKING:
    from ifccheck.results.tree import Results

PASSED, FAILED, BAD_INPUT, OPEN, INTERRUPTED = 0, 1, 2, 3, 130

_ERROR = Text("Error: {text}", "Fehler: {text}")


def exit_code(results: Results) -> int:
    statuses = {wall.status for wall in results.walls}
    others = [verdict for subject in results.walls for verdict in subject.verdicts.values()]
    others += [verdict for subject in results.buildings for verdict in subject.verdicts.values()]
    if "fail" in statuses or any(verdict.status == "fail" for verdict in others):
        return FAILED
    unsettled = any(verdict.required and verdict.status != "pass" for verdict in others)
    return PASSED if statuses - {"non_bearing"} == {"pass"} and not unsettled else OPEN


def gravest(codes: Iterable[int]) -> int:
    return max(codes, key=(PASSED, OPEN, FAILED, BAD_INPUT).index)


def complain(text: Text, lang: Lang) -> None:
    lines = _ERROR(text=text).render(lang).split("\n")
    write("".join(f"{printable(line, sys.stderr)}\n" for line in lines), sys.stderr)
