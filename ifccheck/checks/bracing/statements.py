"""The keys that settle what the bracing is conditional on."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ifccheck.checks.bracing import findings
from ifccheck.checks.bracing.figures import Solved, product_name
from ifccheck.checks.bracing.remedies import Product, key_of, products_of, strength_of
from ifccheck.core.building_case import BuildingCase
from ifccheck.core.materials import Material
from ifccheck.core.outcome import Change, Statement
from ifccheck.core.sources import Sourced
from ifccheck.core.text import Text

_PRODUCT = Text("Shear walls of “{material}” as {product}", "Wandscheiben aus „{material}“ als {product}")
_STIFF = Text("Floors and roofs are built as diaphragms", "Decken und Dächer werden als Scheiben ausgebildet")
DIAPHRAGMS = Statement([Change(_STIFF, {"bracing.diaphragms": Sourced(True, "project")})])


def of_walls(building: BuildingCase, solved: Sequence[Solved]) -> list[Statement]:
    return [*_products(building, solved), *_needs(solved)]


def _products(building: BuildingCase, solved: Sequence[Solved]) -> list[Statement]:
    raised, unknown = findings.open_products(solved)
    walls: dict[Material, list[int]] = {}
    for wall in sorted({building.shear_walls[index].wall for check, _ in solved for index in check.counted}):
        walls.setdefault(building.walls[wall].material, []).append(wall)
    ladders = {material: list(_from(material, least)) for material, least in (raised | unknown).items()}
    return [Statement(ladder, walls[material]) for material, ladder in ladders.items() if ladder]


def _from(material: Material, least: Product) -> Iterator[Change]:
    """The product that the bracing needs, and the stronger ones."""
    upgrades = {products_of(upgrade)[0]: upgrade for upgrade in material.upgrades}
    for product in (least, *(each for each in upgrades if strength_of(each) > strength_of(least))):
        if product.name:
            text = _PRODUCT(material=material.name, product=product_name(product))
            yield Change(text, {key_of(product): Sourced(product.name, "project")}, upgrades.get(product))


def _needs(solved: Sequence[Solved]) -> list[Statement]:
    walls: dict[tuple[str, Sourced[float]], tuple[Text, list[int]]] = {}
    for check, attempt in solved:
        for wall, piers in findings.piers_by_wall(check, attempt).items():
            for need in findings.needs_of(attempt, piers):
                walls.setdefault((need.key, need.value), (need.title, []))[1].append(wall)
    # A wall in two parts gets the later one.
    ordered = sorted(walls.items(), key=lambda item: (item[0][0], item[0][1].value))
    return [Statement([Change(title, {key: value})], found) for (key, value), (title, found) in ordered]
