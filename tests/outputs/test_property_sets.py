import ifcopenshell
import pytest

import ifccheck
from ifccheck.outputs.property_sets import property_sets
from ifccheck.results import tree
from tests.support.cli import CONCRETE, UNKNOWN, model_in, our_sets, room, run, sets_in, walls_in
from tests.support.ifc import SCHEMAS, schema_errors

# Users' schedules and filters hold these names. None may go or change.
VERDICT = {"Verdict", "Utilization", "GoverningCheck", "Standard", "Message"}
TOTALS = {"GkTop_kN", "QkTop_kN", "GkFoot_kN", "QkFoot_kN"}
POUR = {"Pressure_kN_per_m2", "Consistency", "PourHeight_m", "RiseRate_m_per_h", "MaxRiseRate_m_per_h"}
PARTS = {"Sheet", "Beam", "Waler", "Rod", "BeamSpacing_m", "WalerSpacing_m"}


def check(name, demand, capacity, unit="kN/m"):
    ratio = demand / capacity if capacity > 0 else None
    return tree.CheckResult(
        id=name, demand=demand, capacity=capacity, unit=unit, utilization=ratio, passed=True
    )


def loads_of(*checks, status="pass"):
    found = property_sets(tree.WallResult(status=status, checks=checks))["IfcCheck_Loads"]
    return {name: value for name, value in found.items() if name not in TOTALS}


def sets_of_a(project=None, lang="en", **options):
    results = ifccheck.check(room(**options).file, project, lang=lang)
    return property_sets(next(wall for wall in results.walls if wall.name == "A"))


def test_a_masonry_wall_has_these_names():
    sets = sets_of_a()
    assert set(sets.pop("IfcCheck_Bracing")) > VERDICT | {"VEd_kN", "MEd_kNm"}
    assert {name: set(values) for name, values in sets.items()} == {
        "IfcCheck_Result": VERDICT | {"Position"},
        "IfcCheck_Loads": TOTALS | {"Gk_kN_per_m", "Qk_kN_per_m", "NEd_kN_per_m", "NRd_kN_per_m"},
    }


@pytest.mark.parametrize(
    ("material", "keys", "names"),
    [
        (CONCRETE, {}, POUR | PARTS | {"TieSpacing_m"}),
        (CONCRETE, {"one_sided": True}, POUR | PARTS | {"FrameSpacing_m", "AnchorSpacing_m"}),
        (CONCRETE, {"double_wall": True}, POUR | {"GirderSpacing_m"}),
    ],
)
def test_formwork_has_these_names(material, keys, names):
    sets = sets_of_a({"walls": [{"select": "IfcWall, Name=A", **keys}]}, material=material)
    assert set(sets["IfcCheck_Formwork"]) == VERDICT | names


def test_formwork_has_its_own_verdict_and_the_pressure_of_din_18218():
    formwork = {"consistency": "F3", "rise_rate": "2 m/h", "beam_spacing": "1 m"}
    sets = sets_of_a({"formwork": formwork}, material=CONCRETE)
    assert (sets["IfcCheck_Result"]["Verdict"], sets["IfcCheck_Formwork"]["Verdict"]) == ("pass", "fail")
    assert sets["IfcCheck_Formwork"]["Pressure_kN_per_m2"] == 14 * 2 + 18
    assert sets["IfcCheck_Formwork"]["BeamSpacing_m"] == 1


def test_texts_follow_the_language_and_keys_do_not():
    result = sets_of_a(lang="de")["IfcCheck_Result"]
    assert (result["Verdict"], result["Message"]) == ("pass", "Nachweis erbracht.")
    assert result["GoverningCheck"].startswith("masonry.")


def test_a_wall_without_a_verdict_has_loads_but_no_utilisation_or_resistance():
    sets = sets_of_a(material=UNKNOWN)
    assert set(sets["IfcCheck_Result"]) == {"Verdict", "Message"}
    assert sets["IfcCheck_Loads"]["GkTop_kN"] > 0
    assert loads_of(check("masonry.top", 1, 2), status="unverified") == {}


def test_the_first_remedy_is_a_property():
    remedies = [tree.Remedy(text=text, project="") for text in ("first", "second")]
    assert (
        property_sets(tree.WallResult(status="fail", remedies=remedies))["IfcCheck_Result"]["Remedy"]
        == "first"
    )


def test_each_force_and_its_resistance_come_from_one_check_the_worst_of_its_kind():
    assert loads_of(
        check("concrete.foot", 300, 1000),
        check("concrete.top", 200, 400),
        check("concrete.buckling", 9, 10, "kNm/m"),
        check("concrete.shear", 40, 50),
        check("masonry.basement_min_load", 99, 100),
    ) == {
        **{"NEd_kN_per_m": 200, "NRd_kN_per_m": 400},
        **{"MEd_kNm_per_m": 9, "MRd_kNm_per_m": 10},
        **{"VEd_kN_per_m": 40, "VRd_kN_per_m": 50},
    }


def test_no_resistance_is_worse_than_any_utilisation():
    assert loads_of(check("masonry.top", 9, 1), check("masonry.middle", 5, 0))["NRd_kN_per_m"] == 0


@pytest.mark.parametrize("schema", SCHEMAS)
def test_the_annotated_model_is_valid_keeps_every_entity_and_does_not_grow(tmp_path, schema):
    model = model_in(tmp_path, schema=schema, material=CONCRETE, names=["A", "Süd 'ß'", "C", "D"])
    first, second = tmp_path / "first", tmp_path / "second"
    assert run("check", model, "--out", first, "--lang", "de").code == 0
    original, annotated = ifcopenshell.open(model), ifcopenshell.open(first / "annotated.ifc")
    assert schema_errors(annotated) == schema_errors(original)
    assert all(str(annotated.by_id(entity.id())) == str(entity) for entity in original)

    sets, walls = sets_in(annotated), walls_in(first)
    assert {name: found["IfcCheck_Result"]["Utilization"] for name, found in sets.items()} == pytest.approx(
        {name: wall["utilization"] for name, wall in walls.items()}
    )
    types = {each.Name: each.NominalValue.is_a() for each in annotated.by_type("IfcPropertySingleValue")}
    assert (types["Utilization"], types["NEd_kN_per_m"]) == ("IfcRatioMeasure", "IfcReal")

    assert run("check", first / "annotated.ifc", "--out", second, "--lang", "de").code == 0
    assert (second / "annotated.ifc").read_bytes() == (first / "annotated.ifc").read_bytes()


def test_the_concrete_walls_of_digital_hub_get_pressures_and_spacings(shared, tmp_path):
    assert run("check", shared / "models" / "de-digitalhub-revit2019.ifczip", "--out", tmp_path).code in (
        0,
        1,
        3,
    )
    file = ifcopenshell.open(tmp_path / "annotated.ifc")
    concrete = [wall for wall in file.by_type("IfcWall") if "STB" in wall.Name]
    assert len(concrete) > 50
    for wall in concrete:
        formwork = our_sets(wall)["IfcCheck_Formwork"]
        # F3, or less if hydrostatic. Small pours rise faster than 2 m/h, and above 7 m/h they are liquid.
        rate, liquid = formwork["RiseRate_m_per_h"], 25 * formwork["PourHeight_m"]
        most = liquid if rate > 7 else min(liquid, max(25, 14 * rate + 18))
        assert 0 < formwork["Pressure_kN_per_m2"] <= most + 0.02  # properties have three decimals
        assert min(formwork[name] for name in ("BeamSpacing_m", "WalerSpacing_m", "TieSpacing_m")) > 0
