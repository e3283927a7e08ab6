"""Finds the elements that several files hold."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, fields, replace
from itertools import combinations

import numpy as np
import shapely

from ifccheck.building import solids
from ifccheck.building import tolerances as tol
from ifccheck.building.joining.fit import Misfit
from ifccheck.core.model import Element, ElementCopy, Floats, Mesh, Model
from ifccheck.core.text import Text

_MOVED = Text(
    "It stands in one place in {one}, and in another in {other}. Export both from the same state.",
    "Das Bauteil steht in {one} an anderer Stelle als in {other}. Beide vom selben Stand exportieren.",
)
# The faces and edges of a cube: how far a body reaches that way tells it from its mirror image.
_DIRECTIONS = np.array(
    [(1, 0, 0), (0, 1, 0), (0, 0, 1), (1, 1, 0), (1, -1, 0), (1, 0, 1), (1, 0, -1), (0, 1, 1), (0, 1, -1)]
).T / np.sqrt([1, 1, 1, 2, 2, 2, 2, 2, 2])
# Every other field says something of the element, on which two copies must agree.
_OF_THE_COPY = {"id", "guid", "file", "copies", "name", "ifc_class", "storey", "building"}
_COMPARED_APART = {"mesh", "openings", "parts", "members", "properties", "defects"}
_STATEMENTS = [each.name for each in fields(Element) if each.name not in _OF_THE_COPY | _COMPARED_APART]
_UNSTATED = (None, "", ())


@dataclass(slots=True)
class Sorted:
    elements: list[Element]
    copies: list[Element] = field(default_factory=list)  # that were left out
    differing: list[Element] = field(default_factory=list)  # kept beside an earlier version


def common_shift(models: Sequence[Model], lead: int) -> Misfit | None:
    """Where most of the elements that two files share lie apart by the same offset."""
    files = {model.name: index for index, model in enumerate(models)}
    shifts: dict[tuple[int, int], list[Floats]] = {}
    for one, other in _namesakes([element for model in models for element in model.elements]):
        if files[other.file] == lead:
            one, other = other, one
        if one.mesh and other.mesh:
            a, b = _reach(one.mesh)[:, :3], _reach(other.mesh)[:, :3]
            # A storey that was copied upwards keeps its GlobalIds in some tools.
            stacked = max(a[0, 2] - b[1, 2], b[0, 2] - a[1, 2]) > -tol.SAME_BODY
            if not stacked and np.abs(np.ptp(a, axis=0) - np.ptp(b, axis=0)).max() <= tol.SAME_BODY:
                shifts.setdefault((files[one.file], files[other.file]), []).append(b[0] - a[0])
    for (_, file), found in shifts.items():
        shift = np.median(found, axis=0)
        alike = int((np.abs(np.array(found) - shift).max(axis=1) <= tol.SAME_BODY).sum())
        if alike >= max(3, tol.MOST_SHIFTED * len(found)) and np.abs(shift).max() > tol.FIT_BESIDE:
            return Misfit(file, shift)
    return None


def without_copies(elements: Sequence[Element]) -> Sorted:
    """An element is a copy of an earlier file's if their bodies are the same and nothing contradicts.

    Versions that differ are both kept: they then overlap, and neither relieves the other.
    """
    kept = {element.id: element for element in elements}
    found, original = Sorted([]), dict[int, int]()
    for one, other in _same_bodies(elements):
        if one.id not in kept or other.id not in kept:
            continue
        first = kept[one.id]
        if any(copy.file == other.file for copy in first.copies):
            continue
        if _agree(first, other):
            kept[one.id], original[other.id] = _completed(first, kept.pop(other.id)), one.id
            found.copies.append(other)
        else:
            found.differing.append(other)
    for one, other in _namesakes(list(kept.values())):
        if not (one.mesh and other.mesh) or _is_same(one.mesh, other.mesh):
            continue
        if np.abs(_reach(one.mesh) - _reach(other.mesh)).max() > tol.MOVED_ELEMENT:
            continue
        found.differing.append(other)
        a, b = solids.hull(one.mesh), solids.hull(other.mesh)
        if a.intersection(b).area < min(a.area, b.area) / 2:
            moved = _MOVED(one=one.file, other=other.file)
            kept |= {e.id: replace(kept[e.id], defects=(*e.defects, moved)) for e in (one, other)}
    found.elements = [
        replace(e, members=tuple(original.get(n, n) for n in e.members)) if e.members else e
        for e in kept.values()
    ]
    found.differing = list({e.id: e for e in found.differing if e.id in kept}.values())
    return found


def _namesakes(elements: Sequence[Element]) -> Iterator[tuple[Element, Element]]:
    """Pairs from different files with one GlobalId, kind and name."""
    within = Counter((element.guid, element.file) for element in elements)
    groups: dict[tuple[str, str, str], list[Element]] = {}
    for element in elements:
        if element.guid and within[element.guid, element.file] == 1:
            groups.setdefault((element.guid, element.kind, element.name), []).append(element)
    for group in groups.values():
        yield from combinations(group, 2)


def _same_bodies(elements: Sequence[Element]) -> Iterator[tuple[Element, Element]]:
    """Pairs from different files, the earlier one first. Without a body, the GlobalId decides."""
    yield from _namesakes([element for element in elements if element.mesh is None])
    bodies = [(element, element.mesh) for element in elements if element.mesh]
    corners = np.array([mesh.vertices.min(axis=0) for _, mesh in bodies]).reshape(-1, 3)
    points = shapely.points(corners[:, :2])
    pairs = shapely.STRtree(points).query(points, "dwithin", 2 * tol.SAME_BODY)
    level = np.abs(corners[pairs[0], 2] - corners[pairs[1], 2]) <= tol.SAME_BODY
    for i, j in sorted(pairs[:, level & (pairs[0] < pairs[1])].T.tolist()):
        (one, a), (other, b) = bodies[i], bodies[j]
        if one.file != other.file and one.kind == other.kind and _is_same(a, b):
            yield one, other


def _reach(mesh: Mesh) -> Floats:
    along = mesh.vertices @ _DIRECTIONS
    return np.array([along.min(axis=0), along.max(axis=0)])


def _is_same(one: Mesh, other: Mesh) -> bool:
    return bool(np.abs(_reach(one) - _reach(other)).max() <= tol.SAME_BODY) and math.isclose(
        solids.volume(one), solids.volume(other), rel_tol=tol.SAME_VOLUME, abs_tol=tol.EXACT
    )


def _agree(one: Element, other: Element) -> bool:
    if bool(one.defects) != bool(other.defects):
        return False
    if len(one.openings) != len(other.openings) or not all(
        any(_is_same(a, b) for b in other.openings) for a in one.openings
    ):
        return False
    if _materials(one) != _materials(other):
        return False
    if not (one.layers or other.layers or one.parts) and one.name != other.name:  # it may name the material
        return False
    stated = [(getattr(one, name), getattr(other, name)) for name in _STATEMENTS]
    stated += [
        (value, other.properties[key]) for key, value in one.properties.items() if key in other.properties
    ]
    return all(a in _UNSTATED or b in _UNSTATED or _equal(a, b) for a, b in stated)


def _materials(element: Element) -> list[str]:
    return sorted(layer.material for part in element.parts for layer in part.layers)


def _equal(one: object, other: object) -> bool:
    """But for the rounding of another unit."""
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=tol.HAIR, abs_tol=tol.HAIR)
    if isinstance(one, tuple) and isinstance(other, tuple):
        return len(one) == len(other) and all(map(_equal, one, other))
    if type(one) is type(other) and (names := getattr(one, "__dataclass_fields__", None)):
        return all(_equal(getattr(one, name), getattr(other, name)) for name in names)
    return one == other


def _completed(element: Element, copy: Element) -> Element:
    """With what only the copy states."""
    added = {name: getattr(copy, name) for name in _STATEMENTS if getattr(element, name) in _UNSTATED}
    return replace(
        element,
        **added,
        properties={**copy.properties, **element.properties},
        copies=(*element.copies, ElementCopy(copy.id, copy.guid, copy.file)),
    )
