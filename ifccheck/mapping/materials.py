"""Turns the model's layers, and what users say about them, into materials."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import fields, replace
from typing import TYPE_CHECKING, Any, TypeVar

from ifccheck.core.errors import InputError
from ifccheck.core.keys import Invalid, settings_of
from ifccheck.core.materials import ConcreteClass, MasonryProduct, Material, MaterialKind, Weight
from ifccheck.core.model import Layer
from ifccheck.core.sources import Source, Sourced
from ifccheck.core.text import joined
from ifccheck.mapping.catalogue import FamilyName, load_catalogue
from ifccheck.mapping.material_keys import STRENGTH_KEYS, MaterialKeys
from ifccheck.mapping.material_texts import FLAT_SLAB, PITCHED_SLAB, with_ranges
from ifccheck.mapping.patterns import matches
from ifccheck.mapping.products import Reading, concrete_named, product_named
from ifccheck.mapping.recognise import Recogniser

if TYPE_CHECKING:
    from ifccheck.mapping.project import Project

T = TypeVar("T")

_KEYS = frozenset(MaterialKeys.model_fields)
_IDENTITY = tuple(field.name for field in fields(Material) if field.name != "upgrades")


class Materials:
    """Equal materials are one object, so callers may use them as keys."""

    def __init__(self, project: Project | None = None) -> None:
        self._catalogue = project.catalogue if project else load_catalogue()
        self._recogniser = Recogniser(self._catalogue)
        entries = project.materials.items() if project else ()
        self._patterns = {pattern: settings_of(entry, "project") for pattern, entry in entries}
        self._existing = project.site.existing if project else None
        self._resolved: dict[tuple[Layer, tuple[str, ...], bool], Material] = {}
        self._readings: dict[str, Reading] = {}
        self._completed: dict[tuple[Any, ...], Material] = {}
        self._named: dict[str, list[str]] = {}

    def resolve(self, layer: Layer, hints: Sequence[str] = (), existing: bool = False) -> Material:
        """`hints` are the names of the element and of its type; `existing` is what its phase says."""
        hints = self._recogniser.telling(layer.material, hints)
        key = (layer, hints, existing)
        if key not in self._resolved:
            material = self._recogniser.material(layer, hints)
            existing = existing if self._existing is None else self._existing
            self._resolved[key] = self._as_mapped(
                self._recogniser.aged(material, True) if existing else material
            )
        return self._resolved[key]

    def unnamed(self, name: str) -> Material:
        """For a name that cannot be meant as it reads."""
        return self._as_mapped(self._recogniser.unnamed(name))

    def _as_mapped(self, material: Material) -> Material:
        material = self._complete(material)
        for pattern in self._patterns_for(material.name):
            material = self.overridden(material, self._patterns[pattern])
        return material

    def unmatched(self) -> list[str]:
        """The project's patterns that no material resolved so far has matched."""
        matched = {pattern for patterns in self._named.values() for pattern in patterns}
        return [pattern for pattern in self._patterns if pattern not in matched]

    def unknown(self, name: str = "") -> Material:
        """Where a calc file starts from."""
        return self._complete(self._recogniser.plain(name, "unknown"))

    def product_named(self, name: str) -> Material:
        return self.overridden(self.unknown(name), {"product": Sourced(name, "project")})

    def concrete_named(self, name: str) -> Material:
        return self.overridden(self.unknown(name), {"concrete": Sourced(name, "project")})

    def assumed_slab(self, pitched: bool) -> Material:
        if pitched:
            material = self._recogniser.plain("", "timber")
        else:
            weight = Weight(*self._catalogue.weights["reinforced_concrete"])
            material = replace(self._recogniser.plain("", "concrete"), weight=weight, reinforced=True)
        assumptions = (PITCHED_SLAB if pitched else FLAT_SLAB,)
        return self._complete(
            replace(material, weight_source="assumed", strength_source="assumed", assumptions=assumptions)
        )

    def overridden(self, material: Material, settings: Mapping[str, Sourced[Any]]) -> Material:
        """The material after the material keys among `settings`."""
        given = {key: settings[key] for key in settings.keys() & _KEYS}
        if not given:
            return material
        existing = given["existing"].value if "existing" in given else material.existing
        kinds = [STRENGTH_KEYS[key] for key in STRENGTH_KEYS if key in given]
        if kinds or "kind" in given:
            material = self._as_kind(material, kinds[0] if kinds else given["kind"].value)
        for key, apply in (
            ("family", self._with_family),
            ("product", self._with_product),
            ("f_k", self._with_f_k),
            ("f_ck", self._with_f_ck),
            ("concrete", self._with_concrete),
        ):
            if key in given:
                try:
                    material = apply(material, given[key].value, given[key].source)
                except Invalid as error:
                    raise InputError(joined([key, error.text], ": ")) from error
        if "reinforced" in given and material.kind == "concrete":
            material = replace(material, reinforced=given["reinforced"].value)
        if weight := given.get("unit_weight"):
            material = replace(
                material, weight=Weight(weight.value, weight.value), weight_source=weight.source
            )
        return self._complete(self._recogniser.aged(material, existing))

    def _patterns_for(self, name: str) -> list[str]:
        if name not in self._named:
            self._named[name] = [pattern for pattern in self._patterns if matches(pattern, name)]
        return self._named[name]

    def _as_kind(self, material: Material, kind: MaterialKind) -> Material:
        if kind == material.kind:
            still_open = tuple(a for a in material.assumptions if a.key.endswith(".concrete"))
            return replace(material, assumptions=still_open, placeholder=False)
        return _keeping_weight(material, self._recogniser.plain(material.name, kind))

    def _with_family(self, material: Material, family: FamilyName, source: Source) -> Material:
        if family == _family(material):
            return material
        return _keeping_weight(material, self._recogniser.plain(material.name, "masonry", family))

    def _with_product(self, material: Material, name: str, source: Source) -> Material:
        if name not in self._readings:
            self._readings[name] = product_named(self._catalogue, name)
        reading, old = self._readings[name], material.weight
        changed = replace(material, masonry=reading.products, strength_source=source)
        # A weight that somebody stated stays, unless the product has its own or cannot weigh that.
        suits = reading.weight.light <= old.light and old.heavy <= reading.weight.heavy
        narrows = set(reading.products) <= set(material.masonry)
        if not reading.has_density and material.weight_source != "mapping" and (suits or narrows):
            return changed
        return replace(
            changed, weight=reading.weight, weight_source=source if reading.has_density else "mapping"
        )

    def _with_f_k(self, material: Material, f_k: float, source: Source) -> Material:
        products = material.masonry
        product = MasonryProduct(
            name="",
            f_k=f_k,
            unit=_shared([product.unit for product in products]),
            mortar=_shared([product.mortar for product in products]),
            strength_class=_shared([product.strength_class for product in products]),
            solid=all(product.solid for product in products),
        )
        return replace(material, masonry=(product,), strength_source=source)

    def _with_f_ck(self, material: Material, f_ck: float, source: Source) -> Material:
        names = (name for name, entry in self._catalogue.concrete.items() if entry.f_ck == f_ck)
        concrete = ConcreteClass(next(names, f"f_ck = {f_ck:g} N/mm²"), f_ck)
        return replace(material, concrete=(concrete,), strength_source=source, assumptions=())

    def _with_concrete(self, material: Material, name: str, source: Source) -> Material:
        concrete = concrete_named(self._catalogue, name)
        return replace(material, concrete=(concrete,), strength_source=source, assumptions=())

    def _complete(self, material: Material) -> Material:
        """With its upgrades, and the assumptions that its brackets amount to."""
        key = tuple(getattr(material, name) for name in _IDENTITY)
        if key not in self._completed:
            if material.strength_source != "assumed":
                material = replace(material, assumptions=with_ranges(material, self._is_as_sold(material)))
            final = tuple(getattr(material, name) for name in _IDENTITY)
            if final not in self._completed:
                self._completed[final] = replace(material, upgrades=self._upgrades(material))
            self._completed[key] = self._completed[final]
        return self._completed[key]

    def _is_as_sold(self, material: Material) -> bool:
        """Whether its bracket would be wider in an existing building."""
        return len(self._recogniser.aged(material, existing=True).masonry) > len(material.masonry)

    def _upgrades(self, material: Material) -> tuple[Material, ...]:
        if material.placeholder:
            kinds = ("masonry", "concrete")
            return tuple(self.overridden(material, {"kind": Sourced(kind, "project")}) for kind in kinds)
        key, names = "concrete", list[str]()
        if classes := material.concrete:
            higher = [c for c in self._recogniser.common_concrete() if c.f_ck > classes[-1].f_ck]
            names = [c.name for c in (*(classes if len(classes) > 1 else ()), *higher)]
        elif products := material.masonry:
            ladder, family = list(products), _family(material)
            for step in filter(None, (family, self._catalogue.families[family].beyond)):
                ladder += [p for p in self._recogniser.common_masonry(step) if p.f_k > ladder[-1].f_k]
            key, names = "product", [p.name for p in (ladder if len(products) > 1 else ladder[1:])]
        return tuple(self.overridden(material, {key: Sourced(name, "project")}) for name in names)


def _family(material: Material) -> FamilyName:
    return _shared([product.unit for product in material.masonry]) or "masonry"


def _shared(values: Sequence[T | None]) -> T | None:
    return values[0] if len(set(values)) == 1 else None


def _keeping_weight(old: Material, new: Material) -> Material:
    """A weight that the user gave outlasts a change of kind; one that came with the old material does not."""
    new = replace(new, layered=old.layered and new.is_massive)
    if old.weight_source != "project" or any(product.weight == old.weight for product in old.masonry):
        return new
    return replace(new, weight=old.weight, weight_source="project")
