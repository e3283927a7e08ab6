"""Keeps what one check has worked out for the next, as when a user changes one key and checks again."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar, cast

T = TypeVar("T")

_ABSENT = object()


class Memory:
    """What goes unused for a whole round is forgotten. A round also ends after `most` entries.

    A key must hold all that its answer depends on, and nobody may change an answer.
    """

    def __init__(self, most: int = 200_000) -> None:
        self._most = most
        self._recent: dict[Hashable, Any] = {}
        self._older: dict[Hashable, Any] = {}

    def recall(self, key: Hashable, work: Callable[[], T]) -> T:
        found = self._recent.get(key, _ABSENT)
        if found is _ABSENT:
            found = self._older.pop(key, _ABSENT)
            if found is _ABSENT:
                found = work()
            if len(self._recent) >= self._most:
                self._next_round()
            self._recent[key] = found
        return cast("T", found)

    def _next_round(self) -> None:
        self._older, self._recent = self._recent, {}


_in_use: ContextVar[Memory | None] = ContextVar("memory", default=None)


@contextmanager
def remembering(memory: Memory | None) -> Iterator[None]:
    """One round, in which `recalled` uses this memory."""
    if memory:
        memory._next_round()
    token = _in_use.set(memory)
    try:
        yield
    finally:
        _in_use.reset(token)


def recalled(key: Callable[[], Hashable], work: Callable[[], T]) -> T:
    """For work that one check does once. Without a memory, not even the key is made."""
    memory = _in_use.get()
    return work() if memory is None else memory.recall((work.__code__, key()), work)
