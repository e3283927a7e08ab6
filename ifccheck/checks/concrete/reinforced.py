"""A pier with the same vertical reinforcement at both faces."""

from __future__ import annotations

from typing import NamedTuple

from ifccheck.checks.concrete import joints, rules
from ifccheck.checks.concrete.actions import ConcretePier, SectionForces
from ifccheck.checks.concrete.bars import Steel, most_area, steel_of
from ifccheck.checks.concrete.details import Details
from ifccheck.checks.concrete.section import F_YD, F_YK, CrossSection
from ifccheck.checks.concrete.shear import shear
from ifccheck.checks.concrete.strength import DesignStrength, strength
from ifccheck.checks.concrete.trial import Trial, concentrated, foot, imperfection, least_sizes, turned
from ifccheck.core.outcome import Limit
from ifccheck.core.steps import Calc

_CORNER_BARS = 2.26  # cm², the two ø12 at one face of a column
_MAINLY_BENT = 3.5  # e/t


class _Slenderness(NamedTuple):
    calc: Calc
    value: float
    limit: float
    nu: float  # the relative normal force

    @property
    def slender(self) -> bool:
        return self.value > self.limit


def reinforced(wall: Details, member: ConcretePier, f_ck: float, steel: Steel | None) -> Trial:
    """With this steel, or with the minimum. A column has at least its corner bars in either case."""
    concrete, depth = strength(f_ck, old=wall.old, plain=False), member.depth
    trial = Trial(wall, member, concrete, used=["cover", "reinforcement", "bar_diameter"])
    slenderness = [_slenderness(member, concrete, forces.n, depth) for forces in member.forces]
    trial.minimum = Calc(concrete.compression)
    usual = _wall_minimum(trial.minimum, trial, slenderness[0].slender)
    trial.least_area = least = _raised_minimum(trial.minimum, trial, usual)
    # The steel for the cracking moment is demanded, but never taken for granted.
    steel = steel or steel_of(usual, wall["bar_diameter"])
    if member.column:
        steel = Steel(max(steel.area, _CORNER_BARS / member.pier.length), max(steel.diameter, 12.0))
    trial.steel = steel
    section = CrossSection(depth, trial.bar_axis, concrete.f_cd, steel.area)
    for forces, slim in zip(member.forces, slenderness, strict=True):
        _top(trial, forces, section)
        trial.bending += _span(trial, forces, Calc(forces.span), forces.n, forces.m, section, slim)
        if member.sheared:
            shear(trial, forces, steel.area)
    if member.narrow:
        calc, n = turned(member)
        length = member.pier.length
        across = CrossSection(
            length, wall.bar_axis(length, steel.diameter), concrete.f_cd, _CORNER_BARS / depth
        )
        _span(trial, member.forces[0], calc, n, 0.0, across, _slenderness(member, concrete, n, length))
    foot(trial)
    concentrated(trial)
    joints.check(trial)
    least_sizes(trial)
    trial.at_least(rules.LEAST_STEEL, steel.area, least, "cm²/m")
    most = rules.MOST_STEEL
    trial.limits.append(Limit(most.title, steel.area, "<=", most_area(depth), "cm²/m", most))
    return trial


def _slenderness(member: ConcretePier, concrete: DesignStrength, n: float, t: float) -> _Slenderness:
    calc, rule = Calc(concrete.compression), rules.LIMIT_SLENDERNESS
    value = calc.step("lambda", "l_0 * sqrt(12) / t", "", rule, l_0=member.pier.clear_height, t=t)
    nu = calc.step("n", "N_Ed / (1000 * t * f_cd)", "", rule, N_Ed=n, t=t, f_cd=concrete.f_cd)
    formula = "25" if nu >= 0.41 else "16 / sqrt(max(n, 0.0001))"
    return _Slenderness(calc, value, calc.step("lambda_lim", formula, "", rule, n=nu), nu)


