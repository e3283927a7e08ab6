"""Top, middle and foot by the simplified method of DIN EN 1996-3/NA, with its application limits."""

from __future__ import annotations

from typing import NamedTuple

from ifccheck.checks.masonry.frame import off_axis_moment
from ifccheck.checks.masonry.member import (
    PLACES,
    MasonryPier,
    Place,
    clamps,
    design_load,
    design_strength,
    effective_height,
    slenderness,
)
from ifccheck.codes.masonry import rules
from ifccheck.codes.masonry import simplified as part_3
from ifccheck.core.outcome import Check, Limit
from ifccheck.core.steps import Calc
from ifccheck.core.text import Text

_BUILDING_HEIGHT = Text("Building height", "Gebäudehöhe")
_SPAN = Text("Slab span", "Deckenstützweite")
_BEARING = Text("Bearing depth", "Deckenauflagertiefe")
_HEIGHT = Text("Clear height", "Lichte Wandhöhe")
_IMPOSED = Text("Imposed load on the slabs", "Nutzlast der Decken")
_SINGLE_LEAF = Text("Thickness of a single-leaf exterior wall", "Dicke der einschaligen Außenwand")
_STOREYS = Text("Storeys with so thin a wall", "Vollgeschosse bei dieser Wanddicke")
_CROSS_WALLS = Text("Cross wall spacing of so thin a leaf", "Querwandabstand bei dieser Wanddicke")
_TO_OPENING = Text("Cross wall to opening in so thin a leaf", "Abstand Querwand–Öffnung bei dieser Wanddicke")
_SLENDERNESS = Text("Slenderness", "Schlankheit")
_NO_CROSS_WALLS = Text(
    "so thin a leaf needs cross walls at most 4.5 m apart",
    "eine so dünne Schale braucht Querwände im Abstand von höchstens 4,5 m",
)


def conditions(m: MasonryPier, f_k: float) -> tuple[list[Limit], list[Text]]:
    """The application limits, and the obstacles that have no number."""
    case, t = m.case, m.thickness
    limits = [
        Limit(_BUILDING_HEIGHT, case.building_height, "<=", part_3.TALLEST_BUILDING, "m", rules.CONDITIONS)
    ]
    rotating = [node for node in (m.pier.top, m.pier.foot) if node.support not in ("centred", "ground")]
    spans = [span.length for node in rotating for span in node.spans]
    if spans:
        limits.append(Limit(_SPAN, max(spans), "<=", part_3.LONGEST_SPAN, "m", rules.CONDITIONS))
    limits.append(_bearing_limit(m))
    thin = case.exterior and t < 0.175
    rule = rules.THIN_EXTERIOR if thin else rules.TABLE_LIMITS
    if highest := part_3.h_max(t, case.exterior):
        limits.append(Limit(_HEIGHT, m.h, "<=", highest, "m", rule))
    else:
        rule = rules.THICK_INTERIOR
    limits.append(
        Limit(_IMPOSED, case.slab_imposed_load, "<=", part_3.q_k_max(t, case.exterior), "kN/m²", rule)
    )
    least = part_3.t_min_exterior(f_k)
    if not case.exterior or t >= least:
        return limits, []
    footnote, obstacles = _thin_exterior(m, least)
    return limits + footnote, obstacles


def _bearing_limit(m: MasonryPier) -> Limit:
    least = part_3.a_min(m.edition, m.thickness, m.t)
    return Limit(_BEARING, m.a, ">=" if least > 0.1 else ">", max(least, 0.1), "m", rules.CONDITIONS)


def _thin_exterior(m: MasonryPier, least: float) -> tuple[list[Limit], list[Text]]:
    """Footnotes b and c of table NA.2."""
    case, pier, rule = m.case, m.pier, rules.THIN_EXTERIOR
    if m.keys.outbuilding:
        return [Limit(_STOREYS, case.storeys, "<=", 1, "", rule)], []
    if not case.leaf:
        return [Limit(_SINGLE_LEAF, m.thickness, ">=", least, "m", rule)], []
    limits = [Limit(_STOREYS, case.storeys, "<=", 2, "", rule)]
    if pier.cross_wall_spacing is not None:
        return [*limits, Limit(_CROSS_WALLS, pier.cross_wall_spacing, "<=", 4.5, "m", rule)], []
    if pier.held_sides == 3 and pier.held_length:
        return [*limits, Limit(_TO_OPENING, pier.held_length, "<=", 2.0, "m", rule)], []
    return limits, [_NO_CROSS_WALLS]


class BucklingLength(NamedTuple):
    h_ef: float
    limit: Limit
    calc: Calc


def buckling(m: MasonryPier) -> BucklingLength:
    calc, clamped = Calc(), clamps(m.pier.top) and clamps(m.pier.foot)
    h_ef = effective_height(calc, m, part_3.rho_2(calc, m.edition, m.thickness, m.t, m.a, clamped))
    return BucklingLength(h_ef, slenderness(calc, m, h_ef, _SLENDERNESS), calc)


def checks(m: MasonryPier, f_k: float, length: BucklingLength) -> list[Check]:
    """Top, middle and foot."""
    strength = Calc()
    f_d = design_strength(strength, m, f_k)
    moment, off_axis = 0.0, Calc()
    for side in (1, -1) if m.off_axis else ():
        calc = Calc()
        if (found := off_axis_moment(calc, m, side, m.combination)) > moment:
            moment, off_axis = found, calc

    def finished(calc: Calc, place: Place, depth: float, phi: float) -> Check:
        n_ed = design_load(calc, m, m.combination, depth)
        if moment and n_ed > 0 and place != "foot":
            calc.steps += off_axis.steps
            if place == "top":
                phi = part_3.phi_1_off_axis(calc, phi, moment, n_ed, m.a_top, m.t)
            else:
                phi = part_3.phi_2_off_axis(calc, phi, moment, n_ed, m.t)
            calc.given("n_Ed", n_ed, "kN/m", rules.DESIGN_LOAD)
        n_rd, loads = part_3.n_rd(calc, phi, m.t, f_d), m.combination.title
        return Check(f"masonry.{place}", PLACES[place], n_ed, n_rd, "kN/m", calc.steps, loads, m.index, "N")

    top, middle, foot = Calc(strength), Calc(strength, length.calc), Calc(strength)
    return [
        finished(top, "top", 0.0, _phi_1(top, m, "top", f_k)),
        finished(middle, "middle", m.h / 2, part_3.phi_2(middle, m.a, m.t, length.h_ef)),
        finished(foot, "foot", m.h, _phi_1(foot, m, "foot", f_k)),
    ]


def _phi_1(calc: Calc, m: MasonryPier, place: Place, f_k: float) -> float:
    node, a, _ = m.end(place)
    if node.support == "roof":
        return part_3.phi_1_roof(calc, m.edition, a, m.t)
    if node.support != "end" or not node.spans:
        return part_3.phi_1_centred(calc, a, m.t)
    return part_3.phi_1_end(calc, m.edition, max(span.length for span in node.spans), a, m.t, f_k)
