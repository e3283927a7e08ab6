"""The smallest changes that make a wall pass. Each is verified by running the checks."""

from __future__ import annotations

import logging
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import Any, NamedTuple

from ifccheck.core.case import WallCase
from ifccheck.core.outcome import Change
from ifccheck.core.sources import Settings, Sourced
from ifccheck.core.text import Text, joined
from ifccheck.core.units import written
from ifccheck.mapping.toml_file import toml_string
from ifccheck.run.judge import Judge

_log = logging.getLogger(__name__)
Ladder = Sequence[Change]
Attempt = Callable[[Change], float | None]


class Search(NamedTuple):
    ladders: list[Ladder]  # that the families offered
    remedies: list[tuple[Change, float]]  # with which every case passes, each with the utilisation it gives


def find_remedies(cases: Sequence[WallCase], judge: Judge) -> Search:
    return judge.searched(cases, _search)


def _search(cases: Sequence[WallCase], judge: Judge) -> Search:
    screens = [_screen(case, judge) for case in cases]

    def utilization(change: Change) -> float | None:
        worst = 0.0
        for case, screen in zip(cases, screens, strict=True):
            # Most trials fail, and the screen tells so at a fraction of the cost.
            trials = [_weakest(screen, change)] if screen else []
            trials.append(case.changed(change.settings, change.material))
            for trial in trials:
                outcome = None if judge.surely_fails(trial) else judge.outcome(trial, keep=False)
                if outcome is None or outcome.status != "pass":
                    return None
            assert outcome
            worst = max(worst, *(check.severity for check in outcome.checks))
        return worst

    ladders = ladders_of(cases, judge)
    needed = tuple(ladder for ladder in ladders if ladder[0].needed)
    others = [ladder for ladder in ladders if not ladder[0].needed]
    for count in range(0 if needed else 1, min(len(others), 4) + 1):
        groups = ((*needed, *group) for group in _groups(others, count))
        found = [remedy for group in groups if (remedy := _smallest(group, utilization))]
        if found:
            return Search(ladders, found[:4])
    return Search(ladders, [])


def _screen(case: WallCase, judge: Judge) -> WallCase | None:
    """The wall cut down to its worst pier."""
    checks = [check for check in judge.outcome(case).checks if check.pier is not None]
    if not checks or len(case.piers) * max(1, len(case.material.masonry)) == 1:
        return None
    return replace(case, piers=(case.piers[max(checks, key=lambda check: check.severity).pier or 0],))


def _weakest(case: WallCase, change: Change) -> WallCase:
    material = change.material or case.material
    return case.changed(change.settings, replace(material, masonry=material.masonry[:1]))


def ladders_of(cases: Sequence[WallCase], judge: Judge) -> list[Ladder]:
    found: dict[frozenset[str], Ladder] = {}
    for case in cases:
        for family, outcome in judge.answers(case):
            try:
                ladders = list(family.changes(case, outcome)) if outcome.status != "pass" else []
            except Exception:  # a verdict stands without its remedies
                _log.debug("remedies of %s", case.name, exc_info=True)
                continue
            found |= {frozenset(ladder[0].settings): ladder for ladder in ladders if ladder}
    return list(found.values())


def _groups(ladders: list[Ladder], count: int) -> Iterator[tuple[Ladder, ...]]:
    for group in combinations(ladders, count):
        if sum(ladder[0].material is not None for ladder in group) <= 1:
            yield group


def _smallest(group: tuple[Ladder, ...], utilization: Attempt) -> tuple[Change, float] | None:
    """From the top of every ladder, come down each as far as the wall still passes."""
    rungs = [len(ladder) - 1 for ladder in group]

    def change(chosen: list[int]) -> Change:
        return _together([ladder[rung] for ladder, rung in zip(group, chosen, strict=True)])

    if len(group) == 1 and (first := utilization(group[0][0])) is not None:
        return group[0][0], first
    best = utilization(change(rungs)) if len(group) > 1 or rungs[0] else None
    if best is None:
        return None
    for index in reversed(range(len(group))):
        low = int(len(group) == 1)
        while low < rungs[index]:
            middle = (low + rungs[index]) // 2
            found = utilization(change([*rungs[:index], middle, *rungs[index + 1 :]]))
            if found is None:
                low = middle + 1
            else:
                rungs[index], best = middle, found
    return change(rungs), best


def _together(changes: list[Change]) -> Change:
    if len(changes) == 1:
        return changes[0]
    return Change(
        joined((change.text for change in changes), " + "),
        {key: value for change in changes for key, value in change.settings.items()},
        next((change.material for change in changes if change.material), None),
    )


def project_lines(guids: Sequence[str], change: Change) -> str:
    """What applies the change when appended to a project file."""
    return f"\n[[walls]]\nselect = {toml_string(_selector(guids))}\n{key_lines(change.settings)}"


def _selector(guids: Sequence[str]) -> str:
    """A list of GlobalIds. Where an exporter wrote one that no list can hold, a filter for each."""
    if all(guid and guid == guid.strip() and not {",", "+"} & set(guid) for guid in guids):
        return ", ".join(guids)
    return " + ".join('IfcElement, GlobalId="{}"'.format(guid.replace('"', '\\"')) for guid in guids)


def key_lines(settings: Settings) -> str:
    return "".join(f"{key} = {_written(value)}\n" for key, value in settings.items())


def _written(found: Sourced[Any]) -> str:
    if isinstance(found.value, bool):
        return str(found.value).lower()
    if found.unit:
        return toml_string(written(found.value, found.unit))
    return toml_string(found.value) if isinstance(found.value, str) else repr(found.value)


PARTITIONS_BEAR = Change(
    Text("Build the thin walls as bearing walls", "Die dünnen Wände tragend ausführen"),
    {"bearing": Sourced(True, "project")},
)
