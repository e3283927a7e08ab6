import sys

import pytest

from ifccheck.core.errors import InputError
from ifccheck.ifc.select import select
from ifccheck.ifc.source import Opened
from tests.support.ifc import two_walls

GUID, TWIN = "2XPy$WY018sA1_gZKgQPtU", "0" * 22


@pytest.fixture(scope="module")
def opened():
    builder = two_walls()
    builder.storey("1. OG", 3)
    for name, guid in (("Außenwand 1", GUID), ("T1", TWIN), ("T2", TWIN)):
        builder.wall((0, 0), (4, 0), 3, 2.5, 0.2, name=name, guid=guid)
    return Opened.of(builder.file)


def names(opened, query):
    return sorted(opened.file.by_id(number).Name for number in select(opened, query))


@pytest.mark.parametrize(
    ("query", "expected"),
    [(f" {GUID} ", ["Außenwand 1"]), (f"{GUID}, {TWIN}", ["Außenwand 1", "T1", "T2"]), ("3" * 22, [])],
)
def test_global_ids_are_found_without_the_selector_parser(opened, monkeypatch, query, expected):
    monkeypatch.setitem(sys.modules, "ifcopenshell.util.selector", None)
    assert names(opened, query) == expected


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("IfcSlab", ["Decke"]),
        ('IfcWall, Name="Außenwand 1"', ["Außenwand 1"]),
        ('Name="B"', ["B"]),
        ("IfcWall, material=Ziegel", ["B"]),
        ("IfcWall, location=EG", ["A", "B"]),
        ("IfcWall, Pset_WallCommon.LoadBearing=TRUE", ["A"]),
        (f"IfcSlab + {GUID}", ["Außenwand 1", "Decke"]),
        ("IfcColumn", []),
    ],
)
def test_the_selector_syntax_works(opened, query, expected):
    assert names(opened, query) == expected


@pytest.mark.parametrize("query", ["", " ", "IfcWall, Name=", "Außenwand 1", "IfcWall, Name=/(/", "{x}"])
def test_a_bad_selector_is_an_input_error_that_quotes_it(opened, query):
    with pytest.raises(InputError) as caught:
        select(opened, query)
    assert f'selector "{query}" cannot be read' in str(caught.value.text)
