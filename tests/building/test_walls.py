import math

import pytest

from samples.builder import Builder
from tests.support.houses import CONCRETE, KS, causes, ground_floor, house, lid, rectangle, ring, run, value

approx = pytest.approx
CAVITY = [("Vormauerziegel", 0.115), ("Luftschicht", 0.04), ("Mineralwolle", 0.06), (KS, 0.24)]


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
@pytest.mark.parametrize("unit", ["m", "mm", "ft"])
def test_dimensions_come_from_the_geometry_in_any_schema_and_unit(schema, unit):
    model = ground_floor(schema=schema, unit=unit)
    ring(model)
    lid(model)
    wall = run(model)[1]["S"]
    found = [value(wall, key) for key in ("thickness", "length", "clear_height", "bearing_depth", "span")]
    assert found == approx([0.24, 6.0, 2.5, 0.24, 4.0], abs=1e-3)
    assert (value(wall, "support"), value(wall, "exterior")) == ("roof", True)


def test_a_wall_that_overlaps_the_slab_is_clear_up_to_its_underside_and_bears_partly():
    model = ground_floor()
    ring(model, height=2.7, t=0.3)
    lid(model, rim=0.05)
    wall = run(model)[1]["S"]
    assert (value(wall, "clear_height"), value(wall, "bearing_depth")) == approx((2.5, 0.2))
    assert value(wall, "span") == approx(4.0 - 2 * 0.05)  # between the middles of the bearings


def test_the_bearing_depth_is_the_overlap_with_the_bearing_layer_alone():
    # The 45.5 cm wall has its core from 1.25 cm outside the centre line to 22.75 cm inside it.
    model = ground_floor()
    ring(model, t=0.455, material=CAVITY)
    lid(model, rim=-0.0275)
    wall = run(model)[1]["S"]
    assert (value(wall, "thickness"), value(wall, "bearing_depth")) == approx((0.24, 0.2))


def test_a_facing_leaf_loads_the_core_only_where_the_slab_reaches_under_it():
    def lower_wall(rim):
        model = ground_floor()
        for level in range(2):
            ring(model, z=2.7 * level, height=2.7, t=0.455, material=CAVITY, tag=str(level))
            lid(model, z=2.5 + 2.7 * level, rim=rim)
        project = {"Vormauerziegel": {"unit_weight": "20 kN/m³"}}
        return next(o.g for o in run(model, materials=project)[1]["0S"].origins if o.name == "1S")

    rim = 0.215 * 6.0 * 6.0  # the wider roof
    assert lower_wall(0.2275) - lower_wall(0.0125) == approx(0.115 * 20 * 2.7 * 6.0 + rim, rel=0.05)


def test_a_slab_that_only_touches_a_masonry_wall_makes_it_conditional_on_its_bearing():
    model = ground_floor()
    ring(model, height=2.7)
    lid(model, rim=-0.12)
    wall = run(model)[1]["S"]
    assert (wall.status, causes(wall)) == ("conditional", ["bearing_depth"])
    assert wall.inputs["bearing_depth"].source == "assumed"
    assert run(model, walls=[{"select": "IfcWall", "bearing_depth": "24 cm"}])[1]["S"].status == "pass"


def test_a_wall_through_two_floors_is_checked_storey_by_storey():
    model = ground_floor()
    ring(model, height=5.2)
    lid(model)
    lid(model, z=5.2)
    tall, stacked = run(model)[1]["S"], run(house(2)[0])[1]["0S"]
    assert [pier.top - pier.foot for pier in tall.piers] == approx([2.5, 2.5])
    assert tall.loads.foot.g == approx(stacked.loads.foot.g + 0.2 * 0.24 * 6 * 20, rel=1e-3)


def test_two_walls_on_each_other_with_no_slab_between_stand_free_over_both():
    model = ground_floor()
    ring(model, height=1.5, tag="low")
    ring(model, z=1.5, height=2.0, tag="high")
    lid(model, z=3.5)
    walls = run(model)[1]
    assert value(walls["lowS"], "clear_height") == value(walls["highS"], "clear_height") == approx(3.5)


