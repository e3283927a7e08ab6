"""What the families' calc files have in common, and what holds where they leave a key out."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from ifccheck.cases.inputs import shown_inputs
from ifccheck.codes.actions.spreading import SPREAD, spread_length
from ifccheck.core.case import Load, Node, OffAxisLoad, Pier, PointLoad, WallCase
from ifccheck.core.keys import (
    AreaLoad,
    Depth,
    Force,
    Height,
    Invalid,
    Keys,
    Length,
    LineLoad,
    SpanLength,
    Thickness,
    quantity,
    settings_of,
)
from ifccheck.core.outcome import Outcome
from ifccheck.core.sources import Assumption
from ifccheck.core.text import Text, joined
from ifccheck.mapping.catalogue import load_catalogue
from ifccheck.mapping.products import concrete_named, product_named
from ifccheck.mapping.sections import SoilSection


def _known_product(name: str) -> str:
    product_named(load_catalogue(), name)
    return name


def _known_class(name: str) -> str:
    return name and concrete_named(load_catalogue(), name).name


ProductName = Annotated[str, AfterValidator(_known_product)]
ConcreteName = Annotated[str, AfterValidator(_known_class)]
WallLength = Annotated[float, quantity("m", 0.02, 500)]

USUAL_SPAN = 6.0  # m

MISSING = Text("{key}: is missing. Add it.", "{key}: fehlt. Bitte ergänzen.")
NEEDED_WITH = Text(
    "{key}: is needed with {other}. Add it.", "{key}: wird mit {other} benötigt. Bitte ergänzen."
)
TOO_LARGE = Text(
    "{key}: {value:.4g} {unit} is too much for {other} = {limit:.4g} {unit}. Correct one of them.",
    "{key}: {value:.4g} {unit} ist zu viel für {other} = {limit:.4g} {unit}. Bitte eines korrigieren.",
)
CONTRADICTS = Text(
    "{key}: does not go with {other}. Remove one.", "{key}: passt nicht zu {other}. Bitte eines entfernen."
)

_OPEN = {
    "top.restraint": Text("Concrete slabs hold the wall.", "Stahlbetondecken halten die Wand."),
    "top.span": Text("A span that is not given is 6 m.", "Eine nicht angegebene Stützweite beträgt 6 m."),
    "length": Text("The wall is a long one, not a short pier.", "Die Wand ist lang, kein kurzer Pfeiler."),
    "wind": Text("No wind acts on the wall.", "Auf die Wand wirkt kein Wind."),
    "g_k_min": Text(
        "All of g_k is in place when wind or earth act.", "g_k wirkt voll, wenn Wind oder Erddruck wirken."
    ),
    "water_height": Text("No groundwater stands against the wall.", "An der Wand steht kein Grundwasser an."),
    "soil": Text(
        "Where [soil] leaves it open, the fill has 20 kN/m³ (11 under water), a friction angle of 30°, "
        "5 kN/m² on top and no compaction pressure.",
        "Soweit [soil] nichts angibt, hat die Anschüttung 20 kN/m³ (11 unter Wasser), 30° Reibungswinkel, "
        "5 kN/m² Auflast und keinen Verdichtungserddruck.",
    ),
}
_DEFAULTED = (
    "length",
    "exterior",
    "held_sides",
    "g_k_min",
    "span",
    "span_foot",
    "support_foot",
    "bearing_depth",
    "bearing_depth_foot",
)


class CalcFile(Keys):
    """One wall without a model. A family's own has a key `kind`, whose default names it."""

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        if faults := list(self.faults()):
            raise Invalid(joined(faults, "\n"))
        return self

    def faults(self) -> Iterator[Text]:
        """Keys that are missing, or do not go together."""
        return iter(())

    def to_case(self) -> WallCase:
        raise NotImplementedError

    def shown(self, case: WallCase, outcome: Outcome) -> Outcome:
        """The outcome with the file's inputs and assumptions."""
        given = {
            key.removeprefix("foot.") + "_foot" if key.startswith("foot.") else key.removeprefix("top.")
            for key in settings_of(self, "project")
        }
        inputs = {
            key: replace(found, source="assumed") if key in _DEFAULTED and key not in given else found
            for key, found in shown_inputs(case, outcome, "project", "project").items()
        }
        return replace(outcome, inputs=inputs, assumptions=[*outcome.assumptions, *case.material.assumptions])


def stated(left_open: dict[str, bool]) -> list[Assumption]:
    return [Assumption(f"calc.{key}", text, key) for key, text in _OPEN.items() if left_open.get(key)]


def _soil_is_open(soil: SoilSection, wet: bool) -> bool:
    values = (soil.unit_weight, soil.friction_angle, soil.surcharge, soil.compaction)
    return None in values or (wet and soil.buoyant_weight is None)


def too_large(key: str, value: float | None, other: str, limit: float, unit: str = "m") -> Iterator[Text]:
    if value is not None and value > limit + 1e-9:
        yield TOO_LARGE(key=key, value=value, other=other, limit=limit, unit=unit)


class SlabSection(Keys):
    """What `[top]` and `[foot]` have for every material."""

    span: SpanLength | None = Field(None, description="Of the slab: the shorter one, if it spans two ways.")
    bearing_depth: Depth | None = Field(None, description="Of the slab on the wall. Default: the thickness.")


