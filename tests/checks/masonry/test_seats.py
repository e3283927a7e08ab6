"""The masonry under lintels and beams. The wall is 240 mm of f_k = 1.8, so its seats take 244.8 kN/m."""

import pytest
from pytest import approx

from ifccheck.core.case import Lintel, Load, OffAxisLoad, PointLoad
from tests.support.houses import house
from tests.support.houses import run as from_model
from tests.support.masonry import causes, forces, node, run, settled, step, wall

AAC = {"t": 0.24, "f_k": 1.8, "g": 60}
BESIDE = Load(20, 5)  # 34.5 kN/m, which leaves 210.3
CENTRED = {"top": node("centred"), "foot": node("ground")}


def assumed(outcome):
    return {assumption.id for assumption in outcome.assumptions}


def test_a_lintel_needs_the_seat_that_its_reaction_asks_for():
    keys = {**AAC, "lintels": (Lintel(50, 21, 3.0, BESIDE),)}  # 99 / 210.3 = 0.471 m
    outcome = run(**keys)
    assert (causes(outcome), outcome.values["lintel_seat"].value) == (["lintel_seat"], 0.48)
    assert forces(outcome, "lintel") == approx((99 + 34.5 * 0.48, 244.8 * 0.48))
    assert "a seat of 48 cm, or a padstone" in str(outcome.conditions[0].detail)
    assert settled(wall(**keys)) == {"lintel_seat": 0.5}
    for key in ("lintel_seat", "padstone_length"):
        assert [run(**keys, settings={key: s}).status for s in (0.47, 0.472)] == ["conditional", "pass"]


@pytest.mark.parametrize(("g", "status"), [(31.1, "pass"), (31.2, "conditional")])
def test_an_ordinary_seat_is_a_listed_assumption(g, status):
    outcome = run(**AAC, lintels=(Lintel(g, 0, 1.0, BESIDE),))  # 0.2 × 210.3 = 1.35 × 31.16
    assert (outcome.status, "masonry.lintel_seat" in assumed(outcome)) == (status, status == "pass")


def test_a_modelled_seat_counts_with_its_length_and_depth():
    outcome = run(**AAC, lintels=(Lintel(10, 0, 1.0, BESIDE, 0.115, 0.175, "L1"),))
    assert forces(outcome, "lintel") == approx((13.5 + 34.5 * 0.115, 1020 * 0.115 * 0.175))
    assert (outcome.status, "masonry.lintel_seat" in assumed(outcome)) == ("pass", False)


@pytest.mark.parametrize(("seat", "status"), [(0.09, "pass"), (0.089, "conditional")])
def test_no_seat_is_shorter_than_90_mm(seat, status):
    assert run(**AAC, lintels=(Lintel(1, 0, 1.0, BESIDE, seat),)).status == status


@pytest.mark.parametrize(("length", "status"), [(0.71, "conditional"), (0.7, "fail")])
def test_two_lintels_share_a_narrow_pier_by_their_reactions(length, status):
    lintels = (Lintel(50, 21, 3.0, BESIDE), Lintel(25, 10.5, 1.5, BESIDE))  # 148.5 / 210.3 = 0.706 m
    assert run(**AAC, length=length, lintels=lintels).status == status


@pytest.mark.parametrize(
    ("g", "expected"), [(31.1, []), (31.2, ["padstone"]), (155, ["padstone"]), (156, None)]
)
def test_a_beam_gets_a_padstone_of_up_to_a_metre(g, expected):
    outcome = run(**AAC, point_loads=(PointLoad(g, 0, 0.2, 0.24, 1.0, BESIDE, "B1"),))
    assert outcome.status == "fail" if expected is None else causes(outcome) == expected


def test_a_padstone_is_named_as_local_and_has_its_key():
    keys = {**AAC, "point_loads": (PointLoad(50, 21, 0.2, 0.24, 1.0, BESIDE, "B1"),)}
    assert "Locally, under B1, the wall needs a padstone 48 cm long" in str(run(**keys).conditions[0].detail)
    assert settled(wall(**keys)) == {"padstone_length": 0.5}


