"""The figures of a strip, without its steps.

The searches for a product and for remedies prove a pier dozens of times. This is `strip.py` in bare
arithmetic. A test holds the two together, and so does every strip whose steps are shown.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from ifccheck.checks.masonry.frame import Joint, fixity, imposed_at_top, off_axis_moment
from ifccheck.checks.masonry.member import Place, clamps
from ifccheck.checks.masonry.strip import (
    ACROSS,
    BENT,
    LOADED_SLAB,
    MOST_OVERLOAD,
    TOO_ECCENTRIC,
    VERTICAL,
    Comparison,
    StripCase,
    buckling,
)
from ifccheck.codes.actions.combinations import LEAST, Combination
from ifccheck.core.outcome import Limit
from ifccheck.core.steps import Calc

_Pair = tuple[float, float]  # at the top and at the foot
# Towards one side: the slabs' moments, the restraints, and the moment at mid-height.
_Moments = tuple[_Pair, _Pair, float]


class ScreenedStrip(NamedTuple):
    case: StripCase
    sections: list[Comparison]
    shears: list[Comparison]
    slenderness: Limit
    n_rd: tuple[float, float, float]


def screened_strip(case: StripCase) -> ScreenedStrip:
    m, traits, (top, foot), lateral, combination, f_d, _ = case
    load, t, area, k_b = m.pier.load, m.t, m.pier.carried_area, m.pier.width_factor
    if combination is LEAST or combination is LOADED_SLAB:
        factor, g, g_w = 1.0, load.g_min, m.light
        q = imposed_at_top(m, top) if combination is LOADED_SLAB else 0.0
    else:
        factor, g, g_w, q = combination.gamma_g, load.g, m.heavy, combination.gamma_q * load.q
    n = factor * (g + g_w * area) + q, factor * (g + g_w * (m.h + area)) + q
    n_mid = factor * (g + g_w * (m.h / 2 + area)) + q

    # Each towards side +1, and towards side -1.
    top_1, top_2 = _slab_moments(top, k_b, combination, n[0])
    foot_2, foot_1 = _slab_moments(foot, k_b, combination, n[1])
    off_1 = off_2 = 0.0
    if m.off_axis:
        off_1, off_2 = (off_axis_moment(Calc(), m, side, combination, top.walls_share) for side in (1, -1))
        top_1, top_2 = top_1 + off_1, top_2 + off_2
    one = _bending(case, 1, top_1, foot_1, off_1, n, n_mid)
    two = _bending(case, -1, top_2, foot_2, off_2, n, n_mid)

    if top_1 + two[1][0] >= top_2 + one[1][0]:
        at_top, n_rd_top, e_top = _end(case, top, 1, top_1, two[1][0], min(off_1, top_1), n[0])
    else:
        at_top, n_rd_top, e_top = _end(case, top, -1, top_2, one[1][0], min(off_2, top_2), n[0])
    if foot_1 + two[1][1] >= foot_2 + one[1][1]:
        at_foot, n_rd_foot, _ = _end(case, foot, 1, foot_1, two[1][1], 0.0, n[1])
    else:
        at_foot, n_rd_foot, _ = _end(case, foot, -1, foot_2, one[1][1], 0.0, n[1])

    rho_2 = 1.0
    if case.clamped and (m.a == t or round(3 * m.a - 2 * t, 9) >= 0):
        rho_2 = min(max(0.5 + 1.5 * (e_top + (t - m.a_top) / 2) / t, 0.75), 1.0)
    h_ef, slenderness, _ = m.once(buckling, rho_2)
    side, moment = (1, one[2]) if one[2] >= two[2] else (-1, two[2])
    e = max(moment, 0.0) / n_mid + h_ef / 450 if n_mid > 0 else t / 2
    if slenderness.value > traits.creep_slenderness:
        e += 0.002 * traits.creep * h_ef / t * math.sqrt(t * e)
    e = max(e, 0.05 * t)
    phi = min(1.14 * (1 - 2 * e / t) - 0.024 * h_ef / t, 1 - 2 * e / t)
    middle, n_rd_mid = _section("middle", n_mid, phi, e, t, f_d, h_ef)
    sections = [at_top, middle, at_foot]
    if side in lateral and middle[2] > 0 and middle[1] <= middle[2]:
        m_h = lateral[side].moment
        m_rd = m_h + n_mid * (t - _depth_needed(e, n_mid, f_d, h_ef) / 1000) / 2
        if m_h < m_rd < m_h / (middle[1] / middle[2]):
            sections.insert(2, (BENT, m_h, m_rd))
    shears = []
    for side in lateral if combination is LEAST else ():
        shears += _shears(case, side, one if side == 1 else two, n)
    return ScreenedStrip(case, sections, shears, slenderness, (n_rd_top, n_rd_mid, n_rd_foot))


def _slab_moments(end: Joint, k_b: float, combination: Combination, n_ed: float) -> _Pair:
    """With the slab on side +1 driving, and with that on side -1."""
    if not end.slabs:
        if clamps(end.node) or end.node.support == "centred":
            return 0.0, 0.0
        joists, sides = n_ed * end.a / 6, {span.side for span in end.node.spans}
        return joists if sides & {0, 1} else 0.0, joists if sides & {0, -1} else 0.0
    imposed = end.imposed if combination.upper == "eccentric" else 1.0
    most, least, gamma_q = [0.0, 0.0], [0.0, 0.0], combination.gamma_q
    for index, (span, length, _) in enumerate(end.slabs):
        g, q = combination.gamma_g * span.g, span.q * imposed
        square, divisor = length**2, 4 * (fixity(span) - 1)
        most[index] = (g + gamma_q * q) * square / divisor
        least[index] = (g + gamma_q / 2 * q) * square / divisor
    first, second = end.share * k_b * (most[0] - least[1]), end.share * k_b * (most[1] - least[0])
    if not (side := end.slabs[0].side):
        return max(first, second), max(first, second)
    return (first, second) if side == 1 else (second, first)


def _bending(
    case: StripCase, side: int, m_top: float, m_foot: float, off_axis: float, n: _Pair, n_mid: float
) -> _Moments:
    m, traits, ends, laterals, _, f_d, _ = case
    block = n[0] / (1000 * (f_d * traits.f_k_max / traits.f_k))
    top, foot = _limited(ends[0], m_top, n[0], n[0], block), _limited(ends[1], m_foot, n[1], n[0], block)
    if off_axis > 0 and off_axis > top and m_top > top:
        top = max(top, min(off_axis, m_top))
    middle = (top + foot) / 2
    if m.a < m.t:
        middle += (n[0] * (side * m.bearing_offset("top")) + n[1] * (side * m.bearing_offset("foot"))) / 2
    if side not in laterals:
        return (top, foot), (0.0, 0.0), middle
    m_h, _, level, _ = laterals[side]
    r_top = r_foot = 0.0
    if wanted := min(max(0.0, middle + m_h - n_mid * m.t / 6), m_h):
        most_top, most_foot = (
            min(max(moment, 0.0) + 2 / 3 * m_h, moment + n_ed * end.a / 3)
            if clamps(end.node) and end.can_yield
            else 0.0
            for end, moment, n_ed in zip(ends, (top, foot), n, strict=True)
        )
        r_top = min(max(wanted, 2 * wanted - most_foot), most_top)
        r_foot = min(2 * wanted - r_top, most_foot)
    middle = middle + m_h - (r_top + r_foot) / 2
    if level is not None:
        middle += min(m_h, max(0.0, 0.5 - level / m.h) * max(0.0, min(foot - r_foot, 0.0) - top + r_top))
    return (top, foot), (r_top, r_foot), middle


def _limited(end: Joint, moment: float, n_ed: float, n_top: float, block: float) -> float:
    if moment < 0:
        return max(moment, -n_ed * end.a / 3)
    if moment == 0 or not end.can_yield:
        return moment
    return min(moment, n_top * max(end.a / 3, (end.a - block) / 2))


def _end(
    case: StripCase, end: Joint, side: int, moment: float, restraint: float, lasting: float, n_ed: float
) -> tuple[Comparison, float, float]:
    """With n_Rd, and its eccentricity under the combination's full load."""
    a, total, can_yield = end.a, moment + restraint, end.can_yield
    full = e = max(total / n_ed, 0.05 * a) if n_ed > 0 else a / 2
    if a / 6 < e < a / 3 and case.combination.upper == "all" and end.slabs:
        m, staying = case.m, 0.0
        if end.place == "top":
            staying = m.pier.slab_load.q + sum(each.load.q for each in m.off_axis if side * each.e > 0)
        low = max(n_ed - case.combination.gamma_q * (m.pier.load.q - staying), 3 * total / a)
        if low < n_ed and low * n_ed * a < 2 * total * (low + n_ed):
            n_ed, e = low, total / low
    if can_yield and n_ed > 0 and lasting > n_ed * a / 3:
        e, can_yield = max(lasting / n_ed, 0.05 * a), False
    phi = 1 / 3 if e > a / 3 and can_yield else 1 - 2 * e / a
    return *_section(end.place, n_ed, phi, e, a, case.f_d, None), full


