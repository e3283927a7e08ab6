"""Settles the verdict of each wall of a model."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Any, TypeVar

from ifccheck.building import tolerances as tol
from ifccheck.building.members import Wall
from ifccheck.cases import plate_figures, reasons
from ifccheck.cases.inputs import shown_inputs
from ifccheck.cases.site import Site
from ifccheck.cases.wall import Built, build_case
from ifccheck.core import workers
from ifccheck.core.case import WallCase
from ifccheck.core.family import WallCheck
from ifccheck.core.outcome import Outcome, Reason, internal_error
from ifccheck.core.rounding import steady
from ifccheck.core.text import joined
from ifccheck.loads.takedown import Takedown
from ifccheck.results import tree
from ifccheck.results.verdicts import Cited, Writer
from ifccheck.run import shapes
from ifccheck.run.judge import Judge, Standing
from ifccheck.run.piers import with_statuses
from ifccheck.run.remedies import PARTITIONS_BEAR, Search, find_remedies, project_lines

T = TypeVar("T")

_RANK = {"non_bearing": 0, "pass": 0, "conditional": 1, "unverified": 2, "fail": 3}
_BATCH = (6, 50)  # the fewest and the most walls
_ROUND = 1250  # walls; their line loads are freed before the next, and no fork holds on to them
_MOST_PARTITIONS = 60  # in one remedy


@dataclass(slots=True)
class Assessed:
    wall: Wall
    cases: list[Built]  # as modelled; then, where that differs, with the doubtful partitions bearing nothing
    result: tree.WallResult
    needs: tuple[float, ...]  # of the outcome that is shown
    standing: Standing  # of its `open_cases`
    search: Search | None  # for their remedies, if there was one

    @property
    def open_cases(self) -> list[WallCase]:
        return _unblocked(self.cases)

    @property
    def passes(self) -> bool:
        """In every case, so that there is nothing to specify."""
        return self.result.status == "pass" and self.standing.left == frozenset()


@dataclass(slots=True)
class _Settled:
    """A wall's verdict, before it is written down."""

    cases: list[Built]
    shown: Built
    outcome: Outcome
    standing: Standing
    needs_partitions: bool
    search: Search | None = None