def test_openings_split_a_wall_into_piers_and_the_worst_governs():
    model, built = house()
    model.opening(built["0S"], 1.0, 1.5, 0.9, 1.2)
    model.opening(built["0S"], 3.0, 1.0, 0.0, 2.0)
    wall = run(model)[1]["0S"]
    assert [(pier.start, pier.end) for pier in wall.piers] == [(0, 1), (2.5, 3), (4, 6)]
    assert wall.utilization == approx(wall.piers[1].utilization)
    assert value(wall, "pier_length") == approx(0.5)


def test_an_opening_cut_into_the_body_counts_like_an_opening_element():
    by_element, built = house()
    by_element.opening(built["0S"], 2.0, 2.0, 0.0, 2.0)
    in_body = ground_floor()
    ring(in_body, skip="S", tag="0")
    outline = [(0, 0), (2, 0), (2, 2), (4, 2), (4, 0), (6, 0), (6, 2.5), (0, 2.5)]
    in_body.wall((0, 0), (6, 0), 0, 2.5, 0.24, KS, outline=outline, name="0S")
    lid(in_body)
    assert run(in_body)[1]["0S"].utilization == approx(run(by_element)[1]["0S"].utilization)


@pytest.mark.parametrize(("size", "piers"), [(0.3, 1), (0.35, 2)])
def test_a_sleeve_weakens_a_pier_and_a_larger_hole_splits_it(size, piers):
    model, built = house()
    whole = run(model)[1]["0S"].utilization
    model.opening(built["0S"], 2.85, size, 1.0, size)
    wall = run(model)[1]["0S"]
    assert len(wall.piers) == piers
    assert wall.utilization > whole


def test_a_mullion_too_small_to_bear_leaves_its_load_to_the_piers():
    model, built = house()
    model.opening(built["0S"], 1.5, 1.45, 0.9, 1.2)
    model.opening(built["0S"], 3.05, 1.45, 0.9, 1.2)
    wall = run(model)[1]["0S"]
    assert (wall.status, [(pier.start, pier.end) for pier in wall.piers]) == ("pass", [(0, 1.5), (4.5, 6)])


def test_a_stub_at_a_free_end_has_to_bear_and_fails_the_least_area():
    model, _ = house()
    wall = model.wall((3, 0.12), (3, 3.0), 0, 2.5, 0.24, KS, name="X")
    model.opening(wall, 1.78, 1.0, 0.0, 2.0)
    found = run(model)[1]["X"]
    assert (found.status, causes(found)[0]) == ("fail", "least_size")


def test_a_curved_wall_is_followed_in_straight_runs_and_keeps_its_weight():
    def arc(radius):
        return [(radius * math.cos(i * math.pi / 24), radius * math.sin(i * math.pi / 24)) for i in range(25)]

    model = Builder()
    model.prism("IfcWall", arc(3.12) + arc(2.88)[::-1], 0, 2.5, KS, name="arc")
    model.wall((-3.12, -0.12), (3.12, -0.12), 0, 2.5, 0.24, KS, name="chord")
    model.slab([*arc(3.12), (-3.12, -0.24), (3.12, -0.24)], 2.5, 0.2, CONCRETE)
    wall = run(model)[1]["arc"]
    assert wall.status == "pass"
    assert len(wall.runs) > 5
    assert value(wall, "thickness") == approx(0.24, abs=0.003)
    assert wall.loads.foot.g - wall.loads.top.g == approx(math.pi * 3 * 0.24 * 2.5 * 20, rel=0.03)


def test_a_bent_wall_is_two_runs():
    model = ground_floor()
    ring(model, skip="SE")
    outline = [(0, -0.12), (6.12, -0.12), (6.12, 4), (5.88, 4), (5.88, 0.12), (0, 0.12)]
    model.prism("IfcWall", outline, 0, 2.5, KS, name="L")
    lid(model)
    wall = run(model)[1]["L"]
    assert (wall.status, len(wall.runs), value(wall, "length")) == ("pass", 2, approx(10.0))


