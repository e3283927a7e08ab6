"""The verdict on the formwork of one wall."""

from __future__ import annotations

from ifccheck.checks.formwork import texts
from ifccheck.checks.formwork.design import design
from ifccheck.checks.formwork.forms import Kit
from ifccheck.checks.formwork.job import PourJob
from ifccheck.codes.formwork.edition import DIN_18218
from ifccheck.codes.formwork.parts import Parts
from ifccheck.codes.formwork.pressure import limits
from ifccheck.core.case import WallCase
from ifccheck.core.outcome import Outcome
from ifccheck.core.sources import Scalar, Source, Sourced

_FROM_THE_CATALOGUE = ("sheet", "beam", "waler", "rod")


def check(wall: WallCase, parts: Parts) -> Outcome:
    job = PourJob(wall, parts)
    if job.missing:
        return Outcome(standard=DIN_18218.name, missing=job.missing, inputs=job.inputs)
    found = design(job.form, job.pour, job.pour_is_given, job.given)
    timing, calc = job.timing(found.pour)

    assumptions = [value.assumption for value in job.inputs.values() if value.assumption]
    if "concrete_temperature" not in job.given:
        assumptions.append(texts.ASSUMPTIONS["concrete_temperature"])
    if isinstance(job.form, Kit) and job.form.frame and "frame_base" not in job.given:
        assumptions.append(texts.ASSUMPTIONS["frame_base"])

    derived: Source = "project" if job.pour_is_given else "assumed"

    def sourced(key: str, value: float | str) -> Sourced[Scalar]:
        read = job.inputs.get(key)
        if read is not None and read.value == value:
            return read
        return texts.labelled(key, value, "mapping" if key in _FROM_THE_CATALOGUE else derived)

    notes = [*found.notes, *[texts.RATE_WINS] * job.rate_wins]
    if job.is_few_buckets and found.pressure.head < found.pour.height - 1e-9:
        notes.append(texts.FEW_BUCKETS)
    return Outcome(
        checks=found.checks,
        standard=DIN_18218.name,
        limits=limits(found.pour),
        missing=() if found.checks else (texts.NOTHING_HOLDS,),
        conditions=tuple(found.conditions),
        notes=notes,
        inputs=job.inputs,
        values={key: sourced(key, value) for key, value in (found.values | timing).items()},
        steps=(*calc.steps, *found.steps),
        assumptions=assumptions,
    )
