"""Tells which piers of a failing wall are to blame."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from ifccheck.cases.wall import Built
from ifccheck.core.outcome import Outcome, Status
from ifccheck.results import tree


def with_statuses(
    piers: tuple[tree.PierResult, ...],
    shown: Built,
    cases: Sequence[Built],
    judge: Callable[[Built], Outcome],
) -> tuple[tree.PierResult, ...]:
    """Each is checked alone. Its utilisation does not tell: it may be the one with the best product."""
    if len(piers) < 2 or not shown.case.bearing:
        return piers

    def alone(built: Built, index: int) -> Status:
        case = built.case
        if len(case.piers) != len(piers):
            return "unverified"
        return judge(replace(built, case=replace(case, piers=(case.piers[index],)))).status

    statuses: list[Status] = []
    for index, pier in enumerate(piers):
        status = "fail" if (pier.utilization or 0.0) > 1 else alone(shown, index)
        if status == "pass" and any(alone(other, index) != "pass" for other in cases if other is not shown):
            status = "conditional"
        statuses.append(status)
    if "fail" not in statuses:  # the wall fails as a whole
        statuses = ["fail"] * len(piers)
    return tuple(replace(pier, status=status) for pier, status in zip(piers, statuses, strict=True))
