"""Like Bonsai, loads its IfcOpenShell when it is switched on, and marks the scene."""

from importlib import import_module

import bpy


def register():
    import_module("ifcopenshell")
    import_module("bonsai.bim.ifc")
    bpy.types.Scene.BIMProperties = bpy.props.BoolProperty()


def unregister():
    del bpy.types.Scene.BIMProperties
