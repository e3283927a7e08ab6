# SPDX-License-Identifier: GPL-3.0-or-later
"""What the user has chosen, which is saved with the scene, and the last check, which is not."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import bpy
from bpy.props import EnumProperty, PointerProperty, StringProperty

from ifccheck import InputError, Text

from . import bonsai

if TYPE_CHECKING:
    from .findings import Findings

_RELATIVE = Text(
    "“{path}” is relative, and there is nothing for it to start from. Choose a full path, or save the "
    ".blend file and start the path with //.",
    "„{path}“ ist relativ und hat keinen Bezug. Einen vollständigen Pfad wählen oder die .blend-Datei "
    "speichern und den Pfad mit // beginnen.",
)

findings: Findings | None = None
error: Text | None = None

# From 4.5 on, Blender shows a path that starts with // as an error unless this is set.
_PATH = {"PATH_SUPPORTS_BLEND_RELATIVE"} if bpy.app.version >= (4, 5) else set()


class Settings(bpy.types.PropertyGroup):
    source: EnumProperty(items=[("BONSAI", "Bonsai", ""), ("FILE", "File", "")])
    model: StringProperty(subtype="FILE_PATH", options=_PATH)
    project: StringProperty(subtype="FILE_PATH", options=_PATH)
    folder: StringProperty(subtype="DIR_PATH", options=_PATH)
    language: EnumProperty(items=[("AUTO", "Blender", ""), ("en", "English", ""), ("de", "Deutsch", "")])
    walls: PointerProperty(type=bpy.types.Collection)
    shading: StringProperty()  # what coloured the viewport before the walls were coloured


class Row(bpy.types.PropertyGroup):
    """Its `name` is what the list searches; its wall or position has the same index in `findings`."""


def forget() -> None:
    global findings, error
    findings = error = None


def language() -> str:
    chosen = bpy.context.scene.ifccheck.language
    return chosen if chosen != "AUTO" else "de" if bpy.app.translations.locale.startswith("de") else "en"


def say(text: Text) -> str:
    return text.render(language())


def uses_bonsai() -> bool:
    return bpy.context.scene.ifccheck.source == "BONSAI" and bonsai.model() is not None


def path(setting: str) -> Path | None:
    # Windows' "Copy as path" adds quotes.
    given = getattr(bpy.context.scene.ifccheck, setting).strip().strip('"')
    if not given:
        return None
    found = Path(bpy.path.abspath(given))
    if not found.is_absolute():
        raise InputError(_RELATIVE(path=given))
    return found
