"""Puts insulation, plaster and cladding that are elements of their own onto the walls that they cling to."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import shapely

from ifccheck.building import tolerances as tol
from ifccheck.building.buildup import SELF_SUPPORTING
from ifccheck.building.members import Piece, Structure
from ifccheck.building.plan import Index, overlap
from ifccheck.core.materials import Weight


def hang_linings(structure: Structure) -> None:
    """Their weight moves to the wall behind them, as if they were its layers."""
    linings = [piece for piece in structure.pieces if _is_lining(piece)]
    for piece, share in zip(linings, cling(linings, structure), strict=True):
        made, weight = piece.build_up, _per_area(piece)
        kept = Weight(made.others.light - share * weight.light, made.others.heavy - share * weight.heavy)
        piece.build_up = replace(made, others=kept) if share else made


def cling(linings: Sequence[Piece], structure: Structure) -> list[float]:
    """Adds each one's weight to the walls behind it, and returns the share of it that found a wall."""
    if not linings:
        return []
    own = {*linings, *filter(_is_lining, structure.pieces)}
    index = Index((p, p.band, p.bottom, p.top) for p in dict.fromkeys([*structure.pieces, *linings]))
    low, high = [piece.bottom for piece in linings], [piece.top for piece in linings]
    shares = []
    for piece, near in zip(
        linings, index.near_each([p.band for p in linings], tol.LINING, low, high), strict=True
    ):
        beside = [other for other in near if other is not piece and piece.axis.is_parallel(other.axis)]
        between = sum(other.thickness for other in beside if other in own)
        hosts = {other: _behind(piece, other, between) for other in beside if other not in own}
        total = sum(hosts.values())
        # It runs on past slab edges and corners, where it hangs on the same walls.
        covered = total / (piece.axis.length * (piece.top - piece.bottom))
        share = 1.0 if covered > tol.FILLED else covered
        load = _per_area(piece).heavy * piece.elevation.area * share
        for host, area in hosts.items():
            if area:
                others = host.build_up.others
                more = load * area / total / host.elevation.area
                host.build_up = replace(host.build_up, others=Weight(others.light, others.heavy + more))
        shares.append(share)
    return shares


def _is_lining(piece: Piece) -> bool:
    if piece.wall.role != "non_bearing" or piece.build_up.facing.heavy:
        return False
    return piece.wall.material.kind not in SELF_SUPPORTING or piece.thickness <= tol.THINNEST_SOLID_LAYER


def _per_area(piece: Piece) -> Weight:
    made, thickness = piece.build_up, piece.wall.keys.thickness or piece.thickness
    weight = made.material.weight
    return Weight(weight.light * thickness, weight.heavy * thickness + made.others.heavy)


def _behind(lining: Piece, wall: Piece, between: float) -> float:
    """The area along which a wall lies behind it, with no more than other linings and a batten between."""
    start, end, _ = lining.axis.shadow(wall.axis)
    gap = shapely.distance(lining.axis.band(*lining.faces), wall.axis.band(*wall.faces))
    if end - start < tol.LEAST_OVERLAP or gap > between + tol.GAP or wall.elevation.area < tol.SCRAP:
        return 0.0
    return (end - start) * overlap((lining.bottom, lining.top), (wall.bottom, wall.top))
