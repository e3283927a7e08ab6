"""Settles the verdict of each wall of a model."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ifccheck.building.members import Wall
from ifccheck.cases import plate_figures, reasons
from ifccheck.cases.inputs import shown_inputs
from ifccheck.cases.site import Site
from ifccheck.cases.wall import Built, build_case
from ifccheck.core.case import WallCase
from ifccheck.core.family import WallCheck
from ifccheck.core.outcome import Change, Outcome, Reason, Status, internal_error
from ifccheck.core.text import joined
from ifccheck.loads.takedown import Takedown
from ifccheck.results import tree
from ifccheck.results.verdicts import Writer
from ifccheck.run import shapes
from ifccheck.run.judge import Judge, identity
from ifccheck.run.piers import with_statuses
from ifccheck.run.remedies import PARTITIONS_BEAR, find_remedies, project_lines

_RANK = {"non_bearing": 0, "pass": 0, "conditional": 1, "unverified": 2, "fail": 3}
_MOST_PARTITIONS = 60  # in one remedy


@dataclass(slots=True)
class Assessed:
    wall: Wall
    cases: list[Built]  # as modelled; then, where that differs, with the doubtful partitions bearing nothing
    result: tree.WallResult
    needs: tuple[float, ...] = ()  # of the outcome that is shown


class WallAssessor:
    def __init__(self, takedown: Takedown, site: Site, judge: Judge, writer: Writer) -> None:
        self._takedown, self._site, self._judge, self._writer = takedown, site, judge, writer
        self._doubtful = [wall for wall in takedown.structure.walls if wall.role == "doubtful"]
        # The building again, with the walls that may be partitions bearing nothing.
        self._bare = takedown.without_doubtful() if self._doubtful else None
        self._remedies: dict[Hashable, list[tuple[Change, float]]] = {}

    def assess(self, wall: Wall) -> Assessed:
        element = wall.element
        try:
            cases, outcome, found = self._assess(wall)
        except Exception as error:  # one wall must not end the run, and must never pass
            outcome = Outcome(missing=[internal_error(error)])
            cases = [Built(WallCase(wall.material, 0.0, (), length=0.0), blockers=list(outcome.missing))]
            inputs = shown_inputs(cases[0].case, outcome, "model", "model")
            found = self._writer.fields(replace(outcome, inputs=inputs), "unverified")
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
        return Assessed(wall, cases, result, outcome.needs)

    def _assess(self, wall: Wall) -> tuple[list[Built], Outcome, dict[str, Any]]:
        built = self._built(wall, self._takedown)
        outcome, cases, lead = self._outcome(built), [built], None
        needs_partitions = False
        if self._bare and wall.role == "bearing" and built.case.bearing and not built.blockers:
            bare = self._built(wall, self._bare)
            if (
                bare.case != built.case
                or (bare.doubts, bare.conditions) != (built.doubts, built.conditions)
                or bare.blockers
            ):
                other = self._outcome(bare)
                cases.append(bare)
                ranks = _RANK[outcome.status], _RANK[other.status]
                if ranks[1] > ranks[0] and ranks[0] < _RANK["unverified"]:
                    needs_partitions = True
                    outcome = replace(outcome, conditions=[*outcome.conditions, self._partitions(wall)])
                elif ranks[1] == ranks[0] < _RANK["unverified"] and _demand(other) > _demand(outcome):
                    built, outcome = bare, replace(other, notes=[*other.notes, reasons.WITHOUT_PARTITIONS])
        case, status = built.case, outcome.status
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
        return (
            cases,
            outcome,
            {
                **self._writer.fields(shown, status, [pier.label for pier in case.piers], lead),
                "piers": with_statuses(piers, built, cases, self._outcome) if status == "fail" else piers,
                "remedies": self._mend(wall, built, [each.case for each in cases], status, needs_partitions),
                "verdicts": self._other_verdicts(case),
            },
        )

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
        near = self._takedown.structure.piece_index.near(own.band, 8.0, own.foot + 0.5)
        near.sort(key=lambda piece: round(piece.band.distance(own.band) + abs(piece.foot - own.foot), 2))
        thin = list({piece.wall.element: None for piece in near if piece.wall.role == "doubtful"})
        names = [element.name or element.guid for element in thin[:3]] + ["…"] * (len(thin) > 3 or not thin)
        return Reason("partitions", reasons.PARTITIONS_TITLE, reasons.PARTITIONS(names=joined(names, ", ")))

    def _mend(
        self, wall: Wall, built: Built, cases: Sequence[WallCase], status: Status, needs_partitions: bool
    ) -> tuple[tree.Remedy, ...]:
        if status not in ("fail", "conditional") or built.doubts or not built.case.bearing:
            return ()
        key = tuple(identity(case) for case in cases)
        if key not in self._remedies or not self._judge.sees_numbers_only:
            self._remedies[key] = find_remedies(cases, self._judge)
        found = [(change, [wall.element.guid], ratio) for change, ratio in self._remedies[key]]
        alone = self._judge.outcome(cases[0]) if needs_partitions else None
        if alone and alone.status == "pass" and len(self._doubtful) <= _MOST_PARTITIONS:
            guids = [other.element.guid for other in self._doubtful]
            found.insert(0, (PARTITIONS_BEAR, guids, max(check.severity for check in alone.checks)))
        return tuple(
            tree.Remedy(
                text=self._writer.text(change.text), project=project_lines(guids, change), utilization=ratio
            )
            for change, guids, ratio in found
        )

    def _other_verdicts(self, case: WallCase) -> dict[str, tree.Verdict]:
        found = {}
        for aspect in self._judge.families.aspects(WallCheck) if case.thickness else ():
            outcome = self._judge.outcome(case, aspect)
            if outcome.status != "non_bearing":
                found[aspect.id] = self._writer.verdict(outcome, aspect)
        return found


def _demand(outcome: Outcome) -> tuple[tuple[float, ...], float]:
    """Orders two outcomes of one status: by what they require, then by utilisation."""
    return outcome.needs, max((check.severity for check in outcome.checks), default=0.0)
