"""DIN EN 1996-1-1/NA, Annex NA.C: the frame of walls and slabs. Units as in `general`; stiffness in MNm/m.

Member 1 is the wall, 2 the wall beyond the slab, and 3 and 4 are the slabs.
"""

from __future__ import annotations

from ifccheck.codes.masonry import rules
from ifccheck.core.steps import Calc

_E_SLAB = 30_000.0  # C20/25: a softer slab leaves more of the moment to the wall


def k_wall(calc: Calc, member: int, n: int, modulus: float, t: float, h: float) -> float:
    """The stiffness of a wall; `n` is 4 if its far end is fixed, and else 3."""
    formula = "n * E * t**3 / (12 * h)"
    return calc.step(f"k_{member}", formula, "MNm/m", rules.NODE_MOMENT, n=n, E=modulus, t=t, h=h)


def l_two_way(calc: Calc, member: int, l_f: float) -> float:
    """The length with which a two-way slab counts."""
    return calc.step(f"l_{member}", "2 / 3 * l_f", "m", rules.NODE_MOMENT, l_f=l_f)


def k_slab(calc: Calc, member: int, k_b: float, n: int, d: float, length: float) -> float:
    """The stiffness of a slab that is `k_b` times as wide as the pier."""
    formula, rule = "k_b * n * E_cm * d**3 / (12 * l)", rules.NODE_MOMENT
    return calc.step(f"k_{member}", formula, "MNm/m", rule, k_b=k_b, n=n, E_cm=_E_SLAB, d=d, l=length)


def mu(calc: Calc, place: str, k_1: float, k_2: float, k_3: float, k_4: float) -> float:
    """The part of the slabs' moment that the wall takes."""
    rule, members = rules.NODE_MOMENT, {"k_1": k_1, "k_2": k_2, "k_3": k_3, "k_4": k_4}
    eta = calc.step("eta", "1 - min((k_3 + k_4) / (k_1 + k_2), 2) / 4", "", rule, **members)
    return calc.step(f"mu_{place}", "eta * k_1 / (k_1 + k_2 + k_3 + k_4)", "", rule, eta=eta, **members)


def m_fixed(
    calc: Calc, symbol: str, gamma_g: float, g: float, gamma_q: float, q: float, length: float, n: int
) -> float:
    """The moment of a slab at a rigid node, under `g` and `q` in kN/m²."""
    formula, rule = "(gamma_G * g + gamma_Q * q) * l**2 / (4 * (n - 1))", rules.NODE_MOMENT
    return calc.step(
        symbol, formula, "kNm/m", rule, gamma_G=gamma_g, g=g, gamma_Q=gamma_q, q=q, l=length, n=n
    )


def m_0(calc: Calc, place: str, mu: float, k_b: float, m_max: float, m_min: float) -> float:
    """The wall's moment at the node."""
    formula, rule = "mu * k_b * (M_max - M_min)", rules.NODE_MOMENT
    return calc.step(f"M_0_{place}", formula, "kNm/m", rule, mu=mu, k_b=k_b, M_max=m_max, M_min=m_min)


def m_0_joists(calc: Calc, place: str, n_ed: float, a: float) -> float:
    """Joists that are not centred bear with a triangle of stress."""
    return calc.step(f"M_0_{place}", "n_Ed * a / 6", "kNm/m", rules.NODE_MOMENT, n_Ed=n_ed, a=a)


def m_0_off_axis(calc: Calc, place: str, m_0: float, m_e: float) -> float:
    """With the moment of loads beside the axis."""
    return calc.step(f"M_0_{place}", "M_0 + M_e", "kNm/m", rules.OFF_AXIS_MOMENT, M_0=m_0, M_e=m_e)


def m_lasting(calc: Calc, place: str, moment: float, m_e: float) -> float:
    """No crack sheds that moment."""
    return calc.step(f"M_{place}", "max(M, M_e)", "kNm/m", rules.OFF_AXIS_MOMENT, M=moment, M_e=m_e)


def m_block(calc: Calc, place: str, m_0: float, n_top: float, a: float, f_d: float) -> float:
    """A node gives no more than its stress block allows.

    A wall follows the slab's rotation by cracking, so its own weight alone cannot break it. That is why only
    the load from above goes on the block, at the foot too.
    """
    formula = "min(M_0, n_top * max(a / 3, (a - n_top / (1000 * f_d)) / 2))"
    return calc.step(f"M_{place}", formula, "kNm/m", rules.STRESS_BLOCK, n_top=n_top, f_d=f_d, M_0=m_0, a=a)


def m_relief(calc: Calc, place: str, m_0: float, n_ed: float, a: float) -> float:
    """A node relieves the wall only until half of it gapes."""
    formula = "max(M_0, -n_Ed * a / 3)"
    return calc.step(f"M_{place}", formula, "kNm/m", rules.STRESS_BLOCK, n_Ed=n_ed, M_0=m_0, a=a)


def m_m(calc: Calc, m_top: float, m_foot: float) -> float:
    """The nodes' moment at mid-height."""
    return calc.step("M_m", "(M_top + M_foot) / 2", "kNm/m", rules.NODE_MOMENT, M_top=m_top, M_foot=m_foot)


def m_m_partial(calc: Calc, m_m: float, n: list[float], e_top: float, e_foot: float) -> float:
    """The same about the wall's axis, where the bearings' middles lie beside it. `n` is at both ends."""
    formula = "M_m + (n_top * e_a_top + n_foot * e_a_foot) / 2"
    args = {"M_m": m_m, "n_top": n[0], "e_a_top": e_top, "n_foot": n[1], "e_a_foot": e_foot}
    return calc.step("M_m", formula, "kNm/m", rules.PARTIAL_BEARING, **args)
