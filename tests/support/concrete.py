"""Concrete walls for tests."""

from pathlib import Path

from ifccheck.checks.concrete.calc_file import ConcreteFile
from ifccheck.checks.concrete.family import Concrete
from ifccheck.core.case import Codes, Load, Node, Pier, Soil, WallCase
from ifccheck.core.materials import ConcreteClass, Material, Weight
from ifccheck.core.sources import Sourced
from ifccheck.mapping.toml_file import read_toml, validated

SAMPLES = Path(__file__).resolve().parents[2] / "samples" / "calc"
CLASSES = {12: 15, 16: 20, 20: 25, 25: 30, 30: 37, 35: 45, 45: 55}
SAND = Soil(unit_weight=18, buoyant_weight=10, surcharge=0, pressure="at_rest")  # 9 kN/m² for each metre
OLD = Codes(concrete="DIN 1045-1")


def material(f_ck, reinforced=False, weight=0.0, **more):
    """Weightless by default, which keeps hand calculations short. Without `f_ck` the class is unknown."""
    classes = tuple(ConcreteClass(f"C{f}/{CLASSES.get(f)}", f) for f in ([f_ck] if f_ck else CLASSES))
    upgrades = () if more.pop("last", False) else CLASSES
    return Material(
        "Beton",
        "concrete",
        Weight(weight, weight),
        concrete=classes,
        reinforced=reinforced,
        upgrades=tuple(material(f, reinforced, weight, last=True, **more) for f in upgrades),
        **more,
    )


def pier(g=100.0, q=0.0, h=2.5, t=0.2, length=5.0, support="intermediate", top=None, foot=None, **more):
    return Pier(length, h, top or Node(support, t), foot or Node("ground", t), Load(g, q, g), **more)


def wall(*piers, t=0.2, f_ck=20, reinforced=False, weight=0.0, codes=None, precast=False, **settings):
    return WallCase(
        material(f_ck, reinforced, weight, precast=precast),
        t,
        piers,
        soil=SAND,
        codes=codes or Codes(),
        settings={key: Sourced(value, "project") for key, value in settings.items()},
    )


def run(*piers, **keys):
    return Concrete().run(wall(*piers, **keys))


def sample(name, **changes):
    path = SAMPLES / f"{name}.toml"
    data = {key: value for key, value in (read_toml(path) | changes).items() if value is not None}
    return Concrete().run(validated(ConcreteFile, data, path).to_case())


def check(outcome, name):
    return next(check for check in outcome.checks if check.id == f"concrete.{name}")


def figures(outcome, name):
    found = check(outcome, name)
    return found.demand, found.capacity


def step(holder, symbol):
    return next(step.value for step in reversed(holder.steps) if step.symbol == symbol)


def causes(outcome):
    return [reason.cause for reason in (*outcome.failures, *outcome.missing, *outcome.conditions)]
