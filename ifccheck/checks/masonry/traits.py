"""What the checks need to know of units and mortar. What is not known takes its unfavourable value."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ifccheck.codes.masonry import general as part_1
from ifccheck.core.materials import MasonryProduct

_BEST_OF_CLASS_2 = 1.8


class Traits(NamedTuple):
    f_k: float
    f_k_max: float  # a stronger wall takes its load nearer the edge
    moduli: tuple[float, ...]  # E in N/mm²: its value, or its two extremes
    creep: float
    creep_slenderness: float
    f_vk0: float
    strength_class: int  # 0 where it is not known
    fit_for_infill: bool | None  # class 4 or more, in M5 or more or thin-bed mortar; None if not known
    f_bt: float
    known: bool  # the kind of unit and the mortar


@lru_cache(maxsize=1024)
def traits_of(product: MasonryProduct) -> Traits:
    unit, mortar, f_k = product.unit, product.mortar, product.f_k
    creep, slenderness = part_1.creep(unit, mortar)
    return Traits(
        f_k,
        f_k,
        part_1.moduli(unit, f_k),
        creep,
        slenderness,
        part_1.f_vk0(mortar),
        product.strength_class or 0,
        _fit_for_infill(product),
        part_1.f_bt_cal(unit, product.strength_class),
        bool(unit and mortar),
    )


def envelope(products: Sequence[MasonryProduct]) -> Traits:
    """Masonry with every weakness of these products."""
    each = [traits_of(product) for product in products]
    moduli = [modulus for traits in each for modulus in traits.moduli]
    return Traits(
        min(traits.f_k for traits in each),
        max(traits.f_k for traits in each),
        tuple(sorted({min(moduli), max(moduli)})),
        max(traits.creep for traits in each),
        min(traits.creep_slenderness for traits in each),
        min(traits.f_vk0 for traits in each),
        min(traits.strength_class for traits in each),
        all(traits.fit_for_infill is not False for traits in each),
        min(traits.f_bt for traits in each),
        all(traits.known for traits in each),
    )


def _fit_for_infill(product: MasonryProduct) -> bool | None:
    if product.mortar in ("M2.5", "lightweight") or (product.strength_class or 4) < 4:
        return False
    class_known = product.strength_class is not None or product.f_k > _BEST_OF_CLASS_2
    return True if class_known and product.mortar else None
