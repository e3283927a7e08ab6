"""Exit codes, and the messages that stand in for tracebacks."""

from __future__ import annotations

import logging
import sys
import traceback
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from ifccheck.cli.streams import printable, write
from ifccheck.core.errors import InputError
from ifccheck.core.text import Lang, Text
from ifccheck.core.version import __version__

if TYPE_CHECKING:
    from ifccheck.results.tree import Results

PASSED, FAILED, BAD_INPUT, OPEN, INTERRUPTED = 0, 1, 2, 3, 130

_ERROR = Text("Error: {text}", "Fehler: {text}")
_SYSTEM = Text(
    "{path}: {cause}. Check the path, the access rights and the free disk space.",
    "{path}: {cause}. Bitte Pfad, Zugriffsrechte und freien Speicherplatz prüfen.",
)
_MEMORY = Text(
    "{path}: the memory ran out. Close other programs, or export only the structure.",
    "{path}: der Arbeitsspeicher reicht nicht. Andere Programme schließen oder nur das Tragwerk exportieren.",
)
_FAULT = Text(
    "{path}: ifccheck {version} stopped with an error of its own ({error}, in {place}). "
    "Please report it, with the file if you can.",
    "{path}: ifccheck {version} brach mit einem internen Fehler ab ({error}, in {place}). "
    "Bitte melden, möglichst mit der Datei.",
)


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


def explained(error: Exception, path: object) -> Text:
    """`path` is what was being worked on."""
    logging.getLogger(__name__).debug("%s", path, exc_info=error)
    if isinstance(error, InputError):
        return error.text
    if isinstance(error, MemoryError):
        return _MEMORY(path=str(path))
    if isinstance(error, OSError):
        return _SYSTEM(path=str(error.filename or path), cause=error.strerror or str(error))
    frame = traceback.extract_tb(error.__traceback__)[-1]
    place = f"{'/'.join(Path(frame.filename).parts[-2:])}:{frame.lineno}"
    return _FAULT(path=str(path), version=__version__, error=f"{type(error).__name__}: {error}", place=place)


def complain(text: Text, lang: Lang) -> None:
    lines = _ERROR(text=text).render(lang).split("\n")
    write("".join(f"{printable(line, sys.stderr)}\n" for line in lines), sys.stderr)
