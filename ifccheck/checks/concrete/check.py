"""The verdict on one concrete wall."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from ifccheck.checks.concrete import texts
from ifccheck.checks.concrete.conditions import conditions
from ifccheck.checks.concrete.construction import Construction
from ifccheck.checks.concrete.design import WallDesign
from ifccheck.checks.concrete.extent import local_need
from ifccheck.checks.concrete.findings import Findings
from ifccheck.checks.concrete.guesses import Eased, designed
from ifccheck.checks.concrete.inputs import inputs_of
from ifccheck.checks.concrete.trial import Trial
from ifccheck.core.case import WallCase
from ifccheck.core.outcome import Limit, Outcome, governing
from ifccheck.core.text import joined


@dataclass(frozen=True, slots=True)
class ConcreteOutcome(Outcome):
    """With what the remedies need to know."""

    design: WallDesign = field(kw_only=True, compare=False, repr=False)
    eased: list[Eased] = field(kw_only=True, compare=False, repr=False)


def check(case: WallCase) -> Outcome:
    wall = Construction(case)
    standard = wall.edition.name
    if not case.piers:
        return Outcome(standard=standard)
    if missing := texts.missing(wall):
        return Outcome(standard=standard, missing=missing)
    designer, design, eased = designed(wall)
    trials = [designer.shown(trial) for trial in design.trials]
    design, local = design._replace(trials=trials), local_need(designer, design)
    worst = max(trials, key=lambda trial: (not trial.holds, trial.severity))
    checks = governing(check for trial in trials for check in trial.checks)
    shown = [worst, *(t for t in trials if t is not worst and any(c.pier == t.member.index for c in checks))]
    limits = _limits(worst, trials)
    findings = Findings(design, worst, local)
    failures = texts.failures(design, limits)
    if local and failures:
        failures[-1] = replace(failures[-1], detail=joined([failures[-1].detail, local.text]))
    severities = [trial.severity for trial in trials]
    return ConcreteOutcome(
        checks=checks,
        standard=standard,
        limits=limits,
        failures=failures,
        conditions=conditions(design, eased, local) if design.holds else (),
        notes=[*texts.notes(design), *([local.text] if local and not design.holds else []), *findings.notes],
        inputs=inputs_of(design, shown),
        values=findings.values,
        steps=findings.calc.steps,
        assumptions=texts.assumptions(design),
        needs=(design.concrete.f_ck, design.needed if design.proposed and design.holds else 0.0),
        pier_utilizations=[severities[i] for i in designer.member_of_pier],
        design=design,
        eased=eased,
    )


def _limits(worst: Trial, trials: list[Trial]) -> list[Limit]:
    """Those of the governing pier, and whatever else another pier breaks."""
    limits = {limit.rule: limit for limit in worst.limits}
    for trial in trials:
        for limit in trial.limits:
            if not limit.holds and (limit.rule not in limits or limits[limit.rule].holds):
                limits[limit.rule] = limit
    return list(limits.values())
