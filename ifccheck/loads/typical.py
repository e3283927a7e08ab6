"""Cuts typical floors, which have the same outline on the same lines of support, into panels only once."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field

import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.building import tolerances as tol
from ifccheck.building.members import Beam, Column, Piece
from ifccheck.core.model import Floats
from ifccheck.loads.continuity import find_continuity
from ifccheck.loads.panels import SlabPanel, Support, cut_panels
from ifccheck.loads.tributary import Share, Zones, share_out

_Bearer = Piece | Beam | Column


@dataclass(slots=True)
class _Cut:
    """The first floor of its kind."""

    members: list[_Bearer]
    panels: list[SlabPanel]
    shares: dict[SlabPanel, list[Share]] = field(default_factory=dict)  # under an even load, both ways


class TypicalFloors:
    def __init__(self) -> None:
        self._known: dict[Hashable, _Cut] = {}

    def panels(
        self, outline: BaseGeometry, supports: Sequence[Support], columns: Sequence[Column], continuous: bool
    ) -> FloorPanels:
        places = sorted(
            [*((_line(each), each.member) for each in supports), *((_fine(*c.centre), c) for c in columns)],
            key=lambda place: place[0],
        )
        numbers: dict[_Bearer, int] = {}
        held = tuple((place, numbers.setdefault(member, len(numbers))) for place, member in places)
        corners = shapely.get_coordinates(shapely.normalize(outline)).ravel().tolist()
        key = held, _fine(*corners), continuous
        # Where supports coincide, their order decides, and that is each floor's own.
        known = self._known.get(key)
        if known is None or len(dict(places)) < len(places) or any(each.contested for each in known.panels):
            panels = cut_panels(outline, supports, columns)
            find_continuity(panels, continuous)
            self._known[key] = _Cut(list(numbers), panels)
        return FloorPanels(self._known[key], list(numbers))


class FloorPanels:
    """Those of the first floor of its kind, on this floor's own members."""

    def __init__(self, first: _Cut, members: Sequence[_Bearer]) -> None:
        own = dict(zip(first.members, members, strict=True))
        self._first = first
        self._edges = edges = {
            edge: edge.on(own[edge.member]) for panel in first.panels for edge in panel.edges
        }
        for edge in edges.values():
            edge.across = [edges[other] for other in edge.across]
            edge.opposite = edge.opposite and edges[edge.opposite]
        self.originals = {
            SlabPanel(
                panel.shape, [edges[edge] for edge in panel.edges], panel.free, panel.frame, panel.size
            ): panel
            for panel in first.panels
        }

    def shares(self, panel: SlabPanel, zones: Zones, direction: Floats | None) -> list[Share]:
        if direction is not None or len(zones) > 1:
            return share_out(panel, zones, direction)
        original, known = self.originals[panel], self._first.shares
        if original not in known:
            known[original] = share_out(original)
        return [share._replace(edge=share.edge and self._edges[share.edge]) for share in known[original]]


def _line(support: Support) -> tuple[int, ...]:
    member, axis = support.member, support.member.axis
    line = axis.x, axis.y, axis.ux, axis.uy, axis.length, support.start, support.end, support.offset
    return *_fine(*line, member.thickness), axis.bins, isinstance(member, Beam)


def _fine(*lengths: float) -> tuple[int, ...]:
    return tuple([round(length / tol.EXACT) for length in lengths])
