"""One building, whole or in several files."""

import math
import random

import ifcopenshell.guid

from ifccheck.ifc.step import global_id
from samples.builder import Builder
from tests.support.houses import CONCRETE, HEIGHT, KS, STOREY, rectangle

GERMAN = ("EG", "1.OG", "2.OG")


def part(keep=lambda kind, level: True, storeys=GERMAN, seed=0, material=KS, guids="", **options):
    """Three storeys with an inner wall, doors and a balcony; `keep` picks the elements of this file.

    The walls are named 0S, 0E, 0N, 0W, 0M, 1S, … Elements have the same GlobalId in every file, unless
    `guids` differs.
    """
    rng, model = random.Random(seed), Builder(**options)
    width, depth = rng.randrange(700, 1000) / 100, rng.randrange(400, 560) / 100
    middle, corners = rng.randrange(300, 400) / 100, rectangle(0, 0, width, depth)
    lines = {side: (corners[i], corners[(i + 1) % 4]) for i, side in enumerate("SENW")}
    lines["M"] = (middle, 0.12), (middle, depth - 0.12)

    def named(name):
        return {"name": name, "guid": global_id(guids + name)}

    outline = rectangle(-0.12, -0.12, width + 0.12, depth + 0.12)
    for level, storey in enumerate(storeys):
        z = level * STOREY
        model.storey(storey, z)
        if not level and keep("slab", 0):
            model.slab(outline, -0.2, 0.2, CONCRETE, predefined_type="BASESLAB", **named("base"))
        for side, ends in lines.items():
            door = rng.randrange(60, 200) / 100
            if keep("wall", level):
                wall = model.wall(*ends, z, HEIGHT, 0.24, material, **named(f"{level}{side}"))
                if side in "SM":
                    model.opening(wall, door, 1.01, 0.0, 2.1)
        if keep("slab", level):
            model.slab(outline, z + HEIGHT, 0.2, CONCRETE, **named(f"slab {level}"))
    return model


def walls(kind, level):
    return kind == "wall"


def slabs(kind, level):
    return kind == "slab"


def on_the_map(model, east, north, height=0.0, turn=0.0, per_metre=1.0, names_unit=True):
    """The open file with a map conversion, whose figures are in metres times `per_metre`."""
    file = model.file
    values = {
        "Eastings": east * per_metre,
        "Northings": north * per_metre,
        "OrthogonalHeight": height * per_metre,
        "XAxisAbscissa": math.cos(math.radians(turn)),
        "XAxisOrdinate": math.sin(math.radians(turn)),
    }
    if file.schema == "IFC2X3":
        members = [
            file.createIfcPropertySingleValue(k, None, file.createIfcReal(v)) for k, v in values.items()
        ]
        (owner,), (project,) = file.by_type("IfcOwnerHistory"), file.by_type("IfcProject")
        made = file.createIfcPropertySet(ifcopenshell.guid.new(), owner, "ePSet_MapConversion", None, members)
        file.createIfcRelDefinesByProperties(ifcopenshell.guid.new(), owner, None, None, [project], made)
    else:
        unit = file.createIfcSIUnit(None, "LENGTHUNIT", "MILLI" if per_metre == 1000 else None, "METRE")
        crs = file.createIfcProjectedCRS("EPSG:25832", MapUnit=unit if names_unit else None)
        file.createIfcMapConversion(file.by_type("IfcGeometricRepresentationContext")[0], crs, **values)
    return file
