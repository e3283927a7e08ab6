import pytest

import ifccheck
from ifccheck.codes.actions.snow import mu_1, s_k
from ifccheck.codes.actions.wind import q_p
from ifccheck.mapping.uses import category_of
from samples.builder import Builder
from tests.support.houses import CONCRETE, ground_floor, house, lid, rectangle, ring, value

approx = pytest.approx
SCREED = {"materials": {"Zementestrich": {"unit_weight": "22 kN/m³"}}}


def slabs(model, project=None):
    """(g, q) per m² on the first floor and on the roof."""
    found = [slab for slab in ifccheck.check(model.file, project or {}).slabs if slab.kind != "ground"]
    return [(slab.g, slab.q) for slab in found]


def test_with_nothing_given_a_dwelling_in_snow_zone_2_is_assumed():
    assert slabs(house(2)[0]) == [(5 + 1.5, 1.5 + 1.2), (5 + 2.0, 0.8 * 0.85)]


@pytest.mark.parametrize(
    ("name", "category"),
    [
        ("Büro 1.02", "B1"),
        ("Buero Schmid", "B1"),
        ("Besprechungszimmer", "C1"),
        ("Archiv", "E1.2"),
        ("Dachterasse", "Z"),
        ("Slaapkamer", "A2"),
        ("Flur", None),
    ],
)
def test_the_use_is_read_from_a_rooms_name(name, category):
    assert category_of(name) == category


@pytest.mark.parametrize(("name", "load"), [("Büro", 2.0 + 1.2), ("Seminarraum", 3.0 + 1.2), ("Archiv", 6.0)])
def test_a_room_sets_the_imposed_load_of_the_panel_under_it(name, load):
    model, _ = house(2)
    model.space(rectangle(0.12, 0.12, 5.88, 3.88), 2.7, 2.5, name)
    assert slabs(model)[0][1] == approx(load, rel=0.06)  # the rim keeps the main use


def test_a_slab_beats_its_storey_which_beats_all_floors():
    model, _ = house(2)
    loads = {"floor": {"imposed": "2 kN/m²", "partitions": "0 kN/m²"}}
    assert slabs(model, {"loads": loads})[0][1] == 2
    loads["storeys"] = {"1.*": {"category": "C1"}}
    assert slabs(model, {"loads": loads})[0][1] == 3
    assert slabs(model, {"loads": loads, "slabs": [{"select": "IfcSlab", "imposed": "4 kN/m²"}]})[0][1] == 4


def test_finishes_in_the_slabs_layers_replace_the_assumed_ones():
    model = ground_floor()
    ring(model)
    model.slab(rectangle(-0.12, -0.12, 6.12, 4.12), 2.5, 0.28, [("Zementestrich", 0.08), (CONCRETE, 0.2)])
    ring(model, z=2.7, tag="1")
    lid(model, z=5.2)
    assert slabs(model, SCREED)[0][0] == approx(5 + 0.08 * 22)
    assert slabs(model, {"loads": {"floor": {"finishes": "3 kN/m²"}}})[0][0] == approx(5 + 3)


def test_a_finish_modelled_as_a_slab_is_weight_on_the_floor_and_no_floor_itself():
    model, _ = house(2)
    model.slab(rectangle(0.12, 0.12, 5.88, 3.88), 2.7, 0.08, "Zementestrich", load_bearing=True)
    found = slabs(model, SCREED)
    assert len(found) == 2
    assert found[0][0] == approx(5 + 0.08 * 22, rel=0.01)


def test_a_flat_slab_of_unknown_material_is_concrete_and_that_is_an_assumption():
    model = ground_floor()
    ring(model)
    lid(model, material="Solid 123")
    results = ifccheck.check(model.file, {})
    assert (results.slabs[-1].g, results.walls[0].status) == (7.0, "pass")
    assert any("reinforced concrete" in assumption.text for assumption in results.assumptions)


def test_the_open_part_beside_a_set_back_storey_with_a_door_is_a_terrace():
    model, _ = house(depth=8)
    model.opening(ring(model, z=2.7, tag="1")["N"], 1.0, 1.0, 0.0, 2.1)
    lid(model, z=5.2)
    assert slabs(model)[0][1] == approx((4.24 * 2.7 + 4.0 * 4.0) / 8.24, rel=0.02)


@pytest.mark.parametrize(
    ("zone", "altitude", "load"),
    [
        ("1", 400, 0.65),
        ("1", 620, 0.19 + 0.91),
        ("2", 280, 0.85),
        ("2", 620, 0.25 + 1.91),
        ("2a", 0, 1.25 * 0.85),
        ("3", 250, 1.10),
        ("3", 1380, 0.31 + 4 * 2.91),
    ],
)
def test_snow_follows_zone_and_altitude(zone, altitude, load):
    assert s_k(zone, altitude) == approx(load)
    assert slabs(house()[0], {"site": {"snow_zone": zone, "altitude": f"{altitude} m"}})[0][1] == approx(
        0.8 * load, abs=2e-3
    )


@pytest.mark.parametrize(("pitch", "factor"), [(0, 0.8), (30, 0.8), (45, 0.4), (60, 0), (70, 0)])
def test_snow_slides_off_between_30_and_60_degrees(pitch, factor):
    assert mu_1(pitch) == approx(factor)


@pytest.mark.parametrize(
    ("zone", "terrain", "height", "pressure"),
    [
        (2, "inland", 10, 0.65),
        (2, "inland", 10.1, 0.80),
        (2, "inland", 18, 0.80),
        (2, "inland", 18.1, 0.90),
        (4, "coast", 25, 1.55),
        (4, "islands", 10, 1.40),
    ],
)
def test_the_velocity_pressure_follows_the_table(zone, terrain, height, pressure):
    assert q_p(zone, terrain, height) == approx(pressure)


def test_a_buried_roof_carries_its_soil():
    # 1.3 m × 20 kN/m³ + 5 of slab = 31 kN/m², peak 2 m: 62 kN/m.
    model = Builder()
    model.storey("TG", -4.0)
    lid(model, z=-4.2)
    ring(model, z=-4, material=CONCRETE, t=0.3)
    lid(model, z=-1.5)
    walls = ifccheck.check(model.file, {"site": {"ground_level": "0 m"}}).walls
    assert value(next(w for w in walls if w.name == "S"), "g_k") >= 60


def test_a_concrete_topping_is_no_floor_finish():
    # 7 + 13 cm of concrete and the default 2 kN/m² of roofing, as for one slab of 20 cm.
    model = ground_floor()
    ring(model)
    model.slab(rectangle(-0.12, -0.12, 6.12, 4.12), 2.5, 0.07, CONCRETE)
    model.slab(rectangle(-0.12, -0.12, 6.12, 4.12), 2.57, 0.13, CONCRETE)
    assert ifccheck.check(model.file).slabs[-1].g == pytest.approx(7.0)
