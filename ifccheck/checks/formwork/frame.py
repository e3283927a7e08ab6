"""The support frame of single-sided formwork, per metre of wall and with characteristic forces."""

from __future__ import annotations

import math
from typing import NamedTuple

from ifccheck.checks.formwork import proofs
from ifccheck.checks.formwork.proofs import FormCheck
from ifccheck.codes.formwork import frame as statics
from ifccheck.codes.formwork import rules
from ifccheck.codes.formwork.parts import Rod
from ifccheck.codes.formwork.pressure import Pressure
from ifccheck.core.steps import Calc

# A slower pour lifts the resultant from a third of the height to half of it at most.
PROPOSED_SAFETY = 1.5


class SupportFrame(NamedTuple):
    angle: float  # of the anchors, from the horizontal
    anchors: int
    pivot_height: float
    base: float | None


class Equilibrium(NamedTuple):
    uplift: FormCheck
    values: dict[str, float]
    calc: Calc  # the steps beyond those of the checks


def anchor(pressure: Pressure, frame: SupportFrame, rod: Rod, spacing: float) -> FormCheck:
    calc = Calc(pressure.calc)
    z = statics.z(calc, statics.r(calc, pressure), frame.angle)
    force = statics.f_k(calc, z, spacing, frame.anchors)
    return proofs.ANCHORS(force, calc.given("F_perm", rod.permissible_force, "kN", rules.ANCHOR), "kN", calc)


def proposed_base(pressure: Pressure, frame: SupportFrame) -> float:
    calc = Calc()
    e = statics.e(calc, pressure, statics.r(calc, pressure), frame.pivot_height)
    return max(math.ceil(PROPOSED_SAFETY * e / _slope(frame) * 20) / 20, 0.3)


def lifts_if_slower(pressure: Pressure, frame: SupportFrame, base: float) -> bool:
    """Whether an even pressure over the whole height would lift the frame."""
    return pressure.height / 2 - frame.pivot_height > base * _slope(frame)


def equilibrium(pressure: Pressure, frame: SupportFrame, base: float, rod: Rod) -> Equilibrium:
    calc, rest = Calc(pressure.calc), Calc()
    r = statics.r(calc, pressure)
    e = statics.e(calc, pressure, r, frame.pivot_height)
    d_1, z_v = statics.d_1(calc, r, e, base), statics.z_v(calc, r, frame.angle)
    z = statics.z(rest, r, frame.angle)
    values = {
        "frame_base": base,
        "resultant": r,
        "lever_arm": e,
        "rear_reaction": d_1,
        "front_reaction": statics.d_2(rest, z_v, d_1),
        "anchor_tension": z,
        "max_anchor_spacing": statics.a_max(rest, rod.permissible_force, z),
    }
    if e > 0:
        values["safety"] = statics.gamma(rest, base, e, frame.angle)
        values["min_anchor_angle"] = statics.alpha_min(rest, e, base)
    return Equilibrium(proofs.UPLIFT(max(d_1, 0.0), z_v, "kN/m", calc), values, rest)


def _slope(frame: SupportFrame) -> float:
    return math.tan(math.radians(frame.angle))
