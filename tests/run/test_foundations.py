import functools

import openpyxl
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

import ifccheck
from ifccheck.outputs.spreadsheet import write_spreadsheet
from samples.builder import Builder
from tests.support.houses import CONCRETE, HEIGHT, KS, ground_floor, house, lid, rectangle, ring, run


def assert_sums(results):
    """The slabs on the ground are taken from their outlines, and not from the same books."""
    loads, balance = results.foundation_loads, results.load_balance
    slabs = sum(slab.g * area(slab.outline) for slab in results.slabs if slab.kind == "ground")
    assert results.ground_slabs.g == pytest.approx(slabs, rel=0.02)
    rounding = 0.001 * (len(loads) + 2)
    assert sum(load.g for load in loads) == pytest.approx(
        balance.g.to_ground - results.ground_slabs.g, abs=rounding
    )
    assert sum(load.q for load in loads) == pytest.approx(
        balance.q.to_ground - results.ground_slabs.q, abs=rounding
    )
    assert [load.id for load in loads] == [f"F{i + 1}" for i in range(len(loads))]


def area(rings):
    shapes = [shapely.make_valid(shapely.Polygon(each)) for each in rings]
    return functools.reduce(shapely.symmetric_difference, shapes).area


def by_name(results):
    return {load.name: load for load in results.foundation_loads}


def test_two_walls_under_a_slab_each_bring_half_of_it_and_their_own_weight():
    model = ground_floor()
    ring(model, skip="EW")
    model.slab(rectangle(0, -0.12, 6, 4.12), HEIGHT, 0.2, CONCRETE)
    results, _ = run(model)
    assert_sums(results)
    assert results.ground_slabs.g == pytest.approx(7 * 5 * 0.2 * 25)
    for name, y in (("N", 4), ("S", 0)):
        load = by_name(results)[name]
        assert (load.kind, load.storey, load.level, load.length) == ("wall", "EG", 0, 6)
        assert sorted((load.start, load.end)) == [(0, y), (6, y)]
        # 2.12 m of slab at 6 and 2 kN/m², and 2.5 m · 0.24 m · 20 kN/m³.
        assert (load.g / 6, load.q / 6) == pytest.approx((12.72 + 12, 4.24), rel=0.001)
        assert load.g / 6 <= load.peak.g + 0.001 < 1.2 * load.g / 6


def test_only_what_stands_on_the_ground_is_listed_and_it_brings_all_above():
    results, walls = run(house(2)[0])
    assert sorted(by_name(results)) == ["0E", "0N", "0S", "0W"]
    # Two slabs of 6.24 m by 4.24 m, and 20 m of wall in each storey.
    slabs = 2 * 6.24 * 4.24
    assert sum(load.g for load in results.foundation_loads) == pytest.approx(
        6 * slabs + 2 * 20 * 12, rel=0.001
    )
    assert sum(load.q for load in results.foundation_loads) == pytest.approx(2 * slabs, rel=0.001)
    assert by_name(results)["0S"].g == pytest.approx(walls["0S"].loads.foot.g, abs=0.002)


def on_columns():
    model = ground_floor()
    for i, corner in enumerate(rectangle(0, 0, 6, 4)):
        model.column(corner, 0, HEIGHT, 0.3, 0.3, CONCRETE, name=f"C{i}")
    lid(model, rim=0.15)
    return model


def test_columns_bring_point_loads():
    results, _ = run(on_columns())
    assert_sums(results)
    load = by_name(results)["C2"]
    assert (load.kind, load.start, load.end, load.length) == ("column", (6, 4), (6, 4), 0)
    quarter = 6.3 * 4.3 / 4
    assert (load.g, load.q) == pytest.approx((6 * quarter + 0.09 * 2.5 * 25, 2 * quarter), rel=0.01)


@pytest.mark.parametrize(("extra", "stretches"), [(10, [12]), (100, [6, 6])])
def test_a_line_load_is_split_where_it_changes_much(extra, stretches):
    model = Builder()
    model.storey("EG", 0.0)
    model.wall((0, 0), (12, 0), 0, HEIGHT, 0.24, KS, name="Low", load_bearing=True)
    model.storey("OG", HEIGHT)
    model.wall((0, 0), (6, 0), HEIGHT, 0.25, 0.24, KS, name="Up", load_bearing=True)
    absent = {"ceilings": {name: {"slab": "none"} for name in ("EG", "OG")}}
    results, _ = run(
        model, absent=absent, walls=[{"select": "IfcWall, Name=Up", "extra_g_k": f"{extra} kN/m"}]
    )
    assert_sums(results)
    assert [load.length for load in results.foundation_loads] == pytest.approx(stretches, abs=0.8)
    assert max(load.peak.g for load in results.foundation_loads) == pytest.approx(12 + 1.2 + extra, rel=0.01)


def test_a_given_load_is_no_part_of_the_balance_but_of_the_peak():
    plain, heavy = (
        by_name(run(house(2)[0], walls=walls)[0])["0S"]
        for walls in ([], [{"select": "IfcWall, Name=1S", "g_k": "200 kN/m"}])
    )
    assert heavy.g == plain.g and heavy.peak.g > 200 + 2 * 12


@settings(max_examples=8)
@given(st.integers(1, 3), st.floats(3, 9), st.floats(3, 9), st.booleans())
def test_the_loads_sum_to_the_balance(storeys, width, depth, stair):
    model, _ = house(storeys, width, depth)
    model.wall((1, 1), (2.5, 1), 0, 2.0, 0.1, "Gipsdielen", load_bearing=False)
    if stair:
        model.prism("IfcStairFlight", rectangle(1, 2, 2.5, 2.8), 0, 1.0, CONCRETE)
    assert_sums(run(model)[0])


@pytest.mark.parametrize("name", ["de-fzk-haus-ac20", "en-duplex-revit2011"])
def test_they_do_so_in_real_models(shared, name):
    assert_sums(ifccheck.check(next((shared / "models").glob(f"{name}.ifc*"))))


def test_the_spreadsheet_has_a_sheet_of_them(tmp_path):
    model = on_columns()
    model.wall((1, 2), (5, 2), 0, 1.0, 0.24, KS, name="=Low", load_bearing=False)
    results, _ = run(model)
    write_spreadsheet(results, tmp_path / "walls.xlsx")
    heading, *rows = openpyxl.load_workbook(tmp_path / "walls.xlsx")["Foundation loads"].values
    wall, column, *_ = (dict(zip(heading, row, strict=True)) for row in rows)
    assert (wall["Element"], wall["Length [m]"], wall["g_k [kN/m]"]) == ("=Low", 4, pytest.approx(4.8))
    assert (column["Kind"], column["g_k [kN/m]"], column["X1 [m]"], column["Y1 [m]"]) == (
        "column",
        None,
        0,
        4,
    )
    total = sum(row[heading.index("G_k [kN]")] for row in rows)
    assert total == pytest.approx(results.load_balance.g.to_ground - 175, abs=0.01)
