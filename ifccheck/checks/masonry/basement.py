"""Basement walls by the arch formulas of DIN EN 1996-3/NA, 4.5."""

from __future__ import annotations

from dataclasses import replace

from ifccheck.checks.masonry import rules
from ifccheck.checks.masonry.lateral import earth_forces
from ifccheck.checks.masonry.member import LEAST, MasonryPier, clamps, design_load, design_strength
from ifccheck.codes.actions.earth import coefficient
from ifccheck.core.outcome import Check, Limit
from ifccheck.core.steps import Calc
from ifccheck.core.text import Text

# Fill at a plinth: up to this height, and bending the wall no more than the lightest wind would.
_SHALLOW = 0.5
_LIGHTEST_WIND = 0.5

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
        _, (moment, *_) = earth_forces(Calc(), m)
        covered = 1.5 * _LIGHTEST_WIND * m.h**2 / 8
        return [
            *limits,
            Limit(_SHALLOW_FILL, pier.fill_height, "<=", _SHALLOW, "m", rules.SHALLOW_FILL),
            Limit(_SHALLOW_MOMENT, moment, "<=", covered, "kNm/m", rules.SHALLOW_FILL),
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


def checks(m: MasonryPier, f_k: float) -> list[Check]:
    depth = m.h - m.pier.fill_height / 2
    if is_plinth(m):
        return [_least_load(m, depth)]
    return [_least_load(m, depth), _greatest_load(m, depth, f_k)]


def _least_load(m: MasonryPier, depth: float) -> Check:
    calc = Calc()
    needed = calc.step(
        "n_req",
        "k_b * gamma_e * h * h_e**2 / (beta * t)",
        "kN/m",
        rules.BASEMENT,
        k_b=m.pier.width_factor,
        gamma_e=m.case.soil.unit_weight,
        h=m.h,
        h_e=m.pier.fill_height,
        beta=_beta(calc, m),
        t=m.t,
    )
    if is_plinth(m):
        # The formula leaves out the surcharge, which does most here. This is the arch of the wind's rule.
        _, (moment, *_) = earth_forces(calc, m)
        formula = "max(n_req, 1.5 * k_b * M_e / (a - h / 300))"
        args = {"n_req": needed, "k_b": m.pier.width_factor, "M_e": moment, "a": m.a, "h": m.h}
        needed = calc.step("n_req", formula, "kN/m", rules.SHALLOW_FILL, **args)
    acting = design_load(calc, m, LEAST, depth, "n_Ed_min")
    return Check(
        "masonry.basement_min_load", _MIN_LOAD, needed, acting, "kN/m", calc.steps, LEAST.text, m.index
    )


def _beta(calc: Calc, m: MasonryPier) -> float:
    b_c = m.pier.cross_wall_spacing
    if b_c is None or m.short_overlap:
        return calc.given("beta", 20.0, "", rules.BASEMENT)
    return calc.step("beta", "min(max(60 - 20 * b_c / h, 20), 40)", "", rules.BASEMENT, b_c=b_c, h=m.h)


def _greatest_load(m: MasonryPier, depth: float, f_k: float) -> Check:
    calc = Calc()
    f_d = design_strength(calc, m, f_k)
    acting = design_load(calc, m, m.combination, depth, "n_Ed_max")
    allowed = calc.step("n_Rd", "1000 * t * f_d / 3", "kN/m", rules.BASEMENT, t=m.t, f_d=f_d)
    return Check(
        "masonry.basement_max_load",
        _MAX_LOAD,
        acting,
        allowed,
        "kN/m",
        calc.steps,
        m.combination.text,
        m.index,
        "N",
    )
