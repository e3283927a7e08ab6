"""3.1.6 and 12.3.1: design strengths of the concrete."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from ifccheck.codes.concrete import rules
from ifccheck.codes.concrete.edition import ConcreteEdition
from ifccheck.core.steps import Calc

LEAST_PLAIN = 12.0
LEAST_REINFORCED = 16.0
MOST_PLAIN = 35.0
MOST_REINFORCED = 50.0  # stronger classes follow other laws, and count as this one


class DesignStrength(NamedTuple):
    edition: ConcreteEdition
    given: float  # the class's f_ck
    f_ck: float  # as far as it counts
    f_cd: float
    f_ctd: float
    compression: Calc
    tension: Calc  # includes `compression`


@lru_cache(maxsize=256)
def strength(given: float, edition: ConcreteEdition, *, plain: bool) -> DesignStrength:
    """f_cd by (3.15) and f_ctd by (3.16), in N/mm², for the f_ck of a class."""
    alpha = edition.alpha_cc_plain if plain else edition.alpha_cc
    gamma = edition.gamma_c_plain if plain else edition.gamma_c
    most = MOST_PLAIN if plain else MOST_REINFORCED
    compression = Calc()
    f_ck = given
    if given > most:
        f_ck = compression.step("f_ck", "min(f_ck, f_max)", "N/mm²", rules.STRENGTH, f_ck=given, f_max=most)
    factors = {"alpha": alpha, "f_ck": f_ck, "gamma_C": gamma}
    f_cd = compression.step("f_cd", "alpha * f_ck / gamma_C", "N/mm²", rules.STRENGTH, **factors)
    tension = Calc(compression)
    f_ctd = tension.step(
        "f_ctd", "alpha * 0.7 * 0.3 * f_ck**(2 / 3) / gamma_C", "N/mm²", rules.TENSILE_STRENGTH, **factors
    )
    return DesignStrength(edition, given, f_ck, f_cd, f_ctd, compression, tension)
