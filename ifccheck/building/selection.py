"""Applies the project file to a model's elements."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import Any, TypeVar

from ifccheck.building.element_inputs import ElementInputs
from ifccheck.building.phases import is_existing
from ifccheck.core.errors import InputError
from ifccheck.core.model import Element, Model
from ifccheck.core.sources import Settings
from ifccheck.core.text import Text, joined
from ifccheck.mapping.element_keys import ElementKeys
from ifccheck.mapping.materials import Materials
from ifccheck.mapping.patterns import matches
from ifccheck.mapping.project import ElementEntry, Project, SlabEntry, WallEntry
from ifccheck.mapping.wall_settings import wall_settings

Selector = TypeVar("Selector", WallEntry, SlabEntry, ElementEntry)
Select = Callable[[str], set[int]]

_NO_MATCH = Text(
    "{key}: “{query}” matches nothing in the model.", "{key}: „{query}“ trifft im Modell auf nichts zu."
)


def element_keys(model: Model, project: Project, select: Select) -> tuple[dict[int, ElementKeys], list[Text]]:
    """What `[[elements]]` says of each. Later entries win."""
    warnings: list[Text] = []
    among = {element.id for element in model.elements}
    wholes = _selected(
        "elements", project.elements, among, project, partial(_with_members, model, select), warnings
    )
    found = {}
    for number, entries in wholes.items():
        given: dict[str, Any] = {}
        for entry in entries:
            own = {key: value for key, value in entry if key != "select" and value is not None}
            if given.get("ignore"):
                del given["ignore"]
            given |= own | ({"kind": "weight"} if "weight" in own else {})
        found[number] = ElementKeys.model_construct(**given)
    return found, warnings


def _with_members(model: Model, select: Select, query: str) -> set[int]:
    found = select(query)
    return found | {number for element in model.elements if element.id in found for number in element.members}


def element_inputs(
    model: Model, project: Project, select: Select, materials: Materials, absent: Iterable[Element]
) -> tuple[ElementInputs, list[Text]]:
    """With a warning for each selector that matches nothing."""
    walls = {element.id: element for element in model.elements if element.kind == "wall"}
    slabs = {element.id for element in model.elements if element.kind in ("slab", "roof")}
    warnings: list[Text] = []
    for_walls = _selected(
        "walls", project.walls, {*walls, *(element.id for element in absent)}, project, select, warnings
    )
    for_slabs = _selected("slabs", project.slabs, slabs, project, select, warnings)
    settings: dict[int, Settings] = {}
    errors = {}
    for number, element in walls.items():
        try:
            settings[number] = wall_settings(project, element, for_walls.get(number, ()))
        except InputError as error:
            errors[number] = error.text
    for number, entries in for_slabs.items():
        settings[number] = {key: value for entry in entries for key, value in entry.settings.items()}
    old = frozenset(each.id for wall in walls.values() if is_existing(wall) for each in (wall, *wall.parts))
    return ElementInputs(materials, settings, errors, old, project.absent), warnings


def _selected(
    table: str,
    entries: Sequence[Selector],
    among: set[int],
    project: Project,
    select: Select,
    warnings: list[Text],
) -> dict[int, list[Selector]]:
    found: dict[int, list[Selector]] = {}
    for index, entry in enumerate(entries, start=1):
        key = f"{table}[{index}].select"
        try:
            numbers = select(entry.select) & among
        except InputError as error:
            raise InputError(joined([str(project.path), key, error.text], ": ")) from error
        if not numbers:
            warnings.append(_NO_MATCH(key=key, query=entry.select))
        for number in numbers:
            found.setdefault(number, []).append(entry)
    return found


def unused(
    model: Model, buildings: Sequence[Model], project: Project, inputs: ElementInputs
) -> Iterator[Text]:
    """Warnings for the patterns that matched nothing, once the materials have been read."""
    for pattern in inputs.materials.unmatched():
        yield _NO_MATCH(key="materials", query=pattern)
    for entry in project.buildings:
        if not any(
            entry.name == each.building_guid or matches(entry.name, each.building) for each in buildings
        ):
            yield _NO_MATCH(key="buildings", query=entry.name)
    names = [name for storey in model.storeys for name in (storey.name, *storey.other_names)] or [""]
    for key, patterns in (
        ("loads.storeys", project.loads.storeys),
        ("absent.ceilings", project.absent.ceilings),
    ):
        for pattern in patterns:
            if not any(matches(pattern, name) for name in names):
                yield _NO_MATCH(key=key, query=pattern)
