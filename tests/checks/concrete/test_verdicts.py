from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from ifccheck.checks.concrete.family import Concrete
from ifccheck.core.case import Load, Node, PointLoad, Span
from ifccheck.core.sources import Sourced
from ifccheck.core.steps import FUNCTIONS
from tests.support.concrete import OLD, causes, check, pier, run, sample, wall

BASEMENT = pier(40, h=3.5, t=0.25, fill_height=3.5, water_height=2)
INDENTED = {"foot_surface": "indented"}


def test_it_applies_to_bearing_concrete_only():
    case = wall(pier())
    assert Concrete().applies(case)
    assert not Concrete().applies(replace(case, bearing=False))
    assert not Concrete().applies(replace(case, material=replace(case.material, kind="masonry")))


def test_a_light_wall_in_the_wind_needs_the_minimum_and_does_not_fail():
    light = pier(2, h=3, wind=1.0)
    outcome = run(light, weight=25)
    assert outcome.status == "conditional"
    assert str(outcome.conditions[0].detail) == "Needs ≥ 1.5 cm²/m each face, e.g. Q188 or ø8/20."
    assert "≥ 1,5 cm²/m je Seite" in outcome.conditions[0].detail.render("de")
    assert run(light, weight=25, reinforced=True).status == "pass"
    assert run(light, weight=25, reinforcement=0).status == "fail"


def test_more_than_the_minimum_is_a_condition_and_too_little_fails():
    outcome = run(BASEMENT, t=0.25, **INDENTED, reinforced=True)
    required = outcome.values["reinforcement_required"].value
    assert causes(outcome) == ["reinforcement"]
    assert run(BASEMENT, t=0.25, **INDENTED, reinforcement=required).status == "pass"
    assert run(BASEMENT, t=0.25, **INDENTED, reinforcement=0.8 * required).status == "fail"


@pytest.mark.parametrize("water", [0, 1, 1.5, 2, 2.5, 3, 3.5])
def test_the_condition_and_the_first_remedy_name_the_same_bars(water):
    case = wall(replace(BASEMENT, water_height=water), t=0.25)
    outcome = Concrete().run(case)
    bars = str(outcome.conditions[0].detail).partition("e.g. ")[2].removesuffix(".")
    assert f"with {bars} (" in str(Concrete().changes(case, outcome)[0][0].text)


def test_shear_in_plain_concrete_rests_on_a_stated_assumption():
    def stated(**keys):
        return "concrete.uncracked" in [found.id for found in run(pier(**keys)).assumptions]

    assert (stated(), stated(wind=1.0)) == (False, True)


def test_a_wall_that_holds_plain_passes_with_less_than_the_minimum():
    assert run(pier(), reinforcement=0.5).status == "pass"


def test_a_wall_that_no_reinforcement_saves_fails():
    outcome = run(pier(6000), f_ck=None, reinforced=True)
    assert (outcome.status, causes(outcome)) == ("fail", ["section"])
    assert outcome.inputs["f_ck"].value == 45


@pytest.mark.parametrize(
    ("g", "reinforced", "f_ck", "found"),
    [
        # Plain, the wall holds g = 56.6 f_ck.
        (679, False, 12, []),
        (680, False, 16, ["concrete_class"]),
        (680, True, 16, []),
        (1400, False, 25, ["concrete_class"]),
        (1300, True, 16, ["reinforcement"]),
    ],
)
def test_an_unknown_class_is_a_condition_only_where_it_is_needed(g, reinforced, f_ck, found):
    outcome = run(pier(g), f_ck=None, reinforced=reinforced)
    assert (outcome.inputs["f_ck"].value, causes(outcome)) == (f_ck, found)


def test_a_higher_class_is_asked_for_before_links_are():
    outcome = run(pier(2200), f_ck=None, reinforced=True)
    assert "concrete_class" in causes(outcome)
    assert outcome.values["reinforcement_checked"].value <= 20


