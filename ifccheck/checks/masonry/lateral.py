"""Wind, earth and water on a vertical strip that is pinned at top and foot."""

from __future__ import annotations

from typing import NamedTuple

from ifccheck.checks.masonry.member import MasonryPier
from ifccheck.codes.actions.combinations import GAMMA_G, GAMMA_Q
from ifccheck.codes.actions.earth import pressures
from ifccheck.codes.actions.strip import WallStrip
from ifccheck.codes.masonry import general as part_1
from ifccheck.codes.masonry import rules
from ifccheck.core.steps import Calc


class Lateral(NamedTuple):
    """Design forces per metre of pier."""

    moment: float
    shears: tuple[float, float]  # at the top and at the foot
    earth_level: float | None  # of the earth's greatest moment, above the foot
    calc: Calc


def lateral_loads(m: MasonryPier, with_wind: bool) -> dict[int, Lateral]:
    """By the side that they move the thrust to: suction draws it in; pressure and earth push it out."""
    wind, earth = Calc(), Calc()
    exposed = m.h - m.pier.fill_height
    from_wind = (
        part_1.wind_forces(wind, m.pier.wind, exposed, m.h)
        if with_wind and m.pier.wind > 0 and exposed > 0
        else None
    )
    found = {side: _total(m, Calc(wind), from_wind, None, None) for side in (1, -1) if from_wind}
    if m.pier.fill_height > 0 or m.pier.water_height > 0:
        level, from_earth = earth_forces(earth, m)
        found[-1] = _total(m, Calc(wind, earth), from_wind, from_earth, level)
    return found


_Forces = tuple[float, float, float]  # the greatest moment, and the reactions at top and foot


def earth_forces(calc: Calc, m: MasonryPier) -> tuple[float, _Forces]:
    """With the level of the greatest moment."""
    rule = rules.LATERAL
    found = pressures(calc, m.case.soil, m.h, m.pier.fill_height, m.pier.water_height)
    strip = WallStrip(m.h, [(GAMMA_G, found.permanent), (GAMMA_Q, found.variable)])
    level, moment = strip.peak() or (0.0, 0.0)
    return calc.given("z_e", level, "m", rule), (
        calc.given("M_e", moment, "kNm/m", rule),
        calc.given("V_e_top", strip.top_reaction, "kN/m", rule),
        calc.given("V_e_foot", strip.foot_reaction, "kN/m", rule),
    )


def _total(
    m: MasonryPier, calc: Calc, wind: _Forces | None, earth: _Forces | None, level: float | None
) -> Lateral:
    """The two greatest moments are added although they lie at different heights."""
    (m_w, *v_w), (m_e, *v_e) = wind or (0.0, 0.0, 0.0), earth or (0.0, 0.0, 0.0)
    rule, k_b = rules.LATERAL, m.pier.width_factor
    moment = calc.step("M_h", "k_b * (M_w + M_e)", "kNm/m", rule, k_b=k_b, M_w=m_w, M_e=m_e)
    top, foot = (
        calc.step(f"V_h_{place}", "k_b * (V_w + V_e)", "kN/m", rule, k_b=k_b, V_w=v_w[i], V_e=v_e[i])
        for i, place in enumerate(("top", "foot"))
    )
    return Lateral(moment, (top, foot), level, calc)
