"""Weightless walls of 20 cm and C20/25 unless said."""

from dataclasses import replace

import pytest
from pytest import approx

from ifccheck.checks.concrete.family import Concrete
from ifccheck.core.case import Load, Node, OffAxisLoad, PointLoad
from tests.support.concrete import causes, check, figures, pier, run, sample, step, wall


def utilization(outcome):
    return max(found.utilization for found in outcome.checks)


def settled(case):
    """The status after the first rung of each ladder that is named after a condition."""
    outcome = Concrete().run(case)
    for ladder in Concrete().changes(case, outcome):
        if ladder[0].settings.keys() <= set(causes(outcome)):
            case = case.changed(ladder[0].settings)
    return Concrete().run(case).status


@pytest.mark.parametrize(("g", "found"), [(362, []), (363, ["splitting_steel"])])
def test_a_column_above_the_lower_limit_needs_splitting_steel(g, found):
    # 0.6 · 14.17 N/mm² · 0.24² m² = 489.6 kN, also in plain concrete
    one = pier(400, t=0.24, point_loads=(PointLoad(g, 0, 0.24, 0.24, 1.0, name="C1"),))
    keys = {"t": 0.24, "f_ck": 25, "reinforcement": 0}
    outcome, without = run(one, **keys), run(one, splitting_steel=False, **keys)
    assert causes(outcome) == found
    assert figures(without, "concentrated") == approx((1.35 * g, 489.6))
    assert without.status == ("fail" if found else "pass")
    assert settled(wall(one, **keys)) == "pass"
    if found:
        assert outcome.values["splitting_steel_area"].value == approx(490.05 / 4 / 43.478, rel=1e-4)
        assert "under “C1”" in str(outcome.conditions[0].detail)


@pytest.mark.parametrize(("g", "status"), [(19.9, "pass"), (19.3, "fail")])
def test_the_limit_on_the_eccentricity_holds_along_the_whole_height(g, status):
    # w_d = 3, and the wall weighs 7.5 kN/m². At x below the top, e = 1.5 x (3 − x) / (g + 7.5 x), which is
    # greatest where 7.5 x² + 2 g x = 3 g. At mid-height, both walls are within the limit.
    h = 3.0
    x = (-g + (g * g + 22.5 * g) ** 0.5) / 7.5
    e = 1.5 * x * (h - x) / (g + 7.5 * x) + h / 400
    outcome = run(pier(g, h=h, t=0.3, wind=2.0), t=0.3, weight=25, reinforcement=0)
    assert figures(outcome, "eccentricity") == approx((e, 0.12), rel=1e-4)
    assert 3.375 / (g + 11.25) + h / 400 < 0.12
    assert outcome.status == status


def test_a_light_wall_shows_how_near_the_wind_is_to_tipping_it():
    # M = 1.172 kNm/m and N = 20 kN/m. Φ = 20 / 1867 is reached at e = 0.1 (1 − 0.2607 / 1.14).
    outcome = run(pier(20, wind=1.0))
    assert outcome.status == "pass"
    assert utilization(outcome) == approx((1.172 / 20 + 0.00625) / 0.07713, rel=1e-3)


def test_a_lever_arm_that_no_load_can_bring_to_the_limit_is_no_utilisation():
    def found(lever):
        return utilization(run(pier(20, support="end", slab_load=Load(10, 0, 10)), slab_lever_arm=lever))

    assert found(0.05) < 0.03
    assert found(0.08) == approx((13.5 * 0.08 / 23.5 + 0.00625) / 0.08)


@pytest.mark.parametrize(
    ("outcome", "expected"),
    [
        (lambda: run(pier(t=0.1, h=2), t=0.1, reinforcement=0), 0.12 / 0.1),
        (lambda: run(pier(h=5.5), reinforcement=0), 5.5 * 12**0.5 / 0.2 / 86),
        (lambda: run(pier(h=5.5), reinforcement=2), 3 / 2),
        (lambda: run(pier(), f_ck=8), 12 / 8),
        (lambda: run(pier(5, wind=1.0), reinforcement=0), (1.172 / 5 + 0.00625) / 0.08),
    ],
)
def test_a_wall_that_a_limit_fails_has_a_finite_utilisation(outcome, expected):
    assert (outcome().status, utilization(outcome())) == ("fail", approx(expected, rel=1e-3))


