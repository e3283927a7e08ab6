"""The building blocks of every file that users write: tables, quantities and choices."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, Literal, TypeVar, cast, get_args, get_origin

from pydantic import BaseModel, ConfigDict, GetCoreSchemaHandler, GetJsonSchemaHandler, model_validator
from pydantic_core import CoreSchema, core_schema

from ifccheck.core import units
from ifccheck.core.sources import Settings, Source, Sourced
from ifccheck.core.text import Text

_NO_UNIT = Text(
    '{given} has no unit. Write it in quotes with its unit, such as "{example}".',
    '{given} hat keine Einheit. Bitte mit Einheit in Anführungszeichen angeben, etwa "{example}".',
)
_NOT_A_QUANTITY = Text(
    '"{given}" is not one number followed by a unit such as {unit}. Nothing is calculated here.',
    '"{given}" ist nicht eine Zahl mit einer Einheit wie {unit}. Rechenausdrücke sind nicht möglich.',
)
_WRONG_UNIT = Text(
    '"{given}" has the wrong unit. It needs {unit}, or a unit that converts to it.',
    '"{given}" hat die falsche Einheit. Erwartet wird {unit} oder eine umrechenbare Einheit.',
)
_AMBIGUOUS = Text(
    '"{given}" is ambiguous: the separator may mark decimals or thousands. Write "{small}" or "{large}".',
    '"{given}" ist mehrdeutig: Dezimal- oder Tausendertrennzeichen? Bitte "{small}" oder "{large}" angeben.',
)
_OUT_OF_RANGE = Text(
    '"{given}" is out of range: it must be from {least} to {most} {unit}. Check the number and the unit.',
    '"{given}" liegt außerhalb des Bereichs von {least} bis {most} {unit}. Bitte Zahl und Einheit prüfen.',
)


class Invalid(ValueError):
    """Raised by a validator, so that its message is shown in the user's language."""

    def __init__(self, text: Text) -> None:
        super().__init__(text)
        self.text = text


@dataclass(frozen=True, slots=True)
class Quantity:
    """Marks a float that users write as a string with a unit."""

    unit: str
    least: float
    most: float

    def parse(self, given: object) -> float:
        if isinstance(given, int | float) and not isinstance(given, bool):
            raise Invalid(_NO_UNIT(given=str(given), example=f"{given} {self.unit}"))
        parts = units.split(given) if isinstance(given, str) else None
        if parts is None:
            raise Invalid(_NOT_A_QUANTITY(given=str(given), unit=self.unit))
        number, unit, ambiguous = parts
        if not unit:
            raise Invalid(_NO_UNIT(given=f'"{given}"', example=units.written(number, self.unit)))
        if not units.is_unit(unit):
            raise Invalid(_NOT_A_QUANTITY(given=given, unit=self.unit))
        factor = units.factor(unit, self.unit)
        if factor is None:
            raise Invalid(_WRONG_UNIT(given=given, unit=self.unit))
        # Rounding makes "17,5 cm" the very same number as "0.175 m", which matters at a limit.
        value = float(f"{number * factor:.12g}") + 0.0
        # Metres are customarily given to the millimetre, and no wall is 2625 m high.
        if ambiguous and not (unit.lower() == "m" and not self.least <= value * 1000 <= self.most):
            small, large = units.written(number, unit), units.written(number * 1000, unit)
            raise Invalid(_AMBIGUOUS(given=given, small=small, large=large))
        if not self.least <= value <= self.most:
            least, most = float(self.least), float(self.most)
            raise Invalid(_OUT_OF_RANGE(given=given, least=least, most=most, unit=self.unit))
        return value

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_before_validator_function(self.parse, handler(source))

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> Any:
        return {"type": "string"}


def quantity(unit: str, least: float = 0.0, most: float | None = None) -> Quantity:
    """For `Annotated[float, quantity("m/h", 0.1, 20)]`. The limits are in that unit, and are allowed."""
    return Quantity(unit, least, (500 if unit == "m" else 1e6) if most is None else most)


