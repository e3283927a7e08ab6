"""The verdicts of whole buildings, from IFC models."""

import re

import pytest

from ifccheck.cli.exits import exit_code
from tests.support.bracing import BOX, SITE, braced, build, found, only
from tests.support.houses import CONCRETE, causes, check_of, rectangle

SHORT = {"W": ((0.12, 2), (0.12, 4)), "E": ((7.88, 2), (7.88, 4))}
AAC = "Porenbeton PP2-0,35"


def all_walls(**keys):
    return [{"select": "IfcWall", **keys}]


def test_a_box_is_braced_and_so_are_its_walls():
    verdict, walls, results = braced(build(BOX, BOX), bracing={"required": True})
    assert {verdict.status, *(wall.status for wall in walls.values())} == {"pass"}
    assert len(walls) == found(verdict, "shear_walls") == 8
    assert exit_code(results) == 0
    assert results.scope.startswith("Not checked: earthquake")
    assert [sketch.storey for sketch in verdict.sketches] == ["EG", "1.OG"]
    marks = verdict.sketches[0].marks
    assert [mark.kind for mark in marks] == ["line"] * 4 + ["point", "arrow", "arrow"]
    assert marks[4].start == pytest.approx((4, 3))


def test_wind_acts_on_the_outline_above_the_ground():
    verdict, _, _ = braced(build(BOX, BOX))
    assert (found(verdict, "wind_x"), found(verdict, "wind_y")) == pytest.approx(
        (0.845 * 36, 0.845 * 48), rel=1e-3
    )
    sunk, _, _ = braced(build(BOX, BOX), {**SITE, "ground_level": "1 m"})
    assert found(sunk, "wind_y") == pytest.approx(0.845 * 40, rel=1e-3)
    given, _, _ = braced(build(BOX), {"wind": "0.8 kN/m²"})
    assert found(given, "wind_y") == pytest.approx(1.3 * 24, rel=1e-3)
    taller, _, _ = braced(build(BOX), {**SITE, "building_height": "9 m"})
    assert found(taller, "wind_y") == pytest.approx(0.845 * 72, rel=1e-3)


def test_moments_add_up_down_a_cantilever():
    _, walls, _ = braced(build(BOX, BOX))
    # W and E take half each, and the torque of 0.8 m by k r / J.
    k_x, k_y = 8**3, 5.52**3
    share = 0.5 + 0.8 * k_y * 3.88 / (2 * k_y * 3.88**2 + 2 * k_x * 2.88**2)
    top, middle = 0.845 * 8 * 1.5, 0.845 * 8 * 3
    for name, shear, moment in (("1W", top, 3 * top), ("0W", top + middle, 6 * top + 3 * middle)):
        assert found(walls[name], "v_wind") == pytest.approx(share * shear, abs=0.01)
        assert found(walls[name], "m_wind") == pytest.approx(share * moment, abs=0.01)
    # The upper storey weighs 48 * 6 + 27.04 * 2.8 * 4.8 = 651.4 kN with 96 kN of snow, and leans by 1/245.
    sway = (1.35 * 651.4 + 1.5 * 96) / 245 / 2
    assert found(walls["1W"], "v_ed") == pytest.approx(1.5 * share * top + sway, rel=0.005)


def test_the_computed_building_shares_its_wind_from_a_model():
    plan = {"A": ((0, 2.5), (0, 7.5)), "B": ((6, 3.5), (6, 6.5)), "C": ((15, 3), (15, 7))}
    plan |= {"D": ((5.5, 0), (9.5, 0)), "E": ((5.5, 10), (9.5, 10))}
    model = build(plan, plan, plan, size=(15, 10), t=0.175, material=CONCRETE)
    verdict, walls, _ = braced(model)
    # The example's forces, for 110.56 kN. The lowest 1.5 m of wall pass theirs straight to the ground.
    wind = found(verdict, "wind_y") * 7.5 / 9
    assert found(verdict, "wind_y") == pytest.approx(114.075, rel=0.015)
    for name, force in (("0A", 59.45), ("0B", 14.54), ("0C", 53.48)):
        assert found(walls[name], "v_wind") == pytest.approx(force / 110.56 * wind, rel=0.005)


@pytest.mark.parametrize(("sides", "how"), [("SN", "at 90°"), ("WE", "at 0°"), ("SW", "against twist")])
def test_a_plan_that_cannot_stand_fails(sides, how):
    verdict, _, results = braced(build(only(*sides)))
    assert (verdict.status, causes(verdict)[0]) == ("fail", "bracing_unstable")
    assert how in verdict.message
    assert exit_code(results) == 1
    assert "bracing" not in results.scope


