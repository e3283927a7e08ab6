import pytest
from pytest import approx

from ifccheck.core.model import Layer
from samples.builder import Builder
from tests.support.ifc import (
    SCHEMAS,
    SQUARE,
    body,
    direction,
    entity,
    make_mapped,
    named,
    point,
    read,
    relate,
)

LAYERS = [("Putz", 0.06), ("KS", 0.24)]


def wall_of(material, *args, **settings):
    builder = Builder(*args, **settings)
    builder.wall((0, 0), (4, 0), 0, 2.5, 0.3, material, name="W")
    return builder.file, entity(builder.file, "W")


def usage(product):
    return product.HasAssociations[0].RelatingMaterial


def layers(file):
    return [(layer.material, layer.thickness) for layer in named(read(file), "W").layers]


@pytest.mark.parametrize(("sense", "expected"), [("POSITIVE", (-1, 0, 0)), ("NEGATIVE", (1, 0, 0))])
def test_a_walls_layers_run_to_the_left_of_its_axis_or_against_it(sense, expected):
    file, wall = wall_of(LAYERS, rotation=90)
    usage(wall).DirectionSense = sense
    assert named(read(file), "W").layer_direction == approx(expected)


def test_a_placement_that_is_upside_down_turns_the_layers_round():
    file, wall = wall_of(LAYERS)
    wall.ObjectPlacement.RelativePlacement.Axis = direction(file, 0, 0, -1)
    assert named(read(file), "W").layer_direction == approx((0, -1, 0))


@pytest.mark.parametrize(("mirrored", "expected"), [(False, (0, 1, 0)), (True, (0, -1, 0))])
def test_a_mirrored_copy_mirrors_the_layers(mirrored, expected):
    file, wall = wall_of(LAYERS)
    usage(wall).OffsetFromReferenceLine = 0.0
    body(wall).Items[0].Position.Location = point(file, 0, 0.15, 0)
    make_mapped(file, body(wall), mirrored)
    assert named(read(file), "W").layer_direction == approx(expected)


@pytest.mark.parametrize(
    ("axis", "expected"), [([(4, 0), (0, 0)], approx((0, -1, 0))), ([(0, 0), (2, 1), (4, 0)], None)]
)
def test_the_layers_follow_the_axis_and_a_bent_axis_gives_no_direction(axis, expected):
    file, wall = wall_of(LAYERS)
    wall.Representation.Representations[0].Items[0].Points = [point(file, *each) for each in axis]
    assert named(read(file), "W").layer_direction == expected


def test_a_slabs_layers_follow_the_plane_of_its_profile():
    builder = Builder()
    builder.slab(SQUARE, 0, 0.3, LAYERS, name="floor")
    builder.roof(SQUARE, (3, 0.75, 0), 0.3, LAYERS, name="roof")
    model = read(builder.file)
    assert named(model, "floor").layer_direction == approx((0, 0, -1))
    assert named(model, "roof").layer_direction == approx((0.6, 0, -0.8))


def test_the_types_layers_count_where_the_wall_has_no_material():
    file, wall = wall_of(None, unit="mm")
    core = file.createIfcMaterialLayer(file.createIfcMaterial("KS"), 240.0, None, "Core", None, "LoadBearing")
    gap = file.createIfcMaterialLayer(None, 60.0, True)
    kind = file.createIfcWallType("1" * 22)
    relate(file, "IfcRelDefinesByType", [wall], kind)
    relate(file, "IfcRelAssociatesMaterial", [kind], file.createIfcMaterialLayerSet([core, gap]))
    element = named(read(file), "W")
    assert element.layers == (Layer("KS", approx(0.24), "Core LoadBearing"), Layer("Air", approx(0.06)))
    assert element.layer_direction is None
    relate(file, "IfcRelAssociatesMaterial", [wall], file.createIfcMaterial("Beton"))
    assert layers(file) == [("Beton", None)]


