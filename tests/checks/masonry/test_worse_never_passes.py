"""More load, height, span, wind, fill or water, and less thickness, strength or bearing, never help.

Each wall is swept through values on both sides of the simplified method's limits. The exceptions are
in docs/masonry.md; the last tests show the main ones.
"""

import math
import random

import pytest

from ifccheck.checks.masonry.family import Masonry
from ifccheck.codes.masonry import node_moments
from ifccheck.core.case import Load, OffAxisLoad, Panel, PointLoad, Span
from ifccheck.core.materials import MasonryProduct
from tests.support.masonry import masonry, node, run, step, wall

RANK = {"pass": 0, "conditional": 1, "unverified": 2, "fail": 3}
SWEEPS = {  # from better to worse
    "q_above": (0, 10, 40, 120),
    "q_slab": (1.5, 3.0, 3.01, 5.0, 5.01, 7.5),
    "h": (2.3, 2.6, 2.61, 2.75, 2.76, 3.6, 3.61, 4.5),
    "span": (3.0, 4.5, 6.0, 6.01, 7.5),
    "building_height": (18.5, 20.0, 20.01),
    "wind": (0.0, 0.4, 0.8, 1.3, 1.9),
    "fill_height": (0.0, 0.5, 0.51, 1.5, 2.3, 3.2),
    "water_height": (0.0, 0.3, 1.5),
    "t": (0.365, 0.3, 0.24, 0.239, 0.175, 0.15, 0.115, 0.11),
    "f_k": (12.0, 6.0, 3.0, 1.8, 1.79, 1.2),
    "bearing": (1.0, 0.8, 0.67, 0.5, 0.49, 0.3),
    "e": (0.0, 0.1, 0.2, 0.3),
}
ONLY = {"wind": "exterior", "fill_height": "basement", "water_height": "basement"}
ONLY |= {"bearing": "exterior"}  # under earth, a load that lies inwards pushes back
# These also soften the wall, so that it draws less of the slabs' moment. The sweeps hold its share fixed.
SOFTENING = ("h", "t", "f_k", "bearing")


def drawn(rng, kind):
    keys = {key: rng.choice(values[:-1]) for key, values in SWEEPS.items()}
    return keys | {
        "kind": kind,
        "support": "intermediate" if kind == "interior" else rng.choice(["end", "end", "roof", "centred"]),
        "unit": rng.choice(["clay", "calcium_silicate", "aac"]),
        "g_above": math.exp(rng.uniform(0, 5.5)),
        "length": rng.choice([0.5, 1.0, 4.0]),
        "width_factor": rng.choice([1.0, 1.0, 2.0]),
        "bearing": 1.0 if kind == "interior" else rng.choice([1.0, 1.0, 0.67]),
        "wind": keys["wind"] * (kind == "exterior"),
        "fill_height": keys["fill_height"] * (kind == "basement"),
        "water_height": 0.0,
        "beam": rng.random() < 0.25,
    }


def built(kind, support, unit, g_above, q_above, q_slab, span, t, f_k, bearing, e, beam, **keys):
    """The slab's imposed load is in the wall's load. Its weight, which would help, stays that of 4 m."""
    spans = [Span(span, 0.2, 6.5, q_slab), *([Span(3.0, 0.2, 6.5, q_slab)] * (kind == "interior"))]
    k_b = keys["width_factor"]
    slab = Load(13 * k_b * len(spans), q_slab * k_b * sum(each.length for each in spans) / 2, 10 * k_b)
    above = {"other_wall": None if support == "roof" else (0.24, 2.6), "a": bearing * t}
    below = node("end" if support == "roof" else support, *spans, a=bearing * t, other_wall=(0.24, 2.6))
    if beam:
        keys["point_loads"] = (PointLoad(20, 10, 0.25, 0.1, 1.0, eccentricity=e * t),)
        keys["off_axis"] = (OffAxisLoad(Load(10, 5), e * t, seat=True),)
    return wall(
        t,
        material=masonry(MasonryProduct("", f_k, unit, "M5", 8), weight=(12, 12)),
        top=node(support, *spans, **above),
        foot=node("ground") if kind == "basement" else below,
        load=Load(g_above + slab.g + 10 * beam, q_above + slab.q + 5 * beam, g_above + slab.g_min),
        slab_load=slab,
        slab_imposed_load=q_slab,
        exterior=kind != "interior",
        top_above_ground=6.0,
        panels=(Panel(keys["length"], keys["h"], 6.0, has_openings=k_b > 1),),
        **keys,
    )


def sweeps(key, seed, count):
    """Of each wall that the key concerns, the outcomes from better to worse."""
    rng = random.Random(f"{key}{seed}")
    for _ in range(count):
        keys = drawn(rng, ONLY.get(key) or rng.choice(["interior", "exterior", "exterior", "basement"]))
        keys["beam"] |= key == "e"
        yield keys, [Masonry().run(built(**keys | {key: value})) for value in SWEEPS[key]]


@pytest.mark.parametrize("key", SWEEPS)
def test_a_worse_wall_never_gets_a_better_verdict(key, monkeypatch):
    if key in SOFTENING:
        monkeypatch.setattr(node_moments, "mu", lambda *_: 0.12)
    changes = methods = 0
    for keys, found in sweeps(key, 1, 40):
        ranks = [RANK[outcome.status] for outcome in found]
        assert ranks == sorted(ranks), keys
        changes += ranks[0] != ranks[-1]
        methods += len({outcome.standard for outcome in found}) > 1
    # Else the walls would be too strong or too weak to show anything.
    assert changes or methods


def test_a_softer_wall_draws_less_moment_and_may_hold_where_a_stiffer_one_fails():
    def found(t):
        end = node("end", Span(6.01, 0.2, 6.5, 3.0))
        clay = masonry(MasonryProduct("", 3.0, "clay", "M5"))
        return run(t=t, material=clay, h=2.3, g=68, q=9, slab_load=Load(q=9), top=end, foot=node("ground"))

    stiff, soft = found(0.175), found(0.15)
    assert (stiff.status, soft.status) == ("fail", "pass")
    assert step(stiff, "top", "mu_top") > step(soft, "top", "mu_top")


def test_permanent_load_holds_a_wall_down():
    keys = {"t": 0.24, "exterior": True, "wind": 1.0, "top": node("centred", restraint="ring_beam")}
    assert [run(**keys, g=g).status for g in (0, 10)] == ["conditional", "pass"]


def test_a_slab_that_bears_on_the_inner_part_pushes_back_against_earth():
    keys = {"t": 0.3, "h": 2.75, "g": 30, "fill_height": 1.5, "exterior": True, "foot": node("ground")}
    found = [run(**keys, top=node("centred", a=a)) for a in (0.3, 0.24)]
    assert step(found[1], "middle", "e_mk") < step(found[0], "middle", "e_mk")
