"""The functions that scripts and hosts call. Each imports what it needs, and no more."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from os import PathLike, fsencode
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from ifccheck.core.errors import InputError
from ifccheck.core.text import Lang, Text

if TYPE_CHECKING:
    import ifcopenshell

    from ifccheck.ifc.source import Opened
    from ifccheck.results.tree import Results, WallResult

PROJECT_FILE = "ifccheck.toml"

_OTHER_MODEL = Text(
    "The wall “{name}” ({guid}) of the results is not in this model. Check the model again.",
    "Die Wand „{name}“ ({guid}) der Ergebnisse fehlt in diesem Modell. Modell erneut prüfen.",
)
_OVERWRITES = Text(
    "{path}: is the checked model, and would be overwritten. Choose another place.",
    "{path}: ist das geprüfte Modell und würde überschrieben. Bitte ein anderes Ziel wählen.",
)
_TWINS = Text(
    "Several walls have the GlobalId {guid}, and cannot be told apart. Give each its own, and check again.",
    "Mehrere Wände haben die GlobalId {guid} und sind nicht zu unterscheiden. "
    "Jeder eine eigene geben und erneut prüfen.",
)


def check(
    model: str | PathLike[str] | ifcopenshell.file,
    project: str | PathLike[str] | Mapping[str, Any] | None = None,
    *,
    lang: Lang = "en",
) -> Results:
    """Check every wall of a model. Nothing is written, and an open model stays as it is.

    `project` is a project file, or a mapping laid out like one. Without it, a model given by its path
    takes the `ifccheck.toml` beside it. Bad input raises `InputError`.
    """
    import ifcopenshell

    from ifccheck import pipeline
    from ifccheck.ifc.source import Opened
    from ifccheck.run.families import load_project

    if lang not in ("en", "de"):
        raise ValueError(f'lang must be "en" or "de", not {lang!r}')
    source = project if project is None or isinstance(project, Mapping) else Path(project)
    if isinstance(model, ifcopenshell.file):
        return pipeline.run(Opened.of(model), load_project(source), lang)
    path = Path(model)
    settings = load_project(project_beside(path) if source is None else source)
    return pipeline.run(open_path(path), settings, lang)


def write_property_sets(model: ifcopenshell.file, results: Results) -> None:
    """Put the results into an open model, in place of earlier ones. Saving it is up to the caller.

    Walls are found by GlobalId. If one is missing, `InputError` is raised and nothing has changed.
    """
    from ifccheck.ifc import annotate
    from ifccheck.outputs.property_sets import property_sets

    found = _walls_in(model, results.walls)
    annotate.write_property_sets(model, {number: property_sets(wall) for number, wall in found.items()})


def write_annotated(model: str | PathLike[str], results: Results, path: str | PathLike[str]) -> None:
    """Write a copy of a model file with the results as property sets, as the command does."""
    from ifccheck.ifc.annotate import save_annotated
    from ifccheck.outputs.property_sets import property_sets

    opened, target = open_path(Path(model)), Path(path)
    if target.exists() and target.samefile(model):
        raise InputError(_OVERWRITES(path=str(target)))
    found = _walls_in(opened.file, results.walls)
    save_annotated(opened, {number: property_sets(wall) for number, wall in found.items()}, target)


def write_bcf(
    results: Results,
    path: str | PathLike[str],
    *,
    version: Literal["2.1", "3.0"] = "2.1",
    previous: str | PathLike[str] | None = None,
) -> None:
    """Write the issues. `previous` is the last round's file, whose comments and topics are kept.

    Without it, a file at `path` that people have worked in is the last round.
    """
    from ifccheck.outputs.bcf.previous import read_previous
    from ifccheck.outputs.bcf.replace import replace_bcf

    if version not in ("2.1", "3.0"):
        raise ValueError(f'version must be "2.1" or "3.0", not {version!r}')
    replace_bcf(results, Path(path), version, None if previous is None else read_previous(Path(previous)))


def write_report(results: Results, path: str | PathLike[str]) -> None:
    """Write the report as one HTML file."""
    from ifccheck.outputs.report import write

    write.write_report(results, Path(path))


def open_path(path: Path) -> Opened:
    """A file name need not be valid Unicode, as from a Windows archive, but the results must be."""
    from ifccheck.ifc.source import open_model

    return replace(open_model(path), name=fsencode(path.name).decode("utf-8", "replace"))


def project_beside(model: Path) -> Path | None:
    beside = model.parent / PROJECT_FILE
    return beside if beside.exists() else None


def _walls_in(model: ifcopenshell.file, walls: Sequence[WallResult]) -> dict[int, WallResult]:
    """By the model's STEP numbers, which a host may have changed since the check."""
    from ifccheck.ifc.library import instances, text

    present: dict[str, dict[int, str]] = defaultdict(dict)
    for entity in instances(model, "IfcWall"):
        present[text(entity, "GlobalId")][entity.id()] = text(entity, "Name")
    checked: dict[str, list[WallResult]] = defaultdict(list)
    for wall in walls:
        checked[wall.guid].append(wall)

    found = {}
    for guid, twins in checked.items():
        names = present[guid]
        if not names:
            raise InputError(_OTHER_MODEL(name=twins[0].name, guid=guid))
        if len(names) == len(twins) == 1:
            found[next(iter(names))] = twins[0]
        elif names == {wall.entity: wall.name for wall in twins}:
            found |= {wall.entity: wall for wall in twins}
        else:
            raise InputError(_TWINS(guid=guid))
    return found
