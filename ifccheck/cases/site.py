"""What the site means for every wall: ground, water, wind and the codes."""

from __future__ import annotations

import math
from itertools import pairwise

from ifccheck.building import tolerances as tol
from ifccheck.building.members import Piece, PierPlace, Structure
from ifccheck.codes.actions.wind import C_PE_EDGE, C_PE_WALL, q_p
from ifccheck.core.keys import settings_of
from ifccheck.core.rounding import steady
from ifccheck.core.sources import Sourced
from ifccheck.loads import assumed
from ifccheck.mapping.project import Project
from ifccheck.mapping.uses import default_loads


class Site:
    def __init__(self, structure: Structure, project: Project, datum: float) -> None:
        site = project.site
        self.codes, self.soil = project.codes.codes(), project.soil.soil()
        self.soil_given = project.soil.unit_weight is not None and project.soil.friction_angle is not None
        self.settings = {f"soil.{key}": found for key, found in settings_of(project.soil, "project").items()}
        self.ground, self.height = structure.ground, structure.height
        self.water = None if site.groundwater_level is None else datum + site.groundwater_level
        lowest = self.ground.value + tol.LOWEST_STOREY
        levels = sorted(f.low for f in structure.floors if f.role == "floor" and f.low > lowest)
        self.storeys = 1 + sum(b - a > tol.LOWEST_STOREY for a, b in pairwise(levels))
        zone = site.wind_zone or default_loads().assumed.wind_zone
        # Wind goes by the ridge, and not by the roof's mean height.
        ridges = (f.top - self.ground.value for f in structure.floors if f.role == "floor" and f.pitched)
        self.wind_height = steady(max((self.height.value, *ridges)), 3)
        self.storeys_above = project.absent.storeys_above or 0
        pressure = q_p(zone, site.terrain or "inland", self.wind_height)
        wind = steady(C_PE_WALL * pressure, 3)
        self.corner_wind = steady(C_PE_EDGE * pressure, 3) if site.wind is None else site.wind
        # A given w_k stands for a velocity pressure, unless the given zone has a greater one.
        whole = max(
            (site.wind or 0.0) / C_PE_WALL, pressure * (site.wind is None or site.wind_zone is not None)
        )
        known = site.wind is not None or site.wind_zone is not None
        self.q_p = Sourced(steady(whole, 4), "project" if known else "assumed", "kN/m²")
        self.wind: Sourced[float]
        if known:
            self.wind = Sourced(wind if site.wind is None else site.wind, "project", "kN/m²")
        else:
            self.wind = Sourced(wind, "assumed", "kN/m²", assumed.wind(zone, wind))

    def wind_on(self, piece: Piece, pier: PierPlace, held: bool) -> float:
        """Suction is greater within e/5 of a corner, unless a cross wall holds the pier."""
        middle = (pier.start + pier.end) / 2
        reach = 2 * self.height.value / 5
        for station in () if held else (0.0, piece.axis.length):
            point = piece.axis.at(station)
            runs_on = any(
                any(other.outside)
                and piece.axis.sine(other.axis) < tol.CORNER_ANGLE
                and min(math.dist(point, other.axis.at(s)) for s in (0.0, other.axis.length)) < tol.WALL_JOINT
                for other in piece.neighbours
            )
            if abs(middle - station) < reach and not runs_on:
                return self.corner_wind
        return self.wind.value
