"""One wall as the checks see it: numbers only, from a model or from a calc file.

Lengths in m, forces in kN, strengths in N/mm². Loads are characteristic.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Literal, cast

from ifccheck.core.materials import Material
from ifccheck.core.records import quick
from ifccheck.core.sources import Scalar, Settings

if TYPE_CHECKING:
    from ifccheck.core.keys import K

Point = tuple[float, float]
SupportKind = Literal["end", "intermediate", "roof", "centred", "ground"]
Restraint = Literal["slab", "ring_beam", "none"]

NARROW_PIER = 1.0  # m


@quick
@dataclass(frozen=True, slots=True)
class Load:
    g: float = 0.0
    q: float = 0.0
    g_min: float = 0.0  # the permanent load that is surely there: light weights, at the least loaded place


@quick
@dataclass(frozen=True, slots=True)
class Span:
    """The slab on one side of a wall."""

    length: float
    thickness: float = 0.2
    g: float = 0.0  # kN/m², with finishes
    q: float = 0.0  # kN/m², with the partition allowance
    two_way: bool = False  # supported all round, sides within 1:2
    far_end_fixed: bool = False
    cantilever: bool = False  # `length` is then twice its reach
    side: int = 0  # +1 or -1, as `Pier` has them; 0 where it is not known

    def mirrored(self) -> Span:
        return Span(
            self.length,
            self.thickness,
            self.g,
            self.q,
            self.two_way,
            self.far_end_fixed,
            self.cantilever,
            -self.side,
        )


def usual_span(length: float) -> Span:
    """Where only the length is given: 20 cm of concrete in a dwelling, with finishes and partitions."""
    return Span(length, g=6.5, q=2.7)


@quick
@dataclass(frozen=True, slots=True)
class Node:
    """The top or the foot of a wall.

    `roof` is an end support under the topmost slab, `centred` one with a centring strip or under joists or
    rafters, `ground` a foundation or a slab on the ground.
    """

    support: SupportKind
    bearing_depth: float
    spans: tuple[Span, ...] = ()  # at most one for each side, longest first
    restraint: Restraint = "slab"  # `slab` is concrete; `none` is timber or nothing, and needs a ring beam
    other_wall: tuple[float, float] | None = None  # thickness and clear height of the wall beyond the slab
    depth_assumed: bool = False  # the model shows the slab up to the wall's face, and no farther


@quick
@dataclass(frozen=True, slots=True)
class PointLoad:
    """A beam or a column on the wall. Spread at 60°, it is also part of the pier's line load."""

    g: float
    q: float
    length: float  # of the bearing, along the wall
    depth: float  # of the bearing, across the wall
    edge_distance: float  # from the bearing to the nearer end of the pier
    beside: Load = Load()  # the line load that acts there without it, kN/m
    name: str = ""
    eccentricity: float = 0.0  # of the bearing's middle from the wall's axis, towards side +1


@dataclass(frozen=True, slots=True)
class OffAxisLoad:
    """A part of a pier's load that acts beside the wall's axis."""

    load: Load  # kN/m
    e: float  # towards side +1
    seat: bool = False  # it comes from a beam or a column, and not from the wall above
    assumed: bool = False  # the model does not show how deep that beam bears


@quick
@dataclass(frozen=True, slots=True)
class Lintel:
    """One end of the lintel over an opening. Spread, it is also part of the pier's line load."""

    g: float
    q: float
    opening: float  # its clear width
    beside: Load = Load()  # the line load that acts on the seat without it, kN/m
    seat: float | None = None  # along the wall; None where the model has no lintel
    depth: float | None = None  # across the wall; None for all of it
    name: str = ""


@quick
@dataclass(frozen=True, slots=True)
class Pier:
    """A stretch of wall between openings, in one storey.

    Side +1 is the inside of an exterior wall, and otherwise the side of the longest span.
    """

    length: float
    clear_height: float
    top: Node
    foot: Node
    load: Load  # kN/m at the top: the slab, everything above, and the share of the openings beside it
    slab_load: Load = Load()  # the part of `load` that this storey's slab brings
    # m² of this wall per metre of pier that rest on it besides its own clear height, as above openings.
    carried_area: float = 0.0
    width_factor: float = 1.0  # (length + half of each opening beside it) / length: for wind and earth
    held_sides: int = 2
    held_length: float | None = None  # b for four sides, b' for three
    cross_wall_spacing: float | None = None  # b_c; None without a cross wall at each end
    point_loads: tuple[PointLoad, ...] = ()
    fill_height: float = 0.0  # from the foot; may exceed the clear height
    water_height: float = 0.0  # from the foot
    wind: float = 0.0  # w_k in kN/m², the greater of pressure and suction
    top_above_ground: float = 0.0
    chase_depth: float = 0.0  # of a recess that runs along the pier
    whole_section: bool = True  # False for a metre cut from a longer wall, which is never a small pier
    label: str = ""
    off_axis: tuple[OffAxisLoad, ...] = ()
    lintels: tuple[Lintel, ...] = ()
    # The widest field between cross walls and columns, if they hold both ends; and whether columns count.
    field_width: float | None = None
    on_posts: bool = False
    thrust: Load = Load()  # kN/m with which rafters push the top outwards, unless something ties them
    sill: float | None = None  # above the foot, of the windows beside it that lie below the terrain
    free_standing: bool = False  # it retains fill, and nothing rests on it
    on_slab: bool = False  # most of its wall has no wall below
    load_elsewhere: Load | None = (
        None  # the greatest beyond the spread of `point_loads`, if it reaches so far
    )

    def behind_light_wells(self) -> Pier:
        """The wells retain the earth above the sills, and they run on in front of a narrow pier."""
        if self.sill is None:
            return self
        # For a wider pier, the height that bends it as much. The moment grows with the cube at most.
        own = 0.0 if self.length <= NARROW_PIER else 1 / self.width_factor
        fill = (own * self.fill_height**3 + (1 - own) * self.sill**3) ** (1 / 3)
        return replace(self, fill_height=round(fill, 3), sill=None)

    def with_full_seats(self, thickness: float) -> Pier:
        """Beams and columns bear on the whole thickness, and on the axis."""
        return replace(
            self,
            point_loads=tuple(replace(load, depth=thickness, eccentricity=0.0) for load in self.point_loads),
            off_axis=tuple(load for load in self.off_axis if not load.seat),
        )


