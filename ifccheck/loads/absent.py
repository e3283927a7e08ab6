"""The load of what the model lacks. It loads the walls as any other, and never helps them."""

from __future__ import annotations

import math

from ifccheck.building import tolerances as tol
from ifccheck.building.absent import texts
from ifccheck.building.members import Piece, Structure
from ifccheck.core.model import Floats
from ifccheck.core.sources import Assumption
from ifccheck.loads.vectors import assumed_surplus, vector
from ifccheck.mapping.uses import default_loads

_STRIP = 3.0  # m; half the longest span of the simplified method
_SLAB = 5.0  # kN/m²; 20 cm of concrete
_LOST = 15.0  # kN/m; a storey of 24 cm masonry


def on_wall(piece: Piece, own: float, structure: Structure) -> dict[Assumption, Floats]:
    """Line loads on its top, by what they stand for. `own` is its weight per metre."""
    found = {}
    if piece.roofless:
        defaults = default_loads()
        usual = defaults.assumed
        imposed = defaults.imposed[usual.category] + usual.partitions
        found[texts.STRIP] = vector(_SLAB + usual.floor_finishes, imposed) * _STRIP
    if not piece.wall.has_given_load:
        if storeys := max((contact.floor.storeys_above for contact in piece.carries), default=0):
            found[texts.STOREYS] = vector(own * storeys)
        if structure.lost and _under_lost(piece, structure):
            found[texts.LOST] = vector(_LOST)
    return {assumption: assumed_surplus(load) for assumption, load in found.items()}


def _under_lost(piece: Piece, structure: Structure) -> bool:
    """A wall stands on its storey's floor. The rest may be filed under that floor or its ceiling."""
    levels = {storey.name: storey.elevation for storey in structure.storeys}
    topmost = not any(stack.piece.wall.role == "bearing" for stack in piece.above)
    for storey, is_wall in {(element.storey, element.kind == "wall") for element in structure.lost}:
        level = levels.get(storey, math.inf)
        highest = level - tol.OTHER_STOREY if is_wall else level + tol.OTHER_STOREY
        if piece.foot <= highest and (piece.top >= level - tol.OTHER_STOREY or topmost):
            return True
    return False
