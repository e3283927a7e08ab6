"""Turns a wall of the structure, with its loads, into the case that the checks receive."""

from __future__ import annotations

from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass, field, replace

import numpy as np

from ifccheck.building import cross_walls, members
from ifccheck.building import tolerances as tol
from ifccheck.building.contacts import touches
from ifccheck.building.members import Piece, Wall
from ifccheck.cases import plate_figures, reasons
from ifccheck.cases.brackets import Bracket
from ifccheck.cases.fields import HeldEdge, held_edges, widest_field
from ifccheck.cases.loaded_pieces import is_free_standing, lacks_wall_below, loaded_pieces
from ifccheck.cases.nodes import foot_node, imposed_load, top_node
from ifccheck.cases.sides import Sided, facing_inwards
from ifccheck.cases.site import Site
from ifccheck.cases.thrust import rafter_thrust
from ifccheck.core.case import Load, Node, Panel, Pier, WallCase, usual_span
from ifccheck.core.outcome import Reason
from ifccheck.core.rounding import steady
from ifccheck.core.sources import Assumption, Sourced
from ifccheck.core.text import Text
from ifccheck.loads.design import PierLoads, pier_loads
from ifccheck.loads.takedown import Takedown
from ifccheck.loads.vectors import DEFECT

_NONE_ASSUMED, _NO_BRACKET = frozenset[Assumption](), Bracket()


@dataclass(slots=True)
class Built:
    """A case, and what the model has to say beyond it."""

    case: WallCase
    places: list[tuple[Piece, members.PierPlace]] = field(default_factory=list)  # of `case.piers`
    blockers: list[Reason] = field(default_factory=list)  # no check makes sense
    doubts: list[Reason] = field(default_factory=list)  # the checks may fail it, but cannot pass it
    why_not_bearing: Text | None = None
    notes: Sequence[Text] = ()
    assumptions: Set[Assumption] = _NONE_ASSUMED
    loads: Sequence[PierLoads] = ()  # of `case.piers`
    conditions: list[Reason] = field(default_factory=list)  # what the model leaves open; no family knows them
    bracket: Bracket = field(default_factory=Bracket)

    def shed(self) -> None:
        """Lets go of what only the wall's own verdict needs."""
        self.loads, self.notes, self.assumptions, self.bracket = (), (), _NONE_ASSUMED, _NO_BRACKET


