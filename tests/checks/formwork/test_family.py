from dataclasses import replace

import pytest
from pytest import approx

from ifccheck.core.case import Load, Node, Pier
from tests.support.formwork import CONCRETE, F3, causes, checks, family, run, values, wall

WIDE = {"beam_spacing": 0.3, "waler_spacing": 1.0, "tie_spacing": 1.0}


@pytest.mark.parametrize(
    ("material", "keys", "applies"),
    [
        ({}, {}, True),
        ({"precast": True}, {}, False),
        ({"kind": "masonry"}, {}, False),
        ({"precast": True, "double_wall": True}, {}, True),
        ({"precast": True}, {"double_wall": True}, True),
        ({"precast": True, "double_wall": True}, {"double_wall": False}, False),
    ],
)
def test_it_applies_to_what_is_cast_on_site_bearing_or_not(material, keys, applies):
    case = wall(material=replace(CONCRETE, **material), **keys)
    assert family().applies(replace(case, bearing=False)) == applies


def test_with_nothing_given_it_assumes_a_pour_and_finds_the_widest_spacings():
    outcome = run(4.0)
    found = values(outcome)
    assert outcome.status == "pass"
    assert {"formwork.consistency", "formwork.rise_rate"} <= {a.id for a in outcome.assumptions}
    assert (found["pressure"], found["hydrostatic_height"], found["pouring_time"]) == approx((46, 1.84, 2))
    # Sheet: √(8 · 0.569 / 69) = 0.257 m. Ties 1 m apart allow walers at 90 / (1.25² · 46) = 1.252 m.
    assert (found["beam_spacing"], found["waler_spacing"], found["tie_spacing"]) == (0.25, 1.25, 1.0)
    # The ties allow 46 · 1.252 / 1.25 = 46.08 kN/m², and (46.08 − 18) / 14 = 2.006 m/h.
    assert found["max_rise_rate"] == 2.0


def test_given_spacings_are_kept_and_the_rest_are_found():
    found = values(run(4.0, waler_spacing=1.8))
    # Beams: 1.6 · 16.5 / (69 · 1.8) = 0.213 m. The waler takes 1.25 · 79.2 = 99 kN/m, so DW 15 would stand
    # 0.73 m apart. With DW 20, its combined stress is 208 N/mm² at 0.90 m and 227 at 0.95 m, against 213.6.
    assert found["rod"] == "DW 20"
    assert (found["beam_spacing"], found["waler_spacing"], found["tie_spacing"]) == (0.21, 1.8, 0.9)


@pytest.mark.parametrize(("rate", "status"), [(1.12, "pass"), (1.13, "fail")])
def test_given_spacings_fail_past_the_rate_that_they_take(rate, status):
    # The sheet takes 8 · 0.5692 / (1.5 · 0.3²) = 33.73 kN/m², and (33.73 − 18) / 14 = 1.123 m/h.
    outcome = run(**WIDE, consistency="F3", rise_rate=rate)
    assert (outcome.status, values(outcome)["max_rise_rate"]) == (status, 1.12)


@pytest.mark.parametrize(
    "pour", [{}, {"rise_rate": 3.0}, {"consistency": "F3"}, {"consistency": "F3", "placing_rate": 10.0}]
)
def test_spacings_that_do_not_take_an_assumed_pour_are_conditional_on_the_rate(pour):
    outcome = run(**WIDE, **pour)
    assert (outcome.status, causes(outcome)) == ("conditional", ["rise_rate"])
    assert values(outcome)["rise_rate"] == 1.12
    assert "1,12 m/h" in outcome.conditions[0].detail.render("de")


def test_spacings_that_take_no_rate_are_conditional_on_lifts():
    # The sheet takes 8 · 0.5692 / (1.5 · 0.4²) = 18.97 kN/m², the weight of 0.76 m of concrete.
    outcome = run(beam_spacing=0.4)
    assert (outcome.status, causes(outcome), values(outcome)["pour_height"]) == (
        "conditional",
        ["lifts"],
        0.75,
    )


def test_spacings_that_take_nothing_say_so_and_still_give_the_pressure():
    outcome = run(beam_spacing=2.0)
    assert (outcome.status, causes(outcome), values(outcome)["pressure"]) == ("unverified", ["parts"], 46)


def test_a_failing_sheet_leaves_the_other_parts_sound_and_ordinary():
    outcome = run(**F3, beam_spacing=0.3)
    assert {name for name, check in checks(outcome).items() if not check.passed} == {
        "sheet_shear",
        "sheet_bending",
    }
    assert values(outcome)["rod"] == "DW 15"


def test_liquid_pressure_that_the_user_asked_for_can_fail():
    assert run(**WIDE, hydrostatic=True).status == "fail"


def test_only_a_frame_that_the_user_gave_can_fail():
    short = {"one_sided": True, "frame_base": 0.5}
    assert run(**short, **F3, anchor_angle=45.0).status == "fail"
    for outcome in (run(**short, **F3), run(**short, anchor_angle=45.0)):
        assert (outcome.status, causes(outcome)) == ("conditional", ["frame_base"])


