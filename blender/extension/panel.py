# SPDX-License-Identifier: GPL-3.0-or-later
"""The side panel."""

from __future__ import annotations

import textwrap
from typing import Any

import bpy
import bpy.utils.previews
from bpy.props import CollectionProperty, IntProperty

from ifccheck import Text

from . import bonsai, operators, spares, state
from .state import say

_SETTINGS = {
    "source": Text("Model", "Modell"),
    "model": Text("IFC file", "IFC-Datei"),
    "project": Text("Project file", "Projektdatei"),
    "language": Text("Language", "Sprache"),
    "folder": Text("Folder", "Ordner"),
}
_WALLS = Text("{model}, walls: {count}", "{model}, Wände: {count}")
_REMEDY = Text("Remedy: {text}", "Abhilfe: {text}")
_VERDICT = Text("{title} {status}: {text}")
_POSITIONS = Text("Positions: {count}", "Positionen: {count}")
_RESTART = Text(
    "Restart Blender before you use Bonsai: it has found ifccheck's IfcOpenShell loaded instead of its own.",
    "Blender vor der Arbeit mit Bonsai neu starten: statt seines IfcOpenShell ist das von ifccheck geladen.",
)
_ICONS = {"fail": "CANCEL", "unverified": "QUESTION", "conditional": "ERROR"}
_SWATCH = 16  # pixels

swatches: Any = None  # a collection of previews while the extension is on


def _clicked(listing: Listing, context: bpy.types.Context) -> None:
    if bpy.ops.ifccheck.show_wall.poll():
        bpy.ops.ifccheck.show_wall()


def _position_clicked(listing: Listing, context: bpy.types.Context) -> None:
    if bpy.ops.ifccheck.show_position.poll():
        bpy.ops.ifccheck.show_position()


class Listing(bpy.types.PropertyGroup):
    rows: CollectionProperty(type=state.Row)
    active: IntProperty(default=-1, update=_clicked)
    positions: CollectionProperty(type=state.Row)
    active_position: IntProperty(default=-1, update=_position_clicked)

    def position(self) -> Any:
        listed = state.findings.results.positions if state.findings else ()
        return listed[self.active_position] if 0 <= self.active_position < len(listed) else None

    def wall(self) -> Any:
        listed = state.findings.listed if state.findings else []
        return listed[self.active] if 0 <= self.active < len(listed) else None


class _Rated:
    """A list of walls or of positions. Subclasses have `rated`, which returns them."""

    def draw_item(
        self,
        context: bpy.types.Context,
        layout: bpy.types.UILayout,
        data: Listing,
        item: state.Row,
        icon: int,
        active_data: Listing,
        active_property: str,
        index: int,
    ) -> None:
        rated = self.rated()[index]
        row = layout.row()
        row.label(text=item.name, icon=_ICONS.get(rated.status, "MOD_LATTICE"), translate=False)
        row = row.row()
        row.alignment = "RIGHT"
        row.label(text=state.findings.percent(rated.utilization))


class WallList(_Rated, bpy.types.UIList):
    bl_idname = "IFCCHECK_UL_walls"

    @staticmethod
    def rated() -> Any:
        return state.findings.listed


class PositionList(_Rated, bpy.types.UIList):
    bl_idname = "IFCCHECK_UL_positions"

    @staticmethod
    def rated() -> Any:
        return state.findings.results.positions


class Panel(bpy.types.Panel):
    bl_idname = "IFCCHECK_PT_walls"
    bl_label = bl_category = "ifccheck"
    bl_space_type = "VIEW_3D"
    bl_region_type = "UI"

    @classmethod
    def register(cls) -> None:
        global swatches
        swatches = bpy.utils.previews.new()

    @classmethod
    def unregister(cls) -> None:
        bpy.utils.previews.remove(swatches)

    def draw(self, context: bpy.types.Context) -> None:
        layout = self.layout
        if bonsai.enabled() and spares.in_use():
            _paragraph(layout.box(), say(_RESTART), alert=True)
        if bonsai.model() is not None:
            _setting(layout, "source")
        if not state.uses_bonsai():
            _setting(layout, "model")
        _setting(layout, "project")
        _setting(layout, "language")
        _button(layout, operators.Check, "PLAY")
        if state.error:
            _paragraph(layout.box(), say(state.error), alert=True)
        column = layout.column(align=True)
        _button(column, operators.Colour)
        _button(column, operators.Restore)
        if state.findings:
            _results(layout, context.window_manager.ifccheck)


