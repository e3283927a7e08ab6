"""DIN EN 1996-3/NA, the simplified method. Lengths in m, line loads in kN/m, strengths in N/mm²."""

from __future__ import annotations

from itertools import pairwise

from ifccheck.codes.actions.spreading import FULL_OVERLAP
from ifccheck.codes.actions.wind import C_PE_EDGE, q_p
from ifccheck.codes.masonry import rules
from ifccheck.codes.masonry.editions import MasonryEdition
from ifccheck.core.steps import Calc, Rule

WEAK = 1.8  # below this f_k, slab rotation costs more and thin exterior walls are restricted
TALLEST_BUILDING = 20.0
LONGEST_SPAN = 6.0
MOST_SLENDER = 27.0

# h_u / l_u with alpha_3 and alpha_4, for element masonry with a short overlap.
_ALPHA = ((0.5, 1.0, 1.0), (0.625, 0.90, 0.75), (1.0, 0.83, 0.67), (2.0, 0.75, 0.60))
# Thickness, then the largest square and oblong panel in m²: up to 8 m above ground, and up to 20 m.
_LARGEST_PANEL = (
    (0.300, (50.0, 33.0), (35.0, 23.0)),
    (0.240, (36.0, 25.0), (23.0, 16.0)),
    (0.175, (20.0, 14.0), (13.0, 9.0)),
    (0.150, (12.0, 8.0), (8.0, 5.0)),
    (0.115, (12.0, 8.0), None),
)


def l_ol_min(h_u: float, elements: bool) -> float:
    """4.2.1.1: the least overlap. Only elements in thin-bed mortar are high enough to need less."""
    usual = max(FULL_OVERLAP * h_u, 0.045)
    return min(usual, max(0.2 * h_u, 0.125)) if elements else usual


def a_min(edition: MasonryEdition, thickness: float, t: float) -> float:
    """4.2.1.1: the least bearing depth, besides 100 mm. `t` is net of chases."""
    return (0.45 if 0.365 <= thickness <= edition.relaxed_up_to else 0.5) * t


def h_max(t: float, exterior: bool) -> float | None:
    """Table NA.2: the greatest clear height; None for any."""
    return 2.75 if t < 0.24 else 12 * t if exterior else None


def q_k_max(t: float, exterior: bool) -> float:
    """Table NA.2: the greatest imposed load on the slabs, in kN/m²."""
    return 3.0 if exterior and t < 0.175 else 5.0


def t_min_exterior(f_k: float) -> float:
    """Table NA.2, footnotes b and c: thinner exterior walls are restricted."""
    return 0.15 if f_k >= WEAK else 0.175


def n_req_wind(calc: Calc, w_k: float, k_b: float, h: float, a: float) -> float:
    """4.2.1.2: the least load at mid-height under wind of `w_k` kN/m², on `k_b` times the pier's width."""
    q_wd = calc.step("q_wd", "1.5 * k_b * w_k", "kN/m²", rules.WIND_LOAD, k_b=k_b, w_k=w_k)
    formula = "3 * q_wd * h**2 / (16 * (a - h / 300))"
    return calc.step("n_req", formula, "kN/m", rules.WIND_LOAD, q_wd=q_wd, h=h, a=a)


def t_net(calc: Calc, t_0: float, t_ch: float) -> float:
    """4.2.2.2: what a chase leaves of the thickness."""
    return calc.step("t", "t_0 - t_ch", "m", rules.NET_SECTION, t_0=t_0, t_ch=t_ch)


def k_a(calc: Calc) -> float:
    """4.2.2.2: the factor on f_d of a section below 0.1 m²."""
    return calc.given("k_A", 0.8, "", rules.SMALL_PIER)


def f_d(calc: Calc, edition: MasonryEdition, f_k: float, k_a: float | None = None) -> float:
    """4.2.2.2: the design compressive strength."""
    rule, factors = rules.DESIGN_STRENGTH, {"zeta": edition.zeta, "f_k": f_k, "gamma_M": edition.gamma_m}
    if k_a is None:
        return calc.step("f_d", "zeta * f_k / gamma_M", "N/mm²", rule, **factors)
    return calc.step("f_d", "k_A * zeta * f_k / gamma_M", "N/mm²", rule, k_A=k_a, **factors)


def n_rd(calc: Calc, phi: float, t: float, f_d: float, rule: Rule = rules.RESISTANCE) -> float:
    """4.2.2.2, and 6.1.2.1 of part 1-1: the vertical resistance."""
    formula = "1000 * phi * t * f_d" if phi >= 0 else "1000 * max(phi, 0) * t * f_d"
    return calc.step("n_Rd", formula, "kN/m", rule, phi=phi, t=t, f_d=f_d)


