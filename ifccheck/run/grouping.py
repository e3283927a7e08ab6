"""Groups the walls into positions, and gives each an id."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import count
from typing import Literal, NamedTuple

from ifccheck.core.rounding import steady
from ifccheck.core.text import Text
from ifccheck.run.walls import Assessed

Placement = Literal["basement", "exterior", "interior"]

PLACEMENTS: dict[Placement, Text] = {
    "basement": Text("Basement wall", "Kelleraußenwand"),
    "exterior": Text("Exterior wall", "Außenwand"),
    "interior": Text("Interior wall", "Innenwand"),
}
RATED = ("pass", "conditional", "fail")  # the statuses that have a position, the worst last
_LONGEST_TAG = 4
_LEVEL = re.compile(r"(?<![\d.])\d+[.,]\d{2,3}(?![\d.])")  # as in "OG +2.75"
# Each with the tag that German drawings use. {} is the number in the name.
_STOREYS = (
    (r"keller|\bkg\b|basement|cellar|kelder|souterrain|sous-sol", "{}KG"),
    (r"untergescho|\bug\b|underground|below ground", "{}UG"),
    (r"erdgescho|\beg\b|\bground|begane|rez-de", "EG"),
    (r"dachgescho|\bdg\b|attic|zolder", "{}DG"),
    (r"obergescho|\bog\b|verdieping|\bstock\b", "{}OG"),
)


class Likeness(NamedTuple):
    """What the model says of a wall. The project file and the verdict do not change it, so ids stay."""

    building: str
    storey: str
    exterior: bool
    thickness: float
    material: str


def placement(wall: Assessed) -> Placement:
    case = wall.cases[0].case
    return (
        "basement" if any(p.fill_height for p in case.piers) else "exterior" if case.exterior else "interior"
    )


def material_name(wall: Assessed) -> str:
    """Archicad tells equal materials apart by a long number."""
    return re.sub(r"\s+\d{6,}$", "", wall.result.material)


def grouped(walls: Sequence[Assessed], storeys: Sequence[str]) -> dict[str, list[Assessed]]:
    """The walls with a verdict by the id of their position, from the lowest storey up."""
    tags = storey_tags([*storeys, *(wall.result.storey for wall in walls)])
    alike: dict[Likeness, list[Assessed]] = defaultdict(list)
    for wall in walls:
        if wall.result.status != "non_bearing":
            alike[_likeness(wall)].append(wall)
    levels = {name: level for level, name in enumerate(tags)}
    numbers: Counter[str] = Counter()
    found: dict[str, list[Assessed]] = {}
    for key in sorted(alike, key=lambda k: (levels[k.storey], k.building, not k.exterior, -k.thickness, k)):
        numbers[key.storey] += 1
        name = f"W-{tags[key.storey]}-{numbers[key.storey]:02d}"
        members = [wall for wall in alike[key] if wall.result.status in RATED]
        for index, part in enumerate(_as_set([wall for wall in members if not _given(wall)])):
            found.setdefault(name + (f".{index}" if index else ""), []).extend(part)
        for wall in filter(_given, members):
            found.setdefault(_given(wall), []).append(wall)
    return found


def storey_tags(names: Iterable[str]) -> dict[str, str]:
    """A short, distinct tag for each storey."""
    tags: dict[str, str] = {}
    for name in dict.fromkeys(names):
        tag = _tag(name)
        more = (f"{tag}_{number}" for number in count(2))
        tags[name] = next(each for each in (tag, *(next(more) for _ in tags)) if each not in tags.values())
    return tags


def _tag(name: str) -> str:
    spaced = re.sub(r"(?<=\d)(?=[^\W\d])|(?<=[^\W\d])(?=\d)|_", " ", name.casefold())
    spaced = _LEVEL.sub(" ", spaced)
    for pattern, tag in _STOREYS:
        if word := re.search(pattern, spaced):
            return tag.format(_ordinal(spaced[: word.start()], spaced[word.end() :]))
    digits = re.search(r"\d+", name)
    number = str(int(digits[0][:6])) if digits else ""
    below = number and re.search(r"(^|\s)[-−]\d", name)
    if short := re.match(r"[^\W\d_]{1,2}\d{1,2}(?![^\W_])", name):
        return short[0].upper()
    plain = re.sub(r"[\W_]", "", name).upper()
    if below or (number and len(plain) > _LONGEST_TAG):
        return ("U" if below else "E") + number
    return plain[:_LONGEST_TAG] or "X"


def _ordinal(before: str, after: str) -> str:
    """The number nearest to the storey's word: another may count houses, or sort the storeys."""
    found = re.search(r"(\d+)\.\s*$", before) or re.match(r"\w*\s*(\d+)", after)
    found = found or re.search(r"(\d+)\D*$", before) or re.search(r"(\d+)", after)
    number = found[1].lstrip("0") if found else ""
    return number if len(number) < 3 else ""


def _given(wall: Assessed) -> str:
    return (wall.wall.keys.position or "").strip()


def _likeness(wall: Assessed) -> Likeness:
    result, pieces = wall.result, wall.wall.pieces
    drawn = min((piece.drawn_thickness for piece in pieces), default=0.0)
    exterior = any(piece.exterior for piece in pieces)
    # To half a centimetre: no office tells 17.4 from 17.5.
    return Likeness(result.building, result.storey, exterior, steady(drawn * 200) / 200, material_name(wall))


def _as_set(walls: Sequence[Assessed]) -> list[list[Assessed]]:
    """Walls that users gave different products or thicknesses are proven apart. The most keep the id."""
    parts: dict[object, list[Assessed]] = defaultdict(list)
    for wall in walls:
        made = wall.wall.material
        parts[wall.wall.keys.thickness, made.kind, made.masonry, made.concrete].append(wall)
    return sorted(parts.values(), key=lambda part: -len(part))
