"""The keys that say what something is made of."""

from __future__ import annotations

from typing import Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from ifccheck.core.keys import ConcreteStrength, Invalid, Keys, MasonryStrength, UnitWeight
from ifccheck.core.materials import MaterialKind
from ifccheck.core.text import Text
from ifccheck.mapping.catalogue import Catalogue, FamilyName, load_catalogue
from ifccheck.mapping.products import concrete_named, product_named

#: The keys that state a strength, and the kind that each implies.
STRENGTH_KEYS: dict[str, MaterialKind] = {
    "family": "masonry",
    "product": "masonry",
    "f_k": "masonry",
    "concrete": "concrete",
    "f_ck": "concrete",
}
_CONTRADICTION = Text(
    "{one} and {other} contradict each other. Remove one.",
    "{one} und {other} widersprechen einander. Bitte eines entfernen.",
)


class MaterialKeys(Keys):
    """Names are looked up in the `Catalogue` given as the validation context, else in the shipped one."""

    kind: MaterialKind | None = Field(None, description="What the material is.")
    family: FamilyName | None = Field(
        None, description='Kind of masonry unit, where the class is not known; "masonry" is any.'
    )
    product: str | None = Field(None, description='Masonry unit, classes and mortar: "HLz 12-1.2 M5".')
    f_k: MasonryStrength | None = Field(
        None,
        description="Characteristic strength of the masonry. The kind of unit and the weight still come "
        "from the name, or from a product beside it.",
    )
    concrete: str | None = Field(None, description='Concrete class: "C25/30".')
    f_ck: ConcreteStrength | None = Field(None, description="Characteristic strength of the concrete.")
    reinforced: bool | None = Field(None, description="The concrete is reinforced.")
    existing: bool | None = Field(
        None, description="It stands already, so masonry of no stated class may be weaker than what is sold."
    )
    unit_weight: UnitWeight | None = Field(None, description="With mortar or reinforcement.")

    @field_validator("product")
    @classmethod
    def _product_is_known(cls, name: str | None, info: ValidationInfo) -> str | None:
        if name is not None:
            product_named(_catalogue(info), name)
        return name

    @field_validator("concrete")
    @classmethod
    def _class_is_known(cls, name: str | None, info: ValidationInfo) -> str | None:
        return None if name is None else concrete_named(_catalogue(info), name).name

    @model_validator(mode="after")
    def _keys_agree(self, info: ValidationInfo) -> Self:
        kinds = {
            kind: key
            for key, kind in (("kind", self.kind), *STRENGTH_KEYS.items())
            if getattr(self, key) is not None
        }
        if len(kinds) > 1:
            one, other, *_ = kinds.values()
            raise Invalid(_CONTRADICTION(one=one, other=other))
        if self.concrete and self.f_ck not in (None, concrete_named(_catalogue(info), self.concrete).f_ck):
            raise Invalid(_CONTRADICTION(one="concrete", other="f_ck"))
        return self


def _catalogue(info: ValidationInfo) -> Catalogue:
    return info.context if isinstance(info.context, Catalogue) else load_catalogue()
