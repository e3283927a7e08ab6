"""The masonry under beams, columns and lintels."""

from __future__ import annotations

import math

from ifccheck.checks.masonry import assumptions, texts
from ifccheck.checks.masonry.finding import Finding, Lack
from ifccheck.checks.masonry.member import MasonryPier, design_strength
from ifccheck.codes.actions.combinations import concentrated_load
from ifccheck.codes.masonry import general as part_1
from ifccheck.codes.masonry import rules
from ifccheck.core.case import Lintel, Load, PointLoad
from ifccheck.core.outcome import Check
from ifccheck.core.steps import Calc, Rule
from ifccheck.core.text import Text

LENGTHS = (0.2, 0.25, 0.3, 0.375, 0.5, 0.625, 0.75, 1.0)  # of seats and padstones; a longer one is a beam
ORDINARY_SEAT = LENGTHS[0]


def add_seats(found: Finding, m: MasonryPier, f_k: float) -> None:
    """A seat that is too small is a condition where the pier has room for one that holds."""
    if not (m.pier.point_loads or m.pier.lintels):
        return
    seats = _Seats(found, m, f_k)
    for load in m.pier.point_loads:
        seats.beam(load)
    for lintel in m.pier.lintels:
        seats.lintel(lintel)


class _Seats:
    def __init__(self, found: Finding, m: MasonryPier, f_k: float) -> None:
        self.found, self.m, self.strength = found, m, Calc()
        self.f_d = design_strength(self.strength, m, f_k, general=True)
        self.strongest = max(1.0, m.case.material.masonry[-1].f_k / f_k)

    def beam(self, load: PointLoad) -> None:
        m, found = self.m, self.found
        room = m.pier.length if m.pier.whole_section else math.inf
        length = min(max(load.length, m.keys.padstone_length or 0.0), room)
        needed = self._needed(load)
        # Where the product is still to be chosen, a stronger one comes before a padstone.
        if length < self._needed(load, self.strongest) and length < min(room, LENGTHS[-1]):
            length = min(_to_cm(needed), room, LENGTHS[-1])
            found.lacks |= Lack.PADSTONE
            found.padstone = max(found.padstone or (0.0, ""), (length, load.name))
        title = texts.CONCENTRATED_OF(name=load.name) if load.name else texts.CONCENTRATED
        self._check("masonry.concentrated", title, load, length, rules.CONCENTRATED)

    def lintel(self, lintel: Lintel) -> None:
        m, found = self.m, self.found
        # Lintels share a narrow pier by their reactions, as one that runs on over it would.
        share = self._design(lintel) / (sum(map(self._design, m.pier.lintels)) or 1.0) or 1.0
        room = share * (m.pier.length if m.pier.whole_section else max(m.pier.length, ORDINARY_SEAT))
        given = max(m.keys.lintel_seat or lintel.seat or 0.0, m.keys.padstone_length or 0.0)
        length = min(given or ORDINARY_SEAT, room)
        load = PointLoad(lintel.g, lintel.q, length, lintel.depth or m.t, 0.0, lintel.beside)
        needed = max(self._needed(load), part_1.LEAST_BEAM_BEARING)
        if length < needed and length < min(room, LENGTHS[-1]):
            length = min(_to_cm(needed), room, LENGTHS[-1])
            found.lacks |= Lack.SEAT
        elif not given:
            found.assumptions.append(assumptions.LINTEL_SEAT)
        found.seat = max(found.seat, min(_to_cm(needed), length))
        title = texts.LINTEL_OF(name=lintel.name) if lintel.name else texts.LINTEL
        self._check("masonry.lintel", title, load, length, rules.LINTEL_SEAT)

    def _design(self, load: Load | PointLoad | Lintel) -> float:
        return self.m.combination.gamma_g * load.g + self.m.combination.gamma_q * load.q

    def _needed(self, load: PointLoad, factor: float = 1.0) -> float:
        return part_1.l_req(
            self._design(load), self._design(load.beside), min(load.depth, self.m.t), factor * self.f_d
        )

    def _check(self, name: str, title: Text, load: PointLoad, length: float, rule: Rule) -> None:
        m, found, calc = self.m, self.found, Calc(self.strength)
        area = part_1.a_b(calc, length, min(load.depth, m.t))
        n_ed = concentrated_load(calc, "N_Ed", load, length, m.combination, rule)
        n_rd = part_1.n_rdc(calc, area, self.f_d)
        check = Check(name, title, n_ed, n_rd, "kN", calc.steps, m.combination.title, m.index)
        found.checks.append(check)
        if not check.passed:
            found.lacks |= Lack.STRENGTH
            found.least_scale = max(found.least_scale, check.severity)
            found.scale = found.scale and max(found.scale, check.severity)


def _to_cm(length: float) -> float:
    """Upwards, also from a whole number, so that rounding never fails the seat that is named."""
    return math.ceil(min(length, 10.0) * 100 + 1e-9) / 100 if length > part_1.LEAST_BEAM_BEARING else length
