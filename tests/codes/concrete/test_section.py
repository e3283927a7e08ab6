import itertools

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from ifccheck.codes.concrete.section import CrossSection


def oracle(depth, d_1, f_ck, area):
    from structuralcodes.geometry import RectangularGeometry, add_reinforcement
    from structuralcodes.materials.concrete import ConcreteEC2_2004
    from structuralcodes.materials.reinforcement import ReinforcementEC2_2004
    from structuralcodes.sections import BeamSection

    concrete = ConcreteEC2_2004(f_ck, alpha_cc=0.85)
    # It designs with 0.9 of the characteristic strain.
    steel = ReinforcementEC2_2004(fyk=500, Es=200_000, ftk=500, epsuk=0.025 / 0.9)
    geometry = RectangularGeometry(1000, 1000 * depth, concrete)
    for side in (-1, 1):
        place = (0, side * 1000 * (depth / 2 - d_1))
        geometry = add_reinforcement(geometry, place, (400 * area / 3.141592653589793) ** 0.5, steel)
    return BeamSection(geometry).section_calculator


GRID = list(itertools.product((0.15, 0.25, 0.5), (16, 30, 50), (0.0015, 0.01, 0.04)))


@pytest.mark.parametrize(("depth", "f_ck", "ratio"), GRID)
def test_the_resistance_agrees_with_structuralcodes(depth, f_ck, ratio):
    pytest.importorskip("structuralcodes")
    section = CrossSection(depth, 0.04, 0.85 * f_ck / 1.5, 5000 * ratio * depth)
    calculator = oracle(depth, 0.04, f_ck, section.area)
    for share in (0, 0.1, 0.3, 0.5, 0.7):
        n = share * section.squash_load()
        expected = abs(calculator.calculate_bending_strength(n=-1000 * n).m_y) / 1e6
        assert section.moment(section.state(n)) == approx(expected, rel=0.01)


@pytest.mark.parametrize(("depth", "f_ck", "ratio"), GRID)
def test_the_resistance_agrees_with_structuralcodes_up_to_the_squash_load(depth, f_ck, ratio):
    # Its bending strength keeps 3.5 ‰ at the edge of a wholly compressed section, which EN 1992-1-1, 6.1 (6),
    # does not allow. Its interaction domain turns about 2 ‰, as the standard does.
    pytest.importorskip("structuralcodes")
    section = CrossSection(depth, 0.04, 0.85 * f_ck / 1.5, 5000 * ratio * depth)
    domain = oracle(depth, 0.04, f_ck, section.area).calculate_nm_interaction_domain(
        num_3=5, num_4=5, num_6=8
    )
    *bent, (squash, _) = [(-n / 1e3, abs(m) / 1e6) for n, m, _ in domain.forces if n < 0]
    assert section.squash_load() == approx(squash, rel=0.001)
    assert max(n for n, _ in bent) > 0.95 * squash
    for n, m in bent:
        assert section.moment(section.state(n)) == approx(m, rel=0.01)


def test_a_wholly_compressed_section_turns_about_two_per_mille():
    # Strains of 2.75 and 1 ‰ at the faces: the lower 4/7 lose a third of (1 − 1/2)², at 5/14 from the axis.
    # The bars at a tenth of the depth have 2.575 ‰ (435 N/mm²) and 1.175 ‰ (235 N/mm²).
    section = CrossSection(0.2, 0.02, 10.0, 10.0)
    lost = 2000 * 4 / 7 / 4 / 3
    state = section.state(2000 - lost + 434.78 + 235)
    assert section.moment(state) == approx(lost * 0.2 * 5 / 14 + (434.78 - 235) * 0.08, rel=1e-4)


@given(area=st.floats(0.5, 40), share=st.floats(0, 0.999), d_1=st.floats(0.02, 0.1))
def test_the_area_found_for_a_resistance_gives_that_resistance(area, share, d_1):
    section = CrossSection(0.2, d_1, 14.0, area)
    n = share * section.squash_load()
    m = section.moment(section.state(n))
    found = section._replace(area=section._replace(area=5.0).area_for(n, m))
    assert found.moment(found.state(n)) >= m - 1e-4 * (m + 1)
    assert found.area <= area + 0.1 or d_1 > 0.07
