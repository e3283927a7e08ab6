"""What a material is, as far as its name, its properties and the project file tell."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from ifccheck.core.sources import Assumption, Source

MaterialKind = Literal[
    "masonry",
    "concrete",
    "timber",
    "steel",
    "facing",
    "insulation",
    "screed",
    "plaster",
    "plasterboard",
    "glass",
    "finish",  # tiles, membranes, roofing, gravel, cladding
    "air",
    "soil",
    "unknown",
]
UnitKind = Literal["clay", "calcium_silicate", "aac", "lightweight_concrete", "concrete"]
Mortar = Literal["M2.5", "M5", "M10", "M20", "thin_bed", "lightweight"]


@dataclass(frozen=True, slots=True)
class Weight:
    """A unit weight in kN/m³: heavy where load harms, light where it helps."""

    light: float
    heavy: float


@dataclass(frozen=True, slots=True)
class MasonryProduct:
    """Units and mortar. A field is None where it is not known, as with a bare f_k."""

    name: str  # as `product = "…"` accepts it; empty for a bare f_k
    f_k: float
    unit: UnitKind | None = None
    mortar: Mortar | None = None
    strength_class: int | None = None
    solid: bool = False
    weight: Weight | None = None  # what `product = name` alone gives
    confirmed: bool = True  # False where the table's f_k is graded unconfirmed


@dataclass(frozen=True, slots=True)
class ConcreteClass:
    name: str  # "C25/30"
    f_ck: float


@dataclass(frozen=True, slots=True, eq=False)
class Material:
    """`masonry` or `concrete` lists what it may be, weakest first: one entry if known, else a bracket."""

    name: str
    kind: MaterialKind
    weight: Weight
    weight_source: Source = "mapping"
    strength_source: Source = "mapping"
    masonry: tuple[MasonryProduct, ...] = ()
    concrete: tuple[ConcreteClass, ...] = ()
    # What a remedy may propose instead, weakest first. Each has its own `weight`, known strength and source.
    upgrades: tuple[Material, ...] = ()
    reinforced: bool = False
    precast: bool = False
    double_wall: bool = False
    one_way: bool = False  # hollow-core planks, joists, ribs
    assumptions: tuple[Assumption, ...] = ()
    existing: bool = False  # it stands already, and may be of products that are no longer sold
    # Its name does not tell what bears. The kind is "unknown", and `upgrades` are any masonry and concrete.
    placeholder: bool = False
    layered: bool = False  # one name for a whole build-up, of which only a part bears

    @property
    def is_massive(self) -> bool:
        """Masonry or concrete, or checked as that."""
        return self.placeholder or self.kind in ("masonry", "concrete")
