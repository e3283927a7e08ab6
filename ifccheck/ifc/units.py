"""The model's units, as factors to the units that the program counts in."""

from __future__ import annotations

import math

from ifccheck.ifc.library import MALFORMED, Entity, File, get, instances, linked, text

_PREFIXES = {
    "EXA": 1e18, "PETA": 1e15, "TERA": 1e12, "GIGA": 1e9, "MEGA": 1e6, "KILO": 1e3, "HECTO": 1e2, "DECA": 1e1,
    "DECI": 1e-1, "CENTI": 1e-2, "MILLI": 1e-3, "MICRO": 1e-6, "NANO": 1e-9, "PICO": 1e-12, "FEMTO": 1e-15,
    "ATTO": 1e-18,
}  # fmt: skip
# Measure -> its kind of unit, and the factor from SI to m, kN, kN/m, kN/m², N/mm², kg/m³ and degrees.
_MEASURES = {
    "IfcLengthMeasure": ("LENGTHUNIT", 1.0),
    "IfcPositiveLengthMeasure": ("LENGTHUNIT", 1.0),
    "IfcNonNegativeLengthMeasure": ("LENGTHUNIT", 1.0),
    "IfcAreaMeasure": ("AREAUNIT", 1.0),
    "IfcVolumeMeasure": ("VOLUMEUNIT", 1.0),
    "IfcForceMeasure": ("FORCEUNIT", 1e-3),
    "IfcLinearForceMeasure": ("LINEARFORCEUNIT", 1e-3),
    "IfcPlanarForceMeasure": ("PLANARFORCEUNIT", 1e-3),
    "IfcPressureMeasure": ("PRESSUREUNIT", 1e-6),
    "IfcModulusOfElasticityMeasure": ("MODULUSOFELASTICITYUNIT", 1e-6),
    "IfcMassDensityMeasure": ("MASSDENSITYUNIT", 1.0),
    "IfcPlaneAngleMeasure": ("PLANEANGLEUNIT", math.degrees(1)),
    "IfcPositivePlaneAngleMeasure": ("PLANEANGLEUNIT", math.degrees(1)),
}


class Units:
    def __init__(self, file: File) -> None:
        self._factors: dict[str, float] = {}
        for project in instances(file, "IfcProject")[:1]:
            for unit in linked(get(project, "UnitsInContext"), "Units"):
                try:
                    self._factors[text(unit, "UnitType")] = _to_si(unit)
                except MALFORMED:
                    continue
        self.has_length = "LENGTHUNIT" in self._factors
        self.length = self._factors.get("LENGTHUNIT", 1.0)

    def convert(self, value: float, measure: str, unit: Entity = None) -> float:
        """A measure in its own unit, else in the project's, else in SI. Other numbers stay as they are."""
        if measure not in _MEASURES:
            return value
        kind, factor = _MEASURES[measure]
        return value * (self._factors.get(kind, 1.0) if unit is None else _to_si(unit)) * factor


def _to_si(unit: Entity) -> float:
    if unit.is_a("IfcDerivedUnit"):
        parts = linked(unit, "Elements")
        return float(math.prod(_to_si(get(part, "Unit")) ** get(part, "Exponent") for part in parts))
    if unit.is_a("IfcConversionBasedUnit"):
        factor = get(unit, "ConversionFactor")
        return float(get(factor, "ValueComponent")[0]) * _to_si(get(factor, "UnitComponent"))
    name = text(unit, "Name")
    power = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}.get(name, 1)
    return _PREFIXES.get(text(unit, "Prefix"), 1.0) ** power * (1e-3 if name == "GRAM" else 1.0)
