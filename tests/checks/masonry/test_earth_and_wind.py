import pytest
from pytest import approx

from ifccheck.checks.masonry.family import Masonry
from ifccheck.core.case import Load, Panel, Soil
from ifccheck.core.materials import MasonryProduct, Weight
from ifccheck.core.sources import Sourced
from tests.support.masonry import (
    causes,
    check,
    ids,
    is_general,
    masonry,
    node,
    notes,
    run,
    silicate,
    step,
    wall,
)

BASEMENT = {"t": 0.25, "exterior": True, "fill_height": 2.0, "foot": node("ground")}  # 5 kN/m²
GABLE = {"t": 0.24, "exterior": True, "wind": 1.0, "top": node("centred", restraint="ring_beam"), "g": 0.0}


@pytest.mark.parametrize(
    ("spacing", "settings", "beta"),
    [
        (None, {}, 20),
        (6.0, {}, 20),
        (3.75, {}, 30),
        (2.0, {}, 40),
        (2.0, {"overlap": 0.125, "unit_height": 0.5}, 20),
    ],
)
def test_cross_walls_lower_the_least_load(spacing, settings, beta):
    outcome = run(**BASEMENT, cross_wall_spacing=spacing, settings=settings)
    assert check(outcome, "basement_min_load").demand == approx(20 * 2.5 * 2**2 / 0.25 / beta)
    greatest = check(outcome, "basement_max_load")
    assert (greatest.demand, greatest.capacity) == approx((1.35 * 107.5, 250 * 3.4 / 3))


def test_the_least_load_is_the_surest_and_the_earth_includes_the_openings():
    material = masonry(silicate(6.0), weight=(12, 20))
    outcome = run(**BASEMENT, material=material, load=Load(120, 30, 70), width_factor=1.5, layers_weight=1.0)
    least = check(outcome, "basement_min_load")
    assert (least.demand, least.capacity) == approx((60, 70 + 3 * 1.5))


@pytest.mark.parametrize(
    ("key", "inside", "outside"),
    [
        ("t", 0.24, 0.239),
        ("h", 2.6, 2.61),
        ("fill_height", 2.875, 2.88),
        ("water_height", 0.0, 0.01),
        ("soil", Soil(surcharge=5.0), Soil(surcharge=5.1)),
        ("soil", Soil(friction_angle=30), Soil(friction_angle=29)),
        ("soil", Soil(pressure="active"), Soil(pressure="at_rest")),
        ("soil", Soil(compaction="light"), Soil(compaction="intensive")),
        ("settings", {}, {"soil.pressure": "increased"}),
        ("top", node("end", 4.0), node("centred", 4.0)),
    ],
)
def test_outside_the_basement_conditions_the_general_method_takes_over(key, inside, outside):
    assert "basement_max_load" in ids(run(**{**BASEMENT, key: inside}))
    outcome = run(**{**BASEMENT, key: outside})
    assert is_general(outcome)
    assert "shear" in ids(outcome)
    assert not ids(outcome) & {"basement_min_load", "basement_max_load"}


@pytest.mark.parametrize(
    ("g", "status", "general"),
    # 7.5 kN/m of the wall's own come on top. It needs 40 kN/m, and allows 283.3 = 1.35 × 209.9 kN/m.
    [(32.4, "fail", False), (32.6, "pass", False), (202.3, "pass", False), (202.5, "pass", True)],
)
def test_the_arch_formulas_come_first_and_the_general_method_second(g, status, general):
    outcome = run(**BASEMENT, g=g)
    assert (outcome.status, is_general(outcome)) == (status, general)
    assert ("does not verify the wall either" in notes(outcome)) == (status == "fail")


@pytest.mark.parametrize(
    ("g", "status", "weight"),
    # 40 kN/m are needed, and the wall adds 0.25 × 1.5 m³/m: 4.5 kN/m at 12 kN/m³, and 7.5 at 20.
    [(35.6, "pass", None), (35.4, "conditional", 13), (34, "conditional", 18), (32.4, "fail", None)],
)
def test_a_basement_wall_that_needs_heavy_masonry_is_conditional_on_its_weight(g, status, weight):
    outcome = run(**BASEMENT, g=g, material=masonry(silicate(6.0), weight=(12, 20)))
    least = outcome.inputs.get("unit_weight_min")
    assert (outcome.status, least and least.value) == (status, weight)
    assert any("At 20 kN/m³" in str(note) for note in outcome.notes) == (status == "fail")
    if weight:
        assert causes(outcome) == ["masonry_weight"]
        assert f"at least {weight} kN/m³. Confirm it with product or unit_weight" in str(
            outcome.conditions[0].detail
        )


