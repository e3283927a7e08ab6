# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs the workbench beside Blender, in a process of its own."""

from __future__ import annotations

import atexit
import os
import subprocess
import sys
from pathlib import Path

process: subprocess.Popen[bytes] | None = None


def start(model: Path, project: Path | None, lang: str) -> None:
    """With Blender's Python and the libraries that the extension uses."""
    global process
    stop()
    named = ["--project", str(project)] if project else []
    process = subprocess.Popen(
        [sys.executable, "-m", "ifccheck", "open", str(model), *named, "--lang", lang],
        env={**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        stdin=subprocess.DEVNULL,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


@atexit.register
def stop() -> None:
    global process
    if process is not None:
        process.terminate()
        process.wait()
        process = None
