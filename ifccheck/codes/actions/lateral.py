"""Earth, water and wind together on a strip that is pinned at top and foot."""

from __future__ import annotations

from typing import NamedTuple

from ifccheck.codes.actions.combinations import COMBINATION, GAMMA_G, Combination
from ifccheck.codes.actions.earth import pressures
from ifccheck.codes.actions.strip import Band, Diagram, WallStrip
from ifccheck.core.case import Soil
from ifccheck.core.steps import Calc, Rule


class LateralForces(NamedTuple):
    """Design forces per metre of pier, in kN/m, kNm/m and m above the foot."""

    top: float
    foot: float
    moment: float
    level: float  # of the greatest moment
    strip: WallStrip


class LateralLoad:
    """The characteristic pressure on a wall of clear height `h`. `wind` acts above the fill, inwards."""

    __slots__ = ("calc", "diagrams", "h", "moments", "resultants", "rule")

    def __init__(self, soil: Soil, h: float, fill: float, water: float, wind: float, rule: Rule) -> None:
        self.calc, self.h, self.rule = Calc(), h, rule
        blown = (Band(max(fill, 0.0), h, wind, wind),) if wind and fill < h else ()
        self.diagrams: tuple[Diagram, ...] = (*pressures(self.calc, soil, h, fill, water), blown)
        self.resultants: dict[str, float] = {}
        self.moments: dict[str, float] = {}  # about the foot
        for name, diagram in zip("gqw", self.diagrams, strict=True):
            force = moment = 0.0
            if diagram:
                strip = WallStrip(h, [(1.0, diagram)])
                force = self.calc.given(f"H_{name}", strip.load, "kN/m", rule)
                moment = self.calc.given(f"M_H{name}", strip.load_moment, "kNm/m", rule)
            self.resultants[f"H_{name}"], self.moments[f"M_H{name}"] = force, moment

    def forces(self, calc: Calc, combination: Combination, k_b: float) -> LateralForces:
        """Records into `calc`, which should start from `self.calc`. `k_b` adds the openings beside a pier."""
        h, factors = self.h, _factors(combination)
        strip = WallStrip(h, [(k_b * f, d) for f, d in zip(factors.values(), self.diagrams, strict=True)])
        formula = "k_b * (gamma_G * M_Hg + gamma_Q * M_Hq + gamma_W * M_Hw) / h"
        top = calc.step("A_Ed", formula, "kN/m", COMBINATION, k_b=k_b, h=h, **factors, **self.moments)
        formula = "k_b * (gamma_G * H_g + gamma_Q * H_q + gamma_W * H_w) - A_Ed"
        foot = calc.step(
            "B_Ed", formula, "kN/m", COMBINATION, k_b=k_b, A_Ed=top, **factors, **self.resultants
        )
        level, moment = strip.peak() or (h / 2, strip.forces(h / 2)[0])
        calc.given("z", level, "m", self.rule)
        calc.given("M_0", moment, "kNm/m", self.rule)
        return LateralForces(top, foot, moment, level, strip)

    def clamped(self, calc: Calc, combination: Combination, k_b: float) -> tuple[float, float]:
        """Moment and shear at the foot of a strip that is free at the top."""
        args = {"k_b": k_b, **_factors(combination)}
        formula = "k_b * (gamma_G * M_Hg + gamma_Q * M_Hq + gamma_W * M_Hw)"
        moment = calc.step("M_0", formula, "kNm/m", COMBINATION, **args, **self.moments)
        formula = "k_b * (gamma_G * H_g + gamma_Q * H_q + gamma_W * H_w)"
        return moment, calc.step("V_Ed", formula, "kN/m", COMBINATION, **args, **self.resultants)


def _factors(combination: Combination) -> dict[str, float]:
    return {"gamma_G": GAMMA_G, "gamma_Q": combination.gamma_surcharge, "gamma_W": combination.gamma_wind}
