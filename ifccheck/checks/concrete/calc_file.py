"""The calc file for one concrete wall."""

from __future__ import annotations

from dataclasses import replace
from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from ifccheck.cases.calc_file import CalcFile, soil_is_open, stated
from ifccheck.checks.concrete.joints import GIRDER_KEYS
from ifccheck.checks.concrete.keys import ConcreteKeys
from ifccheck.checks.concrete.levers import spread
from ifccheck.core.case import Codes, Load, Node, Pier, PointLoad, Span, WallCase
from ifccheck.core.keys import (
    AreaLoad,
    ConcreteStrength,
    Depth,
    Force,
    Height,
    Invalid,
    Keys,
    LineLoad,
    SpanLength,
    Thickness,
    quantity,
    settings_of,
)
from ifccheck.core.materials import Weight
from ifccheck.core.sources import Assumption
from ifccheck.core.text import Text
from ifccheck.mapping.catalogue import load_catalogue
from ifccheck.mapping.materials import Materials
from ifccheck.mapping.products import concrete_named
from ifccheck.mapping.sections import SoilSection

_TOO_LARGE = Text(
    "{key} must not exceed {other}. Correct one of them.",
    "{key} darf nicht größer sein als {other}. Bitte einen der Werte berichtigen.",
)
_NEEDS = Text("{key} needs {other}. Add it.", "{key} erfordert {other}. Bitte ergänzen.")
_ONE_STRENGTH = Text("Give either concrete or f_ck.", "Bitte entweder concrete oder f_ck angeben.")

_OF_DOUBLE_WALLS = ("shell_thickness", "shell_surface", "mortar_bed", *GIRDER_KEYS)
_UNIT_WEIGHT = 25.0
_Head = Annotated[float, quantity("m", 0, 50)]


class _End(Keys):
    span: SpanLength | None = Field(None, description="Of the slab.")
    bearing_depth: Depth | None = Field(None, description="Of the slab on the wall. Default: the thickness.")


class ConcreteFoot(_End):
    support: Literal["ground", "end", "intermediate", "centred"] = "ground"


class ConcreteTop(_End):
    support: Literal["end", "intermediate", "roof", "centred"]
    other_span: SpanLength | None = Field(None, description="On the other side of an intermediate support.")
    g_k: LineLoad | None = Field(None, description="The slab's part of the wall's g_k. Default: all of it.")
    q_k: LineLoad | None = Field(None, description="The slab's part of the wall's q_k. Default: all of it.")
    slab_thickness: Thickness | None = Field(None, description="For a rigid joint.")
    slab_finishes: AreaLoad | None = Field(None, description="Permanent load on the slab, for a rigid joint.")
    restraint: Literal["slab", "ring_beam", "none"] = Field("slab", description="What holds the top.")

    def spans(self, imposed: float) -> tuple[Span, ...]:
        lengths = sorted(filter(None, (self.span, self.other_span)), reverse=True)
        thickness = self.slab_thickness or 0.2
        dead = _UNIT_WEIGHT * thickness + (self.slab_finishes or 0.0)
        return tuple(Span(length, thickness, dead, imposed) for length in lengths)


class ConcretePointLoad(Keys):
    g_k: Force
    q_k: Force
    length: Depth = Field(description="Of the bearing, along the wall.")
    depth: Depth | None = Field(None, description="Of the bearing, across the wall. Default: the thickness.")