def phi_1_end(calc: Calc, edition: MasonryEdition, l_f: float, a: float, t: float, f_k: float) -> float:
    """4.2.2.3: the reduction at the end support of a slab."""
    rotation = "1.6 - l_f / 6" if f_k >= WEAK else "1.6 - l_f / 5"
    if edition.partial_bearing_scales and a < t:
        return calc.step("phi_1", f"min({rotation}, 0.9) * a / t", "", rules.ROTATION_2019, l_f=l_f, a=a, t=t)
    return calc.step("phi_1", f"min({rotation}, 0.9 * a / t)", "", rules.ROTATION, l_f=l_f, a=a, t=t)


def phi_1_roof(calc: Calc, edition: MasonryEdition, a: float, t: float) -> float:
    """4.2.2.3: the reduction at the end support of the topmost slab."""
    if edition.partial_bearing_scales and a < t:
        return calc.step("phi_1", "0.333 * a / t", "", rules.ROTATION_2019, a=a, t=t)
    return calc.given("phi_1", 0.333, "", rules.ROTATION)


def phi_1_centred(calc: Calc, a: float, t: float) -> float:
    """4.2.2.3: the reduction where no slab rotates."""
    return calc.step("phi_1", "0.9 * a / t", "", rules.ROTATION, a=a, t=t)


def phi_2(calc: Calc, a: float, t: float, h_ef: float) -> float:
    """4.2.2.3: the reduction at mid-height."""
    return calc.step(
        "phi_2", "0.85 * a / t - 0.0011 * (h_ef / t)**2", "", rules.BUCKLING, a=a, t=t, h_ef=h_ef
    )


def phi_1_off_axis(calc: Calc, phi_1: float, m_e: float, n_ed: float, a: float, t: float) -> float:
    """4.2.2.3 knows no load beside the axis. Its moment adds to the slab's, down to the stress block."""
    e = calc.step("e", "M_e / n_Ed", "m", rules.OFF_AXIS, M_e=m_e, n_Ed=n_ed)
    formula = "min(phi_1, max(phi_1 - 2 * e / t, a / (3 * t)), (a - 2 * e) / t)"
    return calc.step("phi_1", formula, "", rules.OFF_AXIS, phi_1=phi_1, e=e, a=a, t=t)


def phi_2_off_axis(calc: Calc, phi_2: float, m_e: float, n_ed: float, t: float) -> float:
    """Half of that moment is left at mid-height, and costs what it does in 6.1.2.2 of part 1-1."""
    e = calc.step("e", "M_e / (2 * n_Ed)", "m", rules.OFF_AXIS, M_e=m_e, n_Ed=n_ed)
    return calc.step("phi_2", "phi_2 - 1.14 * 2 * e / t", "", rules.OFF_AXIS, phi_2=phi_2, e=e, t=t)


def rho_2(calc: Calc, edition: MasonryEdition, thickness: float, t: float, a: float, clamped: bool) -> float:
    """4.2.2.4: the restraint by concrete slabs at both ends. `t` and `a` are net of chases."""
    enough = edition.clamping_depth if edition.clamping_depth and thickness >= 0.24 else t
    free = thickness > 0.25 or a < enough or not clamped
    return calc.given("rho_2", 1.0 if free else 0.75 if thickness <= 0.175 else 0.9, "", rules.FIXITY)


def b_max(sides: int, t: float) -> float:
    """4.2.2.4: the greatest length over which three or four held sides count."""
    return (15 if sides == 3 else 30) * t


def alpha(calc: Calc, sides: int, shape: float | None) -> float:
    """4.2.2.4: alpha_3 or alpha_4. `shape` is h_u / l_u of elements with a short overlap, or else None."""
    column = sides - 2
    value = 1.0 if shape is None else _ALPHA[-1][column]
    for low, high in pairwise(_ALPHA):
        if shape is not None and shape <= high[0]:
            rise = high[column] - low[column]
            value = low[column] + rise * (max(shape, 0.5) - low[0]) / (high[0] - low[0])
            break
    return calc.given(f"alpha_{sides}", value, "", rules.EFFECTIVE_HEIGHT)


def h_ef_2(calc: Calc, rho_2: float, h: float) -> float:
    """4.2.2.4: the effective height of a wall that is held at top and foot."""
    return calc.step("h_ef", "rho_2 * h", "m", rules.EFFECTIVE_HEIGHT, rho_2=rho_2, h=h)