def build_case(wall: Wall, takedown: Takedown, site: Site) -> Built:
    ledger = takedown.ledger
    state = loaded_pieces(wall, takedown)
    pieces = state.loaded or wall.pieces
    made = min((piece.build_up for piece in pieces), key=lambda b: b.thickness, default=None)
    settings = {**site.settings, **wall.settings}
    if made and made.shell:
        settings = {
            "double_wall": Sourced(True, "model"),
            "shell_thickness": Sourced(made.shell, "model", "m"),
            **settings,
        }
    piers: list[Pier] = []
    figures: list[PierLoads] = []
    places, doubts = [], []
    bracket = Bracket(lacking=dict.fromkeys(state.conditions))
    bracket.measure(wall, state.loaded)
    assumptions = set(wall.assumptions)
    imposed, psi_0 = 0.0, 0.7
    for piece in state.loaded:
        account = ledger.wall(piece)
        given = wall.has_given_load and piece.is_topmost
        stations = cross_walls.cross_walls(piece)
        edges = held_edges(piece, stations, takedown.structure)
        for loads in pier_loads(piece, takedown):
            pier = _pier(piece, loads, stations, edges, takedown, site, str(len(piers) + 1))
            if pier.clear_height > tol.SLACK:
                piers.append(pier)
                places.append((piece, loads.pier))
                bracket.add(piece, loads, account.assumptions, given)
                figures.append(loads)
            doubts += [reasons.UNDER_DEFECT] * (DEFECT in loads.marks and not given)
        imposed = max(imposed, imposed_load(piece, takedown))
        psi_0 = max(psi_0, account.psi_0)
        assumptions |= set() if given else account.assumptions
    outdoors = [
        piece for piece in wall.pieces if any(piece.outside) and piece.top > piece.ground + tol.LOWEST_WALL
    ]
    case = WallCase(
        material=wall.material,
        thickness=made.thickness if made else 0.0,
        piers=tuple(piers),
        bearing=bool(piers),
        exterior=any(piece.exterior for piece in pieces),
        leaf=any(piece.leaf for piece in pieces),
        layers_weight=steady(max(0.0, made.others.heavy), 4) if made else 0.0,
        building_height=site.height.value,
        storeys=site.storeys,
        slab_imposed_load=steady(imposed, 3),
        psi_0=psi_0,
        concrete_slabs=not any(ledger.wall(piece).light_floors for piece in pieces),
        panels=tuple(_panel(piece, takedown) for piece in outdoors),
        length=round(sum(_lowest_lengths(wall)) + tol.EXACT, 3),
        height=steady(max((piece.top - piece.bottom for piece in wall.pieces), default=0.0), 3),
        soil=site.soil,
        codes=site.codes,
        properties=wall.element.properties,
        name=wall.element.name,
        corner_wind=site.corner_wind if outdoors else 0.0,
    )
    case = case.changed(settings) if settings else case
    if any(pier.wind for pier in piers) and site.wind.assumption:
        assumptions.add(site.wind.assumption)
    if any(pier.fill_height for pier in piers) and not site.soil_given:
        assumptions.add(reasons.SOIL)
    if case.exterior and site.ground.assumption:
        assumptions.add(site.ground.assumption)
    blockers = [*wall.problems, *state.blockers]
    if state.loaded and not piers and not blockers:
        blockers.append(reasons.LINTEL)
    state.notes += plate_figures.notes(state.loaded, takedown)
    if blockers and ledger.bears(wall) and not wall.material.is_massive:
        blockers.append(reasons.no_method(wall.material.name, wall.material.kind))
    bracket.lacking |= dict.fromkeys(reasons.provisos(assumptions))
    return Built(
        case,
        places,
        blockers,
        list(dict.fromkeys(doubts)),
        state.why_not_bearing,
        state.notes,
        assumptions,
        figures,
        conditions=bracket.conditions(case) if piers else [],
        bracket=bracket,
    )


def _lowest_lengths(wall: Wall) -> Iterator[float]:
    """Of each run once, however many storeys and leaves it has."""
    for piece in wall.pieces:
        if not any(stack.piece.wall is wall for stack in piece.below):
            yield piece.axis.length / (2 if piece.build_up.twin else 1)


def _pier(
    piece: Piece,
    loads: PierLoads,
    stations: list[float],
    edges: list[HeldEdge],
    takedown: Takedown,
    site: Site,
    label: str,
) -> Pier:
    wall, pier = piece.wall, loads.pier
    top, head = top_node(piece, pier, loads.reach, takedown)
    foot, base = foot_node(piece, pier, takedown)
    height = steady(wall.keys.clear_height or head - base, 3)
    width_factor = steady((loads.reach[1] - loads.reach[0]) / pier.length, 3)
    load, slab = loads.load, loads.slab
    if wall.settings and piece.is_topmost:
        load = _given(wall, load, width_factor)
        slab = Load(min(slab.g, load.g), min(slab.q, load.q), min(slab.g_min, load.g_min))
        top = _set_by_user(wall, top)
    held = cross_walls.held(piece, pier, stations)
    sides, length = held.sides, held.length
    if wall.keys.held_sides or wall.keys.held_length:
        sides = wall.keys.held_sides or max(sides, 3)
        length = wall.keys.held_length or (held.length if sides == held.sides else None) or piece.axis.length
    ends = [s for s in (0.0, piece.axis.length) if pier.start - tol.FLUSH <= s <= pier.end + tol.FLUSH]
    bonded = any(abs(station - s) < tol.CORNER for station in stations for s in ends) or any(
        other.wall is wall and other.foot < piece.top - tol.BELOW_HEAD and not piece.build_up.twin
        for other in piece.neighbours
        if ends
    )
    grounds = piece.grounds_at(*loads.reach)
    above_ground = head - min(grounds, default=site.ground.value)
    fill = piece.fill_height(*loads.reach)
    fill = steady(fill + piece.foot - base, 3) if fill else 0.0
    width, on_posts = widest_field(edges, pier.start, pier.end)
    # A load that the user gives may be less than the model's.
    off_axis = tuple(
        replace(o, load=Load(min(o.load.g, load.g), min(o.load.q, load.q), min(o.load.g_min, load.g_min)))
        for o in loads.off_axis
    )
    top, foot, off_axis, points = facing_inwards(piece, Sided(top, foot, off_axis, loads.points))
    return Pier(
        length=steady(pier.length, 4),
        clear_height=height,
        top=top,
        foot=foot,
        load=load,
        slab_load=slab,
        carried_area=steady(max(0.0, loads.area - height), 3),
        width_factor=width_factor,
        held_sides=sides,
        held_length=length if sides > 2 else None,
        cross_wall_spacing=held.spacing,
        point_loads=points,
        fill_height=fill,
        water_height=steady(max(0.0, site.water - base), 3) if fill and site.water is not None else 0.0,
        wind=site.wind_on(piece, pier, sides > 2) if grounds and above_ground > 0.5 * height else 0.0,
        top_above_ground=steady(max(0.0, above_ground), 3),
        chase_depth=wall.keys.chase_depth or pier.chase_depth,
        whole_section=not bonded,
        label=label,
        off_axis=off_axis,
        lintels=loads.lintels,
        field_width=width,
        on_posts=on_posts,
        thrust=rafter_thrust(piece, pier, takedown),
        sill=_sill(piece, loads, fill, takedown) if fill else None,
        free_standing=is_free_standing(piece),
        on_slab=lacks_wall_below(piece, takedown),
        load_elsewhere=loads.elsewhere if load is loads.load else None,
    )


