"""Values that know where they came from."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

from ifccheck.core.records import quick
from ifccheck.core.text import Text

Source = Literal["project", "model", "mapping", "assumed"]
T_co = TypeVar("T_co", covariant=True)


@dataclass(frozen=True, slots=True)
class Assumption:
    """Something a verdict rests on that nobody stated. Equal ids must have equal texts."""

    id: str
    text: Text
    key: str = ""  # the project-file key that settles it, such as "loads.floor.imposed"


@quick
@dataclass(frozen=True, slots=True)
class Sourced(Generic[T_co]):
    value: T_co
    source: Source
    unit: str = ""
    assumption: Assumption | None = None
    label: Text | None = None  # for keys that `results.labels` does not know


Scalar = str | float | bool
#: What users set, by key and in the units of `WallCase`. A key of a nested table is "table.key".
Settings = Mapping[str, Sourced[object]]
#: The inputs or findings of a calculation, as outputs show them.
Shown = Mapping[str, Sourced[Scalar | Text]]
