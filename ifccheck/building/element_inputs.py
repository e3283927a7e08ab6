"""Joins each element with what the mapping says of its materials, and with what the user set for it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from ifccheck.building.buildup import Ply
from ifccheck.core.materials import Material
from ifccheck.core.model import Element, Layer
from ifccheck.core.sources import Settings
from ifccheck.core.text import Text
from ifccheck.mapping.absent_keys import AbsentSection
from ifccheck.mapping.materials import Materials


@dataclass(frozen=True, slots=True)
class ElementInputs:
    materials: Materials
    settings: Mapping[int, Settings] = field(default_factory=dict)  # by element
    errors: Mapping[int, Text] = field(default_factory=dict)  # of settings that cannot be read
    existing: frozenset[int] = frozenset()  # the walls and their parts that stand already, by their phase
    absent: AbsentSection = field(default_factory=AbsentSection)

    def settings_of(self, element: Element) -> Settings:
        return self.settings.get(element.id, {})

    def plies(self, element: Element, layers: Sequence[Layer] | None = None) -> list[Ply]:
        hints = (element.type_name, element.name)
        layers = (element.layers if layers is None else layers) or (Layer(""),)
        old = element.id in self.existing
        return [
            Ply(self.materials.resolve(layer, hints, old), layer.thickness, layer.role) for layer in layers
        ]

    def heaviest(self, element: Element) -> Material:
        return max((ply.material for ply in self.plies(element)), key=lambda material: material.weight.heavy)

    def as_masonry(self, facing: Material) -> Material:
        """Facing brick that has to bear: any masonry, as heavy as the brick."""
        masonry = self.materials.resolve(Layer("Mauerwerk"))
        return replace(masonry, name=facing.name, weight=facing.weight)