def test_lists_and_profile_sets_give_names_without_thickness():
    file, wall = wall_of(None)
    brick, steel = file.createIfcMaterial("Ziegel"), file.createIfcMaterial("S235")
    link = relate(file, "IfcRelAssociatesMaterial", [wall], file.createIfcMaterialList([brick, steel]))
    assert layers(file) == [("Ziegel", None), ("S235", None)]
    profiles = file.createIfcMaterialProfileSet(
        MaterialProfiles=[file.createIfcMaterialProfile(Material=steel)]
    )
    link.RelatingMaterial = file.createIfcMaterialProfileSetUsage(profiles)
    assert layers(file) == [("S235", None)]


@pytest.mark.parametrize(
    ("fractions", "widths", "expected"),
    [
        ((None, None, None), (), (None, None, None)),
        ((0.1, 0.8, 0.1), (), (0.03, 0.24, 0.03)),
        ((0.1, 0.5, 0.1), (), (None, None, None)),
        ((0.1, 0.8, 0.1), (("Kern", 265.0), ("Putz", 20.0), ("Putz", 15.0)), (0.02, 0.265, 0.015)),
    ],
)
def test_constituents_get_a_thickness_from_widths_or_whole_fractions(fractions, widths, expected):
    file, wall = wall_of(None, unit="mm")
    names = ("Putz", "Kern", "Putz")
    constituents = [
        file.createIfcMaterialConstituent(name, None, file.createIfcMaterial(name), fraction)
        for name, fraction in zip(names, fractions, strict=True)
    ]
    relate(
        file,
        "IfcRelAssociatesMaterial",
        [wall],
        file.createIfcMaterialConstituentSet(None, None, constituents),
    )
    if widths:
        quantities = [
            file.createIfcPhysicalComplexQuantity(
                name, None, [file.createIfcQuantityLength("Width", None, None, width)], "Layer"
            )
            for name, width in widths
        ]
        relate(
            file,
            "IfcRelDefinesByProperties",
            [wall],
            file.createIfcElementQuantity("1" * 22, Quantities=quantities),
        )
    assert layers(file) == [(name, approx(t)) for name, t in zip(names, expected, strict=True)]


@pytest.mark.parametrize(("density", "expected"), [(1.8, 1800), (0.0, None), (1800.0, None)])
@pytest.mark.parametrize("schema", SCHEMAS)
def test_density_and_strength_are_read_in_the_projects_units_where_plausible(schema, density, expected):
    file, _ = wall_of("KS", schema)
    gram = file.createIfcDerivedUnitElement(file.createIfcSIUnit(UnitType="MASSUNIT", Name="GRAM"), 1)
    centimetre = file.createIfcSIUnit(UnitType="LENGTHUNIT", Prefix="CENTI", Name="METRE")
    per_cm3 = file.createIfcDerivedUnit(
        [gram, file.createIfcDerivedUnitElement(centimetre, -3)], "MASSDENSITYUNIT"
    )
    (units,) = file.by_type("IfcUnitAssignment")
    units.Units += (per_cm3, file.createIfcSIUnit(UnitType="PRESSUREUNIT", Prefix="KILO", Name="PASCAL"))
    (material,) = file.by_type("IfcMaterial")
    if schema == "IFC2X3":
        file.createIfcGeneralMaterialProperties(material, MassDensity=density)
        file.createIfcMechanicalConcreteMaterialProperties(material, CompressiveStrength=25e3)
    else:
        values = {
            "MassDensity": file.createIfcMassDensityMeasure(density),
            "CompressiveStrength": file.createIfcPressureMeasure(25e3),
        }
        members = [file.createIfcPropertySingleValue(name, None, value) for name, value in values.items()]
        file.createIfcMaterialProperties("Any", None, members, material)
    (layer,) = named(read(file), "W").layers
    assert (layer.density, layer.strength) == (approx(expected), approx(25))
