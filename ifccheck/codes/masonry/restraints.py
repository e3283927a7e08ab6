"""The forces on ring beams, posts and ties that hold a masonry wall. In m, kN, kN/m and kN/m²."""

from __future__ import annotations

from ifccheck.codes.masonry import rules
from ifccheck.core.steps import Calc


def q_ring_beam(calc: Calc, a_ed: float, n_ed: float, k_b: float) -> float:
    """The horizontal design load for each metre of wall: the wall's reaction and 1/100 of its load."""
    formula = "(A_Ed + n_Ed / 100) / k_b"
    return calc.step("q_ring", formula, "kN/m", rules.RING_BEAM, A_Ed=a_ed, n_Ed=n_ed, k_b=k_b)


def post_forces(calc: Calc, w_k: float, s: float, opening: float, h: float) -> tuple[float, float]:
    """The design moment and shear of a post that spans `h`, between a field `s` and a field or opening."""
    rule, formula = rules.POSTS, "1.5 * w_k * (s + max(s, b_o)) / 2"
    q = calc.step("q_post", formula, "kN/m", rule, w_k=w_k, s=s, b_o=opening)
    moment = calc.step("M_post", "q_post * h**2 / 8", "kNm", rule, q_post=q, h=h)
    return moment, calc.step("V_post", "q_post * h / 2", "kN", rule, q_post=q, h=h)
