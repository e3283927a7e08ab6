import math

import pytest
from pytest import approx

from samples.builder import Builder
from tests.support.ifc import SCHEMAS, SQUARE, bounds, named, read, schema_errors, volume


def everything(*args, **settings):
    builder = Builder(*args, **settings)
    builder.storey("EG", 0)
    wall = builder.wall(
        (0, 0), (4, 0), 0, 2.5, 0.3, [("Putz", 0.06), ("KS", 0.24)], name="wall", external=True
    )
    builder.opening(wall, 1, 1.5, 0.9, 1.2)
    builder.wall((0, 0), (0, 4), 3, 2, 0.2, "KS", outline=[(0, 0), (4, 0), (2, 2)], name="gable")
    builder.slab(SQUARE, 2.5, 0.2, "Beton", holes=[[(1, 1), (2, 1), (2, 2), (1, 2)]], name="slab")
    builder.roof(SQUARE, (3, 0.5, 0.25), 0.2, "Holz", name="roof")
    builder.beam((0, 2), (4, 2), 2.1, 0.2, 0.4, "Stahl", name="beam", properties={"Set": {"a": 1, "b": "c"}})
    builder.column((2, 2), 0, 2.1, 0.2, 0.3, "Beton", name="column")
    builder.prism("IfcStair", [(0, 0), (2, 0), (0, 1)], 0, 1, name="stair")
    builder.space(SQUARE, 0, 2.5, "Küche")
    builder.terrain(SQUARE, -0.3, 2)
    return builder


@pytest.mark.parametrize("tessellated", [False, True])
@pytest.mark.parametrize("schema", SCHEMAS)
def test_built_models_are_valid(schema, tessellated):
    assert schema_errors(everything(schema, "ft", tessellated=tessellated).file) == []


def test_the_same_calls_give_the_same_file(tmp_path):
    first, second = everything().write(tmp_path / "a.ifc"), everything().write(tmp_path / "b.ifc")
    assert first.read_bytes() == second.read_bytes()


@pytest.mark.parametrize("tessellated", [False, True])
@pytest.mark.parametrize(("schema", "unit"), [("IFC2X3", "mm"), ("IFC4", "ft"), ("IFC4X3", "m")])
def test_every_solid_is_read_back_in_metres_where_it_was_put(schema, unit, tessellated):
    model = read(everything(schema, unit, tessellated=tessellated).file)
    plumb = 0.2 * math.sqrt(1 + 0.5**2 + 0.25**2)
    expected = {
        "wall": ("wall", 4 * 0.3 * 2.5, [0, -0.15, 0, 4, 0.15, 2.5]),
        "gable": ("wall", 4 * 2 / 2 * 0.2, [-0.1, 0, 3, 0.1, 4, 5]),
        "slab": ("slab", (16 - 1) * 0.2, [0, 0, 2.5, 4, 4, 2.7]),
        "roof": ("slab", 16 * plumb, [0, 0, 3, 4, 4, 3 + 2 + 1 + plumb]),
        "beam": ("beam", 4 * 0.2 * 0.4, [0, 1.9, 2.1, 4, 2.1, 2.5]),
        "column": ("column", 0.2 * 0.3 * 2.1, [1.9, 1.85, 0, 2.1, 2.15, 2.1]),
        "stair": ("stair", 1, [0, 0, 0, 2, 1, 1]),
        "Küche": ("space", 40, [0, 0, 0, 4, 4, 2.5]),
        "Terrain": ("terrain", 32, [0, 0, -2.3, 4, 4, -0.3]),
    }
    assert len(model.elements) == len(expected)
    for name, (kind, size, box) in expected.items():
        element = named(model, name)
        assert (element.kind, volume(element.mesh)) == (kind, approx(size))
        assert bounds(element.mesh) == approx(box, abs=1e-7)
    assert bounds(named(model, "wall").openings[0]) == approx([1, -0.25, 0.9, 2.5, 0.25, 2.1])
    assert [layer.thickness for layer in named(model, "wall").layers] == approx([0.06, 0.24])
    assert model.warnings == ()
