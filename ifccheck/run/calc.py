"""Checks the wall of a calc file."""

from __future__ import annotations

from dataclasses import asdict, replace
from pathlib import Path

from ifccheck.core.case import WallCase
from ifccheck.core.errors import InputError
from ifccheck.core.keys import settings_of
from ifccheck.core.text import Lang, Text
from ifccheck.core.version import __version__
from ifccheck.mapping.toml_file import read_toml, validated
from ifccheck.results import tree
from ifccheck.results.verdicts import Writer
from ifccheck.run.buildings import scope
from ifccheck.run.families import Families
from ifccheck.run.judge import Judge

_NO_KIND = Text("{path}: kind: must be {others} or {last}.", "{path}: kind: muss {others} oder {last} sein.")


def calculate(path: Path, lang: Lang = "en") -> tree.Results:
    """A result tree with that one wall."""
    data, families = read_toml(path), Families.found()
    kinds = families.calc_files()
    kind = str(data.get("kind", "")).strip().lower()
    if kind not in kinds:
        *others, last = (f'"{name}"' for name in kinds)
        raise InputError(_NO_KIND(path=str(path), others=", ".join(others), last=last))
    owner, model = kinds[kind]
    file = validated(model, data, path)
    case, own = file.to_case(), (owner.calc_file or model).model_fields
    added = {
        key: found for key, found in settings_of(file, "project").items() if key.partition(".")[0] not in own
    }
    case = replace(case, settings={**added, **case.settings})
    families.prepare({"": case.settings}, path)
    outcome = file.shown(case, Judge(families).alone(case, owner))
    writer = Writer(lang)
    wall = tree.WallResult(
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
        bases=writer.bases([wall]),
        scope=writer.text(scope(families)),
    )


def _loads(case: WallCase) -> tree.WallLoads:
    g = q = 0.0
    for pier in case.piers:
        # The pier's line load has the point loads in it at their peak, not over its whole length.
        line = pier.point_loads[0].beside if pier.point_loads else pier.load
        g += line.g * pier.length + sum(point.g for point in pier.point_loads)
        q += line.q * pier.length + sum(point.q for point in pier.point_loads)
    own = sum(pier.clear_height * pier.length for pier in case.piers) * case.own_weight().g
    return tree.WallLoads(top=tree.Forces(g, q), foot=tree.Forces(g + own, q))
