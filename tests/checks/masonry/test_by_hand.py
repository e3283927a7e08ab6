"""Calc files that once gave a wrong result, each worked by hand."""

import pytest
from pytest import approx

from ifccheck.core.errors import InputError
from ifccheck.run.calc import calculate


@pytest.fixture
def result(tmp_path):
    def calculated(**keys):
        usual = {"kind": "masonry", "exterior": False, "building_height": "10 m", "thickness": "175 mm"}
        usual |= {
            "slab_imposed_load": "2.7 kN/m²",
            "clear_height": "2.75 m",
            "g_k": "0 kN/m",
            "q_k": "0 kN/m",
        }
        lines = [f"{key} = {written(value)}" for key, value in (usual | keys).items() if value is not None]
        (tmp_path / "wall.toml").write_text("\n".join(lines), encoding="utf-8")
        return calculate(tmp_path / "wall.toml").walls[0]

    return calculated


def written(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key} = {written(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(written, value)) + "]"
    return f'"{value}"' if isinstance(value, str) else str(value).lower()


def forces(wall, name):
    return next((check.demand, check.capacity) for check in wall.checks if check.id == f"masonry.{name}")


def causes(wall):
    return [cause.id for cause in wall.causes]


PIER = {"length": "0.3 m", "product": "KS P 12-1.8", "foot": {"support": "ground"}}
PIER |= {"top": {"support": "parallel", "restraint": "ring_beam"}}
BEAM = {"g_k": "48 kN", "q_k": "17 kN", "length": "0.3 m", "depth": "0.1 m"}


def test_a_beam_that_ends_on_a_pier_bends_it(result):
    # 301 kN/m at e = 37.5 mm. At mid-height e = 5.644 / 306.85 + 6.11 + 3.09 of creep = 27.59 mm,
    # phi = 1.14 × 0.6847 - 0.024 × 15.71 = 0.4034, and f_d = 0.8575 × 3.967.
    wall = result(**PIER, point_loads=[BEAM])
    assert (wall.status, forces(wall, "middle")) == ("fail", approx((306.85, 240.1), rel=1e-3))
    assert result(**PIER, point_loads=[BEAM | {"eccentricity": "0 m"}]).status == "pass"
    with pytest.raises(InputError, match=r"point_loads\[1\].eccentricity"):
        result(**PIER, point_loads=[BEAM | {"eccentricity": "-38 mm"}])


def test_load_spreads_by_the_overlap_of_elements(result):
    keys = {"thickness": "115 mm", "product": "KS XL 20-2.0", "unit_height": "0.623 m"}
    keys |= {"top": {"support": "parallel"}, "foot": {"support": "parallel"}}
    keys["point_loads"] = [{"g_k": "170 kN", "q_k": "60 kN", "length": "0.4 m"}]
    # 319.5 kN on 0.4 + 1.375 × 125 / 623 = 0.676 m, or on 0.4 + 1.375 × tan 30°; phi_2 = 0.4962
    short, full = (result(**keys, overlap=overlap) for overlap in ("0.125 m", "0.25 m"))
    assert (short.status, forces(short, "middle")) == ("fail", approx((477.0, 417.1), rel=1e-3))
    assert (full.status, forces(full, "middle")[0]) == ("pass", approx(271.9, rel=1e-3))


def test_imposed_load_in_the_moment_is_in_the_normal_force_too(result):
    slab = {"support": "intermediate", "slab_thickness": "0.2 m"}
    wall = result(
        clear_height="2.8 m",
        product="KS XL 20-2.0",
        g_k="32 kN/m",
        q_k="12 kN/m",
        top=slab | {"span": "5.5 m", "other_span": "3 m"},
        foot=slab | {"span": "4.5 m", "other_span": "4 m"},
    )
    # N = 32 + 4.9 + 3/8 × 2.7 × (1.5 × 5.5 + 0.75 × 3) = 47.53. M_top = 0.08498 × 31.63 = 2.688 and
    # M_foot = 0.09727 × 9.92 = 0.965; e = 38.42 + 6.22 + 4.24 mm; phi = 1.14 × 0.4413 - 0.384 = 0.119
    assert (wall.status, forces(wall, "middle")) == ("pass", approx((47.53, 152.3), rel=3e-3))


@pytest.mark.parametrize("span", ["6 m", "6.001 m"])
def test_a_span_at_the_limit_is_no_worse_than_one_beyond_it(result, span):
    slab = {"support": "end", "span": span, "slab_thickness": "0.22 m"}
    keys = {"exterior": True, "clear_height": "2.6 m", "product": "PP 4-0.55", "wind": "0.52 kN/m²"}
    wall = result(**keys, g_k="105 kN/m", q_k="35 kN/m", top=slab, foot=slab)
    # The simplified method allows 0.6 × 175 × 1.7 = 178.5. In the general one the wall takes 3.6 % of the
    # slab's moment, so e stays at 0.05 t: phi = 1.026 - 0.024 × 11.14.
    assert (wall.status, forces(wall, "middle")) == ("pass", approx((196.2, 225.7), rel=1e-3))
    assert wall.rests_on == ("masonry.general_method",)


def test_the_infill_table_does_not_reach_the_coast(result):
    keys = {"exterior": True, "building_height": "19 m", "length": "3.6 m", "product": "PP 4-0.55"}
    keys |= {"held_sides": 4, "held_length": "3.6 m", "g_k": "3 kN/m", "q_k": "1 kN/m"}
    keys |= {"top": {"support": "roof", "span": "3 m"}, "foot": {"support": "end", "span": "3 m"}}
    # 9.9 m² of 13 - 4 × 0.309, up to 1.2 × 1.30 kN/m². Beyond, the least load is 3 × 2.79 × 2.75² / 2.653.
    assert forces(result(**keys, wind="1.56 kN/m²"), "infill") == approx((9.9, 11.764), rel=1e-3)
    wall = result(**keys, wind="1.86 kN/m²")
    assert (wall.status, forces(wall, "wind_min_load")) == ("fail", approx((23.86, 4.564), rel=1e-3))


@pytest.mark.parametrize(
    ("g_k", "wind", "status"), [(0.5, 0.13, "conditional"), (5.4, 0.51, "conditional"), (5.5, 0.52, "pass")]
)
def test_a_wall_with_no_wind_given_reports_the_wind_that_it_takes(result, g_k, wind, status):
    # w_k = (g_k + 1.203) × 16 × 0.1658 / (4.5 × 2.75²); zone 2 has 0.8 × 0.65.
    ends = {"top": {"support": "centred", "restraint": "ring_beam"}, "foot": {"support": "centred"}}
    wall = result(exterior=True, product="PP 2-0.4", g_k=f"{g_k} kN/m", q_k="2 kN/m", **ends)
    assert (wall.values["wind_capacity"].value, wall.status) == (wind, status)
    assert causes(wall) == ["wind"] * (status != "pass")


def test_the_wind_is_reported_only_where_it_is_open_and_the_wall_stands(result):
    keys = {"product": "PP 2-0.4", "top": {"support": "centred"}, "foot": {"support": "ground"}}
    for more in ({}, {"exterior": True, "wind": "0 kN/m²"}, {"exterior": True, "g_k": "900 kN/m"}):
        assert "wind_capacity" not in result(**keys, **more).values


def test_an_infill_panel_beyond_the_table_is_conditional_on_posts(result):
    keys = {"bearing": False, "exterior": True, "g_k": None, "q_k": None, "held_sides": 4}
    keys |= {"product": "PP 4-0.55", "top_above_ground": "6 m", "clear_height": "3.5 m"}
    wall = result(**keys, length="8 m", wind="1 kN/m²")
    assert (causes(wall), wall.values["post_spacing"].value, len(wall.checks)) == (["posts"], 4, 1)
    assert result(**keys, length="8 m", wind="1 kN/m²", post_spacing="4 m").status == "pass"
    assert result(**keys, length="4 m").values["wind_capacity"].value == 1.5


def test_a_lintel_of_a_calc_file_is_checked_and_spreads_into_the_pier(result):
    keys = {
        "thickness": "24 cm",
        "product": "PP 2-0.35",
        "top": {"support": "centred"},
        "foot": {"support": "ground"},
    }
    wall = result(**keys, lintels=[{"g_k": "50 kN", "q_k": "21 kN"}])
    assert (causes(wall), wall.values["lintel_seat"].value) == (["lintel_seat"], 0.41)  # 99 / 244.8
    assert forces(wall, "top")[0] == approx(99 / (0.2 + 1.375 / 3**0.5))
