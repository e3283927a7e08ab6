"""What might mend a masonry wall, or settle its conditions."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from ifccheck.checks.masonry.check import WEIGHTS
from ifccheck.checks.masonry.finding import Lack, MasonryOutcome
from ifccheck.checks.masonry.posts import SPACINGS
from ifccheck.checks.masonry.seats import LENGTHS
from ifccheck.checks.masonry.traits import traits_of
from ifccheck.core.case import WallCase
from ifccheck.core.materials import Material, Weight
from ifccheck.core.outcome import Change
from ifccheck.core.sources import Sourced
from ifccheck.core.text import Designation, Text

_THICKNESSES = (0.115, 0.15, 0.175, 0.2, 0.24, 0.3, 0.365, 0.425, 0.49)

_PRODUCT = Text("Use {name} (f_k = {f_k:.3g} N/mm²)", "{name} verwenden (f_k = {f_k:.3g} N/mm²)")
_HEAVIER = Text("Use masonry of {weight:.3g} kN/m³", "Mauerwerk mit {weight:.3g} kN/m³ verwenden")
_THICKER = Text("Make the wall {cm:.3g} cm thick", "Wanddicke auf {cm:.3g} cm erhöhen")
_DEEPER = Text("Let the slabs bear {cm:.3g} cm deep", "Deckenauflagertiefe auf {cm:.3g} cm erhöhen")
_POSTS = Text(
    "Add posts beside the openings and at most {m:.3g} m apart",
    "Aussteifungsstützen neben den Öffnungen und im Abstand von höchstens {m:.3g} m anordnen",
)
_SEAT = Text("Let the lintels bear {cm:.3g} cm long", "Stürze {cm:.3g} cm lang auflagern")
_PADSTONE = Text(
    "Lay padstones of {cm:.3g} cm under beams and columns",
    "Auflagerpolster von {cm:.3g} cm unter Trägern und Stützen einbauen",
)
_CENTRING = Change(
    Text("Lay a centring strip under the slabs", "Zentrierleiste am Deckenauflager einbauen"),
    {"centring_strip": Sourced(True, "project")},
)
_RING_BEAM = Change(
    Text("Add a ring beam at the top", "Ringbalken am Wandkopf anordnen"),
    {"ring_beam": Sourced(True, "project")},
    needed=True,
)
_POST_LADDER = [
    Change(_POSTS(m=s), {"post_spacing": Sourced(s, "project", "m")}, needed=True) for s in SPACINGS
]
_THICKER_LADDER = {
    t: Change(_THICKER(cm=100 * t), {"thickness": Sourced(t, "project", "m")}) for t in _THICKNESSES
}
_SEAT_LADDER = [Change(_SEAT(cm=100 * s), {"lintel_seat": Sourced(s, "project", "m")}) for s in LENGTHS]
_PADSTONE_LADDER = [
    Change(_PADSTONE(cm=100 * s), {"padstone_length": Sourced(s, "project", "m")}) for s in LENGTHS
]
_SEAT_LADDERS = ((Lack.SEAT, _SEAT_LADDER), (Lack.PADSTONE, _PADSTONE_LADDER))


def ladders(wall: WallCase, outcome: MasonryOutcome) -> Iterator[Sequence[Change]]:
    lacks = outcome.lacks
    weak = lacks & (Lack.STRENGTH | Lack.WEIGHT)
    if Lack.STRENGTH in lacks and any(pier.point_loads for pier in wall.piers):
        lacks |= Lack.PADSTONE
    if Lack.RING_BEAM in lacks:
        yield [_RING_BEAM]
    seats = [ladder for lack, ladder in _SEAT_LADDERS if lack in lacks]
    if not weak:
        yield from seats  # what the condition names comes before another product for the whole wall
    if weak or lacks & (Lack.UNITS | Lack.SEAT | Lack.PADSTONE):
        # Else the least remedy would be posts at every metre, in any units.
        units = Lack.UNITS in lacks and outcome.status == "conditional" and len(wall.material.masonry) > 1
        yield _products(wall, outcome, needed=units)
    if outcome.least_weight and Lack.UNITS not in lacks:
        yield _weights(wall, outcome.least_weight)
    if Lack.POSTS in lacks:
        yield _POST_LADDER
    if weak:
        yield from seats
    if weak or Lack.SIZE in lacks:
        yield [change for t, change in _THICKER_LADDER.items() if t > wall.thickness + 0.005]
    nodes = [node for pier in wall.piers for node in (pier.top, pier.foot) if node.support != "ground"]
    if nodes and (weak or Lack.BEARING in lacks):
        yield _bearings(wall.thickness, min(node.bearing_depth for node in nodes))
    if Lack.STRENGTH in lacks and any(node.support in ("end", "roof") for node in nodes):
        yield [_CENTRING]


def _products(wall: WallCase, outcome: MasonryOutcome, needed: bool) -> list[Change]:
    any_units = Lack.UNITS not in outcome.lacks
    failed = len(wall.material.masonry) == 1 and outcome.status == "fail"
    ladder = []
    for material in wall.material.upgrades:
        product = material.masonry[0]
        stronger = product.f_k > outcome.f_k if failed else product.f_k >= outcome.f_k
        heavier = Lack.WEIGHT in outcome.lacks and material.weight.light > wall.material.weight.light
        if (stronger or heavier) and (any_units or traits_of(product).fit_for_infill):
            ladder.append(_product(material, needed))
    # The search for the smallest change needs the rungs that hold to be at the top.
    return [c for c in ladder if c.material and c.material.weight.light >= outcome.least_weight] or ladder


@lru_cache(maxsize=1024)
def _product(material: Material, needed: bool) -> Change:
    name, f_k = material.masonry[0].name, material.masonry[0].f_k
    text = _PRODUCT(name=Designation(name), f_k=f_k)
    return Change(text, {"product": Sourced(name, "project")}, material, needed=needed)


def _weights(wall: WallCase, least: float) -> list[Change]:
    heavy = wall.material.weight.heavy
    return [
        Change(
            _HEAVIER(weight=float(weight)),
            {"unit_weight": Sourced(weight, "project", "kN/m³")},
            replace(wall.material, weight=Weight(weight, weight), weight_source="project"),
        )
        for weight in (least, *(w for w in WEIGHTS if least < w <= heavy))
    ]


def _bearings(t: float, present: float) -> list[Change]:
    depths = {min(math.ceil(round(share * t * 200, 6)) / 200, t) for share in (1 / 2, 2 / 3, 5 / 6, 1)}
    return [
        Change(_DEEPER(cm=100 * depth), {"bearing_depth": Sourced(depth, "project", "m")})
        for depth in sorted(depths)
        if depth > max(present + 0.001, 0.1)
    ]
