"""What differs between the editions."""

from __future__ import annotations

from dataclasses import dataclass
from types import MappingProxyType


@dataclass(frozen=True, slots=True, eq=False)
class ConcreteEdition:
    name: str
    alpha_cc: float
    gamma_c: float
    alpha_cc_plain: float
    gamma_c_plain: float
    lambda_max_plain: float
    least_eccentricity: bool  # a section takes e_i and e_min, even without second order
    least_shear: bool  # v_min
    wide_laps: bool  # the relief for bars far apart is confirmed
    joint_shares_add: bool  # those of adhesion, friction and steel


EN_1992_NA = ConcreteEdition(
    "DIN EN 1992-1-1/NA",
    alpha_cc=0.85,
    gamma_c=1.5,
    alpha_cc_plain=0.70,
    gamma_c_plain=1.5,
    lambda_max_plain=86.0,
    least_eccentricity=True,
    least_shear=True,
    wide_laps=False,
    joint_shares_add=True,
)
DIN_1045_1 = ConcreteEdition(
    "DIN 1045-1",
    alpha_cc=0.85,
    gamma_c=1.5,
    alpha_cc_plain=0.85,
    gamma_c_plain=1.8,
    lambda_max_plain=85.0,
    least_eccentricity=False,
    least_shear=False,
    wide_laps=True,
    joint_shares_add=False,
)
#: By `Codes.concrete`.
EDITIONS = MappingProxyType({"EC2": EN_1992_NA, "DIN 1045-1": DIN_1045_1})
