"""Chooses the method for one pier, and checks it with one kind of masonry."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from ifccheck.checks.masonry import basement, concentrated, general, simplified, wind
from ifccheck.checks.masonry.member import MasonryPier
from ifccheck.checks.masonry.traits import Traits
from ifccheck.codes.actions.combinations import (
    LEAST,
)
from ifccheck.codes.masonry import general as part_1
from ifccheck.codes.masonry import rules
from ifccheck.core.outcome import Check, Limit, Reason, governing
from ifccheck.core.text import Text, joined

# A section takes its greatest moment at half its centric resistance. Above that, more load harms.
_LOAD_HELPS = 0.5

_BROKEN = Text(
    "{title} {value:.4g}{unit}, required {relation} {limit:.4g}{unit}",
    "{title} {value:.4g}{unit}, gefordert {relation} {limit:.4g}{unit}",
)
_NOT_MET = Text(
    "{title} is not met ({demand:.1f} > {capacity:.1f} kN/m)",
    "{title} ist nicht eingehalten ({demand:.1f} > {capacity:.1f} kN/m)",
)
_NO_SECOND_PROOF = Text(
    "The general method does not verify the wall against earth pressure either.",
    "Auch mit dem allgemeinen Verfahren gelingt der Nachweis gegen Erddruck nicht.",
)
_WIND_BENDING = Text("Bending under wind and least load", "Biegung aus Wind bei kleinster Auflast")
_WIND_BY_GENERAL = Text(
    "{why}, but the general method verifies the wall under wind.",
    "{why}; der Nachweis für Wind gelingt aber mit dem allgemeinen Verfahren.",
)
_WIND_BY_INFILL = Text(
    "{why}, but the wall is verified under wind as an infill panel.",
    "{why}; der Nachweis für Wind gelingt aber als Ausfachungsfläche.",
)
_WIND_UNVERIFIED = Text(
    "Neither the general method nor the infill rule verifies the wall under wind{why}. "
    "More permanent load, or posts and ring beams that divide it, would help.",
    "Der Nachweis für Wind gelingt weder mit dem allgemeinen Verfahren noch als Ausfachung{why}. "
    "Mehr ständige Auflast oder Aussteifungsstützen und Ringbalken würden helfen.",
)
_OUTSIDE = Text("Outside every masonry method", "Außerhalb aller Mauerwerksverfahren")
_OUTSIDE_DETAIL = Text(
    "No method applies: {why}. Check the geometry, or give the wall more thickness, bearing or restraint.",
    "Kein Verfahren ist anwendbar: {why}. Geometrie prüfen, oder Dicke, Auflager oder Halterung vergrößern.",
)
_LEAST_BEARING = Text("Bearing depth in the general method", "Auflagertiefe im allgemeinen Verfahren")
_DEEPER = Text("Deeper bearing needed", "Größere Auflagertiefe erforderlich")
_DEEPER_DETAIL = Text(
    "The slab must bear at least {depth:.0f} mm deep.",
    "Die Decke muss mindestens {depth:.0f} mm tief aufliegen.",
)


@dataclass(slots=True)
class Finding:
    checks: list[Check] = field(default_factory=list)
    limits: list[Limit] = field(default_factory=list)
    missing: list[Reason] = field(default_factory=list)
    conditions: list[Reason] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    # Why the general method took over, keyed so that piers with the same reason give it once.
    why_general: dict[str, Text] = field(default_factory=dict)
    by_strength_alone: bool = True  # False once stiffness, creep or mortar had a say

    @property
    def holds(self) -> bool:
        return not self.missing and _hold(self.checks)


def broken(limit: Limit) -> Text:
    return _BROKEN(
        title=limit.title,
        value=float(limit.value),
        relation={"<=": "≤", ">=": "≥"}.get(limit.relation, limit.relation),
        limit=float(limit.limit),
        unit=f" {limit.unit}".rstrip(),
    )


def verify(m: MasonryPier, traits: Traits) -> Finding:
    if m.t <= 0:
        return Finding()  # cut through by a chase: the least area fails it
    limits, obstacles = simplified.conditions(m, traits.f_k)
    buried = m.pier.fill_height > 0 or m.pier.water_height > 0
    if buried:
        more_limits, more_obstacles = basement.conditions(m)
        limits, obstacles = limits + more_limits, obstacles + more_obstacles
    checks, slenderness = simplified.checks(m, traits.f_k)
    found = Finding(limits=[*limits, slenderness])
    found.why_general = {limit.title.en: broken(limit) for limit in found.limits if not limit.holds}
    found.why_general |= {obstacle.en: obstacle for obstacle in obstacles}
    if found.why_general:
        _by_general_method(found, m, traits)
    else:
        found.checks = checks
        if buried:
            found = _against_earth(found, m, traits)
        if _windy(m) and not found.why_general:
            _against_wind(found, m, traits)
    found.checks += [concentrated.check(m, load, traits.f_k) for load in m.pier.point_loads]
    return found


def _hold(checks: Iterable[Check]) -> bool:
    return all(check.passed for check in checks)


def _windy(m: MasonryPier) -> bool:
    return m.pier.wind > 0 and m.pier.fill_height < m.h


def _not_met(check: Check) -> Text:
    return _NOT_MET(title=check.title, demand=check.demand, capacity=check.capacity)


def _by_general_method(found: Finding, m: MasonryPier, traits: Traits) -> None:
    found.by_strength_alone = False
    bearing = Limit(_LEAST_BEARING, m.a, ">=", min(part_1.LEAST_SLAB_BEARING, m.t), "m", rules.SLAB_BEARING)
    found.limits.append(bearing)
    if not bearing.holds:
        found.missing.append(Reason("outside_methods", _OUTSIDE, _OUTSIDE_DETAIL(why=broken(bearing))))
        return
    checks, slenderness = general.checks(m, traits, (m.combination, LEAST))
    found.limits.append(slenderness)
    if not slenderness.holds:
        found.missing.append(Reason("outside_methods", _OUTSIDE, _OUTSIDE_DETAIL(why=broken(slenderness))))
        return
    found.checks = list(checks)
    depth = part_1.a_slab(m.t)
    if round(m.a - depth, 9) < 0:
        found.conditions.append(Reason("bearing_depth", _DEEPER, _DEEPER_DETAIL(depth=1000 * depth)))
    if _windy(m) and not _hold(checks):
        _too_light_for_wind(found, m, traits)


def _too_light_for_wind(found: Finding, m: MasonryPier, traits: Traits) -> None:
    """The infill table stands in for the wind's bending only where that fails for want of load."""
    least = wind.least_load(m)
    calm, _ = general.checks(m, traits, (m.combination, LEAST), with_wind=False)
    if not _hold(calm):
        return
    loaded, _ = general.checks(m, traits, (m.combination,))
    if not _hold(loaded):
        middle = next(check for check in calm if check.id == "masonry.middle")
        if least.passed or middle.severity > _LOAD_HELPS:
            return
    failed = least if not least.passed else next(check for check in found.checks if not check.passed)
    if panels := _as_infill(found, m, traits, failed):
        found.checks = [*calm, *panels]


