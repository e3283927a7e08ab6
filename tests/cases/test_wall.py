"""The wall as a whole, and what users set for it. Walls weigh 4.8 kN/m², and slabs g = 6 and q = 2."""

from dataclasses import replace

import pytest

from ifccheck.core.case import Codes, Load, Node, Pier, Span, WallCase
from ifccheck.core.sources import Sourced
from tests.support.cases import (
    ALONG_Y,
    CELLS,
    TIMBER,
    assumed,
    cases,
    ground_floor,
    has,
    keys,
    pier,
    probe,
    room,
    upstairs,
)
from tests.support.houses import CONCRETE, KS, house, lid, rectangle, ring


def test_a_wall_has_its_sizes_its_material_and_its_properties():
    model, _ = room(properties={"Office": {"Mark": "W1"}})
    found = cases(model)
    wall = found["S"]
    has(WallCase, wall, name="S", thickness=0.24, length=6, height=2.5, bearing=True, exterior=True)
    has(WallCase, wall, properties={"Office.Mark": "W1"}, settings={}, leaf=False, layers_weight=0)
    has(WallCase, found["E"], length=4, material=wall.material, piers=(found["E"].piers[0],))
    assert (wall.material.name, [product.f_k for product in wall.material.masonry]) == (KS, [12.9])
    has(Pier, wall.piers[0], length=6, clear_height=2.5, label="1", width_factor=1, carried_area=0)


def test_plaster_weighs_on_a_wall_and_never_helps_it():
    layers = [("Putz", 0.02), (KS, 0.24), ("Putz", 0.02)]
    model, _ = room(t=0.28, material=layers, skip="EW")
    upstairs(model, t=0.28, material=layers, skip="EW")
    wall = cases(model, materials={"Putz": {"unit_weight": "18 kN/m³"}}, slabs=ALONG_Y)["S"]
    has(WallCase, wall, thickness=0.24, layers_weight=0.04 * 18)
    has(Load, wall.own_weight(), g=4.8 + 0.72, q=0, g_min=4.8)
    has(Load, wall.piers[0].load, CELLS, g=24 + 2.5 * 5.52, g_min=24 + 2.5 * 4.8)


@pytest.mark.parametrize("storeys", [1, 3])
def test_the_building_is_as_high_as_the_top_of_its_roof(storeys):
    has(WallCase, cases(house(storeys)[0])["0S"], building_height=2.7 * storeys, storeys=storeys)


def test_a_given_height_of_the_building_counts():
    has(WallCase, cases(room()[0], site={"building_height": "21 m"})["S"], building_height=21)


def test_the_imposed_load_is_the_greater_of_the_slabs_at_top_and_foot_with_their_partitions():
    model, _ = room()
    upstairs(model)
    floor = {"finishes": "1 kN/m²", "imposed": "3.25 kN/m²", "partitions": "0.8 kN/m²"}
    found = cases(model, loads={"floor": floor})
    has(WallCase, found["S"], slab_imposed_load=4.05, psi_0=0.7)
    has(WallCase, found["1S"], slab_imposed_load=4.05)
    has(WallCase, cases(room()[0])["S"], slab_imposed_load=0)  # snow is none


def test_the_imposed_load_counts_also_where_the_slab_does_not_span_onto_the_wall():
    model, _ = room()
    upstairs(model)
    model.wall((3, 0.12), (3, 3.88), 2.7, 2.5, 0.24, KS, name="M")
    found = cases(model, slabs=ALONG_Y, loads={"floor": {"imposed": "6 kN/m²", "partitions": "0 kN/m²"}})
    for name in ("E", "1E", "M"):  # along the span, and with no wall below
        has(WallCase, found[name], slab_imposed_load=6)


def test_a_store_sets_psi_0_for_the_walls_under_it():
    model, _ = house(3)
    found = cases(model, loads={"storeys": {"2.OG": {"category": "E1.2"}}})
    has(WallCase, found["0S"], psi_0=1)
    has(WallCase, found["2S"], psi_0=0.7)


