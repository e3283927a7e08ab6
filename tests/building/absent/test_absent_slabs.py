"""A 20 cm slab over the usual ring of walls is 6.24 m × 4.24 m, with g = 6 and q = 2 kN/m²."""

import random

import pytest

import ifccheck
from samples.builder import Builder
from tests.support.houses import CONCRETE, KS, causes, ground_floor, house, lid, rectangle, ring, run, value

approx = pytest.approx
AREA = 6.24 * 4.24
WIND = {"wind": "0.3 kN/m²"}


def assumed(results):
    return [slab for slab in results.slabs if slab.assumed]


def on_top(walls, tag=""):
    return sum(walls[tag + side].loads.top.g for side in "SENW")


def ceilings(storey="EG", **keys):
    return {"ceilings": {storey: keys}}


@pytest.mark.parametrize("rotation", [0, 31])
def test_a_missing_roof_is_assumed_and_shown(rotation):
    model = ground_floor(rotation=rotation)
    ring(model)
    results, walls = run(model)
    (slab,) = assumed(results)
    assert (slab.guids, slab.level, slab.storey, slab.g, slab.q) == ((), 2.5, "EG", approx(6), approx(2))
    assert on_top(walls) == approx(6 * AREA, rel=0.01)
    assert {(wall.status, *causes(wall)) for wall in walls.values()} == {("conditional", "no_slab")}
    assert [origin.kind for origin in walls["S"].origins] == ["assumed"]
    assert results.self_weight["slabs"] == approx(7 * 5 * 5)  # the ground slab alone


def test_an_assumed_slab_never_helps_and_a_stated_one_is_like_a_real_one():
    model = ground_floor()
    ring(model)
    assert value(run(model, site=WIND)[1]["S"], "g_k_min") == 0
    results, stated = run(model, site=WIND, absent=ceilings(slab="concrete"))
    real = run(house()[0], site=WIND)[1]["0S"]
    assert (stated["S"].status, len(assumed(results)), results.warnings) == ("pass", 1, ())
    assert stated["S"].utilization == approx(real.utilization, rel=0.01)
    thick = run(model, absent=ceilings(slab="concrete", thickness="30 cm"))[1]
    assert on_top(thick) == approx(8.5 * AREA, rel=5e-3)


def test_a_key_confirms_that_there_is_no_roof():
    model = ground_floor()
    ring(model, load_bearing=True)
    results, walls = run(model, absent=ceilings(slab="none"))
    assert (assumed(results), {wall.status for wall in walls.values()}) == ([], {"non_bearing"})
    assert "absent.ceilings" in run(model, absent=ceilings("OG", slab="none"))[0].warnings[0]
    with pytest.raises(ifccheck.InputError, match="slab"):
        run(model, absent=ceilings(slab="straw"))


@pytest.mark.parametrize(("gap", "weight"), [(0.15, 6.0), (0.28, 8.0), (0.55, 8.5)])
def test_a_gap_between_two_storeys_holds_a_slab_as_deep_as_it_is(gap, weight):
    model = ground_floor()
    ring(model, tag="0")
    ring(model, z=2.5 + gap, tag="1")
    lid(model, z=5 + gap)
    walls = run(model)[1]
    assert on_top(walls, "0") == approx((weight + 6) * AREA + 20 * 12, rel=5e-3)
    assert (causes(walls["0S"]), causes(walls["1S"])) == (["no_slab"], ["no_floor"])


def test_walls_alone_get_no_wind_inside():
    model = Builder()
    for level in range(3):
        model.storey(f"E{level}", 3 * level)
        ring(model, 9, 6, 3 * level, 2.71, tag=str(level))
        model.wall((4, 0.12), (4, 5.88), 3 * level, 3, 0.24, KS, name=f"{level}M")
    results, walls = run(model, site=WIND)
    assert [slab.level for slab in assumed(results)] == approx([2.71, 5.71, 8.71])
    assert {wall.status for wall in walls.values()} == {"conditional"}
    assert {name for name, wall in walls.items() if "wind" not in wall.inputs} == {"0M", "1M", "2M"}


def test_walls_through_storeys_with_no_slab_at_all_are_cut_at_the_storeys():
    model = ground_floor()
    ring(model, height=5.5)
    model.storey("OG", 3.0)
    wall = run(model)[1]["S"]
    assert sorted((pier.foot, pier.top) for pier in wall.piers) == [(0, 2.8), (3.0, 5.5)]


