import pytest
from pytest import approx

from ifccheck.ifc.reader import read_model
from ifccheck.ifc.source import open_model
from samples.builder import Builder
from tests.support.ifc import SCHEMAS, SQUARE, entity, named, read, relate, two_walls, volume


def kinds(model):
    return {element.name: element.kind for element in model.elements}


def total(model):
    return sum(volume(element.mesh) for element in model.elements if element.mesh)


@pytest.mark.parametrize("schema", SCHEMAS)
def test_elements_come_in_the_order_of_their_global_ids_with_their_storey(schema):
    model = read(two_walls(schema).file)
    assert [e.guid for e in model.elements] == sorted(e.guid for e in model.elements)
    assert {e.storey for e in model.elements} == {"EG"}
    assert (model.name, model.schema, len(model.project_guid)) == ("Sample", schema, 22)


def test_each_class_gets_its_kind():
    builder = Builder()
    expected = {
        "IfcWallStandardCase": "wall",
        "IfcRoof": "roof",
        "IfcMember": "member",
        "IfcRamp": "stair",
        "IfcPile": "footing",
        "IfcFooting": "footing",
        "IfcFurniture": "furniture",
        "IfcCovering": "other",
        "IfcGeographicElement": "other",
    }
    for cls in expected:
        builder.prism(cls, SQUARE, 0, 1, name=cls)
    builder.prism("IfcGeographicElement", SQUARE, 0, 1, name="ground", predefined_type="TERRAIN")
    builder.prism("IfcMember", SQUARE, 0, 1, name="stringer", predefined_type="STRINGER")
    for whole in ("IfcCurtainWall", "IfcRailing"):
        builder.prism("IfcMember", SQUARE, 0, 1, name="post", part_of=builder.whole(whole))
    builder.whole("IfcStair", name="placeholder")
    builder.prism("IfcBeam", SQUARE, 0, 1, name="chord", part_of=builder.whole("IfcElementAssembly"))
    assert kinds(read(builder.file)) == expected | {
        "ground": "terrain",
        "stringer": "stair",
        "chord": "beam",
        "post": "joinery",
    }


def test_a_wall_of_parts_is_their_union():
    builder = Builder()
    builder.storey("EG", 0)
    wall = builder.whole("IfcWall", name="W")
    builder.prism("IfcBuildingElementPart", SQUARE, 0, 1, "KS", part_of=wall)
    builder.prism("IfcMember", SQUARE, 1, 2, "Holz", part_of=wall)
    builder.prism("IfcDiscreteAccessory", SQUARE, 3, 1, "Stahl", part_of=wall)
    (element,) = (each for each in read(builder.file).elements if each.kind != "fitting")
    assert (volume(element.mesh), element.defects) == (approx(48), ())
    assert [(part.layers[0].material, volume(part.mesh)) for part in element.parts] == [
        ("KS", approx(16)),
        ("Holz", approx(32)),
    ]


def test_a_part_that_cannot_be_meshed_is_a_defect_of_its_wall():
    builder = Builder()
    wall = builder.whole("IfcWall", name="W")
    for height in (1, 0):
        builder.prism("IfcBuildingElementPart", SQUARE, 0, height, part_of=wall)
    assert "cannot be meshed" in str(named(read(builder.file), "W").defects[0])


def test_a_wall_with_a_body_and_parts_counts_its_body_once():
    builder = Builder()
    wall = builder.prism("IfcWall", SQUARE, 0, 1)
    builder.prism("IfcBuildingElementPart", SQUARE, 0, 1, part_of=wall)
    model = read(builder.file)
    assert (total(model), len(model.elements[0].parts)) == (approx(16), 1)


def test_a_wall_of_walls_is_listed_without_a_mesh_and_hands_down_its_openings_and_flags():
    builder = Builder()
    builder.storey("EG", 0)
    whole = builder.wall((0, 0), (4, 0), 0, 2, 0.2, "KS", name="whole", load_bearing=True)
    builder.opening(whole, 1, 1, 0.5, 1)
    halves = [builder.wall((0, 0), (4, 0), z, 1, 0.2, name=f"at {z}", part_of=whole) for z in (0, 1)]
    model = read(builder.file)
    assert (len(model.elements), total(model)) == (3, approx(1.6))
    assert (named(model, "whole").mesh, named(model, "whole").members) == (None, tuple(h.id for h in halves))
    half = named(model, "at 1")
    assert (len(half.openings), half.load_bearing, half.storey, half.layers[0].material) == (
        1,
        True,
        "EG",
        "KS",
    )


