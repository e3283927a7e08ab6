"""The words that go with a verdict: conditions, failures and assumptions."""

from __future__ import annotations

from collections.abc import Sequence

from ifccheck.checks.concrete.bars import named
from ifccheck.checks.concrete.construction import Construction
from ifccheck.checks.concrete.design import WallDesign
from ifccheck.codes.concrete import rules
from ifccheck.codes.concrete.materials import LEAST_REINFORCED
from ifccheck.core.outcome import Limit, Reason
from ifccheck.core.sources import Assumption
from ifccheck.core.text import Text, joined

_NEEDS_STEEL = Text("Reinforcement needed", "Bewehrung erforderlich")
_STEEL = Text(
    "Needs ≥ {area:.3g} cm²/m each face, e.g. {bars}.", "Erfordert ≥ {area:.3g} cm²/m je Seite, z. B. {bars}."
)
_CORNERS = Text(
    "Piers shorter than four times their thickness need at least 4 ø12 with links.",
    "Pfeiler, die kürzer als ihre vierfache Dicke sind, brauchen mindestens 4 ø12 mit Bügeln.",
)
_NO_STEEL_HELPS = Text(
    "No reinforcement up to the greatest allowed is enough; the checks show {bars} at each face.",
    "Keine Bewehrung bis zur Höchstbewehrung reicht aus; die Nachweise zeigen {bars} je Seite.",
)
_SECTION = Text("Section too weak", "Querschnitt nicht ausreichend")
_NEEDS_CLASS = Text("Concrete class needed", "Betonfestigkeitsklasse erforderlich")
_CLASS = Text("Needs concrete of class {name} or higher.", "Erfordert Beton {name} oder höher.")
_TOO_WEAK = Text(
    "The wall does not hold plain, and reinforced concrete needs at least C16/20.",
    "Die Wand hält unbewehrt nicht, und Stahlbeton erfordert mindestens C16/20.",
)
_NEEDS_GIRDERS = Text("Closer lattice girders needed", "Engerer Gitterträgerabstand erforderlich")
_GIRDERS = Text(
    "Needs lattice girders at most {spacing:g} cm apart.",
    "Erfordert Gitterträger im Abstand von höchstens {spacing:g} cm.",
)
_NEEDS_RING_BEAM = Text("Ring beam needed", "Ringbalken erforderlich")
_RING_BEAM = Text(
    "No concrete slab holds the top. It needs a ring beam for {load:.1f} kN/m (design value), which bars in "
    "the top of the wall may form. Confirm it with ring_beam = true.",
    "Keine Betondecke hält den Wandkopf. Er braucht einen Ringbalken für {load:.1f} kN/m (Bemessungswert), "
    "der als Bewehrung im Wandkopf liegen kann. Mit ring_beam = true bestätigen.",
)
_BROKEN = Text("{title}: {value:.4g}{unit}, {limit}.")
_AT_LEAST = Text("but at least {limit:.4g} is needed", "erforderlich ist mindestens {limit:.4g}")
_AT_MOST = Text("but the limit is {limit:.4g}", "der Grenzwert ist {limit:.4g}")
_CAUSES = {
    rules.LEAST_CLASS: "concrete_class",
    rules.LEAST_THICKNESS: "thickness",
    rules.PLAIN_SLENDERNESS: "slenderness",
    rules.DUCTILITY: "ductility",
    rules.LEAST_STEEL: "reinforcement",
    rules.MOST_STEEL: "reinforcement",
}
_NO_CLASS = Reason(
    "concrete_class",
    _NEEDS_CLASS,
    Text(
        'No class of normal concrete is known. Set it, as in concrete = "C25/30".',
        'Keine Festigkeitsklasse für Normalbeton bekannt. Bitte angeben, etwa concrete = "C25/30".',
    ),
)
_NO_CORE = Reason(
    "double_wall",
    Text("Double wall without a core", "Doppelwand ohne Kernbeton"),
    Text(
        "The shells leave no core. Set thickness and shell_thickness, or double_wall = false.",
        "Es bleibt kein Kern. Bitte thickness und shell_thickness oder double_wall = false setzen.",
    ),
)
_NO_SLAB = Reason(
    "rigid_joint",
    Text("Rigid joint with an unknown slab", "Biegesteifer Anschluss an eine unbekannte Decke"),
    Text(
        "The corner moment needs the slab's span, thickness and load. Supply them, or remove rigid_joint.",
        "Für das Eckmoment fehlen Stützweite und Last der Decke. Bitte angeben oder rigid_joint löschen.",
    ),
)

_PLAIN = Text("Checked as plain concrete.", "Als unbewehrte Wand nachgewiesen.")
_REINFORCED = Text("Checked as reinforced concrete.", "Als Stahlbetonwand nachgewiesen.")
_MIXED = Text(
    "Checked as reinforced concrete, and as plain concrete in the piers that need no reinforcement.",
    "Als Stahlbetonwand nachgewiesen; Pfeiler, die keine Bewehrung brauchen, als unbewehrt.",
)

