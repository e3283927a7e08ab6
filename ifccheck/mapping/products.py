"""Reads masonry products and concrete classes from names. A doubtful class is no class."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from ifccheck.core.keys import Invalid, folded
from ifccheck.core.materials import ConcreteClass, MasonryProduct, Weight
from ifccheck.core.text import Text
from ifccheck.mapping.catalogue import Catalogue, Unit
from ifccheck.mapping.patterns import words
from ifccheck.mapping.toml_file import suggestion

_NOT_A_SIZE = r"(?! (?:cm|mm|[dn]f|x|in|inch)\b)"
_CLASS_AND_DENSITY = re.compile(rf"(?<![\d.])(\d\d?)[-/](\d\.\d\d?)(?![\d.]){_NOT_A_SIZE}")
_BARE_CLASS = re.compile(rf" (\d\d?)(?![\d./-]){_NOT_A_SIZE}")
_NAMED_CLASS = re.compile(r"(?:\bsfk|festigkeitsklasse|strength class) (\d\d?)(?![\d.])")
_NAMED_DENSITY = re.compile(r"(?:\brdk|rohdichte(?:klasse)?|density class) (\d\.\d\d?)(?![\d.])")
# "KS 12/20-1,8" and "SFK 20/12" leave the class open.
_ALTERNATIVES = re.compile(r"(?<![\d.])(?:\d\d?/\d\d?-\d\.\d|(?:sfk|festigkeitsklasse) \d\d?/\d\d?(?![\d.]))")
_APPROVED_F_K = re.compile(r"\bf ?k (\d\d?\.\d\d?)(?![\d.])")
_CONCRETE_CLASS = re.compile(r"(?<!\bl)c (\d{1,3})[-/ ](\d{2,3})(?![\d.])")
_OLD_CONCRETE_CLASS = re.compile(rf"(?:beton|stb|concrete|бетон) [bв] (\d\d)(?![\d./-]){_NOT_A_SIZE}")

_NO_PRODUCT = Text(
    '"{name}" is not in the tables. Give unit, strength class, density class and mortar, as in '
    '"HLz 12-1.2 M5", "KS XL 20-2.0" or "PP 2-0.35"; or set f_k or family instead.',
    '"{name}" steht nicht in den Tabellen. Bitte Steinart, Festigkeitsklasse, Rohdichteklasse und Mörtel '
    'angeben, etwa "HLz 12-1,2 NM IIa", "KS XL 20-2,0" oder "PP 2-0,35"; oder stattdessen f_k oder family.',
)
_NO_CLASS = Text('"{name}" is not a concrete class. {hint}', '"{name}" ist keine Betonklasse. {hint}')


@dataclass(frozen=True, slots=True)
class Reading:
    """What a name with a strength class may be, weakest first."""

    products: tuple[MasonryProduct, ...]
    weight: Weight
    has_density: bool


def product_named(catalogue: Catalogue, name: str) -> Reading:
    """The value of a `product` key, where a number after the unit can only be its class."""
    reading = read_product(catalogue, words(name), "masonry", sure=True)
    if reading is None:
        raise Invalid(_NO_PRODUCT(name=name))
    return reading


def read_product(
    catalogue: Catalogue, text: str, family: str, thickness: float | None = None, sure: bool = False
) -> Reading | None:
    """The product of this family that `text` names. The layer's thickness tells a class from a size."""
    unit_name, unit, rest = _unit_in(catalogue, text, family)
    if _ALTERNATIVES.search(text) or len(set(_CLASS_AND_DENSITY.findall(text))) > 1:
        return None
    strength, density = _classes(text)
    if unit is None and strength is None:
        return None
    mortars = [name for name, mortar in catalogue.mortars.items() if mortar.match.search(text)]
    if strength is None and unit is not None and (bare := _BARE_CLASS.match(rest)):
        number = int(bare[1])
        # "KS 20" is as likely a thickness, and "KS 2" a type's number, "MZ 10" a conductivity.
        # Light units start at class 2.
        light = number < 10 and unit.family in ("aac", "lightweight_concrete")
        no_size = number >= 12 and thickness is not None and abs(number - 100 * thickness) > 3
        if sure or light or (mortars and not unit.approvals) or no_size:
            strength = number
    if density is not None and density not in catalogue.densities:
        return None

    if unit is not None and unit.thin_bed and [catalogue.mortars[m].kind for m in mortars] == ["thin_bed"]:
        unit_name, unit = unit.thin_bed, catalogue.units[unit.thin_bed]
    if unit is not None and unit.approvals:
        return _reading(_approved(catalogue, unit_name, text, strength, density), density)
    if strength is None or (unit is None and family == "masonry"):
        return None
    names = _candidates(catalogue, unit_name, unit.family if unit else family, density, mortars)
    return _reading(
        (p for name in names for p in _tabulated(catalogue, name, strength, density, mortars)), density
    )


def concrete_named(catalogue: Catalogue, name: str) -> ConcreteClass:
    """The value of a `concrete` key."""
    for known, entry in catalogue.concrete.items():
        if folded(name) in (folded(known), folded(entry.old or known)):
            return ConcreteClass(known, entry.f_ck)
    raise Invalid(_NO_CLASS(name=name, hint=suggestion(name, catalogue.concrete)))


