import pytest

import ifccheck
from samples.builder import Builder
from tests.support.houses import (
    CONCRETE,
    KS,
    causes,
    from_slabs,
    ground_floor,
    house,
    lid,
    rectangle,
    ring,
    run,
    value,
)

approx = pytest.approx


def divided(outer=None, inner=None, thickness=0.175, material=KS, width=8.0, depth=5.0, shell=KS):
    model = ground_floor(width, depth)
    ring(model, width, depth, load_bearing=outer, material=shell)
    model.wall(
        (width / 2, 0.12),
        (width / 2, depth - 0.12),
        0,
        2.5,
        thickness,
        material,
        name="X",
        load_bearing=inner,
    )
    lid(model, width, depth)
    return model


def test_a_false_flag_counts_where_the_flags_tell_walls_apart():
    walls = run(divided(True, False))[1]
    assert (walls["X"].status, walls["X"].loads.top.g) == ("non_bearing", 0)
    assert "flags" in walls["X"].message


@pytest.mark.parametrize("flag", [False, None])
def test_flags_that_are_all_false_or_absent_are_ignored_and_that_is_said(flag):
    wall = run(divided(flag, flag))[1]["X"]
    assert (wall.status, value(wall, "support"), value(wall, "exterior")) == ("pass", "intermediate", False)
    assert "bearing.flags" in wall.assumptions


def test_the_project_file_overrides_a_flag_both_ways():
    model = divided(True, False)
    assert run(model, walls=[{"select": "IfcWall", "bearing": True}])[1]["X"].status == "pass"
    entry = {"select": 'IfcWall, Name="X"', "bearing": False}
    assert run(divided(True, True), walls=[entry])[1]["X"].status == "non_bearing"


@pytest.mark.parametrize("material", ["Gipskarton", "Mineralwolle"])
def test_boards_and_insulation_never_relieve_the_walls_around(material):
    plain, walls = run(house(width=8, depth=5)[0])[1], run(divided(material=material))[1]
    assert walls["X"].status == "non_bearing"
    assert from_slabs(walls["S"]) == approx(from_slabs(plain["0S"]))


@pytest.mark.parametrize(
    ("material", "cause"), [("Bruchstein", "unknown_material"), ("Brettsperrholz", "timber")]
)
def test_a_bearing_wall_of_unknown_material_or_timber_is_unverified_with_its_loads(material, cause):
    wall = run(divided(True, True, material=material, thickness=0.2))[1]["X"]
    assert (wall.status, causes(wall), wall.utilization) == ("unverified", [cause], None)
    assert wall.loads.top.g > 50


def test_a_thin_unflagged_wall_is_checked_and_its_neighbours_also_without_it():
    walls, plain = run(divided(thickness=0.115))[1], run(house(width=8, depth=5)[0])[1]
    assert (walls["X"].status, walls["S"].status) == ("pass", "pass")
    assert walls["S"].utilization == approx(plain["0S"].utilization, rel=0.01)


def test_neighbours_that_need_the_thin_wall_are_conditional_on_it():
    # Alone, the long wall takes 2.62 m × 11.1 kN/m² = 29.1 kN/m of at most 0.9 · 0.567 · 0.23 · 240 = 28.2.
    weak = {"Weich": {"f_k": "0.23 N/mm²", "unit_weight": "2 kN/m³"}}
    model = divided(thickness=0.115, shell="Weich", width=7.0)
    wall = run(model, materials=weak)[1]["S"]
    assert (wall.status, causes(wall)) == ("conditional", ["partitions"])
    assert "X" in wall.message
    confirmed = [{"select": 'IfcWall, Name="X"', "bearing": True}]
    assert run(model, materials=weak, walls=confirmed)[1]["S"].status == "pass"


def test_under_a_timber_floor_a_wall_is_conditional_on_a_ring_beam():
    model = ground_floor()
    ring(model, t=0.175)
    lid(model, material="Holzbalkendecke")
    wall = run(model)[1]["S"]
    assert (wall.status, causes(wall)) == ("conditional", ["ring_beam"])
    assert [s.value for c in wall.checks for s in c.steps if s.symbol == "rho_2"] == [1.0]
    assert run(model, walls=[{"select": "IfcWall", "ring_beam": True}])[1]["S"].status == "pass"


def test_a_modelled_ring_beam_holds_the_wall_and_bridges_the_gap_to_the_floor():
    model = ground_floor()
    ring(model, height=2.25)
    corners = rectangle(0, 0, 6, 4)
    for start, end in zip(corners, corners[1:] + corners[:1], strict=True):
        model.beam(start, end, 2.25, 0.24, 0.25, CONCRETE)
    lid(model, material="Holzbalkendecke")
    wall = run(model)[1]["S"]
    assert (wall.status, value(wall, "span")) == ("pass", 4.0)


def test_without_slabs_no_wall_passes():
    model = Builder()
    ring(model)
    assert {(wall.status, *causes(wall)) for wall in run(model)[0].walls} == {("conditional", "no_slab")}


