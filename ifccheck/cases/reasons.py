"""Why a wall of a model gets no verdict, or a conditional one, in words."""

from __future__ import annotations

from collections.abc import Iterable

from ifccheck.core.outcome import DEFECT, Proviso, Reason
from ifccheck.core.rounding import steady
from ifccheck.core.sources import Assumption
from ifccheck.core.text import Text

_NO_PATH = Text("No load path", "Kein Lastweg")
_ASSUMED_SLAB = Text("The model has no slab on the wall", "Im Modell liegt keine Decke auf der Wand")

ADRIFT = Reason(
    "no_load_path",
    _NO_PATH,
    Text(
        "Nothing in the model carries this wall. It holds if a wall, beam or slab is designed to do so. "
        "Model it, or set `carried = true`.",
        "Im Modell trägt nichts diese Wand. Der Nachweis gilt, wenn eine Wand, ein Unterzug oder eine Decke "
        "dafür bemessen wird. Modellieren oder `carried = true` setzen.",
    ),
)
CIRCULAR = Reason(
    "no_load_path",
    _NO_PATH,
    Text(
        "This wall and another member rest on each other. Correct their heights in the model.",
        "Diese Wand und ein anderes Bauteil ruhen aufeinander. Höhen im Modell berichtigen.",
    ),
)
UNDER_UNROUTED = Reason(
    "unrouted_load",
    Text("Load above has no path", "Last darüber hat keinen Lastweg"),
    Text(
        "Load above this wall has no support in the model, and is assumed to come down on what is nearest. "
        "That support must be designed. See the warnings, and model it.",
        "Eine Last über dieser Wand hat im Modell kein Auflager und wird den nächsten Bauteilen zugewiesen. "
        "Das Auflager ist zu bemessen. Siehe die Warnungen, und es modellieren.",
    ),
)
UNDER_DEFECT = Reason(
    "defect",
    DEFECT,
    Text(
        "An element that may load this wall is damaged. See the warnings, and export again.",
        "Ein Bauteil, das diese Wand belasten kann, ist beschädigt. Siehe die Warnungen, "
        "und neu exportieren.",
    ),
)
UNDER_LOST = Reason(
    "defect",
    DEFECT,
    Text(
        "An element that may load this wall has no geometry, so its load is assumed. See the warnings, and "
        "export again.",
        "Ein Bauteil, das diese Wand belasten kann, hat keine Geometrie; seine Last ist angenommen. Siehe "
        "die Warnungen, und neu exportieren.",
    ),
)
UNDER_ABSENT_SLAB = Reason(
    "no_roof",
    Text("Roof or slab above is missing", "Dach oder Decke darüber fehlt"),
    Text(
        "It carries walls on which the model has no roof or slab, so that load is assumed. Export them, or "
        "say under `[absent.ceilings]` what will be built.",
        "Sie trägt Wände, auf denen im Modell kein Dach und keine Decke liegt; diese Last ist angenommen. "
        "Exportieren oder unter `[absent.ceilings]` angeben, was gebaut wird.",
    ),
)
UNDER_EMPTY_STOREYS = Reason(
    "empty_storeys",
    Text("Storeys above are empty", "Geschosse darüber sind leer"),
    Text(
        "The storeys above the top slab are not in the model, so their load is assumed. Join their file, or "
        "set `[absent] storeys_above = 0`.",
        "Die Geschosse über der obersten Decke fehlen im Modell; ihre Last ist angenommen. Ihre Datei "
        "mitprüfen oder `[absent] storeys_above = 0` setzen.",
    ),
)
UNDER_TOPPING = Reason(
    "no_topping",
    Text("Topping is not in the model", "Aufbeton fehlt im Modell"),
    Text(
        "It carries precast shells whose topping is assumed. Export the topping, or set `topping` for the "
        "slabs.",
        "Sie trägt Elementplatten, deren Aufbeton angenommen ist. Aufbeton exportieren oder `topping` für "
        "die Decken setzen.",
    ),
)
DEEP_BEAM = Reason(
    "deep_beam",
    Text("Wall spans like a deep beam", "Wand trägt als wandartiger Träger"),
    Text(
        "The wall spans like a deep beam, with no wall below it. Design it by hand.",
        "Die Wand hat keine Wand unter sich und trägt als wandartiger Träger. Bitte von Hand bemessen.",
    ),
)
LINTEL = Reason(
    "lintel",
    Text("Wall spans an opening", "Wand überspannt eine Öffnung"),
    Text(
        "The wall spans between others like a lintel or a deep beam, and those are not checked. Its load is "
        "passed on.",
        "Die Wand spannt wie ein Sturz oder wandartiger Träger zwischen anderen; diese werden nicht "
        "nachgewiesen. Ihre Last wird weitergeleitet.",
    ),
)
ON_LINTEL = Reason(
    LINTEL.cause,
    LINTEL.title,
    Text(
        "The wall spans between others. It holds if a lintel or a beam is designed to carry it. Model that, "
        "or set `carried = true`.",
        "Die Wand spannt zwischen anderen. Der Nachweis gilt, wenn ein Sturz oder Unterzug dafür bemessen "
        "wird. Modellieren oder `carried = true` setzen.",
    ),
)
NO_SLAB = Reason(
    "no_slab",
    _ASSUMED_SLAB,
    Text(
        "The slab or roof on this wall is assumed, and must hold its top. Export it, or say under "
        "`[absent.ceilings]` what will be built, or set `g_k` and `q_k`, or `bearing = false`.",
        "Die Decke oder das Dach auf dieser Wand ist angenommen und muss den Wandkopf halten. Exportieren, "
        "unter `[absent.ceilings]` angeben, was gebaut wird, oder `g_k` und `q_k` bzw. `bearing = false` "
        "setzen.",
    ),
)
NO_FLOOR = Reason(
    "no_floor",
    Text("The model has no floor under the wall", "Im Modell fehlt die Decke unter der Wand"),
    Text(
        "The floor under this wall is assumed, and must hold its foot. Export it, or say under "
        "`[absent.ceilings]` what will be built.",
        "Die Decke unter dieser Wand ist angenommen und muss den Wandfuß halten. Exportieren oder unter "
        "`[absent.ceilings]` angeben, was gebaut wird.",
    ),
)
DOUBLED = Reason(
    "double",
    Text("Two walls stand in one place", "Zwei Wände stehen am selben Ort"),
    Text(
        "Another wall overlaps this one. It holds if it is the one that is built. Delete the other, or "
        "ignore it under `[[elements]]`.",
        "Eine andere Wand überlappt diese. Der Nachweis gilt, wenn diese gebaut wird. Die andere löschen "
        "oder unter `[[elements]]` ignorieren.",
    ),
)
CHECKED_FOR = Text(
    "The verdict holds up to g_k = {g:.1f} and q_k = {q:.1f} kN/m on its top.",
    "Der Nachweis gilt bis g_k = {g:.1f} und q_k = {q:.1f} kN/m am Wandkopf.",
)
LIGHTER = Text(
    "Under the assumed {g:.1f} and {q:.1f} kN/m it does not hold.",
    "Unter den angenommenen {g:.1f} und {q:.1f} kN/m gelingt er nicht.",
)
SHELTERED = Text("No wind may act on it.", "Auf die Wand darf kein Wind wirken.")
HELD_DOWN = Text(
    "At least {load:g} kN/m of permanent load must rest on it.",
    "Mindestens {load:g} kN/m ständige Last müssen auf ihr liegen.",
)
RETAINING = Reason(
    "retaining_wall",
    Text("Free-standing retaining wall", "Frei stehende Stützwand"),
    Text(
        "The wall has fill against it and nothing holds its top. Design it by hand, or set `fill_height`.",
        "Die Wand ist angeschüttet und am Kopf nicht gehalten. Von Hand bemessen oder `fill_height` setzen.",
    ),
)
BEARING_UNMODELLED = Text(
    "The slab must bear at least {depth:.3g} cm deep; the model shows it only up to the wall's face.",
    "Die Decke muss mindestens {depth:.3g} cm tief aufliegen; im Modell reicht sie nur bis zur Wand.",
)
BEARING_TITLE = Text("Bearing depth not modelled", "Auflagertiefe nicht modelliert")
PARTITIONS_TITLE = Text("Thin walls must bear", "Dünne Wände müssen tragen")
PARTITIONS = Text(
    "It holds only if the thin walls near it or above it bear ({names}). Set `bearing` for them.",
    "Der Nachweis gilt nur, wenn die dünnen Wände daneben oder darüber tragen ({names}). `bearing` dafür "
    "setzen.",
)

