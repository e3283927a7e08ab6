import pytest

from samples.builder import Builder
from tests.support.houses import (
    CONCRETE,
    KS,
    causes,
    check_of,
    from_slabs,
    ground_floor,
    house,
    lid,
    rectangle,
    ring,
    run,
    value,
)

approx = pytest.approx
WALL = 2.5 * 0.24 * 20  # kN/m
LONG_SIDE = 8 + 0.12 * 6.12  # m² of slab on a long wall: the trapezoid and the rim


def origin(wall, name):
    return next(found for found in wall.origins if found.name == name)


def test_loads_add_up_through_the_storeys():
    results, walls = run(house(3)[0])
    slab = 6.24 * 4.24
    assert results.load_balance.q.applied == approx(3 * slab * 2, abs=1e-3)
    assert results.load_balance.g.applied == approx(3 * (slab * 6 + 20 * WALL) + 7 * 5 * 5, abs=1e-3)
    assert (walls["0S"].loads.top.g, walls["0S"].loads.top.q) == approx(
        (3 * 6 * LONG_SIDE + 2 * 6 * WALL, 3 * 2 * LONG_SIDE), rel=2e-3
    )
    assert walls["0S"].loads.foot.g - walls["0S"].loads.top.g == approx(6 * WALL)


def test_the_design_load_is_the_peak_of_the_slab_plus_the_mean_from_above():
    wall = run(house(3)[0])[1]["0S"]
    assert value(wall, "g_k") == approx(6 * 2.12 + 2 * (6 * LONG_SIDE / 6 + WALL), rel=5e-3)
    assert value(wall, "q_k") == approx(2 * 2.12 + 2 * 2 * LONG_SIDE / 6, rel=5e-3)


def test_a_pier_takes_half_of_each_opening_beside_it_with_the_wall_above():
    model, built = house(width=12)
    for start in (4.0, 6.5):
        model.opening(built["0S"], start, 1.5, 0.5, 1.5)
    wall = run(model)[1]["0S"]
    assert (wall.piers[1].g, wall.piers[1].q) == approx((6 * 2.12 * 2.5, 2 * 2.12 * 2.5), rel=5e-3)
    lintels = 1.5 * 0.5 * 0.24 * 20
    assert check_of(wall, "masonry.top").demand == approx(1.35 * (31.8 + lintels) + 1.5 * 10.6, rel=5e-3)


def test_a_beam_is_a_support_and_sits_on_the_wall_as_a_concentrated_load():
    model, _ = house(width=8)
    model.beam((4, -0.12), (4, 4.12), 2.1, 0.3, 0.4, CONCRETE, name="beam")
    wall = run(model)[1]["0S"]
    # Two square panels with one fixed edge each: a trapezoid of 2.536 m depth and 6.43 m², twice.
    area = 2 * (4 * 2.536 - 2.536**2 / 3**0.5)
    assert origin(wall, "beam").q == approx(2 * area / 2, rel=0.02)
    assert origin(wall, "beam").g == approx(6 * area / 2 + 0.3 * 0.4 * 4.24 * 25 / 2, rel=0.02)
    assert check_of(wall, "masonry.concentrated").capacity == approx(0.3 * 0.24 * 7310, rel=0.01)


def test_a_column_relieves_the_walls_and_loads_the_wall_it_stands_on():
    model, _ = house(2, width=8, depth=8)
    model.wall((4, 0.12), (4, 7.88), 0, 2.5, 0.24, KS, name="X")
    alone = from_slabs(run(model)[1]["1S"])
    model.column((4, 4), 2.7, 2.5, 0.24, 0.24, CONCRETE, name="column")
    walls = run(model)[1]
    relief = 4 * (alone - from_slabs(walls["1S"]))
    assert relief > 6 * 16  # at least the square halfway to the walls
    assert origin(walls["X"], "column").g == approx(relief + 0.24**2 * 2.5 * 25, rel=0.01)
    assert "masonry.concentrated" in [check.id for check in walls["X"].checks]


def test_a_column_in_the_wall_takes_the_lintels_beside_it():
    model, built = house(width=12)
    for start in (3.0, 6.25):
        model.opening(built["0S"], start, 2.75, 0.5, 1.5)
    alone = run(model)[1]["0S"].piers[1].q
    model.column((6, 0), 0, 2.5, 0.24, 0.24, CONCRETE)
    assert (alone, run(model)[1]["0S"].piers[1].q) == approx((4.24 * 3.25 / 0.5, 4.24), rel=0.01)


def test_a_wall_on_a_slab_goes_to_the_walls_below_by_the_lever_rule():
    model, _ = house(2, width=12)
    before = run(model)[1]
    model.wall((4, 1), (8, 1), 2.7, 2.0, 0.24, KS, name="X")
    after = run(model)[1]
    more = [after[name].loads.top.g - before[name].loads.top.g for name in ("0S", "0N")]
    assert more == approx([0.75 * 38.4, 0.25 * 38.4], rel=0.01)


