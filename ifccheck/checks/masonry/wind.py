"""Wind on a light wall: its least load, and the fields that it spans where that is lacking."""

from __future__ import annotations

import math
from dataclasses import replace

from ifccheck.checks.masonry import assumptions, general, posts, texts
from ifccheck.checks.masonry.basement import is_plinth
from ifccheck.checks.masonry.finding import Finding, Lack, PostedField
from ifccheck.checks.masonry.infill import Infill
from ifccheck.checks.masonry.member import MasonryPier, design_load
from ifccheck.checks.masonry.traits import Traits
from ifccheck.codes.actions.combinations import LEAST
from ifccheck.codes.masonry import simplified as part_3
from ifccheck.core.case import Panel
from ifccheck.core.outcome import Check
from ifccheck.core.steps import Calc
from ifccheck.core.text import Text

# A section takes its greatest moment at half its centric resistance. Above that, more load harms.
_LOAD_HELPS = 0.5


def least_load(m: MasonryPier) -> Check:
    calc = Calc()
    needed = part_3.n_req_wind(calc, m.pier.wind, m.pier.width_factor, m.h, m.a)
    acting = design_load(calc, m, LEAST, m.h / 2, "n_Ed_min")
    return Check(
        "masonry.wind_min_load", texts.WIND_MIN_LOAD, needed, acting, "kN/m", calc.steps, LEAST.title, m.index
    )


def without_bending(
    found: Finding, m: MasonryPier, traits: Traits, windy: general.GeneralChecks, within_limits: bool
) -> general.GeneralChecks | None:
    """The general checks of a light wall whose field takes the wind. The field's check goes into `found`."""
    if not (m.case.exterior or m.windy) or m.pier.fill_height >= m.h:
        return None
    light = general.centric_use(m, traits.f_k, 1.0)[1] <= _LOAD_HELPS
    if not light and not (windy.greatest_holds and windy.slenderness.holds):
        return None
    calm = general.checks(m, traits, with_wind=False) if m.windy else windy
    if calm.holds:
        return calm if add_field(found, m, traits, texts.STRIP_TOO_LIGHT, within_limits) else None
    # Posts also keep a gable from buckling.
    trial = Finding()
    if m.buried and not is_plinth(m):
        return None
    if not (light and _between_posts(trial, m, traits, part_3.b_max(4, m.t)) and trial.posts):
        return None
    held = replace(m.pier, held_sides=4, held_length=trial.posts.spacing)
    calm = general.checks(replace(m, pier=held), traits, with_wind=False)
    if not calm.holds:
        return None
    _between_posts(found, m, traits, part_3.b_max(4, m.t))
    found.notes.append(texts.HELD_BY_POSTS)
    return calm


def add_field(found: Finding, m: MasonryPier, traits: Traits, why: Text, within_limits: bool) -> bool:
    """Whether a field takes the wind. Without posts, only the simplified method allows the infill table."""
    obstacle = texts.OUTSIDE_SIMPLIFIED
    if within_limits and not m.pier.on_posts:
        wall, pier = Infill.of(m.case, traits), m.pier
        panels, obstacles = wall.panels()
        if pier.field_width and (obstacles or not panels):
            own = wall.panel(Panel(pier.field_width, m.h, pier.top_above_ground), m.index)
            panels, obstacles = ([own], []) if isinstance(own, Check) else ([], [own])
        if panels and not obstacles:
            found.checks += panels
            found.notes.append(texts.WIND_BY_INFILL(why=why))
            _by_table(found, m, traits)
            return True
        obstacle = obstacles[0] if obstacles else texts.NOT_HELD
    if _between_posts(found, m, traits):
        found.notes.append(texts.WIND_BY_POSTS(why=why))
        return True
    found.notes.append(texts.WIND_UNVERIFIED(why=obstacle))
    found.lacks |= Lack.UNITS if traits.fit_for_infill is False else Lack.NOTHING
    return False


def _between_posts(found: Finding, m: MasonryPier, traits: Traits, widest: float = math.inf) -> bool:
    """The model's columns first, then the posts that the user confirms, then those that would do."""
    pier, given = m.pier, m.keys.post_spacing
    modelled = [pier.field_width] if pier.field_width and pier.on_posts else []
    there = [*modelled, *([given] if given else [])]
    closer = [s for s in posts.SPACINGS if s < (given or math.inf)]
    spacings = [s for s in (*there, *(closer if m.may_need_posts else ())) if s <= widest]
    wall = Infill(m.case, traits, m.t, pier.wind)
    panel = Panel(pier.length if pier.whole_section else math.inf, m.h, pier.top_above_ground)
    spanned = posts.widest(wall, panel, spacings, m.index)
    if spanned is None:
        return False
    found.checks.append(spanned.check)
    found.posts = PostedField(spanned.spacing, spanned.spacing in modelled)
    if spanned.spacing not in there:
        found.lacks |= Lack.POSTS | (Lack.UNITS if traits.fit_for_infill is False else Lack.NOTHING)
    elif found.posts.modelled:
        found.assumptions.append(assumptions.COLUMNS_AS_POSTS)
    if spanned.by_table:
        _by_table(found, m, traits)
    else:
        found.assumptions += assumptions.of_overlap(m)
    return True


def _by_table(found: Finding, m: MasonryPier, traits: Traits) -> None:
    found.by_table = True
    found.assumptions += [assumptions.INFILL, *assumptions.of_overlap(m)]
    if traits.fit_for_infill is None:
        found.conditions.append(texts.INFILL_UNITS)
        found.lacks |= Lack.UNITS