def test_an_assumed_frame_is_long_enough_and_is_listed():
    outcome = run(one_sided=True)
    # R = 46 · 2.08 = 95.68 kN/m; M = 46 · (1.16² / 2 + 0.92 · 1.7733) = 106.0; 1.5 · e = 1.66 m.
    assert (outcome.status, values(outcome)["frame_base"]) == ("pass", 1.7)
    assert "formwork.frame_base" in {a.id for a in outcome.assumptions}


def test_a_tall_single_sided_wall_gets_a_stronger_rod_unless_one_is_named():
    # Z = √2 · 46 · 5.08 = 330.5 kN/m, so two rods allow frames at 0.54 m (90 kN) or 0.97 m (160 kN).
    free, named = values(run(6.0, one_sided=True)), values(run(6.0, one_sided=True, rod="DW 15"))
    assert (free["rod"], free["frame_spacing"]) == ("DW 20", 0.95)
    assert (named["rod"], named["frame_spacing"]) == ("DW 15", 0.5)


def test_a_wall_past_ten_metres_gets_the_liquid_pressure_or_lifts():
    assert values(run(11.0))["pressure"] == 275
    assert (causes(run(20.0)), values(run(20.0))["pour_height"]) == (["lifts"], 10)
    assert values(run(20.0, pour_height=5.0))["pressure"] == 46


def test_a_kerb_takes_any_rate():
    outcome = run(0.2, 0.1, placing_rate=15.0)
    assert (outcome.status, values(outcome)["pressure"]) == ("pass", 5)
    assert any("any rise rate" in str(note) for note in outcome.notes)


def test_concrete_rises_faster_between_openings():
    node = Node("end", 0.25)
    piers = (Pier(4.0, 3.0, node, node, Load(), width_factor=1.25),) * 2
    assert values(run(placing_rate=5.0))["rise_rate"] == approx(5 / (0.25 * 10))
    assert values(run(placing_rate=5.0, piers=piers))["rise_rate"] == approx(5 / (0.25 * 8))


def test_a_given_rise_rate_decides_the_placing_rate():
    found = values(run(**F3, placing_rate=50.0, bucket_volume=0.5))
    assert (found["rise_rate"], found["placing_rate"], found["crane_cycle"]) == approx((2, 5, 6))


def test_a_double_wall_gets_the_rise_rate_that_its_girders_allow():
    assumed = run(double_wall=True)
    assert (assumed.status, values(assumed)["max_rise_rate"]) == ("conditional", 0.5)  # (25 − 18) / 14
    assert "beam_spacing" not in assumed.values
    given = {"double_wall": True, "girder_spacing": 0.4, "girder_capacity": 18.4, "consistency": "F3"}
    assert run(**given, rise_rate=1.99).status == "pass"  # 18.4 / 0.4 = 46 kN/m²
    assert run(**given, rise_rate=2.01).status == "fail"
    assert run(double_wall=True, **F3).status == "conditional"


def test_only_the_core_of_a_double_wall_is_filled():
    found = values(run(double_wall=True, shell_thickness=0.05, placing_rate=0.6))
    assert found["rise_rate"] == approx(0.6 / (0.15 * 10))


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"height": 0.0}, "geometry"),
        ({"length": 0.0, "placing_rate": 5.0}, "geometry"),
        ({"thickness": 0.12, "double_wall": True, "placing_rate": 5.0}, "geometry"),
        ({"double_wall": True, "shell_thickness": 0.049}, "girder_capacity"),
        ({"beam": "H99"}, "unknown_part"),
        ({"beam_spacing": 0.08}, "beam_spacing"),
    ],
)
def test_what_cannot_be_calculated_is_unverified_with_its_cause(keys, cause):
    outcome = run(**keys)
    assert (outcome.status, causes(outcome)) == ("unverified", [cause])


def test_walls_of_one_height_share_their_calculation():
    assert run(2.75, 7.0).checks is run(2.7500001, 8.0).checks


@pytest.mark.parametrize(("length", "rate"), [(6.0, 2.0), (5.9, 2.5), (1.0, 12.0)])
def test_the_assumed_rate_grows_once_3_m3_an_hour_fill_the_wall_faster(length, rate):
    outcome = run(length=length)
    assert values(outcome)["rise_rate"] == rate
    assert ("formwork.small_pour" in [found.id for found in outcome.assumptions]) is (rate > 2)


@pytest.mark.parametrize(("length", "warned"), [(2.6, True), (2.7, False)])
def test_a_given_rate_is_kept_for_a_few_buckets_with_a_warning(length, warned):
    outcome = run(length=length, **F3)
    assert values(outcome)["pressure"] == approx(46)
    assert any("few buckets" in str(note) for note in outcome.notes) is warned
