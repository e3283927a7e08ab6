"""Writes the results into the model as property sets."""

from __future__ import annotations

from pathlib import Path

from ifccheck.ifc.appendix import MARK, PROGRAM, BareText, Owners, Sets, add_sets
from ifccheck.ifc.library import Entity, File, get, instances, linked, text
from ifccheck.ifc.patch import FilePatch
from ifccheck.ifc.properties import RESULT_SETS
from ifccheck.ifc.source import Opened
from ifccheck.ifc.step import Ref, Typed


def save_annotated(opened: Opened, sets: Sets, path: Path) -> None:
    """Write a copy with these sets in place of earlier ones, and leave `opened` as it is.

    Quicker than the library's writer, and it keeps dangling references, which that drops without a
    trace: a damaged model must not come out looking sound.
    """
    bare_text(opened).save(sets, path)


def bare_text(opened: Opened) -> BareText:
    _remove_earlier(patch := FilePatch(opened.file, opened.reserved))
    return BareText(patch.edited(opened.data), patch.last(), _owners(opened.file))


def write_property_sets(file: File, sets: Sets) -> None:
    """Put these sets into an open model, in place of earlier ones."""
    _remove_earlier(patch := FilePatch(file))
    add_sets(patch.add, sets, _owners(file))
    patch.apply()


def _owners(file: File) -> Owners:
    needs_history = file.schema == "IFC2X3"
    ours = (
        history.id()
        for history in (instances(file, "IfcOwnerHistory") if needs_history else ())
        if text(get(history, "OwningApplication"), "ApplicationIdentifier") == PROGRAM
    )
    guids = {each.id(): text(each, "GlobalId") for each in file.by_type("IfcProduct")}
    return Owners(guids, needs_history, next(ours, None))


def _is_ours(properties: Entity) -> bool:
    return text(properties, "Name") in RESULT_SETS or text(properties, "Description") == MARK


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
