"""Weightless walls of 20 cm and C20/25 unless said: f_cd = 11.33 N/mm², and d = 0.165 m."""

from dataclasses import replace

import pytest
from pytest import approx

from ifccheck.codes.concrete.anchorage import l_b_rqd
from ifccheck.core.case import Load, Node, Span
from ifccheck.core.steps import Calc
from tests.support.concrete import OLD, causes, check, figures, pier, run, step


@pytest.mark.parametrize(("codes", "moment"), [(None, 135 * 0.02), (OLD, 0)])
def test_a_centric_reinforced_wall_takes_the_least_eccentricity(codes, moment):
    assert check(run(pier(), reinforcement=3, codes=codes), "bending").demand == approx(moment)


@pytest.mark.parametrize(("n", "limit"), [(0.16, 40), (0.5, 25)])
def test_second_order_starts_at_the_limit_slenderness(n, limit):
    for factor, slender in ((0.999, False), (1.001, True)):
        outcome = run(pier(n * 2266.667 / 1.35, h=factor * limit * 0.2 / 12**0.5), reinforcement=5)
        assert ("concrete.buckling" in {check.id for check in outcome.checks}) is slender


def test_a_slender_wall_gets_its_second_order_moment():
    # λ = 69.28, n = 0.5956, ω = 0.3836, K_r = 0.7880 / 0.9836, K_φ = 1, and d = 0.164 with ø12
    e_2 = 0.8011 * 0.002174 / (0.45 * 0.164) * 16 / 10
    assert check(run(pier(1000, h=4), reinforcement=10), "buckling").demand == approx(
        1350 * (0.01 + e_2), 1e-3
    )


def test_creep_adds_to_the_curvature_of_a_stockier_wall():
    # λ = 43.3
    outcome = run(pier(600), reinforcement=5, creep_ratio=1.5)
    assert step(check(outcome, "buckling"), "K_phi") == approx(1 + (0.45 - 43.3 / 150) * 1.5, rel=1e-4)


@pytest.mark.parametrize(
    ("one", "least"),
    [
        (pier(503, h=1.5), 1.5),  # just below 0.3 f_cd A_c = 680 kN/m
        (pier(504, h=1.5), 3.0),
        (pier(100, h=5), 3.0),  # slender
        (pier(1500, h=1), 0.15 * 2025 / 43.478 / 2),
        (pier(1, wind=1.0), 2.21 * 0.04 / 6 / (0.9 * 0.165 * 500) * 1e4),  # the cracking moment
    ],
)
def test_the_minimum_follows_load_slenderness_and_bending(one, least):
    assert run(one, reinforcement=6).values["reinforcement_minimum"].value == approx(least, rel=1e-3)


@pytest.mark.parametrize(("area", "status"), [(2.99, "fail"), (3, "pass"), (40, "pass"), (40.1, "fail")])
def test_given_reinforcement_must_lie_between_the_limits(area, status):
    assert run(pier(100, h=5.5), reinforcement=area).status == status


def test_a_short_pier_is_a_column_with_corner_bars():
    short = pier(100, h=5.5, length=0.5)
    assert causes(run(short, reinforcement=3)) == ["corner_bars"]
    assert run(short, reinforcement=3, corner_bars=False).status == "fail"
    assert run(short, reinforcement=4.52).status == "pass"
    confirmed = run(short, reinforcement=3, corner_bars=True)
    assert (confirmed.status, confirmed.values["reinforcement_checked"].value) == ("pass", approx(2.26 / 0.5))
    for length, column in ((0.79, True), (0.8, False)):
        stated = [found.id for found in run(pier(100, h=5.5, length=length), reinforcement=3).assumptions]
        assert ("concrete.columns" in stated) is column


def test_given_steel_is_never_raised_without_a_condition():
    # N = 3135 kN/m and λ = 50.5. With 1.88 cm²/m, the 30 cm pier is near its squash load of 3550 kN/m.
    one, keys = pier(1600, 650, 3.5, 0.24, 0.3), {"t": 0.24, "f_ck": 25, "reinforcement": 1.88}
    assert causes(run(one, **keys)) == ["corner_bars"]
    alone = run(one, corner_bars=False, **keys)
    assert (alone.status, alone.values["reinforcement_checked"].value) == ("fail", 1.88)


