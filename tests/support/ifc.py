"""Small IFC models, and measures of what the reader makes of them."""

import ifcopenshell.guid
import ifcopenshell.validate
import numpy as np

from ifccheck.ifc.reader import read_model
from ifccheck.ifc.source import Opened, open_model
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


def opened_from(folder, content, name="model.ifc"):
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return open_model(path)


def body(product):
    return product.Representation.Representations[-1]


def point(file, *coordinates):
    return file.createIfcCartesianPoint([float(each) for each in coordinates])


def direction(file, *ratios):
    return file.createIfcDirection([float(each) for each in ratios])


def make_mapped(file, representation, mirrored=False, source=None):
    """Moves the items into a map, or shows those of `source`. Mirroring turns y into -y."""
    if source is None:
        shown = file.createIfcShapeRepresentation(
            representation.ContextOfItems, "Body", representation.RepresentationType, representation.Items
        )
        source = file.createIfcRepresentationMap(file.createIfcAxis2Placement3D(point(file, 0, 0, 0)), shown)
    across = direction(file, 0, -1 if mirrored else 1, 0)
    target = file.createIfcCartesianTransformationOperator3D(
        direction(file, 1, 0, 0), across, point(file, 0, 0, 0), 1.0, direction(file, 0, 0, 1)
    )
    representation.Items = [file.createIfcMappedItem(source, target)]
    representation.RepresentationType = "MappedRepresentation"
    return source


def make_clipped(file, representation, at, normal):
    """Cuts off what lies beyond a plane."""
    axes = file.createIfcAxis2Placement3D(
        point(file, *at), direction(file, *normal), direction(file, 0, 1, 0)
    )
    beyond = file.createIfcHalfSpaceSolid(file.createIfcPlane(axes), False)
    representation.Items = [
        file.createIfcBooleanClippingResult("DIFFERENCE", representation.Items[0], beyond)
    ]
    representation.RepresentationType = "Clipping"
    return representation.Items[0]


def relate(file, ifc_class, related, relating):
    history = file.by_type("IfcOwnerHistory")[0]
    return file.create_entity(ifc_class, ifcopenshell.guid.new(), history, None, None, related, relating)
