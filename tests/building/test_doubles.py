import pytest

from tests.support.houses import CONCRETE, KS, causes, ground_floor, lid, ring, run, value

approx = pytest.approx


def divided(*copies):
    """Two storeys of 8 m × 5 m, with a cross wall M in each."""
    model = ground_floor(8, 5)
    for level in range(2):
        ring(model, 8, 5, 2.7 * level, tag=str(level))
        model.wall((4, 0.12), (4, 4.88), 2.7 * level, 2.5, 0.175, KS, name=f"{level}M")
        lid(model, 8, 5, 2.7 * level + 2.5)
    for start, end, z, thickness, material in copies:
        model.wall(start, end, z, 2.5, thickness, material, name="copy")
    return model


@pytest.fixture(scope="module")
def single():
    return run(divided())[1]


@pytest.mark.parametrize(
    ("start", "end", "thickness"),
    [
        ((4, 0.12), (4, 4.88), 0.175),
        ((4.001, 4.88), (4.001, 0.12), 0.175),
        ((4.06, 0.12), (4.06, 4.88), 0.175),
        ((4, 0.12), (4, 4.88), 0.24),
    ],
)
def test_each_of_two_walls_in_one_place_takes_the_whole_load(single, start, end, thickness):
    results, walls = run(divided((start, end, 0, thickness, KS)))
    for name in ("0M", "copy"):
        assert value(walls[name], "g_k") == approx(value(single["0M"], "g_k"), rel=0.02)
        assert value(walls[name], "support") == "intermediate"
        assert (walls[name].status, causes(walls[name])) == ("conditional", ["double"])
    assert "overlap" in results.warnings[0]


def test_a_copy_weighs_nothing_and_a_weak_one_fails(single):
    walls = run(divided(((4, 0.12), (4, 4.88), 2.7, 0.175, KS)))[1]
    assert walls["0M"].loads.top.g == approx(single["0M"].loads.top.g)
    weak = {"Weich": {"f_k": "0.5 N/mm²", "unit_weight": "4 kN/m³"}}
    walls = run(divided(((4, 0.12), (4, 4.88), 0, 0.175, "Weich")), materials=weak)[1]
    assert (walls["0M"].status, walls["copy"].status) == ("conditional", "fail")


def test_a_part_that_overlaps_relieves_nothing(single):
    walls = run(divided(((4, 1.5), (4, 3.5), 0, 0.25, CONCRETE)))[1]
    assert value(walls["0M"], "g_k") >= 0.99 * value(single["0M"], "g_k")
    assert (walls["0M"].status, "double" in causes(walls["copy"])) == ("pass", True)


def test_two_leaves_that_only_touch_are_no_doubles():
    results, walls = run(divided(((4.175, 0.12), (4.175, 4.88), 0, 0.175, KS)))
    assert (results.warnings, "double" in causes(walls["copy"])) == ((), False)
