import pytest

from samples.builder import Builder
from tests.support.houses import (
    CONCRETE,
    KS,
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


def with_basement(**options):
    model = Builder()
    model.storey("Keller", -2.7)
    lid(model, z=-2.9, predefined_type="BASESLAB")
    built = ring(model, z=-2.7, t=0.365, tag="K", **options)
    model.wall((3, 0.18), (3, 3.82), -2.7, 2.5, 0.24, KS, name="KX", load_bearing=True)
    model.storey("Erdgeschoss", 0.0)
    ring(model, tag="0")
    lid(model)
    return model, built


def test_without_a_terrain_the_ground_floor_gives_the_level_and_that_is_an_assumption():
    model, _ = with_basement()
    lid(model, z=-0.2, rim=0.18)
    results, walls = run(model)
    assert (results.inputs["ground_level"].value, results.inputs["ground_level"].source) == (0, "assumed")
    assert results.inputs["building_height"].value == approx(2.7)
    assert value(walls["KS"], "fill_height") == approx(2.7)
    assert "fill_height" not in {*walls["KX"].inputs, *walls["0S"].inputs}
    assert "ground.level" in walls["KS"].assumptions


def test_the_terrain_gives_the_level_and_the_project_file_beats_it():
    model, _ = with_basement()
    lid(model, z=-0.2, rim=0.18)
    model.terrain(rectangle(-10, -10, 16, 14), -1.0, holes=[rectangle(-0.2, -0.2, 6.2, 4.2)])
    results, walls = run(model)
    assert (results.inputs["ground_level"].source, value(walls["KS"], "fill_height")) == (
        "model",
        approx(1.7),
    )
    results, walls = run(model, site={"ground_level": "-1.5 m"})
    assert (results.inputs["ground_level"].source, value(walls["KS"], "fill_height")) == (
        "project",
        approx(1.2),
    )
    assert results.inputs["building_height"].value == approx(4.2)


def test_a_wall_with_fill_against_it_is_checked_whatever_its_flag():
    model, _ = with_basement(load_bearing=False)
    lid(model, z=-0.2, rim=0.18)
    assert run(model)[1]["KS"].status in ("pass", "conditional", "fail")


def test_the_least_load_on_a_basement_wall_is_taken_under_the_wide_window():
    def least(window):
        model = Builder()
        ring(model, z=-2.7, t=0.365, tag="K")
        lid(model, z=-0.2, rim=0.18)
        south = ring(model)["S"]
        lid(model)
        if window:
            model.opening(south, 1.0, 4.0, 0.0, 2.2)
        return value(run(model, site={"ground_level": "-1 m"})[1]["KS"], "g_k_min")

    # Under the window only the slab is left: (8 m² + the rim) × 6 kN/m² over 6 m.
    assert least(True) == approx((8 + 0.18 * 6.18) * 6 / 6, rel=0.02)
    assert least(False) > least(True) + 2.5 * 0.24 * 20


def test_a_slab_beyond_the_basement_lies_on_the_ground_and_loads_no_wall():
    plain, extended = with_basement()[0], with_basement()[0]
    lid(plain, z=-0.2, rim=0.18)
    extended.slab(rectangle(-0.18, -4.0, 6.18, 4.18), -0.2, 0.2, CONCRETE)
    results, walls = run(extended)
    assert from_slabs(walls["KS"]) == approx(from_slabs(run(plain)[1]["KS"]), rel=0.05)
    assert [slab.kind for slab in results.slabs].count("ground") == 2


def test_the_height_under_a_pitched_roof_is_the_mean_of_eaves_and_ridge():
    model, _ = house()
    model.roof(rectangle(0, 0, 6, 2), (2.7, 0, 1), 0.1, "Holz")
    model.roof(rectangle(0, 2, 6, 4), (6.7, 0, -1), 0.1, "Holz")
    assert run(model)[0].inputs["building_height"].value == approx(3.7 + 0.1 * 2**0.5, abs=1e-3)


def test_a_pile_exported_as_a_slab_is_no_floor():
    model, _ = house()
    model.prism("IfcSlab", rectangle(1, 1, 1.4, 1.4), -8.2, 8.0, CONCRETE)
    assert len(run(model)[0].slabs) == 2


def fill(wall):
    return value(wall, "fill_height") if "fill_height" in wall.inputs else 0.0


def bare_basement(rim, **options):
    model = Builder()
    model.storey("KG", -2.7)
    if rim:
        lid(model, z=-2.9, rim=rim)
    ring(model, z=-2.7, tag="K", **options)
    model.storey("EG", 0.0)
    return model


@pytest.mark.parametrize("rim", [None, 0.8])
def test_the_wall_between_a_basement_and_a_slab_on_the_ground_has_fill(rim):
    # With a base slab that stands out 0.12 m the same wall has 2.7 m of fill.
    model = bare_basement(rim)
    model.slab(rectangle(-0.12, -0.12, 12.12, 4.12), -0.2, 0.2, CONCRETE)
    ring(model, 12)
    lid(model, 12)
    assert fill(run(model)[1]["KE"]) >= 2.5


def test_eaves_two_storeys_up_do_not_keep_the_soil_off_a_basement_wall():
    model = bare_basement(0.8, external=False)  # as flagged by those who mean "exposed to air"
    lid(model, z=-0.2)
    ring(model, external=True)
    lid(model, rim=1.0)
    assert fill(run(model)[1]["KS"]) >= 2.5


def test_the_walls_of_a_courtyard_of_23_m2_are_exterior():
    model, yard, corners = Builder(), [rectangle(5.12, 5.12, 9.88, 9.88)], rectangle(5, 5, 10, 10)
    for level, z in enumerate((-2.7, 0.0)):
        model.storey(("KG", "EG")[level], z)
        ring(model, 15, 15, z, tag=str(level))
        for i in range(4):
            model.wall(corners[i], corners[(i + 1) % 4], z, 2.5, 0.24, KS, name=f"{level}C{i}")
    for z in (-2.9, -0.2, 2.5):
        model.slab(rectangle(-0.12, -0.12, 15.12, 15.12), z, 0.2, CONCRETE, holes=yard)
    walls = run(model, site={"wind": "0.8 kN/m²"})[1]
    assert "wind" in walls["1C0"].inputs and fill(walls["0C0"]) >= 2.5


@pytest.mark.parametrize(
    "names", [("00 Keller", "01 Erdgeschoss"), ("Underground", "Ground floor"), ("Keller", "Level 1")]
)
def test_a_storey_named_as_a_basement_is_not_the_ground_level(names):
    model = Builder()
    lid(model, z=-0.2)
    for level, name in enumerate(names):
        model.storey(name, 2.7 * level)
        ring(model, z=2.7 * level, tag=str(level))
        lid(model, z=2.7 * level + 2.5)
    assert fill(run(model)[1]["0S"]) >= 2.5


def test_a_slab_over_a_low_cellar_loads_its_walls_and_they_have_fill():
    # Base slab at -1.7 m, 1.5 m clear. The walls carry 6 × 4 m of floor and 1.7 m of soil.
    model = Builder()
    model.storey("KG", -1.7)
    lid(model, z=-1.9)
    ring(model, z=-1.7, height=1.5, tag="K")
    model.storey("EG", 0.0)
    lid(model, z=-0.2)
    ring(model)
    lid(model)
    wall = run(model)[1]["KS"]
    assert fill(wall) >= 1.5 and value(wall, "g_k") >= 33


def test_a_split_level_over_the_base_slab_is_not_on_the_ground():
    model = ground_floor()
    ring(model, height=3.9)
    lid(model, z=1.2)
    lid(model, z=3.9)
    results = run(model)[0]
    assert next(s.kind for s in results.slabs if s.level == pytest.approx(1.2)) == "floor"
