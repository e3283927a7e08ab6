"""Settles the verdicts of a whole building, and what they mean for its walls."""

from __future__ import annotations

from collections.abc import Sequence

from ifccheck.core.building_case import BuildingCase
from ifccheck.core.family import BuildingCheck
from ifccheck.results import tree
from ifccheck.results.verdicts import Writer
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
