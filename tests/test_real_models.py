"""Real exports from real CAD tools."""

import tomllib
from functools import cache

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.element
import ifcopenshell.util.shape
import pytest

import ifccheck
from tests.support.houses import assert_balanced, causes, check_of, value

approx = pytest.approx
HANDBOOK, FZK, INSTITUTE = "de-anwenderhandbuch-ac13.ifc", "de-fzk-haus-ac20.ifc", "de-institute-ac20.ifczip"
SMILEY, HUB = "de-smiley-west-ac10.ifc", "de-digitalhub-revit2019.ifczip"
DUTCH, XELLA = "nl-schependomlaan-structure-revit2014.ifc", "nl-schependomlaan-xella-bg.ifc"
GERMAN = (HANDBOOK, FZK, INSTITUTE, SMILEY, HUB)
WALLS = {
    HANDBOOK: 38,
    FZK: 13,
    INSTITUTE: 121,
    SMILEY: 141,
    HUB: 178,
    DUTCH: 296,
    XELLA: 37,
    "en-bimcollab-arc-archicad.ifczip": 171,
    "en-duplex-revit2011.ifc": 57,
    "ru-house-renga.ifc": 46,
    "us-aalseth-feet-revit2019.ifc": 70,
    "en-pcert-architecture-sketchup-ifc4x3.ifc": 4,
    "en-simple-bonsai.ifc": 15,
}
pytestmark = pytest.mark.xdist_group("real models")


@pytest.fixture(scope="module")
def checked(shared):
    return cache(lambda name: ifccheck.check(shared / "models" / name))


@pytest.mark.parametrize("name", WALLS)
def test_every_wall_gets_an_entry_and_the_loads_balance(checked, name):
    results = checked(name)
    assert len(results.walls) == WALLS[name]
    assert_balanced(results)
    for wall in results.walls:
        assert wall.status != "pass" or (wall.utilization <= 1 and all(c.passed for c in wall.checks))
        assert wall.message


@pytest.mark.parametrize("name", GERMAN)
def test_less_than_two_percent_of_the_load_is_unrouted(checked, name):
    balance = checked(name).load_balance
    assert balance.g.unrouted < 0.02 * balance.g.applied
    assert balance.q.unrouted < 0.02 * balance.q.applied


@pytest.mark.parametrize(
    ("name", "share"),
    [(HANDBOOK, 0.9), (FZK, 0.9), (INSTITUTE, 0.9), (SMILEY, 0.9), (HUB, 0.85), (DUTCH, 0.7)],
)
def test_most_bearing_walls_get_a_verdict(checked, name, share):
    bearing = [wall for wall in checked(name).walls if wall.status != "non_bearing"]
    assert sum(wall.status != "unverified" for wall in bearing) >= share * len(bearing) > 5


def test_the_handbook_house_has_a_24_cm_core_and_2_70_m_storeys(checked):
    outer = [w for w in checked(HANDBOOK).walls if w.material == "HLZ" and w.storey != "Dachgeschoss"]
    assert len(outer) == 8
    for wall in outer:
        assert [value(wall, key) for key in ("thickness", "clear_height", "bearing_depth")] == [
            0.24,
            2.7,
            0.24,
        ]


def test_the_fzk_house_has_outer_walls_that_overlap_the_slab(checked):
    outer = [wall for wall in checked(FZK).walls if wall.name.startswith("Wand-Ext-ERDG")]
    assert len(outer) == 4
    for wall in outer:
        found = [value(wall, key) for key in ("thickness", "clear_height", "bearing_depth", "exterior")]
        assert found == [0.3, 2.5, 0.2, True]


def test_the_institute_has_five_storeys_an_11_m_hall_and_an_entrance_on_the_ground(checked):
    results = checked(INSTITUTE)
    assert len({wall.storey for wall in results.walls}) == 5
    spans = [value(w, "span") for w in results.walls if w.storey == "Keller" and "span" in w.inputs]
    assert 11 < max(spans) < 12
    assert [slab.level for slab in results.slabs if slab.kind == "ground"] == [-3.3, -0.3]


def test_walls_that_need_weight_and_strength_share_one_product(checked):
    """Some of the institute's outer walls hold against wind or earth only if they are heavy."""
    results = checked(INSTITUTE)
    heavy = {wall.position for wall in results.walls if "masonry_weight" in causes(wall)}
    assert heavy
    for position in (each for each in results.positions if each.id in heavy):
        entries = tomllib.loads(position.project)["walls"]
        assert len([each for each in entries if "product" in each and "thickness" not in each]) == 1
        assert not [note for note in position.notes if "Here any common product" in note]


def test_concrete_walls_bear_although_every_flag_is_false(checked):
    concrete = [wall for wall in checked(HUB).walls if wall.material.startswith("Ortbeton")]
    assert len(concrete) == 74
    assert sum(wall.status != "non_bearing" for wall in concrete) >= 60


