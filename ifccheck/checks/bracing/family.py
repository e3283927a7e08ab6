"""The bracing of a building as one `BuildingCheck`."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from ifccheck.checks.bracing import figures, findings, statements, texts
from ifccheck.checks.bracing.alone import alone
from ifccheck.checks.bracing.calc_file import ShearWallFile
from ifccheck.checks.bracing.check import PartCheck
from ifccheck.checks.bracing.figures import Solved, labelled
from ifccheck.checks.bracing.forces import BuildingPart
from ifccheck.checks.bracing.keys import BracingKeys, BracingSection, BracingTable
from ifccheck.codes.actions.wind import q_p
from ifccheck.codes.bracing import building as code
from ifccheck.codes.bracing.sharing import line, weakness
from ifccheck.core.building_case import BuildingCase, Softness
from ifccheck.core.case import WallCase
from ifccheck.core.family import Aspect, BuildingCheck
from ifccheck.core.keys import typed
from ifccheck.core.outcome import Outcome, Reason
from ifccheck.core.sources import Settings
from ifccheck.core.steps import Calc
from ifccheck.core.text import QUOTED, Text

BRACING = Aspect(
    "bracing",
    texts.TITLE,
    required=False,
    highlights=(
        "q_p",
        "wind_x",
        "wind_y",
        "governing_wall",
        "shear_length",
        "product",
        "n_g_min",
        "v_ed",
        "m_ed",
    ),
    topic=texts.TOPIC,
)


class Bracing(BuildingCheck):
    aspect = BRACING
    keys = BracingKeys
    project_keys = BracingTable
    calc_file = ShearWallFile

    def prepare(self, settings: Mapping[str, Settings], path: Path) -> None:
        keys = typed(BracingTable, settings[""]).bracing
        self.aspect = replace(BRACING, required=bool(keys.required and not keys.waived))

    def applies(self, building: BuildingCase) -> bool:
        return bool(building.walls)

    def run(self, building: BuildingCase) -> Outcome:
        keys, calc = building.keys(BracingTable).bracing, Calc()
        w_k = code.w_k(calc, building.q_p.value)
        forces = [
            code.f_w(calc, axis, w_k, area) for axis, area in zip("xy", building.wind_areas, strict=True)
        ]
        floors: dict[int, list[int]] = {}
        for index, diaphragm in enumerate(building.diaphragms):
            floors.setdefault(diaphragm.part, []).append(index)
        parts = [PartCheck(BuildingPart(building, each), w_k) for each in floors.values()]
        found = _waived(building, parts) if keys.waived else _calculated(building, parts, keys)
        (x, y), source = building.axes[0], building.q_p.source
        return replace(
            found,
            inputs={"q_p": replace(building.q_p, label=labelled("q_p", 0.0)["q_p"].label)},
            values={
                **labelled("wind_x", round(forces[0], 2), "kN", source),
                **labelled("wind_y", round(forces[1], 2), "kN", source),
                **labelled("axis_angle", round(math.degrees(math.atan2(y, x)), 2) + 0.0, "°"),
                **labelled("parts", len(parts)),
                **found.values,
            },
            steps=[*calc.steps, *found.steps],
            assumptions=building.assumptions,
        )

    def run_alone(self, wall: WallCase) -> Outcome:
        return alone(wall)


def _waived(building: BuildingCase, parts: Sequence[PartCheck]) -> Outcome:
    weak = [findings.place(building, floor) for part in parts for floor, _ in part.weaknesses(part.counted)]
    return Outcome(
        conditions=[texts.WAIVED], notes=[texts.WAIVED_BUT_WEAK(where=texts.listed(weak))] if weak else ()
    )


def _calculated(building: BuildingCase, parts: Sequence[PartCheck], keys: BracingSection) -> Outcome:
    failures: list[Reason] = []
    missing, notes, solved = list(building.missing), list[Text](), list[Solved]()
    walled = [part for part in parts if not _is_canopy(building, part)] or list(parts)
    for part in parts:
        if part not in walled:
            notes.append(texts.NO_WALLS(where=findings.place(building, part.part.floors[0])))
        elif any(part.weaknesses(part.counted)):
            reason, is_fact = _why_weak(building, part)
            (failures if is_fact else missing).append(reason)
        else:
            solved.append((part, part.best()))
    missing += [texts.NO_FLOORS] * (not parts) + [texts.NO_DIAPHRAGMS] * (keys.diaphragms is False)
    missing += [texts.TOO_TALL] * any(_is_tall(building, part) for part, _ in solved)
    found = findings.of_building(building, solved)
    soft = [] if keys.diaphragms else _soft_floors(building, walled)
    conditions = [*found.conditions, *building.conditions, *soft]
    if building.q_p.source == "assumed" and (conditions or not _holds_anywhere(building, solved)):
        conditions.append(texts.WIND_ASSUMED)
    # Where a part has no verdict, the forces in its walls have none.
    unproven = {
        building.shear_walls[i].wall for _, attempt in solved if not attempt.holds for i in attempt.stiffness
    }
    stated = [*statements.of_walls(building, solved), *[statements.DIAPHRAGMS] * bool(soft)]
    by_cause = {reason.cause: reason for reason in reversed([*found.missing, *missing])}
    return replace(
        found,
        statements=() if failures or missing or found.missing else stated,
        failures=failures[:3],
        missing=list(by_cause.values())[::-1],
        conditions=conditions,
        notes=[*found.notes, *notes, *[texts.PARTS(count=len(walled))] * (len(walled) > 1)],
        sketches=figures.sketches(building, solved),
        of_walls=findings.ShearWallOutcomes(
            solved,
            lambda wall, own: _within(own, bool(missing) or wall in unproven, bool(conditions or failures)),
        ),
    )


def _within(wall: Outcome, unverified: bool, conditional: bool) -> Outcome:
    """A shear wall's verdict is no better than that of its building."""
    if unverified:
        return wall if wall.missing else replace(wall, missing=[texts.OPEN_IN_BUILDING])
    return replace(wall, conditions=[*wall.conditions, texts.OPEN_IN_BUILDING]) if conditional else wall


