"""Usual meshes and bars, and the lengths that they need."""

from __future__ import annotations

import math
from typing import NamedTuple

from ifccheck.checks.concrete import rules
from ifccheck.checks.concrete.details import Details
from ifccheck.checks.concrete.section import F_YD
from ifccheck.core.steps import Calc
from ifccheck.core.text import Text


class Steel(NamedTuple):
    area: float  # cm²/m at each face
    diameter: float  # mm
    name: str = ""
    mesh: bool = False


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


def most_area(depth: float) -> float:
    """4 % of the section, half at each face."""
    return round(200 * depth, 9)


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


def anchorage_length(calc: Calc, f_ck: float, diameter: float) -> float:
    """In mm, for a straight bar at full stress. Upright bars have good bond."""
    exact = calc.step("f_bd", "2.25 * 0.7 * 0.3 * f_ck**(2 / 3) / 1.5", "N/mm²", rules.ANCHORAGE, f_ck=f_ck)
    f_bd = calc.given("f_bd_table", round(exact, 1), "N/mm²", rules.ANCHORAGE)
    return calc.step(
        "l_b_rqd", "d_s / 4 * f_yd / f_bd", "mm", rules.ANCHORAGE, d_s=diameter, f_yd=F_YD, f_bd=f_bd
    )


def lap_length(calc: Calc, wall: Details, steel: Steel, anchorage: float) -> float:
    """In mm, with all bars lapped at one place and in tension."""
    d_s = steel.diameter
    spacing = 2.5 * math.pi * d_s**2 / steel.area
    # The relief for bars far apart is confirmed for the old standard only.
    wide = wall.old and spacing >= 10 * d_s
    table = (1.0 if wide else 1.4) if d_s < 16 else (1.4 if wide else 2.0)
    alpha = calc.given("alpha_6", table, "", rules.LAP)
    gap = 0.0
    if wall.double:
        # The starter bars stand in the core, next to the shell.
        gap = calc.step(
            "delta_l",
            "max(0, 1000 * (t_s - c) - d_s - 4 * d_s)",
            "mm",
            rules.LAP,
            t_s=wall["shell_thickness"],
            c=wall["cover"],
            d_s=d_s,
        )
    return calc.step(
        "l_s",
        "max(alpha_6 * l_b_rqd, 15 * d_s, 200) + delta_l",
        "mm",
        rules.LAP,
        alpha_6=alpha,
        l_b_rqd=anchorage,
        d_s=d_s,
        delta_l=gap,
    )
