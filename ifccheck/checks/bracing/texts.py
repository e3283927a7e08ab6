"""What the bracing verdicts say."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field

from ifccheck.checks.bracing.remedies import Product, key_of
from ifccheck.core.building_case import Softness
from ifccheck.core.outcome import Check, Reason
from ifccheck.core.sources import Assumption, Sourced
from ifccheck.core.text import QUOTED, Designation, Text, joined


@dataclass(frozen=True, slots=True)
class Need(Reason):
    """A condition of one wall, with the key that settles it. Of two values, the greater covers both."""

    key: str = field(kw_only=True)
    value: Sourced[float] = field(kw_only=True)


TITLE = Text("Bracing", "Aussteifung")
TOPIC = Text("bracing of the building", "Gebäudeaussteifung")
CHECKS = {
    "stability": Text("Stability of the building", "Labilitätszahl des Gebäudes"),
    "overturning": Text("Eccentricity in the wall's plane", "Ausmitte in Scheibenebene"),
    "bending": Text("Bending in the wall's plane", "Biegung in Scheibenebene"),
    "biaxial": Text("Bending about both axes", "Biegung um beide Achsen"),
    "shear": Text("Shear in the wall's plane", "Scheibenschub"),
    "diagonal": Text("Diagonal compression", "Schubdruckversagen"),
    "tipping": Text("Tipping of the units", "Fugenversagen durch Kippen der Steine"),
    "open_joint": Text("Open joint in service", "Klaffende Fuge im Gebrauchszustand"),
    "edge_strain": Text("Edge strain", "Randdehnung"),
    "tension": Text("Tension at the wall's end", "Zug am Wandende"),
    "sliding": Text("Sliding at the foot", "Gleiten am Wandfuß"),
}
COMBINATIONS = {
    "none": Text("1.0 G + 1.5 W (least load)", "1,0 G + 1,5 W (kleinste Auflast)"),
    "all": Text("1.35 G + 1.5 Q + 1.5 W (greatest load)", "1,35 G + 1,5 Q + 1,5 W (größte Auflast)"),
}
CHARACTERISTIC = Text("G + W (characteristic)", "G + W (charakteristisch)")
ABOVE_FOOT_OF = Text("above the foot of “{storey}”", "über dem Fuß von „{storey}“")
IN_WALL = Text("{combination}, in {wall}")
PIER = Text("“{wall}”, pier {pier} ({storey})", "„{wall}“, Pfeiler {pier} ({storey})")
PART = Text("{storey}, part {part}", "{storey}, Abschnitt {part}")
STOREY_OF_PART = Text("“{storey}” of part {part}", "„{storey}“ von Abschnitt {part}")

MODEL = Text(
    "Each pier that runs down to the ground or to a stiff basement is a cantilever without flanges. The "
    "floors share wind, sway and one-sided earth pressure by bending stiffness, with torsion; in a "
    "basement, with shear deformation. The floors in their plane and the foundations are not designed here.",
    "Jeder Pfeiler, der bis zur Gründung oder zum steifen Keller durchläuft, ist ein Kragarm ohne Flansche. "
    "Die Decken verteilen Wind, Lotabweichung und einseitigen Erddruck nach der Biegesteifigkeit, mit "
    "Torsion; im Keller mit Schubverformung. Die Deckenscheiben selbst und die Gründung werden hier nicht "
    "bemessen.",
)
SYMBOLS = Text(
    "Indices of V and M: w wind, t its added torque, sg and sq sway, eg and eq earth pressure, N the "
    "vertical load off centre. W and T are the storey's wind and its torque, EI and J are in MNm² and MNm⁴, "
    "and n_Rd_z is the resistance per metre from the wall's own proof.",
    "Indizes von V und M: w Wind, t Torsion aus seiner Zusatzausmitte, sg und sq Lotabweichung, eg und eq "
    "Erddruck, N ausmittige Auflast. W und T sind Windkraft und Torsionsmoment des Geschosses, EI und J "
    "gelten in MNm² und MNm⁴, n_Rd_z ist der Widerstand je Meter aus dem Wandnachweis.",
)
REFINED = Text(
    "Sharing by bending stiffness alone overloads the long walls, so the stiffness EI includes their shear "
    "deformation.",
    "Die Verteilung allein nach der Biegesteifigkeit überlastet die langen Wände. Die Steifigkeit EI enthält "
    "deshalb ihre Schubverformung.",
)
PARTS = Text(
    "Joints divide the building into {count} parts. Each must stand alone, under the whole wind on its "
    "outline.",
    "Fugen teilen das Gebäude in {count} Abschnitte. Jeder muss allein stehen, mit vollem Wind auf seinen "
    "Umriss.",
)
IN_A_ROW = Text(
    "Its part is taken alone, under the whole wind. In a row, that analysis may count on the shelter of the "
    "neighbours, or on slabs that are coupled across the joints.",
    "Sein Abschnitt ist allein und mit vollem Wind angesetzt. In einer Reihe darf diese Berechnung die "
    "Abschirmung durch die Nachbarn oder über die Fugen gekoppelte Decken ansetzen.",
)
WITHOUT = Text(
    "The building holds without the piers that exceed this cautious model or stand on one that does "
    "({count}), so they are not counted: {names}.",
    "Das Gebäude ist ohne die Pfeiler ausgesteift, die dieses vorsichtige Modell überschreiten oder auf "
    "solchen stehen ({count}). Sie sind nicht angesetzt: {names}.",
)
NO_WALLS = Text(
    "A structure of its own with no bearing wall is left out: {where}.",
    "Ein eigenes Tragwerk ohne tragende Wand bleibt außer Betracht: {where}.",
)
WAIVED_BUT_WEAK = Text(
    "The modelled walls alone cannot hold {where}.", "Die modellierten Wände allein halten {where} nicht."
)
CALC_LOAD = Assumption(
    "calc.n_g_min",
    Text("All of n_g is in place when the wind blows.", "n_g wirkt voll, wenn der Wind angreift."),
    "n_g_min",
)
CALC_SUPPORT = Assumption(
    "calc.shear_wall_support",
    Text(
        "Concrete slabs run on over the shear wall, and hold it at top and foot.",
        "Stahlbetondecken laufen über die Wandscheibe durch und halten sie an Kopf und Fuß.",
    ),
    "support",
)

WAIVED = Reason(
    "bracing_waived",
    Text("Bracing is the engineer's own judgement", "Aussteifung nach eigener Beurteilung"),
    Text(
        "No calculation: the project file records that the engineer judges the building to be braced.",
        "Kein rechnerischer Nachweis: laut Projektdatei ist das Gebäude nach ingenieurmäßiger Beurteilung "
        "ausreichend ausgesteift.",
    ),
    accepted=True,
)
NO_FLOORS = Reason(
    "bracing_no_floors",
    Text("No floor ties the walls together", "Keine Decke verbindet die Wände"),
    Text(
        "No floor or roof rests on the walls, so nothing shares the wind among them. Export the slabs.",
        "Auf den Wänden liegt keine Decke und kein Dach, die den Wind verteilen. Bitte die Decken "
        "exportieren.",
    ),
)
NO_DIAPHRAGMS = Reason(
    "bracing_soft_floors",
    Text("The floors are no diaphragms", "Die Decken sind keine Scheiben"),
    Text(
        "Without diaphragms, an analysis must show that ring beams take the wind to evenly spread walls.",
        "Ohne Deckenscheiben ist nachzuweisen, dass Ringbalken den Wind in gleichmäßig verteilte Wände "
        "leiten.",
    ),
)
TOO_TALL = Reason(
    "bracing_tall",
    Text("Outside the simple wind rule", "Außerhalb des vereinfachten Windansatzes"),
    Text(
        "Above 25 m, or five times the building's depth, wind needs force coefficients and a structural "
        "factor.",
        "Über 25 m Höhe oder der fünffachen Gebäudetiefe sind Kraftbeiwerte und der Strukturbeiwert nötig.",
    ),
)
WIND_ASSUMED = Reason(
    "bracing_wind",
    Text("Wind zone to be confirmed", "Windzone zu bestätigen"),
    Text(
        'The wind is assumed. Under [site], give wind_zone (1 to 4) and terrain ("inland", "coast" or '
        '"islands").',
        'Der Wind ist angenommen. Bitte unter [site] wind_zone (1 bis 4) und terrain ("inland", "coast" oder '
        '"islands") angeben.',
    ),
)
OPEN_IN_BUILDING = Reason(
    "bracing_open",
    Text("The building's bracing has open points", "Die Gebäudeaussteifung hat offene Punkte"),
    Text("See the building's open points.", "Siehe die offenen Punkte des Gebäudes."),
    common=True,
)
BOND = Need(
    "bracing_bond",
    Text("Shear walls need the bond of their mortar", "Wandscheiben brauchen die Haftscherfestigkeit"),
    Text(
        "Friction alone is not enough: no damp-proof sheet may break the bond in a bed joint. Confirm it "
        "with bonded_joints = true.",
        "Reibung allein genügt nicht: keine Sperrbahn darf den Haftverbund einer Lagerfuge unterbrechen. Mit "
        "bonded_joints = true bestätigen.",
    ),
    key="bonded_joints",
    value=Sourced(True, "project"),
)

_SOFT: dict[Softness | None, Text] = {
    "light": Text("timber or other light floors and roofs", "Holz- oder andere leichte Decken und Dächer"),
    "planks": Text(
        "precast planks, with ring ties and joint bars", "Fertigteildecken, mit Ring- und Fugenankern"
    ),
    "stepped": Text("floors with a step", "Decken mit Höhenversatz"),
    "unknown": Text("floors whose material is assumed", "Decken mit angenommenem Baustoff"),
    None: Text("the roof structure", "das Dachtragwerk"),
}
_MOST_NAMED = 4


def listed(names: Iterable[Text | str]) -> Text:
    found = list(dict.fromkeys(names))
    return joined([*found[:_MOST_NAMED], *["…"] * (len(found) > _MOST_NAMED)], "; ")


def diaphragms(soft: dict[Softness | None, list[Text]]) -> Reason:
    """None stands for a roof that is no storey."""
    kinds = (
        Text("{kind} (over {where})", "{kind} (über {where})", kind=_SOFT[k], where=listed(at))
        for k, at in soft.items()
    )
    detail = Text(
        "These must be stiff in their plane and tied to the walls: {kinds}. Confirm it with diaphragms = "
        "true under [bracing].",
        "Als Scheibe auszubilden und an die Wände anzuschließen: {kinds}. Mit diaphragms = true unter "
        "[bracing] bestätigen.",
    )
    title = Text("Floors must act as diaphragms", "Decken müssen als Scheiben wirken")
    return Reason("bracing_diaphragm", title, detail(kinds=joined(kinds, "; ")))


AT_ALL = Text("in any direction", "in irgendeiner Richtung")


def movement(direction: tuple[float, float] | None) -> Text:
    if direction is None:
        return Text("against twist", "gegen Verdrehen")
    angle = round(math.degrees(math.atan2(direction[1], direction[0]))) % 180
    return Text("at {angle}° to the model's X axis", "unter {angle}° zur X-Achse des Modells", angle=angle)


def unstable(where: Text, how: Text) -> Reason:
    detail = Text(
        "No wall holds {where} {how}. It needs at least three walls that are neither all parallel nor meet "
        "in one point.",
        "Keine Wand hält {where} {how}. Nötig sind mindestens drei Wände, die weder alle parallel sind noch "
        "sich in einem Punkt schneiden.",
    )
    return Reason(
        "bracing_unstable",
        Text("The building is not braced", "Das Gebäude ist nicht ausgesteift"),
        detail(where=where, how=how),
    )


def other_members(where: Text, how: Text) -> Reason:
    detail = Text(
        "No masonry or concrete pier that runs down to the ground holds {where} {how}. An analysis must "
        "show that frames, other walls or the floors under them do. Thin walls that may be partitions count "
        "once bearing = true is set for them.",
        "Kein bis zur Gründung durchlaufender Pfeiler aus Mauerwerk oder Beton hält {where} {how}. "
        "Nachzuweisen ist, dass Rahmen, andere Wände oder die Decken darunter das leisten. Dünne Wände, die "
        "Trennwände sein können, zählen erst mit bearing = true.",
    )
    title = Text("Bracing rests on other members", "Die Aussteifung beruht auf anderen Bauteilen")
    return Reason("bracing_other_members", title, detail(where=where, how=how))


def exceeded(
    pier: Text, check: Check, forces: tuple[float, float, float], axis: str, storey: float
) -> Reason:
    """`forces` are N, V and M of the check's combination, and `storey` is the design force along `axis`."""
    detail = Text(
        "As a cantilever, {pier} does not take V_Ed = {v:.0f} kN and M_Ed = {m:.0f} kNm with N_Ed = {n:.0f} "
        "kN ({check}). Neither the other walls nor a stronger product were found to make up for it. This "
        "does not prove it weak: a finer analysis, with flanges, coupling lintels, the slabs' restraint or "
        "redistribution, must show that the walls of that storey take H_Ed = {h:.0f} kN along {axis}, with "
        "its moment and torsion.",
        "Als Kragarm nimmt {pier} V_Ed = {v:.0f} kN und M_Ed = {m:.0f} kNm bei N_Ed = {n:.0f} kN nicht auf "
        "({check}). Ein Ausgleich durch die übrigen Wände oder einen festeren Baustoff fand sich nicht. Ein "
        "Versagen ist damit nicht belegt: eine genauere Berechnung mit Flanschen, koppelnden Stürzen, "
        "Deckeneinspannung oder Umlagerung muss zeigen, dass die Wände dieses Geschosses H_Ed = {h:.0f} "
        "kN in {axis}-Richtung samt Moment und Torsion aufnehmen.",
    )
    title = Text("Bracing needs a finer analysis", "Die Aussteifung ist genauer nachzuweisen")
    how, (n, v, m) = check.title, forces
    if ratio := check.utilization:
        places = 0 if check.capacity >= 10 else 2
        how = Text(
            "{title}: {demand:g} > {capacity:g} {unit}, {ratio:.0f} %",
            title=check.title,
            demand=round(check.demand, places),
            capacity=round(check.capacity, places),
            unit=check.unit,
            ratio=float(math.ceil(100 * ratio)),
        )
    return Reason("bracing_exceeded", title, detail(pier=pier, check=how, n=n, v=v, m=m, h=storey, axis=axis))


