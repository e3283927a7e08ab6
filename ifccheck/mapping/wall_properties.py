"""Wall keys that users set in CAD: in `IfcCheck_Input`, or in properties of their office."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any

from ifccheck.core import units
from ifccheck.core.errors import InputError
from ifccheck.core.keys import Quantity, folded, measures_of, settings_of
from ifccheck.core.sources import Sourced
from ifccheck.core.text import Text
from ifccheck.mapping.project import OfficeProperty, Project
from ifccheck.mapping.toml_file import suggestion, validated
from ifccheck.mapping.wall_keys import WallKeys

if TYPE_CHECKING:
    from ifccheck.core.sources import Scalar

INPUT_SET = "IfcCheck_Input"

_PREFIX = INPUT_SET.lower() + "."
_TRUTH = dict.fromkeys(("ja", "wahr", "waar", ".t."), True) | dict.fromkeys(
    ("nein", "falsch", "nee", "onwaar", ".f."), False
)
_UNSET = ("", "unknown", "undefined", "unset", "notdefined", "n/a", ".u.")
# Below this a bare unit weight is more likely a density class in kg/dm³.
_LEAST_BARE_WEIGHT = 3.0

_UNKNOWN = Text("{place}: unknown property. {hint}", "{place}: unbekannte Eigenschaft. {hint}")
_CONFLICT = Text(
    "{one} and {other} give different values for {key}. Remove or correct one.",
    "{one} und {other} geben für {key} verschiedene Werte an. Bitte einen entfernen oder berichtigen.",
)


def input_settings(properties: Mapping[str, Scalar], project: Project) -> dict[str, Sourced[Any]]:
    found = []
    for place, value in properties.items():
        if place[: len(_PREFIX)].lower() == _PREFIX and _is_set(value):
            key, unit = _key_and_unit(place, project.wall_keys)
            found.append((place, key, value, unit))
    return _settings(found, project, INPUT_SET)


def office_settings(properties: Mapping[str, Scalar], project: Project) -> dict[str, Sourced[Any]]:
    found = []
    for key, entry in project.properties.items():
        name = entry.name.lower()
        for place, value in properties.items():
            if f".{place.lower()}".endswith(f".{name}") and _is_set(value := _translated(value, entry)):
                found.append((place, key, value, entry.unit))
    return _settings(found, project, ", ".join(dict.fromkeys(place for place, *_ in found)))


@cache
def _spellings(model: type[WallKeys]) -> dict[str, str]:
    known = {folded(key.replace(".", "")): key for key in measures_of(model)}
    return known | {"loadbearing": "bearing", "isexternal": "exterior"}


@cache
def _switches(model: type[WallKeys]) -> set[str]:
    return {key for key, field in model.model_fields.items() if field.annotation in (bool, bool | None)}


def _is_set(value: object) -> bool:
    """CAD tools export a field that nobody filled in as an empty text or a placeholder."""
    return not (isinstance(value, str) and folded(value) in _UNSET)


def _translated(value: Scalar, entry: OfficeProperty) -> Any:
    word = folded(f"{value:g}" if isinstance(value, float) else value)
    return next((meaning for known, meaning in entry.values.items() if folded(known) == word), value)


@lru_cache(maxsize=1024)
def _key_and_unit(place: str, model: type[WallKeys]) -> tuple[str, str | None]:
    """`RingBeam` is ring_beam; `gk_kN_per_m` is g_k in kN/m."""
    name = place[len(_PREFIX) :].strip()
    for end in (len(name), *(found.start() for found in re.finditer(r"[_ (\[]", name))):
        key = _spellings(model).get(folded(name[:end].replace(".", "")))
        unit = re.sub("(?i)_per_", "/", name[end:].strip("_ ()[]"))
        if key is not None and (not unit or (measures_of(model)[key] and units.is_unit(unit))):
            return key, unit or None
    raise InputError(_UNKNOWN(place=place, hint=suggestion(name, measures_of(model))))


def _settings(
    found: list[tuple[str, str, Any, str | None]], project: Project, where: str
) -> dict[str, Sourced[Any]]:
    if not found:
        return {}
    model = project.wall_keys
    data: dict[str, Any] = {}
    places: dict[str, str] = {}
    # A number field that nobody filled in is exported as 0, which as a load would be unsafe to believe.
    has_g_k = any(key == "g_k" and value != 0 for _, key, value, _ in found)
    for place, key, value, unit in found:
        if (
            value == 0
            and key not in _switches(model)
            and type(value) is not bool
            and not (key == "q_k" and has_g_k)
        ):
            continue
        table, _, name = key.rpartition(".")
        typed = _as_typed(key, measures_of(model)[key], value, unit)
        if (data.setdefault(table, {}) if table else data).setdefault(name, typed) != typed:
            raise InputError(_CONFLICT(one=places[key], other=place, key=key))
        places[key] = place
    return settings_of(validated(model, data, where, project.catalogue), "model")


def _as_typed(key: str, measure: Quantity | None, value: Any, unit: str | None) -> Any:
    """The value as it would stand in the project file."""
    if measure is None:
        if isinstance(value, str):
            return _TRUTH.get(folded(value), value.strip())
        return int(value) if isinstance(value, float) and value.is_integer() else value
    if isinstance(value, str):
        parts = units.split(value)
        return f"{value} {unit}" if unit and parts and not parts[1] else value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return value
    if unit is None and _may_be_misread(key, measure.unit, value):
        return value
    # Single precision in the CAD tool must not take 0.175 m to the other side of a limit.
    return units.written(float(f"{value:.6g}"), unit or measure.unit)


def _may_be_misread(key: str, unit: str, value: float) -> bool:
    """Whether a bare number has a second likely unit. It is then refused for having none."""
    return unit in ("cm²/m", "°") or (key == "unit_weight" and value < _LEAST_BARE_WEIGHT)
