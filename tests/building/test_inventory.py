"""Every solid is structure, weight, allowance, or left out with a reason."""

import math

import ifcopenshell.util.element
import pytest
from pytest import approx

import ifccheck
from ifccheck import pipeline
from ifccheck.core.errors import InputError
from ifccheck.ifc.source import Opened
from ifccheck.run.families import load_project
from samples.builder import Builder
from tests.support.houses import (
    CONCRETE,
    KS,
    causes,
    ground_floor,
    house,
    lid,
    rectangle,
    ring,
    run,
    with_loads,
)
from tests.support.ifc import body, entity, make_mapped, named, read

PROXY = "IfcBuildingElementProxy"
LID = rectangle(-0.12, -0.12, 6.12, 4.12)
CROSS = rectangle(2.9, 0.12, 3.1, 3.88)


def carried(walls, tag="0"):
    return sum(wall.loads.foot.g for name, wall in walls.items() if name in [tag + side for side in "SENW"])


def statuses(walls):
    return {wall.status for wall in walls.values()}


def reason(results, built):
    (found,) = (each.reason for each in results.left_out if built.guid in each.guids)
    return found


@pytest.fixture(scope="module")
def plain():
    return {storeys: carried(run(house(storeys)[0])[1]) for storeys in (1, 2)}


def with_cross_walls(cls="IfcWall", material=KS, name="upper"):
    model, _ = house(2)
    model.prism("IfcWall", CROSS, 0, 2.5, KS, name="lower")
    model.prism(cls, CROSS, 2.7, 2.5, material, name=name)
    return model


@pytest.mark.parametrize(
    "cls", [PROXY, "IfcPlate", "IfcMember", "IfcCovering", "IfcChimney", "IfcBuildingElementPart", "IfcSlab"]
)
def test_a_wall_of_another_class_is_checked_and_loads_the_one_below(cls):
    clean, spoilt = (run(with_cross_walls(each))[1] for each in ("IfcWall", cls))
    assert spoilt["upper"].status == "pass"
    assert spoilt["lower"].loads.foot.g == approx(clean["lower"].loads.foot.g)


@pytest.mark.parametrize(("ratio", "status"), [(0.87, "pass"), (0.93, "conditional")])
def test_a_wall_near_its_limit_passes_under_a_proxy_only_once_that_is_confirmed(ratio, status):
    model = with_cross_walls(PROXY)
    keys = {"select": "Name=lower", "f_k": "2 N/mm²"}
    usual = run(model, walls=[keys])[1]["lower"].utilization
    keys["f_k"] = f"{2 * usual / ratio:.4f} N/mm²"
    lower = run(model, walls=[keys])[1]["lower"]
    assert (lower.status, lower.utilization) == (status, approx(ratio, abs=0.02))
    assert (
        run(model, walls=[keys], elements=[{"select": "Name=upper", "kind": "wall"}])[1]["lower"].status
        == "pass"
    )


def test_a_proxy_that_is_taken_for_a_wall_is_reported_and_annotated(tmp_path):
    model = with_cross_walls(PROXY)
    results = ifccheck.check(model.write(tmp_path / "a.ifc"))
    assert "Taken for walls by their form, place and material: 1 (upper)" in results.warnings[0]
    ifccheck.write_annotated(tmp_path / "a.ifc", results, tmp_path / "b.ifc")
    for _ in range(2):
        ifccheck.write_property_sets(model.file, results)
    for file in (model.file, ifcopenshell.open(tmp_path / "b.ifc")):
        assert (
            ifcopenshell.util.element.get_pset(entity(file, "upper"), "IfcCheck_Result")["Verdict"] == "pass"
        )
        assert len(entity(file, "upper").IsDefinedBy) == len(entity(file, "lower").IsDefinedBy)


