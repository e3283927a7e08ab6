"""How a concentrated load spreads in a wall: at 60° to the horizontal, DIN EN 1996-1-1, 6.1.3."""

from __future__ import annotations

import math

SPREAD = math.tan(math.radians(30))  # m along the wall for each m down, to each side


def spread_length(bearing: float, height: float, edge_distance: float, length: float | None) -> float:
    """l_efm in m, which carries the load at mid-height. `length` is the pier's, or None in a long wall."""
    reach = SPREAD * height / 2
    return min(bearing + reach + min(reach, edge_distance), length or math.inf)