CARRIES_NOTHING = Text("It carries no slab and no wall.", "Sie trägt keine Decke und keine Wand.")
TOO_SMALL = Text(
    "It is too small to bear, and the wall beside it takes its load.",
    "Sie ist zu klein, um zu tragen; die Wand daneben übernimmt ihre Last.",
)
WIND_NOT_CHECKED = Text("Wind on it is not checked.", "Wind auf die Wand ist nicht nachgewiesen.")
ON_SLAB = Text(
    "The wall stands on a slab with no wall below. The slab must carry it, and is not checked.",
    "Die Wand steht ohne Wand darunter auf einer Decke. Die Decke muss sie tragen und ist nicht "
    "nachgewiesen.",
)
WITHOUT_PARTITIONS = Text(
    "Shown is the worse case, in which the thin unflagged walls bear nothing.",
    "Gezeigt ist der ungünstigere Fall, in dem die dünnen Wände ohne Kennzeichnung nichts tragen.",
)
MAY_BE_PARTITION = Text(
    "It may be a partition. It is checked with its share of the slab.",
    "Sie ist womöglich eine Trennwand und wird mit ihrem Deckenanteil nachgewiesen.",
)
SOIL = Assumption(
    "soil",
    Text(
        "The fill is non-cohesive, with the default weight, friction angle and surcharge, and no groundwater "
        "unless a level is given.",
        "Die Anschüttung ist nichtbindig, mit Standardwerten für Wichte, Reibungswinkel und Auflast, und "
        "ohne Grundwasser, sofern kein Wasserstand angegeben ist.",
    ),
    "soil",
)


