"""Shares work out among forks of this process, where the command allows them.

The work must give the same whoever does it, and leave nothing behind but its answer. Whatever a fork does not
deliver, because it cannot start, raises or dies, this process does itself.
"""

from __future__ import annotations

import os
import signal
import struct
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from typing import TYPE_CHECKING, Generic, TypeVar

from ifccheck.core.parcels import Parcels

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

Item = TypeVar("Item")
Answer = TypeVar("Answer")

CORES = "IFCCHECK_CORES"

_MOST_PROCESSES = 4  # each needs memory, and the rest of a run has one core anyway
_MOST_ITEMS = 2048  # their tickets fit into the smallest pipe
_TICKET = struct.Struct("H")
_PIPE_SIZE = 1 << 20  # holds an answer or two, so that a fork seldom waits for this process
_forks = 0


def cores() -> int:
    """That this process may use."""
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    stated = os.environ.get(CORES, "")
    return max(1, int(stated)) if stated.isdecimal() else usable


def allow_forks() -> None:
    """For a process that is all ours. The system libraries of macOS do not survive a fork."""
    global _forks
    _forks = min(cores(), _MOST_PROCESSES) - 1 if sys.platform == "linux" else 0


def end_forks() -> None:
    """For the rest of the process."""
    global _forks
    _forks = 0


def may_fork() -> bool:
    return _forks > 0


def batches(items: Sequence[Item], least: int, most: int) -> list[Sequence[Item]]:
    """Enough to keep all cores busy to the end. They do not depend on the number of cores."""
    size = max(min(max(least, len(items) // 32), most), -(-len(items) // _MOST_ITEMS))
    return [items[start : start + size] for start in range(0, len(items), size)]


def spread(
    work: Callable[[Item], Answer], items: Sequence[Item], shared: Iterable[object] = (), forks: bool = True
) -> list[Answer]:
    with started(work, items, shared, forks and len(items) > 1) as answers:
        return list(answers)


@contextmanager
def started(
    work: Callable[[Item], Answer], items: Sequence[Item], shared: Iterable[object] = (), forks: bool = True
) -> Iterator[Iterator[Answer]]:
    """The answers in order. Forks begin at once, and this process joins in when it asks for them.

    Answers may refer to the `shared` objects, and hold copies of all others.
    """
    global _forks
    if not (forks and _forks and 0 < len(items) <= _MOST_ITEMS):
        yield map(work, items)
        return
    crew, count = _Crew(work, items, Parcels(shared)), min(_forks, len(items))
    _forks -= count  # work within this work has only the cores that are left
    try:
        with suppress(OSError):
            crew.hire(count)
        yield crew.answers()
    finally:
        _forks += count
        crew.dismiss()


class _Crew(Generic[Item, Answer]):
    """Each takes the next ticket from one pipe, and answers through a pipe of its own."""

    def __init__(self, work: Callable[[Item], Answer], items: Sequence[Item], parcels: Parcels) -> None:
        self._work, self._items, self._parcels = work, items, parcels
        self._tickets: int | None = None
        self._busy: list[Connection] = []
        self._found: dict[int, Answer] = {}
        self._children: list[int] = []

    def hire(self, count: int) -> None:
        assert sys.platform == "linux"
        import fcntl
        from multiprocessing.connection import Pipe

        give_back_memory()
        self._tickets, inlet = os.pipe()
        with open(inlet, "wb") as tickets:  # noqa: PTH123
            tickets.write(b"".join(map(_TICKET.pack, range(len(self._items)))))
        for _ in range(count):
            ours, theirs = Pipe(duplex=False)
            with theirs, uninterrupted():
                with suppress(OSError):
                    fcntl.fcntl(ours.fileno(), fcntl.F_SETPIPE_SZ, _PIPE_SIZE)
                self._children.append(forked(partial(self._serve, theirs, ours)))
                self._busy.append(ours)

    def answers(self) -> Iterator[Answer]:
        for index, item in enumerate(self._items):
            while index not in self._found:
                if self._receive(wait=False):
                    continue
                if (own := self._ticket()) is not None:
                    self._found[own] = self._work(self._items[own])
                elif not self._receive(wait=True):
                    self._found[index] = self._work(item)
            yield self._found.pop(index)

    def dismiss(self) -> None:
        with uninterrupted():
            for child in self._children:
                end(child)
            for pipe in self._busy:
                pipe.close()
            if self._tickets is not None:
                os.close(self._tickets)

    def _ticket(self) -> int | None:
        ticket = b"" if self._tickets is None else os.read(self._tickets, _TICKET.size)
        return _TICKET.unpack(ticket)[0] if ticket else None

    def _serve(self, pipe: Connection, other_end: Connection) -> None:
        other_end.close()  # so that the fork ends at its next answer if its parent has died
        while (index := self._ticket()) is not None:
            pipe.send_bytes(self._parcels.pack((index, self._work(self._items[index]))))

    def _receive(self, wait: bool) -> bool:
        """Whether a fork had an answer, or has ended."""
        from multiprocessing import connection

        ready = connection.wait(self._busy, None if wait else 0) if self._busy else []
        for pipe in [pipe for pipe in self._busy if pipe in ready]:
            try:
                index, self._found[index] = self._parcels.unpack(pipe.recv_bytes())
            except (EOFError, OSError):
                self._busy.remove(pipe)
                pipe.close()
        return bool(ready)


def give_back_memory() -> None:
    """The C library keeps what arrays have freed, and nothing else can use it."""
    with suppress(ImportError, AttributeError):  # only glibc has it
        import ctypes

        ctypes.CDLL(None).malloc_trim(0)


def forked(serve: Callable[[], None]) -> int:
    """The id of a process that does nothing else, and ends without a word. Call it `uninterrupted`."""
    assert sys.platform == "linux"
    if not (child := os.fork()):
        try:
            sys.stderr = sys.__stderr__  # a progress bar may have held its stand-in locked
            serve()
        finally:
            os._exit(0)
    return child


def end(child: int) -> None:
    assert sys.platform == "linux"
    with suppress(ProcessLookupError, ChildProcessError):
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Ctrl+C and SIGTERM wait until the block has ended. A fork made in it never hears of them."""
    came: list[int] = []
    handlers = {}
    try:
        for number in (signal.SIGINT, signal.SIGTERM):
            with suppress(ValueError):  # only the main thread is interrupted
                if callable(signal.getsignal(number)):
                    handlers[number] = signal.signal(number, lambda which, _: came.append(which))
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        for which in came[:1]:
            signal.raise_signal(which)
