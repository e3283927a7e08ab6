"""The kinds of check that a concrete wall gets."""

from __future__ import annotations

from dataclasses import dataclass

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
