"""A load as a vector of channels, and line loads as one such vector per bin of an axis."""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from ifccheck.building import tolerances as tol
from ifccheck.building.plan import MOST_BINS, Axis
from ifccheck.codes.actions.combinations import GAMMA_G, GAMMA_Q
from ifccheck.core.materials import Weight
from ifccheck.core.model import Floats, Ints

# G and Q are the loads that balance. G_MIN is the permanent load that is surely there.
# The surplus is what design rules add on top, such as continuity. The next three carry no force, and follow
# the load path: two mark the walls under unrouted load and faulty elements, and ASSUMED is the design value
# of the part of the load that the model lacks.
G, Q, G_MIN, G_SURPLUS, Q_SURPLUS, UNROUTED, DEFECT, ASSUMED = range(8)
# The shifts, at the end, are what the plate analyses give more or less than the load with its surplus.
CHANNELS = 11
G_SHIFT, Q_SHIFT, G_MIN_SHIFT = range(CHANNELS - 3, CHANNELS)
SHIFTS = slice(G_SHIFT, CHANNELS)
LOWEST = np.where(np.arange(CHANNELS) < G_SHIFT, 0.0, -np.inf)  # only a shift may be negative
_ONES = np.ones(MOST_BINS)
_BY_PLATE = np.zeros((CHANNELS, 3))
_BY_PLATE[[G, G_SURPLUS, G_SHIFT, Q, Q_SURPLUS, Q_SHIFT, G_MIN, G_MIN_SHIFT], [0, 0, 0, 1, 1, 1, 2, 2]] = 1.0


def vector(g: float = 0.0, q: float = 0.0, g_min: float = 0.0) -> Floats:
    found = np.zeros(CHANNELS)
    found[G], found[Q], found[G_MIN] = g, q, g_min
    return found


def dead(weight: Weight) -> Floats:
    return vector(weight.heavy, 0.0, weight.light)


def marker(channel: int) -> Floats:
    found = vector()
    found[channel] = 1.0
    return found


def surplus(load: Floats, factor: float = 1.0) -> Floats:
    """A share of a load, with the surplus that it has already, as a surplus. For one vector or many."""
    found = np.zeros_like(load)
    found[..., G_SURPLUS] = (load[..., G] + load[..., G_SURPLUS]) * factor
    found[..., Q_SURPLUS] = (load[..., Q] + load[..., Q_SURPLUS]) * factor
    found[..., G_SHIFT:G_MIN_SHIFT] = load[..., G_SHIFT:G_MIN_SHIFT] * factor
    return found


def by_plate(load: Floats) -> Floats:
    """g, q and the least g as the plate analyses have them, for one vector or many."""
    found: Floats = load @ _BY_PLATE
    return found


def shifted(forces: Floats) -> Floats:
    """A plate's g, q and least g as a load."""
    found = np.zeros((*forces.shape[:-1], CHANNELS))
    found[..., SHIFTS] = forces
    return found


def superseded(load: Floats) -> Floats:
    """The load with shifts that cancel it, since a plate takes it to the supports by its own ways."""
    return load - shifted(by_plate(load))


def as_assumed(load: Floats) -> Floats:
    """The load of something that the model lacks, which never helps."""
    found = load.copy()
    found[G_MIN] = min(0.0, load[G_MIN])
    found[ASSUMED] = GAMMA_G * (load[G] + load[G_SURPLUS]) + GAMMA_Q * (load[Q] + load[Q_SURPLUS])
    return found


def assumed_surplus(load: Floats) -> Floats:
    """Likewise, and outside the balance."""
    found = vector()
    found[G_SURPLUS], found[Q_SURPLUS] = load[G] + load[G_SURPLUS], load[Q] + load[Q_SURPLUS]
    return as_assumed(found)


def column_sums(loads: Floats) -> Floats:
    """The total of some bins, at a fraction of the cost of `sum`."""
    found: Floats = _ONES[: len(loads)] @ loads
    return found


def blank(axis: Axis) -> Floats:
    return np.zeros((axis.bins, CHANNELS))


def even(axis: Axis, start: float, end: float, load: Floats) -> Floats:
    """A load evened out between two stations."""
    found = blank(axis)
    where = axis.slice(start, end)
    found[where] = load / (where.stop - where.start)
    return found


def moved(loads: Floats, axis: Axis, start: float, end: float) -> Floats:
    """A row of bins laid onto another axis between two stations, which may run backwards."""
    if start > end:
        loads, start, end = loads[::-1], end, start
    where = axis.slice(start, end)
    count = where.stop - where.start
    if count == len(loads) == axis.bins:
        return loads.copy()
    found = blank(axis)
    if count == len(loads):
        found[where] = loads
        return found
    sums = np.concatenate([np.zeros((1, CHANNELS)), loads.cumsum(axis=0)])
    positions = np.arange(count + 1) * (len(loads) / count)
    index = np.minimum(positions.astype(int), len(loads) - 1)
    at = sums[index] + loads[index] * (positions - index)[:, None]
    found[where] = np.maximum(at[1:] - at[:-1], LOWEST)
    return found


def binned(axis: Axis, starts: Floats, ends: Floats, amounts: Floats) -> Floats:
    """Many amounts, each spread between its two stations, summed per bin."""
    bins = axis.bins
    low = np.clip(starts / axis.step, 0.0, bins - tol.TIE)
    high = np.clip(ends / axis.step, low + tol.TIE, bins)
    rate = amounts / (high - low)
    positions, rates = np.concatenate([low, high]), np.concatenate([rate, -rate])
    index = positions.astype(int)
    late = rates * (positions - index)
    change = np.bincount(index, rates - late, bins + 2) + np.bincount(index + 1, late, bins + 2)
    found: Floats = np.maximum(change.cumsum()[:bins], 0.0)
    return found


def window_means(loads: Floats, window: int) -> Floats:
    """Over each run of `window` bins, made odd."""
    window = min(window | 1, len(loads))
    sums = np.add.accumulate(loads)
    found = sums[window - 1 :].copy()
    found[1:] -= sums[:-window]
    found /= window
    return found


def smoothed(loads: Floats, window: int) -> Floats:
    """The mean over `window` bins around each; near the ends the window stays inside."""
    return window_means(loads, window).take(_windows(len(loads), min(window | 1, len(loads))), axis=0)


@lru_cache(maxsize=4096)
def _windows(count: int, window: int) -> Ints:
    return np.clip(np.arange(count) - window // 2, 0, count - window)