def read_concrete(catalogue: Catalogue, text: str) -> list[ConcreteClass]:
    """Every class that `text` names."""
    new = {f"C{cylinder}/{cube}" for cylinder, cube in _CONCRETE_CLASS.findall(text)}
    old = {f"B{cube}" for cube in _OLD_CONCRETE_CLASS.findall(text)}
    return [
        ConcreteClass(name, entry.f_ck)
        for name, entry in catalogue.concrete.items()
        if name in new or entry.old in old
    ]


def envelope(weights: Iterable[Weight | None]) -> Weight:
    known = [weight for weight in weights if weight is not None]
    return Weight(min(weight.light for weight in known), max(weight.heavy for weight in known))


def density_class(catalogue: Catalogue, density: float) -> float:
    return min((d for d in catalogue.densities if d >= density), default=max(catalogue.densities))


def _unit_in(catalogue: Catalogue, text: str, family: str) -> tuple[str, Unit | None, str]:
    """The unit that `text` names, and the text after it."""
    for name, unit in catalogue.units.items():
        if family in (unit.family, "masonry") and (found := unit.match.search(text)):
            return name, unit, text[found.end() :]
    return "", None, ""


def _classes(text: str) -> tuple[int | None, float | None]:
    pairs = _CLASS_AND_DENSITY.findall(text)
    strengths = {int(n) for n in (*_NAMED_CLASS.findall(text), *(pair[0] for pair in pairs))}
    densities = {float(n) for n in (*_NAMED_DENSITY.findall(text), *(pair[1] for pair in pairs))}
    return min(strengths, default=None), densities.pop() if len(densities) == 1 else None


def _candidates(
    catalogue: Catalogue, name: str, family: str, density: float | None, mortars: list[str]
) -> list[str]:
    unit = catalogue.units.get(name)
    # "KS 12-1.4" is too light to be solid: people leave out the L.
    if unit is not None and not (unit.solid and density is not None and density < unit.densities[0]):
        return [name, unit.thin_bed] if unit.thin_bed and not mortars else [name]
    return [
        other
        for other, entry in catalogue.units.items()
        if entry.family == family and (density is None or entry.densities[0] <= density <= entry.densities[1])
    ]


def _tabulated(
    catalogue: Catalogue, name: str, strength: int, density: float | None, mortars: list[str]
) -> Iterator[MasonryProduct]:
    unit = catalogue.units[name]
    tables = [catalogue.tables[table] for table in unit.tables]
    one_mortar = len({mortar for table in tables for mortar in " ".join(table.mortars).split()}) == 1
    light_up_to, light_f_k = unit.light.get(strength, (0.0, 0.0))
    variants = [density]
    if density is None and light_up_to:
        variants = [light_up_to, density_class(catalogue, light_up_to + 0.01)]
    for table in tables:
        confirmed = table.grades.get(strength, table.grade) != "unconfirmed"
        for column, f_k in zip(table.mortars, table.f_k.get(strength, ()), strict=False):
            for mortar in (m for m in column.split() if m in mortars or not mortars):
                kind = catalogue.mortars[mortar].kind
                thin = kind in ("thin_bed", "lightweight")
                for variant in variants:
                    yield MasonryProduct(
                        name=_title(name, strength, variant, "" if one_mortar else mortar),
                        f_k=light_f_k if variant is not None and variant <= light_up_to else f_k,
                        unit=unit.family,
                        mortar=kind,
                        strength_class=strength,
                        solid=unit.solid,
                        weight=_weight(catalogue, unit, variant, thin),
                        confirmed=confirmed,
                    )


def _approved(
    catalogue: Catalogue, name: str, text: str, strength: int | None, density: float | None
) -> Iterator[MasonryProduct]:
    unit = catalogue.units[name]
    if strength not in unit.highest:
        strength = density = None
    highest = unit.highest.get(strength or 0, max(unit.approvals))
    stated = [float(f_k) for f_k in _APPROVED_F_K.findall(text) if 0 < float(f_k) <= 30]
    weight = _weight(catalogue, unit, density, thin=True)
    base = MasonryProduct("", 0.0, unit.family, "thin_bed", strength, unit.solid, weight)
    for f_k in stated or [f_k for f_k in unit.approvals if f_k <= highest]:
        yield replace(base, name=_title(name, strength, density, f"f_k {f_k}"), f_k=f_k)


def _weight(catalogue: Catalogue, unit: Unit, density: float | None, thin: bool) -> Weight:
    ends = unit.densities if density is None else (density, density)
    return Weight(*(catalogue.densities[density_class(catalogue, end)][thin] for end in ends))


def _title(unit: str, strength: int | None, density: float | None, suffix: str) -> str:
    classes = "-".join(str(number) for number in (strength, density) if number is not None)
    return " ".join(filter(None, (unit, classes, suffix)))


def _reading(products: Iterable[MasonryProduct], density: float | None) -> Reading | None:
    found = sorted(products, key=lambda product: (product.f_k, product.solid))
    if not found:
        return None
    # Of equally strong products the first stands for all.
    distinct = {product.f_k: product for product in reversed(found)}
    has_density = density is not None and found[0].strength_class is not None
    return Reading(tuple(reversed(distinct.values())), envelope(p.weight for p in found), has_density)
