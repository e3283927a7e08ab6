import errno
from pathlib import Path

import ifcopenshell
import ifcopenshell.util.element
import numpy as np
import pytest

from ifccheck.core.errors import InputError
from ifccheck.core.model import Ratio
from ifccheck.ifc.annotate import save_annotated, write_property_sets
from ifccheck.ifc.source import open_model
from tests.support.ifc import SCHEMAS, entity, opened_from, relate, schema_errors, two_walls

MESSAGE = "Auslastung ≥ 1: 'Süd' C:\\temp \\X2\\ \"x\";\n#1=IFCWALL($); 😀"
RESULT = {"Verdict": "fail", "Utilization": Ratio(1.25), "Message": MESSAGE, "Long": "x" * 256, "Ok": False}
LOADS = {"NEd_kN_per_m": 1e-5}


def sets_for(file):
    return {
        wall.id(): {"IfcCheck_Result": RESULT, "IfcCheck_Loads": LOADS} for wall in file.by_type("IfcWall")
    }


def sets_of(file, name):
    found = ifcopenshell.util.element.get_psets(entity(file, name))
    return {
        title: {key: value for key, value in values.items() if key != "id"} for title, values in found.items()
    }


@pytest.fixture(params=["in the text", "in the open model"])
def annotated(request, tmp_path):
    """Annotates a model's text by one of the two ways, and returns the new text."""

    def run(text, sets=None):
        opened, path = opened_from(tmp_path, text), tmp_path / "annotated.ifc"
        sets = sets_for(opened.file) if sets is None else sets
        if request.param == "in the text":
            save_annotated(opened, sets, path)
        else:
            write_property_sets(opened.file, sets)
            return opened.file.to_string()
        return path.read_text(encoding="ascii")

    return run


@pytest.mark.parametrize("schema", SCHEMAS)
def test_each_wall_gets_valid_sets_of_its_own_and_all_else_is_untouched(annotated, schema):
    original = two_walls(schema).file
    file = ifcopenshell.file.from_string(annotated(original.to_string()))
    assert schema_errors(file) == []
    assert all(str(file.by_id(each.id())) == str(each) for each in original)
    for name in "AB":
        assert (sets_of(file, name)["IfcCheck_Result"], sets_of(file, name)["IfcCheck_Loads"]) == (
            RESULT,
            LOADS,
        )
    assert all(len(link.RelatedObjects) == 1 for link in file.by_type("IfcRelDefinesByProperties"))
    assert len({each.GlobalId for each in file.by_type("IfcRoot")}) == len(file.by_type("IfcRoot"))
    assert len(file.by_type("IfcOwnerHistory")) == (2 if schema == "IFC2X3" else 1)
    types = [each.NominalValue.is_a() for each in file.by_type("IfcPropertySingleValue")[-6:]]
    assert types == ["IfcLabel", "IfcRatioMeasure", "IfcText", "IfcText", "IfcBoolean", "IfcReal"]


@pytest.mark.parametrize("schema", SCHEMAS)
def test_annotating_again_gives_the_same_bytes(annotated, schema):
    once = annotated(two_walls(schema).text())
    assert annotated(once) == once


def test_a_rerun_leaves_no_stale_set_or_property_and_keeps_the_users_input(annotated):
    builder = two_walls()
    wall = builder.wall(
        (0, 8), (4, 8), 0, 2.5, 0.2, name="C", properties={"IfcCheck_Input": {"f_k": "5 MPa"}}
    )
    again = annotated(annotated(builder.text()), {int(wall.id): {"IfcCheck_Result": {"Verdict": "pass"}}})
    file = ifcopenshell.file.from_string(again)
    assert sets_of(file, "C") == {"IfcCheck_Input": {"f_k": "5 MPa"}, "IfcCheck_Result": {"Verdict": "pass"}}
    assert len(list(file)) == len(list(builder.file)) + 3


@pytest.mark.parametrize("schema", SCHEMAS)
def test_sets_that_another_tool_has_shared_are_removed_without_harm_to_its_own(annotated, schema):
    file = ifcopenshell.file.from_string(annotated(two_walls(schema).text()))
    common, _, ours, other, *_ = sorted(file.by_type("IfcPropertySet"), key=lambda each: each.id())
    common.HasProperties += ours.HasProperties[:1]
    relate(file, "IfcRelDefinesByProperties", [entity(file, "Decke"), entity(file, "B")], ours)
    history = common.OwnerHistory
    file.createIfcWallType("1" * 22, history, "T", HasPropertySets=[other], PredefinedType="STANDARD")
    cleaned = ifcopenshell.file.from_string(annotated(file.to_string(), {}))
    assert schema_errors(cleaned) == []
    assert sets_of(cleaned, "A") == {"Pset_WallCommon": {"LoadBearing": True, "Verdict": "fail"}}
    assert (sets_of(cleaned, "Decke"), len(cleaned.by_type("IfcProperty"))) == ({}, 3)


def test_walls_that_share_a_global_id_get_sets_that_do_not(annotated):
    file = two_walls().file
    text = annotated(file.to_string().replace(entity(file, "B").GlobalId, entity(file, "A").GlobalId))
    guids = [each.GlobalId for each in ifcopenshell.file.from_string(text).by_type("IfcPropertySet")]
    assert len(set(guids)) == len(guids) == 2 + 4


def test_numpy_values_are_written_and_an_infinite_one_is_left_empty(annotated):
    original = two_walls().file
    values = {"a": np.bool_(True), "b": np.int64(3), "c": np.float32(0.5), "d": Ratio("inf"), "e": np.nan}
    text = annotated(original.to_string(), {entity(original, "A").id(): {"IfcCheck_Loads": values}})
    file = ifcopenshell.file.from_string(text)
    assert sets_of(file, "A")["IfcCheck_Loads"] == {"a": True, "b": 3, "c": 0.5, "d": None, "e": None}


def test_an_open_model_can_be_annotated_twice_and_built_on():
    file = two_walls("IFC2X3").file
    write_property_sets(file, sets_for(file))
    once = file.to_string()
    write_property_sets(file, sets_for(file))
    assert file.to_string() == once
    highest = max(each.id() for each in file)
    assert file.createIfcMaterial("new").id() > highest


def test_a_full_disk_is_reported_and_leaves_the_old_file(tmp_path, monkeypatch):
    opened = opened_from(tmp_path, two_walls().text())
    (tmp_path / "out").mkdir()
    path = tmp_path / "out" / "annotated.ifc"
    path.write_bytes(b"old")

    def full(self, *args, **options):
        self.touch()
        raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(Path, "open", full)
        with pytest.raises(InputError, match="No space left"):
            save_annotated(opened, {}, path)
    assert [each.read_bytes() for each in path.parent.iterdir()] == [b"old"]


@pytest.mark.parametrize("name", ["en-simple-bonsai.ifc", "us-aalseth-feet-revit2019.ifc"])
def test_a_real_model_gains_no_schema_errors(shared, tmp_path, name):
    opened = open_model(shared / "models" / name)
    save_annotated(opened, sets_for(opened.file), tmp_path / "a.ifc")
    again = open_model(tmp_path / "a.ifc")
    assert len(schema_errors(again.file)) == len(schema_errors(opened.file))
    save_annotated(again, sets_for(again.file), tmp_path / "b.ifc")
    assert (tmp_path / "a.ifc").read_bytes() == (tmp_path / "b.ifc").read_bytes()
