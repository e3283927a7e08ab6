"""What a material may be, and the stronger products that might mend its shear walls."""

from __future__ import annotations

from typing import NamedTuple

from ifccheck.codes.bracing.concrete import e_cd
from ifccheck.codes.masonry.general import moduli
from ifccheck.core.materials import ConcreteClass, MasonryProduct, Material, Weight

Product = MasonryProduct | ConcreteClass


class ProductLadder(NamedTuple):
    """Weakest first. The first `own` of them are what the material may be as it is named."""

    products: tuple[Product, ...]
    weights: tuple[Weight, ...]  # of the material, were it that product
    own: int
    known: bool  # its strength class is


def ladder_of(material: Material) -> ProductLadder:
    own = products_of(material)
    upgrades = {products_of(upgrade)[0]: upgrade.weight for upgrade in material.upgrades}
    products = (*own, *(product for product in upgrades if strength_of(product) > strength_of(own[-1])))
    weights = (material.weight, *(upgrades.get(product, material.weight) for product in products[1:]))
    classes = {p.strength_class if isinstance(p, MasonryProduct) else p.f_ck for p in own}
    known = material.strength_source != "assumed" and len(classes) == 1
    return ProductLadder(products, weights, len(own), known)


def strength_of(product: Product) -> float:
    return product.f_k if isinstance(product, MasonryProduct) else product.f_ck


def key_of(product: Product) -> str:
    return "product" if isinstance(product, MasonryProduct) else "concrete"


def modulus_of(product: Product) -> float:
    """In N/mm². Of an unknown unit it is the least, which is safe for the building's stability."""
    return (
        min(moduli(product.unit, product.f_k)) if isinstance(product, MasonryProduct) else e_cd(product.f_ck)
    )


def products_of(material: Material) -> tuple[Product, ...]:
    return material.masonry if material.kind == "masonry" else material.concrete