def test_one_open_storey_fails_the_building():
    verdict, _, _ = braced(build(only("S", "N"), BOX))
    assert verdict.status == "fail"
    assert "“EG”" in verdict.message


def test_three_walls_stand():
    assert braced(build(only("S", "N", "W")))[0].status == "pass"


def test_columns_or_walls_that_do_not_run_down_need_another_analysis():
    framed = build(only("S", "N"))
    framed.column((4, 3), 0, 2.8, 0.4, 0.4, CONCRETE)
    inner = {"A": ((2, 0.24), (2, 5.76)), "B": ((6, 0.24), (6, 5.76))}
    for model in (framed, build(BOX, only("S", "N") | inner)):
        verdict, _, results = braced(model)
        assert (verdict.status, causes(verdict)[0]) == ("unverified", "bracing_other_members")
        assert "bracing of the building" in results.scope


def test_a_wall_can_be_left_out():
    verdict, walls, _ = braced(build(BOX), walls=[{"select": "IfcWall, Name=0E", "shear_wall": False}])
    assert (verdict.status, set(walls)) == ("pass", {"0S", "0N", "0W"})


@pytest.mark.parametrize(
    ("keys", "status"),
    [({}, "conditional"), ({"diaphragms": True}, "pass"), ({"diaphragms": False}, "unverified")],
)
def test_planks_must_be_made_a_diaphragm(keys, status):
    verdict, walls, _ = braced(build(BOX, slab="Spannbeton-Hohldiele"), bracing=keys)
    assert {verdict.status, *(wall.status for wall in walls.values())} == {status}


@pytest.mark.parametrize("slab", ["Holz", "Unobtainium"])
def test_timber_and_unknown_floors_are_a_condition(slab):
    verdict, _, _ = braced(build(BOX, slab=slab, t=0.365))
    assert verdict.status == "conditional"
    assert "bracing_diaphragm" in causes(verdict)


def test_walls_without_floors_never_pass():
    assert braced(build(BOX, slab=None))[0].status in ("conditional", "unverified")


def test_an_open_verdict_changes_the_exit_code_only_where_it_is_required():
    model = build(BOX, slab="Spannbeton-Hohldiele")
    assert [exit_code(braced(model, bracing={"required": required})[2]) for required in (False, True)] == [
        0,
        3,
    ]


def test_a_waiver_is_recorded_and_nothing_is_calculated():
    verdict, walls, results = braced(build(only("S", "N")), bracing={"waived": True, "required": True})
    assert (verdict.status, causes(verdict), verdict.checks, walls) == (
        "conditional",
        ["bracing_waived"],
        (),
        {},
    )
    assert "cannot hold “EG”" in verdict.notes[0]
    assert exit_code(results) == 0
    assert "bracing of the building" in results.scope


def test_unknown_masonry_is_a_condition_that_its_product_settles():
    model = build(BOX, material="Kalksandstein")
    assert causes(braced(model)[0]) == ["bracing_strength"]
    assert braced(model, walls=all_walls(product="KS P 12-1.8"))[0].status == "pass"


def test_an_assumed_wind_is_a_condition_unless_every_zone_holds():
    assert braced(build(BOX), {})[0].status == "pass"
    model = build(only("S", "N") | SHORT)
    assert causes(braced(model, {})[0]) == ["bracing_wind"]
    assert braced(model)[0].status == "pass"


def test_a_shear_wall_that_fails_its_own_proof_keeps_the_building_from_passing():
    verdict, _, _ = braced(build(BOX), walls=[{"select": "IfcWall, Name=0E", "g_k": "5000 kN/m"}])
    assert verdict.status != "fail"
    assert verdict.status != "pass" or "0E" in verdict.notes[-1]
    verdict, walls, _ = braced(build(BOX), walls=[{"select": "IfcWall, Name=0E", "g_k": "1100 kN/m"}])
    assert (causes(verdict), "0E" in walls) == (["bracing_walls"], True)


def test_the_building_is_tried_without_a_pier_that_exceeds():
    # The long wall of AAC is the stiffest, and has little load.
    piers = {
        f"{side}{i}": ((x, y), (x, y + 1.6))
        for side, x in (("W", 0.12), ("E", 7.88))
        for i, y in enumerate((0.5, 3.9))
    }
    model = build(only("S", "N") | piers | {"M": ((4, 0.24), (4, 5.76), AAC)})
    weak = [{"select": "IfcWall, Name=0M", "shear_factor": 0.05}]
    verdict, walls, _ = braced(model, walls=weak)
    assert verdict.status == "pass"
    assert "0M" not in walls
    assert "“0M”, pier 1" in verdict.notes[-1]
    assert "0M" in braced(model)[1]


