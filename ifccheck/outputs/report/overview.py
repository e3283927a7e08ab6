"""The parts of the report that need no script: headline, open points, and the slabs' loads."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ifccheck.outputs import words
from ifccheck.outputs.report.verdicts import main_cause
from ifccheck.results import tree

_ORDER = list(words.STATUSES)


class OpenPoint(NamedTuple):
    title: str
    status: str
    walls: int
    filter: Mapping[str, str]  # the attributes by which main.js finds those walls


class SlabLoad(NamedTuple):
    storey: str
    kind: str
    g: float
    q: float
    assumed: bool
    names: Sequence[str]


def building_verdicts(results: tree.Results) -> list[tuple[str, tree.Verdict]]:
    several = len(results.buildings) > 1
    return [
        (words.named(verdict.title or aspect, building.name if several else ""), verdict)
        for building in results.buildings
        for aspect, verdict in building.verdicts.items()
    ]


def headline(results: tree.Results, texts: Mapping[str, str]) -> str:
    """That every wall passes must not read as if all were well."""
    found = {wall.status for wall in results.walls}
    key = "fail" if "fail" in found else "open" if found & {"conditional", "unverified"} else "pass"
    others = {title: verdict.status for title, verdict in building_verdicts(results)}
    for wall in results.walls:
        for aspect, verdict in wall.verdicts.items():
            title = verdict.title or aspect
            if verdict.status == "fail" or verdict.required:
                others[title] = min(others.get(title, "pass"), verdict.status, key=_ORDER.index)
    sentences = [
        texts["headline_aspect"].format(title=title)
        if status == "fail"
        else f"{title}: {words.word(words.STATUSES, status, results.lang)}."
        for title, status in others.items()
        if status not in ("pass", "non_bearing")
    ]
    return " ".join([texts[f"headline_{key}" if found - {"non_bearing"} else "headline_none"], *sentences])


def open_points(ranked: Sequence[tree.WallResult]) -> list[OpenPoint]:
    """Those of the strength, then of the other verdicts: the worst status and the commonest cause first."""
    settled = ("pass", "non_bearing")
    causes = Counter((wall.status, main_cause(wall)) for wall in ranked if wall.status not in settled)
    others = Counter(
        (each.status, aspect, each.title or aspect)
        for wall in ranked
        for aspect, each in wall.verdicts.items()
        if each.status not in settled
    )
    groups = (
        [
            OpenPoint(cause, status, count, {"data-status": status, "data-cause": cause})
            for (status, cause), count in causes.most_common()
        ],
        [
            OpenPoint(title, status, count, {"data-aspect": aspect, "data-verdict": status})
            for (status, aspect, title), count in others.most_common()
        ],
    )
    return [point for group in groups for point in sorted(group, key=lambda each: _ORDER.index(each.status))]


def standards(results: tree.Results) -> list[str]:
    verdicts = [
        *results.walls,
        *(each for wall in results.walls for each in wall.verdicts.values()),
        *(each for _, each in building_verdicts(results)),
    ]
    return sorted(
        {
            name
            for named in {each.standard for each in verdicts}
            for name in re.split("[;,] (?=DIN)|; ", named)
            if name
        }
    )


def slab_loads(results: tree.Results) -> list[SlabLoad]:
    """From the roof down. Slabs of a storey with the same loads share a row."""
    names: dict[tuple[str, str, float, float, bool], dict[str, None]] = defaultdict(dict)
    for slab in sorted(results.slabs, key=lambda slab: -slab.level):
        if slab.kind != "ground":
            names[slab.storey, slab.kind, round(slab.g, 2), round(slab.q, 2), slab.assumed][slab.name] = None
    return [SlabLoad(*key, [name for name in found if name]) for key, found in names.items()]
