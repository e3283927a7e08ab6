"""The last bits of a coordinate, which differ between versions of NumPy, decide no utilisation."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from ifccheck import pipeline
from ifccheck.core.model import Mesh
from ifccheck.core.rounding import sparing, steady
from ifccheck.ifc.source import open_model
from ifccheck.run.families import load_project

SAMPLE = Path(__file__).parents[1] / "samples" / "building" / "sample.ifc"


@pytest.mark.parametrize("noise", [-1e-10, -1e-16, 0.0, 1e-16, 1e-10])
def test_a_half_goes_one_way_whatever_the_noise(noise):
    assert (steady(0.2825 + noise, 3), steady(-0.2825 + noise, 3), steady(2.5 + noise)) == (0.283, -0.283, 3)
    assert sparing(0.2825 + noise, 3) == 0.282


def test_what_is_no_half_is_rounded_as_usual():
    assert [way(size, 3) for size in (0.28249, 0.28251) for way in (steady, sparing)] == [0.282] * 2 + [
        0.283
    ] * 2


def blurred(element, noise):
    """Equal points stay equal."""

    def mesh(old):
        mixed = old.vertices @ [[3, 5, 7], [11, 13, 17], [19, 23, 29]]
        return Mesh(old.vertices + noise * np.sin(mixed), old.faces)

    return replace(
        element,
        mesh=element.mesh and mesh(element.mesh),
        openings=tuple(map(mesh, element.openings)),
        parts=tuple(blurred(part, noise) for part in element.parts),
    )


def utilizations(delivery, noise):
    model = replace(delivery.model, elements=tuple(blurred(e, noise) for e in delivery.model.elements))
    results = pipeline.check(replace(delivery, model=model), load_project(None))
    verdicts = [(w.guid, key, v) for w in results.walls for key, v in {"": w, **w.verdicts}.items()]
    return {(guid, key, check.id): check.utilization for guid, key, v in verdicts for check in v.checks}


def assert_steady(path):
    delivery = pipeline.read([open_model(path)])
    first, second = (utilizations(delivery, noise) for noise in (3e-14, -3e-14))
    assert len(first) > 100
    assert first == pytest.approx(second, abs=1e-4)


def test_the_sample():
    assert_steady(SAMPLE)


def test_the_institute(shared):
    assert_steady(shared / "models" / "de-institute-ac20.ifczip")