class PointLoadSection(Keys):
    """A beam or column on the wall, on top of the line loads."""

    name: str = Field("", description="Shown in its check.")
    g_k: Force = Field(description="Permanent load.")
    q_k: Force = Field(description="Imposed load.")
    length: Depth = Field(description="Of the bearing, along the wall.")
    depth: Depth | None = Field(None, description="Of the bearing, across the wall. Default: the thickness.")
    edge_distance: Length = Field(0.0, description="From the bearing to the nearer end. Default: at the end.")
    eccentricity: Annotated[float, quantity("m", -1.5, 1.5)] | None = Field(
        None,
        description="From the wall's axis, towards the inside or the longer span. Assumed: the bearing "
        "starts at that face.",
    )

    def on(self, thickness: float, line: Load) -> PointLoad:
        depth = self.depth or thickness
        e = round((thickness - depth) / 2, 6) if self.eccentricity is None else self.eccentricity
        return PointLoad(self.g_k, self.q_k, self.length, depth, self.edge_distance, line, self.name, e)


class WallFile(CalcFile):
    """The keys of a bearing wall of any material. A family adds its own, and its `faults`."""

    name: str = Field("", description="Shown in the outputs.")
    thickness: Thickness = Field(description="Of the bearing layer.")
    clear_height: Height = Field(description="Between the slabs.")
    length: WallLength | None = Field(None, description="Of the pier or panel. Assumed: a long wall.")
    held_sides: Literal[2, 3, 4] = Field(2, description="Top and foot, and the ends that cross walls hold.")
    held_length: WallLength | None = Field(
        None, description="b for four held sides, b' for three; needed with either."
    )
    slab_imposed_load: AreaLoad | None = Field(
        None, description="q_k of the slabs, with the partition allowance."
    )
    g_k: LineLoad | None = Field(None, description="Permanent load at the top, with the slab.")
    q_k: LineLoad | None = Field(None, description="Variable load at the top, with the slab.")
    g_k_min: LineLoad | None = Field(None, description="The part of g_k that is surely there. Assumed: all.")
    point_loads: tuple[PointLoadSection, ...] = Field(
        (),
        description="A beam or column on the wall. Its load is also added to g_k and q_k, spread to "
        "mid-height.",
    )
    wind: AreaLoad | None = Field(None, description="w_k on the wall: the greater of pressure and suction.")
    fill_height: Length = Field(0.0, description="Of the earth, above the foot.")
    water_height: Length = Field(0.0, description="Of the groundwater, above the foot.")
    soil: SoilSection = Field(default_factory=SoilSection, description="The fill; needs fill_height.")

    def faults(self) -> Iterator[Text]:
        if self.soil.model_fields_set and "fill_height" not in self.model_fields_set:
            yield NEEDED_WITH(key="fill_height", other="[soil]")
        for i, load in enumerate(self.point_loads, 1):
            yield from too_large(f"point_loads[{i}].depth", load.depth, "thickness", self.thickness)
            if load.eccentricity:
                room = round((self.thickness - (load.depth or self.thickness)) / 2, 6)
                key = f"point_loads[{i}].eccentricity"
                yield from too_large(key, abs(load.eccentricity), "(thickness - depth) / 2", room)
        yield from too_large("g_k_min", self.g_k_min, "g_k", self.g_k or 0.0, "kN/m")

    @property
    def line_load(self) -> Load:
        g = self.g_k or 0.0
        return Load(g, self.q_k or 0.0, g if self.g_k_min is None else self.g_k_min)

    def pier(self, top: Node, foot: Node, slope: float = SPREAD) -> Pier:
        """With what the common keys say. A family adds the rest with `replace`."""
        line = self.line_load
        g, q, off_axis = line.g, line.q, []
        points = tuple(load.on(self.thickness, line) for load in self.point_loads)
        for load in points:
            # Where the loads lie is not given, so they add up.
            spread = spread_length(load.length, self.clear_height, load.edge_distance, self.length, slope)
            g, q = g + load.g / spread, q + load.q / spread
            if load.eccentricity:
                off_axis.append(OffAxisLoad(Load(load.g / spread, load.q / spread), load.eccentricity, True))
        covered = sum(load.length + 2 * slope * self.clear_height for load in points)
        return Pier(
            self.length or 1.0,
            self.clear_height,
            top,
            foot,
            Load(g, q, line.g_min),
            held_sides=self.held_sides,
            held_length=self.held_length,
            point_loads=points,
            off_axis=tuple(off_axis),
            load_elsewhere=line if points and (self.length or math.inf) > covered else None,
            fill_height=self.fill_height,
            water_height=self.water_height,
            wind=self.wind or 0.0,
            whole_section=self.length is not None,
        )

    def left_open(self) -> dict[str, bool]:
        """For `stated`: which of the common keys are not given, and matter."""
        filled = self.fill_height > 0
        return {
            "length": self.length is None,
            "wind": self.wind is None and self.fill_height < self.clear_height,
            "g_k_min": self.g_k_min is None and bool(self.wind or filled),
            "water_height": filled and "water_height" not in self.model_fields_set,
            "soil": filled and _soil_is_open(self.soil, self.water_height > 0),
        }
