"""6.1: bending with compression of a metre of wall that has the same bars at both faces.

Parabola and rectangle for the concrete, and steel without hardening. Strains are in ‰, compression positive.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

F_YK = 500.0
F_YD = F_YK / 1.15
E_S = 200.0  # N/mm² per ‰
SQUASH_STRESS = 2.0 * E_S  # the steel's, when the concrete gives way under centric pressure


class FailureState(NamedTuple):
    """The inner forces at failure."""

    concrete: float  # kN/m
    lever: float  # of that force, from the axis
    stretched: float  # the stress in the bars of the face that the moment stretches
    compressed: float


class CrossSection(NamedTuple):
    depth: float
    d_1: float  # from a face to the axis of its bars
    f_cd: float
    area: float  # cm²/m at each face

    def squash_load(self) -> float:
        return 1000 * self.f_cd * self.depth + self.area * SQUASH_STRESS / 5

    @lru_cache(maxsize=4096)  # noqa: B019 (a tuple of four numbers; remedies ask for the same again)
    def state(self, n: float) -> FailureState:
        """At failure under the normal force `n`, from zero to the squash load."""
        depth, d_1, f_cd, area = self
        d, strength = depth - d_1, 1000 * f_cd

        def forces(x: float) -> tuple[float, float, float, float]:
            if x <= depth:
                slope = min(3.5 / x, 25 / (d - x)) if 0 < x < d else 3.5 / x if x else 25 / d
                edge = slope * x
                if edge > 2:
                    fill, centre = 1 - 2 / (3 * edge), (3 * edge - 4 + 2 / edge) / (6 * edge - 4)
                else:
                    fill, centre = edge / 2 - edge * edge / 12, (8 - edge) / (24 - 4 * edge)
                force, lever = fill * x * strength, depth / 2 - centre * x
            else:
                # Wholly compressed, the plane turns about 2 ‰ at 3/7 of the depth. Level at x = 2 depth.
                tilt = 2 - x / depth
                slope, edge = 3.5 * tilt / depth, 2 + 1.5 * tilt
                lost = strength * depth * tilt * tilt * 4 / 21
                force = strength * depth - lost
                lever = lost * depth * 5 / 14 / force
            far, near = E_S * (edge - slope * d), E_S * (edge - slope * d_1)
            return force, lever, max(-F_YD, min(F_YD, far)), max(-F_YD, min(F_YD, near))

        def excess(x: float) -> float:
            force, _, far, near = forces(x)
            return force + area * (far + near) / 10 - n

        guess = min(depth, max(n / (0.8 * strength), d_1))
        return FailureState(*forces(_root(excess, 0.0, guess, 2 * depth, 1e-8 * strength * depth)))

    def moment(self, state: FailureState) -> float:
        steel = self.area * (state.compressed - state.stretched) / 10
        return state.concrete * state.lever + steel * (self.depth / 2 - self.d_1)

    def area_for(self, n: float, m: float, least: float = 0.0) -> float:
        """The area that `n` and `m` need, from `least` up to twice the greatest that is allowed."""

        def excess(area: float) -> float:
            section = self._replace(area=area)
            spare = section.squash_load() - n
            return (section.moment(section.state(n)) if spare > 0 else spare * self.depth / 2) - m

        if excess(least) >= 0:
            return least
        most = 400 * self.depth
        return _root(excess, least, max(least, min(self.area, most)), max(least, most), 1e-5 * (m + 1))


def _root(rising: Callable[[float], float], low: float, guess: float, high: float, error: float) -> float:
    """By the Anderson–Björck form of false position; the nearer end where there is no root between them."""
    b, at_b = guess, rising(guess)
    a = low if at_b > 0 else high
    at_a = rising(a)
    if at_a * at_b > 0:
        return a
    for _ in range(100):
        if abs(at_b) <= error:
            return b
        x = b - at_b * (b - a) / (at_b - at_a)
        at_x = rising(x)
        if at_x * at_b < 0:
            a, at_a = b, at_b
        else:
            gain = 1 - at_x / at_b
            at_a *= gain if gain > 0.1 else 0.5
        b, at_b = x, at_x
    raise ArithmeticError("the section's equilibrium was not found")
