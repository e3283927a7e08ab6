"""Where the model lacks a slab, its load is guessed, and milder guesses are tried before a wall fails."""

import pytest

from samples.builder import Builder
from tests.support.cases import ALONG_Y, at_most, ground_floor, keys, probe, room, upstairs
from tests.support.houses import CONCRETE, KS, causes, lid, rectangle, ring, value

approx = pytest.approx


def roofless(model=None, z=0.0, tag=""):
    model = model or ground_floor()
    ring(model, z=z, tag=tag)
    return model


def under_roofless_storey():
    model, _ = room(rim=0.12)
    model.storey("OG", 2.7)
    return roofless(model, 2.7, "1")


def bears(limit):
    return lambda wall: at_most(max(pier.load.g for pier in wall.piers), limit)


def needs(least):
    return lambda wall: at_most(least, min(pier.load.g_min for pier in wall.piers))


def last(seen, name):
    """The first case of this wall with the load that its result shows."""
    shown = value(seen.walls[name], "g_k")
    return next(case.piers[0] for case in seen.tried if case.name == name and case.piers[0].load.g == shown)


# The assumed roof brings at most 2.12 m · (6, 2) kN/m², and spans 4 m.
@pytest.mark.parametrize(("limit", "share"), [(13, 1), (12, 0.75), (9, 0.5), (6, 0.25), (3, 0)])
def test_a_wall_is_conditional_on_the_heaviest_guess_that_it_holds(limit, share):
    seen = probe(roofless(), bears(limit))
    wall, pier = seen.walls["S"], last(seen, "S")
    assert (wall.status, causes(wall)) == ("conditional", ["no_slab"])
    assert wall.remedies == ()
    for load in (pier.load, pier.slab_load):
        assert (load.g, load.q, load.g_min) == approx((12.72 * share, 4.24 * share, 0), rel=0.01, abs=0.02)
    assert [span.length for span in pier.top.spans] == ([4 * share] if share else [])
    assert (pier.top.support, pier.foot.support) == ("roof" if share else "centred", "ground")
    assert f"up to g_k = {pier.load.g:.1f} and q_k = {pier.load.q:.1f} kN/m" in wall.message
    assert ("Under the assumed 12.7 and 4.2 kN/m it does not hold" in wall.message) == (share < 1)


# Its own slab brings 12.72 and 4.24 kN/m and the wall above 12. The assumed roof brings 8.73 m² over 6 m.
@pytest.mark.parametrize(("limit", "status", "share"), [(29, "conditional", 0.5), (22, "fail", 1)])
def test_only_the_assumed_part_of_a_load_is_lightened(limit, status, share):
    seen = probe(under_roofless_storey(), bears(limit), slabs=ALONG_Y)
    wall, pier = seen.walls["S"], last(seen, "S")
    design = 1.35 * (24.72 + 8.73 * share) + 1.5 * (4.24 + 2.91 * share)
    assert (wall.status, 1.35 * pier.load.g + 1.5 * pier.load.q) == (status, approx(design, rel=0.015))
    assert (pier.load.g_min, pier.slab_load.g) == approx((24.72, 12.72), rel=0.01)
    assert (pier.top.spans[0].length, "no_roof" in causes(wall)) == (4, True)


def test_a_given_load_is_no_guess():
    both, one = keys("1S", g_k="9 kN/m", q_k="3 kN/m"), keys("S", g_k="40 kN/m")
    walls = probe(under_roofless_storey(), walls=keys("S", g_k="40 kN/m", q_k="9 kN/m")).walls
    assert (causes(walls["S"]), causes(walls["N"])) == ([], ["no_roof"])
    assert causes(probe(under_roofless_storey(), walls=one).walls["S"]) == ["no_roof"]
    assert probe(under_roofless_storey(), bears(8), walls=both).walls["1S"].status == "fail"


def test_the_floor_under_a_wall_is_shortened_with_its_load():
    model = ground_floor(6, 4.6)
    ring(model, 6, 4.6)
    model.storey("OG", 2.7)
    ring(model, 6, 4.6, 2.7, tag="1")
    seen = probe(model, bears(8))
    pier = last(seen, "1S")
    assert [span.length for span in (*pier.top.spans, *pier.foot.spans)] == [2.3, 2.3]
    assert causes(seen.walls["1S"]) == ["no_slab"]


@pytest.mark.parametrize(("needed", "least"), [(4, 5), (15, 20), (80, 80), (81, None)])
def test_a_cellar_with_no_ceiling_may_count_on_the_least_load_that_it_needs(needed, least):
    model = Builder()
    model.storey("KG", -2.7)
    lid(model, z=-2.9, predefined_type="BASESLAB")
    ring(model, z=-2.7)
    model.wall((3, 0.12), (3, 3.88), -2.7, 2.5, 0.24, KS, name="M")
    walls = probe(model, needs(needed)).walls
    assert walls["M"].status == "fail"  # nothing presses on it, so no load is missed
    assert (walls["S"].status, value(walls["S"], "g_k_min")) == (
        ("conditional", least) if least else ("fail", 0)
    )
    assert value(walls["S"], "g_k") >= (least or 0)
    assert (f"At least {least} kN/m" in walls["S"].message) == bool(least)
    assert "does not hold" not in walls["S"].message


