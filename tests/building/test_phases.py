import pytest
from pytest import approx

from ifccheck.core.errors import InputError
from ifccheck.run.families import load_project
from tests.support.houses import CONCRETE, KS, house, rectangle, run


def with_cross_wall(group, name, value):
    model, _ = house(1)
    model.wall((3, 0), (3, 4), 0, 2.5, 0.24, KS, name="cross", properties={group: {name: value}})
    return model


@pytest.fixture(scope="module")
def without():
    return run(house(1)[0])[1]["0S"].loads.top.g


@pytest.mark.parametrize(
    "stated",
    [
        ("Pset_WallCommon", "Status", "DEMOLISH"),
        ("Pset_WallCommon", "Status", "TEMPORARY"),
        ("AC_Pset_RenovationAndPhasing", "Renovation Status", "To Be Demolished"),
        ("ArchiCADProperties", "Umbau-Status", "Abbruch"),
        ("Phasing", "Phase Demolished", "New Construction"),
        ("Phasen", "Phase abgebrochen", "Phase 2"),
        ("Allplan Attributes", "Status", "Rückbau"),
    ],
)
def test_a_wall_that_goes_neither_bears_nor_weighs(stated, without):
    results, walls = run(with_cross_wall(*stated))
    assert (walls["cross"].status, walls["cross"].loads.foot.g) == ("non_bearing", 0)
    assert f"{stated[1]} = {stated[2]}" in walls["cross"].message
    assert walls["0S"].loads.top.g == approx(without)
    assert [each.guids for each in results.left_out] == [(walls["cross"].guid,)]


@pytest.mark.parametrize(
    "stated",
    [
        ("Pset_WallCommon", "Status", "EXISTING"),
        ("Pset_WallCommon", "Status", "NEW, EXISTING, DEMOLISH"),
        ("ArchiCADProperties", "Umbau-Status", "Bestand"),
        ("ArchiCADProperties", "Anzeigen auf Umbau-Filter", "Abbruch"),
        ("Phasing", "Phase Demolished", "None"),
        ("Phasen", "Phase abgebrochen", "Keine"),
        ("Phasing", "Phase Demolished", ""),
        ("Phasing", "Phase Demolished", -1.0),
        ("Phasing", "Phase Created", "Demolition"),
        ("Planung", "Status", "provisorisch"),
    ],
)
def test_any_other_wall_stays(stated):
    assert run(with_cross_wall(*stated))[1]["cross"].status == "pass"


@pytest.mark.parametrize("cls", ["IfcSlab", "IfcBeam", "IfcStair", "IfcBuildingElementProxy"])
def test_other_elements_that_go_weigh_nothing(cls, without):
    model, _ = house(1)
    model.prism(
        cls, rectangle(1, 1, 3, 2), 2.7, 0.5, CONCRETE, properties={"Pset_Common": {"Status": "DEMOLISH"}}
    )
    assert run(model)[1]["0S"].loads.top.g == approx(without)


def test_a_part_that_goes_leaves_an_opening():
    model, _ = house(1)
    whole = model.whole("IfcWall", KS, name="cross")
    for y, status in ((0.12, "EXISTING"), (2.0, "DEMOLISH")):
        options = {"part_of": whole, "properties": {"Pset_Part": {"Status": status}}}
        model.prism("IfcBuildingElementPart", rectangle(2.9, y, 3.1, y + 1.88), 0, 2.5, **options)
    assert run(model)[1]["cross"].piers[0].end == approx(1.88)


@pytest.mark.parametrize(
    ("value", "status"), [("R1 weg", "non_bearing"), ("Hilfswand", "non_bearing"), ("bleibt", "pass")]
)
def test_an_office_maps_its_own_words(value, status):
    phases = {"property": "Bauphase", "demolished": ["R? *"], "temporary": ["Hilfs*"]}
    assert run(with_cross_wall("Büro", "Bauphase", value), phases=phases)[1]["cross"].status == status


@pytest.mark.parametrize(
    "project", [{"phases": {"kept": ["Phase 3"]}}, {"elements": [{"select": "Name=cross", "ignore": False}]}]
)
def test_the_project_keeps_what_is_demolished_only_later(project):
    assert (
        run(with_cross_wall("Phasing", "Phase Demolished", "Phase 3"), **project)[1]["cross"].status == "pass"
    )


def test_words_without_their_property_are_refused():
    with pytest.raises(InputError, match="need `property`"):
        load_project({"phases": {"demolished": ["weg"]}})


@pytest.mark.parametrize(
    ("stated", "gone"),
    [
        (("Allplan", "Umbaukategorie", "Abbruch"), True),
        (("Büro", "Bauphase", "wird abgebrochen"), True),
        (("Phasen", "Abgerissen in Phase", "Neubau"), True),
        (("Büro", "Bauphase", "temporär"), False),
        (("Phasing", "Phase Created", "Demolition"), False),
    ],
)
def test_other_usual_names_of_the_phase_are_read_for_demolition_only(stated, gone):
    assert (run(with_cross_wall(*stated))[1]["cross"].status == "non_bearing") == gone