def test_a_crushed_section_is_judged_by_its_normal_force():
    assert figures(run(pier(3000), reinforcement=10), "bending") == approx((4050, 2266.67 + 800), rel=1e-5)


def test_a_joint_without_resistance_has_a_finite_utilisation():
    found = check(run(pier(50, wind=1.0), double_wall=True, shell_surface="very_smooth"), "interface")
    assert (found.utilization, "no resistance" in str(found.title)) == (9.99, True)


@pytest.mark.parametrize(
    ("t", "keys", "status", "found"),
    [
        (0.19, {}, "pass", []),
        (0.18, {}, "conditional", ["shell_thickness"]),
        (0.189, {"shell_thickness": 0.06}, "fail", ["double_wall"]),
        (0.14, {}, "fail", ["double_wall"]),
        (0.2, {"shell_thickness": 0.1}, "fail", ["double_wall"]),
    ],
)
def test_a_core_that_cannot_be_cast_fails(t, keys, status, found):
    outcome = run(pier(30, t=t), t=t, double_wall=True, **keys)
    assert (outcome.status, causes(outcome)) == (status, found)


@pytest.mark.parametrize(
    ("keys", "fits"),
    [
        ({"cover": 0.08}, True),  # 2 (80 + 10) + 20 mm
        ({"cover": 0.081}, False),
        ({"cover": 0.02, "bar_diameter": 20, "reinforcement": 20}, True),
        ({"cover": 0.019, "bar_diameter": 20, "reinforcement": 20}, False),
        ({"cover": 0.04, "double_wall": True, "shell_thickness": 0.05}, True),
        ({"cover": 0.041, "double_wall": True, "shell_thickness": 0.05}, False),
    ],
)
def test_bars_must_have_room(keys, fits):
    assert causes(run(pier(), **{"reinforcement": 5, "bar_diameter": 10, **keys})) == (
        [] if fits else ["cover"]
    )


@pytest.mark.parametrize(
    ("area", "diameter", "fits"), [(10.8, 6, True), (11, 6, False), (3.77, 12, True), (3.7, 12, False)]
)
def test_bars_must_be_neither_too_close_nor_too_far_apart(area, diameter, fits):
    # ø6 at 6 + 20 mm give 10.87 cm²/m, and ø12 at 300 mm give 3.77 cm²/m.
    assert causes(run(pier(h=5.5), reinforcement=area, bar_diameter=diameter)) == (
        [] if fits else ["bar_spacing"]
    )


def test_a_guessed_cover_that_decides_is_a_condition():
    # M = 1.5 · 8.5 · 5² / 8 = 39.8 kNm/m. 348 kN/m in the bars act on d − 16 mm: 37.8 kNm/m with 3 cm of
    # cover, and 41.2 kNm/m with 2 cm.
    def case(**keys):
        return wall(pier(0, h=5, t=0.16, wind=8.5), t=0.16, reinforcement=8, **keys)

    guessed = Concrete().run(case())
    assert causes(guessed) == ["cover"]
    assert settled(case()) == "pass"
    assert Concrete().run(case(cover=0.03)).status == "fail"


def test_a_guessed_mortar_bed_that_decides_is_a_condition():
    # The core of 8 cm bears 747 kN/m, and one of 10 cm 933 kN/m.
    def outcome(**keys):
        return run(pier(750), double_wall=True, reinforcement=0, **keys)

    assert causes(outcome()) == ["mortar_bed"]
    assert outcome(mortar_bed=False).status == "fail"


@pytest.mark.parametrize(
    ("sides", "b", "l_0"),
    [(4, 4, 3 / (1 + 9 / 16)), (4, 3, 1.5), (4, 2, 1), (3, 2, 2.4), (3, 1, 1.5), (3, 0.8, 1.2)],
)
def test_cross_walls_shorten_the_buckling_length(sides, b, l_0):
    found = check(run(pier(h=3, held_sides=sides, held_length=b)), "buckling")
    assert step(found, "l_0") == approx(l_0)
    assert found.capacity == approx(5600 / 3 * min(1.14 * (1 - l_0 / 40) - 0.1 * l_0, 1 - l_0 / 40))


def test_loads_on_the_far_side_of_the_axis_do_not_relieve_the_slabs_moment():
    def top_moment(e):
        above = (OffAxisLoad(Load(300, 0, 300), e),)
        return step(
            check(run(pier(330, support="end", slab_load=Load(30, 0, 30), off_axis=above)), "top"), "M_top"
        )

    assert top_moment(0.02) == approx(1.35 * (1 + 6))
    assert top_moment(-0.02) == approx(1.35 * 6)
    assert top_moment(-0.001) == approx(1.35)


