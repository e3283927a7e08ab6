import re

import pytest
from pytest import approx

from ifccheck.core.errors import InputError
from ifccheck.ifc import damage
from ifccheck.ifc.annotate import save_annotated
from ifccheck.ifc.reader import read_model
from ifccheck.ifc.source import open_model
from tests.support.ifc import (
    body,
    bounds,
    entity,
    make_clipped,
    make_mapped,
    named,
    opened_from,
    point,
    read,
    relate,
    two_walls,
)


def typed_model():
    file = two_walls().file
    kind = file.createIfcWallType("1" * 22, Name="Typ", PredefinedType="STANDARD")
    relate(file, "IfcRelDefinesByType", [entity(file, "A")], kind)
    density = file.createIfcPropertySingleValue("MassDensity", None, file.createIfcMassDensityMeasure(1800.0))
    file.createIfcMaterialProperties("Common", None, [density], file.by_type("IfcMaterial")[0])
    return file


def without(file, lost):
    return re.sub(rf"^#{lost.id()}=.*\n", "", file.to_string(), flags=re.MULTILINE)


def defective(model):
    return sorted(element.name for element in model.elements if element.defects)


LOST = {
    "placement": lambda wall: wall.ObjectPlacement,
    "placement's point": lambda wall: wall.ObjectPlacement.RelativePlacement.Location,
    "shape": lambda wall: wall.Representation,
    "profile": lambda wall: body(wall).Items[0].SweptArea,
    "layer set usage": lambda wall: wall.HasAssociations[0].RelatingMaterial,
    "material": lambda wall: wall.file.by_type("IfcMaterial")[0],
    "material's property": lambda wall: wall.file.by_type("IfcMaterialProperties")[0].Properties[0],
    "opening": lambda wall: wall.HasOpenings[0].RelatedOpeningElement,
    "opening's solid": lambda wall: body(wall.HasOpenings[0].RelatedOpeningElement).Items[0],
    "type": lambda wall: wall.IsTypedBy[0].RelatingType,
    "property set": lambda wall: wall.IsDefinedBy[0].RelatingPropertyDefinition,
    "property": lambda wall: wall.IsDefinedBy[0].RelatingPropertyDefinition.HasProperties[0],
}


@pytest.mark.parametrize("case", LOST)
def test_a_dangling_reference_marks_the_wall_that_depends_on_it_and_no_other(tmp_path, case):
    file = typed_model()
    lost = LOST[case](entity(file, "A"))
    model = read_model(opened_from(tmp_path, without(file, lost)))
    assert defective(model) == ["A"]
    assert f"#{lost.id()}, which is missing" in str(named(model, "A").defects[0])
    assert f"#{lost.id()}, which is missing" in str(model.warnings[0])
    assert (named(model, "A").mesh is None) == (
        case in ("placement", "placement's point", "shape", "profile")
    )


def test_no_wall_is_sound_once_a_whole_element_is_lost_from_the_file(tmp_path):
    file = two_walls().file
    model = read_model(opened_from(tmp_path, without(file, entity(file, "Decke"))))
    assert defective(model) == ["A", "B"]
    assert f"#{entity(file, 'Decke').id()} is missing" in str(named(model, "B").defects[0])


@pytest.mark.parametrize("typed", [True, False])
def test_lost_furniture_and_leftovers_in_a_storeys_list_harm_no_wall(tmp_path, typed):
    file = two_walls().file
    chair = file.createIfcFurniture("2" * 22)
    storey = file.by_type("IfcRelContainedInSpatialStructure")[0]
    storey.RelatedElements = (*storey.RelatedElements, chair)
    if typed:
        relate(file, "IfcRelDefinesByType", [chair], file.createIfcFurnitureType("1" * 22))
    model = read_model(opened_from(tmp_path, without(file, chair)))
    assert (defective(model), len(model.warnings)) == ([], 1)


def test_a_block_of_zero_bytes_is_refused_with_its_line(tmp_path):
    lines = two_walls().text().splitlines()
    lines[19] = lines[19][:10] + "\0" * 512
    with pytest.raises(InputError, match="line 20 "):
        opened_from(tmp_path, "\n".join(lines))


