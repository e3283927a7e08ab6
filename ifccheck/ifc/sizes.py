"""Checks sizes for sense, and compares bodies that may show the same thing."""

from __future__ import annotations

from collections.abc import Sequence
from statistics import median
from typing import TypeVar

import numpy as np
import shapely

from ifccheck.core.errors import InputError
from ifccheck.core.model import Mesh
from ifccheck.core.text import Text
from ifccheck.ifc.unpack import refusal

T = TypeVar("T")

LARGEST_ELEMENT = 2000.0  # m

# The next wrong unit is a factor of 3 (feet) or 10 away, so these need not be sharp.
_THICKEST_WALLS, _LONGEST_WALLS, _THICKEST_SLABS = 1.2, 25.0, 5.0
_THINNEST, _LOWEST_WALLS, _LOWEST_BARE_WALLS = 0.09, 1.2, 0.3
_SAMPLE = 15
_COVERED, _FILLED, _SAME = 0.9, 0.4, 0.5  # children have their openings cut out, and the whole has not

_ABSURD = Text(
    "in its length unit, {unit}, its {what} are about {thickness:g} m thick and {size:g} m across.",
    "in der Längeneinheit der Datei, {unit}, sind die {what} etwa {thickness:g} m dick und {size:g} m groß.",
)
_CHECK_UNIT = Text(
    "The unit is wrong or missing: set the project's length unit, and export again.",
    "Die Einheit ist falsch oder fehlt: Längeneinheit des Projekts einstellen und erneut exportieren.",
)
_UNITS = {
    1.0: Text("the metre", "Meter"),
    0.1: Text("the decimetre", "Dezimeter"),
    0.01: Text("the centimetre", "Zentimeter"),
    0.001: Text("the millimetre", "Millimeter"),
    0.3048: Text("the foot", "Fuß"),
    0.0254: Text("the inch", "Zoll"),
}


def spaced(items: Sequence[T]) -> Sequence[T]:
    """A few, from all over the model."""
    return items[:: 1 + len(items) // _SAMPLE]


def refuse_huge(place: str, metres: float, walls: Sequence[Mesh], slabs: Sequence[Mesh]) -> None:
    if meshes := spaced(walls or slabs):
        thickness, size = _usual(meshes)
        if thickness > _THICKEST_SLABS or (walls and thickness > _THICKEST_WALLS and size > _LONGEST_WALLS):
            raise _absurd(place, metres, bool(walls), thickness, size)


def refuse_tiny(place: str, metres: float, walls: Sequence[Mesh], slabs: Sequence[Mesh]) -> None:
    """Takes all walls and slabs, since a few may well be small."""
    lowest = _LOWEST_WALLS if slabs else _LOWEST_BARE_WALLS
    low = all(np.ptp(mesh.vertices[:, 2]) < lowest for mesh in walls)
    if walls and low and all(_thickness(mesh) < _THINNEST for mesh in (*walls, *slabs)):
        raise _absurd(place, metres, True, *_usual(spaced(walls)))


def _absurd(place: str, metres: float, of_walls: bool, thickness: float, size: float) -> InputError:
    unit = _UNITS.get(round(metres, 6), Text("{metres:g} m", metres=metres))
    what = Text("walls", "Wände") if of_walls else Text("slabs", "Decken")
    return refusal(
        place,
        _ABSURD(unit=unit, what=what, thickness=float(f"{thickness:.2g}"), size=float(f"{size:.2g}")),
        _CHECK_UNIT,
    )


def _usual(meshes: Sequence[Mesh]) -> tuple[float, float]:
    sizes = [float(np.ptp(mesh.vertices, axis=0).max()) for mesh in meshes]
    return median(map(_thickness, meshes)), median(sizes)


def _measures(mesh: Mesh) -> tuple[float, float]:
    """Volume and surface."""
    a, b, c = (mesh.vertices - mesh.vertices[0])[mesh.faces.T]
    normals = np.cross(b - a, c - a)
    return abs(float((a * normals).sum())) / 6, float(np.linalg.norm(normals, axis=1).sum()) / 2


def _thickness(mesh: Mesh) -> float:
    volume, surface = _measures(mesh)
    return 2 * volume / surface if surface else 0.0


def _covered(one: Mesh, other: Mesh) -> float:
    """The share of one that the other reaches, in plan or in height, whichever is less."""
    plan, cover = (shapely.multipoints(mesh.vertices[:, :2]).convex_hull for mesh in (one, other))
    (low, high), (under, over) = ((m.vertices[:, 2].min(), m.vertices[:, 2].max()) for m in (one, other))
    if not plan.area or high <= low:
        return 1.0
    return float(min((plan & cover).area / plan.area, (min(high, over) - max(low, under)) / (high - low)))


def fills(children: Mesh, whole: Mesh) -> bool:
    """Whether the children are the whole over again, and not something added to it."""
    return _covered(whole, children) > _COVERED and _measures(children)[0] > _FILLED * _measures(whole)[0]


def distinct(meshes: Sequence[Mesh]) -> list[Mesh]:
    """Of bodies that lie in each other, the largest."""
    found: list[Mesh] = []
    for mesh in sorted(meshes, key=lambda each: -round(_measures(each)[0], 3)):
        if all(_covered(mesh, other) < _SAME for other in found):
            found.append(mesh)
    return found
