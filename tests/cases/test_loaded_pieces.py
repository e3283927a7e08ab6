"""Which walls bear, and which the model does not show enough of."""

import pytest

from ifccheck.core.case import Load, Pier, WallCase
from tests.support.cases import cases, has, keys, probe, room, upstairs
from tests.support.houses import CONCRETE, KS, causes, lid, rectangle, ring


def garden(material, **options):
    model, _ = room()
    model.wall((9, 0), (9, 4), 0, 1.5, 0.24, material, name="G", **options)
    return model


def verdict(wall):
    return (wall.status, *causes(wall))


@pytest.mark.parametrize("bearing", [{}, {"bearing": False}])
def test_a_wall_with_fill_and_nothing_on_it_is_a_stem_if_it_is_concrete(bearing):
    filled = keys("G", fill_height="1.2 m", **bearing)
    found = cases(garden(CONCRETE), walls=filled)
    has(Pier, found["G"].piers[0], free_standing=True, fill_height=1.2, clear_height=1.5, load=Load())
    has(Pier, found["S"].piers[0], free_standing=False)
    assert verdict(probe(garden(KS), walls=filled).walls["G"]) == ("unverified", "retaining_wall")


@pytest.mark.parametrize("material", [KS, CONCRETE])
def test_without_fill_it_bears_nothing(material):
    wall = probe(garden(material)).walls["G"]
    assert (wall.status, "carries no slab" in wall.message) == ("non_bearing", True)
    assert any("Wind on it is not checked" in note for note in wall.notes)


@pytest.mark.parametrize("key", ["g_k", "q_k", "extra_g_k", "extra_q_k"])
def test_any_given_load_makes_a_wall_bear_and_holds_its_top(key):
    has(WallCase, cases(garden(KS), walls=keys("G", **{key: "5 kN/m"}))["G"], bearing=True)
    filled = keys("G", fill_height="1.2 m", **{key: "5 kN/m"})
    has(Pier, cases(garden(CONCRETE), walls=filled)["G"].piers[0], free_standing=False)


@pytest.mark.parametrize(
    ("roofed", "expected"), [(True, ("pass",)), (False, ("unverified", "retaining_wall"))]
)
def test_a_wall_with_fill_is_held_through_the_wall_on_it_if_that_is_held(roofed, expected):
    model, _ = room(skip="SEW")
    y = 0 if roofed else -5
    model.wall((0, y), (6, y), 0, 1.2, 0.24, CONCRETE, name="low")
    model.wall((0, y), (6, y), 1.2, 1.3 if roofed else 0.5, 0.24, KS, name="high")
    seen = probe(model, walls=keys("low", fill_height="1 m"))
    assert verdict(seen.walls["low"]) == expected
    assert not any(pier.free_standing for wall in seen.tried for pier in wall.piers)


@pytest.mark.parametrize(("material", "cause"), [(KS, "lintel"), (CONCRETE, "deep_beam")])
def test_a_loaded_wall_without_a_pier_is_not_checked(material, cause):
    model, _ = room()
    model.opening(model.wall((3, 0.12), (3, 3.88), 0, 2.5, 0.24, material, name="M"), 0.1, 3.56, 0, 2.0)
    assert verdict(probe(model).walls["M"]) == ("unverified", cause)


def hanging(material):
    """M stands between the walls of a tall room, with nothing under it."""
    model, _ = room(skip="SENW", slab=CONCRETE, width=1, depth=1)
    ring(model, height=5.2)
    model.wall((3, 0.12), (3, 3.88), 2.7, 2.5, 0.24, material, name="M")
    lid(model, z=5.2)
    return model


def test_masonry_that_spans_between_walls_needs_a_lintel_and_concrete_is_left_to_its_check():
    assert verdict(probe(hanging(KS)).walls["M"]) == ("conditional", "lintel")
    assert verdict(probe(hanging(KS), walls=keys("M", carried=True)).walls["M"]) == ("pass",)
    seen = probe(hanging(CONCRETE))
    has(Pier, seen.cases["M"].piers[0], on_slab=True)
    assert verdict(seen.walls["M"]) == ("pass",)


