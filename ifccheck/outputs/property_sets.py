"""What goes into each wall's property sets. Users' schedules and filters rely on these names."""

from __future__ import annotations

from ifccheck.core.model import Ratio
from ifccheck.results import tree

Properties = dict[str, str | float]

# Demand and capacity of the worst of these checks. A reinforced wall's top is a check of bending.
_FORCES = (
    (
        ("NEd_kN_per_m", "NRd_kN_per_m"),
        "kN/m",
        {"masonry.top", "masonry.middle", "masonry.foot", "masonry.basement_max_load"}
        | {"concrete.top", "concrete.buckling", "concrete.foot"},
    ),
    (
        ("MEd_kNm_per_m", "MRd_kNm_per_m"),
        "kNm/m",
        {"concrete.top", "concrete.buckling", "concrete.bending", "concrete.foot"},
    ),
    (("VEd_kN_per_m", "VRd_kN_per_m"), "kN/m", {"masonry.shear", "concrete.shear", "concrete.foot_joint"}),
)
_LINE_LOADS = {"g_k": "Gk_kN_per_m", "q_k": "Qk_kN_per_m"}
_FORMWORK = {
    "pressure": "Pressure_kN_per_m2",
    "consistency": "Consistency",
    "pour_height": "PourHeight_m",
    "rise_rate": "RiseRate_m_per_h",
    "max_rise_rate": "MaxRiseRate_m_per_h",
    "sheet": "Sheet",
    "beam": "Beam",
    "waler": "Waler",
    "rod": "Rod",
    "beam_spacing": "BeamSpacing_m",
    "waler_spacing": "WalerSpacing_m",
    "tie_spacing": "TieSpacing_m",
    "frame_spacing": "FrameSpacing_m",
    "anchor_spacing": "AnchorSpacing_m",
    "girder_spacing": "GirderSpacing_m",
}


def property_sets(wall: tree.Wall) -> dict[str, Properties]:
    """A property without a value is left out."""
    sets = {"IfcCheck_Result": _verdict(wall), "IfcCheck_Loads": _loads(wall)}
    if wall.remedies:
        sets["IfcCheck_Result"]["Remedy"] = wall.remedies[0].text
    if stage := wall.formwork:
        sets["IfcCheck_Formwork"] = _verdict(stage) | _named(stage.inputs | stage.values, _FORMWORK)
    return sets


def _verdict(verdict: tree.Verdict) -> Properties:
    found: dict[str, str | float | None] = {
        "Verdict": verdict.status,
        "Utilization": None if verdict.utilization is None else Ratio(verdict.utilization),
        "GoverningCheck": verdict.governing,
        "Standard": verdict.standard,
        "Message": verdict.message,
    }
    return {name: value for name, value in found.items() if value is not None and value != ""}


def _loads(wall: tree.Wall) -> Properties:
    top, foot = wall.loads.top, wall.loads.foot
    forces = {"GkTop_kN": top.g, "QkTop_kN": top.q, "GkFoot_kN": foot.g, "QkFoot_kN": foot.q}
    # A resistance beside no verdict would read as one.
    rated = () if wall.status == "unverified" else wall.checks
    for (demand, capacity), unit, ids in _FORCES:
        if checks := [check for check in rated if check.id in ids and check.unit == unit]:
            worst = max(checks, key=lambda check: (check.utilization is None, check.utilization or 0.0))
            forces |= {demand: worst.demand, capacity: worst.capacity}
    return {name: round(value, 3) for name, value in forces.items()} | _named(wall.inputs, _LINE_LOADS)


def _named(values: dict[str, tree.Value], names: dict[str, str]) -> Properties:
    found = {name: values[key].value for key, name in names.items() if key in values}
    return {name: v if isinstance(v, str) else round(float(v), 3) for name, v in found.items()}
