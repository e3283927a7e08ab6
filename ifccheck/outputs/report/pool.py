"""Numbered rows in pages of JSON. The browser parses a page only when it first needs one of its rows."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import TypeVar

from pydantic_core import to_json

T = TypeVar("T")
PAGE_ROWS = 1000
_MOST_SHARED = 30_000


def embedded(value: object) -> str:
    """JSON that cannot end the script element that holds it."""
    return to_json(value).replace(b"<", b"\\u003c").decode()


class Pool:
    def __init__(self) -> None:
        self._rows: list[object] = []
        self._written = 0
        self._equal: dict[Hashable, int] = {}
        self._same: dict[Hashable, int] = {}

    def add(self, row: object) -> int:
        self._rows.append(row)
        return self._written + len(self._rows) - 1

    def once(self, row: Hashable) -> int:
        """Equal rows share a number."""
        found = self._equal.get(row)
        if found is None:
            found = self._equal[row] = self.add(row)
        return found

    def shared(
        self, items: Iterable[T], key: Callable[[T], Hashable], row: Callable[[T], object]
    ) -> list[int]:
        """One row for items with an equal key, however many walls hold them."""
        same, numbers = self._same, []
        if len(same) > _MOST_SHARED:
            same.clear()
        for item in items:
            found = same.get(known := key(item))
            if found is None:
                found = same[known] = self.add(row(item))
            numbers.append(found)
        return numbers

    def pages(self, last: bool = False) -> Iterator[str]:
        """Hands out the full pages and forgets them, so a large report is never in memory whole."""
        while len(self._rows) >= (1 if last else PAGE_ROWS):
            page, self._rows = self._rows[:PAGE_ROWS], self._rows[PAGE_ROWS:]
            self._written += len(page)
            yield embedded(page)
