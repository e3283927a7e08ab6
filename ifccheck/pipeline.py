"""The one way through: IFC, structure, loads, checks, results."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Literal

from ifccheck.building.selection import describe, unused
from ifccheck.building.structure import find_structure
from ifccheck.cases.building import building_case
from ifccheck.cases.site import Site
from ifccheck.core.model import Model
from ifccheck.core.text import Lang, Text
from ifccheck.ifc.reader import read_model
from ifccheck.ifc.select import select
from ifccheck.ifc.source import Opened
from ifccheck.loads.area_loads import AreaLoads
from ifccheck.loads.takedown import Takedown
from ifccheck.mapping.project import Project
from ifccheck.results.tree import Results
from ifccheck.results.verdicts import Writer
from ifccheck.run.buildings import assess_building
from ifccheck.run.families import Families, load_project
from ifccheck.run.judge import Judge
from ifccheck.run.starter import starter_text
from ifccheck.run.summary import summarise
from ifccheck.run.walls import Assessed, WallAssessor

Stage = Literal["geometry", "structure", "loads", "checks"]
Progress = Callable[[Stage, int, int], None]


def run(opened: Opened, project: Project, lang: Lang = "en", progress: Progress = lambda *_: None) -> Results:
    judge = Judge(Families.for_project(project))
    model, takedown, warnings = _take_down(opened, project, progress)
    site, writer = Site(takedown.structure, project, model.datum), Writer(lang)
    assessor = WallAssessor(takedown, site, judge, writer)
    walls: list[Assessed] = []
    for wall in takedown.structure.walls:
        progress("checks", len(walls), len(takedown.structure.walls))
        walls.append(assessor.assess(wall))
    case = building_case(model.building, [wall.cases[0] for wall in walls], site, project.settings)
    verdicts = assess_building(case, walls, judge, writer)
    return summarise(model, takedown, site, [wall.result for wall in walls], verdicts, writer, warnings)


def starter(opened: Opened, lang: Lang = "en") -> str:
    """The commented project file for a model."""
    project = load_project(None)
    model, takedown, _ = _take_down(opened, project, lambda *_: None)
    site = Site(takedown.structure, project, model.datum)
    return starter_text(model, takedown, [site.ground.assumption, site.wind.assumption], lang)


def _take_down(opened: Opened, project: Project, progress: Progress) -> tuple[Model, Takedown, list[Text]]:
    model = read_model(opened, partial(progress, "geometry"))
    progress("structure", 0, 1)
    described, warnings = describe(model, project, partial(select, opened))
    structure = find_structure(model, described, project.site.ground_level, project.site.building_height)
    progress("loads", 0, 1)
    takedown = Takedown(structure, AreaLoads(structure, project))
    return model, takedown, [*warnings, *unused(model, project, described)]