@pytest.mark.parametrize("cls", [PROXY, "IfcPlate", "IfcMember", "IfcCovering", "IfcFooting", "IfcWall"])
def test_a_slab_of_another_class_gets_its_imposed_load_and_loads_its_walls(cls, plain):
    model, _ = house(1)
    model.storey("OG", 2.7)
    ring(model, z=2.7, tag="1")
    model.prism(cls, LID, 5.2, 0.2, CONCRETE, name="lid")
    _, walls = run(model)
    assert carried(walls) == approx(plain[2])
    assert sum(walls[f"1{side}"].loads.top.q for side in "SENW") == approx(2 * 6.24 * 4.24, rel=1e-3)


@pytest.mark.parametrize(
    ("outline", "z", "material", "is_slab"),
    [
        (rectangle(6.12, 0, 7.6, 4), 2.5, CONCRETE, True),  # a balcony
        (rectangle(6.12, 0, 7.7, 4), 2.5, None, False),  # a sunshade
        (rectangle(6.12, 0, 7.5, 1), 1.2, None, False),  # a shelf
        (rectangle(6.12, 0, 9, 4), -0.2, CONCRETE, False),  # paving
        (rectangle(0.12, 0.12, 5.88, 3.88), 2.0, None, False),  # a suspended ceiling
        (rectangle(0, 0, 6, 4), 2.7, CONCRETE, False),  # on the real slab
    ],
)
def test_only_a_plate_that_spans_is_taken_for_a_slab(outline, z, material, is_slab):
    model, _ = house(1)
    plate = model.prism(PROXY, outline, z, 0.2, material)
    assert any(plate.guid in slab.guids for slab in run(model)[0].slabs) == is_slab


def test_a_building_of_nothing_but_proxies_is_checked():
    model = ground_floor()
    for y in (0, 4):
        model.prism(PROXY, rectangle(0, y - 0.12, 6, y + 0.12), 0, 2.5, KS, name=f"at {y}")
    for x in range(5):
        model.prism(PROXY, rectangle(1.2 * x, -0.12, 1.2 * (x + 1), 4.12), 2.5, 0.2, CONCRETE)
    assert run(model)[1]["at 0"].loads.top.g == approx(6 * 6 * 4.24 / 2, rel=0.01)


def test_proxies_are_taken_for_the_beam_and_the_column_that_they_are():
    found = []
    for beam, column in (("IfcBeam", "IfcColumn"), (PROXY, PROXY)):
        model, _ = house(1, width=9.0)
        model.prism(beam, rectangle(2.9, -0.12, 3.1, 4.12), 2.1, 0.4, CONCRETE)
        model.prism(column, rectangle(5.85, 1.85, 6.15, 2.15), 0, 2.5, CONCRETE)
        found.append({name: wall.loads.top.g for name, wall in run(model)[1].items()})
    assert found[1] == approx(found[0])


def test_a_cupboard_up_to_the_ceiling_relieves_no_wall(plain):
    model, _ = house(1)
    model.prism(PROXY, rectangle(2.8, 0.5, 3.2, 3.5), 0, 2.5, "Holz", name="Objekt")
    _, walls = run(model)
    assert (len(walls), carried(walls)) == (4, approx(plain[1]))


@pytest.mark.parametrize(
    ("cls", "options"),
    [
        ("IfcCovering", {}),
        ("IfcGeographicElement", {}),
        ("IfcGeographicElement", {"predefined_type": "TERRAIN"}),
    ],
)
def test_soil_on_the_roof_weighs_on_top_of_the_finishes(cls, options, plain):
    model, _ = house(1)
    soil = model.prism(cls, LID, 2.7, 0.6, "Substrat", **options)
    results, walls = run(model)
    assert carried(walls) - plain[1] == approx(20 * 0.6 * 6.24 * 4.24, rel=1e-3)
    assert not any(soil.guid in each.guids for each in results.left_out)


