"""The one way through, in two steps: `read` the files, and `check` what was read with a project."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Literal

from ifccheck.building.joining.merge import join
from ifccheck.building.joining.placing import placed
from ifccheck.cases.building import building_case
from ifccheck.core.model import Element, element_id
from ifccheck.core.moves import Move
from ifccheck.core.text import Lang
from ifccheck.ifc.delivery import Delivery, named_apart
from ifccheck.ifc.georeference import map_conversions
from ifccheck.ifc.reader import read_model, read_solids
from ifccheck.ifc.source import Opened
from ifccheck.mapping.project import Project
from ifccheck.results.tree import Results, TitleBlock
from ifccheck.results.verdicts import Writer
from ifccheck.run.analysis import Checked, analyse
from ifccheck.run.buildings import assess_building, scope
from ifccheck.run.families import Families, load_project
from ifccheck.run.judge import Judge
from ifccheck.run.positions import find_positions
from ifccheck.run.starter import starter_text
from ifccheck.run.summary import summarise
from ifccheck.run.walls import Assessed, WallAssessor

Stage = Literal["geometry", "structure", "loads", "checks"]
Progress = Callable[[Stage, int, int], None]


def _quiet(stage: Stage, done: int, total: int) -> None:
    pass


def read(files: Sequence[Opened], progress: Progress = _quiet, *, as_drawn: bool = False) -> Delivery:
    """Meshes the files and joins them. No project has a say in it, and `check` leaves it as it is."""
    files = named_apart(files)
    models = [read_model(opened, partial(progress, "geometry")) for opened in files]
    maps = [map_conversions(opened.file) if len(files) > 1 else [] for opened in files]
    return Delivery(files, join(models, maps, as_drawn))


def check(delivery: Delivery, project: Project, lang: Lang = "en", progress: Progress = _quiet) -> Results:
    return _check(delivery, project, Families.for_project(project), lang, progress)


def run(
    files: Opened | Sequence[Opened],
    project: Project,
    lang: Lang = "en",
    progress: Progress = _quiet,
    *,
    as_drawn: bool = False,
) -> Results:
    """Both steps, with the project's errors raised before the slow one."""
    families = Families.for_project(project)
    delivery = read([files] if isinstance(files, Opened) else files, progress, as_drawn=as_drawn)
    return _check(delivery, project, families, lang, progress)


def starter(delivery: Delivery, lang: Lang = "en") -> str:
    """The commented project file for a model."""
    analysis = analyse(
        delivery.model, load_project(None), delivery.select, partial(_solids, delivery), lambda: None
    )
    return starter_text(delivery.model, analysis.buildings, lang)


def _check(
    delivery: Delivery, project: Project, families: Families, lang: Lang, progress: Progress
) -> Results:
    judge, writer, model = Judge(families), Writer(lang), delivery.model
    progress("structure", 0, 1)
    analysis = analyse(
        model, project, delivery.select, partial(_solids, delivery), lambda: progress("loads", 0, 1)
    )
    total = sum(len(building.takedown.structure.walls) for building in analysis.buildings)
    walls: list[Assessed] = []
    checked = []
    for building in analysis.buildings:
        own, takedown, site = building
        assessor, first = WallAssessor(takedown, site, judge, writer), len(walls)
        for wall in takedown.structure.walls:
            progress("checks", len(walls), total)
            walls.append(assessed := assessor.assess(wall))
            if len(analysis.buildings) > 1:
                assessed.result = assessed.result.model_copy(update={"building": own.building_guid})
        ours = walls[first:]
        case = building_case(
            own.building, [(w.cases, w.result.status) for w in ours], takedown, site, project.settings
        )
        checked.append(Checked(building, ours, assess_building(case, ours, judge, writer)))
    positions = find_positions(walls, [storey.name for storey in model.storeys], judge, writer)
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


def _solids(delivery: Delivery, ids: Sequence[int]) -> list[Element]:
    found: list[Element] = []
    for index, (opened, file) in enumerate(zip(delivery.files, delivery.model.files, strict=True)):
        first, last = element_id(index, 0), element_id(index + 1, 0)
        if numbers := [number - first for number in ids if first <= number < last]:
            own = replace(delivery.model, name=file.name, elements=read_solids(opened, numbers), storeys=())
            found += placed(own, index, Move(file.turn, file.shift)).elements
    return found
