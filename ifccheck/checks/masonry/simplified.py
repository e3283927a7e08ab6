"""Top, middle and foot by the simplified method of DIN EN 1996-3/NA, with its application limits."""

from __future__ import annotations

from ifccheck.checks.masonry import rules
from ifccheck.checks.masonry.member import (
    MasonryPier,
    Place,
    clamps,
    design_load,
    design_strength,
    effective_height,
    resistance,
    slenderness,
    vertical_check,
)
from ifccheck.core.outcome import Check, Limit
from ifccheck.core.steps import Calc
from ifccheck.core.text import Text

WEAK = 1.8  # below this f_k, slab rotation costs more and thin exterior walls are restricted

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
    limits = [Limit(_BUILDING_HEIGHT, case.building_height, "<=", 20.0, "m", rules.CONDITIONS)]
    rotating = [node for node in (m.pier.top, m.pier.foot) if node.support not in ("centred", "ground")]
    spans = [span.length for node in rotating for span in node.spans]
    if spans:
        limits.append(Limit(_SPAN, max(spans), "<=", 6.0, "m", rules.CONDITIONS))
    limits.append(_bearing_limit(m))
    thin = case.exterior and t < 0.175
    rule = rules.THIN_EXTERIOR if thin else rules.TABLE_LIMITS
    if t < 0.24 or case.exterior:
        limits.append(Limit(_HEIGHT, m.h, "<=", 2.75 if t < 0.24 else 12 * t, "m", rule))
    else:
        rule = rules.THICK_INTERIOR
    limits.append(Limit(_IMPOSED, case.slab_imposed_load, "<=", 3.0 if thin else 5.0, "kN/m²", rule))
    least = 0.15 if f_k >= WEAK else 0.175
    if not case.exterior or t >= least:
        return limits, []
    footnote, obstacles = _thin_exterior(m, least)
    return limits + footnote, obstacles


def _bearing_limit(m: MasonryPier) -> Limit:
    # The earlier edition's examples extend the 365 mm exception to thicker walls.
    relaxed = m.thickness == 0.365 or (m.thickness > 0.365 and m.case.codes.masonry == "NA:2012")
    least = (0.45 if relaxed else 0.5) * m.t
    return Limit(_BEARING, m.a, ">=" if least > 0.1 else ">", max(least, 0.1), "m", rules.CONDITIONS)


def _thin_exterior(m: MasonryPier, least: float) -> tuple[list[Limit], list[Text]]:
    """Footnotes b and c of table NA.2."""
    case, pier, rule = m.case, m.pier, rules.THIN_EXTERIOR
    if case.setting("outbuilding"):
        return [Limit(_STOREYS, case.storeys, "<=", 1, "", rule)], []
    if not case.leaf:
        return [Limit(_SINGLE_LEAF, m.thickness, ">=", least, "m", rule)], []
    limits = [Limit(_STOREYS, case.storeys, "<=", 2, "", rule)]
    if pier.cross_wall_spacing is not None:
        return [*limits, Limit(_CROSS_WALLS, pier.cross_wall_spacing, "<=", 4.5, "m", rule)], []
    if pier.held_sides == 3 and pier.held_length:
        return [*limits, Limit(_TO_OPENING, pier.held_length, "<=", 2.0, "m", rule)], []
    return limits, [_NO_CROSS_WALLS]


def checks(m: MasonryPier, f_k: float) -> tuple[list[Check], Limit]:
    """The three checks, and the slenderness that the middle one must keep."""
    strength = Calc()
    f_d = design_strength(strength, m, f_k)

    def finished(calc: Calc, place: Place, depth: float, phi: float) -> Check:
        n_ed = design_load(calc, m, m.combination, depth)
        n_rd = resistance(calc, phi, m.t, f_d, rules.RESISTANCE)
        return vertical_check(calc, m, place, n_ed, n_rd, m.combination.text)

    top, middle, foot = Calc(strength), Calc(strength), Calc(strength)
    h_ef = effective_height(middle, m, middle.given("rho_2", _rho_2(m), "", rules.FIXITY))
    limit = slenderness(middle, m, h_ef, _SLENDERNESS)
    return [
        finished(top, "top", 0.0, _phi_1(top, m, "top", f_k)),
        finished(middle, "middle", m.h / 2, _phi_2(middle, m, h_ef)),
        finished(foot, "foot", m.h, _phi_1(foot, m, "foot", f_k)),
    ], limit


def _phi_1(calc: Calc, m: MasonryPier, place: Place, f_k: float) -> float:
    node, a, _ = m.end(place)
    # The editions differ only where the slab bears on a part of the wall.
    scaled = m.case.codes.masonry == "NA:2019" and a < m.t
    rule = rules.ROTATION_2019 if scaled else rules.ROTATION
    if node.support == "roof":
        if scaled:
            return calc.step("phi_1", "0.333 * a / t", "", rule, a=a, t=m.t)
        return calc.given("phi_1", 0.333, "", rule)
    if node.support != "end" or not node.spans:
        return calc.step("phi_1", "0.9 * a / t", "", rules.ROTATION, a=a, t=m.t)
    rotation = "1.6 - l_f / 6" if f_k >= WEAK else "1.6 - l_f / 5"
    formula = f"min({rotation}, 0.9) * a / t" if scaled else f"min({rotation}, 0.9 * a / t)"
    return calc.step("phi_1", formula, "", rule, l_f=max(span.length for span in node.spans), a=a, t=m.t)


def _phi_2(calc: Calc, m: MasonryPier, h_ef: float) -> float:
    return calc.step(
        "phi_2", "0.85 * a / t - 0.0011 * (h_ef / t)**2", "", rules.BUCKLING, a=m.a, t=m.t, h_ef=h_ef
    )


def _rho_2(m: MasonryPier) -> float:
    # The earlier edition's examples ask for full bearing on 240 mm walls too.
    enough = 0.175 if m.thickness >= 0.24 and m.case.codes.masonry == "NA:2019" else m.t
    if m.thickness > 0.25 or m.a < enough or not (clamps(m.pier.top) and clamps(m.pier.foot)):
        return 1.0
    return 0.75 if m.thickness <= 0.175 else 0.9
