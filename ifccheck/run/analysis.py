"""Takes a model, building by building, from its elements to its loads."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple, TypeVar

from ifccheck.building.buildings import shelter_party_walls, split_buildings
from ifccheck.building.selection import Select, element_inputs, unused
from ifccheck.building.structure import find_structure
from ifccheck.cases.site import Site
from ifccheck.core.model import Model
from ifccheck.core.sources import Sourced
from ifccheck.core.text import Text, joined
from ifccheck.loads.area_loads import AreaLoads
from ifccheck.loads.takedown import Takedown
from ifccheck.mapping.project import Project
from ifccheck.results import tree
from ifccheck.run.walls import Assessed

T = TypeVar("T")


class Analysed(NamedTuple):
    """One building."""

    model: Model
    takedown: Takedown
    site: Site


class Checked(NamedTuple):
    analysed: Analysed
    walls: list[Assessed]
    verdicts: dict[str, tree.Verdict]  # of the building as a whole


class Analysis(NamedTuple):
    buildings: list[Analysed]
    warnings: list[Text]


def analyse(model: Model, project: Project, select: Select, on_loads: Callable[[], None]) -> Analysis:
    inputs, warnings = element_inputs(model, project, select)
    models = split_buildings(model)
    site = project.site
    structures = [find_structure(each, inputs, site.ground_level, site.building_height) for each in models]
    shelter_party_walls(structures)
    on_loads()
    found = []
    for number, (each, structure) in enumerate(zip(models, structures, strict=True)):
        takedown = Takedown(structure, AreaLoads(structure, project))
        found.append(Analysed(each, takedown, own := Site(structure, project, each.datum)))
        if len(models) > 1:
            own.ground, own.wind = (_of_building(value, number, each) for value in (own.ground, own.wind))
    return Analysis(found, [*warnings, *unused(model, project, inputs)])


def _of_building(value: Sourced[T], number: int, model: Model) -> Sourced[T]:
    """Assumptions of one id have one text, and these differ from building to building."""
    if (assumed := value.assumption) is None:
        return value
    name = f"{assumed.id}.{number + 1}" if number else assumed.id
    text = joined(filter(None, (model.building, assumed.text)), ": ")
    return replace(value, assumption=replace(assumed, id=name, text=text))
