import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from ifccheck.codes.formwork.pressure import Pour, pressure_of
from tests.support.formwork import F3, run, values


def pressure(*args, **keys):
    return pressure_of(Pour(*args, **keys)).value


@pytest.mark.parametrize(
    ("pour", "published"),
    [
        (Pour("F3", 2, 10), 46),
        (Pour("F3", 2, 10, setting_time=10), 63.71),
        (Pour("F3", 2, 10, colder_by=10), 59.8),
        (Pour("F3", 2, 1), 25),
        (Pour("F5", 3, 10, setting_time=10), 205),
        (Pour("SVB", 2, 10), 91),
        (Pour("SVB", 2, 10, setting_time=8), 130.6),
    ],
)
def test_the_pressure_agrees_with_a_makers_calculator(pour, published):
    assert pressure_of(pour).value == approx(published)


@pytest.mark.parametrize(
    ("consistency", "at_5_h", "at_10_h"),
    [
        ("F1", 31, 31 * 1.15),
        ("F2", 39, 39 * 1.265),
        ("F3", 46, 46 * 1.385),
        ("F4", 51, 51 * 1.7),
        ("F5", 85, 25 + 120),
        ("F6", 101, 25 + 152),
        ("SVB", 91, 25 + 132),
    ],
)
def test_each_class_has_its_own_line_and_setting_factor(consistency, at_5_h, at_10_h):
    assert pressure(consistency, 2, 10) == approx(at_5_h)
    assert pressure(consistency, 2, 10, setting_time=10) == approx(at_10_h)
    assert pressure(consistency, 2, 10, setting_time=3) == approx(at_5_h)


@pytest.mark.parametrize(
    ("consistency", "rate", "expected"),
    [("F3", 0.1, 25), ("F3", 0.6, 26.4), ("F5", 0.1, 30), ("F5", 0.2, 31)],
)
def test_a_slow_pour_has_the_least_pressure(consistency, rate, expected):
    assert pressure(consistency, rate, 5) == approx(expected)


def test_cold_concrete_presses_harder_and_warm_concrete_no_less():
    assert pressure("SVB", 2, 10, colder_by=4) == approx(91 * 1.2)
    assert values(run(**F3, concrete_temperature=10, reference_temperature=15))["pressure"] == approx(
        46 * 1.15
    )
    assert values(run(**F3, concrete_temperature=15))["pressure"] == approx(46 * 1.15)
    assert values(run(**F3, concrete_temperature=30))["pressure"] == approx(46)


def test_the_pressure_grows_with_the_weight():
    found = pressure_of(Pour("F3", 2, 5, weight=30))
    assert (found.value, found.head) == approx((46 * 1.2, 1.84))
    assert pressure("F3", 2, 1, weight=30) == approx(30)


@pytest.mark.parametrize(
    ("inside", "expected", "outside"),
    [
        (Pour("F3", 7, 8), 116, {"rise_rate": 7.01}),
        (Pour("F3", 2, 10), 46, {"height": 10.01}),
        (Pour("F1", 2, 8, setting_time=20), 31 * 1.45, {"setting_time": 20.1}),
        (Pour("F4", 2, 8, colder_by=10), 51 * 1.3, {"colder_by": 10.1}),
        (Pour("F5", 2, 8, colder_by=5), 85 * 1.25, {"colder_by": 5.1}),
        (Pour("F3", 2, 8), 46, {"hydrostatic": True}),
    ],
)
def test_past_a_limit_of_validity_the_pressure_is_hydrostatic(inside, expected, outside):
    past = inside._replace(**outside)
    assert pressure_of(inside).value == approx(expected)
    assert pressure_of(past).value == approx(25 * past.height)


@given(
    st.sampled_from(["F1", "F2", "F3", "F4", "F5", "F6", "SVB"]),
    st.floats(0.01, 9),
    st.floats(0, 3),
    st.floats(0.1, 12),
    st.floats(1, 25),
)
def test_a_faster_pour_never_presses_less_nor_more_than_a_liquid(consistency, rate, more, height, setting):
    slow, fast = (pressure(consistency, v, height, setting) for v in (rate, rate + more))
    assert 0 < slow <= fast <= 25 * height
