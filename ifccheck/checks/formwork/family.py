"""The formwork of walls that are cast on site."""

from __future__ import annotations

from typing import Any

from ifccheck.checks.formwork import wording
from ifccheck.checks.formwork.design import design
from ifccheck.checks.formwork.forms import Kit
from ifccheck.checks.formwork.job import Job, is_double
from ifccheck.checks.formwork.pressure import limits
from ifccheck.core.case import WallCase
from ifccheck.core.formwork import Parts
from ifccheck.core.outcome import Outcome, WallCheck
from ifccheck.core.sources import Source, Sourced

STANDARD = "DIN 18218:2010-01"

_FROM_THE_CATALOGUE = ("sheet", "beam", "waler", "rod")


class Formwork(WallCheck):
    building_stage = True

    def __init__(self, parts: Parts) -> None:
        self._parts = parts

    def applies(self, wall: WallCase) -> bool:
        return is_double(wall) or (wall.material.kind == "concrete" and not wall.material.precast)

    def run(self, wall: WallCase) -> Outcome:
        job = Job(wall, self._parts)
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