def second_order(where: Text, number: float, limit: float) -> Reason:
    detail = Text(
        "The stability number of {where} is {number:.2f} > {limit:.2f}. A second-order analysis must show "
        "that the building stands.",
        "Die Labilitätszahl von {where} beträgt {number:.2f} > {limit:.2f}. Die Standsicherheit ist nach "
        "Theorie II. Ordnung nachzuweisen.",
    )
    title = Text("Bracing needs a second-order analysis", "Aussteifung nach Theorie II. Ordnung nachzuweisen")
    return Reason("bracing_second_order", title, detail(where=where, number=number, limit=limit))


def stronger(needs: Iterable[tuple[str, Product]]) -> Reason:
    each = Text('“{material}” as {key} = "{name}"', '„{material}“ als {key} = "{name}"')
    detail = Text(
        "The shear walls need at least: {needs}.",
        "Die Wandscheiben brauchen mindestens: {needs}.",
    )
    title = Text("Shear walls need a stronger product", "Wandscheiben brauchen einen festeren Baustoff")
    return Reason(
        "bracing_product",
        title,
        detail(
            needs=joined((each(material=m, key=key_of(p), name=Designation(p.name)) for m, p in needs), "; ")
        ),
    )


def unknown_strength(materials: Iterable[str]) -> Reason:
    detail = Text(
        "The walls hold with the weakest common product of {names}, but their stiffness shares the load. "
        "Give product or concrete.",
        "Der Nachweis gelingt mit dem schwächsten üblichen Produkt von {names}, doch die Steifigkeit "
        "verteilt die Last. Bitte product oder concrete angeben.",
    )
    title = Text("Strength of shear walls to be confirmed", "Festigkeit der Wandscheiben zu bestätigen")
    return Reason("bracing_strength", title, detail(names=listed(QUOTED(name=name) for name in materials)))


