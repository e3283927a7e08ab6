"""Property sets as plain values, and the flags that they hold."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import lru_cache

from ifccheck.core.sources import Scalar
from ifccheck.core.text import squeezed
from ifccheck.ifc.library import Entity, argument, get, linked, text
from ifccheck.ifc.relations import Relations
from ifccheck.ifc.units import Units

RESULT_SETS = frozenset({"IfcCheck_Result", "IfcCheck_Loads", "IfcCheck_Formwork"})

_OFFICE_FLAGS = frozenset(
    {
        "tragwerk",
        "tragendefunktion",
        "tragend",
        "tragendesbauteil",
        "structural",
        "structuralfunction",
        "dragend",
    }
)
_YES = re.compile(
    r"true|t|yes|ja|wahr|waar|1|(tragend|dragend|loadbearing|bearing)(e|es)?(elemente?|bauteile?)?"
)
_NO = re.compile(
    r"false|f|no|nein|nee|falsch|onwaar|0|(nicht|niet|non|not)(tragend|dragend|loadbearing|bearing).*"
)


class Properties:
    def __init__(self, relations: Relations, units: Units) -> None:
        self._relations, self._units = relations, units
        self._sets: dict[int, dict[str, Scalar]] = {}
        self._values: dict[int, tuple[tuple[str, Scalar], ...]] = {}

    def of(self, entity: Entity) -> dict[str, Scalar]:
        """By "Set.Name": the type's properties, overridden by the element's own."""
        of_type = linked(self._relations.type_of(entity), "HasPropertySets")
        return self._merged(of_type) | self._merged(self._relations.definitions(entity))

    def _merged(self, definitions: Iterable[Entity]) -> dict[str, Scalar]:
        merged: dict[str, Scalar] = {}
        for definition in definitions:
            found = self._set(definition)
            # Where two sets of one name disagree on bearing, the wall is checked.
            bearing = [
                k for k in found.keys() & merged.keys() if merged[k] is True and k.endswith(".LoadBearing")
            ]
            merged |= found
            merged |= dict.fromkeys(bearing, True)
        return merged

    def _set(self, definition: Entity) -> dict[str, Scalar]:
        number = definition.id()
        if number not in self._sets:
            name = text(definition, "Name")
            members = [] if name in RESULT_SETS else linked(definition, "HasProperties")
            self._sets[number] = {f"{name}.{key}": value for key, value in self.values(members)}
        return self._sets[number]

    def values(self, members: Iterable[Entity]) -> Iterator[tuple[str, Scalar]]:
        for member in members:
            number = member.id()
            if number not in self._values:
                self._values[number] = self._read(member)
            yield from self._values[number]

    def _read(self, member: Entity) -> tuple[tuple[str, Scalar], ...]:
        cls = member.is_a()
        if cls == "IfcPropertySingleValue":  # nearly all are, so it is read by position
            with suppress(IndexError, RuntimeError):
                name, value = argument(member, 0), self._scalar(argument(member, 2), member)
                return ((name if isinstance(name, str) else "", value),) if value is not None else ()
        name = text(member, "Name")
        if cls == "IfcComplexProperty":
            return tuple(
                (f"{name}.{key}", value) for key, value in self.values(linked(member, "HasProperties"))
            )
        given = get(member, "EnumerationValues") or get(member, "ListValues") or []
        found = [value for each in given if (value := self._scalar(each, member)) is not None]
        return ((name, found[0] if len(found) == 1 else ", ".join(map(str, found))),) if found else ()

    def _scalar(self, wrapped: Entity, member: Entity) -> Scalar | None:
        if not hasattr(wrapped, "is_a"):
            return None
        value = argument(wrapped, 0)
        if isinstance(value, str):
            return None if value == "UNKNOWN" and wrapped.is_a() == "IfcLogical" else value
        if isinstance(value, bool):
            return value
        if isinstance(value, int | float) and math.isfinite(value):
            return self._units.convert(float(value), wrapped.is_a(), get(member, "Unit"))
        return None


def flags(properties: Mapping[str, Scalar]) -> tuple[bool | None, bool | None]:
    """Load-bearing and external: from the common set, else any set, else an office's own property."""
    answers: dict[tuple[str, int], bool] = {}
    for key, value in properties.items():
        if (meaning := _meaning(key)) and (answer := _truth(value)) is not None:
            answers[meaning] = answers.get(meaning, False) or answer
    strongest = {flag: answer for (flag, _), answer in sorted(answers.items())}
    return strongest.get("loadbearing"), strongest.get("isexternal")


@lru_cache(maxsize=1 << 14)
def _meaning(key: str) -> tuple[str, int] | None:
    """The flag that a property stands for, and how much it counts."""
    group, _, name = key.rpartition(".")
    name = squeezed(name)
    if name in ("loadbearing", "isexternal"):
        return name, 2 if group.startswith("Pset_") and group.endswith("Common") else 1
    return ("loadbearing", 0) if name in _OFFICE_FLAGS else None


def _truth(value: Scalar) -> bool | None:
    if not isinstance(value, str):
        return bool(value) if value in (0, 1) else None
    word = squeezed(value)
    return True if _YES.fullmatch(word) else False if _NO.fullmatch(word) else None
