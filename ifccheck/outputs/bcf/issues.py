"""Which topics the results call for, and what each says."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from ifccheck.core.text import Lang, Text
from ifccheck.outputs.bcf.identity import Kind, derive, numbered, of_aspect
from ifccheck.outputs.calculation import STATEMENTS
from ifccheck.outputs.notation import compared
from ifccheck.outputs.words import (
    FILE,
    REMEDY,
    SOURCES,
    STATUSES,
    aspects,
    named,
    percent,
    rated,
    shortened,
    value_text,
    word,
    worst_first,
)
from ifccheck.results.tree import Building, Cause, Remedy, Results, Verdict, WallResult

_LONGEST_NAME = 80  # in a title
_MOST_GOVERNING = 5  # walls in the topic of a building
_INPUTS = ("thickness", "clear_height", "span", "bearing_depth", "f_k", "f_ck")
_NO_CAUSE = Cause("unknown", "")

_FAILS = Text("Check not satisfied", "Nachweis nicht erbracht")
_ASPECT_FAILS = Text("{title} check not satisfied", "Nachweis {title} nicht erbracht")
_POSITION = Text("Position {id}: {text}")
_WALL = Text("Wall: {name}", "Wand: {name}")
_MATERIAL = Text("Material: {name}", "Baustoff: {name}")
_NO_RESISTANCE = Text("no resistance", "keine Tragfähigkeit")
_EXCEEDED = Text("Checks that fail ({standard}):", "Nicht erfüllte Nachweise ({standard}):")
_USED = Text("Calculated with:", "Gerechnet mit:")
_REMEDIES = Text(
    "Remedies, each checked on its own. To try one, append its lines to the project file:",
    "Abhilfen, jede für sich nachgewiesen. Zum Ausprobieren ihre Zeilen an die Projektdatei anhängen:",
)
_NO_REMEDY = Text(
    "No simple remedy was found. Ask the structural engineer.",
    "Keine einfache Abhilfe gefunden. Bitte mit der Tragwerksplanung klären.",
)
_GOVERNING = Text("Governing walls:", "Maßgebende Wände:")
_MORE = Text("and {count} more: see report.html", "und {count} weitere: siehe report.html")
_ONE, _MANY = Text("1 wall", "1 Wand"), Text("{count} walls", "{count} Wände")
_MEANING = {
    "fail": Text(
        "These walls all fail for the same reason.", "Diese Wände scheitern alle aus demselben Grund."
    ),
    "conditional": Text(
        "These walls hold only if the stated requirement is met. Settle it in the model or the project file; "
        "report.html has the project-file lines for each remedy.",
        "Diese Wände sind nur nachgewiesen, wenn die genannte Auflage erfüllt ist. Bitte im Modell oder in "
        "der Projektdatei festlegen; report.html enthält zu jeder Abhilfe die Zeilen für die Projektdatei.",
    ),
    "unverified": Text(
        "These walls have no verdict. Supply what is missing, or have them checked separately.",
        "Für diese Wände liegt kein Nachweis vor. Bitte das Fehlende ergänzen oder sie gesondert nachweisen.",
    ),
}


@dataclass(frozen=True)
class Issue:
    kind: Kind
    key: str  # the GlobalId, or the id of the cause or aspect
    guid: str
    status: str
    walls: Sequence[WallResult]
    heading: str  # the wall's name, or the cause
    summary: str
    description: str

    @property
    def title(self) -> str:
        storey = _short(self.walls[0].storey) if self.kind in ("wall", "aspect") else ""
        return f"{self.heading}{storey and f' ({storey})'}: {self.summary}"


def issues_of(results: Results) -> list[Issue]:
    """Worst first. A conditional wall is in one topic for each of its requirements."""
    numbers = {id(wall): number for wall, number in numbered(results.walls)}
    walls = worst_first(results.walls)
    failing = [wall for wall in walls if wall.status == "fail" and not _fails_in_common(wall)]
    found = [_failure(None, wall, numbers[id(wall)], results) for wall in failing]
    # What a verdict on the building says of single walls is in the building's topic.
    of_buildings = aspects(results.buildings)
    found += [
        _failure(aspect, wall, numbers[id(wall)], results)
        for wall in walls
        for aspect, verdict in wall.verdicts.items()
        if verdict.status == "fail" and aspect not in of_buildings
    ]
    found += [
        _building(key, building, aspect, results)
        for key, building, aspect in building_subjects(results)
        if _is_open(building.verdicts[aspect])
    ]
    groups: dict[str, tuple[Cause, list[WallResult]]] = {}
    for wall in walls:
        if wall.status in ("conditional", "unverified") or _fails_in_common(wall):
            for cause in wall.causes[: None if wall.status == "conditional" else 1] or [_NO_CAUSE]:
                groups.setdefault(cause.id, (cause, []))[1].append(wall)
    return [*found, *(_group(cause, members, results) for cause, members in groups.values())]


def _is_open(verdict: Verdict) -> bool:
    if verdict.status == "conditional" and verdict.causes:
        return not all(cause.accepted for cause in verdict.causes)
    return verdict.status != "pass"


def _fails_in_common(wall: WallResult) -> bool:
    return wall.status == "fail" and bool(wall.causes) and wall.causes[0].common


def building_subjects(results: Results) -> Iterator[tuple[str, Building, str]]:
    """Each verdict on a building: the key of its topic, the building and the aspect."""
    several = len(results.buildings) > 1
    for number, building in enumerate(results.buildings):
        for aspect in building.verdicts:
            yield f"{aspect}/{building.guid or number}" if several else aspect, building, aspect


def _building(key: str, building: Building, aspect: str, results: Results) -> Issue:
    lang, verdict = results.lang, building.verdicts[aspect]
    rated_walls = [
        (wall, wall.verdicts[aspect])
        for wall in results.walls
        if aspect in wall.verdicts and wall.building in ("", building.guid)
    ]
    open_ = [(wall, own) for wall, own in rated_walls if own.status != "pass"]
    open_.sort(key=lambda pair: -_severity(pair[1]))
    shown, more = open_[:_MOST_GOVERNING], len(open_) - _MOST_GOVERNING
    listed = [_governing(wall, own, lang) for wall, own in shown]
    listed += [_MORE(count=more).render(lang)] * (more > 0)
    stated = [f"{each.text}:\n{each.project.strip()}" for each in verdict.statements]
    paragraphs = [
        [verdict.message],
        _headed(_EXCEEDED(standard=verdict.standard), _exceeded(verdict, lang), lang),
        _headed(_GOVERNING, listed, lang),
        [f"{STATEMENTS.render(lang)}.", *stated] if stated else [],
        verdict.notes,
        [results.scope],
    ]
    walls = [wall for wall, _ in shown or rated_walls] or list(results.walls)
    guid, heading = derive("building", key, results.project_guid), named(verdict.title, _short(building.name))
    summary = word(STATUSES, verdict.status, lang)
    return Issue("building", key, guid, verdict.status, walls, heading, summary, _text(paragraphs))


def _severity(verdict: Verdict) -> float:
    """An unverified wall has no utilisation, and has what it exceeds as its limits."""
    exceeded = (
        limit.value / limit.limit if limit.limit > 0 else math.inf
        for limit in verdict.limits
        if not limit.holds
    )
    return round(max((*exceeded, *(check.utilization or 0.0 for check in verdict.checks)), default=0.0), 6)


def _governing(wall: WallResult, own: Verdict, lang: Lang) -> str:
    """Without a message that only points back to the building."""
    name = rated(_listed(wall), own.utilization, lang)
    return name if own.causes and own.causes[0].common else f"{name}: {own.message}"


def _failure(aspect: str | None, wall: WallResult, number: int, results: Results) -> Issue:
    """Of the wall's strength, or of another aspect."""
    lang, verdict = results.lang, wall.verdicts[aspect] if aspect else wall
    summary = (_ASPECT_FAILS(title=verdict.title) if aspect else _FAILS).render(lang)
    if verdict.utilization is not None and verdict.utilization > 1:
        summary += f", {percent(verdict.utilization, lang)}"
    name = _WALL(name=_listed(wall)).render(lang)
    file = f"{FILE.render(lang)}: {wall.file}" if len(results.files) > 1 else ""
    paragraphs = [
        [name, file, _MATERIAL(name=wall.material).render(lang) if wall.material else ""],
        [verdict.message],
        _headed(_EXCEEDED(standard=verdict.standard), _exceeded(verdict, lang), lang),
        _headed(_USED, _inputs(verdict, lang), lang),
        *([verdict.notes] if aspect else _remedies(wall.remedies, lang)),
        [results.scope],
    ]
    kind: Kind = "aspect" if aspect else "wall"
    guid = of_aspect(aspect, wall.guid, number) if aspect else derive("wall", wall.guid, number=number)
    heading = _short(wall.name) or _short(wall.guid) or f"#{wall.entity}"
    return Issue(kind, wall.guid, guid, "fail", [wall], heading, summary, _text(paragraphs))


