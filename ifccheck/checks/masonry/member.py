"""A pier as both methods see it, and the formulas that they share."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple

from ifccheck.checks.masonry import rules
from ifccheck.core.case import Node, Pier, WallCase
from ifccheck.core.outcome import Check, Limit
from ifccheck.core.steps import Calc, Rule
from ifccheck.core.text import Text

Place = Literal["top", "middle", "foot"]

LEAST_THICKNESS = 0.115
SMALL_AREA = 0.1

_TITLES = {
    "top": Text("Top of the wall", "Wandkopf"),
    "middle": Text("Mid-height", "Wandmitte"),
    "foot": Text("Foot of the wall", "Wandfuß"),
}
_HELD_LENGTH = Text("Length between the held sides", "Abstand der seitlichen Halterung")
# h_u / l_u with alpha_3 and alpha_4, for element masonry with a short overlap.
_ALPHA = ((0.5, 1.0, 1.0), (0.625, 0.90, 0.75), (1.0, 0.83, 0.67), (2.0, 0.75, 0.60))


class Combination(NamedTuple):
    gamma_g: float
    gamma_q: float
    text: Text


SEPARATE = Combination(1.35, 1.5, Text("1.35 G + 1.5 Q", "1,35 G + 1,5 Q"))
LUMPED = Combination(1.4, 1.4, Text("1.4 (G + Q)", "1,4 (G + Q)"))
LEAST = Combination(1.0, 0.0, Text("1.0 G (least load)", "1,0 G (kleinste Auflast)"))


def combination_of(case: WallCase) -> Combination:
    allowed = case.concrete_slabs and round(case.slab_imposed_load, 9) <= 3.0
    return LUMPED if allowed and case.codes.combination == "1.4(G+Q)" else SEPARATE


def clamps(node: Node) -> bool:
    """Whether the node can take a moment from the wall."""
    return node.support == "ground" or (node.restraint == "slab" and node.support != "centred")


@dataclass(slots=True)
class MasonryPier:
    """`t`, `a_top` and `a_foot` are net of chases; `thickness` is not."""

    case: WallCase
    pier: Pier
    index: int
    thickness: float
    t: float
    a_top: float
    a_foot: float
    h: float
    heavy: float  # own weight in kN/m²
    light: float
    combination: Combination
    short_overlap: bool

    @classmethod
    def of(cls, case: WallCase, index: int) -> MasonryPier:
        pier, weight = case.piers[index], case.own_weight()

        # The chase is taken to lie under the slab. Rounding keeps binary noise from deciding a = t.
        def net(depth: float) -> float:
            return round(max(0.0, min(depth, case.thickness) - pier.chase_depth), 6)

        overlap, unit_height = case.setting("overlap"), case.setting("unit_height")
        return cls(
            case,
            pier,
            index,
            round(case.thickness, 6),
            net(case.thickness),
            net(pier.top.bearing_depth),
            net(pier.foot.bearing_depth),
            pier.clear_height,
            weight.g,
            weight.g_min,
            combination_of(case),
            bool(overlap and unit_height and round(overlap / unit_height, 9) < 0.4),
        )

    @property
    def a(self) -> float:
        return min(self.a_top, self.a_foot)

    @property
    def is_small(self) -> bool:
        return self.pier.whole_section and round(self.pier.length * self.t, 9) < SMALL_AREA

    def end(self, place: Place) -> tuple[Node, float, float]:
        """The node at this end, its bearing depth, and the height of wall above it."""
        return (self.pier.top, self.a_top, 0.0) if place == "top" else (self.pier.foot, self.a_foot, self.h)


def design_strength(calc: Calc, m: MasonryPier, f_k: float, general: bool = False) -> float:
    """Opens a calculation with the net section and f_d."""
    if m.pier.chase_depth:
        calc.step("t", "t_0 - t_ch", "m", rules.NET_SECTION, t_0=m.thickness, t_ch=m.pier.chase_depth)
    factors = {"zeta": 0.85, "f_k": f_k, "gamma_M": 1.5}
    if not m.is_small:
        return calc.step("f_d", "zeta * f_k / gamma_M", "N/mm²", rules.DESIGN_STRENGTH, **factors)
    if general:
        k_a = calc.step("k_A", "0.7 + 3 * l * t", "", rules.SMALL_SECTION, l=m.pier.length, t=m.t)
    else:
        k_a = calc.given("k_A", 0.8, "", rules.SMALL_PIER)
    return calc.step("f_d", "k_A * zeta * f_k / gamma_M", "N/mm²", rules.DESIGN_STRENGTH, k_A=k_a, **factors)


def design_load(
    calc: Calc, m: MasonryPier, combination: Combination, depth: float, symbol: str = "n_Ed"
) -> float:
    """The vertical load at `depth` below the top."""
    load, h_w = m.pier.load, depth + m.pier.carried_area
    if combination is LEAST:
        return calc.step(
            symbol, "g_min + g_w * h_w", "kN/m", rules.DESIGN_LOAD, g_min=load.g_min, g_w=m.light, h_w=h_w
        )
    return calc.step(
        symbol,
        "gamma_G * (g_k + g_w * h_w) + gamma_Q * q_k",
        "kN/m",
        rules.LUMPED_LOAD if combination is LUMPED else rules.DESIGN_LOAD,
        gamma_G=combination.gamma_g,
        g_k=load.g,
        g_w=m.heavy,
        h_w=h_w,
        gamma_Q=combination.gamma_q,
        q_k=load.q,
    )


def resistance(calc: Calc, phi: float, t: float, f_d: float, rule: Rule) -> float:
    formula = "1000 * phi * t * f_d" if phi >= 0 else "1000 * max(phi, 0) * t * f_d"
    return calc.step("n_Rd", formula, "kN/m", rule, phi=phi, t=t, f_d=f_d)


def vertical_check(
    calc: Calc, m: MasonryPier, place: Place, n_ed: float, n_rd: float, combination: Text
) -> Check:
    return Check(
        f"masonry.{place}", _TITLES[place], n_ed, n_rd, "kN/m", calc.steps, combination, m.index, "N"
    )


def held_length_limit(m: MasonryPier) -> Limit | None:
    """None for a wall that is held at top and foot only."""
    pier = m.pier
    # A deep chase acts as a free edge.
    cut = pier.chase_depth > 0 and m.t < max(m.thickness / 2, LEAST_THICKNESS)
    if pier.held_sides < 3 or not pier.held_length or cut:
        return None
    longest = (15 if pier.held_sides == 3 else 30) * m.t
    return Limit(_HELD_LENGTH, pier.held_length, "<=", longest, "m", rules.HELD_SIDES)


def effective_height(calc: Calc, m: MasonryPier, rho_2: float) -> float:
    rule, h, held = rules.EFFECTIVE_HEIGHT, m.h, held_length_limit(m)
    if held is None or not held.holds:
        return calc.step("h_ef", "rho_2 * h", "m", rule, rho_2=rho_2, h=h)
    sides, b = m.pier.held_sides, held.value
    alpha = calc.given(f"alpha_{sides}", _alpha(m), "", rule)
    if sides == 3:
        formula = "max(rho_2 * h / (1 + (alpha_3 * rho_2 * h / (3 * b))**2), 0.3 * h)"
        return calc.step("h_ef", formula, "m", rule, rho_2=rho_2, h=h, alpha_3=alpha, b=b)
    if alpha * h <= b:
        formula = "rho_2 * h / (1 + (alpha_4 * rho_2 * h / b)**2)"
        return calc.step("h_ef", formula, "m", rule, rho_2=rho_2, h=h, alpha_4=alpha, b=b)
    # Textbooks print alpha_4 * b / 2, by which a poorer bond would buckle later. This form is continuous.
    return calc.step("h_ef", "b / (2 * alpha_4)", "m", rule, b=b, alpha_4=alpha)


def slenderness(calc: Calc, m: MasonryPier, h_ef: float, title: Text) -> Limit:
    value = calc.step("lambda", "h_ef / t", "", rules.SLENDERNESS, h_ef=h_ef, t=m.t)
    return Limit(title, value, "<=", 27.0, "", rules.SLENDERNESS)


def _alpha(m: MasonryPier) -> float:
    if not m.short_overlap:
        return 1.0
    column = 1 if m.pier.held_sides == 3 else 2
    length = m.case.setting("unit_length")
    shape = max(m.case.setting("unit_height") / length, 0.5) if length else 2.0
    for low, high in pairwise(_ALPHA):
        if shape <= high[0]:
            return float(low[column] + (high[column] - low[column]) * (shape - low[0]) / (high[0] - low[0]))
    return _ALPHA[-1][column]
