"""Whether what a wall needs is needed all along it, or only in some piers or under concentrated loads."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from ifccheck.checks.concrete.construction import Construction
from ifccheck.checks.concrete.design import Designer, WallDesign
from ifccheck.codes.actions.spreading import SPREAD
from ifccheck.core.case import Pier, PointLoad
from ifccheck.core.text import QUOTED, Text, joined

_UNDER = Text(
    "This is local: it concerns about {length:.1f} m of wall under {names}.",
    "Das gilt nur örtlich, auf etwa {length:.1f} m Wandlänge unter {names}.",
)
_IN_PIERS = Text(
    "This is local: it concerns only pier {names}, {length:.2f} m long in all.",
    "Das gilt nur örtlich, für Pfeiler {names} mit zusammen {length:.2f} m Länge.",
)
_REST_HOLDS = Text("The rest of the wall holds.", "Die übrige Wand ist nachgewiesen.")
_REST_STEEL = Text("{area:.3g} cm²/m each face", "{area:.3g} cm²/m je Seite")
_REST_NEEDS = Text("For the rest of the wall, {needs} will do.", "Für die übrige Wand genügt {needs}.")
_UNNAMED = Text("the concentrated load", "der Einzellast")
_AND_MORE = Text("{name} and {count} more", "{name} und {count} weiteren")


class LocalNeed(NamedTuple):
    text: Text
    elsewhere: float  # the reinforcement that the rest of the wall must be given


def load_names(points: list[PointLoad]) -> Text:
    """The heaviest by name, and the others by number."""
    first, others = max(points, key=lambda point: point.g + point.q), len(set(points)) - 1
    name = QUOTED(name=first.name) if first.name else _UNNAMED
    return _AND_MORE(name=name, count=others) if others else name


def local_need(designer: Designer, design: WallDesign) -> LocalNeed | None:
    if design.holds and not (design.proposed or design.needs_class):
        return None
    case, short = designer.wall.case, designer.short_piers()
    under = [i for i in short if case.piers[i].point_loads and case.piers[i].load_elsewhere]
    if under:
        piers = tuple(
            _away_from_loads(p) if i in under else p for i, p in enumerate(case.piers) if i in short
        )
        rest = Designer(Construction(replace(case, piers=piers))).design()
        if rest.holds and _need(rest) < _need(design):
            points = [point for i in under for point in case.piers[i].point_loads]
            where = _UNDER(length=max(_reach(case.piers[i]) for i in under), names=load_names(points))
            return LocalNeed(joined([where, _rest(rest)]), rest.needed)
    length = float(sum(case.piers[i].length for i in short))
    if 0 < length < sum(pier.length for pier in case.piers) / 2:
        names = joined((case.piers[i].label or str(i + 1) for i in short), ", ")
        where = _IN_PIERS(names=names, length=length)
        return LocalNeed(joined([where, _REST_HOLDS]), 0.0)
    return None


def _reach(pier: Pier) -> float:
    """The length over which its longest bearing has spread at the foot."""
    length = max(point.length for point in pier.point_loads) + 2 * SPREAD * pier.clear_height
    return min(length, pier.length) if pier.whole_section else length


def _away_from_loads(pier: Pier) -> Pier:
    off_axis = tuple(load for load in pier.off_axis if not load.seat)
    return replace(pier, load=pier.load_elsewhere or pier.load, point_loads=(), off_axis=off_axis)


def _need(design: WallDesign) -> tuple[bool, float, float]:
    return not design.holds, design.concrete.f_ck if design.needs_class else 0.0, design.needed


def _rest(design: WallDesign) -> Text:
    needs: list[Text | str] = [design.concrete.name] if design.needs_class else []
    needs += [_REST_STEEL(area=design.needed)] if design.proposed else []
    return _REST_NEEDS(needs=joined(needs, ", ")) if needs else _REST_HOLDS
