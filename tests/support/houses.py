"""Small buildings with round loads, so that every figure can be worked by hand."""

import copy

import ifccheck
from samples.builder import Builder

CONCRETE = "Stahlbeton C25/30"
KS = "KS XL 20-2,0"  # f_k 12.9 N/mm², 20 kN/m³
# With a 20 cm slab: g = 5 + 1 = 6 kN/m² and q = 2 kN/m² on floors and roofs alike.
LOADS = {
    "loads": {
        "slab_reactions": "tributary",  # a plate cannot be worked by hand
        "floor": {"finishes": "1 kN/m²", "imposed": "2 kN/m²", "partitions": "0 kN/m²"},
        "roof": {"finishes": "1 kN/m²", "imposed": "0 kN/m²", "snow": "2 kN/m²"},
    },
    "site": {"wind": "0 kN/m²"},
}
HEIGHT, STOREY = 2.5, 2.7


def rectangle(x0, y0, x1, y1):
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


def ring(model, width=6.0, depth=4.0, z=0.0, height=HEIGHT, t=0.24, material=KS, tag="", skip="", **options):
    """Four walls on centre lines, named S, E, N and W after `tag`."""
    corners = rectangle(0, 0, width, depth)
    return {
        side: model.wall(corners[i], corners[(i + 1) % 4], z, height, t, material, name=tag + side, **options)
        for i, side in enumerate("SENW")
        if side not in skip
    }


def lid(model, width=6.0, depth=4.0, z=HEIGHT, rim=0.12, material=CONCRETE, **options):
    return model.slab(rectangle(-rim, -rim, width + rim, depth + rim), z, 0.2, material, **options)


def ground_floor(width=6.0, depth=4.0, **options):
    model = Builder(**options)
    model.storey("EG", 0.0)
    lid(model, width, depth, -0.2, rim=0.5, predefined_type="BASESLAB")
    return model


def house(storeys=1, width=6.0, depth=4.0, **options):
    """The walls are named 0S, 0E, … 1S, … and come back by those names."""
    model, walls = ground_floor(width, depth), {}
    for level in range(storeys):
        if level:
            model.storey(f"{level}.OG", level * STOREY)
        built = ring(model, width, depth, level * STOREY, tag=str(level), **options)
        walls |= {f"{level}{side}": wall for side, wall in built.items()}
        lid(model, width, depth, level * STOREY + HEIGHT)
    return model, walls


def with_loads(**more):
    project = copy.deepcopy(LOADS)
    for key, value in more.items():
        project[key] = {**project.get(key, {}), **value} if isinstance(value, dict) else value
    return project


def run(model, **more):
    """The results, and the walls by name. Every run must balance and end without an error."""
    results = ifccheck.check(model.file, with_loads(**more))
    assert_balanced(results)
    return results, {wall.name: wall for wall in results.walls}


def assert_balanced(results):
    for balance in (results.load_balance.g, results.load_balance.q):
        assert abs(balance.applied - balance.to_ground - balance.unrouted) <= 1e-3 * balance.applied
    assert not [wall.message for wall in results.walls if "error" in causes(wall)]


def causes(wall):
    return [cause.id for cause in wall.causes]


def value(wall, key):
    return wall.inputs[key].value


def check_of(wall, name):
    return next(check for check in wall.checks if check.id == name)


def from_slabs(wall):
    return sum(origin.g for origin in wall.origins if origin.kind in ("slab", "roof"))
