"""What a roof does to its walls besides weighing on them: wind lifts it, and its rafters push."""

from __future__ import annotations

import math

from ifccheck.codes.actions.combinations import GAMMA_G, GAMMA_Q
from ifccheck.core.steps import Calc, Rule
from ifccheck.core.text import Text

UPLIFT = Rule(
    "DIN EN 1991-1-4/NA, 7.2",
    Text("Suction of c_pe = 0.6 on a light roof", "Sog mit c_pe = 0,6 auf einem leichten Dach"),
    "unconfirmed",
    "test_wind_lifts_a_light_roof_off_its_walls",
)
THRUST = Rule(
    "DIN EN 1990, 6.4.3.2",
    Text("Thrust of rafters as a three-hinged arch", "Sparrenschub am Dreigelenkrahmen"),
    "unconfirmed",
    "test_rafters_without_a_ridge_support_push_on_knee_walls",
)
_C_PE_ROOF = 0.6


def w_uplift(q_p: float) -> float:
    """The design suction in kN/m² of plan, which comes off the roof's least weight."""
    return GAMMA_Q * _C_PE_ROOF * q_p


def h_k(load: float, half_span: float, pitch: float) -> float:
    """The thrust in kN/m of rafters that lean on each other, under `load` kN/m² of plan, at `pitch`°."""
    return load * half_span / (2 * math.tan(math.radians(pitch)))


def h_ed(calc: Calc, h_g: float, h_q: float) -> float:
    """Its design value."""
    formula = "gamma_G * H_g + gamma_Q * H_q"
    return calc.step("H_Ed", formula, "kN/m", THRUST, gamma_G=GAMMA_G, H_g=h_g, gamma_Q=GAMMA_Q, H_q=h_q)
