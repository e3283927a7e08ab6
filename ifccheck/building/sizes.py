"""The thicknesses in which walls are built."""

from __future__ import annotations

from ifccheck.building import tolerances as tol
from ifccheck.core.rounding import steady

SIZES = (0.1, 0.115, 0.12, 0.14, 0.15, 0.175, 0.2, 0.24, 0.25, 0.3, 0.365, 0.425, 0.49)  # m


def nominal(thickness: float) -> float | None:
    """The size that is sold, where a traced thickness falls short of it by less than a millimetre."""
    if abs(thickness - steady(thickness, 3)) < tol.WHOLE_MM:
        return None
    return next((size for size in SIZES if 0 < size - thickness <= tol.NOMINAL), None)
