import pytest

from ifccheck.core.errors import InputError
from ifccheck.core.model import Element
from ifccheck.core.sources import Sourced
from ifccheck.mapping.wall_settings import wall_settings
from ifccheck.run.families import load_project


def settings(cad=None, entries=(), office=None, **tables):
    properties = {f"IfcCheck_Input.{name}": value for name, value in (cad or {}).items()} | (office or {})
    project = load_project({"walls": [{"select": "IfcWall", **entry} for entry in entries], **tables})
    return wall_settings(project, Element(1, "", "wall", "IfcWall", properties=properties), project.walls)


def values(*args, **kwargs):
    return {key: found.value for key, found in settings(*args, **kwargs).items()}


def test_a_wall_that_nobody_set_anything_for_has_no_settings():
    assert settings(office={"Pset_WallCommon.LoadBearing": True}) == {}


@pytest.mark.parametrize(
    ("name", "value", "key", "expected"),
    [
        ("Bearing", False, "bearing", False),
        ("LoadBearing", "Ja", "bearing", True),
        ("bearing", 0.0, "bearing", False),
        ("RingBeam", "TRUE", "ring_beam", True),
        ("Fk", 5.6, "f_k", 5.6),
        ("f_k", "5,6 MPa", "f_k", 5.6),
        ("fk_N_per_mm2", 5.6, "f_k", 5.6),
        ("gk_kN_per_m", 45.125, "g_k", 45.125),
        ("Extra G_k [kN/m]", "12,5", "extra_g_k", 12.5),
        ("Thickness_cm", 17.5, "thickness", 0.175),
        ("Thickness", 0.17499999701976776, "thickness", 0.175),
        ("HeldSides", 3.0, "held_sides", 3),
        ("Support", "Centered", "support", "centred"),
        ("Concrete", "c25/30", "concrete", "C25/30"),
        ("FormworkRiseRate", "3 m/h", "formwork.rise_rate", 3),
    ],
)
def test_input_properties_take_the_project_keys_in_any_spelling(name, value, key, expected):
    found = settings({name: value})
    assert list(found) == [key]
    assert (found[key].value, found[key].source) == (expected, "model")


def test_fields_that_nobody_filled_in_are_not_set():
    assert (
        values({"Product": "", "Fk": 0.0, "Gk": 0.0, "Qk": 0.0, "Bearing": "UNKNOWN", "HeldSides": 0.0}) == {}
    )
    assert values({"Gk": 45.0, "Qk": 0.0}) == {"g_k": 45, "q_k": 0}
    assert values({"FillHeight": "0 m"}) == {"fill_height": 0}


@pytest.mark.parametrize(
    ("cad", "words"),
    [
        ({"Thickness": 240.0}, "IfcCheck_Input: thickness.*out of range"),
        ({"Fk": "5.6"}, "f_k.*no unit"),
        ({"UnitWeight": 1.8}, "unit_weight.*no unit"),
        ({"Reinforcement": 257.0}, "reinforcement.*no unit"),
        ({"Fk": float("nan")}, "f_k"),
        ({"Fk_cm": 5.0}, "f_k.*wrong unit"),
        ({"Product": "KS 24"}, "product.*not in the tables"),
        ({"RingBaem": True}, 'IfcCheck_Input.RingBaem: unknown property. Did you mean "ring_beam"'),
        ({"Fk": 5.0, "f_k": 6.0}, "different values for f_k"),
    ],
)
def test_a_bad_property_is_refused_by_name(cad, words):
    with pytest.raises(InputError, match=words):
        settings(cad)


def test_an_offices_properties_are_translated():
    properties = {
        "bearing": {
            "name": "Tragende Funktion",
            "values": {"tragend": True, "nicht tragend": False, "offen": ""},
        },
        "thickness": {"name": "Statik.Dicke", "unit": "cm"},
        "product": "Stein",
    }
    office = {"A.Tragende Funktion": "Nichttragend", "Statik.Dicke": 24.0, "B.Dicke": 3.0, "A.Kalkstein": "x"}
    assert values(office=office, properties=properties) == {"bearing": False, "thickness": 0.24}
    assert values(office={"A.Tragende Funktion": "offen"}, properties=properties) == {}
    with pytest.raises(InputError, match=r"A\.Tragende Funktion: bearing: must be true or false"):
        settings(office={"A.Tragende Funktion": "aussteifend"}, properties=properties)


def test_entries_beat_the_office_which_beats_the_input_set():
    found = settings(
        {"Span": 3.0, "Bearing": True, "Exterior": True},
        [{"span": "5 m"}, {"span": "6 m"}],
        {"A.l": 4.0, "A.t": False},
        properties={"span": "l", "bearing": "t"},
    )
    assert found == {
        "span": Sourced(6, "project", "m"),
        "bearing": Sourced(False, "model"),
        "exterior": Sourced(True, "model"),
    }


@pytest.mark.parametrize(
    ("earlier", "later", "left"),
    [
        ({"f_k": "2 MPa"}, {"product": "PP 2"}, set()),
        ({"product": "PP 2"}, {"f_k": "2 MPa"}, set()),
        ({"f_ck": "20 MPa"}, {"concrete": "C30/37"}, set()),
        ({"concrete": "C30/37"}, {"f_ck": "20 MPa"}, set()),
        ({"product": "PP 2"}, {"kind": "timber"}, set()),
        ({"product": "PP 2"}, {"kind": "masonry"}, {"product"}),
        ({"family": "aac"}, {"f_k": "2 MPa"}, {"family"}),
        ({"unit_weight": "5 kN/m³"}, {"product": "KS XL 20-2.0"}, set()),
        ({"unit_weight": "5 kN/m³"}, {"product": "PP 2"}, {"unit_weight"}),
        ({"f_k": "2 MPa"}, {"bearing": True}, {"f_k"}),
    ],
)
def test_a_later_strength_displaces_the_earlier_one(earlier, later, left):
    assert settings(entries=[earlier, later]).keys() == later.keys() | left


def test_a_walls_formwork_keys_refine_the_projects():
    found = values(
        entries=[{"formwork": {"rise_rate": "1 m/h"}}], formwork={"rise_rate": "3 m/h", "consistency": "f4"}
    )
    assert found == {"formwork.rise_rate": 1, "formwork.consistency": "F4"}
