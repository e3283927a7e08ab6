"""One shear wall with its forces, as the proofs of both materials see it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ifccheck.checks.bracing import texts
from ifccheck.codes.actions.combinations import GAMMA_G, GAMMA_Q, LEAST, Combination
from ifccheck.codes.bracing import actions
from ifccheck.codes.bracing.masonry import e_w, m_rd_tipping
from ifccheck.core.case import Load, Pier, WallCase
from ifccheck.core.outcome import Check
from ifccheck.core.steps import Calc

_NO_LOAD = 1e-6  # kN; gives a wall with neither load nor moment an eccentricity of 0
_NOISE = 1e-6  # kN; what is left where forces cancel


class Effects(NamedTuple):
    """A shear or a moment by load case, characteristic and signed. Each counts in its adverse sense."""

    wind_x: float = 0.0
    twist_x: float = 0.0  # from the wind's added eccentricity
    sway_gx: float = 0.0
    sway_qx: float = 0.0
    wind_y: float = 0.0
    twist_y: float = 0.0
    sway_gy: float = 0.0
    sway_qy: float = 0.0
    earth_g: float = 0.0
    earth_q: float = 0.0

    def greatest(self) -> float:
        """The design value under the greatest load."""
        w_x, t_x, g_x, q_x, w_y, t_y, g_y, q_y, e_g, e_q = map(abs, self)
        along = max(GAMMA_Q * (w_x + t_x + q_x) + GAMMA_G * g_x, GAMMA_Q * (w_y + t_y + q_y) + GAMMA_G * g_y)
        return along + GAMMA_G * e_g + GAMMA_Q * e_q

    def least(self) -> float:
        """The design value under the least load."""
        w_x, t_x, g_x, _, w_y, t_y, g_y, _, e_g, e_q = map(abs, self)
        return max(GAMMA_Q * (w_x + t_x) + g_x, GAMMA_Q * (w_y + t_y) + g_y) + GAMMA_G * e_g + GAMMA_Q * e_q

    def characteristic(self) -> float:
        w_x, t_x, g_x, _, w_y, t_y, g_y, _, e_g, e_q = map(abs, self)
        return max(w_x + t_x + g_x, w_y + t_y + g_y) + e_g + e_q

    def governing(self, combination: Combination) -> list[float]:
        """The sizes of wind, twist and both sways along the worse axis, and of both earth pressures."""
        sizes = [size if size > _NOISE else 0.0 for size in map(abs, self)]
        first = self.worse_wind(combination)
        return sizes[first : first + 4] + sizes[8:]

    def worse_wind(self, combination: Combination) -> int:
        """The index of its load case."""
        w_x, t_x, g_x, q_x, w_y, t_y, g_y, q_y, _, _ = map(abs, self)
        gamma_g, gamma_q = combination.gamma_g, combination.gamma_q
        along_x = GAMMA_Q * w_x + GAMMA_Q * t_x + gamma_g * g_x + gamma_q * q_x
        return 4 if GAMMA_Q * w_y + GAMMA_Q * t_y + gamma_g * g_y + gamma_q * q_y > along_x else 0


class LoadedPier(NamedTuple):
    case: WallCase
    number: int  # index into its piers
    length: float
    load: Load  # kN at the foot
    weight: Load  # the part of that which is its own
    rise: float
    shear: Effects
    moment: Effects  # at the foot
    moment_above: float  # design value under the greatest load, at `rise` above the foot
    off_centre: float = 0.0  # kNm of the least load

    @property
    def pier(self) -> Pier:
        return self.case.piers[self.number]

    def forces(self, calc: Calc, combination: Combination) -> tuple[float, float, float]:
        """N, V and M at the foot."""
        load = self.load
        n = (
            actions.n_ed_min(calc, load.g_min)
            if combination is LEAST
            else actions.n_ed(calc, combination, load.g, load.q)
        )
        v = actions.e_d(calc, "V", "kN", combination, self.shear.governing(combination))
        off_centre = self.off_centre if combination is LEAST else 0.0
        m = actions.e_d(calc, "M", "kNm", combination, self.moment.governing(combination), off_centre)
        return n, v, m

    def overturning(
        self, calc: Calc, combination: Combination, n: float, m: float, most: float
    ) -> tuple[Check, float]:
        """With the eccentricity, of which `most` is allowed. A moment without load has none to show."""
        if n <= 0 < m:
            own = Calc(calc)
            m_rd = m_rd_tipping(own, n, most)
            return self.check("overturning", m, m_rd, "kNm", own, combination), self.length / 2
        e = e_w(calc, m, max(n, _NO_LOAD))
        return self.check("overturning", e, most, "m", calc, combination), e

    def check(
        self, name: str, demand: float, capacity: float, unit: str, calc: Calc, combination: Combination
    ) -> Check:
        title, loads = texts.CHECKS[name], texts.COMBINATIONS[combination.upper]
        return Check(f"bracing.{name}", title, demand, capacity, unit, calc.steps, loads, self.number)


class PierProof(NamedTuple):
    checks: Sequence[Check]
    conditions: Sequence[texts.Need] = ()  # on which the checks rest

    @property
    def holds(self) -> bool:
        return all(check.passed for check in self.checks)

    @property
    def severity(self) -> float:
        return max(check.severity for check in self.checks)
