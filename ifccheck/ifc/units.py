"""The model's units, as factors to the units that the program counts in."""

from __future__ import annotations

import math
from contextlib import suppress

from ifccheck.core.text import Text
from ifccheck.ifc.library import MALFORMED, Entity, File, get, index, instances, linked, text
from ifccheck.ifc.unpack import SPLIT, refusal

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
_OF_GEOMETRY = ("LENGTHUNIT", "PLANEANGLEUNIT")
_TWICE = Text(
    "a project is defined twice, so its length unit cannot be trusted.",
    "ein Projekt ist doppelt definiert; seiner Längeneinheit ist nicht zu trauen.",
)
_TWO_UNITS = Text(
    "the file holds projects with different length units.",
    "die Datei enthält Projekte mit verschiedenen Längeneinheiten.",
)


class Units:
    def __init__(self, file: File) -> None:
        self._factors: dict[str, float] = {}
        for context in _contexts(file)[:1]:
            self._factors = _factors(context)
        self.has_length = "LENGTHUNIT" in self._factors
        self.length = self._factors.get("LENGTHUNIT", 1.0)

    def convert(self, value: float, measure: str, unit: Entity = None) -> float:
        """A measure in its own unit, else in the project's, else in SI. Other numbers stay as they are."""
        if measure not in _MEASURES:
            return value
        kind, factor = _MEASURES[measure]
        return value * (self._factors.get(kind, 1.0) if unit is None else _to_si(unit)) * factor


def confuses_mesher(file: File) -> bool:
    """The mesher falls back on metres, without a word, unless one project states its units plainly."""
    contexts = _contexts(file)
    return len(contexts) > 1 or any(_is_indirect(unit) for each in contexts for unit in _units(each))


def spell_out_units(file: File, place: str) -> set[int]:
    """Leaves one project, whose units the mesher reads as we do. Returns the numbers that are freed."""
    first, *others = _contexts(file)
    projects = [_factors(each) for each in (first, *others) if each.is_a("IfcProject")]
    if len({round(each["LENGTHUNIT"], 9) for each in projects if "LENGTHUNIT" in each}) > 1:
        raise refusal(place, _TWO_UNITS, SPLIT)
    if len({each.id() for each in (first, *others)}) <= len(others):
        raise refusal(place, _TWICE)
    factors = _factors(first)
    for unit in filter(_is_indirect, _units(first)):
        kind, measure = text(unit, "UnitType"), get(unit, "ConversionFactor")
        if kind in factors:
            base = get(measure, "UnitComponent")
            while base.is_a("IfcConversionBasedUnit"):
                base = get(get(base, "ConversionFactor"), "UnitComponent")
            measure[index(measure, "UnitComponent")] = base
            measure[index(measure, "ValueComponent")] = file.create_entity(
                "IfcReal", factors[kind] / _to_si(base)
            )
    freed = {each.id() for each in others}
    for number in freed:
        file.remove(file.by_id(number))
    return freed


def _contexts(file: File) -> list[Entity]:
    """Projects and libraries; first the one whose units count."""
    found = instances(file, "IfcProject", "IfcProjectLibrary")
    return sorted(found, key=lambda each: (not each.is_a("IfcProject"), "LENGTHUNIT" not in _factors(each)))


def _units(context: Entity) -> list[Entity]:
    return linked(get(context, "UnitsInContext"), "Units")


def _factors(context: Entity) -> dict[str, float]:
    found = {}
    for unit in _units(context):
        with suppress(*MALFORMED):
            found[text(unit, "UnitType")] = _to_si(unit)
    return found


def _is_indirect(unit: Entity) -> bool:
    """As a foot that is defined through inches."""
    through = linked(get(unit, "ConversionFactor"), "UnitComponent")
    return text(unit, "UnitType") in _OF_GEOMETRY and any(
        each.is_a("IfcConversionBasedUnit") for each in through
    )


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
