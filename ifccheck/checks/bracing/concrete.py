"""A concrete shear wall, plain or reinforced. Its compressed end is a strip that may buckle."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ifccheck.checks.bracing import texts
from ifccheck.checks.bracing.keys import ShearWallKeys
from ifccheck.checks.bracing.pier import LoadedPier, PierProof
from ifccheck.checks.concrete.construction import Construction
from ifccheck.codes.actions.combinations import LEAST, SEPARATE, Combination
from ifccheck.codes.actions.lateral import LateralLoad
from ifccheck.codes.bracing import concrete as code
from ifccheck.codes.bracing import rules
from ifccheck.codes.concrete import analysis, plain, shear
from ifccheck.codes.concrete.joints import SURFACES, v_rd_sliding
from ifccheck.codes.concrete.materials import LEAST_REINFORCED, strength
from ifccheck.codes.concrete.section import F_YD
from ifccheck.core.case import Pier, WallCase
from ifccheck.core.materials import ConcreteClass
from ifccheck.core.outcome import Check, governing
from ifccheck.core.steps import Calc

_LEAST_MESH = 7.5  # cm²/m at each face and for each metre of thickness: 0.15 % of the section
_MOST_BARS = 400.0  # cm² for each m²: 4 %, in a fifth of the wall's length


def is_reinforced(case: WallCase, concrete: ConcreteClass) -> bool:
    """Bars count only where they run through the joint at the foot."""
    built = Construction(case)
    given = built.keys.reinforcement
    has_bars = case.material.reinforced if given is None else given > 0
    return has_bars and concrete.f_ck >= LEAST_REINFORCED and not (built.double or case.material.precast)


def moment_across(case: WallCase, pier: Pier, reinforced: bool) -> float:
    """In kNm/m, under the greatest load. A reinforced wall's own proof gives wind and earth to its bars."""
    t, top, combination = case.thickness, pier.top, SEPARATE
    lever = t / 2 - top.bearing_depth / 3 if top.support in ("end", "roof") else (t - top.bearing_depth) / 2
    eccentric = [(pier.slab_load, lever), *((each.load, abs(each.e)) for each in pier.off_axis)]
    moment = sum((combination.gamma_g * load.g + combination.gamma_q * load.q) * e for load, e in eccentric)
    if reinforced or not (pier.wind or pier.fill_height):
        return moment
    lateral = LateralLoad(
        case.soil, pier.clear_height, pier.fill_height, pier.water_height, pier.wind, rules.PLAIN
    )
    return max(moment, moment / 2 + abs(lateral.forces(Calc(), combination, pier.width_factor).moment))


def concrete_proof(wall: LoadedPier, concrete: ConcreteClass, reinforced: bool, across: float) -> PierProof:
    proof = _Concrete(wall, concrete, reinforced, across)
    method = proof.reinforced if reinforced else proof.plain
    checks = governing([*method(LEAST), *method(SEPARATE)])
    return PierProof(checks, proof.conditions())


