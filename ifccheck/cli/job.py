"""Checks one model, writes its files side by side, and puts them in place together."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ifccheck.api import result_sets
from ifccheck.cli import exits, plan, summary
from ifccheck.cli.models import Annotatable, checked, kept
from ifccheck.cli.plan import Job
from ifccheck.cli.terminal import Report
from ifccheck.core import workers
from ifccheck.core.errors import InputError, explained
from ifccheck.core.files import discard_parts, put_in_place, staged
from ifccheck.core.text import Text
from ifccheck.outputs import words
from ifccheck.outputs.calculation import Section
from ifccheck.results.files import walls_of_copies
from ifccheck.results.json_file import write_results
from ifccheck.results.tree import Results, WallResult

if TYPE_CHECKING:
    from ifccheck.core.keeper import Keeper
    from ifccheck.ifc.colour import RgbShares
    from ifccheck.ifc.delivery import Delivery
    from ifccheck.outputs.bcf.previous import Previous
    from ifccheck.outputs.bcf.replace import Replaced

_WRITING = Text("Writing {name}", "{name} schreiben")


class Done(NamedTuple):
    """Small enough to send between processes."""

    code: int
    sections: list[Section]
    errors: list[Text]
    scope: str = ""


class _Output(NamedTuple):
    path: Path
    write: Callable[[], Replaced | None]


class _Written(NamedTuple):
    """An output that waits to be put in place."""

    paths: list[Path]  # its own comes last, and replaces nothing unless the others are in place
    error: Text | None = None
    replaced: Replaced | None = None


def run(job: Job, report: Report = lambda *_: None, files: Keeper[Delivery] | None = None) -> Done:
    """`files` are the job's models, if their reading has begun."""
    try:
        with closing(files) if files else kept(job) as own:
            return _Run(job, report).done(own)
    except Exception as error:
        return Done(exits.BAD_INPUT, [], [explained(error, job.model)])
    finally:
        discard_parts(job.folders, os.getpid())


class _Run:
    def __init__(self, job: Job, report: Report) -> None:
        self._job, self._report, self._lang = job, report, job.options.lang
        self._waiting: list[_Written] = []

    def done(self, files: Keeper[Delivery]) -> Done:
        self._stage("open", 0, 1)
        previous = self._previous()
        results, texts = checked(self._job, files, self._stage)
        # The browser is ours to stop. The issues come after it, since people may be saving into them.
        self._write(self._outputs({plan.PDF: partial(self._pdf, results)}))
        annotated = []
        for index, walls in walls_of_copies(results, self._job.options.join).items():
            path = self._job.paths(plan.ANNOTATED)[index]
            annotated.append(_Output(path, partial(_annotate, texts[index], walls, results, path)))
            if plan.COLOURED in self._job.files:
                self._colour(files, index, walls)
        files.close()
        self._write([*self._others(results, previous), *annotated])
        with workers.uninterrupted():
            self._waiting = [_placed(each) for each in self._waiting]
        written = [path for each in self._waiting for path in each.paths]
        errors = [each.error for each in self._waiting if each.error]
        replaced = next((each.replaced for each in self._waiting if each.replaced), None)
        sections = summary.summary(results, self._job, written, replaced)
        return Done(exits.BAD_INPUT if errors else exits.exit_code(results), sections, errors, results.scope)

    def _colour(self, files: Keeper[Delivery], index: int, walls: Mapping[int, WallResult]) -> None:
        path = self._job.paths(plan.COLOURED)[index]
        colours = words.colour_shares(walls)
        self._writing(path.name)
        self._waiting.append(files.ask(partial(_coloured, os.getpid(), index, colours, path))())

    def _others(self, results: Results, previous: Previous | None) -> list[_Output]:
        """The slowest first."""
        return self._outputs(
            {
                plan.REPORT: partial(self._html, results),
                plan.BCF: partial(self._bcf, results, previous),
                plan.SPREADSHEET: partial(self._spreadsheet, results),
                plan.RESULTS: partial(write_results, results, self._job.folder / plan.RESULTS),
                plan.IDS: self._ids,
            }
        )

    def _writing(self, name: str) -> None:
        self._report(_WRITING(name=name).render(self._lang), len(self._waiting), len(self._job.files))

    def _stage(self, stage: str, done: int, total: int) -> None:
        self._report(words.STAGES[stage].render(self._lang), done, total)

    def _outputs(self, writers: Mapping[str, Callable[[], Replaced | None]]) -> list[_Output]:
        job = self._job
        return [_Output(job.folder / name, write) for name, write in writers.items() if name in job.files]

    def _write(self, outputs: Sequence[_Output]) -> None:
        with workers.started(partial(_written, os.getpid()), outputs, forks=len(outputs) > 1) as answers:
            for output in outputs:
                self._writing(output.path.name)
                self._waiting.append(next(answers))

    def _previous(self) -> Previous | None:
        if self._job.options.previous is None:
            return None
        from ifccheck.outputs.bcf.previous import read_previous

        return read_previous(self._job.options.previous)

    def _bcf(self, results: Results, previous: Previous | None) -> Replaced:
        from ifccheck.outputs.bcf.replace import replace_bcf

        job = self._job
        return replace_bcf(results, job.folder / plan.BCF, job.options.bcf_version, previous)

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


def _written(owner: int, output: _Output) -> _Written:
    """One file that fails does not cost the others."""
    try:
        with staged(owner) as paths:
            return _Written(paths, None, output.write())
    except Exception as error:
        return _Written([], explained(error, output.path))


def _placed(written: _Written) -> _Written:
    for count, path in enumerate(written.paths):
        try:
            put_in_place(path)
        except InputError as error:
            return _Written(written.paths[:count], error.text)
    return written


def _annotate(model: Annotatable, walls: Mapping[int, WallResult], results: Results, path: Path) -> None:
    model.text.save(result_sets(model.buildings, walls, results), path)


def _coloured(
    owner: int, index: int, colours: Mapping[int, RgbShares], path: Path, delivery: Delivery
) -> _Written:
    from ifccheck.ifc.colour import save_coloured

    return _written(owner, _Output(path, partial(save_coloured, delivery.files[index], colours, path)))
