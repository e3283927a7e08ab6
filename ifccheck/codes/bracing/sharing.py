"""Shares the horizontal forces on a rigid floor among walls of any direction, by their stiffness."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from ifccheck.codes.bracing import rules
from ifccheck.core.case import Point
from ifccheck.core.steps import Calc

_PARALLEL = 0.1  # sine; walls within 6° of each other hold one direction only
_ONE_POINT = 0.15  # m; lines that pass this near one point give no lever against twist


class PlanForce(NamedTuple):
    """A force in plan, and its anticlockwise torque about the origin."""

    x: float = 0.0
    y: float = 0.0
    torque: float = 0.0

    @staticmethod
    def at(point: Point, x: float, y: float) -> PlanForce:
        return PlanForce(x, y, point[0] * y - point[1] * x)

    def plus(self, other: PlanForce, factor: float = 1.0) -> PlanForce:
        return PlanForce(
            self.x + factor * other.x, self.y + factor * other.y, self.torque + factor * other.torque
        )


def line(start: Point, end: Point) -> PlanForce:
    """A unit force along a wall."""
    length = math.dist(start, end)
    return PlanForce.at(start, (end[0] - start[0]) / length, (end[1] - start[1]) / length)


def bending_stiffness(modulus: float, t: float, length: float) -> float:
    """E I in kNm², from E in N/mm²."""
    return 1000 * modulus * t * length**3 / 12


def with_shear(stiffness: float, length: float, height: float) -> float:
    """E I of a cantilever under a load at its tip, reduced by its shear deformation with G = 0.4 E."""
    return stiffness / (1 + 0.75 * (length / height) ** 2)


class Sharing:
    """About the shear centre, shift and twist come apart. The lines must be able to stand: see `weakness`."""

    def __init__(self, lines: Sequence[PlanForce], stiffnesses: Sequence[float]) -> None:
        xx = xy = yy = xr = yr = 0.0
        for (c, s, r), k in zip(lines, stiffnesses, strict=True):
            xx += k * c * c
            xy += k * c * s
            yy += k * s * s
            xr += k * c * r
            yr += k * s * r
        self._xx, self._xy, self._yy, self._det = xx, xy, yy, xx * yy - xy * xy
        x, y = (xx * yr - xy * xr) / self._det, (xy * yr - yy * xr) / self._det
        self.centre: Point = (x, y)
        self._walls = [(k, c, s, r - x * s + y * c) for (c, s, r), k in zip(lines, stiffnesses, strict=True)]
        self.warping = sum(k * r * r for k, _, _, r in self._walls)  # J

    @property
    def levers(self) -> list[float]:
        """Of each wall about the shear centre, signed."""
        return [r for *_, r in self._walls]

    def stiffness(self, direction: Point) -> float:
        """Against a force along a unit vector through the shear centre."""
        c, s = direction
        return self._det / (self._yy * c * c - 2 * self._xy * c * s + self._xx * s * s)

    def shares(self, force: PlanForce) -> list[float]:
        """The force along each wall."""
        u = (self._yy * force.x - self._xy * force.y) / self._det
        v = (self._xx * force.y - self._xy * force.x) / self._det
        twist = self.torque(force) / self.warping
        return [k * (c * u + s * v + r * twist) for k, c, s, r in self._walls]

    def torque(self, force: PlanForce) -> float:
        """About the shear centre."""
        return force.torque - self.centre[0] * force.y + self.centre[1] * force.x

    def explain(self, calc: Calc, number: int, share: float, force: PlanForce, added: PlanForce) -> None:
        """Records how one wall comes by its `share` of the wind, and by that of the `added` torque."""
        (k, c, s, r), rule = self._walls[number], rules.SHARING
        size, torque = math.hypot(force.x, force.y), self.torque(force)
        direct = share - torque * k * r / self.warping
        along = (force.x / size, force.y / size) if size else (1.0, 0.0)
        wall = {"EI": k / 1000, "r": round(r, 9), "J": self.warping / 1000}
        cosine, total = round(c * along[0] + s * along[1], 9), self.stiffness(along)
        if math.isclose(direct, size * cosine * k / total, abs_tol=1e-6):
            args = {"W": size, "cos_beta": cosine, "EI": k / 1000, "EI_tot": total / 1000}
            calc.step("V_0", "W * cos_beta * EI / EI_tot", "kN", rule, **args)
        else:
            # Skew walls shift the floor sideways too.
            calc.given("V_0", direct, "kN", rule)
        calc.step(
            "V_w",
            "abs(V_0 + T_w * EI * r / J)",
            "kN",
            rule,
            V_0=round(direct, 9),
            T_w=round(torque, 6),
            **wall,
        )
        calc.step("V_t", "abs(T_t * EI * r / J)", "kN", rule, T_t=self.torque(added), **wall)


class Weakness(NamedTuple):
    """How a plan can move: along `direction`, or else by twisting."""

    direction: Point | None


def weakness(lines: Sequence[PlanForce]) -> Weakness | None:
    """None for a plan that can stand."""
    if not lines:
        return Weakness((1.0, 0.0))
    c, s, _ = lines[0]
    if all(abs(c * other.y - s * other.x) < _PARALLEL for other in lines):
        return Weakness((-s, c))
    levers = Sharing(lines, [1.0] * len(lines)).levers
    return Weakness(None) if max(map(abs, levers)) < _ONE_POINT else None
