"""Checks several models side by side. A worker that dies takes only its own model along."""

from __future__ import annotations

import gc
import multiprocessing
import signal
from collections import deque
from collections.abc import Callable, Generator, Sequence
from contextlib import suppress
from multiprocessing.connection import Connection, wait

from ifccheck.cli import exits
from ifccheck.cli.debug import show_tracebacks
from ifccheck.cli.job import Done, run
from ifccheck.cli.plan import Job
from ifccheck.core.files import discard_parts
from ifccheck.core.text import Text
from ifccheck.core.workers import cores

_MOST_WORKERS = 60  # Windows waits on no more pipes than that
_CRASHED = Text(
    "{path}: the check crashed or ran out of memory (code {code}). Check it alone, or export it again.",
    "{path}: die Prüfung ist abgestürzt oder der Arbeitsspeicher reichte nicht (Code {code}). "
    "Modell einzeln prüfen oder erneut exportieren.",
)


def run_all(jobs: Sequence[Job], work: Callable[[Job], Done] = run) -> Generator[tuple[int, Done]]:
    """Each job's position and outcome, as it ends. Closing the generator stops the workers."""
    waiting = deque(enumerate(jobs))
    workers: list[_Worker] = []
    try:
        while waiting or workers:
            while waiting and len(workers) < min(cores(), _MOST_WORKERS):
                workers.append(_Worker(work))
                workers[-1].take(*waiting.popleft())
            ready = wait([worker.pipe for worker in workers])
            worker = next(worker for worker in workers if worker.pipe in ready)
            position, done = worker.position, worker.answer()
            if waiting and worker.process.is_alive():
                worker.take(*waiting.popleft())
            else:
                worker.stop()
                workers.remove(worker)
            yield position, done
    finally:
        for worker in workers:
            worker.stop()


class _Worker:
    def __init__(self, work: Callable[[Job], Done]) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(theirs, work), daemon=True)
        self.position = 0
        self._job: Job | None = None
        # The child inherits this, and so is deaf to Ctrl+C while it still imports.
        handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
        try:
            self.process.start()
        finally:
            signal.signal(signal.SIGINT, handler)
        theirs.close()

    def take(self, position: int, job: Job) -> None:
        self.position, self._job = position, job
        with suppress(OSError):  # `answer` tells of a worker that has died
            self.pipe.send(job)

    def answer(self) -> Done:
        assert self._job
        try:
            done: Done = self.pipe.recv()
        except (EOFError, OSError):
            self.process.join()
            return Done(
                exits.BAD_INPUT, [], [_CRASHED(path=str(self._job.model), code=self.process.exitcode)]
            )
        return done

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()
        if self._job and self.process.pid:
            discard_parts(self._job.folders, self.process.pid)


def _serve(pipe: Connection, work: Callable[[Job], Done]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    show_tracebacks()
    gc.disable()  # between models is often enough
    with suppress(EOFError, OSError):  # the parent has gone
        while True:
            pipe.send(work(pipe.recv()))
            gc.collect()
