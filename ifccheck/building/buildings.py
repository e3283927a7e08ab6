"""Splits a model into its buildings. Parts that carry each other stay one, whatever the file calls them."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import median_high

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.building import solids
from ifccheck.building import tolerances as tol
from ifccheck.building.members import Piece, Structure
from ifccheck.building.plan import Index, overlap, polygons
from ifccheck.core.model import BuildingRef, Element, Model, Storey

Group = list[Element]

_FLOORS = ("slab", "roof")
_UPRIGHT = ("wall", "column")
_STRUCTURE = (*_FLOORS, *_UPRIGHT, "beam", "member", "stair")


def split_buildings(model: Model) -> list[Model]:
    """Each with its own elements, storeys and ±0.00. The terrain is in all of them."""
    shaped = [e for e in model.elements if e.kind in _STRUCTURE and e.mesh is not None]
    by_name = len(model.files) < 2  # each of several joined files has an IfcBuilding of its own
    groups = _groups(shaped, [e for e in model.elements if e.mesh is None and e.defects], by_name)
    if len(groups) < 2:
        groups = [list(model.elements)]
    else:
        groups.sort(key=lambda group: min(element.id for element in group))
        _share_out(model.elements, groups)
    filed = [{e.storey for e in group if e.kind != "terrain"} for group in groups]
    used = set().union(*filed)
    names: Counter[str] = Counter()
    guids: set[str] = set()
    found = []
    for group, own in zip(groups, filed, strict=True):
        owners = Counter(e.building for e in group if e.building and e.kind in _STRUCTURE)
        guid, name = owners.most_common(1)[0][0] if owners else (model.building_guid, model.building)
        storeys = _storeys(model.storeys, group, own, used, list(owners) if by_name else [])
        offsets = [
            s.elevation - s.above_datum
            for s in storeys
            if s.above_datum is not None and s.building == (guid, name)
        ]
        names[name] += 1
        if guid in guids or (len(groups) > 1 and not guid):
            guid = next(e.guid for e in group if e.kind == "wall")
        guids.add(guid)
        found.append(
            replace(
                model,
                elements=tuple(group),
                storeys=storeys,
                datum=median_high(offsets) if offsets and storeys != model.storeys else model.datum,
                building=name if names[name] == 1 else f"{name} ({names[name]})".strip(),
                building_guid=guid,
            )
        )
    return found


def hulls_of(elements: Sequence[Element]) -> list[BaseGeometry]:
    """In plan, of elements that have a mesh."""
    points = [element.mesh.vertices[:, :2] for element in elements if element.mesh]
    if not points:
        return []
    owners = np.repeat(np.arange(len(points)), [len(each) for each in points])
    return list(shapely.convex_hull(shapely.linestrings(np.concatenate(points), indices=owners)))


def _groups(shaped: Group, lost: Group, by_name: bool) -> list[Group]:
    """The structure of each building; none where there is only one."""
    floors = [e for e in shaped if e.kind in _FLOORS]
    owners = {e.building for e in shaped if e.kind == "wall" and by_name}
    if len(owners) < 2 and len(_areas(hulls_of(floors))) < 2:
        return []
    parts = [part for area in _detached(shaped) for part in (_independent(area) if by_name else [area])]
    whole = [part for part in parts if _is_building(part)]
    # An IfcBuilding is one even if the model lacks its slabs.
    for part in sorted(parts, key=len, reverse=True):
        named = {e.building for e in part if e.kind == "wall"} - {None}
        if by_name and named and not any(named & {e.building for e in other} for other in whole):
            whole.append(part)
    # What has no geometry may stand in any part of its IfcBuilding.
    for owner in {e.building for e in lost if e.kind in ("wall", "slab")}:
        hit = [part for part in whole if not (owner and by_name) or any(e.building == owner for e in part)]
        for part in hit[1:]:
            hit[0] += part
            part.clear()
    whole = [part for part in whole if part]
    if len(whole) > 1:
        kept = set(map(id, whole))
        rest = [part for part in parts if part and id(part) not in kept]
        places = [shapely.GeometryCollection(hulls_of(part)) for part in rest]
        for part, nearest in zip(rest, _nearest(whole, places), strict=True):
            whole[nearest] += part
    return whole


def _areas(hulls: Sequence[BaseGeometry]) -> list[shapely.Polygon]:
    """Within each, nothing is farther from the rest than load can reach."""
    return polygons(shapely.union_all(shapely.buffer(hulls, tol.LONGEST_REACH / 2, quad_segs=2)))


def _detached(shaped: Group) -> list[Group]:
    hulls = np.array(hulls_of(shaped), dtype=object)
    is_floor = np.array([e.kind in _FLOORS for e in shaped])
    # Most walls lie within their slabs, and a union of all would be slow.
    inside = shapely.STRtree(hulls).query(shapely.buffer(hulls[is_floor], tol.LINING), "contains")[1]
    outside = np.ones(len(shaped), dtype=bool)
    outside[inside] = False
    areas = _areas(hulls[is_floor | outside].tolist())
    found: list[Group] = [[] for _ in areas]
    for element, area in zip(shaped, shapely.STRtree(areas).nearest(hulls).tolist(), strict=True):
        found[area].append(element)
    return found


def _independent(area: Group) -> list[Group]:
    """The IfcBuildings of one area, with those that carry each other joined."""
    owners = {owner: number for number, owner in enumerate(dict.fromkeys(e.building for e in area))}
    if len(owners) < 2:
        return [area]
    label = np.array([owners[e.building] for e in area])
    shapes = [
        solids.plan_outline(e.mesh) if e.kind in _FLOORS and e.mesh else hull
        for e, hull in zip(area, hulls_of(area), strict=True)
    ]
    heights = [solids.heights(e.mesh) for e in area if e.mesh]
    supports = Index((i, shapes[i], *heights[i]) for i, e in enumerate(area) if e.kind in _UPRIGHT)

    def carries(support: int, load: int) -> bool:
        if shapes[support].buffer(-tol.FLUSH).intersects(shapes[load].buffer(-tol.FLUSH)):
            return True
        if area[load].kind in _UPRIGHT or not overlap(heights[support], _under(heights[load])):
            return False
        # A slab that ends at the neighbour's wall rests on it, unless it has a wall of its own there.
        edge = shapes[load] & shapes[support].buffer(tol.NEAR)
        near = supports.near(edge, tol.NEAR, *_under(heights[load]))
        own = shapely.union_all([shapes[i] for i in near if area[i].building == area[load].building])
        return bool(edge.difference(own.buffer(tol.LINING)).area > tol.SCRAP)

    pairs = shapely.STRtree(shapes).query(shapely.buffer(shapes, tol.NEAR, quad_segs=1))
    for a, b in pairs[:, label[pairs[0]] != label[pairs[1]]].T.tolist():
        if label[a] != label[b] and carries(a, b):
            label[label == label[b]] = label[a]
    return [[area[i] for i in np.flatnonzero(label == each).tolist()] for each in np.unique(label)]


def _under(heights: tuple[float, float]) -> tuple[float, float]:
    return heights[0] - tol.SLOPPY_GAP, heights[1]


def _is_building(part: Group) -> bool:
    """Walls with a slab over them; a garden wall on its terrace is none."""
    feet = [solids.heights(e.mesh)[0] for e in part if e.kind == "wall" and e.mesh]
    tops = [solids.heights(e.mesh)[1] for e in part if e.kind in _FLOORS and e.mesh]
    return max(tops, default=-math.inf) > min(feet, default=math.inf) + tol.LOWEST_STOREY


def _nearest(groups: Sequence[Group], places: Sequence[BaseGeometry]) -> list[int]:
    if not places:
        return []
    number = [index for index, group in enumerate(groups) for _ in group]
    tree = shapely.STRtree(hulls_of([element for group in groups for element in group]))
    return [number[index] for index in tree.nearest(np.array(places, dtype=object)).tolist()]


def homes_of(elements: Sequence[Element], buildings: Sequence[Model]) -> list[int]:
    """For elements that are in none of the buildings, the index of the nearest."""
    if len(buildings) < 2:
        return [0] * len(elements)
    groups = [[e for e in each.elements if e.kind in _STRUCTURE and e.mesh] for each in buildings]
    nearest = iter(_nearest(groups, hulls_of(elements)))
    return [next(nearest) if element.mesh else 0 for element in elements]


def _share_out(elements: Sequence[Element], groups: list[Group]) -> None:
    """Gives the groups all other elements, and keeps the model's order."""
    homes = {element.id: [index] for index, group in enumerate(groups) for element in group}
    owned: dict[BuildingRef | None, list[int]] = {}
    for index, group in enumerate(groups):
        for owner in {element.building for element in group}:
            owned.setdefault(owner, []).append(index)
    loose = [e for e in elements if e.id not in homes and e.mesh is not None]
    for element, index in zip(loose, _nearest(groups, list(shapely.centroid(hulls_of(loose)))), strict=True):
        homes[element.id] = [index]
    everywhere = list(range(len(groups)))
    for group in groups:
        group.clear()
    for element in elements:
        known = next((homes[n] for n in (element.id, *element.members) if n in homes), None)
        places = everywhere if element.kind == "terrain" else known or owned.get(element.building, everywhere)
        for index in places[:1] if element.kind == "wall" else places:
            groups[index].append(element)


