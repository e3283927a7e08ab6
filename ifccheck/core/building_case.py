"""One building as the checks see it: numbers only, in the units of `WallCase` and the model's coordinates."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, NamedTuple

from ifccheck.core.case import Codes, Load, Point, WallCase
from ifccheck.core.outcome import Reason, Status
from ifccheck.core.sources import Assumption, Settings, Sourced

if TYPE_CHECKING:
    from ifccheck.core.keys import K

#: Why floors may not act as one rigid plate.
Softness = Literal["light", "planks", "stepped", "unknown"]


@dataclass(frozen=True, slots=True)
class ShearWall:
    """The stretch of a pier that runs down to the ground, or to a stiff basement."""

    wall: int  # index into `BuildingCase.walls`
    pier: int  # index into that wall's `piers`
    start: Point
    end: Point
    load: Load  # kN at its foot
    weight: Load  # the part of that which is its own
    rise: float  # from the floor that it stands on to the one that it holds
    # The shear walls under it, by their index in `BuildingCase.shear_walls`, with their share of it.
    below: tuple[tuple[int, float], ...] = ()
    off_centre: float = 0.0  # kNm; the moment of its least load about its middle


class WindFace(NamedTuple):
    """Part of the outline that wind sees, and that one floor holds."""

    area: float
    width: float  # of the building there, across the wind
    centre: Point
    above: float = 0.0  # its centre over that floor


class EarthThrust(NamedTuple):
    """What the top of a pier passes to its floor, in kN."""

    at: Point
    direction: Point
    g: float
    q: float


@dataclass(frozen=True, slots=True)
class Diaphragm:
    """The floors of one level that move together, with the storey under them."""

    storey: str
    part: int  # of the building, between movement joints; from 0
    level: float
    foot: float  # of the storey under it
    below: tuple[tuple[int, float], ...]  # those that this storey stands on, by index, with their share
    weight: Load  # kN, with that storey and whatever light structure stands on it
    centre: Point
    radius: float  # of gyration about that centre
    wind: tuple[tuple[WindFace, ...], tuple[WindFace, ...]]  # along the two main axes
    shear_walls: tuple[int, ...]  # indices into `BuildingCase.shear_walls`
    earth: tuple[EarthThrust, ...] = ()
    other_walls: tuple[tuple[Point, Point], ...] = ()  # that might brace, and are no shear walls
    held_otherwise: bool = False  # columns may hold it, or walls that the model does not show
    softness: tuple[Softness, ...] = ()
    basement: bool = False
    roofed: bool = False  # a roof stands on it that has to brace itself


@dataclass(frozen=True, slots=True)
class BuildingCase:
    """What a check of the whole building receives."""

    name: str
    height: float  # above the ground
    storeys: int  # above the ground
    walls: tuple[WallCase, ...]
    codes: Codes = field(default_factory=Codes)
    settings: Settings = field(default_factory=dict)  # of the families' own tables in the project file
    axes: tuple[Point, Point] = ((1.0, 0.0), (0.0, 1.0))  # the first is the one nearer to the model's X
    wind_areas: tuple[float, float] = (0.0, 0.0)  # its outline above the ground, seen along each axis
    q_p: Sourced[float] = field(default_factory=lambda: Sourced(0.0, "assumed", "kN/m²"))
    wind_height: float = 0.0  # of its ridge above the ground
    ground: float = 0.0
    diaphragms: tuple[Diaphragm, ...] = ()  # lowest first
    shear_walls: tuple[ShearWall, ...] = ()
    statuses: tuple[Status, ...] = ()  # of each wall's own proof
    missing: tuple[Reason, ...] = ()  # what the model lacks of the structure, or of its load
    conditions: tuple[Reason, ...] = ()  # what the model leaves open about them
    assumptions: tuple[Assumption, ...] = ()

    def keys(self, model: type[K]) -> K:
        """What the user set of a family's project keys, typed."""
        from ifccheck.core.keys import typed

        return typed(model, self.settings)
