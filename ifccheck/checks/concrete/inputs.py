"""The inputs of a concrete wall's calculation, beyond those that every wall has."""

from __future__ import annotations

from collections.abc import Iterator

from ifccheck.checks.concrete import construction as keys
from ifccheck.checks.concrete.design import WallDesign
from ifccheck.checks.concrete.trial import Trial
from ifccheck.core.case import Pier, WallCase
from ifccheck.core.sources import Scalar, Source, Sourced
from ifccheck.core.text import Text

_Input = tuple[str, Sourced[Scalar]]

_CLASS = Text("Concrete class", "Betonfestigkeitsklasse")
_DOUBLE = Text("Double wall", "Doppelwand")
_WATER = Text("Height of groundwater h_w", "Höhe des Grundwassers h_w")
_SOIL = {
    "unit_weight": ("kN/m³", Text("Unit weight of the fill", "Wichte der Anschüttung")),
    "buoyant_weight": ("kN/m³", Text("Unit weight under water", "Wichte unter Auftrieb")),
    "friction_angle": ("°", Text("Friction angle", "Reibungswinkel")),
    "wall_friction_angle": ("°", Text("Wall friction angle", "Wandreibungswinkel")),
    "pressure": ("", Text("Kind of earth pressure", "Erddruckansatz")),
    "surcharge": ("kN/m²", Text("Load on the ground", "Verkehrslast auf dem Gelände")),
    "compaction": ("", Text("Compaction", "Verdichtung")),
}
_POINT_LOAD = {
    "g_k": ("kN", Text("Concentrated load {name}, permanent", "Einzellast {name}, ständig")),
    "q_k": ("kN", Text("Concentrated load {name}, variable", "Einzellast {name}, veränderlich")),
    "length": ("m", Text("Concentrated load {name}, bearing length", "Einzellast {name}, Auflagerlänge")),
    "depth": ("m", Text("Concentrated load {name}, bearing depth", "Einzellast {name}, Auflagertiefe")),
}
_ALWAYS = (keys.REINFORCEMENT, keys.SLAB_LEVER_ARM, keys.RIGID_JOINT, keys.CANTILEVER)


def inputs_of(design: WallDesign, shown: list[Trial]) -> dict[str, Sourced[Scalar]]:
    """`shown` are the piers that govern a check, the worst first."""
    wall = design.wall
    case, material = wall.case, wall.case.material
    source = material.strength_source if len(material.concrete) == 1 else "assumed"
    inputs: dict[str, Sourced[Scalar]] = {"f_ck": Sourced(design.concrete.f_ck, source, "N/mm²")}
    if design.concrete.name:
        inputs["concrete"] = Sourced(design.concrete.name, source, label=_CLASS)
    if wall.double:
        inputs["double_wall"] = Sourced(True, _source(case, "double_wall", "model"), label=_DOUBLE)
    used = dict.fromkeys([*_ALWAYS, *(key for trial in design.trials for key in trial.used)])
    inputs |= wall.inputs(
        used, {keys.FOOT_SURFACE: design.rougher_foot, keys.GIRDER_SPACING: design.closer_girders}
    )
    if filled := next((trial.member.pier for trial in shown if trial.member.earth), None):
        inputs.update(_earth(case, filled))
    inputs.update(_point_loads(case, [trial.member.pier for trial in shown]))
    return inputs


def _source(case: WallCase, key: str, otherwise: Source) -> Source:
    return case.settings[key].source if key in case.settings else otherwise


def _earth(case: WallCase, pier: Pier) -> Iterator[_Input]:
    # A model has groundwater only from the project file.
    source = _source(case, "water_height", "project" if pier.water_height else "assumed")
    yield "water_height", Sourced(float(pier.water_height), source, "m", label=_WATER)
    for name, (unit, label) in _SOIL.items():
        value = getattr(case.soil, name)
        yield f"soil_{name}", Sourced(value, _source(case, f"soil.{name}", "assumed"), unit, label=label)


def _point_loads(case: WallCase, piers: list[Pier]) -> Iterator[_Input]:
    source = _source(case, "point_loads", "model")
    for number, point in enumerate(dict.fromkeys(p for pier in piers for p in pier.point_loads), 1):
        name = f"{number} ({point.name})" if point.name else str(number)
        values = (point.g, point.q, point.length, point.depth)
        for (key, (unit, label)), value in zip(_POINT_LOAD.items(), values, strict=True):
            yield f"point_load_{number}_{key}", Sourced(float(value), source, unit, label=label(name=name))
