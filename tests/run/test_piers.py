from tests.support.houses import HEIGHT, KS, ground_floor, lid, ring, run


def south_wall(material=KS, load="0 kN/m", **keys):
    """Doors of 1.2 m leave a pier of 0.4 m between two of 2.6 m.

    The short one takes (0.4 + 1.2) / 0.4 = 4 times the line load, the others about (2.6 + 0.6) / 2.6 = 1.23.
    """
    model = ground_floor(8.0)
    ring(model, 8.0, skip="S")
    wall = model.wall((0, 0), (8, 0), 0, HEIGHT, 0.24, material, name="S", load_bearing=True)
    for start in (2.6, 4.2):
        model.opening(wall, start, 1.2, 0.0, 2.1)
    lid(model, 8.0)
    return run(model, walls=[{"select": "IfcWall, Name=S", "extra_g_k": load, **keys}])[1]["S"]


def test_one_weak_pier_does_not_fail_its_neighbours():
    # The section bears 0.24 m · 0.85 · 12.9 N/mm² / 1.5 = 1754 kN/m. The long piers get 1.35 · 1.23 · 260 =
    # 432 kN/m, under a third of it. The short one gets 1404 kN/m, over its 0.8 · 0.9 of it at best.
    wall = south_wall(load="260 kN/m")
    assert (wall.status, [pier.status for pier in wall.piers]) == ("fail", ["pass", "fail", "pass"])


def test_piers_that_hold_only_with_a_strong_product_are_conditional():
    wall = south_wall("Kalksandstein", "320 kN/m")
    assert [pier.status for pier in wall.piers] == ["conditional", "fail", "conditional"]


def test_a_wall_that_is_too_thin_fails_in_every_pier():
    wall = south_wall(thickness="10 cm")
    assert [pier.status for pier in wall.piers] == ["fail"] * 3


def test_the_piers_of_a_wall_that_holds_are_not_checked_again():
    wall = south_wall(load="50 kN/m")
    assert (wall.status, [pier.status for pier in wall.piers]) == ("pass", [None] * 3)
