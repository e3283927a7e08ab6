"""Beams and columns that bear on masonry."""

from __future__ import annotations

from ifccheck.checks.masonry.member import MasonryPier, design_strength
from ifccheck.codes.actions.combinations import (
    concentrated_load,
)
from ifccheck.codes.masonry import general as part_1
from ifccheck.codes.masonry import rules
from ifccheck.core.case import PointLoad
from ifccheck.core.outcome import Check
from ifccheck.core.steps import Calc
from ifccheck.core.text import Text

_TITLE = Text("Concentrated load", "Teilflächenlast")
_NAMED = Text("Concentrated load of {name}", "Teilflächenlast aus {name}")


def check(m: MasonryPier, load: PointLoad, f_k: float) -> Check:
    calc, combination = Calc(), m.combination
    f_d = design_strength(calc, m, f_k)
    length = min(load.length, m.pier.length) if m.pier.whole_section else load.length
    area = part_1.a_b(calc, length, min(load.depth, m.t))
    n_ed = concentrated_load(calc, "N_Ed", load, length, combination, rules.CONCENTRATED)
    n_rd = part_1.n_rdc(calc, area, f_d)
    title = _NAMED(name=load.name) if load.name else _TITLE
    return Check("masonry.concentrated", title, n_ed, n_rd, "kN", calc.steps, combination.title, m.index)
