"""Makes something large in a fork, which then keeps it and answers questions about it.

Without a fork, or once that has died, this process makes the thing itself.
"""

from __future__ import annotations

import pickle
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from ifccheck.core import workers
from ifccheck.core.errors import InputError
from ifccheck.core.parcels import Parcels

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

Kept = TypeVar("Kept")
T = TypeVar("T")
Notify = Callable[..., None]


class Keeper(Generic[Kept]):
    """`make` gets a function to tell of its progress, which ends up in `notify`. A fork begins at once."""

    def __init__(self, make: Callable[[Notify], Kept]) -> None:
        self._make = make
        self.notify: Notify = lambda *_: None
        self._last: Callable[[], object] = lambda: None
        self._kept: list[Kept] = []
        self._fork: tuple[int, Connection] | None = None

    @property
    def is_apart(self) -> bool:
        return self._fork is not None

    def start(self) -> None:
        if not workers.may_fork():
            return
        from multiprocessing.connection import Pipe

        with suppress(OSError), workers.uninterrupted():
            ours, theirs = Pipe()
            with theirs:
                self._fork = workers.forked(lambda: self._serve(theirs, ours)), ours

    def ask(self, question: Callable[[Kept], T]) -> Callable[[], T]:
        """A fork begins at once, and this process only when the answer is called for."""
        if self._fork:
            self._last()  # answers come in turn
        if self._fork:
            with suppress(OSError):  # the answer tells of a fork that has died
                self._fork[1].send_bytes(pickle.dumps(question))
        self._last = answer = cache(lambda: self._answer(question))
        return answer

    def let_go(self) -> None:
        """No more questions will come. `close` then need not wait for the fork to free its memory."""
        self._kept.clear()
        if self._fork:
            self._fork[1].close()

    def close(self) -> None:
        self._kept.clear()
        self._last = lambda: None
        with workers.uninterrupted():
            if self._fork:
                workers.end(self._fork[0])
                self._fork[1].close()
                self._fork = None

    def _answer(self, question: Callable[[Kept], T]) -> T:
        while self._fork:
            try:
                kind, content = Parcels(()).unpack(self._fork[1].recv_bytes())
            except (EOFError, OSError):
                self.close()
                break
            if kind == "progress":
                self.notify(*content)
            elif kind == "refusal":
                raise InputError(content)
            else:
                answer: T = content
                return answer
        if not self._kept:
            self._kept.append(self._make(self.notify))
        return question(self._kept[0])

    def _serve(self, pipe: Connection, other_end: Connection) -> None:
        def send(kind: str, content: Any) -> None:
            pipe.send_bytes(Parcels(()).pack((kind, content)))

        other_end.close()
        try:
            thing = self._make(lambda *said: send("progress", said))
        except InputError as error:
            return send("refusal", error.text)
        while True:
            try:
                send("answer", pickle.loads(pipe.recv_bytes())(thing))
            except InputError as error:
                send("refusal", error.text)
