"""How stiff slabs and their supports are, in kN and m.

Moduli are usual ones for the kind of material. They do not follow its strength, so that choosing a stronger
product moves no load.
"""

from __future__ import annotations

from functools import lru_cache

from ifccheck.building import tolerances as tol
from ifccheck.building.members import Beam, Column, Floor, Piece
from ifccheck.core.materials import Material

POISSON = 0.2
_CONCRETE, _STEEL, _MASONRY = 31e6, 210e6, 8e6
_UNITS = {"aac": 2e6, "lightweight_concrete": 3e6, "clay": 5e6, "calcium_silicate": 10e6, "concrete": 15e6}
_STEEL_WEIGHT = 78.5
_GYRATION = 0.41  # of its depth, for a rolled I-section


@lru_cache(maxsize=256)
def modulus(material: Material) -> float:
    if material.kind in ("concrete", "steel"):
        return _CONCRETE if material.kind == "concrete" else _STEEL
    units = {product.unit for product in material.masonry}
    return _UNITS.get(units.pop() or "", _MASONRY) if len(units) == 1 else _MASONRY


def of_slab(thickness: float) -> float:
    """The flexural rigidity, uncracked."""
    return _CONCRETE * thickness**3 / (12 * (1 - POISSON**2))


def of_wall(piece: Piece) -> float:
    """Against shortening, per metre."""
    return modulus(piece.wall.material) * piece.thickness / max(tol.LOWEST_WALL, piece.top - piece.foot)


def of_lintel(piece: Piece, start: float, end: float, floor: Floor) -> float:
    """Per metre. Over an opening in masonry the slab is far stiffer than the lintel, and spans by itself."""
    middle = (start + end) / 2
    over = [s.filled[-1] for s in piece.strips if s.start <= middle < s.end]
    if piece.wall.material.kind != "concrete" or not over or over[0][1] < piece.top - tol.BELOW_HEAD:
        return 0.0
    bending = _CONCRETE * piece.thickness * max(floor.thickness, floor.top - over[0][0]) ** 3 / 12
    return 1 / (1 / of_wall(piece) + (end - start) ** 4 / (384 * bending))


def of_column(column: Column) -> float:
    height = max(tol.LOWEST_WALL, column.top - column.bottom)
    area = float(column.band.area)
    if column.material.kind == "steel":
        area = min(area, column.weight.heavy / _STEEL_WEIGHT / height)
    return modulus(column.material) * area / height


def of_beam(beam: Beam, floor: Floor) -> float:
    """EI. A concrete beam is cast with the slab, and is as deep as both."""
    if beam.material.kind == "concrete":
        top = floor.underside_at(beam.axis.at(beam.axis.length / 2)) + floor.thickness
        return _CONCRETE * beam.thickness * (max(beam.top, top) - beam.bottom) ** 3 / 12
    depth = beam.top - beam.bottom
    inertia = beam.thickness * depth**3 / 12
    if beam.material.kind == "steel":
        inertia = min(
            inertia, beam.weight.heavy / _STEEL_WEIGHT / beam.axis.length * (_GYRATION * depth) ** 2
        )
    return modulus(beam.material) * inertia
