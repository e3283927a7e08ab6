"""The design forces in a pier, for each combination. They do not depend on the concrete or the steel."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ifccheck.checks.concrete.construction import Construction
from ifccheck.checks.concrete.levers import Eccentric, eccentric_load, foot_lever, top_moment
from ifccheck.codes.actions.combinations import COMBINATION, GAMMA_G, Combination, combinations
from ifccheck.codes.actions.lateral import LateralLoad
from ifccheck.codes.actions.strip import WallStrip
from ifccheck.codes.concrete import rules
from ifccheck.codes.concrete.analysis import m_0e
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
    top: Calc
    span: Calc
    shear: Calc
    strip: WallStrip | None = None  # under earth pressure


@dataclass(frozen=True, slots=True, eq=False)
class ConcretePier:
    index: int
    pier: Pier
    depth: float
    foot_depth: float  # what stands on something
    forces: tuple[SectionForces, ...]  # the greatest normal force first
    n_foot: float
    foot: Calc
    earth: bool
    sheared: bool  # by more than the slab's lever arm
    rigid: bool
    l_0: float  # the buckling length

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
    weight = case.own_weight()
    eccentric = eccentric_load(wall, pier)
    e_foot = foot_lever(pier, case.thickness)
    earth = pier.fill_height > 0 or pier.water_height > 0
    wind = pier.wind if pier.fill_height < h else 0.0
    pressure = (
        LateralLoad(case.soil, h, pier.fill_height, pier.water_height, wind, rules.FORCES) if earth else None
    )
    found = []
    for combination in combinations(
        case.psi_0, earth=earth, wind=wind > 0, eccentric=eccentric is not None or e_foot > 0
    ):
        strip = _PierStrip(pier, weight, combination, eccentric)
        found.append(strip.filled(pressure) if pressure and combination.earth else strip.bare(wind, e_foot))
    foot = Calc(found[0].top)
    n_foot = foot.step(
        "N_Ed",
        "N_top + gamma_G * g_w * h",
        "kN/m",
        COMBINATION,
        N_top=found[0].n_top,
        gamma_G=GAMMA_G,
        g_w=weight.g,
        h=h,
    )
    rigid = eccentric is not None and eccentric.stiffness is not None
    foot_depth = wall.core(depth) - 2 * e_foot
    sheared = earth or wind > 0 or rigid
    return ConcretePier(
        index, pier, depth, max(foot_depth, 0.01), tuple(found), n_foot, foot, earth, sheared, rigid, h
    )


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
        if self.pier.chase_depth > 0:
            m = calc.step(
                "M_0",
                "M_0 + N_Ed * t_ch / 2",
                "kNm/m",
                rules.LEVER_ARM,
                M_0=m,
                N_Ed=n,
                t_ch=self.pier.chase_depth,
            )
        return n, m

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
            m = m_0e(span, self.m_top, m_foot)
        n, m = self._span_forces(span, z, m)
        shear = Calc(span)
        formula = "w_d * h / 2 + abs(M_top - M_foot) / h"
        v = shear.step("V_Ed", formula, "kN/m", rules.FORCES, w_d=w, h=h, **ends)
        return SectionForces(self.combination, self.n_top, self.m_top, n, m, v, v, self.top, span, shear)

    def filled(self, pressure: LateralLoad) -> SectionForces:
        """With earth pressure. The moment at the top counts only where it harms."""
        pier, combination = self.pier, self.combination
        h, span = pier.clear_height, Calc(self.top, pressure.calc)
        v_top, v_foot, m, z, strip = pressure.forces(span, combination, pier.width_factor)
        if self.m_top and pier.top.support not in ("end", "roof"):
            # Which side the load leans to is not known.
            formula = "M_0 + 0.6 * M_top"
            m = span.step("M_0", formula, "kNm/m", rules.EQUIVALENT_MOMENT, M_0=m, M_top=self.m_top)
        n, m = self._span_forces(span, z, abs(m))
        shear = Calc(span)
        if self.m_top:
            formula = "A_Ed + M_top / h"
            v_top = shear.step("V_top", formula, "kN/m", rules.FORCES, A_Ed=v_top, M_top=self.m_top, h=h)
        shear.step("V_Ed", "max(V_top, B_Ed)", "kN/m", rules.FORCES, V_top=v_top, B_Ed=v_foot)
        return SectionForces(
            combination, self.n_top, self.m_top, n, m, v_top, v_foot, self.top, span, shear, strip
        )
