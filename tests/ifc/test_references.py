import re

import ifcopenshell
import pytest
from pytest import approx

from ifccheck.ifc import references
from ifccheck.ifc.annotate import save_annotated
from ifccheck.ifc.reader import read_model
from ifccheck.ifc.source import open_model
from tests.support.ifc import (
    SCHEMAS,
    body,
    bounds,
    direction,
    entity,
    named,
    opened_from,
    point,
    read,
    two_walls,
    volume,
)


def held(value):
    if isinstance(value, tuple):
        return [number for each in value for number in held(each)]
    return [value.id()] if isinstance(value, ifcopenshell.entity_instance) and value.id() else []


@pytest.mark.parametrize("schema", SCHEMAS)
@pytest.mark.parametrize("chunk", [7, 1 << 20])
def test_the_text_gives_the_references_that_the_library_finds(monkeypatch, schema, chunk):
    monkeypatch.setattr(references, "_CHUNK", chunk)
    builder = two_walls(schema, name="it's #1=IFCWALL(#2,;'#3);")
    found = references.read_references(builder.text().encode(), builder.file.schema_identifier)
    rows = zip(found.numbers[found.holders], found.attributes, found.numbers[found.targets], strict=True)
    expected = [(e.id(), i, number) for e in builder.file for i in range(len(e)) for number in held(e[i])]
    assert sorted(rows) == sorted(expected)
    assert (found.count("IfcWall"), found.count("IfcElement"), found.misdirected()) == (2, 4, [])


def test_no_reference_under_a_wall_can_lead_to_the_wrong_class_unseen(tmp_path):
    file = two_walls().file
    wall, person = entity(file, "A"), file.by_type("IfcPerson")[0].id()
    arc = file.createIfcCircle(file.createIfcAxis2Placement2D(point(file, 0, 0)), 0.5)
    ends = [[file.createIfcParameterValue(angle)] for angle in (0.0, 3.14159265)]
    parts = [file.createIfcTrimmedCurve(arc, *ends, True, "PARAMETER")]
    parts.append(file.createIfcPolyline([point(file, -0.5, 0), point(file, 0.5, 0)]))
    rim = file.createIfcCompositeCurve(
        [file.createIfcCompositeCurveSegment("CONTINUOUS", True, p) for p in parts]
    )
    opening = wall.HasOpenings[0].RelatedOpeningElement
    body(opening).Items[0].SweptArea = file.createIfcArbitraryClosedProfileDef("AREA", None, rim)
    assert not named(read(file), "A").defects
    text = file.to_string()
    roots = (*wall.HasOpenings, *wall.HasAssociations, *wall.IsDefinedBy)
    unread = {each.id() for each in file.traverse(wall.OwnerHistory)}
    spoilt = 0
    for holder in {each.id() for root in roots for each in file.traverse(root)} - unread - {0}:
        line = re.search(rf"^#{holder}=.*", text, re.MULTILINE)
        for reference in re.finditer(r"(?<=.)#(\d+)", line[0]):
            if int(reference[1]) not in unread:
                start, end = (line.start() + at for at in reference.span(1))
                model = read_model(opened_from(tmp_path, f"{text[:start]}{person}{text[end:]}"))
                assert f"#{holder} refers to #{person}, which is of the wrong class" in str(model.warnings[0])
                assert named(model, "A").defects, line[0]
                spoilt += 1
    assert spoilt > 40


def test_a_wrong_reference_survives_in_the_annotated_copy(tmp_path):
    text = re.sub(r"(IFCOPENINGELEMENT\([^#]*#\d+[^#]*)#\d+", r"\1#1", two_walls().text())
    save_annotated(opened_from(tmp_path, text), {}, tmp_path / "copy.ifc")
    assert (tmp_path / "copy.ifc").read_text() == text
    assert named(read_model(open_model(tmp_path / "copy.ifc")), "A").defects


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("FILE_SCHEMA(", "FILE_SCHEMA /* a, b */ ("),
        ("(('IFC4'))", "((/* x */'IFC4'))"),
        ("HEADER;", "HEADER;/* it's FILE_SCHEMA(('IFC2X3'));\nENDSEC; */"),
        ("ISO-10303-21;\nH", "/* ISO-10303-21; */ISO-10303-21;\nH"),
        ("DATA;", "/* f();\nx */DATA;"),
        ("'B'", "/* it's #1 */'B'"),
        ("'Ziegel'", "'Zie\r\ngel'"),
        ("00DF", "00\nDF"),
        ("'Decke',$", "'Decke','a);\n#1=b(''\n'"),
    ],
)
def test_comments_and_line_breaks_in_strings_change_nothing(tmp_path, old, new):
    text = two_walls(name="Außen").text()
    assert old in text
    opened = opened_from(tmp_path, text.replace(old, new))
    save_annotated(opened, {}, tmp_path / "copy.ifc")
    for model in (read_model(opened), read_model(open_model(tmp_path / "copy.ifc"))):
        assert (model.schema, model.warnings, named(model, "Außen").defects) == ("IFC4", (), ())
        assert named(model, "B").layers[0].material == "Ziegel"


def with_second_body(file, items, kind, first=True):
    shape = entity(file, "B").Representation
    other = file.createIfcShapeRepresentation(body(entity(file, "B")).ContextOfItems, "Body", kind, items)
    shape.Representations = (other, *shape.Representations) if first else (*shape.Representations, other)
    return named(read(file), "B")


def test_a_drawing_that_is_called_body_is_passed_over():
    file = two_walls().file
    wall = with_second_body(file, [file.createIfcPolyline([point(file, 0, 0), point(file, 4, 0)])], "Curve2D")
    assert (volume(wall.mesh), wall.defects) == (approx(3), ())


@pytest.mark.parametrize("first", [True, False])
@pytest.mark.parametrize(("z", "top"), [(0.0, 2.5), (2.5, 5.0)])
def test_two_bodies_count_once_if_they_coincide_and_add_up_if_not(first, z, top):
    file = two_walls().file
    place = file.createIfcAxis2Placement3D(point(file, 0, 0, z))
    profile = body(entity(file, "B")).Items[0].SweptArea
    solid = file.createIfcExtrudedAreaSolid(profile, place, direction(file, 0, 0, 1), 2.5)
    wall = with_second_body(file, [solid], "SweptSolid", first)
    assert (volume(wall.mesh), bounds(wall.mesh)[5], wall.defects) == (approx(1.2 * top), approx(top), ())
