"""Ladders of changes that may mend a concrete wall."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ifccheck.checks.concrete import guesses, proofs
from ifccheck.checks.concrete.bars import named
from ifccheck.checks.concrete.construction import Construction
from ifccheck.checks.concrete.design import WallDesign
from ifccheck.checks.concrete.guesses import Eased, Guess
from ifccheck.checks.concrete.joints import GIRDER_SPACINGS, ROUGHER
from ifccheck.checks.concrete.sizes import buildable
from ifccheck.codes.concrete import rules
from ifccheck.codes.concrete.joints import SURFACES, Roughness
from ifccheck.codes.concrete.materials import MOST_REINFORCED
from ifccheck.core.outcome import Change
from ifccheck.core.sources import Scalar, Sourced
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
_CORNERS = Text("Give short piers 4 ø12 with links", "Kurze Pfeiler mit 4 ø12 und Bügeln bewehren")
_SPLITTING = Text(
    "Add splitting steel under concentrated loads", "Spaltzugbewehrung unter Einzellasten einlegen"
)
_FOOTING = Text("Design the footing to clamp the wall", "Fundament für die Einspannung der Wand bemessen")
_SLAB = Text(
    "Design the slab for the wall, or the wall as a deep beam",
    "Decke für die Wand oder die Wand als wandartigen Träger bemessen",
)
_FOOT_SURFACES: dict[Roughness, Text] = {
    "rough": Text("Roughen the joint at the foot", "Fuge am Wandfuß rau ausbilden"),
    "indented": Text("Indent the joint at the foot", "Fuge am Wandfuß verzahnt ausbilden"),
}


def ladders(design: WallDesign, eased: Sequence[Eased]) -> list[list[Change]]:
    found = [*_section(design, bool(eased)), *_details(design), *_supports(design)]
    if design.holds:
        found += [[replace(change, needed=True) for change in ladder] for ladder in _asked(design)]
    for guess, value in eased:
        # A cover may not fall below the bars' diameter, so it has no further rungs.
        rungs = guess.rungs[guess.rungs.index(value) :] if guess is not guesses.COVER else (value,)
        found.append([_eased(guess, rung) for rung in rungs])
    return list({frozenset(ladder[0].settings): ladder for ladder in found if ladder}.values())


def _section(design: WallDesign, eased: bool) -> Iterator[list[Change]]:
    wall, fails = design.wall, not design.holds
    steel, stronger = design.holds and design.proposed is not None, design.holds and design.needs_class
    if fails or steel or eased:
        yield _reinforcement(wall, design.needed if steel else 0.0)
    if fails or steel or stronger or eased:
        yield _classes(wall, design.concrete.f_ck if stronger else None)
    if fails or steel or stronger or eased or design.closer_girders:
        thicker = [t for t in _THICKNESSES if t > wall.case.thickness + 0.005][:_MOST_THICKNESSES]
        yield [_change(_THICKER(cm=100 * t), "thickness", t, "m") for t in thicker]


def _asked(design: WallDesign) -> Iterator[list[Change]]:
    """Usual details are cheaper than the steel or thickness that would replace them."""
    if spacing := design.closer_girders:
        yield _girders(spacing)
    if name := design.rougher_foot:
        yield _foot_surfaces(ROUGHER[ROUGHER.index(name) :])
    if any(trial.corner_bars for trial in design.trials):
        yield [_change(_CORNERS, "corner_bars", True)]
    if any(trial.splitting for trial in design.trials):
        yield [_change(_SPLITTING, "splitting_steel", True)]


def _girders(widest: float) -> list[Change]:
    return [_change(_GIRDERS(cm=100 * s), "girder_spacing", s, "m") for s in GIRDER_SPACINGS if s <= widest]


def _foot_surfaces(names: Iterable[Roughness]) -> list[Change]:
    return [_change(_FOOT_SURFACES[name], "foot_surface", name) for name in names]


def _details(design: WallDesign) -> Iterator[list[Change]]:
    wall, trials = design.wall, design.trials
    failed = {
        proof for t in trials for proof, check in zip(t.proofs, t.checks, strict=True) if not check.passed
    }
    if not design.holds and (design.closer_girders or proofs.INTERFACE in failed):
        yield _girders(wall.girders.spacing - 0.001)
        if SURFACES[wall.shell_surface].c < SURFACES["rough"].c:
            yield [_eased(guesses.SHELL_SURFACE, "rough")]
    if not design.holds and (design.rougher_foot or proofs.FOOT_JOINT in failed):
        yield _foot_surfaces(name for name in ROUGHER if SURFACES[name].c > SURFACES[wall.foot_surface].c)
    if wall.double and not wall.mortar_bed and (failed or design.proposed):
        yield [_eased(guesses.MORTAR_BED, True)]
    if proofs.OF_LIMITS[rules.CORE] in failed:
        rungs = guesses.SHELL_THICKNESS.rungs
        yield [_eased(guesses.SHELL_THICKNESS, t) for t in rungs if float(t) < wall.shell_thickness]
    if failed & {proofs.OF_LIMITS[rule] for rule in (rules.TWO_LAYERS, rules.BARS_IN_SHELL)}:
        yield [_eased(guesses.COVER, cover) for cover in guesses.COVER.rungs if float(cover) < wall.cover]
    if not (design.holds or wall.keys.corner_bars) and any(t.member.column for t in trials):
        yield [_change(_CORNERS, "corner_bars", True)]
    if not (design.holds or wall.keys.splitting_steel) and any(t.member.pier.point_loads for t in trials):
        yield [_change(_SPLITTING, "splitting_steel", True)]


def _supports(design: WallDesign) -> Iterator[list[Change]]:
    for needed, text, key in (
        (design.needing_ring_beam, _RING_BEAM, "ring_beam"),
        (design.needing_footing, _FOOTING, "footing_designed"),
        (design.needing_slab, _SLAB, "slab_designed"),
    ):
        if needed:
            yield [replace(_change(text, key, True), needed=True)]


def _eased(guess: Guess, value: Scalar) -> Change:
    return _change(guess.text(value), guess.key.name, value, guess.key.unit)


def _change(text: Text, key: str, value: object, unit: str = "") -> Change:
    return Change(text, {key: Sourced(value, "project", unit)})


def _reinforcement(wall: Construction, needed: float) -> list[Change]:
    least = needed or (wall.keys.reinforcement or 0.0) + 0.01
    changes = []
    for steel in buildable(wall, wall.case.thickness):
        if least <= steel.area:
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
