"""A pier as both methods see it, and the steps that they share."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, fields, replace
from functools import lru_cache
from operator import attrgetter
from typing import Any, Literal, NamedTuple, TypeVar, TypeVarTuple

from ifccheck.checks.masonry.keys import MasonryKeys
from ifccheck.codes.actions.combinations import LEAST, LUMPED, SEPARATE, Combination
from ifccheck.codes.masonry import general as part_1
from ifccheck.codes.masonry import rules
from ifccheck.codes.masonry import simplified as part_3
from ifccheck.codes.masonry.editions import EDITIONS, MasonryEdition
from ifccheck.core.case import Node, OffAxisLoad, Pier, WallCase
from ifccheck.core.outcome import Limit
from ifccheck.core.steps import Calc
from ifccheck.core.text import Text

T = TypeVar("T")
Given = TypeVarTuple("Given")
Place = Literal["top", "middle", "foot"]

PLACES = {
    "top": Text("Top of the wall", "Wandkopf"),
    "middle": Text("Mid-height", "Wandmitte"),
    "foot": Text("Foot of the wall", "Wandfuß"),
}
_HELD_LENGTH = Text("Length between the held sides", "Abstand der seitlichen Halterung")


_UNKNOWN: Any = object()
_likeness = attrgetter(*(each.name for each in fields(Pier) if each.name != "label"))


class Lateral(NamedTuple):
    """Design forces per metre of pier."""

    moment: float
    shears: tuple[float, float]  # at the top and at the foot
    earth_level: float | None  # of the earth's greatest moment, above the foot
    calc: Calc


def members_of(case: WallCase, with_posts: bool) -> tuple[list[MasonryPier], list[int]]:
    """Piers that are alike are checked once. With them, for each pier, the index of its stand-in."""
    kinds: dict[tuple[float, float, float], list[MasonryPier]] = {}
    members, twins = [], []
    for index, pier in enumerate(case.piers):
        near = kinds.setdefault((pier.length, pier.load.g, pier.load.g_min), [])
        member = next((m for m in near if _likeness(m.pier) == _likeness(pier)), None) if near else None
        if member is None:
            near.append(member := MasonryPier.of(case, index, with_posts))
            members.append(member)
        member.labels.append(pier.label or str(index + 1))
        twins.append(member.index)
    return members, twins


def combination_of(case: WallCase) -> Combination:
    asked = case.codes.combination == "1.4(G+Q)"
    return LUMPED if asked and case.concrete_slabs and round(case.slab_imposed_load, 9) <= 3.0 else SEPARATE


def clamps(node: Node) -> bool:
    """Whether the node can take a moment from the wall."""
    return node.support == "ground" or (node.restraint == "slab" and node.support != "centred")


@dataclass(slots=True)
class MasonryPier:
    """`t`, `a_top` and `a_foot` are net of chases; `thickness` is not."""

    case: WallCase
    pier: Pier
    index: int
    thickness: float
    t: float
    a_top: float
    a_foot: float
    a: float  # the lesser of the two
    h: float
    heavy: float  # own weight in kN/m²
    light: float
    combination: Combination
    short_overlap: bool
    edition: MasonryEdition
    keys: MasonryKeys
    may_need_posts: bool  # False while a proof without more of them is sought
    off_axis: tuple[OffAxisLoad, ...] = ()  # from the middle of the bearing at the top
    labels: list[str] = field(default_factory=list)  # of the piers that it stands for
    _known: dict[Hashable, Any] = field(default_factory=dict, init=False, compare=False)

    @classmethod
    def of(cls, case: WallCase, index: int, may_need_posts: bool = True) -> MasonryPier:
        pier, weight = case.piers[index], case.own_weight()

        keys = case.keys(MasonryKeys)
        thickness, t, a_top, a_foot = _depths(
            case.thickness, pier.top.bearing_depth, pier.foot.bearing_depth, pier.chase_depth
        )
        member = cls(
            case,
            pier,
            index,
            thickness,
            t,
            a_top,
            a_foot,
            min(a_top, a_foot),
            pier.clear_height,
            weight.g,
            weight.g_min,
            combination_of(case),
            keys.has_short_overlap,
            EDITIONS[case.codes.masonry],
            keys,
            may_need_posts,
        )
        if pier.off_axis:
            member.off_axis = tuple(filter(None, map(member._from_bearing, pier.off_axis)))
        return member

    def _from_bearing(self, load: OffAxisLoad) -> OffAxisLoad | None:
        """A slab that bears on a part of the wall has brought every load that far off the axis already."""
        middle, e = self.bearing_offset("top"), load.e
        if middle and not self.pier.top.spans:
            e = math.copysign(e, middle)  # the wall above is itself what bears on a part
        if e * middle > 0:
            e = math.copysign(max(0.0, abs(e) - abs(middle)), e)
        return replace(load, e=round(e, 6)) if round(e, 6) else None

    def once(self, work: Callable[[MasonryPier, *Given], T], *rest: *Given) -> T:
        """For what is the same with every product that is tried. Nobody may change the answer."""
        found: T = self._known.get(key := (work, rest), _UNKNOWN)
        if found is _UNKNOWN:
            found = self._known[key] = work(self, *rest)
        return found

    def bearing_offset(self, place: Place) -> float:
        """Of the middle of the bearing from the wall's axis, towards side +1."""
        node, a, _ = self.end(place)
        side = next((span.side for span in node.spans if not span.cantilever), 0)
        return (side or 1) * (self.t - a) / 2

    def beside_seats(self) -> MasonryPier | None:
        """The rest of a pier that is long against the stretches under its beams and columns."""
        if self.pier.load_elsewhere is None:
            return None
        rest = replace(self.pier, load=self.pier.load_elsewhere, point_loads=())
        return replace(self, pier=rest, off_axis=tuple(load for load in self.off_axis if not load.seat))

    @property
    def windy(self) -> bool:
        return self.pier.wind > 0 and self.pier.fill_height < self.h

    @property
    def buried(self) -> bool:
        return self.pier.fill_height > 0 or self.pier.water_height > 0

    @property
    def opening(self) -> float:
        """The widest opening beside it; without lintels, both together."""
        both = 2 * (self.pier.width_factor - 1) * self.pier.length
        return max((lintel.opening for lintel in self.pier.lintels), default=0.0) or both

    @property
    def is_small(self) -> bool:
        return self.pier.whole_section and round(self.pier.length * self.t, 9) < part_1.SMALL_AREA

    def end(self, place: Place) -> tuple[Node, float, float]:
        """The node at this end, its bearing depth, and the height of wall above it."""
        return (self.pier.top, self.a_top, 0.0) if place == "top" else (self.pier.foot, self.a_foot, self.h)