def test_the_slabs_of_a_roof_stand_for_it_and_inherit_what_they_lack():
    builder = Builder()
    builder.storey("DG", 6)
    roof = builder.prism("IfcRoof", SQUARE, 6, 0.2, "Holz", name="roof")
    builder.slab(SQUARE, 6, 0.2, name="plane", part_of=roof, predefined_type=None)
    builder.beam((0, 0), (4, 0), 5, 0.5, 0.5, name="purlin", part_of=roof)
    entity(builder.file, "roof").ObjectType = "Satteldach"
    model = read(builder.file)
    assert (kinds(model), total(model)) == ({"plane": "slab", "purlin": "beam"}, approx(3.2 + 1))
    plane = named(model, "plane")
    assert (plane.predefined_type, plane.storey, plane.type_name) == ("ROOF", "DG", "Satteldach")
    assert plane.layers[0].material == "Holz"


def test_a_roof_of_other_things_is_one_element():
    builder = Builder()
    roof = builder.whole("IfcRoof", name="roof")
    for cls in ("IfcPlate", "IfcMember"):
        builder.prism(cls, SQUARE, 0, 1, part_of=roof)
    model = read(builder.file)
    assert (kinds(model), total(model)) == ({"roof": "roof"}, approx(32))


def test_a_stair_falls_into_flights_landings_and_its_stringers():
    builder = Builder()
    stair = builder.whole("IfcStair", name="stair")
    for cls in ("IfcStairFlight", "IfcSlab", "IfcMember", "IfcRailing"):
        builder.prism(cls, SQUARE, 0, 1, name=cls, part_of=stair)
    model = read(builder.file)
    assert kinds(model) == {
        "stair": "stair",
        "IfcStairFlight": "stair",
        "IfcSlab": "slab",
        "IfcRailing": "railing",
    }
    assert (total(model), named(model, "IfcSlab").predefined_type) == (approx(48), "LANDING")


def test_the_type_gives_its_name_and_its_predefined_type():
    file = two_walls().file
    entity(file, "Decke").PredefinedType = "NOTDEFINED"
    kind = file.createIfcSlabType("1" * 22, Name="C25/30", PredefinedType="BASESLAB")
    relate(file, "IfcRelDefinesByType", [entity(file, "Decke")], kind)
    slab = named(read(file), "Decke")
    assert (slab.type_name, slab.predefined_type) == ("C25/30", "BASESLAB")


def test_storeys_are_sorted_and_named_uniquely():
    builder = Builder(unit="mm", origin=(0, 0, 100))
    for name, elevation in (("OG", 6), ("EG", 0), ("OG", 3)):
        builder.slab(SQUARE, elevation, 0.2, name=f"at {elevation}", storey=builder.storey(name, elevation))
    model = read(builder.file)
    assert [(s.name, s.elevation) for s in model.storeys] == [("EG", 100), ("OG", 103), ("OG (2)", 106)]
    assert (named(model, "at 6").storey, model.datum) == ("OG (2)", 100)


def test_storeys_that_all_sit_at_the_origin_take_their_stated_elevation():
    builder = Builder(origin=(0, 0, 10))
    for name in ("EG", "OG"):
        builder.storey(name, 0)
    entity(builder.file, "OG").Elevation = 3.0
    assert [storey.elevation for storey in read(builder.file).storeys] == [10, 13]


def test_a_model_needs_no_storeys_and_no_elements():
    builder = Builder()
    assert read(builder.file).elements == ()
    builder.slab(SQUARE, 0, 0.2)
    model = read(builder.file)
    assert (model.storeys, model.elements[0].storey, model.warnings) == ((), "", ())


def test_a_model_without_units_is_read_in_metres_with_a_warning():
    file = two_walls().file
    file.by_type("IfcProject")[0].UnitsInContext = None
    model = read(file)
    assert volume(named(model, "Decke").mesh) == approx(3.2)
    assert "metres are assumed" in str(model.warnings[0])


@pytest.mark.parametrize(
    ("name", "walls", "slabs", "parts"),
    [
        ("de-anwenderhandbuch-ac13.ifc", 38, 6, 0),
        ("en-duplex-revit2011.ifc", 57, 21, 0),
        ("en-pcert-architecture-sketchup-ifc4x3.ifc", 4, 3, 0),
        ("nl-schependomlaan-xella-bg.ifc", 37, 0, 750),
        ("ru-house-renga.ifc", 46, 13, 0),
        ("us-aalseth-feet-revit2019.ifc", 70, 3, 0),
    ],
)
def test_every_wall_and_slab_of_a_real_model_is_a_sound_solid(shared, name, walls, slabs, parts):
    model = read_model(open_model(shared / "models" / name))
    found = [e for e in model.elements if e.kind in ("wall", "slab")]
    assert [sum(e.kind == kind for e in found) for kind in ("wall", "slab")] == [walls, slabs]
    assert sum(len(e.parts) for e in found) == parts
    assert all(not e.defects and 0 < volume(e.mesh) < 200 for e in found)
