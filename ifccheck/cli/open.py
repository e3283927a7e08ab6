"""The command `open`, and the launcher that has no console."""

from __future__ import annotations

import gc
import sys
import threading
import webbrowser
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from ifccheck.cli import exits, streams
from ifccheck.cli.help import system_language
from ifccheck.core.text import Lang, Text
from ifccheck.workbench.server import workbench
from ifccheck.workbench.session import Session

PATIENCE = 300.0  # s without a page, after which the launcher ends

_RUNNING = Text("The workbench is running. Ctrl+C ends it.", "Die Werkbank läuft. Strg+C beendet sie.")


def open_workbench(
    models: Sequence[Path],
    project: Path | None,
    lang: Lang,
    *,
    port: int = 0,
    browser: bool = True,
    as_drawn: bool = False,
    patience: float | None = None,
) -> int:
    gc.enable()  # it runs for hours
    session = Session(lang, project, as_drawn)
    with suppress(KeyboardInterrupt), workbench(session, port) as bench:
        session.open(models)
        if sys.stdout is not None:
            streams.write(f"{bench.address}\n{_RUNNING.render(lang)}\n", sys.stdout)
        if browser:
            # Some browsers return only when they are closed.
            threading.Thread(target=webbrowser.open, args=(bench.address,), daemon=True).start()
        bench.run(patience)
    return exits.PASSED


def launch() -> None:
    """For a pinned icon or "Open with". Nobody can press Ctrl+C, so it ends when its pages are gone."""
    files = [Path(name) for name in sys.argv[1:]]
    projects = [path for path in files if path.suffix.lower() == ".toml"]
    models = [path for path in files if path not in projects]
    open_workbench(models, next(iter(projects), None), system_language(), patience=PATIENCE)
