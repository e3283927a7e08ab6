"""Walls for the formwork tests."""

from functools import cache
from pathlib import Path

from ifccheck.checks.formwork.family import Formwork
from ifccheck.core.case import WallCase
from ifccheck.core.materials import Material, Weight
from ifccheck.core.sources import Sourced

WALL_KEYS = ("one_sided", "double_wall", "girder_spacing", "shell_thickness")
CONCRETE = Material("Beton", "concrete", Weight(24, 25))
F3 = {"consistency": "F3", "rise_rate": 2.0}


@cache
def family():
    found = Formwork()
    found.prepare({"": {}}, Path("project"))
    return found


def wall(height=3.0, length=10.0, thickness=0.25, material=CONCRETE, piers=(), **keys):
    settings = {k if k in WALL_KEYS else f"formwork.{k}": Sourced(v, "project") for k, v in keys.items()}
    return WallCase(material, thickness, piers, length=length, height=height, settings=settings)


def run(*args, **keys):
    return family().run(wall(*args, **keys))


def values(outcome):
    return {key: found.value for key, found in outcome.values.items()}


def checks(outcome):
    return {check.id.removeprefix("formwork."): check for check in outcome.checks}


def steps(owner):
    return {step.symbol: step.value for step in owner.steps}


def causes(outcome):
    return [reason.cause.removeprefix("formwork.") for reason in (*outcome.missing, *outcome.conditions)]
