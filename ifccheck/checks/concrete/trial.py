"""One pier tried in one way, and the checks that plain and reinforced piers share."""

from __future__ import annotations

from dataclasses import dataclass, field

from ifccheck.checks.concrete import rules
from ifccheck.checks.concrete.actions import ConcretePier, SectionForces
from ifccheck.checks.concrete.bars import Steel
from ifccheck.checks.concrete.details import Details
from ifccheck.checks.concrete.section import F_YD, SQUASH_STRESS
from ifccheck.checks.concrete.strength import LEAST_PLAIN, LEAST_REINFORCED, DesignStrength, strength
from ifccheck.codes.actions.combinations import COMBINATION, GAMMA_G, GAMMA_Q
from ifccheck.core.outcome import Check, Force, Limit
from ifccheck.core.steps import Calc, Rule
from ifccheck.core.text import Text

_TITLES = {
    "top": Text("Top of the wall", "Wandkopf"),
    "buckling": Text("Buckling", "Knicknachweis"),
    "foot": Text("Foot of the wall", "Wandfuß"),
    "bending": Text("Bending with normal force", "Biegung mit Längskraft"),
    "shear": Text("Shear", "Querkraft"),
    "interface": Text("Shear between shell and core", "Verbundfuge zwischen Schale und Kernbeton"),
    "foot_joint": Text("Shear in the joint at the foot", "Querkraft in der Fuge am Wandfuß"),
    "concentrated": Text("Concentrated load", "Einzellast"),
}
_FORCES: dict[tuple[str, str], Force] = {
    **{(name, "kN/m"): "N" for name in ("top", "buckling", "foot")},
    **{(name, "kNm/m"): "M" for name in ("top", "buckling", "bending", "foot")},
    **{(name, "kN/m"): "V" for name in ("shear", "foot_joint")},
}


@dataclass(slots=True, eq=False)
class Trial:
    wall: Details
    member: ConcretePier
    concrete: DesignStrength
    steel: Steel | None = None  # None for a plain pier
    checks: list[Check] = field(default_factory=list)  # of every combination
    limits: list[Limit] = field(default_factory=list)
    used: list[str] = field(default_factory=list)  # keys of `Details`
    heavy: bool = False  # slender or heavily loaded, which raises the minimum
    least_area: float = 0.0
    minimum: Calc = field(default_factory=Calc)  # ends in `least_area`
    bending: list[tuple[float, float]] = field(default_factory=list)  # N and M that the steel must resist
    girders: Calc | None = None  # ends in their greatest spacing
    girder_spacing: float = 0.0  # as checked

    @property
    def holds(self) -> bool:
        return all(check.passed for check in self.checks) and all(limit.holds for limit in self.limits)

    @property
    def severity(self) -> float:
        return max(check.severity for check in self.checks)

    @property
    def bar_axis(self) -> float:
        return self.wall.bar_axis(self.member.depth, self.steel.diameter if self.steel else 0.0)

    def check(
        self, name: str, demand: float, capacity: float, calc: Calc, forces: SectionForces, unit: str = "kN/m"
    ) -> None:
        title, combination = _TITLES[name], forces.combination.title
        self.checks.append(
            Check(
                f"concrete.{name}",
                title,
                demand,
                capacity,
                unit,
                calc.steps,
                combination,
                self.member.index,
                _FORCES.get((name, unit)),
            )
        )

    def at_least(self, rule: Rule, value: float, limit: float, unit: str) -> None:
        self.limits.append(Limit(rule.title, value, ">=", limit, unit, rule))


def turned(member: ConcretePier) -> tuple[Calc, float]:
    """The greatest normal force of a narrow pier, per metre of its thickness."""
    forces = member.forces[0]
    calc = Calc(forces.span)
    args = {"N_Ed": forces.n, "l": member.pier.length, "t": member.depth}
    return calc, calc.step("N_Ed", "N_Ed * l / t", "kN/m", rules.FORCES, **args)


def imperfection(calc: Calc, member: ConcretePier) -> float:
    return calc.step("e_i", "l_0 / 400", "m", rules.IMPERFECTION, l_0=member.pier.clear_height)


def least_sizes(trial: Trial) -> None:
    f_ck, plain = trial.concrete.given, trial.steel is None
    continuous = trial.member.pier.top.support == "intermediate"
    if plain and f_ck < LEAST_REINFORCED:
        least = 140 if continuous else 200
    else:
        precast = trial.wall.case.material.precast and not trial.wall.double
        least = (140 if plain else 120) - 20 * continuous - 20 * precast
    trial.at_least(rules.LEAST_CLASS, f_ck, LEAST_PLAIN if plain else LEAST_REINFORCED, "N/mm²")
    trial.at_least(rules.LEAST_THICKNESS, trial.wall.case.thickness, least / 1000, "m")


def foot(trial: Trial) -> None:
    wall, member, concrete = trial.wall, trial.member, trial.concrete
    core_only = wall.core(member.depth) < member.depth
    if core_only:
        # No links hold the core, so it has the strength of plain concrete.
        concrete = strength(concrete.given, old=wall.old, plain=True)
    if wall.double:
        trial.used += ("shell_thickness", "mortar_bed")
    calc = Calc(member.foot, concrete.compression)
    args = {"t_f": calc.given("t_f", member.foot_depth, "m", rules.FOOT), "f_cd": concrete.f_cd}
    formula = "1000 * t_f * f_cd"
    if trial.steel:
        formula += " + faces * a_s * sigma_s / 10"
        faces = 2 if member.foot_depth >= wall.core(member.depth) else 1
        args |= {"faces": faces, "a_s": trial.steel.area, "sigma_s": F_YD if core_only else SQUASH_STRESS}
    trial.check(
        "foot", member.n_foot, calc.step("N_Rd", formula, "kN/m", rules.FOOT, **args), calc, member.forces[0]
    )


def concentrated(trial: Trial) -> None:
    member = trial.member
    for point in member.pier.point_loads:
        calc = Calc(trial.concrete.compression)
        demand = calc.step(
            "F_Ed",
            "gamma_G * (G_k + g_k * l) + gamma_Q * (Q_k + q_k * l)",
            "kN",
            COMBINATION,
            gamma_G=GAMMA_G,
            gamma_Q=GAMMA_Q,
            G_k=point.g,
            Q_k=point.q,
            g_k=point.beside.g,
            q_k=point.beside.q,
            l=point.length,
        )
        args = {"l": point.length, "a": min(point.depth, member.depth), "f_cd": trial.concrete.f_cd}
        formula = "1000 * l * a * f_cd"
        if trial.steel:
            formula += " + 2 * a_s * l * a / t * sigma_s / 10"
            args |= {"a_s": trial.steel.area, "t": member.depth, "sigma_s": SQUASH_STRESS}
        capacity = calc.step("F_Rd", formula, "kN", rules.BEARING, **args)
        trial.check("concentrated", demand, capacity, calc, member.forces[0], "kN")
