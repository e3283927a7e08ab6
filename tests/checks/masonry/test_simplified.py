import pytest
from pytest import approx

from ifccheck.core.case import Load, PointLoad
from tests.support.masonry import causes, check, is_general, masonry, node, notes, pier, run, silicate, step


def test_the_further_published_figures():
    def least(outcome):
        return min(check.capacity for check in outcome.checks)

    ends = {"top": node("end", 4.5), "foot": node("end", 4.5)}
    light = run(code="NA:2012", exterior=True, f_k=1.8, h=2.63, **ends)
    assert step(light, "top", "phi_1") == approx(0.85)
    assert step(light, "middle", "phi_2") == approx(0.710, abs=5e-4)
    assert least(run(code="NA:2012", exterior=True, f_k=9.4, top=node("end", 6.0))) == approx(559.3, abs=0.05)
    inner = node("intermediate", 5.0, 5.0)
    assert least(run(code="NA:2012", t=0.15, f_k=12.9, top=inner, foot=inner)) == approx(743.6, abs=0.05)
    partial = run(exterior=True, t=0.365, f_k=3.0, top=node("end", 5.5, a=0.245))
    assert step(partial, "top", "phi_1") == approx(0.459, abs=5e-4)


@pytest.mark.parametrize(
    ("code", "f_k", "top", "phi_1"),
    [
        ("NA:2012", 1.8, node("end", 5.4), 0.7),
        ("NA:2012", 1.79, node("end", 5.4), 0.52),
        ("NA:2012", 6.0, node("end", 3.0), 0.9),
        ("NA:2012", 6.0, node("end", 6.0, a=0.24), 0.6),
        ("NA:2019", 6.0, node("end", 6.0, a=0.24), 0.6 * 0.8),
        ("NA:2019", 6.0, node("end", 3.0, a=0.24), 0.9 * 0.8),
        ("NA:2012", 6.0, node("roof", 5.0, a=0.24), 0.333),
        ("NA:2019", 6.0, node("roof", 5.0, a=0.24), 0.333 * 0.8),
        ("NA:2019", 6.0, node("intermediate", 6.0, 5.0), 0.9),
        ("NA:2019", 6.0, node("centred", 9.0, a=0.24), 0.9 * 0.8),
        ("NA:2019", 6.0, node("end"), 0.9),
    ],
)
def test_each_support_has_its_reduction(code, f_k, top, phi_1):
    assert step(run(t=0.3, code=code, f_k=f_k, top=top), "top", "phi_1") == approx(phi_1)


def test_a_slab_on_the_ground_does_not_rotate():
    assert step(run(foot=node("ground", 9.0)), "foot", "phi_1") == approx(0.9)


def test_own_weight_counts_above_the_section_and_above_openings():
    outcome = run(g=100, q=20, carried_area=0.6, layers_weight=0.5)  # the wall weighs 4 kN/m²
    assert [check.demand for check in outcome.checks] == approx(
        [1.35 * (100 + 4 * height) + 30 for height in (0.6, 1.85, 3.1)]
    )


@pytest.mark.parametrize(
    ("keys", "n_ed"),
    [({"slab_imposed_load": 3.0}, 168), ({"slab_imposed_load": 3.01}, 165), ({"concrete_slabs": False}, 165)],
)
def test_the_lumped_combination_needs_concrete_slabs_and_light_use(keys, n_ed):
    outcome = run(g=100, q=20, combination="1.4(G+Q)", **keys)
    assert check(outcome, "top").demand == approx(n_ed)
    assert ("1.35G+1.5Q is used" in notes(outcome)) == (n_ed == 165)


