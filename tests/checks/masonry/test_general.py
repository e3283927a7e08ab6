"""The general method against calculations by hand, in kN, m and MN/m²."""

from dataclasses import replace
from itertools import pairwise

import pytest
from pytest import approx

from ifccheck.checks.masonry.resistance import vertical_resistance
from ifccheck.core.case import Load, Soil, Span
from ifccheck.core.materials import MasonryProduct
from tests.support.masonry import causes, check, forces, ids, is_general, masonry, node, run, step, wall

SLAB = Span(7.0, 0.25, g=7.75, q=3.0)
WALL = {"t": 0.2, "f_k": 10.0, "h": 2.75, "g": 360 / 1.35}  # f_d = 5.667, E = 9500, 4 kN/m²


def joint(support, *spans):
    return node(support, *spans, other_wall=(0.2, 2.75))


def test_an_end_support_by_hand():
    outcome = run(**WALL, exterior=True, top=joint("end", SLAB), foot=joint("end", SLAB))
    # k_1 = k_2 = 4 × 9500 × 0.2³ / 12 / 2.75 = 9.212; k_3 = 3 × 30000 × 0.25³ / 12 / 7 = 16.741
    # eta = 1 - 0.9086 / 4 = 0.7728; the wall takes 0.7728 × 9.212 / 35.165 = 0.2025
    # M = 0.2025 × (1.35 × 7.75 + 1.5 × 3) × 7² / 8 = 18.55
    # Top: e = 18.55 / 360 = 0.05154, phi = 0.4846. Foot: e = 18.55 / 374.85 = 0.04950, phi = 0.5050.
    assert forces(outcome, "top") == approx((360, 549.2), rel=1e-3)
    assert forces(outcome, "foot") == approx((374.85, 572.4), rel=1e-3)
    # With half the imposed load below: M_foot = -15.76, M_m = 1.395; rho_2 = 0.8866, h_ef / t = 12.19
    # e_m = 1.395 / 367.4 + 2.438 / 450 = 0.00921; e_k = 0.003 × 12.19 × √(0.2 × 0.00921) = 0.00157
    # phi_m = 1.14 × (1 - 0.1079) - 0.024 × 12.19 = 0.7245
    assert forces(outcome, "middle") == approx((367.4, 821.1), rel=1e-3)
    assert ids(outcome) == {"top", "middle", "foot"}


@pytest.mark.parametrize(
    ("g", "slab_q", "expected"),
    [
        (200, 10, (285, 395.5)),  # e = 18.55 / 285 = 0.0651, phi = 0.349
        (100, 10, (278.3, 377.8)),  # no less than puts e at t / 3
    ],
)
def test_the_storeys_above_may_be_empty_while_the_slab_is_loaded(g, slab_q, expected):
    loads = {"g": g, "q": (360 - 1.35 * g) / 1.5, "slab_load": Load(30, slab_q)}
    assert forces(run(**WALL | loads, top=joint("end", SLAB)), "top") == approx(expected, rel=1e-3)


def test_an_intermediate_support_by_hand():
    short = Span(5.0, 0.25, g=7.75, q=3.0, far_end_fixed=True)
    outcome = run(**WALL, top=joint("intermediate", SLAB, short), foot=node("ground"))
    # k_4 = 4 × 30000 × 0.25³ / 12 / 5 = 31.25; k_m > 2, so eta = 0.5; 0.5 × 9.212 / 66.415 = 0.06935
    # M = 0.06935 × (91.645 - (1.35 × 7.75 + 0.75 × 3) × 5² / 12) = 4.519; e = 0.01255, phi = 0.8745
    assert check(outcome, "top").capacity == approx(991.1, rel=1e-3)
    assert check(outcome, "foot").capacity == approx(0.9 * 200 * 10 * 0.85 / 1.5)


def test_a_two_way_slab_counts_with_two_thirds_of_its_span():
    two_way = run(**WALL, top=joint("end", Span(10.5, 0.25, 7.75, 3.0, two_way=True)))
    assert check(two_way, "top").capacity == approx(549.2, rel=1e-3)


def test_a_pier_takes_the_moment_of_the_slab_beside_it():
    # k_3 = 1.2 × 16.741 = 20.089; eta = 0.7274; M = 0.7274 × 9.212 / 38.513 × 1.2 × 91.645 = 19.13
    outcome = run(**WALL, top=joint("end", SLAB), width_factor=1.2)
    assert step(outcome, "top", "M_0_top") == approx(19.13, rel=1e-3)


def test_a_roof_slab_rests_on_a_stress_block():
    outcome = run(**{**WALL, "g": 30, "q": 5}, top=node("roof", SLAB), foot=node("ground"))
    assert step(outcome, "top", "e_top") > 0.1
    assert forces(outcome, "top") == approx((48, 200 / 3 * 10 * 0.85 / 1.5))
    # The block is 48 / 5667 = 8.5 mm deep, so M_top = 48 × 0.0958 = 4.597, and half of it at mid-height.
    # e = 2.298 / 55.43 + 0.00611 + 0.00402 = 0.05160; phi_m = 1.14 × 0.4840 - 0.33 = 0.2218
    assert forces(outcome, "middle") == approx((55.43, 251.3), rel=1e-3)


