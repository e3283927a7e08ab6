# SPDX-License-Identifier: GPL-3.0-or-later
"""Every call into Bonsai."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

import bpy


def enabled() -> bool:
    # Its modules stay loaded after it is switched off, but this property goes.
    return hasattr(bpy.types.Scene, "BIMProperties") and "bonsai.tool" in sys.modules


def _ifc() -> Any:
    return sys.modules["bonsai.tool"].Ifc


def model() -> Any:
    """The open `ifcopenshell.file`, or None."""
    return _ifc().get() if enabled() else None


def path() -> Path | None:
    saved = _ifc().get_path()
    # For a project that was never saved, Bonsai gives a folder.
    return Path(saved) if saved and Path(saved).is_file() else None


def objects(number: int, guid: str) -> list[bpy.types.Object]:
    """Those that show a wall and its parts. Bonsai may have loaded only some of the model."""
    try:
        wall = model().by_id(number)
    except (AttributeError, RuntimeError):
        return []
    if getattr(wall, "GlobalId", None) != guid:
        return []
    parts = [part for link in wall.IsDecomposedBy for part in link.RelatedObjects]
    return [found for element in (wall, *parts) if (found := _ifc().get_object(element))]


def unsaved() -> int:
    """How many elements are moved or edited in Blender only. Bonsai updates the model when it saves."""
    shown = (_ifc().get_object(element) for element in model().by_type("IfcElement"))
    return sum(1 for found in shown if found and (_ifc().is_moved(found) or _ifc().is_edited(found)))


def transact(operator: bpy.types.Operator, context: bpy.types.Context) -> None:
    """Run `operator._execute` as one step of Bonsai's undo."""
    sys.modules["bonsai.bim.ifc"].IfcStore.execute_ifc_operator(operator, context)