@lru_cache(maxsize=256)
def _depths(thickness: float, top: float, foot: float, chase: float) -> tuple[float, ...]:
    """The chase is taken to lie under the slab. Rounding keeps binary noise from deciding a = t."""
    net = (max(0.0, min(depth, thickness) - chase) for depth in (thickness, top, foot))
    return tuple(round(depth, 6) for depth in (thickness, *net))


def design_strength(calc: Calc, m: MasonryPier, f_k: float, general: bool = False) -> float:
    """Opens a calculation with the net section and f_d."""
    if m.pier.chase_depth:
        part_3.t_net(calc, m.thickness, m.pier.chase_depth)
    k_a = None
    if m.is_small:
        k_a = part_1.k_a(calc, m.pier.length, m.t) if general else part_3.k_a(calc)
    return part_3.f_d(calc, m.edition, f_k, k_a)


def design_load(
    calc: Calc, m: MasonryPier, combination: Combination, depth: float, symbol: str = "n_Ed"
) -> float:
    """The vertical load at `depth` below the top."""
    load, h_w = m.pier.load, depth + m.pier.carried_area
    if combination is LEAST:
        return part_1.n_ed_min(calc, symbol, load.g_min, m.light, h_w)
    return part_1.n_ed(calc, symbol, combination, load.g, m.heavy, h_w, load.q)


def held_length_limit(m: MasonryPier) -> Limit | None:
    """None for a wall that is held at top and foot only."""
    pier = m.pier
    # A deep chase acts as a free edge.
    cut = pier.chase_depth > 0 and m.t < max(m.thickness / 2, part_1.LEAST_THICKNESS)
    if pier.held_sides < 3 or not pier.held_length or cut:
        return None
    longest = part_3.b_max(pier.held_sides, m.t)
    return Limit(_HELD_LENGTH, pier.held_length, "<=", longest, "m", rules.HELD_SIDES)


def effective_height(calc: Calc, m: MasonryPier, rho_2: float) -> float:
    held = m.once(held_length_limit)
    if held is None or not held.holds:
        return part_3.h_ef_2(calc, rho_2, m.h)
    sides, shape = m.pier.held_sides, None
    if m.short_overlap:
        shape = m.keys.unit_height / m.keys.unit_length if m.keys.unit_height and m.keys.unit_length else 2.0
    formula = part_3.h_ef_3 if sides == 3 else part_3.h_ef_4
    return formula(calc, rho_2, m.h, part_3.alpha(calc, sides, shape), held.value)


def slenderness(calc: Calc, m: MasonryPier, h_ef: float, title: Text) -> Limit:
    return Limit(title, part_3.slenderness(calc, h_ef, m.t), "<=", part_3.MOST_SLENDER, "", rules.SLENDERNESS)
