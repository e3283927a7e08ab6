"""Writes files whole or not at all."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ifccheck.core.errors import InputError
from ifccheck.core.text import Text

_CANNOT_WRITE = Text(
    "{path}: cannot be written ({cause}). Close it elsewhere, free disk space, or use another folder.",
    "{path}: kann nicht geschrieben werden ({cause}). Datei in anderen Programmen schließen, "
    "Speicherplatz freigeben oder einen anderen Ordner wählen.",
)


@contextmanager
def atomic(path: Path) -> Iterator[Path]:
    """Yield a temporary path beside `path`, and move it there once the block has ended well."""
    temporary = path.with_name(f".{path.stem}.{os.getpid()}.part{path.suffix}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield temporary
            temporary.replace(path)
        finally:
            temporary.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(_CANNOT_WRITE(path=str(path), cause=error.strerror or str(error))) from error
