import subprocess
import sys

import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ifccheck.core.case import Codes, Soil
from ifccheck.core.errors import InputError
from ifccheck.core.keys import Invalid, quantity, settings_of
from ifccheck.core.sources import Sourced
from ifccheck.core.units import factor, written
from ifccheck.mapping.sections import CodesSection, SoilSection
from ifccheck.mapping.toml_file import validated


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("11,5 cm", "m", 0.115),
        ("17.5cm", "m", 0.175),
        ("365 mm", "m", 0.365),
        ("0.175 m", "m", 0.175),
        ("0,365 m", "m", 0.365),
        ("2.625 m", "m", 2.625),
        ("2,625\u00a0m", "m", 2.625),
        (" .5\u202fM ", "m", 0.5),
        ("−1,2 m", "m", -1.2),
        ("±0,00 m", "m", 0),
        ("12.9 N/mm2", "N/mm²", 12.9),
        ("12.9 MPa", "N/mm²", 12.9),
        ("12,9 MN/m²", "N/mm²", 12.9),
        ("1.5 kN/m^2", "kN/m²", 1.5),
        ("1.5 KN / qm", "kN/m²", 1.5),
        ("1.5 kPa", "kN/m²", 1.5),
        ("45 kn/m", "kN/m", 45),
        ("1.100,5 kN", "kN", 1100.5),
        ("1,100.5 kN", "kN", 1100.5),
        ("1 100 kN", "kN", 1100),
        ("1.1e3 kN", "kN", 1100),
        ("335 mm²/m", "cm²/m", 3.35),
        ("30°", "°", 30),
        ("30 Grad", "°", 30),
        ("1800 kg/m³", "kN/m³", 18),
        ("1,8 kg/dm3", "kN/m³", 18),
        ("90 min", "h", 1.5),
        ("15 °C", "°C", 15),
    ],
)
def test_a_quantity_is_read_as_people_type_it(text, unit, value):
    assert quantity(unit, -500).parse(text) == value


@pytest.mark.parametrize(
    ("given_", "unit", "cause"),
    [
        ("1.100 kN", "kN", 'Write "1.1 kN" or "1100 kN"'),
        ("1,100 kN", "kN", "ambiguous"),
        ("2.625 mm", "m", "ambiguous"),
        ("30", "m", "no unit"),
        (0.3, "m", "no unit"),
        (True, "m", "not one number"),
        ("2*3 m", "m", "not one number"),
        ("9**9**9 m", "m", "not one number"),
        ("1 m + 1 m", "m", "not one number"),
        ("10² m", "m", "not one number"),
        ("1½ m", "m", "not one number"),
        ("1 5 m", "m", "not one number"),
        ("1.2.3 m", "m", "not one number"),
        ("nan m", "m", "not one number"),
        ("inf m", "m", "not one number"),
        ("1e999 m", "m", "out of range"),
        ("-1 m", "m", "out of range"),
        ("30 kN", "m", "wrong unit"),
        ("45 kN", "kN/m", "wrong unit"),
        ("45 kg/m", "kN/m", "wrong unit"),
        ("8 mm", "cm²/m", "wrong unit"),
    ],
)
def test_a_doubtful_quantity_is_refused_with_its_cause(given_, unit, cause):
    with pytest.raises(Invalid, match=cause):
        quantity(unit).parse(given_)


def test_three_decimals_of_a_metre_are_ambiguous_where_both_readings_are_possible():
    with pytest.raises(Invalid, match="ambiguous"):
        quantity("m", 0, 3000).parse("1.100 m")


def test_the_limits_themselves_are_allowed():
    thickness = quantity("m", 0.02, 3)
    assert [thickness.parse(text) for text in ("2 cm", "300 cm")] == [0.02, 3]
    for text in ("1.9 cm", "301 cm"):
        with pytest.raises(Invalid, match="out of range"):
            thickness.parse(text)


def test_conversions_agree_with_the_full_registry_of_pint():
    registry = pint.UnitRegistry()
    pairs = [("ft", "m"), ("in", "mm"), ("GPa", "N/mm²"), ("bar", "kN/m²"), ("N/mm", "kN/m"), ("rad", "deg")]
    for one, other in pairs:
        assert factor(one, other) == pytest.approx(registry.Quantity(1, one).to(other).magnitude, rel=1e-12)


def test_pint_is_not_loaded_for_a_value_in_the_fields_own_unit():
    code = (
        "import sys; from ifccheck.run.families import load_project;"
        "load_project({'loads': {'floor': {'imposed': '2 kN/m2'}}}); sys.exit('pint' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@given(st.integers(0, 10**8))
def test_what_the_program_writes_reads_back(thousandths):
    assert quantity("kN").parse(written(thousandths / 1000, "kN")) == thousandths / 1000


@given(st.text("0123456789.,-+e ^*/()²mkNc", max_size=12))
def test_any_text_gives_a_value_in_range_or_a_message(text):
    try:
        value = quantity("m", 0.02, 3).parse(text)
    except Invalid as error:
        assert text in error.text.render("de")
    else:
        assert 0.02 <= value <= 3


def test_choices_take_any_case_spacing_and_decimal_mark():
    data = {"masonry": "na:2012", "concrete": "din1045-1", "combination": "1,4 (g + q)"}
    assert validated(CodesSection, data, "f").codes() == Codes("NA:2012", "DIN 1045-1", "1.4(G+Q)")


def test_a_section_yields_only_what_was_set():
    section = validated(SoilSection, {"pressure": "At rest", "surcharge": "0 kPa"}, "f")
    assert section.soil() == Soil(pressure="at_rest", surcharge=0)
    assert settings_of(section, "project") == {
        "pressure": Sourced("at_rest", "project"),
        "surcharge": Sourced(0, "project", "kN/m²"),
    }


def test_wall_friction_may_reach_but_not_exceed_the_soils_friction():
    assert validated(SoilSection, {"wall_friction_angle": "30°"}, "f").soil().wall_friction_angle == 30
    with pytest.raises(InputError, match="must not exceed friction_angle"):
        validated(SoilSection, {"wall_friction_angle": "31°"}, "f")
