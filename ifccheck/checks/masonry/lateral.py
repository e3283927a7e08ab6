"""Wind, earth and water on a vertical strip that is pinned at top and foot."""

from __future__ import annotations

from ifccheck.checks.masonry.member import Lateral, MasonryPier
from ifccheck.codes.actions.combinations import SEPARATE
from ifccheck.codes.actions.lateral import LateralForces, LateralLoad
from ifccheck.codes.masonry import general as part_1
from ifccheck.codes.masonry import rules
from ifccheck.core.steps import Calc


def lateral_loads(m: MasonryPier, with_wind: bool) -> dict[int, Lateral]:
    """By the side that they move the thrust to: suction draws it in; pressure and earth push it out."""
    pier, found = m.pier, {}
    if with_wind:
        calc = Calc()
        moment, *shears = part_1.wind_forces(calc, pier.wind, pier.width_factor, m.h - pier.fill_height, m.h)
        found[1] = found[-1] = Lateral(moment, (shears[0], shears[1]), None, calc)
    if m.buried:
        calc = Calc()
        forces = earth_forces(calc, m, pier.width_factor, pier.wind if with_wind else 0.0)
        found[-1] = Lateral(forces.moment, (forces.top, forces.foot), forces.level, calc)
    return found


def earth_forces(calc: Calc, m: MasonryPier, k_b: float = 1.0, wind: float = 0.0) -> LateralForces:
    load = LateralLoad(m.case.soil, m.h, m.pier.fill_height, m.pier.water_height, wind, rules.LATERAL)
    calc.steps += load.calc.steps
    return load.forces(calc, SEPARATE, k_b)
