"""Gathers what a run assumed, for the project file that `ifccheck init` writes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from ifccheck.building.storeys import storey_at
from ifccheck.core.model import Model
from ifccheck.core.sources import Assumption
from ifccheck.core.text import Lang, Text, joined
from ifccheck.mapping.starter import starter_project
from ifccheck.run.analysis import Analysed

_NO_FLOOR = Text("No floor of this storey loads a wall.", "Kein Boden dieses Geschosses belastet eine Wand.")


def starter_text(model: Model, buildings: Sequence[Analysed], lang: Lang) -> str:
    walls = [wall for building in buildings for wall in building.takedown.structure.walls]
    materials = Counter(wall.material for wall in walls if wall.material.name)
    on_storey: dict[str, set[Assumption]] = {}
    for own, takedown, _ in buildings:
        for floor, layout in takedown.layouts.items():
            # An assumed material has no name that a pattern could match.
            materials.update(
                {patch.build_up.material: 0 for patch in floor.patches if patch.build_up.material.name}
            )
            found = on_storey.setdefault(storey_at(own.storeys, floor.top + 0.5), set())
            found.update(assumption for field in layout.fields for assumption in field.loads.assumptions)
    more = [value.assumption for _, _, site in buildings for value in (site.ground, site.wind)]
    storeys = []
    for storey in model.storeys:
        floor_loads = [
            a for a in _sorted(on_storey.get(storey.name, set())) if a.key.startswith("loads.floor")
        ]
        text = joined(assumption.text for assumption in floor_loads) if floor_loads else _NO_FLOOR
        storeys.append((storey.name, storey.elevation - model.datum, text))
    general = {a for found in on_storey.values() for a in found if not a.key.startswith("loads.floor")}
    general.update(assumption for wall in walls for assumption in wall.assumptions)
    general.update(assumption for assumption in more if assumption)
    return starter_project(model.name, list(materials.items()), storeys, _sorted(general), lang)


def _sorted(assumptions: set[Assumption]) -> list[Assumption]:
    return sorted(assumptions, key=lambda assumption: assumption.id)
