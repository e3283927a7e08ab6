"""Tells the floors that are only a finish. An architect's file has them, and leaves the slab to another."""

from __future__ import annotations

from collections.abc import Sequence

from ifccheck.building import solids
from ifccheck.building import tolerances as tol
from ifccheck.building.element_inputs import ElementInputs
from ifccheck.building.members import Floor
from ifccheck.building.plan import Index
from ifccheck.core.model import Element

LAYERS = ("screed", "finish", "insulation", "plaster", "air")
LIGHTEST_SLAB = 3.5  # kN/m², or 14 cm of concrete; what is heavier is a slab that is named after its finish
_FEWEST_JOISTS = 3


def is_finish(element: Element, inputs: ElementInputs) -> bool:
    """Nothing in it can span. Boards are not counted here, since timber floors are named after them."""
    return all(ply.material.kind in LAYERS for ply in inputs.plies(element))


def bare_finishes(floors: Sequence[Floor], elements: Sequence[Element], inputs: ElementInputs) -> set[Floor]:
    """Those over walls, with no slab and no joists under them. Their slab is to be assumed."""
    light = [floor for floor in floors if not floor.pitched and _is_light(floor, inputs)]
    if not light:
        return set()
    below = Index(
        (element, solids.hull(element.mesh), *solids.heights(element.mesh))
        for element in elements
        if element.mesh is not None and element.kind in ("wall", "beam", "member")
    )

    def is_bare(floor: Floor) -> bool:
        level = floor.low - tol.OTHER_STOREY
        walls = below.near(floor.outline, tol.NEAR, level - tol.OTHER_STOREY, level)
        bars = below.near(floor.outline, 0.0, floor.low - tol.RAFTERS, floor.low)
        joists = sum(bar.kind != "wall" for bar in bars)
        return joists < _FEWEST_JOISTS and any(wall.kind == "wall" for wall in walls)

    return set(filter(is_bare, light))


def _is_light(floor: Floor, inputs: ElementInputs) -> bool:
    return all(
        not patch.settings
        and is_finish(patch.element, inputs)
        and patch.weight.heavy + patch.finishes.heavy < LIGHTEST_SLAB
        for patch in (*floor.patches, *floor.finishes)
    )
