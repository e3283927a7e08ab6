"""Writes a round over an earlier file, and loses nothing that people have saved into it."""

from __future__ import annotations

import shutil
from itertools import count
from pathlib import Path
from typing import NamedTuple

from ifccheck.core.errors import InputError
from ifccheck.core.files import atomic
from ifccheck.core.text import Text
from ifccheck.outputs.bcf.loop import Changes
from ifccheck.outputs.bcf.previous import Previous, read_previous
from ifccheck.outputs.bcf.seal import is_sealed
from ifccheck.outputs.bcf.topic import Version
from ifccheck.outputs.bcf.write import write_bcf
from ifccheck.results.tree import Results

_LEFT = Text(
    "{cause} It may hold comments, and was not replaced. Move or delete it, and run again.",
    "{cause} Sie kann Kommentare enthalten und wurde nicht ersetzt. Bitte verschieben oder löschen "
    "und erneut starten.",
)


class Replaced(NamedTuple):
    changes: Changes | None  # None in a first round
    carried_on: bool  # the earlier file was taken as the last round, unasked
    kept_as: Path | None  # where the earlier file went, since another was named as the last round


def replace_bcf(results: Results, path: Path, version: Version, previous: Previous | None) -> Replaced:
    earlier, kept_as = _worked_in(path), None
    if earlier and previous and earlier.files != previous.files:
        names = (path.with_stem(f"{path.stem}-replaced-{number}") for number in count(1))
        kept_as = next(name for name in names if not name.exists())
        with atomic(kept_as) as temporary:
            shutil.copyfile(path, temporary)
    last = previous or earlier
    changes = write_bcf(results, path, version, last)
    return Replaced(changes if last else None, last is not previous, kept_as)


def _worked_in(path: Path) -> Previous | None:
    if not path.is_file() or not path.stat().st_size or is_sealed(path):
        return None
    try:
        return read_previous(path)
    except InputError as error:
        raise InputError(_LEFT(cause=error.text)) from error