def _exceeded(verdict: Verdict, lang: Lang) -> Iterator[str]:
    for check in verdict.checks:
        if not check.passed:
            forces = " > ".join(compared(check.demand, check.capacity, check.unit, lang))
            outcome = (
                rated(forces, check.utilization, lang) if check.capacity > 0 else _NO_RESISTANCE.render(lang)
            )
            yield f"{check.title or check.id}: {outcome}"


def _inputs(verdict: Verdict, lang: Lang) -> Iterator[str]:
    for key in _INPUTS:
        if value := verdict.inputs.get(key):
            yield f"{value.label or key}: {value_text(value, lang)} ({word(SOURCES, value.source, lang)})"


def _remedies(remedies: Sequence[Remedy], lang: Lang) -> Iterator[list[str]]:
    yield [(_REMEDIES if remedies else _NO_REMEDY).render(lang)]
    for number, remedy in enumerate(remedies, start=1):
        yield [f"{number}. {rated(remedy.text, remedy.utilization, lang)}", remedy.project.strip()]


def _group(cause: Cause, walls: list[WallResult], results: Results) -> Issue:
    lang, status = results.lang, walls[0].status
    heading = cause.title or cause.id
    count = (_ONE if len(walls) == 1 else _MANY(count=len(walls))).render(lang)
    statuses = list(dict.fromkeys(wall.status for wall in walls))
    summary = f"{count} {' / '.join(word(STATUSES, each, lang) for each in statuses)}"
    specified = {position.id: position for position in results.positions if position.project}
    by_position: dict[str, list[str]] = {}
    for wall in walls:
        position = wall.position if wall.position in specified else ""
        remedies = wall.remedies[: 0 if position else 1]
        by_position.setdefault(position, []).append(
            f"- {_listed(wall)}: {wall.message}"
            + "".join(f" {REMEDY(text=remedy.text).render(lang)}" for remedy in remedies)
        )
    paragraphs = [
        [_POSITION(id=name, text=specified[name].specification).render(lang) if name else "", *lines]
        for name, lines in sorted(by_position.items())
    ]
    text = _text([[_MEANING[each].render(lang) for each in statuses], *paragraphs, [results.scope]])
    guid = derive("cause", cause.id, results.project_guid)
    return Issue("cause", cause.id, guid, status, walls, heading, summary, text)


def _short(name: str) -> str:
    return shortened(" ".join(name.split()), _LONGEST_NAME)


def _listed(wall: WallResult) -> str:
    return f"{', '.join(filter(None, (wall.name, wall.storey, wall.position)))} [{wall.guid}]".lstrip()


def _headed(heading: Text, lines: Iterable[str], lang: Lang) -> list[str]:
    items = [f"- {line}" for line in lines]
    return [heading.render(lang), *items] if items else []


def _text(paragraphs: Iterable[Iterable[str]]) -> str:
    return "\n\n".join(filter(None, ("\n".join(filter(None, lines)) for lines in paragraphs)))
