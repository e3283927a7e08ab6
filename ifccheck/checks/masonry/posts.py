"""Ring beams and posts: the fields that a light wall spans between them, and the forces that they take."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ifccheck.checks.masonry import texts
from ifccheck.checks.masonry.finding import PostedField
from ifccheck.checks.masonry.infill import Infill
from ifccheck.checks.masonry.keys import MasonryKeys
from ifccheck.checks.masonry.lateral import lateral_loads
from ifccheck.checks.masonry.member import MasonryPier, design_load
from ifccheck.codes.actions.spreading import FULL_OVERLAP
from ifccheck.codes.masonry import general as part_1
from ifccheck.codes.masonry import restraints
from ifccheck.codes.masonry.editions import EDITIONS
from ifccheck.core.case import Panel
from ifccheck.core.outcome import Check
from ifccheck.core.sources import Shown, Sourced
from ifccheck.core.steps import Calc

# Nobody builds posts closer than the last.
SPACINGS = (6.0, 5.0, 4.0, 3.5, 3.0, 2.5, 2.0, 1.5, 1.25, 1.0)


class Spanned(NamedTuple):
    check: Check
    spacing: float
    by_table: bool


def widest(wall: Infill, panel: Panel, spacings: Sequence[float], pier: int | None = None) -> Spanned | None:
    """The first spacing at which the panel holds: as infill, or else spanning sideways."""
    for spacing in spacings:
        width = min(spacing, panel.length)
        found = wall.panel(Panel(width, panel.height, panel.top_above_ground), pier)
        if isinstance(found, Check):
            return Spanned(found, spacing, True)
        if (found := _sideways(wall, width, pier)).passed:
            return Spanned(found, spacing, False)
    return None


def closest(wall: Infill, panel: Panel) -> Check:
    """The check between the closest posts that are built, for a panel that no spacing holds."""
    given = wall.case.keys(MasonryKeys).post_spacing
    return _sideways(wall, min(SPACINGS[-1], given or panel.length, panel.length), None)


def _sideways(wall: Infill, width: float, pier: int | None) -> Check:
    calc, keys = Calc(), wall.case.keys(MasonryKeys)
    bond = min(keys.overlap / keys.unit_height, 0.5) if keys.overlap and keys.unit_height else FULL_OVERLAP
    f_xk2 = part_1.f_xk2(calc, wall.traits.f_vk0, bond, wall.traits.f_bt)
    m_ed, m_rd = part_1.sideways(calc, EDITIONS[wall.case.codes.masonry], wall.wind, width, f_xk2, wall.t)
    return Check("masonry.between_posts", texts.BETWEEN_POSTS, m_ed, m_rd, "kNm/m", calc.steps, pier=pier)


def ring_beam_load(m: MasonryPier) -> tuple[float, Calc]:
    """In kN for each metre of wall."""
    lateral = max(m.once(lateral_loads, m.windy).values(), key=lambda each: each.shears[0], default=None)
    calc = Calc(lateral.calc) if lateral else Calc()
    n_ed = design_load(calc, m, m.combination, 0.0)
    reaction = lateral.shears[0] if lateral else 0.0
    return restraints.q_ring_beam(calc, reaction, n_ed, m.pier.width_factor), calc


class PostForces(NamedTuple):
    spacing: float
    moment: float
    shear: float
    calc: Calc

    @classmethod
    def of(cls, wind: float, spacing: float, opening: float, height: float) -> PostForces:
        calc = Calc()
        return cls(spacing, *restraints.post_forces(calc, wind, spacing, opening, height), calc)

    @classmethod
    def greatest(cls, fields: Sequence[tuple[MasonryPier, PostedField]]) -> PostForces:
        """One spacing is named for the wall: the least that its piers need."""
        spacing = min(
            (f.spacing for _, f in fields if not f.modelled), default=max(f.spacing for _, f in fields)
        )
        each = (cls.of(m.pier.wind, f.spacing if f.modelled else spacing, m.opening, m.h) for m, f in fields)
        return max(each, key=lambda forces: forces.moment)._replace(spacing=spacing)

    def shown(self) -> Shown:
        return {
            "post_spacing": Sourced(self.spacing, "assumed", "m", label=texts.POST_SPACING),
            "post_moment": Sourced(self.moment, "assumed", "kNm", label=texts.POST_MOMENT),
            "post_shear": Sourced(self.shear, "assumed", "kN", label=texts.POST_SHEAR),
        }

    def args(self) -> dict[str, float]:
        return {"spacing": float(self.spacing), "moment": self.moment, "shear": self.shear}
