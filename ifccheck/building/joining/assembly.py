"""The files' bodies as upright prisms, with probes that tell where they rest on each other."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

from ifccheck.building import solids
from ifccheck.building import tolerances as tol
from ifccheck.building.joining.placing import telling
from ifccheck.core.model import Floats, Ints, Mesh, Model
from ifccheck.core.moves import Move

Flags = NDArray[np.bool_]

TOP, FOOT, RIM = 0, 1, 2  # of a wall or column, and of a slab
_MOST_PROBES = 1500  # of each sort
_MOST_FOR_BEARING = 500  # bodies


@dataclass(frozen=True, slots=True)
class Probes:
    at: Floats
    sort: Ints
    body: Ints
    reach: Floats  # in plan
    side: Ints  # that a rim faces: 0 to 3 for east, north, west and south


class Assembly:
    """It is turned so that the leading file lies along the axes, which keeps boxes tight."""

    def __init__(self, models: Sequence[Model], lead: int) -> None:
        bodies = [telling(model) for model in models]
        self.bearings = [_bearing(list(found.values())) for found in bodies]
        self.turn = Move(-self.bearings[lead])
        listed = [(file, e.kind, mesh) for file, found in enumerate(bodies) for e, mesh in found.items()]
        self._meshes = [Mesh(self.turn.of(mesh.vertices), mesh.faces) for _, _, mesh in listed]
        self.owner = np.array([file for file, _, _ in listed], dtype=np.int64)
        self._upright = np.array([kind in ("wall", "column") for _, kind, _ in listed], dtype=np.bool_)
        self.low = np.array([mesh.vertices.min(axis=0) for mesh in self._meshes]).reshape(-1, 3)
        self.high = np.array([mesh.vertices.max(axis=0) for mesh in self._meshes]).reshape(-1, 3)
        self.hulls = np.array([solids.hull(mesh) for mesh in self._meshes], dtype=object)
        self._tree = shapely.STRtree(self.hulls)
        self.files = [file for file, found in enumerate(bodies) if found]
        self._slabs = np.flatnonzero([kind == "slab" for _, kind, _ in listed])
        self.probes = self._placed_probes()
        self.probe_owner = self.owner[self.probes.body]

    def box(self, files: Sequence[int]) -> Floats:
        own = np.isin(self.owner, files)
        return np.array([self.low[own].min(axis=0), self.high[own].max(axis=0)])

    def touching(self, first: int) -> list[int]:
        """This file, and those that touch it or one that does."""
        found = [first]
        for file in found:
            own = self.owner == file
            low, high = self.low[own] - tol.FILES_TOUCH, self.high[own] + tol.FILES_TOUCH
            left = np.flatnonzero(~np.isin(self.owner, found))
            mine, theirs = shapely.STRtree(self.hulls[left]).query(shapely.box(*low.T[:2], *high.T[:2]))
            theirs = left[theirs]
            level = (self.low[theirs, 2] <= high[mine, 2]) & (self.high[theirs, 2] >= low[mine, 2])
            found += np.unique(self.owner[theirs[level]]).tolist()
        return found

    def meetings(self, probes: Ints, at: Floats) -> tuple[Ints, Ints]:
        """Pairs of a probe, if it were there, and the file of a body that it would rest on or carry."""
        reach = self.probes.reach[probes, None]
        near, bodies = self._tree.query(shapely.box(*(at[:, :2] - reach).T, *(at[:, :2] + reach).T))
        sort, upright = self.probes.sort[probes[near]], self._upright[bodies]
        low, high = self.low[bodies, 2] - at[near, 2], self.high[bodies, 2] - at[near, 2]
        # A wall beside a wall holds nothing; one above or below it may, across a slab that is elsewhere.
        stacked = np.abs(np.where(sort == TOP, low, high)) <= tol.FILES_TOUCH
        covers = (low <= tol.FIT_ABOVE) & (high >= -np.where(sort == FOOT, tol.FILES_TOUCH, tol.FIT_ABOVE))
        edged = upright & (low <= tol.FILES_TOUCH) & (high >= -tol.FIT_ABOVE)  # under the rim, or on it
        level = np.where(sort == RIM, edged, np.where(upright, stacked, covers))
        level &= bodies != self.probes.body[probes[near]]
        near, bodies = near[level], bodies[level]
        close = shapely.dwithin(self.hulls[bodies], shapely.points(at[near, :2]), reach[near, 0])
        return probes[near[close]], self.owner[bodies[close]]

    def clashes(self, file: int, move: Move) -> int:
        """How many of the file's probes, at half the height of their walls, are in another file's wall."""
        probes = np.flatnonzero((self.probe_owner == file) & (self.probes.sort == TOP))
        at = self.probes.at[probes]
        at[:, 2] = (at[:, 2] + self.low[self.probes.body[probes], 2]) / 2
        at = move.of(at)
        near, bodies = self._tree.query(shapely.points(at[:, :2]), "intersects")
        inside = (self.low[bodies, 2] < at[near, 2]) & (at[near, 2] < self.high[bodies, 2])
        return len(np.unique(near[inside & self._upright[bodies] & (self.owner[bodies] != file)]))

    def _placed_probes(self) -> Probes:
        walls = np.flatnonzero(self._upright & (shapely.area(self.hulls) > tol.TRACE))
        rings = shapely.get_exterior_ring(shapely.oriented_envelope(self.hulls[walls]))
        a, b, c, d = shapely.get_coordinates(rings).reshape(-1, 5, 2)[:, :4].transpose(1, 0, 2)
        sides = np.linalg.norm(b - a, axis=1), np.linalg.norm(d - a, axis=1)
        first = (sides[0] >= sides[1])[:, None]
        middles, on = _along(np.where(first, a + d, a + b) / 2, np.where(first, b + c, d + c) / 2)
        reach, walls = np.minimum(np.minimum(*sides)[on] / 2, tol.FILES_TOUCH), walls[on]
        edges = [_lower_edges(self._meshes[slab]) for slab in self._slabs.tolist()]
        starts, ends, normals = np.concatenate([*edges, np.zeros((0, 3, 3))]).transpose(1, 0, 2)
        rims, on = _along(starts, ends)
        facing = np.round(np.arctan2(normals[on, 1], normals[on, 0]) / (math.pi / 2)).astype(np.int64) % 4
        slabs = np.repeat(self._slabs, [len(each) for each in edges])[on]
        tops, feet = (np.column_stack([middles, level[walls, 2]]) for level in (self.high, self.low))
        return Probes(
            at=np.concatenate([tops, feet, rims]),
            sort=np.repeat([TOP, FOOT, RIM], [len(walls), len(walls), len(slabs)]),
            body=np.concatenate([walls, walls, slabs]),
            reach=np.concatenate([reach, reach, np.zeros(len(slabs))]) + tol.FIT_BESIDE,
            side=np.concatenate([np.zeros(2 * len(walls), dtype=np.int64), facing]),
        )


def _along(starts: Floats, ends: Floats) -> tuple[Floats, Ints]:
    """Evenly spaced points on these lines, and the line of each."""
    lengths = np.linalg.norm(ends - starts, axis=1)
    passed, total = np.cumsum(lengths), float(lengths.sum())
    step = max(tol.FIT_SPACING, total / _MOST_PROBES)
    stations = np.arange(step / 2, total - tol.EXACT, step)
    on = np.searchsorted(passed, stations)
    return ends[on] + (starts - ends)[on] * ((passed[on] - stations) / lengths[on])[:, None], on


def _lower_edges(mesh: Mesh) -> Floats:
    """The level edges that its upright faces stand on, each as two points and the face's normal."""
    vectors = solids.face_vectors(mesh)
    corners = mesh.vertices[mesh.faces]
    corners = np.take_along_axis(corners, corners[:, :, 2:].argsort(axis=1), axis=1)
    upright = np.abs(vectors[:, 2]) < tol.PLUMB * np.linalg.norm(vectors, axis=1)
    chosen = upright & (corners[:, 1, 2] - corners[:, 0, 2] < tol.MM)
    return np.concatenate([corners[chosen, :2], vectors[chosen, None]], axis=1)


def _bearing(meshes: Sequence[Mesh]) -> float:
    """The direction, within ±45°, that most of the upright faces have or cross."""
    some = meshes[:: math.ceil(len(meshes) / _MOST_FOR_BEARING) or 1]
    vectors = np.concatenate([*map(solids.face_vectors, some), np.array([[tol.NIL, 0.0, 0.0]])])
    angles = (np.degrees(np.arctan2(vectors[:, 1], vectors[:, 0])) + 45) % 90 - 45
    found, which = np.unique(angles.round(2), return_inverse=True)
    return float(found[np.bincount(which, np.hypot(vectors[:, 0], vectors[:, 1])).argmax()])
