import re
import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifccheck.core.model import Layer
from ifccheck.core.sources import Assumption
from ifccheck.core.text import Text
from ifccheck.mapping.materials import Materials
from ifccheck.mapping.starter import starter_project
from ifccheck.run.families import load_project

NAMES = [
    "Kalksandstein",
    "Stahlbeton",
    "Poroton",
    "Luft",
    "Dämmung",
    "",
    'a "b" [c] *?\\\n[site]',
    "KS XL 20-2,0",
]


def starter(names, lang="en"):
    materials = Materials()
    used = [(materials.resolve(Layer(name), hints), 2) for name in names for hints in ([], ["STB C20/25"])]
    storeys = [(name, 2.75, Text("{x}", x=name)) for name in names]
    assumed = [Assumption("a", Text("Imposed\nload", "Nutzlast"), "loads.floor.imposed")]
    return starter_project("Haus\nA.ifc", used, storeys, assumed, lang)


def leaves(table):
    for value in table.values():
        for item in value if isinstance(value, list) else [value]:
            yield from leaves(item) if isinstance(item, dict) else [item]


@pytest.mark.parametrize("lang", ["en", "de"])
def test_unchanged_it_sets_nothing_and_every_pattern_matches(lang):
    data = tomllib.loads(starter(NAMES, lang))
    assert list(leaves(data)) == [1, "IfcWall"]
    materials = Materials(load_project(data))
    assert len(materials.unmatched()) == len(NAMES)
    for name in NAMES:
        assert materials.resolve(Layer(name)).weight == Materials().resolve(Layer(name)).weight
    assert materials.unmatched() == []


def test_any_setting_can_be_switched_on_alone_and_all_together():
    text = starter(NAMES)
    places = [found.start() for found in re.finditer("^# ", text, re.MULTILINE)]
    assert len(places) > 50
    for place in places:
        data = tomllib.loads(text[:place] + text[place + 1 :])
        assert len(list(leaves(data))) == 3
        load_project(data)
    assert load_project(tomllib.loads(re.sub("(?m)^# ", "", text))).site.wind_zone == 2


def test_it_says_what_was_assumed_in_the_users_language():
    text = starter(["Kalksandstein"], "de")
    assert "Gelesen als Mauerwerk, f_k 5 bis 16 N/mm², 13 bis 22 kN/m³." in text
    assert "## - Nutzlast (loads.floor.imposed)" in text


@pytest.mark.parametrize("lang", ["en", "de"])
def test_it_mentions_every_table_of_the_project_file(lang):
    mentioned = set(re.findall(r"\[(\w+)", starter(["Kalksandstein"], lang)))
    assert type(load_project(None)).model_fields.keys() - mentioned == {"format", "catalogues"}


@settings(max_examples=40)
@given(st.text(max_size=20))
def test_any_name_survives_as_a_pattern_that_matches_it(tmp_path_factory, name):
    path = tmp_path_factory.getbasetemp() / "starter.toml"
    path.write_text(starter([name]), encoding="utf-8")
    project = load_project(path)
    materials = Materials(project)
    materials.resolve(Layer(name))
    assert (len(project.materials), materials.unmatched()) == (1, [])
    assert len(project.loads.of_storey(name)) == 1
