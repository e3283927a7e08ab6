"""Numbers and units as people type them. They are matched by patterns and never evaluated."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from functools import cache, lru_cache
from typing import Any

Powers = frozenset[tuple[str, int]]

# The few units of structural work. pint's own list is slow to load, and reads "kn" as knots.
_DEFINITIONS = (
    *("m = [length]", "dm = 0.1 * m", "cm = 0.01 * m", "mm = 0.001 * m"),
    *("ft = 0.3048 * m", "inch = 0.0254 * m"),
    *("N = [force]", "kN = 1e3 * N", "MN = 1e6 * N"),
    *("Pa = N / m ** 2", "kPa = 1e3 * Pa", "MPa = 1e6 * Pa", "GPa = 1e9 * Pa", "bar = 1e5 * Pa"),
    *("s = [time]", "minute = 60 * s", "h = 3600 * s"),
    *("deg = [angle]", "rad = 57.29577951308232 * deg", "celsius = [temperature]", "percent = [share]"),
    # Densities become unit weights with g = 10 m/s², as in DIN EN 1991-1-1.
    *("kg = 10 * N", "t = 1e3 * kg", "g = 1e-3 * kg"),
)
_MASSES = {"kg", "t", "g"}
_SYMBOLS = {line.split()[0].lower(): line.split()[0] for line in _DEFINITIONS} | {
    **dict.fromkeys(("°", "grad", "degree", "degrees"), "deg"),
    **dict.fromkeys(("lfm", "meter", "metre"), "m"),
    **{"°c": "celsius", "%": "percent", "in": "inch", "min": "minute", "std": "h"},
}
_SYMBOL = "|".join(sorted(_SYMBOLS, key=len, reverse=True))
_FACTOR = re.compile(rf"({_SYMBOL})(?:(?:\^|\*\*)?([1-6]))?[ ·*]?")
_QUANTITY = re.compile(r"([-+±]?) ?([.,]?[0-9](?:[0-9.,']| (?=[0-9]))*)([eE][-+]?[0-9]{1,3})? ?(.*)")
_PLAIN = re.compile(r"[0-9]*[.,]?[0-9]+")
_GROUPED = re.compile(r"([1-9][0-9]{0,2}([.,' ])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)[.,]([0-9]+))?")
_THREE_DECIMALS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_LOOKALIKES = str.maketrans({"−": "-", "–": "-", "º": "°", "˚": "°", "’": "'", "∕": "/", "\u200b": None})


def split(text: str) -> tuple[float, str, bool] | None:
    """The number, the unit as typed, and whether the number may also mean a thousand times as much."""
    match = _QUANTITY.fullmatch(_tidy(text))
    if match is None:
        return None
    sign, digits, exponent, unit = match.groups("")
    if _PLAIN.fullmatch(digits):
        number = digits.replace(",", ".")
    elif grouped := _GROUPED.fullmatch(digits):
        number = f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"
    else:
        return None
    ambiguous = not exponent and _THREE_DECIMALS.fullmatch(digits) is not None
    return float(sign.strip("±") + number + exponent), unit, ambiguous


def written(value: float, unit: str) -> str:
    """A quantity that reads back as this value, for files that the program writes."""
    number = f"{value:.10g}"
    if _THREE_DECIMALS.fullmatch(number.lstrip("-")):
        number += "0"
    return f"{number} {unit}"


def is_unit(text: str) -> bool:
    return _powers(text) is not None


@lru_cache(maxsize=256)
def factor(given: str, wanted: str) -> float | None:
    """What turns a number in one unit into the other; None if they measure different things."""
    source, target = _powers(given), _powers(wanted)
    if source is None or target is None:
        return None
    if source == target:
        return 1.0
    if _MASSES & dict(source).keys() and wanted != "kN/m³":
        return None
    registry = _registry()
    one, other = (
        registry.Quantity(1.0, registry.UnitsContainer(dict(powers))) for powers in (source, target)
    )
    if one.dimensionality != other.dimensionality:
        return None
    # cm²/m is a length only by arithmetic.
    if one.dimensionality == {"[length]": 1} and ("/" in given) != ("/" in wanted):
        return None
    return float(one.to(other.units).magnitude)


def _tidy(text: str) -> str:
    # A raised digit straight after a digit is a power, and must not become part of the number.
    text = re.sub(r"(?<=[0-9])(?=[²³¹⁰-⁹¼-¾])", "^", text).translate(_LOOKALIKES)
    return " ".join(unicodedata.normalize("NFKC", text).split())


def _powers(unit: str) -> Powers | None:
    powers: Counter[str] = Counter()
    for index, part in enumerate(_tidy(unit).lower().replace("qm", "m2").split("/")):
        part, position = part.strip(" ()"), 0
        if not part:
            return None
        while position < len(part):
            match = _FACTOR.match(part, position)
            if match is None:
                return None
            powers[_SYMBOLS[match[1]]] += int(match[2] or 1) * (-1 if index else 1)
            position = match.end()
    return frozenset((symbol, power) for symbol, power in powers.items() if power)


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry(None)
    for line in _DEFINITIONS:
        registry.define(line)
    return registry
