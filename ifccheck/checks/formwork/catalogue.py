"""Reads the catalogue of formwork parts, and the user's additions to it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Annotated, Self, TypeVar

from pydantic import Field, model_validator

from ifccheck.checks.formwork.keys import FormworkSection
from ifccheck.codes.formwork.parts import FormBeam, Parts, Rod, Sheet, Waler, part_key
from ifccheck.core.data import data_path
from ifccheck.core.errors import InputError
from ifccheck.core.keys import Invalid, Keys, quantity
from ifccheck.core.text import Text
from ifccheck.mapping.toml_file import read_toml, suggestion, validated

P = TypeVar("P")

_NO_WEB = Text(
    "the two flanges must be thinner than the depth. Check flange and depth.",
    "die beiden Flansche müssen dünner als die Höhe sein. Bitte flange und depth prüfen.",
)
_UNKNOWN_PART = Text(
    '{path}: {place}.{key}: "{name}" is not in the catalogue of parts. {hint}',
    '{path}: {place}.{key}: "{name}" steht nicht im Teilekatalog. {hint}',
)

_Force = Annotated[float, quantity("kN", 0.1, 2000)]


class _Sheet(Keys):
    thickness: Annotated[float, quantity("mm", 3, 100)]
    shear_strength: Annotated[float, quantity("N/mm²", 0.1, 20)]
    permissible_bending_stress: Annotated[float, quantity("N/mm²", 0.5, 100)]
    modulus: Annotated[float, quantity("N/mm²", 100, 30_000)]


class _Beam(Keys):
    width: Annotated[float, quantity("mm", 20, 300)]
    design_shear: _Force
    design_moment: Annotated[float, quantity("kNm", 0.1, 500)]
    design_reaction: _Force
    stiffness: Annotated[float, quantity("kNm²", 1, 100_000)]


class _Waler(Keys):
    depth: Annotated[float, quantity("mm", 30, 600)]
    web: Annotated[float, quantity("mm", 1, 100)]
    flange: Annotated[float, quantity("mm", 1, 50)]
    second_moment: Annotated[float, quantity("cm⁴", 1, 200_000)]
    first_moment: Annotated[float, quantity("cm³", 1, 10_000)]
    yield_strength: Annotated[float, quantity("N/mm²", 100, 700)]

    @model_validator(mode="after")
    def _has_a_web(self) -> Self:
        if 2 * self.flange >= self.depth:
            raise Invalid(_NO_WEB)
        return self


class _Rod(Keys):
    permissible_force: _Force


class _Catalogue(Keys):
    sheets: dict[str, _Sheet] = Field(default_factory=dict)
    beams: dict[str, _Beam] = Field(default_factory=dict)
    walers: dict[str, _Waler] = Field(default_factory=dict)
    rods: dict[str, _Rod] = Field(default_factory=dict)


def load_parts(extra: Path | None = None) -> Parts:
    """The built-in parts and those of `extra`, which replace built-in ones of the same name."""
    paths = [data_path("mappings/formwork.toml"), *([extra] if extra else [])]
    files = [validated(_Catalogue, read_toml(path), path) for path in paths]

    def merged(kind: str, part: Callable[..., P]) -> dict[str, P]:
        entries = (entry for file in files for entry in getattr(file, kind).items())
        return {part_key(name): part(name, **vars(values)) for name, values in entries}

    return Parts(
        merged("sheets", Sheet), merged("beams", FormBeam), merged("walers", Waler), merged("rods", Rod)
    )


def parts_for(section: FormworkSection, path: Path) -> Parts:
    """The parts for the top-level `[formwork]` table of the file at `path`."""
    return load_parts(path.parent / section.catalogue if section.catalogue else None)


def require_parts(section: FormworkSection, parts: Parts, path: Path, place: str) -> None:
    """Refuse a part that the catalogue lacks."""
    for key in ("sheet", "beam", "waler", "rod"):
        name: str | None = getattr(section, key)
        known: Mapping[str, Sheet | FormBeam | Waler | Rod] = getattr(parts, f"{key}s")
        if name is not None and part_key(name) not in known:
            hint = suggestion(name, (part.name for part in known.values()))
            raise InputError(_UNKNOWN_PART(path=str(path), place=place, key=key, name=name, hint=hint))
