"""What the outputs tell users to write, and that it settles the bracing."""

import tomllib

import pytest

from ifccheck.outputs.bcf.issues import issues_of
from tests.support.bracing import BOX, SITE, braced, build, only
from tests.support.houses import CONCRETE, causes

AAC = "Porenbeton PP2-0,35"
SHORT = only("S", "N") | {"W": ((0.12, 2), (0.12, 4)), "E": ((7.88, 2), (7.88, 4))}
MIXED = only("S", "N") | {name: (*BOX[name], AAC) for name in "WE"}


def stated(verdict):
    return tomllib.loads("".join(each.project for each in verdict.statements))


@pytest.mark.parametrize(
    ("cause", "plans", "options", "site"),
    [
        ("bracing_strength", [BOX], {"material": "Kalksandstein"}, SITE),
        ("bracing_product", [MIXED] * 2, {"t": 0.365}, {"wind": "1.1 kN/m²"}),
        ("bracing_bond", [BOX], {}, {"wind": "3.5 kN/m²"}),
        ("bracing_diaphragm", [BOX], {"slab": "Spannbeton-Hohldiele"}, SITE),
        ("bracing_approval", [BOX] * 2, {"material": "Poroton T8", "t": 0.365}, SITE),
        ("bracing_edge_bars", [SHORT] * 3, {"material": CONCRETE}, SITE),
    ],
)
def test_the_lines_settle_their_conditions(cause, plans, options, site):
    model = build(*plans, **options)
    before, _, _ = braced(model, site)
    assert (before.status, cause in causes(before)) == ("conditional", True)
    after, _, _ = braced(model, site, **stated(before))
    assert after.status in ("pass", "conditional")
    assert set(causes(after)) <= {"bracing_walls"} & set(causes(before))
    assert after.statements == ()


def test_a_verdict_that_no_key_settles_has_no_lines():
    verdict, _, _ = braced(build(SHORT, SHORT, SHORT, slab="Spannbeton-Hohldiele"))
    assert (verdict.status, verdict.statements) == ("unverified", ())


def test_the_product_covers_a_heavily_loaded_wall():
    model, heavy = build(BOX, material="Kalksandstein"), [{"select": "IfcWall, Name=0E", "g_k": "450 kN/m"}]
    verdict, _, results = braced(model, walls=[*heavy, *stated(braced(model, walls=heavy)[0])["walls"]])
    assert {verdict.status, *(wall.status for wall in results.walls)} == {"pass"}


def test_a_wall_gets_no_product_that_fails_its_own_proof():
    # The seats of a beam, which the bracing does not look at, need more than the weakest product.
    model = build(BOX, material="Kalksandstein")
    model.beam((4, 0.12), (4, 5.88), 2.4, 0.15, 0.4, CONCRETE)
    before, _, results = braced(model)
    seats = {wall.guid for wall in results.walls if wall.status == "conditional"}
    weakest, stronger = entries = stated(before)["walls"]
    assert (set(stronger["select"].split(", ")), len(seats)) == (seats, 2)
    assert weakest["product"] != stronger["product"]
    after, _, results = braced(model, walls=entries)
    assert {after.status, *(wall.status for wall in results.walls)} == {"pass"}


def test_the_lines_name_a_nameless_material():
    model = build(BOX, material="Default Wall")
    after, _, results = braced(model, **stated(braced(model)[0]))
    assert "bracing_strength" not in causes(after)
    assert "fail" not in {wall.status for wall in results.walls}


def topic_of(model):
    (topic,) = (issue for issue in issues_of(braced(model)[2]) if issue.kind == "building")
    return topic


def test_the_topic_lists_the_governing_walls_and_counts_the_rest():
    topic = topic_of(build(SHORT, SHORT, SHORT))
    assert ({wall.name for wall in topic.walls[:2]}, len(topic.walls)) == ({"0W", "0E"}, 5)
    assert "- and 7 more" in topic.description
    assert "open points" not in topic.description


def test_the_topic_has_the_lines():
    description = topic_of(build(BOX, slab="Spannbeton-Hohldiele")).description
    assert "[bracing]\ndiaphragms = true" in description
    assert "more: see" not in description
