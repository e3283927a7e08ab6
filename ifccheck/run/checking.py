"""Takes a model that has been read to its results."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from ifccheck.building.members import Wall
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
from ifccheck.run.buildings import assess_building, case_of, scope
from ifccheck.run.families import Families
from ifccheck.run.judge import Judge
from ifccheck.run.positions import positions_of
from ifccheck.run.summary import summarise
from ifccheck.run.walls import Assessed, WallAssessor

_MOST_SHARED = 2000  # walls; beyond, a fork that copies their results takes too much memory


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
        progress("checks", len(walls), total)
        assessed: dict[Wall, Assessed] = {}
        for batch in WallAssessor(building.takedown, building.site, judge).assess_all(writer):
            assessed |= {each.wall: each for each in batch}
            progress("checks", len(walls) + len(assessed), total)
        own = [assessed[wall] for wall in building.takedown.structure.walls]
        for wall in own if len(analysis.buildings) > 1 else ():
            wall.result = wall.result.model_copy(update={"building": building.model.building_guid})
        walls += own
        buildings.append((building, own))
    results = summarise(model, analysis, writer)
    cases = [case_of(*each, project.settings) for each in buildings]
    for building in analysis.buildings:
        building.takedown.forget()
    workers.give_back_memory()
    if len(walls) > _MOST_SHARED:
        workers.end_forks()
    with positions_of(walls, [storey.name for storey in model.storeys], judge, writer) as specified:
        listed = tuple(
            result.model_copy(update={"verdicts": assess_building(case, own, judge, writer)})
            for result, case, (_, own) in zip(results.buildings, cases, buildings, strict=True)
        )
        positions = specified()
    found = tuple(wall.result for wall in walls)
    title_block = TitleBlock(**project.title_block.model_dump(exclude_none=True))
    return results.model_copy(
        update={
            "buildings": listed,
            "walls": found,
            "assumptions": writer.listed(found, listed),
            "bases": writer.bases(found),
            "scope": writer.text(scope(families, listed)),
            "positions": positions,
            "title_block": title_block,
        }
    )
