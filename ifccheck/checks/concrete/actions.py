"""The design forces in a pier, for each combination. They do not depend on the concrete or the steel."""

from __future__ import annotations

from dataclasses import dataclass
from operator import ge
from typing import NamedTuple

from ifccheck.checks.concrete.construction import Construction
from ifccheck.checks.concrete.levers import Eccentric, eccentric_loads, foot_lever, top_moment
from ifccheck.codes.actions.combinations import COMBINATION, GAMMA_G, Combination, combinations
from ifccheck.codes.actions.lateral import LateralLoad
from ifccheck.codes.actions.strip import WallStrip
from ifccheck.codes.concrete import analysis, rules
from ifccheck.codes.concrete.detailing import COLUMN_RATIO
from ifccheck.core.case import Load, Pier
from ifccheck.core.steps import Calc


class SectionForces(NamedTuple):
    """Per metre, and without sign. Each `Calc` includes the one before it."""

    combination: Combination
    n_top: float
    m_top: float
    n: float  # at the section that decides buckling
    m: float
    v_top: float
    v_foot: float
    n_foot: float
    top: Calc
    span: Calc
    shear: Calc
    strip: WallStrip | None = None  # where the moment does not run straight between two held ends
    lean: float = 0.0  # a moment at the top that adds to those of `strip`


@dataclass(frozen=True, slots=True, eq=False)
class ConcretePier:
    index: int
    pier: Pier
    depth: float
    foot_depth: float  # what stands on something
    forces: tuple[SectionForces, ...]  # the greatest normal force first
    shearing: tuple[SectionForces, ...]  # those that can govern shear, whose resistance grows with N
    foot: Calc  # ends in that force at the foot
    earth: bool
    sheared: bool  # by more than the slab's lever arm
    rigid: bool
    cantilever: bool
    l_0: float  # the buckling length
    buckling: Calc  # leads to it
    farthest: float  # the greatest lever arm of a load at the top

    @property
    def n_foot(self) -> float:
        return self.forces[0].n_foot

    @property
    def span_depth(self) -> float:
        """Of the section that decides buckling."""
        return self.foot_depth if self.cantilever else self.depth

    @property
    def column(self) -> bool:
        return self.pier.whole_section and self.pier.length < COLUMN_RATIO * self.depth

    @property
    def narrow(self) -> bool:
        """It buckles more easily along the wall than across it."""
        return self.pier.whole_section and self.pier.length < self.depth


def member_of(wall: Construction, index: int, pier: Pier) -> ConcretePier:
    case, h = wall.case, pier.clear_height
    depth = max(case.thickness - pier.chase_depth, 0.01)
    weight, sides, e_foot = case.own_weight(), eccentric_loads(wall, pier), foot_lever(pier, case.thickness)
    earth = pier.fill_height > 0 or pier.water_height > 0
    wind = pier.wind if pier.fill_height < h else 0.0
    cantilever = wall.is_cantilever(pier)
    filled = (
        LateralLoad(case.soil, h, pier.fill_height, pier.water_height, wind, rules.FORCES) if earth else None
    )
    found = []
    for eccentric in sides or (None,):
        for each in combinations(case.psi_0, earth=earth, wind=wind > 0, eccentric=bool(sides) or e_foot > 0):
            strip, pressure = _PierStrip(pier, weight, each, eccentric), filled if each.earth else None
            if cantilever:
                found.append(
                    strip.free(pressure or LateralLoad(case.soil, h, 0.0, 0.0, wind, rules.FORCES), e_foot)
                )
            else:
                found.append(strip.filled(pressure) if pressure else strip.bare(wind, e_foot))
    foot = Calc(found[0].top)
    _normal_force(foot, found[0].n_top, GAMMA_G, weight.g, h)
    rigid = any(side.stiffness for side in sides)
    sheared, buckling = earth or wind > 0 or rigid, Calc()
    if cantilever:
        l_0 = analysis.l_0_cantilever(buckling, h)
    elif pier.held_sides > 2 and pier.held_length and not (pier.whole_section and pier.length < depth):
        l_0 = analysis.l_0_held(buckling, h, pier.held_sides, pier.held_length)
    else:
        l_0 = h
    return ConcretePier(
        index,
        pier,
        depth,
        max(wall.core(depth) - 2 * e_foot, 0.01),
        tuple(found),
        _undominated(found) if sheared else (),
        foot,
        earth,
        sheared,
        rigid,
        cantilever,
        l_0,
        buckling,
        max((side.farthest for side in sides), default=0.0),
    )


