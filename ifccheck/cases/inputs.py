"""The inputs that are shown for a wall: those of its governing pier, each with its source."""

from __future__ import annotations

from typing import Any

from ifccheck.core.case import WallCase
from ifccheck.core.outcome import Outcome
from ifccheck.core.sources import Source, Sourced


def shown_inputs(case: WallCase, outcome: Outcome, usual: Source, wind: Source) -> dict[str, Sourced[Any]]:
    """`usual` is the source of whatever no setting gives: the model, or the calc file."""
    found: dict[str, Sourced[Any]] = {}

    def add(key: str, value: object, unit: str = "", source: Source = usual, setting: str = "") -> None:
        given = case.settings.get(setting or key)
        found[key] = Sourced(value, given.source if given else source, unit)

    worst = max((c for c in outcome.checks if c.pier is not None), key=lambda c: c.severity, default=None)
    piers = case.piers
    pier = piers[worst.pier or 0] if worst else max(piers, key=lambda p: p.load.g + p.load.q, default=None)
    add("thickness", case.thickness, "m")
    add("clear_height", pier.clear_height if pier else case.height, "m")
    add("length", case.length, "m")
    add("exterior", case.exterior)
    add("unit_weight", case.material.weight.heavy, "kN/m³", case.material.weight_source)
    if pier is None:
        return {**found, **outcome.inputs}
    if len(piers) > 1 or pier.width_factor > 1:
        add("pier_length", pier.length, "m")
    for node, suffix in ((pier.top, ""), (pier.foot, "_foot")):
        add(f"support{suffix}", node.support)
        if node.spans:
            add(f"span{suffix}", node.spans[0].length, "m")
        add(
            f"bearing_depth{suffix}",
            node.bearing_depth,
            "m",
            "assumed" if node.depth_assumed else usual,
            "bearing_depth",
        )
    add("held_sides", pier.held_sides)
    if pier.held_length:
        add("held_length", pier.held_length, "m")
    add("g_k", pier.load.g, "kN/m")
    add("q_k", pier.load.q, "kN/m")
    if pier.fill_height or pier.wind:
        add("g_k_min", pier.load.g_min, "kN/m", setting="g_k")
    if pier.fill_height:
        add("fill_height", pier.fill_height, "m")
    if pier.wind:
        add("wind", pier.wind, "kN/m²", wind)
    return {**found, **outcome.inputs}
