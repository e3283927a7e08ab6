"""Settles the verdicts of a whole building, and what they mean for its walls."""

from __future__ import annotations

from collections.abc import Sequence

from ifccheck.core.building_case import BuildingCase
from ifccheck.core.family import BuildingCheck
from ifccheck.core.text import Text
from ifccheck.results import tree
from ifccheck.results.labels import not_checked
from ifccheck.results.verdicts import Writer
from ifccheck.run.families import Families
from ifccheck.run.judge import Judge
from ifccheck.run.walls import Assessed


def assess_building(
    case: BuildingCase, walls: Sequence[Assessed], judge: Judge, writer: Writer
) -> dict[str, tree.Verdict]:
    """`walls` are those of the case, in its order. They get their own verdicts added."""
    found = {}
    for aspect in judge.families.aspects(BuildingCheck):
        outcome = judge.of_building(case, aspect)
        if outcome.status != "non_bearing":
            found[aspect.id] = writer.verdict(outcome, aspect)
        for index, own in outcome.of_walls.items():
            result = walls[index].result
            verdicts = {**result.verdicts, aspect.id: writer.verdict(own, aspect)}
            walls[index].result = result.model_copy(update={"verdicts": verdicts})
    return found


def scope(families: Families, buildings: Sequence[tree.Building] = ()) -> Text:
    """What is not checked. An aspect leaves the list once every building has been calculated for it."""

    def is_checked(verdict: tree.Verdict | None) -> bool:
        return verdict is not None and (verdict.status == "fail" or verdict.governing is not None)

    return not_checked(
        aspect.topic
        for aspect in families.aspects(BuildingCheck)
        if aspect.topic and not (buildings and all(is_checked(b.verdicts.get(aspect.id)) for b in buildings))
    )
