"""The values, tables and sketches of the bracing verdicts."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from ifccheck.checks.bracing import texts
from ifccheck.checks.bracing.check import BracingTrial, PartCheck
from ifccheck.checks.bracing.forces import WIND_X, WIND_Y
from ifccheck.checks.bracing.pier import LoadedPier
from ifccheck.checks.bracing.remedies import Product, strength_of
from ifccheck.codes.actions.combinations import LEAST
from ifccheck.core.building_case import BuildingCase
from ifccheck.core.materials import MasonryProduct
from ifccheck.core.outcome import Mark, Sketch, Table
from ifccheck.core.rounding import steady, to_mm
from ifccheck.core.sources import Scalar, Source, Sourced
from ifccheck.core.text import Designation, Text

Solved = tuple[PartCheck, BracingTrial]
_MOST_ROWS = 60
_MOST_LABELS = 24

_LABELS = {
    "q_p": Text("Velocity pressure q_p", "Geschwindigkeitsdruck q_p"),
    "wind_x": Text("Wind force along x, W_k", "Windkraft in x-Richtung W_k"),
    "wind_y": Text("Wind force along y, W_k", "Windkraft in y-Richtung W_k"),
    "axis_angle": Text("From the model's X to the main axis x", "Von X des Modells zur Hauptachse x"),
    "parts": Text("Parts between joints", "Abschnitte zwischen Fugen"),
    "shear_walls": Text("Piers that brace", "Aussteifende Pfeiler"),
    "governing_wall": Text("Governing shear wall", "Maßgebende Wandscheibe"),
    "pier": Text("Governing pier", "Maßgebender Pfeiler"),
    "shear_length": Text("Length of the shear wall l", "Länge der Wandscheibe l"),
    "product": Text("Product", "Baustoff"),
    "n_g_min": Text("Least permanent load at the foot", "Kleinste ständige Last am Wandfuß"),
    "n_g": Text("Permanent load at the foot", "Ständige Last am Wandfuß"),
    "n_q": Text("Variable load at the foot", "Veränderliche Last am Wandfuß"),
    "v_wind": Text("Shear from wind", "Querkraft aus Wind"),
    "m_wind": Text("Moment from wind at the foot", "Moment aus Wind am Wandfuß"),
    "v_ed": Text("Design shear V_Ed", "Bemessungsquerkraft V_Ed"),
    "m_ed": Text("Design moment M_Ed", "Bemessungsmoment M_Ed"),
}
_STOREYS = Text(
    "Characteristic storey forces and stiffness", "Charakteristische Geschosskräfte und Steifigkeit"
)
_STOREY_COLUMNS = (
    Text("Storey", "Geschoss"),
    Text("Part", "Abschnitt"),
    Text("Height [m]", "Höhe [m]"),
    Text("G + Q [kN]"),
    Text("Wind x [kN]"),
    Text("Wind y [kN]"),
    Text("Sway [kN]", "Lotabw. [kN]"),
    Text("Earth [kN]", "Erddruck [kN]"),
    Text("X_s [m]"),
    Text("Y_s [m]"),
    Text("EI_x [MNm²]"),
    Text("EI_y [MNm²]"),
    Text("J [MNm⁴]"),
    Text("α"),
)
_WALLS = Text("Shear walls of “{storey}”", "Wandscheiben in „{storey}“")
_SOME_WALLS = Text(
    "{title}: the {count} most used of {total}", "{title}: die {count} höchstbeanspruchten von {total}"
)
_WALL_COLUMNS = (
    Text("Wall", "Wand"),
    Text("Pier", "Pfeiler"),
    Text("l [m]"),
    Text("t [m]"),
    Text("EI [MNm²]"),
    Text("r [m]"),
    Text("V_wx [kN]"),
    Text("V_wy [kN]"),
    Text("V_Ed [kN]"),
    Text("M_Ed [kNm]"),
    Text("N_min [kN]"),
    Text("Utilisation", "Auslastung"),
)
_SKETCH = Text("Shear walls of “{storey}”, with V_Ed in kN", "Wandscheiben in „{storey}“, mit V_Ed in kN")
_CENTRE = Text("Shear centre", "Schubmittelpunkt")
_CENTRE_OF = Text("Shear centre {part}", "Schubmittelpunkt {part}")


def labelled(
    key: str, value: Scalar | Text, unit: str = "", source: Source = "model"
) -> dict[str, Sourced[Scalar | Text]]:
    return {key: Sourced(value, source, unit, label=_LABELS.get(key))}


def pier_name(check: PartCheck, index: int) -> Text:
    building, case = check.building, check.case(index)
    floor = building.diaphragms[check.part.floor_of[index]]
    storey = texts.PART(storey=floor.storey, part=floor.part + 1) if check.part.has_others else floor.storey
    return texts.PIER(wall=case.name, pier=case.piers[building.shear_walls[index].pier].label, storey=storey)


def product_name(product: Product) -> Text:
    return Text("{name}", name=Designation(product.name or f"f_k = {strength_of(product):g} N/mm²"))


def pier_inputs(
    wall: LoadedPier, product: Product, usual: Source, strength: Source
) -> dict[str, Sourced[Scalar | Text]]:
    given = wall.case.settings.get("thickness")
    return {
        **labelled("shear_length", steady(wall.length, 3), "m", usual),
        **labelled("thickness", wall.case.thickness, "m", given.source if given else usual),
        **labelled("clear_height", wall.pier.clear_height, "m", usual),
        **(labelled("product", product_name(product), "", strength) if product.name else {}),
        **labelled(
            "f_k" if isinstance(product, MasonryProduct) else "f_ck", strength_of(product), "N/mm²", strength
        ),
        **labelled("n_g_min", steady(wall.load.g_min, 2), "kN", usual),
        **labelled("n_g", steady(wall.load.g, 2), "kN", usual),
        **labelled("n_q", steady(wall.load.q, 2), "kN", usual),
    }


def pier_values(wall: LoadedPier, source: Source) -> dict[str, Sourced[Scalar | Text]]:
    return {
        **labelled("v_wind", steady(sum(wall.shear.governing(LEAST)[:2]), 2), "kN", source),
        **labelled("m_wind", steady(sum(wall.moment.governing(LEAST)[:2]), 2), "kNm", source),
        **labelled("v_ed", steady(wall.shear.greatest(), 2), "kN", source),
        **labelled("m_ed", steady(wall.moment.greatest(), 2), "kNm", source),
    }


def tables(building: BuildingCase, solved: Sequence[Solved]) -> list[Table]:
    rows = [
        _storey_row(building, attempt, check, floor)
        for check, attempt in solved
        for floor in reversed(check.part.floors)
    ]
    found = [Table(_STOREYS, _STOREY_COLUMNS, rows)]
    for storey, floors in _by_storey(building, solved).items():
        walls = [
            (attempt.severities[index], index, lever, check, attempt)
            for (check, attempt), floor in floors
            for index, lever in zip(
                attempt.forces.storeys[floor].walls, attempt.forces.storeys[floor].sharing.levers, strict=True
            )
        ]
        walls.sort(key=lambda wall: (-round(wall[0], 6), wall[1]))
        title = _WALLS(storey=storey)
        if len(walls) > _MOST_ROWS:
            title = _SOME_WALLS(title=title, count=_MOST_ROWS, total=len(walls))
        found.append(Table(title, _WALL_COLUMNS, [_wall_row(*wall[1:]) for wall in walls[:_MOST_ROWS]]))
    return found


def sketches(building: BuildingCase, solved: Sequence[Solved]) -> list[Sketch]:
    """Also of the storeys that cannot stand, which show their walls alone."""
    marks: dict[str, list[Mark]] = {floor.storey: [] for floor in building.diaphragms}
    done = {floor: attempt for check, attempt in solved for floor in check.part.floors}
    for number, floor in enumerate(building.diaphragms):
        if number in done:
            marks[floor.storey] += _marks(building, number, done[number], _MOST_LABELS // len(solved))
        else:
            walls = (building.shear_walls[index] for index in floor.shear_walls)
            marks[floor.storey] += [Mark("line", to_mm(wall.start), to_mm(wall.end)) for wall in walls]
    return [Sketch(_SKETCH(storey=storey), storey, found) for storey, found in marks.items() if found]


def _by_storey(building: BuildingCase, solved: Sequence[Solved]) -> dict[str, list[tuple[Solved, int]]]:
    found: dict[str, list[tuple[Solved, int]]] = {}
    of_floor = {floor: each for each in solved for floor in each[0].part.floors}
    for floor, each in sorted(of_floor.items()):
        found.setdefault(building.diaphragms[floor].storey, []).append((each, floor))
    return found


def _storey_row(building: BuildingCase, attempt: BracingTrial, check: PartCheck, number: int) -> list[Scalar]:
    floor, load = building.diaphragms[number], check.part.towers[number].load
    sharing, _, shear = attempt.forces.storeys[number]
    wind_x, _, sway_g, sway_q, wind_y, *_, earth_g, earth_q = (
        math.hypot(force.x, force.y) for force in shear
    )
    return [
        *(floor.storey, floor.part + 1, steady(floor.level - floor.foot, 2), steady(load.g + load.q)),
        *(steady(force, 1) for force in (wind_x, wind_y, sway_g + sway_q, earth_g + earth_q)),
        *(steady(coordinate, 2) + 0.0 for coordinate in sharing.centre),
        *(steady(sharing.stiffness(axis) / 1000) for axis in building.axes),
        *(steady(sharing.warping / 1000), steady(attempt.stability[number].demand, 3)),
    ]


def _wall_row(index: int, lever: float, check: PartCheck, attempt: BracingTrial) -> list[Scalar]:
    wall = check.loaded(index, attempt.rungs, attempt.forces)
    shear, severity = attempt.forces.walls[index].shear, attempt.severities[index]
    return [
        *(wall.case.name, wall.pier.label, steady(wall.length, 2), steady(wall.case.thickness, 3)),
        *(steady(attempt.stiffness[index] / 1000, 1), steady(lever, 2) + 0.0),
        *(
            steady(force, 1) + 0.0
            for force in (
                shear[WIND_X],
                shear[WIND_Y],
                wall.shear.greatest(),
                wall.moment.greatest(),
                wall.load.g_min,
            )
        ),
        steady(severity, 2) if math.isfinite(severity) else "∞",
    ]


def _marks(building: BuildingCase, number: int, attempt: BracingTrial, labels: int) -> Iterator[Mark]:
    floor = building.diaphragms[number]
    sharing, walls, shear = attempt.forces.storeys[number]
    forces = {index: attempt.forces.walls[index].shear.greatest() for index in walls}
    named = set(sorted(walls, key=lambda index: -steady(forces[index], 3))[: max(4, labels)])
    for index in floor.shear_walls:
        wall, severity = building.shear_walls[index], attempt.severities.get(index)
        label = Text("{v:.0f}", v=forces[index]) if index in named and forces[index] >= 0.5 else None
        yield Mark(
            "line",
            to_mm(wall.start),
            to_mm(wall.end),
            label,
            None if severity is None else steady(min(severity, 99.0), 3),
        )
    several = any(other.part for other in building.diaphragms)
    centre = to_mm(sharing.centre)
    yield Mark("point", centre, centre, _CENTRE_OF(part=floor.part + 1) if several else _CENTRE)
    for name, (x, y), force in zip("xy", building.axes, (shear[WIND_X], shear[WIND_Y]), strict=True):
        if (size := force.x * x + force.y * y) >= 0.05:
            # On its line of action, and ending where the storey begins.
            cx, cy = floor.centre
            off = (force.torque - cx * force.y + cy * force.x) / size
            ends = (
                end
                for index in walls
                for end in (building.shear_walls[index].start, building.shear_walls[index].end)
            )
            near = min((end[0] - cx) * x + (end[1] - cy) * y for end in ends) - 0.3
            start, end = (
                (cx + off * y + s * x, cy - off * x + s * y)
                for s in (near - max(1.2, floor.radius / 3), near)
            )
            yield Mark("arrow", to_mm(start), to_mm(end), Text("W_{axis} = {w:.0f} kN", axis=name, w=size))
