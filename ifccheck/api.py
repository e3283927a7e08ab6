"""The functions that scripts and hosts call. Each imports what it needs, and no more."""

from __future__ import annotations

import gc
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from os import PathLike, fsencode
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from ifccheck.core.errors import InputError
from ifccheck.core.files import each_once, file_identity, stems
from ifccheck.core.text import Lang, Text

if TYPE_CHECKING:
    import ifcopenshell

    from ifccheck.ifc.appendix import Sets
    from ifccheck.ifc.source import Opened
    from ifccheck.results.tree import Results, WallResult

    ModelSource: TypeAlias = str | PathLike[str] | ifcopenshell.file

PROJECT_FILE = "ifccheck.toml"

_OTHER_MODEL = Text(
    "The wall “{name}” ({guid}) of the results is not in this model. Check the model again.",
    "Die Wand „{name}“ ({guid}) der Ergebnisse fehlt in diesem Modell. Modell erneut prüfen.",
)
_OVERWRITES = Text(
    "{path}: is the checked model, and would be overwritten. Choose another place.",
    "{path}: ist das geprüfte Modell und würde überschrieben. Bitte ein anderes Ziel wählen.",
)
_NO_MODEL = Text("The list of models is empty.", "Die Liste der Modelle ist leer.")
_PROJECTS = Text(
    "The models have different project files beside them: {paths}. Name the one that counts.",
    "Neben den Modellen liegen verschiedene Projektdateien: {paths}. Bitte die gültige angeben.",
)
_TWINS = Text(
    "Several walls have the GlobalId {guid}, and cannot be told apart. Give each its own, and check again.",
    "Mehrere Wände haben die GlobalId {guid} und sind nicht zu unterscheiden. "
    "Jeder eine eigene geben und erneut prüfen.",
)


def check(
    model: ModelSource | Sequence[ModelSource],
    project: str | PathLike[str] | Mapping[str, Any] | None = None,
    *,
    lang: Lang = "en",
    as_drawn: bool = False,
    saved_as: str | PathLike[str] | None = None,
) -> Results:
    """Check every wall of a model, or of a list of files as one building.

    Nothing is written, and an open model stays as it is. `project` is a project file, or a mapping laid
    out like one. Without it, a model given by its path takes the `ifccheck.toml` beside it. `as_drawn` joins
    the files in their own coordinates, even if they seem not to line up. `saved_as` is the file that
    a host's one open model came from, and is scanned for damage. Bad input raises `InputError`.
    """
    from ifccheck import pipeline
    from ifccheck.ifc.host import with_damage_of
    from ifccheck.ifc.source import Opened
    from ifccheck.run.families import load_project

    if lang not in ("en", "de"):
        raise ValueError(f'lang must be "en" or "de", not {lang!r}')
    models = _listed(model)
    source = project if project is None or isinstance(project, Mapping) else Path(project)
    paths = [each for each in models if isinstance(each, Path)]
    settings = load_project(project_beside(*paths) if source is None else source)
    files = [open_path(each) if isinstance(each, Path) else Opened.of(each) for each in models]
    if saved_as is not None:
        if paths or len(files) != 1:
            raise ValueError("saved_as goes with one open model")
        files = [with_damage_of(open_path(Path(saved_as)), files[0])]
    # A run makes millions of objects that stay alive, which the collector would walk again and again.
    collecting = gc.isenabled()
    gc.disable()
    try:
        return pipeline.run(files, settings, lang, as_drawn=as_drawn)
    finally:
        if collecting:
            gc.enable()


def write_property_sets(model: ifcopenshell.file | Sequence[ifcopenshell.file], results: Results) -> None:
    """Put the results into one open model or several, in place of earlier ones. The caller saves.

    Walls are found by GlobalId. If one is missing, `InputError` is raised and nothing has changed. Of the
    results of joined files, each model gets those of its own walls.
    """
    from ifccheck.ifc import annotate

    for file, sets in [(each, _sets_for(each, "", results)) for each in _listed(model)]:
        annotate.write_property_sets(file, sets)


