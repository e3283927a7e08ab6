"""One list of storeys for files that each have their own."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import median

from ifccheck.building import solids
from ifccheck.building.tolerances import MM, SAME_STOREY
from ifccheck.core.model import Model, Storey


@dataclass(frozen=True, slots=True)
class _Listed:
    file: int
    storey: Storey
    walls: int


def merged_storeys(models: Sequence[Model], datum: float) -> tuple[list[Storey], list[dict[str, str]]]:
    """Lowest first; and for each file, the new name of each of its storeys.

    Storeys at one level are one, with the name and level of the file that has the most walls in it.
    """
    listed = [each for file, model in enumerate(models) for each in _listed(file, model)]
    groups: list[list[_Listed]] = []
    for each in sorted(listed, key=lambda each: -each.walls):
        level = each.storey.elevation
        others = [group for group in groups if group[0].file != each.file]
        nearest = min(others, key=lambda group: abs(group[0].storey.elevation - level), default=None)
        if nearest and abs(nearest[0].storey.elevation - level) <= SAME_STOREY:
            nearest.append(each)
        else:
            groups.append([each])
    groups.sort(key=lambda group: group[0].storey.elevation)

    # A supplier may call every floor "Level 2".
    uses = Counter(name for group in groups for name in {each.storey.name for each in group})
    leading = Counter(group[0].storey.name for group in groups if group[0].walls)
    storeys: list[Storey] = []
    names: list[dict[str, str]] = [{} for _ in models]
    for group in groups:
        first = group[0].storey
        name = first.name
        if uses[name] > 1 and not (group[0].walls and leading[name] == 1):
            name = f"{name} ({first.elevation - datum:+.2f})"
        aliases = {each.storey.name for each in group if uses[each.storey.name] == 1} - {name}
        storeys.append(replace(first, name=name, other_names=tuple(sorted(aliases))))
        for each in group:
            names[each.file][each.storey.name] = name
    return storeys, names


def _listed(file: int, model: Model) -> list[_Listed]:
    """A file whose storeys all have one level gives none: they lie where their walls or floors do."""
    feet: dict[str, list[float]] = {storey.name: [] for storey in model.storeys}
    floors: dict[str, list[float]] = {storey.name: [] for storey in model.storeys}
    for element in model.elements:
        if element.mesh and element.storey in feet and element.kind in ("wall", "slab"):
            low, high = solids.heights(element.mesh)
            if element.kind == "wall":
                feet[element.storey].append(low)
            else:
                floors[element.storey].append(high)
    levels = [storey.elevation for storey in model.storeys]
    unplaced = bool(levels) and max(levels) - min(levels) < MM
    found = []
    for storey in model.storeys:
        # A storey that has a level may hold the slab above it.
        shown = feet[storey.name] or (floors[storey.name] if abs(storey.elevation - model.datum) < MM else [])
        moved = unplaced and shown and abs(median(shown) - storey.elevation) > SAME_STOREY
        placed = replace(storey, elevation=round(median(shown), 3), above_datum=None) if moved else storey
        found.append(_Listed(file, placed, len(feet[storey.name])))
    return found
