"""The commands `check` and `demo`. They import little, so that the model's reading begins early."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

from ifccheck.api import PROJECT_FILE
from ifccheck.cli import exits, plan
from ifccheck.cli.models import kept
from ifccheck.core.data import data_path
from ifccheck.core.errors import InputError
from ifccheck.core.files import atomic, discard_abandoned
from ifccheck.core.text import Lang, Text

if TYPE_CHECKING:
    from ifccheck.cli.job import Done
    from ifccheck.outputs.calculation import Row, Section

_SAMPLE = "sample.ifc"

_CHECKING = Text("Checked {done} of {count} models", "{done} von {count} Modellen geprüft")
_MODELS = Text("All models", "Alle Modelle")
_OUTCOMES = {
    exits.PASSED: ("pass", Text("passes", "erfüllt")),
    exits.FAILED: ("fail", Text("fails", "nicht erfüllt")),
    exits.OPEN: ("conditional", Text("open points", "offene Punkte")),
    exits.BAD_INPUT: ("fail", Text("error", "Fehler")),
}
_EDITED = Text(
    "{path}: differs from the sample, and would be overwritten. Choose another folder with --out, "
    "or check your version:\n{command}",
    "{path}: weicht vom Beispiel ab und würde überschrieben. Mit --out einen anderen Ordner wählen "
    "oder die eigene Fassung prüfen:\n{command}",
)


def check(models: Sequence[Path], out: Path | None, options: plan.Options, exit_zero: bool) -> int:
    jobs = plan.plan(models, out, options)
    discard_abandoned(path for each in jobs for name in each.files for path in each.paths(name))
    if len(jobs) == 1:
        with kept(jobs[0]) as files:
            from ifccheck.cli import job, terminal

            with terminal.progress() as report:
                outcomes = [job.run(jobs[0], report, files)]
    else:
        outcomes = _batch(jobs, options)
    return _told(jobs, outcomes, options.lang, exit_zero)


def _told(jobs: Sequence[plan.Job], outcomes: Sequence[Done], lang: Lang, exit_zero: bool) -> int:
    from ifccheck.cli import terminal
    from ifccheck.outputs.calculation import Section

    sections = [section for done in outcomes for section in done.sections]
    if sections:
        overview = [_overview(jobs, outcomes, lang)] if len(jobs) > 1 else []
        # What is not checked in one model of a batch stays on the list.
        scope = max((done.scope for done in outcomes), key=len)
        terminal.show([*sections, *overview, Section("", [[scope]])])
    for error in dict.fromkeys(error for done in outcomes for error in done.errors):
        exits.complain(error, lang)
    code = exits.gravest(done.code for done in outcomes)
    return exits.PASSED if exit_zero and code != exits.BAD_INPUT else code


def demo(out: Path, lang: Lang) -> int:
    from ifccheck.cli.summary import command

    plan.require_folder(out)
    copies = {
        out / name: data_path(f"samples/building/{name}").read_bytes() for name in (_SAMPLE, PROJECT_FILE)
    }
    for path, content in copies.items():
        if path.exists() and path.read_bytes() != content:
            raise InputError(
                _EDITED(path=str(path), command=command("check", out / _SAMPLE, "--out", out).text)
            )
    for path, content in copies.items():
        if not path.exists():
            with atomic(path) as temporary:
                temporary.write_bytes(content)
    return check([out / _SAMPLE], out, plan.Options(lang), exit_zero=True)


def _batch(jobs: Sequence[plan.Job], options: plan.Options) -> list[Done]:
    from ifccheck.cli import terminal
    from ifccheck.cli.batch import run_all

    found: dict[int, Done] = {}
    with terminal.progress() as report, closing(run_all(jobs)) as outcomes:
        while len(found) < len(jobs):
            report(_CHECKING(done=len(found), count=len(jobs)).render(options.lang), len(found), len(jobs))
            position, done = next(outcomes)
            found[position] = done
    return [found[position] for position in sorted(found)]


def _overview(jobs: Sequence[plan.Job], outcomes: Sequence[Done], lang: Lang) -> Section:
    from ifccheck.outputs.calculation import Marked, Section

    rows: list[Row] = []
    for each, done in zip(jobs, outcomes, strict=True):
        status, text = _OUTCOMES[done.code]
        rows.append(
            (Marked(text.render(lang), status), str(each.model), str(each.folder) if done.sections else "")
        )
    return Section(_MODELS.render(lang), rows)