def _section(
    place: Place, n_ed: float, phi: float, e: float, t: float, f_d: float, h_ef: float | None
) -> tuple[Comparison, float]:
    n_rd = 1000 * phi * t * f_d if phi > 0 else 0.0
    if phi < 1 / 3 and n_ed >= MOST_OVERLOAD * n_rd:
        return (TOO_ECCENTRIC[place], _depth_needed(e, n_ed, f_d, h_ef), 1000 * t), n_rd
    return (VERTICAL[place], n_ed, n_rd), n_rd


def _depth_needed(e: float, n_ed: float, f_d: float, h_ef: float | None) -> float:
    return 2000 * e + (n_ed / f_d if h_ef is None else max(n_ed / f_d, (n_ed / f_d + 24 * h_ef) / 1.14))


def _shears(case: StripCase, side: int, bending: _Moments, n: _Pair) -> list[Comparison]:
    (slabs, restraints, _), m = bending, case.m
    moments = max(restraints[0] - slabs[0], 0.0), max(restraints[1] - slabs[1], 0.0)
    found = []
    for i, end in enumerate(case.ends):
        here, there = moments[i], moments[1 - i]
        t_c = min(1.5 * (end.a - 2 * here / n[i]), end.a) if here > 0 else end.a
        f_vk = 2 / 3 * case.traits.f_vk0 + 0.6 * n[i] / (1000 * t_c)
        v_ed = case.lateral[side].shears[i] + max(here - there, 0.0) / m.h
        found.append((ACROSS, v_ed, 1000 * f_vk / m.edition.gamma_m * t_c / 1.5))
    return found
