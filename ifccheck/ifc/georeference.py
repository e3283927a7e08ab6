"""Where a file lies on the map."""

from __future__ import annotations

import math
from collections.abc import Mapping

from ifccheck.core.moves import MapConversion, Move
from ifccheck.ifc.library import MALFORMED, Entity, File, get, instances, linked, text
from ifccheck.ifc.units import Units

_SHIFT = ("Eastings", "Northings", "OrthogonalHeight")
_RIGID_SHIFT = ("FirstCoordinate", "SecondCoordinate", "Height")
_OTHERS = ("XAxisAbscissa", "XAxisOrdinate", "Scale", "FactorX")
_MOST_GRID_SCALE = 0.01  # projections stretch by less; more is a change of unit


def map_conversions(file: File) -> list[MapConversion]:
    """The readings of its conversion, the one by the standard first: tools disagree on the map's unit.

    Empty where the file has none, or one that moves nothing.
    """
    units = Units(file)
    values, map_unit = _stated(file, units)
    shift = [values.get(a, values.get(b, 0.0)) for a, b in zip(_SHIFT, _RIGID_SHIFT, strict=True)]
    turn = math.degrees(math.atan2(values.get("XAxisOrdinate", 0.0), values.get("XAxisAbscissa", 0.0)))
    if not (any(shift) or turn):
        return []
    scale = abs(values.get("Scale", 1.0) * values.get("FactorX", 1.0)) or 1.0
    grids = [grid for grid in (scale, scale / units.length) if abs(grid - 1) < _MOST_GRID_SCALE]
    grid = grids[0] if grids else 1.0
    readings = dict.fromkeys(
        round(metres, 9) for metres in (map_unit or units.length / scale * grid, 1.0, units.length)
    )
    return [MapConversion(Move(turn, (shift[0] * m, shift[1] * m, shift[2] * m)), grid) for m in readings]


def _stated(file: File, units: Units) -> tuple[Mapping[str, float], float | None]:
    """The figures, and the map's unit in metres. IFC2X3 keeps them in a property set."""
    for operation in instances(file, "IfcMapConversion", "IfcRigidOperation")[:1]:
        unit = get(get(operation, "TargetCRS"), "MapUnit")
        try:
            metres = None if unit is None else units.convert(1.0, "IfcLengthMeasure", unit)
        except MALFORMED:
            metres = None
        return _numbers({name: get(operation, name) for name in (*_SHIFT, *_RIGID_SHIFT, *_OTHERS)}), metres
    for found in file.by_type("IfcPropertySet"):
        if text(found, "Name").lower() == "epset_mapconversion":
            members = linked(found, "HasProperties")
            return _numbers({text(each, "Name"): get(each, "NominalValue") for each in members}), None
    return {}, None


def _numbers(given: Mapping[str, Entity]) -> dict[str, float]:
    bare = {name: value[0] if hasattr(value, "is_a") else value for name, value in given.items()}
    return {name: float(v) for name, v in bare.items() if isinstance(v, int | float) and math.isfinite(v)}
