"""Writes files whole or not at all."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import count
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


def distinct_names(names: Sequence[str]) -> list[str]:
    """Numbers those that came before, also in another letter case."""
    reserved, used, found = {name.casefold() for name in names}, set[str](), []
    for name in names:
        if name.casefold() in used:
            name = next(new for n in count(2) if (new := f"{name}-{n}").casefold() not in reserved | used)
        used.add(name.casefold())
        found.append(name)
    return found


def stems(paths: Sequence[Path]) -> list[str]:
    """What each model's folder or copy is called."""
    return distinct_names([path.stem.rstrip(". ") or "model" for path in paths])


def file_identity(path: Path) -> object:
    """Equal for all names of one file: links, other letter case, `..`."""
    real = os.path.realpath(path)
    try:
        status = Path(real).stat()
    except OSError:
        return os.path.normcase(real)
    # Some network drives number no files.
    return (status.st_dev, status.st_ino) if status.st_ino else os.path.normcase(real)


def each_once(paths: Sequence[Path]) -> tuple[Path, ...]:
    found: dict[object, Path] = {}
    for path in paths:
        found.setdefault(file_identity(path), path)
    return tuple(found.values())
