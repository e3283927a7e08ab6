"""Beams, columns and stairs: what they weigh, what they rest on and what they carry."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.building import solids
from ifccheck.building import tolerances as tol
from ifccheck.building.buildup import SELF_SUPPORTING, STRUCTURAL
from ifccheck.building.contacts import contacts
from ifccheck.building.element_inputs import ElementInputs
from ifccheck.building.members import Beam, Bearing, Column, Floor, Loose, Piece, Structure
from ifccheck.building.plan import Axis, Index, gaps, merged, overlap
from ifccheck.core.materials import Material, Weight
from ifccheck.core.model import Element, Mesh
from ifccheck.core.rounding import steady

_SLENDEREST = 35  # span over depth; a shallower bar carries no concrete slab
_RING_BEAM = re.compile(r"ring.?(anker|balk|beam)|bond.?beam", re.IGNORECASE)


def make_frame(
    elements: Sequence[Element], inputs: ElementInputs
) -> tuple[list[Beam], list[Column], list[Loose]]:
    beams, columns, loose = [], [], []
    told_apart = any(element.load_bearing for element in elements)
    for element in elements:
        mesh = element.mesh
        if mesh is None:
            continue
        material = inputs.heaviest(element)
        volume = solids.volume(mesh)
        weight = Weight(material.weight.light * volume, material.weight.heavy * volume)
        bottom, top = solids.heights(mesh)
        axis, width = solids.bar_axis(mesh)
        band = axis.band(-width / 2, width / 2)
        if element.kind == "stair":
            loose.append(Loose(element, weight, _stair_ends(mesh), solids.plan_outline(mesh).area))
        elif not _may_bear(element, material, told_apart):
            loose.append(Loose(element, weight, _along(mesh, axis)))
        elif element.kind == "column" and len(shafts := _shafts(mesh, axis)) > 1:
            each = Weight(weight.light / len(shafts), weight.heavy / len(shafts))
            for shaft in shafts:
                centre = (shaft.centroid.x, shaft.centroid.y)
                columns.append(Column(element, material, centre, bottom, top, each, shaft))
        elif element.kind == "column" and top - bottom > max(tol.SHORTEST_BAR, axis.length / 2):
            columns.append(Column(element, material, axis.at(axis.length / 2), bottom, top, weight, band))
        elif element.kind != "column" and _is_level_bar(mesh, axis, width):
            beams.append(Beam(element, material, axis, width, bottom, top, weight, band))
        else:
            loose.append(Loose(element, weight, _along(mesh, axis)))
    return beams, columns, loose


def _shafts(mesh: Mesh, axis: Axis) -> list[BaseGeometry]:
    """A colonnade may be one element."""
    bottom, top = solids.heights(mesh)
    several = axis.length > tol.LONGEST_COLUMN and len(mesh.vertices) > 8 and top - bottom > tol.PARAPET
    return solids.shafts(mesh) if several else []


def _may_bear(element: Element, material: Material, told_apart: bool) -> bool:
    """Some tools flag nothing as bearing; concrete and steel then bear all the same."""
    if material.kind not in SELF_SUPPORTING:
        return False
    solid = element.kind != "member" and material.kind in (*STRUCTURAL, "steel")
    return element.load_bearing is not False or (solid and not told_apart)


def _is_level_bar(mesh: Mesh, axis: Axis, width: float) -> bool:
    stations, z = axis.local(mesh.vertices)[:, 0], mesh.vertices[:, 2]
    ends = [z[stations < tol.BAR_END * axis.length], z[stations > (1 - tol.BAR_END) * axis.length]]
    if width > tol.WIDEST_BEAM or axis.length < tol.SHORTEST_BAR or np.ptp(z) > 2 * axis.length:
        return False
    return bool(abs(ends[0].max() - ends[1].max()) < tol.TOUCH + tol.BAR_FALL * axis.length)


def _stair_ends(mesh: Mesh) -> list[tuple[float, float, float]]:
    """A flight spans from its foot to its head."""
    bottom, top = solids.heights(mesh)
    z = mesh.vertices[:, 2]
    found = []
    for near, level in ((z < bottom + tol.SLACK, bottom), (z > top - tol.SLACK, top)):
        middle = shapely.multipoints(mesh.vertices[near, :2]).convex_hull.centroid
        found.append((middle.x, middle.y, level))
    return found


def _along(mesh: Mesh, axis: Axis) -> list[tuple[float, float, float]]:
    stations, z = axis.local(mesh.vertices)[:, 0], mesh.vertices[:, 2]
    ends = [float(z[np.argmin(stations)]), float(z[np.argmax(stations)])]
    count = max(1, min(8, steady(axis.length)))
    shares = [(i + 0.5) / count for i in range(count)]
    if axis.length < tol.SHORTEST_BAR:
        ends = [float(z.min())] * 2
    return [(*axis.at(share * axis.length), ends[0] + share * (ends[1] - ends[0])) for share in shares]


def raise_walls_by_ring_beams(beams: Sequence[Beam], pieces: Index[Piece]) -> None:
    """A concrete beam along a wall's top is a part of that wall, and holds it."""
    along: dict[Piece, list[tuple[float, float, float]]] = {}
    for beam in beams:
        name = f"{beam.element.name} {beam.element.type_name}"
        if beam.material.kind != "concrete" and not _RING_BEAM.search(name):
            continue
        for piece in pieces.near(beam.band, 0.0, beam.bottom - tol.GAP, beam.top):
            start, end, offset = piece.axis.shadow(beam.axis)
            at_top = beam.bottom - tol.GAP <= piece.top <= beam.top + tol.GAP
            if (
                piece.axis.is_parallel(beam.axis)
                and abs(offset) < piece.thickness / 2
                and at_top
                and end > start
            ):
                along.setdefault(piece, []).append((start, end, beam.top))
    for piece, found in along.items():
        if (
            sum(end - start for start, end in merged(f[:2] for f in found))
            > tol.MOST * piece.axis.length - tol.CORNER
        ):
            piece.ring_beam = True
            top = max(piece.top, min(f[2] for f in found))
            piece.tops[piece.tops > piece.top - tol.GAP] = top
            piece.top = top


