"""The general method of DIN EN 1996-1-1/NA: the load cases of a pier, and which of them governs."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from operator import attrgetter
from typing import NamedTuple

from ifccheck.checks.masonry.frame import Joint, imposed_at_top, joint, longer_sides
from ifccheck.checks.masonry.lateral import lateral_loads
from ifccheck.checks.masonry.member import MasonryPier, design_load, design_strength, effective_height
from ifccheck.checks.masonry.screen import ScreenedStrip, screened_strip
from ifccheck.checks.masonry.strip import LOADED_SLAB, Comparison, StripCase, recorded
from ifccheck.checks.masonry.traits import Traits
from ifccheck.codes.actions.combinations import GAMMA_Q, LEAST, Combination
from ifccheck.codes.masonry import general as part_1
from ifccheck.codes.masonry import simplified as part_3
from ifccheck.core.outcome import Check, Limit
from ifccheck.core.steps import Calc, LateSteps, Step
from ifccheck.core.text import Text

_VALUE = attrgetter("value")
_NEAR_THE_LIMIT = 0.6  # utilisation at mid-height, from which empty storeys above may tip it

_EMPTY_ABOVE = Text("{loads}, storeys above empty", "{loads}, Geschosse darüber ohne Nutzlast")
_WITH_WIND = Text("{loads}, with 1.5 W", "{loads}, mit 1,5 W")
_WITH_EARTH = Text("{loads}, with earth pressure", "{loads}, mit Erddruck")


class GeneralChecks(NamedTuple):
    sections: tuple[Check, ...]
    shears: tuple[Check, ...]
    slenderness: Limit  # the greatest; beyond its limit, the checks are those of a wall at the limit
    greatest_holds: bool  # under the greatest load
    too_light: bool  # more permanent load could help
    resistances: Sequence[float]  # the least n_Rd at top, middle and foot under the greatest load

    @property
    def checks(self) -> list[Check]:
        return [*self.sections, *self.shears]

    @property
    def holds(self) -> bool:
        return self.greatest_holds and not self.too_light and self.slenderness.holds


def checks(
    m: MasonryPier, traits: Traits, with_wind: bool = True, combinations: Sequence[Combination] = ()
) -> GeneralChecks:
    """Under the greatest load, the least, and the least with the imposed load that bends the wall."""
    worst: dict[str, tuple[float, Comparison, _Shown, int]] = {}
    limits: list[Limit] = []
    greatest_holds, too_light, resistances = True, False, [math.inf] * 3
    for strip in strips(m, traits, with_wind, combinations):
        holds, shown = True, _Shown(strip)
        for index, found in enumerate(strip.sections + strip.shears):
            kind, demand, capacity = found
            if not math.isfinite(demand + capacity):
                raise ArithmeticError(f"{kind.id} has no finite demand and capacity")
            holds &= capacity > 0 and demand <= capacity
            severity = demand / capacity if capacity > 0 else math.inf
            if kind.id not in worst or severity > worst[kind.id][0]:
                worst[kind.id] = severity, found, shown, index
        limits.append(strip.slenderness)
        if strip.case.combination.upper == "all":
            greatest_holds &= holds
            resistances = list(map(min, resistances, strip.n_rd))
        else:
            too_light |= not holds
    sections: list[Check] = []
    shears: list[Check] = []
    for _, ((name, title, unit, force), demand, capacity), shown, index in worst.values():
        steps = LateSteps(shown.steps, index)
        check = Check(name, title, demand, capacity, unit, steps, shown.loads(), m.index, force)
        (shears if force == "V" else sections).append(check)
    limit = max(limits, key=_VALUE)
    return GeneralChecks(tuple(sections), tuple(shears), limit, greatest_holds, too_light, resistances)


def strips(
    m: MasonryPier, traits: Traits, with_wind: bool = True, only: Sequence[Combination] = ()
) -> Iterator[ScreenedStrip]:
    """With each stiffness that it may have, and its longer span on either side."""
    strength = Calc()
    f_d = design_strength(strength, m, traits.f_k, general=True)
    lateral = m.once(lateral_loads, with_wind and m.windy)
    for i, (modulus, side) in enumerate(product(traits.moduli, m.once(longer_sides))):
        ends = (joint(m, "top", modulus, side), joint(m, "foot", modulus, side))
        if i and not (ends[0].slabs or ends[1].slabs):
            return
        if only:
            yield from (
                screened_strip(StripCase(m, traits, ends, lateral, each, f_d, strength)) for each in only
            )
        else:
            yield from _load_cases(StripCase(m, traits, ends, lateral, m.combination, f_d, strength))


def _load_cases(full: StripCase) -> Iterator[ScreenedStrip]:
    """Those that can occur and might govern."""
    m, traits, (top, foot), lateral, _, f_d, strength = full

    def strip(combination: Combination, top: Joint = top, member: MasonryPier = m) -> ScreenedStrip:
        return screened_strip(StripCase(member, traits, (top, foot), lateral, combination, f_d, strength))

    yield (greatest := screened_strip(full))
    yield strip(LEAST)
    if imposed := imposed_at_top(m, top):
        yield strip(LOADED_SLAB)
        if top.slabs and m.off_axis and any(load.seat for load in m.off_axis):
            yield strip(LOADED_SLAB, top._replace(imposed=0.0))  # the beams alone
    _, demand, capacity = greatest.sections[1]
    if capacity <= 0 or demand / capacity > _NEAR_THE_LIMIT:
        own = max(m.pier.slab_load.q + sum(each.load.q for each in m.off_axis), imposed / GAMMA_Q)
        if own < m.pier.load.q:
            # Less load on the same moments is more eccentric, and clamps the wall less.
            combination, member = m.once(_empty_above, round(own, 3))
            yield strip(combination, top, member)


def _empty_above(m: MasonryPier, q: float) -> tuple[Combination, MasonryPier]:
    empty = replace(m, pier=replace(m.pier, load=replace(m.pier.load, q=q)))
    return m.combination._replace(title=_EMPTY_ABOVE(loads=m.combination.title)), empty


class _Shown:
    """Works a strip through step by step, once the steps of one of its checks are asked for."""

    __slots__ = ("_calcs", "_strip")

    def __init__(self, strip: ScreenedStrip) -> None:
        self._strip, self._calcs = strip, list[Calc]()

    def loads(self) -> Text:
        case = self._strip.case
        text = _WITH_WIND(loads=case.combination.title) if 1 in case.lateral else case.combination.title
        return _WITH_EARTH(loads=text) if case.m.buried else text

    def steps(self, index: int) -> list[Step]:
        if not self._calcs:
            found = recorded(self._strip.case)
            if [each for each, _ in found] != self._strip.sections + self._strip.shears:
                raise ArithmeticError("the general method gives other figures step by step")
            self._calcs = [calc for _, calc in found]
        return self._calcs[index].steps


def centric_use(m: MasonryPier, f_k: float, rho_2: float) -> tuple[float, float]:
    """The utilisation at the worse end and at mid-height if nothing bent the wall: no proof gives less."""
    per_metre = 1000 * design_strength(Calc(), m, f_k, general=True)
    stress, middle, phi = m.once(_centric, rho_2)
    return stress / (0.9 * per_metre), middle / (phi * m.t * per_metre)


def _centric(m: MasonryPier, rho_2: float) -> tuple[float, float, float]:
    """The stress at the worse end, and the load and the reduction at mid-height."""
    calc = Calc()
    top, middle, foot = (design_load(calc, m, m.combination, depth) for depth in (0.0, m.h / 2, m.h))
    phi = part_1.phi_m_centric(min(effective_height(calc, m, rho_2) / m.t, part_3.MOST_SLENDER))
    return max(top / m.a_top, foot / m.a_foot), middle, phi
