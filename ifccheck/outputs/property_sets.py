"""What goes into each wall's property sets. Users' schedules and filters rely on these names."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping
from functools import cache

from ifccheck.core.model import Ratio
from ifccheck.results import tree

PropertySet = dict[str, str | float]

_FORCES = {"N": "kN/m", "M": "kNm/m", "V": "kN/m"}
_LINE_LOADS = {"g_k": "Gk_kN_per_m", "q_k": "Qk_kN_per_m"}


def property_sets(wall: tree.WallResult) -> dict[str, PropertySet]:
    """A property without a value is left out."""
    sets = {"IfcCheck_Result": _verdict(wall), "IfcCheck_Loads": _loads(wall)}
    if wall.remedies:
        sets["IfcCheck_Result"]["Remedy"] = wall.remedies[0].text
    if wall.position:
        sets["IfcCheck_Result"]["Position"] = wall.position
    return sets | verdict_sets(wall.verdicts)


def verdict_sets(verdicts: Mapping[str, tree.Verdict]) -> dict[str, PropertySet]:
    """One set for each aspect. `rise_rate` in m/h becomes `RiseRate_m_per_h`."""
    sets = {}
    for aspect, verdict in verdicts.items():
        values = verdict.inputs | verdict.values
        names = {key: _camel(key) + _suffix(values[key].unit) for key in verdict.highlights or values}
        sets[f"IfcCheck_{_camel(aspect)}"] = _named(values, names) | _verdict(verdict)
    return sets


@cache
def _camel(key: str) -> str:
    return "".join(word[:1].upper() + word[1:] for word in re.split(r"[\W_]", key))


@cache
def _suffix(unit: str) -> str:
    plain = unicodedata.normalize("NFKC", unit).replace("/", "_per_").replace("°", "deg")
    return "_" + re.sub(r"\W", "", plain) if plain else ""


def _verdict(verdict: tree.Verdict) -> PropertySet:
    found: dict[str, str | float | None] = {
        "Verdict": verdict.status,
        "Utilization": None if verdict.utilization is None else Ratio(verdict.utilization),
        "GoverningCheck": verdict.governing,
        "Standard": verdict.standard,
        "Message": verdict.message,
    }
    return {name: value for name, value in found.items() if value is not None and value != ""}


def _loads(wall: tree.WallResult) -> PropertySet:
    top, foot = wall.loads.top, wall.loads.foot
    forces = {"GkTop_kN": top.g, "QkTop_kN": top.q, "GkFoot_kN": foot.g, "QkFoot_kN": foot.q}
    # A resistance beside no verdict would read as one.
    rated = () if wall.status == "unverified" else wall.checks
    for force, unit in _FORCES.items():
        if checks := [check for check in rated if check.force == force and check.unit == unit]:
            worst = max(checks, key=lambda check: (check.utilization is None, check.utilization or 0.0))
            forces |= {f"{force}Ed{_suffix(unit)}": worst.demand, f"{force}Rd{_suffix(unit)}": worst.capacity}
    return {name: round(value, 3) for name, value in forces.items()} | _named(wall.inputs, _LINE_LOADS)


def _named(values: dict[str, tree.Value], names: dict[str, str]) -> PropertySet:
    found = {name: values[key].value for key, name in names.items() if key in values}
    return {name: v if isinstance(v, str) else round(float(v), 3) for name, v in found.items()}
