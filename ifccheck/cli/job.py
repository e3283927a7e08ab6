"""Checks one model and writes its files."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ifccheck.api import open_path, result_sets
from ifccheck.cli import exits, plan, summary
from ifccheck.cli.plan import Job
from ifccheck.cli.terminal import Report
from ifccheck.core.text import Text
from ifccheck.outputs import words
from ifccheck.outputs.calculation import Section
from ifccheck.results.files import walls_by_file
from ifccheck.results.json_file import write_results
from ifccheck.results.tree import Results, WallResult

if TYPE_CHECKING:
    from ifccheck.ifc.source import Opened
    from ifccheck.outputs.bcf.previous import Previous
    from ifccheck.outputs.bcf.replace import Replaced

_STAGES = {
    "open": Text("Opening the model", "Modell öffnen"),
    "geometry": Text("Reading the geometry", "Geometrie lesen"),
    "structure": Text("Finding the structure", "Tragwerk erkennen"),
    "loads": Text("Taking the loads down", "Lasten abtragen"),
    "checks": Text("Checking the walls", "Wände nachweisen"),
}
_WRITING = Text("Writing {name}", "{name} schreiben")


class Done(NamedTuple):
    """Small enough to send between processes."""

    code: int
    sections: list[Section]
    errors: list[Text]
    scope: str = ""


def run(job: Job, report: Report = lambda *_: None) -> Done:
    try:
        return _Run(job, report).done()
    except Exception as error:
        return Done(exits.BAD_INPUT, [], [exits.explained(error, job.model)])


class _Run:
    def __init__(self, job: Job, report: Report) -> None:
        self._job, self._report, self._lang = job, report, job.options.lang
        self._written: list[Path] = []
        self._errors: list[Text] = []
        self._replaced: Replaced | None = None

    def done(self) -> Done:
        self._stage("open", 0, 1)
        previous = self._previous()
        results = self._check()
        self._write(plan.BCF, lambda: self._bcf(results, previous))
        self._write(plan.REPORT, lambda: self._html(results))
        self._write(plan.SPREADSHEET, lambda: self._spreadsheet(results))
        self._write(plan.IDS, self._ids)
        self._write(plan.PDF, lambda: self._pdf(results))
        sections = summary.summary(results, self._job, self._written, self._replaced)
        return Done(
            exits.BAD_INPUT if self._errors else exits.exit_code(results),
            sections,
            self._errors,
            results.scope,
        )

    def _check(self) -> Results:
        """Also writes the files that need the model, whose memory is then free for the others."""
        from ifccheck.run.families import load_project

        job = self._job
        project, files = load_project(job.project), [open_path(model) for model in job.models]

        from ifccheck import pipeline

        results = pipeline.run(files, project, self._lang, self._stage, as_drawn=job.options.as_drawn)
        self._write(plan.RESULTS, lambda: write_results(results, job.folder / plan.RESULTS))
        for index, (opened, walls) in enumerate(zip(files, walls_by_file(results).values(), strict=True)):
            if walls or not job.options.join:
                for name, write in (
                    (plan.ANNOTATED, partial(_annotated, results)),
                    (plan.COLOURED, _coloured),
                ):
                    self._write(name, partial(write, opened, walls, job.paths(name)[index]), index)
        return results

    def _stage(self, stage: str, done: int, total: int) -> None:
        self._report(_STAGES[stage].render(self._lang), done, total)

    def _write(self, name: str, write: Callable[[], None], index: int = 0) -> None:
        """One file that is locked does not cost the others."""
        if name not in self._job.files:
            return
        path = self._job.paths(name)[index]
        self._report(
            _WRITING(name=path.name).render(self._lang), self._job.files.index(name), len(self._job.files)
        )
        try:
            write()
            self._written.append(path)
        except Exception as error:
            self._errors.append(exits.explained(error, path))

    def _previous(self) -> Previous | None:
        if self._job.options.previous is None:
            return None
        from ifccheck.outputs.bcf.previous import read_previous

        return read_previous(self._job.options.previous)

    def _bcf(self, results: Results, previous: Previous | None) -> None:
        from ifccheck.outputs.bcf.replace import replace_bcf

        job = self._job
        self._replaced = replace_bcf(results, job.folder / plan.BCF, job.options.bcf_version, previous)

    def _html(self, results: Results) -> None:
        from ifccheck.outputs.report.write import write_report

        write_report(results, self._job.folder / plan.REPORT)

    def _pdf(self, results: Results) -> None:
        from ifccheck.outputs.report.pdf import write_pdf

        write_pdf(results, self._job.folder / plan.PDF, self._job.options.every_wall)

    def _spreadsheet(self, results: Results) -> None:
        from ifccheck.outputs.spreadsheet import write_spreadsheet

        write_spreadsheet(results, self._job.folder / plan.SPREADSHEET)

    def _ids(self) -> None:
        from ifccheck.outputs.ids import write_ids

        write_ids(self._job.folder / plan.IDS, self._lang)


def _annotated(results: Results, opened: Opened, walls: Sequence[WallResult], path: Path) -> None:
    from ifccheck.ifc.annotate import save_annotated

    save_annotated(opened, result_sets(opened.file, {wall.entity: wall for wall in walls}, results), path)


def _coloured(opened: Opened, walls: Sequence[WallResult], path: Path) -> None:
    from ifccheck.ifc.colour import save_coloured

    colours = {wall.entity: words.colour(wall) for wall in walls}
    save_coloured(
        opened, {number: (r / 255, g / 255, b / 255) for number, (r, g, b) in colours.items()}, path
    )
