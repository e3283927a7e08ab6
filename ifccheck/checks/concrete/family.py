"""The concrete checks as one `WallCheck`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ifccheck.checks.concrete import reasons, remedies
from ifccheck.checks.concrete.calc_file import ConcreteFile
from ifccheck.checks.concrete.design import Designer, WallDesign
from ifccheck.checks.concrete.details import Details
from ifccheck.checks.concrete.findings import Findings
from ifccheck.checks.concrete.keys import ConcreteKeys
from ifccheck.checks.concrete.trial import Trial
from ifccheck.core.case import WallCase
from ifccheck.core.family import WallCheck
from ifccheck.core.outcome import Change, Limit, Outcome, governing
from ifccheck.core.sources import Scalar, Sourced
from ifccheck.core.text import Text

_CLASS = Text("Concrete class", "Betonfestigkeitsklasse")
_DOUBLE = Text("Double wall", "Doppelwand")


class Concrete(WallCheck):
    proves_strength = True
    keys = ConcreteKeys
    calc_file = ConcreteFile

    def applies(self, wall: WallCase) -> bool:
        return wall.bearing and wall.material.kind == "concrete"

    def run(self, wall: WallCase) -> Outcome:
        details = Details(wall)
        standard = "DIN 1045-1" if details.old else "DIN EN 1992-1-1/NA"
        if not wall.piers:
            return Outcome(standard=standard)
        if missing := reasons.missing(details):
            return Outcome(standard=standard, missing=missing)
        designer = Designer(details)
        design = designer.design()
        trials = design.trials
        severities = [trial.severity for trial in trials]
        worst = max(trials, key=lambda trial: (not trial.holds, trial.severity))
        limits = _limits(worst, trials)
        findings = Findings(design, worst)
        return Outcome(
            checks=governing(check for trial in trials for check in trial.checks),
            standard=standard,
            limits=limits,
            failures=reasons.failures(design, limits),
            conditions=reasons.conditions(design) if design.holds else (),
            notes=[reasons.how_it_holds(design), *findings.notes],
            inputs=_inputs(details, design),
            values=findings.values,
            steps=findings.calc.steps,
            assumptions=reasons.assumptions(design),
            needs=(design.concrete.f_ck, design.needed if design.proposed and design.holds else 0.0),
            pier_utilizations=[
                severities[i] if severities[i] < float("inf") else None for i in designer.member_of_pier
            ],
        )

    def changes(self, wall: WallCase, outcome: Outcome) -> Iterable[Sequence[Change]]:
        return remedies.ladders(Details(wall), outcome)


def _limits(worst: Trial, trials: list[Trial]) -> list[Limit]:
    """Those of the governing pier, and whatever else another pier breaks."""
    limits = {limit.rule: limit for limit in worst.limits}
    for trial in trials:
        for limit in trial.limits:
            if not limit.holds and (limit.rule not in limits or limits[limit.rule].holds):
                limits[limit.rule] = limit
    return list(limits.values())


def _inputs(wall: Details, design: WallDesign) -> dict[str, Sourced[Scalar]]:
    material = wall.case.material
    source = material.strength_source if len(material.concrete) == 1 else "assumed"
    inputs: dict[str, Sourced[Scalar]] = {"f_ck": Sourced(design.concrete.f_ck, source, "N/mm²")}
    if design.concrete.name:
        inputs["concrete"] = Sourced(design.concrete.name, source, label=_CLASS)
    if wall.double:
        given = wall.case.settings.get("double_wall")
        inputs["double_wall"] = Sourced(True, given.source if given else "model", label=_DOUBLE)
    used = ["reinforcement", "slab_lever_arm", "rigid_joint", *(key for t in design.trials for key in t.used)]
    return inputs | wall.inputs(dict.fromkeys(used))
