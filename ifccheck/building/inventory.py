"""Accounts for every solid: it is structure, or weight, or within an allowance, or left out for a reason."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from ifccheck.building import left_out
from ifccheck.building.bulk import Bulk
from ifccheck.building.element_inputs import ElementInputs
from ifccheck.building.left_out import LeftOutList
from ifccheck.building.phases import gone
from ifccheck.building.stand_ins import StandIn, find_stand_ins, is_misfit
from ifccheck.core.model import UNMESHED, Element, ElementKind, Layer, Model, united
from ifccheck.core.text import Text, examples
from ifccheck.mapping.element_keys import ElementKeys, PhasesSection

_NO_KEYS = ElementKeys()
_TAKEN = Text(
    "Taken for {kinds} by their form, place and material: {count} ({examples}). "
    "`[[elements]]` corrects that.",
    "Nach Form, Lage und Baustoff als {kinds} angesetzt: {count} ({examples}). "
    "Mit `[[elements]]` lässt sich das ändern.",
)
_KINDS = {
    "wall": Text("walls", "Wände"),
    "slab": Text("slabs", "Decken"),
    "beam": Text("beams", "Balken"),
    "column": Text("columns", "Stützen"),
}
_BY_PHASE = Text("{reason} ({source})")
_NO_WALL = Text("It is not taken for a wall.", "Das Bauteil wird nicht als Wand angesetzt.")


@dataclass(slots=True)
class Inventory:
    model: Model  # without what is left out. Of the solids that are no structure, kind "other" remains
    absent: dict[Element, Text] = field(default_factory=dict)  # walls of the file that are none, and why
    inferred: set[int] = field(default_factory=set)  # taken for structure against their class
    suspects: set[int] = field(default_factory=set)  # they stand where only structure does
    stated: dict[int, float | None] = field(default_factory=dict)  # weights by the user's word; kN if given
    left_out: LeftOutList = field(default_factory=LeftOutList)
    warnings: list[Text] = field(default_factory=list)


def take_inventory(
    model: Model, keys: Mapping[int, ElementKeys], phases: PhasesSection, inputs: ElementInputs
) -> Inventory:
    found = Inventory(model)
    present = []
    for element in model.elements:
        given = keys.get(element.id, _NO_KEYS)
        if _stays(element, given, phases, found):
            present.append(_as_stated(_without_gone_parts(element, given, phases), given, found))
    open_to_doubt = [
        element
        for element in present
        if element.id not in found.stated and keys.get(element.id, _NO_KEYS).kind is None
        if (element.kind == "other" and element.mesh is not None) or is_misfit(element)
    ]
    stand_ins = find_stand_ins([Bulk(element, inputs) for element in open_to_doubt], present, inputs)
    found.suspects = {element.id for element, kind in stand_ins.items() if kind == "suspect"}
    found.inferred = {element.id for element in stand_ins} - found.suspects
    found.warnings += _taken(stand_ins)
    for index, element in enumerate(present):
        if (kind := stand_ins.get(element, "suspect")) != "suspect":
            # Tools write false on whatever they do not know to be structure.
            present[index] = _retyped(
                replace(element, load_bearing=element.load_bearing or None), kind, found
            )
    found.model = replace(model, elements=tuple(present))
    return found


def _stays(element: Element, given: ElementKeys, phases: PhasesSection, found: Inventory) -> bool:
    if given.ignore:
        reason = why = left_out.IGNORED
    elif element.kind in UNMESHED:
        reason = why = left_out.ALLOWANCES[element.kind]
    elif given.ignore is None and (phase := gone(element, phases)):
        reason = left_out.PHASES[phase[0]]
        why = _BY_PHASE(reason=reason, source=phase[1])
    else:
        return True
    if element.kind == "wall":
        found.absent[element] = why
    if element.kind != "space" and not element.members:
        found.left_out.add(reason, element)
    return False


def _without_gone_parts(element: Element, given: ElementKeys, phases: PhasesSection) -> Element:
    if not element.parts or given.ignore is False:
        return element
    kept = [part for part in element.parts if part.mesh is not None and not gone(part, phases)]
    if not kept or not any(gone(part, phases) for part in element.parts):
        return element
    return replace(element, parts=tuple(kept), mesh=united([part.mesh for part in kept if part.mesh]))


def _as_stated(element: Element, given: ElementKeys, found: Inventory) -> Element:
    if given.material is not None:
        element = replace(element, layers=(Layer(given.material),), layer_direction=None, parts=())
    if given.kind == "weight" or (given.kind is None and given.weight is not None):
        found.stated[element.id] = given.weight
        return _retyped(element, "other", found)
    if given.kind is None or given.kind == element.kind:
        return element
    return _retyped(replace(element, load_bearing=element.load_bearing or None), given.kind, found)


def _retyped(element: Element, kind: ElementKind, found: Inventory) -> Element:
    if element.kind == "wall":
        found.absent[element] = _NO_WALL
    return replace(element, kind=kind)


def _taken(stand_ins: Mapping[Element, StandIn]) -> Iterator[Text]:
    for kind, word in _KINDS.items():
        hit: Sequence[Element] = [element for element, taken in stand_ins.items() if taken == kind]
        if hit:
            names = dict.fromkeys(element.name or element.ifc_class for element in hit)
            yield _TAKEN(kinds=word, count=len(hit), examples=examples(names))
