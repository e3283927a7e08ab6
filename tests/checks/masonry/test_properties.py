from dataclasses import replace

from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from ifccheck.checks.masonry.family import Masonry
from ifccheck.core.case import Lintel, Load, OffAxisLoad, Panel, PointLoad, Span
from ifccheck.core.materials import MasonryProduct
from ifccheck.core.steps import FUNCTIONS
from tests.support.masonry import causes, check, masonry, node, pier, run, silicate, wall


def between(low, high):
    return st.integers(round(100 * low), round(100 * high)).map(lambda value: value / 100)


def mostly(usual, other):
    return st.just(usual) | other


spans = st.builds(
    Span, between(1, 11), between(0.14, 0.35), between(1, 10), between(0, 7), st.booleans(), st.booleans(),
    st.sampled_from([False, False, False, True]),
)  # fmt: skip


@st.composite
def nodes(draw, *supports):
    return node(
        draw(st.sampled_from(["end", "intermediate", "centred", *supports])),
        *sorted(draw(st.lists(spans, max_size=2)), key=lambda span: -span.length),
        a=draw(mostly(9.0, between(0, 0.4))),
        restraint=draw(st.sampled_from(["slab", "slab", "ring_beam", "none"])),
        other_wall=draw(st.sampled_from([None, (0.24, 2.6)])),
    )


piers = st.builds(
    pier,
    g=between(0, 20) | between(20, 400),
    q=between(0, 100),
    h=between(0.3, 4.5),
    length=between(0.2, 6),
    top=nodes("roof"),
    foot=nodes("ground"),
    width_factor=between(1, 2),
    held_sides=st.sampled_from([2, 3, 4]),
    held_length=between(0.5, 8),
    wind=mostly(0.0, between(0, 2)),
    fill_height=mostly(0.0, between(0, 4)),
    water_height=st.sampled_from([0.0, 0.0, 0.0, 1.0]),
    chase_depth=st.sampled_from([0.0, 0.0, 0.03]),
    point_loads=st.sampled_from([(), (PointLoad(20, 10, 0.2, 0.15, 0.5, Load(10, 5)),)]),
    lintels=st.sampled_from([(), (), (Lintel(30, 10, 2.0, Load(10, 5)),)]),
    off_axis=st.sampled_from(
        [(), (), (OffAxisLoad(Load(1, 0, 1), -0.04),), (OffAxisLoad(Load(1), 0.05, True),)]
    ),
)
walls = st.builds(
    wall,
    t=st.sampled_from([0.115, 0.175, 0.24, 0.365]),
    material=st.sampled_from(
        [masonry(silicate(1.4)), masonry(silicate(9.0)), masonry(MasonryProduct("", 5.0))]
    ),
    piers=st.lists(piers, min_size=1, max_size=2).map(tuple),
    exterior=st.booleans(),
    code=st.sampled_from(["NA:2012", "NA:2019"]),
    combination=st.sampled_from(["1.35G+1.5Q", "1.4(G+Q)"]),
    panels=st.sampled_from([(), (Panel(4, 2.5),)]),
)


@settings(max_examples=120)
@given(walls)
def test_the_printed_numbers_of_each_step_give_its_value(case):
    for found in Masonry().run(case).checks:
        for step in found.steps:
            # Five digits are printed, which counts for more where large terms cancel.
            scale = max((abs(value) for value in step.args.values()), default=0.0)
            again = eval(step.numbers(), {"__builtins__": {}, **FUNCTIONS})
            assert again == approx(step.value, rel=1e-3, abs=2e-4 * min(scale, 100)), step
        assert [step.value for step in found.steps[-2:]] == [found.demand, found.capacity]


@settings(max_examples=120)
@given(walls)
def test_any_wall_gets_an_answer_in_both_languages(case):
    outcome = Masonry().run(case)
    assert outcome.status != "non_bearing"
    assert len(outcome.pier_utilizations) == len(case.piers)
    assert len({found.id for found in outcome.checks}) == len(outcome.checks)
    assert all(found.demand >= 0 and found.capacity > 0 for found in outcome.checks)
    assert (outcome.status == "fail") == any(found.utilization > 1 for found in outcome.checks)
    reasons = (*outcome.failures, *outcome.missing, *outcome.conditions)
    changes = [change.text for ladder in Masonry().changes(case, outcome) for change in ladder]
    for text in (*outcome.notes, *(reason.detail for reason in reasons), *changes):
        assert text.render("en") != text.render("de")
        assert "{" not in text.render("en") + text.render("de")


@given(between(0, 300), between(0, 100), between(0, 50), between(1, 6), st.sampled_from(["end", "roof"]))
def test_more_imposed_load_never_lowers_the_simplified_utilisation(g, q, more, span, support):
    before = run(g=g, q=q, top=node(support, span), slab_imposed_load=2.0)
    after = run(g=g, q=q + more, top=node(support, span), slab_imposed_load=2.0 + more / 20)
    for name in ("top", "middle", "foot"):
        assert check(after, name).utilization >= check(before, name).utilization


@given(piers, between(0.1, 1.5))
def test_wind_never_helps_a_wall_in_the_general_method(calm, wind):
    calm = replace(calm, wind=0.0, fill_height=0.0, water_height=0.0)
    before, after = (run(t=0.24, building_height=25, piers=(p,)) for p in (calm, replace(calm, wind=wind)))
    assert after.status != "pass" or after.pier_utilizations[0] >= before.pier_utilizations[0] - 1e-9


@settings(max_examples=60)
@given(walls)
def test_a_bracket_promises_only_what_its_products_keep(case):
    products = (
        MasonryProduct("a", 1.2, "clay", "lightweight", 2),
        MasonryProduct("b", 1.8, "aac", "thin_bed", 2),
        MasonryProduct("c", 3.9, "clay", "M5", 8),
        MasonryProduct("d", 5.1, "concrete", "M10", 12),
        MasonryProduct("e", 7.2, "clay", "M2.5", 20),
        silicate(12.9),
    )
    outcome = Masonry().run(replace(case, material=masonry(*products)))
    alone = {p.f_k: Masonry().run(replace(case, material=masonry(p))) for p in products}
    f_k, said = outcome.inputs["f_k"].value, " ".join(str(reason.detail) for reason in outcome.conditions)
    assert outcome.checks == alone[f_k].checks
    if outcome.status in ("fail", "unverified"):
        assert alone[12.9].status in ("fail", "unverified")
    elif "infill_units" not in causes(outcome) and "does not hold" not in said:
        assert all(alone[stronger].status in ("pass", "conditional") for stronger in alone if stronger >= f_k)