def link_frame(structure: Structure) -> None:
    """Needs the walls' roles: beams rest on walls that may bear."""
    for column in structure.columns:
        for floor in structure.floor_index.near(
            column.band, tol.TOUCH, column.bottom + tol.SHORTEST_BAR, column.top + tol.RAFTERS
        ):
            under = floor.underside_at(column.centre)
            if column.bottom + tol.SHORTEST_BAR < under <= column.top + _reach(floor) and _can_carry(
                column.material, floor
            ):
                column.carries.append(floor)
    for beam in structure.beams:
        beam.bearings = list(_bearings(beam, structure))
    _rest_on_each_other(structure)
    for beam in structure.beams:
        if is_held(beam):
            for floor in structure.floor_index.near(
                beam.band, tol.TOUCH, beam.bottom, beam.top + tol.RAFTERS
            ):
                _link_floor(beam, floor)


def is_held(beam: Beam) -> bool:
    """On one point it would tip."""
    if not beam.bearings:
        return False
    reach = max(b.end for b in beam.bearings) - min(b.start for b in beam.bearings)
    return reach > min(tol.SHORTEST_BEAM_SPAN, 0.5 * beam.axis.length)


def _reach(floor: Floor) -> float:
    return floor.patches[0].below + (tol.RAFTERS if floor.pitched else tol.GAP)


def _can_carry(material: Material, floor: Floor) -> bool:
    return not (floor.is_concrete and material.kind == "timber")


def _link_floor(beam: Beam, floor: Floor) -> None:
    free = gaps((bearing[1:3] for bearing in beam.bearings), 0.0, beam.axis.length)
    slender = any(end - start > _SLENDEREST * (beam.top - beam.bottom) for start, end in free)
    if not _can_carry(beam.material, floor) or (floor.is_concrete and slender):
        return
    axis = beam.axis
    under = floor.undersides(axis.points(axis.stations()))
    carried = (beam.top >= under - _reach(floor)) & (beam.bottom < under + floor.thickness - tol.FLUSH)
    # Where it lies in or on a wall that reaches the floor, the wall is the support.
    for bearing in beam.bearings:
        if (
            bearing.along
            and isinstance(bearing.on, Piece)
            and any(c.floor is floor for c in bearing.on.carries)
        ):
            carried[axis.slice(bearing.start, bearing.end)] = False
    if carried.any():
        beam.carries += contacts(beam, floor, carried, under)


