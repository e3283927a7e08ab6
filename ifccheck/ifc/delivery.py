"""The files of one building, read once and checked as often as wanted."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import PurePosixPath

from ifccheck.core.files import distinct_names
from ifccheck.core.model import Model, element_id
from ifccheck.ifc.select import select
from ifccheck.ifc.source import Opened

_LOCATION = re.compile(r'(\blocation\s*!?=\s*)(?:"((?:[^"\\]|\\.)*)"|([^\s,+"/][^\s,+"]*))')


@dataclass(frozen=True, eq=False)
class Delivery:
    files: tuple[Opened, ...]  # in the order of `model.files`
    model: Model

    def select(self, query: str) -> set[int]:
        """The ids of the elements that a selector finds, in any file. A copy stands for its original."""
        found = {
            element_id(index, number)
            for index, (opened, file) in enumerate(zip(self.files, self.model.files, strict=True))
            for number in select(opened, self._in_words_of(file.storeys, query))
        }
        return {self._originals.get(number, number) for number in found}

    @cached_property
    def _originals(self) -> dict[int, int]:
        return {copy.id: element.id for element in self.model.elements for copy in element.copies}

    def _in_words_of(self, storeys: Mapping[str, str], query: str) -> str:
        """`location` names a storey of the building, which this file may call otherwise or have twice."""
        merged = {name: s.name for s in self.model.storeys for name in (s.name, *s.other_names)}

        def worded(match: re.Match[str]) -> str:
            wanted = merged.get(match[3] or match[2].replace('\\"', '"'))
            if not storeys or wanted is None:
                return match[0]
            own = "|".join(re.escape(old) for old, new in storeys.items() if new == wanted) or "(?!)"
            return match[1] + "/ *(" + own.replace("/", r"\x2f") + ") *$/"

        return _LOCATION.sub(worded, query)


def named_apart(files: Sequence[Opened]) -> tuple[Opened, ...]:
    """Files from several folders may have one name: the later ones get a number."""
    paths = [PurePosixPath(opened.name) for opened in files]
    endings = [path.suffix if path.suffix.lower().startswith(".ifc") else "" for path in paths]
    stems = [opened.name.removesuffix(ending) for opened, ending in zip(files, endings, strict=True)]
    seen: set[str] = set()
    named = []
    for opened, stem, ending in zip(files, distinct_names(stems), endings, strict=True):
        named.append(replace(opened, name=stem + ending) if opened.name.casefold() in seen else opened)
        seen.add(opened.name.casefold())
    return tuple(named)