@pytest.mark.parametrize(
    ("cls", "outline", "height", "material", "load"),
    [
        ("IfcCovering", rectangle(0, 0, 6, 4), 0.25, "Zementestrich", 24 * 0.25 * 24),
        ("IfcPlate", rectangle(1, 1, 5, 3), 0.03, "Stahl S235", 78.5 * 0.03 * 8),
        ("IfcSlab", rectangle(2, 1, 3, 2), 2.0, CONCRETE, 50),
        ("IfcFooting", rectangle(2, 1, 4, 3), 1.0, CONCRETE, 100),
    ],
)
def test_what_is_too_heavy_for_a_finish_adds_to_the_stated_ones(cls, outline, height, material, load, plain):
    model, _ = house(1)
    model.prism(cls, outline, 2.7, height, material)
    assert carried(run(model)[1]) - plain[1] == approx(load, rel=0.03)


def test_a_parapet_round_a_corner_loads_both_walls():
    model, _ = house(1)
    before = run(model)[1]
    model.prism(PROXY, [(0, -0.1), (6.1, -0.1), (6.1, 4), (5.9, 4), (5.9, 0.1), (0, 0.1)], 2.7, 1, CONCRETE)
    after = run(model)[1]
    assert [after[n].loads.top.g - before[n].loads.top.g for n in ("0S", "0E")] == approx([30, 20], abs=2.5)


def test_a_planter_loads_the_wall_beside_it_most(plain):
    model, _ = house(1)
    model.prism(PROXY, rectangle(0.2, 1, 1.2, 3), 2.7, 1.0, CONCRETE)
    _, walls = run(model)
    assert carried(walls) - plain[1] == approx(50, rel=0.03)
    assert walls["0W"].loads.top.g - walls["0E"].loads.top.g > 30


@pytest.mark.parametrize(("thickness", "more"), [(0.05, 0.0), (0.1, 2.4 - 1.5)])
def test_screed_as_a_covering_counts_as_far_as_it_exceeds_the_assumed_finishes(thickness, more):
    model, _ = house(2)
    before = carried({wall.name: wall for wall in ifccheck.check(model.file).walls})
    model.prism("IfcCovering", LID, 2.7, thickness, "Zementestrich", predefined_type="FLOORING")
    after = carried({wall.name: wall for wall in ifccheck.check(model.file).walls})
    assert after - before == approx(more * 6.24 * 4.24, abs=0.05)


@pytest.mark.parametrize(("feet", "load"), [((2.7,), 0.25 * 2.5 * 20), ((0.0, 2.7), 0.0)])
def test_a_chimney_loads_the_slab_only_if_it_starts_there(feet, load, plain):
    model, _ = house(1)
    for z in feet:
        built = model.prism("IfcChimney", rectangle(2, 2, 2.5, 2.5), z, 2.5, KS)
    results, walls = run(model)
    assert carried(walls) - plain[1] == approx(load, abs=0.01)
    assert load or "on the ground" in reason(results, built)


@pytest.mark.parametrize("cls", ["IfcWall", "IfcCovering"])
def test_a_layer_of_its_own_loads_the_wall_that_it_clings_to(cls):
    model, _ = house(1)
    before = run(model)[1]
    model.prism(cls, rectangle(0, -0.32, 6, -0.12), 0, 2.5, "Mineralwolle")
    model.prism(cls, rectangle(0, -0.34, 6, -0.32), 0, 2.5, "Kalkzementputz")
    after = run(
        model, materials={"Mineralwolle": {"unit_weight": "1.5 kN/m³"}, "*putz": {"unit_weight": "20 kN/m³"}}
    )[1]
    assert after["0S"].loads.foot.g - before["0S"].loads.foot.g == approx(15 * (0.2 * 1.5 + 0.02 * 20))
    assert after["0N"].loads.foot.g == before["0N"].loads.foot.g


def test_a_lining_that_stands_off_the_wall_is_not_hung_on_it(plain):
    model, _ = house(1)
    model.prism("IfcWall", rectangle(0.5, 0.3, 5.5, 0.35), 0, 2.4, "Gipskarton")
    assert carried(run(model)[1]) == approx(plain[1])


