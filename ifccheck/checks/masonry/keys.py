"""The keys that describe how masonry is laid and used."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field

from ifccheck.codes.actions.spreading import FULL_OVERLAP
from ifccheck.core.keys import Keys, quantity

_UnitSize = Annotated[float, quantity("m", 0.04, 1.5)]
_SeatLength = Annotated[float, quantity("m", 0.03, 2)]


class MasonryKeys(Keys):
    overlap: Annotated[float, quantity("m", 0.01, 1)] | None = Field(
        None,
        description="Overlap of the units, l_ol; needs unit_height. Assumed: at least 0.4 × their height.",
    )
    unit_height: _UnitSize | None = Field(None, description="Height of one masonry unit, h_u.")
    unit_length: _UnitSize | None = Field(
        None, description="Length of one masonry unit, l_u. Assumed with a short overlap: half its height."
    )
    outbuilding: bool | None = Field(
        None, description="A single-storey garage or the like, which may have thin exterior walls."
    )
    lintel_seat: _SeatLength | None = Field(
        None, description="How far each lintel bears along the wall. Assumed: as modelled, or else 20 cm."
    )
    padstone_length: _SeatLength | None = Field(
        None, description="Of designed padstones under every beam, column and lintel, along the wall."
    )
    post_spacing: Annotated[float, quantity("m", 0.3, 20)] | None = Field(
        None,
        description="Designed posts stand at most this far apart, beside every opening and at free ends.",
    )

    @property
    def has_short_overlap(self) -> bool:
        return bool(
            self.overlap and self.unit_height and round(self.overlap / self.unit_height, 9) < FULL_OVERLAP
        )
