"""What makes formwork hold: the widest spacings, the greatest rise rate and the highest lift."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import lru_cache

from ifccheck.checks.formwork.forms import FormLayout, Kit, Shells, holds
from ifccheck.codes.formwork.pressure import MAX_HEIGHT, MAX_RATE, Pour, Pressure, pressure_of
from ifccheck.core.steps import Calc

_PRACTICAL_SUPPORT_SPACING = 0.75  # below it, a stronger rod is worth trying


def _steps(least: int, most: int, step: int) -> list[float]:
    return [hundredths / 100 for hundredths in range(least, most + 1, step)]


_RATES = _steps(1, round(100 * MAX_RATE), 1)


def widest_layout(kit: Kit, pour: Pour, pressure: Pressure) -> FormLayout:
    """Keeps the given spacings. If nothing holds, it is the layout that fails least."""
    # Walls of nearly the same pressure share one search.
    value = min(math.ceil(round(pressure.value, 9)), pour.weight * pour.height)
    return _widest_layout(kit, value, value / pour.weight, pour.height)


def greatest_rate(form: FormLayout | Shells, pour: Pour) -> float:
    """Infinite if the form takes the liquid pressure, and zero if no rate is slow enough."""
    return _greatest_rate(form, pour._replace(rise_rate=MAX_RATE))


def gentler_pour(form: FormLayout | Shells, pour: Pour) -> Pour | None:
    """The nearest pour that the form takes: a slower one, or else one in lifts."""
    top = min(pour.height, MAX_HEIGHT)
    for lift in (pour, pour._replace(height=top)):
        if rate := greatest_rate(form, lift):
            return lift._replace(rise_rate=min(rate, pour.rise_rate))
    heights = _steps(10, math.floor(100 * top), 5)
    height = _last(heights, lambda h: holds(form, pressure_of(pour._replace(height=h))))
    return pour._replace(height=height) if height else None


@lru_cache(maxsize=4096)
def _greatest_rate(form: FormLayout | Shells, pour: Pour) -> float:
    if holds(form, pressure_of(pour._replace(hydrostatic=True))):
        return math.inf
    return _last(_RATES, lambda rate: holds(form, pressure_of(pour._replace(rise_rate=rate)))) or 0.0


@lru_cache(maxsize=4096)
def _widest_layout(kit: Kit, value: float, head: float, height: float) -> FormLayout:
    pressure = Pressure(value, head, height, Calc())
    least = tuple(grid[0] for grid in _grids(kit, height))
    sound = []
    for rod in kit.rods:
        layout = _widened(FormLayout(kit, rod, least), pressure)
        if layout.anchor(pressure).passed:
            sound.append(layout)
            if layout.spacings[-1] >= _PRACTICAL_SUPPORT_SPACING:
                break
    # Among equals, `max` keeps the first, which has the weakest rod.
    return max(sound, key=lambda found: found.spacings[-1], default=layout)


def _widened(closest: FormLayout, pressure: Pressure) -> FormLayout:
    # A check that fails even here fails by a given spacing. It must not get worse.
    allowed = [max(check.severity, 1.0) for check in closest.checks(pressure)]

    def acceptable(spacings: Sequence[float]) -> bool:
        checks = closest._replace(spacings=tuple(spacings)).checks(pressure)
        return all(check.severity <= most for check, most in zip(checks, allowed, strict=True))

    grids = _grids(closest.kit, pressure.height)
    if all(len(grid) == 1 for grid in grids):
        return closest
    # Walers and supports start out equally wide, so that the first to be widened does not starve the other.
    starts = (
        [grids[0][0], *(max((s for s in grid if s <= start), default=grid[0]) for grid in grids[1:])]
        for start in (1.0, 0.75, 0.5)
    )
    spacings = next(filter(acceptable, starts), list(closest.spacings))

    def widest(index: int) -> float:
        wider = [spacing for spacing in grids[index] if spacing > spacings[index]]
        found = _last(wider, lambda spacing: acceptable([*spacings[:index], spacing, *spacings[index + 1 :]]))
        return found or spacings[index]

    for index in range(len(grids)):
        spacings[index] = widest(index)
    return closest._replace(spacings=tuple(spacings))


def _grids(kit: Kit, height: float) -> list[list[float]]:
    """The spacings that may be proposed for beams, walers and supports, closest first."""
    practical = (
        _steps(math.ceil(kit.beam.width / 10) + 2, 60, 1),
        # Two walers must fit, the lower one at a third of their spacing above the foot.
        _steps(30, min(max(math.floor(75 * height), 30), 200), 5),
        _steps(30, 200, 5),
    )
    return [grid if given is None else [given] for grid, given in zip(practical, kit.spacings, strict=True)]


def _last(values: Sequence[float], good: Callable[[float], bool]) -> float | None:
    """The last good value, by bisection. Whatever it returns has been tried."""
    found, low, high = None, 0, len(values)
    while low < high:
        middle = (low + high) // 2
        if good(values[middle]):
            found, low = values[middle], middle + 1
        else:
            high = middle
    return found