def test_a_stronger_product_is_a_condition_where_it_helps():
    plan = only("S", "N") | {name: (*BOX[name], AAC) for name in "WE"}
    model, site = build(plan, plan, t=0.365), {"wind": "1.1 kN/m²"}
    verdict, walls, _ = braced(model, site)
    assert (verdict.status, causes(verdict)[0]) == ("conditional", "bracing_product")
    product = found(walls["0W"], "product")
    assert product in verdict.message
    assert "bracing_product" not in causes(braced(model, site, materials={AAC: {"product": product}})[0])


def test_bond_is_a_condition_where_friction_is_not_enough():
    model, site = build(BOX), {"wind": "3.5 kN/m²"}
    verdict, walls, _ = braced(model, site)
    assert (verdict.status, causes(walls["0W"])[0]) == ("conditional", "bracing_bond")
    assert check_of(walls["0W"], "bracing.edge_strain").passed
    assert "bracing_bond" not in causes(braced(model, site, walls=all_walls(bonded_joints=True))[0])
    assert braced(model, site, walls=all_walls(bonded_joints=False))[0].status == "unverified"


def test_walls_that_exceed_the_model_are_not_proven_weak():
    plan = only("S", "N") | SHORT
    verdict, walls, results = braced(build(plan, plan, plan))
    assert (verdict.status, causes(verdict)[0]) == ("unverified", "bracing_exceeded")
    assert "finer analysis" in verdict.message
    assert {wall.status for wall in walls.values()} == {"unverified"}
    assert not any(limit.holds for limit in (*verdict.limits, *walls["0W"].limits))
    assert verdict.limits
    assert exit_code(results) == 0


def test_a_soft_building_needs_a_second_order_analysis():
    plan = only("S", "N") | {name: ((x, 2.5), (x, 3.5)) for name, x in (("W", 0.12), ("E", 7.88))}
    verdict, _, _ = braced(build(*[plan] * 4, material=CONCRETE), {"wind": "0 kN/m²"})
    assert (verdict.status, causes(verdict)[0]) == ("unverified", "bracing_second_order")


@pytest.mark.parametrize(("height", "tall"), [("25 m", False), ("25.5 m", True)])
def test_the_wind_rule_ends_at_25_m(height, tall):
    verdict, _, _ = braced(build(BOX, material=CONCRETE), {"wind": "0.01 kN/m²", "building_height": height})
    assert ("bracing_tall" in causes(verdict)) == tall


def test_earth_on_one_side_pushes_the_basement():
    model = build(BOX, BOX, first=-1, material=CONCRETE)
    all_round, _, _ = braced(model)
    dug_out = [{"select": "IfcWall, Name=-1N", "fill_height": "0 m"}]
    one_sided, walls, _ = braced(model, walls=dug_out)
    # K = 0.4167: the top of 8 m of wall takes 0.4167 * (20 * (2.8² / 6 + 0.2 * 1.4) + 5 * 1.4) kN/m.
    assert [verdict.tables[0].rows[-1][7] for verdict in (all_round, one_sided)] == pytest.approx(
        [0, 129.1], abs=0.2
    )
    assert found(walls["-1W"], "v_ed") > 1.35 * 129.1 / 2


def test_parts_between_joints_stand_alone():
    def pair(second, gap):
        return braced(build(second, model=build(BOX), x=8 + gap))[0]

    both = pair(BOX, 0.03)
    assert (both.status, found(both, "parts")) == ("pass", 2)
    assert found(both, "wind_x") == pytest.approx(0.845 * 18, rel=1e-3)
    assert pair(only("S", "N"), 0.03).status == "fail"
    assert (pair(only("S", "N"), 0.0).status, found(pair(BOX, 0.0), "parts")) == ("pass", 1)


def test_a_balcony_and_a_carport_are_no_storeys():
    model = build(BOX, BOX)
    model.slab(rectangle(2, -1.6, 5, -0.08), 2.8, 0.2, CONCRETE)
    model.slab(rectangle(9, 0, 12, 5), 2.3, 0.1, "Holz")
    for corner in rectangle(9.2, 0.2, 11.8, 4.8):
        model.column(corner, 0, 2.3, 0.12, 0.12, "Holz")
    verdict, _, _ = braced(model)
    assert verdict.status == "pass", verdict.message
    assert len(verdict.tables[0].rows) == 2


