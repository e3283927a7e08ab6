"""The formwork of walls that are cast on site."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from ifccheck.checks.concrete.construction import is_double
from ifccheck.checks.formwork.calc_file import FormworkFile
from ifccheck.checks.formwork.catalogue import parts_for, require_parts
from ifccheck.checks.formwork.check import check
from ifccheck.checks.formwork.keys import FormworkKeys, FormworkTable
from ifccheck.codes.formwork.parts import Parts
from ifccheck.core.case import WallCase
from ifccheck.core.family import Aspect, WallCheck
from ifccheck.core.keys import typed
from ifccheck.core.outcome import Outcome
from ifccheck.core.sources import Settings
from ifccheck.core.text import Text

FORMWORK = Aspect(
    "formwork",
    Text("Formwork", "Schalung"),
    required=False,
    highlights=(
        *("pressure", "consistency", "pour_height", "rise_rate", "max_rise_rate"),
        *("sheet", "beam", "waler", "rod", "beam_spacing", "waler_spacing", "tie_spacing"),
        *("frame_spacing", "anchor_spacing", "girder_spacing"),
    ),
)


class Formwork(WallCheck):
    aspect = FORMWORK
    keys = FormworkKeys
    project_keys = FormworkTable
    calc_file = FormworkFile
    _parts: Parts

    def prepare(self, settings: Mapping[str, Settings], path: Path) -> None:
        self._parts = parts_for(typed(FormworkTable, settings[""]).formwork, path)
        for place, given in settings.items():
            require_parts(typed(FormworkTable, given).formwork, self._parts, path, f"{place}formwork")

    def applies(self, wall: WallCase) -> bool:
        return is_double(wall) or (wall.material.kind == "concrete" and not wall.material.precast)

    def run(self, wall: WallCase) -> Outcome:
        return check(wall, self._parts)
