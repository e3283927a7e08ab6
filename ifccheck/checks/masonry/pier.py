"""Tries the proofs of one pier with one kind of masonry, the plainest first."""

from __future__ import annotations

import math
from dataclasses import replace

from ifccheck.checks.masonry import assumptions, basement, general, simplified, texts, wind
from ifccheck.checks.masonry.finding import Finding, Lack, hold
from ifccheck.checks.masonry.member import MasonryPier
from ifccheck.checks.masonry.seats import add_seats
from ifccheck.checks.masonry.traits import Traits
from ifccheck.codes.actions.combinations import LEAST
from ifccheck.codes.masonry import general as part_1
from ifccheck.codes.masonry import rules
from ifccheck.core.outcome import Limit, Reason


def verify(m: MasonryPier, traits: Traits) -> Finding:
    if m.t <= 0:
        return Finding()  # cut through by a chase: the least area fails it
    found = _by_simplified_method(m, traits)
    if found.why_general:
        found = _by_general_method(found, m, traits, within_limits=False)
    elif not hold(found.checks):
        found = _second_proof(found, m, traits)
    elif m.windy:
        _against_wind(found, m, traits)
    add_seats(found, m, traits.f_k)
    return found


def _by_simplified_method(m: MasonryPier, traits: Traits) -> Finding:
    """Without the wind. Outside the method's limits it only says why."""
    limits, obstacles = simplified.conditions(m, traits.f_k)
    if m.buried:
        more_limits, more_obstacles = basement.conditions(m)
        limits, obstacles = limits + more_limits, obstacles + more_obstacles
    buckling = m.once(simplified.buckling)
    found = Finding(limits=[*limits, buckling.limit])
    found.why_general = {limit.title: texts.broken(limit) for limit in found.limits if not limit.holds}
    found.why_general |= {obstacle: obstacle for obstacle in obstacles}
    if found.why_general:
        return found
    found.checks = simplified.checks(m, traits.f_k, buckling)
    if m.buried and not basement.is_plinth(m):
        found.checks.append(basement.greatest_load(m, traits.f_k))
        found.assumptions.append(assumptions.ACTIVE_PRESSURE)
    found.scale = found.severity
    if not hold(found.checks):
        found.lacks |= Lack.STRENGTH
    if m.buried:
        found.checks.append(least := basement.least_load(m))
        found.lacks |= Lack.NOTHING if least.passed else Lack.WEIGHT
        if m.pier.cross_wall_spacing is not None and m.pier.cross_wall_spacing < 2 * m.h:
            found.assumptions += assumptions.of_held_sides(m)
    return found


def _second_proof(first: Finding, m: MasonryPier, traits: Traits) -> Finding:
    """The general method is allowed wherever the simplified one is. Of two failures, the nearer is shown."""
    first.least_scale = max(general.centric_use(m, traits.f_k, 0.75))
    if first.least_scale <= 1 or math.isinf(first.severity):
        why = {check.title: texts.not_met(check) for check in first.checks if not check.passed}
        second = Finding(limits=list(first.limits), why_general=why, scale=first.scale)
        second = _by_general_method(second, m, traits, within_limits=True)
        nearer = not hold(second.checks) and second.severity < first.severity
        if second.holds or nearer or math.isinf(first.severity):
            return second
        first.lacks |= second.lacks & Lack.WEIGHT
        first.by_strength_alone = False
    first.notes.append(texts.NO_SECOND_PROOF)
    if m.windy and (least := wind.least_load(m)).passed:
        first.checks.append(least)
    return first


def _by_general_method(found: Finding, m: MasonryPier, traits: Traits, within_limits: bool) -> Finding:
    """Beyond its limits a wall has no verdict, unless it would fail even at the limit."""
    found.general, found.by_strength_alone = True, False
    found.assumptions += assumptions.of_general_method(m, traits)
    bearing = Limit(
        texts.LEAST_BEARING, m.a, ">=", min(part_1.LEAST_SLAB_BEARING, m.t), "m", rules.SLAB_BEARING
    )
    if not bearing.holds:
        least = bearing.limit
        m = replace(m, a_top=max(m.a_top, least), a_foot=max(m.a_foot, least), a=max(m.a, least))
    elif round(m.a - (depth := part_1.a_slab(m.t)), 9) < 0:
        found.lacks |= Lack.BEARING
        found.conditions.append(
            Reason("bearing_depth", texts.DEEPER, texts.DEEPER_DETAIL(depth=1000 * depth))
        )
    result = general.checks(m, traits)
    if not result.holds and (held := wind.without_bending(found, m, traits, result, within_limits)):
        result = held
    found.limits += [bearing, result.slenderness]
    found.checks[:0] = result.checks
    if not hold(result.checks):
        found.lacks |= Lack.STRENGTH | (Lack.WEIGHT if result.too_light else Lack.NOTHING)
        found.least_scale = max(general.centric_use(m, traits.f_k, 0.75))
    for limit in (bearing, result.slenderness):
        if not limit.holds:
            found.lacks |= Lack.SIZE | Lack.BEARING
            detail = texts.OUTSIDE_DETAIL(why=texts.broken(limit))
            found.missing.append(Reason("outside_methods", texts.OUTSIDE, detail))
    if found.missing and hold(found.checks):
        found.checks = []
    return found


def _against_wind(found: Finding, m: MasonryPier, traits: Traits) -> None:
    """For a pier that holds by the simplified method."""
    least = wind.least_load(m)
    if least.passed:
        found.checks.append(least)
        return
    found.by_strength_alone = False
    result = general.checks(m, traits, combinations=(LEAST,))
    if result.holds:
        worst = max(result.sections, key=lambda check: check.severity)
        found.checks += [replace(worst, id="masonry.wind_bending", title=texts.WIND_BENDING), *result.shears]
        found.general = True
        found.assumptions += assumptions.of_general_method(m, traits)
        found.notes.append(texts.WIND_BY_GENERAL(why=texts.not_met(least)))
    elif not wind.add_field(found, m, traits, texts.not_met(least), within_limits=True):
        found.checks.append(least)
        found.lacks |= Lack.WEIGHT
        found.scale = 0.0
