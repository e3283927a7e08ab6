"""Settles what a run reads and writes, and refuses before the work starts."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from ifccheck.api import project_beside
from ifccheck.core.errors import InputError
from ifccheck.core.files import each_once, file_identity, stems
from ifccheck.core.text import Lang, Text

RESULTS, ANNOTATED, BCF, REPORT = "results.json", "annotated.ifc", "issues.bcf", "report.html"
COLOURED, SPREADSHEET, IDS, PDF = "coloured.ifc", "walls.xlsx", "requirements.ids", "report.pdf"


_OVERWRITES = Text(
    "{path}: is an input, and the run would write {output} over it. Choose another place with --out.",
    "{path}: ist eine Eingabe und würde mit {output} überschrieben. Mit --out ein anderes Ziel wählen.",
)
_NO_FOLDER = Text(
    "{path}: is not a folder that can be written to. Choose another with --out.",
    "{path}: ist kein beschreibbarer Ordner. Mit --out einen anderen wählen.",
)
_ONE_PREVIOUS = Text(
    "--previous holds the issues of one model. Check the models one by one, or as one with --join.",
    "--previous enthält die Themen eines Modells. Bitte die Modelle einzeln prüfen oder mit --join.",
)
_NEEDS_JOIN = Text("--as-drawn works only with --join.", "--as-drawn wirkt nur zusammen mit --join.")


@dataclass(frozen=True)
class Options:
    lang: Lang = "en"
    project: Path | None = None
    previous: Path | None = None
    bcf_version: Literal["2.1", "3.0"] = "2.1"
    extras: tuple[str, ...] = ()  # the files that are written on request
    join: bool = False
    as_drawn: bool = False
    every_wall: bool = False  # in the PDF

    @property
    def joining(self) -> tuple[str, ...]:
        """The flags that ask for it."""
        return ("--join",) * self.join + ("--as-drawn",) * self.as_drawn


@dataclass(frozen=True)
class Job:
    models: tuple[Path, ...]  # several where they are joined
    project: Path | None
    folder: Path
    options: Options

    @property
    def files(self) -> tuple[str, ...]:
        return RESULTS, ANNOTATED, BCF, REPORT, *self.options.extras

    @property
    def model(self) -> Path:
        return self.models[0]

    @property
    def folders(self) -> set[Path]:
        return {path.parent for name in self.files for path in self.paths(name)}

    def paths(self, name: str) -> list[Path]:
        """Where one of `files` goes. Of joined models, the copies go into a folder, one for each."""
        if self.options.join and name in (ANNOTATED, COLOURED):
            return [self.folder / Path(name).stem / f"{stem}.ifc" for stem in stems(self.models)]
        return [self.folder / name]


def plan(models: Sequence[Path], out: Path | None, options: Options) -> list[Job]:
    if options.as_drawn and not options.join:
        raise InputError(_NEEDS_JOIN)
    jobs = [_joined(models, out, options)] if options.join else _apart(models, out, options)
    _protect_inputs(jobs)
    for job in jobs:
        require_folder(job.folder)
    return jobs


def _joined(models: Sequence[Path], out: Path | None, options: Options) -> Job:
    folder = Path(f"{stems(models)[0]}-check") if out is None else out
    return Job(each_once(models), options.project or project_beside(*models), folder, options)


def _apart(models: Sequence[Path], out: Path | None, options: Options) -> list[Job]:
    several = len(models) > 1
    if several and options.previous:
        raise InputError(_ONE_PREVIOUS)
    distinct: dict[object, Path] = {}
    for model in models:
        # The folder counts too, since it may hold a project file.
        distinct.setdefault((file_identity(model), file_identity(model.parent)), model)
    jobs = []
    for model, name in zip(distinct.values(), stems(list(distinct.values())), strict=True):
        folder = Path(f"{name}-check") if out is None else out / name if several else out
        jobs.append(Job((model,), options.project or project_beside(model), folder, options))
    return jobs


def require_folder(folder: Path) -> None:
    nearest = next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
    if not (nearest.is_dir() and os.access(nearest, os.W_OK)):
        raise InputError(_NO_FOLDER(path=str(nearest)))


def refuse_overwriting(inputs: Iterable[Path], outputs: Iterable[Path]) -> None:
    written = {file_identity(path): path for path in outputs}
    for path in inputs:
        if output := written.get(file_identity(path)):
            raise InputError(_OVERWRITES(path=str(path), output=output.name))


def _protect_inputs(jobs: Sequence[Job]) -> None:
    outputs = [path for job in jobs for name in job.files for path in job.paths(name)]
    refuse_overwriting((path for job in jobs for path in (*job.models, job.project) if path), outputs)
    # The last round's BCF may be updated in place: all that it holds is carried over.
    if previous := jobs[0].options.previous:
        refuse_overwriting([previous], (path for path in outputs if path.name != BCF))
