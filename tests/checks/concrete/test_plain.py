"""Weightless walls of 20 cm and C20/25 unless said: f_cd = 9.333 N/mm², and e_i = 6.25 mm at 2.5 m."""

import pytest
from pytest import approx

from ifccheck.codes.concrete.edition import DIN_1045_1, EN_1992_NA
from ifccheck.codes.concrete.materials import strength
from ifccheck.core.case import Load, Node, PointLoad, Span
from tests.support.concrete import OLD, causes, check, figures, pier, run, sample, step

SLAB = Load(20, 10, 20)


@pytest.mark.parametrize(
    ("f_ck", "old", "f_cd"), [(12, False, 5.60), (20, False, 9.33), (20, True, 9.44), (50, False, 16.33)]
)
def test_plain_strength_follows_the_edition_and_stops_at_c35(f_ck, old, f_cd):
    assert strength(f_ck, DIN_1045_1 if old else EN_1992_NA, plain=True).f_cd == approx(f_cd, abs=0.005)


@pytest.mark.parametrize(("g", "status"), [(1132, "pass"), (1133, "fail")])
def test_a_centric_wall_holds_up_to_its_buckling_load(g, status):
    # Φ = 1.14 (1 − 2 · 0.00625 / 0.2) − 0.02 · 12.5 = 0.81875
    outcome = run(pier(g), reinforcement=0)
    assert figures(outcome, "buckling") == approx((1.35 * g, 1866.67 * 0.81875), rel=1e-5)
    assert outcome.status == status


def test_own_weight_counts_with_the_wall_above_openings():
    outcome = run(pier(100, carried_area=2.0), weight=25)
    demands = [check(outcome, name).demand for name in ("top", "buckling", "foot")]
    assert demands == approx([1.35 * 110, 1.35 * 116.25, 1.35 * 122.5])


@pytest.mark.parametrize(
    ("top", "lever"),
    [
        (Node("end", 0.2), 0.2 / 6),
        (Node("roof", 0.15), 0.05),
        (Node("centred", 0.12), 0.04),
        (Node("intermediate", 0.2, (Span(6), Span(2))), 0.2 / 12),
    ],
)
def test_a_slab_that_ends_on_the_wall_acts_at_a_third_of_its_bearing(top, lever):
    outcome = run(pier(100, 10, top=top, slab_load=SLAB))
    assert step(check(outcome, "top"), "M_top") == approx(42 * lever)
    assert step(check(outcome, "buckling"), "M_0") == approx(0.6 * 42 * lever)


@pytest.mark.parametrize(("short", "centric"), [(4.0, True), (3.9, False)])
def test_an_intermediate_support_is_centric_between_similar_spans(short, centric):
    outcome = run(pier(100, 10, top=Node("intermediate", 0.2, (Span(5), Span(short))), slab_load=SLAB))
    assert (step(check(outcome, "top"), "e_tot") == 0.00625) is centric


def test_a_wall_over_the_slabs_edge_bears_on_what_is_under_it():
    outcome = run(pier(foot=Node("end", 0.15)))
    assert check(outcome, "foot").capacity == approx(1400)
    assert step(check(outcome, "buckling"), "M_0") == approx(0.6 * 135 * 0.025)
    assert check(run(pier(foot=Node("end", 0.15, other_wall=(0.2, 2.5)))), "foot").capacity == approx(
        5600 / 3
    )


def test_a_chase_thins_the_wall_and_moves_its_axis():
    outcome = run(pier(chase_depth=0.02))
    assert check(outcome, "foot").capacity == approx(1680)
    assert step(check(outcome, "buckling"), "e_tot") == approx(0.01625)


@pytest.mark.parametrize(("codes", "limit"), [(None, 86), (OLD, 85)])
def test_a_plain_wall_may_be_as_slender_as_the_limit(codes, limit):
    height = limit * 0.2 / 12**0.5
    assert run(pier(h=height - 0.001), codes=codes, reinforcement=0).status == "pass"
    assert causes(run(pier(h=height + 0.001), codes=codes, reinforcement=0)) == ["slenderness"]
    assert causes(run(pier(h=height + 0.001), codes=codes)) == ["reinforcement"]


