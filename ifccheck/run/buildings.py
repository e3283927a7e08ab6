"""Settles the verdicts of a whole building, and what they mean for its walls."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ifccheck.cases.building import building_case
from ifccheck.core import workers
from ifccheck.core.building_case import BuildingCase
from ifccheck.core.family import Aspect, BuildingCheck
from ifccheck.core.outcome import Change, Outcome, Statement, internal_error
from ifccheck.core.sources import Settings, Sourced
from ifccheck.core.text import Text, joined
from ifccheck.results import tree
from ifccheck.results.labels import not_checked
from ifccheck.results.verdicts import Cited, Writer
from ifccheck.run.analysis import Analysed
from ifccheck.run.families import Families
from ifccheck.run.judge import Judge
from ifccheck.run.remedies import key_lines, project_lines
from ifccheck.run.walls import Assessed

_BATCH = (100, 200)  # the fewest and the most walls


def case_of(building: Analysed, walls: Sequence[Assessed], settings: Settings) -> BuildingCase:
    model, takedown, site = building
    proofs = [(wall.cases, wall.result.status) for wall in walls]
    return building_case(model.building, proofs, takedown, site, settings)


def assess_building(
    case: BuildingCase, walls: Sequence[Assessed], judge: Judge, writer: Writer
) -> dict[str, tree.Verdict]:
    """Its verdicts by aspect. The walls get their own added."""
    found = {}
    for aspect in judge.families.aspects(BuildingCheck):
        outcome = judge.of_building(case, aspect)
        try:
            own = list(_of_walls(outcome, aspect, writer, judge.sees_numbers_only))
        except Exception as error:  # a family may work a wall's outcome out only now
            outcome, own = (
                replace(outcome, missing=[internal_error(error), *outcome.missing], statements=()),
                [],
            )
        if outcome.status != "non_bearing":
            stated = {"statements": tuple(_written(outcome.statements, walls, judge, writer))}
            found[aspect.id] = writer.verdict(outcome, aspect).model_copy(update=stated)
        for index, verdict in own:
            result = walls[index].result
            walls[index].result = result.model_copy(
                update={"verdicts": {**result.verdicts, aspect.id: verdict}}
            )
    return found


def _of_walls(
    outcome: Outcome, aspect: Aspect, writer: Writer, forks: bool
) -> Iterator[tuple[int, tree.Verdict]]:
    def write(indices: Sequence[int]) -> tuple[list[tuple[int, tree.Verdict]], Cited]:
        own = writer.sibling()
        return [(index, own.verdict(outcome.of_walls[index], aspect)) for index in indices], own.cited

    for verdicts, cited in workers.spread(
        write, workers.batches(list(outcome.of_walls), *_BATCH), forks=forks
    ):
        writer.adopt(cited)
        yield from verdicts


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


def scope(families: Families, buildings: Sequence[tree.Building] = ()) -> Text:
    """What is not checked. An aspect leaves the list once every building has been calculated for it."""

    def is_checked(verdict: tree.Verdict | None) -> bool:
        return verdict is not None and (verdict.status == "fail" or verdict.governing is not None)

    return not_checked(
        aspect.topic
        for aspect in families.aspects(BuildingCheck)
        if aspect.topic and not (buildings and all(is_checked(b.verdicts.get(aspect.id)) for b in buildings))
    )
