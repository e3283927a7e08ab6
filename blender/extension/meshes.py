# SPDX-License-Identifier: GPL-3.0-or-later
"""Shows the checked walls without Bonsai: the bearing layer of each, with its openings."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import bmesh
import bpy
from mathutils import Vector
from mathutils.geometry import delaunay_2d_cdt

_KEY = "ifccheck_wall"
_FAR = 1000.0  # m; Blender's float32 resolves 0.1 mm here, and only 0.5 m at survey coordinates

Point = tuple[float, float, float]


def _key(wall: Any) -> str:
    return f"{wall.guid} #{wall.entity}"


def _ours() -> list[bpy.types.Object]:
    collection = bpy.context.scene.ifccheck.walls
    return [each for each in collection.objects if _KEY in each] if collection else []


def objects(walls: Sequence[Any]) -> list[list[bpy.types.Object]]:
    """For each wall, its object if it has one."""
    found = {each[_KEY]: [each] for each in _ours()}
    return [found.get(_key(wall), []) for wall in walls]


def remove() -> None:
    """What the user has put into the collection stays."""
    ours = _ours()
    bpy.data.batch_remove([*ours, *{each.data for each in ours if each.data.users == 1}])
    collection = bpy.context.scene.ifccheck.walls
    if collection and not (collection.objects or collection.children):
        bpy.data.collections.remove(collection)


def show(walls: Sequence[Any]) -> list[bpy.types.Object]:
    scene = bpy.context.scene
    collection = scene.ifccheck.walls = scene.ifccheck.walls or bpy.data.collections.new("ifccheck")
    if collection not in scene.collection.children_recursive:
        scene.collection.children.link(collection)
    corners = [(wall, corner) for wall in walls if (corner := _corner(wall))]
    middle = [sorted(axis)[len(axis) // 2] for axis in zip(*(corner for _, corner in corners), strict=True)]
    collection["origin"] = origin = [float(round(each)) if abs(each) > _FAR else 0.0 for each in middle]
    made = []
    for wall, corner in corners:
        name = wall.name or wall.guid
        made.append(shown := bpy.data.objects.new(name, _mesh(name, wall.runs, corner)))
        shown.location = [each - shift for each, shift in zip(corner, origin, strict=True)]
        shown[_KEY] = _key(wall)
        collection.objects.link(shown)
    return made


def _corner(wall: Any) -> Point | None:
    return next(((*run.start, min(z for _, z in ring)) for run in wall.runs for ring in run.outline), None)


def _mesh(name: str, runs: Sequence[Any], corner: Point) -> bpy.types.Mesh:
    solid = bmesh.new()
    for run in runs:
        _add_run(solid, run, corner)
    bmesh.ops.recalc_face_normals(solid, faces=solid.faces)
    mesh = bpy.data.meshes.new(name)
    solid.to_mesh(mesh)
    solid.free()
    return mesh


def _add_run(solid: bmesh.types.BMesh, run: Any, corner: Point) -> None:
    angle = math.atan2(run.end[1] - run.start[1], run.end[0] - run.start[0])
    start = Vector((run.start[0] - corner[0], run.start[1] - corner[1], 0))
    along = Vector((math.cos(angle), math.sin(angle), 0))
    across = Vector((-along.y, along.x, 0)) * run.thickness / 2
    points, triangles = _filled([[(x, z - corner[2]) for x, z in ring] for ring in run.outline])
    middle = [start + along * point.x + Vector((0, 0, point.y)) for point in points]
    front, back = ([solid.verts.new(point + side) for point in middle] for side in (across, -across))
    for triangle in triangles:
        for side in (front, back):
            solid.faces.new([side[index] for index in triangle])
    edges = Counter(frozenset(edge) for triangle in triangles for edge in _sides(triangle))
    for (a, b), uses in edges.items():
        if uses == 1:
            solid.faces.new((front[a], front[b], back[b], back[a]))


def _filled(rings: list[list[tuple[float, float]]]) -> tuple[list[Vector], list[list[int]]]:
    """Triangles by the even-odd rule. Blender's simpler fill leaves cracks where corners line up."""
    sides = [side for ring in rings for side in _sides(ring)]
    ends = [Vector(end) for side in sides for end in side]
    points, _, triangles, *_ = delaunay_2d_cdt(
        ends, [(i, i + 1) for i in range(0, len(ends), 2)], [], 0, 1e-5
    )

    def inside(triangle: list[int]) -> bool:
        x, z = sum((points[index] for index in triangle), Vector((0, 0))) / 3
        level = ((a, b) for a, b in sides if (a[1] > z) != (b[1] > z))
        return sum(x < a[0] + (b[0] - a[0]) * (z - a[1]) / (b[1] - a[1]) for a, b in level) % 2 == 1

    return points, list(filter(inside, triangles))


def _sides(ring: list[Any]) -> Iterable[tuple[Any, Any]]:
    return pairwise([*ring, *ring[:1]])
