"""Takes a model that has been read to its results."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from ifccheck.building.selection import Select
from ifccheck.core import workers
from ifccheck.core.memory import Memory
from ifccheck.core.model import Model
from ifccheck.core.progress import Progress
from ifccheck.core.text import Lang
from ifccheck.mapping.project import Project
from ifccheck.results.tree import Results, TitleBlock
from ifccheck.results.verdicts import Writer
from ifccheck.run.analysis import Mesher, analyse
from ifccheck.run.buildings import assess_building, scope, with_verdicts
from ifccheck.run.families import Families
from ifccheck.run.judge import Judge
from ifccheck.run.positions import find_positions
from ifccheck.run.summary import summarise
from ifccheck.run.walls import Assessed, WallAssessor

_MOST_ASIDE = 500  # walls; with more, handing all their verdicts over at once costs too much memory


class Readable(NamedTuple):
    """All that a check needs of the files, which may be in another process."""

    model: Model
    select: Select
    solids: Mesher
    release: Callable[[], None] = lambda: None  # called once neither of the two is needed any more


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

    def on_loads() -> None:
        source.release()
        progress("loads", 0, 1)

    analysis = analyse(model, project, source.select, source.solids, on_loads)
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
        forks=judge.sees_numbers_only and len(walls) <= _MOST_ASIDE,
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