class WallAssessor:
    def __init__(self, takedown: Takedown, site: Site, judge: Judge) -> None:
        self._takedown, self._site, self._judge = takedown, site, judge
        self._aspects = judge.families.aspects(WallCheck)
        self._doubtful = [wall for wall in takedown.structure.walls if wall.role == "doubtful"]
        # The building again, with the walls that may be partitions bearing nothing.
        self._bare = takedown.without_doubtful() if self._doubtful else None

    def assess_all(self, writer: Writer) -> Iterator[list[Assessed]]:
        """Every wall of the building in the file's order, some at a time."""

        def assess(walls: Sequence[Wall]) -> tuple[list[Assessed], Cited]:
            # Stage by stage, which takes a tenth less time than wall by wall.
            own = writer.sibling()
            built = [_attempted(self._cases, wall) for wall in walls]
            settled = [_attempted(self._settled, *each) for each in zip(walls, built, strict=True)]
            found = [_attempted(self._fields, *each, own) for each in zip(walls, settled, strict=True)]
            return [self._assessed(*each, own) for each in zip(walls, settled, found, strict=True)], own.cited

        everything = sorted(self._takedown.structure.walls, key=lambda wall: wall.element.id)
        for start in range(0, len(everything), _ROUND):
            walls = everything[start : start + _ROUND]
            batches = workers.batches(walls, *_BATCH)
            forks = len(batches) > 1 and self._judge.sees_numbers_only
            with workers.started(assess, batches, shared_by(walls), forks) as answers:
                for batch, cited in answers:
                    writer.adopt(cited)
                    yield batch
            for wall, takedown in product(walls, filter(None, (self._takedown, self._bare))):
                takedown.forget_lines(wall)
            workers.give_back_memory()

    def _assessed(
        self, wall: Wall, settled: _Settled | Exception, found: dict[str, Any] | Exception, writer: Writer
    ) -> Assessed:
        element = wall.element
        if isinstance(found, Exception):  # one wall must not end the run, and must never pass
            outcome = Outcome(missing=[internal_error(found)])
            cases = [Built(WallCase(wall.material, 0.0, (), length=0.0), blockers=list(outcome.missing))]
            inputs = shown_inputs(cases[0].case, outcome, "model", "model")
            found = writer.fields(replace(outcome, inputs=inputs), "unverified")
            settled = _Settled(cases, cases[0], outcome, Standing(None, ()), needs_partitions=False)
        assert isinstance(settled, _Settled)
        result = tree.WallResult(
            guid=element.guid,
            entity=element.entity,
            file=element.file,
            copies=tuple(tree.WallCopy(copy.file, copy.entity, copy.guid) for copy in element.copies),
            name=element.name,
            storey=min(wall.pieces, key=lambda piece: piece.foot).storey if wall.pieces else element.storey,
            material=wall.material.name,
            **shapes.wall_loads(wall, self._takedown),
            runs=shapes.runs(wall, self._takedown),
            **found,
        )
        for built in settled.cases:
            built.shed()
        return Assessed(wall, settled.cases, result, settled.outcome.needs, settled.standing, settled.search)

    def _cases(self, wall: Wall) -> list[Built]:
        built = self._built(wall, self._takedown)
        if not (self._bare and wall.role == "bearing" and built.case.bearing and not built.blockers):
            return [built]
        bare = self._built(wall, self._bare)
        alike = (bare.case, bare.doubts, bare.conditions) == (built.case, built.doubts, built.conditions)
        return [built] if alike and not bare.blockers else [built, bare]

    def _settled(self, wall: Wall, cases: list[Built]) -> _Settled:
        built, needs_partitions = cases[0], False
        outcome = self._outcome(built)
        for bare in cases[1:]:
            other = self._outcome(bare)
            ranks = _RANK[outcome.status], _RANK[other.status]
            if ranks[1] > ranks[0] and ranks[0] < _RANK["unverified"]:
                needs_partitions = True
                outcome = replace(outcome, conditions=[*outcome.conditions, self._partitions(wall)])
            elif ranks[1] == ranks[0] < _RANK["unverified"]:
                if _demand(other) > _demand(outcome):
                    notes = [*other.notes, reasons.WITHOUT_PARTITIONS]
                    built, outcome, other = bare, replace(other, notes=notes), outcome
                outcome = _with_conditions_of(other, outcome)
        return _Settled(cases, built, outcome, self._judge.standing(_unblocked(cases)), needs_partitions)

    def _fields(self, wall: Wall, settled: _Settled, writer: Writer) -> dict[str, Any]:
        cases, built, outcome = settled.cases, settled.shown, settled.outcome
        case, status, lead = built.case, outcome.status, None
        if not case.bearing and status in ("pass", "non_bearing"):
            status, lead = "non_bearing", built.why_not_bearing
            if case.panels and not outcome.checks and not outcome.notes:
                outcome = replace(outcome, notes=[reasons.WIND_NOT_CHECKED])
        shown = replace(
            outcome,
            inputs=shown_inputs(case, outcome, "model", self._site.wind.source),
            tables=[*plate_figures.tables(case.piers, built.loads), *outcome.tables],
            notes=[*outcome.notes, *(built.notes if case.bearing else ())],
            assumptions=[*outcome.assumptions, *built.assumptions] if outcome.checks else (),
        )
        piers = shapes.piers(wall, built, outcome)
        return {
            **writer.fields(shown, status, [pier.label for pier in case.piers], lead),
            "piers": with_statuses(piers, built, cases, self._outcome) if status == "fail" else piers,
            "remedies": self._mend(wall, settled, writer) if status in ("fail", "conditional") else (),
            "verdicts": self._other_verdicts(case, writer),
        }

    def _built(self, wall: Wall, takedown: Takedown) -> Built:
        """A guess at what the model lacks fails no wall that holds under a milder one."""
        built = build_case(wall, takedown, self._site)
        if built.conditions and not (built.blockers or built.doubts) and not self._holds(built.case):
            for case, conditions in built.bracket.milder(built.case):
                if self._holds(case):
                    return replace(built, case=case, conditions=conditions)
        return built

    def _holds(self, case: WallCase) -> bool:
        return self._judge.outcome(case).status in ("pass", "conditional")

    def _outcome(self, built: Built) -> Outcome:
        if built.blockers:
            return Outcome(missing=built.blockers)
        outcome = self._judge.outcome(built.case)
        severity = max((check.severity for check in outcome.checks), default=0.0)
        conditions = [*built.conditions, *reasons.provisos(built.assumptions, severity)]
        if not (built.doubts or conditions):
            return outcome
        return replace(
            outcome,
            missing=[*outcome.missing, *built.doubts],
            conditions=[*outcome.conditions, *conditions],
        )

    def _partitions(self, wall: Wall) -> Reason:
        own = wall.pieces[0]
        near = self._takedown.structure.piece_index.near(own.band, tol.FARTHEST, own.foot + tol.FLOOR_ZONE)
        near.sort(key=lambda piece: steady(piece.band.distance(own.band) + abs(piece.foot - own.foot), 2))
        thin = list({piece.wall.element: None for piece in near if piece.wall.role == "doubtful"})
        names = [element.name or element.guid for element in thin[:3]] + ["…"] * (len(thin) > 3 or not thin)
        return Reason("partitions", reasons.PARTITIONS_TITLE, reasons.PARTITIONS(names=joined(names, ", ")))

    def _mend(self, wall: Wall, settled: _Settled, writer: Writer) -> tuple[tree.Remedy, ...]:
        if settled.shown.doubts or not settled.shown.case.bearing:
            return ()
        cases = [built.case for built in settled.cases]
        search = find_remedies(cases, self._judge)
        found = [(change, [wall.element.guid], ratio) for change, ratio in search.remedies]
        if len(_unblocked(settled.cases)) == len(cases):
            settled.search = search
        alone = self._judge.outcome(cases[0]) if settled.needs_partitions else None
        if alone and alone.status == "pass" and len(self._doubtful) <= _MOST_PARTITIONS:
            guids = [other.element.guid for other in self._doubtful]
            found.insert(0, (PARTITIONS_BEAR, guids, max(check.severity for check in alone.checks)))
        return tuple(
            tree.Remedy(
                text=writer.text(change.text), project=project_lines(guids, change), utilization=ratio
            )
            for change, guids, ratio in found
        )

    def _other_verdicts(self, case: WallCase, writer: Writer) -> dict[str, tree.Verdict]:
        found = {}
        for aspect in self._aspects if case.thickness else ():
            outcome = self._judge.outcome(case, aspect)
            if outcome.status != "non_bearing":
                found[aspect.id] = writer.verdict(outcome, aspect)
        return found