def test_a_bearing_wall_with_no_wall_below_is_checked_and_says_that_the_slab_is_not():
    model, _ = house(2, width=8)
    model.wall((4, 0.12), (4, 3.88), 2.7, 2.5, 0.175, KS, name="X")
    wall = run(model)[1]["X"]
    assert wall.status == "pass"
    assert any("no wall below" in note for note in wall.notes)


def test_an_offset_wall_loads_the_one_below_through_the_slab():
    model, _ = house(width=12)
    model.wall((0.5, 0.5), (11.5, 0.5), 2.7, 2.5, 0.24, KS, name="X")
    ring(model, 12, z=2.7, tag="1", skip="S")
    model.slab(rectangle(-0.12, 0.38, 12.12, 4.12), 5.2, 0.2, CONCRETE)
    walls = run(model, slabs=[{"select": "IfcSlab", "span_direction": "90°"}])[1]
    slab = 6 * 2.12 * 12
    assert from_slabs(walls["0S"]) - slab == approx(walls["X"].loads.foot.g * 3.5 / 4, rel=0.05)


@pytest.mark.parametrize(
    ("allowance", "counted"), [("0 kN/m²", True), ("0.8 kN/m²", True), ("1.2 kN/m²", False)]
)
def test_a_partition_counts_once_as_a_line_load_or_in_the_allowance(allowance, counted):
    loads = {"floor": {"finishes": "1 kN/m²", "imposed": "2 kN/m²", "partitions": allowance}}
    light = {"Gipsdiele": {"unit_weight": "16 kN/m³"}}  # 4 kN/m
    model, _ = house(2)
    before = run(model, loads=loads)[0].load_balance.g.applied
    model.wall((3, 0.5), (3, 3.5), 2.7, 2.5, 0.1, "Gipsdiele", name="X")
    assert run(model, loads=loads, materials=light)[0].load_balance.g.applied - before == approx(12 * counted)


def test_a_balcony_loads_its_wall_whether_or_not_it_is_a_slab_of_its_own():
    def south(*outlines):
        model = ground_floor()
        ring(model)
        ring(model, z=2.7, tag="1")
        lid(model, z=5.2)
        for outline in outlines:
            model.slab(outline, 2.5, 0.2, CONCRETE)
        return run(model, loads={"balcony": {"finishes": "1 kN/m²"}}, slabs=[])[1]["S"].loads.top.g

    inside = rectangle(-0.12, -0.12, 6.12, 4.12)
    plain = south(inside)
    assert south(inside, rectangle(1, -1.7, 5, -0.2)) - plain == approx(4 * 1.5 * 6, rel=0.01)
    assert south(inside, rectangle(1, -1.62, 5, -0.12)) - plain == approx(4 * 1.5 * 6, rel=0.01)


def pitched(purlin):
    model = ground_floor(8, 6)
    ring(model, 8, 6, skip="EW")
    for name, x in (("W", 0), ("E", 8)):
        model.wall(
            (x, 0),
            (x, 6),
            0,
            4.0,
            0.24,
            KS,
            outline=[(0, 0), (6, 0), (6, 2.5), (3, 4.0), (0, 2.5)],
            name=name,
        )
    model.roof(rectangle(-0.12, -0.12, 8.12, 3), (2.5, 0, 0.5), 0.2, None)
    model.roof(rectangle(-0.12, 3, 8.12, 6.12), (5.5, 0, -0.5), 0.2, None)
    if purlin:
        model.beam((-0.12, 3), (8.12, 3), 3.7, 0.16, 0.24, "Holz", name="purlin")
    return model


def test_rafters_span_down_the_slope_and_a_gable_takes_a_strip():
    walls = run(pitched(purlin=False))[1]
    assert value(walls["S"], "q_k") == approx(2 * 3.12, rel=0.03)
    assert value(walls["W"], "q_k") == approx(2 * 1.12, rel=0.05)
    assert walls["W"].loads.foot.g - walls["W"].loads.top.g == approx(6 * 3.25 * 4.8, rel=1e-3)
    assert causes(walls["S"]) == ["ring_beam", "rafter_thrust"]


def test_a_ridge_purlin_takes_half_the_roof_to_the_gables():
    walls = run(pitched(purlin=True))[1]
    assert origin(walls["W"], "purlin").q == approx(2 * 3 * 4.12, rel=0.04)
    assert value(walls["S"], "q_k") == approx(2 * 1.62, rel=0.04)


