"""What the report's script reads. Rows are positional to keep the file small; model.js names their fields."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from urllib.parse import quote

from ifccheck.core.outcome import Status
from ifccheck.outputs import words
from ifccheck.outputs.report.layout import Plans
from ifccheck.outputs.report.pool import PAGE_ROWS, Pool, embedded
from ifccheck.outputs.report.texts import TEXTS
from ifccheck.outputs.report.verdicts import VerdictRows, main_cause, tone
from ifccheck.results import tree
from ifccheck.results.verdicts import NOT_SETTLED

_FIGURES = ("length", "clear_height", "g_k", "q_k")  # of a wall's row in its position


def pier_statuses(wall: tree.WallResult) -> list[Status]:
    """Each pier's own. Stored results have only its utilisation, which tells it if nothing else is amiss."""
    ratios = [pier.utilization for pier in wall.piers]
    by_ratio = wall.status == "fail" and not wall.causes and any(u is None or u > 1 for u in ratios)
    return [
        pier.status or ("pass" if by_ratio and ratio is not None and ratio <= 1 else wall.status)
        for pier, ratio in zip(wall.piers, ratios, strict=True)
    ]


class Data:
    def __init__(self, results: tree.Results) -> None:
        self._results, self._lang = results, results.lang
        self.texts = {key: text.render(results.lang) for key, text in TEXTS.items()}
        self._pool, self._plans = Pool(), Plans(results)
        self._verdicts = VerdictRows(results, self._pool, self._plans)
        self._positions = {guid: each.id for each in results.positions for guid in each.walls}
        # A calculation follows the load, from the roof down.
        order = {each.id: i for i, each in enumerate(results.positions)}
        self._walls = sorted(
            results.walls,
            key=lambda w: (
                -self._plans.numbers[w.building, w.storey],
                order.get(self._position(w), math.inf),
            ),
        )
        self.ranked = words.worst_first(self._walls)
        self._numbers = {id(wall): number for number, wall in enumerate(self._walls, start=1)}
        self._guids = Counter(wall.guid for wall in results.walls)

    def number(self, wall: tree.WallResult) -> int:
        """Names repeat in real models, so plans, tables and calculations refer to each other by number."""
        return self._numbers[id(wall)]

    def anchor(self, wall: tree.WallResult) -> str:
        unique = wall.guid and self._guids[wall.guid] == 1
        return quote(wall.guid if unique else f"{wall.guid}/{self.number(wall)}", safe="$/")

    def blocks(self) -> Iterator[str]:
        """JSON texts: the pool's pages, and last the index, which is all that is parsed at the start."""
        pool, shapes, details = self._pool, [], []
        # The shapes lie together, so that drawing a plan parses no calculations.
        for wall in self._walls:
            shapes.append(pool.add(self._runs(wall)))
            yield from pool.pages()
        storeys = self._storeys()
        for wall in self._walls:
            details.append(pool.add(self._detail(wall)))
            yield from pool.pages()
        index = {**self._words(), **self._whole(), **self._wall_rows(shapes, details), "storeys": storeys}
        yield from pool.pages(last=True)
        yield embedded(index)

    def _position(self, wall: tree.WallResult) -> str:
        return wall.position or (self._positions.get(wall.guid, "") if wall.checks else "")

    def _words(self) -> dict[str, object]:
        lang = self._lang
        tables = {"statuses": words.STATUSES, "sources": words.SOURCES, "kinds": words.ORIGINS}
        return {
            **{
                name: {key: text.render(lang) for key, text in table.items()}
                for name, table in tables.items()
            },
            "lang": lang,
            "texts": self.texts,
            "bands": [words.percent(most, lang) for most, _ in words.PASS_BANDS],
            "aspects": [(key, title or key) for key, title in words.aspects(self._walls).items()],
        }

    def _whole(self) -> dict[str, object]:
        results, balance, slabs = self._results, self._results.load_balance, self._results.ground_slabs
        buildings = [
            {
                "name": each.name,
                "verdicts": [
                    self._verdicts.add(v, self._plans.building(each)) for v in each.verdicts.values()
                ],
            }
            for each in results.buildings
        ]
        return {
            "pageRows": PAGE_ROWS,
            "model": results.model,
            "version": results.version,
            "titleBlock": results.title_block.model_dump(),
            "angle": round(math.degrees(self._plans.layout.angle), 2),
            "assumptions": [assumption.text for assumption in results.assumptions],
            "buildings": buildings,
            "positions": list(self._position_rows()),
            "foundations": self._pool.add(self._foundations()) if results.foundation_loads else None,
            "ground": ((slabs.g, slabs.q), (balance.g.to_ground, balance.q.to_ground)),
            "unrouted": balance.g.unrouted + balance.q.unrouted,
        }

    def _wall_rows(self, shapes: Sequence[int], details: Sequence[int]) -> dict[str, object]:
        ranks = {id(wall): rank for rank, wall in enumerate(self.ranked)}
        several, plans = len(self._results.files) > 1, self._plans.numbers
        common: dict[tuple[tuple[str, ...], tuple[tuple[str, str], ...], str], int] = {}
        rows = []
        for wall, shape, detail in zip(self._walls, shapes, details, strict=True):
            thickness, others = wall.inputs.get("thickness"), wall.verdicts
            alike = (
                sum((each.assumptions for each in others.values()), wall.assumptions),
                tuple((aspect, each.status) for aspect, each in others.items()),
                wall.file if several else "",
            )
            storeys = dict.fromkeys([wall.storey, *(run.storey for run in wall.runs)])
            rows.append(
                (
                    *(wall.name, wall.guid, self.anchor(wall), wall.material),
                    [plans[wall.building, storey] for storey in storeys],
                    *(wall.status, tone(wall.status, wall.utilization), ranks[id(wall)]),
                    *self._verdicts.ratio(wall.utilization),
                    *(main_cause(wall), thickness.value if thickness else None, bool(wall.checks)),
                    *(common.setdefault(alike, len(common)), shape, detail),
                )
            )
        shared = [(self._verdicts.assumed(ids), dict(statuses), file) for ids, statuses, file in common]
        return {"walls": rows, "common": shared}

    def _position_rows(self) -> Iterator[object]:
        members: dict[str, list[tree.WallResult]] = defaultdict(list)
        for wall in self._walls:
            members[self._position(wall)].append(wall)
        positions = {each.id: each for each in self._results.positions}
        for name, walls in members.items():
            if position := positions.get(name):
                governing = words.worst_first([w for w in walls if w.guid == position.governing] or walls)[0]
                yield (
                    *(
                        name,
                        position.title,
                        [self.number(wall) - 1 for wall in walls],
                        self.number(governing) - 1,
                    ),
                    *(self._specification(position, walls), position.notes, position.project),
                )

    def _specification(self, position: tree.Position, walls: Sequence[tree.WallResult]) -> str:
        """Without the title, and with every wall that a part applies to, by number."""
        parts = []
        for requirement in position.requirements:
            guids = set(requirement.walls)
            numbers = [str(self.number(wall)) for wall in walls if wall.guid in guids]
            some = f" ({self.texts['no']} {', '.join(numbers)})" if len(numbers) < len(walls) else ""
            parts.append(f"{requirement.text}{some}.")
        if parts and not position.settles:
            parts.append(f"{NOT_SETTLED.render(self._lang)}.")
        return " ".join(parts) or position.specification.removeprefix(f"{position.title}. ")

    def _storeys(self) -> list[object]:
        plans, layout, rings = self._plans, self._plans.layout, self._plans.layout.rings
        slabs: dict[int | None, list[object]] = defaultdict(list)
        for slab in self._results.slabs:
            if slab.outline:
                areas = [(area.guid, area.area, rings(area.outline)) for area in slab.tributaries]
                faces = [
                    (rings(f.outline), (*layout.point(f.point[:2]), f.point[2]), layout.direction(f.slope))
                    for f in slab.faces
                ]
                facts = slab.guids, slab.name, slab.kind, slab.g, slab.q, slab.level, slab.thickness
                slabs[plans.at(slab.storey, slab.outline[0])].append(
                    (rings(slab.outline), areas, slab.assumed, *facts, faces)
                )
        return [
            (plan.title or self.texts["no_storey"], plan.level, plan.frame, self._pool.add(slabs[number]))
            for number, plan in enumerate(plans.all)
        ]

    def _foundations(self) -> list[object]:
        point = self._plans.layout.point
        walls = {(wall.guid, wall.name): i for i, wall in enumerate(self._walls)}
        return [
            (
                *(load.id, load.kind, load.name or load.guid, walls.get((load.guid, load.name))),
                *(self._plans.at(load.storey, (load.start, load.end)), point(load.start), point(load.end)),
                *(load.level, load.length, load.g, load.q, load.peak.g, load.peak.q),
            )
            for load in self._results.foundation_loads
        ]

    def _runs(self, wall: tree.WallResult) -> object:
        point, plans, ratio = self._plans.layout.point, self._plans.numbers, self._verdicts.ratio
        piers: list[list[object]] = [[] for _ in wall.runs]
        for p, status in zip(wall.piers, pier_statuses(wall), strict=True):
            shade = tone(status, wall.utilization if p.utilization is None else p.utilization)
            if p.run < len(piers):
                piers[p.run].append(
                    (p.label, p.start, p.end, p.foot, p.top, p.g, p.q, status, shade, *ratio(p.utilization))
                )
        return [
            (
                plans[wall.building, run.storey],
                point(run.start),
                point(run.end),
                run.thickness,
                run.outline,
                own,
            )
            for run, own in zip(wall.runs, piers, strict=True)
        ]

    def _detail(self, wall: tree.WallResult) -> object:
        verdicts, top, foot = self._verdicts, wall.loads.top, wall.loads.foot
        return (
            verdicts.add(wall, wall.building),
            {aspect: verdicts.once(each, wall.building) for aspect, each in wall.verdicts.items()},
            (top.g, top.q, foot.g, foot.q),
            [_figure(wall.inputs, key) for key in _FIGURES],
            [(o.guid, o.name, o.kind, o.g, o.q) for o in wall.origins],
            [(self._pool.once(r.text), r.project, *verdicts.ratio(r.utilization)) for r in wall.remedies],
            [run.reactions and (run.reactions.tributary, run.reactions.plate) for run in wall.runs],
        )


def _figure(values: Mapping[str, tree.Value], key: str) -> float | None:
    found = values.get(key)
    return round(found.value, 3) if found and isinstance(found.value, int | float) else None