def _undominated(found: list[SectionForces]) -> tuple[SectionForces, ...]:
    """Without those that another beats with no less shear and no more normal force."""
    figures = [(f.v_top, f.v_foot, -f.n_top, -f.n, -f.n_foot) for f in found]
    return tuple(
        forces
        for i, (forces, own) in enumerate(zip(found, figures, strict=True))
        if not any(all(map(ge, other, own)) and (other != own or j < i) for j, other in enumerate(figures))
    )


def most_eccentric(member: ConcretePier, forces: SectionForces) -> tuple[float, float, float] | None:
    """Height, moment and normal force where M / N is greatest, if that may be away from the other sections.

    The normal force falls towards the top, so this lies above the greatest moment.
    """
    strip = forces.strip
    if strip is None:
        return None
    h, low, high = strip.height, 0.0, strip.height
    weight, slope = (forces.n_foot - forces.n_top) / h, forces.lean / h
    for _ in range(14):
        z = (low + high) / 2
        m, v = strip.forces(z)
        m, n = m + slope * z, forces.n_top + weight * (h - z)
        low, high = (z, high) if (v + slope) * n + m * weight > 0 else (low, z)
    return z, abs(m) + n * member.pier.chase_depth / 2, n


def turned(member: ConcretePier) -> tuple[Calc, float]:
    """The greatest normal force of a narrow pier, per metre of its thickness."""
    forces = member.forces[0]
    calc = Calc(forces.span)
    args = {"N_Ed": forces.n, "l": member.pier.length, "t": member.depth}
    return calc, calc.step("N_Ed", "N_Ed * l / t", "kN/m", rules.FORCES, **args)


def _normal_force(calc: Calc, n_top: float, gamma: float, g_w: float, h: float) -> float:
    formula = "N_top + gamma_G * g_w * h"
    return calc.step("N_Ed", formula, "kN/m", COMBINATION, N_top=n_top, gamma_G=gamma, g_w=g_w, h=h)


