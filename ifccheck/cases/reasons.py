"""Why a wall of a model gets no verdict, or a conditional one, in words."""

from __future__ import annotations

from collections.abc import Iterable

from ifccheck.core.outcome import DEFECT, Proviso, Reason
from ifccheck.core.sources import Assumption
from ifccheck.core.text import Text

_NO_PATH = Text("No load path", "Kein Lastweg")
_NOTHING_ON_IT = Text("Nothing rests on the wall", "Auf der Wand liegt nichts auf")

ADRIFT = Reason(
    "no_load_path",
    _NO_PATH,
    Text(
        "Nothing in the model carries this wall. Model the wall, beam or slab under it.",
        "Im Modell trägt nichts diese Wand. Wand, Unterzug oder Decke darunter modellieren.",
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
        "Load above this wall has no support in the model, so the wall may carry more. See the warnings, "
        "and model the support.",
        "Eine Last über dieser Wand hat im Modell kein Auflager; die Wand trägt womöglich mehr. Siehe die "
        "Warnungen, und das Auflager modellieren.",
    ),
)
UNDER_DEFECT = Reason(
    "defect",
    DEFECT,
    Text(
        "An element that may load this wall is damaged or has no geometry. See the warnings, and export "
        "again.",
        "Ein Bauteil, das diese Wand belasten kann, ist beschädigt oder ohne Geometrie. Siehe die Warnungen, "
        "und neu exportieren.",
    ),
)
UNDER_ROOFLESS = Reason(
    "no_roof",
    Text("Roof or slab above is missing", "Dach oder Decke darüber fehlt"),
    Text(
        "It carries walls on which the model has no roof or slab, so load is missing. Export the roof, or "
        "set `g_k` and `q_k` or `bearing = false` for those walls.",
        "Sie trägt Wände, auf denen im Modell kein Dach und keine Decke liegt; es fehlt Last. Dach "
        "exportieren oder für jene Wände `g_k` und `q_k` bzw. `bearing = false` setzen.",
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
NO_SLAB = Reason(
    "no_slab",
    _NOTHING_ON_IT,
    Text(
        "No slab or roof lies on this wall, so its load is unknown. Export the slabs, or set `g_k` and "
        "`q_k`, "
        "or `bearing = false`.",
        "Auf dieser Wand liegt keine Decke und kein Dach, ihre Last ist unbekannt. Decken exportieren oder "
        "`g_k` und `q_k` bzw. `bearing = false` setzen.",
    ),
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
        "ohne "
        "Grundwasser, sofern kein Wasserstand angegeben ist.",
    ),
    "soil",
)


def short_of_slab(gap: float) -> Reason:
    text = Text(
        "The wall looks load-bearing, yet ends {gap:.0f} cm below the slab. Extend it, or set `bearing = "
        "false`.",
        "Die Wand wirkt tragend, endet aber {gap:.0f} cm unter der Decke. Verlängern oder `bearing = "
        "false` setzen.",
    )
    return Reason("no_slab", _NOTHING_ON_IT, text(gap=gap * 100))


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


def provisos(assumptions: Iterable[Assumption]) -> list[Reason]:
    """The first few; the warnings count them all."""
    found = sorted((each for each in assumptions if isinstance(each, Proviso)), key=lambda each: each.id)
    return [each.reason for each in found[:3]]
