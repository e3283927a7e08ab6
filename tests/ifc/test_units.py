import re

import pytest
from pytest import approx

from ifccheck.core.errors import InputError
from ifccheck.ifc.annotate import save_annotated
from ifccheck.ifc.reader import read_model
from tests.support.ifc import body, bounds, entity, named, opened_from, read, two_walls, volume

METRE, MILLI = "$,.METRE.", ".MILLI.,.METRE."


def with_library(file):
    file.createIfcProjectLibrary("1" * 22, Name="Bibliothek")


def with_second_project(file):
    first = file.by_type("IfcProject")[0]
    file.createIfcProject("1" * 22, Name="Zwei", UnitsInContext=first.UnitsInContext)


def foot_through_inches(file):
    (foot,) = file.by_type("IfcConversionBasedUnit")
    metre = foot.ConversionFactor.UnitComponent
    factor = file.createIfcMeasureWithUnit(file.createIfcLengthMeasure(0.0254), metre)
    inch = file.createIfcConversionBasedUnit(foot.Dimensions, "LENGTHUNIT", "INCH", factor)
    foot.ConversionFactor = file.createIfcMeasureWithUnit(file.createIfcLengthMeasure(12.0), inch)


@pytest.mark.parametrize(
    ("unit", "spoil"), [("mm", with_library), ("mm", with_second_project), ("ft", foot_through_inches)]
)
def test_the_geometry_has_the_unit_that_the_file_states(tmp_path, unit, spoil):
    file = two_walls(unit=unit, origin=(10, 0, 5)).file
    spoil(file)
    text = file.to_string()
    opened = opened_from(tmp_path, text)
    for model in (read(file), read_model(opened)):
        assert bounds(named(model, "Decke").mesh) == approx([10, 0, 7.5, 14, 4, 7.7], abs=1e-6)
        assert (model.storeys[0].elevation, model.warnings) == (approx(5), ())
    assert file.to_string() == text
    save_annotated(
        opened, {entity(file, "A").id(): {"IfcCheck_Result": {"Verdict": "pass"}}}, tmp_path / "b.ifc"
    )
    copy = (tmp_path / "b.ifc").read_text()
    numbers = re.findall(r"^#(\d+)=", copy, re.MULTILINE)
    assert set(text.splitlines()) <= set(copy.splitlines())
    assert len(numbers) == len(set(numbers))


def test_projects_of_different_units_are_refused():
    file = two_walls(unit="mm").file
    units = file.createIfcUnitAssignment([file.createIfcSIUnit(None, "LENGTHUNIT", None, "METRE")])
    file.createIfcProject("1" * 22, UnitsInContext=units)
    with pytest.raises(InputError, match="different length units"):
        read(file)


@pytest.mark.parametrize(
    ("unit", "old", "new", "named_unit"),
    [
        ("mm", MILLI, METRE, "the metre"),
        ("mm", MILLI, ".CENTI.,.METRE.", "the centimetre"),
        ("m", METRE, MILLI, "the millimetre"),
        ("m", METRE, ".DECI.,.METRE.", "the decimetre"),
        ("ft", "(0.3048)", "(0.0929)", "0.0929 m"),
    ],
)
def test_absurd_sizes_are_refused_with_the_unit(tmp_path, unit, old, new, named_unit):
    text = two_walls(unit=unit).text()
    assert old in text
    with pytest.raises(InputError, match=f"length unit, {named_unit}, its walls are about"):
        read_model(opened_from(tmp_path, text.replace(old, new, 1)))


def test_the_thick_walls_of_a_tower_are_no_wrong_unit():
    builder = two_walls()
    for y in range(3):
        builder.wall((0, 10 + 5 * y), (12, 10 + 5 * y), 0, 20, 1.6, name=f"at {y}")
    assert volume(named(read(builder.file), "at 0").mesh) == approx(12 * 20 * 1.6)


def test_one_wall_of_absurd_size_is_a_defect():
    file = two_walls().file
    body(entity(file, "A")).Items[0].Depth = 2500.0
    model = read(file)
    assert (named(model, "A").mesh, named(model, "B").defects) == (None, ())
    assert "absurd size: 1" in str(model.warnings[0])
