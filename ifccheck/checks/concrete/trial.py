"""One pier tried in one way, with its checks and what it asks for."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from types import MappingProxyType

from ifccheck.checks.concrete import proofs
from ifccheck.checks.concrete.actions import ConcretePier, SectionForces
from ifccheck.checks.concrete.bars import Steel
from ifccheck.checks.concrete.construction import Construction, ShownKey
from ifccheck.checks.concrete.proofs import ConcreteProof
from ifccheck.codes.concrete import rules
from ifccheck.codes.concrete.joints import Roughness
from ifccheck.codes.concrete.materials import DesignStrength
from ifccheck.core.case import PointLoad
from ifccheck.core.outcome import Check, Limit, SectionForce
from ifccheck.core.steps import Calc, Rule

_UNITS: MappingProxyType[SectionForce, str] = MappingProxyType({"N": "kN/m", "M": "kNm/m", "V": "kN/m"})
_WITHOUT_RESISTANCE = 9.99  # the utilisation where there is nothing to divide by


@dataclass(slots=True, eq=False)
class Trial:
    wall: Construction
    member: ConcretePier
    concrete: DesignStrength
    steel: Steel | None = None  # None for a plain pier
    holds: bool = True
    checks: list[Check] = field(default_factory=list)  # of every combination
    proofs: list[ConcreteProof] = field(default_factory=list)  # of `checks`
    limits: list[Limit] = field(default_factory=list)
    used: list[ShownKey] = field(default_factory=list)
    on_bars: bool = False  # it holds plain, and bending with its bars is shown for the eccentricity
    heavy: bool = False  # slender or heavily loaded, which raises the minimum
    least_area: float = 0.0
    minimum: Calc = field(default_factory=Calc)  # ends in `least_area`
    bending: list[tuple[float, float]] = field(default_factory=list)  # N and M that the steel must resist
    girders: Calc | None = None  # ends in their greatest spacing
    # The usual details that it was checked with, although nobody stated them.
    closer_girders: float | None = None
    rougher_foot: Roughness | None = None
    corner_bars: bool = False
    splitting: list[tuple[PointLoad, float]] = field(default_factory=list)  # with the design force
    again: Callable[[], Trial] | None = None  # gives the whole trial, where this one stopped early

    def do(self, work: Iterator[None], again: Callable[[], Trial] | None) -> Trial:
        """With `again`, only up to the first failure: a search needs no more, and most of its trials fail."""
        for _ in work:
            if again and not self.holds:
                self.again = again
                break
        return self

    @property
    def asks(self) -> int:
        return sum(map(bool, (self.closer_girders, self.rougher_foot, self.corner_bars, self.splitting)))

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
        forces: SectionForces | None,
        force: SectionForce | None = None,
        unit: str = "",
    ) -> None:
        title = proof.title
        if capacity <= 0:
            title, force, unit = proofs.NO_RESISTANCE(title=title), None, ""
            rule = calc.steps[-1].rule
            demand, capacity = (
                calc.given("eta", _WITHOUT_RESISTANCE, "", rule),
                calc.given("eta_max", 1, "", rule),
            )
        unit, combination = _UNITS[force] if force else unit, forces.combination.title if forces else None
        self.checks.append(
            Check(proof.id, title, demand, capacity, unit, calc.steps, combination, self.member.index, force)
        )
        self.proofs.append(proof)
        self.holds = self.holds and demand <= capacity

    def of(self, proof: ConcreteProof) -> list[Check]:
        return [check for check, kind in zip(self.checks, self.proofs, strict=True) if kind is proof]

    def limit(self, limit: Limit) -> None:
        """One that is broken is a check too, so that the wall has a utilisation above 1."""
        self.limits.append(limit)
        if limit.holds:
            return
        self.holds = False
        if limit.rule is not rules.DUCTILITY:  # which has its check
            calc, unit, rule = Calc(), limit.unit, limit.rule
            scale, unit = (1000, "mm") if unit == "m" else (1, unit)
            low, high = sorted((scale * limit.value, scale * limit.limit))
            demand, capacity = calc.given("E_d", high, unit, rule), calc.given("R_d", low, unit, rule)
            self.check(proofs.OF_LIMITS[rule], demand, capacity, calc, None, unit=unit)

    def at_least(self, rule: Rule, value: float, limit: float, unit: str) -> None:
        self.limit(Limit(rule.title, value, ">=", limit, unit, rule))

    def at_most(self, rule: Rule, value: float, limit: float, unit: str) -> None:
        self.limit(Limit(rule.title, value, "<=", limit, unit, rule))
