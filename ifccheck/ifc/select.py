"""Finds elements by IfcOpenShell's selector syntax."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable

from ifccheck.core.errors import InputError
from ifccheck.core.text import Text
from ifccheck.ifc.library import Entity, File, instances, text
from ifccheck.ifc.source import Opened

_GLOBAL_ID = re.compile(r"[0-3][0-9A-Za-z_$]{21}")
_BAD = Text(
    'The selector "{query}" cannot be read{place}. Write a GlobalId, or filters such as '
    "'IfcWall, Name=\"AW 1\", location=EG'.",
    "Die Auswahl „{query}“ ist nicht lesbar{place}. Eine GlobalId angeben oder Filter wie "
    "'IfcWall, Name=\"AW 1\", location=EG'.",
)
_AT = Text(" at character {column}", " (bei Zeichen {column})")


def select(opened: Opened, query: str) -> set[int]:
    """STEP numbers. A GlobalId that occurs twice selects both elements."""
    words = [word.strip() for word in re.split(r"[,+]", query)]
    if all(word in opened.by_guid or _GLOBAL_ID.fullmatch(word) for word in words):
        return {number for word in words for number in opened.by_guid.get(word, ())}
    if not query.strip():
        raise InputError(_BAD(query=query, place=""))

    from ifcopenshell.util.selector import filter_elements  # builds three parsers on import

    try:
        return {each.id() for each in filter_elements(opened.file, query)}
    except Exception as error:  # the library lets through whatever its parser or a filter raises
        column = getattr(error, "column", 0)
        raise InputError(_BAD(query=query, place=_AT(column=column) if column > 0 else "")) from error


def walls_among(file: File, guids: Iterable[str]) -> list[Entity]:
    """The file's walls, and the other elements that were checked as the walls with these GlobalIds."""
    walls = instances(file, "IfcWall")
    lacking = Counter(guids) - Counter(text(wall, "GlobalId") for wall in walls)
    others = instances(file, "IfcElement") if lacking else []
    return walls + [each for each in others if text(each, "GlobalId") in lacking and not each.is_a("IfcWall")]
