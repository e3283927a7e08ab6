"""The structure that the stages of this package fill in, one after the other."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cache
from typing import Literal, NamedTuple, cast

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.building import tolerances as tol
from ifccheck.building.plan import Axis, Index, Interval, Point, Strip
from ifccheck.building.runs import Recess
from ifccheck.building.solids import Plane
from ifccheck.core.keys import K, Keys, typed
from ifccheck.core.materials import Material, Weight
from ifccheck.core.model import Element, Floats, Ints, Storey
from ifccheck.core.outcome import Proviso, Reason
from ifccheck.core.sources import Assumption, Settings, Sourced
from ifccheck.core.text import Text
from ifccheck.mapping.project import SlabKeys
from ifccheck.mapping.wall_keys import WallKeys

NO_WEIGHT = Weight(0.0, 0.0)
# A `doubtful` wall may be a partition, so the building is worked with it and without it.
Role = Literal["bearing", "doubtful", "non_bearing"]
FloorRole = Literal["floor", "ground", "stair"]


@dataclass(frozen=True, slots=True)
class BuildUp:
    """The layers of a wall or a slab. Weights are in kN/m², and offsets run from its middle."""

    material: Material  # of the bearing layer
    thickness: float
    offset: float = 0.0
    others: Weight = NO_WEIGHT  # the layers that the bearing one carries
    facing: Weight = NO_WEIGHT  # a leaf that stands on its own foot
    facing_offset: float = 0.0
    twin: bool = False  # the facing leaf is the same as the bearing one, as in a party wall
    shell: float | None = None  # of a double wall
    thickness_known: bool = True  # if not, `thickness` is what the other layers usually leave
    assumptions: tuple[Assumption, ...] = ()


@dataclass(eq=False, slots=True)
class Wall:
    element: Element
    settings: Settings
    material: Material
    pieces: list[Piece] = field(default_factory=list)
    role: Role = "bearing"
    why_not_bearing: Text | None = None
    problems: list[Reason] = field(default_factory=list)  # each forbids a pass
    assumptions: list[Assumption] = field(default_factory=list)
    keys: WallKeys = field(init=False)  # the settings, typed

    def __post_init__(self) -> None:
        self.keys = _typed(WallKeys, self.settings)

    @property
    def has_given_load(self) -> bool:
        """Then what the model lacks above it does not matter."""
        return self.keys.g_k is not None and self.keys.q_k is not None


class Contact(NamedTuple):
    """A stretch along which a floor lies on a wall, or a wall on a floor."""

    floor: Floor
    start: float
    end: float
    depth: float  # of the overlap with the bearing layer; 0 where they only touch
    offset: float  # of the middle of that overlap
    level: float  # the floor's underside at the top, and its top at the foot


class Stack(NamedTuple):
    """A stretch along which another piece lies straight above or below."""

    piece: Piece
    start: float
    end: float
    depth: float  # of the overlap of the two bearing layers


@dataclass(eq=False, slots=True)
class PierPlace:
    start: float
    end: float
    top: float
    net: float = 1.0  # the share of its section that sleeves and upright chases leave
    chase_depth: float = 0.0

    @property
    def length(self) -> float:
        return self.end - self.start


@dataclass(eq=False, slots=True)
class Piece:
    """A straight run of a wall within one storey."""

    wall: Wall
    axis: Axis  # the centre line of the bearing layer
    build_up: BuildUp  # offsets to the left of the whole wall's middle
    faces: Interval  # offsets of the whole wall's faces from `axis`
    elevation: BaseGeometry  # (station, Z)
    strips: list[Strip]
    recesses: list[Recess]
    bottom: float
    top: float
    tops: Floats  # Z per bin; -inf where there is no wall
    bottoms: Floats  # +inf likewise
    solid: Floats  # m of wall per bin
    band: BaseGeometry  # the bearing layer in plan
    storey: str = ""
    foot: float = 0.0  # where the clear height starts
    carries: list[Contact] = field(default_factory=list)
    stands_on: list[Contact] = field(default_factory=list)
    above: list[Stack] = field(default_factory=list)
    below: list[Stack] = field(default_factory=list)
    neighbours: list[Piece] = field(default_factory=list)  # those near it in plan, at its own heights
    doubles: list[Stack] = field(default_factory=list)  # where another wall in its place takes the slab
    shared: float = 0.0  # m of it that other walls overlap
    piers: list[PierPlace] = field(default_factory=list)
    ring_beam: bool = False
    outside: tuple[bool, bool] = (False, False)  # right, left
    exterior: bool = False
    leaf: bool = False
    grounds: list[float] = field(default_factory=list)  # Z beside equal stretches; -inf where indoors
    takes_fill: bool = False
    roofless: bool = False  # it lacks its roof or slab, and encloses no room to assume one over
    short_by: float = 0.0  # it is drawn to end this far below its slab, and was extended
    # Of the bearing layer. Later stages change only the weights and materials of `build_up`.
    thickness: float = field(init=False)

    def __post_init__(self) -> None:
        self.thickness = self.build_up.thickness

    @property
    def drawn_thickness(self) -> float:
        """Of the bearing layer as the model has it, whatever thickness the user sets."""
        return self.build_up.thickness if self.build_up.thickness_known else self.faces[1] - self.faces[0]

    @property
    def is_topmost(self) -> bool:
        """No piece of its own wall stands on it, so the loads that the user gives act here."""
        return not any(stack.piece.wall is self.wall for stack in self.above)

    @property
    def ground(self) -> float:
        return max(self.grounds)

    def grounds_at(self, start: float, end: float) -> list[float]:
        """The ground beside the outdoor stretches between two stations."""
        size = self.axis.length / len(self.grounds)
        first = min(len(self.grounds) - 1, max(0, int(start / size + tol.CELL_TIE)))
        return [
            z
            for z in self.grounds[first : max(first + 1, math.ceil(end / size - tol.CELL_TIE))]
            if z > -math.inf
        ]

    def fill_height(self, start: float = 0.0, end: float | None = None) -> float:
        given = self.wall.keys.fill_height
        if given is not None:
            return max(0.0, given - self.foot + min(piece.foot for piece in self.wall.pieces))
        grounds = self.grounds_at(start, self.axis.length if end is None else end) if self.takes_fill else []
        fill = max(grounds, default=self.foot) - self.foot
        return fill if fill > tol.LEAST_FILL else 0.0


@dataclass(eq=False, slots=True)
class Patch:
    """One plane of one slab element."""

    element: Element
    settings: Settings
    outline: BaseGeometry
    underside: Plane  # of the bearing layer
    build_up: BuildUp
    thickness: float  # of the bearing layer, upright
    above: float  # thickness of the layers on it
    below: float
    weight: Weight  # of the bearing layer, per m² in plan
    finishes: Weight
    topping: Element | None = None  # cast on or around it, and counted in its thickness and weight
    assumed_weight: float = 0.0  # of a topping that the model lacks
    keys: SlabKeys = field(init=False)  # the settings, typed

    def __post_init__(self) -> None:
        self.keys = _typed(SlabKeys, self.settings)


class Ballast(NamedTuple):
    """A solid that lies on a floor or hangs under it. It may come later, so it never helps."""

    outline: BaseGeometry
    weight: float  # kN/m²
    is_finish: bool  # it is what the allowance for finishes stands for
    is_soil: bool
    proviso: Proviso | None


@dataclass(eq=False, slots=True)
class Floor:
    """Slabs or roof planes that act as one."""

    patches: list[Patch]  # the largest first
    outline: BaseGeometry
    low: float  # the range of its underside
    high: float
    roofed: BaseGeometry  # the outline with stair wells and shafts filled, but not courtyards
    role: FloorRole = "floor"
    finishes: list[Patch] = field(default_factory=list)  # modelled as slabs of their own
    ballast: list[Ballast] = field(default_factory=list, kw_only=True)
    assumed: bool = False  # the model lacks it
    stated: bool = False  # and the project file says what will be built
    storeys_above: int = 0  # that stand on it, and that the model lacks

    @property
    def guessed(self) -> bool:
        """It loads the walls, and never helps them."""
        return self.assumed and not self.stated

    @property
    def element(self) -> Element:
        return self.patches[0].element

    @property
    def material(self) -> Material:
        return self.patches[0].build_up.material

    @property
    def thickness(self) -> float:
        return self.patches[0].thickness

    @property
    def pitched(self) -> bool:
        return self.patches[0].underside.pitch > tol.FLAT

    @property
    def is_concrete(self) -> bool:
        return self.material.kind == "concrete"

    @property
    def top(self) -> float:
        return self.high + self.thickness

    @property
    def keys(self) -> SlabKeys:
        return self.patches[0].keys

    def patch_indices(self, points: Floats) -> Ints:
        """The patch over each point, or the nearest."""
        if len(self.patches) == 1:
            return np.zeros(len(points), dtype=int)
        shapes = np.array([patch.outline for patch in self.patches], dtype=object)
        shapely.prepare(shapes)
        over = shapely.intersects_xy(shapes[:, None], points[:, 0], points[:, 1])
        found: Ints = over.argmax(axis=0)
        beside = ~over.any(axis=0)
        if beside.any():
            found[beside] = shapely.distance(shapes[:, None], shapely.points(points[beside])).argmin(axis=0)
        return found

    def undersides(self, points: Floats) -> Floats:
        if self.high - self.low < tol.EXACT:
            return np.full(len(points), self.low)
        levels = np.array([patch.underside.heights(points) for patch in self.patches])
        found: Floats = levels[self.patch_indices(points), np.arange(len(points))]
        return found

    def underside_at(self, point: Point) -> float:
        return float(self.undersides(np.array([point]))[0])


class Bearing(NamedTuple):
    """Where a beam rests, between two of its own stations."""

    on: Piece | Column | Beam
    start: float
    end: float
    along: bool = False  # it lies on a wall or a beam lengthwise


@dataclass(eq=False, slots=True)
class Beam:
    element: Element
    material: Material
    axis: Axis
    thickness: float  # its width
    bottom: float
    top: float
    weight: Weight  # kN
    band: BaseGeometry
    bearings: list[Bearing] = field(default_factory=list)
    carries: list[Contact] = field(default_factory=list)

    @property
    def faces(self) -> Interval:
        return -self.thickness / 2, self.thickness / 2


@dataclass(eq=False, slots=True)
class Column:
    element: Element
    material: Material
    centre: Point
    bottom: float
    top: float
    weight: Weight  # kN
    band: BaseGeometry
    carries: list[Floor] = field(default_factory=list)


@dataclass(eq=False, slots=True)
class Loose:
    """Stairs, rafters and the like: their weight comes down at points, and they carry nothing else."""

    element: Element
    weight: Weight  # kN
    points: list[tuple[float, float, float]]
    area: float = 0.0  # walked on
    assumptions: tuple[Assumption, ...] = ()


class Space(NamedTuple):
    name: str
    outline: BaseGeometry
    bottom: float


@dataclass(eq=False, slots=True)
class Structure:
    walls: list[Wall]
    pieces: list[Piece]
    floors: list[Floor]
    beams: list[Beam]
    columns: list[Column]
    loose: list[Loose]
    storeys: tuple[Storey, ...]
    piece_index: Index[Piece]
    floor_index: Index[Floor]
    beam_index: Index[Beam]
    column_index: Index[Column]
    footing_index: Index[Element]
    space_index: Index[Space]
    ground: Sourced[float]
    lowest: float  # the foot of the lowest wall or column
    height: Sourced[float]
    lost: list[Element]  # parts of the structure that have no geometry
    warnings: list[Text] = field(default_factory=list)


def _typed(model: type[K], settings: Settings) -> K:
    return typed(model, settings) if settings else cast(K, _unset(model))


@cache
def _unset(model: type[Keys]) -> Keys:
    return typed(model, {})
