"""A floor that is like an earlier one takes over its panels, and no other does."""

import pytest

from ifccheck.loads import typical
from tests.support.houses import CONCRETE, HEIGHT, KS, STOREY, ground_floor, lid, ring, run

USUAL = {"x": 3.0, "column": 6.5, "rim": 0.12, "backwards": False, "material": CONCRETE}


def tower(*storeys):
    model = ground_floor(9.0, 5.0)
    for level, keys in enumerate(storeys):
        x, column, rim, backwards, material = (USUAL | keys).values()
        z = level * STOREY
        if level:
            model.storey(f"{level}.OG", z)
        ring(model, 9.0, 5.0, z, tag=str(level))
        model.wall(*[(x, 0.12), (x, 4.88)][:: -1 if backwards else 1], z, HEIGHT, 0.24, KS, name=f"{level}M")
        model.column((column, 2.0), z, HEIGHT, 0.3, 0.3, CONCRETE)
        lid(model, 9.0, 5.0, z + HEIGHT, rim, material)
    return model


def loads(model):
    return {
        (name, pier.label, key): getattr(pier, key)
        for name, wall in run(model)[1].items()
        for pier in wall.piers
        for key in "gq"
    }


@pytest.mark.parametrize(
    ("other", "cuts"),
    [
        ({}, 1),
        ({"material": "Holzbalkendecke"}, 1),
        ({"x": 3.002}, 2),
        ({"column": 6.0}, 2),
        ({"rim": 1.0}, 2),
        ({"backwards": True}, 1),
    ],
)
def test_the_loads_are_those_of_floors_that_are_each_cut_anew(other, cuts, monkeypatch):
    model, calls, cut = tower({}, other, {}), [], typical.cut_panels

    def counted(outline, supports, columns):
        calls.append(outline)
        # The order of the walls decides at which corner of a panel its cells start.
        return cut(outline, sorted(supports, key=lambda each: each.line.at(0.0)), columns)

    monkeypatch.setattr(typical, "cut_panels", counted)
    shared = loads(model)
    assert len(calls) == cuts
    panels = typical.TypicalFloors.panels
    monkeypatch.setattr(
        typical.TypicalFloors, "panels", lambda _, *a, **k: panels(typical.TypicalFloors(), *a, **k)
    )
    assert shared == pytest.approx(loads(model), abs=1.1e-3)
    assert len(calls) == cuts + 3


def test_a_floor_on_beams_that_overlap_is_cut_anew(monkeypatch):
    model, calls, cut = tower({}, {}), [], typical.cut_panels
    for z in (0.0, STOREY):
        for start, end in ((-0.05, 3.5), (1.5, 5.05)):
            model.beam((5.0, start), (5.0, end), z + HEIGHT - 0.3, 0.24, 0.3, CONCRETE)
        for y in (1.5, 3.5):
            model.column((5.0, y), z, HEIGHT - 0.3, 0.3, 0.3, CONCRETE)
    monkeypatch.setattr(typical, "cut_panels", lambda *given: calls.append(cut(*given)) or calls[-1])
    run(model)
    assert [any(panel.contested for panel in panels) for panels in calls] == [True, True]