def _attempted(work: Callable[..., T], *given: object) -> T | Exception:
    """An error of an earlier stage is handed on."""
    try:
        return next((each for each in given if isinstance(each, Exception)), None) or work(*given)
    except Exception as error:
        return error


def _unblocked(cases: Iterable[Built]) -> list[WallCase]:
    return [built.case for built in cases if not built.blockers]


def shared_by(walls: Iterable[Wall]) -> Iterator[object]:
    """What a fork's answers about these walls may refer to, and must not copy."""
    materials = set()
    for wall in walls:
        yield wall
        materials.add(wall.material)
        for piece in wall.pieces:
            yield from (piece, *piece.piers)
    for material in materials:
        yield from (material, *material.upgrades, *material.masonry)


def _with_conditions_of(other: Outcome, shown: Outcome) -> Outcome:
    """Either case may be the true one, so the wall holds only under the conditions of both."""
    stated = {reason.cause for reason in shown.conditions}
    more = [reason for reason in other.conditions if reason.cause not in stated]
    return replace(shown, conditions=[*shown.conditions, *more]) if more else shown


def _demand(outcome: Outcome) -> tuple[tuple[float, ...], float]:
    """Orders two outcomes of one status: by what they require, then by utilisation."""
    return outcome.needs, max((check.severity for check in outcome.checks), default=0.0)
