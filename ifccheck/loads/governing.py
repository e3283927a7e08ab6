"""Chooses between the two figures of a load: that by tributary areas, and that by the plate analyses."""

from __future__ import annotations

import numpy as np

from ifccheck.codes.actions.combinations import GAMMA_G, GAMMA_Q
from ifccheck.core.case import Load
from ifccheck.core.model import Floats
from ifccheck.loads.vectors import (
    CHANNELS,
    G_MIN,
    G_MIN_SHIFT,
    G_SHIFT,
    G_SURPLUS,
    Q_SHIFT,
    Q_SURPLUS,
    G,
    Q,
)

_FACTORS = np.zeros((CHANNELS, 2))  # by areas, and by the plate
_FACTORS[[G, G_SURPLUS]], _FACTORS[[Q, Q_SURPLUS]] = GAMMA_G, GAMMA_Q
_FACTORS[[G_SHIFT, Q_SHIFT], 1] = GAMMA_G, GAMMA_Q


def design_value(loads: Floats) -> Floats:
    """The greater of the two, for one vector or many."""
    found: Floats = (loads @ _FACTORS).max(axis=-1)
    return found


def least_of(loads: Floats) -> Floats:
    """The lower of the two least loads, for one vector or many."""
    found: Floats = loads[..., G_MIN] + np.minimum(loads[..., G_MIN_SHIFT], 0.0)
    return found


def worse(load: Floats, g_min: float | Floats) -> Load:
    """g and q of the figure with the greater design value."""
    channels = load.tolist()
    return figure(channels, float(g_min), GAMMA_G * channels[G_SHIFT] + GAMMA_Q * channels[Q_SHIFT] > 0)


def peaks(loads: Floats) -> tuple[int, int, int]:
    """The rows with the greatest design value: of all, by areas, and by the plate."""
    design = np.rint(loads @ _FACTORS * 1e6)  # noise must not choose among equal rows
    areas, plate = design.argmax(axis=0).tolist()
    more = design[plate, 1] - design[areas, 0]
    return plate if more > 0 or (more == 0 and plate < areas) else areas, areas, plate


def both(areas: Floats, plate: Floats, g_min: float, plate_min: float) -> tuple[Load, Load]:
    """Each figure from the load at its own peak."""
    by_plate = figure(plate.tolist(), 0.0, True)
    # What a short pier gets around a corner counts for its least load only, so that may exceed its g.
    return figure(areas.tolist(), g_min, False), Load(by_plate.g, by_plate.q, max(0.0, round(plate_min, 3)))


def figure(channels: list[float], g_min: float, plate: bool) -> Load:
    g = round(channels[G] + channels[G_SURPLUS] + plate * channels[G_SHIFT], 3)
    q = round(channels[Q] + channels[Q_SURPLUS] + plate * channels[Q_SHIFT], 3)
    g, q = g if g > 0 else 0.0, q if q > 0 else 0.0
    return Load(g, q, min(g, round(g_min, 3)) if g_min > 0 else 0.0)