@pytest.mark.parametrize(("h", "found"), [(4.9, []), (5.5, ["reinforcement"])])
def test_only_the_least_minimum_is_taken_for_granted(h, found):
    # λ = 95 is too slender for plain concrete, and above 16 / √0.06 = 66, so the minimum is 0.003 A_c.
    outcome = run(pier(100, h=h), reinforced=True)
    assert causes(outcome) == found
    assert not found or outcome.values["reinforcement_required"].value == 3.0


def test_a_column_on_the_wall_does_not_raise_the_steel_that_is_taken_for_granted():
    def outcome(g):
        return run(
            replace(pier(g, h=2.5, fill_height=2.5), load=Load(g, 0, 30)),
            reinforced=True,
            foot_surface="rough",
        )

    # M = 12.2 kNm/m needs less than 1.5 cm²/m. From 0.3 f_cd A_c = 680 kN/m the minimum is 3 cm²/m.
    assert outcome(30).status == "pass"
    assert causes(outcome(504)) == ["reinforcement"]


@pytest.mark.parametrize(("codes", "stress"), [(None, 0.035 * 2**1.5 * 20**0.5), (OLD, 0.2 * 4 ** (1 / 3))])
def test_reinforced_shear_has_a_floor_only_under_ec2(codes, stress):
    # ρ = 3.3 / 1650 = 0.2 %, σ = 0.5 N/mm²
    outcome = run(pier(100, wind=4.0), reinforcement=3.3, codes=codes)
    assert figures(outcome, "shear") == approx((7.5, 165 * (stress + 0.06)))


def test_a_rigid_joint_brings_the_corner_moment():
    # c_u = c_o = 2; p_d = 1.35 · 6 + 1.5 · 2 = 11.1; M = 2 / 14.5 · (3 + 3 / 11.1) · 11.1 · 25 / 12
    top = Node("end", 0.2, (Span(5, 0.2, 6, 2),), other_wall=(0.2, 2.5))
    one = pier(60, 5, top=top, slab_load=Load(15, 5, 15))
    outcome = run(one, rigid_joint=True, reinforced=True)
    assert step(check(outcome, "top"), "M_top") == approx(10.43, abs=0.005)
    assert outcome.status == "pass"
    assert causes(run(one, rigid_joint=True)) == ["reinforcement"]
    assert run(one, rigid_joint=True, reinforcement=0).status == "fail"


def test_a_rigid_joint_without_its_slab_gets_no_verdict():
    outcome = run(pier(support="end", slab_load=Load(15, 5, 15)), rigid_joint=True)
    assert (outcome.status, causes(outcome)) == ("unverified", ["rigid_joint"])


def test_bond_and_anchorage_match_the_published_figures():
    bond = []
    for f_ck in (16, 20, 25, 30, 35, 40, 45, 50):
        l_b_rqd(calc := Calc(), f_ck, 10)
        bond.append(step(calc, "f_bd_table"))
    assert bond == [2.0, 2.3, 2.7, 3.0, 3.4, 3.7, 4.0, 4.3]
    assert l_b_rqd(Calc(), 20, 10) == approx(473, abs=0.5)


@pytest.mark.parametrize(
    ("codes", "diameter", "area", "alpha"),
    [(OLD, 10, 7.8, 1.0), (OLD, 10, 7.9, 1.4), (OLD, 16, 10, 1.4), (None, 14, 6, 1.4), (None, 16, 10, 2.0)],
)
def test_laps_are_longer_for_thick_or_close_bars(codes, diameter, area, alpha):
    outcome = run(pier(), reinforcement=area, bar_diameter=diameter, codes=codes)
    assert outcome.values["lap_length"].value == approx(alpha * diameter / 4 * 434.78 / 2.3, rel=1e-4)


def test_a_lap_grows_by_the_gap_to_the_starter_bars():
    # 70 − 20 − 6 = 44 mm clear, 20 mm more than 4 ø
    keys = {"double_wall": True, "shell_thickness": 0.07, "cover": 0.02, "bar_diameter": 6}
    assert run(pier(), reinforcement=2, codes=OLD, **keys).values["lap_length"].value == approx(
        303.6, abs=0.1
    )
