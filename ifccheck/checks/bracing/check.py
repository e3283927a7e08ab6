"""Proves one part of a building: with all its shear walls, with fewer, or with better products."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ifccheck.checks.bracing import texts
from ifccheck.checks.bracing.concrete import concrete_proof, is_reinforced, moment_across
from ifccheck.checks.bracing.forces import BuildingPart, Cantilevers
from ifccheck.checks.bracing.keys import BracingKeys
from ifccheck.checks.bracing.masonry import masonry_proof
from ifccheck.checks.bracing.pier import LoadedPier, PierProof
from ifccheck.checks.bracing.remedies import Product, ladder_of, modulus_of
from ifccheck.checks.bracing.screen import screened
from ifccheck.checks.masonry.resistance import VerticalResistance, vertical_resistance
from ifccheck.codes.actions.combinations import GAMMA_G, GAMMA_Q
from ifccheck.codes.bracing import building as code
from ifccheck.codes.bracing.sharing import Weakness, bending_stiffness, weakness, with_shear
from ifccheck.core.case import Load, WallCase
from ifccheck.core.materials import MasonryProduct, Material
from ifccheck.core.outcome import Check
from ifccheck.core.steps import Calc

Rungs = Mapping[Material, int]
_MOST_ROUNDS = 12
_CLOSE = 1e-6  # this near its limit, only the full proof decides
# The search for a way to hold ends after this many proofs, which only a very large building reaches.
_LEAST_PROOFS, _PROOFS_PER_WALL = 20_000, 10


class Allowance(NamedTuple):
    """What a trial may count on, beyond the cautious model."""

    shear: bool = False  # walls deform in shear too
    bond: bool = False  # their joints may be bonded, as a condition


@dataclass(slots=True)
class BracingTrial:
    """One set of shear walls and products under the loads. It keeps no steps of the walls."""

    rungs: Rungs
    allowed: Allowance
    stiffness: dict[int, float]  # of the shear walls that count
    forces: Cantilevers
    severities: dict[int, float] = field(default_factory=dict)
    exceeded: set[int] = field(default_factory=set)
    conditions: dict[int, list[texts.Need]] = field(default_factory=dict)
    stability: dict[int, Check] = field(default_factory=dict)  # by diaphragm

    @property
    def holds(self) -> bool:
        return not self.exceeded and all(check.passed for check in self.stability.values())


class PartCheck:
    def __init__(self, part: BuildingPart, w_k: float) -> None:
        self.part, self.building, self._w_k = part, part.building, w_k
        self._cases = {i: self.building.walls[self.building.shear_walls[i].wall] for i in part.floor_of}
        self.counted = part.standing(
            {i for i in part.floor_of if self.case(i).keys(BracingKeys).shear_wall is not False}
        )
        materials = dict.fromkeys(self.case(index).material for index in sorted(self.counted))
        self.ladders = {material: ladder_of(material) for material in materials}
        self._proofs_left = max(_LEAST_PROOFS, _PROOFS_PER_WALL * len(self.counted))
        self._volumes = self._stacked_volumes()
        self._across: dict[tuple[int, int, str, float], VerticalResistance] = {}
        self._bent: dict[tuple[int, int, int], tuple[bool, float]] = {}

    def case(self, index: int) -> WallCase:
        return self._cases[index]

    def product(self, index: int, rungs: Rungs) -> Product:
        material = self.case(index).material
        return self.ladders[material].products[rungs[material]]

    def weaknesses(self, chosen: set[int]) -> Iterator[tuple[int, Weakness]]:
        """The diaphragms that these shear walls cannot hold."""
        for floor in self.part.floors:
            walls = self.building.diaphragms[floor].shear_walls
            if found := weakness([self.part.lines[index] for index in walls if index in chosen]):
                yield floor, found

    def best(self) -> BracingTrial:
        """The one that holds with the least change of product, or else all walls with what they may be."""
        ladders = self.ladders.items()
        weakest = dict.fromkeys(self.ladders, 0)
        own = {material: ladder.own - 1 for material, ladder in ladders}
        strongest = {material: len(ladder.products) - 1 for material, ladder in ladders}
        # A material of unknown strength is a condition anyway, so no pier is given up to keep it weak.
        unknown = {material: 0 if ladder.known else own[material] for material, ladder in ladders}
        for allowed in (Allowance(), Allowance(shear=True, bond=True)):
            first = self._tried(weakest, self.counted, self._w_k, allowed)
            for most in [unknown] + [own] * (own != unknown) + [strongest] * (strongest != own):
                if found := self._mended(first, most, self._w_k):
                    return self._bonded(found, weakest, own) or self._without_needless(found, own)
        return first if own == weakest else self._tried(own, self.counted, self._w_k, allowed)

    def _bonded(self, found: BracingTrial, weakest: Rungs, own: Rungs) -> BracingTrial | None:
        """A light wall that only slides needs the bond of its mortar, rather than a heavier material."""
        if found.allowed.bond or not any(m.kind == "masonry" and found.rungs[m] > own[m] for m in own):
            return None
        return self._mended(
            self._tried(weakest, self.counted, self._w_k, Allowance(bond=True)), own, self._w_k
        )

    def holds_under(self, attempt: BracingTrial, w_k: float) -> bool:
        """Whether it would hold under another wind, with no further condition."""
        found = self._mended(
            self._tried(attempt.rungs, set(attempt.stiffness), w_k, attempt.allowed), attempt.rungs, w_k
        )
        return found is not None and not found.conditions

    def proof(self, index: int, attempt: BracingTrial, rungs: Rungs | None = None) -> PierProof:
        """Under the forces of an attempt, with its products or with others."""
        rungs, forces = rungs or attempt.rungs, attempt.forces
        wall, case, product = self.building.shear_walls[index], self.case(index), self.product(index, rungs)
        loaded, key = self.loaded(index, rungs, forces), (wall.wall, wall.pier, rungs[case.material])
        if isinstance(product, MasonryProduct):
            return masonry_proof(loaded, product, self._resistance(index, product), attempt.allowed.bond)
        if key not in self._bent:
            reinforced = is_reinforced(case, product)
            self._bent[key] = reinforced, moment_across(case, loaded.pier, reinforced)
        return concrete_proof(loaded, product, *self._bent[key])

    def _rated(
        self, index: int, attempt: BracingTrial, rungs: Rungs
    ) -> tuple[bool, float, Sequence[texts.Need]]:
        """Whether a pier holds, how hard it works and on what conditions, as fast as can be."""
        product = self.product(index, rungs)
        if isinstance(product, MasonryProduct):
            found = screened(
                self.loaded(index, rungs, attempt.forces), product, self._resistance(index, product)
            )
            if found is not None:
                worst, (other, in_shear) = max(found), found
                bond_may_help = attempt.allowed.bond and in_shear >= other
                if worst < 1 - _CLOSE or (worst > 1 + _CLOSE and not bond_may_help):
                    return worst < 1, worst, ()
        proof = self.proof(index, attempt, rungs)
        return proof.holds, proof.severity, proof.conditions

    def _resistance(self, index: int, product: MasonryProduct) -> VerticalResistance | None:
        """None for a pier that fails by its vertical load alone, which is a condition of its own."""
        wall = self.building.shear_walls[index]
        if (key := (wall.wall, wall.pier, product.name, product.f_k)) not in self._across:
            self._across[key] = vertical_resistance(self.case(index), wall.pier, product)
        found = self._across[key]
        if self.building.statuses[wall.wall] == "fail":
            n_ed = (GAMMA_G * wall.load.g + GAMMA_Q * wall.load.q) / self.part.lengths[index]
            return None if n_ed > min(found.middle, found.foot) else found
        return found

    def loaded(self, index: int, rungs: Rungs, forces: Cantilevers) -> LoadedPier:
        wall, (shear, above, moment) = self.building.shear_walls[index], forces.walls[index]
        load = wall.load
        for material, volume in self._volumes[index].items():
            if rung := rungs.get(material):
                old, new = material.weight, self.ladders[material].weights[rung]
                heavier = max(0.0, new.heavy - old.heavy) * volume
                load = Load(load.g + heavier, load.q, load.g_min + (new.light - old.light) * volume)
        effects = shear, moment, above.greatest(), wall.off_centre
        return LoadedPier(
            self.case(index), wall.pier, self.part.lengths[index], load, wall.weight, wall.rise, *effects
        )

    def _stacked_volumes(self) -> dict[int, dict[Material, float]]:
        """The m³ of each shear wall and of those on it, which weigh more with a heavier product."""
        found: dict[int, dict[Material, float]] = {index: {} for index in self.part.floor_of}
        for index in sorted(found, reverse=True):
            wall, material, own = self.building.shear_walls[index], self.case(index).material, found[index]
            own[material] = own.get(material, 0.0) + wall.weight.g_min / material.weight.light
            for lower, share in wall.below:
                for each, volume in own.items():
                    found[lower][each] = found[lower].get(each, 0.0) + share * volume
        return found

    def _tried(self, rungs: Rungs, chosen: set[int], w_k: float, allowed: Allowance) -> BracingTrial:
        self._proofs_left -= len(chosen)
        stiffness = {index: self._stiffness(index, rungs, allowed.shear) for index in sorted(chosen)}
        attempt = BracingTrial(rungs, allowed, stiffness, self.part.cantilevers(stiffness, w_k))
        for index in stiffness:
            holds, attempt.severities[index], conditions = self._rated(index, attempt, rungs)
            if not holds:
                attempt.exceeded.add(index)
            elif conditions:
                attempt.conditions[index] = list(conditions)
        attempt.stability = {floor: self._stability(floor, attempt) for floor in self.part.floors}
        return attempt

    def _stiffness(self, index: int, rungs: Rungs, in_shear: bool) -> float:
        """The walls of a basement are so squat that shear decides how they share."""
        length, floor = self.part.lengths[index], self.building.diaphragms[self.part.floor_of[index]]
        found = bending_stiffness(modulus_of(self.product(index, rungs)), self.case(index).thickness, length)
        if floor.basement:
            return with_shear(found, length, floor.level - floor.foot)
        return with_shear(found, length, self.part.cantilever) if in_shear else found

    def _mended(self, attempt: BracingTrial, most: Rungs, w_k: float) -> BracingTrial | None:
        """A pier that exceeds the cautious model gets a better product, up to `most`, if that helps.

        If not, it is taken to brace nothing, and so are those that stand on it.
        """
        for _ in range(_MOST_ROUNDS):
            if attempt.holds or self._proofs_left < 0:
                break
            rungs, beyond = self._raised(attempt, most)
            # Other products share the load in another way, so no pier is given up before they are tried.
            rest = self.part.standing(
                attempt.stiffness.keys() - (beyond if rungs == attempt.rungs else set())
            )
            if (rungs == attempt.rungs and not beyond) or any(self.weaknesses(rest)):
                return None
            attempt = self._tried(rungs, rest, w_k, attempt.allowed)
        return attempt if attempt.holds else None

    def _raised(self, attempt: BracingTrial, most: Rungs) -> tuple[Rungs, set[int]]:
        """The weakest products that take the present forces, and the piers that none does."""
        rungs, beyond = dict(attempt.rungs), set[int]()
        if not attempt.exceeded:
            return {material: min(rung + 1, most[material]) for material, rung in rungs.items()}, beyond
        for index in sorted(
            attempt.exceeded, key=lambda index: (-round(attempt.severities[index], 6), index)
        ):
            material = self.case(index).material
            untried = range(max(rungs[material], attempt.rungs[material] + 1), most[material] + 1)

            def holds(rung: int, index: int = index, material: Material = material) -> bool:
                return self._rated(index, attempt, {**rungs, material: rung})[0]

            if untried and holds(untried[0]):
                rungs[material] = untried[0]
            elif len(untried) > 1 and holds(untried[-1]):
                rungs[material] = untried[bisect_left(untried, True, 1, key=holds)]
            else:
                beyond.add(index)
        return rungs, beyond

    def _without_needless(self, attempt: BracingTrial, own: Rungs) -> BracingTrial:
        """With one material made better, the building may do without the piers that asked for another."""
        raised = [material for material, rung in attempt.rungs.items() if rung > own[material]]
        for material in raised if len(raised) > 1 else ():
            if self._proofs_left < 0:
                break
            rungs = {**attempt.rungs, material: 0}
            first = self._tried(rungs, self.counted, self._w_k, attempt.allowed)
            attempt = self._mended(first, {**rungs, material: own[material]}, self._w_k) or attempt
        return attempt

    def _stability(self, floor: int, attempt: BracingTrial) -> Check:
        """Of all above the foot of a storey, as if it were as stiff as that storey."""
        diaphragm, tower = self.building.diaphragms[floor], self.part.towers[floor]
        sharing, walls, _ = attempt.forces.storeys[floor]
        masonry = any(self.case(index).material.kind == "masonry" for index in walls)
        n = GAMMA_G * tower.load.g + GAMMA_Q * tower.load.q if masonry else tower.load.g + tower.load.q
        calc, height = Calc(), tower.top - diaphragm.foot
        numbers = [
            code.alpha(calc, name, height, n, sharing.stiffness(axis), masonry)
            for name, axis in zip("xy", self.building.axes, strict=True)
        ]
        radius = math.hypot(diaphragm.radius, math.dist(diaphragm.centre, sharing.centre))
        numbers.append(code.alpha_t(calc, height, n, radius, sharing.warping))
        limit = code.alpha_lim(calc, tower.storeys, masonry)
        where = texts.ABOVE_FOOT_OF(storey=diaphragm.storey)
        return Check(
            "bracing.stability", texts.CHECKS["stability"], max(numbers), limit, "", calc.steps, where
        )
