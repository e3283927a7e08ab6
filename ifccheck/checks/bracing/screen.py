"""The utilisation of an ordinary masonry shear wall, without its steps.

The search for a way to hold proves every pier many times. This is `masonry.py` in bare arithmetic, for walls
that count on friction alone; a test holds the two together.
"""

from __future__ import annotations

import math

from ifccheck.checks.bracing.keys import ShearWallKeys
from ifccheck.checks.bracing.masonry import has_approval
from ifccheck.checks.bracing.pier import LoadedPier
from ifccheck.checks.masonry.keys import MasonryKeys
from ifccheck.checks.masonry.resistance import VerticalResistance
from ifccheck.codes.actions.combinations import GAMMA_G, GAMMA_Q
from ifccheck.codes.masonry.editions import EDITIONS
from ifccheck.codes.masonry.general import SMALL_AREA
from ifccheck.core.materials import MasonryProduct

_EDGE = 1e-4  # this near to overturning, the figures jump


def screened(
    wall: LoadedPier, product: MasonryProduct, across: VerticalResistance | None
) -> tuple[float, float] | None:
    """Apart from shear, and in shear. None where only the full proof can tell."""
    case, _, length, load, weight, rise, shear, moment, above, off_centre = wall
    pier, keys, edition = wall.pier, case.keys(ShearWallKeys), EDITIONS[case.codes.masonry]
    t, h = case.thickness - pier.chase_depth, pier.clear_height
    special = keys.bonded_joints or case.keys(MasonryKeys).unit_height or has_approval(product)
    if special or length * t < SMALL_AREA or load.g_min <= 0 or (across and min(across) <= 0):
        return None
    squash = 1000 * length * t * edition.zeta * product.f_k / edition.gamma_m
    f_st = 1.25 * product.strength_class if product.strength_class else product.f_k / 0.75
    f_bt = keys.unit_tensile_strength or 0.020 * f_st
    divisor = edition.gamma_m * min(max(0.5 + 0.5 * h / length, 1), 1.5) / (keys.shear_factor or 1.0)
    n_max, m_max = GAMMA_G * load.g + GAMMA_Q * load.q, moment.greatest()
    worst = in_shear = 0.0
    for least, n, v, m in (
        (True, load.g_min, shear.least(), moment.least() + off_centre),
        (False, n_max, shear.greatest(), m_max),
    ):
        lean = 2 * m / (n * length)
        if abs(lean - 1) < _EDGE:
            return None
        if lean > 1:
            worst = max(worst, lean / (1 - n / squash) if n < squash else math.inf)
            continue
        area = 1000 * t * length * min(1.5 * (1 - lean), 1)
        f_vk = min(0.4 * n / area, 0.45 * f_bt * math.sqrt(1 + n / area / f_bt))
        worst, in_shear = (
            max(worst, lean, n / ((1 - lean) * squash)),
            max(in_shear, v * divisor / (area * f_vk)),
        )
        if least:
            worst = max(worst, 3 * (moment.characteristic() + off_centre) / (n * length))
        elif across:
            climb = min(1.0, h / rise) * (above - m_max)
            for share, n_rd in zip((1.0, 0.5, 0.0), across, strict=True):
                n = n_max - share * GAMMA_G * weight.g
                if (kept := n * length - 2 * (m_max + share * climb)) > 0:
                    worst = max(worst, n * n / (kept * n_rd))
    return worst, in_shear