def _wall_minimum(calc: Calc, trial: Trial, slender: bool) -> float:
    member, concrete, t, rule = trial.member, trial.concrete, trial.member.depth, rules.LEAST_STEEL
    trial.heavy = slender or member.n_foot >= 300 * concrete.f_cd * t
    return calc.step(
        "a_s_min",
        "max(0.15 * 10 * N_Ed / f_yd, rho_min * 10000 * t) / 2",
        "cm²/m",
        rule,
        N_Ed=member.n_foot,
        f_yd=F_YD,
        rho_min=0.003 if trial.heavy else 0.0015,
        t=t,
    )


def _raised_minimum(calc: Calc, trial: Trial, least: float) -> float:
    member, concrete, t, rule = trial.member, trial.concrete, trial.member.depth, rules.LEAST_STEEL
    if any(f.m > _MAINLY_BENT * t * f.n or f.m_top > _MAINLY_BENT * t * f.n_top for f in member.forces):
        # Such a wall works like a slab, and its steel must take over the cracking moment.
        least = calc.step(
            "a_s_min",
            "max(a_s_min, 10000 * 0.3 * f_ck**(2 / 3) * t**2 / 6 / (0.9 * d * f_yk))",
            "cm²/m",
            rule,
            a_s_min=least,
            f_ck=concrete.f_ck,
            t=t,
            d=t - trial.bar_axis,
            f_yk=F_YK,
        )
    if member.column:
        formula = "max(a_s_min, A_s / l)"
        args = {"a_s_min": least, "A_s": _CORNER_BARS, "l": member.pier.length}
        least = calc.step("a_s_min", formula, "cm²/m", rules.COLUMN_STEEL, **args)
    return least


def _resistance(calc: Calc, section: CrossSection, n: float) -> float:
    rule = rules.BENDING
    if n >= section.squash_load():
        calc.given("N_Rd", section.squash_load(), "kN/m", rule)
        return calc.given("M_Rd", 0.0, "kNm/m", rule)
    state = section.state(n)
    return calc.step(
        "M_Rd",
        "F_c * z_c + a_s * (sigma_s2 - sigma_s1) / 10 * (t / 2 - d_1)",
        "kNm/m",
        rule,
        F_c=calc.given("F_c", state.concrete, "kN/m", rule),
        z_c=calc.given("z_c", state.lever, "m", rule),
        sigma_s1=calc.given("sigma_s1", state.stretched, "N/mm²", rule),
        sigma_s2=calc.given("sigma_s2", state.compressed, "N/mm²", rule),
        a_s=section.area,
        t=section.depth,
        d_1=section.d_1,
    )


def _first_order(calc: Calc, trial: Trial, n: float, m: float, t: float) -> float:
    if trial.wall.old:
        # The old standard counts the imperfection only together with second order.
        return calc.step("M_Ed", "M_0", "kNm/m", rules.BENDING, M_0=m)
    return calc.step(
        "M_Ed",
        "max(M_0 + N_Ed * e_i, N_Ed * max(t / 30, 0.02))",
        "kNm/m",
        rules.LEAST_ECCENTRICITY,
        M_0=m,
        N_Ed=n,
        e_i=imperfection(calc, trial.member),
        t=t,
    )


def _top(trial: Trial, forces: SectionForces, section: CrossSection) -> None:
    # Without a moment there, the section at mid-height is worse in every way.
    if forces.m_top or forces is trial.member.forces[0]:
        calc = Calc(forces.top, trial.concrete.compression)
        demand = _first_order(calc, trial, forces.n_top, forces.m_top, section.depth)
        trial.check("top", demand, _resistance(calc, section, forces.n_top), calc, forces, "kNm/m")
        trial.bending.append((forces.n_top, demand))


