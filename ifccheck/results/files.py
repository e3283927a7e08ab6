"""Which walls of the results are in which file."""

from __future__ import annotations

from collections.abc import Iterable

from ifccheck.results.tree import FileResult, Results, WallResult


def files_of(results: Results, walls: Iterable[WallResult] = ()) -> list[FileResult]:
    """The files that hold these walls; without walls, all."""
    if len(results.files) < 2:
        return [
            FileResult(name=results.model, ifc_schema=results.ifc_schema, project_guid=results.project_guid)
        ]
    names = {wall.file for wall in walls}
    return [file for file in results.files if file.name in names] or list(results.files)


def walls_by_file(results: Results) -> dict[str, list[WallResult]]:
    """A wall that two files hold is in both lists, each time with the number and GlobalId it has there."""
    if len(results.files) < 2:
        return {results.model: list(results.walls)}
    found: dict[str, list[WallResult]] = {file.name: [] for file in results.files}
    for wall in results.walls:
        found[wall.file].append(wall)
        for copy in wall.copies:
            there = {"file": copy.file, "entity": copy.entity, "guid": copy.guid}
            found[copy.file].append(wall.model_copy(update=there))
    return found


def walls_of_copies(results: Results, joined: bool) -> dict[int, dict[int, WallResult]]:
    """By the file's index, then by STEP number. A joined file without walls gets no copy."""
    return {
        index: {wall.entity: wall for wall in walls}
        for index, walls in enumerate(walls_by_file(results).values())
        if walls or not joined
    }