@pytest.mark.parametrize(
    ("fixed", "key", "inside", "outside"),
    [
        ({}, "building_height", 20.0, 20.01),
        ({}, "top", node("end", 6.0), node("end", 6.01)),
        ({}, "foot", node("intermediate", 6.0, 2.0), node("intermediate", 6.01, 2.0)),
        ({}, "h", 2.75, 2.76),
        ({"h": 4.0}, "t", 0.24, 0.239),
        ({"t": 0.3, "exterior": True}, "h", 3.6, 3.61),
        ({}, "slab_imposed_load", 5.0, 5.01),
        ({"t": 0.24}, "slab_imposed_load", 5.0, 5.01),
        ({"exterior": True}, "slab_imposed_load", 5.0, 5.01),
        ({"t": 0.15, "exterior": True}, "slab_imposed_load", 3.0, 3.01),
        ({"t": 0.3}, "top", node("end", 4.0, a=0.15), node("end", 4.0, a=0.149)),
        ({}, "top", node("end", 4.0, a=0.101), node("end", 4.0, a=0.1)),
        ({"t": 0.365}, "top", node("end", 4.0, a=0.165), node("end", 4.0, a=0.164)),
        ({"t": 0.425, "top": node("end", 4.0, a=0.2)}, "code", "NA:2012", "NA:2019"),
    ],
)
def test_beyond_each_limit_the_general_method_takes_over(fixed, key, inside, outside):
    within, beyond = run(**fixed, **{key: inside}), run(**fixed, **{key: outside})
    assert not is_general(within)
    assert all(limit.holds for limit in within.limits)
    assert is_general(beyond)
    (broken,) = (limit for limit in beyond.limits if not limit.holds)
    assert str(broken.title) in notes(beyond)
    assert any(step.rule.grade == "unconfirmed" for step in check(beyond, "middle").steps)


LEAF = {"t": 0.115, "leaf": True, "storeys": 2}


@pytest.mark.parametrize(
    ("keys", "simplified"),
    [
        ({"t": 0.115}, False),
        ({"t": 0.115, "settings": {"outbuilding": True}}, True),
        ({"t": 0.115, "settings": {"outbuilding": True}, "storeys": 2}, False),
        ({**LEAF, "cross_wall_spacing": 4.5}, True),
        ({**LEAF, "cross_wall_spacing": 4.51}, False),
        ({**LEAF, "cross_wall_spacing": 4.5, "storeys": 3}, False),
        ({**LEAF, "held_sides": 3, "held_length": 2.0}, True),
        ({**LEAF, "held_sides": 3, "held_length": 2.01}, False),
        (LEAF, False),
        ({"t": 0.15, "f_k": 1.8}, True),
        ({"t": 0.15, "f_k": 1.79}, False),
        ({"t": 0.175, "f_k": 1.2}, True),
    ],
)
def test_thin_exterior_walls_follow_the_footnotes(keys, simplified):
    assert is_general(run(exterior=True, **keys)) != simplified


@pytest.mark.parametrize(
    ("keys", "rho_2"),
    [
        ({"t": 0.175}, 0.75),
        ({"t": 0.176}, 0.9),
        ({"t": 0.25}, 0.9),
        ({"t": 0.251}, 1.0),
        ({"top": node("end", 4.0, a=0.17)}, 1.0),
        ({"t": 0.24, "top": node("end", 4.0, a=0.175)}, 0.9),
        ({"t": 0.24, "top": node("end", 4.0, a=0.174)}, 1.0),
        ({"t": 0.24, "top": node("end", 4.0, a=0.175), "code": "NA:2012"}, 1.0),
        ({"top": node("centred", 4.0)}, 1.0),
        ({"foot": node("centred", 4.0, restraint="none")}, 1.0),
        ({"foot": node("ground")}, 0.75),
    ],
)
def test_only_fully_bearing_concrete_slabs_shorten_the_wall(keys, rho_2):
    assert step(run(**keys), "middle", "rho_2") == rho_2


@pytest.mark.parametrize(("restraint", "status"), [("none", "conditional"), ("ring_beam", "pass")])
def test_a_wall_under_timber_needs_a_ring_beam(restraint, status):
    outcome = run(top=node("centred", 4.0, restraint=restraint))
    assert (outcome.status, step(outcome, "middle", "rho_2")) == (status, 1.0)
    assert causes(outcome) == (["ring_beam"] if restraint == "none" else [])


