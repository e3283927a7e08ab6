"""Chooses between the two figures of a load: that by tributary areas, and that by the plate analyses."""

from __future__ import annotations

from dataclasses import replace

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
    SHIFTS,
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


def both(loads: Floats, g_min: float, plate_min: float) -> tuple[Load, Load] | None:
    """Each at its own peak along a pier. None where no plate analysis reaches it."""
    if not loads[:, SHIFTS].any():
        return None
    areas, plate = loads[(loads @ _FACTORS).round(6).argmax(axis=0)].tolist()
    # What a short pier gets around a corner counts for its least load only, so that may exceed its g.
    return figure(areas, g_min, False), replace(figure(plate, 0.0, True), g_min=max(0.0, round(plate_min, 3)))


def figure(channels: list[float], g_min: float, plate: bool) -> Load:
    g = max(0.0, round(channels[G] + channels[G_SURPLUS] + plate * channels[G_SHIFT], 3))
    q = max(0.0, round(channels[Q] + channels[Q_SURPLUS] + plate * channels[Q_SHIFT], 3))
    return Load(g, q, max(0.0, min(g, round(g_min, 3))))
