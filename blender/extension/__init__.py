# SPDX-License-Identifier: GPL-3.0-or-later
"""ifccheck in Blender's side panel. The checks and their libraries load on first use."""

import bpy

from . import operators, panel, state

_register_classes, _unregister_classes = bpy.utils.register_classes_factory(
    (
        state.Settings,
        state.Row,
        panel.Listing,
        *operators.CLASSES,
        panel.WallList,
        panel.PositionList,
        panel.Panel,
    )
)


@bpy.app.handlers.persistent
def _forget(*_: object) -> None:
    state.forget()


def register() -> None:
    _register_classes()
    bpy.types.Scene.ifccheck = bpy.props.PointerProperty(type=state.Settings)
    # The window manager is left out of undo, like the results that the list shows.
    bpy.types.WindowManager.ifccheck = bpy.props.PointerProperty(type=panel.Listing)
    bpy.app.handlers.load_post.append(_forget)


def unregister() -> None:
    state.forget()
    bpy.app.handlers.load_post.remove(_forget)
    del bpy.types.WindowManager.ifccheck
    del bpy.types.Scene.ifccheck
    _unregister_classes()
