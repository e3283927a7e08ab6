"""Top, middle, foot and shear by the general method of DIN EN 1996-1-1/NA, on a vertical strip.

Each combination is followed towards both sides of the wall (see `frame`), and pairs are (top, foot).
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ifccheck.checks.masonry.frame import Joint, joint, slab_moment
from ifccheck.checks.masonry.lateral import Lateral, lateral_loads
from ifccheck.checks.masonry.member import (
    MasonryPier,
    clamps,
    design_load,
    design_strength,
    effective_height,
    slenderness,
    vertical_check,
)
from ifccheck.checks.masonry.traits import Traits
from ifccheck.codes.actions.combinations import (
    LEAST,
    Combination,
)
from ifccheck.codes.masonry import general as part_1
from ifccheck.codes.masonry import node_moments, rules
from ifccheck.codes.masonry import simplified as part_3
from ifccheck.core.outcome import Check, Limit, governing
from ifccheck.core.steps import Calc
from ifccheck.core.text import Text

_SLENDERNESS = Text("Slenderness in the general method", "Schlankheit im allgemeinen Verfahren")
_SHEAR = Text("Shear across the wall", "Plattenschub")
_WITH_WIND = Text("{loads}, with 1.5 W", "{loads}, mit 1,5 W")
_WITH_EARTH = Text("{loads}, with earth pressure", "{loads}, mit Erddruck")


class _Bending(NamedTuple):
    """The moments towards one side, about the middle of each bearing."""

    slabs: list[float]
    restraints: list[float]  # what each end takes over from mid-height; they act towards the other side
    middle: float  # about the wall's axis
    calc: Calc


def checks(
    m: MasonryPier, traits: Traits, combinations: tuple[Combination, ...], with_wind: bool = True
) -> tuple[tuple[Check, ...], Limit]:
    """The governing checks, and the greatest slenderness that they rest on."""
    strength = Calc()
    f_d = design_strength(strength, m, traits.f_k, general=True)
    lateral = lateral_loads(m, with_wind)
    found: list[Check] = []
    limits: list[Limit] = []
    for i, modulus in enumerate(traits.moduli):
        ends = (joint(m, "top", modulus), joint(m, "foot", modulus))
        if i and not any(end.slabs for end in ends):
            break
        for combination in combinations:
            text = _WITH_WIND(loads=combination.title) if 1 in lateral else combination.title
            strip = _LoadedStrip(m, traits, ends, lateral, combination, text, f_d, strength)
            found += strip.checks()
            limits.append(strip.slenderness)
    return governing(found), max(limits, key=lambda limit: limit.value)


class _LoadedStrip:
    """The wall under one combination, with one stiffness."""

    def __init__(
        self,
        m: MasonryPier,
        traits: Traits,
        ends: tuple[Joint, Joint],
        lateral: dict[int, Lateral],
        combination: Combination,
        text: Text,
        f_d: float,
        strength: Calc,
    ) -> None:
        self.m, self.traits, self.ends, self.lateral, self.f_d = m, traits, ends, lateral, f_d
        self.least = combination is LEAST
        earth = -1 in lateral and lateral[-1].earth_level is not None
        self.text = _WITH_EARTH(loads=text) if earth else text
        self.loads = Calc(strength)
        self.n = [design_load(self.loads, m, combination, end.depth, f"n_Ed_{end.place}") for end in ends]
        self.n_mid = design_load(self.loads, m, combination, m.h / 2, "n_Ed_mid")
        self.slab = {
            side: [slab_moment(m, end, side, combination, n) for end, n in zip(ends, self.n, strict=True)]
            for side in (1, -1)
        }
        self.bending = {side: self._bending(side) for side in (1, -1)}
        self.top, e_top = self._end(0)
        self.buckling = Calc()
        rho_2 = part_1.rho_2(self.buckling, e_top, m.t, m.a_top, m.a, all(clamps(end.node) for end in ends))
        self.h_ef = effective_height(self.buckling, m, rho_2)
        self.slenderness = slenderness(self.buckling, m, self.h_ef, _SLENDERNESS)

    def checks(self) -> Iterator[Check]:
        yield self.top
        yield self._middle(max(self.bending.values(), key=lambda bending: bending.middle))
        yield self._end(1)[0]
        if self.least:
            yield from (self._shear(side, i) for side in self.lateral for i in (0, 1))

    def _bending(self, side: int) -> _Bending:
        m, lateral = self.m, self.lateral.get(side)
        (_, top), (_, foot) = self.slab[side]
        calc = Calc(self.loads, self.ends[0].calc, top, self.ends[1].calc, foot)
        slabs = [self._limited(calc, i, self.slab[side][i][0]) for i in (0, 1)]
        middle = node_moments.m_m(calc, *slabs)
        if m.a < m.t:
            middle = node_moments.m_m_partial(calc, middle, side, self.n, m.t, m.a_top, m.a_foot)
        if lateral is None:
            return _Bending(slabs, [0.0, 0.0], middle, calc)
        calc = Calc(calc, lateral.calc)
        restraints = list(self._restraints(calc, slabs, middle, lateral.moment))
        middle = part_1.m_m_lateral(calc, middle, lateral.moment, *restraints)
        if lateral.earth_level is not None:
            middle = part_1.m_m_earth(
                calc, middle, lateral.moment, lateral.earth_level, m.h, slabs, restraints
            )
        return _Bending(slabs, restraints, middle, calc)

    def _limited(self, calc: Calc, i: int, moment: float) -> float:
        end = self.ends[i]
        if moment < 0:
            return node_moments.m_relief(calc, end.place, moment, self.n[i], end.a)
        if moment == 0 or not end.can_yield:
            return moment
        f_d = self.f_d * self.traits.f_k_max / self.traits.f_k
        return node_moments.m_block(calc, end.place, moment, self.n[0], end.a, f_d)

    def _restraints(self, calc: Calc, slabs: list[float], middle: float, m_h: float) -> tuple[float, float]:
        """Between pinned and fixed ends: as much as keeps mid-height uncracked, if the ends can take it.

        A wall that bends against the slab's rotation first undoes the slab's moment, as in the arch behind
        the least load under wind. Mid-height never gains more than the lateral load brings.
        """
        wanted = part_1.m_r(calc, middle, m_h, self.n_mid, self.m.t)
        if not wanted:
            return 0.0, 0.0
        top, foot = (
            part_1.m_u(calc, end.place, moment, m_h, n_ed, end.a)
            if clamps(end.node) and end.can_yield
            else 0.0
            for end, moment, n_ed in zip(self.ends, slabs, self.n, strict=True)
        )
        return part_1.m_r_ends(calc, wanted, top, foot)

    def _end(self, i: int) -> tuple[Check, float]:
        """The check of one end, and its eccentricity under the combination's full load."""
        end, n_ed = self.ends[i], self.n[i]
        side = max((1, -1), key=lambda side: self.slab[side][i][0] + self.bending[-side].restraints[i])
        (moment, slab), other = self.slab[side][i], self.bending[-side]
        restraint = other.restraints[i]
        calc = Calc(other.calc, slab) if restraint else Calc(self.loads, end.calc, slab)
        e = part_1.e_i(calc, end.place, moment, restraint, n_ed, end.a)
        full, total = e, moment + restraint
        if not self.least and end.slabs and end.a / 6 < e < end.a / 3:
            # At such an eccentricity, less imposed load from the storeys above may be worse.
            trial = Calc(calc)
            pier = self.m.pier
            q_slab = pier.slab_load.q if end.place == "top" else 0.0
            low = part_1.n_ed_low(trial, n_ed, self.m.combination.gamma_q, pier.load.q, q_slab, total, end.a)
            if low < n_ed and low * n_ed * end.a < 2 * total * (low + n_ed):
                calc, n_ed = trial, low
                e = part_1.e_low(calc, total, low)
        phi = part_1.phi_i(calc, e, end.a, end.can_yield)
        calc.given("n_Ed", n_ed, "kN/m", rules.DESIGN_LOAD)
        n_rd = part_3.n_rd(calc, phi, end.a, self.f_d, rules.GENERAL_RESISTANCE)
        return vertical_check(calc, self.m, end.place, n_ed, n_rd, self.text), full

    def _middle(self, bending: _Bending) -> Check:
        calc, t, h_ef = Calc(bending.calc, self.buckling), self.m.t, self.h_ef
        e_m, e_k = part_1.e_m(calc, bending.middle, self.n_mid, h_ef, t), 0.0
        if self.slenderness.value > self.traits.creep_slenderness:
            e_k = part_1.e_k(calc, self.traits.creep, h_ef, t, e_m)
        phi = part_1.phi_m(calc, part_1.e_mk(calc, e_m, e_k, t), t, h_ef)
        calc.given("n_Ed", self.n_mid, "kN/m", rules.DESIGN_LOAD)
        n_rd = part_3.n_rd(calc, phi, t, self.f_d, rules.GENERAL_RESISTANCE)
        return vertical_check(calc, self.m, "middle", self.n_mid, n_rd, self.text)

    def _shear(self, side: int, i: int) -> Check:
        end, bending, n_ed = self.ends[i], self.bending[side], self.n[i]
        calc = Calc(bending.calc)
        here, there = (
            part_1.m_shear(calc, symbol, bending.restraints[j], bending.slabs[j])
            for symbol, j in (("M_1", i), ("M_2", 1 - i))
        )
        t_c = part_1.t_c(calc, end.a, here, n_ed) if here > 0 else end.a
        f_vk = part_1.f_vk(calc, self.traits.f_vk0, n_ed, t_c)
        v_ed = part_1.v_ed(calc, end.place, self.lateral[side].shears[i], here, there, self.m.h)
        v_rd = part_1.v_rd(calc, self.m.edition, f_vk, t_c)
        return Check("masonry.shear", _SHEAR, v_ed, v_rd, "kN/m", calc.steps, self.text, self.m.index, "V")
