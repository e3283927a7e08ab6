"""Applies the project file to a model's elements."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from ifccheck.building.element_inputs import ElementInputs
from ifccheck.core.errors import InputError
from ifccheck.core.model import Model
from ifccheck.core.sources import Settings
from ifccheck.core.text import Text, joined
from ifccheck.mapping.materials import Materials
from ifccheck.mapping.patterns import matches
from ifccheck.mapping.project import Project, SlabEntry, WallEntry
from ifccheck.mapping.wall_settings import wall_settings

Selector = TypeVar("Selector", WallEntry, SlabEntry)
Select = Callable[[str], set[int]]

_NO_MATCH = Text(
    "{key}: “{query}” matches nothing in the model.", "{key}: „{query}“ trifft im Modell auf nichts zu."
)


def element_inputs(model: Model, project: Project, select: Select) -> tuple[ElementInputs, list[Text]]:
    """With a warning for each selector that matches nothing."""
    walls = {element.id: element for element in model.elements if element.kind == "wall"}
    slabs = {element.id for element in model.elements if element.kind in ("slab", "roof")}
    warnings: list[Text] = []
    for_walls = _selected("walls", project.walls, set(walls), project, select, warnings)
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
    return ElementInputs(Materials(project), settings, errors), warnings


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


def unused(model: Model, project: Project, inputs: ElementInputs) -> Iterator[Text]:
    """Warnings for the patterns that matched nothing, once the materials have been read."""
    for pattern in inputs.materials.unmatched():
        yield _NO_MATCH(key="materials", query=pattern)
    for pattern in project.loads.storeys:
        if not any(matches(pattern, name) for s in model.storeys for name in (s.name, *s.other_names)):
            yield _NO_MATCH(key="loads.storeys", query=pattern)
