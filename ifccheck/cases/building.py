"""Turns a building, with its loads, into the case that the checks of the whole receive."""

from __future__ import annotations

from collections.abc import Sequence

from ifccheck.cases.site import Site
from ifccheck.cases.wall import Built
from ifccheck.core.building_case import BuildingCase
from ifccheck.core.sources import Settings


def building_case(name: str, walls: Sequence[Built], site: Site, settings: Settings) -> BuildingCase:
    return BuildingCase(
        name, site.height.value, site.storeys, tuple(wall.case for wall in walls), site.codes, settings
    )