ELEMENTS = {"overlap": 0.125, "unit_height": 0.5}


@pytest.mark.parametrize(
    ("sides", "b", "settings", "h_ef"),
    [  # rho_2 h = 1.875 m
        (3, 1.25, {}, 1.875 / 1.25),
        (3, 0.3, {}, 0.75),
        (3, 2.625, {}, 1.875 / (1 + (1.875 / 7.875) ** 2)),
        (3, 2.63, {}, 1.875),
        (4, 3.75, {}, 1.875 / 1.25),
        (4, 2.0, {}, 1.0),
        (4, 5.25, {}, 1.875 / (1 + (1.875 / 5.25) ** 2)),
        (4, 5.26, {}, 1.875),
        (3, 1.25, {**ELEMENTS, "unit_length": 0.5}, 1.875 / (1 + 0.415**2)),
        (4, 3.75, {**ELEMENTS, "unit_length": 1 / 3}, 1.875 / (1 + (0.635 / 2) ** 2)),
        (4, 3.75, {**ELEMENTS, "unit_length": 1.0}, 1.875 / 1.25),
        (4, 3.75, ELEMENTS, 1.875 / 1.09),
        (4, 1.2, ELEMENTS, 1.0),
        (4, 3.75, {"overlap": 0.2, "unit_height": 0.5}, 1.875 / 1.25),
    ],
)
def test_held_sides_shorten_the_wall(sides, b, settings, h_ef):
    outcome = run(held_sides=sides, held_length=b, settings=settings)
    assert step(outcome, "middle", "h_ef") == approx(h_ef)
    assert ("top and foot only" in notes(outcome)) == (h_ef == 1.875)


@pytest.mark.parametrize(
    ("overlap", "height", "status"),
    [(0.1, 0.25, "pass"), (0.099, 0.25, "fail"), (0.125, 0.5, "pass"), (0.124, 0.5, "fail"),
     (0.045, 0.071, "pass"), (0.044, 0.071, "fail"), (0.1, None, "unverified")],
)  # fmt: skip
def test_too_short_an_overlap_fails(overlap, height, status):
    assert run(settings={"overlap": overlap, "unit_height": height}).status == status


@pytest.mark.parametrize(
    ("keys", "f_d"),
    [({"length": 0.5}, 3.4), ({"length": 0.49}, 2.72), ({"length": 0.1, "whole_section": False}, 3.4)],
)
def test_a_small_pier_loses_a_fifth(keys, f_d):
    outcome = run(t=0.2, **keys)
    assert (outcome.status, step(outcome, "top", "f_d")) == ("pass", approx(f_d))


def test_a_chase_leaves_the_net_section():
    outcome = run(t=0.24, chase_depth=0.04)
    assert check(outcome, "top").capacity == approx(0.9 * 200 * 3.4)
    assert check(outcome, "middle").capacity == approx((0.85 - 0.0011 * 11.25**2) * 200 * 3.4)


@pytest.mark.parametrize(("chase", "h_ef"), [(0.06, 1.0), (0.061, 1.875)])
def test_a_deep_chase_frees_the_sides(chase, h_ef):
    assert step(run(chase_depth=chase, held_sides=4, held_length=2.0), "middle", "h_ef") == approx(h_ef)


@pytest.mark.parametrize(
    ("keys", "status"),
    [
        ({"t": 0.115}, "pass"),
        ({"t": 0.114}, "fail"),
        ({"t": 0.05}, "fail"),
        ({"t": 0.2, "length": 0.2}, "pass"),
        ({"t": 0.2, "length": 0.199}, "fail"),
        ({"t": 0.2, "length": 0.2, "chase_depth": 0.01}, "fail"),
        ({"chase_depth": 0.2, "whole_section": False}, "fail"),
    ],
)
def test_a_wall_below_the_least_sizes_fails(keys, status):
    outcome = run(g=20, **keys)
    assert outcome.status == status
    assert ("least_size" in causes(outcome)) == (status == "fail")


