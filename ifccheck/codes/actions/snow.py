"""Snow, DIN EN 1991-1-3/NA, in kN/m²."""

from __future__ import annotations

from types import MappingProxyType

# By zone: the constant, the factor on the altitude's term, and the least value.
_ZONES = MappingProxyType({"1": (0.19, 0.91, 0.65), "2": (0.25, 1.91, 0.85), "3": (0.31, 2.91, 1.10)})


def s_k(zone: str, altitude: float) -> float:
    """Snow on the ground, 4.1, at an altitude in m."""
    base, slope, least = _ZONES[zone[0]]
    return max(least, base + slope * ((altitude + 140) / 760) ** 2) * (1.25 if zone.endswith("a") else 1.0)


def mu_1(pitch: float) -> float:
    """The shape factor of a roof, 5.3, for a pitch in degrees."""
    return 0.8 * min(1.0, max(0.0, (60 - pitch) / 30))
