"""Load that a file shows in a roundabout way still reaches the walls."""

import pytest
from pytest import approx

from samples.builder import Builder
from tests.support.houses import CONCRETE, KS, causes, ground_floor, house, lid, rectangle, ring, run

PROXY = "IfcBuildingElementProxy"
LID = rectangle(-0.12, -0.12, 6.12, 4.12)
AREA = 6.24 * 4.24
SITE = rectangle(-15, -15, 20, 20)


def carried(model):
    return sum(wall.loads.top.g for name, wall in run(model)[1].items() if name.startswith("0"))


@pytest.mark.parametrize(
    ("surface", "depth", "cover"),
    [(3.5, 0.8, 0.8), (3.5, 5.0, 0.8), (3.05, 5.0, 0.35), (2.95, 5.0, 0.0), (7.0, 9.0, 0.0)],
)
def test_terrain_over_a_roof_weighs_on_it_whether_or_not_it_is_cut(surface, depth, cover):
    model, _ = house()
    model.terrain(SITE, surface, depth)
    assert carried(model) == approx((6 + 20 * cover) * AREA, rel=0.01)


def test_terrain_that_runs_through_a_house_loads_no_floor_in_it():
    model, _ = house(2)
    model.terrain(SITE, 3.5)
    assert carried(model) == approx(carried(house(2)[0]))


def test_soil_beside_a_roof_does_not_hang_on_it():
    model, _ = house()
    model.prism("IfcGeographicElement", SITE, 2.7, 0.5, "Mutterboden")
    assert carried(model) == approx((6 + 20 * 0.5) * AREA, rel=0.01)


def test_a_thin_layer_for_plants_is_soil():
    model, _ = house()
    model.prism("IfcCovering", LID, 2.7, 0.18, "Vegetationsschicht")
    assert carried(model) == approx((6 + 20 * 0.18) * AREA, rel=0.01)


@pytest.mark.parametrize("cls", ["IfcSlab", "IfcCovering"])
@pytest.mark.parametrize(("material", "thickness"), [("Estrich", 0.06), ("Parkett", 0.02), ("EPS", 0.16)])
@pytest.mark.parametrize("height", [2.5, 2.7])
def test_a_finish_is_no_slab_so_the_slab_under_it_is_assumed(cls, material, thickness, height):
    model, _ = house()
    model.storey("1.OG", 2.7)
    ring(model, z=2.7, height=height, tag="1")
    model.storey("2.OG", 5.4)
    model.prism(cls, rectangle(0.12, 0.12, 5.88, 3.88), 5.4, thickness, material)
    ring(model, z=5.4, tag="2"), lid(model, z=7.9)
    walls = run(model)[1]
    assert (walls["0S"].status, causes(walls["0S"])) == ("conditional", ["no_roof"])
    assert walls["0S"].loads.top.g > 0.99 * run(house(3)[0])[1]["0S"].loads.top.g


def test_a_finish_on_joists_or_as_heavy_as_a_slab_stays_the_floor():
    def assumed(thickness, joists):
        model = ground_floor()
        ring(model)
        for x in range(1, joists + 1):
            model.beam((x, 0), (x, 4), 2.3, 0.1, 0.2, "Holz")
        model.slab(LID, 2.5, thickness, "Estrich")
        return any(slab.assumed for slab in run(model)[0].slabs)

    assert [assumed(0.14, 0), assumed(0.15, 0), assumed(0.06, 5)] == [True, False, False]


def test_a_concrete_parapet_weighs_though_it_is_a_railing():
    def with_railing(material):
        model, _ = house()
        model.prism("IfcRailing", rectangle(0, -0.1, 6, 0.1), 2.7, 1.0, material)
        return carried(model) - 6 * AREA

    assert with_railing(CONCRETE) == approx(6 * 0.2 * 25, rel=0.02)
    assert with_railing("Stahl") == approx(0, abs=0.5)


@pytest.mark.parametrize(
    ("name", "material", "height", "status", "more"),
    [
        ("Table de compression", "Béton", 0.2, "pass", 0.2 * 25 * AREA),
        ("Kitchen", None, 1.0, "conditional", 0.0),  # 26 m³
        ("Kitchen", None, 0.9, "pass", 0.0),  # 24 m³
    ],
)
def test_a_name_alone_makes_no_furniture_of_concrete_or_of_a_vast_block(name, material, height, status, more):
    model, _ = house()
    model.prism(PROXY, LID, 2.7, height, material, name=name)
    assert run(model)[1]["0S"].status == status
    assert carried(model) == approx(6 * AREA + more, rel=0.01)


