"""A vertical strip under one combination by the general method of DIN EN 1996-1-1/NA, step by step.

The combination is followed towards both sides of the wall (see `frame`), and pairs are (top, foot).
"""

from __future__ import annotations

from typing import NamedTuple

from ifccheck.checks.masonry.frame import Joint, imposed_at_top, off_axis_moment, slab_moment
from ifccheck.checks.masonry.member import (
    PLACES,
    Lateral,
    MasonryPier,
    Place,
    clamps,
    design_load,
    effective_height,
    slenderness,
)
from ifccheck.checks.masonry.traits import Traits
from ifccheck.codes.actions.combinations import GAMMA_Q, LEAST, Combination
from ifccheck.codes.masonry import general as part_1
from ifccheck.codes.masonry import node_moments, rules
from ifccheck.codes.masonry import simplified as part_3
from ifccheck.core.outcome import Limit, SectionForce
from ifccheck.core.steps import Calc
from ifccheck.core.text import Text

LOADED_SLAB = LEAST._replace(
    title=Text("1.0 G, and 1.5 Q only where it bends the wall", "1,0 G und 1,5 Q nur, wo es die Wand biegt"),
    upper="eccentric",
    gamma_q=GAMMA_Q,
)
# Beyond this N_Ed / N_Rd, eccentricity has eaten the resistance, and the ratio says nothing any more.
MOST_OVERLOAD = 10.0

_SLENDERNESS = Text("Slenderness in the general method", "Schlankheit im allgemeinen Verfahren")
_DEPTH = Text("{place}: depth needed for the eccentricity", "{place}: für die Ausmitte nötige Dicke")


class Compared(NamedTuple):
    """What a section is checked for."""

    id: str
    title: Text
    unit: str
    force: SectionForce | None = None


VERTICAL = {place: Compared(f"masonry.{place}", title, "kN/m", "N") for place, title in PLACES.items()}
TOO_ECCENTRIC = {
    place: Compared("masonry.eccentricity", _DEPTH(place=title), "mm") for place, title in PLACES.items()
}
ACROSS = Compared("masonry.shear", Text("Shear across the wall", "Plattenschub"), "kN/m", "V")
BENT = Compared(
    "masonry.bending", Text("Bending under wind or earth", "Biegung aus Wind oder Erddruck"), "kNm/m", "M"
)
Comparison = tuple[Compared, float, float]  # with demand and capacity


class StripCase(NamedTuple):
    """The wall under one combination, with one stiffness. `strength` leads to `f_d`."""

    m: MasonryPier
    traits: Traits
    ends: tuple[Joint, Joint]
    lateral: dict[int, Lateral]
    combination: Combination
    f_d: float
    strength: Calc

    @property
    def clamped(self) -> bool:
        """A slab clamps the wall that it spans onto. Beams do not."""
        top, foot = self.ends
        return clamps(top.node) and clamps(foot.node) and bool(top.slabs or not self.m.pier.point_loads)


class _Bending(NamedTuple):
    """The moments towards one side, about the middle of each bearing."""

    slabs: list[float]
    restraints: list[float]  # what each end takes over from mid-height; they act towards the other side
    middle: float  # about the wall's axis
    calc: Calc


def recorded(case: StripCase) -> list[tuple[Comparison, Calc]]:
    """Top, middle and foot. Under the least load, the shear at each end follows."""
    strip = _LoadedStrip(case)
    sides = case.lateral if case.combination is LEAST else ()
    return [*strip.sections, *(strip.shear(side, end) for side in sides for end in (0, 1))]


def buckling(m: MasonryPier, rho_2: float) -> tuple[float, Limit, Calc]:
    """h_ef, but no more than that of a wall at the limit of slenderness."""
    calc = Calc()
    h_ef = effective_height(calc, m, rho_2)
    limit = slenderness(calc, m, h_ef, _SLENDERNESS)
    return h_ef if limit.holds else part_3.MOST_SLENDER * m.t, limit, calc