def test_a_timber_floor_is_known_to_the_walls_under_it():
    model, _ = room()
    model.storey("OG", 2.7)
    ring(model, z=2.7, tag="1")
    lid(model, z=5.2, material=TIMBER)
    has(WallCase, cases(model)["S"], concrete_slabs=False)
    has(WallCase, cases(room()[0])["S"], concrete_slabs=True)


def test_the_editions_come_from_the_project():
    given = {"masonry": "NA:2012", "concrete": "DIN 1045-1", "combination": "1.4(G+Q)"}
    wall = cases(room()[0], codes=given)["S"]
    has(Codes, wall.codes, masonry="NA:2012", concrete="DIN 1045-1", combination="1.4(G+Q)")
    has(WallCase, wall, codes=Codes(**given))


def test_an_inner_wall_is_not_exterior_and_a_party_wall_is_a_leaf():
    model = ground_floor()
    ring(model, skip="E")
    model.wall((2, 0.12), (2, 3.88), 0, 2.5, 0.24, KS, name="M")
    model.wall((6, 0), (6, 4), 0, 2.5, 0.4, [(KS, 0.175), ("Mineralwolle", 0.05), (KS, 0.175)], name="P")
    lid(model, rim=0.2)
    found = cases(model)
    has(WallCase, found["M"], exterior=False, leaf=False, panels=(), corner_wind=0)
    has(WallCase, found["P"], exterior=True, leaf=True, thickness=0.175, length=4)


def test_a_wall_through_two_storeys_has_its_length_once_and_a_pier_in_each():
    model = ground_floor()
    ring(model, height=5.7)
    lid(model, rim=0.0)
    model.storey("OG", 2.7)
    lid(model, z=5.7, rim=0.0)
    wall = cases(model, slabs=ALONG_Y, walls=keys("S", g_k="20 kN/m", q_k="5 kN/m", span="5 m"))["S"]
    low, high = sorted(wall.piers, key=lambda pier: pier.clear_height)
    has(WallCase, wall, length=6)
    assert (low.clear_height, high.clear_height, {low.label, high.label}) == (2.5, 3.0, {"1", "2"})
    # What the user gives is at the wall's top. Below come 3.2 m of wall, and the floor.
    has(Load, high.load, g=20, q=5, g_min=20)
    has(Load, low.load, 0.03, g=20 + 3.2 * 4.8 + 12, q=5 + 4)
    assert (low.top.spans[0].length, high.top.spans[0].length) == (3.88, 5)


def test_a_double_wall_says_so():
    layers = [("Fertigteil C30/37", 0.06), ("Ortbeton C25/30", 0.12), ("Fertigteil C30/37", 0.06)]
    wall = cases(room(material=layers)[0])["S"]
    shells = {"double_wall": Sourced(True, "model"), "shell_thickness": Sourced(0.06, "model", "m")}
    has(WallCase, wall, thickness=0.24, settings=shells)


def test_a_wall_that_carries_nothing_has_no_piers():
    model, _ = room()
    model.wall((2, 1), (2, 3.35), 0, 1.2, 0.175, KS, name="low")
    has(WallCase, cases(model)["low"], bearing=False, piers=(), thickness=0.175, length=2.35, height=1.2)


@pytest.mark.parametrize(("width", "sides", "length"), [(7.2, 4, 7.2), (7.3, 2, None)])
def test_cross_walls_hold_a_pier_up_to_thirty_times_its_thickness(width, sides, length):
    found = pier(room(width)[0])
    has(Pier, found, held_sides=sides, held_length=length, cross_wall_spacing=width, whole_section=False)


def test_an_opening_frees_the_edge_of_a_pier():
    model, walls = room()
    model.opening(walls["S"], 1.5, 1.0, 0, 2.0)
    model.opening(walls["S"], 3.5, 1.5, 0, 2.0)
    first, middle, last = cases(model)["S"].piers
    has(Pier, first, held_sides=3, held_length=1.5, cross_wall_spacing=None, whole_section=False, label="1")
    has(Pier, middle, held_sides=2, held_length=None, whole_section=True, label="2")
    has(Pier, last, held_sides=3, held_length=1.0, whole_section=False, label="3")


