"""Takes a model, building by building, from its elements to its loads."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar

from ifccheck.building import left_out
from ifccheck.building.buildings import homes_of, shelter_party_walls, split_buildings
from ifccheck.building.element_inputs import ElementInputs
from ifccheck.building.inventory import Inventory, take_inventory
from ifccheck.building.left_out import LeftOutList
from ifccheck.building.linings import hang_linings
from ifccheck.building.members import Structure, Wall
from ifccheck.building.selection import Select, element_inputs, element_keys, unused
from ifccheck.building.structure import find_structure
from ifccheck.building.weights import doubts, place_weights, state_inferences
from ifccheck.cases.site import Site
from ifccheck.core.model import UNMESHED, Element, Model
from ifccheck.core.sources import Sourced
from ifccheck.core.text import Text, joined
from ifccheck.loads.area_loads import AreaLoads
from ifccheck.loads.takedown import Takedown
from ifccheck.mapping.element_keys import ElementKeys
from ifccheck.mapping.materials import Materials
from ifccheck.mapping.project import Project
from ifccheck.results import tree
from ifccheck.results.verdicts import Writer

T = TypeVar("T")
Mesher = Callable[[Sequence[int]], list[Element]]  # reads these unmeshed elements again, as solids


class Analysed(NamedTuple):
    """One building."""

    model: Model
    takedown: Takedown
    site: Site


class Analysis(NamedTuple):
    buildings: list[Analysed]
    left_out: LeftOutList
    warnings: list[Text]

    def listed(self, writer: Writer) -> tuple[tree.LeftOut, ...]:
        return tuple(
            tree.LeftOut(reason=writer.text(reason), guids=tuple(dict.fromkeys(e.guid for e in elements)))
            for reason in left_out.ORDER
            if (elements := self.left_out.get(reason))
        )


def analyse(
    model: Model, project: Project, select: Select, mesh: Mesher, on_loads: Callable[[], None]
) -> Analysis:
    materials = Materials(project)
    keys, warnings = element_keys(model, project, select)
    model = _with_solids(model, keys, mesh)
    inventory = take_inventory(model, keys, project.phases, ElementInputs(materials))
    inputs, unmatched = element_inputs(inventory.model, project, select, materials, inventory.absent)
    models = split_buildings(inventory.model)
    projects = [project.for_building(each.building, each.building_guid) for each in models]
    structures = [
        _structure(each, own, inventory, inputs) for each, own in zip(models, projects, strict=True)
    ]
    shelter_party_walls(structures)
    _add_absent(inventory, models, structures, inputs)
    on_loads()
    found = []
    for number, (each, own, structure) in enumerate(zip(models, projects, structures, strict=True)):
        takedown, site = Takedown(structure, AreaLoads(structure, own)), Site(structure, own, each.datum)
        if len(models) > 1:
            site.ground, site.wind = (_of_building(value, number, each) for value in (site.ground, site.wind))
        for wall in structure.walls:
            if wall.pieces and all(takedown.ledger.wall(piece).in_allowance for piece in wall.pieces):
                inventory.left_out.add(left_out.PARTITION, wall.element)
        found.append(Analysed(each, takedown, site))
    warnings += [*inventory.warnings, *doubts(inventory), *unmatched, *unused(model, models, project, inputs)]
    return Analysis(found, inventory.left_out, warnings)


def _with_solids(model: Model, keys: Mapping[int, ElementKeys], mesh: Mesher) -> Model:
    """What the allowances cover is not meshed, unless the project says that it is something else."""
    stated = {
        number for number, given in keys.items() if given.kind or given.material or given.weight is not None
    }
    wanted = [element.id for element in model.elements if element.id in stated and element.kind in UNMESHED]
    if not wanted:
        return model
    solids = {element.id: element for element in mesh(wanted)}
    return replace(model, elements=tuple(solids.get(element.id, element) for element in model.elements))


def _structure(model: Model, project: Project, inventory: Inventory, inputs: ElementInputs) -> Structure:
    bare = replace(model, elements=tuple(element for element in model.elements if element.kind != "other"))
    structure = find_structure(bare, inputs, project.site.ground_level, project.site.building_height)
    state_inferences(structure, inventory)
    hang_linings(structure)
    place_weights(structure, model, inventory, inputs)
    return structure


def _add_absent(
    inventory: Inventory, models: Sequence[Model], structures: Sequence[Structure], inputs: ElementInputs
) -> None:
    """Every wall of the file gets a result, also one that is to be demolished."""
    if not inventory.absent:
        return
    for element, index in zip(inventory.absent, homes_of(list(inventory.absent), models), strict=True):
        why = inventory.absent[element]
        wall = Wall(element, {}, inputs.heaviest(element), role="non_bearing", why_not_bearing=why)
        structures[index].walls.append(wall)
    for structure in structures:
        structure.walls.sort(key=lambda wall: (wall.element.guid, wall.element.id))


def _of_building(value: Sourced[T], number: int, model: Model) -> Sourced[T]:
    """Assumptions of one id have one text, and these differ from building to building."""
    if (assumed := value.assumption) is None:
        return value
    name = f"{assumed.id}.{number + 1}" if number else assumed.id
    text = joined(filter(None, (model.building, assumed.text)), ": ")
    return replace(value, assumption=replace(assumed, id=name, text=text))
