"""Makes a masonry building of about so many walls, each with a window or a door.

    python -m benchmarks.large_building 10000 large.ifc [STOREYS]

Rooms and openings vary, so that no two walls are alike and no cache flatters the result.
"""

from __future__ import annotations

import math
import random
import sys
from itertools import accumulate, product
from pathlib import Path

from samples.builder import Builder

STOREYS = 5
TALL = 50  # storeys, under which more than four in five walls need remedies
HEIGHT, SLAB, THICKNESS = 2.6, 0.2, 0.24
# A family, and two known products: some walls pass, some are conditional and some fail.
MATERIALS = ("Kalksandstein", "KS P 12-1,8", "HLz 8-0,8 NM IIa")


def build(walls: int, storeys: int = STOREYS) -> Builder:
    rng = random.Random(1)
    rooms = max(1, round((math.sqrt(1 + 2 * walls / storeys) - 1) / 2))
    xs, ys = ([0.0, *accumulate(round(rng.uniform(3.5, 5.5), 2) for _ in range(rooms))] for _ in "xy")
    half = THICKNESS / 2
    outline = [(-half, -half), (xs[-1] + half, -half), (xs[-1] + half, ys[-1] + half), (-half, ys[-1] + half)]
    model = Builder(name=f"{walls} walls")
    for level in range(storeys):
        z = level * (HEIGHT + SLAB)
        model.storey(f"Ebene {level}", z)
        if not level:
            model.slab(outline, -SLAB, SLAB, "Stahlbeton C25/30", predefined_type="BASESLAB")
        for line, room in product(range(rooms + 1), range(rooms)):
            for start, end in (
                ((xs[room], ys[line]), (xs[room + 1], ys[line])),
                ((xs[line], ys[room] + half), (xs[line], ys[room + 1] - half)),
            ):
                name = f"W{level}-{start[0]:.0f}-{start[1]:.1f}"
                wall = model.wall(start, end, z, HEIGHT, THICKNESS, rng.choice(MATERIALS), name=name)
                sill, height = (0.9, 1.3) if line in (0, rooms) or rng.random() < 0.5 else (0.0, 2.1)
                model.opening(
                    wall, round(rng.uniform(0.7, 1.3), 2), rng.choice((0.9, 1.0, 1.25)), sill, height
                )
        model.slab(outline, z + HEIGHT, SLAB, "Stahlbeton C25/30")
    return model


if __name__ == "__main__":
    build(int(sys.argv[1]), *map(int, sys.argv[3:])).write(Path(sys.argv[2]))
