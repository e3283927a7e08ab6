"""One shear wall with its forces, as the proofs of both materials see it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ifccheck.checks.bracing import texts
from ifccheck.codes.actions.combinations import GAMMA_G, GAMMA_Q, LEAST, Combination
from ifccheck.codes.bracing import actions
from ifccheck.core.case import Load, Pier, WallCase
from ifccheck.core.outcome import Check, Reason
from ifccheck.core.steps import Calc
from ifccheck.core.text import Text


class Effects(NamedTuple):
    """The size of a shear or a moment from each characteristic action."""

    wind: float = 0.0
    twist: float = 0.0  # from the wind's added eccentricity
    sway_g: float = 0.0
    sway_q: float = 0.0
    earth_g: float = 0.0
    earth_q: float = 0.0

    def design(self) -> float:
        """Under the greatest load."""
        return GAMMA_Q * (self.wind + self.twist + self.sway_q + self.earth_q) + GAMMA_G * (
            self.sway_g + self.earth_g
        )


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
        v = actions.e_d(calc, "V", "kN", combination, self.shear)
        off_centre = self.off_centre if combination is LEAST else 0.0
        return n, v, actions.e_d(calc, "M", "kNm", combination, self.moment, off_centre)

    def check(
        self, name: str, demand: float, capacity: float, unit: str, calc: Calc, combination: Combination
    ) -> Check:
        title: Text = texts.CHECKS[name]
        return Check(
            f"bracing.{name}",
            title,
            demand,
            capacity,
            unit,
            calc.steps,
            texts.COMBINATIONS[combination.upper],
            self.number,
        )


class PierProof(NamedTuple):
    checks: Sequence[Check]
    conditions: Sequence[Reason] = ()  # on which the checks rest

    @property
    def holds(self) -> bool:
        return all(check.passed for check in self.checks)

    @property
    def severity(self) -> float:
        return max(check.severity for check in self.checks)
