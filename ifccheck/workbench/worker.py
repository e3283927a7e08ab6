"""The process that reads models. The IFC library can take it down, and the server then starts another."""

from __future__ import annotations

import gc
import multiprocessing
import signal
import threading
from contextlib import suppress
from pathlib import Path
from typing import Any, cast

from ifccheck.core.errors import InputError, explained
from ifccheck.core.progress import Progress
from ifccheck.core.text import Text
from ifccheck.workbench.orders import Order

_CRASHED = Text(
    "{name}: the check crashed or ran out of memory (code {code}). The IFC library does that on some damaged "
    "models. Export the model again, with the structure only if it is very large.",
    "{name}: Die Prüfung ist abgestürzt oder der Arbeitsspeicher reichte nicht (Code {code}). Das geschieht "
    "der IFC-Bibliothek bei manchen beschädigten Modellen. Bitte das Modell erneut exportieren; ist es sehr "
    "groß, nur das Tragwerk.",
)


class Worker:
    """Does one thing at a time. Whatever goes wrong is raised as `InputError`."""

    def __init__(self) -> None:
        self._turn = threading.Lock()
        self._process: Any = None
        self._pipe: Any = None

    def start(self) -> None:
        """Ahead of the first order, so that the libraries load while the user looks for a file."""
        if self._process is None or not self._process.is_alive():
            context = multiprocessing.get_context("spawn")
            self._pipe, theirs = context.Pipe()
            process = context.Process(target=_serve, args=(theirs,))
            process.start()
            theirs.close()
            self._process = process

    def stop(self) -> None:
        """Also in the middle of an order, which then fails."""
        if (process := self._process) is not None:
            process.kill()
            process.join()

    def check(self, order: Order, report: Progress) -> bytes:
        return cast(bytes, self._ask("check", order, report=report))

    def write(self, order: Order, name: str, folder: Path, previous: Path | None) -> Path:
        return cast(Path, self._ask("write", order, name, folder, previous, report=lambda *_: None))

    def _ask(self, method: str, order: Order, *more: object, report: Progress) -> object:
        with self._turn:
            self.start()
            try:
                self._pipe.send((method, order, more))
                while (answer := self._answer())[0] == "progress":
                    report(*answer[1])
            except (EOFError, OSError) as error:
                self._process.join(1)
                self.stop()
                names = ", ".join(path.name for path in order.sources.models)
                raise InputError(_CRASHED(name=names, code=self._process.exitcode)) from error
        if answer[0] == "failed":
            raise InputError(answer[1])
        return answer[1]

    def _answer(self) -> tuple[str, Any]:
        # A process that the worker started may hold the pipe open after it has died.
        while not self._pipe.poll(0.5):
            if not self._process.is_alive():
                raise EOFError
        return cast(tuple[str, Any], self._pipe.recv())


def _serve(pipe: Any) -> None:
    """Ends when the pipe closes, so also when the server is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.disable()  # it would walk the model again and again during a check
    from ifccheck.workbench.checker import Checker

    checker, said = Checker(), ("", 0)

    def report(stage: str, done: int, total: int) -> None:
        nonlocal said
        if (step := (stage, 50 * done // max(total, 1))) != said:
            said = step
            pipe.send(("progress", (stage, done, total)))

    with suppress(EOFError, OSError):
        while True:
            method, order, more = pipe.recv()
            said = ("", 0)
            try:
                answer = "done", getattr(checker, method)(order, *more, report)
            except Exception as error:
                answer = "failed", explained(error, order.sources.models[0])
            pipe.send(answer)
            del answer
            gc.collect()
