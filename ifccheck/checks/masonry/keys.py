"""The keys that describe how masonry is laid and used."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field

from ifccheck.codes.masonry.simplified import FULL_OVERLAP
from ifccheck.core.keys import Keys, quantity

_UnitSize = Annotated[float, quantity("m", 0.04, 1.5)]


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

    @property
    def has_short_overlap(self) -> bool:
        return bool(
            self.overlap and self.unit_height and round(self.overlap / self.unit_height, 9) < FULL_OVERLAP
        )
