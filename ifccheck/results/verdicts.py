"""Writes an outcome down as a verdict, in one language."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from copy import copy
from itertools import chain
from operator import attrgetter
from typing import Any, NamedTuple, TypeVar

from ifccheck.core import outcome as core
from ifccheck.core.family import Aspect
from ifccheck.core.records import builder
from ifccheck.core.sources import Assumption, Scalar, Shown
from ifccheck.core.steps import Rule, Step
from ifccheck.core.text import Lang, Text, joined
from ifccheck.results import tree
from ifccheck.results.labels import LABELS

T = TypeVar("T")

_CLAUSE_WORDS = {"table": "Tabelle", "annex": "Anhang", "own reading": "eigene Auslegung"}
_CLAUSE_WORD = re.compile(rf"\b({'|'.join(_CLAUSE_WORDS)})\b", re.IGNORECASE)
_RULE = attrgetter("rule")
_MOST_KNOWN = 10_000  # leaves of a kind that are looked for again; the keys take more memory than they do
_step_result = builder(tree.StepResult)  # a step is valid as it is, and they are the most of the tree
NOT_SETTLED = Text("Not settled for all walls", "Nicht für alle Wände erledigt")
_HOLDS = Text("All checks hold.", "Nachweis erbracht.")
_EXCEEDED = Text(
    "{title}: {demand:.1f} > {capacity:.1f} {unit}.", "{title}: {demand:.1f} > {capacity:.1f} {unit}."
)
_NO_RESISTANCE = Text("{title}: no resistance is left.", "{title}: keine Tragfähigkeit vorhanden.")
_FAILS = Text("Check not satisfied.", "Nachweis nicht erbracht.")


class Cited(NamedTuple):
    """What verdicts refer to by its id."""

    assumptions: dict[str, Assumption]
    bases: dict[str, core.Basis]


class Writer:
    """Equal steps and values of different walls become one object, which saves most of the memory."""

    def __init__(self, lang: Lang) -> None:
        self.lang: Lang = lang
        self.cited = Cited({}, {})
        self._steps: dict[tuple[object, ...], tree.StepResult] = {}
        self._values: dict[tuple[object, ...], tree.Value] = {}
        self._limits: dict[tuple[object, ...], tree.LimitResult] = {}
        self._rules: dict[Rule, tuple[str, str]] = {}
        self._plain: dict[str, str] = {}

    def sibling(self) -> Writer:
        """For a part of the work, which may be done anywhere. `adopt` what it has cited."""
        other = copy(self)
        other.cited = Cited({}, {})
        return other

    def adopt(self, cited: Cited) -> None:
        self.cited.assumptions.update(cited.assumptions)
        for name, basis in cited.bases.items():
            self.cited.bases.setdefault(name, basis)

    def text(self, text: Text | str) -> str:
        if isinstance(text, str):
            rendered = text
        elif text.args:
            rendered = text.render(self.lang)
        else:
            return text.de if self.lang == "de" else text.en
        return self._plain.setdefault(rendered, rendered)

    def fields(
        self, outcome: core.Outcome, status: core.Status, labels: Sequence[str] = (), lead: Text | None = None
    ) -> dict[str, Any]:
        """The fields of a `tree.Verdict`. `labels` name the piers, and `lead` opens the message."""
        worst = max(outcome.checks, key=lambda check: check.severity, default=None)
        causes = [*outcome.failures, *outcome.missing, *outcome.conditions]
        rated = worst is not None and status != "unverified"
        sourced = (*outcome.inputs.values(), *outcome.values.values())
        ruled = chain(*[check.steps for check in outcome.checks], outcome.steps, outcome.limits)
        rules = chain(map(_RULE, ruled), outcome.unconfirmed)
        return {
            "status": status,
            "message": self.text(_message(outcome, status, lead)),
            "utilization": worst.utilization if worst and rated else None,
            "governing": worst.id if worst and rated else None,
            "standard": outcome.standard,
            "causes": tuple(
                {
                    r.cause: tree.Cause(r.cause, self.text(r.title), r.common, r.accepted) for r in causes
                }.values()
            ),
            "inputs": self.values(outcome.inputs),
            "values": self.values(outcome.values),
            "limits": tuple(map(self._limit, outcome.limits)),
            "checks": tuple(self._check(check, labels) for check in outcome.checks),
            "steps": self._written(outcome.steps),
            "notes": tuple(dict.fromkeys(map(self.text, outcome.notes))),
            "unconfirmed": self._unconfirmed(rules),
            "assumptions": self._ids(
                (*outcome.assumptions, *(v.assumption for v in sourced if v.assumption))
            ),
            "rests_on": tuple({self.cited.bases.setdefault(b.id, b).id: None for b in outcome.rests_on}),
            "tables": tuple(map(self._table, outcome.tables)),
            "sketches": tuple(map(self._sketch, outcome.sketches)),
        }

    def verdict(self, outcome: core.Outcome, aspect: Aspect) -> tree.Verdict:
        """Of another aspect than a wall's strength."""
        shown = [*outcome.inputs, *outcome.values]
        return tree.Verdict(
            **self.fields(outcome, outcome.status),
            title=self.text(aspect.title),
            required=aspect.required,
            highlights=tuple(key for key in aspect.highlights or dict.fromkeys(shown) if key in shown),
        )

    def values(self, values: Shown) -> dict[str, tree.Value]:
        found = {}
        for name, given in values.items():
            value = self._plain_value(given.value)
            key = (
                value,
                type(value),
                given.unit,
                given.source,
                self.text(given.label or LABELS.get(name, name)),
            )
            found[name] = self._values.get(key) or _kept(self._values, key, tree.Value(value, *key[2:]))
        return found

    def listed(
        self, walls: Iterable[tree.WallResult], buildings: Iterable[tree.Building] = ()
    ) -> tuple[tree.AssumptionResult, ...]:
        """The assumptions of these walls and buildings, those with the most verdicts first."""
        subjects: list[Iterable[tree.Verdict]] = [(wall, *wall.verdicts.values()) for wall in walls]
        subjects += [building.verdicts.values() for building in buildings]
        counts = Counter(
            name for verdicts in subjects for name in {name for each in verdicts for name in each.assumptions}
        )
        found = [
            self.cited.assumptions[name] for name in sorted(counts, key=lambda name: (-counts[name], name))
        ]
        return tuple(
            tree.AssumptionResult(id=a.id, text=self.text(a.text), key=a.key, walls=counts[a.id])
            for a in found
        )

    def bases(self, walls: Sequence[tree.WallResult]) -> tuple[tree.BasisResult, ...]:
        """What the strength of these walls rests on, each with its number of passes."""
        passes = Counter(name for wall in walls if wall.status == "pass" for name in wall.rests_on)
        used = sorted({name for wall in walls for name in wall.rests_on})
        return tuple(
            tree.BasisResult(name, self.text(self.cited.bases[name].title), passes[name]) for name in used
        )

    def _ids(self, assumptions: Iterable[Assumption]) -> tuple[str, ...]:
        found = {assumption.id: assumption for assumption in assumptions}
        self.cited.assumptions.update(found)
        return tuple(sorted(found))

    def _unconfirmed(self, rules: Iterable[Rule]) -> tuple[str, ...]:
        found = [self._rule(rule)[1] for rule in dict.fromkeys(rules) if rule.grade == "unconfirmed"]
        return tuple(dict.fromkeys(found))

    def _rule(self, rule: Rule) -> tuple[str, str]:
        """Its clause, and its title with that."""
        if rule not in self._rules:
            clause = rule.clause
            if self.lang == "de":
                clause = _CLAUSE_WORD.sub(lambda word: _CLAUSE_WORDS[word[0].lower()], clause)
            self._rules[rule] = clause, f"{self.text(rule.title)} ({clause})"
        return self._rules[rule]

    def _limit(self, limit: core.Limit) -> tree.LimitResult:
        shown = self.text(limit.title), limit.value + 0.0, limit.relation, limit.limit + 0.0, limit.unit
        return self._limits.get(key := (*shown, limit.rule)) or _kept(
            self._limits, key, tree.LimitResult(*shown, limit.holds, self._rule(limit.rule)[0])
        )

    def _check(self, check: core.Check, labels: Sequence[str]) -> tree.CheckResult:
        utilization = check.utilization
        return tree.CheckResult(
            id=check.id,
            title=self.text(check.title),
            demand=check.demand + 0.0,
            capacity=check.capacity + 0.0,
            unit=check.unit,
            utilization=utilization if utilization is None or math.isfinite(utilization) else None,
            passed=check.passed,
            combination=self.text(check.combination or ""),
            pier=labels[check.pier] if check.pier is not None and len(labels) > 1 else "",
            steps=self._written(check.steps),
            force=check.force,
        )

    def _plain_value(self, value: Scalar | Text) -> Scalar:
        """0.0 and -0.0 are one key, so whichever came first must not show."""
        return self.text(value) if isinstance(value, Text) else value + 0.0 if type(value) is float else value

    def _table(self, table: core.Table) -> tree.TableResult:
        rows = tuple(tuple(map(self._plain_value, row)) for row in table.rows)
        return tree.TableResult(self.text(table.title), tuple(map(self.text, table.headings)), rows)

    def _sketch(self, sketch: core.Sketch) -> tree.SketchResult:
        marks = tuple(
            tree.MarkResult(mark.kind, mark.start, mark.end, self.text(mark.label or ""), mark.utilization)
            for mark in sketch.marks
        )
        return tree.SketchResult(self.text(sketch.title), sketch.storey, marks)

    def _written(self, steps: Iterable[Step]) -> tuple[tree.StepResult, ...]:
        known, found = self._steps, []
        for step in steps:
            symbol, formula, args, value, unit, rule = step
            written = known.get(key := (symbol, formula, rule, unit, *args, *args.values()))
            if written is None:
                shown = ("", "") if formula == "x" else (formula, step.numbers())
                clause, unconfirmed = self._rule(rule)[0], rule.grade == "unconfirmed"
                written = _kept(
                    known, key, _step_result(symbol, *shown, value + 0.0, unit, clause, unconfirmed)
                )
            found.append(written)
        return tuple(found)


def _kept(known: dict[tuple[object, ...], T], key: tuple[object, ...], leaf: T) -> T:
    if len(known) >= _MOST_KNOWN:
        known.clear()
    known[key] = leaf
    return leaf


def _message(outcome: core.Outcome, status: core.Status, lead: Text | None) -> Text:
    parts = [lead] if lead else []
    if status == "fail":
        failed = sorted((check for check in outcome.checks if not check.passed), key=lambda c: -c.severity)
        parts += [_FAILS, *(reason.detail for reason in outcome.failures)]
        parts += [
            _EXCEEDED(title=c.title, demand=c.demand, capacity=c.capacity, unit=c.unit)
            if c.capacity > 0
            else _NO_RESISTANCE(title=c.title)
            for c in failed[:2]
        ]
    elif status == "pass":
        parts.append(_HOLDS)
    elif status == "non_bearing":
        parts += outcome.notes
    else:
        parts += [reason.detail for reason in outcome.missing or outcome.conditions]
    return joined(dict.fromkeys(parts))