def test_a_deep_basement_says_that_shear_decides_its_steel():
    deep = run(pier(200, h=3.5, t=0.25, fill_height=7, water_height=3), t=0.25, **INDENTED, f_ck=30)
    assert causes(deep) == ["reinforcement"]
    assert any("Shear governs" in str(note) for note in deep.notes)
    assert not any("Shear governs" in str(note) for note in run(BASEMENT, t=0.25).notes)


def test_c12_is_not_reinforced():
    for keys in ({}, {"reinforced": True}, {"reinforcement": 10}):
        outcome = run(BASEMENT, t=0.25, **INDENTED, f_ck=12, **keys)
        assert outcome.status == "fail"
        assert "concrete_class" in causes(outcome)
    assert run(BASEMENT, t=0.25, **INDENTED, f_ck=16, reinforcement=10).status == "pass"
    assert run(pier(), f_ck=8).status == "fail"


def test_a_free_top_is_conditional_on_a_ring_beam():
    case = wall(pier(100, wind=1.0, top=Node("centred", 0.2, restraint="none")), reinforced=True)
    outcome = Concrete().run(case)
    assert causes(outcome) == ["ring_beam"]
    assert "3.2 kN/m" in str(outcome.conditions[0].detail)  # 1.5 · 1.25 + 135 / 100
    assert Concrete().run(case.changed({"ring_beam": Sourced(True, "project")})).status == "pass"


def test_every_pier_is_checked_and_the_worst_governs():
    outcome = run(pier(100), pier(300, length=2), pier(100, length=3, label="same"))
    assert check(outcome, "buckling").pier == 1
    assert outcome.pier_utilizations == approx([135 / 1528.3, 405 / 1528.3, 135 / 1528.3], rel=1e-4)
    assert len({check.id for check in outcome.checks}) == len(outcome.checks)


def mending_keys(case):
    family = Concrete()
    return {
        key
        for ladder in family.changes(case, family.run(case))
        for change in ladder
        for key in change.settings
        if family.run(case.changed(change.settings, change.material)).status == "pass"
    }


@pytest.mark.parametrize(
    ("case", "keys"),
    [
        (wall(pier()), set()),
        (wall(pier(1200), reinforcement=0), {"reinforcement", "concrete", "thickness"}),
        (wall(BASEMENT, t=0.25, reinforced=True, **INDENTED), {"reinforcement", "thickness"}),
        (wall(pier(top=Node("centred", 0.2, restraint="none"))), {"ring_beam"}),
        (wall(pier(600), double_wall=True), {"reinforcement", "concrete", "thickness", "mortar_bed"}),
    ],
)
def test_the_ladders_mend_what_they_can(case, keys):
    assert mending_keys(case) == keys


@st.composite
def piers(draw, t):
    g, q = draw(st.sampled_from([0, 3, 30, 200, 900, 2500])), draw(st.sampled_from([0, 20, 300]))
    h = draw(st.integers(5, 90)) / 10
    depth = t * draw(st.sampled_from([0, 0.5, 1, 1]))
    support = draw(st.sampled_from(["end", "intermediate", "roof", "centred"]))
    return pier(
        g,
        q,
        h,
        length=draw(st.sampled_from([0.1, 0.4, 3, 8])),
        top=Node(support, depth, (Span(7, 0.25, 7, 3), Span(3))),
        foot=draw(st.sampled_from([Node("ground", t), Node("end", 0.7 * t)])),
        slab_load=Load(min(g, 25), min(q, 10), min(g, 25)),
        fill_height=h * draw(st.sampled_from([0, 0, 0.5, 1.2])),
        water_height=h * draw(st.sampled_from([0, 0, 0, 0.6])),
        wind=draw(st.sampled_from([0, 1.2])),
        point_loads=draw(st.sampled_from([(), (), (PointLoad(200, 80, 0.3, 0.8 * t, 0.5),)])),
    )