Length = Annotated[float, quantity("m", 0, 500)]
Level = Annotated[float, quantity("m", -500, 500)]
Thickness = Annotated[float, quantity("m", 0.02, 3)]
Depth = Annotated[float, quantity("m", 0.01, 3)]
Height = Annotated[float, quantity("m", 0.1, 50)]
SpanLength = Annotated[float, quantity("m", 0.1, 50)]
Force = Annotated[float, quantity("kN", 0, 100_000)]
LineLoad = Annotated[float, quantity("kN/m", 0, 20_000)]
AreaLoad = Annotated[float, quantity("kN/m²", 0, 300)]
MasonryStrength = Annotated[float, quantity("N/mm²", 0.1, 30)]
ConcreteStrength = Annotated[float, quantity("N/mm²", 8, 100)]
UnitWeight = Annotated[float, quantity("kN/m³", 0.05, 120)]
SteelArea = Annotated[float, quantity("cm²/m", 0, 500)]


class Keys(BaseModel):
    """A table of a user's file. Its `Literal` fields take any letter case, spacing and a decimal comma."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _respell_choices(cls, data: Any) -> Any:
        if not isinstance(data, Mapping):
            return data
        return {
            key: _choices(cls).get(key, {}).get(folded(value), value) if type(value) in (str, int) else value
            for key, value in data.items()
        }


K = TypeVar("K", bound=Keys)


def folded(choice: object) -> str:
    """A choice without what people vary: letter case, spaces, hyphens and the decimal mark."""
    text = re.sub(r"[\s_*·-]", "", str(choice).casefold())
    return text.replace(",", ".").replace("center", "centr")


def parts_of(annotation: Any) -> Iterator[Any]:
    """An annotation and everything nested in it."""
    yield annotation
    for part in get_args(annotation):
        yield from parts_of(part)


@cache
def _choices(model: type[BaseModel]) -> dict[str, dict[str, Any]]:
    return {
        field.alias or key: {
            folded(choice): choice
            for part in parts_of(field.annotation)
            if get_origin(part) is Literal
            for choice in get_args(part)
        }
        for key, field in model.model_fields.items()
    }


@cache
def quantity_of(model: type[BaseModel], key: str) -> Quantity | None:
    field = model.model_fields[key]
    found = [part for part in (*parts_of(field.annotation), *field.metadata) if isinstance(part, Quantity)]
    return found[-1] if found else None


@cache
def tables_of(model: type[Keys]) -> dict[str, type[Keys]]:
    """The keys that hold one nested table."""
    return {
        key: part
        for key, field in model.model_fields.items()
        if get_origin(field.annotation) not in (dict, list, tuple)
        for part in parts_of(field.annotation)
        if isinstance(part, type) and not get_args(part) and issubclass(part, Keys)
    }


@cache
def measures_of(model: type[Keys]) -> dict[str, Quantity | None]:
    """Every key as `settings_of` names it, and what it measures."""
    tables = tables_of(model)
    return {key: quantity_of(model, key) for key in model.model_fields if key not in tables} | {
        f"{name}.{key}": measure
        for name, table in tables.items()
        for key, measure in measures_of(table).items()
    }


def typed(model: type[K], settings: Settings, prefix: str = "") -> K:
    """The reverse of `settings_of`. Settings are valid already, and keys of other models are left out."""
    fields, tables = _fields_of(model), tables_of(model)
    values: dict[str, Any] = {}
    for name, found in settings.items():
        key = name[len(prefix) :].partition(".")[0]
        if name.startswith(prefix) and key in fields and key not in values:
            values[key] = typed(tables[key], settings, f"{prefix}{key}.") if key in tables else found.value
    return cast(K, model.model_construct(**values) if values else _unset(model))


@cache
def _fields_of(model: type[Keys]) -> frozenset[str]:
    return frozenset(model.model_fields)


@cache
def _unset(model: type[Keys]) -> Keys:
    """Most walls have no keys of a family. Keys are frozen, so they can share one."""
    return model.model_construct()


def settings_of(section: BaseModel, source: Source) -> dict[str, Sourced[object]]:
    """The keys that the user set, with their units. Those of a nested table are named "table.key"."""
    settings: dict[str, Sourced[object]] = {}
    given = section.model_fields_set
    for key, value in vars(section).items():
        if value is None or key not in given:
            continue
        if isinstance(value, BaseModel):
            settings |= {f"{key}.{inner}": found for inner, found in settings_of(value, source).items()}
        else:
            measure = quantity_of(type(section), key)
            settings[key] = Sourced(value, source, measure.unit if measure else "")
    return settings
