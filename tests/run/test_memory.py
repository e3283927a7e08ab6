"""A recheck with the memory of earlier checks gives what a fresh one does, with less work."""

from collections import Counter
from pathlib import Path

import pytest

from ifccheck import pipeline
from ifccheck.checks.masonry.family import Masonry
from ifccheck.core.memory import Memory
from ifccheck.ifc.source import open_model
from ifccheck.loads.plate import analysis
from ifccheck.run.families import load_project

SAMPLE = Path(__file__).parents[2] / "samples" / "building" / "sample.ifc"
CHANGES = [
    {},
    {"materials": {"*": {"unit_weight": "9 kN/m³"}}, "codes": {"masonry": "NA:2012"}},
    {
        "walls": [{"select": "IfcWall", "thickness": "20 cm"}],
        "slabs": [{"select": "IfcSlab", "one_way": True}],
    },
    {"formwork": {"consistency": "F6", "rise_rate": "5 m/h"}, "site": {"ground_level": "-1.5 m"}},
]


@pytest.fixture(scope="module")
def delivery():
    return pipeline.read([open_model(SAMPLE)])


def test_no_earlier_project_shows_in_a_recheck(delivery):
    memory, seen = Memory(), set()
    for change in CHANGES:
        found = pipeline.check(delivery, load_project(change), memory=memory).model_dump_json()
        same = found == pipeline.check(delivery, load_project(change)).model_dump_json()
        assert same, change
        seen.add(found)
    assert len(seen) == len(CHANGES)


def test_what_has_not_changed_is_not_calculated_again(delivery, monkeypatch):
    calls, memory = Counter(), Memory()
    for owner, name in ((Masonry, "run"), (analysis, "solve")):
        real = getattr(owner, name)
        monkeypatch.setattr(owner, name, lambda *args, n=name, f=real: calls.update([n]) or f(*args))
    pipeline.check(delivery, load_project({}), memory=memory)
    first = calls.copy()
    pipeline.check(delivery, load_project({"title_block": {"project": "Haus"}}), memory=memory)
    assert (set(first), calls) == ({"run", "solve"}, first)


def test_a_memory_forgets_what_it_has_not_been_asked_for():
    memory, made = Memory(most=2), []
    for key in "abacdeab":
        memory.recall(key, lambda key=key: made.append(key))
    assert made == list("abcdeab")
