"""Finds the roofs that push on their walls: rafters that lean on each other, with nothing under them."""

from __future__ import annotations

import math

import numpy as np
import shapely

from ifccheck.building import tolerances as tol
from ifccheck.building.members import Floor, Piece, PierPlace, Structure
from ifccheck.building.plan import Axis, Point, overlap
from ifccheck.building.solids import Plane
from ifccheck.codes.actions.roofs import h_k
from ifccheck.core.case import Load
from ifccheck.core.rounding import steady
from ifccheck.loads.takedown import Takedown


def rafter_thrust(piece: Piece, pier: PierPlace, takedown: Takedown) -> Load:
    """In kN/m at the top of a wall under the eaves. A floor at that level ties it."""
    found = Load()
    if not piece.exterior or not any(contact.floor.pitched for contact in piece.carries):
        return found
    if any(
        not c.floor.pitched and c.level + c.floor.thickness > pier.top - tol.FLOOR_ZONE for c in piece.carries
    ):
        return found
    for bay in takedown.ledger.wall(piece).bays:
        if bay.floor.pitched and overlap((bay.start, bay.end), (pier.start, pier.end)) > 0:
            station = (max(bay.start, pier.start) + min(bay.end, pier.end)) / 2
            ray = Axis.between(piece.axis.at(station), piece.axis.at(station, 1.0 if bay.left else -1.0))
            if rafter := _free_rafter(piece, bay.floor, ray, takedown):
                thrust = Load(*(steady(h_k(load, *rafter), 3) for load in (bay.span.g, bay.span.q)))
                found = max(found, thrust, key=lambda load: load.g + load.q)
    return found


def _free_rafter(piece: Piece, roof: Floor, ray: Axis, takedown: Takedown) -> tuple[float, float] | None:
    """The half span and the pitch of a roof that rises along `ray` to a ridge, with no prop or tie."""
    patch = roof.patches[roof.patch_indices(np.array([ray.at(tol.INSIDE_ROOM)]))[0]]
    if _rise(patch.underside, ray) < tol.ACROSS:
        return None
    inside = shapely.get_coordinates(
        patch.outline & shapely.LineString([ray.at(0.0), ray.at(tol.LONGEST_RAFTER)])
    )
    span = float(ray.local(inside)[:, 0].max(initial=0.0))
    ridge = float(patch.underside.heights(np.array(ray.at(span))))
    structure = takedown.structure
    if span < tol.SHORTEST_SPAN or not _falls_again(structure, ray, ray.at(span + tol.CORNER), ridge):
        return None
    line = shapely.LineString([ray.at(tol.INSIDE_ROOM), ray.at(span + tol.INSIDE_ROOM)])
    # A wall under the ridge ends at the face of the gable, in which the last ray runs.
    for other in structure.piece_index.near(line, tol.HALF_WALL, piece.top, ridge):
        under = any(contact.floor.pitched for contact in other.carries) and takedown.ledger.bears(other.wall)
        if under and other is not piece and ray.sine(other.axis) > tol.ACROSS:
            return None
    for beam in structure.beam_index.near(
        line, tol.BESIDE_WALL, piece.top - tol.FLOOR_ZONE, ridge + roof.thickness
    ):
        if ray.sine(beam.axis) > tol.ACROSS:
            station = ray.crossing(beam.axis)[0]
            below = float(patch.underside.heights(np.array(ray.at(min(station, span))))) - beam.top
            if tol.INSIDE_ROOM < station < span + tol.INSIDE_ROOM and below < tol.OTHER_STOREY:
                return None  # a purlin
        elif (
            beam.bottom < piece.top + tol.FLOOR_ZONE
            and any(b.on is piece for b in beam.bearings)
            and beam.axis.length > tol.TIE_BEAM * span
        ):
            return None  # a tie beam
    return span, patch.underside.pitch


def _rise(plane: Plane, ray: Axis) -> float:
    """The cosine between the ray and the way up."""
    return (plane.dx * ray.ux + plane.dy * ray.uy) / max(math.hypot(plane.dx, plane.dy), tol.TINY)


def _falls_again(structure: Structure, ray: Axis, point: Point, ridge: float) -> bool:
    """A single pitch has no ridge, and leans on nothing."""
    roofs = structure.floor_index.near(
        shapely.Point(point), 0.0, ridge - tol.OTHER_STOREY, ridge + tol.OTHER_STOREY
    )
    patches = (roof.patches[roof.patch_indices(np.array([point]))[0]] for roof in roofs)
    return any(p.underside.pitch > tol.FLAT and _rise(p.underside, ray) < -tol.ACROSS for p in patches)
