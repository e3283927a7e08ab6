"""Top, middle, foot and shear by the general method of DIN EN 1996-1-1/NA, on a vertical strip.

Each combination is followed towards both sides of the wall (see `frame`), and pairs are (top, foot).
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ifccheck.checks.masonry import rules
from ifccheck.checks.masonry.frame import Joint, joint, slab_moment
from ifccheck.checks.masonry.lateral import Lateral, lateral_loads
from ifccheck.checks.masonry.member import (
    LEAST,
    Combination,
    MasonryPier,
    clamps,
    design_load,
    design_strength,
    effective_height,
    resistance,
    slenderness,
    vertical_check,
)
from ifccheck.checks.masonry.traits import Traits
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
            text = _WITH_WIND(loads=combination.text) if 1 in lateral else combination.text
            strip = _Strip(m, traits, ends, lateral, combination, text, f_d, strength)
            found += strip.checks()
            limits.append(strip.slenderness)
    return governing(found), max(limits, key=lambda limit: limit.value)


class _Strip:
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
        self.h_ef = effective_height(self.buckling, m, self._rho_2(self.buckling, e_top))
        self.slenderness = slenderness(self.buckling, m, self.h_ef, _SLENDERNESS)

    def checks(self) -> Iterator[Check]:
        yield self.top
        yield self._middle(max(self.bending.values(), key=lambda bending: bending.middle))
        yield self._end(1)[0]
        if self.least:
            yield from (self._shear(side, i) for side in self.lateral for i in (0, 1))

    def _bending(self, side: int) -> _Bending:
        m, rule, lateral = self.m, rules.LATERAL, self.lateral.get(side)
        (_, top), (_, foot) = self.slab[side]
        calc = Calc(self.loads, self.ends[0].calc, top, self.ends[1].calc, foot)
        slabs = [self._limited(calc, i, self.slab[side][i][0]) for i in (0, 1)]
        moments = {"M_top": slabs[0], "M_foot": slabs[1]}
        middle = calc.step("M_m", "(M_top + M_foot) / 2", "kNm/m", rules.NODE_MOMENT, **moments)
        if m.a < m.t:
            middle = calc.step(
                "M_m",
                "M_m + s * (n_top * (t - a_top) + n_foot * (t - a_foot)) / 4",
                "kNm/m",
                rules.PARTIAL_BEARING,
                M_m=middle,
                s=side,
                n_top=self.n[0],
                t=m.t,
                a_top=m.a_top,
                n_foot=self.n[1],
                a_foot=m.a_foot,
            )
        if lateral is None:
            return _Bending(slabs, [0.0, 0.0], middle, calc)
        calc = Calc(calc, lateral.calc)
        top_r, foot_r = self._restraints(calc, slabs, middle, lateral.moment)
        restraints = {"M_r_top": top_r, "M_r_foot": foot_r, "M_h": lateral.moment}
        middle = calc.step(
            "M_m", "M_m + M_h - (M_r_top + M_r_foot) / 2", "kNm/m", rule, M_m=middle, **restraints
        )
        if lateral.earth_level is not None:
            # The earth's moment peaks below mid-height, where the top relieves it less than the foot does.
            middle = calc.step(
                "M_m",
                "M_m + min(M_h, max(0, 0.5 - z_e / h) * max(0, min(M_foot - M_r_foot, 0) - M_top + M_r_top))",
                "kNm/m",
                rule,
                M_m=middle,
                z_e=lateral.earth_level,
                h=m.h,
                **moments,
                **restraints,
            )
        return _Bending(slabs, [top_r, foot_r], middle, calc)

    def _limited(self, calc: Calc, i: int, moment: float) -> float:
        """A node gives no more than its stress block allows, and relieves only until half of it gapes."""
        end, rule = self.ends[i], rules.STRESS_BLOCK
        symbol, values = f"M_{end.place}", {"M_0": moment, "a": end.a}
        if moment < 0:
            return calc.step(symbol, "max(M_0, -n_Ed * a / 3)", "kNm/m", rule, n_Ed=self.n[i], **values)
        if moment == 0 or not end.can_yield:
            return moment
        f_d = self.f_d * self.traits.f_k_max / self.traits.f_k
        # A wall follows the slab's rotation by cracking, so its own weight alone cannot break it. That is
        # why only the load from above goes on the block, at the foot too.
        formula = "min(M_0, n_top * max(a / 3, (a - n_top / (1000 * f_d)) / 2))"
        return calc.step(symbol, formula, "kNm/m", rule, n_top=self.n[0], f_d=f_d, **values)

    def _restraints(self, calc: Calc, slabs: list[float], middle: float, m_h: float) -> tuple[float, float]:
        """Between pinned and fixed ends: as much as keeps mid-height uncracked, if the ends can take it.

        A wall that bends against the slab's rotation first undoes the slab's moment, as in the arch behind
        the least load under wind. Mid-height never gains more than the lateral load brings.
        """
        rule = rules.LATERAL
        wanted = calc.step(
            "M_r",
            "min(max(0, M_m + M_h - n_Ed * t / 6), M_h)",
            "kNm/m",
            rule,
            M_m=middle,
            M_h=m_h,
            n_Ed=self.n_mid,
            t=self.m.t,
        )
        if not wanted:
            return 0.0, 0.0
        formula = "min(max(M, 0) + 2 / 3 * M_h, M + n_Ed * a / 3)"
        top, foot = (
            calc.step(f"M_u_{end.place}", formula, "kNm/m", rule, M=moment, M_h=m_h, n_Ed=n_ed, a=end.a)
            if clamps(end.node) and end.can_yield
            else 0.0
            for end, moment, n_ed in zip(self.ends, slabs, self.n, strict=True)
        )
        # The ends share it evenly, unless one of them cannot.
        formula = "min(max(M_r, 2 * M_r - M_u_foot), M_u_top)"
        top = calc.step("M_r_top", formula, "kNm/m", rule, M_r=wanted, M_u_foot=foot, M_u_top=top)
        formula = "min(2 * M_r - M_r_top, M_u_foot)"
        return top, calc.step("M_r_foot", formula, "kNm/m", rule, M_r=wanted, M_r_top=top, M_u_foot=foot)

    def _end(self, i: int) -> tuple[Check, float]:
        """The check of one end, and its eccentricity under the combination's full load."""
        end, n_ed, rule = self.ends[i], self.n[i], rules.END_REDUCTION
        side = max((1, -1), key=lambda side: self.slab[side][i][0] + self.bending[-side].restraints[i])
        (moment, slab), other = self.slab[side][i], self.bending[-side]
        restraint = other.restraints[i]
        calc = Calc(other.calc, slab) if restraint else Calc(self.loads, end.calc, slab)
        if n_ed > 0:
            formula = "max((M_0 + M_r) / n_Ed, 0.05 * a)"
            e = calc.step(f"e_{end.place}", formula, "m", rule, M_0=moment, M_r=restraint, n_Ed=n_ed, a=end.a)
        else:
            e = calc.step(f"e_{end.place}", "a / 2", "m", rule, a=end.a)
        full, total = e, moment + restraint
        if not self.least and end.slabs and end.a / 6 < e < end.a / 3:
            # At such an eccentricity, less imposed load from the storeys above may be worse.
            trial = Calc(calc)
            low = self._least_favourable_load(trial, end, n_ed, total)
            if low < n_ed and low * n_ed * end.a < 2 * total * (low + n_ed):
                calc, n_ed = trial, low
                e = calc.step("e", "M / n_Ed_low", "m", rule, M=total, n_Ed_low=low)
        if e > end.a / 3 and end.can_yield:
            phi = calc.step("phi", "1 / 3", "", rules.STRESS_BLOCK)
        else:
            phi = calc.step("phi", "1 - 2 * e / a", "", rule, e=e, a=end.a)
        calc.given("n_Ed", n_ed, "kN/m", rules.DESIGN_LOAD)
        n_rd = resistance(calc, phi, end.a, self.f_d, rules.GENERAL_RESISTANCE)
        return vertical_check(calc, self.m, end.place, n_ed, n_rd, self.text), full

    def _least_favourable_load(self, calc: Calc, end: Joint, n_ed: float, moment: float) -> float:
        pier = self.m.pier
        return calc.step(
            "n_Ed_low",
            "max(n_Ed - gamma_Q * (q_k - q_slab), 3 * M / a)",
            "kN/m",
            rules.END_REDUCTION,
            n_Ed=n_ed,
            gamma_Q=self.m.combination.gamma_q,
            q_k=pier.load.q,
            q_slab=pier.slab_load.q if end.place == "top" else 0.0,
            M=moment,
            a=end.a,
        )

    def _rho_2(self, calc: Calc, e_top: float) -> float:
        m, rule = self.m, rules.GENERAL_FIXITY
        if round(3 * m.a - 2 * m.t, 9) < 0 or not all(clamps(end.node) for end in self.ends):
            return calc.given("rho_2", 1.0, "", rule)
        formula = "min(max(0.5 + 1.5 * (e_top + (t - a) / 2) / t, 0.75), 1)"
        return calc.step("rho_2", formula, "", rule, e_top=e_top, t=m.t, a=m.a_top)

    def _middle(self, bending: _Bending) -> Check:
        calc, rule, t, h_ef = Calc(bending.calc, self.buckling), rules.MIDDLE_REDUCTION, self.m.t, self.h_ef
        if self.n_mid > 0:
            formula = "max(M_m, 0) / n_Ed + h_ef / 450"
            e_m = calc.step("e_m", formula, "m", rule, M_m=bending.middle, n_Ed=self.n_mid, h_ef=h_ef)
        else:
            e_m = calc.step("e_m", "t / 2", "m", rule, t=t)
        e_k = 0.0
        if self.slenderness.value > self.traits.creep_slenderness:
            formula = "0.002 * phi_inf * h_ef / t * sqrt(t * e_m)"
            e_k = calc.step(
                "e_k", formula, "m", rules.CREEP, phi_inf=self.traits.creep, h_ef=h_ef, t=t, e_m=e_m
            )
        e_mk = calc.step("e_mk", "max(e_m + e_k, 0.05 * t)", "m", rule, e_m=e_m, e_k=e_k, t=t)
        formula = "min(1.14 * (1 - 2 * e_mk / t) - 0.024 * h_ef / t, 1 - 2 * e_mk / t)"
        phi = calc.step("phi_m", formula, "", rule, e_mk=e_mk, t=t, h_ef=h_ef)
        calc.given("n_Ed", self.n_mid, "kN/m", rules.DESIGN_LOAD)
        n_rd = resistance(calc, phi, t, self.f_d, rules.GENERAL_RESISTANCE)
        return vertical_check(calc, self.m, "middle", self.n_mid, n_rd, self.text)

    def _shear(self, side: int, i: int) -> Check:
        """Only the end moments that mid-height relies on count: the others go with the slightest slip."""
        end, bending, n_ed, rule = self.ends[i], self.bending[side], self.n[i], rules.SHEAR
        calc = Calc(bending.calc)
        here, there = (
            calc.step(symbol, "max(M_r - M, 0)", "kNm/m", rule, M_r=bending.restraints[j], M=bending.slabs[j])
            for symbol, j in (("M_1", i), ("M_2", 1 - i))
        )
        t_c = end.a
        if here > 0:
            formula = "min(1.5 * (a - 2 * M_1 / n_Ed), a)"
            t_c = calc.step("t_c", formula, "m", rule, a=end.a, M_1=here, n_Ed=n_ed)
        # Head joints are taken as unfilled.
        formula = "2 / 3 * f_vk0 + 0.6 * n_Ed / (1000 * t_c)"
        f_vk = calc.step("f_vk", formula, "N/mm²", rule, f_vk0=self.traits.f_vk0, n_Ed=n_ed, t_c=t_c)
        v_h, formula = self.lateral[side].shears[i], "V_h + max(M_1 - M_2, 0) / h"
        v_ed = calc.step(f"v_Ed_{end.place}", formula, "kN/m", rule, V_h=v_h, M_1=here, M_2=there, h=self.m.h)
        formula = "1000 * f_vk / gamma_M * t_c / c"
        v_rd = calc.step("v_Rd", formula, "kN/m", rule, f_vk=f_vk, gamma_M=1.5, t_c=t_c, c=1.5)
        return Check("masonry.shear", _SHEAR, v_ed, v_rd, "kN/m", calc.steps, self.text, self.m.index, "V")
