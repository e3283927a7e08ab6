"""Takes the loads down through the building. Nothing vanishes: it reaches the ground or is reported."""

from __future__ import annotations

import numpy as np

from ifccheck.building import tolerances as tol
from ifccheck.building.doubles import is_copy, own_contacts
from ifccheck.building.members import Beam, Column, Contact, Floor, Loose, Piece, Structure, Wall
from ifccheck.building.plan import overlap
from ifccheck.core.model import Element, Floats
from ifccheck.loads import absent, frame_path, unsupported, wall_path
from ifccheck.loads.area_loads import AreaLoads
from ifccheck.loads.doubles import mirror_doubles
from ifccheck.loads.layout import Layout
from ifccheck.loads.ledger import Account, Ledger, Member
from ifccheck.loads.openings import Opening, find_openings
from ifccheck.loads.plate.analysis import Analyses
from ifccheck.loads.slab_reactions import PlateReactions, Points, SlabReactions
from ifccheck.loads.typical import TypicalFloors
from ifccheck.loads.vectors import (
    DEFECT,
    G_SHIFT,
    G_SURPLUS,
    Q_SURPLUS,
    G,
    Q,
    blank,
    by_plate,
    dead,
    even,
    marker,
    vector,
)

_MOST_VISITS = 6  # members that carry each other would pass load round for ever
# The heaviest wall in kN/m that each partition allowance covers (DIN EN 1991-1-1/NA, 6.3.1.2).
_COVERED = ((1.2, 5.0), (0.8, 3.0))
_LOOSE = {"stair": "stairs", "other": "others"}


