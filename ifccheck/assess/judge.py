"""Runs the families on a case and merges what they say."""

from __future__ import annotations

import logging
from collections.abc import Hashable, Sequence
from dataclasses import fields, replace

from ifccheck.assess import reasons
from ifccheck.core.case import WallCase
from ifccheck.core.outcome import Outcome, WallCheck, governing, internal_error

_log = logging.getLogger(__name__)
_MOST_KNOWN = 2048
_NUMBERS = tuple(f.name for f in fields(WallCase) if f.name not in ("settings", "properties", "name"))


class Judge:
    """The built-in families see only numbers, so equal walls share one outcome."""

    def __init__(self, built_in: Sequence[WallCheck], installed: Sequence[WallCheck] = ()) -> None:
        self._built_in, self._installed = built_in, installed
        self._known: dict[Hashable, list[tuple[WallCheck, Outcome]]] = {}

    @property
    def sees_numbers_only(self) -> bool:
        return not self._installed

    def answers(
        self, case: WallCase, stage: bool = False, keep: bool = True
    ) -> list[tuple[WallCheck, Outcome]]:
        key = (identity(case), stage) if keep else None
        found = self._known.get(key)
        if found is None:
            found = _ask(self._built_in, case, stage)
            if keep:
                if len(self._known) > _MOST_KNOWN:
                    self._known.clear()
                self._known[key] = found
        return found + _ask(self._installed, case, stage)

    def outcome(self, case: WallCase, stage: bool = False, keep: bool = True) -> Outcome:
        answers = self.answers(case, stage, keep)
        found = merged([outcome for _, outcome in answers])
        # An office's extra rule does not make up for a missing proof of strength.
        proven = any(
            family.proves_strength and outcome.status != "non_bearing" for family, outcome in answers
        )
        if case.bearing and not stage and not proven:
            return replace(
                found, missing=[*found.missing, reasons.no_method(case.material.name, case.material.kind)]
            )
        return found


def identity(case: WallCase) -> Hashable:
    settings = tuple((key, found.value, found.source) for key, found in case.settings.items())
    return (*(getattr(case, name) for name in _NUMBERS), settings)


def _ask(families: Sequence[WallCheck], case: WallCase, stage: bool) -> list[tuple[WallCheck, Outcome]]:
    found = []
    for family in families:
        if family.building_stage != stage:
            continue
        try:
            if family.applies(case):
                outcome = family.run(case)
                if not isinstance(outcome, Outcome):
                    raise TypeError("run() must return an Outcome")
                found.append((family, outcome))
        except Exception as error:  # one wall must not end the run, and must never pass
            _log.debug("%s on %s", type(family).__name__, case.name, exc_info=True)
            found.append((family, Outcome(missing=[internal_error(error, type(family).__name__)])))
    return found


def merged(outcomes: Sequence[Outcome]) -> Outcome:
    if len(outcomes) == 1:
        return outcomes[0]
    piers = [outcome.pier_utilizations for outcome in outcomes if outcome.pier_utilizations]
    return Outcome(
        checks=governing(check for outcome in outcomes for check in outcome.checks),
        standard="; ".join(dict.fromkeys(outcome.standard for outcome in outcomes if outcome.standard)),
        limits=[limit for outcome in outcomes for limit in outcome.limits],
        failures=[reason for outcome in outcomes for reason in outcome.failures],
        missing=[reason for outcome in outcomes for reason in outcome.missing],
        conditions=[reason for outcome in outcomes for reason in outcome.conditions],
        notes=[note for outcome in outcomes for note in outcome.notes],
        inputs={key: value for outcome in outcomes for key, value in outcome.inputs.items()},
        values={key: value for outcome in outcomes for key, value in outcome.values.items()},
        steps=[step for outcome in outcomes for step in outcome.steps],
        assumptions=[assumption for outcome in outcomes for assumption in outcome.assumptions],
        unconfirmed=[rule for outcome in outcomes for rule in outcome.unconfirmed],
        pier_utilizations=[
            None if None in found else max(u or 0.0 for u in found) for found in zip(*piers, strict=False)
        ],
    )
