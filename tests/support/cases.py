"""What a check receives from a model, as an installed check sees it, and small models to work by hand."""

from dataclasses import fields, is_dataclass
from typing import NamedTuple

import pytest

from ifccheck import Check, Outcome, Text, WallCheck
from ifccheck.checks.masonry.keys import MasonryKeys
from samples.builder import Builder
from tests.support import houses
from tests.support.houses import CONCRETE, KS, lid, rectangle, ring, run
from tests.support.plugins import install

TIMBER = "Brettschichtholz GL24h"
# Slabs that span one way give even line loads.
ALONG_Y = [{"select": "IfcSlab", "span_direction": "90°"}]
ALONG_X = [{"select": "IfcSlab", "span_direction": "0°"}]
ORIGIN = (0, 0, 13.7)  # at Z = 0, a level that is added in place of subtracted would not show
CELLS = 0.008  # their share of the corners, which are cut into cells


class Seen(NamedTuple):
    cases: dict  # by wall name, as the model gives them
    walls: dict  # their results
    results: object
    tried: list  # every case that the check was asked about, in order


def at_most(demand, capacity, **more):
    return Outcome(checks=[Check("probe", Text("Probe", "Sonde"), demand, capacity, "kN/m")], **more)


def holds(wall):
    return at_most(1, 2) if wall.bearing else Outcome()


def probe(model, verdict=holds, ladders=(), beside=(), **project):
    """Runs the model with one check that notes what it gets, in place of the built-in ones."""
    tried = []

    class Probe(WallCheck):
        proves_strength = True
        keys = MasonryKeys

        def applies(self, wall):
            return True

        def run(self, wall):
            tried.append(wall)
            return verdict(wall)

        def changes(self, wall, outcome):
            return ladders

    with pytest.MonkeyPatch.context() as patch:
        install(patch, Probe, *beside)
        patch.setattr("ifccheck.run.families.BUILT_IN", ())
        results, walls = run(model, **project)
    return Seen({wall.name: wall for wall in reversed(tried)}, walls, results, tried)


def cases(model, **project):
    return probe(model, **project).cases


def pier(model, name="S", **project):
    (only,) = cases(model, **project)[name].piers
    return only


def has(kind, found, /, within=0.0, **expected):
    """Numbers agree to the third decimal, or `within` a share. test_every_field.py counts these calls."""
    assert type(found) is kind
    for name, value in expected.items():
        actual = getattr(found, name)
        near = [each if type(each) is str else pytest.approx(each, within, 6e-4) for each in _flat(value)]
        assert _flat(actual) == near, f"{name} is {actual}, not {value}"


def _flat(value):
    if isinstance(value, tuple):
        return [f"{len(value)} parts", *(leaf for part in value for leaf in _flat(part))]
    if is_dataclass(value):
        return _flat(tuple(getattr(value, field.name) for field in fields(value)))
    return [value if type(value) in (int, float) else repr(value)]


def keys(name, **given):
    return [{"select": f"IfcWall, Name={name}", **given}]


def assumed(wall):
    return set(wall.assumptions)


def ground_floor(width=6.0, depth=4.0, **options):
    return houses.ground_floor(width, depth, origin=ORIGIN, **options)


def room(width=6.0, depth=4.0, rim=0.0, slab=CONCRETE, model=None, **options):
    """One storey under a slab that ends on the centre lines: along y, S gets g = 12 and q = 4 kN/m.

    The slab bears 12 cm deep, and spans 3.88 m between the middles of its bearings.
    """
    model = model or ground_floor(width, depth)
    walls = ring(model, width, depth, **options)
    lid(model, width, depth, rim=rim, material=slab)
    return model, walls


def upstairs(model, width=6.0, depth=4.0, height=2.5, **options):
    """A second storey on a `room`, with the walls 1S, 1E, 1N and 1W."""
    model.storey("OG", 2.7)
    walls = ring(model, width, depth, 2.7, height, tag="1", **options)
    lid(model, width, depth, 2.7 + height, rim=0.0)
    return walls


def cellar(material=KS, t=0.24, skip="", origin=ORIGIN):
    """Walls from -2.70 to -0.20 m under the ground floor's slab, and one storey above them."""
    model = Builder(origin=origin)
    model.storey("KG", -2.7)
    model.slab(rectangle(-0.5, -0.5, 6.5, 4.5), -2.9, 0.2, CONCRETE, predefined_type="BASESLAB")
    walls = ring(model, z=-2.7, t=t, material=material, skip=skip)
    lid(model, z=-0.2, rim=0.0)
    model.storey("EG", 0.0)
    ring(model, t=t, tag="1")
    lid(model, rim=0.0)
    return model, walls
