"""One workbench: the open project, and a thread that keeps its results up to date."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ifccheck.api import PROJECT_FILE, project_beside
from ifccheck.core.errors import InputError, explained
from ifccheck.core.files import each_once, file_identity
from ifccheck.core.text import Lang, Text
from ifccheck.workbench.orders import Order, Sources, stamps
from ifccheck.workbench.project_file import Outdated, ProjectFile, Snapshot
from ifccheck.workbench.worker import Worker

_LOOK_EVERY = 0.4  # s
_QUIET_FOR = 1.0  # s without a write, after which CAD is taken to be done with its export

_NO_PROJECT = Text("No model is open.", "Es ist kein Modell geöffnet.")
_NOT_CURRENT = Text(
    "The results are not up to date, so nothing was written. Wait for the check, or mend what stops it.",
    "Die Ergebnisse sind nicht aktuell, daher wurde nichts geschrieben. "
    "Bitte die Prüfung abwarten oder den Fehler beheben.",
)
_IS_MODEL = Text(
    "{path}: is a model, and cannot be the project file.",
    "{path}: ist ein Modell und kann nicht die Projektdatei sein.",
)


@dataclass(eq=False)
class OpenProject:
    number: int
    models: tuple[Path, ...]
    file: ProjectFile
    copied: bool  # its models came through the page, so CAD does not know them
    as_drawn: bool
    wanted: Order | None = None  # what is on disk; None if that cannot be read
    tried: Order | None = None
    shown: Order | None = None
    results: bytes = b""
    serial: int = 0  # counts the results
    error: Text | None = None
    progress: tuple[str, int, int] | None = None
    written_at: float = float("-inf")  # when a model was last seen to change
    catalogues: tuple[Snapshot | None, list[Path]] = field(default=(None, []))

    @property
    def is_current(self) -> bool:
        return self.shown is not None and self.shown == self.wanted == self.tried and not self.error


class Session:
    def __init__(self, lang: Lang, project: Path | None = None, as_drawn: bool = False) -> None:
        """`project` is the project file for the first models that are opened."""
        self.lang, self._named_project, self._as_drawn = lang, project, as_drawn
        self._lock, self._wake = threading.RLock(), threading.Event()
        self._open: OpenProject | None = None
        self._opened = 0
        self._refusal: Text | None = None
        self._ended = False
        self._worker = Worker()
        self._thread = threading.Thread(target=self._keep_up, daemon=True)

    def start(self) -> None:
        self._worker.start()
        self._thread.start()

    def end(self) -> None:
        self._ended = True
        self._wake.set()
        while self._thread.is_alive():
            self._worker.stop()
            self._thread.join(0.1)
        self._worker.stop()

    def open(self, models: Sequence[Path], copied: bool = False) -> None:
        """No models close the project."""
        models = each_once([path.absolute() for path in models])
        with self._lock:
            if self._open and self._open.progress:
                self._worker.stop()
            self._open, self._refusal, self._opened = None, None, self._opened + 1
            try:
                if models:
                    file = ProjectFile(self._project_for(models))
                    self._open = OpenProject(self._opened, models, file, copied, self._as_drawn)
                    self._look(self._open)
            except InputError as error:
                self._refusal = error.text
        self._wake.set()

    def change(self, revision: str, label: str, edit: Callable[[str], str]) -> None:
        self._with_project(lambda project: project.file.change(revision, label, edit))

    def step(self, revision: str, back: bool) -> None:
        self._with_project(lambda project: project.file.step(revision, back))

    def speak(self, lang: Lang) -> None:
        self.lang = lang
        if self._open:
            self._with_project(lambda _: None)

    def retry(self, as_drawn: bool) -> None:
        def again(project: OpenProject) -> None:
            project.tried, project.as_drawn = None, project.as_drawn or as_drawn

        self._with_project(again)

    def snapshot(self) -> Snapshot:
        with self._lock:
            return self._project().file.read()

    def results(self) -> bytes:
        return self._project().results or b"null"

    def write(self, name: str, folder: Path, previous: Path | None) -> Path:
        """Never from results that the files on disk would no longer give."""
        order = self._current()
        path = self._worker.write(order, name, folder, previous)
        if self._current() != order:
            raise Outdated(_NOT_CURRENT)
        return path

    def state(self) -> dict[str, Any]:
        """What the page shows besides the results."""
        with self._lock:
            project, lang = self._open, self.lang
            error = project.error if project else self._refusal
            return {
                "lang": lang,
                "error": error and error.render(lang),
                "project": project
                and {
                    "number": project.number,
                    "models": [path.name for path in project.models],
                    "folder": str(project.models[0].parent),
                    "file": str(project.file.path),
                    "copied": project.copied,
                    "revision": project.wanted and project.wanted.project.revision,
                    "serial": project.serial if project.shown and project.shown.lang == lang else 0,
                    "current": project.is_current,
                    "progress": project.progress
                    or (None if project.wanted in (None, project.tried) else ("waiting", 0, 1)),
                    "undo": project.file.undos[-1].label if project.file.undos else None,
                    "redo": project.file.redos[-1].label if project.file.redos else None,
                },
            }

    def _project(self) -> OpenProject:
        if (project := self._open) is None:
            raise Outdated(_NO_PROJECT)
        return project

    def _project_for(self, models: Sequence[Path]) -> Path:
        named, self._named_project = self._named_project, None
        path = (named or project_beside(*models) or models[0].parent / PROJECT_FILE).absolute()
        if file_identity(path) in map(file_identity, models):
            raise InputError(_IS_MODEL(path=str(path)))
        return path

    def _with_project(self, act: Callable[[OpenProject], None]) -> None:
        with self._lock:
            project = self._project()
            try:
                act(project)
            finally:
                self._look(project)
                self._wake.set()

    def _current(self) -> Order:
        with self._lock:
            self._look(project := self._project())
            if project.shown is None or not project.is_current:
                raise Outdated(_NOT_CURRENT)
            return project.shown

    def _look(self, project: OpenProject) -> None:
        """Notes what is on disk now."""
        try:
            snapshot = project.file.read()
        except (InputError, OSError) as error:
            project.wanted, project.tried, project.error = None, None, explained(error, project.file.path)
            return
        if project.catalogues[0] != snapshot:
            project.catalogues = snapshot, [snapshot.path.parent / name for name in snapshot.named_files()]
        sources = Sources(project.models, stamps(project.models), project.as_drawn)
        if project.wanted and project.wanted.sources.stamps != sources.stamps:
            project.written_at = time.monotonic()
        project.wanted = Order(sources, snapshot, stamps(project.catalogues[1]), self.lang)

    def _keep_up(self) -> None:
        while not self._ended:
            self._wake.clear()
            if due := self._due():
                self._run(*due)
            else:
                self._wake.wait(_LOOK_EVERY)

    def _due(self) -> tuple[OpenProject, Order] | None:
        with self._lock:
            if (project := self._open) is None:
                return None
            self._look(project)
            order = project.wanted
            if order is None or order == project.tried or time.monotonic() - project.written_at < _QUIET_FOR:
                return None
            project.progress, project.error = ("waiting", 0, 1), None
            return project, order

    def _run(self, project: OpenProject, order: Order) -> None:
        def report(stage: str, done: int, total: int) -> None:
            project.progress = stage, done, total

        results, fault = None, None
        try:
            results = self._worker.check(order, report)
        except Exception as error:
            fault = explained(error, project.models[0])
        with self._lock:
            project.tried, project.progress, project.error = order, None, fault
            if results is not None:
                project.shown, project.results, project.serial = order, results, project.serial + 1
            self._look(project)