def unsettled(names: list[str]) -> Reason:
    detail = Text(
        "Shear walls that do not pass their own proof yet must do so ({count}): {names}.",
        "Wandscheiben, deren eigener Nachweis noch offen ist, müssen ihn erfüllen ({count}): {names}.",
    )
    title = Text(
        "Shear walls must pass their own proof", "Wandscheiben müssen ihren eigenen Nachweis erfüllen"
    )
    return Reason("bracing_walls", title, detail(count=len(names), names=listed(names)))


def in_walls(reason: Reason, names: list[str]) -> Reason:
    """A condition of single walls, as the building states it."""
    detail = Text(
        "{title}, as their verdicts say ({count}): {names}.",
        "{title}, siehe deren Ergebnis ({count}): {names}.",
    )
    return Reason(
        reason.cause, reason.title, detail(title=reason.title, count=len(names), names=listed(names))
    )


def approval(factor: float) -> Need:
    least = math.ceil(100 * factor) / 100
    detail = Text(
        "The approval of the units must leave at least {factor:.2f} of the shear resistance. Confirm it with "
        "shear_factor = {written}.",
        "Die Zulassung der Steine muss mindestens {factor:.2f} der Schubtragfähigkeit belassen. Mit "
        "shear_factor = {written} bestätigen.",
        factor=least,
        written=Designation(repr(least)),
    )
    title = Text("Shear walls depend on the units' approval", "Wandscheiben hängen von der Steinzulassung ab")
    return Need("bracing_approval", title, detail, key="shear_factor", value=Sourced(least, "project"))


