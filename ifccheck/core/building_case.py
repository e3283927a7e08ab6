"""One building as the checks see it: numbers only, in the units of `WallCase`."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ifccheck.core.case import Codes, WallCase
from ifccheck.core.sources import Settings

if TYPE_CHECKING:
    from ifccheck.core.keys import K


@dataclass(frozen=True, slots=True)
class BuildingCase:
    """What a check of the whole building receives."""

    name: str
    height: float  # above the ground
    storeys: int  # above the ground
    walls: tuple[WallCase, ...]
    codes: Codes = field(default_factory=Codes)
    settings: Settings = field(default_factory=dict)  # of the families' own tables in the project file

    def keys(self, model: type[K]) -> K:
        """What the user set of a family's project keys, typed."""
        from ifccheck.core.keys import typed

        return typed(model, self.settings)
