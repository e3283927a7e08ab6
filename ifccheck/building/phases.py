"""Tells what is no longer there when the building is done, and what was there before."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Literal

from ifccheck.core.model import Element
from ifccheck.core.text import squeezed
from ifccheck.mapping.element_keys import PhasesSection
from ifccheck.mapping.patterns import matches

Gone = Literal["demolished", "temporary"]
_Meaning = Literal["status", "any_status", "phase_demolished"]

# Names and values without case, blanks and signs.
_RENOVATION = re.compile(r"(ac)?(renovation|umbau|renovatie|sanierungs)status")
_PHASE_DEMOLISHED = re.compile(
    r"phasedemolished|demolishedphase|phaseabgebrochen|abgebrochen(in)?phase|abbruchphase|phaseabbruch"
    r"|phaseabgerissen|abgerissen(in)?phase|abrissphase"
)
_PHASE = re.compile(r"(bau|umbau|construction)?phase|umbau(kategorie|art)|(bau|bauteil|element)status")
_NO_PHASE = re.compile(r"|none|no|na|false|null|undefined|notdefined|kein(e|er)?|nein|ohne|nichtdefiniert")
_DEMOLISHED = re.compile(
    r"(tobe)?demolish(ed)?|demolition|abbruch|abriss|r(ü|ue)ckbau|abzubrechen|abgebrochen|teslopen"
    r"|wirdabgebrochen|abzurei(ß|ss)en|zudemolieren|demolierung|toberemoved"
)
_PHASE_CREATED = re.compile(r"phasecreated|createdphase|phaseerstellt|erstellt(in)?phase|erstellungsphase")
_EXISTING = re.compile(r"existing|bestand|bestehend|vorhanden|bestaand")
_TEMPORARY = re.compile(r"temporary|tempor(ä|ae)r|provisorisch|provisorium|bauzustand")


def gone(element: Element, office: PhasesSection | None = None) -> tuple[Gone, str] | None:
    """Why it is not there, and the property that says so. The office's own words come first."""
    found: tuple[Gone, str] | None = None
    for key, value in element.properties.items():
        meaning = _meaning(key)
        is_own = office is not None and office.property is not None and _is_named(key, office.property)
        if not (meaning or is_own):
            continue
        word = f"{value:g}" if isinstance(value, float) else str(value)
        if office and any(matches(pattern, word) for pattern in office.kept):
            if is_own:
                return None
        elif office and is_own and any(matches(pattern, word) for pattern in office.demolished):
            found = "demolished", f"{key} = {word}"
        elif office and is_own and any(matches(pattern, word) for pattern in office.temporary):
            found = "temporary", f"{key} = {word}"
        elif (
            isinstance(value, str) and value != "-1" and (why := _read(meaning or "status", squeezed(value)))
        ):
            found = found or (why, f"{key} = {word}")
    return found


def is_existing(element: Element) -> bool:
    return any(
        isinstance(value, str) and _tells_age(key) and _EXISTING.match(squeezed(value))
        for key, value in element.properties.items()
    )


@lru_cache(maxsize=1 << 14)
def _tells_age(key: str) -> bool:
    name = squeezed(key.rpartition(".")[2])
    return _meaning(key) in ("status", "any_status") or bool(_PHASE_CREATED.fullmatch(name))


def _read(meaning: _Meaning, word: str) -> Gone | None:
    if meaning == "phase_demolished":
        return None if _NO_PHASE.fullmatch(word) else "demolished"
    if _DEMOLISHED.fullmatch(word):
        return "demolished"
    # Outside IFC's own sets, a temporary status may be that of the drawing.
    return "temporary" if meaning == "status" and _TEMPORARY.fullmatch(word) else None


@lru_cache(maxsize=1 << 14)
def _meaning(key: str) -> _Meaning | None:
    group, _, name = key.rpartition(".")
    name = squeezed(name)
    if name == "status":
        return "status" if group.startswith("Pset_") else "any_status"
    if _RENOVATION.fullmatch(name):
        return "status"
    if _PHASE.fullmatch(name):
        return "any_status"
    return "phase_demolished" if _PHASE_DEMOLISHED.fullmatch(name) else None


@lru_cache(maxsize=1 << 14)
def _is_named(key: str, name: str) -> bool:
    return f".{key}".casefold().endswith(f".{name}".casefold())
