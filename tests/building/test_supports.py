"""What holds and what carries a wall."""

import pytest

from tests.support.houses import CONCRETE, KS, ground_floor, lid, rectangle, ring, run, value


def test_an_outer_wall_stays_an_end_support_when_the_slab_has_a_free_edge():
    # Closed on all sides the same wall is a roof support and fails. Removing a wall must not mend it.
    model = ground_floor(5.8, 12)
    ring(model, 5.8, 12, skip="S")
    lid(model, 5.8, 12)
    wall = run(model, walls=[{"select": "IfcWall", "f_k": "0.2 N/mm²"}])[1]["W"]
    assert (value(wall, "support"), wall.status) == ("roof", "fail")


def test_two_slabs_with_a_joint_over_the_wall_do_not_run_on():
    model = ground_floor(12, 5)
    ring(model, 12, 5)
    model.wall((6, 0), (6, 5), 0, 2.5, 0.24, KS, name="M")
    model.slab(rectangle(-0.12, -0.12, 5.98, 5.12), 2.5, 0.2, CONCRETE)
    model.slab(rectangle(6.02, -0.12, 12.12, 5.12), 2.5, 0.2, CONCRETE)
    assert value(run(model)[1]["M"], "support") != "intermediate"


def test_a_leaf_of_a_layered_party_wall_is_an_end_support_of_one_slab():
    # One leaf: peak 2.5 m × 6 kN/m² = 15 kN/m, a/t = 1, roof slab.
    model = ground_floor(12, 5)
    ring(model, 12, 5)
    model.wall((6, 0), (6, 5), 0, 2.5, 0.4, [(KS, 0.175), ("Dämmung", 0.05), (KS, 0.175)], name="M")
    model.slab(rectangle(-0.12, -0.12, 5.975, 5.12), 2.5, 0.2, CONCRETE)
    model.slab(rectangle(6.025, -0.12, 12.12, 5.12), 2.5, 0.2, CONCRETE)
    wall = run(model)[1]["M"]
    assert value(wall, "support") == "roof"
    assert value(wall, "g_k") == pytest.approx(15, rel=0.1)


@pytest.mark.parametrize("material", ["Gipskarton", "Dämmung", "Holz"])
def test_a_post_that_cannot_bear_does_not_relieve_the_walls(material):
    # 8 × 8 m: span 8 m, peak 4 m × 6 kN/m² = 24 kN/m.
    model = ground_floor(8, 8)
    ring(model, 8, 8)
    model.column((4, 4), 0, 2.5, 0.1, 0.1, material, load_bearing=False)
    lid(model, 8, 8)
    assert value(run(model)[1]["S"], "g_k") >= 24


def test_a_ceiling_rail_does_not_carry_a_concrete_slab():
    model = ground_floor(8, 8)
    ring(model, 8, 8)
    model.prism("IfcMember", rectangle(3.98, 0, 4.02, 8), 2.45, 0.05, "Aluminium", load_bearing=False)
    lid(model, 8, 8)
    walls = run(model)[1]
    assert value(walls["W"], "g_k") >= 24 and walls["S"].status == "pass"


@pytest.mark.parametrize("material", ["Gipskarton", None])
def test_a_suspended_ceiling_of_25_mm_does_not_hold_a_wall(material):
    model = ground_floor()
    ring(model, height=4, t=0.175)
    model.slab(rectangle(0.0875, 0.0875, 5.9125, 3.9125), 2.5, 0.025, material)
    lid(model, z=4)
    assert value(run(model)[1]["S"], "clear_height") == pytest.approx(4.0)


def test_a_notch_ten_metres_away_does_not_shorten_a_span_to_below_6_m():
    model = ground_floor(6.1, 12)
    ring(model, 6.1, 12)
    outline = [(-0.12, -0.12), (4, -0.12), (4, 2), (6.22, 2), (6.22, 12.12), (-0.12, 12.12)]
    model.slab(outline, 2.5, 0.2, CONCRETE)
    assert value(run(model)[1]["N"], "span") >= 6.09


def test_a_slab_set_to_be_a_finish_is_no_floor():
    model = ground_floor()
    ring(model, height=4)
    lid(model, z=2.5, name="Ceiling")
    lid(model, z=4)
    wall = run(model, slabs=[{"select": "IfcSlab, Name=Ceiling", "role": "finish"}])[1]["S"]
    assert value(wall, "clear_height") == pytest.approx(4.0)