def edge_bars(area: float) -> Need:
    detail = Text(
        "Each end of the pier needs vertical bars, anchored below. Confirm them with edge_reinforcement = "
        '"{area:.1f} cm²".',
        "An jedem Pfeilerende ist lotrechte, unten verankerte Bewehrung erforderlich. Mit "
        'edge_reinforcement = "{area:.1f} cm²" bestätigen.',
        area=area,
    )
    title = Text("Shear walls need bars at their ends", "Wandscheiben brauchen Randbewehrung")
    return Need(
        "bracing_edge_bars", title, detail, key="edge_reinforcement", value=Sourced(area, "project", "cm²")
    )


def horizontal_bars(area: float) -> Need:
    detail = Text(
        'Each face needs horizontal bars. Confirm them with horizontal_reinforcement = "{area:.1f} cm²/m".',
        'Je Seite ist waagerechte Bewehrung erforderlich. Mit horizontal_reinforcement = "{area:.1f} cm²/m" '
        "bestätigen.",
        area=area,
    )
    title = Text("Shear walls need horizontal bars", "Wandscheiben brauchen waagerechte Bewehrung")
    value = Sourced(area, "project", "cm²/m")
    return Need("bracing_horizontal_bars", title, detail, key="horizontal_reinforcement", value=value)
