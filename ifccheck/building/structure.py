"""Finds the structure of a model, stage by stage."""

from __future__ import annotations

from collections.abc import Sequence

from ifccheck.building import contacts, envelope, frame, ground, piers, roles, solids
from ifccheck.building import tolerances as tol
from ifccheck.building.absent import complete
from ifccheck.building.bare_finishes import bare_finishes
from ifccheck.building.doubles import find_doubles
from ifccheck.building.element_inputs import ElementInputs
from ifccheck.building.floors import find_floors, floor_index, is_pile
from ifccheck.building.members import Floor, Piece, Space, Structure, Wall
from ifccheck.building.plan import Index
from ifccheck.building.storeys import storey_at
from ifccheck.building.supports import bear_only_supports
from ifccheck.building.walls import make_wall
from ifccheck.core.model import NO_BODY, Element, Model
from ifccheck.core.outcome import internal_error


def find_structure(
    model: Model, inputs: ElementInputs, ground_level: float | None = None, height: float | None = None
) -> Structure:
    def of_kind(*kinds: str) -> list[Element]:
        return [element for element in model.elements if element.kind in kinds]

    slabs = of_kind("slab", "roof")
    piles = {slab for slab in slabs if is_pile(slab)}
    floors = find_floors([slab for slab in slabs if slab not in piles], inputs)
    bare = bare_finishes(floors, model.elements, inputs)
    floors = [floor for floor in floors if floor not in bare]
    cutting = floor_index(floors)
    # In the file's order, neighbours lie near each other in memory too.
    made = {each: _wall(each, inputs, cutting) for each in sorted(of_kind("wall"), key=lambda each: each.id)}
    walls = [made[element] for element in of_kind("wall")]
    pieces = [piece for wall in walls for piece in wall.pieces]
    beams, columns, loose = frame.make_frame(of_kind("beam", "column", "member", "stair"), inputs)
    frame.raise_walls_by_ring_beams(beams, _piece_index(pieces))
    piece_index = _piece_index(pieces)
    column_index = Index((column, column.band, column.bottom, column.top) for column in columns)

    terrain = ground.Terrain(model)
    level = ground.ground_level(model, ground_level, terrain, pieces)
    lowest = min([*(p.bottom for p in pieces), *(c.bottom for c in columns)], default=level.value)
    floors = ground.settle_floors(floors, piece_index, column_index, level.value, lowest)
    settled = floor_index(floors)
    contacts.link(pieces, piece_index, settled)

    footings = [e for e in model.elements if e.kind == "footing" or e in piles]
    structure = Structure(
        walls,
        pieces,
        floors,
        beams,
        columns,
        loose,
        model.storeys,
        piece_index,
        settled,
        beam_index=Index((beam, beam.band, beam.bottom, beam.top) for beam in beams),
        column_index=column_index,
        footing_index=Index((e, solids.hull(e.mesh), *solids.heights(e.mesh)) for e in footings if e.mesh),
        space_index=Index((space, space.outline, space.bottom, space.bottom) for space in _spaces(model)),
        ground=level,
        lowest=lowest,
        height=ground.building_height(height, level.value, floors, pieces),
        lost=[e for e in model.elements if _is_lost(e)],
    )
    roles.decide(walls, column_index, inputs)
    if complete.close_gaps(structure, inputs):
        structure.piece_index = _piece_index(structure.pieces)
        contacts.link(structure.pieces, structure.piece_index, structure.floor_index)
        roles.decide(walls, column_index, inputs)
    complete.cover(structure, inputs)
    for piece in structure.pieces:
        middle = (piece.foot + min(piece.top, piece.foot + tol.STOREY_HIGH)) / 2
        piece.storey = storey_at(model.storeys, middle)
    bear_only_supports(structure)
    envelope.find_envelope(structure, terrain)
    roles.bear_fill(walls)
    complete.settle_roofless(structure, inputs)
    structure.warnings += [*roles.tight_under_bearing(walls), *find_doubles(structure.pieces)]
    piers.find_piers(structure.pieces, column_index)
    frame.link_frame(structure)
    return structure


def _wall(element: Element, inputs: ElementInputs, floors: Index[Floor]) -> Wall:
    try:
        return make_wall(element, inputs, floors)
    except Exception as error:  # one odd body must not end the run
        material = inputs.heaviest(element)
        return Wall(element, inputs.settings_of(element), material, problems=[internal_error(error)])


def _is_lost(element: Element) -> bool:
    """Exports hold stairs and members that never had a body; a wall or a slab must have one."""
    if element.mesh is not None or not element.defects or element.kind in ("footing", "space", "terrain"):
        return False
    return element.kind in ("wall", "slab") or element.defects != (NO_BODY,)


def _piece_index(pieces: Sequence[Piece]) -> Index[Piece]:
    return Index((piece, piece.band, piece.bottom, piece.top) for piece in pieces)


def _spaces(model: Model) -> list[Space]:
    return [
        Space(f"{e.type_name} {e.name}", solids.plan_outline(e.mesh), solids.heights(e.mesh)[0])
        for e in model.elements
        if e.kind == "space" and e.mesh is not None
    ]
