"""Ladders of changes that may mend a concrete wall."""

from __future__ import annotations

from collections.abc import Iterator

from ifccheck.checks.concrete.bars import LADDER, most_area, named
from ifccheck.checks.concrete.details import Details
from ifccheck.checks.concrete.joints import GIRDER_SPACINGS, SURFACES
from ifccheck.checks.concrete.strength import MOST_REINFORCED
from ifccheck.core.outcome import Change, Outcome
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
_FOOT_SURFACES = {
    "rough": Text("Roughen the joint at the foot", "Fuge am Wandfuß rau ausbilden"),
    "indented": Text("Indent the joint at the foot", "Fuge am Wandfuß verzahnt ausbilden"),
}
_SHELL_SURFACES = {"rough": Text("Roughen the shells towards the core", "Verbundfuge rau ausbilden")}


def ladders(wall: Details, outcome: Outcome) -> list[list[Change]]:
    return [ladder for ladder in _ladders(wall, outcome) if ladder]


def _ladders(wall: Details, outcome: Outcome) -> Iterator[list[Change]]:
    case = wall.case
    causes = {reason.cause for reason in outcome.conditions}
    failed = {check.id.removeprefix("concrete.") for check in outcome.checks if not check.passed}
    fails = outcome.status == "fail"
    if fails or "reinforcement" in causes:
        yield _reinforcement(wall, outcome)
    if fails or causes & {"reinforcement", "concrete_class"}:
        yield _classes(wall, outcome.needs[0] if "concrete_class" in causes else None)
    if "girders" in causes or "interface" in failed:
        closer = [spacing for spacing in GIRDER_SPACINGS if spacing < wall["girder_spacing"]]
        yield [_change(_GIRDERS(cm=100 * spacing), "girder_spacing", spacing, "m") for spacing in closer]
        yield _rougher(wall, "shell_surface", _SHELL_SURFACES)
    if "foot_joint" in failed:
        yield _rougher(wall, "foot_surface", _FOOT_SURFACES)
    if wall.core(case.thickness) < case.thickness and (failed or "reinforcement" in causes):
        yield [_change(_MORTAR_BED, "mortar_bed", True)]
    if fails or causes - {"ring_beam"}:
        thicker = [t for t in _THICKNESSES if t > case.thickness + 0.005][:_MOST_THICKNESSES]
        yield [_change(_THICKER(cm=100 * t), "thickness", t, "m") for t in thicker]
    if outcome.status != "unverified" and any(pier.top.restraint == "none" for pier in case.piers):
        yield [_change(_RING_BEAM, "ring_beam", True)]


def _change(text: Text, key: str, value: object, unit: str = "") -> Change:
    return Change(text, {key: Sourced(value, "project", unit)})


def _reinforcement(wall: Details, outcome: Outcome) -> list[Change]:
    least = outcome.needs[1] or (wall["reinforcement"] or 0.0) + 0.01
    changes = []
    for steel in LADDER:
        if least <= steel.area <= most_area(wall.case.thickness):
            settings = {"reinforcement": Sourced(steel.area, "project", "cm²/m")}
            if wall.given("bar_diameter"):
                settings["bar_diameter"] = Sourced(steel.diameter, "project", "mm")
            changes.append(Change(_STEEL(bars=named(steel), area=steel.area), settings))
    return changes


def _classes(wall: Details, needed: float | None) -> list[Change]:
    material = wall.case.material
    changes = []
    for upgrade in material.upgrades:
        name, f_ck = upgrade.concrete[0].name, upgrade.concrete[0].f_ck
        if material.concrete[0].f_ck < f_ck <= MOST_REINFORCED and f_ck >= (needed or 0):
            changes.append(Change(_CLASS(name=name), {"concrete": Sourced(name, "project")}, upgrade))
    return changes


def _rougher(wall: Details, key: str, texts: dict[str, Text]) -> list[Change]:
    now = SURFACES[wall[key]].mu
    return [_change(text, key, surface) for surface, text in texts.items() if SURFACES[surface].mu > now]
