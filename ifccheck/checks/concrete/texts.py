"""The words that go with a verdict: conditions, failures and assumptions."""

from __future__ import annotations

from collections.abc import Sequence

from ifccheck.checks.concrete.bars import named
from ifccheck.checks.concrete.construction import Construction
from ifccheck.checks.concrete.design import WallDesign
from ifccheck.codes.concrete import rules
from ifccheck.codes.concrete.detailing import USUAL_CORE
from ifccheck.codes.concrete.materials import LEAST_REINFORCED
from ifccheck.core.outcome import Limit, Reason
from ifccheck.core.sources import Assumption
from ifccheck.core.text import Text

STEEL = Reason(
    "reinforcement",
    Text("Reinforcement needed", "Bewehrung erforderlich"),
    Text(
        "Needs ≥ {area:.3g} cm²/m each face, e.g. {bars}.",
        "Erfordert ≥ {area:.3g} cm²/m je Seite, z. B. {bars}.",
    ),
)
CORNER_BARS = Reason(
    "corner_bars",
    Text("Corner bars needed", "Eckstäbe erforderlich"),
    Text(
        "Locally, piers shorter than four times their thickness need at least 4 ø12 with links (up to "
        "{area:.3g} cm²/m each face). Confirm them with corner_bars = true.",
        "Örtlich brauchen Pfeiler, die kürzer als ihre vierfache Dicke sind, mindestens 4 ø12 mit Bügeln "
        "(bis {area:.3g} cm²/m je Seite). Mit corner_bars = true bestätigen.",
    ),
)
SPLITTING = Reason(
    "splitting_steel",
    Text("Splitting steel needed", "Spaltzugbewehrung erforderlich"),
    Text(
        "Locally, under {names}, it needs up to {area:.1f} cm² of horizontal steel against splitting, in "
        "each direction in which the load spreads. Confirm it with splitting_steel = true.",
        "Örtlich sind unter {names} bis zu {area:.1f} cm² waagerechte Spaltzugbewehrung je Richtung der "
        "Lastausbreitung nötig. Mit splitting_steel = true bestätigen.",
    ),
)
SURFACES = {"rough": ("rough", "rau"), "indented": ("indented", "verzahnt")}
FOOT_SURFACE = Reason(
    "foot_surface",
    Text("Rougher joint needed at the foot", "Rauere Fuge am Wandfuß erforderlich"),
    Text(
        'The joint at the foot must be {surface}. Confirm it with foot_surface = "{value}".',
        'Die Fuge am Wandfuß muss {surface} sein. Mit foot_surface = "{value}" bestätigen.',
    ),
)
GUESSED = Text(
    "It does not hold with the usual assumption. {wish}, and set {key}.",
    "Mit der üblichen Annahme gelingt der Nachweis nicht. {wish}, und {key} setzen.",
)
FOOTING = Reason(
    "retaining_wall",
    Text("Footing of a cantilever wall", "Fundament einer Kragwand"),
    Text(
        "Nothing holds the top, so the wall is checked as a cantilever. Its footing must take M = {m:.1f} "
        "kNm/m and V = {v:.1f} kN/m with N from {low:.1f} to {high:.1f} kN/m (design values), without "
        "tilting or sliding. Confirm it with footing_designed = true.",
        "Der Wandkopf ist nicht gehalten; die Wand ist als Kragwand nachgewiesen. Ihr Fundament muss M = "
        "{m:.1f} kNm/m und V = {v:.1f} kN/m bei N von {low:.1f} bis {high:.1f} kN/m aufnehmen "
        "(Bemessungswerte), ohne zu kippen oder zu gleiten. Mit footing_designed = true bestätigen.",
    ),
)
ON_SLAB = Reason(
    "deep_beam",
    Text("Slab or deep beam must be designed", "Decke oder wandartiger Träger zu bemessen"),
    Text(
        "No wall stands below it. The slab must be designed for up to {load:.0f} kN/m (design value), or the "
        "wall as a deep beam. Confirm it with slab_designed = true.",
        "Unter ihr steht keine Wand. Die Decke ist für bis zu {load:.0f} kN/m (Bemessungswert) zu bemessen, "
        "oder die Wand als wandartiger Träger. Mit slab_designed = true bestätigen.",
    ),
)
NOT_CHECKED = Text(
    "Crack width, watertightness and exposure (the class and cover for durability) are not checked.",
    "Rissbreite, Wasserundurchlässigkeit und Exposition (Betongüte und Betondeckung für die "
    "Dauerhaftigkeit) sind nicht nachgewiesen.",
)
_THIN_CORE = Text(
    "A core under 10 cm needs flowing concrete with fine aggregate.",
    "Ein Kern unter 10 cm erfordert fließfähigen Beton mit kleinem Größtkorn.",
)
_NO_STEEL_HELPS = Text(
    "No reinforcement up to the greatest allowed is enough; the checks show {bars} at each face.",
    "Keine Bewehrung bis zur Höchstbewehrung reicht aus; die Nachweise zeigen {bars} je Seite.",
)
_SECTION = Text("Section too weak", "Querschnitt nicht ausreichend")
_NEEDS_CLASS = Text("Concrete class needed", "Betonfestigkeitsklasse erforderlich")
CLASS = Reason(
    "concrete_class",
    _NEEDS_CLASS,
    Text("Needs concrete of class {name} or higher.", "Erfordert Beton {name} oder höher."),
)
_TOO_WEAK = Text(
    "The wall does not hold plain, and reinforced concrete needs at least C16/20.",
    "Die Wand hält unbewehrt nicht, und Stahlbeton erfordert mindestens C16/20.",
)
GIRDERS = Reason(
    "girders",
    Text("Closer lattice girders needed", "Engerer Gitterträgerabstand erforderlich"),
    Text(
        "Needs lattice girders at most {spacing:g} cm apart.",
        "Erfordert Gitterträger im Abstand von höchstens {spacing:g} cm.",
    ),
)
RING_BEAM = Reason(
    "ring_beam",
    Text("Ring beam needed", "Ringbalken erforderlich"),
    Text(
        "No concrete slab holds the top. It needs a ring beam for {load:.1f} kN/m (design value), which "
        "bars in the top of the wall may form. Confirm it with ring_beam = true.",
        "Keine Betondecke hält den Wandkopf. Er braucht einen Ringbalken für {load:.1f} kN/m "
        "(Bemessungswert), der als Bewehrung im Wandkopf liegen kann. Mit ring_beam = true bestätigen.",
    ),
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
    rules.CORE: "double_wall",
    rules.BARS_IN_SHELL: "cover",
    rules.LEAST_COVER: "cover",
    rules.TWO_LAYERS: "cover",
    rules.CLOSEST_BARS: "bar_spacing",
    rules.WIDEST_BARS: "bar_spacing",
}
_NO_CLASS = Reason(
    "concrete_class",
    _NEEDS_CLASS,
    Text(
        'No class of normal concrete is known. Set it, as in concrete = "C25/30".',
        'Keine Festigkeitsklasse für Normalbeton bekannt. Bitte angeben, etwa concrete = "C25/30".',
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
_ON_BARS = Text(
    "Before the section gapes too far, the reinforcement takes over. Bending is therefore checked with it.",
    "Bevor die Fuge zu weit klafft, wirkt die Bewehrung. Die Biegung ist daher mit ihr nachgewiesen.",
)
_MIXED = Text(
    "Checked as reinforced concrete, and as plain concrete in the piers that need no reinforcement.",
    "Als Stahlbetonwand nachgewiesen; Pfeiler, die keine Bewehrung brauchen, als unbewehrt.",
)

_BRACED = Assumption(
    "concrete.braced",
    Text(
        "Concrete walls are braced, and hinged where they are held. Cross walls that count are tied to them.",
        "Betonwände sind an den gehaltenen Rändern unverschieblich gelenkig gelagert; angesetzte "
        "Querwände sind mit ihnen verbunden.",
    ),
)
_MINIMUM = Assumption(
    "concrete.minimum",
    Text(
        "Walls of reinforced concrete have the least minimum reinforcement, 0.15 % of their section.",
        "Stahlbetonwände haben die kleinste Mindestbewehrung, 0,15 % des Querschnitts.",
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
    ends = (p.top for p in case.piers if p.top.support in ("end", "roof") and p.slab_load.g > 0)
    if wall.keys.rigid_joint and any(not top.spans or top.spans[0].g <= 0 for top in ends):
        found.append(_NO_SLAB)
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
    plain_fails = any(not trial.holds and trial.steel is None for trial in design.trials)
    if plain_fails and design.concrete.f_ck < LEAST_REINFORCED and design.wall.keys.reinforcement != 0:
        found.append(Reason("concrete_class", _NEEDS_CLASS, _TOO_WEAK))
    return found


def notes(design: WallDesign) -> list[Text]:
    wall, ways = design.wall, {trial.steel is None for trial in design.trials}
    found = [_MIXED if len(ways) == 2 else _PLAIN if True in ways else _REINFORCED, NOT_CHECKED]
    found[1:1] = [_ON_BARS] * any(trial.on_bars for trial in design.trials)
    thin = wall.double and round(wall.case.thickness - 2 * wall.shell_thickness, 6) < USUAL_CORE
    return [*found, _THIN_CORE] if thin and design.holds else found


def assumptions(design: WallDesign) -> list[Assumption]:
    wall = design.wall
    case = wall.case
    with_steel = [trial for trial in design.trials if trial.steel]
    raised = design.concrete is not case.material.concrete[0] and not design.needs_class
    tops = (pier.top for pier in case.piers if pier.slab_load.g > 0 and pier.load.g > pier.slab_load.g)
    applies = {
        _BRACED: True,
        _MINIMUM: (with_steel or any(trial.on_bars for trial in design.trials))
        and not design.proposed
        and wall.keys.reinforcement is None,
        _C16: raised and design.holds,
        _COLUMNS: any(trial.member.column and not trial.corner_bars for trial in with_steel)
        and not wall.keys.corner_bars,
        _STARTERS: with_steel,
        _UNCRACKED: any(trial.steel is None and trial.member.sheared for trial in design.trials),
        _RUNS_ON: any(top.bearing_depth < case.thickness - 0.005 for top in tops),
    }
    return [assumption for assumption, rests_on_it in applies.items() if rests_on_it]