def test_under_a_slab_that_is_missing_between_two_storeys_no_wall_passes():
    model, _ = house()
    ring(model, z=2.7, tag="1")
    ring(model, z=5.4, tag="2")
    lid(model, z=7.9)
    walls = run(model)[1]
    for side in "SENW":
        assert (walls[f"0{side}"].status, walls[f"1{side}"].status) == ("conditional", "conditional")
        assert "no_roof" in causes(walls[f"0{side}"])
    lid(model, z=5.2)
    assert {wall.status for wall in run(model)[0].walls} == {"pass"}


def test_under_a_storey_without_its_roof_no_wall_passes_until_the_load_is_given():
    model, _ = house()
    ring(model, z=2.7, tag="1")
    assert causes(run(model)[1]["0S"]) == ["no_roof"]
    given = [{"select": "IfcWall, Name=/1./", "g_k": "10 kN/m", "q_k": "5 kN/m"}]
    lower = run(model, walls=given)[1]["0S"]
    assert lower.status == "pass"
    assert value(lower, "q_k") == approx(2 * 2.12 + 5, rel=0.02)


def test_a_parapet_is_non_bearing_and_says_that_wind_is_not_checked():
    model, _ = house()
    ring(model, z=2.7, height=0.8, tag="P")
    walls = run(model)[1]
    assert walls["PS"].status == "non_bearing"
    assert "wind" in walls["PS"].message.lower()
    assert (value(walls["0S"], "support"), walls["0S"].status) == ("roof", "pass")
    assert next(o.g for o in walls["0S"].origins if o.name == "PS") == approx(0.8 * 0.24 * 6 * 20)


def test_a_thick_wall_that_stops_just_short_of_the_slab_is_not_called_non_bearing():
    model, _ = house()
    model.wall((3, 0.12), (3, 3.88), 0, 2.35, 0.24, KS, name="X")
    wall = run(model)[1]["X"]
    assert (wall.status, causes(wall), value(wall, "clear_height")) == ("conditional", ["no_slab"], 2.5)
    assert "15 cm" in wall.message


def test_the_leaves_of_a_party_wall_are_exterior_walls_without_wind():
    model = Builder()
    for tag, x in (("A", 0.0), ("B", 6.29)):
        corners = rectangle(x, 0, x + 6, 4)
        for i, side in enumerate("SENW"):
            model.wall(corners[i], corners[(i + 1) % 4], 0, 2.5, 0.24, KS, name=tag + side, external=True)
        model.slab(rectangle(x - 0.12, -0.12, x + 6.12, 4.12), 2.5, 0.2, CONCRETE)
    walls = run(model, site={"wind": "0.5 kN/m²"})[1]
    assert (value(walls["AE"], "exterior"), value(walls["AE"], "support")) == (True, "roof")
    assert ("wind" in walls["AE"].inputs, "wind" in walls["AW"].inputs) == (False, True)
    assert from_slabs(walls["AE"]) == approx(from_slabs(walls["AW"]), rel=0.01)


def test_no_wall_passes_under_a_missing_roof():
    model, _ = house(1)
    model.storey("DG", 2.7)
    for y in (0, 4):
        model.wall((0, y), (6, y), 2.7, 1.0, 0.24, KS, name=f"Knee{y}")
    for x in (0, 6):
        model.wall(
            (x, 0), (x, 4), 2.7, 3, 0.24, KS, outline=[(0, 0), (4, 0), (4, 1), (2, 3), (0, 1)], name="G"
        )
    walls = run(model)[1]
    assert walls["0S"].status != "pass" and walls["Knee0"].status != "non_bearing"


def test_a_storey_without_its_floor_is_not_passed_in_silence():
    model = ground_floor()
    ring(model, height=2.7)
    model.storey("1.OG", 2.7)
    ring(model, z=2.7, tag="1")
    lid(model, z=5.2)
    results, walls = run(model)
    assert "EG" in results.warnings[0]
    assert (causes(walls["S"]), causes(walls["1S"])) == (["no_slab"], ["no_floor"])
    tall = run(model, absent={"ceilings": {"EG": {"slab": "none"}}})[1]["S"]
    assert (tall.status, value(tall, "clear_height")) == ("pass", approx(5.2))


def test_g_k_alone_does_not_make_up_for_a_missing_slab():
    model = Builder()
    model.storey("EG", 0.0)
    ring(model)
    wall = run(model, walls=[{"select": "IfcWall", "g_k": "50 kN/m", "ring_beam": True}])[1]["S"]
    assert wall.status != "pass"  # q_k is unknown, and is taken as 0


def test_a_gable_of_24_cm_and_14_m2_does_not_fail_beyond_remedy():
    # It carries 3.7 kN/m of roofing. With a ring beam it is an infill panel: 14 m² against 25 m² or more.
    model = ground_floor(10, 8)
    ring(model, 10, 8)
    lid(model, 10, 8)
    for x in (0, 10):
        gable = [(0, 0), (8, 0), (8, 0.15), (4, 3.35), (0, 0.15)]
        model.wall((x, 0), (x, 8), 2.7, 3, 0.24, KS, outline=gable, name="G")
    model.roof(rectangle(-0.5, -0.5, 10.5, 4), (2.85, 0, 0.8), 0.2, "Holz")
    model.roof(rectangle(-0.5, 4, 10.5, 8.5), (9.25, 0, -0.8), 0.2, "Holz")
    assert {w.status for w in ifccheck.check(model.file).walls if w.name == "G"} == {"conditional"}
