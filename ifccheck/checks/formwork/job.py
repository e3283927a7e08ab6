"""Turns a wall and its settings into a pour and what holds it, and notes what had to be assumed."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from ifccheck.checks.formwork import rules, wording
from ifccheck.checks.formwork.forms import Kit, Shells, spacing_keys
from ifccheck.checks.formwork.frame import Frame
from ifccheck.checks.formwork.parts import FormBeam, Parts, Rod, Sheet, Waler, part_key
from ifccheck.checks.formwork.pressure import Pour
from ifccheck.core.case import WallCase
from ifccheck.core.outcome import Reason
from ifccheck.core.sources import Sourced
from ifccheck.core.steps import Calc

P = TypeVar("P", Sheet, FormBeam, Waler, Rod)

# Without these the pressure is a guess. The other assumptions are the standard's own reference case.
_DECIDE_THE_PRESSURE = frozenset(
    {"consistency", "rise_rate", "pour_length", "shell_thickness", "reference_temperature"}
)


def is_double(wall: WallCase) -> bool:
    return bool(wall.setting("double_wall", wall.material.double_wall))


class PourJob:
    """One wall's pour. Reading a setting lists it under `inputs`."""

    def __init__(self, wall: WallCase, parts: Parts) -> None:
        self._wall = wall
        self.inputs: dict[str, Sourced[Any]] = {}
        if self._read("height") is None:  # only a calc file sets it
            self.inputs["height"] = wording.labelled("height", wall.height, "model")
        self.missing: list[Reason] = []
        self.calc = Calc()
        self.form = self._shells() if is_double(wall) else self._kit(parts)

        # Meshes give one height with different last digits, and equal pours share their calculation.
        height = round(min(wall.height, self._read("pour_height") or wall.height), 3)
        self.rate_wins = self._is_set("rise_rate") and self._is_set("placing_rate")
        placed = self._is_set("placing_rate") and not self.rate_wins
        self._bucket = self._read("bucket_volume")
        self._section = self._plan() if placed or self._bucket or self.rate_wins else None
        if min(height, wall.length, wall.thickness, *(self._section or ())) <= 0:
            self.missing.append(wording.NO_VOLUME)
            placed = False
        self.pour = Pour(
            self._read("consistency", "F3"),
            self._rise_rate(height) if placed else self._read("rise_rate", 2.0),
            height,
            self._read("setting_time", 5.0),
            self._colder_by(),
            self._read("concrete_weight", 25.0),
            bool(self._read("hydrostatic")),
        )
        assumed = {key for key, found in self.inputs.items() if found.assumption}
        decisive = _DECIDE_THE_PRESSURE - (set() if placed else {"pour_length", "shell_thickness"})
        self.pour_is_given = self.pour.hydrostatic or not assumed & decisive
        self.given = frozenset(self.inputs.keys() - assumed)

    def timing(self, pour: Pour) -> tuple[dict[str, float], Calc]:
        """Pouring time and crane cycle. `pour` may be gentler than the planned one."""
        calc, rule = Calc(self.calc) if pour == self.pour else Calc(), rules.POURING
        values = {step.symbol: step.value for step in calc.steps}
        time = values.get("T_b") or calc.step("T_b", "H / v", "h", rule, H=pour.height, v=pour.rise_rate)
        if self._section is None:
            return {"pouring_time": time}, calc
        volume = values.get("V_b") or self._volume(calc, pour.height)
        rate = volume / time if values else calc.step("Q_b", "V_b / T_b", "m³/h", rule, V_b=volume, T_b=time)
        found = {"pouring_time": time, "pour_volume": volume, "placing_rate": rate}
        if self._bucket:
            found["crane_cycle"] = calc.step("t_s", "60 * V_k / Q_b", "min", rule, V_k=self._bucket, Q_b=rate)
        return found, calc

    def _is_set(self, key: str) -> bool:
        return wording.SETTING_KEYS[key] in self._wall.settings

    def _read(self, key: str, assumed: Any = None) -> Any:
        found = self._wall.settings.get(wording.SETTING_KEYS[key])
        if found is not None:
            self.inputs[key] = wording.labelled(key, found.value, found.source)
            return found.value
        if assumed is not None:
            self.inputs[key] = wording.assumed(key, assumed)
        return assumed

    def _plan(self) -> tuple[float, float]:
        """Thickness and length of what is filled."""
        wall = self._wall
        shells = 2 * self._read("shell_thickness", 0.06) if is_double(wall) else 0.0
        # Between openings the concrete rises faster.
        with_openings = sum(pier.length * pier.width_factor for pier in wall.piers)
        solid = sum(pier.length for pier in wall.piers) / with_openings if with_openings > 0 else 1.0
        return round(wall.thickness - shells, 6), self._read("pour_length", wall.length * solid)

    def _volume(self, calc: Calc, height: float) -> float:
        thickness, length = self._section or self._plan()
        return calc.step("V_b", "H * d * L", "m³", rules.POURING, H=height, d=thickness, L=length)

    def _rise_rate(self, height: float) -> float:
        calc, rule = self.calc, rules.POURING
        volume = self._volume(calc, height)
        time = calc.step("T_b", "V_b / Q_b", "h", rule, V_b=volume, Q_b=self._read("placing_rate"))
        # Binary noise must not put a rate of 3 m/h above a greatest rate of 3 m/h.
        return round(calc.step("v", "H / T_b", "m/h", rule, H=height, T_b=time), 9)

    def _colder_by(self) -> float:
        if not self._is_set("concrete_temperature"):
            return 0.0
        return float(self._read("reference_temperature", 20.0) - self._read("concrete_temperature"))

    def _shells(self) -> Shells:
        if self._wall.setting("shell_thickness", 0.06) < 0.05 and not self._is_set("girder_capacity"):
            self.missing.append(wording.THIN_SHELLS)
        return Shells(self._read("girder_spacing", 0.625), self._read("girder_capacity", 25 * 0.625))

    def _kit(self, parts: Parts) -> Kit:
        frame = None
        if self._read("one_sided", False):
            frame = Frame(
                self._read("anchor_angle", 45.0),
                self._read("anchors_per_frame", 2),
                self._read("frame_pivot_height", 0.0),
                self._read("frame_base"),
            )
        spacings = tuple(self._read(key) for key in spacing_keys(frame))
        beam, rod = self._part("beam", parts.beams), self._part("rod", parts.rods)
        if spacings[0] is not None and spacings[0] <= beam.width / 1000:
            self.missing.append(wording.filled(wording.BEAMS_OVERLAP, width=beam.width))
        stronger = []
        if spacings[-1] is None and not self._is_set("rod"):
            stronger = [x for x in parts.rods.values() if x.permissible_force > rod.permissible_force]
        return Kit(
            self._part("sheet", parts.sheets),
            beam,
            self._part("waler", parts.walers),
            (rod, *sorted(stronger, key=lambda x: x.permissible_force)),
            spacings,
            self._read("flatness_line", 6),
            frame,
        )

    def _part(self, key: str, known: Mapping[str, P]) -> P:
        name, first = self._read(key), next(iter(known.values()))
        if name is None:
            return first
        if part_key(name) not in known:
            names = ", ".join(part.name for part in known.values())
            self.missing.append(wording.filled(wording.UNKNOWN_PART, key=key, name=name, known=names))
        return known.get(part_key(name), first)