def test_a_tall_room_with_a_declared_storey_is_loaded_by_its_floor_and_not_held():
    model = ground_floor()
    ring(model, height=5.2)
    model.storey("OG", 2.7)
    lid(model, z=5.2)
    walls = run(model)[1]
    assert on_top(walls) == approx(12 * AREA, rel=5e-3)
    assert (walls["S"].status, value(walls["S"], "clear_height")) == ("conditional", 5.2)
    assert run(model, absent=ceilings(slab="none"))[1]["S"].status == "pass"


def test_a_void_beside_a_gallery_is_no_missing_floor():
    model = ground_floor()
    ring(model, height=2.7)
    model.storey("OG", 2.7)
    ring(model, z=2.7, tag="1")
    model.slab(rectangle(-0.12, -0.12, 3, 4.12), 2.5, 0.2, CONCRETE)
    lid(model, z=5.2)
    assert assumed(run(model)[0]) == []


def test_a_cellar_with_no_ceiling_has_earth_outside_only_and_states_the_load_that_it_needs():
    model = Builder()
    model.storey("KG", -2.7)
    lid(model, z=-2.9, predefined_type="BASESLAB")
    ring(model, z=-2.7, t=0.3)
    model.wall((3, 0.15), (3, 3.85), -2.7, 2.5, 0.24, KS, name="M")
    walls = run(model)[1]
    assert {wall.status for wall in walls.values()} == {"conditional"}
    assert [name for name, wall in walls.items() if "fill_height" not in wall.inputs] == ["M"]
    assert "At least" in walls["S"].message and value(walls["S"], "g_k_min") > 0


def test_an_annex_gets_a_roof_and_a_garden_wall_does_not():
    model, _ = house()
    for name, ends in {"a": ((6.12, 0), (9, 0)), "b": ((9, 0), (9, 4)), "c": ((9, 4), (6.12, 4))}.items():
        model.wall(*ends, 0, 2.5, 0.24, KS, name=name)
    model.wall((-4, 0), (-4, 4), 0, 2.0, 0.24, KS, name="garden")
    results, walls = run(model)
    (slab,) = assumed(results)
    assert min(x for x, _ in slab.outline[0]) == approx(6.12, abs=0.01)
    assert (walls["0W"].status, walls["0E"].status, walls["b"].status) == (
        "pass",
        "conditional",
        "conditional",
    )
    # 3 m of a floor with the default loads: 5 + 1.5 and 1.5 + 1.2 kN/m².
    assert (value(walls["garden"], "g_k"), value(walls["garden"], "q_k")) == approx((19.5, 8.1))
    assert "no_slab" in causes(walls["garden"])


def test_rafters_get_a_deck_that_spans_as_they_do():
    model = ground_floor()
    ring(model)
    for number in range(7):
        model.beam((number, -0.12), (number, 4.12), 2.5, 0.08, 0.2, "Holz")
    results, walls = run(model)
    (deck,) = assumed(results)
    assert deck.g < 1.5
    assert walls["S"].loads.top.q + walls["N"].loads.top.q > 0.85 * 2 * 6.08 * 4.24
    assert {wall.status for wall in walls.values()} == {"conditional"}


def test_rafters_over_the_top_slab_load_it():
    model, _ = house()
    before = run(model)[0].load_balance.q.applied
    for number in range(7):
        model.beam((number, 0), (number, 4), 4.0, 0.08, 0.2, "Holz")
    results, walls = run(model)
    assert results.load_balance.q.applied == approx(before + 2 * 6.08 * 4, rel=0.01)
    assert {wall.status for wall in walls.values()} == {"conditional"}


@pytest.mark.parametrize(
    ("levels", "missing"), [((2.7,), 0), ((2.7, 3.6), 0), ((5.4,), 0), ((2.7, 5.4), 2), ((2.7, 5.4, 8.1), 3)]
)
def test_one_empty_roof_level_is_normal_and_more_are_storeys(levels, missing):
    model, _ = house()
    for level in levels:
        model.storey(f"at {level}", level)
    wall = run(model)[1]["0S"]
    assert causes(wall) == ["empty_storeys"] * bool(missing)
    # Each brings its slab, at the peak of 2.12 m, and 12 kN/m of wall.
    assert value(wall, "g_k") == approx(6 * 2.12 * (1 + missing) + 12 * missing, rel=0.01)
    assert run(model, absent={"storeys_above": 0})[1]["0S"].status == "pass"