def test_a_lost_length_unit_marks_every_element(tmp_path):
    file = two_walls().file
    model = read_model(opened_from(tmp_path, without(file, file.by_type("IfcSIUnit")[0])))
    assert defective(model) == ["A", "B", "Decke"]


def test_a_lost_owner_history_is_reported_and_harms_no_wall(tmp_path):
    file = two_walls().file
    model = read_model(opened_from(tmp_path, without(file, file.by_type("IfcOwnerHistory")[0])))
    assert (defective(model), len(model.warnings)) == ([], 1)


def test_an_opening_whose_host_reference_dangles_marks_the_wall_that_it_is_placed_in(tmp_path):
    text = re.sub(r"(IFCRELVOIDSELEMENT\(.*,)#\d+(,#\d+\))", r"\1#9999\2", two_walls().text())
    assert defective(read_model(opened_from(tmp_path, text))) == ["A"]


@pytest.mark.parametrize(
    "spoil",
    [
        lambda line: f"{line}\n{line}",
        lambda line: line.replace("IFCMATERIALLAYERSETUSAGE", "IFCSOMETHINGELSE"),
        lambda line: line.replace(".POSITIVE.", ".SIDEWAYS."),
        lambda line: line.replace("-0.12", "-1.#IND"),
        lambda line: line.replace(",-0.12,$", ""),
    ],
    ids=["defined twice", "unknown class", "unknown choice", "not a number", "too few attributes"],
)
def test_a_malformed_entity_marks_the_wall_that_depends_on_it(tmp_path, spoil):
    text = re.sub(
        r"#\d+=IFCMATERIALLAYERSETUSAGE.*", lambda match: spoil(match[0]), two_walls().text(), count=1
    )
    assert defective(read_model(opened_from(tmp_path, text))) == ["A"]


def test_damage_survives_in_the_annotated_copy(tmp_path):
    file = typed_model()
    last = file.by_type("IfcMaterialProperties")[0]
    text = file.to_string().replace(f"(#{last.Properties[0].id()})", f"(#{last.id() + 1})")
    sets = {entity(file, "B").id(): {"IfcCheck_Result": {"Verdict": "pass"}}}
    save_annotated(opened_from(tmp_path, text), sets, tmp_path / "copy.ifc")
    assert defective(read_model(open_model(tmp_path / "copy.ifc"))) == ["A"]


def placed_in_itself(file, wall):
    wall.ObjectPlacement.PlacementRelTo = wall.ObjectPlacement


def placed_in_its_opening(file, wall):
    wall.ObjectPlacement.PlacementRelTo = wall.HasOpenings[0].RelatedOpeningElement.ObjectPlacement


def mapped_to_itself(file, wall):
    source = make_mapped(file, body(wall))
    source.MappedRepresentation.Items = body(wall).Items


def clipped_from_itself(file, wall):
    result = make_clipped(file, body(wall), (0, 0, 2), (0, 0, 1))
    result.FirstOperand = result


def profile_derived_from_itself(file, wall):
    operator = file.createIfcCartesianTransformationOperator2D(None, None, point(file, 0, 0))
    profile = file.createIfcDerivedProfileDef("AREA", Operator=operator)
    body(wall).Items[0].SweptArea = profile.ParentProfile = profile


def curve_made_of_itself(file, wall):
    curve = file.createIfcCompositeCurve(SelfIntersect=False)
    curve.Segments = [file.createIfcCompositeCurveSegment("CONTINUOUS", True, curve)]
    body(wall).Items[0].SweptArea = file.createIfcArbitraryClosedProfileDef("AREA", None, curve)


def part_of_itself(file, wall):
    relate(file, "IfcRelAggregates", wall, [wall])


def part_of_its_part(file, wall):
    part = file.createIfcBuildingElementPart("2" * 22)
    relate(file, "IfcRelAggregates", wall, [part])
    relate(file, "IfcRelAggregates", part, [wall])


def property_inside_itself(file, wall):
    nest = file.createIfcComplexProperty("Nest", None, "Use")
    nest.HasProperties = wall.IsDefinedBy[0].RelatingPropertyDefinition.HasProperties = [nest]