_BRACED = Assumption(
    "concrete.braced",
    Text(
        "Concrete walls are braced, and hinged at top and foot; cross walls are not counted.",
        "Betonwände sind an Kopf und Fuß unverschieblich gelenkig gehalten; Querwände zählen nicht.",
    ),
)
_MINIMUM = Assumption(
    "concrete.minimum",
    Text(
        "Walls of reinforced concrete have the minimum reinforcement.",
        "Stahlbetonwände haben die Mindestbewehrung.",
    ),
    "walls.reinforcement",
)
_C16 = Assumption(
    "concrete.c16",
    Text(
        "A reinforced wall of unknown class is at least C16/20, as the standard requires.",
        "Eine bewehrte Wand unbekannter Festigkeitsklasse ist mindestens C16/20, wie die Norm es verlangt.",
    ),
    "walls.concrete",
)
_COLUMNS = Assumption(
    "concrete.columns",
    Text(
        "Reinforced piers shorter than four times their thickness have at least 4 ø12 with links.",
        "Bewehrte Pfeiler, die kürzer als ihre vierfache Dicke sind, haben mindestens 4 ø12 mit Bügeln.",
    ),
)
_STARTERS = Assumption(
    "concrete.starters",
    Text(
        "Starter bars of the same area as the wall's cross the joint at the foot.",
        "Die Fuge am Wandfuß hat eine Anschlussbewehrung vom Querschnitt der Wandbewehrung.",
    ),
)
_UNCRACKED = Assumption(
    "concrete.uncracked",
    Text(
        "Plain walls under wind, earth or water are free of cracks from restraint.",
        "Unbewehrte Wände unter Wind, Erd- oder Wasserdruck sind frei von Zwangsrissen.",
    ),
)
_RUNS_ON = Assumption(
    "concrete.runs_on",
    Text(
        "Where a slab covers only part of a concrete wall, the concrete runs on past the slab's edge.",
        "Wo eine Decke nur teilweise auf einer Betonwand liegt, läuft der Beton am Deckenrand durch.",
    ),
)


def missing(wall: Construction) -> list[Reason]:
    case = wall.case
    found = [] if case.material.concrete else [_NO_CLASS]
    if wall.double and case.thickness - 2 * wall.shell_thickness < 0.01:
        found.append(_NO_CORE)
    ends = (p.top for p in case.piers if p.top.support in ("end", "roof") and p.slab_load.g > 0)
    if wall.keys.rigid_joint and any(not top.spans or top.spans[0].g <= 0 for top in ends):
        found.append(_NO_SLAB)
    return found


def conditions(design: WallDesign) -> list[Reason]:
    wall, found = design.trials[0].wall, []
    if design.proposed:
        detail = _STEEL(area=design.needed, bars=named(design.proposed))
        if any(trial.steel and trial.member.column for trial in design.trials):
            detail = joined([detail, _CORNERS])
        found.append(Reason("reinforcement", _NEEDS_STEEL, detail))
    if design.needs_class:
        found.append(Reason("concrete_class", _NEEDS_CLASS, _CLASS(name=design.concrete.name)))
    spacing = min((trial.girder_spacing for trial in design.trials if trial.girders), default=1.0)
    if spacing < wall.girders.spacing:
        found.append(Reason("girders", _NEEDS_GIRDERS, _GIRDERS(spacing=100 * spacing)))
    if free := [trial.member for trial in design.trials if trial.member.pier.top.restraint == "none"]:
        # A support against buckling also takes a hundredth of the normal force.
        load = max(forces.v_top + forces.n_top / 100 for member in free for forces in member.forces)
        found.append(Reason("ring_beam", _NEEDS_RING_BEAM, _RING_BEAM(load=load)))
    return found


def failures(design: WallDesign, limits: Sequence[Limit]) -> list[Reason]:
    if design.holds:
        return []
    found = [
        Reason(
            _CAUSES[limit.rule],
            limit.title,
            _BROKEN(
                title=limit.title,
                value=float(limit.value),
                unit=f" {limit.unit}".rstrip(),
                limit=(_AT_LEAST if limit.relation == ">=" else _AT_MOST)(limit=float(limit.limit)),
            ),
        )
        for limit in limits
        if not limit.holds
    ]
    if design.proposed and not found:
        found.append(Reason("section", _SECTION, _NO_STEEL_HELPS(bars=named(design.proposed))))
    if design.concrete.f_ck < LEAST_REINFORCED and design.trials[0].wall.keys.reinforcement != 0:
        found.append(Reason("concrete_class", _NEEDS_CLASS, _TOO_WEAK))
    return found


def how_it_holds(design: WallDesign) -> Text:
    ways = {trial.steel is None for trial in design.trials}
    return _MIXED if len(ways) == 2 else _PLAIN if True in ways else _REINFORCED


def assumptions(design: WallDesign) -> list[Assumption]:
    wall = design.trials[0].wall
    case = wall.case
    with_steel = [trial for trial in design.trials if trial.steel]
    raised = design.concrete is not case.material.concrete[0] and not design.needs_class
    tops = (pier.top for pier in case.piers if pier.slab_load.g > 0 and pier.load.g > pier.slab_load.g)
    applies = {
        _BRACED: True,
        _MINIMUM: with_steel and not design.proposed and wall.keys.reinforcement is None,
        _C16: raised and design.holds,
        _COLUMNS: any(trial.member.column for trial in with_steel),
        _STARTERS: with_steel,
        _UNCRACKED: any(trial.steel is None and trial.member.sheared for trial in design.trials),
        _RUNS_ON: any(top.bearing_depth < case.thickness - 0.005 for top in tops),
    }
    return [assumption for assumption, rests_on_it in applies.items() if rests_on_it]
