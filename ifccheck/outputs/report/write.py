"""Writes `report.html`."""

from __future__ import annotations

import base64
import hashlib
from collections import Counter
from collections.abc import Sequence
from functools import cache, partial
from importlib import resources
from pathlib import Path

import jinja2

from ifccheck.core.files import atomic
from ifccheck.core.text import designation, number
from ifccheck.outputs import words
from ifccheck.outputs.report.data import Data, main_cause
from ifccheck.outputs.report.texts import TEXTS
from ifccheck.results import tree

_STYLES = ("page.css", "drawings.css", "paper.css")
_SCRIPTS = (
    "base.js",
    "drawing.js",
    "plan.js",
    "elevation.js",
    "wall.js",
    "table.js",
    "sheets.js",
    "print.js",
    "main.js",
)
_MOST_WORST = 6


def write_report(results: tree.Results, path: Path) -> None:
    lang = results.lang
    texts = {key: text.render(lang) for key, text in TEXTS.items()}
    data = Data(results, texts)
    style, script = _style(), '"use strict";\n' + "\n".join(map(_asset, _SCRIPTS))
    ranked = [wall for wall in data.ranked if wall.status != "non_bearing"]
    counts: Counter[str] = Counter(wall.status for wall in results.walls)
    formworks: Counter[str] = Counter(wall.formwork.status for wall in results.walls if wall.formwork)
    stream = _template().generate(
        results=results,
        t=texts,
        data=data,
        counts={status: counts[status] for status in words.STATUSES},
        headline=texts[_headline(counts)] + (f" {texts['headline_formwork']}" if formworks["fail"] else ""),
        formworks=[(key, formworks[key]) for key in words.STATUSES if key != "pass" and formworks[key]],
        worst=ranked[:_MOST_WORST],
        causes=_causes(ranked),
        status=partial(words.word, words.STATUSES, lang=lang),
        source=partial(words.word, words.SOURCES, lang=lang),
        percent=partial(words.percent, lang=lang),
        value_text=partial(words.value_text, lang=lang),
        designation=partial(designation, lang=lang),
        force=partial(number, lang=lang, spec="z.1f"),
        style=style,
        script=script,
        style_hash=_hash(style),
        script_hash=_hash(script),
    )
    with atomic(path) as temporary, temporary.open("w", encoding="utf-8", newline="\n") as file:
        file.writelines(stream)


def _headline(counts: Counter[str]) -> str:
    if counts["fail"]:
        return "headline_fail"
    if counts["conditional"] or counts["unverified"]:
        return "headline_open"
    return "headline_pass" if counts["pass"] else "headline_none"


def _causes(ranked: Sequence[tree.WallResult]) -> list[tuple[str, str, int]]:
    """Status, main cause and number of walls, the worst status and the commonest cause first."""
    counts = Counter((wall.status, main_cause(wall)) for wall in ranked if wall.status != "pass")
    order = list(words.STATUSES)
    found = [(status, cause, count) for (status, cause), count in counts.most_common()]
    return sorted(found, key=lambda row: order.index(row[0]))


def _style() -> str:
    tones = {**words.COLOURS, **{f"pass{i}": rgb for i, (_, rgb) in enumerate(words.PASS_BANDS)}}
    rules = [f".{name} {{ --tone: rgb{rgb}; }}" for name, rgb in tones.items()]
    return "\n".join([*rules, *map(_asset, _STYLES)])


def _asset(name: str) -> str:
    return resources.files(__package__).joinpath("assets", name).read_text(encoding="utf-8")


@cache
def _template() -> jinja2.Template:
    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    return environment.from_string(_asset("report.html.j2"))


def _hash(source: str) -> str:
    """Lets the content security policy admit this text and no other."""
    return "sha256-" + base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()
