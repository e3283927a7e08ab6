"""The suction on light roofs."""

from __future__ import annotations

from ifccheck.codes.actions.roofs import w_uplift
from ifccheck.codes.actions.wind import C_PE_WALL, q_p
from ifccheck.core.sources import Assumption
from ifccheck.core.text import Text
from ifccheck.mapping.project import Project
from ifccheck.mapping.uses import default_loads

LIFTED = Assumption(
    "loads.uplift",
    Text(
        "Wind lifts roofs that are not concrete with c_pe = 0.6, so only the rest of their weight holds the "
        "walls down. They are anchored against that.",
        "Wind hebt Dächer, die nicht aus Beton sind, mit c_pe = 0,6 an; nur ihr restliches Gewicht wirkt als "
        "Auflast. Sie sind gegen Abheben verankert.",
    ),
    "site.wind_zone",
)


def roof_uplift(project: Project, building_height: float) -> float:
    """The design value in kN/m² of plan."""
    site = project.site
    if site.wind is not None:
        return w_uplift(site.wind / C_PE_WALL)
    zone = site.wind_zone or default_loads().assumed.wind_zone
    return w_uplift(q_p(zone, site.terrain or "inland", building_height))
