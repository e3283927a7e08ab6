"""How a concentrated load spreads in a wall: at 60° to the horizontal, DIN EN 1996-1-1, 6.1.3."""

from __future__ import annotations

import math

SPREAD = math.tan(math.radians(30))  # m along the wall for each m down, to each side
FULL_OVERLAP = 0.4  # of the units' height


def slope_of(overlap: float | None, unit_height: float | None) -> float:
    """`SPREAD`, unless elements overlap by less than `FULL_OVERLAP`: load then follows their joints."""
    bond = overlap / unit_height if overlap and unit_height else 1.0
    return SPREAD if round(bond, 9) >= FULL_OVERLAP else bond


def spread_length(
    bearing: float, height: float, edge_distance: float, length: float | None, slope: float = SPREAD
) -> float:
    """l_efm in m, which carries the load at mid-height. `length` is the pier's, or None in a long wall."""
    reach = slope * height / 2
    return min(bearing + reach + min(reach, edge_distance), length or math.inf)