def test_facing_brick_does_not_bear_although_it_is_flagged(checked):
    facing = [wall for wall in checked(DUTCH).walls if wall.material == "metselwerk"]
    assert [wall.status for wall in facing] == ["non_bearing"] * 120


def test_without_slabs_no_wall_passes(checked):
    walls = checked(XELLA).walls
    assert not [wall for wall in walls if wall.status in ("pass", "unverified")]
    assert sum("no_slab" in causes(wall) for wall in walls) > 30


def test_the_south_wall_of_the_handbook_house_by_hand_from_roof_to_foot(shared):
    area_loads = {"finishes": "1.5 kN/m²", "imposed": "2 kN/m²", "partitions": "0 kN/m²"}
    project = {
        "loads": {"floor": area_loads, "balcony": area_loads},
        "materials": {
            "HLZ": {"f_k": "5 N/mm²", "unit_weight": "12 kN/m³"},
            "Vormauerziegel": {"unit_weight": "18 kN/m³"},
            "Dämmung*": {"unit_weight": "1 kN/m³"},
        },
    }
    walls = {w.name: w for w in ifccheck.check(shared / "models" / HANDBOOK, project).walls}
    upper, lower, basement = (walls[name] for name in ("Wand-1-0016", "Wand-0-0027", "Wand-1-0035"))
    g, q, root = 0.2 * 25 + 1.5, 2.0, 3**0.5

    # Three panels of 3.625, 2.75 and 2.625 m meet the wall in triangles, at 30° beside an inner wall and 45°
    # beside an outer one. The slabs reach 33.5 cm beyond the core's centre.
    west, middle, east = 3.625**2 / (1 + root) / 2, 2.75**2 / (2 * root) / 2, 2.625**2 / (1 + root) / 2
    whole = west + middle + east + 0.335 * 9.335
    notched = west + east + 0.335 * (9.335 - 2.51)  # the slab over the entrance is cut back
    masonry = 0.24 * 12 + 0.06 * 1 + 0.115 * 18  # the facing stands on each slab
    weights = [
        (9 * 2.7 - 1.26 * 2.15 - 2.5 * 2.36) * masonry,
        (9 * 2.7 - 1.26 * 1.26 - 2.5 * 2.7) * masonry,
        (8.99 * 2.7 - 1.26 * 0.76) * 0.25 * 25,
    ]
    area = weight = 0.0
    for wall, more, own in zip((upper, lower, basement), (whole, notched, whole), weights, strict=True):
        area += more
        assert (wall.loads.top.g, wall.loads.top.q) == approx((area * g + weight, area * q), rel=0.05)
        assert wall.loads.foot.g - wall.loads.top.g == approx(own, rel=0.01)
        weight += own

    # The 2.75 m pier east of the entrance: the slab's peak, and the pier above with half its opening.
    above = east + 0.335 * 2.75 + (middle + 0.335 * 2.5) / 2
    peak = 2.625 / (1 + root) + 0.335
    pier = max(lower.piers, key=lambda pier: pier.end - pier.start)
    assert pier.g == approx(peak * g + (above * g + (2.75 * 2.7 + 1.25 * 0.34) * masonry) / 2.75, rel=0.06)
    # End supports with spans below 4.2 m: Φ1 = 0.9, and f_d = 0.85 · 5 / 1.5.
    assert check_of(lower, "masonry.top").capacity == approx(0.9 * 0.85 * 5 / 1.5 * 240)


@pytest.mark.parametrize("name", GERMAN)
def test_the_self_weight_agrees_with_the_librarys_volumes(shared, name):
    """Every material weighs the same here, so the sum needs nothing of our reading of layers or names."""
    project = {
        "materials": {"*": {"unit_weight": "20 kN/m³"}},
        "slabs": [{"select": "IfcSlab", "unit_weight": "20 kN/m³"}],
        "loads": {"floor": {"partitions": "0 kN/m²"}},
    }
    model = ifcopenshell.open(shared / "models" / name)
    results = ifccheck.check(model, project)
    floors = {guid for slab in results.slabs for guid in slab.guids}
    elements = [*model.by_type("IfcWall"), *model.by_type("IfcColumn"), *model.by_type("IfcBeam")]
    elements += [slab for slab in model.by_type("IfcSlab") if slab.GlobalId in floors]
    shapes = ifcopenshell.geom.iterator(ifcopenshell.geom.settings(), model, 2, include=elements)
    volume = sum(ifcopenshell.util.shape.get_volume(shape.geometry) for shape in shapes)
    applied = sum(weight for kind, weight in results.self_weight.items() if kind != "stairs")
    assert applied == approx(20 * volume, rel=0.05)


def test_a_canopy_is_no_span_and_a_screen_of_slats_is_thin(checked):
    walls = {wall.entity: wall for wall in checked(SMILEY).walls}
    assert value(walls[60865], "support") == "end"
    assert value(walls[73229], "thickness") <= 0.11
