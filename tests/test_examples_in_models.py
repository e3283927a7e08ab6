"""The published masonry walls, built as IFC models with their given loads."""

import json

import pytest

from samples.builder import Builder
from tests.support.cli import run
from tests.support.houses import CONCRETE, rectangle

PROJECT = """
[codes]
masonry = "NA:2012"
combination = "1.4(G+Q)"

[site]
wind = "0 kN/m²"

[loads.floor]
imposed = "1.5 kN/m²"
partitions = "0.8 kN/m²"
"""


def checked(tmp_path, material, thickness, xs, length, position, given, rims):
    """Three storeys of parallel walls, of which one in the middle storey is the example's."""
    model = Builder()
    for level, rim in enumerate(rims):
        z = level * 2.83
        model.storey(f"Ebene {level}", z)
        for x in xs:
            ours = x == position
            properties = {"IfcCheck_Input": {"g_k": given, "q_k": "0 kN/m"}} if ours and level == 1 else {}
            size, made_of = (thickness, material) if ours else (0.24, "KS XL 20-2,0")
            model.wall(
                (x, 0), (x, length), z, 2.63, size, made_of, name=f"{level}/{x}", properties=properties
            )
        model.slab(rectangle(-rim, 0, xs[-1] + 0.12, length), z + 2.63, 0.2, CONCRETE)
    (tmp_path / "ifccheck.toml").write_text(PROJECT, encoding="utf-8")
    run("check", model.write(tmp_path / "model.ifc"), "--out", tmp_path / "out")
    walls = json.loads((tmp_path / "out" / "results.json").read_text(encoding="utf-8"))["walls"]
    wall = next(wall for wall in walls if wall["name"] == f"1/{position}")
    checks = {check["id"]: check for check in wall["checks"]}
    assert wall["status"] == "pass"
    return [
        [checks[f"masonry.{place}"][key] for place in ("top", "middle", "foot")]
        for key in ("demand", "capacity")
    ]


def test_the_interior_wall(tmp_path):
    found = checked(tmp_path, "Silka XL Plus 20-2,0", 0.115, (0, 5.0, 9.2), 3.6, 5.0, "170 kN/m", [0.12] * 3)
    assert found[0] == pytest.approx([238.0, 242.2, 246.5], rel=5e-3)
    assert found[1] == pytest.approx([756.6, 442.5, 756.6], rel=5e-3)


def test_the_partly_bearing_wall(tmp_path):
    # The slab at the foot bears fully, over 4.5 m; the one at the top bears 15 cm.
    found = checked(tmp_path, "Ytong PP 2-0,35", 0.3, (0, 4.5), 10.0, 0, "45 kN/m", [0.15, 0.0, 0.15])
    assert found[0] == pytest.approx([63.0, 65.5, 68.0], rel=5e-3)
    assert found[1] == pytest.approx([137.7, 104.2, 260.1], rel=5e-3)
