"""The project file on disk. It is the only store: each change is saved at once, or refused."""

from __future__ import annotations

import codecs
import hashlib
import os
import shutil
import tomllib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from ifccheck.core.errors import InputError
from ifccheck.core.files import atomic
from ifccheck.core.text import Text
from ifccheck.mapping.project import Project, project_from
from ifccheck.mapping.toml_file import parse_toml, plain_spaces, toml_bytes, toml_text
from ifccheck.run.families import Families

_MOST_STEPS = 200
_FILE_KEYS = ("catalogue", "catalogues")

_CHANGED = Text(
    "{name} was changed elsewhere meanwhile, so nothing was saved. "
    "Its new content is loaded: look at it, and try again.",
    "{name} wurde inzwischen an anderer Stelle geändert, daher wurde nichts gespeichert. "
    "Der neue Inhalt ist geladen: bitte ansehen und erneut versuchen.",
)
_READ_ONLY = Text(
    "{path}: is write-protected, so nothing was saved.", "{path}: ist schreibgeschützt; nichts gespeichert."
)
_FOREIGN = Text(
    "“{name}” lies outside the project's folder. Put the file there, or name it in an editor.",
    "„{name}“ liegt außerhalb des Projektordners. Die Datei dort ablegen oder im Editor eintragen.",
)


class Outdated(InputError):
    """The request was made for a state that is gone."""


class Snapshot(NamedTuple):
    """The file at one time. `raw` is None where there is none yet."""

    path: Path
    raw: bytes | None

    @property
    def revision(self) -> str:
        return hashlib.sha256(os.fsencode(self.path) + b"\0" + (self.raw or b"")).hexdigest()[:16]

    @property
    def text(self) -> str:
        return toml_text(self.raw or b"", self.path)

    def data(self) -> dict[str, Any]:
        return parse_toml(self.text, self.path)

    def project(self) -> Project:
        return project_from(Families.found().project_model(), self.data(), self.path)

    def named_files(self) -> list[str]:
        """The catalogues that it refers to, if it can be read."""
        try:
            return list(_named_files(self.data()))
        except InputError:
            return []

    def refuse_foreign_files(self, known: Snapshot | None = None) -> None:
        """What comes through the page makes the program read nothing outside the project's folder."""
        folder = self.path.parent.resolve()
        for name in sorted(set(self.named_files()) - set(known.named_files() if known else ())):
            # By its name first: to resolve a network path is to ask that host.
            place = Path(os.path.normpath(folder / name))
            if "\0" in name or not (place.is_relative_to(folder) and place.resolve().is_relative_to(folder)):
                raise InputError(_FOREIGN(name=name))


class UndoStep(NamedTuple):
    label: str
    raw: bytes | None


class ProjectFile:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.undos: list[UndoStep] = []
        self.redos: list[UndoStep] = []
        self._known = Snapshot(path, None)

    def read(self) -> Snapshot:
        """An edit made outside ends the history, since a step back would overwrite it."""
        now = Snapshot(self.path, toml_bytes(self.path) if self.path.exists() else None)
        if now != self._known:
            self._known, self.undos, self.redos = now, [], []
        return self._known

    def change(self, revision: str, label: str, edit: Callable[[str], str]) -> None:
        before = self._still(revision)
        before.data()
        # The reader takes no-break spaces for spaces, also where TOML does not.
        text = edit(_strict(before.text, self.path))
        if text == before.text:
            return
        old = before.raw or b""
        mark = codecs.BOM_UTF8 if old.startswith(codecs.BOM_UTF8) else b""
        after = Snapshot(self.path, mark + (text.replace("\n", "\r\n") if b"\r" in old else text).encode())
        after.refuse_foreign_files(before)
        Families.for_project(after.project())
        self._save(before, after.raw)
        self.undos, self.redos = [*self.undos[-_MOST_STEPS:], UndoStep(label, before.raw)], []

    def step(self, revision: str, back: bool) -> None:
        before = self._still(revision)
        source, target = (self.undos, self.redos) if back else (self.redos, self.undos)
        if source:
            self._save(before, source[-1].raw)
            target.append(UndoStep(source.pop().label, before.raw))

    def _still(self, revision: str) -> Snapshot:
        if (now := self.read()).revision != revision:
            raise Outdated(_CHANGED(name=self.path.name))
        return now

    def _save(self, before: Snapshot, raw: bytes | None) -> None:
        target = self.path.resolve()  # a link stays a link
        if before.raw is not None and not os.access(target, os.W_OK):
            raise InputError(_READ_ONLY(path=str(self.path)))
        if raw is None:
            target.unlink()
        else:
            with atomic(target) as temporary:
                with temporary.open("wb") as file:
                    file.write(raw)
                    file.flush()
                    os.fsync(file.fileno())
                self._still(before.revision)
                if before.raw is not None:
                    shutil.copymode(target, temporary)
        self._known = Snapshot(self.path, raw)


def _strict(text: str, path: Path) -> str:
    try:
        if tomllib.loads(text) == parse_toml(text, path):
            return text
    except tomllib.TOMLDecodeError:
        pass
    return plain_spaces(text)


def _named_files(data: Any, named: bool = False) -> Iterator[str]:
    if isinstance(data, dict):
        for key, value in data.items():
            yield from _named_files(value, key in _FILE_KEYS)
    elif isinstance(data, list):
        for value in data:
            yield from _named_files(value, named)
    elif named and isinstance(data, str):
        yield data
