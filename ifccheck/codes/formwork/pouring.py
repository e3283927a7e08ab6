"""How fast a pour rises, and what it asks of the crane."""

from __future__ import annotations

from ifccheck.codes.formwork.rules import POURING
from ifccheck.core.steps import Calc


def v_b(calc: Calc, height: float, thickness: float, length: float) -> float:
    """The volume, in m³."""
    return calc.step("V_b", "H * d * L", "m³", POURING, H=height, d=thickness, L=length)


def t_b_placed(calc: Calc, volume: float, placing_rate: float) -> float:
    """The pouring time from the placing rate, in h."""
    return calc.step("T_b", "V_b / Q_b", "h", POURING, V_b=volume, Q_b=placing_rate)


def t_b_rising(calc: Calc, height: float, rise_rate: float) -> float:
    """The pouring time from the rise rate, in h."""
    return calc.step("T_b", "H / v", "h", POURING, H=height, v=rise_rate)


def v(calc: Calc, height: float, time: float) -> float:
    """The rise rate, in m/h."""
    # Binary noise must not put a rate of 3 m/h above a greatest rate of 3 m/h.
    return round(calc.step("v", "H / T_b", "m/h", POURING, H=height, T_b=time), 9)


def q_b(calc: Calc, volume: float, time: float) -> float:
    """The placing rate, in m³/h."""
    return calc.step("Q_b", "V_b / T_b", "m³/h", POURING, V_b=volume, T_b=time)


def t_s(calc: Calc, bucket: float, placing_rate: float) -> float:
    """The crane cycle, in min."""
    return calc.step("t_s", "60 * V_k / Q_b", "min", POURING, V_k=bucket, Q_b=placing_rate)
