"""Writes and reads `results.json`."""

from __future__ import annotations

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from pydantic_core import to_json

from ifccheck.core.errors import InputError
from ifccheck.core.files import atomic
from ifccheck.core.text import Text
from ifccheck.results.tree import Results, WallResult

FORMAT = 1

_SHORT = ("guid", "entity", "file", "name", "storey", "status", "utilization")

_UNREADABLE = Text(
    "{path}: cannot be read ({cause}). Name the folder that “ifccheck check” wrote.",
    "{path}: kann nicht gelesen werden ({cause}). Bitte den Ergebnisordner von „ifccheck check“ angeben.",
)
_DAMAGED = Text(
    "{path}: is damaged, or no result file of ifccheck ({cause}). Check the model again.",
    "{path}: ist beschädigt oder keine Ergebnisdatei von ifccheck ({cause}). Modell erneut prüfen.",
)
_NO_FORMAT = Text("it names no format", "sie nennt kein Format")
_NEWER = Text(
    "{path}: format {given} needs a newer ifccheck; this one reads format {known}. Update ifccheck.",
    "{path}: Format {given} ist zu neu; dieses ifccheck liest Format {known}. Bitte aktualisieren.",
)


def write_results(results: Results, path: Path) -> None:
    """One wall a line: the file never stands whole in memory, and a diff shows which walls changed."""
    with atomic(path) as temporary, temporary.open("wb") as stream:
        for position, (key, value) in enumerate(results):
            stream.write(b'%s\n"%s": ' % (b"," if position else b"{", key.encode()))
            if isinstance(value, tuple) and value:
                for index, item in enumerate(value):
                    stream.writelines((b",\n" if index else b"[\n", to_json(item)))
                stream.write(b"\n]")
            else:
                stream.write(to_json(value))
        stream.write(b"\n}\n")


def wall_json(wall: WallResult) -> str:
    """In ASCII, so that it survives every code page."""
    return json.dumps(wall.model_dump(mode="json"), indent=2, allow_nan=False)


def read_results(path: Path, in_full: Callable[[WallResult], object] | None = None) -> Results:
    """Keys that a later release added to the same format are skipped.

    Walls that `in_full` turns down keep only their name and verdict, which saves most of the memory.
    """

    def shortened(found: dict[str, Any]) -> dict[str, Any]:
        if in_full is None or "entity" not in found or "status" not in found:
            return found
        short = {key: found[key] for key in _SHORT if key in found}
        return found if in_full(WallResult.model_construct(**short)) else short

    try:
        data = json.loads(path.read_bytes(), object_hook=shortened)
    except OSError as error:
        raise InputError(_UNREADABLE(path=str(path), cause=error.strerror or str(error))) from error
    except (ValueError, TypeError, RecursionError) as error:
        raise InputError(_DAMAGED(path=str(path), cause=str(error))) from error
    given = data.get("format") if isinstance(data, dict) else None
    if type(given) is not int:
        raise InputError(_DAMAGED(path=str(path), cause=_NO_FORMAT))
    if given > FORMAT:
        raise InputError(_NEWER(path=str(path), given=given, known=FORMAT))
    try:
        return Results.model_validate(data)
    except ValidationError as error:
        fault = error.errors()[0]
        cause = f"{'.'.join(map(str, fault['loc']))}: {fault['msg']}"
        raise InputError(_DAMAGED(path=str(path), cause=cause)) from error
