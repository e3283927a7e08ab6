"""Everything that users set for one wall, merged so that the later statement wins."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from ifccheck.core.sources import Sourced
from ifccheck.mapping.material_keys import STRENGTH_KEYS
from ifccheck.mapping.products import product_named
from ifccheck.mapping.project import Project, WallEntry
from ifccheck.mapping.wall_properties import input_settings, office_settings

if TYPE_CHECKING:
    from ifccheck.core.model import Element


def wall_settings(
    project: Project, element: Element, entries: Sequence[WallEntry]
) -> dict[str, Sourced[Any]]:
    """`entries` are those of `project.walls` that select the element, in order."""
    settings = dict(project.settings)
    for later in (
        input_settings(element.properties, project),
        office_settings(element.properties, project),
        *(entry.settings for entry in entries),
    ):
        for key in _outdated(settings, later, project):
            settings.pop(key, None)
        settings |= later
    return settings


def _outdated(
    earlier: Mapping[str, Sourced[Any]], later: Mapping[str, Sourced[Any]], project: Project
) -> set[str]:
    """Remedies are appended to the project file, so a new strength must displace the old one."""
    stated = later.keys() & STRENGTH_KEYS.keys()
    if not stated:
        kind = later.get("kind")
        return {key for key, implied in STRENGTH_KEYS.items() if kind and implied != kind.value}
    outdated = {"kind", *STRENGTH_KEYS}
    if stated == {"f_k"}:
        outdated.remove("family")
    product = later.get("product")
    if product and "unit_weight" in earlier and product_named(project.catalogue, product.value).has_density:
        outdated.add("unit_weight")
    return outdated
