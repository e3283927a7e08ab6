"""Writes the results into the model as property sets."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping
from pathlib import Path

import numpy as np

from ifccheck.core.model import Ratio
from ifccheck.core.version import __version__
from ifccheck.ifc.library import Entity, File, get, instances, linked, text
from ifccheck.ifc.patch import FilePatch
from ifccheck.ifc.properties import RESULT_SETS
from ifccheck.ifc.source import Opened
from ifccheck.ifc.step import Enum, Ref, Typed, global_id

Property = str | bool | float | Ratio
Sets = Mapping[int, Mapping[str, Mapping[str, Property]]]  # STEP number -> set -> property -> value

_PROGRAM = "ifccheck"
# Tells our sets from those of users, whatever aspects were installed when they were written.
_MARK = "ifccheck result"
_LONGEST_LABEL = 255


def save_annotated(opened: Opened, sets: Sets, path: Path) -> None:
    """Write a copy with these sets in place of earlier ones, and leave `opened` as it is.

    Quicker than the library's writer, and it keeps dangling references, which that drops without a
    trace: a damaged model must not come out looking sound.
    """
    _patch(FilePatch(opened.file, opened.reserved), sets).save(opened.data, path)


def write_property_sets(file: File, sets: Sets) -> None:
    """Put these sets into an open model, in place of earlier ones."""
    _patch(FilePatch(file), sets).apply()


def _patch(patch: FilePatch, sets: Sets) -> FilePatch:
    _remove_earlier(patch)
    history = _history(patch) if sets and patch.file.schema == "IFC2X3" else None
    seen: Counter[str] = Counter()
    for wall in sorted(sets):
        guid = text(patch.file.by_id(wall), "GlobalId")
        seen[guid] += 1
        for name, values in sets[wall].items():
            members = [
                patch.add("IfcPropertySingleValue", key, None, _typed(key, value), None)
                for key, value in values.items()
            ]
            if members:
                seed = f"{guid} {seen[guid]} {name}"
                made = patch.add("IfcPropertySet", global_id(seed), history, name, _MARK, members)
                link = global_id(f"{seed} link")
                patch.add("IfcRelDefinesByProperties", link, history, None, None, [Ref(wall)], made)
    return patch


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


def _history(patch: FilePatch) -> Ref:
    """IFC2X3 demands an owner. The date stays 0, so that the same input gives the same file."""
    for history in instances(patch.file, "IfcOwnerHistory"):
        if text(get(history, "OwningApplication"), "ApplicationIdentifier") == _PROGRAM:
            return Ref(history.id())
    person = patch.add("IfcPerson", None, _PROGRAM, *[None] * 6)
    office = patch.add("IfcOrganization", None, _PROGRAM, None, None, None)
    user = patch.add("IfcPersonAndOrganization", person, office, None)
    program = patch.add("IfcApplication", office, __version__, _PROGRAM, _PROGRAM)
    return patch.add("IfcOwnerHistory", user, program, None, Enum("NOCHANGE"), None, None, None, 0)


def _is_ours(properties: Entity) -> bool:
    return text(properties, "Name") in RESULT_SETS or text(properties, "Description") == _MARK


def _remove_earlier(patch: FilePatch) -> None:
    file = patch.file
    earlier = [each for each in file.by_type("IfcPropertySet") if _is_ours(each)]
    patch.removed.update(each.id() for each in earlier)
    for user in {user.id(): user for each in earlier for user in file.get_inverse(each)}.values():
        _detach(patch, user)
    for each in earlier:
        for member in linked(each, "HasProperties"):
            # Tools that shrink files share equal properties, also with sets that are not ours.
            if file.get_total_inverses(member) == 1 or all(
                user.id() in patch.removed for user in file.get_inverse(member)
            ):
                patch.removed.add(member.id())


def _detach(patch: FilePatch, user: Entity) -> None:
    """Take our sets out of a type or relationship, and remove a relationship that is left empty."""
    for name in (
        "RelatingPropertyDefinition",
        "HasPropertySets",
        "RelatedObjects",
        "RelatedDefinitions",
        "RelatedPropertySets",
    ):
        listed = linked(user, name)
        kept = [Ref(each.id()) for each in listed if each.id() not in patch.removed]
        if len(kept) == len(listed):
            continue
        if not kept and user.is_a("IfcRelationship"):
            patch.removed.add(user.id())
        elif name == "RelatingPropertyDefinition":
            patch.change(user, {name: Typed("IfcPropertySetDefinitionSet", kept)})
        else:
            patch.change(user, {name: kept or None})
        return
