"""Labels, assumptions and messages of the formwork checks."""

from __future__ import annotations

from functools import lru_cache

from ifccheck.core.outcome import Reason
from ifccheck.core.sources import Assumption, Scalar, Source, Sourced
from ifccheck.core.text import Text

_LABELS = {
    "height": ("m", Text("Height of the wall", "Wandhöhe")),
    "consistency": ("", Text("Consistency", "Konsistenz")),
    "setting_time": ("h", Text("End of setting", "Erstarrungsende")),
    "concrete_temperature": ("°C", Text("Temperature of the concrete", "Frischbetontemperatur")),
    "reference_temperature": ("°C", Text("Reference temperature", "Referenztemperatur")),
    "concrete_weight": ("kN/m³", Text("Unit weight of the fresh concrete", "Frischbetonrohwichte")),
    "hydrostatic": ("", Text("Full liquid pressure", "Voller Flüssigkeitsdruck")),
    "pour_height": ("m", Text("Height of the pour", "Betonierhöhe")),
    "pour_length": ("m", Text("Length of the pour", "Länge des Betonierabschnitts")),
    "pour_volume": ("m³", Text("Volume of the pour", "Betonmenge")),
    "placing_rate": ("m³/h", Text("Placing rate", "Betonierleistung")),
    "bucket_volume": ("m³", Text("Volume of the bucket", "Kübelinhalt")),
    "crane_cycle": ("min", Text("Crane cycle", "Kranspielzeit")),
    "pouring_time": ("h", Text("Pouring time", "Betonierdauer")),
    "rise_rate": ("m/h", Text("Rise rate", "Steiggeschwindigkeit")),
    "max_rise_rate": ("m/h", Text("Greatest rise rate", "Größte Steiggeschwindigkeit")),
    "pressure": ("kN/m²", Text("Pressure of the fresh concrete", "Frischbetondruck")),
    "hydrostatic_height": ("m", Text("Hydrostatic height", "Hydrostatische Druckhöhe")),
    "one_sided": ("", Text("Single-sided", "Einhäuptig")),
    "sheet": ("", Text("Sheet", "Schalhaut")),
    "beam": ("", Text("Beams", "Träger")),
    "waler": ("", Text("Walers", "Gurtung")),
    "rod": ("", Text("Rods", "Ankerstab")),
    "beam_spacing": ("m", Text("Beam spacing", "Trägerabstand")),
    "waler_spacing": ("m", Text("Waler spacing", "Gurtungsabstand")),
    "tie_spacing": ("m", Text("Tie spacing", "Ankerabstand")),
    "flatness_line": ("", Text("Line of DIN 18202, table 3", "Zeile nach DIN 18202, Tabelle 3")),
    "frame_spacing": ("m", Text("Frame spacing", "Abstand der Abstützböcke")),
    "frame_base": ("m", Text("Base of the frame", "Basis des Abstützbocks")),
    "frame_pivot_height": ("m", Text("Height of the frame's pivot", "Höhe des Momentennullpunkts")),
    "anchor_angle": ("°", Text("Anchor angle", "Ankerneigung")),
    "anchors_per_frame": ("", Text("Anchors per frame", "Anker je Abstützbock")),
    "anchor_spacing": ("m", Text("Mean anchor spacing", "Mittlerer Ankerabstand")),
    "max_anchor_spacing": ("m", Text("Greatest anchor spacing", "Größter Ankerabstand")),
    "resultant": ("kN/m", Text("Resultant R", "Resultierende R")),
    "lever_arm": ("m", Text("Lever arm e", "Hebelarm e")),
    "rear_reaction": ("kN/m", Text("Rear reaction D1", "Hintere Auflagerkraft D1")),
    "front_reaction": ("kN/m", Text("Front reaction D2", "Vordere Auflagerkraft D2")),
    "anchor_tension": ("kN/m", Text("Anchor tension Z", "Ankerzugkraft Z")),
    "safety": ("", Text("Safety against uplift", "Sicherheit gegen Abheben")),
    "min_anchor_angle": ("°", Text("Least anchor angle", "Kleinste Ankerneigung")),
    "girder_spacing": ("m", Text("Spacing of the lattice girders", "Abstand der Gitterträger")),
    "girder_capacity": ("kN/m", Text("Permissible load on a girder", "Zulässige Last je Gitterträger")),
    "shell_thickness": ("m", Text("Thickness of a shell", "Schalendicke")),
}

