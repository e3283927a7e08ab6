"""The verdict on one concrete wall."""

from __future__ import annotations

from dataclasses import dataclass, field

from ifccheck.checks.concrete import texts
from ifccheck.checks.concrete.construction import REINFORCEMENT, RIGID_JOINT, SLAB_LEVER_ARM, Construction
from ifccheck.checks.concrete.design import Designer, WallDesign
from ifccheck.checks.concrete.findings import Findings
from ifccheck.checks.concrete.trial import Trial
from ifccheck.core.case import WallCase
from ifccheck.core.outcome import Limit, Outcome, governing
from ifccheck.core.sources import Scalar, Sourced
from ifccheck.core.text import Text

_CLASS = Text("Concrete class", "Betonfestigkeitsklasse")
_DOUBLE = Text("Double wall", "Doppelwand")


@dataclass(frozen=True, slots=True)
class ConcreteOutcome(Outcome):
    """With what the remedies need to know."""

    design: WallDesign = field(kw_only=True, compare=False, repr=False)


def check(case: WallCase) -> Outcome:
    wall = Construction(case)
    standard = wall.edition.name
    if not case.piers:
        return Outcome(standard=standard)
    if missing := texts.missing(wall):
        return Outcome(standard=standard, missing=missing)
    designer = Designer(wall)
    design = designer.design()
    trials = design.trials
    severities = [trial.severity for trial in trials]
    worst = max(trials, key=lambda trial: (not trial.holds, trial.severity))
    limits = _limits(worst, trials)
    findings = Findings(design, worst)
    return ConcreteOutcome(
        checks=governing(check for trial in trials for check in trial.checks),
        standard=standard,
        limits=limits,
        failures=texts.failures(design, limits),
        conditions=texts.conditions(design) if design.holds else (),
        notes=[texts.how_it_holds(design), *findings.notes],
        inputs=_inputs(wall, design),
        values=findings.values,
        steps=findings.calc.steps,
        assumptions=texts.assumptions(design),
        needs=(design.concrete.f_ck, design.needed if design.proposed and design.holds else 0.0),
        design=design,
        pier_utilizations=[
            severities[i] if severities[i] < float("inf") else None for i in designer.member_of_pier
        ],
    )


def _limits(worst: Trial, trials: list[Trial]) -> list[Limit]:
    """Those of the governing pier, and whatever else another pier breaks."""
    limits = {limit.rule: limit for limit in worst.limits}
    for trial in trials:
        for limit in trial.limits:
            if not limit.holds and (limit.rule not in limits or limits[limit.rule].holds):
                limits[limit.rule] = limit
    return list(limits.values())


def _inputs(wall: Construction, design: WallDesign) -> dict[str, Sourced[Scalar]]:
    material = wall.case.material
    source = material.strength_source if len(material.concrete) == 1 else "assumed"
    inputs: dict[str, Sourced[Scalar]] = {"f_ck": Sourced(design.concrete.f_ck, source, "N/mm²")}
    if design.concrete.name:
        inputs["concrete"] = Sourced(design.concrete.name, source, label=_CLASS)
    if wall.double:
        given = wall.case.settings.get("double_wall")
        inputs["double_wall"] = Sourced(True, given.source if given else "model", label=_DOUBLE)
    used = [REINFORCEMENT, SLAB_LEVER_ARM, RIGID_JOINT, *(key for t in design.trials for key in t.used)]
    return inputs | wall.inputs(dict.fromkeys(used))