def write_annotated(
    model: str | PathLike[str] | Sequence[str | PathLike[str]], results: Results, path: str | PathLike[str]
) -> None:
    """Write a copy of a model file with the results as property sets, as the command does.

    For a list of files `path` is a folder, which gets `<name>.ifc` for each file with walls.
    """
    from ifccheck.ifc.annotate import save_annotated
    from ifccheck.ifc.delivery import named_apart

    models, single = _listed(model), isinstance(model, str | PathLike)
    targets = [Path(path)] if single else [Path(path, f"{stem}.ifc") for stem in stems(models)]
    inputs = set(map(file_identity, models))
    if taken := next((target for target in targets if file_identity(target) in inputs), None):
        raise InputError(_OVERWRITES(path=str(taken)))
    files = named_apart([open_path(each) for each in models])
    found = [_sets_for(opened.file, opened.name, results) for opened in files]
    for opened, sets, target in zip(files, found, targets, strict=True):
        if sets or single:
            save_annotated(opened, sets, target)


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


def write_pdf(results: Results, path: str | PathLike[str], *, every_wall: bool = False) -> None:
    """Print the report through an installed Chromium, Chrome or Edge. Without one, `InputError` is raised."""
    from ifccheck.outputs.report import pdf

    pdf.write_pdf(results, Path(path), every_wall)


def open_path(path: Path) -> Opened:
    """A file name need not be valid Unicode, as from a Windows archive, but the results must be."""
    from ifccheck.ifc.source import open_model

    return replace(open_model(path), name=fsencode(path.name).decode("utf-8", "replace"))


def project_beside(*models: Path) -> Path | None:
    found = each_once([beside for model in models if (beside := model.parent / PROJECT_FILE).exists()])
    if len(found) > 1:
        raise InputError(_PROJECTS(paths=", ".join(map(str, found))))
    return found[0] if found else None


def buildings_in(model: ifcopenshell.file) -> dict[str, int]:
    """Their STEP numbers by their GlobalId."""
    from ifccheck.ifc.library import instances, text

    return {text(each, "GlobalId"): each.id() for each in instances(model, "IfcBuilding")}


def result_sets(present: Mapping[str, int], walls: Mapping[int, WallResult], results: Results) -> Sets:
    """For these walls of a file, by their STEP numbers, and for their buildings among the `present`."""
    from ifccheck.outputs.property_sets import property_sets, verdict_sets

    sets = {number: property_sets(wall) for number, wall in walls.items()}
    theirs = {wall.building for wall in walls.values()}
    buildings = [each for each in results.buildings if each.verdicts and theirs & {"", each.guid}]
    for building in buildings:
        # Each of the joined files has an IfcBuilding of its own.
        first = next(iter(present.values()), None) if len(buildings) == 1 else None
        if number := present.get(building.guid, first):
            sets[number] = verdict_sets(building.verdicts)
    return sets


def _listed(given: Any) -> list[Any]:
    """Paths and open models, each once."""
    import ifcopenshell

    found: dict[object, Any] = {}
    for each in [given] if isinstance(given, str | PathLike | ifcopenshell.file) else given:
        if isinstance(each, ifcopenshell.file):
            found.setdefault(id(each), each)
        else:
            found.setdefault(file_identity(Path(each)), Path(each))
    if not found:
        raise InputError(_NO_MODEL)
    return list(found.values())


def _sets_for(model: ifcopenshell.file, name: str, results: Results) -> Sets:
    """Which of the joined files a model is, its walls tell: it may have been renamed, or have no name."""
    from ifccheck.ifc.library import text
    from ifccheck.ifc.select import walls_among
    from ifccheck.results.files import walls_by_file

    present = {
        (each.id(), text(each, "GlobalId"), text(each, "Name"))
        for each in walls_among(model, [wall.guid for wall in results.walls])
    }
    guids = {guid for _, guid, _ in present}

    def likeness(listed: tuple[str, list[WallResult]]) -> tuple[float, int, bool]:
        file, walls = listed
        own = {wall.guid for wall in walls}
        shared = len(own & guids) / len(own | guids) if own or guids else 1.0
        same = sum((wall.entity, wall.guid, wall.name) in present for wall in walls)
        return shared if walls or not guids else -1.0, same, file == name

    _, walls = max(walls_by_file(results).items(), key=likeness)
    return result_sets(buildings_in(model), _walls_in(model, walls), results)


def _walls_in(model: ifcopenshell.file, walls: Sequence[WallResult]) -> dict[int, WallResult]:
    """By the model's STEP numbers, which a host may have changed since the check."""
    from ifccheck.ifc.library import text
    from ifccheck.ifc.select import walls_among

    present: dict[str, dict[int, str]] = defaultdict(dict)
    for entity in walls_among(model, [wall.guid for wall in walls]):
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