class _LoadedStrip:
    def __init__(self, case: StripCase) -> None:
        self.m, self.traits, self.ends, self.lateral, self.combination, self.f_d, strength = case
        m, ends, combination = self.m, self.ends, self.combination
        self.loads = Calc(strength)
        self.n = [self._load(end.depth, f"n_Ed_{end.place}") for end in ends]
        self.n_mid = self._load(m.h / 2, "n_Ed_mid")
        self.slab = {
            side: [slab_moment(m, end, side, combination, n) for end, n in zip(ends, self.n, strict=True)]
            for side in (1, -1)
        }
        self.off_axis = {side: self._add_off_axis(side) if m.off_axis else 0.0 for side in (1, -1)}
        self.bending = {side: self._bending(side) for side in (1, -1)}
        top, e_top = self._end(0)
        self.buckling = Calc()
        rho_2 = part_1.rho_2(self.buckling, e_top, m.t, m.a_top, m.a, case.clamped)
        self.h_ef, self.slenderness, calc = buckling(m, rho_2)
        self.buckling.steps += calc.steps
        middle = self._middle(max((1, -1), key=lambda side: self.bending[side].middle))
        self.sections = [top, *middle, self._end(1)[0]]

    def _load(self, depth: float, symbol: str) -> float:
        if self.combination is not LOADED_SLAB:
            return design_load(self.loads, self.m, self.combination, depth, symbol)
        least = design_load(self.loads, self.m, LEAST, depth, "n_min")
        return part_1.n_ed_loaded(self.loads, symbol, least, imposed_at_top(self.m, self.ends[0]))

    def _add_off_axis(self, side: int) -> float:
        moment, calc = self.slab[side][0]
        off_axis = off_axis_moment(calc, self.m, side, self.combination, self.ends[0].walls_share)
        self.slab[side][0] = node_moments.m_0_off_axis(calc, "top", moment, off_axis), calc
        return off_axis

    def _bending(self, side: int) -> _Bending:
        m, lateral = self.m, self.lateral.get(side)
        (_, top), (_, foot) = self.slab[side]
        calc = Calc(self.loads, self.ends[0].calc, top, self.ends[1].calc, foot)
        slabs = [self._limited(calc, i, self.slab[side][i][0]) for i in (0, 1)]
        if self.off_axis[side] > max(slabs[0], 0.0) and self.slab[side][0][0] > slabs[0]:
            slabs[0] = node_moments.m_lasting(
                calc, "top", slabs[0], min(self.off_axis[side], self.slab[side][0][0])
            )
        middle = node_moments.m_m(calc, *slabs)
        if m.a < m.t:
            levers = (side * m.bearing_offset(end.place) for end in self.ends)
            middle = node_moments.m_m_partial(calc, middle, self.n, *levers)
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

    def _end(self, i: int) -> tuple[tuple[Comparison, Calc], float]:
        """The check of one end, and its eccentricity under the combination's full load."""
        end, n_ed, pier = self.ends[i], self.n[i], self.m.pier
        side = max((1, -1), key=lambda side: self.slab[side][i][0] + self.bending[-side].restraints[i])
        (moment, slab), other = self.slab[side][i], self.bending[-side]
        restraint = other.restraints[i]
        calc = Calc(other.calc, slab) if restraint else Calc(self.loads, end.calc, slab)
        full = e = part_1.e_i(calc, end.place, moment, restraint, n_ed, end.a)
        lasting = 0.0 if i else min(self.off_axis[side], moment)
        if self.combination.upper == "all" and end.slabs and end.a / 6 < e < end.a / 3:
            # At such an eccentricity, less imposed load from the storeys above may be worse.
            gamma_q, trial = self.combination.gamma_q, Calc(calc)
            levers = [] if i else [each for each in self.m.off_axis if side * each.e > 0]
            staying = 0.0 if i else pier.slab_load.q + sum(each.load.q for each in levers)
            total = moment + restraint
            low = part_1.n_ed_low(trial, n_ed, gamma_q, pier.load.q, staying, total, end.a)
            if low < n_ed and low * n_ed * end.a < 2 * total * (low + n_ed):
                calc, n_ed = trial, low
                e = part_1.e_low(calc, total, low)
        can_yield = end.can_yield
        if can_yield and n_ed > 0 and lasting > n_ed * end.a / 3:
            # The slab's moment goes with a crack; that of a load beside the axis stays.
            e, can_yield = part_1.e_i(calc, end.place, lasting, 0.0, n_ed, end.a), False
        phi = part_1.phi_i(calc, e, end.a, can_yield)
        return self._section(calc, end.place, n_ed, phi, e, end.a, None), full

    def _middle(self, side: int) -> list[tuple[Comparison, Calc]]:
        bending, t, h_ef = self.bending[side], self.m.t, self.h_ef
        calc = Calc(bending.calc, self.buckling)
        e_m, e_k = part_1.e_m(calc, bending.middle, self.n_mid, h_ef, t), 0.0
        if self.slenderness.value > self.traits.creep_slenderness:
            e_k = part_1.e_k(calc, self.traits.creep, h_ef, t, e_m)
        e_mk = part_1.e_mk(calc, e_m, e_k, t)
        before = Calc(calc)
        check = self._section(calc, "middle", self.n_mid, part_1.phi_m(calc, e_mk, t, h_ef), e_mk, t, h_ef)
        (_, demand, capacity), _ = check
        if side not in self.lateral or not (capacity > 0 and demand <= capacity):
            return [check]
        # A light wall is far from crushing, and may still be near to being blown or pushed over.
        t_req = part_1.t_req(before, e_mk, self.n_mid, self.f_d, h_ef)
        m_h = before.given("M_h", self.lateral[side].moment, "kNm/m", rules.LATERAL)
        m_rd = part_1.m_rd(before, m_h, self.n_mid, t, t_req)
        return [check, ((BENT, m_h, m_rd), before)] if m_h < m_rd < m_h / (demand / capacity) else [check]

    def _section(
        self, calc: Calc, place: Place, n_ed: float, phi: float, e: float, t: float, h_ef: float | None
    ) -> tuple[Comparison, Calc]:
        if n_ed >= MOST_OVERLOAD * (1000 * max(phi, 0.0) * t * self.f_d) and phi < 1 / 3:
            needed = part_1.t_req(calc, e, n_ed, self.f_d, h_ef)
            there = calc.given("t", 1000 * t, "mm", rules.GENERAL_RESISTANCE)
            return (TOO_ECCENTRIC[place], needed, there), calc
        calc.given("n_Ed", n_ed, "kN/m", rules.DESIGN_LOAD)
        return (VERTICAL[place], n_ed, part_3.n_rd(calc, phi, t, self.f_d, rules.GENERAL_RESISTANCE)), calc

    def shear(self, side: int, i: int) -> tuple[Comparison, Calc]:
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
        return (ACROSS, v_ed, v_rd), calc
