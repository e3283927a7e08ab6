"""The conditions that a wall has where its model lacks something, and the milder cases to fall back on.

What is absent is assumed heavy, and without the weight that helps. A wall that fails by such a guess is tried
with milder ones. It fails only if none helps, and is otherwise conditional on the one that does.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ifccheck.building import tolerances as tol
from ifccheck.building.absent import texts
from ifccheck.building.members import Contact, Piece, Wall
from ifccheck.building.sizes import SIZES
from ifccheck.cases import reasons
from ifccheck.core.case import Load, Node, Pier, WallCase
from ifccheck.core.outcome import Reason
from ifccheck.core.rounding import steady
from ifccheck.core.sources import Assumption, Sourced
from ifccheck.core.text import Text, joined
from ifccheck.loads.design import PierLoads
from ifccheck.loads.vectors import UNROUTED

_SHARES = (0.75, 0.5, 0.25, 0.0)  # of the assumed load
_LEAST_LOADS = (5.0, 10.0, 20.0, 40.0, 80.0)  # kN/m; from a light roof to a house of three storeys


class OpenPier(NamedTuple):
    share: float  # of its design load that is assumed
    top: bool  # an assumed slab alone holds its top
    foot: bool
    exposed: bool  # it may have wind only for lack of a roof


class MilderCase(NamedTuple):
    case: WallCase
    conditions: list[Reason]


@dataclass(slots=True)
class Bracket:
    piers: list[OpenPier] = field(default_factory=list)  # of `WallCase.piers`
    lacking: dict[Reason, None] = field(default_factory=dict)  # in order, each once
    thickest: float | None = None  # that a bearing layer of unknown thickness may be

    def add(self, piece: Piece, loads: PierLoads, assumptions: set[Assumption], given: bool) -> None:
        """`given` says that the user's load stands for the one that was found."""
        top, foot = _is_guessed(piece.carries), _is_guessed(piece.stands_on)
        exposed = piece.roofless and (all(piece.outside) or piece.leaf) and piece.wall.keys.exterior is None
        self.piers.append(OpenPier(0.0 if given else loads.assumed, top, foot, exposed))
        own = piece.roofless or any(contact.floor.guessed for contact in piece.carries)
        found = [reasons.NO_SLAB] * own + [reasons.NO_FLOOR] * (foot and not own)
        found += [reasons.short_of_slab(piece.short_by)] if piece.short_by else []
        found += [reasons.DOUBLED] * (piece.shared > piece.axis.length / 2)
        if loads.assumed and not given:
            above = not own and bool(assumptions & {texts.SLAB, texts.STRIP})
            found += [reasons.UNDER_ABSENT_SLAB] * above
            found += [reason for assumption, reason in _UNDER.items() if assumption in assumptions]
        found += [reasons.UNDER_UNROUTED] * (UNROUTED in loads.marks and not given)
        self.lacking |= dict.fromkeys(found)

    def measure(self, wall: Wall, pieces: Sequence[Piece]) -> None:
        unknown = [piece for piece in pieces if not piece.build_up.thickness_known]
        if unknown and wall.keys.thickness is None:
            self.thickest = min(piece.faces[1] - piece.faces[0] for piece in unknown)

    def conditions(self, case: WallCase, *more: Text) -> list[Reason]:
        """The first one states the load that the wall was checked for."""
        found = list(self.lacking)
        loads = [pier.load for pier, own in zip(case.piers, self.piers, strict=True) if own.share]
        if found and loads:
            load = max(loads, key=lambda load: load.g + load.q)
            stated = reasons.CHECKED_FOR(g=load.g, q=load.q)
            found[0] = replace(found[0], detail=joined([found[0].detail, stated, *more], " "))
        return found + ([reasons.layer_thickness(case.thickness)] if self.thickest else [])

    def milder(self, case: WallCase) -> Iterator[MilderCase]:
        """The least change first."""
        cases = [case]
        for size in SIZES if self.thickest else ():
            if case.thickness + tol.MM < size < (self.thickest or 0.0) + tol.MM:
                cases.append(case.changed({"thickness": Sourced(size, "assumed", "m")}))
                yield MilderCase(cases[-1], self.conditions(cases[-1]))
        if not self.lacking or not any(pier.share for pier in self.piers):
            return
        case = cases[-1]
        pairs = list(zip(case.piers, self.piers, strict=True))
        heaviest = max((pier.load for pier, own in pairs if own.share), key=lambda load: load.g + load.q)
        lighter = reasons.LIGHTER(g=heaviest.g, q=heaviest.q)
        if any(own.exposed and pier.wind for pier, own in pairs):
            calm = tuple(replace(pier, wind=0.0) if own.exposed else pier for pier, own in pairs)
            sheltered = replace(case, piers=calm, panels=())
            yield MilderCase(sheltered, self.conditions(sheltered, reasons.SHELTERED))
        for share in (1.0, *_SHARES):
            piers = tuple(_lightened(pier, own, share) for pier, own in pairs)
            said = [lighter] * (share < 1)
            if share < 1:
                yield MilderCase(trial := replace(case, piers=piers), self.conditions(trial, *said))
            for least in _LEAST_LOADS if share in (1.0, 0.5) else ():
                held = tuple(
                    _held_down(pier, own, least) for pier, own in zip(piers, self.piers, strict=True)
                )
                if held != piers:
                    needed = reasons.HELD_DOWN(
                        load=max(p.load.g_min for p, old in zip(held, piers, strict=True) if p != old)
                    )
                    yield MilderCase(
                        trial := replace(case, piers=held), self.conditions(trial, *said, needed)
                    )


_UNDER = {
    texts.STOREYS: reasons.UNDER_EMPTY_STOREYS,
    texts.TOPPING: reasons.UNDER_TOPPING,
    texts.LOST: reasons.UNDER_LOST,
}


def _is_guessed(contacts: Sequence[Contact]) -> bool:
    return bool(contacts) and all(contact.floor.guessed for contact in contacts)


def _lightened(pier: Pier, own: OpenPier, share: float) -> Pier:
    if share == 1:
        return pier
    factor = 1 - own.share * (1 - share)
    load = Load(
        steady(max(pier.load.g_min, pier.load.g * factor), 3),
        steady(pier.load.q * factor, 3),
        pier.load.g_min,
    )

    def within(part: Load, factor: float = 1.0) -> Load:
        return Load(
            min(part.g * factor, load.g), min(part.q * factor, load.q), min(part.g_min * factor, load.g_min)
        )

    return replace(
        pier,
        load=load,
        slab_load=within(pier.slab_load, share if own.top else 1.0),
        off_axis=tuple(replace(part, load=within(part.load)) for part in pier.off_axis),
        top=_shorter(pier.top, share) if own.top else pier.top,
        foot=_shorter(pier.foot, share) if own.foot else pier.foot,
    )


def _shorter(node: Node, share: float) -> Node:
    """A slab that brings less load spans less far."""
    if not share:
        return replace(node, support="centred", spans=())
    return replace(
        node, spans=tuple(replace(span, length=steady(span.length * share, 3)) for span in node.spans)
    )


def _held_down(pier: Pier, own: OpenPier, least: float) -> Pier:
    """The assumed load helps after all. On a cellar with no ceiling stands a house of any weight."""
    most = least if own.top and pier.fill_height else pier.load.g_min + pier.load.g * own.share
    if not own.share or not pier.load.g_min < least <= most or not (pier.fill_height or pier.wind):
        return pier
    return replace(pier, load=Load(max(pier.load.g, least), pier.load.q, least))
