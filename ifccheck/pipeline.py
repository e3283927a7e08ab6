"""The one way through, in two steps: `read` the files, and `check` what was read with a project."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from ifccheck.building.selection import Select
from ifccheck.core import workers
from ifccheck.core.memory import Memory, remembering
from ifccheck.core.model import Model
from ifccheck.core.text import Lang
from ifccheck.ifc.delivery import Delivery
from ifccheck.ifc.source import Opened
from ifccheck.mapping.project import Project
from ifccheck.reading import Progress as Progress
from ifccheck.reading import Stage as Stage
from ifccheck.reading import quiet, solids_of
from ifccheck.reading import read as read
from ifccheck.results.tree import Results, TitleBlock
from ifccheck.results.verdicts import Writer
from ifccheck.run.analysis import Mesher, analyse
from ifccheck.run.buildings import assess_building, scope, with_verdicts
from ifccheck.run.families import Families, load_project
from ifccheck.run.judge import Judge
from ifccheck.run.positions import find_positions
from ifccheck.run.starter import starter_text
from ifccheck.run.summary import summarise
from ifccheck.run.walls import Assessed, WallAssessor


class Readable(NamedTuple):
    """All that a check needs of a delivery, which may be in another process."""

    model: Model
    select: Select
    solids: Mesher

    @classmethod
    def of(cls, delivery: Delivery) -> Readable:
        return cls(delivery.model, delivery.select, partial(solids_of, delivery))


def check(
    delivery: Delivery,
    project: Project,
    lang: Lang = "en",
    progress: Progress = quiet,
    memory: Memory | None = None,
) -> Results:
    """With the `memory` of earlier checks it is quicker, and its results are the same."""
    with remembering(memory):
        return check_with(
            Readable.of(delivery), project, Families.for_project(project), lang, progress, memory
        )


def run(
    files: Opened | Sequence[Opened],
    project: Project,
    lang: Lang = "en",
    progress: Progress = quiet,
    *,
    as_drawn: bool = False,
) -> Results:
    """Both steps, with the project's errors raised before the slow one."""
    families = Families.for_project(project)
    delivery = read([files] if isinstance(files, Opened) else files, progress, as_drawn=as_drawn)
    return check_with(Readable.of(delivery), project, families, lang, progress)


def starter(delivery: Delivery, lang: Lang = "en") -> str:
    """The commented project file for a model."""
    analysis = analyse(
        delivery.model, load_project(None), delivery.select, partial(solids_of, delivery), lambda: None
    )
    return starter_text(delivery.model, analysis.buildings, lang)


def check_with(
    source: Readable,
    project: Project,
    families: Families,
    lang: Lang,
    progress: Progress,
    memory: Memory | None = None,
) -> Results:
    judge, writer, model = Judge(families, memory), Writer(lang), source.model
    progress("structure", 0, 1)
    analysis = analyse(model, project, source.select, source.solids, lambda: progress("loads", 0, 1))
    total = sum(len(building.takedown.structure.walls) for building in analysis.buildings)
    walls: list[Assessed] = []
    buildings = []
    for building in analysis.buildings:
        first = len(walls)
        progress("checks", first, total)
        for batch in WallAssessor(building.takedown, building.site, judge).assess_all(writer):
            walls += batch
            progress("checks", len(walls), total)
        for wall in walls[first:] if len(analysis.buildings) > 1 else ():
            wall.result = wall.result.model_copy(update={"building": building.model.building_guid})
        buildings.append((building, walls[first:]))
    with workers.started(
        lambda each: assess_building(*each, project.settings, judge, writer.sibling()),
        buildings,
        forks=judge.sees_numbers_only,
    ) as verdicts:
        positions = find_positions(walls, [storey.name for storey in model.storeys], judge, writer)
        checked = [
            with_verdicts(*each, found, writer) for each, found in zip(buildings, verdicts, strict=True)
        ]
    results = summarise(model, checked, writer, analysis.warnings)
    title_block = TitleBlock(**project.title_block.model_dump(exclude_none=True))
    unchecked = writer.text(scope(families, results.buildings))
    return results.model_copy(
        update={
            "scope": unchecked,
            "left_out": analysis.listed(writer),
            "positions": positions,
            "title_block": title_block,
        }
    )
