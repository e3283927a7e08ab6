"""An overloaded wall never passes, whatever the export does to the building around it.

IFCCHECK_SPOILT sets the number of buildings, for a long run.
"""

import os
import random
from functools import cache

import pytest

import ifccheck
from ifccheck.core.errors import InputError
from tests.support.houses import assert_balanced, with_loads
from tests.support.spoiling import SPOILERS, TARGET, WEAK, generated

OVERLOAD = 1.12
ONCE_FAILED = (133, 178, 221, 264, 340)


def check(text, f_k, folder):
    (folder / "model.ifc").write_text(text)
    weak = {"f_k": f"{f_k:.4f} N/mm²", "unit_weight": "18 kN/m³"}
    return ifccheck.check(folder / "model.ifc", with_loads(materials={WEAK: weak}))


@cache
def too_weak(shape, folder):
    """The strength at which the target is just overloaded, so that a little lost load would let it pass."""
    f_k, text = 2.0, generated(*shape).text()
    for _ in range(2):
        (wall,) = (wall for wall in check(text, f_k, folder).walls if wall.name == TARGET)
        f_k *= wall.utilization / OVERLOAD
    assert wall.status == "fail"
    assert wall.utilization == pytest.approx(OVERLOAD, abs=0.05)
    return f_k


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("spoilt")


@pytest.mark.parametrize("seed", sorted({*range(int(os.environ.get("IFCCHECK_SPOILT", "24"))), *ONCE_FAILED}))
def test_the_overloaded_wall_never_passes(seed, folder):
    draw = random.Random(seed)
    shape = draw.choice(
        [(2, 5.0, 5.0, False), (2, 4.0, 7.0, True), (3, 4.5, 6.0, False), (4, 3.5, 4.0, True)]
    )
    export = generated(*shape)
    spoilers = [SPOILERS[seed % len(SPOILERS)], *draw.sample(SPOILERS, draw.randrange(3))]
    for spoil in spoilers:
        spoil(export, draw)
    f_k = too_weak(shape, folder)
    try:
        results = check(export.text(), f_k, folder)
    except InputError as error:
        assert "unit" in str(error)
        return
    assert_balanced(results)
    found = {wall.name: wall.status for wall in results.walls if wall.name.startswith(TARGET)}
    assert "pass" not in found.values(), ([spoil.__name__ for spoil in spoilers], found)