_ASSUMED = {
    "consistency": Text("The concrete has consistency F3.", "Der Beton hat die Konsistenz F3."),
    "rise_rate": Text("The concrete rises at 2 m/h.", "Die Steiggeschwindigkeit beträgt 2 m/h."),
    "setting_time": Text("The concrete has set after 5 h.", "Das Erstarrungsende ist nach 5 h erreicht."),
    "concrete_temperature": Text(
        "The concrete is no colder than the temperature for which its setting time holds.",
        "Der Frischbeton ist nicht kälter als die Referenztemperatur des Erstarrungsendes.",
    ),
    "reference_temperature": Text("The setting time holds for 20 °C.", "Das Erstarrungsende gilt für 20 °C."),
    "concrete_weight": Text("Fresh concrete weighs 25 kN/m³.", "Die Frischbetonrohwichte beträgt 25 kN/m³."),
    "pour_length": Text(
        "Each wall is poured by itself, at the full placing rate between its openings.",
        "Jede Wand wird für sich betoniert, mit voller Betonierleistung zwischen ihren Öffnungen.",
    ),
    "one_sided": Text(
        "The wall has formwork on both sides, with ties.", "Die Wand wird zweihäuptig mit Ankern geschalt."
    ),
    "flatness_line": Text(
        "Walls are as flat as line 6 of DIN 18202, table 3, asks.",
        "Für die Ebenheit gilt Zeile 6 der DIN 18202, Tabelle 3.",
    ),
    "frame_base": Text(
        "The support frame has the base that gives a safety of 1.5 against uplift.",
        "Der Abstützbock hat die Basis, die eine 1,5-fache Sicherheit gegen Abheben ergibt.",
    ),
    "frame_pivot_height": Text(
        "The support frame's pivot is at the foot of the wall.",
        "Der Momentennullpunkt des Abstützbocks liegt am Wandfuß.",
    ),
    "anchor_angle": Text("The frame's anchors slope at 45°.", "Die Anker des Bocks sind um 45° geneigt."),
    "anchors_per_frame": Text("Each support frame has two anchors.", "Jeder Abstützbock hat zwei Anker."),
    "girder_spacing": Text(
        "For concreting, lattice girders are 62.5 cm apart.",
        "Für das Betonieren gilt ein Gitterträgerabstand von 62,5 cm.",
    ),
    "girder_capacity": Text(
        "A lattice girder holds 15.6 kN/m in concreting, which is 25 kN/m² at 62.5 cm.",
        "Ein Gitterträger hält beim Betonieren 15,6 kN/m, also 25 kN/m² bei 62,5 cm.",
    ),
    "shell_thickness": Text(
        "For the volume of the core, each shell is 6 cm thick.",
        "Für die Menge des Kernbetons gilt eine Schalendicke von je 6 cm.",
    ),
}
# These are keys of the wall itself, not of its [formwork] table.
_WALL_KEYS = ("height", "one_sided", "girder_spacing", "shell_thickness")

SETTING_KEYS = {key: key if key in _WALL_KEYS else f"formwork.{key}" for key in _LABELS}
ASSUMPTIONS = {
    key: Assumption(f"formwork.{key}", text, ("walls." if key in _WALL_KEYS else "") + SETTING_KEYS[key])
    for key, text in _ASSUMED.items()
}
SMALL_POUR = Assumption(
    "formwork.small_pour",
    Text(
        "A small wall is poured by itself at 3 m³/h, and so rises faster than 2 m/h.",
        "Eine kleine Wand wird für sich mit 3 m³/h betoniert und steigt daher schneller als 2 m/h.",
    ),
    "formwork.rise_rate",
)


def labelled(key: str, value: Scalar, source: Source) -> Sourced[Scalar]:
    unit, text = _LABELS[key]
    return Sourced(value, source, unit, None, text)


@lru_cache(maxsize=256, typed=True)
def assumed(key: str, value: Scalar) -> Sourced[Scalar]:
    unit, text = _LABELS[key]
    return Sourced(value, "assumed", unit, ASSUMPTIONS[key], text)


