"""Starts the command, and sees to it that no crash ends with the exit code of a verdict.

The IFC library can take its process down, and Windows reports that as 3. So the commands that read a model
run in a child. Only the standard library is imported here, since a broken install is a crash too.
"""

from __future__ import annotations

import atexit
import os
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import NoReturn

from ifccheck.core.text import Lang, Text

_BAD_INPUT = 2
_WATCHED = ("check", "demo", "init")
_SHARED_OUT = {"check", "demo"}
_CHILD = "IFCCHECK_CHILD"
#: A child adds this to its exit code, which no crash does.
_ORDERLY = 64
_CODES = (0, 1, 2, 3, 130)

_CRASHED = Text(
    "Error: the check crashed or ran out of memory (code {code}). The IFC library does that on some damaged "
    "models: export the model again. Files in the output folder may be from an earlier run.",
    "Fehler: Die Prüfung ist abgestürzt oder der Arbeitsspeicher reichte nicht (Code {code}). Das geschieht "
    "der IFC-Bibliothek bei manchen beschädigten Modellen: Modell erneut exportieren. Dateien im "
    "Ergebnisordner können von einem früheren Lauf stammen.",
)
_BROKEN = Text(
    "Error: ifccheck could not run ({error}). Install it again; --debug shows more.",
    "Fehler: ifccheck konnte nicht laufen ({error}). Bitte neu installieren; --debug zeigt mehr.",
)


def main() -> None:
    # The matrices are small, and idle threads of the linear algebra would spin on the other cores.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if os.environ.pop(_CHILD, ""):
        _leave(_ORDERLY + _command())
    if not set(_WATCHED).intersection(sys.argv[1:5]):
        sys.exit(_command())
    try:
        ended = _forked() if sys.platform == "linux" else _spawned()
    except OSError:  # no process can be started here
        sys.exit(_command())
    if ended - _ORDERLY not in _CODES:
        _say(_CRASHED(code=ended))
        sys.exit(_BAD_INPUT)
    sys.exit(ended - _ORDERLY)


def _command() -> int:
    try:
        from ifccheck.cli.main import main as command

        command()
    except SystemExit as stop:
        return stop.code if isinstance(stop.code, int) and stop.code in _CODES else _BAD_INPUT
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        if "--debug" in sys.argv:
            sys.excepthook(type(error), error, error.__traceback__)
        _say(_BROKEN(error=f"{type(error).__name__}: {error}"))
    return _BAD_INPUT


def _leave(code: int) -> NoReturn:
    """Without taking the model apart object by object, which costs up to a tenth of the run."""
    atexit._run_exitfuncs()
    for stream in filter(None, (sys.stdout, sys.stderr)):
        with suppress(OSError, ValueError):
            stream.flush()
    os._exit(code)


def _forked() -> int:
    assert sys.platform == "linux"
    import fcntl

    lifeline, held = os.pipe()
    child = os.fork()
    if not child:
        # When the parent is killed, the pipe closes and SIGIO ends the child too.
        os.close(held)
        fcntl.fcntl(lifeline, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC)
        if _SHARED_OUT.intersection(sys.argv[1:5]):
            from ifccheck.core.workers import allow_forks

            allow_forks()
        _leave(_ORDERLY + _command())
    _pass_signals(lambda: os.kill(child, signal.SIGTERM))
    return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])


def _spawned() -> int:
    import subprocess

    command = [sys.executable, "-P", "-m", "ifccheck", *sys.argv[1:]]
    # The child must find the same package, and nothing in the user's folder.
    paths = os.pathsep.join(os.path.abspath(path) for path in sys.path)  # noqa: PTH100
    child = subprocess.Popen(command, env={**os.environ, _CHILD: "1", "PYTHONPATH": paths})
    # On Windows, Ctrl+C reaches both, and to terminate would leave no time to clean up.
    _pass_signals(child.terminate if os.name == "posix" else lambda: None)
    return child.wait()


def _pass_signals(stop: Callable[[], None]) -> None:
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: stop())


def _say(text: Text) -> None:
    lang: Lang = "de" if {"de", "--lang=de"} & {word.lower() for word in sys.argv[1:]} else "en"
    if sys.stderr is not None:
        print(text.render(lang), file=sys.stderr)
