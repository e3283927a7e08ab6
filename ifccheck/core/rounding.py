"""Rounding that the last bits of a float do not decide.

Drawn sizes often lie on an exact half, as 282.5 mm does. Which side the computed number falls on differs
between versions of NumPy and between processors.
"""

from __future__ import annotations

from typing import overload

_NUDGE = 1.37e-7  # far above what floats lose, also in survey coordinates, and far below a drawn size


@overload
def steady(value: float) -> int: ...
@overload
def steady(value: float, digits: int) -> float: ...
def steady(value: float, digits: int | None = None) -> float:
    """Halves go away from zero, so that a mirror image gives the same."""
    return round(float(value) + (_NUDGE if value >= 0 else -_NUDGE), digits)


def sparing(value: float, digits: int) -> float:
    """For a size that helps: halves go down."""
    return round(float(value) - _NUDGE, digits) + 0.0


def to_mm(point: tuple[float, float]) -> tuple[float, float]:
    return steady(point[0], 3) + 0.0, steady(point[1], 3) + 0.0
