"""Ladders of changes that may mend a concrete wall."""

from __future__ import annotations

from collections.abc import Iterator

from ifccheck.checks.concrete import proofs
from ifccheck.checks.concrete.bars import LADDER, named
from ifccheck.checks.concrete.construction import Construction
from ifccheck.checks.concrete.design import WallDesign
from ifccheck.checks.concrete.joints import GIRDER_SPACINGS
from ifccheck.codes.concrete.detailing import a_s_max
from ifccheck.codes.concrete.joints import SURFACES, Roughness
from ifccheck.codes.concrete.materials import MOST_REINFORCED
from ifccheck.core.outcome import Change
from ifccheck.core.sources import Sourced
from ifccheck.core.text import Text

_THICKNESSES = (0.12, 0.15, 0.18, 0.2, 0.24, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.6, 0.7, 0.8, 1.0)
_MOST_THICKNESSES = 7

_STEEL = Text(
    "Reinforce each face with {bars} ({area:.2f} cm²/m)", "Je Seite mit {bars} bewehren ({area:.2f} cm²/m)"
)
_CLASS = Text("Use concrete {name}", "Beton {name} verwenden")
_THICKER = Text("Make the wall {cm:g} cm thick", "Wanddicke auf {cm:g} cm erhöhen")
_RING_BEAM = Text("Hold the top with a ring beam", "Wandkopf durch einen Ringbalken halten")
_GIRDERS = Text("Set the lattice girders {cm:g} cm apart", "Gitterträger im Abstand von {cm:g} cm anordnen")
_MORTAR_BED = Text("Stand the shells in a mortar bed", "Schalen in ein Mörtelbett stellen")
_FOOT_SURFACES: dict[Roughness, Text] = {
    "rough": Text("Roughen the joint at the foot", "Fuge am Wandfuß rau ausbilden"),
    "indented": Text("Indent the joint at the foot", "Fuge am Wandfuß verzahnt ausbilden"),
}
_SHELL_SURFACES: dict[Roughness, Text] = {
    "rough": Text("Roughen the shells towards the core", "Verbundfuge rau ausbilden")
}


def ladders(design: WallDesign) -> list[list[Change]]:
    return [ladder for ladder in _ladders(design) if ladder]


def _ladders(design: WallDesign) -> Iterator[list[Change]]:
    wall = design.trials[0].wall
    case, fails = wall.case, not design.holds
    failed = {
        proof
        for t in design.trials
        for proof, check in zip(t.proofs, t.checks, strict=True)
        if not check.passed
    }
    steel, stronger = design.holds and design.proposed is not None, design.holds and design.needs_class
    girders = design.holds and any(
        t.girders and t.girder_spacing < wall.girders.spacing for t in design.trials
    )
    if fails or steel:
        yield _reinforcement(wall, design.needed if steel else 0.0)
    if fails or steel or stronger:
        yield _classes(wall, design.concrete.f_ck if stronger else None)
    if girders or proofs.INTERFACE in failed:
        closer = [spacing for spacing in GIRDER_SPACINGS if spacing < wall.girders.spacing]
        yield [_change(_GIRDERS(cm=100 * spacing), "girder_spacing", spacing, "m") for spacing in closer]
        yield _rougher(wall.shell_surface, "shell_surface", _SHELL_SURFACES)
    if proofs.FOOT_JOINT in failed:
        yield _rougher(wall.foot_surface, "foot_surface", _FOOT_SURFACES)
    if wall.core(case.thickness) < case.thickness and (failed or steel):
        yield [_change(_MORTAR_BED, "mortar_bed", True)]
    if fails or steel or stronger or girders:
        thicker = [t for t in _THICKNESSES if t > case.thickness + 0.005][:_MOST_THICKNESSES]
        yield [_change(_THICKER(cm=100 * t), "thickness", t, "m") for t in thicker]
    if any(pier.top.restraint == "none" for pier in case.piers):
        yield [_change(_RING_BEAM, "ring_beam", True)]


def _change(text: Text, key: str, value: object, unit: str = "") -> Change:
    return Change(text, {key: Sourced(value, "project", unit)})


def _reinforcement(wall: Construction, needed: float) -> list[Change]:
    least = needed or (wall.keys.reinforcement or 0.0) + 0.01
    changes = []
    for steel in LADDER:
        if least <= steel.area <= a_s_max(wall.case.thickness):
            settings = {"reinforcement": Sourced(steel.area, "project", "cm²/m")}
            if wall.keys.bar_diameter is not None:
                settings["bar_diameter"] = Sourced(steel.diameter, "project", "mm")
            changes.append(Change(_STEEL(bars=named(steel), area=steel.area), settings, uniform=True))
    return changes


def _classes(wall: Construction, needed: float | None) -> list[Change]:
    material = wall.case.material
    changes = []
    for upgrade in material.upgrades:
        name, f_ck = upgrade.concrete[0].name, upgrade.concrete[0].f_ck
        if material.concrete[0].f_ck < f_ck <= MOST_REINFORCED and f_ck >= (needed or 0):
            changes.append(Change(_CLASS(name=name), {"concrete": Sourced(name, "project")}, upgrade))
    return changes


def _rougher(now: Roughness, key: str, texts: dict[Roughness, Text]) -> list[Change]:
    return [
        _change(text, key, surface)
        for surface, text in texts.items()
        if SURFACES[surface].mu > SURFACES[now].mu
    ]
