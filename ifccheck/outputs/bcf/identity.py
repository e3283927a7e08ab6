"""The GUIDs of what we write. Users' files hold them, so nothing here may ever change.

Tools rewrite authors, labels and headers, but they keep GUIDs. So the GUID itself says whose a topic is.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Container, Iterable, Iterator
from itertools import count
from typing import Literal
from uuid import UUID, uuid5

from ifccheck.results.tree import WallResult

Kind = Literal["wall", "aspect", "building", "cause", "viewpoint", "comment", "other"]

AUTHOR = "ifccheck"
GLOBAL_ID = re.compile(r"[0-9A-Za-z_$]{22}")

_NAMESPACE = UUID("6f0d2c1e-5b7a-4c39-9a41-3e8d7b52c6f4")
_MARKS: dict[Kind, str] = {
    "wall": "1fcc01",
    "aspect": "1fcc02",
    "cause": "1fcc03",
    "viewpoint": "1fcc04",
    "comment": "1fcc05",
    "other": "1fcc06",
    "building": "1fcc07",
}
_KINDS = {mark: kind for kind, mark in _MARKS.items()}


def derive(kind: Kind, key: str, owner: str = "", number: int = 1) -> str:
    return _hashed(f"{kind}/{owner}/{key}/{number}")[:24] + _hashed(key)[:6] + _MARKS[kind]


def of_aspect(aspect: str, wall: str, number: int) -> str:
    """For a wall's verdict on another aspect than its strength."""
    return _hashed(f"{aspect}//{wall}/{number}")[:24] + subject_of(derive("aspect", wall))


def unused(kind: Kind, key: str, owner: str, taken: Container[str]) -> str:
    return next(guid for number in count(1) if (guid := derive(kind, key, owner, number)) not in taken)


def kind_of(guid: str) -> Kind | None:
    return _KINDS.get(guid[30:].lower())


def subject_of(guid: str) -> str:
    """The part that depends on kind and key alone."""
    return guid[24:].lower()


def numbered(walls: Iterable[WallResult]) -> Iterator[tuple[WallResult, int]]:
    """Each wall with its number among those of the same GlobalId."""
    seen: Counter[str] = Counter()
    for wall in sorted(walls, key=lambda wall: (wall.file, wall.entity)):
        seen[wall.guid] += 1
        yield wall, seen[wall.guid]


def _hashed(name: str) -> str:
    return str(uuid5(_NAMESPACE, name.encode(errors="replace").decode()))
