"""One wall's calculation as sections of plain text, in the order in which an engineer checks it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from ifccheck.core.text import Lang, Text, number
from ifccheck.outputs import notation, words
from ifccheck.results import tree


class Marked(NamedTuple):
    """Text in the colour of a status."""

    text: str
    status: str


Row = Sequence[str | Marked]


class Section(NamedTuple):
    """Rows of several cells form a table. A row of one cell is a paragraph, and stands outside it."""

    heading: str
    rows: Sequence[Row]
    numeric: tuple[int, ...] = ()  # the columns that are set flush right


STATEMENTS = Text(
    "To state the conditions, add these lines to the project file. A table that it has already gets only "
    "the keys",
    "Diese Zeilen in der Projektdatei legen die Auflagen fest. Eine schon vorhandene Tabelle erhält nur die "
    "Schlüssel",
)
_HEADINGS = {
    "inputs": Text("Inputs", "Eingangswerte"),
    "loads": Text("Characteristic loads on the whole wall", "Charakteristische Lasten auf die ganze Wand"),
    "limits": Text("Limits", "Anwendungsgrenzen und Konstruktionsregeln"),
    "steps": Text("Further calculation", "Weitere Berechnung"),
    "piers": Text("Piers, with the load at their top", "Pfeiler, mit der Last am Wandkopf"),
    "values": Text("Results", "Ergebnisse"),
    "checks": Text("Summary of the checks", "Übersicht der Nachweise"),
    "notes": Text("Notes", "Hinweise"),
    "unconfirmed": Text(
        "Rules not confirmed against the standard's text", "Regeln, die nicht am Normtext bestätigt sind"
    ),
    "assumptions": Text("Assumptions", "Annahmen"),
    "remedies": Text(
        "Remedies, with their lines for the project file", "Abhilfe, mit Zeilen für die Projektdatei"
    ),
    "statements": STATEMENTS,
    "verdict": Text("Verdict", "Ergebnis"),
}
_STOREY, _MATERIAL, _STANDARD = (
    Text("Storey", "Geschoss"),
    Text("Material", "Baustoff"),
    Text("Standard", "Norm"),
)
_TOP, _FOOT = Text("At the top", "Am Wandkopf"), Text("At the foot", "Am Wandfuß")
_FROM = Text("  from {kind} {name}", "  aus {kind} {name}")
_IN_FILE = Text("given", "Vorgabe")
_KEPT, _NOT_KEPT = Text("met", "eingehalten"), Text("not met", "nicht eingehalten")
_HOLDS, _FAILS = Text("holds", "Nachweis erbracht"), Text("does not hold", "Nachweis nicht erbracht")
_COMBINATION = Text("Combination: {combination}", "Kombination: {combination}")
_PIER = Text("Pier: {pier}", "Pfeiler: {pier}")
_OF_PIER = Text("Inputs, for the governing pier {pier}", "Eingangswerte, für den maßgebenden Pfeiler {pier}")
_AS_ABOVE = Text("As under “{title}”: {values}", "Wie unter „{title}“: {values}")
_UNCONFIRMED = Text("{clause}, unconfirmed", "{clause}, unbestätigt")
_RATED = Text("{status}, utilisation {utilization}", "{status}, Auslastung {utilization}")


def calculation(wall: tree.WallResult, results: tree.Results) -> list[Section]:
    lang = results.lang
    facts = {
        "GlobalId": wall.guid,
        words.FILE.render(lang): wall.file if len(results.files) > 1 else "",
        _STOREY.render(lang): wall.storey,
        _MATERIAL.render(lang): wall.material,
        "Position": wall.position,
    }
    # In a calc file, "project" is that file.
    sources = words.SOURCES if results.ifc_schema else {**words.SOURCES, "project": _IN_FILE}
    printer = _Printer(results, sources)
    sections = [*printer.verdict(wall, wall.name or wall.guid, facts)]
    for verdict in wall.verdicts.values():
        sections += printer.verdict(verdict, f"{verdict.title}: {wall.name or wall.guid}", {})
    return _closed(sections, results)


def building_calculation(building: tree.Building, results: tree.Results) -> list[Section]:
    printer = _Printer(results, words.SOURCES)
    sections = [
        section
        for verdict in building.verdicts.values()
        for section in printer.verdict(verdict, words.named(verdict.title, building.name), {})
    ]
    return _closed(sections, results)


def _closed(sections: Iterable[Section], results: tree.Results) -> list[Section]:
    return [*(section for section in sections if section.rows), Section("", [[results.scope]])]


def assumption_text(assumption: tree.AssumptionResult) -> str:
    return f"{assumption.text} [{assumption.key}]" if assumption.key else assumption.text


def _project_lines(toml: str) -> list[Row]:
    return [[Marked(f"      {line}", "code")] for line in toml.strip().split("\n")]


class _Printer:
    def __init__(self, results: tree.Results, sources: Mapping[str, Text]) -> None:
        self._lang: Lang = results.lang
        self._sources = sources
        self._assumptions = {assumption.id: assumption for assumption in results.assumptions}

    def verdict(self, verdict: tree.Verdict, title: str, facts: Mapping[str, str]) -> Iterator[Section]:
        lang, status = self._lang, self._status(verdict)
        wall = verdict if isinstance(verdict, tree.WallResult) else tree.WallResult(status=verdict.status)
        facts = {**facts, _STANDARD.render(lang): verdict.standard}
        head: list[Row] = [(name, value) for name, value in facts.items() if value]
        yield Section(title, [*head, (_HEADINGS["verdict"].render(lang), status)])
        pier = next((check.pier for check in verdict.checks if check.id == verdict.governing), "")
        heading = _OF_PIER(pier=pier) if pier else _HEADINGS["inputs"]
        yield Section(heading.render(lang), [self._input(*item) for item in verdict.inputs.items()])
        yield self._section("loads", self._loads(wall), (1, 2))
        yield self._section("limits", map(self._limit, verdict.limits))
        yield from map(self._table, verdict.tables)
        yield from map(self._part, notation.parts(verdict))
        yield self._section("piers", self._piers(wall.piers) if len(wall.piers) > 1 else (), (1, 2, 3, 4))
        yield self._section("values", [self._input(*item)[:2] for item in verdict.values.items()])
        yield self._section(
            "checks", [(check.title, *self._comparison(check)) for check in verdict.checks], (2,)
        )
        yield self._list("notes", (note for note in verdict.notes if note not in verdict.message))
        yield self._list("unconfirmed", verdict.unconfirmed)
        known = self._assumptions
        yield self._list(
            "assumptions", (assumption_text(known[a]) for a in verdict.assumptions if a in known)
        )
        yield self._section("verdict", [[status], [verdict.message]])
        yield self._section("remedies", self._remedies(wall.remedies))
        yield self._section("statements", self._statements(verdict.statements))

    def _section(self, key: str, rows: Iterable[Row], numeric: tuple[int, ...] = ()) -> Section:
        return Section(_HEADINGS[key].render(self._lang), list(rows), numeric)

    def _list(self, key: str, items: Iterable[str]) -> Section:
        return self._section(key, (("-", item) for item in items))

    def _status(self, verdict: tree.Verdict) -> Marked:
        lang = self._lang
        text = words.word(words.STATUSES, verdict.status, lang)
        if verdict.utilization is not None:
            text = _RATED(status=text, utilization=words.percent(verdict.utilization, lang)).render(lang)
        return Marked(text, verdict.status)

    def _input(self, key: str, value: tree.Value) -> Row:
        source = words.word(self._sources, value.source, self._lang)
        marked = Marked(source, "conditional") if value.source == "assumed" else source
        return value.label or key, words.value_text(value, self._lang), marked

    def _forces(self, g: float, q: float, unit: str) -> tuple[str, str]:
        return f"{number(g, self._lang, '.1f')} {unit}", f"{number(q, self._lang, '.1f')} {unit}"

    def _loads(self, wall: tree.WallResult) -> Iterator[Row]:
        lang, top, foot = self._lang, wall.loads.top, wall.loads.foot
        if not any((top.g, top.q, foot.g, foot.q)):
            return
        yield "", "G_k", "Q_k"
        yield _TOP.render(lang), *self._forces(top.g, top.q, "kN")
        for origin in wall.origins:
            label = _FROM(kind=words.word(words.ORIGINS, origin.kind, lang), name=origin.name)
            yield label.render(lang), *self._forces(origin.g, origin.q, "kN"), origin.guid
        yield _FOOT.render(lang), *self._forces(foot.g, foot.q, "kN")

    def _table(self, table: tree.TableResult) -> Section:
        rows = [
            [words.value_text(tree.Value(cell, "", "model"), self._lang) for cell in row]
            for row in table.rows
        ]
        numeric = (
            place for row in table.rows[:1] for place, cell in enumerate(row) if isinstance(cell, float)
        )
        return Section(table.title, [table.headings, *rows], tuple(numeric))

    def _limit(self, limit: tree.LimitResult) -> Row:
        value, bound = notation.compared(limit.value, limit.limit, limit.unit, self._lang)
        kept = (
            Marked(_KEPT.render(self._lang), "pass")
            if limit.holds
            else Marked(_NOT_KEPT.render(self._lang), "conditional")
        )
        return limit.title, f"{value} {notation.relation(limit.relation)} {bound}", kept, f"[{limit.clause}]"

    def _part(self, part: notation.Fragment) -> Section:
        lang, check = self._lang, part.check
        steps = [[self._step(step)] for step in part.steps]
        if check is None:
            return self._section("steps", steps)
        lead = [
            *([_COMBINATION(combination=check.combination)] if check.combination else []),
            *([_PIER(pier=check.pier)] if check.pier else []),
        ]
        if part.shared_with:
            terms = (notation.step_terms(step, lang) for step in part.shared)
            values = "; ".join(f"{term[0]} = {term[-1]}" for term in terms)
            lead.append(_AS_ABOVE(title=part.shared_with.title, values=values))
        rows: list[Row] = [*([text.render(lang)] for text in lead), *steps, self._comparison(check)]
        return Section(f"{check.title} ({check.id})", rows)

    def _step(self, step: tree.StepResult) -> str:
        clause = _UNCONFIRMED(clause=step.clause).render(self._lang) if step.unconfirmed else step.clause
        return f"{notation.step_line(step, self._lang)}  [{clause}]"

    def _comparison(self, check: tree.CheckResult) -> Row:
        lang = self._lang
        demand, capacity = notation.compared(check.demand, check.capacity, check.unit, lang)
        relation = "≤" if check.demand <= check.capacity else ">"
        verdict = Marked(_HOLDS.render(lang), "pass") if check.passed else Marked(_FAILS.render(lang), "fail")
        return f"{demand} {relation} {capacity}", words.percent(check.utilization, lang), verdict

    def _piers(self, piers: Sequence[tree.PierResult]) -> Iterator[Row]:
        yield "", "l", "g_k", "q_k"
        for pier in piers:
            length = f"{number(pier.end - pier.start, self._lang, '.2f')} m"
            loads = self._forces(pier.g, pier.q, "kN/m")
            yield pier.label, length, *loads, words.percent(pier.utilization, self._lang)

    def _statements(self, statements: Sequence[tree.StatementResult]) -> Iterator[Row]:
        for each in statements:
            yield "-", each.text
            yield from _project_lines(each.project)

    def _remedies(self, remedies: Sequence[tree.Remedy]) -> Iterator[Row]:
        for position, remedy in enumerate(remedies, start=1):
            yield f"{position}.", words.rated(remedy.text, remedy.utilization, self._lang)
            yield from _project_lines(remedy.project)