@st.composite
def walls(draw):
    t = draw(st.sampled_from([0.1, 0.16, 0.2, 0.25, 0.4, 0.9]))
    return wall(
        *draw(st.lists(piers(t), min_size=1, max_size=3)),
        t=t,
        f_ck=draw(st.sampled_from([None, None, 12, 25, 90])),
        reinforced=draw(st.booleans()),
        weight=draw(st.sampled_from([0, 25])),
        codes=draw(st.sampled_from([None, OLD])),
        double_wall=t > 0.15 and draw(st.booleans()),
        rigid_joint=draw(st.booleans()),
        **draw(st.sampled_from([{}, {}, {"reinforcement": 0}, {"reinforcement": 5.24}])),
    )


@settings(max_examples=100)
@given(walls())
def test_every_wall_gets_a_verdict_and_meeting_its_conditions_makes_it_pass(case):
    outcome = Concrete().run(case)
    assert outcome.status in ("pass", "conditional", "fail")
    if outcome.status == "conditional":
        met, material = {}, None
        if "reinforcement" in causes(outcome):
            met["reinforcement"] = outcome.values["reinforcement_required"]
        if "girders" in causes(outcome):
            met["girder_spacing"] = Sourced(outcome.values["girder_spacing_max"].value - 1e-9, "project")
        for key in {"foot_surface", "cover", "creep_ratio", "shell_thickness", "shell_surface"} & {
            *causes(outcome)
        }:
            met[key] = Sourced(outcome.inputs[key].value, "project")
        for key in {"corner_bars", "splitting_steel", "mortar_bed"} & {*causes(outcome)}:
            met[key] = Sourced(True, "project")
        if "girder_diameter" in causes(outcome):
            met["girder_diameter"] = Sourced(7.0, "project")
        if "concrete_class" in causes(outcome):
            f_ck = outcome.inputs["f_ck"].value
            material = next(m for m in case.material.upgrades if m.concrete[0].f_ck == f_ck)
        assert Concrete().run(case.changed(met, material)).status == "pass"


def assert_steps_give_their_values(outcome):
    for holder in (outcome, *outcome.checks):
        for step in holder.steps:
            # The numbers have five digits, so a difference of large ones keeps fewer.
            error = 2e-4 * max(map(abs, step.args.values()), default=0)
            assert eval(step.numbers(), dict(FUNCTIONS)) == approx(step.value, rel=2e-3, abs=error), step
    for found in outcome.checks:
        values = [step.value for step in found.steps]
        assert found.demand in values
        assert found.capacity == values[-1]


@pytest.mark.parametrize("code", ["EC2", "DIN 1045-1"])
@pytest.mark.parametrize(
    "name",
    [
        "double-wall-storey",
        "double-wall-basement-plain",
        "double-wall-basement-reinforced",
        "concrete-basement",
    ],
)
def test_each_printed_step_of_the_samples_gives_its_value(name, code):
    assert_steps_give_their_values(sample(name, code=code))


@given(walls())
def test_each_printed_step_of_any_wall_gives_its_value_and_each_text_renders(case):
    outcome = Concrete().run(case)
    assert_steps_give_their_values(outcome)
    texts = [*outcome.notes, *(reason.detail for reason in (*outcome.failures, *outcome.conditions))]
    texts += [change.text for ladder in Concrete().changes(case, outcome) for change in ladder]
    assert all("{" not in text.render(lang) for text in texts for lang in ("en", "de"))


def test_a_reinforced_wall_is_not_shown_near_a_limit_that_its_bars_lift():
    windy = pier(20, wind=1.0)
    # M = 1.5 × 2.5² / 8 = 1.172 kNm/m, so e = 0.0586 + 0.00625; it buckles at 0.0771 m.
    bare, with_bars = run(windy), run(windy, reinforced=True)
    assert check(bare, "eccentricity").utilization == approx(0.841, abs=0.001)
    assert with_bars.status == "pass"
    # 1.5 cm²/m and 20 kN/m resist over 11 kNm/m.
    assert max(found.severity for found in with_bars.checks) < 0.2
    assert check(with_bars, "bending").demand == approx(1.3, abs=0.1)
    assert check(with_bars, "buckling") == replace(
        check(bare, "buckling"), steps=check(with_bars, "buckling").steps
    )
    assert "concrete.minimum" in {assumption.id for assumption in with_bars.assumptions}