@pytest.mark.parametrize(("gap", "whole"), [(0.0, False), (0.5, True)])
def test_a_pier_is_a_small_one_only_if_it_is_bonded_to_no_cross_wall(gap, whole):
    model, _ = room()
    model.wall((3, 0.12 + gap), (3, 1.62), 0, 2.5, 0.24, KS, name="M")
    has(Pier, pier(model, "M"), whole_section=whole)


def test_the_legs_of_a_bent_wall_are_bonded_to_each_other():
    model, _ = room()
    outline = [(2, 1), (3.5, 1), (3.5, 1.24), (2.24, 1.24), (2.24, 1.6), (2, 1.6)]
    model.prism("IfcWall", outline, 0, 2.5, KS, name="L")
    assert {pier.whole_section for pier in cases(model)["L"].piers} == {False}


@pytest.mark.parametrize(
    ("width", "given", "sides", "length"),
    [
        (6, {"held_sides": 2}, 2, None),
        (6, {"held_sides": 4}, 4, 6),
        (6, {"held_length": "3 m"}, 4, 3),
        (8, {"held_length": "3 m"}, 3, 3),
        (8, {"held_sides": 4}, 4, 8),
    ],
)
def test_the_user_says_how_the_sides_are_held(width, given, sides, length):
    has(Pier, pier(room(width)[0], walls=keys("S", **given)), held_sides=sides, held_length=length)


@pytest.mark.parametrize(("given", "length"), [(3, 2), (4, 6)])
def test_a_held_length_from_the_model_counts_only_for_its_own_number_of_sides(given, length):
    model, walls = room()
    model.opening(walls["S"], 2.0, 1.0, 0, 2.0)
    first = cases(model, walls=keys("S", held_sides=given))["S"].piers[0]
    has(Pier, first, held_sides=given, held_length=length)


def test_a_chase_comes_from_the_model_or_from_the_user():
    model, walls = room()
    beside = replace(walls["S"], placement=model._placement((0, 0.195, 0)), thickness=0.0)
    model.opening(beside, 1.0, 4.0, 1.0, 0.2)  # 20 cm deep, from 9.5 cm off the axis
    found = cases(model, walls=keys("N", chase_depth="3 cm"))
    has(Pier, found["S"].piers[0], chase_depth=0.025)
    has(Pier, found["N"].piers[0], chase_depth=0.03)
    has(Pier, found["E"].piers[0], chase_depth=0)


def test_sizes_that_the_user_gives_replace_the_models():
    given = keys("S", thickness="30 cm", clear_height="2.75 m")
    wall = cases(room()[0], walls=given)["S"]
    has(WallCase, wall, thickness=0.3)
    has(Pier, wall.piers[0], clear_height=2.75)
    has(Node, wall.piers[0].top, bearing_depth=0.18)  # 12 cm stay uncovered
    assert wall.settings["thickness"] == Sourced(0.3, "project", "m")


@pytest.mark.parametrize(
    ("given", "load", "slab"),
    [
        ({"g_k": "40 kN/m"}, (100, 10, 40), (30, 10, 30)),
        ({"q_k": "1 kN/m"}, (30, 2.5, 30), (30, 2.5, 30)),
        ({"g_k": "4 kN/m", "q_k": "6 kN/m"}, (10, 15, 4), (10, 10, 4)),
        (
            {"g_k": "40 kN/m", "extra_g_k": "2 kN/m", "q_k": "6 kN/m", "extra_q_k": "1 kN/m"},
            (105, 17.5, 42),
            (30, 10, 30),
        ),
        ({"extra_g_k": "2 kN/m", "extra_q_k": "1 kN/m"}, (35, 12.5, 35), (30, 10, 30)),
    ],
)
def test_a_given_load_acts_over_the_openings_too(given, load, slab):
    model, walls = room()
    model.opening(walls["S"], 1.0, 1.0, 0, 2.0)
    model.opening(walls["S"], 3.0, 2.0, 0, 2.0)
    middle = cases(model, slabs=ALONG_Y, walls=keys("S", **given))["S"].piers[1]  # 1 m, for 2.5 m of wall
    has(Pier, middle, CELLS, load=Load(*load), slab_load=Load(*slab))


