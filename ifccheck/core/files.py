"""Writes files whole or not at all."""

from __future__ import annotations

import glob
import os
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from itertools import count
from pathlib import Path

from ifccheck.core.errors import InputError
from ifccheck.core.text import Text

_ABANDONED = 3600.0  # s; a younger part may be that of a run beside this one, even on another machine

_CANNOT_WRITE = Text(
    "{path}: cannot be written ({cause}). Close it elsewhere, free disk space, or use another folder.",
    "{path}: kann nicht geschrieben werden ({cause}). Datei in anderen Programmen schließen, "
    "Speicherplatz freigeben oder einen anderen Ordner wählen.",
)


_staging: ContextVar[tuple[int, list[Path]] | None] = ContextVar("staging", default=None)


@contextmanager
def atomic(path: Path) -> Iterator[Path]:
    """Yield a temporary path beside `path`, and move it there once the block has ended well."""
    owner, waiting = _staging.get() or (os.getpid(), None)
    temporary = _part(path, owner)
    with _explained(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield temporary
            if waiting is None:
                temporary.replace(path)
            else:
                waiting.append(path)
        except BaseException:
            temporary.unlink(missing_ok=True)
            raise


@contextmanager
def staged(owner: int) -> Iterator[list[Path]]:
    """Lists what `atomic` writes in the block, and leaves it to the process `owner` to `put_in_place`."""
    waiting: list[Path] = []
    token = _staging.set((owner, waiting))
    try:
        yield waiting
    finally:
        _staging.reset(token)


def put_in_place(path: Path) -> None:
    with _explained(path):
        _part(path, os.getpid()).replace(path)


def discard_parts(folders: Iterable[Path], owner: int) -> None:
    """What that process has written and not put in place."""
    for folder in folders:
        with suppress(OSError):
            for part in folder.glob(f".*.{owner}.part*"):
                part.unlink(missing_ok=True)


def discard_abandoned(paths: Iterable[Path]) -> None:
    """The parts of these files that a crashed or killed run has left."""
    for path in paths:
        with suppress(OSError):
            for part in path.parent.glob(f".{glob.escape(path.stem)}.[0-9]*.part{path.suffix}"):
                if time.time() - part.stat().st_mtime > _ABANDONED:
                    part.unlink()


def _part(path: Path, owner: int) -> Path:
    return path.with_name(f".{path.stem}.{owner}.part{path.suffix}")


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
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