def test_a_stiff_basement_fixes_the_cantilevers_at_its_slab():
    piers = {"S": ((1, 0.12), (6, 0.12)), "N": ((1, 5.88), (6, 5.88))}
    piers |= {"W": ((0.12, 1), (0.12, 5)), "E": ((7.88, 1), (7.88, 5))}
    for upper, expected in ((piers, 3.0), (BOX, 4.5)):
        _, walls, _ = braced(build(BOX, upper, first=-1))
        # Under the same walls, the basement adds its 3 m to the 1.5 m of the wind above the ground.
        assert found(walls["-1W"], "m_wind") / found(walls["-1W"], "v_wind") == pytest.approx(
            expected, rel=0.03
        )


@pytest.mark.parametrize(("rise", "q_p"), [(3.6, 0.65), (4.0, 0.80)])
def test_the_velocity_pressure_goes_by_the_ridge(rise, q_p):
    # The ridge is at 9.9 m or 10.3 m, and the roof's mean height near 8 m.
    model, slope = build(BOX, BOX), rise / 3
    model.roof(rectangle(0, 0, 8, 3), (6.0, 0, slope), 0.18, "Holz")
    model.roof(rectangle(0, 3, 8, 6), (6.0 + 6 * slope, 0, -slope), 0.18, "Holz")
    verdict, _, results = braced(model)
    inputs = results.buildings[0].inputs
    assert inputs["building_height"].value < 8.5
    assert (found(verdict, "q_p"), inputs["wind"].value) == pytest.approx((q_p, 0.8 * q_p))


@pytest.mark.parametrize(("count", "status"), [(0, "pass"), (2, "unverified")])
def test_storeys_that_are_said_to_stand_above_leave_the_wind_unknown(count, status):
    verdict, _, _ = braced(build(BOX), absent={"storeys_above": count})
    assert (verdict.status, "storeys_above" in causes(verdict)) == (status, bool(count))


def test_walls_of_a_nameless_material_brace_as_any_masonry_on_that_condition():
    verdict, walls, _ = braced(build(BOX, material="Default Wall"))
    assert (verdict.status, causes(verdict), len(walls)) == (
        "conditional",
        ["bracing_strength", "bracing_walls"],
        4,
    )
    assert braced(build(only("S", "N"), material="Default Wall"))[0].status == "fail"


def test_a_building_without_shear_walls_names_no_direction():
    assert "holds “EG” in any direction" in braced(build(BOX, material="Holz"))[0].message


def test_a_light_wall_that_slides_is_asked_for_bond_and_not_for_solid_brick():
    model = build(BOX, slab="Holz", material="Poroton T8", t=0.365)
    verdict, _, _ = braced(model)
    assert "bracing_bond" in causes(verdict)
    assert "Mz" not in verdict.message
    assert "Mz" in braced(model, walls=all_walls(bonded_joints=False))[0].message


def test_what_a_finer_analysis_must_show_can_be_followed_by_hand():
    plan = only("S", "N") | SHORT
    verdict, _, _ = braced(build(plan, plan, plan))
    v, m, n, demand, _, h = map(float, re.findall(r"(?:=|:|>) (\d+)\b", verdict.message))
    # 1.5 * 0.845 * 8 * 7.5 = 76 kN of wind, and 1/300 of 1.35 * 1,670 + 1.5 * 288 kN.
    assert (h, "along y" in verdict.message) == (pytest.approx(85, abs=1), True)
    assert (demand, h / 2 < v + 3 < h) == (m, True)
    # The stress block of N on a pier of 2 m by 24 cm with f_d = 7.31 N/mm².
    assert verdict.limits[0].limit == pytest.approx(n * (1 - n / (480 * 7.31)), abs=1)
    assert "neighbours" not in verdict.message
    assert "wind_zone" not in verdict.message


def test_an_exceeded_row_house_names_its_part_and_what_makes_the_model_cautious():
    plan = only("S", "N") | SHORT
    verdict, _, _ = braced(build(plan, plan, plan, model=build(BOX, BOX, BOX), x=8.03), {})
    assert all(words in verdict.message for words in ("(EG, part ", "shelter of the neighbours", "wind_zone"))
    assert {"Shear centre 1", "Shear centre 2"} < {mark.label for mark in verdict.sketches[0].marks}
