"""Writes a copy of the model with its walls coloured."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from ifccheck.ifc.bodies import body_of
from ifccheck.ifc.library import Entity, get, linked
from ifccheck.ifc.patch import FilePatch
from ifccheck.ifc.relations import Relations
from ifccheck.ifc.source import Opened
from ifccheck.ifc.step import Enum, Ref

RgbShares = tuple[float, float, float]  # red, green and blue from 0 to 1

_STYLES = ("IfcStyledItem", "IfcIndexedColourMap")
_MENTIONS = (*_STYLES, "IfcPresentationLayerAssignment", "IfcPresentationLayerWithStyle", "IfcShapeAspect")
# The way from an element down to the items that take a style.
_DOWN = {
    "IfcShapeRepresentation": "Items",
    "IfcMappedItem": "MappingSource",
    "IfcRepresentationMap": "MappedRepresentation",
}


def save_coloured(opened: Opened, colours: Mapping[int, RgbShares], path: Path) -> None:
    """`colours` goes by STEP number. Parts take the colour of their wall, and `opened` stays as it is."""
    painter, parts = _Painter(FilePatch(opened.file, opened.reserved)), Relations(opened.file).parts
    queue = [(opened.file.by_id(number), colours[number]) for number in sorted(colours)]
    seen = set(colours)
    for product, colour in queue:
        if product.id() not in opened.shapeless:
            painter.paint(product, colour)
        for part in parts.get(product.id(), ()):
            if part.id() not in seen:
                seen.add(part.id())
                queue.append((part, colour))
    painter.patch.save(opened.data, path)


class _Painter:
    def __init__(self, patch: FilePatch) -> None:
        self.patch = patch
        self._styles: dict[RgbShares, Ref] = {}

    def paint(self, product: Entity, colour: RgbShares) -> None:
        if (body := body_of(product)) is None:
            return
        shape = get(product, "Representation")
        shared = self._is_shared(shape)
        own = self._painted(body, self._style(colour), shared)
        if shared:  # IFC2X3 lets a representation belong to one shape only, so the copy holds just the body
            self.patch.change(product, {"Representation": self.patch.copy(shape, {"Representations": [own]})})
        elif own != body.id():
            listed = [Ref(each.id()) for each in linked(shape, "Representations") if each.id() != body.id()]
            self.patch.change(shape, {"Representations": [*listed, own]})

    def _painted(self, entity: Entity, style: Ref, shared: bool) -> Ref:
        """The entity itself where this element alone uses it, else a copy."""
        shared = shared or self._is_shared(entity)
        if not shared:
            self._unstyle(entity)
        if name := _DOWN.get(entity.is_a()):
            below = [self._painted(each, style, shared) for each in linked(entity, name)]
            value = below if name == "Items" else next(iter(below), None)
            if shared or below != [each.id() for each in linked(entity, name)]:
                return (self.patch.copy if shared else self.patch.change)(entity, {name: value})
            return Ref(entity.id())
        item = self.patch.copy(entity, {}) if shared else Ref(entity.id())
        self.patch.add("IfcStyledItem", item, [style], None)
        return item

    def _is_shared(self, entity: Entity) -> bool:
        return sum(user.is_a() not in _MENTIONS for user in self.patch.file.get_inverse(entity)) > 1

    def _unstyle(self, item: Entity) -> None:
        self.patch.removed.update(
            user.id() for user in self.patch.file.get_inverse(item) if user.is_a() in _STYLES
        )

    def _style(self, colour: RgbShares) -> Ref:
        if colour not in self._styles:
            add = self.patch.add
            rgb = add("IfcColourRgb", None, *map(float, colour))
            rendering = add("IfcSurfaceStyleRendering", rgb, 0.0, *[None] * 6, Enum("NOTDEFINED"))
            name = "IfcCheck #" + "".join(f"{round(255 * each):02x}" for each in colour)
            style = add("IfcSurfaceStyle", name, Enum("BOTH"), [rendering])
            old = self.patch.file.schema == "IFC2X3"
            self._styles[colour] = add("IfcPresentationStyleAssignment", [style]) if old else style
        return self._styles[colour]