def test_a_wall_of_parts_bears_with_its_structural_part():
    model = ground_floor()
    ring(model, skip="S")
    whole = model.whole("IfcWall", name="S")
    model.prism("IfcBuildingElementPart", rectangle(0, -0.0875, 6, 0.0875), 0, 2.5, KS, part_of=whole)
    model.prism(
        "IfcBuildingElementPart", rectangle(0, -0.29, 6, -0.0875), 0, 2.5, "Mineralwolle", part_of=whole
    )
    lid(model)
    wall = run(model)[1]["S"]
    assert (wall.status, value(wall, "thickness"), value(wall, "f_k")) == ("pass", 0.175, 12.9)


def test_three_concrete_layers_are_a_double_wall_of_the_weakest_class():
    model, _ = house(material=[("Beton C35/45", 0.06), ("Beton C20/25", 0.12), ("Beton C35/45", 0.06)])
    wall = run(model)[1]["0S"]
    assert (value(wall, "thickness"), value(wall, "f_ck")) == (0.24, 20)
    assert "formwork.shells" in [check.id for check in wall.formwork.checks]


@pytest.mark.parametrize(("width", "sides"), [(7.2, 4), (7.3, 2)])
def test_cross_walls_hold_a_wall_up_to_thirty_times_its_thickness(width, sides):
    assert value(run(house(width=width)[0])[1]["0S"], "held_sides") == sides


@pytest.mark.parametrize(("thickness", "length", "sides"), [(0.175, 0.5, 4), (0.175, 0.45, 2), (0.1, 1.0, 2)])
def test_a_cross_wall_must_be_thick_enough_and_a_fifth_of_the_height_long(thickness, length, sides):
    model, _ = house(width=9.0)
    model.wall((4.5, 0.12), (4.5, 0.12 + length), 0, 2.5, thickness, KS, name="X")
    assert value(run(model)[1]["0S"], "held_sides") == sides


def test_a_wall_of_no_length_or_far_away_does_not_disturb_the_others():
    model, _ = house()
    before = run(model)[1]["0S"].utilization
    model.wall((2, 2), (2.0001, 2), 0, 2.5, 0.0001, KS, name="dot")
    model.wall((1000, 1000), (2000, 1000), 0, 2.5, 0.24, KS, name="far")
    walls = run(model)[1]
    assert (walls["dot"].status, walls["far"].status) == ("unverified", "conditional")
    assert walls["0S"].utilization == approx(before)


def test_a_wall_that_steps_back_is_as_thick_as_its_thinnest_part():
    model = ground_floor()
    section = [(0, 0), (0.365, 0), (0.365, 1.2), (0.175, 1.2), (0.175, 2.5), (0, 2.5)]
    shape = model._shape(model._solid(section, 6, (0, -0.12, 0), (1, 0, 0), (0, 1, 0)))
    model._element("IfcWall", model._placement((0, 0, 0)), shape, model._material(KS), {"name": "A"})
    ring(model, skip="S")
    lid(model)
    wall = run(model)[1]["A"]
    assert value(wall, "thickness") <= 0.176


def test_a_wall_with_a_thick_middle_is_checked_at_its_thin_ends():
    model, h = ground_floor(), 0.0575
    plan = [(0, -h), (6, -h), (6, h), (4.5, h), (4.5, 0.3), (1.5, 0.3), (1.5, h), (0, h)]
    model.prism("IfcWall", plan, 0, 2.5, KS, name="A")
    ring(model, skip="S")
    lid(model)
    wall = run(model)[1]["A"]
    assert value(wall, "thickness") <= 0.116


def test_held_length_works_without_held_sides():
    model, _ = house(1)
    wall = run(model, walls=[{"select": "IfcWall, Name=0S", "held_length": "7 m"}])[1]["0S"]
    assert value(wall, "held_length") == 7
