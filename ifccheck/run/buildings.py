"""Settles the verdicts of a whole building, and what they mean for its walls."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ifccheck.cases.building import building_case
from ifccheck.core.family import BuildingCheck
from ifccheck.core.outcome import Change, Statement
from ifccheck.core.sources import Settings, Sourced
from ifccheck.core.text import Text, joined
from ifccheck.results import tree
from ifccheck.results.labels import not_checked
from ifccheck.results.verdicts import Cited, Writer
from ifccheck.run.analysis import Analysed, Checked
from ifccheck.run.families import Families
from ifccheck.run.judge import Judge
from ifccheck.run.remedies import key_lines, project_lines
from ifccheck.run.walls import Assessed


class Verdicts(NamedTuple):
    """Each by its aspect."""

    of_building: dict[str, tree.Verdict]
    of_walls: dict[int, dict[str, tree.Verdict]]
    cited: Cited


def assess_building(
    building: Analysed, walls: Sequence[Assessed], settings: Settings, judge: Judge, writer: Writer
) -> Verdicts:
    model, takedown, site = building
    proofs = [(wall.cases, wall.result.status) for wall in walls]
    case = building_case(model.building, proofs, takedown, site, settings)
    found = Verdicts({}, {}, writer.cited)
    for aspect in judge.families.aspects(BuildingCheck):
        outcome = judge.of_building(case, aspect)
        if outcome.status != "non_bearing":
            stated = {"statements": tuple(_written(outcome.statements, walls, judge, writer))}
            found.of_building[aspect.id] = writer.verdict(outcome, aspect).model_copy(update=stated)
        for index, own in outcome.of_walls.items():
            found.of_walls.setdefault(index, {})[aspect.id] = writer.verdict(own, aspect)
    return found


def _written(
    statements: Sequence[Statement], walls: Sequence[Assessed], judge: Judge, writer: Writer
) -> Iterator[tree.StatementResult]:
    """Those of walls can always be appended, so they are one. A table may be in the project file already."""
    chosen: list[tuple[Change, list[str]]] = []
    for each in statements:
        guids: dict[int, list[str]] = {}
        for index in each.walls:
            guids.setdefault(_rung(each.ladder, walls[index], judge), []).append(walls[index].result.guid)
        chosen += [(each.ladder[rung], guids[rung]) for rung in sorted(guids)]
    if chosen:
        text = joined(dict.fromkeys(change.text for change, _ in chosen), "; ")
        project = "".join(project_lines(guids, change) for change, guids in chosen)
        yield tree.StatementResult(text=writer.text(text), project=project)
    for change in (each.ladder[0] for each in statements if not each.walls):
        tables: dict[str, dict[str, Sourced[object]]] = {}
        for name, value in change.settings.items():
            table, _, key = name.rpartition(".")
            tables.setdefault(table, {})[key] = value
        project = "".join(f"\n[{table}]\n{key_lines(keys)}" for table, keys in tables.items())
        yield tree.StatementResult(text=writer.text(change.text), project=project)


def _rung(ladder: Sequence[Change], wall: Assessed, judge: Judge) -> int:
    """A wall that holds on a condition may need more for its own strength than the building does."""

    if len(ladder) == 1 or wall.result.status != "conditional":
        return 0
    present, holding = {cause.id for cause in wall.result.causes}, []
    for rung, change in enumerate(ladder):
        found = [judge.outcome(built.case.changed(change.settings, change.material)) for built in wall.cases]
        if all(outcome.status != "fail" for outcome in found):
            if all(reason.cause in present for outcome in found for reason in outcome.conditions):
                return rung
            holding.append(rung)
    return min(holding, default=0)


def with_verdicts(building: Analysed, walls: list[Assessed], found: Verdicts, writer: Writer) -> Checked:
    """The walls get their own added."""
    writer.adopt(found.cited)
    for index, verdicts in found.of_walls.items():
        result = walls[index].result
        walls[index].result = result.model_copy(update={"verdicts": {**result.verdicts, **verdicts}})
    return Checked(building, walls, found.of_building)


def scope(families: Families, buildings: Sequence[tree.Building] = ()) -> Text:
    """What is not checked. An aspect leaves the list once every building has been calculated for it."""

    def is_checked(verdict: tree.Verdict | None) -> bool:
        return verdict is not None and (verdict.status == "fail" or verdict.governing is not None)

    return not_checked(
        aspect.topic
        for aspect in families.aspects(BuildingCheck)
        if aspect.topic and not (buildings and all(is_checked(b.verdicts.get(aspect.id)) for b in buildings))
    )