SLOWER = Reason(
    "formwork.rise_rate",
    Text("The formwork limits the rise rate", "Die Schalung begrenzt die Steiggeschwindigkeit"),
    Text(
        "Let {consistency} concrete rise at {rate:.2f} m/h at most.",
        "Beton {consistency} mit höchstens {rate:.2f} m/h Steiggeschwindigkeit einbauen.",
    ),
)
LIFTS = Reason(
    "formwork.lifts",
    Text("The wall must be cast in lifts", "Die Wand ist in Höhenabschnitten zu betonieren"),
    Text(
        "Cast in lifts of {height:.2f} m at most, each after the one below has set.",
        "In Abschnitten von höchstens {height:.2f} m Höhe betonieren; der vorige muss erstarrt sein.",
    ),
)
LONGER_BASE = Reason(
    "formwork.frame_base",
    Text("The support frame needs a longer base", "Der Abstützbock braucht eine größere Basis"),
    Text(
        "The frame of {given:.2f} m lifts off. Use a base of {base:.2f} m, or anchors steeper than {angle}°.",
        "Der Bock mit {given:.2f} m hebt ab. Basis von {base:.2f} m oder Anker steiler als {angle}° wählen.",
    ),
)
HOLD_DOWN = Reason(
    "formwork.rear_foot",
    Text("The rear foot of the frame lifts", "Der hintere Fuß des Abstützbocks hebt ab"),
    Text(
        "The resultant lies below the frame's pivot. Hold the rear foot down, or use a lower brace.",
        "Die Resultierende liegt unter dem Momentennullpunkt. Hinteren Fuß verankern oder tiefer abstützen.",
    ),
)
NOTHING_HOLDS = Reason(
    "formwork.parts",
    Text("No pour suits this formwork", "Für diese Schalung ist kein Betonieren nachweisbar"),
    Text(
        "It holds at no rise rate and in no lift. Choose closer spacings or stronger parts.",
        "Sie hält bei keiner Steiggeschwindigkeit oder Höhe. Engere Abstände oder stärkere Teile wählen.",
    ),
)
UNKNOWN_PART = Reason(
    "formwork.unknown_part",
    Text("A formwork part is unknown", "Ein Schalungsteil ist unbekannt"),
    Text(
        'formwork.{key}: "{name}" is not in the catalogue. Choose one of {known}, or add it.',
        'formwork.{key}: "{name}" steht nicht im Katalog. Eines von {known} wählen oder ergänzen.',
    ),
)
BEAMS_OVERLAP = Reason(
    "formwork.beam_spacing",
    Text("The beams do not fit their spacing", "Die Träger passen nicht in ihren Abstand"),
    Text(
        "formwork.beam_spacing is between centres, and must exceed the beams' width of {width:g} mm.",
        "formwork.beam_spacing ist ein Achsmaß und muss größer als die Trägerbreite von {width:g} mm sein.",
    ),
)
NO_VOLUME = Reason(
    "formwork.geometry",
    Text("The wall has no room for concrete", "Die Wand hat keinen Raum für Beton"),
    Text(
        "Its height, its length or the thickness to fill is zero. Check the geometry and shell_thickness.",
        "Höhe, Länge oder zu füllende Dicke ist null. Bitte Geometrie und shell_thickness prüfen.",
    ),
)
THIN_SHELLS = Reason(
    "formwork.girder_capacity",
    Text("The shells' capacity is unknown", "Die Tragfähigkeit der Schalen ist unbekannt"),
    Text(
        "Shells thinner than 5 cm need formwork.girder_capacity from the approval.",
        "Bei Schalen unter 5 cm bitte formwork.girder_capacity laut Zulassung angeben.",
    ),
)

PLACING = Text(
    "For upright formwork filled from above, with internal vibrators immersed less than 1 m and less than "
    "the hydrostatic height.",
    "Gilt für lotrechte Schalung, Einbau von oben und Innenrüttler, die weniger als 1 m und weniger als die "
    "hydrostatische Druckhöhe eintauchen.",
)
LIQUID = Text(
    "The pour is outside the limits of DIN 18218, so the full hydrostatic pressure is used. A slower pour "
    "or lower lifts (formwork.pour_height) may need less formwork.",
    "Die Grenzen der DIN 18218 sind überschritten, daher gilt der volle hydrostatische Druck. Langsameres "
    "Betonieren oder niedrigere Abschnitte (formwork.pour_height) können Schalung sparen.",
)
ANY_RATE = Text(
    "The formwork takes the full hydrostatic pressure, and so any rise rate.",
    "Die Schalung trägt den vollen hydrostatischen Druck und damit jede Steiggeschwindigkeit.",
)
NO_RATE = Text(
    "No rise rate is slow enough for this formwork.",
    "Für diese Schalung ist keine Steiggeschwindigkeit klein genug.",
)
FEW_BUCKETS = Text(
    "The pour is only a few buckets. Its rise rate holds only if each is placed in layers, with pauses; "
    "otherwise set formwork.hydrostatic = true.",
    "Der Abschnitt fasst nur wenige Kübel. Die Steiggeschwindigkeit gilt nur bei lagenweisem Einbau mit "
    "Pausen; andernfalls formwork.hydrostatic = true setzen.",
)
RATE_WINS = Text(
    "Both rise_rate and placing_rate are set. The rise rate is used, and the placing rate follows from it.",
    "rise_rate und placing_rate sind beide gesetzt. Es gilt rise_rate; die Betonierleistung folgt daraus.",
)
OVERHANGS = Text(
    "Spacings are upper limits. Beams and walers overhang by a third of their span at most, so the lowest "
    "waler lies no higher than that above the foot.",
    "Abstände sind Höchstwerte. Träger und Gurtungen kragen höchstens ein Drittel ihrer Stützweite aus; "
    "höher liegt auch die unterste Gurtung nicht über dem Wandfuß.",
)
FRAME_ITSELF = Text(
    "The frame's own members and the hold of its anchors in the concrete are not checked.",
    "Die Stäbe des Abstützbocks und die Verankerung im Beton werden nicht nachgewiesen.",
)
SLOWER_LIFTS = Text(
    "A slower pour raises the resultant, and may lift this frame. Check the slowest pour too.",
    "Langsameres Betonieren hebt die Resultierende an; der Bock kann abheben. Auch diesen Fall nachweisen.",
)
