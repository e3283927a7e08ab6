import pytest
from hypothesis import given
from hypothesis import strategies as st

from ifccheck.outputs import notation, words
from ifccheck.results import tree


def step(symbol, formula="", numbers="", value=1.0, unit=""):
    return tree.StepResult(symbol, formula, numbers, value, unit, "clause")


def check(name, *symbols):
    steps = tuple(map(step, symbols))
    return tree.CheckResult(id=name, demand=1, capacity=2, unit="", utilization=0.5, passed=True, steps=steps)


@pytest.mark.parametrize(
    ("name", "lang", "expected"),
    [
        ("gamma_M", "en", "γ_M"),
        ("phi_2", "en", "Φ_2"),
        ("phi_inf", "en", "φ_∞"),
        ("K_phi", "en", "K_φ"),
        ("n_Ed_top", "en", "n_Ed,top"),
        ("n_Ed_top", "de", "n_Ed,Kopf"),
    ],
)
def test_symbols_get_greek_letters_and_one_index(name, lang, expected):
    assert notation.symbol(name, lang) == expected


@pytest.mark.parametrize(
    ("expression", "lang", "expected"),
    [
        ("0.85 * a / t - 0.0011 * (h_ef / t)**2", "en", "0.85 · a / t − 0.0011 · (h_ef / t)²"),
        ("min(1.6 - l_f / 6, 0.9)", "de", "min(1,6 − l_f / 6; 0,9)"),
        ("max(n_Ed_min, 0.5)", "de", "max(n_Ed,min; 0,5)"),
        ("k**1.5 * sqrt(f_ck) * f_ck**(2 / 3)", "en", "k^1.5 · √(f_ck) · f_ck^(2 / 3)"),
        ("1 - sin(phi)", "en", "1 − sin(φ)"),
        ("phi * t", "en", "Φ · t"),
    ],
)
def test_formulas_read_as_in_the_standard(expression, lang, expected):
    assert notation.formula(expression, lang) == expected


def test_a_tiny_number_stays_one_factor():
    assert notation.numbers("3 / 1.5e-05**2", "de") == "3 / (1,5 · 10⁻⁵)²"


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (144.86295, "144,9"),
        (123456.7, "123457"),
        (0.3, "0,3"),
        (-2.5, "−2,5"),
        (1.2e-5, "0,000012"),
        (-1e-16, "0"),
    ],
)
def test_numbers_have_four_digits_and_no_exponent(value, expected):
    assert notation.digits(value, "de") == expected


def test_a_step_is_symbol_formula_numbers_and_result():
    strength = step("f_d", "zeta * f_k / gamma_M", "0.85 * 3.1 / 1.5", 0.85 * 3.1 / 1.5, "N/mm²")
    assert notation.step_line(strength, "de") == "f_d = ζ · f_k / γ_M = 0,85 · 3,1 / 1,5 = 1,757 N/mm²"
    assert notation.step_line(step("rho_2", value=0.75), "en") == "ρ_2 = 0.75"
    assert notation.step_line(step("lambda_lim", "25", "25", 25.0), "en") == "λ_lim = 25"


def test_a_narrow_failure_shows_its_difference():
    assert notation.compared(100.004, 100.0, "kN", "en") == ("100.004 kN", "100 kN")
    assert notation.compared(12 * 0.3, 3.6, "m", "en") == ("3.6 m", "3.6 m")


def test_leading_steps_that_checks_share_show_once():
    checks = (check("a", "f", "g", "E", "R"), check("b", "f", "g", "h", "E", "R"), check("c", "x", "g", "E"))
    first, second, third, rest = notation.parts(
        tree.Verdict(status="pass", checks=checks, steps=(step("s"),))
    )
    assert (first.steps, first.shared) == (checks[0].steps, ())
    assert ([s.symbol for s in second.steps], second.shared_with.id) == (["h", "E", "R"], "a")
    assert third.steps == checks[2].steps
    assert (rest.check, rest.steps) == (None, (step("s"),))


def test_a_check_that_repeats_another_keeps_its_demand_and_capacity():
    verdict = tree.Verdict(status="pass", checks=(check("a", "f", "E", "R"), check("b", "f", "E", "R")))
    assert [s.symbol for s in notation.parts(verdict)[1].steps] == ["E", "R"]


@given(st.floats(0, 1e300))
def test_the_percentage_is_above_100_exactly_when_the_ratio_is_above_1(ratio):
    assert (int(words.percent(ratio, "en").strip("> %")) > 100) == (ratio > 1)


def test_percentages_at_the_limit():
    assert [words.percent(r, "de") for r in (0.834, 1.0, 1.0000001, None)] == ["83 %", "100 %", "101 %", "–"]


def test_the_worst_wall_comes_first():
    order = [("fail", None), ("fail", 2.0), ("fail", 1.1), ("unverified", None), ("conditional", 0.2)]
    order += [("pass", 0.9), ("pass", 0.1), ("non_bearing", 0.95)]
    walls = [tree.WallResult(status=status, utilization=ratio) for status, ratio in order]
    assert words.worst_first(reversed(walls)) == walls


def test_a_passing_wall_darkens_with_its_utilisation():
    light, middle, dark = (
        sum(words.colour(tree.WallResult(status="pass", utilization=u))) for u in (0.6, 0.61, 1)
    )
    assert light > middle > dark


@pytest.mark.parametrize(
    ("value", "unit", "expected"),
    [(True, "", "ja"), (0.175, "m", "0,175 m"), ("end", "", "Endauflager"), ("KS 20-2.0", "", "KS 20-2,0")],
)
def test_values_are_put_into_words(value, unit, expected):
    assert words.value_text(tree.Value(value, unit, "model"), "de") == expected
