"""The entities that hold the results, and a model's text to append them to. It needs no open model."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Mapping
from itertools import count
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ifccheck.core.files import atomic
from ifccheck.core.model import Ratio
from ifccheck.core.version import __version__
from ifccheck.ifc.step import Enum, Ref, Typed, global_id, line

Property = str | bool | float | Ratio
Sets = Mapping[int, Mapping[str, Mapping[str, Property]]]  # STEP number -> set -> property -> value
Adder = Callable[..., Ref]  # takes an entity's class and attributes

PROGRAM = "ifccheck"
# Tells our sets from those of users, whatever aspects were installed when they were written.
MARK = "ifccheck result"
_LONGEST_LABEL = 255


class Owners(NamedTuple):
    """What the sets need to know of a model."""

    guids: Mapping[int, str]  # of its products, by their STEP numbers
    needs_history: bool  # IFC2X3 demands an owner
    history: int | None  # ours, from an earlier run


class BareText(NamedTuple):
    """A model's text without earlier results."""

    data: bytes
    last: int  # of its STEP numbers
    owners: Owners

    def save(self, sets: Sets, path: Path) -> None:
        end, numbers = self.data.rfind(b"ENDSEC"), count(self.last + 1)
        with atomic(path) as temporary, temporary.open("wb") as stream:

            def add(ifc_class: str, *attributes: object) -> Ref:
                stream.write(line(number := Ref(next(numbers)), ifc_class, attributes).encode())
                return number

            stream.write(memoryview(self.data)[:end])
            add_sets(add, sets, self.owners)
            stream.write(self.data[end:])


def add_sets(add: Adder, sets: Sets, owners: Owners) -> None:
    history = None
    if sets and owners.needs_history:
        history = _history(add) if owners.history is None else Ref(owners.history)
    seen: Counter[str] = Counter()
    for wall in sorted(sets):
        guid = owners.guids.get(wall, "")
        seen[guid] += 1
        for name, values in sets[wall].items():
            members = [
                add("IfcPropertySingleValue", key, None, _typed(key, value), None)
                for key, value in values.items()
            ]
            if members:
                seed = f"{guid} {seen[guid]} {name}"
                made = add("IfcPropertySet", global_id(seed), history, name, MARK, members)
                add(
                    "IfcRelDefinesByProperties",
                    global_id(f"{seed} link"),
                    history,
                    None,
                    None,
                    [Ref(wall)],
                    made,
                )


def _typed(name: str, value: Property) -> Typed | None:
    """As plain Python values, since NumPy's crash the library."""
    if isinstance(value, str):
        return Typed(
            "IfcText" if name == "Message" or len(value) > _LONGEST_LABEL else "IfcLabel", str(value)
        )
    if isinstance(value, bool | np.bool_):
        return Typed("IfcBoolean", bool(value))
    if not math.isfinite(value):
        return None
    return Typed("IfcRatioMeasure" if isinstance(value, Ratio) else "IfcReal", float(value))


def _history(add: Adder) -> Ref:
    """The date stays 0, so that the same input gives the same file."""
    person = add("IfcPerson", None, PROGRAM, *[None] * 6)
    office = add("IfcOrganization", None, PROGRAM, None, None, None)
    user = add("IfcPersonAndOrganization", person, office, None)
    program = add("IfcApplication", office, __version__, PROGRAM, PROGRAM)
    return add("IfcOwnerHistory", user, program, None, Enum("NOCHANGE"), None, None, None, 0)
