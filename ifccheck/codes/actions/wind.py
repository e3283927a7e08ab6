"""Wind, DIN EN 1991-1-4/NA, in kN/m²."""

from __future__ import annotations

from types import MappingProxyType

# By zone, for buildings up to 10, 18 and 25 m.
_INLAND = MappingProxyType(
    {1: (0.50, 0.65, 0.75), 2: (0.65, 0.80, 0.90), 3: (0.80, 0.95, 1.10), 4: (0.95, 1.15, 1.30)}
)
_COAST = MappingProxyType({**_INLAND, 2: (0.85, 1.00, 1.10), 3: (1.05, 1.20, 1.30), 4: (1.25, 1.40, 1.55)})
_NORTH_SEA_ISLANDS = 1.40
C_PE_WALL, C_PE_EDGE = 0.8, 1.2  # c_pe,10 of zones B and D, and of zone A at the corners


def q_p(zone: int, terrain: str, height: float) -> float:
    """The velocity pressure, Table NA.B.3, for a building's height in m.

    Past the table's heights it grows with the power 0.37, the steepest of the standard's profiles.
    """
    if terrain == "islands":
        return _NORTH_SEA_ISLANDS * float(max(1.0, height / 10) ** 0.37)
    row = (_COAST if terrain == "coast" else _INLAND)[zone]
    return (
        row[0] if height <= 10 else row[1] if height <= 18 else row[2] * float(max(1.0, height / 25) ** 0.37)
    )