@pytest.mark.parametrize(("needed", "status"), [(10, "conditional"), (11, "fail")])
def test_against_wind_an_assumed_roof_helps_with_no_more_than_its_own_weight(needed, status):
    assert probe(roofless(), needs(needed), site={"wind": "0.5 kN/m²"}).walls["S"].status == status


def test_a_lighter_guess_may_also_have_to_hold_the_wall_down():
    def both(wall):
        load = wall.piers[0].load
        return at_most(load.g, 7 if load.g_min >= 5 else 0)

    wall = probe(roofless(), both, site={"wind": "0.5 kN/m²"}).walls["S"]
    assert (value(wall, "g_k"), value(wall, "g_k_min")) == (approx(6.36, rel=0.01), 5)
    assert "does not hold" in wall.message and "At least 5 kN/m" in wall.message


def test_a_load_that_the_model_shows_is_never_lightened():
    model = roofless()
    upstairs(model)  # on an assumed floor, under a real roof
    seen = probe(model, bears(11), slabs=ALONG_Y)
    assert (seen.walls["1S"].status, causes(seen.walls["1S"])[-1]) == ("fail", "no_floor")
    assert "holds up to" not in probe(model).walls["1S"].message


def test_the_condition_states_the_load_of_the_most_loaded_pier():
    model = ground_floor()
    south = ring(model)["S"]
    for start in (1.0, 3.0):
        model.opening(south, start, 1.5, 0, 2.0)
    seen = probe(model, bears(20))
    first = max(pier.load.g for pier in seen.cases["S"].piers)
    assert seen.cases["S"].piers[1].load.g == first
    assert f"up to g_k = {value(seen.walls['S'], 'g_k'):.1f} and" in seen.walls["S"].message
    assert f"Under the assumed {first:.1f} and" in seen.walls["S"].message


def test_a_wall_has_the_conditions_of_all_its_piers():
    model, _ = room(skip="S", rim=0.12)
    model.wall((0, 0), (6, 0), 0, 5.2, 0.24, KS, name="S")
    model.storey("OG", 2.7)
    ring(model, z=2.7, tag="1", skip="S")
    assert sorted(causes(probe(model).walls["S"])) == ["no_roof", "no_slab"]


def unknown_layers():
    """A wall of 36.5 cm, with masonry and insulation of which the model does not say how thick they are."""
    model, _ = room(skip="S", rim=0.2)
    model.wall((0, 0), (6, 0), 0, 2.5, 0.365, name="S")
    file = model.file
    listed = file.createIfcMaterialList([file.createIfcMaterial(name) for name in ("Mineralwolle", KS)])
    file.createIfcRelAssociatesMaterial("0" * 22, None, None, None, [file.by_type("IfcWall")[-1]], listed)
    return model


@pytest.mark.parametrize(("needed", "size"), [(0.26, 0.3), (0.31, 0.365), (0.37, None)])
def test_a_layer_of_unknown_thickness_is_conditional_on_the_least_size_that_holds(needed, size):
    wall = probe(unknown_layers(), lambda wall: at_most(needed, wall.thickness)).walls["S"]
    assert (wall.status, causes(wall)[-1]) == ("conditional" if size else "fail", "layer_thickness")
    if size:
        assert (value(wall, "thickness"), wall.inputs["thickness"].source) == (size, "assumed")
        assert f"at least {size * 100:g} cm" in wall.message


def test_a_given_thickness_settles_it():
    assert probe(unknown_layers(), walls=keys("S", thickness="24 cm")).walls["S"].status == "pass"


@pytest.mark.parametrize(("given", "status"), [({}, "conditional"), ({"exterior": True}, "fail")])
def test_a_wall_that_is_exposed_only_for_lack_of_a_roof_may_be_sheltered(given, status):
    model, _ = room()
    model.wall((-4, 0), (-4, 4), 0, 2.5, 0.24, KS, name="M")
    calm = lambda wall: at_most(wall.piers[0].wind + len(wall.panels), 0.1)  # noqa: E731
    walls = probe(model, calm, site={"wind": "0.5 kN/m²"}, walls=keys("M", **given) if given else []).walls
    assert (walls["M"].status, walls["S"].status) == (status, "fail")


def test_a_wall_under_load_with_no_path_is_conditional_unless_its_load_is_given():
    model, _ = room()
    model.slab(rectangle(1, 1, 5, 3), 5.0, 0.2, CONCRETE)
    walls = probe(model, walls=keys("S", g_k="30 kN/m", q_k="9 kN/m")).walls
    assert (causes(walls["S"]), causes(walls["N"])) == ([], ["unrouted_load"])


def test_an_assumed_roof_above_helps_with_no_more_than_its_share():
    # The assumed roof is 30 % of 33.5 kN/m, so the least load of 24.7 kN/m cannot rise to 40.
    seen = probe(under_roofless_storey(), needs(30), slabs=ALONG_Y, site={"wind": "0.5 kN/m²"})
    assert seen.walls["S"].status == "fail"
