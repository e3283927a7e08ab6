"""Compares the design load of piers with a plate model in scikit-fem, on generated floors.

    python -m benchmarks.plate_floors [floors of each kind]

The reference shares no code with the program: Morley's triangles on a fine mesh, with springs at its nodes.
"""

from __future__ import annotations

import random
import sys
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse.linalg import splu
from skfem import Basis, BilinearForm, ElementTriMorley, LinearForm, MeshTri
from skfem.helpers import dd, ddot, trace

import ifccheck
from samples.builder import Builder

Point = tuple[float, float]
KINDS = ("corner", "hall", "loggia", "stair", "windows", "balcony", "column", "beam")
MESH = 0.125  # every coordinate is a multiple of it
WALL, SLAB, HEIGHT = 0.25, 0.2, 2.5
BEAM, COLUMN = (0.25, 0.3), 0.25  # width and depth under the slab; side
E_CONCRETE, E_MASONRY, POISSON = 31e6, 10e6, 0.2
RIGIDITY = E_CONCRETE * SLAB**3 / (12 * (1 - POISSON**2))
CONCRETE, MASONRY = "Stahlbeton C25/30", "KS XL 20-2,0"
LOAD = 6.0 + 2.0  # g + q in kN/m²
LOADS = {"roof": {"finishes": "1 kN/m²", "imposed": "0 kN/m²", "snow": "2 kN/m²"}}


@dataclass
class Plan:
    """One storey under a flat roof. A wall is its two ends, and the start and width of each opening."""

    slab: shapely.Polygon
    walls: list[tuple[Point, Point, list[tuple[float, float]]]]
    columns: list[Point] = field(default_factory=list)
    beams: list[tuple[Point, Point]] = field(default_factory=list)


def generate(kind: str, seed: int) -> Plan:
    rng = random.Random(f"{kind}{seed}")

    def size(low: float, high: float) -> float:
        return rng.randint(round(4 * low), round(4 * high)) / 4

    a, b, c, d = (size(3.5, 5.5) for _ in range(4))
    corners: list[Point] = [(0, 0), (a + b, 0), (a + b, c), (0, c)]
    inner: list[tuple[Point, Point]] = [((a, 0), (a, c))]
    if kind == "corner":
        corners, inner = [(0, 0), (a + b, 0), (a + b, c), (a, c), (a, c + d), (0, c + d)], []
    elif kind == "hall":
        hall, c = size(1.25, 2), c + 3
        corners = [(0, 0), (a + hall + b, 0), (a + hall + b, c), (0, c)]
        inner = [((x, 0), (x, c)) for x in (a, a + hall)]
    elif kind == "loggia":
        depth, c = size(1.5, 2), c + 2
        corners = [
            (0, 0),
            (a, 0),
            (a, depth),
            (a + 3, depth),
            (a + 3, 0),
            (a + 3 + b, 0),
            (a + 3 + b, c),
            (0, c),
        ]
        inner = []
    elif kind in ("column", "beam"):
        c += 2
        corners, inner = [(0, 0), (a + b, 0), (a + b, c), (0, c)], []
    slab = shapely.Polygon(corners)
    if kind == "loggia":
        slab = slab.envelope
    elif kind == "balcony":
        slab |= shapely.box(1, -size(1.25, 2), a + 1, 0)
    slab = slab.buffer(WALL / 2, join_style="mitre")
    if kind == "stair":
        slab -= shapely.box(a + WALL / 2, 1, a + WALL / 2 + size(1, 2.25), c - WALL / 2)

    walls = []
    for start, end in [*pairwise([*corners, corners[0]]), *inner]:
        length, holes = abs(end[0] - start[0]) + abs(end[1] - start[1]), []
        if kind == "windows" and length > 6:
            at = size(0.75, 1.25)
            while at + (width := size(1.75, 2.75)) < length - 0.7:
                holes.append((at, width))
                at += width + size(0.5, 1)
        elif length > 3.2 and rng.random() < 0.5 and not (kind == "beam" and start[1] == end[1]):
            holes.append((size(0.75, length - 2.25), size(1, 1.5)))
        walls.append((start, end, holes))
    plan = Plan(slab.simplify(0), walls)
    plan.columns += [(a, round(2 * c) / 4)] * (kind == "column")
    plan.beams += [((a, 0), (a, c))] * (kind == "beam")
    return plan


def build(plan: Plan, **options: object) -> Builder:
    """The walls are named by their number."""
    model = Builder(**options)
    model.storey("EG", 0.0)
    for number, (start, end, holes) in enumerate(plan.walls):
        wall = model.wall(start, end, 0.0, HEIGHT, WALL, MASONRY, name=str(number))
        for at, width in holes:
            model.opening(wall, at, width, 0.9, 1.3)
    for centre in plan.columns:
        model.column(centre, 0.0, HEIGHT, COLUMN, COLUMN, CONCRETE)
    for start, end in plan.beams:
        model.beam(start, end, HEIGHT - BEAM[1], *BEAM, CONCRETE)
    voids = [ring.coords[:-1] for ring in plan.slab.interiors]
    model.slab(plan.slab.exterior.coords[:-1], HEIGHT, SLAB, CONCRETE, voids)
    return model