def test_a_guess_alone_fails_no_wall_and_the_condition_says_what_it_can_take():
    model = ground_floor()
    ring(model, t=0.115)
    keys = {"select": "IfcWall", "f_k": "0.9 N/mm²", "bearing": True}
    heavy = {"roof": {"finishes": "12 kN/m²"}}
    wall = run(model, walls=[keys], loads=heavy)[1]["S"]
    assert (wall.status, "does not hold" in wall.message) == ("conditional", True)
    assert wall.utilization <= 1 and value(wall, "g_k") < 17 * 2
    assert f"{value(wall, 'g_k'):.1f}" in wall.message
    assert run(model, walls=[keys], loads=heavy, absent=ceilings(slab="concrete"))[1]["S"].status == "fail"
    assert run(model, walls=[keys | {"extra_g_k": "80 kN/m"}])[1]["S"].status == "fail"


@pytest.mark.parametrize(("height", "status"), [(2.2, "conditional"), (2.1, "non_bearing")])
def test_a_wall_that_ends_short_relieves_no_other(height, status):
    model, _ = house()
    plain = run(model)[1]["0S"].utilization
    model.wall((3, 0.12), (3, 3.88), 0, height, 0.24, KS, name="X")
    walls = run(model)[1]
    assert (walls["X"].status, walls["0S"].status) == (status, "pass")
    assert walls["0S"].utilization >= 0.99 * plain


def test_walls_that_all_end_short_bear_their_slab():
    model = ground_floor()
    ring(model, height=2.3)
    lid(model)
    results, walls = run(model)
    assert (results.load_balance.g.unrouted, on_top(walls)) == (0, approx(6 * AREA, rel=1e-4))
    assert {(wall.status, *causes(wall)) for wall in walls.values()} == {("conditional", "no_slab")}


def test_a_wall_with_no_body_loads_the_storey_below():
    model, _ = house(2)
    before = run(model)[1]["0S"]
    model.whole("IfcWall", KS, name="ghost")
    walls = run(model)[1]
    assert (walls["0S"].status, causes(walls["0S"]), walls["1S"].status) == (
        "conditional",
        ["defect"],
        "pass",
    )
    assert value(walls["0S"], "g_k") == approx(value(before, "g_k") + 15)


def test_a_lone_wall_between_floors_gets_no_wind_for_lack_of_a_roof():
    model, _ = house()
    model.wall((3, 0), (3, 4), 2.7, 2.5, 0.24, KS, name="inner")
    model.wall((-12, 0), (-12, 4), 0, 2.5, 0.24, KS, name="garden")
    walls = run(model, site=WIND)[1]
    assert ("wind" in walls["inner"].inputs, "wind" in walls["garden"].inputs) == (False, True)


@pytest.mark.parametrize("seed", range(8))
def test_whichever_slabs_are_left_out_no_wall_under_them_passes_or_carries_less(seed):
    rng = random.Random(seed)
    width, depth, rotation = rng.uniform(6, 11), rng.uniform(4, 7), rng.uniform(0, 90)
    height, middle = rng.choice([2.5, 2.7]), rng.uniform(0.35, 0.65) * width
    absent = set(rng.sample(range(3), rng.randint(1, 3)))

    def checked(without):
        model = ground_floor(width, depth, rotation=rotation)
        for level in range(3):
            z = 2.7 * level
            if level:
                model.storey(f"{level}.OG", z)
            ring(model, width, depth, z, height, tag=str(level))
            model.wall((middle, 0.12), (middle, depth - 0.12), z, height, 0.175, KS, name=f"{level}M")
            if level not in without:
                lid(model, width, depth, z + 2.5)
        return run(model)[1]

    whole, spoilt = checked(()), checked(absent)
    for name, wall in spoilt.items():
        assert value(wall, "g_k") >= 0.98 * value(whole[name], "g_k")
        assert wall.status == "conditional" or int(name[0]) > max(absent)