@dataclass(frozen=True, slots=True)
class Codes:
    masonry: Literal["NA:2019", "NA:2012"] = "NA:2019"
    concrete: Literal["EC2", "DIN 1045-1"] = "EC2"
    combination: Literal["1.35G+1.5Q", "1.4(G+Q)"] = "1.35G+1.5Q"


@dataclass(frozen=True, slots=True)
class Soil:
    unit_weight: float = 20.0
    buoyant_weight: float = 11.0
    friction_angle: float = 30.0
    wall_friction_angle: float = 0.0
    pressure: Literal["active", "increased", "at_rest"] = "increased"
    surcharge: float = 5.0
    compaction: Literal["none", "light", "intensive"] = "none"


@dataclass(frozen=True, slots=True)
class Panel:
    """A whole storey-high field of wall, openings included."""

    length: float
    height: float
    top_above_ground: float = 0.0
    held_sides: int = 4
    has_openings: bool = False


@quick
@dataclass(frozen=True, slots=True)
class WallCase:
    """What a check receives."""

    material: Material
    thickness: float  # of the bearing layer
    piers: tuple[Pier, ...]
    bearing: bool = True
    exterior: bool = False  # also a leaf of a two-leaf party wall, which has no wind
    leaf: bool = False  # one leaf of a cavity wall or party wall
    layers_weight: float = 0.0  # kN/m² of plaster and other layers that the wall carries
    building_height: float = 0.0
    storeys: int = 1  # above ground
    slab_imposed_load: float = 0.0  # the greatest q_k on the slabs at its top and foot, with partitions
    psi_0: float = 0.7  # of the imposed load
    concrete_slabs: bool = True  # every floor whose load it carries
    panels: tuple[Panel, ...] = ()  # those that wind acts on
    length: float = 1.0  # of the whole wall
    height: float = 0.0  # of the tallest storey, as cast
    soil: Soil = Soil()
    codes: Codes = Codes()
    # What the user set for this wall, by project-file key, in the units above.
    settings: Settings = field(default_factory=dict)
    properties: Mapping[str, Scalar] = field(default_factory=dict)  # the model's, by "Set.Name"
    name: str = ""
    corner_wind: float = 0.0  # w_k at the building's corners, which tells the wind zone; 0 if not known
    _typed: dict[type, object] = field(default_factory=dict, init=False, repr=False, compare=False)

    def keys(self, model: type[K]) -> K:
        """What the user set of a family's keys, typed."""
        if model not in self._typed:
            from ifccheck.core.keys import typed

            self._typed[model] = typed(model, self.settings)
        return cast("K", self._typed[model])

    def setting(self, key: str, default: Any = None) -> Any:
        found = self.settings.get(key)
        return default if found is None else found.value

    def own_weight(self) -> Load:
        """kN per m² of wall."""
        weight = self.material.weight
        # Plaster and cladding may come later, so they never help.
        return Load(weight.heavy * self.thickness + self.layers_weight, 0.0, weight.light * self.thickness)

    def changed(self, settings: Settings, material: Material | None = None) -> WallCase:
        """The wall with these settings. The project file and the remedies both go through here."""
        value: dict[str, Any] = {key: found.value for key, found in settings.items()}
        thickness = value.get("thickness", self.thickness)

        def node(old: Node, top: bool) -> Node:
            # A thicker wall grows under the slab, so the part left uncovered stays the same.
            depth = old.bearing_depth + thickness - self.thickness
            if old.support != "ground":
                depth = value.get("bearing_depth", depth)
            centred = value.get("centring_strip") and old.support in ("end", "roof")
            ring_beam = top and value.get("ring_beam") and old.restraint == "none"
            return replace(
                old,
                bearing_depth=max(0.0, min(depth, thickness)),
                support="centred" if centred else old.support,
                restraint="ring_beam" if ring_beam else old.restraint,
            )

        piers = self.piers
        if value.keys() & {"thickness", "bearing_depth", "centring_strip", "ring_beam"}:
            piers = tuple(replace(p, top=node(p.top, True), foot=node(p.foot, False)) for p in piers)
        if value.get("light_wells"):
            piers = tuple(pier.behind_light_wells() for pier in piers)
        if value.get("full_seats"):
            piers = tuple(pier.with_full_seats(thickness) for pier in piers)
        return replace(
            self,
            material=material or self.material,
            thickness=thickness,
            piers=piers,
            settings={**self.settings, **settings},
        )
