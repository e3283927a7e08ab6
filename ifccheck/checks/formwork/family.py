"""The formwork of walls that are cast on site."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ifccheck.checks.formwork import wording
from ifccheck.checks.formwork.calc_file import FormworkFile
from ifccheck.checks.formwork.catalogue import parts_for, require_parts
from ifccheck.checks.formwork.design import design
from ifccheck.checks.formwork.forms import Kit
from ifccheck.checks.formwork.job import PourJob, is_double
from ifccheck.checks.formwork.keys import FormworkKeys, FormworkTable
from ifccheck.checks.formwork.parts import Parts
from ifccheck.checks.formwork.pressure import limits
from ifccheck.core.case import WallCase
from ifccheck.core.family import Aspect, WallCheck
from ifccheck.core.keys import typed
from ifccheck.core.outcome import Outcome
from ifccheck.core.sources import Settings, Source, Sourced
from ifccheck.core.text import Text

STANDARD = "DIN 18218:2010-01"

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

_FROM_THE_CATALOGUE = ("sheet", "beam", "waler", "rod")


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
        job = PourJob(wall, self._parts)
        if job.missing:
            return Outcome(standard=STANDARD, missing=job.missing, inputs=job.inputs)
        found = design(job.form, job.pour, job.pour_is_given, job.given)
        timing, calc = job.timing(found.pour)

        assumptions = [value.assumption for value in job.inputs.values() if value.assumption]
        if "concrete_temperature" not in job.given:
            assumptions.append(wording.ASSUMPTIONS["concrete_temperature"])
        if isinstance(job.form, Kit) and job.form.frame and "frame_base" not in job.given:
            assumptions.append(wording.ASSUMPTIONS["frame_base"])

        derived: Source = "project" if job.pour_is_given else "assumed"

        def sourced(key: str, value: float | str) -> Sourced[Any]:
            read = job.inputs.get(key)
            if read is not None and read.value == value:
                return read
            return wording.labelled(key, value, "mapping" if key in _FROM_THE_CATALOGUE else derived)

        return Outcome(
            checks=found.checks,
            standard=STANDARD,
            limits=limits(found.pour),
            missing=() if found.checks else (wording.NOTHING_HOLDS,),
            conditions=tuple(found.conditions),
            notes=(*found.notes, *([wording.RATE_WINS] if job.rate_wins else ())),
            inputs=job.inputs,
            values={key: sourced(key, value) for key, value in (found.values | timing).items()},
            steps=(*calc.steps, *found.steps),
            assumptions=assumptions,
        )
