"""Turns a wall and its keys into a pour and what holds it, and notes what had to be assumed."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from ifccheck.checks.concrete.construction import USUAL_SHELL, is_double
from ifccheck.checks.concrete.keys import ConcreteKeys
from ifccheck.checks.formwork import texts
from ifccheck.checks.formwork.forms import Kit, Shells, spacing_keys
from ifccheck.checks.formwork.frame import SupportFrame
from ifccheck.checks.formwork.keys import FormworkKeys, FormworkSection
from ifccheck.codes.concrete.joints import WIDEST_GIRDERS
from ifccheck.codes.formwork import pouring
from ifccheck.codes.formwork.parts import FormBeam, Parts, Rod, Sheet, Waler, part_key
from ifccheck.codes.formwork.pressure import Pour
from ifccheck.core.case import WallCase
from ifccheck.core.outcome import Reason
from ifccheck.core.sources import Scalar, Sourced
from ifccheck.core.steps import Calc

P = TypeVar("P", Sheet, FormBeam, Waler, Rod)
V = TypeVar("V", bound=Scalar)

# Without these the pressure is a guess. The other assumptions are the standard's own reference case.
_DECIDE_THE_PRESSURE = frozenset(
    {"consistency", "rise_rate", "pour_length", "shell_thickness", "reference_temperature"}
)
_USUAL_RATE = 2.0  # m/h
_USUAL_BUCKET = 0.5  # m³
_SLOWEST_PLACING = 3.0  # m³/h: that bucket every ten minutes
_FEW = 4


class PourJob:
    """One wall's pour. Each key that it uses is listed under `inputs`."""

    def __init__(self, wall: WallCase, parts: Parts) -> None:
        self._wall, self._shell_keys = wall, wall.keys(ConcreteKeys)
        self._keys = keys = wall.keys(FormworkKeys).formwork or FormworkSection.model_construct()
        self.inputs: dict[str, Sourced[Scalar]] = {}
        given_height = wall.settings.get("height")  # only a calc file sets it
        self.inputs["height"] = texts.labelled(
            "height", wall.height, given_height.source if given_height else "model"
        )
        self.missing: list[Reason] = []
        self.calc = Calc()
        self.form = self._shells() if is_double(wall) else self._kit(parts)

        # Meshes give one height with different last digits, and equal pours share their calculation.
        height = round(min(wall.height, self._given("pour_height", keys.pour_height) or wall.height), 3)
        self.rate_wins = keys.rise_rate is not None and keys.placing_rate is not None
        placing = None if self.rate_wins else keys.placing_rate
        self._bucket = self._given("bucket_volume", keys.bucket_volume)
        self._section = self._plan() if keys.placing_rate or self._bucket else None
        if min(height, wall.length, wall.thickness, *(self._section or ())) <= 0:
            self.missing.append(texts.NO_VOLUME)
            placing = None
        self._placed: tuple[float, float] | None = None  # volume and time, from the placing rate
        self.pour = Pour(
            self._used("consistency", keys.consistency, "F3"),
            self._rise_rate(height, placing)
            if placing
            else self._given("rise_rate", keys.rise_rate) or self._assumed_rate(),
            height,
            self._used("setting_time", keys.setting_time, 5.0),
            self._colder_by(),
            self._used("concrete_weight", keys.concrete_weight, 25.0),
            bool(self._given("hydrostatic", keys.hydrostatic)),
        )
        assumed = {key for key, found in self.inputs.items() if found.assumption}
        decisive = _DECIDE_THE_PRESSURE - (set() if placing else {"pour_length", "shell_thickness"})
        self.pour_is_given = self.pour.hydrostatic or not assumed & decisive
        self.given = frozenset(self.inputs.keys() - assumed)

    def timing(self, pour: Pour) -> tuple[dict[str, float], Calc]:
        """Pouring time and crane cycle. `pour` may be gentler than the planned one."""
        if self._placed and pour == self.pour:
            calc, (volume, time) = Calc(self.calc), self._placed
            rate = volume / time
        else:
            calc = Calc()
            time = pouring.t_b_rising(calc, pour.height, pour.rise_rate)
            if self._section is None:
                return {"pouring_time": time}, calc
            volume = pouring.v_b(calc, pour.height, *self._section)
            rate = pouring.q_b(calc, volume, time)
        found = {"pouring_time": time, "pour_volume": volume, "placing_rate": rate}
        if self._bucket:
            found["crane_cycle"] = pouring.t_s(calc, self._bucket, rate)
        return found, calc

    def _given(self, key: str, value: V | None) -> V | None:
        if value is not None:
            self.inputs[key] = texts.labelled(key, value, self._wall.settings[texts.SETTING_KEYS[key]].source)
        return value

    def _used(self, key: str, value: V | None, assumed: V) -> V:
        if (given := self._given(key, value)) is not None:
            return given
        self.inputs[key] = texts.assumed(key, assumed)
        return assumed

    def _filled(self) -> tuple[float, float]:
        """Thickness and length of what is filled."""
        wall = self._wall
        shells = 2 * (self._shell_keys.shell_thickness or USUAL_SHELL) if is_double(wall) else 0.0
        # Between openings the concrete rises faster.
        with_openings = sum(pier.length * pier.width_factor for pier in wall.piers)
        solid = sum(pier.length for pier in wall.piers) / with_openings if with_openings > 0 else 1.0
        return round(wall.thickness - shells, 6), self._keys.pour_length or wall.length * solid

    def _plan(self) -> tuple[float, float]:
        """The same, listed among the inputs."""
        thickness, length = self._filled()
        if is_double(self._wall):
            self._used("shell_thickness", self._shell_keys.shell_thickness, USUAL_SHELL)
        return thickness, self._used("pour_length", self._keys.pour_length, length)

    def _assumed_rate(self) -> float:
        """No crew places concrete so slowly that a small pour would rise at the usual rate."""
        area = math.prod(self._filled())
        if area <= 0 or round(_SLOWEST_PLACING / area, 2) <= _USUAL_RATE:
            return self._used("rise_rate", None, _USUAL_RATE)
        # In steps of 0.5 m/h, so that similar walls share their calculation.
        rate = math.ceil(round(2 * _SLOWEST_PLACING / area, 2)) / 2
        self.inputs["rise_rate"] = replace(texts.assumed("rise_rate", rate), assumption=texts.SMALL_POUR)
        return rate

    @property
    def is_few_buckets(self) -> bool:
        return math.prod(self._filled()) * self.pour.height <= _FEW * (self._bucket or _USUAL_BUCKET)

    def _rise_rate(self, height: float, placing_rate: float) -> float:
        self._given("placing_rate", placing_rate)
        volume = pouring.v_b(self.calc, height, *self._plan())
        time = pouring.t_b_placed(self.calc, volume, placing_rate)
        self._placed = volume, time
        return pouring.v(self.calc, height, time)

    def _colder_by(self) -> float:
        keys = self._keys
        if keys.concrete_temperature is None:
            return 0.0
        reference = self._used("reference_temperature", keys.reference_temperature, 20.0)
        self._given("concrete_temperature", keys.concrete_temperature)
        return reference - keys.concrete_temperature

    def _shells(self) -> Shells:
        keys, capacity = self._shell_keys, self._keys.girder_capacity
        if (keys.shell_thickness or USUAL_SHELL) < 0.05 and capacity is None:
            self.missing.append(texts.THIN_SHELLS)
        return Shells(
            self._used("girder_spacing", keys.girder_spacing, WIDEST_GIRDERS),
            self._used("girder_capacity", capacity, 25 * WIDEST_GIRDERS),
        )

    def _kit(self, parts: Parts) -> Kit:
        keys, frame = self._keys, None
        if self._used("one_sided", self._wall.keys(FormworkKeys).one_sided, False):
            frame = SupportFrame(
                self._used("anchor_angle", keys.anchor_angle, 45.0),
                self._used("anchors_per_frame", keys.anchors_per_frame, 2),
                self._used("frame_pivot_height", keys.frame_pivot_height, 0.0),
                self._given("frame_base", keys.frame_base),
            )
        spacings = (keys.beam_spacing, keys.waler_spacing, keys.frame_spacing if frame else keys.tie_spacing)
        for key, spacing in zip(spacing_keys(frame), spacings, strict=True):
            self._given(key, spacing)
        beam, rod = self._part("beam", keys.beam, parts.beams), self._part("rod", keys.rod, parts.rods)
        if keys.beam_spacing is not None and keys.beam_spacing <= beam.width / 1000:
            self.missing.append(texts.BEAMS_OVERLAP.filled(width=beam.width))
        stronger = []
        if spacings[-1] is None and keys.rod is None:
            stronger = [x for x in parts.rods.values() if x.permissible_force > rod.permissible_force]
        return Kit(
            self._part("sheet", keys.sheet, parts.sheets),
            beam,
            self._part("waler", keys.waler, parts.walers),
            (rod, *sorted(stronger, key=lambda x: x.permissible_force)),
            spacings,
            self._used("flatness_line", keys.flatness_line, 6),
            frame,
        )

    def _part(self, key: str, name: str | None, known: Mapping[str, P]) -> P:
        first = next(iter(known.values()))
        if name is None:
            return first
        self._given(key, name)
        if part_key(name) not in known:
            names = ", ".join(part.name for part in known.values())
            self.missing.append(texts.UNKNOWN_PART.filled(key=key, name=name, known=names))
        return known.get(part_key(name), first)