@pytest.mark.parametrize("e", [0.0325, -0.0325])
def test_a_wall_above_that_is_set_flush_costs_its_eccentricity(e):
    outcome = run(t=0.24, g=200, off_axis=(OffAxisLoad(Load(150, 0, 150), e),), **CENTRED)
    # M = 202.5 × 0.0325 = 6.581. Top: 0.9 - 2 × 0.02438 / 0.24. Middle: 0.7306 - 1.14 × 2 × 0.01183 / 0.24.
    assert forces(outcome, "top") == approx((270, 568.7), rel=1e-3)
    assert forces(outcome, "middle") == approx((278.1, 504.5), rel=1e-3)


def test_beams_from_both_sides_balance_with_their_least_load():
    beams = tuple(OffAxisLoad(Load(50, 20, 40), e, seat=True) for e in (0.07, -0.07))
    assert step(run(t=0.24, g=200, off_axis=beams, **CENTRED), "top", "M_e") == approx((97.5 - 40) * 0.07)


@pytest.mark.parametrize(("e", "lever"), [(0.04, 0.0), (0.06, 0.0), (0.1, 0.04), (-0.03, 0.03)])
def test_a_partly_bearing_slab_has_moved_the_load_already(e, lever):
    top = node("centred", 4.0, a=0.245)  # its middle lies 60 mm inside
    outcome = run(t=0.365, g=100, top=top, off_axis=(OffAxisLoad(Load(100, 0, 100), e),))
    assert step(outcome, "top", "phi_1") == approx((0.9 * 0.245 - 2 * lever) / 0.365)


def test_slabs_take_their_share_of_an_offset_wall_but_not_of_a_beam():
    def moment(seat):
        top = node("end", 7.0, other_wall=(0.2, 2.5))
        off_axis = (OffAxisLoad(Load(100, 0, 100), 0.03, seat),)
        return step(run(t=0.2, f_k=10, g=300, top=top, off_axis=off_axis), "top", "M_e")

    # k_1 = k_2 = 4 × 9500 × 0.2³ / 12 / 2.5 = 10.133, and k_3 = 3 × 30000 × 0.2³ / 12 / 7 = 8.571
    assert (moment(True), moment(False)) == approx((4.05, 4.05 * 20.267 / 28.838), rel=1e-3)


def test_stiff_slabs_leave_the_wall_half_the_moment_of_an_offset_wall():
    # k_1 = k_2 = 4 × 5700 × 0.175³ / 12 / 2.5 = 4.07 and k_3 = k_4 = 15 would leave it 21 %.
    top = node("intermediate", 4.0, 4.0, other_wall=(0.175, 2.5))
    off_axis = (OffAxisLoad(Load(270, 0, 270), 0.055),)
    outcome = run(g=300, top=top, foot=node("ground"), off_axis=off_axis)
    assert step(outcome, "middle", "M_e") == approx(1.35 * 270 * 0.055 / 2)
    # With M_m of about 5.2 kNm/m, e_mk = 17 mm: 0.66 × 595 = 390 kN/m, under 411.
    assert (outcome.status, run(g=300, top=top, foot=node("ground")).status) == ("fail", "pass")


def test_no_stress_block_relieves_the_eccentricity_of_a_seat():
    beam = OffAxisLoad(Load(100, 0, 100), 0.1375, seat=True)  # 90 mm deep on 365
    outcome = run(t=0.365, g=100, building_height=25, off_axis=(beam,), **CENTRED)
    assert forces(outcome, "top") == approx((135, 90 * 3.4))


@pytest.mark.parametrize(("assumed_depth", "status"), [(True, "conditional"), (False, "fail")])
def test_a_seat_whose_depth_is_a_guess_fails_no_wall(assumed_depth, status):
    beam = OffAxisLoad(Load(250), 0.0375, seat=True, assumed=assumed_depth)
    case = {"g": 250, "off_axis": (beam,), **CENTRED}
    assert (run(**case).status, "full_seats" in causes(run(**case))) == (status, assumed_depth)
    if assumed_depth:
        assert settled(wall(**case)) == {"full_seats": True}


def test_a_longer_seat_is_offered_before_stronger_masonry():
    model, _ = house(width=10, depth=9)
    inner = model.wall((5, 0.12), (5, 8.88), 0, 2.5, 0.24, "PP 2-0,35", name="X")
    model.opening(inner, 3, 2, 0, 2.1)
    found = from_model(model)[1]["X"]
    assert [cause.id for cause in found.causes] == ["lintel_seat"]
    assert ["lintel_seat" in remedy.project for remedy in found.remedies] == [True, False]