def h_ef_3(calc: Calc, rho_2: float, h: float, alpha_3: float, b: float) -> float:
    """4.2.2.4: the same, held on three sides."""
    formula = "max(rho_2 * h / (1 + (alpha_3 * rho_2 * h / (3 * b))**2), 0.3 * h)"
    return calc.step("h_ef", formula, "m", rules.EFFECTIVE_HEIGHT, rho_2=rho_2, h=h, alpha_3=alpha_3, b=b)


def h_ef_4(calc: Calc, rho_2: float, h: float, alpha_4: float, b: float) -> float:
    """4.2.2.4: the same, held on four sides."""
    rule = rules.EFFECTIVE_HEIGHT
    if alpha_4 * h <= b:
        formula = "rho_2 * h / (1 + (alpha_4 * rho_2 * h / b)**2)"
        return calc.step("h_ef", formula, "m", rule, rho_2=rho_2, h=h, alpha_4=alpha_4, b=b)
    # Textbooks print alpha_4 * b / 2, by which a poorer bond would buckle later. This form is continuous.
    return calc.step("h_ef", "b / (2 * alpha_4)", "m", rule, b=b, alpha_4=alpha_4)


def slenderness(calc: Calc, h_ef: float, t: float) -> float:
    """4.2.2.5."""
    return calc.step("lambda", "h_ef / t", "", rules.SLENDERNESS, h_ef=h_ef, t=t)


def beta_basement(calc: Calc, b_c: float | None, h: float) -> float:
    """4.5: the factor for arching between cross walls that are `b_c` apart."""
    if b_c is None:
        return calc.given("beta", 20.0, "", rules.BASEMENT)
    return calc.step("beta", "min(max(60 - 20 * b_c / h, 20), 40)", "", rules.BASEMENT, b_c=b_c, h=h)


def n_req_earth(calc: Calc, k_b: float, gamma_e: float, h: float, h_e: float, beta: float, t: float) -> float:
    """4.5: the least load at half the height `h_e` of fill that weighs `gamma_e` kN/m³."""
    args = {"k_b": k_b, "gamma_e": gamma_e, "h": h, "h_e": h_e, "beta": beta, "t": t}
    return calc.step("n_req", "k_b * gamma_e * h * h_e**2 / (beta * t)", "kN/m", rules.BASEMENT, **args)


def n_req_plinth(calc: Calc, n_req: float, k_b: float, m_e: float, a: float, h: float) -> float:
    """4.5 leaves out the surcharge, which does most at a plinth. This is the arch of 4.2.1.2 under `m_e`."""
    formula = "max(n_req, 1.5 * k_b * M_e / (a - h / 300))"
    return calc.step("n_req", formula, "kN/m", rules.SHALLOW_FILL, n_req=n_req, k_b=k_b, M_e=m_e, a=a, h=h)


def n_rd_earth(calc: Calc, t: float, f_d: float) -> float:
    """4.5: the greatest load at half the height of the fill."""
    return calc.step("n_Rd", "1000 * t * f_d / 3", "kN/m", rules.BASEMENT, t=t, f_d=f_d)


def infill_row(t: float, top: float) -> tuple[float, float] | None:
    """Table NA.C.1: the largest square and oblong panel in m², whose top is `top` above the ground."""
    row = next((row for row in _LARGEST_PANEL if t >= row[0]), None)
    return None if row is None or top > 20 else row[1] if top <= 8 else row[2]


def w_max_infill(t: float, top: float, building_height: float) -> float:
    """Table NA.C.1: the greatest w_k in kN/m², which is that at a corner in the worst zone that it covers.

    Only panels from 150 mm, up to 8 m above the ground, may stand on the coast of zone 4.
    """
    zones = [(4, "coast")] if t >= 0.15 and top <= 8 else [(4, "inland"), (3, "coast")]
    return C_PE_EDGE * max(q_p(zone, terrain, min(building_height, 25.0)) for zone, terrain in zones)


def infill_areas(
    calc: Calc, h: float, length: float, row: tuple[float, float], t: float, strength_class: int
) -> tuple[float, float]:
    """Table NA.C.1: a panel's area and the largest that its shape may have, in m²."""
    rule, k = rules.INFILL, 4 / 3 if t < 0.175 and strength_class >= 12 else 1.0
    shape = calc.step("r", "min(max(h / l, l / h), 2)", "", rule, h=h, l=length)
    area = calc.step("A", "h * l", "m²", rule, h=h, l=length)
    formula = "k * (A_1 - (A_1 - A_2) * (r - 1))"
    return area, calc.step("A_max", formula, "m²", rule, k=k, A_1=row[0], A_2=row[1], r=shape)