def _span(
    trial: Trial,
    forces: SectionForces,
    calc: Calc,
    n: float,
    m: float,
    section: CrossSection,
    slim: _Slenderness,
) -> list[tuple[float, float]]:
    calc.steps += slim.calc.steps
    resistance, first = Calc(), Calc(calc)
    capacity = _resistance(resistance, section, n)
    demand = _first_order(first, trial, n, m, section.depth)
    trial.check("bending", demand, capacity, Calc(first, resistance), forces, "kNm/m")
    if slim.slender:
        second = _second_order(calc, trial, n, m, section, slim)
        trial.check("buckling", second, capacity, Calc(calc, resistance), forces, "kNm/m")
        demand = max(demand, second)
    return [(n, demand)]


def _second_order(
    calc: Calc, trial: Trial, n: float, m: float, section: CrossSection, slim: _Slenderness
) -> float:
    rule, t = rules.SECOND_ORDER, section.depth
    trial.used.append("creep_ratio")
    omega = calc.step(
        "omega",
        "2 * a_s * f_yd / (10000 * t * f_cd)",
        "",
        rule,
        a_s=section.area,
        f_yd=F_YD,
        t=t,
        f_cd=section.f_cd,
    )
    k_r = calc.step(
        "K_r", "max(0, min(1, (1 + omega - n) / (0.6 + omega)))", "", rule, omega=omega, n=slim.nu
    )
    k_phi = calc.step(
        "K_phi",
        "max(1, 1 + (0.35 + f_ck / 200 - lam / 150) * phi_ef)",
        "",
        rule,
        f_ck=trial.concrete.f_ck,
        lam=slim.value,
        phi_ef=trial.wall["creep_ratio"],
    )
    e_2 = calc.step(
        "e_2",
        "K_r * K_phi * f_yd / 200000 / (0.45 * d) * l_0**2 / 10",
        "m",
        rule,
        K_r=k_r,
        K_phi=k_phi,
        f_yd=F_YD,
        d=t - section.d_1,
        l_0=trial.member.pier.clear_height,
    )
    e_i = imperfection(calc, trial.member)
    return calc.step("M_Ed", "M_0 + N_Ed * (e_i + e_2)", "kNm/m", rule, M_0=m, N_Ed=n, e_i=e_i, e_2=e_2)


def needed_steel(trial: Trial, steel: Steel) -> Calc:
    """Ends in what bending and buckling need at each face, whatever the minimum is."""
    section = CrossSection(trial.member.depth, trial.bar_axis, trial.concrete.f_cd, steel.area)
    best, most = Calc(), -1.0
    # The likeliest first, so that the others cost one look each.
    for n, m in sorted(set(trial.bending), key=lambda pair: 0.3 * section.depth * pair[0] - pair[1]):
        calc = Calc()
        area = _tension_steel(calc, section, n, m)
        if area is None:
            calc = Calc()
            area = calc.given("a_s_req", section.area_for(n, m, max(most, 0.0)), "cm²/m", rules.BENDING)
        if area > most:
            best, most = calc, area
    return best


def _tension_steel(calc: Calc, section: CrossSection, n: float, m: float) -> float | None:
    """With a block of stress, as by hand. None where the bars at the other face are compressed too."""
    rule, d = rules.BENDING, section.depth - section.d_1
    args = {"N_Ed": n, "d": d, "f_cd": section.f_cd}
    formula = "(M_Ed + N_Ed * (d - t / 2)) / (1000 * d**2 * f_cd)"
    mu = calc.step("mu_Eds", formula, "", rule, M_Ed=m, t=section.depth, **args)
    # Beyond 0.45 d the bars may no longer yield.
    reach = 0.8 * min(section.d_1 / d, 0.45)
    if mu > reach * (1 - reach / 2):
        return None
    omega = calc.step("omega", "1 - sqrt(1 - 2 * mu_Eds)", "", rule, mu_Eds=mu)
    formula = "max(0, 10 * (1000 * omega * d * f_cd - N_Ed) / f_yd)"
    return calc.step("a_s_req", formula, "cm²/m", rule, omega=omega, f_yd=F_YD, **args)
