"""What the server asks of its worker. Equal orders have equal results."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from ifccheck.core.text import Lang
from ifccheck.workbench.project_file import Snapshot

Stamps = tuple[tuple[int, int, int] | None, ...]


class Sources(NamedTuple):
    models: tuple[Path, ...]
    stamps: Stamps
    as_drawn: bool = False


class Order(NamedTuple):
    sources: Sources
    project: Snapshot
    catalogues: Stamps
    lang: Lang


def stamps(paths: Iterable[Path]) -> Stamps:
    """They change when a file is written or replaced."""
    return tuple(map(_stamp, paths))


def _stamp(path: Path) -> tuple[int, int, int] | None:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size
