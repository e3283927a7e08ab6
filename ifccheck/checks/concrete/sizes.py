"""Whether a pier may be built so, and can be: class, thickness, core, cover and bar spacing."""

from __future__ import annotations

from collections.abc import Iterator

from ifccheck.checks.concrete.bars import LADDER, Steel
from ifccheck.checks.concrete.construction import COVER, Construction
from ifccheck.checks.concrete.trial import Trial
from ifccheck.codes.concrete import detailing, rules
from ifccheck.codes.concrete.materials import LEAST_PLAIN, LEAST_REINFORCED
from ifccheck.core.outcome import Limit
from ifccheck.core.steps import Rule


def sizes(trial: Trial) -> None:
    wall, f_ck, plain = trial.wall, trial.concrete.given, trial.steel is None
    t, keys = wall.case.thickness, wall.keys
    continuous = trial.member.pier.top.support == "intermediate"
    precast = wall.case.material.precast and not wall.double
    least = detailing.t_min(f_ck, plain=plain, continuous=continuous, precast=precast)
    trial.at_least(rules.LEAST_CLASS, f_ck, LEAST_PLAIN if plain else LEAST_REINFORCED, "N/mm²")
    trial.at_least(rules.LEAST_THICKNESS, t, least, "m")
    if wall.double:
        trial.at_least(rules.CORE, t, detailing.t_min_double(wall.shell_thickness), "m")
    # Bars that the user describes must fit, even where the pier holds without them.
    described = wall.given_steel or (LADDER[0] if keys.cover and (wall.has_steel or wall.double) else None)
    if steel := trial.steel or described:
        trial.used.append(COVER)
        for limit in _room(wall, steel.diameter):
            trial.limit(limit)
    if wall.given_steel and keys.bar_diameter:
        spacing = wall.given_steel.spacing
        trial.at_least(rules.CLOSEST_BARS, spacing, detailing.s_min(keys.bar_diameter), "mm")
        if not plain:
            trial.at_most(rules.WIDEST_BARS, round(spacing), detailing.s_max(t), "mm")


def buildable(wall: Construction, depth: float) -> list[Steel]:
    """The rungs of the ladder that are allowed in this depth, and have room."""
    most = detailing.a_s_max(depth)
    fits = {
        d_s: all(limit.holds for limit in _room(wall, d_s)) for d_s in {steel.diameter for steel in LADDER}
    }
    return [steel for steel in LADDER if steel.area <= most and fits[steel.diameter]]


def _room(wall: Construction, d_s: float) -> Iterator[Limit]:
    cover = wall.cover_of(d_s)
    yield _at_least(rules.TWO_LAYERS, wall.case.thickness, detailing.t_min_layers(cover, d_s))
    if wall.cover_is_given:
        yield _at_least(rules.LEAST_COVER, cover, detailing.c_min(d_s))
    if wall.double and wall.keys.shell_thickness:
        yield _at_least(rules.BARS_IN_SHELL, wall.shell_thickness, cover + d_s / 1000)


def _at_least(rule: Rule, value: float, limit: float) -> Limit:
    return Limit(rule.title, value, ">=", limit, "m", rule)
