"""Turns a wall's mesh into straight runs, each with its two faces and its outline in elevation."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.building import solids
from ifccheck.building import tolerances as tol
from ifccheck.building.plan import Axis, Interval, gaps, polygons, rings
from ifccheck.building.sizes import nominal
from ifccheck.core.model import Element, Floats, Mesh
from ifccheck.core.rounding import steady


@dataclass(frozen=True, slots=True)
class Body:
    """A straight run of the whole build-up. Its axis is the middle between the faces."""

    axis: Axis
    thickness: float
    elevation: BaseGeometry  # (station, Z), before the openings
    right: Interval  # the stations of each face, which differ at a mitre
    left: Interval
    surplus: float = 0.0  # the mean thickness of steps and piers beyond the faces


@dataclass(frozen=True, slots=True)
class Recess:
    stations: Interval
    heights: Interval
    depth: float  # into the bearing layer


def bodies(element: Element) -> list[Body]:
    """One body for a straight wall, several for a bent or curved one, none where it has no size."""
    mesh = element.mesh
    if mesh is None or not len(mesh.faces):
        return []
    if (box := _box(mesh)) is not None:
        return [box]
    vectors = solids.face_vectors(mesh)
    frame = solids.main_frame(mesh, vectors)
    local = frame.local(mesh.vertices)
    layered = sum(layer.thickness or 0.0 for layer in element.layers)
    if _is_crosswise(element, frame, local, layered):
        frame = Axis(frame.x, frame.y, -frame.uy, frame.ux, 0.0)
        local = frame.local(mesh.vertices)
    body = _straight(mesh, vectors, frame, local, layered)
    found = [body] if body else _bent(mesh, vectors)
    return [b for b in found if min(b.axis.length, b.elevation.area) > tol.SLIVER and b.thickness > tol.MM]


def _box(mesh: Mesh) -> Body | None:
    """Most walls are long upright boxes, which plain arithmetic measures ten times as fast."""
    corners = solids.prism_corners(mesh)
    if corners is None:
        return None
    a, *others = corners
    b, c, d = sorted(others, key=lambda corner: math.dist(a, corner))
    thickness, length = math.dist(a, b), math.dist(a, c)
    if thickness < tol.SLIVER or length < max(tol.LONGEST_STUB, thickness) + tol.SLIVER:
        return None
    axis = Axis.between(((a[0] + b[0]) / 2, (a[1] + b[1]) / 2), ((c[0] + d[0]) / 2, (c[1] + d[1]) / 2))
    if abs(axis.locate(a)[0]) + abs(math.dist(b, d) - length) + abs(math.dist(c, d) - thickness) > tol.GRID:
        return None
    if not (axis.ux > tol.EXACT or (axis.ux > -tol.EXACT and axis.uy > 0)):
        axis = Axis.between(axis.at(length), axis.at(0.0))
    bottom, top = solids.heights(mesh)
    return Body(
        axis, _measured(thickness), shapely.box(0.0, bottom, length, top), (0.0, length), (0.0, length)
    )


def _is_crosswise(element: Element, frame: Axis, local: Floats, layered: float) -> bool:
    """A stub of wall can be shorter than it is thick; only its layers tell."""
    length, width = np.ptp(local, axis=0).tolist()
    if length > tol.LONGEST_STUB or abs(length - layered) > tol.SAME_SIZE:
        # A screen of slats has most of its faces across its length.
        return bool(width > max(tol.LONGEST_STUB, 2 * length) and abs(width - layered) > tol.SAME_SIZE)
    direction = element.layer_direction
    if direction:
        return abs(direction[0] * frame.ux + direction[1] * frame.uy) > tol.SAME_WAY
    return bool(abs(width - layered) > tol.SAME_SIZE)


def _straight(mesh: Mesh, vectors: Floats, frame: Axis, local: Floats, layered: float) -> Body | None:
    signed = vectors[:, 1] * frame.ux - vectors[:, 0] * frame.uy
    facing = np.abs(signed)
    side = facing > tol.SIDE_FACE * np.linalg.norm(vectors, axis=1)
    corners = local[mesh.faces[side]]
    offsets, areas = corners[:, 0, 1].round(3).tolist(), signed[side].tolist()
    faces = _faces(offsets, areas, layered, tol.POCKET * float(np.ptp(local[:, 0])))
    if len(faces) < 2:
        return None
    on_right, on_left = (np.abs(corners[:, 0, 1] - face) < tol.SAME_SIZE for face in (min(faces), max(faces)))
    right, left = corners[on_right], corners[on_left]
    low, high = (float(np.sort(face[:, 0, 1])[len(face) // 2]) for face in (right, left))
    (s0, n0), (s1, n1) = local.min(axis=0).tolist(), local.max(axis=0).tolist()
    # Two far legs of a U are parallel too, but they enclose mostly air.
    width = high - low
    hollow = width > tol.THICKEST_WALL and solids.plan_outline(mesh).area < tol.FILLED * (s1 - s0) * width
    if n1 - n0 > width + tol.DEEPEST_PILASTER or hollow:
        return None
    z = mesh.vertices[:, 2]
    bottom, top = solids.heights(mesh)
    ends = [(float(face[:, :, 0].min()) - s0, float(face[:, :, 0].max()) - s0) for face in (right, left)]
    full = sum(end - start for start, end in ends) * (top - bottom)
    elevation: BaseGeometry
    if len(z) == 8 and abs(full - float(facing[side].sum())) < tol.HAIR * full:
        elevation = shapely.box(0.0, bottom, s1 - s0, top)
    else:
        seen = mesh.faces[facing > tol.NIL]
        elevation = solids.silhouette(np.stack([local[seen][:, :, 0] - s0, z[seen]], axis=-1))
    surplus = (
        solids.volume(mesh) / max(elevation.area, tol.EXACT) - width
        if n1 - n0 > width + tol.SAME_SIZE
        else 0.0
    )
    axis = frame.part(s0, s1, (low + high) / 2)
    return Body(axis, _measured(width), elevation, ends[0], ends[1], min(n1 - n0, max(0.0, surplus)))


def _faces(offsets: list[float], areas: list[float], layered: float, pocket: float) -> list[float]:
    """The offsets of the two faces. Of a wall with steps or piers, those of its thin part."""
    sizes: dict[float, float] = defaultdict(float)
    change: dict[float, float] = defaultdict(float)
    for offset, area in zip(offsets, areas, strict=True):
        sizes[offset] += abs(area)
        change[offset] -= area
    large = sorted(offset for offset, size in sizes.items() if size >= tol.MAIN_FACE * max(sizes.values()))
    planes = sorted(change)
    sections = [abs(section) for section in accumulate(change[offset] for offset in planes)]
    # Layers that are solids of their own differ in size, and an open mesh has no sections to go by.
    if (
        not large
        or abs(large[-1] - large[0] - layered) < tol.SAME_SIZE
        or sections[-1] > tol.MAIN_FACE * max(sections)
    ):
        return large
    whole = [
        i
        for i, section in enumerate(sections[:-1])
        if section >= max(max(sections) - pocket, max(sections) / 2)
    ]
    return [planes[whole[0]], planes[whole[-1] + 1]] if whole else large


def _measured(thickness: float) -> float:
    """To the millimetre, since faces are seldom exactly parallel; a half goes down."""
    return nominal(thickness) or round(thickness - tol.SNAPPED, 3)


def _bent(mesh: Mesh, vectors: Floats) -> list[Body]:
    """Follow the longest edges of the footprint, each with the wall behind it, until it is covered."""
    footprint = solids.plan_outline(mesh)
    if footprint.is_empty:
        return []
    usual = 2 * footprint.area / footprint.length
    chords = footprint.simplify(min(tol.CURVE, usual / 4))
    oriented = shapely.MultiPolygon([shapely.geometry.polygon.orient(p) for p in polygons(chords)])
    edges = [Axis.between(a, b) for ring in rings(oriented) for a, b in pairwise(ring.tolist()) if a != b]
    found: list[Body] = []
    for edge in sorted(edges, key=lambda e: -steady(e.length, 3))[:400]:
        across = shapely.LineString(
            [edge.at(edge.length / 2, -tol.SLACK), edge.at(edge.length / 2, 4 * usual)]
        )
        thickness = _measured(min(footprint.intersection(across).length, 4 * usual))
        if (
            thickness > 3 * usual
            or thickness < tol.THINNEST_CHORD * usual
            or (found and edge.length < thickness)
        ):
            continue
        centre = edge.part(0, edge.length, thickness / 2)
        line = shapely.LineString([centre.at(0), centre.at(centre.length)])
        taken = []
        for body in found:
            inside = shapely.get_coordinates(line & body.axis.band(-body.thickness / 2, body.thickness / 2))
            if len(inside):
                stations = centre.local(inside)[:, 0]
                taken.append((float(stations.min()), float(stations.max())))
        for start, end in gaps(taken, 0.0, centre.length):
            if end - start > tol.SHORTEST_CHORD:
                axis = centre.part(start, end)
                ends = (0.0, axis.length)
                found.append(Body(axis, thickness, _elevation(mesh, vectors, axis, thickness), ends, ends))
    return found


def _elevation(mesh: Mesh, vectors: Floats, axis: Axis, thickness: float) -> BaseGeometry:
    corners = axis.local(mesh.vertices)[mesh.faces]
    facing = np.abs(vectors[:, 1] * axis.ux - vectors[:, 0] * axis.uy) > tol.FACES_RUN * np.linalg.norm(
        vectors, axis=1
    )
    near = facing & (np.abs(corners[:, :, 1]).min(axis=1) < thickness / 2 + tol.SHORTEST_CHORD)
    z = mesh.vertices[mesh.faces[near]][:, :, 2]
    bottom, top = solids.heights(mesh)
    shape = solids.silhouette(np.stack([corners[near][:, :, 0], z], axis=-1))
    return shape & shapely.box(0.0, bottom, axis.length, top)


def bearing_run(
    body: Body, offset: float, thickness: float, openings: tuple[Mesh, ...]
) -> tuple[Axis, BaseGeometry, list[Recess]]:
    """The centre line of the bearing layer at `offset`, its elevation less the openings, and its recesses."""
    share = min(1.0, max(0.0, 0.5 + offset / body.thickness))
    start, end = (right + (left - right) * share for right, left in zip(body.right, body.left, strict=True))
    if end - start < tol.SLIVER:
        start, end = 0.0, body.axis.length
    axis = body.axis.part(start, end, offset)
    _, bottom, _, top = body.elevation.bounds
    frame = shapely.box(0.0, round(bottom, 5), round(axis.length, 5), round(top, 5))
    if abs(body.elevation.area - body.axis.length * (top - bottom)) < tol.EXACT:
        elevation: BaseGeometry = frame
    else:
        moved = shapely.transform(body.elevation, lambda points: points - (start, 0.0))
        elevation = shapely.intersection(moved, frame, grid_size=tol.GRID)
    recesses = []
    for mesh in openings:
        along, across = axis.local(mesh.vertices).T.tolist()
        s0, s1, n0, n1 = min(along), max(along), min(across), max(across)
        depth = min(n1, thickness / 2) - max(n0, -thickness / 2)
        if depth < tol.SLIVER or s1 <= 0 or s0 >= axis.length:
            continue
        # What is left behind a deep niche holds nothing: it makes a free edge, like an opening.
        if depth > thickness / 2 or (depth > tol.SHALLOW_NICHE and thickness - depth < tol.BEHIND_NICHE):
            # Rounding makes a door's sill meet the wall's foot exactly.
            hole = shapely.linestrings(np.round([along, mesh.vertices[:, 2]], 5).T).convex_hull
            elevation = shapely.difference(elevation, hole)
        else:
            recesses.append(Recess((s0, s1), solids.heights(mesh), depth))
    return axis, elevation, recesses
