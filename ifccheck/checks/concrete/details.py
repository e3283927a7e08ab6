"""What a model seldom tells about a concrete wall: the user's keys, or assumed values."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

from ifccheck.core.case import WallCase
from ifccheck.core.sources import Assumption, Sourced
from ifccheck.core.text import Text

WIDEST_GIRDERS = 0.625


class _Key(NamedTuple):
    default: Any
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

_KEYS = {
    "reinforcement": _Key(None, "cm²/m", Text("Reinforcement at each face", "Bewehrung je Seite")),
    "bar_diameter": _Key(None, "mm", Text("Bar diameter", "Stabdurchmesser")),
    "slab_lever_arm": _Key(None, "m", Text("Lever arm of the slab's load", "Ausmitte der Deckenlast")),
    "rigid_joint": _Key(False, "", Text("Rigid joint with the slab", "Biegesteifer Deckenanschluss")),
    "cover": _Key(0.03, "m", Text("Concrete cover", "Betondeckung"), _COVER),
    "creep_ratio": _Key(2.0, "", Text("Effective creep ratio", "Effektive Kriechzahl"), _CREEP),
    "foot_surface": _Key("smooth", "", Text("Surface at the foot", "Fugenoberfläche am Wandfuß"), _FOOT),
    "shell_thickness": _Key(0.06, "m", Text("Shell thickness", "Schalendicke"), _SHELL),
    "shell_surface": _Key("smooth", "", Text("Surface of the shells", "Verbundfuge"), _INTERFACE),
    "mortar_bed": _Key(False, "", Text("Mortar bed", "Mörtelbett"), _BED),
    "girder_spacing": _Key(WIDEST_GIRDERS, "m", Text("Girder spacing", "Gitterträgerabstand"), _GIRDERS),
    "girder_diameter": _Key(5.0, "mm", Text("Diameter of the diagonals", "Diagonalendurchmesser"), _GIRDERS),
    "girder_pitch": _Key(0.2, "m", Text("Spacing of the diagonals", "Diagonalenabstand"), _GIRDERS),
    "girder_angle": _Key(45.0, "°", Text("Angle of the diagonals", "Diagonalenneigung"), _GIRDERS),
}


class Details:
    """A wall with the value of each key, given or assumed."""

    __slots__ = ("_values", "case", "double", "old")

    def __init__(self, case: WallCase) -> None:
        self.case = case
        self.old = case.codes.concrete == "DIN 1045-1"
        self.double: bool = case.setting("double_wall", case.material.double_wall)
        exposed = case.exterior or any(pier.fill_height > 0 for pier in case.piers)
        self._values: dict[str, object] = {"cover": 0.04} if exposed else {}
        self._values.update((key, found.value) for key, found in case.settings.items())

    def __getitem__(self, key: str) -> Any:
        return self._values.get(key, _KEYS[key].default)

    def given(self, key: str) -> bool:
        return key in self.case.settings

    def core(self, depth: float) -> float:
        """The depth that bears at the foot."""
        bare = self.double and not self["mortar_bed"]
        return depth - 2 * float(self["shell_thickness"]) if bare else depth

    def bar_axis(self, depth: float, diameter: float = 0.0) -> float:
        """From a face to its bars. Thin bars count as ø10, so that a mesh may stand in for them."""
        return min(depth / 2, float(self["cover"]) + max(diameter, 10.0) / 2000)

    def inputs(self, used: Iterable[str]) -> dict[str, Sourced[Any]]:
        inputs = {}
        for key in used:
            _, unit, label, assumption = _KEYS[key]
            if self.given(key):
                inputs[key] = Sourced(self[key], self.case.settings[key].source, unit, label=label)
            elif assumption:
                inputs[key] = Sourced(self[key], "assumed", unit, assumption, label)
        return inputs
