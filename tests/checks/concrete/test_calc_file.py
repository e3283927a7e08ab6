import pytest
from pytest import approx

from ifccheck.core.errors import InputError
from ifccheck.run.calc import calculate
from tests.support.concrete import SAMPLES, causes, check, figures, sample, step

STOREY, PLAIN, REINFORCED = (
    "double-wall-storey",
    "double-wall-basement-plain",
    "double-wall-basement-reinforced",
)


def of_combinations(outcome, symbol):
    return [outcome.values[f"{symbol}_{number}"].value for number in (1, 2, 3)]


def test_the_storey_wall_has_the_published_resistances():
    outcome = sample(STOREY)
    assert outcome.status == "pass"
    assert figures(outcome, "top") == approx((462, 2034), rel=0.005)
    assert figures(outcome, "buckling") == approx((462, 1846), rel=0.005)
    assert figures(outcome, "foot") == approx((462, 1322), rel=0.005)


def test_the_plain_basement_wall_has_the_published_forces():
    outcome = sample(PLAIN)
    assert of_combinations(outcome, "n_ed") == approx([223.6, 110.0, 201.0], rel=0.02)
    assert of_combinations(outcome, "m_ed") == approx([6.86, 7.28, 7.28], rel=0.02)
    assert of_combinations(outcome, "a_ed") == approx([5.3, 5.7, 5.7], rel=0.02)
    assert of_combinations(outcome, "b_ed") == approx([15.5, 16.2, 16.2], rel=0.02)


def test_the_plain_basement_wall_has_the_published_resistances():
    outcome = sample(PLAIN)
    assert outcome.status == "pass"
    assert figures(outcome, "buckling") == approx((110.0, 635.7), rel=0.02)
    assert figures(outcome, "foot") == approx((231.9, 1227), rel=0.02)
    assert figures(outcome, "interface") == approx((83.9, 159.6), rel=0.02)
    assert figures(outcome, "foot_joint") == approx((16.2, 105.9), rel=0.02)


def test_the_reinforced_basement_wall_has_the_published_resistances():
    outcome = sample(REINFORCED)
    assert of_combinations(outcome, "m_ed") == approx([19.3, 19.8, 19.8], rel=0.02)
    assert of_combinations(outcome, "b_ed") == approx([39.4, 40.2, 40.2], rel=0.02)
    found = [
        outcome.values[key].value for key in ("reinforcement_needed", "reinforcement_minimum", "lap_length")
    ]
    assert found == approx([0.74, 1.875, 284], rel=0.02)
    assert figures(outcome, "foot") == approx((232, 1485), rel=0.02)
    assert figures(outcome, "interface") == approx((207.6, 323.7), rel=0.02)
    assert figures(outcome, "foot_joint") == approx((40.2, 40.1), rel=0.02)


def test_the_reinforced_basement_wall_fails_in_its_foot_joint_alone():
    outcome = sample(REINFORCED)
    assert [check.id for check in outcome.checks if not check.passed] == ["concrete.foot_joint"]
    assert sample(REINFORCED, reinforcement="2.57 cm²/m").status == "pass"


def test_the_girders_take_part_of_the_force_across_a_lap():
    # 1.88 − 3.14 cm²/m² · sin 45° · 0.284 m · 365 / 435 = 1.35 cm²/m
    assert sample(REINFORCED).values["lap_transverse_steel"].value == approx(1.35, abs=0.005)


def test_the_in_situ_wall_passes_and_is_conditional_without_its_reinforcement():
    outcome = sample("concrete-basement")
    assert (outcome.status, outcome.standard) == ("pass", "DIN EN 1992-1-1/NA")
    # 1.35 (350 + 120 · 0.3) + 1.5 (150 + 45 · 0.3)
    assert check(outcome, "concentrated").demand == approx(766.35)
    assert causes(sample("concrete-basement", reinforcement=None)) == ["reinforcement"]


def test_without_the_slabs_part_the_whole_load_is_eccentric():
    outcome = sample(STOREY, top={"support": "end"}, slab_lever_arm=None)
    assert step(check(outcome, "top"), "M_top") == approx(462 * 0.04)


def test_what_a_concrete_file_leaves_open_is_stated():
    def stated(name):
        return {found.key for found in calculate(SAMPLES / f"{name}.toml").assumptions}

    assert stated(STOREY) >= {"wind", "length", "top.restraint"}
    assert stated(PLAIN) >= {"g_k_min", "water_height", "soil"}
    assert not stated("concrete-basement") & {"wind", "water_height", "soil"}


def test_the_totals_count_a_point_load_once_and_an_assumed_least_load_is_marked():
    (wall,) = calculate(SAMPLES / "concrete-basement.toml").walls
    assert (wall.loads.top.g, wall.loads.top.q) == approx((120 + 350, 45 + 150))
    assert wall.inputs["g_k_min"].source == "assumed"


def test_a_bare_strength_stands_for_the_class():
    outcome = sample(STOREY, concrete=None, f_ck="18 MPa", code="din 1045-1")
    assert check(outcome, "foot").capacity == approx(140 * 0.85 * 18 / 1.8)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"thickness": "0 cm"}, "thickness"),
        ({"g_k": "220 kN"}, "g_k"),
        ({"concrete": "C21/26"}, "concrete"),
        ({"concrete": None}, "f_ck"),
        ({"f_ck": "20 MPa"}, "f_ck"),
        ({"top": {"support": "end", "bearing_depth": "25 cm"}}, "top.bearing_depth"),
        ({"foot": {"bearing_depth": "15 cm"}}, "foot.support"),
        ({"top": {"support": "end", "g_k": "221 kN/m"}}, "top.g_k"),
        ({"top": {"support": "intermediate", "other_span": "3 m"}}, "top.span"),
        ({"shell_thickness": "12 cm"}, "shell_thickness"),
        ({"double_wall": None}, "double_wall"),
        ({"double_wall": None, "shell_thickness": None}, "double_wall = true: is needed with mortar_bed"),
        ({"q_k": None, "top": {"support": "end"}}, "q_k: is missing"),
        ({"soil": {"surcharge": "5 kN/m²"}}, "fill_height"),
        ({"cover": "13 cm"}, "cover"),
        ({"girder_spacing": "63 cm"}, "girder_spacing"),
        ({"unit_weight": "16 kN/m³"}, "unit_weight"),
        ({"rigid_joint": True}, "top.span"),
        (
            {"point_loads": [{"g_k": "9 kN", "q_k": "0 kN", "length": "20 cm", "depth": "30 cm"}]},
            r"point_loads\[1\].depth",
        ),
        ({"reinforcment": "2 cm²/m"}, '"reinforcement"'),
    ],
)
def test_bad_input_names_the_key(changes, key):
    with pytest.raises(InputError, match=key):
        sample(STOREY, **changes)
