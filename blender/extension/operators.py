# SPDX-License-Identifier: GPL-3.0-or-later
"""The panel's buttons. Each reports what goes wrong in the panel, and raises nothing."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import ClassVar

import bpy

import ifccheck
from ifccheck import InputError, Text
from ifccheck.core.errors import explained

from . import bonsai, meshes, spares, state, view, workbench

_CHECKED = Text("Walls checked: {count}", "Geprüfte Wände: {count}")
_WRITTEN = Text("Written: {path}", "Geschrieben: {path}")
_IN_MODEL = Text(
    "The property sets are in the model. Save it in Bonsai.",
    "Die Eigenschaftssätze stehen im Modell. Bitte in Bonsai speichern.",
)
_STARTED = Text("The workbench opens in your browser.", "Die Werkbank öffnet sich im Browser.")
_NOT_SHOWN = Text(
    "This wall has no object in the view layer. Switch its collection on, or load it in Bonsai.",
    "Diese Wand hat kein Objekt in der Ansichtsebene. Ihre Sammlung einschalten oder sie in Bonsai laden.",
)
_RESTART = Text(
    "A library cannot be loaded ({cause}). Restart Blender; if that does not help, install the zip "
    "for this system and this Blender.",
    "Eine Bibliothek lässt sich nicht laden ({cause}). Blender neu starten; hilft das nicht, die ZIP-Datei "
    "für dieses System und dieses Blender installieren.",
)


class _Button:
    """Subclasses have `run`, which returns what to tell the user, if anything."""

    bl_options: ClassVar = {"REGISTER", "UNDO"}
    title: Text
    hint: Text

    def __init_subclass__(cls) -> None:
        if "title" in vars(cls):
            cls.bl_label = f"ifccheck: {cls.title}"

    @classmethod
    def description(cls, context: bpy.types.Context, properties: bpy.types.OperatorProperties) -> str:
        return state.say(cls.hint)

    @classmethod
    def poll(cls, context: bpy.types.Context) -> bool:
        return state.findings is not None and context.mode == "OBJECT"

    def execute(self, context: bpy.types.Context) -> set[str]:
        return {"FINISHED"} if self.attempt(self.run) else {"CANCELLED"}

    def attempt(self, work: Callable[[], Text | None]) -> bool:
        state.error = None
        try:
            if message := work():
                self.report({"INFO"}, state.say(message))
        except Exception as error:
            state.error = (
                _RESTART(cause=str(error)) if isinstance(error, ImportError) else explained(error, "Blender")
            )
            # An "ERROR" would raise in the caller, and a click in the list is such a caller.
            self.report({"WARNING"}, state.say(state.error))
        return state.error is None


class Check(_Button, bpy.types.Operator):
    bl_idname = "ifccheck.check"
    title = Text("Check the walls", "Wände prüfen")
    hint = Text(
        "Check every wall and colour it. The model stays as it is",
        "Alle Wände nachweisen und einfärben. Das Modell bleibt unverändert",
    )

    @classmethod
    def poll(cls, context: bpy.types.Context) -> bool:
        return context.mode == "OBJECT"

    def execute(self, context: bpy.types.Context) -> set[str]:
        # Earlier verdicts go first, so that a check that stops leaves none on show.
        first = context.scene.ifccheck.walls is None
        state.forget()
        context.window_manager.ifccheck.rows.clear()
        context.window_manager.ifccheck.positions.clear()
        view.restore()
        meshes.remove()
        return {"FINISHED"} if self.attempt(lambda: self.run(frame=first)) else {"CANCELLED"}

    def run(self, frame: bool) -> Text:
        spares.supply()
        from .findings import Findings

        findings = Findings()
        if not findings.in_bonsai:
            shown = meshes.show(findings.results.walls)
            view.frame(shown if frame else [])
        findings.colour()
        listing = bpy.context.window_manager.ifccheck
        listing.active = listing.active_position = -1
        for wall in findings.listed:
            listing.rows.add().name = f"{wall.name or wall.guid} | {wall.storey}".removesuffix(" | ")
        for position in findings.results.positions:
            listing.positions.add().name = f"{position.id} | {position.title}"
        state.findings = findings
        return _CHECKED(count=len(findings.results.walls))


class Colour(_Button, bpy.types.Operator):
    bl_idname = "ifccheck.colour"
    title = Text("Colour", "Einfärben")
    hint = Text("Colour the walls by verdict and utilisation", "Wände nach Ergebnis und Auslastung einfärben")

    def run(self) -> None:
        state.findings.require_current()
        state.findings.colour()


class Restore(_Button, bpy.types.Operator):
    bl_idname = "ifccheck.restore_colours"
    title = Text("Restore colours", "Farben zurücksetzen")
    hint = Text("Give the walls their earlier colours", "Den Wänden ihre vorherigen Farben geben")

    @classmethod
    def poll(cls, context: bpy.types.Context) -> bool:
        return True  # colours are saved with the scene, and so outlive the results

    def run(self) -> None:
        view.restore()


class ShowWall(_Button, bpy.types.Operator):
    bl_idname = "ifccheck.show_wall"
    title = Text("Show the wall", "Wand zeigen")
    hint = Text("Select and frame the wall", "Wand auswählen und heranholen")

    @classmethod
    def poll(cls, context: bpy.types.Context) -> bool:
        return super().poll(context) and context.window_manager.ifccheck.wall() is not None

    def run(self) -> None:
        _show([bpy.context.window_manager.ifccheck.wall()])


class ShowPosition(_Button, bpy.types.Operator):
    bl_idname = "ifccheck.show_position"
    title = Text("Show the position", "Position zeigen")
    hint = Text("Select and frame the position's walls", "Wände der Position auswählen und heranholen")

    @classmethod
    def poll(cls, context: bpy.types.Context) -> bool:
        return super().poll(context) and context.window_manager.ifccheck.position() is not None

    def run(self) -> None:
        position = bpy.context.window_manager.ifccheck.position()
        _show([wall for wall in state.findings.results.walls if wall.position == position.id])


def _show(walls: list[object]) -> None:
    objects = [each for wall in walls for each in state.findings.objects(wall)]
    objects = [each for each in objects if bpy.context.view_layer.objects.get(each.name) == each]
    if not objects:
        raise InputError(_NOT_SHOWN)
    view.select(objects)
    view.frame(objects)


class OpenWorkbench(_Button, bpy.types.Operator):
    bl_idname = "ifccheck.open_workbench"
    bl_options: ClassVar = {"REGISTER"}
    title = Text("Open the workbench", "Werkbank öffnen")
    hint = Text(
        "Settle the saved model in the browser. It is checked again whenever you save",
        "Das gespeicherte Modell im Browser bearbeiten. Nach jedem Speichern wird es neu geprüft",
    )

    def run(self) -> Text:
        workbench.start(*state.findings.saved_files(), state.language())
        return _STARTED


class _Write(_Button):
    bl_options: ClassVar = {"REGISTER"}
    file_name: str

    def run(self) -> Text:
        state.findings.require_current()
        self.write(path := state.findings.target(self.file_name))
        return _WRITTEN(path=str(path))


class WritePropertySets(_Write, bpy.types.Operator):
    bl_idname = "ifccheck.write_property_sets"
    bl_options: ClassVar = {"REGISTER", "UNDO"}
    title = Text("Write property sets", "Eigenschaftssätze schreiben")
    hint = Text(
        "Put the results into Bonsai's model, or into a copy of the chosen file",
        "Ergebnisse in das Modell in Bonsai schreiben, oder in eine Kopie der gewählten Datei",
    )
    file_name = "annotated.ifc"
    transaction_key = ""  # Bonsai's

    def execute(self, context: bpy.types.Context) -> set[str]:
        if not state.findings.in_bonsai:
            return super().execute(context)
        if not self.attempt(state.findings.require_current):
            return {"CANCELLED"}
        # Bonsai records a step even if the work stops, and Blender's undo must keep pace with it.
        self.attempt(lambda: bonsai.transact(self, context))
        return {"FINISHED"}

    def _execute(self, context: bpy.types.Context) -> None:
        self.attempt(lambda: state.findings.annotate_open_model() or _IN_MODEL)

    def write(self, path: Path) -> None:
        ifccheck.write_annotated(state.findings.path, state.findings.results, path)


class WriteBcf(_Write, bpy.types.Operator):
    bl_idname = "ifccheck.write_bcf"
    title = Text("Write BCF", "BCF schreiben")
    hint = Text(
        "Write the issues. Comments in an earlier file in the folder are kept",
        "Themen schreiben. Kommentare einer früheren Datei im Ordner bleiben erhalten",
    )
    file_name = "issues.bcf"

    def write(self, path: Path) -> None:
        ifccheck.write_bcf(state.findings.results, path, previous=path if path.exists() else None)


class WriteReport(_Write, bpy.types.Operator):
    bl_idname = "ifccheck.write_report"
    title = Text("Write the report", "Bericht schreiben")
    hint = Text(
        "Write plans and calculations as an HTML file", "Pläne und Nachweise als HTML-Datei schreiben"
    )
    file_name = "report.html"

    def write(self, path: Path) -> None:
        ifccheck.write_report(state.findings.results, path)


CLASSES = (
    Check,
    Colour,
    Restore,
    ShowWall,
    ShowPosition,
    OpenWorkbench,
    WritePropertySets,
    WriteBcf,
    WriteReport,
)