def test_the_product_named_with_a_weight_is_itself_heavy_enough():
    products = [
        silicate(f_k, weight=Weight(w, w)) for f_k, w in ((3.0, 12), (6.0, 15), (9.0, 18), (12.0, 20))
    ]
    outcome = run(**BASEMENT, g=34, material=masonry(*products, weight=(12, 20)))
    assert causes(outcome) == ["masonry_weight", "masonry_strength"]
    assert (outcome.inputs["unit_weight_min"].value, outcome.inputs["product"].value) == (18, "KS 9.0")


def test_shallow_fill_leaves_an_ordinary_wall():
    keys = {"exterior": True, "h": 2.75, "g": 200}
    dry, plinth = run(**keys), run(**keys, fill_height=0.5)
    assert (plinth.status, plinth.pier_utilizations) == ("pass", dry.pier_utilizations)
    assert ids(plinth) - ids(dry) == {"basement_min_load"}
    deeper = run(**keys, fill_height=0.51)
    assert (deeper.status, is_general(deeper)) == ("pass", True)


@pytest.mark.parametrize(("friction", "ordinary"), [(30, True), (25, False)])
def test_shallow_fill_may_bend_an_ordinary_wall_no_more_than_the_lightest_wind(friction, ordinary):
    # With K = 0.417 the top takes 0.25 kN/m and M = 0.509 kNm/m; with K = 0.492 it is 0.601.
    # Wind of 0.5 kN/m² gives 0.75 × 2.5² / 8 = 0.586 kNm/m.
    outcome = run(exterior=True, fill_height=0.5, soil=Soil(friction_angle=friction))
    assert is_general(outcome) != ordinary


def test_the_least_load_at_a_plinth_counts_the_surcharge():
    # The formula alone asks for 20 × 2.5 × 0.5² / (20 × 0.175) = 3.6 kN/m.
    least = check(run(exterior=True, fill_height=0.5), "basement_min_load")
    assert least.demand == approx(1.5 * 0.509 / (0.175 - 2.5 / 300), rel=0.01)


def test_water_bends_the_wall_without_fill():
    # 1.35 × 10 × 1² / 2 = 6.75 kN/m, a third of a metre above the foot
    outcome = run(**{**BASEMENT, "fill_height": 0.0, "water_height": 1.0})
    assert step(outcome, "shear", "B_Ed") == approx(6.75 * (1 - 1 / 7.5))


def test_the_least_load_under_wind():
    outcome = run(
        t=0.3, h=3.0, exterior=True, wind=0.8, width_factor=1.5, top=node("roof", 4.0, a=0.21), g=20
    )
    least = check(outcome, "wind_min_load")
    assert (least.demand, least.capacity) == approx((3 * 1.8 * 9 / (16 * 0.2), 20 + 6 * 1.5))
    assert "wind_min_load" not in ids(run(exterior=True))
    assert "wind_min_load" not in ids(run(**{**BASEMENT, "fill_height": 2.5}, wind=0.8))


def test_the_general_method_may_verify_a_wall_below_the_least_load():
    # Needs 3 × 1.5 × 2.5² / 16 / 0.2317 = 7.59 kN/m and has 7.5. Clamped, it has e = 0.08 m at mid-height.
    light = masonry(silicate(6.0), weight=(5, 5))
    keys = {**GABLE, "top": node("roof"), "foot": node("ground"), "g": 6.0, "material": light}
    outcome = run(**keys)
    assert (outcome.status, ids(outcome)) == ("pass", {"top", "middle", "foot", "wind_bending", "shear"})
    assert "(7.6 > 7.5 kN/m), but the general method verifies" in notes(outcome)


def test_the_infill_rule_verifies_a_light_wall_within_the_simplified_method_only():
    outcome = run(**GABLE, h=2.88, panels=(Panel(5.0, 2.88, 7.0),))
    assert (outcome.status, "infill" in ids(outcome)) == ("pass", True)
    assert "as an infill panel" in notes(outcome)
    assert causes(run(**GABLE, h=2.89, panels=(Panel(5.0, 2.89, 7.0),))) == ["posts"]
    assert causes(run(**GABLE, panels=(Panel(5.0, 2.5, 7.0, has_openings=True),))) == ["posts"]


@pytest.mark.parametrize(
    ("t", "top", "height", "most"),
    # 1.2 q_p on the coast of zone 4, or else the greater of zone 4 inland and the coast of zone 3
    [
        (0.175, 8, 8, 1.2 * 1.25),
        (0.175, 8.1, 9, 1.2 * 1.05),
        (0.115, 8, 8, 1.2 * 1.05),
        (0.175, 19, 19, 1.2 * 1.3),
    ],
)
def test_the_infill_table_ends_with_its_wind_zones(t, top, height, most):
    keys = {"t": t, "bearing": False, "building_height": height, "panels": (Panel(3, 3, top),)}
    for key in ("wind", "corner_wind"):
        assert ids(run(**keys, **{key: most})) == {"infill"}
        beyond = run(**keys, **{key: most + 0.01})
        assert (beyond.status, "beyond the table's zones" in notes(beyond)) == ("non_bearing", True)