def test_failing_within_the_limits_gets_a_second_try():
    # 0.333 × 175 × 3.4 = 198.135 kN/m, and no method allows more than 0.9 × 175 × 3.4 = 535.5 kN/m.
    found = [run(g=n_ed / 1.35, top=node("roof", 3.0)) for n_ed in (198.13, 198.14, 536)]
    assert [(each.status, is_general(each)) for each in found] == [
        ("pass", False),
        ("pass", True),
        ("fail", False),
    ]
    assert [len(each.rests_on) for each in found] == [0, 1, 0]
    assert "Top of the wall is not met (198.1 > 198.1 kN/m)" in notes(found[1])


@pytest.mark.parametrize(
    ("keys", "name", "ratio"),
    [
        ({"t": 0.1}, "least_thickness", 1.15),
        ({"t": 0.2, "length": 0.16}, "least_area", 1.25),
        ({"settings": {"overlap": 0.08, "unit_height": 0.25}}, "overlap", 1.25),
        ({"point_loads": (PointLoad(5, 0, 0.2, 0.06, 1.0),)}, "beam_bearing", 1.5),
        ({"chase_depth": 0.2}, "least_area", 400),
    ],
)
def test_a_broken_limit_gives_a_finite_utilisation(keys, name, ratio):
    outcome = run(g=20, **keys)
    assert (check(outcome, name).utilization, *outcome.pier_utilizations) == approx((ratio, ratio))


def test_too_thin_a_wall_has_that_one_cause():
    outcome = run(t=0.1, g=20, h=3.5, length=0.3, top=node("centred", restraint="none"))
    assert [(reason.cause, reason.common) for reason in outcome.failures] == [("least_size", True)]
    assert causes(outcome) == ["least_size"]
    assert not run(t=0.2, length=0.16, g=20).failures[0].common


def test_each_check_is_shown_for_the_pier_that_governs_it():
    light, roofed, heavy = pier(g=50), pier(g=100, top=node("roof", 4.0)), pier(g=150)
    outcome = run(piers=(light, roofed, pier(g=50, label="twin"), heavy))
    assert [(check.id, check.pier) for check in outcome.checks] == [
        ("masonry.top", 1),
        ("masonry.middle", 3),
        ("masonry.foot", 3),
    ]
    assert outcome.pier_utilizations[1] == approx(135 / 198.135)
    assert outcome.pier_utilizations[0] == outcome.pier_utilizations[2] < outcome.pier_utilizations[3]


def test_the_methods_mix_in_one_wall():
    outcome = run(piers=(pier(g=150), pier(g=20, top=node("end", 7.0))))
    assert outcome.standard == "DIN EN 1996-3/NA:2019-12, DIN EN 1996-1-1/NA"
    assert [limit.value for limit in outcome.limits if not limit.holds] == [7.0]


def test_a_concentrated_load_bears_on_its_own_area():
    beam = PointLoad(40, 20, length=0.2, depth=0.3, edge_distance=1.0, beside=Load(30, 10), name="{B1}")
    found = check(run(point_loads=(beam,)), "concentrated")
    assert (found.demand, found.capacity) == approx((1.35 * 46 + 1.5 * 22, 0.2 * 175 * 3.4))
    assert "{B1}" in str(found.title)


@pytest.mark.parametrize(("depth", "status"), [(0.09, "pass"), (0.089, "fail")])
def test_a_beam_needs_90_mm_of_bearing(depth, status):
    assert run(point_loads=(PointLoad(5, 0, 0.2, depth, 1.0),)).status == status


@pytest.mark.parametrize(("mortar", "status"), [("thin_bed", "pass"), ("M10", "fail")])
def test_a_short_overlap_needs_thin_bed_mortar(mortar, status):
    settings = {"overlap": 0.125, "unit_height": 0.5}
    assert run(material=masonry(silicate(6.0, mortar)), settings=settings).status == status
