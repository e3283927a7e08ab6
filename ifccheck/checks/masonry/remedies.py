"""What might mend a masonry wall."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from ifccheck.core.case import WallCase
from ifccheck.core.outcome import Change, Outcome
from ifccheck.core.sources import Sourced
from ifccheck.core.text import Designation, Text

_THICKNESSES = (0.115, 0.15, 0.175, 0.2, 0.24, 0.3, 0.365, 0.425, 0.49)
BY_WEIGHT = ("masonry.wind_min_load", "masonry.basement_min_load", "masonry.shear")
_BY_ROTATION = ("masonry.top", "masonry.middle", "masonry.foot")

_PRODUCT = Text("Use {name} (f_k = {f_k:.3g} N/mm²)", "{name} verwenden (f_k = {f_k:.3g} N/mm²)")
_THICKER = Text("Make the wall {cm:.3g} cm thick", "Wanddicke auf {cm:.3g} cm erhöhen")
_DEEPER = Text("Let the slabs bear {cm:.3g} cm deep", "Deckenauflagertiefe auf {cm:.3g} cm erhöhen")
_CENTRING = Change(
    Text("Lay a centring strip under the slabs", "Zentrierleiste am Deckenauflager einbauen"),
    {"centring_strip": Sourced(True, "project")},
)
_RING_BEAM = Change(
    Text("Add a ring beam at the top", "Ringbalken am Wandkopf anordnen"),
    {"ring_beam": Sourced(True, "project")},
)


def ladders(wall: WallCase, outcome: Outcome) -> Iterator[Sequence[Change]]:
    causes = {reason.cause for reason in (*outcome.failures, *outcome.missing, *outcome.conditions)}
    failed = {check.id for check in outcome.checks if not check.passed}
    weak = bool(causes & {"masonry_strength", "masonry_weight"})
    if "ring_beam" in causes:
        yield [_RING_BEAM]
    if failed or weak or "infill_units" in causes:
        yield _products(wall, outcome, failed)
    if failed or weak or causes & {"least_size", "outside_methods"}:
        yield [
            Change(_THICKER(cm=100 * t), {"thickness": Sourced(t, "project", "m")})
            for t in _THICKNESSES
            if t > wall.thickness + 0.005
        ]
    nodes = [node for pier in wall.piers for node in (pier.top, pier.foot) if node.support != "ground"]
    if nodes and (failed or weak or causes & {"bearing_depth", "outside_methods"}):
        yield _bearings(wall.thickness, min(node.bearing_depth for node in nodes))
    if (weak or failed.intersection(_BY_ROTATION)) and any(node.support in ("end", "roof") for node in nodes):
        yield [_CENTRING]


def _products(wall: WallCase, outcome: Outcome, failed: set[str]) -> list[Change]:
    f_k, known = outcome.needs[0], len(wall.material.masonry) == 1
    too_light = bool(failed.intersection(BY_WEIGHT)) or any(check.capacity <= 0 for check in outcome.checks)
    too_light |= any(reason.cause == "masonry_weight" for reason in outcome.conditions)
    ladder = []
    for material in wall.material.upgrades:
        product = material.masonry[0]
        stronger = product.f_k > f_k if known and failed else product.f_k >= f_k
        if stronger or (too_light and material.weight.light > wall.material.weight.light):
            settings = {"product": Sourced(product.name, "project")}
            ladder.append(
                Change(_PRODUCT(name=Designation(product.name), f_k=product.f_k), settings, material)
            )
    return ladder


def _bearings(t: float, present: float) -> list[Change]:
    depths = {min(math.ceil(round(share * t * 200, 6)) / 200, t) for share in (1 / 2, 2 / 3, 5 / 6, 1)}
    return [
        Change(_DEEPER(cm=100 * depth), {"bearing_depth": Sourced(depth, "project", "m")})
        for depth in sorted(depths)
        if depth > max(present + 0.001, 0.1)
    ]
