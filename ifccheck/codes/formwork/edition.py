"""The values of DIN 18218:2010-01."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import NamedTuple


class Consistency(NamedTuple):
    formula: str  # table 1, in v and K_1
    least: float  # kN/m²
    per_hour: float | None  # K_1 grows by this after the fifth hour; None where it is t_E / 5
    per_kelvin: float
    coldest: float  # K below the reference temperature
    worked: bool = False  # a published calculation uses it


@dataclass(frozen=True, slots=True, eq=False)
class FormworkEdition:
    name: str
    gamma_f: float
    most_rate: float  # m/h
    most_height: float  # m
    latest_setting: float  # h
    classes: Mapping[str, Consistency]


DIN_18218 = FormworkEdition(
    "DIN 18218:2010-01",
    gamma_f=1.5,
    most_rate=7.0,
    most_height=10.0,
    latest_setting=20.0,
    classes=MappingProxyType(
        {
            "F1": Consistency("(5 * v + 21) * K_1", 25.0, 0.030, 0.03, 10.0),
            "F2": Consistency("(10 * v + 19) * K_1", 25.0, 0.053, 0.03, 10.0, worked=True),
            "F3": Consistency("(14 * v + 18) * K_1", 25.0, 0.077, 0.03, 10.0),
            "F4": Consistency("(17 * v + 17) * K_1", 25.0, 0.140, 0.03, 10.0),
            "F5": Consistency("25 + 30 * v * K_1", 30.0, None, 0.05, 5.0),
            "F6": Consistency("25 + 38 * v * K_1", 30.0, None, 0.05, 5.0),
            "SVB": Consistency("25 + 33 * v * K_1", 30.0, None, 0.05, 5.0),
        }
    ),
)
