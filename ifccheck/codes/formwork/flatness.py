"""Flatness of walls, DIN 18202, table 3."""

from __future__ import annotations

import math
from itertools import pairwise
from types import MappingProxyType

from ifccheck.codes.formwork import rules
from ifccheck.core.steps import Calc

_DISTANCES = (0.1, 1.0, 4.0, 10.0, 15.0)
_TOLERANCES = MappingProxyType({5: (5, 10, 15, 25, 30), 6: (3, 5, 10, 20, 25), 7: (2, 3, 8, 15, 20)})


def tolerance(distance: float, line: int) -> float:
    """In whole millimetres, for that distance between the measuring points."""
    distance = min(max(distance, _DISTANCES[0]), _DISTANCES[-1])
    rows = pairwise(zip(_DISTANCES, _TOLERANCES[line], strict=True))
    (near, low), (far, high) = next(row for row in rows if distance <= row[1][0])
    return math.floor(round(low + (high - low) * (distance - near) / (far - near), 9) + 0.5)


def w_perm(calc: Calc, distance: float, line: int) -> float:
    """The recorded `tolerance`."""
    return calc.given("w_perm", tolerance(distance, line), "mm", rules.TOLERANCE)


def w_sum(calc: Calc, sheet: float, beam: float, waler: float) -> float:
    """In mm."""
    formula = "w_sheet + w_beam + w_waler"
    return calc.step("w", formula, "mm", rules.SUMMED_DEFLECTION, w_sheet=sheet, w_beam=beam, w_waler=waler)


def l_m(calc: Calc, beam: float, waler: float) -> float:
    """The measuring distance, in m. The sum arises on the diagonal between two anchors; a side is safe."""
    return calc.step("l_m", "max(l_beam, l_waler)", "m", rules.SUMMED_DEFLECTION, l_beam=beam, l_waler=waler)
