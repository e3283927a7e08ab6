"""What users can set for any wall, in the project file or in the model. Families add their own keys."""

from __future__ import annotations

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ifccheck.core.keys import (
    Depth,
    Height,
    Invalid,
    LineLoad,
    SpanLength,
    Thickness,
    quantity,
)
from ifccheck.core.text import Text
from ifccheck.mapping.material_keys import MaterialKeys

_BEARING_TOO_DEEP = Text(
    "bearing_depth ({depth} m) must not exceed thickness ({thickness} m).",
    "bearing_depth ({depth} m) darf nicht größer als thickness ({thickness} m) sein.",
)
_CHASE_TOO_DEEP = Text(
    "chase_depth ({depth} m) must be less than thickness ({thickness} m).",
    "chase_depth ({depth} m) muss kleiner als thickness ({thickness} m) sein.",
)


class WallKeys(MaterialKeys):
    bearing: bool | None = Field(None, description="The wall carries slabs or walls.")
    position: Annotated[str, Field(min_length=1, max_length=40)] | None = Field(
        None, description="Id of the position that the wall is proven in. Default: by storey, role and build."
    )
    exterior: bool | None = Field(None, description="It is an exterior wall.")
    thickness: Thickness | None = Field(None, description="Of the bearing layer.")
    clear_height: Height | None = Field(None, description="Between the slabs, instead of the one measured.")
    bearing_depth: Depth | None = Field(None, description="How far the slabs reach over the bearing layer.")
    span: SpanLength | None = Field(
        None, description="Of the slab that the wall carries, instead of the one measured."
    )
    support: Literal["end", "intermediate", "roof", "centred"] | None = Field(
        None, description="How the slab rests on the top."
    )
    centring_strip: bool | None = Field(None, description="A strip centres the load of slabs that end here.")
    ring_beam: bool | None = Field(None, description="A designed ring beam holds the top.")
    carried: bool | None = Field(
        None, description="A lintel, beam or wall that the model lacks is designed to carry it."
    )
    held_sides: Literal[2, 3, 4] | None = Field(
        None, description="Top and foot, and the ends that cross walls hold."
    )
    held_length: SpanLength | None = Field(None, description="b for four held sides, b' for three.")
    chase_depth: Annotated[float, quantity("m", 0, 0.5)] | None = Field(
        None, description="Of a chase or recess that runs along the wall."
    )
    g_k: LineLoad | None = Field(None, description="Permanent load at the top, instead of the one found.")
    q_k: LineLoad | None = Field(None, description="Variable load at the top, instead of the one found.")
    extra_g_k: LineLoad | None = Field(None, description="Permanent load added at the top.")
    extra_q_k: LineLoad | None = Field(None, description="Variable load added at the top.")
    fill_height: Annotated[float, quantity("m", 0, 50)] | None = Field(
        None, description="Of the earth against the wall, from its foot."
    )
    light_wells: bool | None = Field(
        None, description="Light wells retain the earth at windows below the terrain, down to the sills."
    )
    full_seats: bool | None = Field(
        None, description="Beams and columns bear on the wall's whole thickness, centred."
    )

    @model_validator(mode="after")
    def _depths_fit_the_wall(self) -> Self:
        if self.thickness is not None:
            if (self.bearing_depth or 0) > self.thickness:
                raise Invalid(_BEARING_TOO_DEEP(depth=self.bearing_depth, thickness=self.thickness))
            if (self.chase_depth or 0) >= self.thickness:
                raise Invalid(_CHASE_TOO_DEEP(depth=self.chase_depth, thickness=self.thickness))
        return self