@pytest.mark.parametrize("g", [0.0, 3.0, 10.0])
def test_a_light_top_storey_wall_follows_the_slab_that_it_stands_on(g):
    assert (
        run(h=3.2, g=g, top=node("centred", 8.0, restraint="ring_beam"), foot=joint("end", SLAB)).status
        == "pass"
    )


def test_a_thin_wall_under_a_light_roof_slab_arches_against_the_wind():
    keys = {
        "h": 2.75,
        "g": 12,
        "wind": 0.8,
        "exterior": True,
        "top": node("roof", 4.5),
        "foot": joint("end", 4.5),
    }
    assert [run(**keys, building_height=height).status for height in (20, 21)] == ["pass", "pass"]


def test_a_slab_that_only_cantilevers_gets_no_stress_block():
    balcony = Span(4.0, 0.2, 6.0, 4.0, cantilever=True)  # 28.2 kNm/m on 48 kN/m
    outcome = run(**{**WALL, "g": 30, "q": 5}, building_height=25, top=node("roof", balcony))
    # e = 28.2 / 48 = 587.5 mm, so it would take 2 × 587.5 + 48 / 5.667 mm.
    assert (outcome.status, forces(outcome, "eccentricity")) == ("fail", approx((1183.5, 200), rel=1e-3))


def test_unlike_floors_may_bend_the_wall_one_way():
    def moment(foot):
        outcome = run(**WALL, top=joint("intermediate", SLAB, 3.0), foot=joint("intermediate", SLAB, foot))
        return step(outcome, "middle", "M_foot") * step(outcome, "middle", "M_top")

    assert moment(3.0) < 0 < moment(2.0)


def test_joists_that_are_not_centred_bear_with_a_triangle():
    outcome = run(**WALL, top=node("end", 7.0, restraint="ring_beam"))
    assert step(outcome, "top", "phi") == approx(2 / 3)


def test_partial_bearing_by_hand():
    clay = masonry(MasonryProduct("", 3.0, "clay", "M5"), weight=(10, 10))
    ends = {"top": node("end", a=0.245), "foot": node("end", a=0.245)}
    outcome = run(t=0.365, material=clay, h=2.75, building_height=25, **ends)
    assert check(outcome, "top").capacity == approx(0.9 * 245 * 1.7)
    # The offset is 0.06. rho_2 = 0.5 + 1.5 × 0.07225 / 0.365 = 0.7969; e = 0.06 + 2.192 / 450 = 0.06487
    # phi_m = 1.14 × 0.6445 - 0.024 × 6.004 = 0.5907
    assert forces(outcome, "middle") == approx((141.8, 366.5), rel=1e-3)


def test_a_tall_wall_under_wind_by_hand():
    ends = {"top": node("centred", 8.0, restraint="ring_beam"), "foot": node("ground")}
    outcome = run(t=0.24, f_k=7.0, h=4.0, g=60, q=20, wind=0.8, exterior=True, **ends)
    # M = 1.2 × 4² / 8 = 2.4; e_m = 2.4 / 123.96 + 4 / 450 = 0.02825
    # e_k = 0.002 × 1.5 × 16.67 × √(0.24 × 0.02825) = 0.00412; phi_m = 1.14 × 0.7303 - 0.4 = 0.4325
    assert forces(outcome, "middle") == approx((123.96, 411.75), rel=1e-3)
    # (2/3 × 0.22 × 240 + 0.6 × 60) / 1.5 / 1.5
    assert forces(outcome, "shear") == approx((2.4, 31.64), rel=1e-3)


def test_a_deep_basement_by_hand():
    soil = Soil(pressure="active", surcharge=0.0)
    ends = {"top": node("end"), "foot": node("ground")}
    outcome = run(t=0.365, f_k=7.0, h=3.0, g=60, fill_height=3.0, soil=soil, exterior=True, **ends)
    # A triangle of 1.35 × 20 = 27 kN/m²: M = 27 × 3² / (9 √3) = 15.588, and 27 kN/m at the foot.
    # Under the least load both ends reach t / 3: 60 × 0.1217 = 7.300 and 81.9 × 0.1217 = 9.965.
    # M_m = 6.956; e = 6.956 / 70.95 + 3 / 450 = 0.1047; phi_m = 1.14 × 0.4262 - 0.024 × 8.219 = 0.2887
    assert forces(outcome, "middle") == approx((70.95, 417.9), rel=1e-3)
    # V = 27 + (9.965 - 7.3) / 3; t_c = t / 2; (2/3 × 0.22 × 182.5 + 0.6 × 81.9) / 1.5 / 1.5
    assert forces(outcome, "shear") == approx((27.89, 33.74), rel=1e-3)


