"""Holds a model that was read, checks it again and again, and writes the outputs. It runs in the worker."""

from __future__ import annotations

import time
import tomllib
from pathlib import Path
from typing import Any

from pydantic_core import to_json

from ifccheck import api, pipeline
from ifccheck.core.memory import Memory
from ifccheck.core.progress import Progress
from ifccheck.ifc.delivery import Delivery
from ifccheck.mapping.patterns import literal
from ifccheck.outputs.report.data import Data
from ifccheck.results.tree import AssumptionResult, Results
from ifccheck.workbench.downloads import write_download
from ifccheck.workbench.orders import Order, Sources


class Checker:
    def __init__(self) -> None:
        self._read: tuple[Sources, Delivery] | None = None
        self._memory, self._remembered = Memory(), object()
        self._checked: tuple[Order, Results] | None = None

    def check(self, order: Order, report: Progress) -> bytes:
        """What the page shows, as JSON."""
        start = time.perf_counter()
        self._checked = None
        project = order.project.project()
        if self._read is None or self._read[0] != order.sources:
            self._read = None
            report("open", 0, 1)
            files = [api.open_path(path) for path in order.sources.models]
            self._read = order.sources, pipeline.read(files, report, as_drawn=order.sources.as_drawn)
        # What a catalogue holds is in no key of the memory.
        if (basis := (order.sources, order.catalogues)) != self._remembered:
            self._memory, self._remembered = Memory(), basis
        results = pipeline.check(self._read[1], project, order.lang, report, self._memory)
        self._checked = order, results
        return to_json(
            {
                "blocks": list(Data(results).blocks()),
                "places": [_place(assumption) for assumption in results.assumptions],
                "names": _names(results),
                "warnings": results.warnings,
                "scope": results.scope,
                "seconds": time.perf_counter() - start,
            }
        )

    def write(self, order: Order, name: str, folder: Path, previous: Path | None, report: Progress) -> Path:
        if self._checked is None or self._checked[0] != order:  # a crash took them
            self.check(order, report)
        assert self._checked and self._read
        return write_download(name, self._checked[1], self._read[1].files, folder, previous)


def _names(results: Results) -> dict[str, list[str]]:
    """As patterns, for the tables that are kept by name."""
    storeys = list(dict.fromkeys(literal(storey.name) for storey in reversed(results.storeys)))
    materials = sorted({literal(wall.material) for wall in results.walls if wall.material})
    return {"loads.storeys": storeys, "absent.ceilings": storeys, "materials": materials}


def _place(assumption: AssumptionResult) -> dict[str, Any]:
    """The names that lead to its key, and the element that it is about, if it is about one."""
    path: list[str] = []
    try:
        data: Any = tomllib.loads(f"{assumption.key} = 0")
    except tomllib.TOMLDecodeError:
        data = None
    while isinstance(data, dict):
        name, data = next(iter(data.items()))
        path.append(name)
    guid = assumption.id.removeprefix("elements.") if path == ["elements"] else None
    return {"path": path, "guid": guid}
