import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from ifccheck.codes.actions.earth import coefficient, pressures
from ifccheck.codes.actions.strip import Band, WallStrip
from ifccheck.core.case import Soil
from ifccheck.core.steps import Calc

SAND = Soil(unit_weight=18, buoyant_weight=10, friction_angle=30, pressure="increased", surcharge=5)


def at(diagram, z):
    return sum(band.at(z) for band in diagram if band.bottom <= z < band.top)


@pytest.mark.parametrize(("delta", "published"), [(32.5 * 2 / 3, 0.251), (0, 0.301)])
def test_the_active_coefficient_matches_the_published_figures(delta, published):
    soil = Soil(friction_angle=32.5, wall_friction_angle=delta, pressure="active")
    assert coefficient(Calc(), soil) == approx(published, abs=0.0005)


@pytest.mark.parametrize(("kind", "k"), [("active", 1 / 3), ("increased", 5 / 12), ("at_rest", 1 / 2)])
def test_each_kind_of_pressure_has_its_coefficient(kind, k):
    assert coefficient(Calc(), Soil(friction_angle=30, pressure=kind)) == approx(k)


def test_soil_under_water_is_buoyant():
    found = pressures(Calc(), SAND, 2.6, 2.6, 2.0)
    assert at(found.permanent, 2.0) == approx(5 / 12 * 18 * 0.6)
    assert at(found.permanent, 0) == approx(5 / 12 * (18 * 0.6 + 10 * 2) + 20)
    assert at(found.variable, 1) == approx(5 / 12 * 5)


def test_the_surcharge_ends_with_the_fill():
    found = pressures(Calc(), SAND, 2.6, 1.8)
    assert at(found.variable, 1.79) == approx(25 / 12)
    assert at(found.variable, 1.81) == at(found.permanent, 1.81) == 0


def test_fill_above_the_wall_presses_on_its_top():
    (band,) = pressures(Calc(), SAND, 3.0, 7.0).permanent
    assert band == approx((0, 3, 7.5 * 7, 7.5 * 4))


def test_water_presses_without_fill():
    found = pressures(Calc(), SAND, 3.0, 0.0, 2.0)
    assert at(found.permanent, 0.5) == approx(15)
    assert not found.variable


def test_compaction_counts_where_it_exceeds_the_earth_pressure():
    # K_0 γ = 10 kN/m³ and K_p γ = 60 kN/m³: 15 kN/m² is reached 0.25 m down, and passed by the soil at 1.5 m.
    found = pressures(Calc(), Soil(pressure="at_rest", compaction="light"), 3.0, 3.0)
    depths = (0.1, 1.0, 1.4, 2.0)
    assert [at(found.permanent, 3 - depth) for depth in depths] == approx([6, 15, 15, 20])
    assert [at(found.variable, 3 - depth) for depth in depths] == approx([0, 0, 1.5, 2.5])


def test_intensive_compaction_ends_two_metres_down_only_behind_a_yielding_wall():
    yielding = pressures(Calc(), Soil(pressure="active", compaction="intensive"), 3.0, 3.0).permanent
    rigid = pressures(Calc(), Soil(pressure="at_rest", compaction="intensive"), 3.0, 3.0).permanent
    assert [at(yielding, 1.1), at(yielding, 0.9), at(rigid, 0.9)] == approx([25, 20 * 2.1 / 3, 40])


def test_a_strip_under_wind_is_a_simple_beam():
    strip = WallStrip(4.0, wind=2.0)
    assert (strip.top_reaction, strip.foot_reaction) == approx((4, 4))
    assert strip.peak() == approx((2, 4))


def test_a_triangle_has_its_peak_where_the_tables_put_it():
    strip = WallStrip(3.0, [(2.0, (Band(0, 3, 5, 0),))])
    assert (strip.top_reaction, strip.foot_reaction) == approx((5, 10))
    assert strip.peak() == approx((3 - 3 / 3**0.5, 10 * 9 / (9 * 3**0.5)))


def test_end_moments_alone_give_a_straight_line():
    strip = WallStrip(2.0, m_top=-6.0, m_foot=2.0)
    assert strip.forces(1.0) == approx((-2, -4))
    assert strip.peak() is None


@pytest.mark.parametrize(
    ("fill", "water", "moment", "top", "foot"), [(1.8, 0, 7.28, 5.7, 16.2), (2.6, 2.0, 19.8, 20.0, 40.2)]
)
def test_the_published_basement_walls_get_their_forces(fill, water, moment, top, foot):
    found = pressures(Calc(), SAND, 2.6, fill, water)
    strip = WallStrip(2.6, [(1.35, found.permanent), (1.5, found.variable)])
    assert (strip.peak()[1], strip.top_reaction, strip.foot_reaction) == approx((moment, top, foot), rel=0.02)


@given(
    fill=st.floats(0.01, 9),
    water=st.floats(0, 9),
    wind=st.floats(-3, 3),
    m_top=st.floats(-30, 30),
    compaction=st.sampled_from(["none", "light", "intensive"]),
)
def test_a_strip_is_in_equilibrium_and_no_moment_exceeds_its_peak_or_ends(
    fill, water, wind, m_top, compaction
):
    found = pressures(Calc(), Soil(compaction=compaction), 3.0, fill, water)
    strip = WallStrip(3.0, [(1.35, found.permanent), (1.5, found.variable)], wind, m_top)
    assert strip.forces(3.0) == approx((m_top, -strip.top_reaction), abs=1e-6)
    largest = max(abs(m_top), abs((strip.peak() or (0, 0))[1]))
    assert all(abs(strip.forces(i / 10)[0]) <= largest + 1e-6 for i in range(31))