def _sill(piece: Piece, loads: PierLoads, fill: float, takedown: Takedown) -> float | None:
    """Of the windows beside a pier that lie below the terrain."""
    beside = [o for o in takedown.openings[piece] if any(jamb.pier is loads.pier for jamb in o.jambs)]
    if not beside:
        return None
    highest = max(float(np.median(piece.solid[o.bins] - o.masonry_above)) for o in beside)
    highest += fill - piece.fill_height(*loads.reach)  # a plinth that the pier stands on
    return steady(highest, 3) if highest < fill - tol.SAME_LEVEL else None


def _given(wall: Wall, load: Load, width_factor: float) -> Load:
    """A given line load acts along the whole wall, so a pier takes that over its openings too."""
    g, q = wall.keys.g_k, wall.keys.q_k
    if g is not None:
        g += wall.keys.extra_g_k or 0.0
        load = replace(load, g=g * width_factor, g_min=g)
    return load if q is None else replace(load, q=(q + (wall.keys.extra_q_k or 0.0)) * width_factor)


def _set_by_user(wall: Wall, top: Node) -> Node:
    span, support = wall.keys.span, wall.keys.support
    if span is not None:
        usual = top.spans or (usual_span(span),)
        top = replace(
            top,
            spans=tuple(
                replace(s, length=span if i == 0 else min(span, s.length)) for i, s in enumerate(usual)
            ),
        )
        top = replace(top, support="end") if top.support == "centred" and support is None else top
    return top if support is None else replace(top, support=support)


def _panel(piece: Piece, takedown: Takedown) -> Panel:
    """A field is held at an end only where a wall stands across it, and at the top only under a floor."""
    across = [other for other in piece.neighbours if not piece.axis.is_parallel(other.axis)]
    # The roof holds a gable down to its eaves.
    low = [
        top - piece.foot < tol.LOWEST_EAVES and bool(piece.carries) for top in piece.tops[[0, -1]].tolist()
    ]
    ends = sum(
        eaves or any(touches(piece, s, other) for other in across)
        for s, eaves in zip((0.0, piece.axis.length), low, strict=True)
    )
    edges = held_edges(piece, (), takedown.structure)
    length, on_posts = widest_field(edges, 0.0, piece.axis.length)
    if not (length and on_posts):
        length = piece.axis.length
    whole = sum(pier.length for pier in piece.piers) > piece.axis.length - tol.LEAST_OVERLAP
    return Panel(
        steady(length, 3),
        steady(
            float(piece.tops.mean() if whole and np.isfinite(piece.tops).all() else piece.top) - piece.foot, 3
        ),
        steady(max(0.0, piece.top - min(piece.grounds_at(0.0, piece.axis.length))), 3),
        held_sides=1 + bool(piece.carries) + (2 if on_posts else ends),
        has_openings=not whole,
    )
