"""The calc file for one masonry wall."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from ifccheck.cases.calc_file import CalcFile, soil_is_open, stated
from ifccheck.checks.masonry.keys import MasonryKeys
from ifccheck.checks.masonry.wind import INFILL_UNITS
from ifccheck.core.case import Codes, Load, Node, Panel, Pier, PointLoad, Restraint, Span, WallCase
from ifccheck.core.keys import (
    AreaLoad,
    Depth,
    Force,
    Height,
    Invalid,
    Keys,
    Length,
    LineLoad,
    MasonryStrength,
    SpanLength,
    Thickness,
    UnitWeight,
    quantity,
    settings_of,
)
from ifccheck.core.outcome import Outcome
from ifccheck.core.sources import Assumption, Sourced
from ifccheck.core.text import Text, joined
from ifccheck.mapping.catalogue import FamilyName, load_catalogue
from ifccheck.mapping.materials import Materials
from ifccheck.mapping.products import product_named
from ifccheck.mapping.sections import SoilSection

_WallLength = Annotated[float, quantity("m", 0.02, 500)]

_MISSING = Text("{key}: is missing. Add it.", "{key}: fehlt. Bitte ergänzen.")
_NEEDED_WITH = Text(
    "{key}: is needed with {other}. Add it.", "{key}: wird mit {other} benötigt. Bitte ergänzen."
)
_TOO_LARGE = Text(
    "{key}: {value:.4g} {unit} is too much for {other} = {limit:.4g} {unit}. Correct one of them.",
    "{key}: {value:.4g} {unit} ist zu viel für {other} = {limit:.4g} {unit}. Bitte eines korrigieren.",
)
_CONTRADICTS = Text(
    "{key}: does not go with {other}. Remove one.", "{key}: passt nicht zu {other}. Bitte eines entfernen."
)
_ONLY_AT_FOOT = Text(
    'top.support: "ground" is for the foot. Choose another.',
    'top.support: "ground" gilt nur für den Wandfuß. Bitte anders wählen.',
)

_SLABS = Assumption(
    "calc.slabs",
    Text(
        "Where [top] and [foot] leave it open, a slab is span/35 but at least 16 cm thick, has 2 kN/m² of "
        "finishes, spans one way to a pinned end and has no span on the other side; the wall beyond it is "
        "like this one.",
        "Soweit [top] und [foot] nichts angeben, ist eine Decke Stützweite/35, mindestens 16 cm dick, hat "
        "2 kN/m² Ausbaulast, spannt einachsig zu einem gelenkigen Ende und hat kein Nachbarfeld; die Wand "
        "jenseits der Decke gleicht dieser.",
    ),
    "top.slab_thickness",
)


class NodeSection(Keys):
    """The slab at the top or the foot. Its details count in the general method only."""

    support: Literal["end", "intermediate", "roof", "centred", "parallel", "ground"]
    span: SpanLength | None = Field(None, description="The shorter span, for a two-way slab.")
    other_span: SpanLength | None = Field(None, description="On the other side of an intermediate support.")
    bearing_depth: Depth | None = Field(None, description="Default: the thickness.")
    restraint: Restraint | None = Field(None, description="What holds the wall. Assumed: a concrete slab.")
    slab_thickness: Thickness | None = Field(None, description="Assumed: span/35, at least 16 cm.")
    slab_finishes: AreaLoad = Field(2.0, description="Permanent load on the slab. Assumed: 2 kN/m².")
    two_way: bool = Field(False, description="Supported all round, with sides within 1:2.")
    far_end_fixed: bool = Field(False, description="The slab runs on over its next support.")
    other_thickness: Thickness | None = Field(None, description="Of the wall beyond the slab.")
    other_height: Height | None = Field(None, description="Of the wall beyond the slab.")

    @property
    def span_is_open(self) -> bool:
        return self.span is None and self.support in ("intermediate", "roof")

    def node(self, wall: MasonryFile, top: bool) -> Node:
        lengths = sorted(
            filter(None, (6.0 if self.span_is_open else self.span, self.other_span)), reverse=True
        )
        if self.support == "ground":
            lengths = []
        d = self.slab_thickness or max(0.16, max(lengths, default=0.0) / 35)
        g, q = 25 * d + self.slab_finishes, wall.slab_imposed_load or 0.0
        beyond = (self.other_thickness or wall.thickness, self.other_height or wall.clear_height)
        return Node(
            "intermediate" if self.support == "parallel" else self.support,
            self.bearing_depth or wall.thickness,
            tuple(Span(length, d, g, q, self.two_way, self.far_end_fixed) for length in lengths),
            self.restraint or "slab",
            None if self.support == "ground" or (top and self.support == "roof") else beyond,
        )


class PointLoadSection(Keys):
    """A beam or column on the wall, on top of the line loads."""

    name: str = ""
    g_k: Force
    q_k: Force
    length: Depth = Field(description="Of the bearing, along the wall.")
    depth: Depth = Field(description="Of the bearing, across the wall.")
    edge_distance: Length = Field(0.0, description="From the bearing to the nearer end. Default: at the end.")


class MasonryFile(MasonryKeys, CalcFile):
    kind: Literal["masonry"] = "masonry"
    name: str = ""
    code: Literal["NA:2019", "NA:2012"] = "NA:2019"
    combination: Literal["1.35G+1.5Q", "1.4(G+Q)"] = "1.35G+1.5Q"
    bearing: bool = Field(True, description="False for an infill panel, which needs no loads and no slabs.")
    exterior: bool
    leaf: bool = Field(False, description="One leaf of a cavity wall or of a party wall.")

    thickness: Thickness
    clear_height: Height
    length: _WallLength | None = Field(None, description="Of the pier or panel. Assumed: a long wall.")
    opening_width: Length = Field(0.0, description="Of the openings beside the pier, for wind and earth.")
    chase_depth: Length = Field(0.0, description="Of a chase or recess along the wall.")
    held_sides: Literal[2, 3, 4] = 2
    held_length: _WallLength | None = Field(None, description="b for four held sides, b' for three.")

    f_k: MasonryStrength | None = None
    product: str | None = Field(None, description='Unit, classes and mortar, such as "KS XL 20-2.0".')
    family: FamilyName | None = Field(None, description="Kind of unit, where no product is given.")
    unit_weight: UnitWeight | None = None
    layers_weight: AreaLoad = Field(0.0, description="Plaster and cladding that the wall carries.")

    building_height: Length
    storeys: Annotated[int, Field(ge=1, le=100, strict=True)] | None = Field(
        None, description="Above ground. Default: one for every 2.5 m."
    )
    top_above_ground: Length | None = Field(None, description="Of an infill panel. Default: building_height.")
    slab_imposed_load: AreaLoad | None = Field(None, description="With the partition allowance.")
    g_k: LineLoad | None = Field(None, description="At the top.")
    q_k: LineLoad | None = Field(None, description="At the top.")
    g_k_min: LineLoad | None = Field(None, description="The part of g_k that is surely there. Assumed: all.")
    point_loads: tuple[PointLoadSection, ...] = ()
    wind: Annotated[float, quantity("kN/m²", 0, 10)] | None = Field(None, description="w_k on the wall.")

    fill_height: Length = Field(0.0, description="Above the foot.")
    water_height: Length = Field(0.0, description="Above the foot.")
    cross_wall_spacing: _WallLength | None = Field(None, description="b_c, between the cross walls.")
    soil: SoilSection = Field(default_factory=SoilSection)

    top: NodeSection | None = None
    foot: NodeSection | None = None

    @field_validator("product")
    @classmethod
    def _product_is_known(cls, name: str | None) -> str | None:
        if name is not None:
            product_named(load_catalogue(), name)
        return name

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        if faults := [*self._gaps(), *self._contradictions(), *self._excesses()]:
            raise Invalid(joined(faults, "\n"))
        return self

    def _nodes(self) -> list[tuple[str, NodeSection]]:
        return [(key, node) for key, node in (("top", self.top), ("foot", self.foot)) if node]

    def _gaps(self) -> Iterator[Text]:
        needed = ("slab_imposed_load", "g_k", "q_k", "top", "foot") if self.bearing else ("length",)
        yield from (_MISSING(key=key) for key in needed if getattr(self, key) is None)
        if not (self.f_k or self.product or self.family):
            yield _MISSING(key="f_k / product")
        for key, other, used in (
            ("held_length", "held_sides", self.bearing and self.held_sides > 2),
            ("length", "opening_width", self.opening_width),
            ("unit_height", "overlap", self.overlap),
        ):
            if used and getattr(self, key) is None:
                yield _NEEDED_WITH(key=key, other=other)
        if self.soil.model_fields_set and "fill_height" not in self.model_fields_set:
            yield _NEEDED_WITH(key="fill_height", other="[soil]")
        for key, node in self._nodes():
            if node.support == "end" and node.span is None:
                yield _NEEDED_WITH(key=f"{key}.span", other='support = "end"')

    def _contradictions(self) -> Iterator[Text]:
        if not self.bearing:
            loads = ("g_k", "q_k", "point_loads", "fill_height", "water_height")
            yield from (_CONTRADICTS(key=key, other="bearing = false") for key in loads if getattr(self, key))
        if self.top and self.top.support == "ground":
            yield _ONLY_AT_FOOT
        for key, node in self._nodes():
            if node.other_span and node.support != "intermediate":
                yield _CONTRADICTS(key=f"{key}.other_span", other=f'support = "{node.support}"')
            if node.span and node.support == "parallel":
                yield _CONTRADICTS(key=f"{key}.span", other='support = "parallel"')

    def _excesses(self) -> Iterator[Text]:
        depths = {f"{key}.bearing_depth": node.bearing_depth for key, node in self._nodes()}
        depths |= {f"point_loads[{i}].depth": load.depth for i, load in enumerate(self.point_loads, 1)}
        for key, depth in depths.items():
            if depth and depth > self.thickness:
                yield _TOO_LARGE(key=key, value=depth, other="thickness", limit=self.thickness, unit="m")
        if self.chase_depth >= self.thickness:
            yield _TOO_LARGE(
                key="chase_depth", value=self.chase_depth, other="thickness", limit=self.thickness, unit="m"
            )
        if self.g_k_min and self.g_k_min > (self.g_k or 0.0):
            yield _TOO_LARGE(
                key="g_k_min", value=self.g_k_min, other="g_k", limit=self.g_k or 0.0, unit="kN/m"
            )

    def shown(self, case: WallCase, outcome: Outcome) -> Outcome:
        if INFILL_UNITS.detail in outcome.notes:
            # In a model such a wall is non-bearing. Here it would pass, with units that may be too weak.
            notes = [note for note in outcome.notes if note != INFILL_UNITS.detail]
            outcome = replace(outcome, notes=notes, conditions=[*outcome.conditions, INFILL_UNITS])
        return super().shown(case, outcome)

    def to_case(self) -> WallCase:
        given, materials = settings_of(self, "project"), Materials()
        keys = {key: found for key, found in given.items() if key != "kind"}
        material = materials.overridden(materials.unknown(self.product or ""), keys)
        settings = {
            key: found
            for key, found in given.items()
            if key in MasonryKeys.model_fields or key.startswith("soil.")
        }
        settings["slabs"] = Sourced(True, "assumed", assumption=_SLABS)
        top = self.building_height if self.top_above_ground is None else self.top_above_ground
        panels = []
        if self.length and (self.wind or not self.bearing):
            panels.append(Panel(self.length, self.clear_height, top, self.held_sides, self.opening_width > 0))
        return WallCase(
            replace(material, assumptions=(*material.assumptions, *self._assumptions())),
            self.thickness,
            (self._pier(top),),
            bearing=self.bearing,
            exterior=self.exterior or self.leaf or bool(self.wind or self.fill_height),
            leaf=self.leaf,
            layers_weight=self.layers_weight,
            building_height=self.building_height,
            storeys=self.storeys or max(1, math.ceil(self.building_height / 2.5)),
            slab_imposed_load=self.slab_imposed_load or 0.0,
            concrete_slabs=all(node.restraint in (None, "slab") for _, node in self._nodes()),
            panels=tuple(panels),
            length=self.length or 1.0,
            height=self.clear_height,
            soil=self.soil.soil(),
            codes=Codes(masonry=self.code, combination=self.combination),
            settings=settings,
            name=self.name,
        )

    def _pier(self, top_above_ground: float) -> Pier:
        g, q, length = self.g_k or 0.0, self.q_k or 0.0, self.length or 1.0
        line = Load(g, q, g if self.g_k_min is None else self.g_k_min)
        reach = self.clear_height / 2 * math.tan(math.radians(30))
        for load in self.point_loads:
            # At mid-height, after spreading at 60°. Where the loads lie is not given, so they add up.
            spread = min(load.length + reach + min(reach, load.edge_distance), self.length or math.inf)
            g, q = g + load.g_k / spread, q + load.q_k / spread
        unloaded = NodeSection(support="parallel")
        return Pier(
            length,
            self.clear_height,
            (self.top or unloaded).node(self, top=True),
            (self.foot or unloaded).node(self, top=False),
            Load(g, q, line.g_min),
            width_factor=1 + self.opening_width / 2 / length,
            held_sides=self.held_sides,
            held_length=self.held_length,
            cross_wall_spacing=self.cross_wall_spacing,
            point_loads=tuple(
                PointLoad(load.g_k, load.q_k, load.length, load.depth, load.edge_distance, line, load.name)
                for load in self.point_loads
            ),
            fill_height=self.fill_height,
            water_height=self.water_height,
            wind=self.wind or 0.0,
            top_above_ground=top_above_ground,
            chase_depth=self.chase_depth,
            whole_section=self.length is not None,
        )

    def _assumptions(self) -> list[Assumption]:
        nodes = [node for _, node in self._nodes()]
        left_open = {
            "top.restraint": any(node.restraint is None and node.support != "ground" for node in nodes),
            "top.span": any(node.span_is_open for node in nodes),
            "length": self.length is None,
            "wind": self.exterior and self.wind is None and self.fill_height < self.clear_height,
            "g_k_min": self.g_k_min is None and bool(self.wind or self.fill_height),
            "water_height": self.fill_height > 0 and "water_height" not in self.model_fields_set,
            "soil": self.fill_height > 0 and soil_is_open(self.soil, self.water_height > 0),
        }
        return stated(left_open) if self.bearing else []