def _is_canopy(building: BuildingCase, part: PartCheck) -> bool:
    """A light roof on posts of its own, on which no wall's proof rests."""
    floors = (building.diaphragms[floor] for floor in part.part.floors)
    return all("light" in floor.softness and not (floor.shear_walls or floor.other_walls) for floor in floors)


def _why_weak(building: BuildingCase, part: PartCheck) -> tuple[Reason, bool]:
    """It is a fact only where no other wall, no column and nothing that the model lacks could hold it."""
    weak = list(part.weaknesses(part.counted))
    for floor, _ in weak:
        diaphragm = building.diaphragms[floor]
        lines = [part.part.lines[index] for index in diaphragm.shear_walls]
        found = weakness([*lines, *(line(*ends) for ends in diaphragm.other_walls)])
        if found and not diaphragm.held_otherwise and not building.missing:
            return texts.unstable(findings.place(building, floor), texts.movement(found.direction)), True
    floor, found = weak[0]
    held = part.counted.intersection(building.diaphragms[floor].shear_walls)
    how = texts.movement(found.direction) if held else texts.AT_ALL
    return texts.other_members(findings.place(building, floor), how), False


def _soft_floors(building: BuildingCase, parts: Sequence[PartCheck]) -> list[Reason]:
    soft: dict[Softness | None, list[Text]] = {}
    for diaphragm in (building.diaphragms[floor] for part in parts for floor in part.part.floors):
        for kind in (*diaphragm.softness, *[None] * diaphragm.roofed):
            soft.setdefault(kind, []).append(QUOTED(name=diaphragm.storey))
    return [texts.diaphragms(soft)] if soft else []


def _is_tall(building: BuildingCase, part: PartCheck) -> bool:
    floors = [building.diaphragms[floor] for floor in part.part.floors]
    widths = (
        max((face.width for floor in floors for face in floor.wind[axis]), default=math.inf)
        for axis in (0, 1)
    )
    height = part.part.height
    return max(building.wind_height, height) > code.HIGHEST or height > code.MOST_SLENDER * min(widths)


def _holds_anywhere(building: BuildingCase, solved: Sequence[Solved]) -> bool:
    """Under the strongest wind of any zone, so that the verdict does not rest on the assumed one."""
    w_k = code.w_k(Calc(), max(q_p(4, terrain, building.wind_height) for terrain in ("coast", "islands")))
    return all(attempt.holds and part.holds_under(attempt, w_k) for part, attempt in solved)