def _storeys(
    storeys: Sequence[Storey], group: Group, own: set[str], used: set[str], owners: Sequence[BuildingRef]
) -> tuple[Storey, ...]:
    """Its own, and the empty ones next to them. Several houses may share the storeys of one IfcBuilding."""
    listed = [s for s in storeys if s.name in own or not owners or s.building in (None, *owners)]
    feet = [solids.heights(e.mesh)[0] for e in group if e.kind == "wall" and e.mesh] if used - own else []
    levels = [storey.elevation for storey in listed if storey.name in own]
    found: list[Storey] = []
    ours = next((storey.name in own for storey in listed if storey.name in used), True)
    for storey in listed:
        if storey.name in used:
            # Tools file walls in the wrong storey, so one that they stand in counts too.
            ours = storey.name in own or (_is_near(storey, feet) and not _is_near(storey, levels))
        twin = (
            owners
            and found
            and found[-1].building != storey.building
            and _is_near(storey, [found[-1].elevation])
        )
        if ours and not twin:
            found.append(storey)
    return tuple(found)


def _is_near(storey: Storey, levels: Sequence[float]) -> bool:
    return any(abs(level - storey.elevation) < tol.SAME_FOOT for level in levels)


def shelter_party_walls(structures: Sequence[Structure]) -> None:
    """A wall along its neighbour's is one leaf of two, and takes neither wind nor fill."""
    if len(structures) < 2:
        return
    home = {piece: each for each in structures for piece in each.pieces if any(piece.outside)}
    index = Index((piece, piece.band, piece.bottom, piece.top) for piece in home)
    low, high = [piece.bottom for piece in home], [piece.top for piece in home]
    found = index.near_each([piece.band for piece in home], tol.PARTY_GAP, low, high)
    for piece, near in zip(home, found, strict=True):
        others = [other for other in near if home[other] is not home[piece]]
        hidden = sum(_areas_behind(piece, others))
        if sum(piece.outside) == 1 and hidden > tol.MOST * piece.axis.length * (piece.top - piece.bottom):
            piece.outside, piece.leaf, piece.takes_fill = (False, False), True, False
            piece.grounds = [-math.inf] * len(piece.grounds)


def _areas_behind(piece: Piece, others: Sequence[Piece]) -> Iterator[float]:
    for other in others:
        if piece.axis.is_parallel(other.axis):
            start, end, _ = piece.axis.shadow(other.axis)
            yield max(0.0, end - start) * overlap((piece.bottom, piece.top), (other.bottom, other.top))
