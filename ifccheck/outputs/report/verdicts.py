"""Any verdict as rows of the pool, with its figures set in the report's language."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import fields
from operator import attrgetter

from ifccheck.core.outcome import Status
from ifccheck.outputs import notation, words
from ifccheck.outputs.report.layout import Plans
from ifccheck.outputs.report.pool import Pool
from ifccheck.results import tree

_BANDS = [most for most, _ in words.PASS_BANDS[:-1]]
_STEP_KEY = attrgetter(*(field.name for field in fields(tree.StepResult)))


def main_cause(verdict: tree.Verdict) -> str:
    """Why it does not pass, or else the check that governs it."""
    check = next((check for check in verdict.checks if check.id == verdict.governing), None)
    if verdict.causes and (check is None or check.passed):
        return verdict.causes[0].title
    return (check.title or check.id) if check else ""


def tone(status: Status, utilization: float | None) -> str:
    """The CSS class that holds the colour."""
    if status != "pass":
        return status
    return f"pass{bisect_left(_BANDS, utilization or 0)}"


class VerdictRows:
    def __init__(self, results: tree.Results, pool: Pool, plans: Plans) -> None:
        self._lang, self._pool, self._plans = results.lang, pool, plans
        self._assumptions = {assumption.id: i for i, assumption in enumerate(results.assumptions)}
        self._limits: dict[tree.LimitResult, int] = {}
        self._others: dict[object, tuple[tree.Verdict, int]] = {}

    def add(self, verdict: tree.Verdict, building: str) -> int:
        return self._pool.add(self._verdict(verdict, building))

    def once(self, verdict: tree.Verdict, building: str) -> int:
        """Equal verdicts share a row, and are printed once."""
        key = (verdict.title, verdict.utilization, verdict.message, building, *verdict.inputs.values())
        found = self._others.get(key)
        if found is None or found[0] != verdict:
            found = self._others[key] = verdict, self.add(verdict, building)
        return found[1]

    def ratio(self, utilization: float | None) -> tuple[float | None, str]:
        """The number sorts and sizes bars. It is rounded up, so that it stays above 1 if it was."""
        rounded = None if utilization is None else math.ceil(min(utilization, 1e6) * 1e4) / 1e4
        return rounded, words.percent(utilization, self._lang)

    def assumed(self, ids: Sequence[str]) -> tuple[int, ...]:
        return tuple(sorted({self._assumptions[name] for name in ids if name in self._assumptions}))

    def _verdict(self, verdict: tree.Verdict, building: str) -> object:
        once, shared = self._pool.once, self._pool.shared
        stated = tuple((each.text, each.project) for each in verdict.statements)
        return (
            *(verdict.status, tone(verdict.status, verdict.utilization), *self.ratio(verdict.utilization)),
            once((verdict.title, verdict.message, verdict.standard, main_cause(verdict))),
            shared(verdict.inputs.values(), _value_key, self._value),
            shared(verdict.values.values(), _value_key, self._value),
            [self._limit(limit) for limit in verdict.limits],
            [self._check(check, verdict) for check in verdict.checks],
            shared(verdict.steps, _STEP_KEY, self._step),
            [self._table(table) for table in verdict.tables],
            [self._sketch(sketch, building) for sketch in verdict.sketches],
            once((verdict.notes, verdict.unconfirmed, self.assumed(verdict.assumptions), stated)),
        )

    def _check(self, check: tree.CheckResult, verdict: tree.Verdict) -> object:
        status = "fail" if not check.passed else "pass" if verdict.status == "fail" else verdict.status
        return (
            self._pool.shared(check.steps, _STEP_KEY, self._step),
            *(self._pool.once((check.title or check.id, check.combination)), check.pier),
            *notation.compared(check.demand, check.capacity, check.unit, self._lang),
            *(tone(status, check.utilization), *self.ratio(check.utilization)),
            *(check.passed, check.id == verdict.governing),
        )

    def _step(self, step: tree.StepResult) -> object:
        symbol, formula, numbers, result = notation.step_terms(step, self._lang)
        return self._pool.once((symbol, formula, step.clause, step.unconfirmed)), numbers, result

    def _value(self, value: tree.Value) -> object:
        return self._pool.once(value.label), words.value_text(value, self._lang), value.source

    def _limit(self, limit: tree.LimitResult) -> int:
        found = self._limits.get(limit)
        if found is None:
            rule = self._pool.once((limit.title, notation.relation(limit.relation), limit.clause))
            sides = notation.compared(limit.value, limit.limit, limit.unit, self._lang)
            found = self._limits[limit] = self._pool.add((rule, *sides, limit.holds))
        return found

    def _table(self, table: tree.TableResult) -> object:
        width = max(map(len, (table.headings, *table.rows)))
        columns = [[row[i] if i < len(row) else "" for row in table.rows] for i in range(width)]
        numeric = [any(type(cell) in (int, float) for cell in column) for column in columns]
        rows = list(zip(*map(self._column, columns), strict=True))
        return table.title, [*table.headings, *[""] * (width - len(table.headings))], numeric, rows

    def _column(self, cells: Sequence[bool | int | float | str]) -> list[str]:
        """All numbers get the decimals that give the greatest four digits, or fewer, so that they line up."""
        figures = [cell for cell in cells if isinstance(cell, float)]
        greatest = max(map(abs, figures), default=0.0)
        places = min(6, max(0, 3 - math.floor(math.log10(greatest)))) if greatest else 0
        while places > 1 and all(round(each, places - 1) == round(each, places) for each in figures):
            places -= 1
        mark = "," if self._lang == "de" else "."
        return [
            f"{cell:z.{places}f}".replace(".", mark).replace("-", "−")
            if isinstance(cell, float)
            else cell
            if isinstance(cell, str)
            else words.value_text(tree.Value(cell, "", "model"), self._lang)
            for cell in cells
        ]

    def _sketch(self, sketch: tree.SketchResult, building: str) -> object:
        point = self._plans.layout.point
        marks = [
            (mark.kind, point(mark.start), point(mark.end), mark.label, _mark_tone(mark.utilization))
            for mark in sketch.marks
        ]
        return sketch.title, self._plans.numbers.get((building, sketch.storey)), marks


def _value_key(value: tree.Value) -> tuple[object, ...]:
    return value.value, type(value.value), value.unit, value.source, value.label


def _mark_tone(utilization: float | None) -> str:
    return "plain" if utilization is None else tone("fail" if utilization > 1 else "pass", utilization)