@pytest.mark.parametrize(("sill", "weakened"), [(2.0, False), (1.0, True)])
def test_the_pocket_for_a_lintel_is_no_hole_in_the_pier(sill, weakened):
    def pier(notched):
        model = ground_floor()
        ring(model, skip="S"), lid(model)
        wall = model.wall((0, 0), (6, 0), 0, 2.5, 0.24, KS, name="S")
        model.opening(wall, 0.5, 1.5, 0, 2.25)
        if notched:
            model.opening(wall, 0.25, 0.25, sill, 0.25)
        return run(model)[1]["S"].piers[0].g

    assert pier(True) == approx(pier(False) * (2 if weakened else 1), rel=0.05)


@pytest.mark.parametrize(
    ("outline", "thickness", "material"),
    [(rectangle(0, -0.25, 6, 0.25), 0.05, CONCRETE), (rectangle(0, -3, 6, 1), 0.12, "Textile")],
)
def test_a_coping_and_a_sunshade_are_no_slabs(outline, thickness, material):
    model, _ = house()
    model.wall((0, 0), (6, 0), 2.7, 1.6, 0.24, CONCRETE, name="parapet")
    covering = model.prism("IfcCovering", outline, 4.3, thickness, material)
    results, _ = run(model)
    assert not [slab for slab in results.slabs if covering.guid in slab.guids]
    assert results.load_balance.g.unrouted == 0
    assert carried(model) > 6 * AREA + 6 * 1.6 * 0.24 * 25 + 3


@pytest.mark.parametrize(("skip", "share"), [("", 1 / 6), ("W", 0.0)])
def test_planks_with_one_support_carry_no_wall_from_afar(skip, share):
    def on_east(pier):
        model = ground_floor()
        ring(model, skip=skip), lid(model)
        if pier:  # 0.24 · 0.5 · 2 m at 25 kN/m³ are 6 kN
            model.prism(PROXY, rectangle(0.88, 1.75, 1.12, 2.25), 2.7, 2.0, CONCRETE)
        slabs = [{"select": "IfcSlab", "span_direction": "0°"}]
        return run(model, slabs=slabs)[1]["E"].loads.top.g

    assert on_east(True) - on_east(False) == approx(6 * share, abs=0.1)


@pytest.mark.parametrize(
    ("core", "told_apart", "bears"), [(0.14, False, True), (0.1, False, False), (0.05, True, True)]
)
def test_a_flagged_frame_that_is_named_by_its_insulation_passes_load_down(core, told_apart, bears):
    model, _ = house(2, load_bearing=True)
    layers = [("Gipskarton", 0.02), ("Mineralwolle", core), ("Gipskarton", 0.02)]
    model.wall((3, 0), (3, 4), 0, 2.5, 0.24, KS, name="lower", load_bearing=True)
    model.wall((3, 0), (3, 4), 2.7, 2.5, core + 0.04, layers, name="frame", load_bearing=True)
    model.wall((1, 0), (1, 1), 0, 2.4, 0.1, "Gipskarton", load_bearing=not told_apart)
    walls = run(model)[1]
    assert walls["frame"].status == ("unverified" if bears else "non_bearing")
    assert (walls["lower"].loads.top.q > 1.8 * walls["0E"].loads.top.q) == bears


@pytest.mark.parametrize(
    ("material", "kind"),
    [("Kanaalplaatvloer", "BASESLAB"), ("Ribcassettevloer", "FLOOR"), ("Beam and block", "FLOOR")],
)
def test_planks_over_a_crawl_space_span_whatever_their_type(material, kind):
    model = Builder()
    model.storey("EG", 0.0)
    ring(model, z=-0.8, height=0.6, tag="F"), lid(model, z=-0.2, material=material, predefined_type=kind)
    model.wall((3, 0), (3, 4), -0.8, 0.6, 0.24, KS, name="middle")
    ring(model), lid(model)
    assert run(model)[1]["middle"].loads.top.q > 2 * 2 * 3  # over 2 m of span on 3 m of it


def test_shells_and_topping_without_materials_are_one_slab_under_its_finishes():
    model = ground_floor()
    ring(model, tag="0")
    model.slab(LID, 2.5, 0.06), model.slab(LID, 2.56, 0.14)
    assert carried(model) == approx(6 * AREA, rel=0.01)
