"""Design forces of a shear wall, in kN and kNm. Wind and imposed load both lead."""

from __future__ import annotations

from collections.abc import Sequence

from ifccheck.codes.actions.combinations import GAMMA_G, GAMMA_Q, Combination
from ifccheck.codes.bracing import rules
from ifccheck.core.steps import Calc


def n_ed_min(calc: Calc, n_g: float) -> float:
    """DIN EN 1996-1-1/NA, 2.4.2: the load that is surely there."""
    return calc.step("N_Ed", "1.0 * N_Gk_min", "kN", rules.FORCES, N_Gk_min=n_g)


def n_ed(calc: Calc, combination: Combination, n_g: float, n_q: float) -> float:
    """DIN EN 1996-1-1/NA, 2.4.2: the greatest load."""
    factors = {"gamma_G": combination.gamma_g, "gamma_Q": combination.gamma_q}
    return calc.step(
        "N_Ed", "gamma_G * N_Gk + gamma_Q * N_Qk", "kN", rules.FORCES, N_Gk=n_g, N_Qk=n_q, **factors
    )


def e_d(
    calc: Calc, symbol: str, unit: str, combination: Combination, effects: Sequence[float], m_n: float = 0.0
) -> float:
    """DIN EN 1990, (6.10), from wind, its added torque, sway under G and Q, earth and its surcharge.

    Sway takes the factors of the loads that cause it. `m_n` is the moment of a vertical load off centre.
    """
    wind, twist, sway_g, sway_q, earth_g, earth_q = effects
    x = symbol
    formula, args = f"gamma_W * {x}_w", {"gamma_W": combination.gamma_wind, f"{x}_w": wind}
    if twist:
        formula, args[f"{x}_t"] = f"gamma_W * ({x}_w + {x}_t)", twist
    if sway_g:
        formula += f" + gamma_G * {x}_sg"
        args["gamma_G"], args[f"{x}_sg"] = combination.gamma_g, sway_g
    if sway_q and combination.gamma_q:
        formula += f" + gamma_Q * {x}_sq"
        args["gamma_Q"], args[f"{x}_sq"] = combination.gamma_q, sway_q
    if earth_g or earth_q:
        formula += f" + {GAMMA_G} * {x}_eg + {GAMMA_Q} * {x}_eq"
        args[f"{x}_eg"], args[f"{x}_eq"] = earth_g, earth_q
    if m_n:
        formula, args["M_N"] = f"{formula} + M_N", m_n
    return calc.step(f"{x}_Ed", formula, unit, rules.FORCES, **args)