def _results(layout: bpy.types.UILayout, listing: Listing) -> None:
    findings = state.findings
    results = findings.results
    _paragraph(layout, say(_WALLS(model=results.model, count=len(results.walls))))
    column = layout.column(align=True)
    for (rgb, meaning), count in findings.legend.items():
        row = column.split(factor=0.85)
        row.label(text=meaning, icon_value=_swatch(rgb), translate=False)
        row.label(text=str(count))
    for warning in findings.warnings:
        _paragraph(layout.box(), warning, alert=True)
    for building in results.buildings:
        for verdict in building.verdicts.values():
            _verdict(layout.box(), verdict)
    if findings.listed:
        layout.template_list(WallList.bl_idname, "", listing, "rows", listing, "active")
    if wall := listing.wall():
        box = layout.box()
        _paragraph(box, f"{wall.name or wall.guid}: {findings.status(wall)}")
        _paragraph(box, wall.message)
        for verdict in wall.verdicts.values():
            if verdict.status != "pass":
                _verdict(box, verdict)
        for position in results.positions:
            if position.id == wall.position:
                _paragraph(box, f"{position.id}: {position.specification}")
        for remedy in wall.remedies:
            ratio = "" if remedy.utilization is None else f" → {findings.percent(remedy.utilization)}"
            _paragraph(box, say(_REMEDY(text=remedy.text + ratio)))
    if results.positions:
        _paragraph(layout, say(_POSITIONS(count=len(results.positions))))
        layout.template_list(PositionList.bl_idname, "", listing, "positions", listing, "active_position")
    if position := listing.position():
        _paragraph(layout.box(), "\n".join([f"{position.id}: {position.specification}", *position.notes]))
    _button(layout, operators.OpenWorkbench, "URL")
    _setting(layout, "folder")
    column = layout.column(align=True)
    for operator in (operators.WritePropertySets, operators.WriteBcf, operators.WriteReport):
        _button(column, operator, "EXPORT")
    _paragraph(layout, results.scope)


def _verdict(layout: bpy.types.UILayout, verdict: Any) -> None:
    text = _VERDICT(title=verdict.title, status=state.findings.status(verdict), text=verdict.message)
    _paragraph(layout, say(text), alert=verdict.status == "fail")


def _setting(layout: bpy.types.UILayout, name: str) -> None:
    row = layout.split(factor=0.42)
    row.label(text=say(_SETTINGS[name]), translate=False)
    row.prop(bpy.context.scene.ifccheck, name, text="")


def _button(layout: bpy.types.UILayout, operator: type, icon: str = "NONE") -> None:
    layout.operator(operator.bl_idname, text=say(operator.title), icon=icon, translate=False)


def _paragraph(layout: bpy.types.UILayout, text: str, alert: bool = False) -> None:
    """Labels do not wrap by themselves."""
    context = bpy.context
    width = context.region.width / (context.preferences.system.ui_scale or 1.0)
    column = layout.column(align=True)
    column.alert, column.scale_y = alert, 0.8
    for line in text.splitlines():
        for part in textwrap.wrap(line, max(int((width - 60) / 6.2), 16)):
            column.label(text=part, translate=False)


def _swatch(rgb: tuple[int, int, int]) -> int:
    if (name := str(rgb)) not in swatches:
        preview = swatches.new(name)
        preview.icon_size = (_SWATCH, _SWATCH)
        preview.icon_pixels_float = [*(each / 255 for each in rgb), 1.0] * _SWATCH**2
    return swatches[name].icon_id
