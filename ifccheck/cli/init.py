"""The command `init`."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path

from ifccheck.api import PROJECT_FILE, open_path, project_beside
from ifccheck.cli import exits, plan, terminal
from ifccheck.cli.summary import command
from ifccheck.core.errors import InputError
from ifccheck.core.files import atomic, each_once
from ifccheck.core.text import Lang, Text
from ifccheck.outputs.calculation import Row, Section

_EXISTS = Text(
    "{path}: exists already. Name another file with --out, or replace it with --force.",
    "{path}: gibt es schon. Mit --out eine andere Datei angeben oder mit --force ersetzen.",
)
_READING = Text("Reading the model", "Modell lesen")
_WRITTEN = Text("Wrote {path}", "{path} geschrieben")
_FILL_IN = Text(
    "It lists what was assumed. Fill in what you know, and check the model:",
    "Die Datei nennt, was angenommen wurde. Bekanntes eintragen, dann das Modell prüfen:",
)


def init(models: Sequence[Path], out: Path | None, force: bool, lang: Lang, as_drawn: bool = False) -> int:
    models = each_once(models)
    beside = (project_beside(*models) if out is None else None) or models[0].parent / PROJECT_FILE
    path = beside if out is None else out / PROJECT_FILE if out.is_dir() else out
    plan.refuse_overwriting(models, [path])
    plan.require_folder(path.parent)
    if os.path.lexists(path) and not force:
        raise InputError(_EXISTS(path=str(path)))

    with terminal.progress() as report:
        report(_READING.render(lang), 0, 1)
        from ifccheck.pipeline import read, starter

        text = starter(read([open_path(model) for model in models], as_drawn=as_drawn), lang)
    with atomic(path) as temporary:
        temporary.write_text(text, encoding="utf-8")
    options = (*(() if path == beside else ("--project", path)), *(("--lang", "de") if lang == "de" else ()))
    joining = plan.Options(join=len(models) > 1, as_drawn=as_drawn and len(models) > 1).joining
    rows: list[Row] = [[_FILL_IN.render(lang)], [command("check", *models, *joining, *options)]]
    terminal.show([Section(_WRITTEN(path=str(path)).render(lang), rows)])
    return exits.PASSED
