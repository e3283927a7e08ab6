"""Takes wind, sway and earth pressure down through one part of a building, storey by storey."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from operator import add, mul
from typing import NamedTuple

from ifccheck.checks.bracing.pier import Effects
from ifccheck.codes.bracing import building as code
from ifccheck.codes.bracing.sharing import PlanForce, Sharing, line
from ifccheck.core.building_case import BuildingCase, Diaphragm
from ifccheck.core.case import Load, Point
from ifccheck.core.steps import Calc

CASES = len(Effects._fields)
WIND_X, WIND_Y = Effects._fields.index("wind_x"), Effects._fields.index("wind_y")
_NONE = (0.0,) * CASES
_effects = Effects._make
_STIFFER = 2.0  # times the walls on it, for a basement to fix them
_LEAST_HEIGHT = 2.5  # m; a buried storey still sways by its own height


class WallForces(NamedTuple):
    """By load case, signed along the wall."""

    shear: Effects
    above: Effects  # the moment at the level of its floor
    moment: Effects  # at the foot


class StoreyForces(NamedTuple):
    sharing: Sharing
    walls: Sequence[int]  # in the order of `sharing`
    shear: Sequence[PlanForce]  # by load case


@dataclass(slots=True)
class Cantilevers:
    walls: dict[int, WallForces] = field(default_factory=dict)
    storeys: dict[int, StoreyForces] = field(default_factory=dict)


class Tower(NamedTuple):
    """A diaphragm with all that stands on it."""

    load: Load
    top: float
    storeys: int


class BuildingPart:
    """The diaphragms between movement joints, by their index in the building."""

    def __init__(self, building: BuildingCase, floors: Sequence[int]) -> None:
        self.building, self.floors = building, floors
        diaphragms, walls = building.diaphragms, building.shear_walls
        self.has_others = len(floors) < len(diaphragms)
        self.floor_of = {wall: floor for floor in floors for wall in diaphragms[floor].shear_walls}
        self.lines = {index: line(walls[index].start, walls[index].end) for index in self.floor_of}
        self.lengths = {index: math.dist(walls[index].start, walls[index].end) for index in self.floor_of}
        self.towers = {i: Tower(diaphragms[i].weight, diaphragms[i].level, 1) for i in floors}
        for index in reversed(floors):
            for below, share in diaphragms[index].below:
                upper, lower = self.towers[index], self.towers[below]
                load = Load(share * upper.load.g + lower.load.g, share * upper.load.q + lower.load.q)
                self.towers[below] = Tower(
                    load, max(upper.top, lower.top), max(upper.storeys + 1, lower.storeys)
                )
        foot = max(building.ground, min(diaphragms[index].foot for index in floors))
        top = max(tower.top for tower in self.towers.values())
        self.cantilever = max(_LEAST_HEIGHT, top - foot)
        if top >= max(floor.level for floor in diaphragms):
            top = max(top, building.ground + building.height)
        self.height = max(_LEAST_HEIGHT, top - foot)
        self.stiff = {floor for floor in floors if diaphragms[floor].basement and self._is_stiff(floor)}
        self.calc = Calc()
        self.sway = code.upsilon(self.calc, self.height)

    def _is_stiff(self, floor: int) -> bool:
        """A basement whose walls are much stiffer than those on it fixes them at its slab."""
        building = self.building
        upper = [i for i in self.floors if any(lower == floor for lower, _ in building.diaphragms[i].below)]

        def inertia(floors: Sequence[int], axis: Point) -> float:
            return sum(
                building.walls[building.shear_walls[i].wall].thickness
                * self.lengths[i] ** 3
                * (self.lines[i].x * axis[0] + self.lines[i].y * axis[1]) ** 2
                for each in floors
                for i in building.diaphragms[each].shear_walls
            )

        return all(inertia([floor], axis) > _STIFFER * inertia(upper, axis) for axis in building.axes)

    def standing(self, chosen: set[int]) -> set[int]:
        """Those of the chosen shear walls that still run down to their base through chosen ones."""
        found: set[int] = set()
        for index in sorted(chosen):
            below = self.building.shear_walls[index].below
            if (
                not below
                or self.floor_of[below[0][0]] in self.stiff
                or any(lower in found for lower, _ in below)
            ):
                found.add(index)
        return found

    def cantilevers(self, stiffness: Mapping[int, float], w_k: float) -> Cantilevers:
        """With the shear walls in `stiffness`, which must be able to stand in every storey."""
        building, found = self.building, Cantilevers()
        passed = {floor: [PlanForce()] * CASES for floor in self.floors}
        moments: dict[int, Sequence[float]] = {}
        for floor in reversed(self.floors):
            diaphragm = building.diaphragms[floor]
            walls = [index for index in diaphragm.shear_walls if index in stiffness]
            sharing = Sharing([self.lines[index] for index in walls], [stiffness[index] for index in walls])
            own, overturning = self._loads(diaphragm, w_k)
            shear = [force.plus(more) for force, more in zip(own, passed[floor], strict=True)]
            found.storeys[floor] = StoreyForces(sharing, walls, shear)
            shares = zip(*map(sharing.shares, shear), strict=True)
            tops = zip(*map(sharing.shares, overturning), strict=True)
            by_floor: dict[int, list[int]] = {}
            for index, v, top in zip(walls, shares, tops, strict=True):
                wall = building.shear_walls[index]
                above = list(map(add, top, moments.get(index, _NONE)))
                moment = [m + wall.rise * force for m, force in zip(above, v, strict=True)]
                found.walls[index] = WallForces(_effects(v), _effects(above), _effects(moment))
                if wall.below and (basement := self.floor_of[wall.below[0][0]]) in self.stiff:
                    by_floor.setdefault(basement, []).append(index)
                elif below := [(lower, share) for lower, share in wall.below if lower in stiffness]:
                    by_floor.setdefault(self.floor_of[below[0][0]], []).append(index)
                    self._pass_moment(index, moment, below, moments)
            for lower, standing in by_floor.items():
                passed[lower] = list(map(PlanForce.plus, passed[lower], self._resultants(standing, found)))
        return found

    def _pass_moment(
        self,
        index: int,
        moment: Sequence[float],
        below: Sequence[tuple[int, float]],
        moments: dict[int, Sequence[float]],
    ) -> None:
        own, total = self.lines[index], sum(share for _, share in below)
        for lower, share in below:
            # The wall below may be drawn the other way round.
            factor = math.copysign(share / total, own.x * self.lines[lower].x + own.y * self.lines[lower].y)
            moments[lower] = [
                m + factor * more for m, more in zip(moments.get(lower, _NONE), moment, strict=True)
            ]

    def _resultants(self, walls: Sequence[int], found: Cantilevers) -> list[PlanForce]:
        columns = list(zip(*(self.lines[index] for index in walls), strict=True))
        cases = zip(*(found.walls[index].shear for index in walls), strict=True)
        return [PlanForce(*(sum(map(mul, shears, column)) for column in columns)) for shears in cases]

    def _loads(self, floor: Diaphragm, w_k: float) -> tuple[list[PlanForce], list[PlanForce]]:
        """By load case: the forces at its level, and their moment from what stands on it."""
        forces, moments, nothing = list[PlanForce](), list[PlanForce](), PlanForce()
        for (x, y), faces in zip(self.building.axes, floor.wind, strict=True):
            wind = twist = wind_above = twist_above = nothing
            for face in faces:
                force = w_k * face.area
                push, turn = (
                    PlanForce.at(face.centre, force * x, force * y),
                    PlanForce(torque=force * code.ECCENTRICITY * face.width),
                )
                wind, wind_above = wind.plus(push), wind_above.plus(push, face.above)
                twist, twist_above = twist.plus(turn), twist_above.plus(turn, face.above)
            sway = PlanForce.at(floor.centre, self.sway * x, self.sway * y)
            forces += [wind, twist, nothing.plus(sway, floor.weight.g), nothing.plus(sway, floor.weight.q)]
            moments += [wind_above, twist_above, nothing, nothing]
        permanent = variable = nothing
        for thrust in floor.earth:
            push = PlanForce.at(thrust.at, *thrust.direction)
            permanent, variable = permanent.plus(push, thrust.g), variable.plus(push, thrust.q)
        return [*forces, permanent, variable], [*moments, nothing, nothing]
