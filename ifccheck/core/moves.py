"""From one file's coordinates to another's, or to the map."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ifccheck.core.model import Floats, Vector


@dataclass(frozen=True, slots=True)
class Move:
    """A turn about the Z axis, in degrees anticlockwise, and then a shift in metres."""

    turn: float = 0.0
    shift: Vector = (0.0, 0.0, 0.0)

    @classmethod
    def taking(cls, point: Floats, target: Floats, turn: float = 0.0) -> Move:
        x, y, z = (target - cls(turn).of(point)).tolist()
        return cls(turn, (x, y, z))

    def of(self, points: Floats) -> Floats:
        cos, sin = math.cos(math.radians(self.turn)), math.sin(math.radians(self.turn))
        moved: Floats = points @ np.array([[cos, sin, 0.0], [-sin, cos, 0.0], [0.0, 0.0, 1.0]]) + self.shift
        return moved

    @property
    def back(self) -> Move:
        return Move.taking(np.array(self.shift), np.zeros(3), -self.turn)


@dataclass(frozen=True, slots=True)
class MapConversion:
    move: Move = Move()
    scale: float = 1.0  # of the map's grid, in plan; near 1

    def to_map(self, point: Floats) -> Floats:
        return self.move.of(point * (self.scale, self.scale, 1.0))

    def from_map(self, point: Floats) -> Floats:
        return self.move.back.of(point) / (self.scale, self.scale, 1.0)
