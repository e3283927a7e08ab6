"""Usual meshes and bars."""

from __future__ import annotations

import math
from typing import NamedTuple

from ifccheck.core.text import Text


class Steel(NamedTuple):
    area: float  # cm²/m at each face
    diameter: float  # mm
    name: str = ""
    mesh: bool = False

    @property
    def spacing(self) -> float:
        """Between the bars' axes, in mm."""
        return 2.5 * math.pi * self.diameter**2 / self.area


def _bars(diameter: int, spacing: float) -> Steel:
    area = math.floor(25 * math.pi * diameter**2 / spacing) / 100
    return Steel(area, float(diameter), f"ø{diameter}/{spacing}")


_MESHES = {188: 6.0, 257: 7.0, 335: 8.0, 424: 9.0, 524: 10.0, 636: 9.0}
_SPACINGS = {
    8: (20, 15),
    10: (20, 15, 12.5, 10),
    12: (12.5, 10),
    14: (10,),
    16: (10,),
    20: (12.5, 10),
    25: (12.5, 10),
    28: (10, 7.5),
}
_CHOICES = sorted(
    [
        *(Steel(size / 100, diameter, f"Q{size}", mesh=True) for size, diameter in _MESHES.items()),
        *(_bars(diameter, spacing) for diameter, spacings in _SPACINGS.items() for spacing in spacings),
    ],
    key=lambda steel: steel.area,
)
# Meshes as far as they reach, then bars.
LADDER = tuple(steel for steel in _CHOICES if steel.mesh or steel.area > max(_MESHES) / 100)


def steel_of(area: float, diameter: float | None = None) -> Steel:
    """This area, by default with the bar size that is usual for it."""
    usual = next((steel for steel in LADDER if steel.area >= area), LADDER[-1])
    return Steel(area, diameter or usual.diameter)


def named(steel: Steel) -> Text:
    """A rung of the ladder. A mesh comes with the lightest bars that give its area."""
    bars = next((s for s in _CHOICES if not s.mesh and s.area >= steel.area), steel)
    template = Text("{a} or {b}", "{a} oder {b}") if steel.mesh else Text("{a}")
    return template(a=_spelt(steel), b=_spelt(bars))


def _spelt(steel: Steel) -> Text:
    return Text(steel.name, steel.name.replace(".", ","))
