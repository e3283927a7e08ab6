"""Distances and lines of sight between many points and a few segments."""

from __future__ import annotations

import numpy as np

from ifccheck.building import tolerances as tol
from ifccheck.core.model import Floats, Ints


def cast(points: Floats, directions: Floats, segments: Floats) -> tuple[Floats, Ints]:
    """How far each ray runs to the first segment that faces it, and which that is; inf and -1 for none."""
    along = segments[:, 1] - segments[:, 0]
    dx, dy = segments[:, 0, 0] - points[:, :1], segments[:, 0, 1] - points[:, 1:]
    ux, uy = directions[..., :1], directions[..., 1:]
    facing = ux * along[:, 1] - uy * along[:, 0]
    with np.errstate(divide="ignore", invalid="ignore"):
        distance = (dx * along[:, 1] - dy * along[:, 0]) / facing
        share = (dx * uy - dy * ux) / facing
    distance = np.where(
        (facing > tol.NIL) & (distance > tol.HAIR) & (share >= -tol.EXACT) & (share <= 1 + tol.EXACT),
        distance,
        np.inf,
    )
    first = distance.argmin(axis=1)
    reach = distance[np.arange(len(points)), first]
    return reach, np.where(np.isfinite(reach), first, -1)


def offsets(points: Floats, segments: Floats) -> tuple[Floats, Floats, Floats]:
    """From each point to the nearest point of each segment, as x, y and distance: inf from behind it."""
    ax, ay = (segments[:, 1] - segments[:, 0]).T
    dx, dy = points[:, :1] - segments[:, 0, 0], points[:, 1:] - segments[:, 0, 1]
    squared = np.maximum(ax * ax + ay * ay, tol.TINY)
    inset = np.minimum(tol.INSET / np.sqrt(squared), 0.5)
    along = (dx * ax + dy * ay) / squared
    share = np.minimum(np.maximum(along, inset), 1 - inset)
    x, y = share * ax - dx, share * ay - dy
    distance = np.sqrt(x * x + y * y)
    # From behind, only the ends are in reach.
    behind = (ax * dy - ay * dx < -tol.NIL) & (along > 0) & (along < 1)
    return x, y, np.where(behind, np.inf, distance)
