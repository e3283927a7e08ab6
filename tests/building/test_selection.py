import pytest

import ifccheck
from tests.support.houses import causes, house, run, value


def test_a_selector_or_pattern_that_matches_nothing_is_a_warning():
    results, _ = run(
        house()[0],
        walls=[{"select": 'IfcWall, Name="nirgends"', "bearing": True}],
        materials={"Granit*": {"unit_weight": "26 kN/m³"}, "KS*": {"unit_weight": "20 kN/m³"}},
        loads={"storeys": {"Dach*": {"imposed": "1 kN/m²"}}},
    )
    assert len(results.warnings) == 3
    assert all(word in " ".join(results.warnings) for word in ("nirgends", "Granit*", "Dach*"))


def test_a_selector_that_cannot_be_read_names_its_entry():
    with pytest.raises(ifccheck.InputError, match=r"walls\[1\]\.select"):
        run(house()[0], walls=[{"select": "IfcWall, ==", "bearing": True}])


def test_the_project_beats_a_property_which_beats_the_materials_name():
    model, built = house(properties={"IfcCheck_Input": {"f_k": "7 N/mm²"}})
    walls = run(model, walls=[{"select": built["0N"].guid, "f_k": "5 N/mm²"}])[1]
    found = [(walls[name].inputs["f_k"].value, walls[name].inputs["f_k"].source) for name in ("0S", "0N")]
    assert found == [(7, "model"), (5, "project")]
    assert value(run(house()[0])[1]["0S"], "f_k") == 12.9


def test_a_property_that_cannot_be_read_makes_its_wall_unverified():
    wall = run(house(properties={"IfcCheck_Input": {"f_k": "viel"}})[0])[1]["0S"]
    assert (wall.status, causes(wall)) == ("unverified", ["bad_property"])
    assert "f_k" in wall.message


@pytest.mark.parametrize(("depth", "status"), [("24 cm", "pass"), ("25 cm", "unverified")])
def test_a_bearing_deeper_than_the_wall_is_refused_by_name(depth, status):
    wall = run(house()[0], walls=[{"select": "IfcWall", "bearing_depth": depth}])[1]["0S"]
    assert wall.status == status
    assert ("bearing_depth" in wall.message) == (status == "unverified")