def short_of_slab(gap: float) -> Reason:
    text = Text(
        "The wall looks load-bearing, yet ends {gap:.0f} cm below the slab. It is checked as if it reached "
        "the slab. Extend it, or set `bearing = false`.",
        "Die Wand wirkt tragend, endet aber {gap:.0f} cm unter der Decke. Sie ist nachgewiesen, als reichte "
        "sie bis zur Decke. Verlängern oder `bearing = false` setzen.",
    )
    return Reason("no_slab", _ASSUMED_SLAB, text(gap=gap * 100))


def layer_thickness(thickness: float) -> Reason:
    text = Text(
        "The model lists the wall's materials without their thicknesses. The bearing layer must be at least "
        "{size:g} cm thick, and lie on the inside. Export layers, or set `thickness`.",
        "Das Modell nennt die Baustoffe der Wand ohne Dicken. Die tragende Schicht muss mindestens {size:g} "
        "cm dick sein und innen liegen. Schichten exportieren oder `thickness` setzen.",
    )
    title = Text("Thickness of the bearing layer unknown", "Dicke der tragenden Schicht unbekannt")
    return Reason("layer_thickness", title, text(size=steady(thickness * 100, 1)))


def no_method(name: str, kind: str) -> Reason:
    if kind == "unknown":
        text = Text(
            "The material “{name}” is unknown. Give its `product`, `f_k` or `concrete` in the project file.",
            "Der Baustoff „{name}“ ist unbekannt. In der Projektdatei `product`, `f_k` oder `concrete` "
            "angeben.",
        )
        none = Text(
            "The wall has no material. Give its `product`, `f_k` or `concrete` in the project file.",
            "Die Wand hat keinen Baustoff. In der Projektdatei `product`, `f_k` oder `concrete` angeben.",
        )
        return Reason(
            "unknown_material",
            Text("Unknown material", "Unbekannter Baustoff"),
            text(name=name) if name else none,
        )
    text = Text(
        "The wall bears load, but “{name}” is neither masonry nor concrete. Check it by other means.",
        "Die Wand trägt, aber „{name}“ ist weder Mauerwerk noch Beton. Bitte anderweitig nachweisen.",
    )
    title = (
        Text("Timber wall", "Holzwand")
        if kind == "timber"
        else Text("Neither masonry nor concrete", "Weder Mauerwerk noch Beton")
    )
    return Reason("timber" if kind == "timber" else "other_material", title, text(name=name))


def provisos(assumptions: Iterable[Assumption], utilization: float | None = None) -> list[Reason]:
    """The first few of those that hold for any wall, or else of those that hold at this utilisation."""

    def holds(proviso: Proviso) -> bool:
        if utilization is None or proviso.beyond is None:
            return utilization is None and proviso.beyond is None
        return utilization > proviso.beyond

    found = sorted((e for e in assumptions if isinstance(e, Proviso) and holds(e)), key=lambda each: each.id)
    return [each.reason for each in found[:3]]
