"""Covers a panel with small cells whose areas add up to its own, and draws outlines around sets of them."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
import shapely

from ifccheck.building import tolerances as tol
from ifccheck.building.plan import Axis, rings
from ifccheck.core.model import Floats, Ints


@dataclass(frozen=True, slots=True)
class Cells:
    """In the coordinates of the panel's frame, column by column."""

    centres: Floats  # (n, 2)
    sizes: Floats  # (n, 2)
    columns: Ints
    size: float

    @property
    def areas(self) -> Floats:
        return self.sizes[:, 0] * self.sizes[:, 1]


def cover(shape: shapely.Polygon, frame: Axis) -> Cells:
    size = max(
        min(tol.LARGEST_CELL, max(tol.SMALLEST_CELL, math.sqrt(shape.area / 4000))),
        math.sqrt(shape.area / 1e5),
        shape.length / 1e4,
    )
    loops = [frame.local(ring) for ring in rings(shape)]
    a, b = np.concatenate([loop[:-1] for loop in loops]), np.concatenate([loop[1:] for loop in loops])
    # Columns end at every corner, so that a rim thinner than a cell keeps its area.
    cuts = np.unique(a[:, 0].round(4))
    x, width, _ = _divided(cuts[:-1], cuts[1:], size)
    with np.errstate(divide="ignore", invalid="ignore"):
        y = a[:, 1] + (x[:, None] - a[:, 0]) * (b[:, 1] - a[:, 1]) / (b[:, 0] - a[:, 0])
    crossed = (a[:, 0] <= x[:, None]) != (b[:, 0] <= x[:, None])
    y = np.sort(np.where(crossed, y, np.inf), axis=1)
    pairs = y.shape[1] // 2
    column, pair = np.nonzero(np.isfinite(y[:, 1 : 2 * pairs : 2]))
    middle, height, run = _divided(y[column, 2 * pair], y[column, 2 * pair + 1], size)
    column = column[run]
    return Cells(
        np.stack([x[column], middle], axis=1), np.stack([width[column], height], axis=1), column, size
    )


def _divided(starts: Floats, ends: Floats, size: float) -> tuple[Floats, Floats, Ints]:
    """Each interval in equal parts no longer than `size`: their middles, lengths and intervals."""
    counts = np.maximum(1, np.ceil((ends - starts) / size - tol.CELL_TIE).astype(int))
    interval = np.repeat(np.arange(len(counts)), counts)
    lengths = ((ends - starts) / counts)[interval]
    position = np.arange(len(interval)) - (counts.cumsum() - counts)[interval]
    return starts[interval] + (position + 0.5) * lengths, lengths, interval


def outlines(cells: Cells, owners: Ints, frame: Axis) -> dict[int, list[Floats]]:
    """Rings in plan around the cells of each owner."""
    low, high = cells.centres[:, 1] - cells.sizes[:, 1] / 2, cells.centres[:, 1] + cells.sizes[:, 1] / 2
    breaks = (np.diff(cells.columns) != 0) | (np.diff(owners) != 0) | (low[1:] - high[:-1] > tol.EXACT)
    first = np.concatenate([[0], np.flatnonzero(breaks) + 1])
    last = np.concatenate([first[1:] - 1, [len(owners) - 1]])
    runs = np.stack([cells.centres[first, 0], cells.sizes[first, 0] / 2, low[first], high[last]], axis=1)
    chains: list[tuple[int, list[list[float]]]] = []
    open_chains: dict[tuple[int, int], list[list[list[float]]]] = {}
    for owner, column, run in zip(
        owners[first].tolist(), cells.columns[first].tolist(), runs.tolist(), strict=True
    ):
        before = open_chains.get((owner, column - 1), [])
        chain = next((c for c in before if c[-1][2] < run[3] and run[2] < c[-1][3]), None)
        if chain is None:
            chains.append((owner, chain := []))
        else:
            before.remove(chain)
        chain.append(run)
        open_chains.setdefault((owner, column), []).append(chain)
    found: dict[int, list[Floats]] = {}
    for owner, chain in chains:
        ring = np.concatenate([_side(chain, 2, cells.size), _side(chain, 3, cells.size)[::-1]])
        found.setdefault(owner, []).append(frame.points(ring[:, 0], ring[:, 1]))
    return found


def _side(chain: list[list[float]], which: int, size: float) -> Floats:
    """Through the middles of the cells, so that slopes are straight; only real steps stay steps."""
    points = [(chain[0][0] - chain[0][1], chain[0][which])]
    for before, run in zip(chain[:1] + chain, chain, strict=False):
        if abs(run[which] - before[which]) > 3 * size:
            points += [(run[0] - run[1], before[which]), (run[0] - run[1], run[which])]
        points.append((run[0], run[which]))
    points.append((chain[-1][0] + chain[-1][1], chain[-1][which]))
    return np.asarray(shapely.get_coordinates(shapely.linestrings(points).simplify(tol.OUTLINE_CELLS * size)))