def test_a_wall_on_nothing_is_conditional_until_it_is_said_to_be_carried():
    model, _ = room()
    model.storey("OG", 2.7)
    ring(model, z=2.7, tag="1")
    model.wall((9, 0), (9, 4), 2.7, 2.5, 0.24, KS, name="M")
    model.slab(rectangle(0, 0, 9, 4), 5.2, 0.2, CONCRETE)
    assert "no_load_path" in causes(probe(model).walls["M"])
    assert "no_load_path" not in causes(probe(model, walls=keys("M", carried=True)).walls["M"])


@pytest.mark.parametrize(("below", "on_slab"), [(1.7, True), (2.1, False)])
def test_a_wall_is_on_the_slab_if_over_half_of_it_has_no_wall_below(below, on_slab):
    model, _ = room()
    model.wall((3, 0.12), (3, 0.12 + below), 0, 2.5, 0.24, KS)
    upstairs(model)
    model.wall((3, 0.12), (3, 3.88), 2.7, 2.5, 0.24, KS, name="M")
    seen = probe(model)
    has(Pier, seen.cases["M"].piers[0], on_slab=on_slab)
    assert any("no wall below" in note for note in seen.walls["M"].notes) == on_slab


def test_a_little_fill_makes_a_stem_too():
    wall = cases(garden(CONCRETE), walls=keys("G", fill_height="0.6 m"))["G"]
    has(Pier, wall.piers[0], free_standing=True)


@pytest.mark.parametrize(("start", "end", "held"), [(0.12, 3.88, True), (0.12, 3, False), (0.9, 3.88, False)])
def test_a_wall_with_fill_and_a_free_top_is_held_by_walls_at_both_its_ends(start, end, held):
    model, _ = room(skip="E")
    model.wall((5.9, start), (5.9, end), 0, 1.5, 0.24, KS, name="low")
    wall = probe(model, walls=keys("low", fill_height="1.2 m")).walls["low"]
    assert ("retaining_wall" in causes(wall)) != held


def test_a_thin_wall_says_that_it_may_be_a_partition():
    model, _ = room()
    model.wall((3, 0.12), (3, 3.88), 0, 2.5, 0.115, KS, name="M")
    walls = probe(model).walls
    assert [any("may be a partition" in note for note in walls[name].notes) for name in "MS"] == [True, False]


def test_walls_with_no_slab_on_them_do_not_hold_each_other_against_fill():
    model, _ = room()
    for name, ends in {"a": ((9, 0), (12, 0)), "low": ((12, 0), (12, 4)), "b": ((12, 4), (9, 4))}.items():
        model.wall(*ends, 0, 1.5, 0.24, KS, name=name)
    assert causes(probe(model, walls=keys("low", fill_height="1.2 m")).walls["low"]) == ["retaining_wall"]


@pytest.mark.parametrize(("x", "way"), [(0, -1), (6, 1)])
@pytest.mark.parametrize("along", [3.0, 5.0])
def test_one_leg_that_retains_fill_leaves_the_whole_wall_unverified(x, way, along):
    model, _ = room(skip="EW")
    corner = [(-0.12, 4), (-0.12, -1), (along, -1), (along, -0.76), (0.12, -0.76), (0.12, 4)]
    model.prism("IfcWall", [(x + way * dx, y) for dx, y in corner], 0, 2.5, KS, name="L")
    assert verdict(probe(model, walls=keys("L", fill_height="1 m")).walls["L"])[0] == "unverified"


def test_a_wall_through_two_storeys_that_stands_on_nothing_keeps_its_condition():
    model, _ = room()
    for z in (2.7, 5.4):
        ring(model, z=z)
        model.slab(rectangle(0, 0, 9, 4), z + 2.5, 0.2, CONCRETE)
    model.wall((9, 0), (9, 4), 2.7, 5.2, 0.24, KS, name="M")
    assert "no_load_path" in causes(probe(model).walls["M"])


def test_a_stub_under_the_least_area_leaves_its_load_to_the_wall_beside_it():
    model, _ = room()
    model.wall((3, 0.12), (3, 0.42), 0, 2.5, 0.13, KS, name="stub", load_bearing=True)  # 0.039 m²
    wall = probe(model).walls["stub"]
    assert (wall.status, "too small to bear" in wall.message) == ("non_bearing", True)
