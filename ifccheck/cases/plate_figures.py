"""Shows what tributary areas and the plate analysis give each pier, and which of them governs."""

from __future__ import annotations

from collections.abc import Sequence

from ifccheck.building.members import Floor, Piece
from ifccheck.core.case import Pier
from ifccheck.core.outcome import Table
from ifccheck.core.rounding import steady
from ifccheck.core.text import Text
from ifccheck.loads.design import PierLoads
from ifccheck.loads.takedown import Takedown

_TITLE = Text(
    "Load on each pier in kN/m, by tributary areas and by plate analysis",
    "Auflast je Pfeiler in kN/m, nach Einzugsflächen und nach Plattenberechnung",
)
_HEADINGS = (
    Text("Pier", "Pfeiler"),
    Text("g_k, areas", "g_k, Flächen"),
    Text("q_k, areas", "q_k, Flächen"),
    Text("g_k, plate", "g_k, Platte"),
    Text("q_k, plate", "q_k, Platte"),
    Text("Governs", "Maßgebend"),
    Text("Least g_k, areas", "min g_k, Flächen"),
    Text("Least g_k, plate", "min g_k, Platte"),
    Text("Governs", "Maßgebend"),
)
_AREAS, _PLATE, _GIVEN = Text("areas", "Flächen"), Text("plate", "Platte"), Text("given", "Vorgabe")
_UNSOLVED = Text(
    "The slab “{name}” could not be analysed as a plate: {why}. Its load comes from tributary areas alone, "
    "which can be too low at re-entrant corners, beside narrow spans and beside wide openings.",
    "Die Decke „{name}“ ließ sich nicht als Platte berechnen: {why}. Ihre Last stammt allein aus "
    "Einzugsflächen; an einspringenden Ecken, neben schmalen Feldern und breiten Öffnungen "
    "kann sie zu klein sein.",
)
_PITCHED = Text("it slopes", "sie ist geneigt")
_STOPPED = Text("an error stopped it ({error})", "ein Fehler trat auf ({error})")
_NOT_HELD = Text(
    "its supports in the model do not hold it, or it is too large",
    "ihre Auflager im Modell halten sie nicht, oder sie ist zu groß",
)


def tables(piers: Sequence[Pier], loads: Sequence[PierLoads]) -> list[Table]:
    rows: list[list[str | float | Text]] = []
    for pier, found in zip(piers, loads, strict=True):
        if found.figures:
            (areas, plate), used = found.figures, pier.load
            most = {(plate.g, plate.q): _PLATE, (areas.g, areas.q): _AREAS}.get((used.g, used.q), _GIVEN)
            least = {plate.g_min: _PLATE, areas.g_min: _AREAS}.get(used.g_min, _GIVEN)
            design = [steady(load, 1) for load in (areas.g, areas.q, plate.g, plate.q)]
            rows.append([pier.label, *design, most, steady(areas.g_min, 1), steady(plate.g_min, 1), least])
    return [Table(_TITLE, _HEADINGS, rows)] if rows else []


def notes(pieces: Sequence[Piece], takedown: Takedown) -> list[Text]:
    """One for each slab on these pieces that is a plate, and was not solved."""
    floors = dict.fromkeys(contact.floor for piece in pieces for contact in piece.carries)
    return [
        _UNSOLVED(name=floor.element.name or floor.element.guid, why=_why(floor, takedown))
        for floor in floors
        if takedown.reactions.solved.get(floor) is False
    ]


def _why(floor: Floor, takedown: Takedown) -> Text:
    error = takedown.reactions.errors.get(floor)
    return _STOPPED(error=error) if error else _PITCHED if floor.pitched else _NOT_HELD