def _against_earth(found: Finding, m: MasonryPier, traits: Traits) -> Finding:
    """Within their conditions the arch formulas decide. A plinth is not bound by them."""
    arch = basement.checks(m, traits.f_k)
    if basement.is_plinth(m) and _hold(found.checks) and not _hold(arch):
        why = {check.id: _not_met(check) for check in arch if not check.passed}
        second = Finding(limits=list(found.limits), why_general=why)
        _by_general_method(second, m, traits)
        if second.holds:
            return second
        found.notes.append(_NO_SECOND_PROOF)
        found.by_strength_alone = False
    found.checks += arch
    return found


def _against_wind(found: Finding, m: MasonryPier, traits: Traits) -> None:
    least = wind.least_load(m)
    if least.passed:
        found.checks.append(least)
        return
    found.by_strength_alone = False
    checks, slenderness = general.checks(m, traits, (LEAST,))
    if slenderness.holds and _hold(checks):
        found.checks += governing(
            check
            if check.id == "masonry.shear"
            else replace(check, id="masonry.wind_bending", title=_WIND_BENDING)
            for check in checks
        )
        found.notes.append(_WIND_BY_GENERAL(why=_not_met(least)))
    else:
        found.checks += _as_infill(found, m, traits, least) or [least]


def _as_infill(found: Finding, m: MasonryPier, traits: Traits, least: Check) -> Sequence[Check]:
    """The panels' checks if the table covers them all. Notes the result either way."""
    panels, obstacles = wind.infill(m.case, traits)
    if obstacles or not panels:
        found.notes.append(_WIND_UNVERIFIED(why=joined([" (", obstacles[0], ")"], "") if obstacles else ""))
        return ()
    found.notes.append(_WIND_BY_INFILL(why=_not_met(least)))
    if traits.fit_for_infill is None:
        found.conditions.append(wind.INFILL_UNITS)
    return panels