def piers(plan: Plan) -> list[tuple[int, float, float]]:
    """The number of the wall, and the stations of each pier."""
    found = []
    for number, (start, end, holes) in enumerate(plan.walls):
        ends = [
            0.0,
            *(s for at, width in holes for s in (at, at + width)),
            np.abs(np.subtract(end, start)).sum(),
        ]
        found += [(number, first, last) for first, last in zip(ends[::2], ends[1::2], strict=True)]
    return found


def reference(plan: Plan, lifting: bool = True) -> list[np.ndarray]:
    """For each pier, the reaction in kN/m at every node along it."""
    x0, y0, x1, y1 = plan.slab.bounds
    mesh = MeshTri.init_tensor(np.arange(x0, x1 + MESH / 2, MESH), np.arange(y0, y1 + MESH / 2, MESH))
    mesh = mesh.restrict(np.flatnonzero(shapely.contains_xy(plan.slab, *mesh.p[:, mesh.t].mean(axis=1))))
    basis = Basis(mesh, ElementTriMorley(), intorder=2)
    matrix = BilinearForm(
        lambda u, v, _: (
            RIGIDITY * ((1 - POISSON) * ddot(dd(u), dd(v)) + POISSON * trace(dd(u)) * trace(dd(v)))
        )
    ).assemble(basis)
    load = LinearForm(lambda v, _: LOAD * v).assemble(basis)
    node = dict(zip(map(tuple, (mesh.p.T / MESH).round().tolist()), basis.nodal_dofs[0], strict=True))

    def along(start: Point, end: Point, first: float, last: float) -> list[int]:
        stations = np.arange(first, last + MESH / 2, MESH)[:, None]
        return [node[x, y] for x, y in ((start + stations * np.sign(np.subtract(end, start))) / MESH).round()]

    for start, end in plan.beams:
        nodes = along(start, end, 0.0, np.abs(np.subtract(end, start)).sum())
        pick = sparse.identity(basis.N, format="csr")[nodes]
        curvature = (pick[2:] - 2 * pick[1:-1] + pick[:-2]) / MESH**2
        matrix += E_CONCRETE * BEAM[0] * (BEAM[1] + SLAB) ** 3 / 12 * MESH * curvature.T @ curvature
    rate, springs = E_MASONRY * WALL / HEIGHT, np.zeros(basis.N)
    lines = [along(*plan.walls[number][:2], first, last) for number, first, last in piers(plan)]
    for nodes in lines:
        springs[nodes[1:]] += rate * MESH / 2
        springs[nodes[:-1]] += rate * MESH / 2
    for x, y in plan.columns:
        springs[node[round(x / MESH), round(y / MESH)]] += E_CONCRETE * COLUMN**2 / HEIGHT
    touching = springs > 0
    while True:
        whole = sparse.csc_matrix(matrix + sparse.diags(springs * touching))
        sinking = splu(whole, "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True}).solve(load)
        pressed = (springs > 0) & ((sinking > 0) | (not lifting))
        if (pressed == touching).all():
            return [rate * (sinking * touching)[nodes] for nodes in lines]
        touching = pressed


def over_a_metre(reactions: np.ndarray) -> float:
    """The greatest mean over a metre, or that over a shorter pier."""
    between = (reactions[1:] + reactions[:-1]) / 2
    count = min(len(between), round(1 / MESH))
    return float(np.convolve(between, np.ones(count) / count, "valid").max())


def compare(plan: Plan) -> np.ndarray:
    """For each pier over 15 kN/m: its load, that by areas and that by the plate, over the reference."""
    walls = {wall.name: wall for wall in ifccheck.check(build(plan).file, {"loads": LOADS}).walls}
    found = []
    for (number, first, last), reactions in zip(piers(plan), reference(plan), strict=True):
        wall, expected = walls[str(number)], over_a_metre(reactions)
        backwards = np.abs(np.subtract(wall.runs[0].start, plan.walls[number][0])).sum() > 0.5
        middle = wall.inputs["length"].value - (first + last) / 2 if backwards else (first + last) / 2
        pier = next(pier for pier in wall.piers if pier.start < middle < pier.end)
        if expected > 15.0:
            found.append([(load.g + load.q) / expected for load in (pier, pier.tributary, pier.plate)])
    return np.array(found)


def main(count: int) -> None:
    found = {kind: np.concatenate([compare(generate(kind, seed)) for seed in range(count)]) for kind in KINDS}
    found["all"] = np.concatenate(list(found.values()))
    print(f"{'':8} piers   design: least median    areas: least median    plate: least   most")
    for kind, ratios in found.items():
        least, median = ratios.min(axis=0), np.median(ratios, axis=0)
        figures = (least[0], median[0]), (least[1], median[1]), (least[2], ratios[:, 2].max())
        print(f"{kind:8} {len(ratios):5}", *(f"{a:15.2f} {b:6.2f}" for a, b in figures))
    design = found["all"][:, 0]
    sys.exit(0 if design.min() >= 0.9 and np.median(design) <= 1.1 else 1)


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 5)
