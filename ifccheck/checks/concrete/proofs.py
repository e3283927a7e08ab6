"""The kinds of check that a concrete wall gets."""

from __future__ import annotations

from dataclasses import dataclass
from types import MappingProxyType

from ifccheck.codes.concrete import rules
from ifccheck.core.text import Text


@dataclass(frozen=True, slots=True, eq=False)
class ConcreteProof:
    id: str
    title: Text


TOP = ConcreteProof("concrete.top", Text("Top of the wall", "Wandkopf"))
BUCKLING = ConcreteProof("concrete.buckling", Text("Buckling", "Knicknachweis"))
FOOT = ConcreteProof("concrete.foot", Text("Foot of the wall", "Wandfuß"))
BENDING = ConcreteProof("concrete.bending", Text("Bending with normal force", "Biegung mit Längskraft"))
SHEAR = ConcreteProof("concrete.shear", Text("Shear", "Querkraft"))
INTERFACE = ConcreteProof(
    "concrete.interface", Text("Shear between shell and core", "Verbundfuge zwischen Schale und Kernbeton")
)
FOOT_JOINT = ConcreteProof(
    "concrete.foot_joint", Text("Shear in the joint at the foot", "Querkraft in der Fuge am Wandfuß")
)
CONCENTRATED = ConcreteProof("concrete.concentrated", Text("Concentrated load", "Einzellast"))
ECCENTRICITY = ConcreteProof("concrete.eccentricity", Text("Eccentricity", "Ausmitte"))

#: A broken limit is shown as a check too.
OF_LIMITS = MappingProxyType(
    {
        rule: ConcreteProof(f"concrete.{name}", rule.title)
        for rule, name in (
            (rules.LEAST_CLASS, "least_class"),
            (rules.LEAST_THICKNESS, "least_thickness"),
            (rules.PLAIN_SLENDERNESS, "slenderness"),
            (rules.LEAST_STEEL, "least_steel"),
            (rules.MOST_STEEL, "most_steel"),
            (rules.CORE, "core"),
            (rules.BARS_IN_SHELL, "shell"),
            (rules.LEAST_COVER, "cover"),
            (rules.TWO_LAYERS, "layers"),
            (rules.CLOSEST_BARS, "closest_bars"),
            (rules.WIDEST_BARS, "widest_bars"),
        )
    }
)
NO_RESISTANCE = Text("{title}: no resistance", "{title}: kein Widerstand")
