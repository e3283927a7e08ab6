# SPDX-License-Identifier: GPL-3.0-or-later
"""Colours, selects and frames objects. Materials are left alone, so Bonsai's styles do not change."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import bpy
from mathutils import Color, Vector

_BEFORE = "ifccheck_colour_before"


def _viewports() -> list[bpy.types.SpaceView3D]:
    screens = [window.screen for window in bpy.context.window_manager.windows]
    return [area.spaces.active for screen in screens for area in screen.areas if area.type == "VIEW_3D"]


def colour(groups: Iterable[tuple[Sequence[bpy.types.Object], Sequence[int]]]) -> None:
    """Give each group its sRGB colour, 0 to 255, in place of all earlier ones."""
    restore()
    for objects, rgb in groups:
        linear = Color([each / 255 for each in rgb]).from_srgb_to_scene_linear()
        for each in objects:
            if _BEFORE not in each:
                each[_BEFORE] = list(each.color)
            each.color = (*linear, 1.0)
    settings = bpy.context.scene.ifccheck
    for viewport in _viewports():
        viewport.shading.type = "SOLID"
        settings.shading = settings.shading or viewport.shading.color_type
        viewport.shading.color_type = "OBJECT"


def restore() -> None:
    for each in bpy.context.scene.objects:
        if _BEFORE in each:
            each.color = each[_BEFORE]
            del each[_BEFORE]
    settings = bpy.context.scene.ifccheck
    for viewport in _viewports():
        if settings.shading and viewport.shading.color_type == "OBJECT":
            viewport.shading.color_type = settings.shading
    settings.shading = ""


def select(objects: Sequence[bpy.types.Object]) -> None:
    layer = bpy.context.view_layer
    for each in list(layer.objects.selected):
        each.select_set(False)
    for each in objects:
        each.hide_set(False)
        each.select_set(True)
    layer.objects.active = objects[0]


def frame(objects: Sequence[bpy.types.Object]) -> None:
    bpy.context.view_layer.update()
    corners = [each.matrix_world @ Vector(corner) for each in objects for corner in each.bound_box]
    if not corners:
        return
    low, high = (Vector([pick(axis) for axis in zip(*corners, strict=True)]) for pick in (min, max))
    for viewport in _viewports():
        region = viewport.region_3d
        if region.view_perspective == "CAMERA":
            region.view_perspective = "PERSP"
        region.view_location = (low + high) / 2
        # A viewport is 72 mm wide at its focal length, and often half as high.
        region.view_distance = max((high - low).length, 1.0) * viewport.lens / 36
        viewport.clip_end = max(viewport.clip_end, 2 * region.view_distance)
