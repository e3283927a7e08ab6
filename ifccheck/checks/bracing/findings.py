"""Gathers what the parts of a building came to, for the building and for its shear walls."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from ifccheck.checks.bracing import figures, texts
from ifccheck.checks.bracing.check import BracingTrial, PartCheck
from ifccheck.checks.bracing.figures import Solved, labelled
from ifccheck.checks.bracing.forces import WIND_Y
from ifccheck.checks.bracing.pier import Effects
from ifccheck.checks.bracing.remedies import Product, strength_of
from ifccheck.codes.actions.combinations import LEAST, SEPARATE
from ifccheck.codes.bracing import rules
from ifccheck.core.building_case import BuildingCase
from ifccheck.core.materials import Material
from ifccheck.core.outcome import Check, Limit, Outcome, Reason, governing
from ifccheck.core.steps import Calc, Step
from ifccheck.core.text import QUOTED, Text, joined

_STANDARDS = {"masonry": "DIN EN 1996-1-1/NA", "concrete": "DIN EN 1992-1-1/NA"}


def standard_of(materials: Sequence[Material]) -> str:
    return ", ".join(name for kind, name in _STANDARDS.items() if any(m.kind == kind for m in materials))


def place(building: BuildingCase, floor: int) -> Text:
    diaphragm = building.diaphragms[floor]
    if any(other.part for other in building.diaphragms):
        return texts.STOREY_OF_PART(storey=diaphragm.storey, part=diaphragm.part + 1)
    return QUOTED(name=diaphragm.storey)


class ShearWallOutcomes(Mapping[int, Outcome]):
    """Each wall by its governing pier. An outcome is made when asked for, to save memory."""

    def __init__(
        self, solved: Sequence[Solved], within: Callable[[int, Outcome], Outcome] | None = None
    ) -> None:
        self._piers = {
            wall: (*each, piers) for each in solved for wall, piers in piers_by_wall(*each).items()
        }
        self._within = within

    def __getitem__(self, wall: int) -> Outcome:
        found = _of_wall(*self._piers[wall])
        return self._within(wall, found) if self._within else found

    def __iter__(self) -> Iterator[int]:
        return iter(self._piers)

    def __len__(self) -> int:
        return len(self._piers)

    def held_checks(self, wall: int) -> Iterator[Check]:
        check, attempt, piers = self._piers[wall]
        return (each for each in check.proof(_governing(attempt, piers), attempt).checks if each.passed)


def piers_by_wall(check: PartCheck, attempt: BracingTrial) -> dict[int, list[int]]:
    piers: dict[int, list[int]] = {}
    for index in attempt.stiffness:
        piers.setdefault(check.building.shear_walls[index].wall, []).append(index)
    return piers


def _of_wall(check: PartCheck, attempt: BracingTrial, piers: Sequence[int]) -> Outcome:
    index = _governing(attempt, piers)
    product, wall = check.product(index, attempt.rungs), check.loaded(index, attempt.rungs, attempt.forces)
    material, proof = wall.case.material, check.proof(index, attempt)
    source = (
        material.strength_source
        if check.ladders[material].own == 1 and not attempt.rungs[material]
        else "assumed"
    )
    conditions: list[Reason] = [*needs_of(attempt, piers)]
    if attempt.rungs[material] and attempt.holds:
        conditions.insert(0, texts.stronger([(material.name, product)]))
    found = Outcome(
        checks=proof.checks,
        standard=standard_of([material]),
        conditions=conditions,
        notes=[texts.SYMBOLS],
        inputs={**labelled("pier", wall.pier.label), **figures.pier_inputs(wall, product, "model", source)},
        values=figures.pier_values(wall, "model"),
        steps=_sharing(check, attempt, index),
        unconfirmed=(rules.WIND, rules.SWAY),
    )
    if proof.holds:
        return found
    broken = max(proof.checks, key=lambda each: each.severity)
    combination = SEPARATE if broken.combination is texts.COMBINATIONS[SEPARATE.upper] else LEAST
    axis = int(wall.shear.worse_wind(combination) == WIND_Y)
    (x, y), shears = check.building.axes[axis], attempt.forces.storeys[check.part.floor_of[index]].shear
    storey = Effects(*(force.x * x + force.y * y for force in shears)).greatest()
    name, forces = figures.pier_name(check, index), wall.forces(Calc(), combination)
    return unproven(replace(found, missing=[texts.exceeded(name, broken, forces, "xy"[axis], storey)]))


def needs_of(attempt: BracingTrial, piers: Sequence[int]) -> list[texts.Need]:
    """The greatest of each kind."""
    needs = [need for index in piers for need in attempt.conditions.get(index, ())]
    return list({need.key: need for need in sorted(needs, key=lambda need: need.value.value)}.values())


def _sharing(check: PartCheck, attempt: BracingTrial, index: int) -> list[Step]:
    sharing, walls, forces = attempt.forces.storeys[check.part.floor_of[index]]
    calc, shear = Calc(), attempt.forces.walls[index].shear
    case = shear.worse_wind(LEAST)
    sharing.explain(calc, bisect_left(walls, index), shear[case], forces[case], forces[case + 1])
    return calc.steps


def _governing(attempt: BracingTrial, piers: Sequence[int]) -> int:
    return max(piers, key=lambda index: _rank(attempt, index))


def _rank(attempt: BracingTrial, index: int) -> tuple[bool, float]:
    """Of the piers that exceed the model, the one that leaves the most force to others matters."""
    severity = attempt.severities[index]
    if index not in attempt.exceeded:
        return False, round(severity, 6)
    return True, round(attempt.forces.walls[index].shear.greatest() * (1 - 1 / max(severity, 1.0)), 6)


def unproven(outcome: Outcome) -> Outcome:
    """What exceeds a cautious model has not failed, so it is shown as a limit, with its steps."""
    broken = sorted(
        (check for check in outcome.checks if not check.passed), key=lambda check: -check.severity
    )
    return replace(
        outcome,
        checks=[check for check in outcome.checks if check.passed],
        limits=[
            *outcome.limits,
            *(Limit(c.title, c.demand, "<=", c.capacity, c.unit, c.steps[-1].rule) for c in broken),
        ],
        steps=[*outcome.steps, *(broken[0].steps if broken else ())],
    )


def of_building(building: BuildingCase, solved: Sequence[Solved]) -> Outcome:
    if not solved:
        return Outcome()
    checks: list[Check] = []
    missing: list[Reason] = []
    ranked: list[tuple[tuple[bool, float], PartCheck, int, int]] = []
    for check, attempt in solved:
        for wall, piers in piers_by_wall(check, attempt).items():
            index = _governing(attempt, piers)
            ranked.append((_rank(attempt, index), check, index, wall))
        checks += attempt.stability.values()
        floor = max(attempt.stability, key=lambda floor: attempt.stability[floor].severity)
        if not (stability := attempt.stability[floor]).passed:
            missing.append(texts.second_order(place(building, floor), stability.demand, stability.capacity))
    (exceeded, _), check, index, wall = max(ranked, key=lambda each: each[0])
    walls = ShearWallOutcomes(solved)
    name, shown = figures.pier_name(check, index), walls[wall]
    # Each check where it is worst. Of a building that exceeds the model, only the wall that matters is shown.
    named = {each: (part, pier) for _, part, pier, each in ranked if each == wall or not exceeded}
    worst: dict[str, tuple[Check, int]] = {}
    for each in named:
        for own in walls.held_checks(each):
            if own.id not in worst or own.severity > worst[own.id][0].severity:
                worst[own.id] = own, each
    for own, each in worst.values():
        where = texts.IN_WALL(combination=own.combination, wall=figures.pier_name(*named[each]))
        checks.append(replace(own, pier=None, combination=where))
    found = Outcome(
        checks=governing(checks),
        limits=shown.limits,
        standard=standard_of([material for check, _ in solved for material in check.ladders]),
        missing=[
            *(_with_ways_out(r, building, solved) for r in shown.missing if exceeded),
            *missing[:1],
        ],
        conditions=_conditions(building, solved, walls),
        notes=[
            texts.MODEL,
            texts.SYMBOLS,
            *[texts.REFINED] * any(a.allowed.shear for _, a in solved),
            *_left_out(solved),
        ],
        values={
            **labelled("shear_walls", sum(len(attempt.stiffness) for _, attempt in solved)),
            **labelled("governing_wall", name),
        },
        steps=[
            *{s.value: s for check, _ in solved for s in check.part.calc.steps}.values(),
            *shown.steps,
        ],
        tables=figures.tables(building, solved),
        unconfirmed=(rules.CANTILEVER,),
    )
    return unproven(found)


def _with_ways_out(reason: Reason, building: BuildingCase, solved: Sequence[Solved]) -> Reason:
    """What else makes the model cautious here."""
    more = [texts.IN_A_ROW] * (len(solved) > 1)
    more += [texts.WIND_ASSUMED.detail] * (building.q_p.source == "assumed")
    return replace(reason, detail=joined([reason.detail, *more]))


def open_products(solved: Sequence[Solved]) -> tuple[dict[Material, Product], dict[Material, Product]]:
    """The materials that need more than their weakest product, and those of unknown class that do not."""
    raised: dict[Material, Product] = {}
    unknown: dict[Material, Product] = {}
    for check, attempt in solved:
        for material in dict.fromkeys(
            check.case(index).material for index in attempt.stiffness if attempt.holds
        ):
            ladder, rung = check.ladders[material], attempt.rungs[material]
            if rung:
                raised[material] = max(
                    ladder.products[rung], raised.get(material, ladder.products[0]), key=strength_of
                )
            elif not ladder.known:
                unknown[material] = ladder.products[0]
    return raised, {material: product for material, product in unknown.items() if material not in raised}


def _conditions(building: BuildingCase, solved: Sequence[Solved], walls: Iterable[int]) -> list[Reason]:
    raised, unknown = open_products(solved)
    found = [texts.stronger(dict.fromkeys((m.name, p) for m, p in raised.items()))] if raised else []
    if names := [material.name for material in unknown]:
        found.append(texts.unknown_strength(names))
    single: dict[str, tuple[Reason, dict[int, str]]] = {}
    for check, attempt in solved:
        for index, reasons in attempt.conditions.items():
            for reason in reasons:
                _, named = single.setdefault(reason.cause, (reason, {}))
                named[building.shear_walls[index].wall] = check.case(index).name
    found += [texts.in_walls(reason, list(named.values())) for reason, named in single.values()]
    if names := [building.walls[wall].name for wall in walls if building.statuses[wall] != "pass"]:
        found.append(texts.unsettled(names))
    return found


def _left_out(solved: Sequence[Solved]) -> list[Text]:
    names = [
        figures.pier_name(check, index)
        for check, attempt in solved
        for index in sorted(check.counted - attempt.stiffness.keys())
    ]
    return [texts.WITHOUT(count=len(names), names=texts.listed(names[:9]))] if names else []
