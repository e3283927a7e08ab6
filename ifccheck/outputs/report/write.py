"""Writes `report.html`."""

from __future__ import annotations

from collections import Counter
from functools import cache, partial
from pathlib import Path

import jinja2

from ifccheck.core.files import atomic
from ifccheck.core.text import designation, number
from ifccheck.outputs import words
from ifccheck.outputs.report import bundle, overview
from ifccheck.outputs.report.data import Data
from ifccheck.results import tree

_MOST_WORST = 6


def write_report(results: tree.Results, path: Path) -> None:
    with atomic(path) as temporary:
        write_page(results, temporary)


def write_page(results: tree.Results, path: Path) -> None:
    """At once, where `write_report` may wait for the other outputs."""
    lang, data = results.lang, Data(results)
    style, script = bundle.style(), bundle.script()
    counts: Counter[str] = Counter(wall.status for wall in results.walls)
    stream = template().generate(
        results=results,
        t=data.texts,
        data=data,
        counts={status: counts[status] for status in words.STATUSES},
        headline=overview.headline(results, data.texts),
        worst=[wall for wall in data.ranked if wall.status != "non_bearing"][:_MOST_WORST],
        open_points=overview.open_points(data.ranked),
        building_verdicts=overview.building_verdicts(results),
        standards=overview.standards(results),
        slab_loads=overview.slab_loads(results),
        status=partial(words.word, words.STATUSES, lang=lang),
        source=partial(words.word, words.SOURCES, lang=lang),
        percent=partial(words.percent, lang=lang),
        value_text=partial(words.value_text, lang=lang),
        designation=partial(designation, lang=lang),
        force=partial(number, lang=lang, spec="z.1f"),
        area_load=partial(number, lang=lang, spec="z.2f"),
        style=style,
        script=script,
        style_hash=bundle.digest(style),
        script_hash=bundle.digest(script),
    )
    with path.open("w", encoding="utf-8", newline="\n") as file:
        file.writelines(stream)


@cache
def template() -> jinja2.Template:
    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    return environment.from_string(bundle.asset("report.html.j2"))