def test_a_concrete_panel_of_a_curtain_wall_weighs_and_a_pane_does_not(plain):
    for material, load in (("Beton C30/37", 25 * 0.06 * 4 * 2), ("Glas", 0)):
        model, _ = house(1)
        facade = model.whole("IfcCurtainWall")
        model.prism("IfcPlate", rectangle(1, -0.18, 5, -0.12), 0.3, 2.0, material, part_of=facade)
        assert carried(run(model)[1]) - plain[1] == approx(load, abs=0.01)


def with_unknown(side=2.0, height=1.0, **options):
    model, _ = house(2)
    return model, model.prism(PROXY, rectangle(2, 1, 2 + side, 1 + side), 2.7, height, **options)


def test_under_a_large_solid_of_unknown_material_walls_are_conditional_and_those_beside_it_pass():
    model, thing = with_unknown(name="Objekt 7")
    results, walls = run(model)
    for side in "SENW":
        assert (walls[f"0{side}"].status, causes(walls[f"0{side}"])) == ("conditional", ["unknown_element"])
        assert walls[f"1{side}"].status == "pass"
    assert thing.guid in walls["0S"].message
    assert "[[elements]]" in reason(results, thing)
    assert any("Objekt 7" in warning for warning in results.warnings)


@pytest.mark.parametrize(("height", "status"), [(0.95, "pass"), (1.05, "conditional")])
def test_a_block_matters_from_one_cubic_metre(height, status):
    assert run(with_unknown(1.0, height)[0])[1]["0S"].status == status


def test_the_doubt_goes_down_to_the_lowest_storey():
    model, _ = house(3)
    model.prism(PROXY, rectangle(2, 1, 3.2, 2.2), 8.1, 2.0)
    walls = run(model)[1]
    assert {walls[f"{level}S"].status for level in range(3)} == {"conditional"}


def test_small_blocks_that_make_a_heap_count_together():
    model, _ = house(1)
    for x in range(8):
        for y in range(4):
            model.prism(PROXY, rectangle(1 + x / 2, 1 + y / 2, 1.5 + x / 2, 1.5 + y / 2), 2.7, 0.5)
    assert statuses(run(model)[1]) == {"conditional"}


@pytest.mark.parametrize(
    ("keys", "load"),
    [
        ({"ignore": True}, 0),
        ({"weight": "30 kN"}, 30),
        ({"material": CONCRETE}, 100),
        ({"kind": "weight"}, 100),
    ],
)
def test_the_project_settles_what_an_element_is(keys, load, plain):
    model, thing = with_unknown()
    results, walls = run(model, elements=[{"select": thing.guid, **keys}])
    assert (statuses(walls), carried(walls) - plain[2]) == ({"pass"}, approx(load, rel=0.03, abs=0.01))
    assert results.warnings == ()


def test_the_project_makes_a_wall_of_a_proxy_and_ignores_a_wall():
    model = with_cross_walls(PROXY, "Glas")
    assert "upper" not in run(model)[1]
    elements = [
        {"select": "Name=upper", "kind": "wall", "material": KS},
        {"select": "Name=lower", "ignore": True},
    ]
    walls = run(model, elements=elements)[1]
    assert (walls["upper"].status, walls["lower"].status) == ("pass", "non_bearing")
    assert "Ignored" in walls["lower"].message


def test_furniture_is_meshed_only_when_the_project_gives_it_a_weight(plain):
    model, _ = house(1)
    tank = model.prism("IfcTank", rectangle(2, 1, 3, 2), 2.7, 2.0)
    delivery = pipeline.read([Opened.of(model.file)])
    heavy = {"elements": [{"select": "IfcTank", "weight": "20 kN"}]}
    for more, load in (({}, 0), (heavy, 20), ({}, 0)):
        results = pipeline.check(delivery, load_project(with_loads(**more)))
        assert carried({wall.name: wall for wall in results.walls}) - plain[1] == approx(load, abs=0.01)
    assert [element.mesh for element in delivery.model.elements if element.guid == tank.guid] == [None]


