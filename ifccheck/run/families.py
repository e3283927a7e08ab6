"""The check families: the built-in ones, and those that other packages register."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from importlib.metadata import entry_points
from pathlib import Path
from typing import Any

from pydantic import create_model

from ifccheck.cases.calc_file import CalcFile
from ifccheck.checks.bearing_depth import UnmodelledBearing
from ifccheck.checks.bracing.family import Bracing
from ifccheck.checks.concrete.family import Concrete
from ifccheck.checks.formwork.family import FORMWORK, Formwork
from ifccheck.checks.masonry.family import Masonry
from ifccheck.checks.placeholder import PlaceholderMaterial
from ifccheck.checks.rafter_thrust import RafterThrust
from ifccheck.core.errors import InputError
from ifccheck.core.family import STRENGTH, Aspect, BuildingCheck, Family, WallCheck
from ifccheck.core.keys import Keys
from ifccheck.core.sources import Settings
from ifccheck.core.text import Text
from ifccheck.mapping.project import Project, WallEntry, project_model, read_project
from ifccheck.run.early_checks import as_written

ENTRY_POINT = "ifccheck.checks"
BUILT_IN: tuple[type[Family], ...] = (
    Masonry,
    Concrete,
    PlaceholderMaterial,
    UnmodelledBearing,
    RafterThrust,
    Formwork,
    Bracing,
)

_BROKEN = Text(
    "The check “{name}” ({target}) cannot be loaded: {error}. Repair or uninstall its package.",
    "Der Nachweis „{name}“ ({target}) lässt sich nicht laden: {error}. Paket reparieren oder deinstallieren.",
)


@dataclass(frozen=True, slots=True)
class Families:
    built_in: Sequence[Family]
    installed: Sequence[Family] = ()

    @classmethod
    def found(cls) -> Families:
        """One that cannot be loaded stops the run: without it, a wall that it fails could pass."""
        built_in, installed = [family() for family in BUILT_IN], list[Family]()
        for entry in sorted(entry_points(group=ENTRY_POINT), key=lambda entry: entry.name):
            try:
                installed.append(_vetted(entry.load()(), [*built_in, *installed]))
            except Exception as error:
                raise InputError(_BROKEN(name=entry.name, target=entry.value, error=str(error))) from error
        return cls(built_in, installed)

    @classmethod
    def for_project(cls, project: Project) -> Families:
        families = cls.found()
        entries = {f"walls[{number}].": entry.settings for number, entry in enumerate(project.walls, start=1)}
        families.prepare({"": project.settings, **entries}, project.path)
        return families

    @property
    def all(self) -> list[Family]:
        return [*self.built_in, *self.installed]

    def prepare(self, settings: Mapping[str, Settings], path: Path) -> None:
        for family in self.all:
            family.prepare(settings, path)

    def aspects(self, subject: type[Family]) -> list[Aspect]:
        """Those with a verdict of their own, each as its first family declares it."""
        found: dict[str, Aspect] = {}
        for family in self.all:
            if isinstance(family, subject) and family.aspect.id != STRENGTH.id:
                found.setdefault(family.aspect.id, family.aspect)
        return list(found.values())

    def project_model(self) -> type[Project]:
        return project_model(_once(f.keys for f in self.all), _once(f.project_keys for f in self.all))

    def calc_files(self) -> dict[str, tuple[Family, type[CalcFile]]]:
        """By `kind`. Each also takes the wall keys of the installed families with its aspect."""
        found = {}
        for family in self.all:
            if (model := family.calc_file) is not None:
                more = _once(f.keys for f in self.installed if f.aspect.id == family.aspect.id)
                bases: Any = (model, *(keys for keys in more if not issubclass(model, keys)))
                model = create_model(model.__name__, __base__=bases) if len(bases) > 1 else model
                found[model.model_fields["kind"].default] = (family, model)
        return found


def load_project(source: str | Path | Mapping[str, Any] | None) -> Project:
    """From a file, or from a mapping laid out like one, with the keys of every family."""
    return read_project(Families.found().project_model(), source)


def _once(models: Iterable[type[Keys] | None]) -> tuple[type[Keys], ...]:
    return tuple(dict.fromkeys(model for model in models if model))


def _vetted(family: object, others: Sequence[Family]) -> Family:
    if not isinstance(family, WallCheck | BuildingCheck):
        raise TypeError("it is no ifccheck.WallCheck or ifccheck.BuildingCheck")
    family = as_written(family) if isinstance(family, WallCheck) else family
    if isinstance(family, WallCheck) and family.building_stage:
        family.aspect = FORMWORK
    aspect = family.aspect.id
    if not re.fullmatch(r"[a-z][a-z0-9_]*", aspect) or aspect in ("result", "loads", "input"):
        raise ValueError(f"“{aspect}” cannot be the id of an aspect")
    of_building = isinstance(family, BuildingCheck)
    if any(o.aspect.id == aspect and isinstance(o, BuildingCheck) != of_building for o in others):
        raise ValueError(f"the aspect “{aspect}” has another subject")
    for own, taken in (
        (family.keys, _once([WallEntry, *(other.keys for other in others)])),
        (family.project_keys, _once([Project, *(other.project_keys for other in others)])),
    ):
        if own is None or own in taken:
            continue
        if clash := sorted(own.model_fields.keys() & {key for keys in taken for key in keys.model_fields}):
            raise ValueError(f"the key “{clash[0]}” exists already")
    return family
