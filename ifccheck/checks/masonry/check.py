"""Checks a masonry wall: finds the product, the weight and the posts with which all its piers hold."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace

from ifccheck.checks.masonry import assumptions, posts, texts
from ifccheck.checks.masonry.bracket import ProductSearch
from ifccheck.checks.masonry.finding import Lack, MasonryOutcome
from ifccheck.checks.masonry.general import centric_use
from ifccheck.checks.masonry.infill import Infill
from ifccheck.checks.masonry.keys import MasonryKeys
from ifccheck.checks.masonry.member import MasonryPier, members_of
from ifccheck.checks.masonry.outcome import outcome_of
from ifccheck.checks.masonry.pier import verify
from ifccheck.checks.masonry.traits import envelope, traits_of
from ifccheck.codes.masonry.editions import EDITIONS
from ifccheck.core.case import WallCase
from ifccheck.core.materials import MasonryProduct, Weight
from ifccheck.core.outcome import Check, Reason, governing
from ifccheck.core.sources import Sourced

WEIGHTS = (7.0, 9.0, 11.0, 13.0, 15.0, 18.0, 20.0, 22.0)  # kN/m³


def check_wall(wall: WallCase) -> MasonryOutcome:
    if not wall.material.masonry:
        return MasonryOutcome(missing=[texts.NO_STRENGTH] if wall.bearing else ())
    if not wall.bearing:
        # What a wall that carries nothing needs is advice, and no verdict.
        found = check_infill(wall)
        notes = [*found.notes, *(reason.detail for reason in found.conditions)]
        if found.lacks & Lack.POSTS:
            return MasonryOutcome(notes=notes)
        return replace(found, conditions=(), notes=notes)
    keys = wall.keys(MasonryKeys)
    if keys.overlap and not keys.unit_height:
        return MasonryOutcome(missing=[texts.NO_UNIT_HEIGHT])
    found = _bearing(wall, wall.material.masonry, with_posts=True)
    if found.failures:
        return found
    if found.status == "fail":
        return _if_heavier(wall, found, with_posts=True)
    if Lack.POSTS in found.lacks and _may_do_without_posts(wall):
        # The choice of a product costs less than posts do.
        plain = _bearing(wall, wall.material.masonry, with_posts=False)
        plain = _if_heavier(wall, plain, with_posts=False) if plain.status == "fail" else plain
        if plain.status in ("pass", "conditional"):
            return plain
    return found


def is_crushed(wall: WallCase) -> bool:
    """Whether its most loaded pier is too weak in the strongest product, even if nothing bends it."""
    if not (wall.bearing and wall.piers and wall.material.masonry):
        return False
    index = max(range(len(wall.piers)), key=lambda i: wall.piers[i].load.g + wall.piers[i].load.q)
    m, f_k = MasonryPier.of(wall, index), max(product.f_k for product in wall.material.masonry)
    return m.a > 0 and max(centric_use(m, f_k, 0.75)) > 1 + 1e-9


def _bearing(wall: WallCase, products: Sequence[MasonryProduct], with_posts: bool) -> MasonryOutcome:
    members, twins = members_of(wall, with_posts)
    search = ProductSearch(members, products)
    choice = search.choice()
    some_unfit = not all(traits_of(product).fit_for_infill for product in products)
    if choice.holds and (
        Lack.UNITS in choice.lacks or (some_unfit and any(f.by_table for f in choice.findings))
    ):
        # Units that the infill table allows need fewer posts, or none.
        fit = [product for product in products if traits_of(product).fit_for_infill]
        if fit and (better := (other := ProductSearch(members, fit)).choice()).holds:
            search, choice = other, better
            choice.findings[0].conditions.append(texts.INFILL_UNITS)
            choice.findings[0].lacks |= Lack.UNITS
    return outcome_of(wall, search, choice, twins)


def _may_do_without_posts(wall: WallCase) -> bool:
    """A quick trial of the best that the material may be."""
    material = wall.material
    if len(material.masonry) == 1 and material.weight.light >= material.weight.heavy:
        return False
    members, _ = members_of(_as_heavy(wall, material.weight.heavy), with_posts=False)
    members.sort(key=lambda m: m.pier.load.g_min / m.pier.width_factor)
    return all(verify(m, traits_of(material.masonry[-1])).holds for m in members)


def _if_heavier(wall: WallCase, failure: MasonryOutcome, with_posts: bool) -> MasonryOutcome:
    """A wall that fails only with the lightest masonry it may be is conditional on a weight."""
    weight = wall.material.weight
    if weight.light >= weight.heavy or Lack.WEIGHT not in failure.lacks:
        return failure
    steps = [w for w in WEIGHTS if weight.light < w < weight.heavy] + [weight.heavy]
    # Weight harms no pier that holds without it, and the worst is the likeliest to fail again.
    used = [math.inf if each is None else each for each in failure.pier_utilizations]
    failing = sorted((i for i, each in enumerate(used) if each > 1), key=lambda i: -used[i])

    def holds(least: float, piers: Sequence[int]) -> bool:
        part = replace(_as_heavy(wall, least), piers=tuple(wall.piers[i] for i in piers))
        members, _ = members_of(part, with_posts)
        search = ProductSearch(members, _heavy_enough(wall.material.masonry, least))
        return search.weakest(range(len(members))) is not None

    if holds(weight.heavy, failing[:1]):
        first = bisect_left(steps, True, 0, len(steps) - 1, key=lambda least: holds(least, failing))
        for least in dict.fromkeys((steps[first], weight.heavy)):
            found = _bearing(_as_heavy(wall, least), _heavy_enough(wall.material.masonry, least), with_posts)
            if found.status in ("pass", "conditional"):
                return _on_weight(found, least)
    return replace(failure, notes=[*failure.notes, texts.EVEN_IF_HEAVY(weight=float(weight.heavy))])


def _on_weight(found: MasonryOutcome, least: float) -> MasonryOutcome:
    need = Reason("masonry_weight", texts.WEIGHT, texts.NEEDS_WEIGHT(weight=float(least)))
    return replace(
        found,
        conditions=[need, *found.conditions],
        inputs={
            **found.inputs,
            "unit_weight_min": Sourced(least, "assumed", "kN/m³", label=texts.LEAST_WEIGHT),
        },
        lacks=found.lacks | Lack.WEIGHT,
        least_weight=least,
    )


def _as_heavy(wall: WallCase, least: float) -> WallCase:
    return replace(wall, material=replace(wall.material, weight=Weight(least, wall.material.weight.heavy)))


def _heavy_enough(products: Sequence[MasonryProduct], least: float) -> Sequence[MasonryProduct]:
    """The product that a condition names must itself be heavy enough, or else the heaviest there is."""
    least = min(least, max((product.weight.light for product in products if product.weight), default=0.0))
    return [product for product in products if not product.weight or product.weight.light >= least]


def check_infill(wall: WallCase) -> MasonryOutcome:
    """A wall that carries nothing: by the table, or else between posts."""
    products = wall.material.masonry
    fit = [product for product in products if traits_of(product).fit_for_infill is not False]
    infill, given = Infill.of(wall, envelope(fit or products)), wall.keys(MasonryKeys).post_spacing
    spacings = [*([given] if given else []), *(s for s in posts.SPACINGS if not given or s < given)]
    checks, notes, fields, by_table = [], [], [], False
    for panel in wall.panels:
        found = infill.panel(panel)
        if isinstance(found, Check):
            checks.append(found)
            by_table = True
            continue
        spanned = posts.widest(infill, panel, spacings) if infill.wind and infill.t > 0 else None
        if spanned is None or spanned.spacing != given:
            notes.append(texts.WIND_NOT_CHECKED(why=found))
        if spanned:
            checks.append(spanned.check)
            by_table |= spanned.by_table
            fields.append(posts.PostForces.of(infill.wind, spanned.spacing, 0.0, panel.height))
    conditions, forces = [], min(fields, key=lambda each: (each.spacing, -each.moment), default=None)
    lacks = Lack.NOTHING
    if forces and forces.spacing != given:
        conditions.append(Reason("posts", texts.POSTS, texts.NEEDS_POSTS(**forces.args())))
        lacks = Lack.POSTS
    if by_table and not all(traits_of(product).fit_for_infill for product in products):
        conditions.append(texts.INFILL_UNITS)
    return MasonryOutcome(
        governing(checks),
        EDITIONS[wall.codes.masonry].simplified if checks else "",
        conditions=conditions,
        notes=notes[:1],
        values=forces.shown() if forces else {},
        steps=forces.calc.steps if forces else (),
        assumptions=[assumptions.INFILL] if by_table else (),
        lacks=lacks,
    )
