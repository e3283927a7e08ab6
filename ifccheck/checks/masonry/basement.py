"""Basement walls by the arch formulas of DIN EN 1996-3/NA, 4.5."""

from __future__ import annotations

from dataclasses import replace

from ifccheck.checks.masonry.lateral import earth_forces
from ifccheck.checks.masonry.member import MasonryPier, clamps, design_load, design_strength
from ifccheck.codes.actions.combinations import GAMMA_Q, LEAST
from ifccheck.codes.actions.earth import coefficient
from ifccheck.codes.masonry import rules
from ifccheck.codes.masonry import simplified as part_3
from ifccheck.core.outcome import Check, Limit
from ifccheck.core.steps import Calc
from ifccheck.core.text import Text

# Fill at a plinth: up to this height, and bending the wall no more than the lightest wind does a storey.
_SHALLOW = 0.5
_COVERED_MOMENT = GAMMA_Q * 0.5 * 2.5**2 / 8

_THICKNESS = Text("Thickness of a basement wall", "Dicke der Kellerwand")
_HEIGHT = Text("Clear height of a basement wall", "Lichte Höhe der Kellerwand")
_FILL = Text("Fill height", "Anschütthöhe")
_SHALLOW_FILL = Text("Fill height at an ordinary wall", "Anschütthöhe an einer Geschosswand")
_SHALLOW_MOMENT = Text("Moment from fill at an ordinary wall", "Erddruckmoment an einer Geschosswand")
_SURCHARGE = Text("Load on the ground", "Verkehrslast auf dem Gelände")
_WATER = Text("Height of groundwater", "Höhe des Grundwassers")
_PRESSURE = Text("Earth pressure coefficient", "Erddruckbeiwert")
_COMPACTED = Text("the fill is compacted intensively", "die Anschüttung wird intensiv verdichtet")
_NO_ARCH = Text(
    "no concrete slab bears directly on the basement wall",
    "keine Stahlbetondecke liegt unmittelbar auf der Kellerwand auf",
)
_MIN_LOAD = Text("Least load on the basement wall", "Mindestauflast der Kellerwand")
_MAX_LOAD = Text("Greatest load on the basement wall", "Größte Auflast der Kellerwand")


def is_plinth(m: MasonryPier) -> bool:
    return m.pier.fill_height <= _SHALLOW


def conditions(m: MasonryPier) -> tuple[list[Limit], list[Text]]:
    """The limits of the formulas, and the obstacles that have no number."""
    soil, pier, rule = m.case.soil, m.pier, rules.BASEMENT_CONDITIONS
    limits = [
        Limit(_SURCHARGE, soil.surcharge, "<=", 5.0, "kN/m²", rule),
        Limit(_WATER, pier.water_height, "<=", 0.0, "m", rule),
    ]
    obstacles = [_COMPACTED] if soil.compaction == "intensive" else []
    if is_plinth(m):
        moment = earth_forces(Calc(), m).moment
        return [
            *limits,
            Limit(_SHALLOW_FILL, pier.fill_height, "<=", _SHALLOW, "m", rules.SHALLOW_FILL),
            Limit(_SHALLOW_MOMENT, moment, "<=", _COVERED_MOMENT, "kNm/m", rules.SHALLOW_FILL),
        ], obstacles
    # The formulas bring their own assumption of active pressure, which gives way only to the user's word.
    if soil.pressure == "increased" and "soil.pressure" not in m.case.settings:
        soil = replace(soil, pressure="active")
    limits += [
        Limit(_THICKNESS, m.t, ">=", 0.24, "m", rule),
        Limit(_HEIGHT, m.h, "<=", 2.6, "m", rule),
        Limit(_FILL, pier.fill_height, "<=", 1.15 * m.h, "m", rule),
        Limit(_PRESSURE, coefficient(Calc(), soil), "<=", 1 / 3, "", rule),
    ]
    if not (clamps(pier.top) and clamps(pier.foot)):
        obstacles.append(_NO_ARCH)
    return limits, obstacles


def least_load(m: MasonryPier) -> Check:
    calc, depth = Calc(), m.h - m.pier.fill_height / 2
    k_b = m.pier.width_factor
    beta = part_3.beta_basement(calc, None if m.short_overlap else m.pier.cross_wall_spacing, m.h)
    needed = part_3.n_req_earth(calc, k_b, m.case.soil.unit_weight, m.h, m.pier.fill_height, beta, m.t)
    if is_plinth(m):
        moment = earth_forces(calc, m).moment
        needed = part_3.n_req_plinth(calc, needed, k_b, moment, m.a, m.h)
    acting = design_load(calc, m, LEAST, depth, "n_Ed_min")
    return Check(
        "masonry.basement_min_load", _MIN_LOAD, needed, acting, "kN/m", calc.steps, LEAST.title, m.index
    )


def greatest_load(m: MasonryPier, f_k: float) -> Check:
    calc, depth = Calc(), m.h - m.pier.fill_height / 2
    f_d = design_strength(calc, m, f_k)
    acting = design_load(calc, m, m.combination, depth, "n_Ed_max")
    allowed = part_3.n_rd_earth(calc, m.t, f_d)
    return Check(
        "masonry.basement_max_load",
        _MAX_LOAD,
        acting,
        allowed,
        "kN/m",
        calc.steps,
        m.combination.title,
        m.index,
        "N",
    )
