"""Sections 4, 8, 9 and 12.9: least sizes, and the limits of the reinforcement at each face."""

from __future__ import annotations

from ifccheck.codes.concrete import rules
from ifccheck.codes.concrete.materials import LEAST_REINFORCED
from ifccheck.codes.concrete.section import F_YD, F_YK
from ifccheck.core.steps import Calc

COLUMN_RATIO = 4  # a pier that is shorter than this times its thickness is a column, 9.6.1
CORNER_BARS = 2.26  # cm², the two ø12 at one face of a column
CORNER_DIAMETER = 12.0
RHO_LEAST, RHO_HEAVY = 0.0015, 0.003
LEAST_CORE, USUAL_CORE = 0.07, 0.1  # m; between them the concrete must flow


def c_min(d_s: float) -> float:
    """The cover for bond, 4.4.1.2 (4.2), in m, for a diameter in mm."""
    return max(d_s, 10.0) / 1000


def s_min(d_s: float) -> float:
    """The least spacing of the bars' axes, 8.2 (2), in mm."""
    return d_s + max(d_s, 20.0)


def t_min_layers(cover: float, d_s: float) -> float:
    """The thickness that leaves that gap between the bars of the two faces, in m."""
    return 2 * cover + (d_s + s_min(d_s)) / 1000


def t_min_double(shell: float) -> float:
    """The thickness of a double wall whose core can be cast, in m."""
    return 2 * shell + LEAST_CORE


def a_s_min_bent(calc: Calc, a_s_min: float, f_ck: float, t: float, d: float) -> float:
    """`a_s_min`, raised to take over the cracking moment, 9.2.1.1."""
    formula = "max(a_s_min, 10000 * 0.3 * f_ck**(2 / 3) * t**2 / 6 / (0.9 * d * f_yk))"
    args = {"a_s_min": a_s_min, "f_ck": f_ck, "t": t, "d": d, "f_yk": F_YK}
    return calc.step("a_s_min", formula, "cm²/m", rules.LEAST_STEEL, **args)


def a_s_min_column(calc: Calc, a_s_min: float, length: float) -> float:
    """`a_s_min`, raised to the corner bars, 9.5.2."""
    formula, rule = "max(a_s_min, A_s / l)", rules.COLUMN_STEEL
    return calc.step("a_s_min", formula, "cm²/m", rule, a_s_min=a_s_min, A_s=CORNER_BARS, l=length)


def t_min(f_ck: float, *, plain: bool, continuous: bool, precast: bool) -> float:
    """Tables NA.9.3 and NA.12.2, in m. `continuous` is said of the slab."""
    if plain and f_ck < LEAST_REINFORCED:
        return 0.14 if continuous else 0.2
    return ((140 if plain else 120) - 20 * continuous - 20 * precast) / 1000


def is_heavily_loaded(n_ed: float, t: float, f_cd: float) -> bool:
    """N_Ed ≥ 0.3 f_cd A_c, 9.6.2 (1)."""
    return n_ed >= 300 * f_cd * t


def a_s_min(calc: Calc, n_ed: float, t: float, *, heavy: bool) -> float:
    """9.6.2 (1). `heavy` is slender or heavily loaded."""
    formula, rho = "max(0.15 * 10 * N_Ed / f_yd, rho_min * 10000 * t) / 2", RHO_HEAVY if heavy else RHO_LEAST
    return calc.step("a_s_min", formula, "cm²/m", rules.LEAST_STEEL, N_Ed=n_ed, f_yd=F_YD, rho_min=rho, t=t)


def a_s_least(t: float) -> float:
    """The least of the minima, which every reinforced wall has."""
    return RHO_LEAST * 10000 * t / 2


def s_max(t: float) -> float:
    """The greatest spacing of the vertical bars, 9.6.2 (3), in mm."""
    return min(2000 * t, 300.0)


def a_s_max(t: float) -> float:
    """9.6.2 (1): 4 % of the section. Above half of it the bars need links, 9.6.4."""
    return round(200 * t, 9)


def a_s_h(calc: Calc, a_s: float, *, heavy: bool) -> float:
    """The least horizontal steel, 9.6.3 (1)."""
    return calc.step("a_s_h", "share * a_s", "cm²/m", rules.LEAST_STEEL, share=0.5 if heavy else 0.2, a_s=a_s)
