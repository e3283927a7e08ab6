"""What the report's script reads. Rows are positional to keep the file small; base.js names their fields."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from urllib.parse import quote

from ifccheck.outputs import notation, words
from ifccheck.outputs.report.layout import ReportLayout
from ifccheck.outputs.report.pool import PAGE_ROWS, Pool, embedded
from ifccheck.results import tree

_BANDS = {rgb: f"pass{i}" for i, (_, rgb) in enumerate(words.PASS_BANDS)}


def main_cause(wall: tree.WallResult) -> str:
    """Why the wall does not pass, or else the check that governs it."""
    check = next((check for check in wall.checks if check.id == wall.governing), None)
    if wall.causes and (check is None or check.passed):
        return wall.causes[0].title
    return (check.title or check.id) if check else ""


class Data:
    def __init__(self, results: tree.Results, texts: Mapping[str, str]) -> None:
        self._results, self._texts, self._lang = results, texts, results.lang
        self._pool = Pool()
        runs = [run for wall in results.walls for run in wall.runs]
        self._layout = ReportLayout(runs)
        used = dict.fromkeys([*(wall.storey for wall in results.walls), *(run.storey for run in runs)])
        names = dict.fromkeys([*(storey.name for storey in results.storeys if storey.name in used), *used])
        self._storeys = {name: index for index, name in enumerate(names)}
        # A calculation follows the load, from the roof down.
        self._walls = sorted(results.walls, key=lambda wall: -self._storeys[wall.storey])
        self.ranked = words.worst_first(self._walls)
        self._numbers = {id(wall): number for number, wall in enumerate(self._walls, start=1)}
        self._guids = Counter(wall.guid for wall in results.walls)
        self._assumptions = {assumption.id: i for i, assumption in enumerate(results.assumptions)}
        self._limits: dict[tree.LimitResult, int] = {}

    def number(self, wall: tree.WallResult) -> int:
        """Names repeat in real models, so plans, tables and calculations refer to each other by number."""
        return self._numbers[id(wall)]

    def anchor(self, wall: tree.WallResult) -> str:
        unique = wall.guid and self._guids[wall.guid] == 1
        return quote(wall.guid if unique else f"{wall.guid}/{self.number(wall)}", safe="$/")

    @staticmethod
    def tone(wall: tree.WallResult) -> str:
        """The CSS class that holds the wall's colour."""
        return _BANDS[words.colour(wall)] if wall.status == "pass" else wall.status

    def blocks(self) -> Iterator[str]:
        """The pool's pages, and last the index, which is all that the browser parses at the start."""
        pool, shapes, details = self._pool, [], []
        # The shapes lie together, so that drawing a plan parses no calculations.
        for wall in self._walls:
            shapes.append(pool.add([self._run(run) for run in wall.runs]))
            yield from pool.pages()
        storeys = list(self._storey_rows())
        for wall in self._walls:
            details.append(pool.add(self._detail(wall)))
            yield from pool.pages()
        yield from pool.pages(last=True)
        yield embedded(self._index(storeys, shapes, details))

    def _index(self, storeys: list[object], shapes: list[int], details: list[int]) -> dict[str, object]:
        ranks = {id(wall): rank for rank, wall in enumerate(self.ranked)}
        rested: dict[tuple[str, ...], int] = {}
        rows = []
        for wall, shape, detail in zip(self._walls, shapes, details, strict=True):
            thickness = wall.inputs.get("thickness")
            assumptions = wall.assumptions + (wall.formwork.assumptions if wall.formwork else ())
            rows.append(
                (
                    *(wall.name, wall.guid, self.anchor(wall), wall.material),
                    [self._storeys[s] for s in dict.fromkeys([wall.storey, *(r.storey for r in wall.runs)])],
                    *(wall.status, self.tone(wall), ranks[id(wall)], *self._ratio(wall.utilization)),
                    *(main_cause(wall), thickness.value if thickness else None),
                    *(wall.formwork.status if wall.formwork else "", bool(wall.checks)),
                    *(rested.setdefault(assumptions, len(rested)), shape, detail),
                )
            )
        return {
            "pageRows": PAGE_ROWS,
            "model": self._results.model,
            "version": self._results.version,
            "texts": self._texts,
            "statuses": {key: text.render(self._lang) for key, text in words.STATUSES.items()},
            "sources": {key: text.render(self._lang) for key, text in words.SOURCES.items()},
            "kinds": {key: text.render(self._lang) for key, text in words.ORIGINS.items()},
            "bands": [words.percent(most, self._lang) for most, _ in words.PASS_BANDS],
            "angle": round(math.degrees(self._layout.angle), 2),
            "frame": self._layout.frame,
            "storeys": storeys,
            "assumptions": [assumption.text for assumption in self._results.assumptions],
            "rested": [self._assumed(ids) for ids in rested],
            "walls": rows,
        }

    def _storey_rows(self) -> Iterator[object]:
        rings = self._layout.rings
        slabs: dict[str, list[object]] = defaultdict(list)
        for slab in self._results.slabs:
            if slab.kind != "ground":
                areas = [(area.guid, area.area, rings(area.outline)) for area in slab.tributaries]
                slabs[slab.storey].append((rings(slab.outline), areas))
        levels = {storey.name: storey.elevation for storey in self._results.storeys}
        for name in self._storeys:
            yield name or self._texts["no_storey"], levels.get(name), self._pool.add(slabs.pop(name, []))

    def _run(self, run: tree.Run) -> object:
        point = self._layout.point
        return self._storeys[run.storey], point(run.start), point(run.end), run.thickness, run.outline

    def _detail(self, wall: tree.WallResult) -> object:
        once, top, foot = self._pool.once, wall.loads.top, wall.loads.foot
        return (
            self._verdict(wall),
            self._pool.shared([wall.formwork], self._verdict)[0] if wall.formwork else None,
            (top.g, top.q, foot.g, foot.q),
            [(o.guid, o.name, o.kind, o.g, o.q) for o in wall.origins],
            [
                (p.label, p.run, p.start, p.end, p.foot, p.top, p.g, p.q, *self._ratio(p.utilization))
                for p in wall.piers
            ],
            [(once(r.text), r.project, *self._ratio(r.utilization)) for r in wall.remedies],
        )

    def _verdict(self, verdict: tree.Verdict) -> object:
        once, shared = self._pool.once, self._pool.shared
        return (
            *(
                verdict.status,
                once(verdict.message),
                once(verdict.standard),
                *self._ratio(verdict.utilization),
            ),
            shared(verdict.inputs.values(), self._value),
            shared(verdict.values.values(), self._value),
            [self._limit(limit) for limit in verdict.limits],
            [self._part(part, verdict) for part in notation.parts(verdict)],
            *(once(verdict.notes), once(verdict.unconfirmed), once(self._assumed(verdict.assumptions))),
        )

    def _part(self, part: notation.Fragment, verdict: tree.Verdict) -> object:
        check, once = part.check, self._pool.once
        steps = self._pool.shared(part.steps, self._step)
        if check is None:
            return (steps,)
        earlier = None
        if part.shared_with:
            ends = (notation.symbol(part.shared[i].symbol, self._lang) for i in (0, -1))
            earlier = once((part.shared_with.title or part.shared_with.id, len(part.shared), *ends))
        return (
            *(steps, once((check.title or check.id, check.combination)), check.pier, earlier),
            *notation.compared(check.demand, check.capacity, check.unit, self._lang),
            *(*self._ratio(check.utilization), check.passed, check.id == verdict.governing),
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

    def _ratio(self, utilization: float | None) -> tuple[float | None, str]:
        """The number sorts and sizes bars. It is rounded up, so that it stays above 1 if it was."""
        rounded = None if utilization is None else math.ceil(min(utilization, 1e6) * 1e4) / 1e4
        return rounded, words.percent(utilization, self._lang)

    def _assumed(self, ids: tuple[str, ...]) -> tuple[int, ...]:
        return tuple(sorted({self._assumptions[name] for name in ids if name in self._assumptions}))
