"""Makes one slab of precast planks and the topping that is cast on or around them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

import shapely

from ifccheck.building import solids
from ifccheck.building import tolerances as tol
from ifccheck.building.members import NO_WEIGHT, Patch
from ifccheck.building.plan import Index, Interval, closed, overlap, polygons
from ifccheck.core.materials import Weight
from ifccheck.core.model import Mesh
from ifccheck.core.rounding import steady

_USUAL_DEPTH = 0.2  # m of a lattice-girder floor with its topping
_CONCRETE_WEIGHT = 25.0  # kN/m³


def shell_thickness(mesh: Mesh, area: float) -> float | None:
    """Of a plank that is drawn with its lattice girders, which stand far out of it and weigh little."""
    bottom, top = solids.heights(mesh)
    if top - bottom > tol.DEEPEST_GIRDER or len(mesh.vertices) <= 8:
        return None
    mean = solids.volume(mesh) / area
    return mean if tol.CONCRETE_COAT < mean <= min(tol.THICKEST_SHELL, (top - bottom) / 2) else None


def with_toppings(patches: list[Patch], as_floor: Callable[[Patch], Patch]) -> list[Patch]:
    """`as_floor` gives a slab of unknown material the assumed one."""
    solid = [patch for patch in patches if _may_be_cast(patch)]
    index = Index((patch, patch.outline, *_extent(patch)) for patch in solid)
    gone: set[Patch] = set()
    made: list[Patch] = []
    for topping in sorted(solid, key=_outermost, reverse=True):
        low, high = _extent(topping)
        near = [] if topping in gone else index.near(topping.outline, 0.0, low - tol.FLUSH, high)
        planks = [plank for plank in near if plank not in gone and _lies_in(plank, topping)]
        if not planks:
            continue
        covered = shapely.union_all([plank.outline for plank in planks], grid_size=tol.GRID)
        if (covered & topping.outline).area < tol.FINISHED * topping.outline.area:
            gone.update(
                p for p in planks if _extent(p)[0] >= low - tol.FLUSH and topping.outline.covers(p.outline)
            )
            continue
        cast = [_cast(as_floor(plank), as_floor(topping)) for plank in planks]
        rest = polygons(topping.outline.difference(covered), tol.SCRAP)
        heaviest = max(cast, key=lambda patch: patch.weight.heavy)
        made += [
            *cast,
            *(replace(heaviest, element=topping.element, outline=part, topping=None) for part in rest),
        ]
        gone.update([topping, *planks])
    return [patch for patch in patches if patch not in gone] + made


def with_assumed_toppings(patches: list[Patch]) -> list[Patch]:
    """The bare shells among the floors get the topping that they cannot do without."""
    found, shells = [], dict[tuple[float, float], list[Patch]]()
    for patch in patches:
        depth = _full_depth(patch)
        if depth is None:
            found.append(patch)
            continue
        more = (depth - patch.thickness) * _CONCRETE_WEIGHT
        topped = replace(patch, thickness=depth, build_up=replace(patch.build_up, thickness=depth))
        if patch.keys.topping is None:
            topped.assumed_weight = more
        else:
            topped.weight = Weight(patch.weight.light + more, patch.weight.heavy + more)
        shells.setdefault((steady(patch.underside.z, 2), depth), []).append(topped)
    for group in shells.values():
        found += [*group, *_strips(group)]
    return found


def _strips(planks: list[Patch]) -> Iterator[Patch]:
    covered = shapely.union_all([plank.outline for plank in planks], grid_size=tol.GRID)
    for strip in polygons(closed(covered, tol.WIDEST_STRIP).difference(covered), tol.SCRAP):
        yield replace(min(planks, key=lambda plank: steady(plank.outline.distance(strip), 3)), outline=strip)


def _full_depth(patch: Patch) -> float | None:
    mesh, material = patch.element.mesh, patch.build_up.material
    if patch.keys.topping is not None:
        return steady(patch.thickness + patch.keys.topping, 4) if patch.keys.topping else None
    if mesh is None or patch.thickness > tol.THICKEST_SHELL or not _may_be_cast(patch) or patch.keys.role:
        return None
    if shell_thickness(mesh, patch.outline.area):
        return steady(solids.heights(mesh)[1] - patch.underside.z + tol.GIRDER_COVER, 2)
    return _USUAL_DEPTH if material.precast and not (material.one_way or patch.above) else None


def _may_be_cast(patch: Patch) -> bool:
    return (
        patch.build_up.material.kind in ("concrete", "unknown")
        and abs(patch.underside.dx) + abs(patch.underside.dy) < tol.MM
        and patch.thickness > tol.CONCRETE_COAT
        and patch.keys.role != "finish"
        and not patch.element.defects
    )


def _extent(patch: Patch) -> Interval:
    return patch.underside.z, patch.underside.z + patch.thickness


def _outermost(patch: Patch) -> tuple[float, float, float, int]:
    return (
        steady(_extent(patch)[1], 3),
        steady(patch.thickness, 3),
        steady(patch.outline.area, 3),
        patch.element.id,
    )


def _lies_in(plank: Patch, topping: Patch) -> bool:
    """In the topping, or right under it."""
    if plank.element is topping.element or _outermost(plank) >= _outermost(topping):
        return False
    inside = overlap(_extent(plank), _extent(topping)) > plank.thickness / 2
    known = [patch.build_up.material.kind == "concrete" for patch in (plank, topping)]
    # What is thin and unknown may be a finish on a slab, or a ceiling under one.
    shell = plank.thickness <= tol.THICKEST_SHELL and (known[0] or _full_depth(plank) is not None)
    # Of two unknown ones the lower would be the slab, and a thicker one on it is no finish.
    shell |= (
        not any(known)
        and tol.THINNEST_FLOOR - tol.MM <= plank.thickness <= tol.THICKEST_SHELL < topping.thickness
    )
    if not (all(known) or shell or (inside and plank.thickness >= tol.THINNEST_FLOOR)):
        return False
    return bool((plank.outline & topping.outline).area >= tol.FINISHED * plank.outline.area)


def _cast(plank: Patch, topping: Patch) -> Patch:
    """What the two have in common weighs once: as the heavier where load harms, else as the plank."""
    low = min(plank.underside.z, topping.underside.z)
    thickness, common = _extent(topping)[1] - low, overlap(_extent(plank), _extent(topping))
    twice = min(patch.weight.heavy * common / patch.thickness for patch in (plank, topping))
    weight = Weight(
        plank.weight.light + topping.weight.light * (1 - common / topping.thickness),
        plank.weight.heavy + topping.weight.heavy - twice,
    )
    under = plank.finishes if plank.below and not topping.below else NO_WEIGHT
    finished = topping if topping.above or not plank.above else plank
    assumptions = (*plank.build_up.assumptions, *topping.build_up.assumptions)
    return replace(
        plank,
        settings={**plank.settings, **topping.settings},
        underside=replace(plank.underside, z=low),
        build_up=replace(plank.build_up, thickness=steady(thickness, 4), assumptions=assumptions),
        thickness=thickness,
        above=finished.above,
        below=max(plank.below, topping.below),
        weight=weight,
        finishes=plank.finishes
        if finished is plank
        else Weight(under.light + topping.finishes.light, under.heavy + topping.finishes.heavy),
        topping=topping.element,
    )