def test_a_load_outside_the_axis_adds_to_the_earths_moment():
    def moment(e):
        above = (OffAxisLoad(Load(300, 0, 300), e),)
        return run(pier(400, support="end", fill_height=2.5, off_axis=above)).values["m_ed_3"].value

    earth = 30.375 * 6.25 / 9 / 3**0.5
    assert (moment(0.01), moment(-0.01)) == approx((earth, earth + 0.6 * 1.35 * 3))


def test_a_cantilever_takes_the_whole_moment_at_its_foot():
    # 1.35 · 9 · 2 = 24.3 kN/m² at the foot: V = 24.3 kN/m, M = 16.2 kNm/m
    stem = pier(0, h=2, fill_height=2, top=Node("centred", 0.2, restraint="none"), free_standing=True)
    outcome = run(stem, weight=25, reinforcement=3.35)
    assert causes(outcome) == ["retaining_wall"]
    assert "M = 16.2 kNm/m and V = 24.3 kN/m with N from 10.0 to 13.5" in str(outcome.conditions[0].detail)
    assert step(check(outcome, "bending"), "l_0") == 4
    assert run(stem, weight=25, reinforcement=3.35, footing_designed=True).status == "pass"
    assert run(stem, weight=25, reinforcement=1.5, footing_designed=True).status == "fail"
    assert causes(run(stem, weight=25, reinforcement=3.35, cantilever=False)) == ["ring_beam"]


def test_the_joint_of_a_plain_cantilever_counts_only_where_it_is_closed():
    # M = 1.35 · 4.5 · 0.5² / 6 = 0.2531 kNm/m on N = 5 kN/m leaves 0.2 − 2 · 0.0506 m.
    outcome = run(pier(5, h=0.5, fill_height=0.5), cantilever=True)
    assert check(outcome, "foot_joint").capacity == approx(0.2 * 722.1 * 0.09875 + 3, rel=1e-3)


def test_a_need_under_one_column_is_named_as_local():
    column = PointLoad(300, 0, 0.8, 0.2, 3.0, Load(100, 0, 100), "C1")
    under = replace(pier(1300, length=12, point_loads=(column,)), load_elsewhere=Load(100, 0, 100))
    outcome = run(under)
    # 0.8 m + 2 · 2.5 m · tan 30°
    assert "about 3.7 m of wall under “C1”. The rest of the wall holds" in str(outcome.conditions[0].detail)
    assert outcome.values["reinforcement_elsewhere"].value == 0
    assert "1.5 cm²/m each face will do" in str(
        run(replace(under, load_elsewhere=Load(2, 0, 2), wind=1.0)).conditions[0].detail
    )
    assert "local" not in str(run(replace(under, load_elsewhere=under.load)).conditions[0].detail)
    assert "local" in str(run(replace(under, load=Load(6000, 0, 100))).failures[0].detail)


def test_a_need_of_one_pier_is_named_as_local():
    outcome = run(pier(100, label="1"), pier(1300, length=1.2, label="2"))
    assert "only pier 2, 1.20 m long" in str(outcome.conditions[0].detail)
    assert "local" not in str(run(pier(1300), pier(100, length=1.2)).conditions[0].detail)


def test_water_soil_and_point_loads_are_inputs_and_the_rest_is_said_to_be_unchecked():
    outcome = sample("concrete-basement")
    shown = {key: (found.value, found.source) for key, found in outcome.inputs.items()}
    assert shown["water_height"] == (1.5, "project")
    assert shown["soil_friction_angle"] == (32.5, "project")
    assert shown["soil_wall_friction_angle"] == (0, "assumed")
    assert (shown["point_load_1_g_k"], shown["point_load_1_length"]) == ((350, "project"), (0.3, "project"))
    assert any("Crack width, watertightness and exposure" in str(note) for note in outcome.notes)
    assert "water_height" not in sample("double-wall-storey").inputs


def test_a_wall_that_is_too_thin_does_not_fail_by_its_guessed_cover_too():
    outcome = run(pier(t=0.08, h=2), t=0.08, reinforced=True)
    assert (causes(outcome), figures(outcome, "least_thickness")) == (["thickness"], approx((100, 80)))
