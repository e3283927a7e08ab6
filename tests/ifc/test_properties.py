import pytest
from pytest import approx

from ifccheck.ifc.properties import flags
from ifccheck.ifc.reader import read_model
from ifccheck.ifc.step import Typed
from samples.builder import Builder
from tests.support.ifc import entity, named, opened_from, read, relate


def wall_with(properties, **settings):
    builder = Builder(**settings)
    builder.wall((0, 0), (4, 0), 0, 2.5, 0.3, name="W", properties=properties)
    return builder.file


def property_set(file, name, **values):
    members = [
        file.createIfcPropertySingleValue(k, None, file.createIfcBoolean(v)) for k, v in values.items()
    ]
    return file.createIfcPropertySet("1" * 22, None, name, None, members)


def test_an_unknown_logical_is_no_value_and_not_false(tmp_path):
    builder = Builder()
    given = {"S": {"unknown": Typed("IfcLogical", b".U."), "no": Typed("IfcLogical", b".F.")}}
    builder.wall((0, 0), (4, 0), 0, 2.5, 0.3, name="W", properties=given)
    assert named(read_model(opened_from(tmp_path, builder.text())), "W").properties == {"S.no": False}


def test_measures_arrive_in_the_programs_units():
    given = {
        "length": Typed("IfcPositiveLengthMeasure", 10.0),
        "strength": Typed("IfcPressureMeasure", 12.9e6),
        "load": Typed("IfcLinearForceMeasure", 45e3),
        "count": Typed("IfcInteger", 3),
        "text": "12,9 N/mm²",
    }
    assert named(read(wall_with({"S": given}, unit="ft")), "W").properties == {
        "S.length": approx(3.048),
        "S.strength": approx(12.9),
        "S.load": approx(45),
        "S.count": 3,
        "S.text": "12,9 N/mm²",
    }


def test_a_propertys_own_unit_beats_the_projects():
    file = wall_with({"S": {"f": Typed("IfcPressureMeasure", 12.9)}})
    megapascal = file.createIfcSIUnit(UnitType="PRESSUREUNIT", Prefix="MEGA", Name="PASCAL")
    file.by_type("IfcPropertySingleValue")[0].Unit = megapascal
    assert named(read(file), "W").properties == {"S.f": approx(12.9)}


def test_the_wall_overrides_its_type_and_sets_of_one_name_merge():
    file = wall_with({"S": {"own": True, "both": False}})
    wall = entity(file, "W")
    kind = file.createIfcWallType("2" * 22, HasPropertySets=[property_set(file, "S", both=True, typed=True)])
    relate(file, "IfcRelDefinesByType", [wall], kind)
    relate(file, "IfcRelDefinesByProperties", [wall], property_set(file, "S", second=True))
    assert named(read(file), "W").properties == {
        "S.own": True,
        "S.both": False,
        "S.typed": True,
        "S.second": True,
    }


@pytest.mark.parametrize("first", [False, True])
def test_a_wall_bears_where_two_sets_of_one_name_disagree(first):
    file = wall_with({"Pset_WallCommon": {"LoadBearing": first}})
    second = property_set(file, "Pset_WallCommon", LoadBearing=not first)
    relate(file, "IfcRelDefinesByProperties", [entity(file, "W")], second)
    assert named(read(file), "W").load_bearing is True


def test_enumerated_and_nested_properties_are_read():
    file = wall_with({"S": {"a": 1}})
    choice = file.createIfcPropertyEnumeratedValue("Tragwerk", None, [file.createIfcLabel("tragend")])
    file.by_type("IfcPropertySet")[0].HasProperties = [
        file.createIfcComplexProperty("Statik", None, "", [choice])
    ]
    wall = named(read(file), "W")
    assert (wall.properties, wall.load_bearing) == ({"S.Statik.Tragwerk": "tragend"}, True)


def test_our_results_are_not_read_back_but_our_input_is():
    file = wall_with({f"IfcCheck_{name}": {"a": 1} for name in ("Result", "Loads", "Formwork", "Input")})
    assert named(read(file), "W").properties == {"IfcCheck_Input.a": 1}


@pytest.mark.parametrize(
    ("properties", "expected"),
    [
        ({}, (None, None)),
        ({"Pset_WallCommon.LoadBearing": False, "Pset_WallCommon.IsExternal": True}, (False, True)),
        (
            {"Pset_WallCommon.LoadBearing": False, "Büro.LoadBearing": True, "Büro.Tragwerk": True},
            (False, None),
        ),
        ({"Büro.LoadBearing": "False", "Büro.Tragwerk": True, "Büro.IsExternal": 0.0}, (False, False)),
        ({"Tragwerk.Tragwerk": True}, (True, None)),
        ({"ArchiCAD.Tragende Funktion": "Tragende Elemente"}, (True, None)),
        ({"ArchiCAD.Tragende Funktion": "Nicht tragende Elemente"}, (False, None)),
        ({"ArchiCAD.Tragende Funktion": "Nicht definiert"}, (None, None)),
        ({"ArchiCAD.Structural Function": "Non-Load-Bearing Element"}, (False, None)),
        ({"Büro.Tragend": "Ja"}, (True, None)),
        ({"Kantoor.dragend": "nee"}, (False, None)),
        ({"Revit.Structural": "Concrete", "Revit.Structural Material": True}, (None, None)),
    ],
)
def test_the_standard_flag_comes_first_and_an_offices_own_last(properties, expected):
    assert flags(properties) == expected
