"""The calc file for one shear wall."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

from pydantic import Field

from ifccheck.cases.calc_file import (
    CONTRADICTS,
    MISSING,
    NEEDED_WITH,
    USUAL_SPAN,
    CalcFile,
    ConcreteName,
    ProductName,
    WallLength,
    too_large,
)
from ifccheck.checks.bracing import texts
from ifccheck.checks.bracing.keys import GivenForces, ShearWallKeys
from ifccheck.core.case import Codes, Load, Node, Pier, WallCase, usual_span
from ifccheck.core.keys import (
    Depth,
    Height,
    MasonryStrength,
    SpanLength,
    SteelArea,
    Thickness,
    settings_of,
)
from ifccheck.core.outcome import Outcome
from ifccheck.core.text import Text
from ifccheck.mapping.materials import Materials

_OF_MASONRY = (
    "bonded_joints",
    "shear_factor",
    "unit_tensile_strength",
    "overlap",
    "unit_height",
    "unit_length",
)
_OF_CONCRETE = ("concrete", "reinforcement", "edge_reinforcement", "horizontal_reinforcement")


class ShearWallFile(GivenForces, ShearWallKeys, CalcFile):
    kind: Literal["shear_wall"] = Field("shear_wall", description="The kind of calculation.")
    name: str = Field("", description="Shown in the outputs.")
    code: Literal["NA:2019", "NA:2012"] = Field("NA:2019", description="The edition of the masonry annex.")
    length: WallLength = Field(description="Of the pier.")
    thickness: Thickness = Field(description="Of the bearing layer.")
    clear_height: Height = Field(description="Between the slabs.")
    support: Literal["intermediate", "end", "roof"] | None = Field(
        None, description="How the slab rests on the top. Assumed: it runs on over the wall."
    )
    span: SpanLength | None = Field(None, description='Of the slab. Needed with support = "end".')
    bearing_depth: Depth | None = Field(None, description="Of the slabs on the wall. Default: the thickness.")

    product: ProductName | None = Field(
        None,
        description='Unit, classes and mortar, such as "KS P 20-2.0". This, f_k or concrete is required.',
    )
    f_k: MasonryStrength | None = Field(None, description="Characteristic strength of the masonry.")
    overlap: Depth | None = Field(
        None, description="Of the units; needs unit_height. Assumed: at least 0.4 × their height."
    )
    unit_height: Depth | None = Field(None, description="Height of one masonry unit, h_u.")
    unit_length: Depth | None = Field(None, description="Length of one masonry unit, l_u.")
    concrete: ConcreteName | None = Field(None, description='Concrete class: "C25/30".')
    reinforcement: SteelArea | None = Field(
        None, description="Vertical, at each face. Default: a plain wall."
    )

    def faults(self) -> Iterator[Text]:
        masonry = "product" if self.product else "f_k" if self.f_k else None
        if not (masonry or self.concrete):
            yield MISSING(key="product / f_k / concrete")
        else:
            foreign = _OF_CONCRETE if masonry else _OF_MASONRY
            yield from (
                CONTRADICTS(key=key, other=masonry or "concrete")
                for key in foreign
                if key in self.model_fields_set
            )
        if self.overlap and not self.unit_height:
            yield NEEDED_WITH(key="unit_height", other="overlap")
        if self.support == "end" and not self.span:
            yield NEEDED_WITH(key="span", other='support = "end"')
        yield from too_large("bearing_depth", self.bearing_depth, "thickness", self.thickness)
        yield from too_large("n_g_min", self.n_g_min, "n_g", self.n_g, "kN")

    def to_case(self) -> WallCase:
        given, materials = settings_of(self, "project"), Materials()
        strengths = {key: found for key, found in given.items() if key in ("product", "f_k", "concrete")}
        material = materials.overridden(materials.unknown(self.product or self.concrete or ""), strengths)
        material = replace(material, reinforced=bool(self.reinforcement))
        support = self.support or "intermediate"
        spans = (usual_span(self.span or USUAL_SPAN),) * (2 if support == "intermediate" else 1)
        top = Node(support, self.bearing_depth or self.thickness, spans)
        foot = replace(top, support="end" if support == "roof" else support)
        own = material.weight.heavy * self.thickness * self.clear_height
        load = Load(
            max(0.0, self.n_g / self.length - own),
            self.n_q / self.length,
            max(0.0, self.least_load / self.length - own),
        )
        reach = 0.0 if support == "intermediate" else spans[0].length / 2
        slab = Load(min(load.g, spans[0].g * reach), min(load.q, spans[0].q * reach))
        return WallCase(
            material,
            self.thickness,
            (Pier(self.length, self.clear_height, top, foot, load, slab),),
            length=self.length,
            height=self.clear_height,
            codes=Codes(masonry=self.code),
            settings={key: found for key, found in given.items() if key != "kind"},
            name=self.name,
        )

    def shown(self, case: WallCase, outcome: Outcome) -> Outcome:
        left_open = [texts.CALC_LOAD] * (self.n_g_min is None) + [texts.CALC_SUPPORT] * (self.support is None)
        return replace(outcome, assumptions=[*outcome.assumptions, *left_open])
