"""Small IFC models, and measures of what the reader makes of them."""

import ifcopenshell.validate
import numpy as np

from ifccheck.ifc.reader import read_model
from ifccheck.ifc.source import Opened
from samples.builder import Builder

SCHEMAS = ["IFC2X3", "IFC4", "IFC4X3"]
SQUARE = [(0, 0), (4, 0), (4, 4), (0, 4)]


def two_walls(schema="IFC4", name="A", **settings):
    """Wall "A" with a window and wall "B", which share no material, under a slab."""
    builder = Builder(schema, **settings)
    builder.storey("EG", 0)
    wall = builder.wall((0, 0), (4, 0), 0, 2.5, 0.24, "KS", name=name, load_bearing=True)
    builder.opening(wall, 1, 1, 0.9, 1.2)
    builder.wall((0, 4), (4, 4), 0, 2.5, 0.3, "Ziegel", name="B", external=True)
    builder.slab(SQUARE, 2.5, 0.2, "Beton", name="Decke")
    return builder


def read(file):
    return read_model(Opened.of(file))


def named(model, name):
    (element,) = (element for element in model.elements if element.name == name)
    return element


def entity(file, name):
    (found,) = (each for each in file.by_type("IfcProduct") if each.Name == name)
    return found


def volume(mesh):
    """Positive only where the faces look outwards."""
    a, b, c = (mesh.vertices - mesh.vertices.mean(axis=0))[mesh.faces.T]
    return np.einsum("ij,ij", a, np.cross(b, c)) / 6


def bounds(mesh):
    return [*mesh.vertices.min(axis=0), *mesh.vertices.max(axis=0)]


def schema_errors(file, rules=False):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, logger, express_rules=rules)
    return [statement["message"] for statement in logger.statements]
