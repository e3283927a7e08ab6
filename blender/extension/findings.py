# SPDX-License-Identifier: GPL-3.0-or-later
"""One check: its results in the form that the panel shows, and the files that are written from them."""

from __future__ import annotations

import hashlib
from collections import Counter
from pathlib import Path
from typing import Any

import bpy

import ifccheck
from ifccheck import InputError, Text
from ifccheck.api import project_beside
from ifccheck.outputs import words

from . import bonsai, meshes, state, view

_NO_MODEL = Text(
    "Choose an IFC file, or open a model in Bonsai.", "IFC-Datei wählen oder ein Modell in Bonsai öffnen."
)
_CHANGED = Text(
    "The model or the project file has changed since the check. Check again.",
    "Modell oder Projektdatei wurden seit der Prüfung geändert. Bitte erneut prüfen.",
)
_UNSAVED = Text(
    "Elements moved or edited in Blender, but checked as they were before: {count}. "
    "Save the model in Bonsai, and check again.",
    "In Blender verschobene oder bearbeitete, aber im alten Zustand geprüfte Bauteile: {count}. "
    "Modell in Bonsai speichern und erneut prüfen.",
)
_NO_FOLDER = Text(
    "The model has not been saved. Choose a folder for the results.",
    "Das Modell ist nicht gespeichert. Bitte einen Ordner für die Ergebnisse wählen.",
)
_NOT_SAVED = Text(
    "The workbench reads the saved model. Save it in Bonsai, and check again.",
    "Die Werkbank liest das gespeicherte Modell. Bitte in Bonsai speichern und erneut prüfen.",
)


class Findings:
    def __init__(self) -> None:
        self.in_bonsai = state.uses_bonsai()
        self.path = bonsai.path() if self.in_bonsai else state.path("model")
        if not (self.in_bonsai or self.path):
            raise InputError(_NO_MODEL)
        self._project = self._project_file()
        model, saved = (bonsai.model(), self.path) if self.in_bonsai else (self.path, None)
        self.results = results = ifccheck.check(model, self._project, lang=state.language(), saved_as=saved)
        self._digests = {self._digest()}

        self.warnings = list(results.warnings)
        if self.in_bonsai and (count := bonsai.unsaved()):
            self.warnings.insert(0, _UNSAVED(count=count).render(results.lang))
        ranked = words.worst_first(results.walls)
        self.listed = [
            wall for wall in ranked if wall.status not in ("pass", "non_bearing") or _other_fails(wall)
        ]
        #: For each colour in use: its meaning, and the number of walls.
        self.legend = Counter((words.colour(wall), self._meaning(wall)) for wall in ranked)

    def status(self, verdict: Any) -> str:
        return words.word(words.STATUSES, verdict.status, self.results.lang)

    def percent(self, utilization: float | None) -> str:
        return words.percent(utilization, self.results.lang)

    def objects(self, wall: Any) -> list[bpy.types.Object]:
        return bonsai.objects(wall.entity, wall.guid) if self.in_bonsai else meshes.objects([wall])[0]

    def colour(self) -> None:
        walls = self.results.walls
        shown = map(self.objects, walls) if self.in_bonsai else meshes.objects(walls)
        view.colour(zip(shown, map(words.colour, walls), strict=True))

    def require_current(self) -> None:
        """A verdict on an earlier state of the model must not be handed on."""
        if self._project_file() != self._project or self._digest() not in self._digests:
            raise InputError(_CHANGED)
        if self.in_bonsai and (count := bonsai.unsaved()):
            raise InputError(_UNSAVED(count=count))

    def target(self, name: str) -> Path:
        folder = state.path("folder") or (self.path and self.path.with_name(f"{self.path.stem}-check"))
        if not folder:
            raise InputError(_NO_FOLDER)
        return folder / name

    def saved_files(self) -> tuple[Path, Path | None]:
        """The model and the project file, for a program that reads them from disk."""
        self.require_current()
        if self.path is None:
            raise InputError(_NOT_SAVED)
        return self.path, self._project

    def annotate_open_model(self) -> None:
        ifccheck.write_property_sets(bonsai.model(), self.results)
        self._digests.add(self._digest())

    def _project_file(self) -> Path | None:
        return state.path("project") or (self.path and project_beside(self.path))

    def _digest(self) -> bytes:
        if not self.in_bonsai:
            data = self.path.read_bytes()
        elif (model := bonsai.model()) is not None:
            # Saving changes the header.
            data = model.to_string().partition("\nDATA;")[2].encode()
        else:
            data = b""
        return hashlib.sha256(data + (self._project.read_bytes() if self._project else b"")).digest()

    def _meaning(self, wall: Any) -> str:
        most = next((most for most, rgb in words.PASS_BANDS if rgb == words.colour(wall)), None)
        status = self.status(wall)
        return status if most is None else f"{status}, ≤ {self.percent(most)}"


def _other_fails(wall: Any) -> bool:
    """It is listed even if its strength passes."""
    return any(verdict.status == "fail" for verdict in wall.verdicts.values())
