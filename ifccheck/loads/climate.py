"""Snow (DIN EN 1991-1-3/NA) and wind (DIN EN 1991-1-4/NA), in kN/m²."""

from __future__ import annotations

_SNOW = {"1": (0.19, 0.91, 0.65), "2": (0.25, 1.91, 0.85), "3": (0.31, 2.91, 1.10)}
# Velocity pressure for buildings up to 10, 18 and 25 m.
_INLAND = {1: (0.50, 0.65, 0.75), 2: (0.65, 0.80, 0.90), 3: (0.80, 0.95, 1.10), 4: (0.95, 1.15, 1.30)}
_COAST = {**_INLAND, 2: (0.85, 1.00, 1.10), 3: (1.05, 1.20, 1.30), 4: (1.25, 1.40, 1.55)}
_NORTH_SEA_ISLANDS = 1.40
WALL, EDGE = 0.8, 1.2  # c_pe,10 of zones B and D, and of zone A at the corners


def ground_snow(zone: str, altitude: float) -> float:
    base, slope, least = _SNOW[zone[0]]
    return max(least, base + slope * ((altitude + 140) / 760) ** 2) * (1.25 if zone.endswith("a") else 1.0)


def shape_factor(pitch: float) -> float:
    return 0.8 * min(1.0, max(0.0, (60 - pitch) / 30))


def velocity_pressure(zone: int, terrain: str, height: float) -> float:
    """Past the table's heights it grows with the power 0.37, the steepest of the standard's profiles."""
    if terrain == "islands":
        return _NORTH_SEA_ISLANDS * float(max(1.0, height / 10) ** 0.37)
    row = (_COAST if terrain == "coast" else _INLAND)[zone]
    return (
        row[0] if height <= 10 else row[1] if height <= 18 else row[2] * float(max(1.0, height / 25) ** 0.37)
    )