class Takedown:
    """With `with_doubtful` false, the walls that may be partitions bear nothing."""

    def __init__(
        self,
        structure: Structure,
        area_loads: AreaLoads,
        with_doubtful: bool = True,
        like: Takedown | None = None,
    ) -> None:
        self.structure, self.area_loads = structure, area_loads
        self.ledger = Ledger(with_doubtful)
        self.openings: dict[Piece, list[Opening]] = like.openings if like else {}
        self.footings: dict[Piece, list[wall_path.Footing]] = {}
        self._facing: dict[Piece, Floats] = {}
        self.layouts = self._layouts(like)
        self._supported = {floor for floor, layout in self.layouts.items() if layout.supported}
        self._analyses: Analyses = like._analyses if like else Analyses()
        self.reactions = (
            PlateReactions(self.ledger, structure, self._supported, self._analyses)
            if area_loads.with_plates
            else SlabReactions(self.ledger, structure, self._supported)
        )
        members: list[Member] = [*structure.loose, *structure.floors, *structure.beams, *structure.columns]
        for member in members + list[Member](structure.pieces):
            self.ledger.schedule(member)
        while (found := self.ledger.next()) is not None:
            self._visit(found)
        mirror_doubles(structure.pieces, self.ledger)
        if like or not any(wall.role == "doubtful" for wall in structure.walls):
            self._analyses.clear()  # no other takedown will ask for them

    def without_doubtful(self) -> Takedown:
        return Takedown(self.structure, self.area_loads, with_doubtful=False, like=self)

    def forget_lines(self, wall: Wall) -> None:
        """Frees what only the wall's own case reads, which is the most of a large run's memory."""
        for account in map(self.ledger.wall, wall.pieces):
            del account.slab, account.slab_least, account.above, account.standing, account.seated
            del account.assumptions, account.takers

    def forget(self) -> None:
        """Frees the rest, and the shapes and contacts of the walls. It is of no use afterwards."""
        for piece in self.structure.pieces:
            del piece.tops, piece.bottoms, piece.solid, piece.strips, piece.elevation
            del piece.carries, piece.stands_on, piece.above, piece.below, piece.neighbours
        del self.ledger, self.reactions, self.layouts, self.openings, self.footings

    def _layouts(self, like: Takedown | None) -> dict[Floor, Layout]:
        structure = self.structure
        contacts: dict[Floor, dict[Piece | Beam, list[Contact]]] = {floor: {} for floor in structure.floors}
        columns: dict[Floor, list[Column]] = {floor: [] for floor in structure.floors}
        changed, typical = set(), TypicalFloors()
        # Thick walls first: where two coincide, the first takes the load.
        for piece in sorted(structure.pieces, key=lambda p: -p.thickness):
            for contact in own_contacts(piece):
                if self.ledger.bears(piece.wall):
                    contacts[contact.floor].setdefault(piece, []).append(contact)
                if piece.wall.role == "doubtful":
                    changed.add(contact.floor)
        for beam in structure.beams:
            for contact in beam.carries:
                contacts[contact.floor].setdefault(beam, []).append(contact)
        for column in structure.columns:
            for floor in column.carries:
                columns[floor].append(column)
        return {
            floor: like.layouts[floor]
            if like and floor not in changed
            else Layout(floor, list(contacts[floor].items()), columns[floor], self.area_loads, typical)
            for floor in structure.floors
            if floor.role != "ground"
        }

    def _visit(self, member: Member) -> None:
        ledger, structure = self.ledger, self.structure
        account = ledger.account(member)
        first = not account.visits
        account.visits += 1
        loads, points = account.pending, account.points
        account.pending, account.points = vector(), []
        if isinstance(member, Piece | Beam) and loads.ndim == 1:
            loads = blank(member.axis)
        if account.visits > _MOST_VISITS and any(ledger.rests_on(t, member) for t in account.takers):
            total = loads.reshape(-1, len(ledger.applied)).sum(axis=0) + sum(load for _, load in points)
            self._leave_circle(member, total)
        elif isinstance(member, Piece):
            self._wall(member, loads, first)
        elif isinstance(member, Floor):
            self._floor(member, points, first)
        else:
            own = self._own_weight(member, account) if first else vector()
            if isinstance(member, Beam):
                loads += even(member.axis, 0.0, member.axis.length, own)
                frame_path.pass_beam(member, loads, ledger, structure, self._supported)
            elif isinstance(member, Column):
                frame_path.pass_column(member, loads + own, ledger, structure)
            else:
                for at in member.points:
                    unsupported.drop(member, at, own / len(member.points), ledger, structure, self._supported)

    def _leave_circle(self, member: Member, load: Floats) -> None:
        """Members that have a choice never send load round. This ends it where they have none."""
        assert not isinstance(member, Loose)
        shape, z = (member.outline, member.low) if isinstance(member, Floor) else (member.band, member.bottom)
        if load[G] + load[Q] > tol.LEAST_LOAD:
            self.ledger.account(member).circular = True
            unsupported.lose(member, shape, z, load, self.ledger, self.structure)
        else:
            self.ledger.lose(member, load)

    def _own_weight(self, member: Beam | Column | Loose, account: Account) -> Floats:
        load = dead(member.weight) + _defects(member.element)
        account.assumptions.update(member.assumptions if isinstance(member, Loose) else ())
        if isinstance(member, Loose) and member.area:
            walking, assumptions = self.area_loads.stair(member.area)
            load += walking
            account.assumptions |= assumptions
        kind = _LOOSE.get(member.element.kind, "columns" if isinstance(member, Column) else "beams")
        self.ledger.apply(load, kind, member.weight.heavy)
        return load

    def _floor(self, floor: Floor, points: Points, first: bool) -> None:
        ledger = self.ledger
        if floor.role == "ground":
            own = sum((dead(patch.weight) * patch.outline.area for patch in floor.patches), vector()) * first
            ledger.apply(own, "slabs", float(own[G]))
            ledger.grounded.slabs += own
            ledger.to_ground += own + sum(load for _, load in points)
            return
        self.reactions.pass_on(self.layouts[floor], points, first)

    def _wall(self, piece: Piece, top: Floats, first: bool) -> None:
        ledger, account = self.ledger, self.ledger.wall(piece)
        own = None
        if first:
            if piece not in self.openings:
                bearing = piece.wall.role != "non_bearing"
                self.openings[piece] = find_openings(piece, self.structure.column_index) if bearing else []
            footings = self.footings[piece] = wall_path.find_footings(piece, ledger, self.structure)
            on_slab = [footing for footing in footings if isinstance(footing.on, Floor)]
            # Parapets may stand on the slab where the piers stand on piers.
            account.on_slab = sum(
                overlap(
                    (f.bins.start * piece.axis.step, f.bins.stop * piece.axis.step), (pier.start, pier.end)
                )
                for f in on_slab
                for pier in piece.piers
            ) * (piece.axis.length / (sum(pier.length for pier in piece.piers) or 1.0))
            account.assumptions.update(piece.wall.assumptions)
            weight = wall_path.weight_per_area(piece)
            account.in_allowance = self._in_allowance(piece, weight.heavy * (piece.top - piece.foot))
            if not (account.in_allowance or is_copy(piece)):
                own = dead(weight) + _defects(piece.wall.element)
                solid = float(piece.solid.sum()) * piece.axis.step
                ledger.apply(own * solid, "walls", weight.heavy * solid)
            top = top + self._given(piece, top) + self._absent(piece, weight.heavy)
        loads = wall_path.foot_loads(piece, self.openings[piece], top, own, ledger)
        if first and piece.build_up.facing.heavy:
            facing = wall_path.facing_weight(piece)
            ledger.apply(facing.sum(axis=0), "walls", float(facing[:, G].sum()))
            joining = wall_path.pass_facing(
                piece, facing + self._facing.pop(piece, 0.0), ledger, self._facing
            )
            loads = loads if joining is None else loads + joining
        wall_path.pass_down(piece, self.footings[piece], loads, ledger, self.structure, self._supported)

    def _in_allowance(self, piece: Piece, line_load: float) -> bool:
        """A light partition counts once: as the allowance of the floor it stands on."""
        floors = {footing.on for footing in self.footings[piece]}
        floor = floors.pop() if len(floors) == 1 else None
        if self.ledger.bears(piece.wall) or any(piece.outside) or not isinstance(floor, Floor):
            return False
        layout = self.layouts[floor]
        if not layout.fields:
            return False
        (field,) = layout.fields_at(np.array([piece.axis.at(piece.axis.length / 2)]))
        limits = _COVERED if floor.is_concrete else _COVERED[1:]
        return any(
            field.loads.partitions >= allowance and line_load <= heaviest for allowance, heaviest in limits
        )

    def _absent(self, piece: Piece, weight: float) -> Floats | float:
        """What the model lacks on its top. `weight` is its own per m²."""
        account, axis = self.ledger.wall(piece), piece.axis
        loads = absent.on_wall(piece, weight * (piece.top - piece.foot), self.structure)
        if not loads or not self.ledger.bears(piece.wall):
            return 0.0
        line = even(axis, 0.0, axis.length, sum(loads.values(), vector()) * axis.length)
        account.assumptions.update(loads)
        account.above = account.above + line
        return line

    def _given(self, piece: Piece, received: Floats) -> Floats:
        """The line loads that the user set, on the wall's top storey."""
        wall, axis, account = piece.wall, piece.axis, self.ledger.wall(piece)
        load = vector()
        if wall.settings and piece.is_topmost:
            g = wall.keys.extra_g_k or 0.0
            load = vector(g, wall.keys.extra_q_k or 0.0, g) * axis.length
            self.ledger.apply(load)
            account.above = account.above + even(axis, 0.0, axis.length, load)
            account.extra = load.copy()
            # What a given load has over the computed one is not in the model, but the walls below carry it.
            for given, channel, more in ((wall.keys.g_k, G, G_SURPLUS), (wall.keys.q_k, Q, Q_SURPLUS)):
                if given is not None:
                    load[more] = max(0.0, given * axis.length - received[:, [channel, more]].sum())
                    plate = by_plate(received)[:, channel].sum()
                    load[G_SHIFT + channel] = max(0.0, given * axis.length - plate) - load[more]
        return even(axis, 0.0, axis.length, load)


def _defects(element: Element) -> Floats:
    return marker(DEFECT) if element.defects else vector()
