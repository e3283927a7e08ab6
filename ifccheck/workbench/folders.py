"""Gives files that come through the page a project folder. A browser does not say where they came from."""

from __future__ import annotations

import os
import re
import shutil
from collections.abc import Sequence
from itertools import count
from pathlib import Path

from ifccheck.api import PROJECT_FILE
from ifccheck.core.data import data_path
from ifccheck.core.errors import InputError
from ifccheck.core.files import distinct_names
from ifccheck.core.text import Text
from ifccheck.workbench.project_file import Snapshot

MOST_FILE_BYTES = 2_000_000_000
_MODEL_ENDINGS = (".ifc", ".ifczip")
_MOST_RECENT = 8
_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)

_WRONG_KIND = Text(
    "“{name}” is no IFC model. Drop .ifc or .ifczip files, with their project file if there is one.",
    "„{name}“ ist kein IFC-Modell. Bitte .ifc- oder .ifczip-Dateien ablegen, ggf. mit ihrer Projektdatei.",
)
_TOO_LARGE = Text(
    "“{name}” is larger than {most} MB. Export only the structure: walls, slabs, roofs, beams and columns.",
    "„{name}“ ist größer als {most} MB. Bitte nur das Tragwerk exportieren: Wände, Decken, Dächer, "
    "Unterzüge und Stützen.",
)
_NO_MODEL = Text("There is no model among the files.", "Unter den Dateien ist kein Modell.")
_WHICH_PROJECT = Text(
    "Of several .toml files, the project file must be called ifccheck.toml.",
    "Bei mehreren .toml-Dateien muss die Projektdatei ifccheck.toml heißen.",
)
_GONE = Text("There is no project “{name}”.", "Das Projekt „{name}“ gibt es nicht.")


def projects_home() -> Path:
    if named := os.environ.get("IFCCHECK_PROJECTS"):
        return Path(named).absolute()
    from platformdirs import user_documents_path

    return user_documents_path() / "ifccheck"


def too_large(name: str) -> Text:
    return _TOO_LARGE(name=name, most=MOST_FILE_BYTES // 1_000_000)


def safe_name(name: str) -> str:
    """A plain file name on every system, whatever was sent."""
    stem, dot, ending = re.split(r"[/\\]", name)[-1].rpartition(".")
    if f"{dot}{ending}".lower() not in (*_MODEL_ENDINGS, ".toml"):
        raise InputError(_WRONG_KIND(name=name))
    stem = "".join(c if c.isprintable() and c not in '<>:"|?*' else "_" for c in stem)
    stem = stem.encode()[:150].decode(errors="ignore").strip(". ") or "model"
    return f"{'_' if _DEVICES.match(stem) else ''}{stem}.{ending.lower()}"


def new_project(files: Sequence[tuple[str, Path]], settings: Snapshot | None = None) -> list[Path]:
    """Moves the files, given with their names, to a folder that did not exist, and returns the models.

    `settings` is the project file to go on with, unless the files bring their own.
    """
    named = [Path(safe_name(name)) for name, _ in files]
    names = [
        stem + path.suffix for stem, path in zip(distinct_names([p.stem for p in named]), named, strict=True)
    ]
    tomls = [index for index, path in enumerate(named) if path.suffix == ".toml"]
    if len(tomls) == len(names):
        raise InputError(_NO_MODEL)
    if tomls:
        own = tomls if len(tomls) == 1 else [index for index in tomls if named[index].name == PROJECT_FILE]
        if len(own) != 1:
            raise InputError(_WHICH_PROJECT)
        names[own[0]], source = PROJECT_FILE, files[own[0]][1]
        Snapshot(source, source.read_bytes()).refuse_foreign_files()
    models = [name for name in names if name.endswith(_MODEL_ENDINGS)]
    folder = _new_folder(Path(models[0]).stem)
    for name, (_, path) in zip(names, files, strict=True):
        shutil.move(path, folder / name)
    if settings and settings.raw is not None and not tomls:
        _take_over(settings, folder)
    return models_in(folder)


def sample_project() -> list[Path]:
    folder = _new_folder("sample")
    for name in ("sample.ifc", PROJECT_FILE):
        (folder / name).write_bytes(data_path(f"samples/building/{name}").read_bytes())
    return models_in(folder)


def recent_projects() -> list[tuple[str, float]]:
    """Their names, and when they were last changed. The latest is first."""
    try:
        found = [(each.name, each.stat().st_mtime) for each in projects_home().iterdir() if models_in(each)]
    except OSError:
        return []
    return sorted(found, key=lambda each: -each[1])[:_MOST_RECENT]


def earlier_project(name: str) -> list[Path]:
    if name not in dict(recent_projects()):
        raise InputError(_GONE(name=name))
    return models_in(projects_home() / name)


def models_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.glob("*") if path.suffix.lower() in _MODEL_ENDINGS)


def _new_folder(stem: str) -> Path:
    home = projects_home()
    home.mkdir(parents=True, exist_ok=True)
    for number in count(1):
        folder = home / (stem if number == 1 else f"{stem}-{number}")
        try:
            folder.mkdir()
        except FileExistsError:
            continue
        break
    return folder


def _take_over(settings: Snapshot, folder: Path) -> None:
    """With the catalogues that lie beside it."""
    (folder / PROJECT_FILE).write_bytes(settings.raw or b"")
    for name in settings.named_files():
        source, target = settings.path.parent / name, Path(os.path.normpath(folder / name))
        if target.is_relative_to(folder) and source.is_file() and not target.exists():
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, target)
