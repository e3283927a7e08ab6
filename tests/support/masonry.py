"""Masonry walls for tests. The default is 175 mm thick and 2.5 m high, with f_d = 3.4 N/mm²."""

from dataclasses import fields

from ifccheck.checks.masonry.family import Masonry
from ifccheck.core.case import Codes, Load, Node, Pier, Span, WallCase
from ifccheck.core.materials import MasonryProduct, Material, Weight
from ifccheck.core.sources import Sourced
from ifccheck.run.families import Families
from ifccheck.run.judge import Judge
from ifccheck.run.remedies import find_remedies

_PIER_KEYS = {field.name for field in fields(Pier)}


def silicate(f_k, mortar="thin_bed", strength_class=12, **more):
    return MasonryProduct(f"KS {f_k}", f_k, "calcium_silicate", mortar, strength_class, **more)


def masonry(*products, weight=(20.0, 20.0), **more):
    return Material("test", "masonry", Weight(*weight), masonry=products, **more)


def node(support="end", *spans, a=9.0, **more):
    """`a` is cut back to the wall's thickness. A span is its length, or a Span."""
    spans = tuple(span if isinstance(span, Span) else Span(span, 0.2, 6.5, 2.7) for span in spans)
    return Node(support, a, spans, **more)


def pier(g=100.0, q=0.0, h=2.5, length=3.0, top=None, foot=None, **more):
    top, foot = top or node("end", 4.0), foot or node("end", 4.0)
    return Pier(length, h, top, foot, **{"load": Load(g, q, g), **more})


def wall(t=0.175, f_k=6.0, material=None, piers=None, code="NA:2019", combination="1.35G+1.5Q", **keys):
    """The other keys are those of `pier` and of WallCase; `settings` holds plain values."""
    own = {key: keys.pop(key) for key in list(keys) if key in _PIER_KEYS or key in ("g", "q", "h")}
    settings = {key: Sourced(value, "project") for key, value in keys.pop("settings", {}).items()}
    return WallCase(
        material or masonry(silicate(f_k)),
        t,
        piers or (pier(**own),),
        codes=Codes(masonry=code, combination=combination),
        settings=settings,
        **{"building_height": 10.0, "slab_imposed_load": 2.7, **keys},
    )


def run(**keys):
    return Masonry().run(wall(**keys))


def check(outcome, name):
    (found,) = (check for check in outcome.checks if check.id == f"masonry.{name}")
    return found


def step(outcome, name, symbol):
    return [step.value for step in check(outcome, name).steps if step.symbol == symbol][-1]


def ids(outcome):
    return {check.id.removeprefix("masonry.") for check in outcome.checks}


def is_general(outcome):
    return outcome.standard == "DIN EN 1996-1-1/NA"


def notes(outcome):
    return " ".join(str(note) for note in outcome.notes)


def causes(outcome):
    return [reason.cause for reason in (*outcome.failures, *outcome.missing, *outcome.conditions)]


def forces(outcome, name):
    found = check(outcome, name)
    return found.demand, found.capacity


def settled(case):
    """The settings of the first remedy that the program finds, having seen the wall pass with them."""
    (change, _), *_ = find_remedies([case], Judge(Families.found())).remedies
    return {key: found.value for key, found in change.settings.items()}
