"""Checks the wall of a calc file."""

from __future__ import annotations

from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from ifccheck.assess import families
from ifccheck.assess.inputs import shown_inputs
from ifccheck.assess.judge import Judge
from ifccheck.calc.concrete import ConcreteFile
from ifccheck.calc.formwork import FormworkFile
from ifccheck.calc.masonry import MasonryFile
from ifccheck.checks.masonry.wind import INFILL_UNITS
from ifccheck.core.case import WallCase
from ifccheck.core.errors import InputError
from ifccheck.core.sources import Sourced
from ifccheck.core.text import Lang, Text
from ifccheck.core.version import __version__
from ifccheck.mapping.toml_file import read_toml, validated
from ifccheck.results import tree
from ifccheck.results.labels import SCOPE
from ifccheck.results.verdicts import Writer

_DEFAULTED = (
    "length",
    "exterior",
    "held_sides",
    "g_k_min",
    "span",
    "span_foot",
    "support_foot",
    "bearing_depth",
    "bearing_depth_foot",
)
_NO_KIND = Text(
    '{path}: kind: must be "masonry", "concrete" or "formwork".',
    '{path}: kind: muss "masonry", "concrete" oder "formwork" sein.',
)


def calculate(path: Path, lang: Lang = "en") -> tree.Results:
    """A result tree with that one wall."""
    data = read_toml(path)
    kind = str(data.get("kind", "")).strip().lower()
    if kind == "formwork":
        file = validated(FormworkFile, data, path)
        case = file.to_case()
        outcome = Judge([file.family(path)]).outcome(case, stage=True)
        outcome = replace(outcome, inputs={**_size(case), **outcome.inputs})
    elif kind in ("masonry", "concrete"):
        case = (
            validated(MasonryFile, data, path) if kind == "masonry" else validated(ConcreteFile, data, path)
        ).to_case()
        outcome = Judge(families.built_in(), families.installed()).outcome(case)
        outcome = replace(
            outcome,
            inputs=_marking_defaults(shown_inputs(case, outcome, "project", "project"), data),
            assumptions=[*outcome.assumptions, *case.material.assumptions],
        )
        if INFILL_UNITS.detail in outcome.notes:
            # In a model such a wall is non-bearing. Here it would pass, with units that may be too weak.
            notes = [note for note in outcome.notes if note != INFILL_UNITS.detail]
            outcome = replace(outcome, notes=notes, conditions=[*outcome.conditions, INFILL_UNITS])
    else:
        raise InputError(_NO_KIND(path=str(path)))
    writer = Writer(lang)
    wall = tree.Wall(
        name=case.name or path.stem,
        material=case.material.name,
        loads=_loads(case),
        **writer.fields(outcome, outcome.status),
    )
    return tree.Results(
        version=__version__,
        lang=lang,
        model=path.name,
        codes=asdict(case.codes),
        walls=(wall,),
        assumptions=writer.listed([wall]),
        scope=writer.text(SCOPE),
    )


def _marking_defaults(inputs: dict[str, Sourced[Any]], data: dict[str, Any]) -> dict[str, Sourced[Any]]:
    given = {key.lower() for key in (*data, *data.get("top", ()))}
    given |= {f"{key.lower()}_foot" for key in data.get("foot", ())}
    return {
        key: replace(found, source="assumed") if key in _DEFAULTED and key not in given else found
        for key, found in inputs.items()
    }


def _size(case: WallCase) -> dict[str, Sourced[float]]:
    sizes = {"thickness": case.thickness, "clear_height": case.height, "length": case.length}
    return {key: Sourced(value, "project", "m") for key, value in sizes.items()}


def _loads(case: WallCase) -> tree.WallLoads:
    g = q = 0.0
    for pier in case.piers:
        # The pier's line load has the point loads in it at their peak, not over its whole length.
        line = pier.point_loads[0].beside if pier.point_loads else pier.load
        g += line.g * pier.length + sum(point.g for point in pier.point_loads)
        q += line.q * pier.length + sum(point.q for point in pier.point_loads)
    own = sum(pier.clear_height * pier.length for pier in case.piers) * case.own_weight().g
    return tree.WallLoads(top=tree.Forces(g, q), foot=tree.Forces(g + own, q))
