"""Equilibrium and invariance, on generated buildings."""

import math

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from ifccheck.checks.bracing.forces import WIND_X, WIND_Y, BuildingPart
from tests.support.bracing import BOX, braced, build, case_of, found, only

FEW = settings(max_examples=6, phases=[Phase.generate])


@st.composite
def plans(draw):
    """Three outer walls, and skew inner ones that end in different storeys."""
    storeys = [only("S", "N", "W") for _ in range(draw(st.integers(1, 3)))]
    for name, x in enumerate((2.0, 4.2, 6.4)):
        y, turn, half = (
            draw(st.floats(2, 4)),
            math.radians(draw(st.integers(0, 179))),
            draw(st.floats(0.5, 0.95)),
        )
        dx, dy = half * math.cos(turn), half * math.sin(turn)
        for plan in storeys[: draw(st.integers(0, 3))]:
            plan[f"I{name}"] = ((x - dx, y - dy), (x + dx, y + dy))[:: draw(st.sampled_from([1, -1]))]
    return storeys


@FEW
@given(plans(), st.randoms(use_true_random=False))
def test_each_storey_is_in_equilibrium(storeys, random):
    building = case_of(build(*storeys, origin=(300.0, -200.0, 0.0)))
    part = BuildingPart(building, range(len(storeys)))
    forces = part.cantilevers({index: random.uniform(1, 100) for index in part.floor_of}, 1.0)
    top = 3.0 * len(storeys)
    for level, floor in enumerate(building.diaphragms):
        assert len(floor.shear_walls) == len(storeys[level])
        lines = np.array([part.lines[index] for index in floor.shear_walls])
        shears = np.array([forces.walls[index].shear for index in floor.shear_walls]).T @ lines
        moments = np.array([forces.walls[index].moment for index in floor.shear_walls]).T @ lines
        # The wind above mid-height of the storey, on faces of 6 m and 8 m, about the middle at (304, -197).
        height = top - 3.0 * level
        along_x, along_y = np.array([6, 0, 6 * 197]), np.array([0, 8, 8 * 304])
        for case, unit, width in ((WIND_X, along_x, 6), (WIND_Y, along_y, 8)):
            assert shears[case] == pytest.approx(unit * (height - 1.5), rel=1e-4, abs=1e-3)
            assert shears[case + 1] == pytest.approx([0, 0, width**2 / 10 * (height - 1.5)], abs=1e-3)
            assert moments[case] == pytest.approx(unit * height**2 / 2, rel=1e-4, abs=1e-3)
        weight = sum(above.weight.g for above in building.diaphragms[level:])
        assert shears[WIND_X + 2][:2] == pytest.approx([weight / 100 / math.sqrt(top), 0], abs=1e-6)


@FEW
@given(plans(), st.floats(1, 359))
def test_a_turned_model_has_the_same_result(storeys, angle):
    verdict, walls, _ = braced(build(*storeys))
    turned, others, _ = braced(build(*storeys, rotation=angle, origin=(5000.0, 700.0, 0.0)))
    assert (turned.status, turned.causes) == (verdict.status, verdict.causes)
    assert turned.utilization == pytest.approx(verdict.utilization, rel=0.01)
    winds = [sorted(found(each, key) for key in ("wind_x", "wind_y")) for each in (verdict, turned)]
    assert winds[1] == pytest.approx(winds[0], rel=1e-3)
    assert others.keys() == walls.keys()
    for name, wall in walls.items():
        assert found(others[name], "v_ed") == pytest.approx(found(wall, "v_ed"), rel=0.005, abs=0.011)


@pytest.mark.parametrize(("angle", "width"), [(44, 6), (46, 8), (180, 6)])
def test_x_is_the_main_axis_nearer_to_that_of_the_model(angle, width):
    assert found(braced(build(BOX, rotation=angle))[0], "wind_x") == pytest.approx(
        0.845 * 3 * width, rel=1e-3
    )