class _Concrete:
    def __init__(self, wall: LoadedPier, concrete: ConcreteClass, reinforced: bool, across: float) -> None:
        self._wall, self._across = wall, across
        case, pier = wall.case, wall.pier
        built, self._keys = Construction(case), case.keys(ShearWallKeys)
        self._whole = case.thickness - pier.chase_depth
        self._t = max(0.0, built.core(self._whole))
        self._unreinforced = strength(concrete.f_ck, built.edition, plain=True)
        self._strength = strength(concrete.f_ck, built.edition, plain=not reinforced)
        self._surface = SURFACES[built.foot_surface]
        given = built.keys.reinforcement
        self._mesh = _LEAST_MESH * self._t if given is None else given
        # Earth pressure may need all the bars of the inner face.
        self._spare = 0.0 if not reinforced else self._mesh / 2 if pier.fill_height else self._mesh
        self._edge = self._keys.edge_reinforcement or 0.0
        self._links = self._keys.horizontal_reinforcement or 0.0

    def conditions(self) -> list[texts.Need]:
        more_edge = self._edge > (self._keys.edge_reinforcement or 0.0)
        more_links = self._links > (self._keys.horizontal_reinforcement or 0.0)
        return [texts.edge_bars(self._edge)] * more_edge + [texts.horizontal_bars(self._links)] * more_links

    def plain(self, combination: Combination) -> Iterator[Check]:
        wall, t, concrete, loads = self._wall, self._t, self._strength, Calc()
        n, v, m = wall.forces(loads, combination)
        overturning, e = wall.overturning(loads, combination, n, m, plain.MOST_ECCENTRICITY * wall.length)
        yield overturning
        l_c = code.l_c(loads := Calc(loads), wall.length, e)
        calc = Calc(loads, concrete.compression)
        if l_c or not e or not t:
            yield wall.check(
                "bending", n, code.n_rd_plain(calc, t, l_c, concrete.f_cd), "kN", calc, combination
            )
        if not (l_c and t):
            return
        calc = Calc(loads, concrete.tension)
        per_metre = plain.v_rd(calc, plain.f_cvd(calc, concrete, n / t, l_c), l_c)
        yield wall.check("shear", v, code.v_rd_wall(calc, per_metre, t), "kN", calc, combination)
        yield self._sliding(loads, combination, n, v, l_c)
        if combination is not LEAST:
            calc = Calc(loads)
            yield self._strip(calc, combination, code.n_block(calc, n, l_c))

    def reinforced(self, combination: Combination) -> Iterator[Check]:
        wall, t, length, loads = self._wall, self._t, self._wall.length, Calc()
        n, v, m = wall.forces(loads, combination)
        calc = Calc(loads)
        l_t, pull = code.wedge(calc, n, m, length)
        if pull:
            lacking = _rounded_up(10 * (pull - code.f_t_rd(Calc(), self._spare, l_t, 0.0, F_YD)) / F_YD)
            self._edge = max(self._edge, min(lacking, _MOST_BARS * t * length / 5))
            yield wall.check(
                "tension",
                pull,
                code.f_t_rd(bars := Calc(calc), self._spare, l_t, self._edge, F_YD),
                "kN",
                bars,
                combination,
            )
        yield self._sliding(calc, combination, n, v, length - l_t)
        yield self._shear(Calc(loads, self._strength.compression), combination, n, v)
        calc = Calc(loads, self._strength.compression)
        edge = code.n_edge(calc, n, m, length)
        section = Calc(calc)
        yield wall.check(
            "bending",
            edge,
            plain.n_rd_section(section, t, self._strength.f_cd, 0.0),
            "kN/m",
            section,
            combination,
        )
        if combination is not LEAST:
            calc = Calc(loads)
            yield self._strip(calc, combination, code.n_edge(calc, n, m, length), steel=True)

    def _shear(self, calc: Calc, combination: Combination, n: float, v: float) -> Check:
        wall, t, concrete = self._wall, self._t, self._strength
        d = calc.step("d", "0.8 * l", "m", rules.REINFORCED, l=wall.length)
        bare = Calc(calc)
        # Only the bars at the stretched end count as longitudinal steel.
        a_s = (self._keys.edge_reinforcement or 0.0) / t
        v_rd = code.v_rd_wall(bare, shear.v_rd_c(bare, concrete, a_s, n / t, wall.length, d), t)
        if v <= v_rd:
            return wall.check("shear", v, v_rd, "kN", bare, combination)
        self._links = max(self._links, _rounded_up(v / code.v_rd_s(Calc(), 1.0, d, F_YD)))
        v_rd = min(
            code.v_rd_s(calc, self._links, d, F_YD), code.v_rd_max(calc, t, d, concrete.f_ck, concrete.f_cd)
        )
        return wall.check("shear", v, v_rd, "kN", calc, combination)

    def _sliding(self, calc: Calc, combination: Combination, n: float, v: float, l_c: float) -> Check:
        """In the compressed length of the joint at the foot, with the bars that cross it."""
        calc, t = Calc(calc, self._strength.tension), self._t
        per_metre = v_rd_sliding(calc, self._strength, self._surface, n / t, l_c, self._spare * l_c / t)
        v_rd = code.v_rd_wall(calc, per_metre, t)
        return self._wall.check("sliding", v, v_rd, "kN", calc, combination)

    def _strip(self, calc: Calc, combination: Combination, n: float, steel: bool = False) -> Check:
        """Without its bars. A reinforced wall carries the slab's moment on them while its load is low."""
        height, t, concrete = self._wall.pier.clear_height, self._whole, self._unreinforced
        calc.steps += concrete.compression.steps
        moment = min(self._across, n * t / 6) if steel else self._across
        e_tot = plain.e_tot(calc, moment, n, analysis.e_i(calc, height), t)
        n_rd = plain.n_rd_buckling(calc, t, concrete.f_cd, plain.phi(calc, e_tot, t, height))
        return self._wall.check("biaxial", n, n_rd, "kN/m", calc, combination)


def _rounded_up(area: float) -> float:
    return math.ceil(10 * area + 1e-6) / 10
