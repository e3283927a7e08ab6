"""The parts that formwork is built from, in the units that makers print."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Sheet:
    """A timber panel. Its values are in N/mm², along the span, at 15 % moisture."""

    name: str
    thickness: float  # mm
    shear_strength: float  # characteristic
    permissible_bending_stress: float
    modulus: float


@dataclass(frozen=True, slots=True)
class FormBeam:
    name: str
    width: float  # mm, under the sheet
    design_shear: float  # kN
    design_moment: float  # kNm
    design_reaction: float  # kN
    stiffness: float  # kNm²


@dataclass(frozen=True, slots=True)
class Waler:
    """Steel. The section values are those of all its channels together."""

    name: str
    depth: float  # mm
    web: float  # mm
    flange: float  # mm, of one flange
    second_moment: float  # cm⁴
    first_moment: float  # cm³, of half the section
    yield_strength: float  # N/mm²


@dataclass(frozen=True, slots=True)
class Rod:
    name: str
    permissible_force: float  # kN


@dataclass(frozen=True, slots=True)
class Parts:
    """A catalogue by name. The first part of each kind is used where none is named."""

    sheets: Mapping[str, Sheet]
    beams: Mapping[str, FormBeam]
    walers: Mapping[str, Waler]
    rods: Mapping[str, Rod]


def part_key(name: str) -> str:
    """A part's name without what people vary: letter case, spaces and the decimal mark."""
    return "".join(name.casefold().split()).replace(",", ".")