def doubled_forty_times(file, wall):
    for _ in range(40):
        make_mapped(file, body(wall))
        body(wall).Items = body(wall).Items * 2


@pytest.mark.parametrize(
    "spoil",
    [
        placed_in_itself,
        placed_in_its_opening,
        mapped_to_itself,
        clipped_from_itself,
        profile_derived_from_itself,
        curve_made_of_itself,
        part_of_itself,
        part_of_its_part,
        property_inside_itself,
        doubled_forty_times,
    ],
)
def test_endless_references_mark_their_wall_and_leave_the_host_unchanged(tmp_path, spoil):
    file = two_walls().file
    spoil(file, entity(file, "A"))
    before = file.to_string()
    for model in (read(file), read_model(opened_from(tmp_path, before))):
        assert defective(model) == ["A"]
        assert re.search("in a circle|too deeply", str(named(model, "A").defects[0]))
    assert file.to_string() == before


@pytest.mark.parametrize(("extra", "expected"), [(0, []), (1, ["B"])])
def test_placements_may_be_nested_up_to_the_limit(extra, expected):
    file = two_walls().file
    wall, origin = entity(file, "B"), file.createIfcAxis2Placement3D(point(file, 0, 0, 0))
    for _ in range(damage.MAX_DEPTH - 3 + extra):  # the site, the building and the wall have one each
        wall.ObjectPlacement = file.createIfcLocalPlacement(wall.ObjectPlacement, origin)
    assert defective(read(file)) == expected


@pytest.mark.parametrize("holder", ["IFCMATERIALLAYERSETUSAGE", "IFCMAPPEDITEM", "IFCBOOLEANCLIPPINGRESULT"])
def test_a_reference_to_the_wrong_class_marks_its_wall(tmp_path, holder):
    file = two_walls().file
    make_clipped(file, body(entity(file, "A")), (0, 0, 2), (0, 0, 1))
    make_mapped(file, body(entity(file, "A")))
    text = re.sub(rf"({holder}\([^#]*)#\d+", r"\1#1", file.to_string(), count=1)
    model = read_model(opened_from(tmp_path, text))
    assert defective(model) == ["A"]
    assert "wrong class" in str(named(model, "A").defects[0])


def test_a_shared_global_id_is_reported_and_harms_no_wall():
    file = two_walls().file
    text = file.to_string().replace(entity(file, "B").GlobalId, entity(file, "A").GlobalId)
    model = read(file.from_string(text))
    assert defective(model) == []
    assert "share a GlobalId: 2" in str(model.warnings[0])


def flat_wall(file, wall):
    body(wall).Items[0].SweptArea.XDim = 0.0


def no_body(file, wall):
    wall.Representation = None


def flat_opening(file, wall):
    body(wall.HasOpenings[0].RelatedOpeningElement).Items[0].Depth = 0.0


def opening_without_body(file, wall):
    wall.HasOpenings[0].RelatedOpeningElement.Representation = None


def one_of_two_solids_flat(file, wall):
    solid = body(wall).Items[0]
    flat = file.createIfcExtrudedAreaSolid(solid.SweptArea, solid.Position, solid.ExtrudedDirection, 0.0)
    body(wall).Items = [solid, flat]


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (flat_wall, "cannot be meshed"),
        (one_of_two_solids_flat, "cannot be meshed"),
        (no_body, "body"),
        (flat_opening, "opening"),
        (opening_without_body, "opening"),
    ],
)
def test_what_cannot_be_meshed_is_a_defect_and_a_warning(spoil, cause):
    file = two_walls().file
    spoil(file, entity(file, "A"))
    model = read(file)
    assert defective(model) == ["A"]
    assert cause in str(named(model, "A").defects[0])
    assert cause in str(model.warnings[0])


def test_a_wall_far_from_the_others_is_read_like_any_other():
    builder = two_walls()
    builder.wall((1e6, 0), (1e6 + 4, 0), 0, 2.5, 0.2, name="far")
    assert bounds(named(read(builder.file), "far").mesh) == approx(
        [1e6, -0.1, 0, 1e6 + 4, 0.1, 2.5], abs=1e-8
    )
