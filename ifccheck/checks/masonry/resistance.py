"""What a pier can carry with its bending across the wall, for checks that add bending in its plane."""

from __future__ import annotations

from typing import NamedTuple

from ifccheck.checks.masonry import general, simplified
from ifccheck.checks.masonry.finding import hold
from ifccheck.checks.masonry.member import MasonryPier
from ifccheck.checks.masonry.traits import traits_of
from ifccheck.core.case import WallCase
from ifccheck.core.materials import MasonryProduct


class VerticalResistance(NamedTuple):
    """n_Rd under the greatest load, in kN/m."""

    top: float = 0.0
    middle: float = 0.0
    foot: float = 0.0


def vertical_resistance(case: WallCase, index: int, product: MasonryProduct) -> VerticalResistance:
    """By the simplified method where it applies and holds, else by the general one."""
    m = MasonryPier.of(case, index)
    if m.t <= 0 or m.a <= 0:
        return VerticalResistance()
    limits, obstacles = simplified.conditions(m, product.f_k)
    buckling = simplified.buckling(m)
    if not obstacles and all(limit.holds for limit in (*limits, buckling.limit)):
        checks = simplified.checks(m, product.f_k, buckling)
        if hold(checks):
            return VerticalResistance(*(check.capacity for check in checks))
    found = general.checks(m, traits_of(product), combinations=(m.combination,))
    if m.windy and not found.holds:
        # Its strength then rests on posts or on the infill table, or fails by itself.
        found = general.checks(m, traits_of(product), with_wind=False, combinations=(m.combination,))
    return VerticalResistance(*found.resistances) if found.slenderness.holds else VerticalResistance()
