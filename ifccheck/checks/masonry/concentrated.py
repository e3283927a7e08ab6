"""Beams and columns that bear on masonry."""

from __future__ import annotations

from ifccheck.checks.masonry import rules
from ifccheck.checks.masonry.member import MasonryPier, design_strength
from ifccheck.core.case import PointLoad
from ifccheck.core.outcome import Check
from ifccheck.core.steps import Calc
from ifccheck.core.text import Text

_TITLE = Text("Concentrated load", "Teilflächenlast")
_NAMED = Text("Concentrated load of {name}", "Teilflächenlast aus {name}")


def check(m: MasonryPier, load: PointLoad, f_k: float) -> Check:
    """The enhancement factor is left at 1, because its formula is unconfirmed and only adds capacity."""
    calc, rule, combination = Calc(), rules.CONCENTRATED, m.combination
    f_d = design_strength(calc, m, f_k)
    length = min(load.length, m.pier.length) if m.pier.whole_section else load.length
    area = calc.step("A_b", "l_1 * a_1", "m²", rule, l_1=length, a_1=min(load.depth, m.t))
    n_ed = calc.step(
        "N_Ed",
        "gamma_G * (G_k + g_k * l_1) + gamma_Q * (Q_k + q_k * l_1)",
        "kN",
        rule,
        gamma_G=combination.gamma_g,
        G_k=load.g,
        g_k=load.beside.g,
        l_1=length,
        gamma_Q=combination.gamma_q,
        Q_k=load.q,
        q_k=load.beside.q,
    )
    n_rd = calc.step("N_Rd", "1000 * beta * A_b * f_d", "kN", rule, beta=1.0, A_b=area, f_d=f_d)
    title = _NAMED(name=load.name) if load.name else _TITLE
    return Check("masonry.concentrated", title, n_ed, n_rd, "kN", calc.steps, combination.text, m.index)
