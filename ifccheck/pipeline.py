"""The one way through: IFC, structure, loads, checks, results."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Literal

from ifccheck.assess import families
from ifccheck.assess.judge import Judge
from ifccheck.assess.setup import describe, unused
from ifccheck.assess.site import Site
from ifccheck.assess.starter import starter_text
from ifccheck.assess.summary import summarise
from ifccheck.assess.walls import WallAssessor
from ifccheck.building.structure import find_structure
from ifccheck.checks.formwork.family import Formwork
from ifccheck.core.model import Model
from ifccheck.core.text import Lang, Text
from ifccheck.ifc.reader import read_model
from ifccheck.ifc.select import select
from ifccheck.ifc.source import Opened
from ifccheck.loads.area_loads import AreaLoads
from ifccheck.loads.takedown import Takedown
from ifccheck.mapping.formwork import parts_for, require_parts
from ifccheck.mapping.project import Project, load_project
from ifccheck.results.tree import Results, Wall
from ifccheck.results.verdicts import Writer

Stage = Literal["geometry", "structure", "loads", "checks"]
Progress = Callable[[Stage, int, int], None]


def run(opened: Opened, project: Project, lang: Lang = "en", progress: Progress = lambda *_: None) -> Results:
    judge = Judge([*families.built_in(), _formwork(project)], families.installed())
    model, takedown, warnings = _take_down(opened, project, progress)
    site, writer = Site(takedown.structure, project, model.datum), Writer(lang)
    assessor = WallAssessor(takedown, site, judge, writer)
    walls: list[Wall] = []
    for wall in takedown.structure.walls:
        progress("checks", len(walls), len(takedown.structure.walls))
        walls.append(assessor.assess(wall))
    return summarise(model, takedown, site, walls, writer, warnings)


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


def _formwork(project: Project) -> Formwork:
    parts = parts_for(project.formwork, project.path)
    for index, entry in enumerate(project.walls, start=1):
        if entry.formwork:
            require_parts(entry.formwork, parts, project.path, f"walls[{index}].formwork")
    return Formwork(parts)
