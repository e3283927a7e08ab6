"""Light walls in wind: ring beams and posts."""

import pytest
from pytest import approx

from ifccheck.core.case import Lintel, Load, Panel
from ifccheck.core.materials import MasonryProduct
from tests.support.masonry import (
    causes,
    forces,
    ids,
    masonry,
    node,
    notes,
    pier,
    run,
    settled,
    silicate,
    wall,
)

HELD = {"top": node("centred", restraint="ring_beam"), "foot": node("ground")}
GABLE = {"h": 3.5, "length": 8.0, "exterior": True, "wind": 1.0, "g": 0.0, **HELD}
SOFT = MasonryProduct("PP 2", 1.8, "aac", "thin_bed", 2)


def values(outcome):
    return {key: found.value for key, found in outcome.values.items()}


def test_a_light_wall_is_conditional_on_posts_with_their_forces():
    # At 5 m the panel has 17.5 m² and may have 20 - 6 × 0.43 = 17.4. At 4 m it has 14 and may have 19.1.
    outcome = run(**GABLE)
    assert (causes(outcome), forces(outcome, "infill")) == (["posts"], approx((14, 19.143), rel=1e-4))
    expected = {
        "post_spacing": 4.0,
        "post_moment": 6 * 3.5**2 / 8,
        "post_shear": 10.5,
        "ring_beam_load": 2.625,
    }
    assert values(outcome) == approx(expected)
    assert "at most 4 m apart, beside every opening" in str(outcome.conditions[0].detail)
    assert settled(wall(**GABLE)) == {"post_spacing": 4.0}


@pytest.mark.parametrize(("spacing", "status"), [(4.98, "pass"), (5.0, "conditional")])
def test_posts_that_the_user_confirms_must_be_close_enough(spacing, status):
    outcome = run(**GABLE, settings={"post_spacing": spacing})
    assert (outcome.status, "The posts are not checked" in notes(outcome)) == (status, status == "pass")


def test_a_post_beside_a_wide_opening_takes_half_its_wind():
    outcome = run(**GABLE, lintels=(Lintel(1, 0, 5.0),))
    assert values(outcome)["post_shear"] == approx(1.5 * (4 + 5) / 2 * 3.5 / 2)


@pytest.mark.parametrize(("width", "status"), [(4.9, "pass"), (5.0, "conditional")])
def test_modelled_columns_count_as_posts(width, status):
    outcome = run(**GABLE, field_width=width, on_posts=True)
    assert (outcome.status, "masonry.posts" in [a.id for a in outcome.assumptions]) == (
        status,
        status == "pass",
    )


def test_cross_walls_make_a_field_within_the_simplified_method_only():
    keys = {**GABLE, "field_width": 4.0, "panels": (Panel(8.0, 2.75, has_openings=True),)}
    assert [run(**keys | {"h": h}).status for h in (2.75, 2.76)] == ["pass", "conditional"]


@pytest.mark.parametrize(("wind", "spacing"), [(0.52, 1.5), (0.61, 1.25), (1.36, 1.0), (1.37, None)])
def test_units_that_the_table_excludes_span_sideways_between_closer_posts(wind, spacing):
    # f_xk2 = 0.5 × 0.032 × 2.5 = 0.04, so M_Rd = 0.04 / 1.5 × 240² / 6 = 0.256 kNm/m.
    outcome = run(**GABLE | {"wind": wind, "h": 2.75}, t=0.24, material=masonry(SOFT, weight=(4, 4)))
    if spacing:
        assert forces(outcome, "between_posts") == approx((1.5 * wind * spacing**2 / 8, 0.256))
    else:
        assert (outcome.status, "less than 1 m apart" in notes(outcome)) == ("fail", True)


def test_a_bracket_names_the_units_that_need_the_fewest_posts():
    upgrades = (masonry(SOFT, weight=(4, 4)), masonry(silicate(3.0), weight=(4, 4)))
    keys = {**GABLE, "t": 0.24, "material": masonry(SOFT, silicate(3.0), weight=(4, 4), upgrades=upgrades)}
    outcome = run(**keys)
    assert (causes(outcome), values(outcome)["post_spacing"]) == (
        ["masonry_strength", "infill_units", "posts"],
        6,
    )
    assert settled(wall(**keys)) == {"post_spacing": 6.0, "product": "KS 3.0"}


def test_posts_keep_a_gable_from_buckling():
    outcome = run(**GABLE | {"h": 5.0})  # 28.6 t; between posts at 3 m it has 15 of 16 m², and h_ef = 1.5 m
    assert (causes(outcome), values(outcome)["post_spacing"]) == (["posts"], 3.0)
    assert [limit.value for limit in outcome.limits if limit.limit == 27][-1] == approx(1.5 / 0.175)
    assert run(**GABLE | {"h": 5.0, "wind": 0.0, "exterior": False}).status == "unverified"


def test_posts_that_only_one_pier_needs_are_named_as_local():
    light, heavy = (pier(g=g, h=3.5, wind=1.0, **HELD) for g in (0, 100))
    detail = run(piers=(heavy, light), exterior=True).conditions[0].detail
    assert str(detail).endswith("The need is local, at pier 2.")


def test_a_ring_beam_takes_the_wind_and_a_hundredth_of_the_load():
    keys = {
        "load": Load(40, 10, 40),
        "wind": 0.8,
        "width_factor": 2.0,
        "top": node("centred", restraint="none"),
    }
    outcome = run(**keys, exterior=True)
    assert values(outcome)["ring_beam_load"] == approx(1.5 * 0.8 * 2.5 / 2 + 69 / 2 / 100)
    assert "a ring beam for 1.8" in str(outcome.conditions[0].detail)


def test_one_remedy_confirms_every_condition():
    keys = {**GABLE, "top": node("centred", restraint="none"), "lintels": (Lintel(100, 0, 2.0),)}
    found = settled(wall(**keys, thrust=Load(3, 1)))
    assert found == {"ring_beam": True, "post_spacing": 4.0, "thrust_tied": True, "lintel_seat": 0.25}


def test_a_wall_that_carries_nothing_is_told_its_posts_and_gets_no_verdict():
    keys = {"bearing": False, "wind": 1.0, "panels": (Panel(8.0, 3.5, has_openings=True),)}
    outcome = run(**keys)
    assert (outcome.status, "Needs posts at most 4 m apart" in notes(outcome)) == ("non_bearing", True)
    assert ids(run(**keys, settings={"post_spacing": 4.0})) == {"infill"}
