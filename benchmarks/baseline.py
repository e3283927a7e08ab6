"""What any tool must do: open a model, mesh its structure on one thread, and save it."""

from __future__ import annotations

import sys

import ifcopenshell
import ifcopenshell.geom

CLASSES = ("IfcWall", "IfcSlab", "IfcColumn", "IfcBeam", "IfcOpeningElement")


def main(source: str, target: str) -> None:
    model = ifcopenshell.open(source)
    settings = ifcopenshell.geom.settings()
    settings.set("disable-opening-subtractions", True)
    elements = [element for name in CLASSES for element in model.by_type(name)]
    for shape in ifcopenshell.geom.iterator(settings, model, 1, include=elements):
        _ = shape.geometry.verts_buffer, shape.geometry.faces_buffer
    model.write(target)


if __name__ == "__main__":
    main(*sys.argv[1:])