@pytest.mark.parametrize(("lever", "found"), [(0.0737, []), (0.0738, ["ductility"])])
def test_a_plain_wall_keeps_its_load_within_four_tenths(lever, found):
    outcome = run(pier(20, 10, slab_load=SLAB), slab_lever_arm=lever, reinforcement=0)
    assert causes(outcome) == found


@pytest.mark.parametrize(
    ("f_ck", "support", "precast", "least"),
    [
        (12, "end", False, 0.2),
        (12, "intermediate", True, 0.14),
        (16, "end", False, 0.14),
        (16, "intermediate", False, 0.12),
        (16, "intermediate", True, 0.1),
    ],
)
def test_the_least_thickness_depends_on_class_and_slab(f_ck, support, precast, least):
    for t, found in ((least, []), (least - 0.001, ["thickness"])):
        one = pier(h=2.0, t=t, support=support)
        assert causes(run(one, t=t, f_ck=f_ck, precast=precast, reinforcement=0)) == found


def test_plain_shear_counts_the_compressed_depth():
    # w_d = 1.5 · 2 · 1.2 = 3.6, V = 4.5, M = 2.8125, e = 0.034375, t_cc = 0.13125, σ = 0.7619, f_ctd = 0.7221
    outcome = run(pier(100, wind=2.0, width_factor=1.2))
    f_cvd = (0.7221**2 + 0.7619 * 0.7221) ** 0.5
    assert figures(outcome, "shear") == approx((4.5, 131.25 * f_cvd / 1.5), rel=1e-3)


def test_suction_adds_to_the_slabs_moment():
    # Greatest force: M_top = 1.4, w_d = 0.9, so the peak is at z = 1.25 + 1.4 / 2.25 = 1.872 m.
    outcome = run(pier(600, 200, support="end", slab_load=SLAB, wind=1.0))
    assert step(check(outcome, "buckling"), "M_0") == approx(
        1.4 * 1.872 / 2.5 + 0.45 * 1.872 * 0.628, rel=1e-3
    )


def test_the_slabs_moment_does_not_relieve_earth_pressure():
    # 1.35 · 22.5 kN/m² at the foot of a triangle: M = p h² / (9 √3), A = p h / 6 + M_top / h
    outcome = run(pier(400, 10, support="end", slab_load=SLAB, fill_height=2.5))
    assert outcome.values["m_ed_3"].value == approx(30.375 * 6.25 / 9 / 3**0.5)
    assert outcome.values["a_ed_1"].value == approx(30.375 * 2.5 / 6 + 1.4 / 2.5)


def test_a_point_load_is_checked_on_its_own_area():
    point = PointLoad(100, 50, 0.25, 0.2, 1.0, Load(40, 0))
    outcome = run(pier(300, point_loads=(point,)), splitting_steel=True)
    assert figures(outcome, "concentrated") == approx((223.5, 1400 / 3))


def test_a_beam_that_ends_on_the_wall_bends_it():
    # 135 kN at (0.2 − 0.12) / 2, spread over 0.25 m + 1.25 m · tan 30°
    beam = {"g_k": "100 kN", "q_k": "0 kN", "length": "25 cm", "depth": "12 cm"}
    keys = {
        "thickness": "20 cm",
        "clear_height": "2.5 m",
        "slab_lever_arm": None,
        "top": {"support": "centred"},
    }
    outcome = sample("double-wall-storey", point_loads=[beam], **keys)
    assert step(check(outcome, "top"), "M_top") == approx(135 * 0.04 / 0.9717, rel=1e-4)


def test_a_pier_shorter_than_it_is_thick_buckles_along_the_wall():
    # Φ = 1.14 (1 − 0.0125 / 0.15) − 0.02 · 2.5 / 0.15 = 0.7117
    outcome = run(pier(100, t=0.3, length=0.15), t=0.3)
    assert figures(outcome, "buckling") == approx((67.5, 1400 * 0.7117), rel=1e-4)
