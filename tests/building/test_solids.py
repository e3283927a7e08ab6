import numpy as np
import pytest

from ifccheck.building.solids import plan_outline
from ifccheck.core.model import Mesh, united

CORNERS = np.array([(0, 0, 0), (2, 0, 0), (0, 1, 0), (0, 0, 1.0)])  # 1 m² in plan
OUTWARDS = np.array([(0, 2, 1), (0, 1, 3), (0, 3, 2), (1, 2, 3)])


@pytest.mark.parametrize(
    "faces",
    [OUTWARDS, OUTWARDS[:, ::-1], OUTWARDS[:3], OUTWARDS[1:], np.array([*OUTWARDS[:3], (3, 2, 1)])],
    ids=["closed", "inside out", "no top", "no bottom", "top turned over"],
)
def test_the_outline_covers_every_shell_whether_it_is_closed_or_not(faces):
    shells = [Mesh(CORNERS + np.array([3.0 * i, 0, 0]), OUTWARDS if i else faces) for i in range(3)]
    assert plan_outline(united(shells)).area == pytest.approx(3.0, abs=0.01)