def _bearings(beam: Beam, structure: Structure) -> Iterator[Bearing]:
    axis = beam.axis
    for piece in structure.piece_index.near(beam.band, tol.NEAR, beam.bottom - 2 * tol.GAP, beam.bottom):
        if piece.wall.role == "non_bearing" or piece.bottom > beam.bottom - tol.LOWEST_SUPPORT:
            continue
        if axis.sine(piece.axis) < tol.BEAM_ALONG:
            start, end, offset = axis.shadow(piece.axis)
            if abs(offset) > (piece.thickness + beam.thickness) / 2 - tol.FLUSH:
                continue
            ends = sorted(piece.axis.locate(axis.at(s))[0] for s in (start, end))
            top = float(piece.tops[piece.axis.slice(*ends)].max())
            if end - start > -tol.TOUCH and top >= beam.bottom - 2 * tol.GAP:
                yield Bearing(piece, min(start, end), max(start, end), along=end - start > tol.LYING)
        else:
            here, there = axis.crossing(piece.axis)
            half = piece.thickness / 2 / axis.sine(piece.axis)
            top = float(piece.tops[piece.axis.slice(there - beam.thickness, there + beam.thickness)].max())
            if (
                -beam.thickness / 2 <= there <= piece.axis.length + beam.thickness / 2
                and top >= beam.bottom - 2 * tol.GAP
            ):
                start, end = (max(0.0, min(axis.length, here + sign * half)) for sign in (-1, 1))
                yield Bearing(piece, start, end)
    for column in structure.column_index.near(beam.band, tol.NEAR, beam.bottom - 2 * tol.GAP, beam.bottom):
        if column.bottom < beam.bottom - tol.LOWEST_SUPPORT:
            station = max(0.0, min(axis.length, axis.locate(column.centre)[0]))
            yield Bearing(column, station, station)


def _rest_on_each_other(structure: Structure) -> None:
    """Add beams as bearings in an order that leaves no circle: those that are held come first."""
    wanted = {beam: list(_beams_under(beam, structure.beam_index)) for beam in structure.beams}
    settled: set[Beam] = set()
    waiting = list(structure.beams)
    while waiting:
        ready = [beam for beam in waiting if all(b.on in settled for b in wanted[beam])]
        ready = ready or [beam for beam in waiting if is_held(beam)] or waiting
        for beam in ready:
            beam.bearings += [
                b for b in wanted[beam] if b.on in settled and isinstance(b.on, Beam) and is_held(b.on)
            ]
            beam.bearings.sort(key=lambda bearing: (bearing.start, bearing.end))
        settled.update(ready)
        waiting = [beam for beam in waiting if beam not in settled]


def _beams_under(beam: Beam, index: Index[Beam]) -> Iterator[Bearing]:
    axis = beam.axis
    for other in index.near(beam.band, tol.NEAR, beam.bottom - tol.GAP, beam.top):
        if other is beam:
            continue
        on_top = other.top <= beam.bottom + max(tol.GAP, tol.NOTCHED * (beam.top - beam.bottom))
        if axis.sine(other.axis) < tol.BEAM_ALONG:
            start, end, offset = axis.shadow(other.axis)
            if (
                on_top
                and end - start > tol.LEAST_OVERLAP
                and abs(offset) < (beam.thickness + other.thickness) / 2
            ):
                yield Bearing(other, start, end, along=True)
            continue
        here = axis.crossing(other.axis)[0]
        station = max(0.0, min(axis.length, here))
        framed = overlap((beam.bottom, beam.top), (other.bottom, other.top)) > 0
        at_end = min(station, axis.length - station) < other.thickness + tol.NEAR
        taken = any(b.start - tol.LONGEST_SEAT <= station <= b.end + tol.LONGEST_SEAT for b in beam.bearings)
        if math.isfinite(here) and not taken and (on_top or (framed and at_end)):
            yield Bearing(other, station, station)
