"""The words, colours and order that all outputs and front ends share."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence

from ifccheck.core.text import Lang, Text, designation
from ifccheck.outputs.notation import quantity
from ifccheck.results import tree

Colour = tuple[int, int, int]

FILE = Text("File", "Datei")
REMEDY = Text("Remedy: {text}", "Abhilfe: {text}")
#: Worst first.
STATUSES: Mapping[str, Text] = {
    "fail": Text("fails", "nicht erfüllt"),
    "unverified": Text("unverified", "nicht nachgewiesen"),
    "conditional": Text("conditional", "mit Auflage"),
    "pass": Text("passes", "erfüllt"),
    "non_bearing": Text("non-bearing", "nichttragend"),
}
SOURCES: Mapping[str, Text] = {
    "project": Text("project file", "Projektdatei"),
    "model": Text("model", "Modell"),
    "mapping": Text("catalogue", "Katalog"),
    "assumed": Text("assumed", "Annahme"),
}
SUPPORTS: Mapping[str, Text] = {
    "end": Text("end support", "Endauflager"),
    "intermediate": Text("intermediate support", "Zwischenauflager"),
    "roof": Text("end support of a roof slab", "Endauflager der Dachdecke"),
    "centred": Text("centred", "zentriert"),
    "ground": Text("foundation", "Gründung"),
}
ORIGINS: Mapping[str, Text] = {
    "wall": Text("wall", "Wand"),
    "slab": Text("slab", "Decke"),
    "roof": Text("roof", "Dach"),
    "beam": Text("beam", "Unterzug"),
    "column": Text("column", "Stütze"),
    "stair": Text("stair", "Treppe"),
    "other": Text("element", "Bauteil"),
    "assumed": Text("assumed slab", "angenommene Decke"),
    "given": Text("given load", "vorgegebene Last"),
}
CHOICES: Mapping[str, Text] = {
    **SUPPORTS,
    "very_smooth": Text("very smooth", "sehr glatt"),
    "smooth": Text("smooth", "glatt"),
    "rough": Text("rough", "rau"),
    "indented": Text("indented", "verzahnt"),
    "active": Text("active", "aktiv"),
    "increased": Text("increased active", "erhöht aktiv"),
    "at_rest": Text("at rest", "Erdruhedruck"),
    "none": Text("none", "keine"),
    "light": Text("light", "leicht"),
    "intensive": Text("intensive", "intensiv"),
}
STAGES: Mapping[str, Text] = {
    "open": Text("Opening the model", "Modell öffnen"),
    "geometry": Text("Reading the geometry", "Geometrie lesen"),
    "structure": Text("Finding the structure", "Tragwerk erkennen"),
    "loads": Text("Taking the loads down", "Lasten abtragen"),
    "checks": Text("Checking the walls", "Wände nachweisen"),
}
_YES, _NO = Text("yes", "ja"), Text("no", "nein")
_RATED = Text("{text} (utilisation {percent})", "{text} (Auslastung {percent})")

# Blue against amber and red, each of its own lightness, stays apart in every common colour blindness.
#: For passing walls: the greatest utilisation of each band, and its colour.
PASS_BANDS: tuple[tuple[float, Colour], ...] = (
    (0.6, (134, 190, 230)),
    (0.85, (58, 140, 200)),
    (1.0, (14, 78, 146)),
)
COLOURS: Mapping[str, Colour] = {
    "fail": (196, 38, 30),
    "unverified": (190, 120, 176),
    "conditional": (240, 176, 32),
    "pass": PASS_BANDS[1][1],
    "non_bearing": (200, 204, 208),
}
_RANK = {status: rank for rank, status in enumerate(STATUSES)}


def word(words: Mapping[str, Text], key: str, lang: Lang) -> str:
    """The word for `key` in one of the tables above, or the key itself if it has none."""
    return words[key].render(lang) if key in words else key


def percent(utilization: float | None, lang: Lang) -> str:
    """Whole per cent. A ratio above 1 is never rounded down to 100 %."""
    if utilization is None:
        return "–"
    if utilization >= 99.995:
        return "> 9999 %"
    return f"{max(round(utilization * 100), 101 if utilization > 1 else 0)} %"


def rated(text: str, utilization: float | None, lang: Lang) -> str:
    return text if utilization is None else _RATED(text=text, percent=percent(utilization, lang)).render(lang)


def yes_no(value: bool, lang: Lang) -> str:
    return (_YES if value else _NO).render(lang)


def shortened(name: str, most: int) -> str:
    return name if len(name) <= most else name[: most - 1] + "…"


def colour(wall: tree.Verdict) -> Colour:
    if wall.status != "pass":
        return COLOURS[wall.status]
    return next((rgb for most, rgb in PASS_BANDS if (wall.utilization or 0.0) <= most), PASS_BANDS[-1][1])


def colour_shares(walls: Mapping[int, tree.Verdict]) -> dict[int, tuple[float, float, float]]:
    """From 0 to 1, as IFC has them."""
    colours = {number: colour(wall) for number, wall in walls.items()}
    return {number: (r / 255, g / 255, b / 255) for number, (r, g, b) in colours.items()}


def worst_first(walls: Iterable[tree.WallResult]) -> list[tree.WallResult]:
    """By status, then by utilisation. A failing wall without one has no resistance, and leads."""

    def key(wall: tree.WallResult) -> tuple[int, float]:
        unrated = math.inf if wall.status == "fail" else -1.0
        return _RANK[wall.status], -(unrated if wall.utilization is None else wall.utilization)

    return sorted(walls, key=key)


def value_text(value: tree.Value, lang: Lang) -> str:
    """An input or a found value, with its unit."""
    given = value.value
    if isinstance(given, bool):
        return yes_no(given, lang)
    if isinstance(given, str):
        return CHOICES[given].render(lang) if given in CHOICES else designation(given, lang)
    return quantity(given, value.unit, lang)


def named(title: str, name: str) -> str:
    return f"{title}: {name}" if name else title


def aspects(subjects: Iterable[tree.WallResult | tree.Building]) -> dict[str, str]:
    """The titles of the aspects that these have a verdict on, by id."""
    return {aspect: verdict.title for subject in subjects for aspect, verdict in subject.verdicts.items()}


def handle(wall: tree.WallResult, walls: Sequence[tree.WallResult]) -> str:
    """What names this wall and no other: its GlobalId, else its STEP number, with its file if need be."""
    if wall.guid and sum(other.guid == wall.guid for other in walls) == 1:
        return wall.guid
    alone = sum(other.entity == wall.entity for other in walls) == 1
    return f"{'' if alone else wall.file}#{wall.entity}"
