"""Which side of a wall is outdoors or in the soil, and which walls are one leaf of two."""

from __future__ import annotations

import math

import numpy as np
import shapely
from numpy.typing import NDArray

from ifccheck.building import tolerances as tol
from ifccheck.building.contacts import backing
from ifccheck.building.ground import Terrain
from ifccheck.building.members import Piece, Structure
from ifccheck.building.plan import filled
from ifccheck.core.rounding import steady
from ifccheck.core.sources import Assumption
from ifccheck.core.text import Text

_NO_FLAGS = Assumption(
    "exterior.flags",
    Text(
        "The model's IsExternal flags do not tell walls apart, so the floors above and below decide which "
        "walls are exterior.",
        "Die IsExternal-Angaben des Modells unterscheiden die Wände nicht. Die Decken darüber und darunter "
        "entscheiden, welche Wände Außenwände sind.",
    ),
    "walls.exterior",
)


def find_envelope(structure: Structure, terrain: Terrain) -> None:
    pieces = structure.pieces
    if not pieces:
        return
    solid = [wall for wall in structure.walls if wall.role != "non_bearing"]
    believed = {True, False} <= {wall.element.is_external for wall in solid}
    for piece, (sure, likely) in zip(pieces, _probe(structure), strict=True):
        wall, given = piece.wall, piece.wall.keys.exterior
        flag = wall.element.is_external if believed else None
        backed = bool(backing(piece, max(tol.PARTY_GAP, tol.CAVITY)))
        party = backed and any(
            other.wall.material.is_massive and other.wall.role != "non_bearing"
            for other, _ in backing(piece, tol.PARTY_GAP)
        )
        outdoors = sure if flag is False else likely
        if piece.roofless and _is_indoors(piece, flag):
            outdoors = outdoors & False
        if given is not None:
            outdoors = outdoors & given
            outdoors[0] |= given and not party and not outdoors.any()
        elif flag and not (party or outdoors.any()) and any(c.floor.guessed for c in piece.carries):
            # An assumed slab may cover a court. The flag then knows better.
            outdoors = outdoors | np.array([[True], [False]])
        elif flag is None and _NO_FLAGS not in wall.assumptions:
            wall.assumptions.append(_NO_FLAGS)
        right, left = map(any, outdoors.tolist())
        piece.outside = (right, left)
        piece.exterior = (right or left or party or bool(flag)) if given is None else given
        faced = backed and any(
            other.wall.material.kind == "facing" for other, _ in backing(piece, tol.CAVITY)
        )
        piece.leaf = party or faced or piece.build_up.facing.heavy > 0
        piece.grounds = _grounds(piece, outdoors, structure, terrain)
        piece.takes_fill = _takes_fill(piece)


def _is_indoors(piece: Piece, flag: bool | None) -> bool:
    """Of a wall that lacks its roof: its flag tells, or else an upper floor on both its sides."""
    middle = piece.axis.length / 2
    sides = (
        piece.axis.at(middle, piece.faces[0] - tol.INSIDE_ROOM),
        piece.axis.at(middle, piece.faces[1] + tol.INSIDE_ROOM),
    )
    floors = [contact.floor.roofed for contact in piece.stands_on if contact.floor.role == "floor"]
    return not flag and (
        flag is False or all(any(shapely.contains_xy(f, *side) for f in floors) for side in sides)
    )


