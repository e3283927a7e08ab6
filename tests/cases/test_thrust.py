"""Rafters that lean on each other: H = w · l / (2 · tan α), with l = 4 m and tan α = 0.75."""

import pytest

from ifccheck.core.case import Load, Node, Pier
from tests.support.cases import TIMBER, cases, ground_floor, has, pier
from tests.support.houses import CONCRETE, KS, rectangle

EAVES = 2.5
# 10 cm of timber at 5 kN/m³ on a slope of 1.25 m for each metre in plan, and 1 kN/m² of finishes.
G, Q = 0.5 * 1.25 + 1.0, 2.0
TIMBER_WEIGHT = {TIMBER: {"unit_weight": "5 kN/m³"}}


def attic(backwards=False, ridge=True, rotation=0, door=None):
    model = ground_floor(6, 8, rotation=rotation)
    for y, name in ((0, "S"), (8, "N")):
        height = EAVES if ridge or not y else EAVES + 6
        wall = model.wall(*[(0, y), (6, y)][:: -1 if backwards else 1], 0, height, 0.24, KS, name=name)
        if door:
            model.opening(wall, *door, 0, 2.0)
    top = [(8, EAVES), (4, EAVES + 3)] if ridge else [(8, EAVES + 6)]
    for x, name in ((0, "W"), (6, "E")):
        model.wall((x, 0), (x, 8), 0, 0, 0.24, KS, [(0, 0), (8, 0), *top, (0, EAVES)], name=name)
    model.roof(rectangle(0, 0, 6, 4 if ridge else 8), (EAVES, 0, 0.75), 0.1, TIMBER)
    if ridge:
        model.roof(rectangle(0, 4, 6, 8), (EAVES + 6, 0, -0.75), 0.1, TIMBER)
    return model


def pushes(model):
    return pier(model).thrust != Load()


@pytest.mark.parametrize(("backwards", "rotation"), [(False, 0), (True, 0), (False, 60), (True, 90)])
def test_rafters_push_on_the_walls_under_their_eaves(backwards, rotation):
    found = cases(attic(backwards, rotation=rotation), materials=TIMBER_WEIGHT)
    for name in "SN":
        has(Pier, found[name].piers[0], thrust=Load(G * 4 / 1.5, Q * 4 / 1.5))
        has(Node, found[name].piers[0].top, support="centred", restraint="none", bearing_depth=0.24)
    has(Pier, found["W"].piers[0], thrust=Load())


def test_a_single_pitch_leans_on_nothing():
    assert not pushes(attic(ridge=False))


@pytest.mark.parametrize(("y", "top", "is_prop"), [(4, 5.5, True), (2, 4.0, True), (3, 3.5, False)])
def test_a_purlin_under_the_rafters_props_them(y, top, is_prop):
    model = attic()
    model.beam((0, y), (6, y), top - 0.3, 0.16, 0.3, TIMBER)
    assert pushes(model) != is_prop


@pytest.mark.parametrize(("height", "is_prop"), [(5.5, True), (3.0, False)])
def test_a_wall_under_the_ridge_props_them_from_face_to_face_of_the_gables(height, is_prop):
    model = attic()
    model.wall((0.12, 4), (5.88, 4), 0, height, 0.24, KS)
    assert pushes(model) != is_prop


def test_a_wall_along_the_rafters_does_not():
    model = attic()
    outline = [(0, 0), (7.76, 0), (7.76, 2.59), (3.88, 5.5), (0, 2.59)]
    model.wall((3, 0.12), (3, 7.88), 0, 0, 0.24, KS, outline)
    assert pushes(model)


@pytest.mark.parametrize(
    ("start", "end", "z", "ties"), [(0, 8, 2.3, True), (0, 5, 2.3, False), (1.5, 6.5, 3.5, False)]
)
def test_beams_from_eaves_to_eaves_tie_them(start, end, z, ties):
    model = attic()
    for x in (0.5, 2.2, 3.8, 5.5):
        model.beam((x, start), (x, end), z, 0.1, 0.2, TIMBER)
    assert pushes(model) != ties


@pytest.mark.parametrize(("below", "ties"), [(0.4, True), (0.6, False)])
def test_a_floor_at_the_eaves_ties_them_and_one_under_a_knee_wall_does_not(below, ties):
    model = attic()
    model.slab(rectangle(0, 0, 6, 8), EAVES - below - 0.2, 0.2, CONCRETE)
    assert any(pier.thrust != Load() for pier in cases(model)["S"].piers) != ties


def test_a_wall_under_another_roof_below_the_eaves_props_nothing():
    model = attic()
    model.wall((0.12, 3), (5.88, 3), 0, 1.2, 0.24, KS)
    model.roof(rectangle(0.2, 2.5, 5.8, 3.5), (0.3, 0, 0.3), 0.1, TIMBER)
    assert pushes(model)


def test_rafters_push_on_a_short_pier_too():
    piers = cases(attic(door=(0.6, 4.8)), materials=TIMBER_WEIGHT)["S"].piers
    assert [pier.thrust.q for pier in piers] == pytest.approx([Q * 4 / 1.5] * 2, abs=0.001)


def test_a_wall_under_the_roof_next_door_props_nothing():
    model = attic()
    model.wall((7, 4), (10, 4), 0, 5.5, 0.24, KS)
    model.roof(rectangle(6.8, 3, 10, 5), (5.5 - 3, 0, 0.75), 0.1, TIMBER)
    assert all(pier.thrust.q for pier in cases(model)["S"].piers)
