"""What the terminal says about a checked model."""

from __future__ import annotations

import os
import re
import shlex
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ifccheck.cli import plan
from ifccheck.core.text import Lang, Text, joined, number
from ifccheck.outputs import words
from ifccheck.outputs.calculation import Marked, Row, Section, assumption_text
from ifccheck.outputs.report.overview import building_verdicts
from ifccheck.results.tree import Results, WallResult

if TYPE_CHECKING:
    from ifccheck.outputs.bcf.replace import Replaced

_MOST_WALLS, _MOST_PASSING, _MOST_LISTED, _LONGEST_NAME = 8, 3, 5, 60

_TITLE = Text("{model}, walls: {count}", "{model}, Wände: {count}")
_RESTS_ON = Text(
    "{title}: {count} of the passes rest on it.", "{title}: Darauf beruhen {count} der Nachweise."
)
_WORST = Text("Worst walls", "Ungünstigste Wände")
_CAUSES = Text("Why walls are conditional or unverified", "Gründe für Auflagen und fehlende Nachweise")
_BUILDING = Text("The building as a whole", "Das Gebäude als Ganzes")
_POSITIONS = Text(
    "Positions that need more than the model states", "Positionen mit Vorgaben über das Modell hinaus"
)
_ASSUMPTIONS = Text(
    "Assumptions, by the number of verdicts that rest on them", "Annahmen, nach Zahl der betroffenen Wände"
)
_WARNINGS = Text("Warnings", "Warnungen")
_BALANCE = Text("Load balance in kN", "Lastbilanz in kN")
_BALANCE_COLUMNS = (
    Text("applied", "aufgebracht"),
    Text("to the ground", "im Baugrund"),
    Text("without a path", "ohne Lastweg"),
)
_PERMANENT, _VARIABLE = Text("permanent", "ständig"), Text("variable", "veränderlich")
_CHANGES = Text("BCF topics since the last round", "BCF-Themen seit der letzten Runde")
_CARRIED_ON = Text(
    "People have worked in the earlier {name}, so it was carried on as the last round.",
    "In der vorhandenen {name} wurde gearbeitet; sie wurde als letzte Runde fortgeführt.",
)
_KEPT_AS = Text(
    "The earlier {name} differs from --previous, and was kept as {path}.",
    "Die vorhandene {name} weicht von --previous ab und wurde als {path} aufbewahrt.",
)
# Those with a colour are listed by title.
_CHANGED = {
    "closed": ("pass", Text("mended and closed", "behoben und geschlossen")),
    "new": ("fail", Text("new", "neu")),
    "reopened": ("fail", Text("reopened", "wieder geöffnet")),
    "unproven": ("conditional", Text("changed, but not shown to pass", "verändert, aber nicht nachgewiesen")),
    "still_open": ("", Text("still open", "weiterhin offen")),
    "foreign": ("", Text("of others, kept as they are", "von anderen, unverändert übernommen")),
}
_FILES = Text("Files", "Dateien")
_NEXT = Text("Next", "Nächste Schritte")
_MORE = Text("and {count} more in the report", "und {count} weitere im Bericht")
_PURPOSES = {
    plan.REPORT: Text("plans and calculations, for a browser", "Pläne und Berechnungen, für den Browser"),
    plan.BCF: Text("issues, for CAD or a viewer", "Themen, für CAD oder Viewer"),
    plan.ANNOTATED: Text("the model with the results", "das Modell mit den Ergebnissen"),
    plan.RESULTS: Text("everything, for scripts", "alles, für Skripte"),
    plan.COLOURED: Text("the model coloured by utilisation", "das Modell, nach Auslastung gefärbt"),
    plan.PDF: Text("the calculation, to hand in", "die Berechnung zum Einreichen"),
    plan.SPREADSHEET: Text("the table of walls", "die Wandliste"),
    plan.IDS: Text("the data that modellers should supply", "die Daten, die das Modell liefern soll"),
}
_STALE = Text("left from an earlier run", "von einem früheren Lauf")
_PROJECT = Text("Project file: {path}", "Projektdatei: {path}")
_OPEN = Text("Open {path} in a browser.", "{path} im Browser öffnen.")
_EXPLAIN = Text("Read a wall's calculation:", "Die Berechnung einer Wand lesen:")
_INIT = Text(
    "Replace the assumptions with facts, in a project file:", "Die Annahmen in einer Projektdatei ersetzen:"
)
_EDIT = Text(
    "Settle assumptions or try a remedy in {path}, and check again:",
    "In {path} Annahmen ersetzen oder eine Abhilfe eintragen, dann erneut prüfen:",
)


