"""The material catalogue: the files in `mappings/`, and those that a project adds."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from ifccheck.core.data import data_path
from ifccheck.core.errors import InputError
from ifccheck.core.keys import Invalid, Keys
from ifccheck.core.materials import MaterialKind, Mortar, UnitKind
from ifccheck.core.steps import Grade
from ifccheck.core.text import Text
from ifccheck.mapping.patterns import Glossary, compiled, term_pattern
from ifccheck.mapping.toml_file import read_toml, suggestion, validated

FamilyName = Literal[UnitKind, "masonry"]

_BAD_PATTERN = Text("is not a regular expression ({cause}).", "ist kein regulärer Ausdruck ({cause}).")
_BAD_RANGE = Text(
    "must be [light, heavy], in this order.", "muss [leicht, schwer] in dieser Reihenfolge sein."
)
_NO_FAMILY = Text(
    'needs a family if, and only if, kind is "masonry".',
    'braucht family genau dann, wenn kind "masonry" ist.',
)
_UNDEFINED = Text(
    '{path}: {place}: "{name}" is not in the catalogue. {hint}',
    '{path}: {place}: "{name}" steht nicht im Katalog. {hint}',
)


def _pattern(given: object) -> object:
    try:
        return compiled(given) if isinstance(given, str) else given
    except re.error as error:
        raise Invalid(_BAD_PATTERN(cause=error.msg)) from error


def _term(given: str) -> str:
    try:
        # It becomes one group among many.
        if re.compile(f"(x)(?:{term_pattern(given)})").groupindex or re.fullmatch(term_pattern(given), ""):
            raise re.error("it names a group, or matches the empty name")
    except re.error as error:
        raise Invalid(_BAD_PATTERN(cause=error.msg)) from error
    return given


def _ordered(pair: tuple[float, float]) -> tuple[float, float]:
    if pair[0] > pair[1]:
        raise Invalid(_BAD_RANGE)
    return pair


_Pattern = Annotated[re.Pattern[str], BeforeValidator(_pattern)]
_Weight = Annotated[float, Field(ge=0, le=120)]
_Range = Annotated[tuple[_Weight, _Weight], AfterValidator(_ordered)]
_Fk = Annotated[float, Field(gt=0, le=30)]


class NameRule(Keys):
    kind: MaterialKind
    match: _Pattern
    also: _Pattern | None = None
    element: _Pattern | None = None
    family: FamilyName | None = None
    units: bool = False
    weight: _Range | None = None
    doubtful: bool = False
    layered: bool = False
    thicker_than: float | None = Field(None, gt=0, le=2)
    translated: bool = False  # whether it sees the name after `terms`, as the shipped ones do

    @model_validator(mode="after")
    def _masonry_has_a_family(self) -> Self:
        if (self.kind == "masonry") != (self.family is not None):
            raise Invalid(_NO_FAMILY)
        return self


class MortarEntry(Keys):
    kind: Mortar
    match: _Pattern


class FamilyEntry(Keys):
    title: tuple[str, str]
    weight: _Range
    products: tuple[str, ...] = Field(min_length=1)
    older: tuple[str, ...] = ()
    beyond: FamilyName | None = None


class Unit(Keys):
    match: _Pattern
    family: UnitKind
    densities: _Range
    tables: tuple[str, ...] = ()
    solid: bool = False
    thin_bed: str | None = None
    light: dict[int, tuple[float, _Fk]] = Field(default_factory=dict)
    approvals: tuple[_Fk, ...] = ()
    highest: dict[int, _Fk] = Field(default_factory=dict)


class TableEntry(Keys):
    mortars: tuple[str, ...]
    f_k: dict[int, tuple[_Fk, ...]]
    grade: Grade = "unconfirmed"
    grades: dict[int, Grade] = Field(default_factory=dict)


class ConcreteEntry(Keys):
    f_ck: float = Field(gt=0, le=100)
    common: bool = False
    old: str = ""


class Catalogue(Keys):
    names: tuple[NameRule, ...] = ()
    words: dict[
        Literal[
            "blank",
            "build_up",
            "older",
            "reinforced",
            "plain",
            "precast",
            "double_wall",
            "hollow",
            "one_way",
        ],
        _Pattern,
    ] = Field(default_factory=dict)
    terms: dict[str, Annotated[str, AfterValidator(_term)]] = Field(default_factory=dict)
    weights: dict[
        Literal[MaterialKind, "reinforced_concrete", "hollow_concrete", "built_up_metal"], _Range
    ] = Field(default_factory=dict)
    concrete: dict[str, ConcreteEntry] = Field(default_factory=dict)
    densities: dict[float, tuple[_Weight, _Weight]] = Field(default_factory=dict)
    mortars: dict[str, MortarEntry] = Field(default_factory=dict)
    families: dict[FamilyName, FamilyEntry] = Field(default_factory=dict)
    units: dict[str, Unit] = Field(default_factory=dict)
    tables: dict[str, TableEntry] = Field(default_factory=dict)

    def extended(self, other: Catalogue) -> Catalogue:
        """The other's entries come first, and replace those of the same name."""
        merged: dict[str, Any] = {}
        for key, old in self:
            new = getattr(other, key)
            merged[key] = new + old if key == "names" else {**new, **old, **new}
        # Another term for a word does not cost the shipped ones.
        merged["terms"] |= {
            w: f"{t.strip()}|{self.terms[w].strip()}" for w, t in other.terms.items() if w in self.terms
        }
        return Catalogue.model_construct(**merged)

    @property
    def glossary(self) -> Glossary:
        return _glossary(tuple(self.terms.items()))

    def _references(self) -> Iterator[tuple[str, str, Sequence[str]]]:
        for name, unit in self.units.items():
            for table in unit.tables:
                yield f"units.{name}.tables", table, list(self.tables)
            if unit.thin_bed is not None:
                yield f"units.{name}.thin_bed", unit.thin_bed, list(self.units)
        for name, entry in self.tables.items():
            for mortar in " ".join(entry.mortars).split():
                yield f"tables.{name}.mortars", mortar, list(self.mortars)


def load_catalogue(extensions: Sequence[str | Path] = ()) -> Catalogue:
    catalogue = _shipped()
    for path in extensions:
        catalogue = catalogue.extended(_read(path))
        for place, name, known in catalogue._references():
            if name not in known:
                raise InputError(
                    _UNDEFINED(path=str(path), place=place, name=name, hint=suggestion(name, known))
                )
    return catalogue


@cache
def _shipped() -> Catalogue:
    names, masonry, concrete = (
        _read(data_path(f"mappings/{n}.toml")) for n in ("names", "masonry", "concrete")
    )
    # Its patterns are compiled once, as a whole, and the tests vouch for them.
    terms = read_toml(data_path("mappings/languages.toml"))["terms"]
    rules = tuple(rule.model_copy(update={"translated": True}) for rule in names.names)
    return names.model_copy(update={"names": rules, "terms": terms}).extended(masonry).extended(concrete)


@cache
def _glossary(terms: tuple[tuple[str, str], ...]) -> Glossary:
    return Glossary(dict(terms))


def _read(path: str | Path) -> Catalogue:
    return validated(Catalogue, read_toml(path), path)
