"""Settles what a run reads and writes, and refuses before the work starts."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Literal

from ifccheck.api import project_beside
from ifccheck.core.errors import InputError
from ifccheck.core.text import Lang, Text

RESULTS, ANNOTATED, BCF, REPORT = "results.json", "annotated.ifc", "issues.bcf", "report.html"
COLOURED, SPREADSHEET, IDS = "coloured.ifc", "walls.xlsx", "requirements.ids"

_OVERWRITES = Text(
    "{path}: is an input, and the run would write {output} over it. Choose another place with --out.",
    "{path}: ist eine Eingabe und würde mit {output} überschrieben. Mit --out ein anderes Ziel wählen.",
)
_NO_FOLDER = Text(
    "{path}: is not a folder that can be written to. Choose another with --out.",
    "{path}: ist kein beschreibbarer Ordner. Mit --out einen anderen wählen.",
)
_ONE_PREVIOUS = Text(
    "--previous holds the issues of one model. Check the models one by one.",
    "--previous enthält die Themen eines Modells. Bitte die Modelle einzeln prüfen.",
)


@dataclass(frozen=True)
class Options:
    lang: Lang = "en"
    project: Path | None = None
    previous: Path | None = None
    bcf_version: Literal["2.1", "3.0"] = "2.1"
    extras: tuple[str, ...] = ()  # the files that are written on request


@dataclass(frozen=True)
class Job:
    model: Path
    project: Path | None
    folder: Path
    options: Options

    @property
    def files(self) -> tuple[str, ...]:
        return RESULTS, ANNOTATED, BCF, REPORT, *self.options.extras


def plan(models: Sequence[Path], out: Path | None, options: Options) -> list[Job]:
    several = len(models) > 1
    if several and options.previous:
        raise InputError(_ONE_PREVIOUS)
    distinct: dict[object, Path] = {}
    for model in models:
        # The folder counts too, since it may hold a project file.
        distinct.setdefault((_identity(model), _identity(model.parent)), model)
    jobs = []
    for model, name in zip(distinct.values(), _names(distinct.values()), strict=True):
        folder = Path(f"{name}-check") if out is None else out / name if several else out
        jobs.append(Job(model, options.project or project_beside(model), folder, options))
    _protect_inputs(jobs)
    for job in jobs:
        require_folder(job.folder)
    return jobs


def require_folder(folder: Path) -> None:
    nearest = next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
    if not (nearest.is_dir() and os.access(nearest, os.W_OK)):
        raise InputError(_NO_FOLDER(path=str(nearest)))


def refuse_overwriting(inputs: Iterable[Path], outputs: Iterable[Path]) -> None:
    written = {_identity(path): path for path in outputs}
    for path in inputs:
        if output := written.get(_identity(path)):
            raise InputError(_OVERWRITES(path=str(path), output=output.name))


def _protect_inputs(jobs: Sequence[Job]) -> None:
    outputs = [job.folder / name for job in jobs for name in job.files]
    refuse_overwriting((path for job in jobs for path in (job.model, job.project) if path), outputs)
    # The last round's BCF may be updated in place: all that it holds is carried over.
    if previous := jobs[0].options.previous:
        refuse_overwriting([previous], (path for path in outputs if path.name != BCF))


def _names(models: Iterable[Path]) -> list[str]:
    """A folder name for each model, distinct also where letter case is ignored."""
    stems = [model.stem.rstrip(". ") or "model" for model in models]
    reserved, used, names = {stem.casefold() for stem in stems}, set[str](), []
    for name in stems:
        if name.casefold() in used:
            name = next(new for n in count(2) if (new := f"{name}-{n}").casefold() not in reserved | used)
        used.add(name.casefold())
        names.append(name)
    return names


def _identity(path: Path) -> object:
    """Equal for all names of one file: links, other letter case, `..`."""
    real = os.path.realpath(path)
    try:
        status = Path(real).stat()
    except OSError:
        return os.path.normcase(real)
    # Some network drives number no files.
    return (status.st_dev, status.st_ino) if status.st_ino else os.path.normcase(real)
