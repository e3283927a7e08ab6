"""Turns a building, with its loads, into the case that the checks of the whole receive."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from ifccheck.building.decks import find_decks
from ifccheck.building.silhouettes import main_axes
from ifccheck.cases import reasons
from ifccheck.cases.diaphragms import diaphragms
from ifccheck.cases.shear_walls import ShearWallFinder
from ifccheck.cases.site import Site
from ifccheck.cases.wall import Built
from ifccheck.core.building_case import BuildingCase
from ifccheck.core.case import WallCase
from ifccheck.core.outcome import Reason, Status, internal_error
from ifccheck.core.sources import Settings
from ifccheck.core.text import Text, examples
from ifccheck.loads.takedown import Takedown

_SEE_WALLS = Text(
    "{title}, as the verdicts of these walls say: {names}.", "{title}, siehe diese Wände: {names}."
)
_STOREYS_ABOVE = Reason(
    "storeys_above",
    Text("Storeys above are not in the model", "Obere Geschosse fehlen im Modell"),
    Text(
        "Storeys stand on the top slab that are not in the model, so their wind is unknown. Join their file.",
        "Auf der obersten Decke stehen Geschosse, die im Modell fehlen; ihre Windlast ist unbekannt. Bitte "
        "ihre Datei mitprüfen.",
    ),
)


def building_case(
    name: str,
    walls: Sequence[tuple[Sequence[Built], Status]],
    takedown: Takedown,
    site: Site,
    settings: Settings,
) -> BuildingCase:
    """Each wall comes with its cases, the one as modelled first, and the status of its own proof."""
    modelled = [cases[0] for cases, _ in walls]
    case = BuildingCase(
        name,
        site.height.value,
        site.storeys,
        _as_masonry([built.case for built in modelled]),
        site.codes,
        settings,
        q_p=site.q_p,
        wind_height=site.wind_height,
        ground=site.ground.value,
        statuses=tuple(status for _, status in walls),
        missing=(
            *_of_walls(modelled, lambda built: built.doubts),
            *[_STOREYS_ABOVE] * bool(site.storeys_above),
        ),
        conditions=_of_walls(modelled, lambda built: built.conditions),
    )
    try:
        return _with_plan(case, [cases for cases, _ in walls], takedown, site)
    except Exception as error:  # an odd plan must not end the run, and must never pass
        return replace(case, missing=(internal_error(error), *case.missing))


def _as_masonry(walls: Sequence[WallCase]) -> tuple[WallCase, ...]:
    """A material whose name says nothing is any masonry, which is the weaker of what it may be."""
    unnamed = {wall.material for wall in walls if wall.material.placeholder}
    masonry = {material: replace(material.upgrades[0], weight=material.weight) for material in unnamed}
    return tuple(
        replace(wall, material=masonry[wall.material]) if wall.material in masonry else wall for wall in walls
    )


def _with_plan(
    case: BuildingCase, walls: Sequence[Sequence[Built]], takedown: Takedown, site: Site
) -> BuildingCase:
    structure = takedown.structure
    decks = find_decks(structure)
    axes = main_axes(
        [piece for piece in structure.pieces if piece.wall.role == "bearing"] or structure.pieces
    )
    finder = ShearWallFinder(walls, decks, takedown)
    found, areas = diaphragms(decks, finder, [cases[0] for cases in walls], axes, takedown)
    assumptions = [site.ground.assumption]
    assumptions += [reasons.SOIL] * (not site.soil_given and any(floor.earth for floor in found))
    return replace(
        case,
        axes=axes,
        wind_areas=areas,
        diaphragms=found,
        shear_walls=tuple(finder.shear_walls),
        assumptions=tuple(filter(None, assumptions)),
    )


def _of_walls(walls: Sequence[Built], reasons_of: Callable[[Built], Iterable[Reason]]) -> tuple[Reason, ...]:
    """Each cause once, with the walls that it is about."""
    found: dict[str, tuple[Text, list[str]]] = {}
    for built in walls:
        for reason in reasons_of(built):
            found.setdefault(reason.cause, (reason.title, []))[1].append(built.case.name)
    return tuple(
        Reason(cause, title, _SEE_WALLS(title=title, names=examples(list(dict.fromkeys(names)))))
        for cause, (title, names) in found.items()
    )
