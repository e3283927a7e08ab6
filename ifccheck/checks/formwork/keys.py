"""The keys that describe a pour and its formwork."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import Field, field_validator

from ifccheck.core.keys import Height, Invalid, Keys, quantity
from ifccheck.core.text import Text

_ONE_CATALOGUE = Text(
    "catalogue serves all walls. Move it to the [formwork] table at the top level.",
    "catalogue gilt für alle Wände. Bitte in die Tabelle [formwork] der obersten Ebene verschieben.",
)

_Spacing = Annotated[float, quantity("m", 0.05, 5)]
_Temperature = Annotated[float, quantity("°C", 0, 40)]
_Name = Annotated[str, Field(min_length=1)]


class FormworkSection(Keys):
    """The pour, the parts and the spacings. Spacings that are left out are found."""

    consistency: Literal["F1", "F2", "F3", "F4", "F5", "F6", "SVB"] | None = Field(
        None, description="Consistency class; SVB is self-compacting concrete. Assumed: F3."
    )
    rise_rate: Annotated[float, quantity("m/h", 0.01, 100)] | None = Field(
        None,
        description="How fast the concrete rises. Assumed: 2 m/h, or faster in a small pour.",
    )
    placing_rate: Annotated[float, quantity("m³/h", 0.1, 500)] | None = Field(
        None, description="Concrete placed per hour. Gives the rise rate where that is not set."
    )
    pour_length: Annotated[float, quantity("m", 0.1, 500)] | None = Field(
        None, description="Length of wall cast in one go. Default: the wall's, less its openings."
    )
    pour_height: Height | None = Field(
        None, description="Height of one lift. Default: the wall's tallest storey."
    )
    bucket_volume: Annotated[float, quantity("m³", 0.05, 10)] | None = Field(
        None, description="Volume of the crane bucket, for the crane cycle."
    )
    setting_time: Annotated[float, quantity("h", 1, 100)] | None = Field(
        None, description="End of setting, t_E. Assumed: 5 h."
    )
    concrete_temperature: _Temperature | None = Field(
        None, description="The lowest until the concrete sets. Assumed: no colder than the reference."
    )
    reference_temperature: _Temperature | None = Field(
        None, description="Temperature for which setting_time holds. Assumed: 20 °C."
    )
    concrete_weight: Annotated[float, quantity("kN/m³", 8, 60)] | None = Field(
        None, description="Unit weight of the fresh concrete. Assumed: 25 kN/m³."
    )
    hydrostatic: bool | None = Field(
        None, description="Use the full liquid pressure, as for external or deeply immersed vibrators."
    )

    catalogue: _Name | None = Field(
        None,
        description="A TOML file with more parts, relative to the file that names it. Not for single walls.",
    )
    sheet: _Name | None = Field(None, description="Its name in the catalogue. Default: 3-S 21.")
    beam: _Name | None = Field(
        None, description="The name of the upright beams in the catalogue. Default: H20."
    )
    waler: _Name | None = Field(None, description="Their name in the catalogue. Default: 2 U100.")
    rod: _Name | None = Field(
        None,
        description="The name of the tie rods or anchors in the catalogue. Default: DW 15, or stronger if "
        "they would be under 0.75 m apart.",
    )

    beam_spacing: _Spacing | None = Field(None, description="Between the centres of the upright beams.")
    waler_spacing: _Spacing | None = Field(None, description="Between the walers, vertically.")
    tie_spacing: _Spacing | None = Field(None, description="Between the ties along a waler; two-sided only.")
    flatness_line: Literal[5, 6, 7] | None = Field(
        None, description="Line of DIN 18202, table 3. Assumed: 6."
    )

    frame_spacing: _Spacing | None = Field(None, description="Between the support frames; one-sided only.")
    frame_base: Annotated[float, quantity("m", 0.1, 20)] | None = Field(
        None, description="From the frame's pivot to its rear foot. Default: long enough for a safety of 1.5."
    )
    frame_pivot_height: Annotated[float, quantity("m", 0, 2)] | None = Field(
        None, description="Where the anchor's line meets the front reaction, above the foot. Default: 0 m."
    )
    anchor_angle: Annotated[float, quantity("°", 5, 85)] | None = Field(
        None, description="Of the anchors, from the horizontal. Assumed: 45°."
    )
    anchors_per_frame: Annotated[int, Field(ge=1, le=8, strict=True)] | None = Field(
        None, description="How many anchors hold one frame. Assumed: 2."
    )

    girder_capacity: Annotated[float, quantity("kN/m", 1, 100)] | None = Field(
        None,
        description="Double walls: permissible concreting load on a lattice girder, from the approval. "
        "Assumed: 15.6 kN/m.",
    )


class FormworkKeys(Keys):
    one_sided: bool | None = Field(None, description="The wall is cast against one side, without ties.")
    formwork: FormworkSection | None = Field(None, description="The same for single walls.")

    @field_validator("formwork")
    @classmethod
    def _no_catalogue_for_one_wall(cls, section: FormworkSection | None) -> FormworkSection | None:
        if section is not None and section.catalogue is not None:
            raise Invalid(_ONE_CATALOGUE)
        return section


class FormworkTable(Keys):
    formwork: FormworkSection = Field(
        default_factory=FormworkSection,
        description="The pour, parts and spacings of all walls. Spacings that are left out are found.",
    )
