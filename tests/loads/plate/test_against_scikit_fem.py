"""Whole models against an independent library. benchmarks/plate_floors.py does the same on more floors."""

import numpy as np
import pytest
import shapely

import ifccheck

floors = pytest.importorskip("benchmarks.plate_floors", reason="scikit-fem is not installed")
KINDS = ("hall", "stair", "windows", "beam")


@pytest.mark.parametrize("held", [False, True])
def test_an_l_shaped_slab_with_a_void(held):
    corners = [(0, 0), (8, 0), (8, 4), (4, 4), (4, 7), (0, 7)]
    slab = shapely.Polygon(corners).buffer(0.125, join_style="mitre") - shapely.box(1, 1, 3.5, 2.25)
    plan = floors.Plan(slab, [(a, b, []) for a, b in zip(corners, [*corners[1:], corners[0]], strict=True)])
    above = 100.0 * held
    project = {"loads": floors.LOADS, "walls": [{"select": "IfcWall", "extra_g_k": f"{above} kN/m"}]}
    walls = sorted(ifccheck.check(floors.build(plan).file, project).walls, key=lambda wall: wall.name)
    found = [wall.piers[0].plate.g + wall.piers[0].plate.q - above for wall in walls]
    expected = [floors.over_a_metre(line) for line in floors.reference(plan, lifting=not held)]
    assert found == pytest.approx(expected, rel=0.03)


def test_no_pier_gets_much_less_than_the_library_gives():
    ratios = np.concatenate([floors.compare(floors.generate(kind, 0)) for kind in KINDS])
    design, areas, plate = ratios.T
    assert len(design) > 20
    assert design.min() >= 0.9 > areas.min()
    assert np.median(design) <= 1.1
    assert plate.max() <= 1.15
