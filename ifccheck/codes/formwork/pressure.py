"""The pressure of fresh concrete on upright formwork, to DIN 18218:2010-01."""

from __future__ import annotations

from typing import NamedTuple

from ifccheck.codes.formwork import rules
from ifccheck.codes.formwork.edition import DIN_18218
from ifccheck.core.outcome import Limit
from ifccheck.core.steps import Calc
from ifccheck.core.text import Text

MAX_RATE, MAX_HEIGHT = DIN_18218.most_rate, DIN_18218.most_height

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
    coldest = DIN_18218.classes[pour.consistency].coldest
    return (
        Limit(_RATE, pour.rise_rate, "<=", MAX_RATE, "m/h", rules.VALIDITY),
        Limit(_HEIGHT, pour.height, "<=", MAX_HEIGHT, "m", rules.VALIDITY),
        Limit(_SETTING, pour.setting_time, "<=", DIN_18218.latest_setting, "h", rules.VALIDITY),
        Limit(_COLDER, max(pour.colder_by, 0.0), "<=", coldest, "K", rules.VALIDITY),
    )


def pressure_of(pour: Pour) -> Pressure:
    """Sigma_hk in kN/m² and h_s in m."""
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
    """Table 1, in kN/m²."""
    row = DIN_18218.classes[pour.consistency]
    rule = rules.PRESSURE if row.worked else rules.OTHER_CLASSES
    value = calc.step("sigma_v", row.formula, "kN/m²", rule, v=pour.rise_rate, K_1=_k_1(calc, pour))
    return value if value >= row.least else calc.given("sigma_v", row.least, "kN/m²", rules.OTHER_CLASSES)


def _k_1(calc: Calc, pour: Pour) -> float:
    """Table 2. It starts at 5 h, so quicker setting earns nothing."""
    if pour.setting_time <= 5:
        return calc.given("K_1", 1.0, "", rules.PRESSURE)
    growth = DIN_18218.classes[pour.consistency].per_hour
    if growth is None:
        return calc.step("K_1", "t_E / 5", "", rules.SETTING, t_E=pour.setting_time)
    return calc.step("K_1", "1 + k * (t_E - 5)", "", rules.SETTING, k=growth, t_E=pour.setting_time)


def _k_t(calc: Calc, pour: Pour) -> float:
    """Warm concrete earns nothing: it would have to stay warm until it sets."""
    if pour.colder_by <= 0:
        return calc.given("K_T", 1.0, "", rules.PRESSURE)
    growth = DIN_18218.classes[pour.consistency].per_kelvin
    return calc.step("K_T", "1 + k * Delta_T", "", rules.TEMPERATURE, k=growth, Delta_T=pour.colder_by)
