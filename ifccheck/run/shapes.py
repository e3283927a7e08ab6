"""The loads and the drawings of walls and slabs, for the result tree."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from shapely.geometry.base import BaseGeometry

from ifccheck.building import tolerances as tol
from ifccheck.building.members import Patch, Piece, Wall
from ifccheck.building.plan import rings
from ifccheck.building.storeys import storey_at
from ifccheck.cases.wall import Built
from ifccheck.core.model import Element, Floats, Ints
from ifccheck.core.outcome import Outcome
from ifccheck.core.rounding import steady, to_mm
from ifccheck.loads.ledger import element_of
from ifccheck.loads.takedown import Takedown
from ifccheck.loads.vectors import CHANNELS, G_SHIFT, G_SURPLUS, Q_SHIFT, Q_SURPLUS, G, Q, vector
from ifccheck.results import tree

_TOTALS = np.zeros((CHANNELS, 2))  # g + q by areas, and by the plate
_TOTALS[[G, Q, G_SURPLUS, Q_SURPLUS]] = _TOTALS[[G_SHIFT, Q_SHIFT], 1] = 1.0


def wall_loads(wall: Wall, takedown: Takedown) -> dict[str, Any]:
    """What other members put on the wall, and what it gives to others."""
    origins: dict[Element, list[float]] = {}
    extra, foot = [0.0, 0.0], [0.0, 0.0]
    for piece in wall.pieces:
        account = takedown.ledger.wall(piece)
        extra, foot = _plus(extra, account.extra), _plus(foot, account.foot)
        for element, load in account.origins.items():
            origins[element] = _plus(origins.get(element, (0.0, 0.0)), load)
    own = origins.pop(wall.element, (0.0, 0.0))
    listed = [
        tree.Origin(
            element.guid, element.name, element.kind if element.ifc_class else "assumed", *forces(load)
        )
        for element, load in origins.items()
        if load[G] + load[Q] > tol.LEAST_SHOWN_LOAD
    ]
    listed += [tree.Origin("", "", "given", *forces(extra))] if any(extra) else []
    top = list(map(sum, zip(extra, *origins.values(), strict=True)))
    foot = [foot[G] - own[G], foot[Q] - own[Q]]
    return {
        "loads": tree.WallLoads(top=tree.Forces(*forces(top)), foot=tree.Forces(*forces(foot))),
        "origins": tuple(sorted(listed, key=lambda origin: (-origin.g - origin.q, origin.guid))),
    }


def _plus(total: Sequence[float], load: Floats) -> list[float]:
    return [total[G] + load.item(G), total[Q] + load.item(Q)]


def runs(wall: Wall, takedown: Takedown) -> tuple[tree.Run, ...]:
    return tuple(
        tree.Run(
            piece.storey,
            to_mm(piece.axis.at(0.0)),
            to_mm(piece.axis.at(piece.axis.length)),
            piece.thickness,
            _outline(piece.elevation),
            _reactions(piece, takedown),
        )
        for piece in wall.pieces
    )


def _reactions(piece: Piece, takedown: Takedown) -> tree.Reactions | None:
    account, axis = takedown.ledger.wall(piece), piece.axis
    if account.slab.ndim == 1:
        return None
    count = max(1, math.ceil(axis.length / tol.DRAWN_STEP - tol.CELL_TIE))
    loads, (last, beyond) = (account.slab + account.standing) @ _TOTALS, _steps(axis.bins, count)
    totals = np.add.accumulate(loads).take(last, axis=0) - loads.take(last, axis=0) * beyond
    totals[1:] -= totals[:-1].copy()
    tributary, plate = (np.rint(totals.T * (10 * count / axis.length)) / 10 + 0.0).tolist()
    solved = any(takedown.reactions.solved.get(contact.floor) for contact in piece.carries)
    return tree.Reactions(tuple(tributary), tuple(plate) if solved else ())


@lru_cache(maxsize=1024)
def _steps(bins: int, count: int) -> tuple[Ints, Floats]:
    """For each of so many equal steps: the bin in which it ends, and the share of that bin beyond it."""
    ends = np.arange(1, count + 1) * (bins / count)
    last = np.minimum(ends.astype(int), bins - 1)
    return last, (last + 1 - ends)[:, None]


def piers(wall: Wall, built: Built, outcome: Outcome) -> tuple[tree.PierResult, ...]:
    ratios = list(outcome.pier_utilizations) or [None] * len(built.places)
    return tuple(
        tree.PierResult(
            pier.label,
            wall.pieces.index(piece),
            steady(place.start, 3),
            steady(place.end, 3),
            steady(piece.foot, 3),
            steady(min(place.top, piece.foot + pier.clear_height), 3),
            pier.load.g,
            pier.load.q,
            ratio,
            tributary=tree.Forces(loads.figures[0].g, loads.figures[0].q) if loads.figures else None,
            plate=tree.Forces(loads.figures[1].g, loads.figures[1].q) if loads.figures else None,
        )
        for pier, (piece, place), ratio, loads in zip(
            built.case.piers, built.places, ratios, built.loads, strict=True
        )
    )


def slabs(takedown: Takedown) -> Iterator[tree.Slab]:
    structure = takedown.structure
    for floor in sorted(structure.floors, key=lambda f: steady(f.low, 3)):
        layout = takedown.layouts.get(floor)
        total, tributaries = vector(floor.patches[0].weight.heavy * floor.outline.area), []
        if layout:
            total = vector()
            for field in layout.fields:
                taken: dict[str, tuple[float, list[Floats]]] = {}
                for share in field.shares:
                    total += share.totals @ np.array(field.loads.loads)
                    guid = element_of(share.edge.member).guid if share.edge else ""
                    area, outline = taken.get(guid, (0.0, []))
                    taken[guid] = (area + float(share.totals[0]), outline + share.outline)
                tributaries += [
                    tree.Tributary(guid, steady(area, 3), _rings(outline))
                    for guid, (area, outline) in taken.items()
                    if outline
                ]
        covered = structure.floor_index.near(
            floor.outline.representative_point(), 0.0, floor.top + tol.OTHER_STOREY
        )
        g, q = forces(total / max(floor.outline.area, tol.NIL))
        yield tree.Slab(
            guids=tuple(
                dict.fromkeys(e.guid for p in floor.patches for e in (p.element, p.topping) if e and e.guid)
            ),
            name=floor.element.name,
            storey=storey_at(
                structure.storeys,
                floor.top + tol.FLOOR_ZONE
                if floor.role == "ground"
                else (floor.low + floor.high) / 2 - tol.DEEPEST_SLAB,
            ),
            kind=floor.role if floor.role != "floor" or covered else "roof",
            level=steady(floor.low, 3),
            g=g,
            q=q,
            outline=_outline(floor.outline),
            tributaries=tuple(tributaries),
            assumed=floor.assumed,
            plate=takedown.reactions.solved.get(floor, False),
            thickness=steady(floor.thickness, 3),
            faces=tuple(map(_face, floor.patches)) if steady(floor.high - floor.low, 2) else (),
        )


def _face(patch: Patch) -> tree.SlabFace:
    plane = patch.underside
    return tree.SlabFace(
        _outline(patch.outline),
        (*to_mm((plane.x, plane.y)), steady(plane.z, 3) + 0.0),
        (steady(plane.dx, 4) + 0.0, steady(plane.dy, 4) + 0.0),
    )


def forces(load: Floats | Sequence[float]) -> tuple[float, float]:
    return steady(load[G], 3) + 0.0, steady(load[Q], 3) + 0.0


def _outline(shape: BaseGeometry) -> tuple[tree.Ring, ...]:
    return _rings(ring[:-1] for ring in rings(shape))


def _rings(found: Iterable[Floats]) -> tuple[tree.Ring, ...]:
    return tuple([tuple(map(tuple, (np.rint(ring * 1000) / 1000 + 0.0).tolist())) for ring in found])