def summary(results: Results, job: plan.Job, written: Sequence[Path], bcf: Replaced | None) -> list[Section]:
    """All but the scope, which a batch says only once."""
    lang, walls = results.lang, words.worst_first(results.walls)
    title = _TITLE(model=results.model, count=len(walls))
    project = [[_PROJECT(path=str(job.project)).render(lang)]] if job.project else []
    assumptions = [(str(each.walls), assumption_text(each)) for each in results.assumptions]
    parts: list[tuple[Text, Sequence[Row], tuple[int, ...]]] = [
        (title, [*project, *_counts(walls, lang), *_bases(results)] or [["–"]], (1,)),
        (_WORST, list(_worst(walls, lang)), (1,)),
        (_CAUSES, _few(_causes(walls), lang), (0,)),
        (_POSITIONS, _few([(p.id, p.specification) for p in results.positions if p.project], lang), ()),
        (_BUILDING, list(_buildings(results)), ()),
        *(
            (joined([title]), list(_aspect(aspect, walls, lang)), (1,))
            for aspect, title in words.aspects(walls).items()
        ),
        (_ASSUMPTIONS, _few(assumptions, lang), (0,)),
        (_WARNINGS, _few([("-", warning) for warning in results.warnings], lang, 2 * _MOST_LISTED), ()),
        (_BALANCE, list(_balance(results)), (1, 2, 3)),
        (_CHANGES, list(_changes(bcf, lang)) if bcf else (), (0,)),
        (_FILES, list(_files(job, written, lang)), ()),
        (_NEXT, list(_next(walls, job, written, lang)), ()),
    ]
    return [Section(heading.render(lang), rows, numeric) for heading, rows, numeric in parts if rows]


def command(*parts: str | Path) -> Marked:
    """An ifccheck command, quoted for this system's shell."""
    quoted = _windows_quoted if os.name == "nt" else shlex.quote
    return Marked(" ".join(["ifccheck", *(quoted(str(part)) for part in parts)]), "code")


def _windows_quoted(text: str) -> str:
    if re.fullmatch(r"[\w.:\\/-]+", text):
        return text
    # PowerShell expands the $ of a GlobalId in double quotes.
    return f"'{text}'" if re.fullmatch(r"[\w$]{22}", text) else f'"{text}"'


def _few(rows: Sequence[Row], lang: Lang, most: int = _MOST_LISTED) -> list[Row]:
    if len(rows) <= most + 1:
        return list(rows)
    return [*rows[:most], ("", _MORE(count=len(rows) - most).render(lang))]


def _status(status: str, lang: Lang) -> Marked:
    return Marked(words.word(words.STATUSES, status, lang), status)


def _counts(walls: Sequence[WallResult], lang: Lang) -> list[Row]:
    counts = Counter[str](wall.status for wall in walls)
    return [(_status(key, lang), str(counts[key])) for key in words.STATUSES if key in counts]


def _bases(results: Results) -> list[Row]:
    passes = [basis for basis in results.bases if basis.passes]
    return [[_RESTS_ON(count=each.passes, title=each.title).render(results.lang)] for each in passes]


def _worst(walls: Sequence[WallResult], lang: Lang) -> Iterator[Row]:
    open_ = [wall for wall in walls if wall.status not in ("pass", "non_bearing")]
    # Twenty walls with one cause would crowd out the others.
    kinds: dict[object, WallResult] = {}
    for wall in open_:
        failure = (wall.message, wall.storey, *(remedy.text for remedy in wall.remedies[:1]))
        kinds.setdefault((wall.status, failure if wall.status == "fail" else wall.causes[:1]), wall)
    shown = list(kinds.values())[:_MOST_WALLS]
    for wall in shown or [wall for wall in walls if wall.status == "pass"][:_MOST_PASSING]:
        yield _status(wall.status, lang), words.percent(wall.utilization, lang), _place(wall)
        if wall.status != "pass":
            yield "", "", wall.message
        for remedy in wall.remedies[:1]:
            yield "", "", words.REMEDY(text=words.rated(remedy.text, remedy.utilization, lang)).render(lang)
    if len(open_) > len(shown):
        yield "", "", _MORE(count=len(open_) - len(shown)).render(lang)


