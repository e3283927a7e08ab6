"""Earth and water pressure on a wall, DIN 4085. Heights run up from the foot."""

from __future__ import annotations

from typing import NamedTuple

from ifccheck.codes.actions.strip import Band, Diagram, scaled, summed
from ifccheck.core.case import Soil
from ifccheck.core.steps import Calc, Rule
from ifccheck.core.text import Text

ACTIVE = Rule(
    "DIN 4085, 6.3",
    Text("Active earth pressure coefficient", "Beiwert des aktiven Erddrucks"),
    "published",
    "test_the_active_coefficient_matches_the_published_figures",
    "Design handbook of the SysproPART wall, 4.4.3, for a wall without friction",
)
AT_REST = Rule(
    "DIN 4085, 6.4",
    Text("Earth pressure coefficient at rest", "Erdruhedruckbeiwert"),
    "published",
    "test_each_kind_of_pressure_has_its_coefficient",
    "https://manuals.ggu-software.com/ger/ggu-latpile-erdruhedruck",
)
INCREASED = Rule(
    "DIN 4085",
    Text("Increased active earth pressure", "Erhöhter aktiver Erddruck"),
    "worked example",
    "test_each_kind_of_pressure_has_its_coefficient",
)
PRESSURE = Rule(
    "DIN 4085",
    Text("Pressure of soil, surcharge and water", "Erddruck aus Boden und Auflast, Wasserdruck"),
    "worked example",
    "test_soil_under_water_is_buoyant",
)
COMPACTION = Rule(
    "DIN 4085, 6.6.1",
    Text("Compaction pressure", "Verdichtungserddruck"),
    "unconfirmed",
    "test_compaction_counts_where_it_exceeds_the_earth_pressure",
)

WATER_WEIGHT = 10.0
_YIELDING_DEPTH = 2.0  # compaction pressure ends here behind a wall that yields


class Pressures(NamedTuple):
    """Characteristic pressure over the clear height."""

    permanent: Diagram = ()  # soil, compaction and water
    variable: Diagram = ()  # surcharge


def coefficient(calc: Calc, soil: Soil) -> float:
    """K for a vertical wall and level ground."""
    phi = soil.friction_angle
    if soil.pressure == "at_rest":
        return _at_rest(calc, phi)
    active = calc.step(
        "K_agh",
        "cos(phi)**2 / (1 + sqrt(sin(phi + delta) * sin(phi) / cos(delta)))**2",
        "",
        ACTIVE,
        phi=phi,
        delta=soil.wall_friction_angle,
    )
    if soil.pressure == "active":
        return active
    return calc.step("K", "(K_agh + K_0) / 2", "", INCREASED, K_agh=active, K_0=_at_rest(calc, phi))


def _at_rest(calc: Calc, phi: float) -> float:
    return calc.step("K_0", "1 - sin(phi)", "", AT_REST, phi=phi)


def pressures(
    calc: Calc, soil: Soil, height: float, fill_height: float, water_height: float = 0.0
) -> Pressures:
    """The pressure on a wall of this clear height. Fill and water may stand higher than the wall."""
    permanent: list[Band] = []
    variable: list[Band] = []
    if fill_height > 0:
        k = coefficient(calc, soil)
        earth = _earth(calc, soil, k, fill_height, min(max(water_height, 0.0), fill_height))
        e_q = calc.step("e_q", "K * q", "kN/m²", PRESSURE, K=k, q=soil.surcharge)
        if soil.compaction == "none":
            permanent += earth
            variable.append(Band(0.0, fill_height, e_q, e_q))
        else:
            # Compaction and surcharge are not added: the surcharge counts only by what it exceeds.
            excess = _positive([*_compaction(calc, soil, fill_height), *scaled(earth, -1.0)])
            permanent += [*earth, *excess]
            variable += _positive([Band(0.0, fill_height, e_q, e_q), *scaled(excess, -1.0)])
    if water_height > 0:
        e_w = calc.step("e_w", "gamma_w * h_w", "kN/m²", PRESSURE, gamma_w=WATER_WEIGHT, h_w=water_height)
        permanent.append(Band(0.0, water_height, e_w, 0.0))
    return Pressures(summed(permanent, height), summed(variable, height))


def _earth(calc: Calc, soil: Soil, k: float, fill: float, wet: float) -> list[Band]:
    gamma = soil.unit_weight
    if wet == 0:
        foot = calc.step("e_g", "K * gamma * h_e", "kN/m²", PRESSURE, K=k, gamma=gamma, h_e=fill)
        return [Band(0.0, fill, foot, 0.0)]
    dry = calc.step(
        "e_g_w", "K * gamma * (h_e - h_w)", "kN/m²", PRESSURE, K=k, gamma=gamma, h_e=fill, h_w=wet
    )
    foot = calc.step(
        "e_g",
        "e_g_w + K * gamma_b * h_w",
        "kN/m²",
        PRESSURE,
        e_g_w=dry,
        K=k,
        gamma_b=soil.buoyant_weight,
        h_w=wet,
    )
    return [Band(0.0, wet, foot, dry), Band(wet, fill, dry, 0.0)]


def _compaction(calc: Calc, soil: Soil, fill: float) -> list[Band]:
    yields = soil.pressure == "active"
    # The width of the fill is not known, so a rigid wall takes the value for a narrow one.
    table = 15.0 if soil.compaction == "light" else 25.0 if yields else 40.0
    e_vh = calc.given("e_vh", table, "kN/m²", COMPACTION)
    z_p = calc.step(
        "z_p",
        "e_vh / (gamma * tan(45 + phi / 2)**2)",
        "m",
        COMPACTION,
        e_vh=e_vh,
        gamma=soil.unit_weight,
        phi=soil.friction_angle,
    )
    end = fill - _YIELDING_DEPTH if yields else 0.0
    return [Band(end, fill - z_p, e_vh, e_vh), Band(fill - z_p, fill, e_vh, 0.0)]


def _positive(bands: list[Band]) -> list[Band]:
    """The sum of the bands, where it is above zero."""
    result = []
    for low, high, at_low, at_high in summed(bands, max(band.top for band in bands)):
        if at_low * at_high < 0:
            zero = low + (high - low) * at_low / (at_low - at_high)
            result.append(Band(low, zero, at_low, 0.0) if at_low > 0 else Band(zero, high, 0.0, at_high))
        elif at_low + at_high > 0:
            result.append(Band(low, high, at_low, at_high))
    return result
