from hypothesis import example, given, settings
from hypothesis import strategies as st
from pytest import approx

from ifccheck.core.steps import FUNCTIONS
from tests.support.formwork import F3, run, values

HEIGHTS = st.floats(0.1, 14)
POUR = {
    "consistency": st.sampled_from(["F1", "F2", "F3", "F4", "F5", "F6", "SVB"]),
    "rise_rate": st.floats(0.1, 8),
}
CIRCUMSTANCES = {
    "setting_time": st.floats(3, 22),
    "concrete_temperature": st.floats(8, 30),
    "concrete_weight": st.floats(12, 40),
    "one_sided": st.booleans(),
    "anchor_angle": st.floats(15, 70),
    "anchors_per_frame": st.integers(1, 4),
    "frame_pivot_height": st.floats(0, 0.3),
    "flatness_line": st.sampled_from([5, 6, 7]),
    "waler": st.sampled_from(["2 U100", "2 U120"]),
}
LAYOUT = {
    "beam_spacing": st.floats(0.09, 0.6),
    "waler_spacing": st.floats(0.3, 2.5),
    "tie_spacing": st.floats(0.3, 2.5),
    "frame_spacing": st.floats(0.3, 2.5),
    "frame_base": st.floats(0.3, 5),
    "rod": st.sampled_from(["DW 15", "DW 20"]),
}
OTHERS = {"double_wall": st.booleans(), "placing_rate": st.floats(1, 60), "bucket_volume": st.floats(0.2, 2)}
ANYTHING = st.fixed_dictionaries({}, optional=POUR | CIRCUMSTANCES | LAYOUT | OTHERS)


def given_back(keys, outcome):
    found = values(outcome)
    return keys | {key: found[key] for key in (*POUR, *LAYOUT, "pour_height") if key in found}


@settings(max_examples=200)
@given(HEIGHTS, st.fixed_dictionaries({}, optional=POUR | CIRCUMSTANCES))
def test_every_proposed_layout_passes_its_own_verification(height, keys):
    proposed = run(height, **keys)
    assert proposed.status in ("pass", "conditional")
    verified = run(height, **given_back(keys, proposed))
    assert {reason.cause for reason in verified.conditions} <= {"formwork.rear_foot"}
    assert [(c.id, c.demand, True) for c in proposed.checks] == [
        (c.id, c.demand, c.passed) for c in verified.checks
    ]


@given(HEIGHTS, st.fixed_dictionaries({}, optional=CIRCUMSTANCES | LAYOUT))
def test_an_assumed_pour_never_fails_and_its_conditions_mend_it(height, keys):
    outcome = run(height, **keys)
    assert outcome.status != "fail"
    if outcome.checks:
        again = run(height, **given_back(keys, outcome))
        assert again.status == "pass" or [r.cause for r in again.conditions] == ["formwork.rear_foot"]


@given(st.floats(2, 10), st.fixed_dictionaries(POUR | {"rise_rate": st.floats(0.1, 3)}))
def test_the_greatest_rise_rate_holds_and_a_faster_one_does_not(height, pour):
    keys = given_back({"flatness_line": 6}, run(height, **pour))
    outcome = run(height, **keys)
    rate = values(outcome)["max_rise_rate"]
    assert run(height, **keys | {"rise_rate": rate}).status == "pass"
    any_rate = any("any rise rate" in str(note) for note in outcome.notes)
    assert run(height, **keys | {"rise_rate": rate + 0.011}).status == ("pass" if any_rate else "fail")


@given(HEIGHTS, ANYTHING)
@example(3.0, F3 | {"one_sided": True, "setting_time": 8.0, "concrete_temperature": 15.0})
def test_the_printed_numbers_of_each_step_give_its_value(height, keys):
    outcome = run(height, **keys)
    steps = [*outcome.steps, *(step for check in outcome.checks for step in check.steps)]
    assert steps
    for step in steps:
        # Numbers are printed to five digits, which a difference of two of them magnifies.
        slack = 1e-4 * max(map(abs, step.args.values())) if "-" in step.formula else 0
        assert eval(step.numbers(), dict(FUNCTIONS)) == approx(step.value, rel=1e-3, abs=slack), step


@given(HEIGHTS, ANYTHING)
def test_every_check_shows_its_demand_and_capacity_and_every_text_is_bilingual(height, keys):
    outcome = run(height, **keys)
    for check in outcome.checks:
        assert {check.demand, check.capacity} <= {0.0, *(step.value for step in check.steps)}
    texts = [found.label for found in (*outcome.inputs.values(), *outcome.values.values())]
    texts += [*outcome.notes, *(reason.detail for reason in (*outcome.conditions, *outcome.missing))]
    assert all(text.render("de") != text.render("en") and "{" not in text.render("de") for text in texts)