def _probe(structure: Structure) -> list[tuple[NDArray[np.bool_], NDArray[np.bool_]]]:
    """For each piece, side and stretch: surely outdoors, and likely so, as under a balcony."""
    pieces = structure.pieces
    counts = [min(80, max(3, math.ceil(piece.axis.length / tol.PROBE_SPACING))) for piece in pieces]
    repeats = 2 * np.array(counts)
    rows = [
        (p.axis.x, p.axis.y, p.axis.ux, p.axis.uy, p.axis.length, *p.faces, p.foot, p.top) for p in pieces
    ]
    x, y, ux, uy, length, right, left, feet, tops = np.repeat(rows, repeats, axis=0).T
    heads = np.minimum(tops - tol.SAME_FOOT, feet + tol.OTHER_STOREY)
    per_side = np.repeat(counts, repeats)
    is_left, number = np.divmod(np.arange(len(x)) - np.repeat(repeats.cumsum() - repeats, repeats), per_side)
    along = (number + 0.5) / per_side * length
    face_xy, near_xy, far_xy = (
        np.stack([x + along * ux - n * uy, y + along * uy + n * ux], axis=1)
        for n in (
            np.where(is_left, left + reach, right - reach)
            for reach in (tol.FLUSH, tol.INSIDE_ROOM, tol.PAST_BALCONY)
        )
    )

    covered, floored, covered_far, floored_far, lidded = (np.zeros(len(feet), dtype=bool) for _ in range(5))
    for floor in structure.floors:
        near, far = (shapely.contains_xy(floor.roofed, *points.T) for points in (near_xy, far_xy))
        over, under = (floor.high > heads) & (floor.role != "ground"), floor.low < feet + tol.FLOOR_ZONE
        covered |= over & shapely.contains_xy(filled(floor.outline, tol.LARGEST_SKYLIGHT), *near_xy.T)
        lidded |= over & near & (floor.low < tops + tol.OTHER_STOREY)
        covered_far |= over & far
        floored |= under & near
        floored_far |= under & far
    # Below ground, eaves and upper floors keep no soil off: it takes a ceiling, or a floor as in a hall.
    covered &= (heads >= structure.ground.value) | lidded | floored_far

    open_ended = np.flatnonzero(covered & ~covered_far)
    rays = shapely.linestrings(np.stack([face_xy[open_ended], far_xy[open_ended]], axis=1))
    hits = structure.piece_index.near_each(
        list(rays), 0.0, heads[open_ended].tolist(), heads[open_ended].tolist()
    )
    sheltered = np.zeros(len(feet), dtype=bool)
    sheltered[open_ended] = [
        not any(p.wall.role != "non_bearing" or p.top - p.bottom > tol.STOREY_HIGH for p in hit)
        for hit in hits
    ]

    found: list[tuple[NDArray[np.bool_], NDArray[np.bool_]]] = []
    indoors, start = covered & floored & ~sheltered, 0
    for count in counts:
        sides = slice(start, start + 2 * count)
        start = sides.stop
        if indoors[sides].all():
            nowhere = np.zeros((2, count), dtype=bool)
            found.append((nowhere, nowhere))
            continue
        below = floored[sides].reshape(2, count)
        # Without a modelled ground slab, the lack of a floor says nothing.
        outdoors = ~covered[sides].reshape(2, count) | (~below & below.any(axis=0))
        under_balcony = (outdoors | sheltered[sides].reshape(2, count)).mean(axis=1) > tol.UNDER_BALCONY
        found.append((outdoors, outdoors | (under_balcony & (outdoors.sum(axis=1)[::-1] == 0))[:, None]))
    return found


def _grounds(
    piece: Piece, outdoors: NDArray[np.bool_], structure: Structure, terrain: Terrain
) -> list[float]:
    """The ground beside each stretch; -inf where both sides are indoors."""
    count = outdoors.shape[1]
    found = [-math.inf] * count
    for side, stretch in np.argwhere(outdoors).tolist() if any(piece.outside) else ():
        levels = []
        # The farther point lies beyond a building pit that is dug out of the terrain.
        for distance in (tol.BESIDE_WALL, tol.PAST_PIT) if structure.ground.source == "model" else ():
            offset = piece.faces[side] + (distance if side else -distance)
            levels.append(terrain.level(piece.axis.at((stretch + 0.5) / count * piece.axis.length, offset)))
        known = [level for level in levels if level is not None]
        found[stretch] = max(found[stretch], steady(max(known, default=structure.ground.value), 3))
    return found


def _takes_fill(piece: Piece) -> bool:
    """A foundation wall has soil on both sides."""
    if piece.ground - piece.foot <= (
        tol.LEAST_FILL if piece.wall.material.kind != "facing" else tol.CRAWL_SPACE
    ):
        return False
    low = piece.top - piece.foot < tol.CRAWL_SPACE
    return not (low and not any(c.floor.role == "floor" for c in piece.carries)) and not _is_shielded(piece)


def _is_shielded(piece: Piece) -> bool:
    """Insulation, facing and linings leave the earth pressure to the solid wall beside them."""
    if piece.wall.material.is_massive and piece.wall.role != "non_bearing":
        return False
    return any(
        other.wall.material.is_massive and other.wall.role != "non_bearing"
        for other, _ in backing(piece, tol.LINING)
    ) or (not piece.wall.material.is_massive and any(o.wall.material.is_massive for o in piece.neighbours))
