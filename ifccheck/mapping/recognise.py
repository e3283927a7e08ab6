"""What the model alone says about a material: its name, its properties and the element's names."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from typing import Literal

from ifccheck.core.errors import InputError
from ifccheck.core.keys import Invalid
from ifccheck.core.materials import ConcreteClass, MasonryProduct, Material, MaterialKind, Weight
from ifccheck.core.model import Layer
from ifccheck.core.sources import Assumption
from ifccheck.core.text import Text
from ifccheck.mapping.catalogue import Catalogue, FamilyName, NameRule
from ifccheck.mapping.material_texts import read_as, read_from_element, strength_as_f_ck
from ifccheck.mapping.patterns import words
from ifccheck.mapping.products import (
    Reading,
    density_class,
    envelope,
    product_named,
    read_concrete,
    read_product,
)

_THICKEST_PLATE = 0.05  # m
_COVERINGS = ("insulation", "plaster", "screed", "finish")
_MASSIVE = ("masonry", "concrete")
_NO_TRAITS = ("blank", "build_up", "older")
_WEAKEST_SOLD = 12.0  # N/mm²; a stated strength below that class tells of older units
_REVIT_ID = re.compile(r":\d{4,}$")  # makes the names of equal walls differ
_BAD_PRODUCT = Text("catalogues: families.{family}.products: {cause}")


class Recogniser:
    """Its materials have no upgrades yet, and know nothing of the project file."""

    def __init__(self, catalogue: Catalogue) -> None:
        self.catalogue = catalogue
        self._translated = catalogue.glossary.translated
        self._common: dict[tuple[str, ...], tuple[MasonryProduct, ...]] = {}
        self._rules: dict[str, list[NameRule]] = {}
        self._tests: dict[str, Callable[[str], object]] = {}

    def telling(self, name: str, hints: Sequence[str]) -> tuple[str, ...]:
        """Those hints that can change what a material is. Most are a wall's number, and say nothing."""
        if name not in self._tests:
            self._tests[name] = self._hint_test(words(name))
        return tuple(filter(self._tests[name], (_REVIT_ID.sub("", hint) for hint in hints)))

    def _hint_test(self, name: str) -> Callable[[str], object]:
        rule = self._rule(name, "")
        if rule is None or any(
            each.element for each in self._rules[name][: self._rules[name].index(rule) + 1]
        ):
            return bool
        if family := rule.family:
            return cache(
                lambda hint: self._hinted_product(family, [words(hint)]) or self._is_old(family, [hint])
            )
        if rule.kind != "concrete":
            return lambda _: False
        traits = [pattern for word, pattern in self.catalogue.words.items() if word not in _NO_TRAITS]

        @cache
        def tells(hint: str) -> bool:
            text = self._translated(words(hint))
            return any(trait.search(text) for trait in traits) or bool(read_concrete(self.catalogue, text))

        return tells

    def material(self, layer: Layer, hints: Sequence[str]) -> Material:
        name, others = words(layer.material), [text for text in map(words, hints) if text]
        rule, notes = self._rule(name, " | ".join(others), layer.thickness), list[Assumption]()
        if rule is None and layer.role:
            # A layer's category may say "Insulation"; it is too vague to make anything load-bearing.
            rule = self._rule(words(layer.role), "")
            rule = rule if rule and rule.kind in (*_COVERINGS, "air") else None
        hinted = self._hinted_rules(hints) if rule is None else []
        if rule is None and self._says("blank", name):
            rule = self._agreed(hinted, hints)
            if rule is not None and rule.kind != "unknown":
                notes.append(read_from_element(layer.material, self._title(rule)))
        if rule is None or rule.layered:
            return self._with_density(self.unnamed(layer.material, [rule] if rule else hinted), layer.density)
        if rule.doubtful:
            notes.append(read_as(layer.material, self._title(rule)))

        material = replace(self.plain(layer.material, rule.kind, rule.family), assumptions=tuple(notes))
        if rule.kind == "concrete":
            material = self._concrete(material, layer, [*map(self._translated, (name, *others))])
        elif rule.kind == "steel" and (layer.thickness or 0) > _THICKEST_PLATE:
            material = replace(material, weight=Weight(*self.catalogue.weights["built_up_metal"]))
        if rule.weight is not None:
            material = replace(material, weight=Weight(*rule.weight))
        if rule.family is not None:
            weak = 0 < (layer.strength or 0) < _WEAKEST_SOLD
            if rule.doubtful or weak or self._is_old(rule.family, [layer.material, *hints]):
                material = self.aged(material, existing=True)
            material = self._masonry(material, layer, rule.family, name, others)
        return self._with_density(material, layer.density)

    def unnamed(self, name: str, hinted: Sequence[NameRule] = ()) -> Material:
        """It may be any masonry or concrete, unless what its element is called rules that out."""
        solid = [rule for rule in hinted if rule.kind in _MASSIVE or rule.layered]
        others = {rule.kind for rule in hinted if rule not in solid}
        possible = others <= {*_COVERINGS, "facing"} or (bool(solid) and "unknown" not in others)
        layered = bool(others - {"plaster", "finish"}) or any(rule.layered for rule in hinted)
        return replace(self.plain(name, "unknown"), placeholder=possible, layered=possible and layered)

    def plain(self, name: str, kind: MaterialKind, family: FamilyName | None = None) -> Material:
        """A material of which only the kind is known."""
        if kind == "masonry":
            family = family or "masonry"
            weight = Weight(*self.catalogue.families[family].weight)
            return Material(name, kind, weight, masonry=self.common_masonry(family))
        return Material(
            name,
            kind,
            Weight(*self.catalogue.weights[kind]),
            concrete=self.common_concrete() if kind == "concrete" else (),
            one_way=kind == "timber",
        )

    def aged(self, material: Material, existing: bool) -> Material:
        """An existing wall's bracket also holds the products that are no longer sold."""
        products = material.masonry
        if products and products[0].unit and material.strength_source == "mapping":
            older, common = self.older_masonry(products[0].unit), self.common_masonry(products[0].unit)
            if existing and products[0] == common[0]:
                products = (*older, *products)
            elif not existing and products == (*older, *common):
                products = common
        return replace(material, masonry=products, existing=existing)

    def common_masonry(self, family: FamilyName) -> tuple[MasonryProduct, ...]:
        return self._products(family, self.catalogue.families[family].products)

    def older_masonry(self, family: FamilyName) -> tuple[MasonryProduct, ...]:
        return self._products(family, self.catalogue.families[family].older)

    def _products(self, family: FamilyName, names: tuple[str, ...]) -> tuple[MasonryProduct, ...]:
        if names not in self._common:
            try:
                readings = [product_named(self.catalogue, name) for name in names]
            except Invalid as error:
                raise InputError(_BAD_PRODUCT(family=family, cause=error.text)) from error
            products = (product for reading in readings for product in reading.products)
            self._common[names] = tuple(sorted(products, key=lambda product: product.f_k))
        return self._common[names]

    def common_concrete(self) -> tuple[ConcreteClass, ...]:
        common = (ConcreteClass(name, c.f_ck) for name, c in self.catalogue.concrete.items() if c.common)
        return tuple(sorted(common, key=lambda concrete: concrete.f_ck))

    def _says(self, word: Literal["blank", "build_up", "older"], text: str) -> bool:
        return any(map(self.catalogue.words[word].search, (text, self._translated(text))))

    def _is_old(self, family: FamilyName, names: Sequence[str]) -> bool:
        return bool(self.catalogue.families[family].older) and any(
            self._says("older", words(n)) for n in names
        )

    def _rule(self, name: str, element: str, thickness: float | None = None) -> NameRule | None:
        if name not in self._rules:
            seen = name, self._translated(name)
            self._rules[name] = [
                rule for rule in self.catalogue.names if self._fits(rule, seen[rule.translated])
            ]
        for rule in self._rules[name]:
            if (thickness or 0.0) <= (rule.thicker_than or -1.0):
                continue
            if not rule.element or rule.element.search(
                self._translated(element) if rule.translated else element
            ):
                return rule
        return None

    def _fits(self, rule: NameRule, name: str) -> bool:
        units = self.catalogue.units.values() if rule.units else ()
        return bool(
            (rule.match.search(name) or any(u.family == rule.family and u.match.search(name) for u in units))
            and (rule.also is None or rule.also.search(name))
        )

    def _hinted_rules(self, hints: Sequence[str]) -> list[NameRule]:
        found = (self._rule(words(part), "") for hint in hints for part in re.split("[+:]", hint))
        return [rule for rule in found if rule is not None and rule.kind not in ("air", "soil")]

    def _agreed(self, rules: Sequence[NameRule], hints: Sequence[str]) -> NameRule | None:
        """What the element's names agree on. "KS 24 + Klinker" names two things, and so says nothing."""
        if len({rule.kind for rule in rules}) != 1:
            return None
        # Revit puts its family first, and "Basic Wall:" says nothing about the type.
        own = words(" ".join(hint.split(":", 1)[-1] for hint in hints))
        if rules[0].kind in _COVERINGS and self._says("build_up", own):
            return None
        families = {rule.family for rule in rules} - {"masonry"}
        if len(families) > 1:
            return rules[0].model_copy(update={"family": "masonry", "weight": None})
        return next((rule for rule in rules if rule.family in families), rules[0])

    def _title(self, rule: NameRule) -> Text | MaterialKind:
        return rule.kind if rule.family is None else Text(*self.catalogue.families[rule.family].title)

    def _concrete(self, material: Material, layer: Layer, texts: Sequence[str]) -> Material:
        said = {word for word, pattern in self.catalogue.words.items() if any(map(pattern.search, texts))}
        reinforced = "plain" not in said and bool(said & {"reinforced", "double_wall", "hollow"})
        weights = self.catalogue.weights
        weight = weights["reinforced_concrete" if reinforced else "concrete"]
        material = replace(
            material,
            weight=Weight(*(weights["hollow_concrete"] if "hollow" in said else weight)),
            reinforced=reinforced,
            precast="precast" in said,
            double_wall="double_wall" in said,
            one_way=bool(said & {"hollow", "one_way"}),
        )
        named = read_concrete(self.catalogue, texts[0]) or read_concrete(
            self.catalogue, " | ".join(texts[1:])
        )
        if not named and layer.strength:
            classes = [ConcreteClass(name, c.f_ck) for name, c in self.catalogue.concrete.items()]
            named = sorted((c for c in classes if c.f_ck <= layer.strength + 1e-6), key=lambda c: c.f_ck)[-1:]
            notes = [strength_as_f_ck(material.name, layer.strength, c.name) for c in named]
            material = replace(material, assumptions=(*material.assumptions, *notes))
        if not named:
            return material
        return replace(material, concrete=tuple(sorted(named, key=lambda c: c.f_ck)), strength_source="model")

    def _masonry(
        self, material: Material, layer: Layer, family: FamilyName, name: str, hints: Sequence[str]
    ) -> Material:
        reading = read_product(self.catalogue, name, family, layer.thickness)
        if reading is None or reading.products[0].strength_class is None:
            reading = self._hinted_product(family, hints) or reading
        if reading is not None:
            classed = reading.products[0].strength_class is not None or len(reading.products) == 1
            material = replace(
                material,
                masonry=reading.products,
                weight=reading.weight,
                strength_source="model" if classed else "mapping",
                weight_source="model" if reading.has_density else "mapping",
            )
        return _capped(material, layer.strength) if layer.strength else material

    def _hinted_product(self, family: FamilyName, hints: Sequence[str]) -> Reading | None:
        found = (read_product(self.catalogue, hint, family) for hint in hints)
        readings = {reading for reading in found if reading and reading.products[0].strength_class}
        return readings.pop() if len(readings) == 1 else None

    def _with_density(self, material: Material, density: float | None) -> Material:
        """CAD libraries fill in defaults, so a density counts only where it suits the name."""
        if not density or material.weight_source == "model":
            return material
        usual, stated = material.weight, density / 100
        weight = Weight(stated, stated)
        if material.kind == "masonry":
            with_mortar = self.catalogue.densities[density_class(self.catalogue, density / 1000)][0]
            weight = Weight(stated, max(stated, with_mortar))
            if not 0.7 * usual.light <= stated <= 1.2 * usual.heavy:
                return replace(material, weight=envelope((usual, weight)))
        elif not 0.7 * usual.light <= stated <= 1.2 * usual.heavy:
            return material
        elif material.kind == "concrete":
            # The standard's 25 kN/m³ includes the steel, and a hollow section is lighter than its concrete.
            hollow = material.one_way and usual.light < usual.heavy
            weight = Weight(min(stated, usual.light), usual.heavy if hollow else max(stated, usual.heavy))
        elif material.kind in ("timber", "steel", "unknown"):
            weight = Weight(min(stated, usual.light), stated)  # may be joists or a frame
        return replace(material, weight=weight, weight_source="model")


def _capped(material: Material, strength: float) -> Material:
    """CompressiveStrength may be that of the unit, not f_k. Either way f_k is no higher."""
    products = material.masonry
    if strength < products[0].f_k:
        weakest = replace(products[0], name="", f_k=strength, weight=None)
        return replace(material, masonry=(weakest,), strength_source="model")
    below = sum(product.f_k < strength for product in products)
    return replace(material, masonry=products[: below + 1])
