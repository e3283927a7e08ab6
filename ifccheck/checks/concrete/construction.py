"""How a concrete wall is built, which a model seldom tells: the user's keys, or assumed values."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ifccheck.checks.concrete.bars import steel_of
from ifccheck.checks.concrete.keys import ConcreteKeys
from ifccheck.codes.concrete.detailing import c_min
from ifccheck.codes.concrete.edition import EDITIONS
from ifccheck.codes.concrete.joints import WIDEST_GIRDERS, Girders, Roughness
from ifccheck.core.case import Pier, WallCase
from ifccheck.core.sources import Assumption, Scalar, Sourced
from ifccheck.core.text import Text

USUAL_SHELL = 0.06


@dataclass(frozen=True, slots=True, eq=False)
class ShownKey:
    """A key as it is listed among the inputs: if it is given, or if it has an assumption."""

    name: str
    unit: str
    label: Text
    assumption: Assumption | None = None


def _assumed(key: str, en: str, de: str) -> Assumption:
    return Assumption(f"concrete.{key}", Text(en, de), f"walls.{key}")


_COVER = _assumed(
    "cover",
    "The vertical bars have 3 cm of cover, or 4 cm in exterior walls.",
    "Die lotrechten Stäbe haben 3 cm Betondeckung, in Außenwänden 4 cm.",
)
_CREEP = _assumed(
    "creep_ratio",
    "Slender concrete walls have an effective creep ratio of 2.",
    "Für schlanke Betonwände gilt die effektive Kriechzahl 2.",
)
_FOOT = _assumed(
    "foot_surface",
    "Concrete walls are cast on a smooth, untreated surface.",
    "Die Arbeitsfuge am Fuß der Betonwände ist glatt (unbehandelt).",
)
_SHELL = _assumed(
    "shell_thickness",
    "The shells of double walls are 6 cm thick.",
    "Die Schalen der Doppelwände sind 6 cm dick.",
)
_INTERFACE = _assumed(
    "shell_surface",
    "The shells of double walls are smooth towards the core.",
    "Die Verbundfuge der Doppelwände ist glatt.",
)
_BED = _assumed(
    "mortar_bed",
    "Double walls have no mortar bed, so only the core bears at the foot.",
    "Doppelwände stehen ohne Mörtelbett; am Wandfuß trägt nur der Kernbeton.",
)
_GIRDERS = _assumed(
    "girder_spacing",
    "Lattice girders stand 62.5 cm apart, with two ø5 diagonals at 45° every 20 cm.",
    "Gitterträger stehen im Abstand von 62,5 cm, mit zwei Diagonalen ø5 unter 45° alle 20 cm.",
)

REINFORCEMENT = ShownKey("reinforcement", "cm²/m", Text("Reinforcement at each face", "Bewehrung je Seite"))
BAR_DIAMETER = ShownKey("bar_diameter", "mm", Text("Bar diameter", "Stabdurchmesser"))
SLAB_LEVER_ARM = ShownKey(
    "slab_lever_arm", "m", Text("Lever arm of the slab's load", "Ausmitte der Deckenlast")
)
RIGID_JOINT = ShownKey("rigid_joint", "", Text("Rigid joint with the slab", "Biegesteifer Deckenanschluss"))
COVER = ShownKey("cover", "m", Text("Concrete cover", "Betondeckung"), _COVER)
CREEP_RATIO = ShownKey("creep_ratio", "", Text("Effective creep ratio", "Effektive Kriechzahl"), _CREEP)
FOOT_SURFACE = ShownKey("foot_surface", "", Text("Surface at the foot", "Fugenoberfläche am Wandfuß"), _FOOT)
SHELL_THICKNESS = ShownKey("shell_thickness", "m", Text("Shell thickness", "Schalendicke"), _SHELL)
SHELL_SURFACE = ShownKey("shell_surface", "", Text("Surface of the shells", "Verbundfuge"), _INTERFACE)
MORTAR_BED = ShownKey("mortar_bed", "", Text("Mortar bed", "Mörtelbett"), _BED)
GIRDER_SPACING = ShownKey("girder_spacing", "m", Text("Girder spacing", "Gitterträgerabstand"), _GIRDERS)
GIRDER_DIAMETER = ShownKey(
    "girder_diameter", "mm", Text("Diameter of the diagonals", "Diagonalendurchmesser"), _GIRDERS
)
GIRDER_PITCH = ShownKey("girder_pitch", "m", Text("Spacing of the diagonals", "Diagonalenabstand"), _GIRDERS)
GIRDER_ANGLE = ShownKey("girder_angle", "°", Text("Angle of the diagonals", "Diagonalenneigung"), _GIRDERS)
SPLITTING_STEEL = ShownKey("splitting_steel", "", Text("Splitting steel", "Spaltzugbewehrung"))
CORNER_STEEL = ShownKey("corner_bars", "", Text("Corner bars in short piers", "Eckstäbe in kurzen Pfeilern"))
CANTILEVER = ShownKey("cantilever", "", Text("Cantilever", "Kragwand"))
GIRDER_KEYS = (GIRDER_SPACING, GIRDER_DIAMETER, GIRDER_PITCH, GIRDER_ANGLE)


class Construction:
    """`keys` has what the user gave; the other attributes are given or assumed."""

    def __init__(self, case: WallCase) -> None:
        self.case = case
        self.keys = keys = case.keys(ConcreteKeys)
        self.edition = EDITIONS[case.codes.concrete]
        self.double = is_double(case)
        exposed = case.exterior or any(pier.fill_height > 0 for pier in case.piers)
        self.cover = keys.cover or (0.04 if exposed else 0.03)
        self.cover_is_given = keys.cover is not None and case.settings[COVER.name].source != "assumed"
        area = keys.reinforcement
        self.given_steel = steel_of(area, keys.bar_diameter) if area else None
        self.has_steel = case.material.reinforced if area is None else area > 0
        self.creep_ratio = 2.0 if keys.creep_ratio is None else keys.creep_ratio
        self.foot_surface: Roughness = keys.foot_surface or "smooth"
        self.shell_surface: Roughness = keys.shell_surface or "smooth"
        self.shell_thickness = keys.shell_thickness or USUAL_SHELL
        self.mortar_bed = bool(keys.mortar_bed)
        self.girders = Girders(
            keys.girder_spacing or WIDEST_GIRDERS,
            keys.girder_diameter or 5.0,
            keys.girder_pitch or 0.2,
            keys.girder_angle or 45.0,
        )

    def is_cantilever(self, pier: Pier) -> bool:
        given = self.keys.cantilever
        return pier.free_standing and pier.top.restraint == "none" if given is None else given

    def cover_of(self, diameter: float) -> float:
        """A guessed cover grows with the bars."""
        return self.cover if self.cover_is_given else max(self.cover, c_min(diameter))

    def core(self, depth: float) -> float:
        """The depth that bears at the foot."""
        return depth - 2 * self.shell_thickness if self.double and not self.mortar_bed else depth

    def bar_axis(self, depth: float, diameter: float = 0.0) -> float:
        """From a face to its bars. Thin bars count as ø10, so that a mesh may stand in for them."""
        return min(depth / 2, self.cover_of(diameter) + max(diameter, 10.0) / 2000)

    def inputs(
        self, used: Iterable[ShownKey], asked: Mapping[ShownKey, Scalar | None]
    ) -> dict[str, Sourced[Scalar]]:
        """`asked` has the values that a condition puts in place of the assumed ones."""
        assumed: dict[ShownKey, Scalar] = {
            COVER: self.cover,
            CREEP_RATIO: self.creep_ratio,
            FOOT_SURFACE: self.foot_surface,
            SHELL_SURFACE: self.shell_surface,
            SHELL_THICKNESS: self.shell_thickness,
            MORTAR_BED: self.mortar_bed,
            **dict(zip(GIRDER_KEYS, self.girders, strict=True)),
        }
        inputs: dict[str, Sourced[Scalar]] = {}
        for key in used:
            given = self.case.settings.get(key.name)
            if given and isinstance(given.value, str | float | int):
                inputs[key.name] = Sourced(given.value, given.source, key.unit, label=key.label)
            elif value := asked.get(key):
                inputs[key.name] = Sourced(value, "assumed", key.unit, label=key.label)
            elif key.assumption:
                inputs[key.name] = Sourced(assumed[key], "assumed", key.unit, key.assumption, key.label)
        return inputs


def is_double(case: WallCase) -> bool:
    given = case.keys(ConcreteKeys).double_wall
    return case.material.double_wall if given is None else given
