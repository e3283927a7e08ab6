import pytest

from tests.support.houses import (
    CONCRETE,
    KS,
    causes,
    from_slabs,
    ground_floor,
    lid,
    rectangle,
    ring,
    run,
    value,
)

approx = pytest.approx
PRECAST = "Stahlbeton Fertigteil C25/30"
AREA = 6.24 * 4.24


def planked(topping=None, plank=0.06, material=PRECAST):
    """Two storeys. The planks of the lower ceiling start at 2.50 m, and its top is at 2.70 m."""
    model = ground_floor()
    ring(model, tag="0")
    for number in range(6):
        x = -0.12 + 1.04 * number
        model.slab(rectangle(x, -0.12, x + 1.04, 4.12), 2.5, plank, material, name="plank")
    if topping:
        model.slab(rectangle(-0.12, -0.12, 6.12, 4.12), 2.7 - topping, topping, CONCRETE, name="topping")
    ring(model, z=2.7, tag="1")
    lid(model, z=5.2)
    return model


def carried(walls):
    return sum(from_slabs(walls[f"0{side}"]) for side in "SENW")


@pytest.mark.parametrize(
    ("plank", "topping"), [(0.06, 0.14), (0.05, 0.2), (0.06, 0.17), (0.15, 0.05), (0.2, 0.2)]
)
def test_planks_under_or_inside_their_topping_weigh_once(plank, topping):
    results, walls = run(planked(topping, plank))
    assert carried(walls) == approx(6 * AREA, rel=1e-3)
    assert {(wall.status, value(wall, "clear_height")) for wall in walls.values()} == {("pass", 2.5)}
    assert [len(slab.guids) for slab in results.slabs] == [1, 7, 1]


def test_hollow_planks_keep_their_direction_under_a_topping():
    walls = run(planked(0.05, 0.15, "Spannbeton-Hohldiele"))[1]
    assert from_slabs(walls["0W"]) < 0.1 * from_slabs(walls["0S"])


def test_bare_shells_get_a_topping_until_a_key_states_it():
    model = planked()
    walls = run(model)[1]
    assert carried(walls) == approx(6 * AREA, rel=1e-3)
    assert (causes(walls["0S"]), walls["1S"].status) == (["no_topping"], "pass")
    walls = run(model, slabs=[{"select": 'IfcSlab, Name="plank"', "topping": "18 cm"}])[1]
    assert (carried(walls), walls["0S"].status) == (approx(7 * AREA, rel=1e-3), "pass")


def test_lattice_girders_tell_how_deep_the_topping_is():
    model = ground_floor()
    ring(model, tag="0")
    shell = model.whole("IfcSlab")
    model.prism("IfcBuildingElementPart", rectangle(-0.12, -0.12, 6.12, 4.12), 2.5, 0.06, part_of=shell)
    for y in (1, 2, 3):
        model.prism(
            "IfcBuildingElementPart", rectangle(0, y - 0.001, 6, y + 0.001), 2.56, 0.15, part_of=shell
        )
    walls = run(model)[1]
    assert carried(walls) == approx((0.24 * 25 + 1) * AREA, rel=5e-3)
    assert causes(walls["0S"]) == ["no_topping"]


@pytest.mark.parametrize(
    ("material", "spans"), [("Kanaalplaatvloer", True), (PRECAST, True), (CONCRETE, False)]
)
def test_a_precast_ground_floor_spans_over_a_crawl_space(material, spans):
    model = ground_floor(8, 5)
    model.storey("OG", 1.0)
    ring(model, 8, 5, 0, 0.6, tag="F")
    model.wall((4, 0.12), (4, 4.88), 0, 0.6, 0.175, KS, name="middle")
    lid(model, 8, 5, 0.6, material=material)
    ring(model, 8, 5, 0.8)
    lid(model, 8, 5, 3.3)
    middle = run(model, site={"ground_level": "0.6 m"})[1]["middle"]
    assert (from_slabs(middle) > 50, middle.status) == (spans, "pass" if spans else "non_bearing")


def test_a_topping_between_the_walls_does_not_shorten_them():
    model = ground_floor()
    ring(model)
    lid(model)
    model.slab(rectangle(0.12, 0.12, 5.88, 3.88), 0, 0.1, CONCRETE)
    assert value(run(model)[1]["S"], "clear_height") == 2.5
