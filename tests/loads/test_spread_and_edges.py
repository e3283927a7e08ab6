import pytest
from pytest import approx

import ifccheck
from tests.support.houses import house, run, value


@pytest.mark.parametrize(("door", "c_pe"), [(None, 0.8), (0.6, 1.2)])
def test_wind_is_stronger_on_a_pier_near_a_corner_that_no_cross_wall_holds(door, c_pe):
    model, built = house(3)
    if door:
        for start in (door, door + 1.5):
            model.opening(built["0S"], start, 1.0, 0.0, 2.0)
    wall = next(wall for wall in ifccheck.check(model.file).walls if wall.name == "0S")  # in wind zone 2
    assert value(wall, "wind") == approx(c_pe * 0.65)


def test_a_concentrated_load_spreads_at_sixty_degrees_to_mid_height():
    model, _ = house(width=8)
    model.beam((4, -0.12), (4, 4.12), 2.1, 0.3, 0.4, "Träger")
    light, heavy = (
        run(model, materials={"Träger": {"concrete": "C25/30", "unit_weight": f"{weight} kN/m³"}})[1]["0S"]
        for weight in (25, 50)
    )
    more = 25 * 0.3 * 0.4 * 4.24 / 2
    assert value(heavy, "g_k") - value(light, "g_k") == approx(more / (0.3 + 2.1 / 3**0.5), rel=0.02)


def test_a_door_is_a_free_edge():
    model, built = house()
    assert value(run(model)[1]["0S"], "held_sides") == 4
    model.opening(built["0S"], 2.5, 1.0, 0.0, 2.0)
    wall = run(model)[1]["0S"]
    assert (value(wall, "held_sides"), value(wall, "held_length")) == (3, approx(2.5))
