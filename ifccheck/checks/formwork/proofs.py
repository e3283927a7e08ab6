"""The kinds of check that formwork gets, and the keys that each rests on."""

from __future__ import annotations

from dataclasses import dataclass, field

from ifccheck.core.outcome import Check
from ifccheck.core.steps import Calc
from ifccheck.core.text import Text


@dataclass(frozen=True, slots=True)
class FormCheck(Check):
    #: Unless the user gave all of these keys, the check is not the user's to fail.
    rests_on: frozenset[str] = field(kw_only=True)


class FormProof:
    def __init__(self, name: str, title: Text, *rests_on: str) -> None:
        self._id, self._title, self._rests_on = f"formwork.{name}", title, frozenset(rests_on)

    def __call__(
        self, demand: float, capacity: float, unit: str, *calcs: Calc, support: str = ""
    ) -> FormCheck:
        """`support` is the key of the ties' or the frames' spacing, where the check rests on it too."""
        keys = self._rests_on | {support} if support else self._rests_on
        return FormCheck(self._id, self._title, demand, capacity, unit, Calc(*calcs).steps, rests_on=keys)


SHEET_SHEAR = FormProof("sheet_shear", Text("Sheet, shear", "Schalhaut, Schub"), "beam_spacing")
SHEET_BENDING = FormProof("sheet_bending", Text("Sheet, bending", "Schalhaut, Biegung"), "beam_spacing")
SHEET_FLATNESS = FormProof(
    "sheet_flatness",
    Text("Flatness between the beams", "Ebenheit zwischen den Trägern"),
    "beam_spacing",
    "flatness_line",
)
BEAM_SHEAR = FormProof("beam_shear", Text("Beams, shear", "Träger, Schub"), "waler_spacing")
BEAM_BENDING = FormProof("beam_bending", Text("Beams, bending", "Träger, Biegung"), "waler_spacing")
BEAM_SUPPORT = FormProof("beam_support", Text("Beams, support", "Träger, Auflagerkraft"), "waler_spacing")
WALER_SHEAR = FormProof("waler_shear", Text("Walers, shear", "Gurtung, Schub"))
WALER_BENDING = FormProof("waler_bending", Text("Walers, bending", "Gurtung, Biegung"))
WALER_COMBINED = FormProof(
    "waler_combined", Text("Walers, bending with shear", "Gurtung, Vergleichsspannung")
)
FLATNESS = FormProof("flatness", Text("Flatness", "Ebenheit"), "waler_spacing", "flatness_line")
TIES = FormProof("anchor", Text("Anchors", "Anker"), "tie_spacing")
ANCHORS = FormProof("anchor", Text("Anchors", "Anker"), "frame_spacing", "anchor_angle", "anchors_per_frame")
UPLIFT = FormProof("uplift", Text("Frame, uplift", "Abstützbock, Abheben"), "frame_base", "anchor_angle")
SHELLS = FormProof(
    "shells",
    Text("Shells, concreting pressure", "Schalen, Betonierdruck"),
    "girder_spacing",
    "girder_capacity",
)