def test_a_given_span_replaces_the_longer_one_and_limits_the_other():
    model, _ = room(depth=7, rim=0.12)
    model.wall((0.12, 3), (5.88, 3), 0, 2.5, 0.24, KS, name="M")
    for span, lengths in ((5, [5, 3]), (2, [2, 2])):
        top = pier(model, "M", slabs=ALONG_Y, walls=keys("M", span=f"{span} m")).top
        assert ([span.length for span in top.spans], top.support) == (lengths, "intermediate")


@pytest.mark.parametrize(("given", "support"), [({}, "end"), ({"support": "centred"}, "centred")])
def test_a_span_that_the_model_lacks_gets_a_usual_slab(given, support):
    model = ground_floor()
    model.wall((0, 0), (6, 0), 0, 2.5, 0.24, KS, name="S")
    top = pier(model, walls=keys("S", g_k="30 kN/m", q_k="9 kN/m", span="4.5 m", **given)).top
    has(Node, top, support=support)
    has(Span, top.spans[0], length=4.5, g=6.5, q=2.7)


def test_a_given_support_replaces_the_models():
    has(Node, pier(room()[0], walls=keys("S", support="intermediate")).top, support="intermediate")


def test_what_is_assumed_of_the_loads_above_is_listed_unless_the_load_is_given():
    model, _ = room()
    upstairs(model)
    given = keys("N", g_k="40 kN/m", q_k="9 kN/m")
    walls = probe(model, loads={"roof": {"imposed": "0 kN/m²", "snow": "2 kN/m²"}}, walls=given).walls
    (only,) = assumed(walls["S"]) - assumed(walls["N"])
    assert "finishes" in only


@pytest.mark.parametrize("store", [(0, 2), (2, 6)])
def test_an_archive_on_either_side_of_a_wall_along_the_span_counts(store):
    model, _ = room()
    model.wall((2, 0.12), (2, 3.88), 0, 2.5, 0.24, KS, name="M")
    upstairs(model)
    model.space(rectangle(store[0], 0, store[1], 4), 2.7, 2.5, "Archiv")
    found = cases(model, slabs=ALONG_Y, loads={"floor": {"partitions": "0 kN/m²"}})
    beside, away = ("W", "E") if store[0] == 0 else ("E", "W")
    assert [found[name].slab_imposed_load for name in ("M", beside, away)] == [6, 6, 1.5]


def test_two_leaves_in_one_element_have_one_length_and_are_not_bonded_to_each_other():
    model = ground_floor(12)
    leaves = [(KS, 0.175), ("Mineralwolle", 0.05), (KS, 0.175)]
    model.wall((6, 0), (6, 4), 0, 2.5, 0.4, leaves, name="P")
    for x, (x0, x1) in ((0, (0, 5.975)), (12, (6.025, 12))):
        model.wall((x, 0), (x, 4), 0, 2.5, 0.24, KS)
        model.slab(rectangle(x0, 0, x1, 4), 2.5, 0.2, CONCRETE)
    wall = cases(model)["P"]
    has(WallCase, wall, length=4, leaf=True, thickness=0.175)
    assert [pier.whole_section for pier in wall.piers] == [True, True]


def test_a_wall_that_only_abuts_another_in_line_is_not_bonded_to_it():
    model, _ = room()
    model.wall((3, 1), (3, 1.4), 0, 2.5, 0.24, KS, name="M")
    model.wall((3, 1.4), (3, 3), 0, 2.5, 0.24, CONCRETE)
    has(Pier, pier(model, "M"), whole_section=True)
