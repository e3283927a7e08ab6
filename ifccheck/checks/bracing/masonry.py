"""A masonry shear wall: shear, bending in its plane, and that together with bending across it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ifccheck.checks.bracing import texts
from ifccheck.checks.bracing.keys import ShearWallKeys
from ifccheck.checks.bracing.pier import LoadedPier, PierProof
from ifccheck.checks.masonry.keys import MasonryKeys
from ifccheck.checks.masonry.resistance import VerticalResistance
from ifccheck.codes.actions.combinations import LEAST, SEPARATE, Combination
from ifccheck.codes.bracing import masonry as code
from ifccheck.codes.masonry import simplified as part_3
from ifccheck.codes.masonry.editions import EDITIONS
from ifccheck.codes.masonry.general import SMALL_AREA, f_vk0
from ifccheck.core.materials import MasonryProduct
from ifccheck.core.outcome import Check, governing
from ifccheck.core.steps import Calc

_LEAST_APPROVED = 0.3  # approvals of thin-bed clay units reduce the shear resistance down to this


def has_approval(product: MasonryProduct) -> bool:
    return product.unit == "clay" and product.mortar in ("thin_bed", None)


def masonry_proof(
    wall: LoadedPier, product: MasonryProduct, across: VerticalResistance | None, may_bond: bool = False
) -> PierProof:
    """With `may_bond`, a wall that slides is tried again on the condition that its joints are bonded."""
    given = wall.case.keys(ShearWallKeys).bonded_joints
    by_friction = _Masonry(wall, product, across, bonded=False).proof()
    if not (given or (given is None and may_bond and not by_friction.holds)):
        return by_friction
    found = _Masonry(wall, product, across, bonded=True).proof()
    if found.severity > by_friction.severity:
        return by_friction
    return found if given else PierProof(found.checks, [texts.BOND, *found.conditions])


class _Masonry:
    def __init__(
        self, wall: LoadedPier, product: MasonryProduct, across: VerticalResistance | None, bonded: bool
    ) -> None:
        self._wall, self._product, self._across = wall, product, across
        self._f_vk0 = code.UNFILLED * f_vk0(product.mortar) if bonded else 0.0
        case, pier = wall.case, wall.pier
        self._keys, self._units = case.keys(ShearWallKeys), case.keys(MasonryKeys)
        self._edition = EDITIONS[case.codes.masonry]
        self._t = max(0.0, case.thickness - pier.chase_depth)
        self._strength, self._tension = Calc(), Calc()
        k_a = part_3.k_a(self._strength) if wall.length * self._t < SMALL_AREA else None
        self._f_d = part_3.f_d(self._strength, self._edition, product.f_k, k_a)
        self._f_bt = self._keys.unit_tensile_strength or code.f_bt_cal(
            self._tension, product.strength_class, product.f_k
        )
        self._c = code.c(self._tension, pier.clear_height, wall.length)
        self._in_shear = 0.0

    def proof(self) -> PierProof:
        checks = governing([*self._checks(LEAST), *self._checks(SEPARATE)])
        return PierProof(checks, self._conditions())

    def _conditions(self) -> list[texts.Need]:
        if (
            has_approval(self._product)
            and self._keys.shear_factor is None
            and _LEAST_APPROVED < self._in_shear <= 1
        ):
            return [texts.approval(self._in_shear)]
        return []

    def _checks(self, combination: Combination) -> Iterator[Check]:
        wall, length, loads = self._wall, self._wall.length, Calc()
        n, v, m = wall.forces(loads, combination)
        overturning, e = wall.overturning(loads, combination, n, m, length / 2)
        yield overturning
        calc = Calc(loads, self._strength)
        if e >= length / 2 or n <= 0 or not self._t:
            resisting = code.m_rd(calc, n, length, self._t, self._f_d) if self._t else 0.0
            yield wall.check("bending", m, resisting, "kNm", calc, combination)
            return
        n_rd = code.n_rd(calc, code.phi_y(calc, e, length), length, self._t, self._f_d)
        yield wall.check("bending", n, n_rd, "kN", calc, combination)
        yield from self._shear(loads, combination, n, v, e)
        if combination is not LEAST and self._across:
            yield self._biaxial(loads, combination, n, m, self._across)
        if combination is LEAST:
            yield from (replace(check, combination=texts.CHARACTERISTIC) for check in self._in_service(n))

    def _in_service(self, n: float) -> Iterator[Check]:
        wall, calc = self._wall, Calc()
        m_k = wall.moment.characteristic() + wall.off_centre
        yield wall.check("open_joint", code.e_k(calc, m_k, n), wall.length / 3, "m", calc, LEAST)
        if self._f_vk0:
            strain = code.epsilon_r(calc := Calc(), n, m_k, wall.length, self._t, self._product.f_k)
            yield wall.check("edge_strain", strain, code.MOST_STRAIN, "‰", calc, LEAST)

    def _shear(self, loads: Calc, combination: Combination, n: float, v: float, e: float) -> Iterator[Check]:
        wall, t, units, gamma_m = self._wall, self._t, self._units, self._edition.gamma_m
        calc = Calc(loads, self._tension)
        l_c = code.l_c_lin(calc, wall.length, e)
        f_vk = code.f_vk(calc, n, t, l_c, self._f_bt, self._f_vk0)
        v_rd = code.v_rdlt(calc, l_c, t, f_vk, gamma_m, self._c, self._keys.shear_factor or 1.0)
        self._in_shear = max(self._in_shear, v / v_rd)
        yield wall.check("shear", v, v_rd, "kN", calc, combination)
        if not units.unit_height:
            return
        if units.overlap and units.has_short_overlap:
            calc, bond = Calc(loads, self._tension), units.overlap / units.unit_height
            v_rd = code.v_rdlt_compression(
                calc, self._product.f_k, t, wall.length - 2 * e, n, bond, gamma_m, self._c
            )
            yield wall.check("diagonal", v, v_rd, "kN", calc, combination)
        l_u = units.unit_length or units.unit_height / (2 if units.has_short_overlap else 1)
        if combination is LEAST and l_u < units.unit_height:
            calc, middle = Calc(loads), n - wall.weight.g_min / 2
            v_rd = code.v_rdlt_tipping(calc, l_u, units.unit_height, wall.pier.clear_height, middle, gamma_m)
            yield wall.check("tipping", v, v_rd, "kN", calc, combination)

    def _biaxial(
        self, loads: Calc, combination: Combination, n: float, m: float, resistances: VerticalResistance
    ) -> Check:
        """At the top, the middle or the foot, whichever is worst."""
        wall = self._wall
        climb = min(1.0, wall.pier.clear_height / wall.rise)
        places = [
            (
                n - share * combination.gamma_g * wall.weight.g,
                m + share * climb * (wall.moment_above - m),
                n_rd,
                share,
            )
            for share, n_rd in zip((1.0, 0.5, 0.0), resistances, strict=True)
        ]
        # Where the load lies outside the wall, as under a light roof, the roof's anchors hold it.
        places = [place for place in places if place[1] < place[0] * wall.length / 2]
        n, m, across, share = min(
            places, key=lambda at: (1 - 2 * at[1] / at[0] / wall.length) * at[2] / at[0]
        )
        calc = Calc(loads)
        if share:
            code.at_height(calc, share * wall.pier.clear_height, n, m)
        phi = code.phi_y(calc, code.e_w(calc, m, n) if share else m / n, wall.length)
        return wall.check(
            "biaxial", n, code.n_rd_biaxial(calc, phi, wall.length, across), "kN", calc, combination
        )