def test_an_unknown_kind_of_unit_is_no_better_than_any_known_one():
    def utilizations(unit, mortar):
        material = masonry(MasonryProduct("", 10.0, unit, mortar))
        keys = {
            **WALL,
            "material": material,
            "wind": 1.0,
            "top": joint("end", SLAB),
            "foot": joint("end", SLAB),
        }
        return [check.utilization for check in run(**keys).checks]

    unknown = utilizations(None, None)
    for unit in ("clay", "calcium_silicate", "aac", "lightweight_concrete", "concrete"):
        assert all(known <= worst for known, worst in zip(utilizations(unit, "M5"), unknown, strict=True))


def test_the_small_section_factor_is_continuous():
    def f_d(length):
        return step(run(t=0.2, length=length, building_height=25), "top", "f_d")

    assert [f_d(0.25), f_d(0.4999), f_d(0.5)] == approx([0.85 * 3.4, 3.4, 3.4], rel=1e-3)


@pytest.mark.parametrize(("h", "status"), [(3.24, "pass"), (3.25, "unverified")])
def test_too_slender_a_wall_gets_no_verdict(h, status):
    outcome = run(t=0.12, f_k=16.0, g=20, h=h, top=node("centred", 4.0), foot=node("ground"))
    assert (outcome.status, is_general(outcome)) == (status, True)
    if status == "unverified":
        assert (causes(outcome), outcome.checks, outcome.pier_utilizations) == (
            ["outside_methods"],
            (),
            [None],
        )


@pytest.mark.parametrize(
    ("a", "expected"),
    [(0.14, []), (0.139, ["bearing_depth"]), (0.1, ["bearing_depth"]), (0.099, ["outside_methods"]),
     (0.0, ["outside_methods"])],
)  # fmt: skip
def test_a_short_bearing_is_a_condition_and_a_tiny_one_gets_no_verdict(a, expected):
    assert causes(run(t=0.3, g=50, top=node("end", 4.0, a=a))) == expected


def test_the_result_has_no_jump_where_the_stress_block_and_the_restraint_set_in():
    ends = {"top": joint("end", SLAB), "foot": joint("end", SLAB)}
    keys = {**WALL, **ends, "t": 0.3, "q": 0, "wind": 1.5, "exterior": True}
    outcomes = [run(**{**keys, "g": 20 * 1.02**i}) for i in range(170)]
    for name in ("top", "middle", "foot", "shear"):
        values = [check(outcome, name).utilization for outcome in outcomes]
        assert max(abs(b / a - 1) for a, b in pairwise(values)) < 0.06


def test_the_sides_that_a_model_knows_decide_whether_two_floors_bend_the_wall_one_way():
    def moments(side):
        top, foot = (joint("end", replace(SLAB, side=each)) for each in (1, side))
        outcome = run(**WALL, top=top, foot=foot)
        return abs(step(outcome, "middle", "M_m"))

    # As in the end support above: (18.55 - 15.76) / 2, or both together.
    assert (moments(1), moments(-1)) == approx((1.395, 18.55), rel=2e-3)


def test_joists_press_towards_their_own_side():
    joists = node("end", replace(SLAB, side=1), restraint="ring_beam")
    outcome = run(**WALL, top=joists, foot=joint("end", replace(SLAB, side=1)))
    assert step(outcome, "middle", "M_m") == approx(step(outcome, "middle", "M_foot") / 2)


def test_a_light_wall_shows_how_near_the_wind_is_to_tipping_it():
    ends = {"top": node("centred", restraint="ring_beam"), "foot": node("centred")}
    outcome = run(t=0.24, f_k=7.0, h=3.0, g=20, wind=1.0, exterior=True, **ends)
    # N = 27.2 and M = 1.6875; e = 0.06204 + 0.00667 + 0.00482 = 0.07352. Of the 240 mm,
    # (27.2 / 3.967 + 24 × 3) / 1.14 = 69.17 mm are needed beside 2 e = 147.0, so M_Rd = M + 27.2 × 0.0119.
    assert forces(outcome, "bending") == approx((1.6875, 2.011), rel=1e-3)
    assert check(outcome, "middle").utilization < 0.3


def test_a_wall_beyond_the_limits_fails_if_it_would_even_at_the_limit():
    # At 27 t: phi_m is at most 1.026 - 0.648, so n_Rd is below 0.378 × 120 × 9.07 = 411 kN/m.
    outcome = run(t=0.12, f_k=16.0, g=310, h=4.0, top=node("centred", 4.0), foot=node("ground"))
    assert (outcome.status, outcome.pier_utilizations[0] > 1) == ("fail", True)


def test_the_resistance_for_bracing_is_that_of_the_proof_that_holds():
    def resistance(**keys):
        case = wall(**keys)
        return vertical_resistance(case, 0, case.material.masonry[0])

    end = joint("end", SLAB)
    assert resistance(**WALL, top=end, foot=end) == approx((549.2, 821.1, 572.4), rel=1e-3)
    assert resistance(top=node("roof", 4.0)).top == approx(0.333 * 175 * 3.4)
    assert resistance(chase_depth=0.2) == resistance(h=9.0) == (0, 0, 0)
    gable = {"h": 3.5, "g": 0.0, "top": node("centred"), "foot": node("ground")}
    assert resistance(**gable, wind=1.0) == resistance(**gable)  # posts take the wind
