"""Finds the bearing body of a wall or a slab that is made of parts."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from ifccheck.building import solids
from ifccheck.building import tolerances as tol
from ifccheck.building.buildup import STRUCTURAL, bears_before, grade, strength
from ifccheck.building.element_inputs import ElementInputs
from ifccheck.building.plan import Interval, overlap
from ifccheck.core.materials import Material, Weight
from ifccheck.core.model import Element, Mesh, united
from ifccheck.core.rounding import steady


class Part(NamedTuple):
    mesh: Mesh
    material: Material
    volume: float
    extent: Interval  # across the element


class Core(NamedTuple):
    mesh: Mesh
    material: Material
    rest: list[Part]


def find_core(
    element: Element,
    inputs: ElementInputs,
    across: Callable[[Mesh], Interval],
    upright: bool,
    indoors: int = 0,
) -> Core | None:
    """None where the parts say no more than the whole. `indoors` has the sign of the offsets there."""
    parts = [
        Part(part.mesh, inputs.heaviest(part), solids.volume(part.mesh), across(part.mesh))
        for part in element.parts
        if part.mesh is not None and part.layers
    ]
    volumes: dict[Material, float] = {}
    for part in parts:
        volumes[part.material] = volumes.get(part.material, 0.0) + part.volume
    if not parts or len(parts) < len(element.parts) or (len(volumes) == 1 and len(element.layers) == 1):
        return None
    main = max(
        parts,
        key=lambda p: (
            grade(p.material, _size(p), upright),
            steady(volumes[p.material], 4),
            steady(p.volume, 4),
        ),
    )
    main = _inner_leaf(parts, main, indoors) if indoors else main
    inside = [
        (
            part.material.kind == main.material.kind == "concrete"
            and overlap(_grown(part.extent), main.extent) > 0
        )
        or (
            (part.material is main.material or part.material.kind in STRUCTURAL)
            and overlap(part.extent, main.extent) > _size(part) / 2
        )
        or (part.material is main.material and not upright)
        for part in parts
    ]
    core = [part for part, chosen in zip(parts, inside, strict=True) if chosen]
    total = sum(part.volume for part in core)
    alike = [
        p.material
        for p in core
        if p.material.kind == main.material.kind and volumes[p.material] >= tol.MINOR_PART * total
    ]
    rest = [part for part, chosen in zip(parts, inside, strict=True) if not chosen]
    return Core(united([part.mesh for part in core]), min(alike or [main.material], key=strength), rest)


def _inner_leaf(parts: list[Part], main: Part, indoors: int) -> Part:
    leaves = [
        part
        for part in parts
        if (part.extent[0] - main.extent[1] if indoors > 0 else main.extent[0] - part.extent[1]) > tol.FLUSH
        and part.volume * _size(main) > main.volume * _size(part) / 2
        and bears_before(part.material, _size(part), main.material, _size(main))
    ]
    return max(leaves, key=lambda part: (grade(part.material, _size(part), True), part.volume), default=main)


def weight_of(parts: list[Part], area: float) -> Weight:
    """Per m² of the bearing body."""
    light = sum(part.material.weight.light * part.volume for part in parts)
    heavy = sum(part.material.weight.heavy * part.volume for part in parts)
    return Weight(light / area, heavy / area)


def _size(part: Part) -> float:
    return part.extent[1] - part.extent[0]


def _grown(extent: Interval) -> Interval:
    return extent[0] - tol.PART_JOINT, extent[1] + tol.PART_JOINT