def test_a_flight_rests_half_on_each_floor_with_its_imposed_load():
    model, _ = house(2)
    before = run(model)[0].load_balance
    model.prism("IfcStair", rectangle(1, 1, 4, 2), 0, 2.7, "Holz")
    stair = {"stair": {"finishes": "0 kN/m²", "imposed": "3 kN/m²"}}
    results, walls = run(model, loads=stair)
    assert results.load_balance.q.applied - before.q.applied == approx(9)
    assert sum(walls[f"0{side}"].loads.top.q for side in "SENW") == approx(before.q.applied + 4.5, rel=1e-3)


def test_a_landing_loads_the_walls_it_touches_and_does_not_shorten_them():
    model, _ = house()
    before = run(model)[1]["0W"]
    model.slab(rectangle(0.12, 0.12, 1.5, 3.88), 1.1, 0.2, CONCRETE, predefined_type="LANDING")
    after = run(model)[1]["0W"]
    assert after.loads.top.g > before.loads.top.g + 15
    assert value(after, "clear_height") == 2.5


def test_a_slab_with_no_support_is_unrouted_and_no_wall_under_it_passes():
    model, _ = house()
    lid(model, z=5.2, name="floating")
    results, walls = run(model)
    assert results.load_balance.g.unrouted == approx(6.24 * 4.24 * 6, abs=1e-3)
    assert {(wall.status, *causes(wall)) for wall in walls.values()} == {("conditional", "unrouted_load")}
    assert "floating" in results.warnings[0]


def test_a_loaded_wall_in_the_air_is_unrouted():
    model, _ = house()
    ring(model, z=3.7, tag="1")
    lid(model, z=6.2)
    results, walls = run(model)
    assert results.load_balance.g.unrouted == approx(6.24 * 4.24 * 6 + 20 * WALL, abs=1e-3)
    assert (causes(walls["1S"]), causes(walls["0S"])) == (["no_load_path"], ["unrouted_load"])


def test_a_wall_that_fails_anyway_still_fails_under_unrouted_load():
    model, _ = house()
    lid(model, z=5.2)
    assert run(model, walls=[{"select": "IfcWall", "extra_g_k": "1500 kN/m"}])[1]["0S"].status == "fail"


def test_added_and_given_loads_reach_the_walls_below():
    model, built = house(2)
    before = run(model)[1]["0S"]
    added = run(model, walls=[{"select": built["1S"].guid, "extra_g_k": "10 kN/m"}])[1]["0S"]
    assert (added.loads.top.g, value(added, "g_k")) == approx(
        (before.loads.top.g + 60, value(before, "g_k") + 10)
    )
    given = run(model, walls=[{"select": built["1S"].guid, "g_k": "100 kN/m"}])[1]
    assert value(given["1S"], "g_k") == 100
    assert value(given["0S"], "g_k") == approx(6 * 2.12 + 100 + WALL, rel=5e-3)


def test_a_twin_global_id_changes_no_load():
    model = Builder()
    ring(model)
    first = lid(model)
    ring(model, z=2.7, tag="1")
    lid(model, z=5.2, guid=first.guid)
    assert {(wall.status, *causes(wall)) for wall in run(model)[0].walls} == {("pass",)}


def test_a_cantilever_levers_more_than_its_own_load_onto_its_wall():
    model = ground_floor(12, 4)
    ring(model, 12, 4)
    model.slab(rectangle(-0.12, -2.0, 12.12, 4.12), 2.5, 0.2, CONCRETE)
    wall = run(model, slabs=[{"select": "IfcSlab", "span_direction": "90°"}])[1]["S"]
    # q (a + l)² / 2l, and on the last metre the 12 cm of cantilever past the wall's end.
    assert value(wall, "q_k") == approx(2 * (2 + 4) ** 2 / (2 * 4) + 0.12 * 2 * 2 * 1.25, rel=0.01)


def test_a_cantilever_beam_levers_its_load():
    # 250 kN at 6.9 m on supports at 0 and 4 m: 250 × 6.9 / 4 = 431 kN, and 181 kN of uplift.
    model = ground_floor(4, 6)
    ring(model, 4, 6)
    model.beam((0, 3), (7, 3), 2.1, 0.3, 0.4, CONCRETE)
    lid(model, 4, 6)
    model.column((6.9, 3), 2.5, 10, 1, 1, CONCRETE)
    assert check_of(run(model)[1]["E"], "masonry.concentrated").demand > 1.35 * 431


def test_a_balcony_lifts_the_far_wall():
    # 5.8 kN/m² from -2.4 to 3.12 m on supports at 0 and 3 m: 5.8 × 5.52 × 0.36 / 3 = 3.84 kN/m.
    model = ground_floor(30, 3)
    ring(model, 30, 3)
    model.slab(rectangle(-0.12, -2.4, 30.12, 3.12), 2.5, 0.2, CONCRETE)
    assert value(run(model, site={"wind": "0.8 kN/m²"})[1]["N"], "g_k_min") <= 4.5
