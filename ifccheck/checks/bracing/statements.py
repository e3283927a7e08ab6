"""The keys that settle what the bracing is conditional on."""

from __future__ import annotations

from collections.abc import Sequence

from ifccheck.checks.bracing import findings
from ifccheck.checks.bracing.figures import Solved, product_name
from ifccheck.checks.bracing.remedies import key_of
from ifccheck.core.building_case import BuildingCase
from ifccheck.core.materials import Material
from ifccheck.core.outcome import Statement
from ifccheck.core.sources import Sourced
from ifccheck.core.text import Text

_PRODUCT = Text("Shear walls of “{material}” as {product}", "Wandscheiben aus „{material}“ als {product}")
DIAPHRAGMS = Statement(
    Text("Floors and roofs are built as diaphragms", "Decken und Dächer werden als Scheiben ausgebildet"),
    {"bracing.diaphragms": Sourced(True, "project")},
)


def of_walls(building: BuildingCase, solved: Sequence[Solved]) -> list[Statement]:
    return [*_products(building, solved), *_needs(solved)]


def _products(building: BuildingCase, solved: Sequence[Solved]) -> list[Statement]:
    """The weakest product might fail a wall whose own proof is open, so its remedies come first."""
    raised, unknown = findings.open_products(solved)
    walls: dict[Material, list[int]] = {}
    for wall in sorted({building.shear_walls[index].wall for check, _ in solved for index in check.counted}):
        material = building.walls[wall].material
        if material in raised or (material in unknown and building.statuses[wall] == "pass"):
            walls.setdefault(material, []).append(wall)
    return [
        Statement(
            _PRODUCT(material=material.name, product=product_name(product)),
            {key_of(product): Sourced(product.name, "project")},
            walls[material],
        )
        for material, product in (raised | unknown).items()
        if material in walls and product.name
    ]


def _needs(solved: Sequence[Solved]) -> list[Statement]:
    walls: dict[tuple[str, Sourced[float]], tuple[Text, list[int]]] = {}
    for check, attempt in solved:
        for wall, piers in findings.piers_by_wall(check, attempt).items():
            for need in findings.needs_of(attempt, piers):
                walls.setdefault((need.key, need.value), (need.title, []))[1].append(wall)
    # A wall in two parts gets the later one.
    ordered = sorted(walls.items(), key=lambda item: (item[0][0], item[0][1].value))
    return [Statement(title, {key: value}, found) for (key, value), (title, found) in ordered]
