# SPDX-License-Identifier: GPL-3.0-or-later
"""Supplies the libraries that Bonsai may also bring, where Blender has none.

Listed in the manifest, the newer of the two would replace the other for every extension.
"""

from __future__ import annotations

import importlib
import sys
import tempfile
import zipfile
from importlib.util import find_spec
from pathlib import Path

import bpy

_MODULES = {"pillow": "PIL", "python_dateutil": "dateutil"}


def _home() -> Path:
    return Path(bpy.utils.extension_path_user(__package__, create=True))


def supply() -> None:
    """They go last on the path, so they hide nothing."""
    importlib.invalidate_caches()
    for wheel in sorted(Path(__file__).with_name("spares").glob("*.whl")):
        project, version, *_ = wheel.name.split("-")
        if find_spec(_MODULES.get(project, project)):
            continue
        folder = _home() / f"{project}-{version}"
        if not folder.is_dir():
            with tempfile.TemporaryDirectory(dir=folder.parent) as scratch, zipfile.ZipFile(wheel) as archive:
                archive.extractall(whole := Path(scratch, "w"))
                whole.rename(folder)
        sys.path.append(str(folder))


def in_use() -> bool:
    """Whether the loaded IfcOpenShell is ours. Python cannot unload it to make way for Bonsai's."""
    loaded = getattr(sys.modules.get("ifcopenshell"), "__file__", None)
    return loaded is not None and Path(loaded).is_relative_to(_home())
