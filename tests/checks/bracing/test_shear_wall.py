"""One shear wall from a calc file, against hand calculations."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifccheck.core.errors import InputError
from ifccheck.run.calc import calculate
from tests.support.cli import CALC, run
from tests.support.houses import causes

SIZES = {"length": "3 m", "thickness": "17.5 cm", "clear_height": "2.75 m"}
FORCES = {"n_g": "250 kN", "n_q": "60 kN", "v_wind": "30 kN", "m_wind": "150 kNm"}
KS = {**SIZES, **FORCES, "product": "KS P 20-2.0"}
AAC = {**KS, "length": "2 m", "thickness": "36.5 cm", "product": "PP 2-0.4"}
AAC |= {"n_g": "150 kN", "n_q": "40 kN", "v_wind": "15 kN", "m_wind": "60 kNm"}
PLAIN = {**SIZES, "length": "4 m", "thickness": "20 cm", "concrete": "C20/25"}
PLAIN |= {"n_g": "400 kN", "n_q": "100 kN", "v_wind": "40 kN", "m_wind": "200 kNm"}
REINFORCED = {**PLAIN, "concrete": "C25/30", "reinforcement": "2.57 cm²/m", "n_g": "300 kN", "n_q": "0 kN"}
REINFORCED |= {"v_wind": "90 kN", "m_wind": "600 kNm"}


@pytest.fixture(scope="module")
def wall(tmp_path_factory):
    path = tmp_path_factory.mktemp("calc") / "wall.toml"

    def calculated(keys, lang="en", **more):
        given = {"kind": "shear_wall", **keys, **more}
        lines = (f"{key} = {json.dumps(value)}\n" for key, value in given.items() if value is not None)
        path.write_text("".join(lines), encoding="utf-8")
        return calculate(path, lang).walls[0]

    return calculated


def sides(wall, name):
    (check,) = (check for check in wall.checks if check.id == f"bracing.{name}")
    return check.demand, check.capacity


def near(*values):
    return pytest.approx(values, rel=1e-3)


def test_the_computed_shear_walls_are_reproduced(wall):
    ks = wall(KS)
    assert ks.status == "pass"
    assert sides(ks, "shear") == near(45, 66.67)
    assert sides(ks, "overturning") == near(0.9, 1.5)
    assert sides(ks, "open_joint") == near(0.6, 1.0)
    assert sides(ks, "bending") == near(427.5, 2027.7)
    assert sides(wall(KS, n_q="0 kN", m_wind="200 kNm"), "bending") == near(250, 624.75)
    assert (ks.loads.foot.g, ks.loads.foot.q) == near(250, 60)
    # With the example's own f_bt,cal, and with the stand-in of 0.020 * 2.5 N/mm².
    aac = wall(AAC, unit_tensile_strength="0.1614 N/mm²")
    assert sides(aac, "shear") == near(22.5, 31.55)
    assert sides(aac, "bending") == near(262.5, 489.3)
    assert sides(wall(AAC), "shear") == near(22.5, 15.50)
    assert (aac.status, wall(AAC).status) == ("pass", "fail")


def test_bond_counts_where_it_is_confirmed(wall):
    bonded = wall(KS, bonded_joints=True, unit_tensile_strength="0.8 N/mm²")
    assert sides(bonded, "shear") == near(45, 89.77)
    assert sides(bonded, "edge_strain") == pytest.approx((0.0112, 0.1), rel=0.005)


@pytest.mark.parametrize(("shear", "status"), [("44.4 kN", "pass"), ("44.5 kN", "fail")])
def test_shear_decides_at_its_limit(wall, shear, status):
    assert wall(KS, v_wind=shear).status == status


def test_a_wall_that_overturns_fails_with_a_finite_utilisation(wall):
    found = wall(KS, m_wind="300 kNm")
    assert found.status == "fail"
    assert sides(found, "overturning") == near(1.8, 1.5)
    assert found.utilization == pytest.approx(450 / (375 * (1 - 250 / 3123.75)))
    assert wall(KS, n_g="0 kN").status == wall(KS, n_g_min="140 kN").status == "fail"


@pytest.mark.parametrize(("keys", "moment"), [(KS, 225), (PLAIN, 300)])
@pytest.mark.parametrize("load", [{"n_g": "0 kN"}, {"n_g": "0 kN", "n_q": "0 kN"}, {"n_g_min": "0 kN"}])
def test_a_wall_without_load_overturns_by_its_moment_and_shows_no_eccentricity(wall, keys, moment, load):
    found = wall(keys, **load)
    assert found.status == "fail"
    assert sides(found, "overturning") == (moment, 0)
    assert max(step.value for check in found.checks for step in check.steps) < 1e5
    assert "000000" not in found.message


def test_a_bare_strength_takes_the_weakest_unit_that_could_have_it(wall):
    # f_st = 14, f_vlt2 = 0.45 * 0.28 * sqrt(1 + 0.7937 / 0.28) = 0.2467 N/mm²
    assert sides(wall(KS, product=None, f_k="10.5 N/mm²"), "shear") == near(45, 51.82)


def test_bending_across_the_wall_adds_to_that_in_its_plane(wall):
    # At mid-height: phi_y = 1 - 2 * 163.1 / 408.0 / 3 = 0.7335, and phi_z = 0.6972 as below.
    assert sides(wall(KS), "biaxial") == near(408.0, 0.7335 * 0.6972 * 3123.75)
    # A slab of 6 m that ends on the wall leaves phi_z = 0.6 at the foot.
    assert sides(wall(KS, support="end", span="6 m"), "biaxial") == near(427.5, 0.6 * 2027.7)
    # With no moment, buckling at mid-height governs: 0.85 - 0.0011 * (0.75 * 2.75 / 0.175)² = 0.6972.
    assert sides(wall(KS, v_wind="0 kN", m_wind="0 kNm"), "biaxial")[1] == pytest.approx(
        0.6972 * 3123.75, rel=1e-3
    )


def test_element_masonry_has_two_more_ways_to_fail(wall):
    elements = wall(KS, overlap="12.5 cm", unit_height="62.5 cm", unit_length="50 cm")
    assert sides(elements, "diagonal") == near(45, (10_500 * 0.175 * 1.2 - 375) * 0.2 / 1.5)
    at_mid_height = 250 - 20 * 0.175 * 2.75 * 3 / 2
    assert sides(elements, "tipping") == near(45, 2 / 3 * (0.8 + 0.5 / 2.75) * at_mid_height / 1.5)
    usual = wall(KS, overlap="25 cm", unit_height="62.5 cm", unit_length="62.5 cm")
    assert not {"bracing.diagonal", "bracing.tipping"} & {check.id for check in usual.checks}


def test_an_approval_reduces_the_shear_resistance(wall):
    assert sides(wall(KS, shear_factor=0.5), "shear") == near(45, 33.33)


def test_a_plain_concrete_wall_by_hand(wall):
    found = wall(PLAIN)
    assert found.status == "pass"
    assert sides(found, "overturning") == near(0.75, 1.6)
    assert sides(found, "bending") == near(690, 5843.5)
    assert sides(found, "shear") == near(60, 349.5)
    assert sides(found, "sliding") == near(60, 312.2)
    assert sides(found, "biaxial") == near(220.4, 1468.4)
    assert [wall(PLAIN, m_wind=m).status for m in ("426 kNm", "427 kNm", "900 kNm")] == [
        "pass",
        "fail",
        "fail",
    ]


def test_a_reinforced_wall_by_hand(wall):
    found = wall(REINFORCED)
    assert found.status == "pass"
    assert sides(found, "tension") == near(204.17, 231.75)
    assert sides(found, "shear") == near(135, 140.6)
    assert sides(found, "bending") == near(438.75, 2833.3)
    more = wall(REINFORCED, m_wind="800 kNm")
    assert (more.status, causes(more)) == ("conditional", ["bracing_edge_bars"])
    assert "1.5 cm²" in more.message
    assert [
        wall(REINFORCED, m_wind="800 kNm", edge_reinforcement=a).status for a in ("1.4 cm²", "1.5 cm²")
    ] == ["conditional", "pass"]


def test_more_shear_needs_horizontal_bars(wall):
    # 1 cm²/m at each face takes 2 * 0.9 * 3.2 * 43.48 * 1.2 = 300.5 kN.
    found = wall(REINFORCED, v_wind="200 kN")
    assert (causes(found), sides(found, "shear")) == (["bracing_horizontal_bars"], near(300, 300.5))
    assert wall(REINFORCED, v_wind="200 kN", horizontal_reinforcement="1 cm²/m").status == "pass"
    crushed = wall(REINFORCED, v_wind="2100 kN")
    assert (crushed.status, sides(crushed, "shear")) == ("fail", near(3150, 3009.8))


@pytest.mark.parametrize(
    ("keys", "named"),
    [
        ({"product": None}, "product / f_k / concrete"),
        ({"product": "Gouda"}, "Gouda"),
        ({"concrete": "C25/30"}, "concrete: does not go with product"),
        ({"m_wind": "150 kN"}, "m_wind"),
        ({"v_wind": None}, "v_wind"),
        ({"n_g_min": "251 kN"}, "n_g_min"),
        ({"support": "end"}, "span"),
        ({"overlap": "10 cm"}, "unit_height"),
    ],
)
def test_a_bad_file_is_refused_with_its_key(wall, keys, named):
    with pytest.raises(InputError, match=named):
        wall(KS, **keys)


def test_the_command_prints_the_sample_in_german():
    ran = run("calc", CALC / "shear-wall.toml", "--lang", "de")
    assert ran.code == 0
    assert "Scheibenschub" in ran.out
    assert "Nicht nachgewiesen: Gebäudeaussteifung, Erdbeben" in ran.out


@settings(max_examples=25)
@given(
    st.sampled_from([KS, AAC, PLAIN]),
    st.integers(0, 900),
    st.integers(0, 90),
    st.integers(0, 500),
    st.floats(1, 2),
)
def test_more_wind_never_passes_where_less_does_not(wall, keys, n, v, m, more):
    less, worse = (
        wall(keys, n_g=f"{n} kN", v_wind=f"{k * v:.1f} kN", m_wind=f"{k * m:.1f} kNm") for k in (1, more)
    )
    assert {less.status, worse.status} <= {"pass", "fail"}
    assert (less.status, worse.status) != ("fail", "pass")


@pytest.mark.parametrize(
    ("keys", "key", "least", "less"),
    [
        (KS, "thickness", "11.5 cm", "10 cm"),
        (KS, "length", "24 cm", "22 cm"),
        (PLAIN, "thickness", "10 cm", "9 cm"),
    ],
)
def test_a_wall_that_may_not_bear_may_not_brace(wall, keys, key, least, less):
    light = {
        **keys,
        "clear_height": "2 m",
        "n_g": "20 kN",
        "n_q": "0 kN",
        "v_wind": "0.1 kN",
        "m_wind": "0.2 kNm",
    }
    allowed, too_small = (wall({**light, key: size}) for size in (least, less))
    assert (allowed.status, too_small.status) == ("pass", "fail")
    assert too_small.causes  # a broken rule, and not only a check