def test_a_bearing_wall_taken_as_infill_needs_known_mortar():
    outcome = run(**GABLE, material=masonry(MasonryProduct("", 6.0)), panels=(Panel(5.0, 2.5),))
    assert causes(outcome) == ["infill_units"]


def test_a_heavily_loaded_wall_is_never_taken_as_infill():
    keys = {**GABLE, "h": 4.0, "g": 255, "panels": (Panel(5.0, 4.0),)}
    assert run(**{**keys, "wind": 0.0}).status == "pass"
    assert run(**{**keys, "wind": 2.0}).status == "fail"


def test_a_wall_that_wind_and_its_greatest_load_crush_is_no_infill_however_small_its_least_load():
    keys = {**GABLE, "h": 4.0, "load": Load(5, 225, 5), "panels": (Panel(5.0, 4.0),)}
    assert run(**{**keys, "wind": 0.0}).status == "pass"
    assert run(**{**keys, "wind": 2.0}).status == "fail"


def test_a_wall_that_fails_under_wind_only_with_its_least_load_may_have_posts():
    # It meets the least load of 3 × 1.5 × 3.5² / 16 / 0.228 = 15.1 kN/m, but pinned it has e = 2.3 / 18.4 m.
    keys = {**GABLE, "h": 3.5, "load": Load(60, 0, 10), "foot": node("centred", 4.0)}
    assert causes(run(**keys)) == ["posts"]


@pytest.mark.parametrize(
    ("t", "panel", "strength_class", "largest"),
    [
        (0.24, Panel(4, 4, 8.0), 12, 36),
        (0.24, Panel(4, 4, 8.01), 12, 23),
        (0.24, Panel(4.5, 3, 20.0), 12, 19.5),
        (0.24, Panel(2, 6, 6.0), 12, 25),
        (0.2, Panel(3, 3), 12, 20),
        (0.365, Panel(10, 3), 12, 33),
        (0.115, Panel(3, 3), 8, 12),
        (0.115, Panel(3, 3), 12, 16),
    ],
)
def test_the_infill_table_is_interpolated_by_shape(t, panel, strength_class, largest):
    material = masonry(silicate(6.0, strength_class=strength_class))
    found = check(run(t=t, material=material, bearing=False, panels=(panel,)), "infill")
    assert (found.demand, found.capacity) == approx((panel.length * panel.height, largest))


@pytest.mark.parametrize(
    ("keys", "why"),
    [
        ({"panels": (Panel(7.01, 2),)}, "exceed the 14.0 m²"),
        ({"panels": (Panel(3, 3, 20.1),)}, "no value"),
        ({"panels": (Panel(3, 3, 9.0),), "t": 0.115}, "no value"),
        ({"t": 0.1}, "no value"),
        ({"panels": (Panel(3, 3, has_openings=True),)}, "openings"),
        ({"panels": (Panel(3, 3, held_sides=3),)}, "four sides"),
        ({"material": masonry(silicate(1.8, strength_class=2))}, "too weak"),
        ({"material": masonry(silicate(6.0, "M2.5"))}, "too weak"),
        ({"settings": {"overlap": 0.125, "unit_height": 0.5}}, "too weak"),
    ],
)
def test_infill_beyond_the_table_is_noted_and_never_fails(keys, why):
    outcome = run(**{"bearing": False, "panels": (Panel(3, 3),), **keys})
    assert outcome.status == "non_bearing"
    assert "Wind is not checked" in notes(outcome)
    assert why in notes(outcome)


def test_the_family_takes_masonry_that_bears_or_meets_wind():
    assert Masonry().applies(wall())
    assert Masonry().applies(wall(bearing=False, panels=(Panel(3, 3),)))
    assert not Masonry().applies(wall(bearing=False))


@pytest.mark.parametrize(("length", "fill"), [(1.0, 1.0), (1.01, (8 / 1.5 + 0.5 / 1.5) ** (1 / 3))])
def test_light_wells_run_on_in_front_of_a_narrow_pier_only(length, fill):
    case = wall(**BASEMENT, length=length, width_factor=1.5, sill=1.0)
    (found,) = case.changed({"light_wells": Sourced(True, "project")}).piers
    assert found.fill_height == approx(fill, abs=1e-3)
