"""The project file's keys that say what an element is, and whether it is there when the building is done."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import Field, model_validator

from ifccheck.core.keys import Force, Invalid, Keys
from ifccheck.core.text import Text

TakenAs = Literal["wall", "slab", "roof", "beam", "column", "stair", "weight"]
_Word = Annotated[str, Field(min_length=1)]

_IGNORED = Text(
    "ignore = true leaves the element out, so {key} has no use. Remove one of them.",
    "ignore = true lässt das Bauteil weg; {key} ist dann ohne Wirkung. Eines von beiden entfernen.",
)
_WEIGHT = Text(
    'weight is for kind = "weight" only. Structure weighs what its material does.',
    'weight gilt nur für kind = "weight". Tragende Bauteile wiegen, was ihr Baustoff wiegt.',
)
_NO_PROPERTY = Text(
    "demolished and temporary need `property`, the name of the property that holds these words.",
    "demolished und temporary brauchen `property`, den Namen der Eigenschaft mit diesen Wörtern.",
)


class ElementKeys(Keys):
    kind: TakenAs | None = Field(
        None, description="What the element is, whatever its class. A `weight` loads what it stands on."
    )
    weight: Force | None = Field(
        None, description="The whole weight of each element, in place of its volume times its unit weight."
    )
    material: _Word | None = Field(None, description="A material name to read instead of the model's.")
    ignore: bool | None = Field(
        None, description="True: it neither bears nor weighs. False: it stays, whatever its phase says."
    )

    @model_validator(mode="after")
    def _agree(self) -> ElementKeys:
        given = [key for key in ("kind", "weight", "material") if getattr(self, key) is not None]
        if self.ignore and given:
            raise Invalid(_IGNORED(key=given[0]))
        if self.weight is not None and self.kind not in (None, "weight"):
            raise Invalid(_WEIGHT)
        return self


class PhasesSection(Keys):
    property: _Word | None = Field(
        None, description='Where the office keeps the phase: "Set.Name", or "Name" in any set.'
    )
    demolished: tuple[_Word, ...] = Field(
        (), description="Values of `property` for what is taken down. `*` is any text."
    )
    temporary: tuple[_Word, ...] = Field(
        (), description="Values of `property` for what stands only during the work. `*` is any text."
    )
    kept: tuple[_Word, ...] = Field(
        (), description="Values of any phase property for what stays, such as a later phase of demolition."
    )

    @model_validator(mode="after")
    def _has_property(self) -> PhasesSection:
        if self.property is None and (self.demolished or self.temporary):
            raise Invalid(_NO_PROPERTY)
        return self
