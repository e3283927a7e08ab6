"""One pier tried in one way, and the checks that plain and reinforced piers share."""

from __future__ import annotations

from dataclasses import dataclass, field
from types import MappingProxyType

from ifccheck.checks.concrete import proofs
from ifccheck.checks.concrete.actions import ConcretePier, SectionForces
from ifccheck.checks.concrete.bars import Steel
from ifccheck.checks.concrete.construction import MORTAR_BED, SHELL_THICKNESS, Construction, ShownKey
from ifccheck.checks.concrete.proofs import ConcreteProof
from ifccheck.codes.actions.combinations import SEPARATE, concentrated_load
from ifccheck.codes.concrete import bearing, bending, detailing, rules
from ifccheck.codes.concrete.materials import LEAST_PLAIN, LEAST_REINFORCED, DesignStrength, strength
from ifccheck.codes.concrete.section import F_YD, SQUASH_STRESS
from ifccheck.core.outcome import Check, Force, Limit
from ifccheck.core.steps import Calc, Rule

_UNITS: MappingProxyType[Force, str] = MappingProxyType({"N": "kN/m", "M": "kNm/m", "V": "kN/m"})


@dataclass(slots=True, eq=False)
class Trial:
    wall: Construction
    member: ConcretePier
    concrete: DesignStrength
    steel: Steel | None = None  # None for a plain pier
    checks: list[Check] = field(default_factory=list)  # of every combination
    proofs: list[ConcreteProof] = field(default_factory=list)  # of `checks`
    limits: list[Limit] = field(default_factory=list)
    used: list[ShownKey] = field(default_factory=list)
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
        self,
        proof: ConcreteProof,
        demand: float,
        capacity: float,
        calc: Calc,
        forces: SectionForces,
        force: Force | None = None,
        unit: str = "",
    ) -> None:
        unit, title = _UNITS[force] if force else unit, forces.combination.title
        found = Check(
            proof.id, proof.title, demand, capacity, unit, calc.steps, title, self.member.index, force
        )
        self.checks.append(found)
        self.proofs.append(proof)

    def of(self, proof: ConcreteProof) -> list[Check]:
        return [check for check, kind in zip(self.checks, self.proofs, strict=True) if kind is proof]

    def at_least(self, rule: Rule, value: float, limit: float, unit: str) -> None:
        self.limits.append(Limit(rule.title, value, ">=", limit, unit, rule))


def turned(member: ConcretePier) -> tuple[Calc, float]:
    """The greatest normal force of a narrow pier, per metre of its thickness."""
    forces = member.forces[0]
    calc = Calc(forces.span)
    args = {"N_Ed": forces.n, "l": member.pier.length, "t": member.depth}
    return calc, calc.step("N_Ed", "N_Ed * l / t", "kN/m", rules.FORCES, **args)


def least_sizes(trial: Trial) -> None:
    f_ck, plain = trial.concrete.given, trial.steel is None
    continuous = trial.member.pier.top.support == "intermediate"
    precast = trial.wall.case.material.precast and not trial.wall.double
    least = detailing.t_min(f_ck, plain=plain, continuous=continuous, precast=precast)
    trial.at_least(rules.LEAST_CLASS, f_ck, LEAST_PLAIN if plain else LEAST_REINFORCED, "N/mm²")
    trial.at_least(rules.LEAST_THICKNESS, trial.wall.case.thickness, least, "m")


def foot(trial: Trial) -> None:
    wall, member, concrete = trial.wall, trial.member, trial.concrete
    core_only = wall.core(member.depth) < member.depth
    if core_only:
        # No links hold the core, so it has the strength of plain concrete.
        concrete = strength(concrete.given, wall.edition, plain=True)
    if wall.double:
        trial.used += (SHELL_THICKNESS, MORTAR_BED)
    calc = Calc(member.foot, concrete.compression)
    faces = 0 if trial.steel is None else 2 if member.foot_depth >= wall.core(member.depth) else 1
    area, stress = trial.steel.area if trial.steel else 0.0, F_YD if core_only else SQUASH_STRESS
    capacity = bending.n_rd_centric(calc, member.foot_depth, concrete.f_cd, faces, area, stress)
    trial.check(proofs.FOOT, member.n_foot, capacity, calc, member.forces[0], "N")


def concentrated(trial: Trial) -> None:
    member, t = trial.member, trial.member.depth
    for point in member.pier.point_loads:
        calc = Calc(trial.concrete.compression)
        demand = concentrated_load(calc, "F_Ed", point, point.length, SEPARATE)
        area = trial.steel.area if trial.steel else None
        capacity = bearing.f_rd(calc, point.length, min(point.depth, t), t, trial.concrete.f_cd, area)
        trial.check(proofs.CONCENTRATED, demand, capacity, calc, member.forces[0], unit="kN")
