import tomllib

import pytest

from tests.support.houses import ground_floor, house, lid, ring, run


def applied(model, wall, remedy, walls=(), **more):
    entries = [*walls, *tomllib.loads(remedy.project)["walls"]]
    return run(model, walls=entries, **more)[1][wall.name]


def keys(remedy):
    return set(tomllib.loads(remedy.project)["walls"][0]) - {"select"}


def test_a_remedy_is_the_smallest_step_that_passes():
    # Centred, the best that either method allows at mid-height is phi = 1.026 - 0.024 × 2.5 / 0.24 = 0.776.
    # 1.35 × 303 = 409 kN/m then need f_k ≥ 3.88 N/mm², or with 3.1 a wall of 0.283 m.
    model, _ = house(material="HLz 6-0,8 NM IIa")
    given = [{"select": "IfcWall", "g_k": "300 kN/m", "q_k": "0 kN/m", "centring_strip": True}]
    wall = run(model, walls=given)[1]["0S"]
    lines = [tomllib.loads(remedy.project)["walls"][0] for remedy in wall.remedies]
    assert wall.status == "fail"
    assert [line["product"].split("-")[0] for line in lines if "product" in line] == ["HLz 8"]  # f_k 3.9
    assert [line["thickness"] for line in lines if "thickness" in line] == ["0.3 m"]
    assert {applied(model, wall, remedy, given).status for remedy in wall.remedies} == {"pass"}


def test_where_one_change_is_not_enough_they_are_combined():
    model = ground_floor()
    ring(model, material="Kalksandstein")
    lid(model, material="Holzbalkendecke")
    given = [{"select": "IfcWall", "g_k": "500 kN/m", "q_k": "0 kN/m"}]
    wall = run(model, walls=given)[1]["S"]
    assert wall.status == "conditional"
    assert keys(wall.remedies[0]) == {"ring_beam", "product"}
    assert {applied(model, wall, remedy, given).status for remedy in wall.remedies} == {"pass"}


def test_a_wall_that_nothing_mends_has_no_remedy():
    wall = run(house()[0], walls=[{"select": "IfcWall", "g_k": "5000 kN/m"}])[1]["0S"]
    assert (wall.status, wall.remedies) == ("fail", ())


@pytest.mark.parametrize(("wind", "status"), [(0.3, "pass"), (1.0, "conditional"), (2.5, "fail")])
def test_a_wall_that_only_the_lightest_masonry_fails_is_conditional_on_its_weight(wind, status):
    # 3 · 1.5 · w · 2.5² / (16 · 0.232) = 7.6 w must stay below 1.5 + 0.3 γ, with γ from 4.5 to 22.
    model = ground_floor(12, 4)
    ring(model, 12, 4, material="Mauerwerk")
    lid(model, 12, 4, material="Holzbalkendecke")
    given = [{"select": "IfcWall", "g_k": "1.5 kN/m", "q_k": "0 kN/m", "ring_beam": True, "held_sides": 2}]
    wall = run(model, walls=given, site={"wind": f"{wind} kN/m²"})[1]["S"]
    assert wall.status == status
    assert ("masonry_weight" in [cause.id for cause in wall.causes]) == (status == "conditional")
