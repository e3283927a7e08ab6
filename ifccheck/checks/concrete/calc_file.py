"""The calc file for one concrete wall."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Literal

from pydantic import Field

from ifccheck.cases.calc_file import NEEDED_WITH, ConcreteName, SlabSection, WallFile, stated, too_large
from ifccheck.checks.concrete.construction import GIRDER_KEYS
from ifccheck.checks.concrete.keys import ConcreteKeys
from ifccheck.core.case import Codes, Load, Node, Pier, Span, WallCase
from ifccheck.core.keys import (
    AreaLoad,
    ConcreteStrength,
    LineLoad,
    SpanLength,
    Thickness,
    quantity,
    settings_of,
)
from ifccheck.core.materials import Weight
from ifccheck.core.sources import Assumption
from ifccheck.core.text import Text
from ifccheck.mapping.materials import Materials

_ONE_STRENGTH = Text("Give either concrete or f_ck.", "Bitte entweder concrete oder f_ck angeben.")

_OF_DOUBLE_WALLS = ("shell_thickness", "shell_surface", "mortar_bed", *(key.name for key in GIRDER_KEYS))
_UNIT_WEIGHT = 25.0
_Head = Annotated[float, quantity("m", 0, 50)]


class ConcreteFoot(SlabSection):
    support: Literal["ground", "end", "intermediate", "centred"] = Field(
        "ground", description="What the wall stands on: the ground, or a slab and how that rests."
    )


class ConcreteTop(SlabSection):
    support: Literal["end", "intermediate", "roof", "centred"] = Field(
        description="How the slab rests on the top."
    )
    other_span: SpanLength | None = Field(
        None, description="On the other side of an intermediate support; needs span."
    )
    g_k: LineLoad | None = Field(None, description="The slab's part of the wall's g_k. Default: all of it.")
    q_k: LineLoad | None = Field(None, description="The slab's part of the wall's q_k. Default: all of it.")
    slab_thickness: Thickness | None = Field(
        None, description="Needed with rigid_joint, as are span and slab_imposed_load."
    )
    slab_finishes: AreaLoad | None = Field(
        None, description="Permanent load on the slab. Needed with rigid_joint."
    )
    restraint: Literal["slab", "ring_beam", "none"] = Field(
        "slab", description="What holds the top; the slab is one of concrete."
    )

    def spans(self, imposed: float) -> tuple[Span, ...]:
        lengths = sorted(filter(None, (self.span, self.other_span)), reverse=True)
        thickness = self.slab_thickness or 0.2
        dead = _UNIT_WEIGHT * thickness + (self.slab_finishes or 0.0)
        return tuple(Span(length, thickness, dead, imposed) for length in lengths)


class ConcreteFile(ConcreteKeys, WallFile):
    kind: Literal["concrete"] = Field("concrete", description="The kind of calculation.")
    code: Literal["EC2", "DIN 1045-1"] = Field("EC2", description="The standard.")
    exterior: bool = Field(False, description="It is an exterior wall, as is any with wind or fill.")
    concrete: ConcreteName | None = Field(
        None, description='Concrete class: "C25/30". This or f_ck is required.'
    )
    f_ck: ConcreteStrength | None = Field(None, description="In place of the class.")
    reinforced: bool = Field(False, description="The wall has at least the minimum reinforcement.")
    precast: bool = Field(False, description="The wall is precast, and so may be thinner.")
    unit_weight: Annotated[float, quantity("kN/m³", 20, 60)] = Field(
        _UNIT_WEIGHT, description="Of the concrete."
    )
    own_weight: bool = Field(True, description="False where g_k already includes the wall's weight.")
    g_k: LineLoad = Field(description="Permanent load at the top, with the slab.")
    q_k: LineLoad = Field(description="Variable load at the top, with the slab.")
    psi_0: Annotated[float, Field(ge=0, le=1, strict=True)] = Field(
        0.7, description="Combination factor of q_k."
    )
    fill_height: _Head = Field(0.0, description="Of the earth, above the foot.")
    water_height: _Head = Field(0.0, description="Of the groundwater, above the foot.")
    top: ConcreteTop = Field(description="The slab at the top. This table is required.")
    foot: ConcreteFoot = Field(default_factory=ConcreteFoot, description="What is at the foot.")

    def faults(self) -> Iterator[Text]:
        yield from super().faults()
        if (not self.concrete) == (self.f_ck is None):
            yield _ONE_STRENGTH
        t, top, on_slab = self.thickness, self.top, self.foot.support != "ground"
        for key, value, other, most in (
            ("top.bearing_depth", top.bearing_depth, "thickness", t),
            ("foot.bearing_depth", self.foot.bearing_depth, "thickness", t),
            ("cover", self.cover, "thickness / 2", t / 2),
            ("slab_lever_arm", self.slab_lever_arm, "thickness / 2", t / 2),
            ("shell_thickness", self.shell_thickness, "thickness / 2 − 1 cm", t / 2 - 0.01),
        ):
            yield from too_large(key, value, other, most)
        yield from too_large("top.g_k", top.g_k, "g_k", self.g_k, "kN/m")
        yield from too_large("top.q_k", top.q_k, "q_k", self.q_k, "kN/m")
        for i, load in enumerate(self.point_loads, 1):
            yield from too_large(
                f"point_loads[{i}].length", load.length, "length", self.length or load.length
            )
        keys = self.model_fields_set
        for key, given, other, present in (
            ("foot.bearing_depth", self.foot.bearing_depth, 'foot.support = "end"', on_slab or None),
            ("held_sides", self.held_sides > 2, "held_length", self.held_length),
            ("top.other_span", top.other_span, "top.span", top.span),
            *((key, key in keys, "double_wall = true", self.double_wall or None) for key in _OF_DOUBLE_WALLS),
            ("rigid_joint", self.rigid_joint, "top.span", top.span),
            ("rigid_joint", self.rigid_joint, "top.slab_thickness", top.slab_thickness),
            ("rigid_joint", self.rigid_joint, "top.slab_finishes", top.slab_finishes),
            ("rigid_joint", self.rigid_joint, "slab_imposed_load", self.slab_imposed_load),
        ):
            if given and present is None:
                yield NEEDED_WITH(key=other, other=key)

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
        return stated({**self.left_open(), "top.restraint": "restraint" not in self.top.model_fields_set})

    def _pier(self) -> Pier:
        t, top, line = self.thickness, self.top, self.line_load
        slab_g = line.g if top.g_k is None else top.g_k
        slab_q = line.q if top.q_k is None else top.q_k
        pier = self.pier(
            Node(
                top.support, top.bearing_depth or t, top.spans(self.slab_imposed_load or 0.0), top.restraint
            ),
            Node(self.foot.support, self.foot.bearing_depth or t),
        )
        # The part of g_k that may be absent is taken from the storeys above first, which is the worse case.
        return replace(pier, slab_load=Load(slab_g, slab_q, min(slab_g, line.g_min)))
