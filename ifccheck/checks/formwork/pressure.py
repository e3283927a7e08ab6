"""The pressure of fresh concrete on upright formwork, to DIN 18218:2010-01."""

from __future__ import annotations

from typing import NamedTuple

from ifccheck.checks.formwork import rules
from ifccheck.core.outcome import Limit
from ifccheck.core.steps import Calc
from ifccheck.core.text import Text

MAX_RATE = 7.0
MAX_HEIGHT = 10.0

# The formula in v, and how much K1 grows with each hour of setting time past the fifth.
_VIBRATED = {
    "F1": ("(5 * v + 21) * K_1", 0.030),
    "F2": ("(10 * v + 19) * K_1", 0.053),
    "F3": ("(14 * v + 18) * K_1", 0.077),
    "F4": ("(17 * v + 17) * K_1", 0.140),
}
_FLOWING = {"F5": "25 + 30 * v * K_1", "F6": "25 + 38 * v * K_1", "SVB": "25 + 33 * v * K_1"}

_RATE = Text("Rise rate", "Steiggeschwindigkeit")
_HEIGHT = Text("Height of the pour", "Betonierhöhe")
_SETTING = Text("End of setting", "Erstarrungsende")
_COLDER = Text("Concrete colder than the reference by", "Frischbeton kälter als die Referenztemperatur um")


class Pour(NamedTuple):
    consistency: str
    rise_rate: float
    height: float
    setting_time: float = 5.0
    colder_by: float = 0.0
    weight: float = 25.0
    hydrostatic: bool = False


class Pressure(NamedTuple):
    """Grows from the surface down to the depth `head`, and stays at `value` from there to the foot."""

    value: float
    head: float
    height: float
    calc: Calc


def limits(pour: Pour) -> tuple[Limit, ...]:
    """Outside these the formulas do not hold, and the concrete counts as a liquid."""
    coldest = 10.0 if pour.consistency in _VIBRATED else 5.0
    return (
        Limit(_RATE, pour.rise_rate, "<=", MAX_RATE, "m/h", rules.VALIDITY),
        Limit(_HEIGHT, pour.height, "<=", MAX_HEIGHT, "m", rules.VALIDITY),
        Limit(_SETTING, pour.setting_time, "<=", 20.0, "h", rules.VALIDITY),
        Limit(_COLDER, max(pour.colder_by, 0.0), "<=", coldest, "K", rules.VALIDITY),
    )


def pressure_of(pour: Pour) -> Pressure:
    calc = Calc()
    liquid = {"gamma_c": pour.weight, "H": pour.height}
    if pour.hydrostatic or not all(limit.holds for limit in limits(pour)):
        value = calc.step("sigma_hk", "gamma_c * H", "kN/m²", rules.HYDROSTATIC, **liquid)
    else:
        value = calc.step(
            "sigma_hk",
            "min(sigma_v * K_2 * K_T, gamma_c * H)",
            "kN/m²",
            rules.HYDROSTATIC,
            sigma_v=_sigma_v(calc, pour),
            K_2=calc.step("K_2", "gamma_c / 25", "", rules.HYDROSTATIC, gamma_c=pour.weight),
            K_T=_k_t(calc, pour),
            **liquid,
        )
    head = calc.step("h_s", "sigma_hk / gamma_c", "m", rules.PRESSURE, sigma_hk=value, gamma_c=pour.weight)
    return Pressure(value, head, pour.height, calc)


def _sigma_v(calc: Calc, pour: Pour) -> float:
    vibrated = pour.consistency in _VIBRATED
    formula = _VIBRATED[pour.consistency][0] if vibrated else _FLOWING[pour.consistency]
    rule = rules.PRESSURE if pour.consistency == "F2" else rules.OTHER_CLASSES
    value = calc.step("sigma_v", formula, "kN/m²", rule, v=pour.rise_rate, K_1=_k_1(calc, pour))
    least = 25.0 if vibrated else 30.0
    return value if value >= least else calc.given("sigma_v", least, "kN/m²", rules.OTHER_CLASSES)


def _k_1(calc: Calc, pour: Pour) -> float:
    # The standard starts at 5 h, so quicker setting earns nothing.
    if pour.setting_time <= 5:
        return calc.given("K_1", 1.0, "", rules.PRESSURE)
    if pour.consistency in _FLOWING:
        return calc.step("K_1", "t_E / 5", "", rules.SETTING, t_E=pour.setting_time)
    growth = _VIBRATED[pour.consistency][1]
    return calc.step("K_1", "1 + k * (t_E - 5)", "", rules.SETTING, k=growth, t_E=pour.setting_time)


def _k_t(calc: Calc, pour: Pour) -> float:
    # Warm concrete earns nothing either: it would have to stay warm until it sets.
    if pour.colder_by <= 0:
        return calc.given("K_T", 1.0, "", rules.PRESSURE)
    growth = 0.03 if pour.consistency in _VIBRATED else 0.05
    return calc.step("K_T", "1 + k * Delta_T", "", rules.TEMPERATURE, k=growth, Delta_T=pour.colder_by)
