"""The support frame of single-sided formwork, per metre of wall and with characteristic forces."""

from __future__ import annotations

import math
from typing import NamedTuple

from ifccheck.checks.formwork import rules
from ifccheck.checks.formwork.members import check
from ifccheck.checks.formwork.parts import Rod
from ifccheck.checks.formwork.pressure import Pressure
from ifccheck.core.outcome import Check
from ifccheck.core.steps import Calc

# A slower pour lifts the resultant from a third of the height to half of it at most.
PROPOSED_SAFETY = 1.5


class Frame(NamedTuple):
    angle: float  # of the anchors, from the horizontal
    anchors: int
    pivot_height: float
    base: float | None


class Equilibrium(NamedTuple):
    uplift: Check
    values: dict[str, float]
    calc: Calc  # the steps beyond those of the checks


def anchor(pressure: Pressure, frame: Frame, rod: Rod, spacing: float) -> Check:
    calc, rule = Calc(pressure.calc), rules.ANCHOR
    z = _z(calc, _r(calc, pressure), frame)
    a = calc.step("a", "a_frame / n", "m", rule, a_frame=spacing, n=frame.anchors)
    force = calc.step("F_k", "Z * a", "kN", rule, Z=z, a=a)
    return check("anchor", force, calc.given("F_perm", rod.permissible_force, "kN", rule), "kN", calc)


def proposed_base(pressure: Pressure, frame: Frame) -> float:
    calc = Calc()
    needed = PROPOSED_SAFETY * _e(calc, pressure, _r(calc, pressure), frame) / _slope(frame)
    return max(math.ceil(needed * 20) / 20, 0.3)


def lifts_if_slower(pressure: Pressure, frame: Frame, base: float) -> bool:
    """Whether an even pressure over the whole height would lift the frame."""
    return pressure.height / 2 - frame.pivot_height > base * _slope(frame)


def equilibrium(pressure: Pressure, frame: Frame, base: float, rod: Rod) -> Equilibrium:
    calc, rest, rule = Calc(pressure.calc), Calc(), rules.FRAME
    r = _r(calc, pressure)
    e = _e(calc, pressure, r, frame)
    d_1 = calc.step("D_1", "R * e / b", "kN/m", rule, R=r, e=e, b=base)
    z_v = calc.step("Z_V", "R * tan(alpha)", "kN/m", rule, R=r, alpha=frame.angle)
    z = _z(rest, r, frame)
    values = {
        "frame_base": base,
        "resultant": r,
        "lever_arm": e,
        "rear_reaction": d_1,
        "front_reaction": rest.step("D_2", "Z_V - D_1", "kN/m", rule, Z_V=z_v, D_1=d_1),
        "anchor_tension": z,
        "max_anchor_spacing": rest.step(
            "a_max", "F_perm / Z", "m", rules.ANCHOR, F_perm=rod.permissible_force, Z=z
        ),
    }
    if e > 0:
        values["safety"] = rest.step("gamma", "b / e * tan(alpha)", "", rule, b=base, e=e, alpha=frame.angle)
        values["min_anchor_angle"] = rest.step("alpha_min", "atan(e / b)", "°", rule, e=e, b=base)
    return Equilibrium(check("uplift", max(d_1, 0.0), z_v, "kN/m", calc), values, rest)


def _slope(frame: Frame) -> float:
    return math.tan(math.radians(frame.angle))


def _r(calc: Calc, p: Pressure) -> float:
    return calc.step(
        "R", "sigma_hk * (H - h_s / 2)", "kN/m", rules.FRAME, sigma_hk=p.value, H=p.height, h_s=p.head
    )


def _e(calc: Calc, p: Pressure, r: float, frame: Frame) -> float:
    moment = calc.step(
        "M_foot",
        "sigma_hk * ((H - h_s)**2 / 2 + h_s / 2 * (H - 2 * h_s / 3))",
        "kNm/m",
        rules.FRAME,
        sigma_hk=p.value,
        H=p.height,
        h_s=p.head,
    )
    return calc.step("e", "M_foot / R - z_0", "m", rules.FRAME, M_foot=moment, R=r, z_0=frame.pivot_height)


def _z(calc: Calc, r: float, frame: Frame) -> float:
    return calc.step("Z", "R / cos(alpha)", "kN/m", rules.FRAME, R=r, alpha=frame.angle)