class _PierStrip:
    """A metre of a pier under one combination."""

    def __init__(
        self, pier: Pier, weight: Load, combination: Combination, eccentric: Eccentric | None
    ) -> None:
        self.pier, self.combination = pier, combination
        self.gamma_w, self.g_w = (GAMMA_G, weight.g) if combination.upper == "all" else (1.0, weight.g_min)
        self.top = Calc(eccentric.calc) if eccentric else Calc()
        self.n_top = self._top_force(eccentric.load if eccentric else Load())
        self.m_top = top_moment(self.top, eccentric, combination) if eccentric else 0.0
        self.against_earth = eccentric is not None and eccentric.against_earth
        self.n_foot = self.n_top + self.gamma_w * self.g_w * pier.clear_height

    def _top_force(self, near: Load) -> float:
        load, upper = self.pier.load, self.combination.upper
        own = {"g_w": self.g_w, "A_w": self.pier.carried_area}
        if upper == "none":
            formula, args = "g_min + g_w * A_w", {"g_min": load.g_min}
        else:
            args = {"gamma_G": GAMMA_G, "gamma_Q": self.combination.gamma_q}
            if upper == "all":
                formula = "gamma_G * (g_k + g_w * A_w) + gamma_Q * q_k"
                args |= {"g_k": load.g, "q_k": load.q}
            else:
                formula = "g_min + g_w * A_w + gamma_G * g_s + gamma_Q * q_s"
                args |= {"g_min": max(0.0, load.g_min - near.g_min), "g_s": near.g, "q_s": near.q}
        return self.top.step("N_top", formula, "kN/m", COMBINATION, **args, **own)

    def _span_forces(self, calc: Calc, z: float, m: float) -> tuple[float, float]:
        h = self.pier.clear_height
        # Where weight harms, the upper half of the wall always counts.
        z = min(z, h / 2) if self.combination.upper == "all" else z
        n = calc.step(
            "N_Ed",
            "N_top + gamma_G * g_w * (h - z)",
            "kN/m",
            COMBINATION,
            N_top=self.n_top,
            gamma_G=self.gamma_w,
            g_w=self.g_w,
            h=h,
            z=z,
        )
        return n, self._with_chase(calc, n, m)

    def _with_chase(self, calc: Calc, n: float, m: float) -> float:
        if t_ch := self.pier.chase_depth:
            return calc.step(
                "M_0", "M_0 + N_Ed * t_ch / 2", "kNm/m", rules.LEVER_ARM, M_0=m, N_Ed=n, t_ch=t_ch
            )
        return m

    def _forces(
        self,
        n: float,
        m: float,
        shears: tuple[float, float],
        span: Calc,
        shear: Calc,
        strip: WallStrip | None = None,
    ) -> SectionForces:
        return SectionForces(
            self.combination, self.n_top, self.m_top, n, m, *shears, self.n_foot, self.top, span, shear, strip
        )

    def free(self, pressure: LateralLoad, e_foot: float) -> SectionForces:
        """As a cantilever, whose foot takes every moment."""
        span = Calc(self.top, pressure.calc)
        m, v = pressure.clamped(span, self.combination, self.pier.width_factor)
        n = _normal_force(span, self.n_top, self.gamma_w, self.g_w, self.pier.clear_height)
        if self.m_top or e_foot:
            formula = "M_0 + M_top + N_Ed * e"
            m = span.step("M_0", formula, "kNm/m", rules.LEVER_ARM, M_0=m, M_top=self.m_top, N_Ed=n, e=e_foot)
        return self._forces(n, self._with_chase(span, n, m), (0.0, v), span, span)

    def bare(self, wind: float, e_foot: float) -> SectionForces:
        """Without earth pressure: suction and both end moments bend the wall the same way."""
        h, span = self.pier.clear_height, Calc(self.top)
        m_foot = 0.0
        if e_foot:
            m_foot = span.step(
                "M_foot",
                "(N_top + gamma_G * g_w * h) * e",
                "kNm/m",
                rules.LEVER_ARM,
                N_top=self.n_top,
                gamma_G=self.gamma_w,
                g_w=self.g_w,
                h=h,
                e=e_foot,
            )
        ends = {"M_top": self.m_top, "M_foot": m_foot}
        w = m = 0.0
        z = h / 2
        if wind:
            w = span.step(
                "w_d",
                "gamma_Q * w_k * k_b",
                "kN/m²",
                COMBINATION,
                gamma_Q=self.combination.gamma_wind,
                w_k=wind,
                k_b=self.pier.width_factor,
            )
            formula = "max(0, min(h, h / 2 + (M_top - M_foot) / (w_d * h)))"
            z = span.step("z", formula, "m", rules.FORCES, h=h, w_d=w, **ends)
            formula = "M_foot + (M_top - M_foot) * z / h + w_d * z * (h - z) / 2"
            m = span.step("M_0", formula, "kNm/m", rules.FORCES, h=h, w_d=w, z=z, **ends)
        elif self.m_top or m_foot:
            m = analysis.m_0e(span, self.m_top, m_foot)
        n, m = self._span_forces(span, z, m)
        shear = Calc(span)
        formula = "w_d * h / 2 + abs(M_top - M_foot) / h"
        v = shear.step("V_Ed", formula, "kN/m", rules.FORCES, w_d=w, h=h, **ends)
        strip = WallStrip(h, (), w, self.m_top, m_foot) if w or m_foot else None
        return self._forces(n, m, (v, v), span, shear, strip)

    def filled(self, pressure: LateralLoad) -> SectionForces:
        """With earth pressure. The moment at the top counts only where it harms."""
        pier, combination = self.pier, self.combination
        h, span = pier.clear_height, Calc(self.top, pressure.calc)
        v_top, v_foot, m, z, strip = pressure.forces(span, combination, pier.width_factor)
        if lean := 0.0 if self.against_earth else self.m_top:
            formula = "M_0 + 0.6 * M_top"
            m = span.step("M_0", formula, "kNm/m", rules.EQUIVALENT_MOMENT, M_0=m, M_top=self.m_top)
        n, m = self._span_forces(span, z, abs(m))
        shear = Calc(span)
        if self.m_top:
            formula = "A_Ed + M_top / h"
            v_top = shear.step("V_top", formula, "kN/m", rules.FORCES, A_Ed=v_top, M_top=self.m_top, h=h)
        shear.step("V_Ed", "max(V_top, B_Ed)", "kN/m", rules.FORCES, V_top=v_top, B_Ed=v_foot)
        return self._forces(n, m, (v_top, v_foot), span, shear, strip)._replace(lean=lean)