@pytest.mark.parametrize(
    ("keys", "words"),
    [({"ignore": True, "kind": "wall"}, "has no use"), ({"kind": "wall", "weight": "3 kN"}, "weight is for")],
)
def test_keys_that_contradict_each_other_are_refused(keys, words):
    with pytest.raises(InputError, match=words):
        load_project({"elements": [{"select": "IfcWall", **keys}]})


def test_what_the_allowances_cover_changes_no_verdict_and_is_listed(plain):
    model, _ = house(2)
    box = rectangle(1, 1, 3, 3)
    expected = {
        model.prism("IfcFurniture", box, 2.7, 2): "Furniture",
        model.prism(PROXY, box, 2.7, 2, name="Kleiderschrank:2000"): "Furniture",
        model.prism(PROXY, box, 2.7, 1, name="M_Bed-Standard"): "Furniture",
        model.prism("IfcDuctSegment", box, 2.7, 2): "Services",
        model.prism("IfcWindow", box, 2.7, 2): "Windows",
        model.prism("IfcRailing", box, 2.7, 1): "Railings",
        model.prism(PROXY, rectangle(4, 1, 5, 3), 2.7, 0.9, "Holz"): "No heavier",
        model.prism("IfcCovering", LID, 2.2, 0.05, predefined_type="CEILING"): "light layer",
        model.prism(PROXY, rectangle(10, 0, 14, 4), 0, 3, CONCRETE): "on the ground",
        model.prism(PROXY, box, 0, 1.5): "on the ground",
    }
    results, walls = run(model)
    assert (statuses(walls), carried(walls), results.warnings) == ({"pass"}, approx(plain[2]), ())
    for built, words in expected.items():
        assert words in reason(results, built)


@pytest.mark.parametrize(
    ("name", "material"), [("Tisch", CONCRETE), ("Kitchen wall", None), ("Kiesbett", None)]
)
def test_a_name_does_not_make_furniture_of_what_may_be_heavy(name, material, plain):
    walls = run(with_unknown(name=name, material=material)[0])[1]
    assert carried(walls) > plain[2] + 90 if material else walls["0S"].status == "conditional"


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
@pytest.mark.parametrize(("radius", "kind"), [(1.9, "furniture"), (2.1, "other")])
def test_an_intricate_library_object_is_furniture_unless_it_is_large(schema, radius, kind):
    model = Builder(schema, "mm", tessellated=True)
    turns = [math.tau * n / 520 for n in range(520)]
    model.prism(PROXY, [(radius * math.cos(t), radius * math.sin(t)) for t in turns], 0, 1, name="X")
    make_mapped(model.file, body(entity(model.file, "X")))
    assert named(read(model.file), "X").kind == kind


def test_a_proxy_that_cannot_be_meshed_puts_a_doubt_on_its_storey_and_those_below():
    model, _ = house(1)
    model.prism(PROXY, rectangle(2, 1, 4, 3), 0, 0.0)
    model.storey("OG", 2.7)
    ring(model, z=2.7, tag="1")
    lid(model, z=5.2)
    walls = run(model)[1]
    assert (walls["0S"].status, walls["1S"].status) == ("conditional", "pass")


@pytest.mark.parametrize("child", ["IfcWall", "IfcBuildingElementPart", "IfcBeam"])
def test_a_wall_with_a_body_stays_a_wall_when_it_has_a_child(child):
    model, built = house(1)
    before = run(model)[1]["0S"]
    model.prism(child, rectangle(1, -0.16, 3, -0.12), 0, 0.3, "XPS", part_of=built["0S"], name="plinth")
    after = run(model)[1]["0S"]
    assert (after.status, after.utilization) == ("pass", approx(before.utilization, rel=0.01))