class ConcreteFile(ConcreteKeys, CalcFile):
    kind: Literal["concrete"] = "concrete"
    name: str = ""
    code: Literal["EC2", "DIN 1045-1"] = "EC2"
    exterior: bool = False
    thickness: Thickness
    clear_height: Height
    length: Annotated[float, quantity("m", 0.05, 500)] | None = Field(
        None, description="Of the wall or pier. Default: a metre of a long wall."
    )
    concrete: str | None = Field(None, description='Concrete class: "C25/30".')
    f_ck: ConcreteStrength | None = Field(None, description="In place of the class.")
    reinforced: bool = Field(False, description="The wall has at least the minimum reinforcement.")
    precast: bool = False
    unit_weight: Annotated[float, quantity("kN/m³", 20, 60)] = _UNIT_WEIGHT
    own_weight: bool = Field(True, description="False where g_k already includes the wall's weight.")
    g_k: LineLoad = Field(description="At the top, with the slab.")
    q_k: LineLoad = Field(description="At the top, with the slab.")
    g_k_min: LineLoad | None = Field(None, description="The part of g_k that is surely there. Default: all.")
    slab_imposed_load: AreaLoad | None = Field(None, description="For a rigid joint.")
    psi_0: Annotated[float, Field(ge=0, le=1, strict=True)] = Field(0.7, description="Of q_k.")
    wind: AreaLoad = Field(0.0, description="The greater of pressure and suction, w_k.")
    fill_height: _Head = Field(0.0, description="Above the foot.")
    water_height: _Head = Field(0.0, description="Above the foot.")
    top: ConcreteTop
    foot: ConcreteFoot = Field(default_factory=ConcreteFoot)
    soil: SoilSection = Field(default_factory=SoilSection)
    point_loads: tuple[ConcretePointLoad, ...] = Field((), description="In addition to g_k and q_k.")

    @field_validator("concrete")
    @classmethod
    def _known_class(cls, name: str | None) -> str | None:
        return name and concrete_named(load_catalogue(), name).name

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        if (not self.concrete) == (self.f_ck is None):
            raise Invalid(_ONE_STRENGTH)
        t, top, on_slab = self.thickness, self.top, self.foot.support != "ground"
        for key, value, other, most in (
            ("top.bearing_depth", top.bearing_depth, "thickness", t),
            ("foot.bearing_depth", self.foot.bearing_depth, "thickness", t),
            ("cover", self.cover, "thickness / 2", t / 2),
            ("slab_lever_arm", self.slab_lever_arm, "thickness / 2", t / 2),
            ("shell_thickness", self.shell_thickness, "thickness / 2 − 1 cm", t / 2 - 0.01),
            ("top.g_k", top.g_k, "g_k", self.g_k),
            ("top.q_k", top.q_k, "q_k", self.q_k),
            ("g_k_min", self.g_k_min, "g_k", self.g_k),
            *(("point_loads.depth", p.depth, "thickness", t) for p in self.point_loads),
            *(("point_loads.length", p.length, "length", self.length or p.length) for p in self.point_loads),
        ):
            if value is not None and value > most + 1e-9:
                raise Invalid(_TOO_LARGE(key=key, other=other))
        keys = self.model_fields_set
        for key, given, other, present in (
            ("foot.bearing_depth", self.foot.bearing_depth, 'foot.support = "end"', on_slab or None),
            ("top.other_span", top.other_span, "top.span", top.span),
            *((key, key in keys, "double_wall = true", self.double_wall or None) for key in _OF_DOUBLE_WALLS),
            ("[soil]", self.soil.model_fields_set, "fill_height", "fill_height" in keys or None),
            ("rigid_joint", self.rigid_joint, "top.span", top.span),
            ("rigid_joint", self.rigid_joint, "top.slab_thickness", top.slab_thickness),
            ("rigid_joint", self.rigid_joint, "top.slab_finishes", top.slab_finishes),
            ("rigid_joint", self.rigid_joint, "slab_imposed_load", self.slab_imposed_load),
        ):
            if given and present is None:
                raise Invalid(_NEEDS(key=key, other=other))
        return self

    def to_case(self) -> WallCase:
        settings = settings_of(self, "project")
        materials = Materials()
        strength = {key: found for key, found in settings.items() if key in ("concrete", "f_ck")}
        weight = self.unit_weight if self.own_weight else 0.0
        material = replace(
            materials.overridden(materials.unknown(self.concrete or ""), strength),
            weight=Weight(weight, weight),
            weight_source="project" if settings.keys() & {"unit_weight", "own_weight"} else "mapping",
            reinforced=self.reinforced,
            precast=self.precast,
        )
        material = replace(material, assumptions=(*material.assumptions, *self._assumptions()))
        # A remedy changes the class and nothing else.
        kept = {key: getattr(material, key) for key in ("weight", "weight_source", "reinforced", "precast")}
        material = replace(material, upgrades=tuple(replace(better, **kept) for better in material.upgrades))
        return WallCase(
            material,
            self.thickness,
            (self._pier(),),
            exterior=self.exterior or bool(self.wind or self.fill_height),
            psi_0=self.psi_0,
            length=self.length or 1.0,
            height=self.clear_height,
            soil=self.soil.soil(),
            codes=Codes(concrete=self.code),
            settings=settings,
            name=self.name,
        )

    def _assumptions(self) -> list[Assumption]:
        keys, filled = self.model_fields_set, self.fill_height > 0
        return stated(
            {
                "top.restraint": "restraint" not in self.top.model_fields_set,
                "length": self.length is None,
                "wind": "wind" not in keys and self.fill_height < self.clear_height,
                "g_k_min": self.g_k_min is None and bool(self.wind or filled),
                "water_height": filled and "water_height" not in keys,
                "soil": filled and soil_is_open(self.soil, self.water_height > 0),
            }
        )

    def _pier(self) -> Pier:
        t, top = self.thickness, self.top
        line = Load(self.g_k, self.q_k, self.g_k if self.g_k_min is None else self.g_k_min)
        slab_g = line.g if top.g_k is None else top.g_k
        slab_q = line.q if top.q_k is None else top.q_k
        # The part of g_k that may be absent is taken from the storeys above first, which is the worse case.
        slab = Load(slab_g, slab_q, min(slab_g, line.g_min))
        points = tuple(PointLoad(p.g_k, p.q_k, p.length, p.depth or t, 0.0, line) for p in self.point_loads)
        g, q = line.g, line.q
        for point in points:
            width = spread(point, self.clear_height, self.length)
            g, q = g + point.g / width, q + point.q / width
        return Pier(
            self.length or 1.0,
            self.clear_height,
            Node(
                top.support, top.bearing_depth or t, top.spans(self.slab_imposed_load or 0.0), top.restraint
            ),
            Node(self.foot.support, self.foot.bearing_depth or t),
            Load(g, q, line.g_min),
            slab,
            point_loads=points,
            fill_height=self.fill_height,
            water_height=self.water_height,
            wind=self.wind,
            whole_section=self.length is not None,
        )
