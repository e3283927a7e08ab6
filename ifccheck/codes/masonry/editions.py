"""The national values of each edition of the German annexes."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType


@dataclass(frozen=True, slots=True)
class MasonryEdition:
    simplified: str  # the titles of the two parts
    general: str
    partial_bearing_scales: bool  # a/t is a factor of phi_1, and not only of its cap
    relaxed_up_to: float  # m; from 365 mm to this thickness, a slab may bear 0.45 t deep
    clamping_depth: float | None  # m of bearing that clamp a wall from 240 mm; None for all of it
    gamma_m: float = 1.5
    zeta: float = 0.85


NA_2019 = MasonryEdition("DIN EN 1996-3/NA:2019-12", "DIN EN 1996-1-1/NA", True, 0.365, 0.175)
# Its worked examples extend the 365 mm exception to thicker walls, and ask for full bearing at 240 mm too.
NA_2012 = MasonryEdition("DIN EN 1996-3/NA:2012-01", "DIN EN 1996-1-1/NA", False, float("inf"), None)
EDITIONS: Mapping[str, MasonryEdition] = MappingProxyType({"NA:2019": NA_2019, "NA:2012": NA_2012})
