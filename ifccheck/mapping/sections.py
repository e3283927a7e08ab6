"""Tables that the project file and the calc files have in common."""

from __future__ import annotations

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ifccheck.core.case import Codes, Soil
from ifccheck.core.keys import AreaLoad, Invalid, Keys, quantity
from ifccheck.core.text import Text

_WALL_FRICTION = Text(
    "wall_friction_angle must not exceed friction_angle ({angle}°).",
    "wall_friction_angle darf nicht größer als friction_angle ({angle}°) sein.",
)


class CodesSection(Keys):
    masonry: Literal["NA:2019", "NA:2012"] | None = Field(
        None, description="Edition of DIN EN 1996-3/NA. Default: NA:2019."
    )
    concrete: Literal["EC2", "DIN 1045-1"] | None = Field(
        None, description="Standard for concrete. Default: EC2."
    )
    combination: Literal["1.35G+1.5Q", "1.4(G+Q)"] | None = Field(
        None, description="Design load on masonry. Default: 1.35G+1.5Q."
    )

    def codes(self) -> Codes:
        return Codes(**self.model_dump(exclude_none=True))


class SoilSection(Keys):
    unit_weight: Annotated[float, quantity("kN/m³", 2, 30)] | None = Field(
        None, description="Of the fill. Assumed: 20 kN/m³."
    )
    buoyant_weight: Annotated[float, quantity("kN/m³", 1, 20)] | None = Field(
        None, description="Of the fill under water. Assumed: 11 kN/m³."
    )
    friction_angle: Annotated[float, quantity("°", 5, 50)] | None = Field(
        None, description="Of internal friction. Assumed: 30°."
    )
    wall_friction_angle: Annotated[float, quantity("°", 0, 50)] | None = Field(
        None, description="Between fill and wall; at most friction_angle. Assumed: 0°."
    )
    pressure: Literal["active", "increased", "at_rest"] | None = Field(
        None, description="Kind of earth pressure. Assumed: increased active pressure."
    )
    surcharge: AreaLoad | None = Field(None, description="Imposed load on the ground. Assumed: 5 kN/m².")
    compaction: Literal["none", "light", "intensive"] | None = Field(
        None, description="How the fill is compacted. Assumed: none."
    )

    def soil(self) -> Soil:
        return Soil(**{key: value for key, value in self if key in Soil.__slots__ and value is not None})

    @model_validator(mode="after")
    def _wall_friction_is_the_smaller(self) -> Self:
        soil = self.soil()
        if soil.wall_friction_angle > soil.friction_angle:
            raise Invalid(_WALL_FRICTION(angle=soil.friction_angle))
        return self