def _place(wall: WallResult) -> str:
    name = words.shortened(wall.name, _LONGEST_NAME)
    return " | ".join(filter(None, (name, wall.storey, wall.guid)))


def _causes(walls: Sequence[WallResult]) -> list[Row]:
    titles = Counter(
        cause.title for wall in walls if wall.status in ("conditional", "unverified") for cause in wall.causes
    )
    return [(str(count), title) for title, count in titles.most_common()]


def _buildings(results: Results) -> Iterator[Row]:
    lang = results.lang
    for title, verdict in building_verdicts(results):
        yield _status(verdict.status, lang), words.percent(verdict.utilization, lang), title
        if verdict.status != "pass":
            yield "", "", verdict.message


def _aspect(aspect: str, walls: Sequence[WallResult], lang: Lang) -> Iterator[Row]:
    """Each verdict with its number of walls, and the first wall that needs attention."""
    rated = [(wall, wall.verdicts[aspect]) for wall in walls if aspect in wall.verdicts]
    for status in words.STATUSES:
        stages = [(wall, verdict) for wall, verdict in rated if verdict.status == status]
        if stages:
            yield _status(status, lang), str(len(stages))
        for wall, stage in stages[: {"fail": _MOST_LISTED, "pass": 0}.get(status, 1)]:
            yield "", "", f"{_place(wall)}: {stage.message}"


def _balance(results: Results) -> Iterator[Row]:
    lang, balance = results.lang, results.load_balance
    if not balance.g.applied:
        return
    yield "", *(column.render(lang) for column in _BALANCE_COLUMNS)
    for label, part in ((_PERMANENT, balance.g), (_VARIABLE, balance.q)):
        applied, to_ground, lost = (
            number(x, lang, ".1f") for x in (part.applied, part.to_ground, part.unrouted)
        )
        yield (
            label.render(lang),
            applied,
            to_ground,
            Marked(lost, "unverified" if part.unrouted >= 0.05 else ""),
        )


def _changes(bcf: Replaced, lang: Lang) -> Iterator[Row]:
    if bcf.changes is None:
        return
    if bcf.carried_on:
        yield [_CARRIED_ON(name=plan.BCF).render(lang)]
    if bcf.kept_as:
        yield [_KEPT_AS(name=plan.BCF, path=str(bcf.kept_as)).render(lang)]
    for key, (status, label) in _CHANGED.items():
        titles = getattr(bcf.changes, key)
        if titles or key in ("closed", "new"):
            yield str(len(titles)), Marked(label.render(lang), status)
        if status:
            yield from (("", f"  {title}") for title in titles[:_MOST_LISTED])
            yield from [("", "  …")] * (len(titles) > _MOST_LISTED)


def _files(job: plan.Job, written: Sequence[Path], lang: Lang) -> Iterator[Row]:
    for name, purpose in _PURPOSES.items():
        # What a run with or without --join, or with other files, has left.
        others = [job.folder / name, *sorted((job.folder / Path(name).stem).glob("*.ifc"))]
        for path in dict.fromkeys([*job.paths(name), *others]):
            if path in written:
                yield Marked(str(path), "code"), purpose.render(lang)
            elif os.path.isfile(path):  # noqa: PTH113, since this one never raises
                yield Marked(str(path), "code"), Marked(_STALE.render(lang), "conditional")


def _next(walls: Sequence[WallResult], job: plan.Job, written: Sequence[Path], lang: Lang) -> Iterator[Row]:
    german = ("--lang", "de") if lang == "de" else ()
    if job.folder / plan.REPORT in written:
        yield "-", _OPEN(path=str(job.folder / plan.REPORT)).render(lang)
    if not walls:
        return
    if job.folder / plan.RESULTS in written:
        yield "-", _EXPLAIN.render(lang)
        yield "", command("explain", job.folder, words.handle(walls[0], walls))
    if job.project is None:
        yield "-", _INIT.render(lang)
        yield "", command("init", *job.models, *job.options.joining, *german)
    else:
        named = ("--project", job.project) if job.options.project else ()
        # Without it, a file that nobody has worked in would start anew.
        previous = ("--previous", job.folder / plan.BCF) if job.options.previous else ()
        yield "-", _EDIT(path=str(job.project)).render(lang)
        yield (
            "",
            command(
                "check", *job.models, *job.options.joining, *named, "--out", job.folder, *previous, *german
            ),
        )
