import ifcopenshell.geom
import pytest
from pytest import approx

from ifccheck.ifc.colour import save_coloured
from ifccheck.ifc.source import Opened, open_model
from tests.support.ifc import SCHEMAS, SQUARE, body, entity, make_mapped, schema_errors, two_walls

RED, BLUE = (1.0, 0.0, 0.0), (0.0, 0.25, 1.0)


def coloured(file, folder, **colours):
    before = file.to_string()
    by_number = {entity(file, name).id(): colour for name, colour in colours.items()}
    save_coloured(Opened.of(file), by_number, folder / "coloured.ifc")
    assert file.to_string() == before
    copy = open_model(folder / "coloured.ifc").file
    assert schema_errors(copy) == []
    return copy


def shown(file, name):
    """The colour as a viewer gets it."""
    shape = ifcopenshell.geom.create_shape(
        ifcopenshell.geom.settings(), entity(file, name), body(entity(file, name))
    )
    (material,) = shape.geometry.materials
    return approx((material.diffuse.r(), material.diffuse.g(), material.diffuse.b()))


@pytest.mark.parametrize("schema", SCHEMAS)
def test_walls_take_their_colour_in_place_of_an_earlier_one(tmp_path, schema):
    first = coloured(two_walls(schema).file, tmp_path, A=RED, B=RED)
    second = coloured(first, tmp_path, B=BLUE)
    assert (shown(second, "A"), shown(second, "B")) == (RED, BLUE)
    assert shown(second, "Decke") not in (RED, BLUE)
    assert len(second.by_type("IfcStyledItem")) == 2


@pytest.mark.parametrize("shared_part", ["map", "item", "shape"])
@pytest.mark.parametrize("schema", SCHEMAS)
def test_shared_geometry_is_copied_before_it_is_coloured(tmp_path, schema, shared_part):
    file = two_walls(schema).file
    first, *others = (entity(file, name) for name in ("A", "B", "Decke"))
    source = make_mapped(file, body(first)) if shared_part == "map" else None
    for other in others:
        if source:
            make_mapped(file, body(other), source=source)
        elif shared_part == "item":
            body(other).Items = body(first).Items
        else:
            unused, other.Representation = other.Representation, first.Representation
            for each in (*unused.Representations, unused):
                file.remove(each)
    copy = coloured(file, tmp_path, A=RED, B=BLUE)
    assert (shown(copy, "A"), shown(copy, "B")) == (RED, BLUE)
    assert shown(copy, "Decke") not in (RED, BLUE)


def test_the_parts_of_a_wall_take_its_colour(tmp_path):
    builder = two_walls()
    builder.prism(
        "IfcBuildingElementPart", SQUARE, 0, 1, name="part", part_of=builder.whole("IfcWall", name="W")
    )
    assert shown(coloured(builder.file, tmp_path, W=RED), "part") == RED
