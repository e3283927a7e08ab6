"""The calc file for one masonry wall."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Literal

from pydantic import Field

from ifccheck.cases.calc_file import (
    CONTRADICTS,
    MISSING,
    NEEDED_WITH,
    TOO_LARGE,
    USUAL_SPAN,
    ProductName,
    SlabSection,
    WallFile,
    WallLength,
    stated,
    too_large,
)
from ifccheck.checks.masonry import posts, texts
from ifccheck.checks.masonry.check import check_infill, check_wall
from ifccheck.checks.masonry.infill import Infill
from ifccheck.checks.masonry.keys import MasonryKeys
from ifccheck.checks.masonry.open_wind import with_bearable_wind
from ifccheck.checks.masonry.seats import ORDINARY_SEAT
from ifccheck.checks.masonry.traits import traits_of
from ifccheck.codes.actions.spreading import slope_of, spread_length
from ifccheck.codes.masonry.editions import EDITIONS
from ifccheck.core.case import Codes, Lintel, Load, Node, Panel, Pier, Restraint, Span, WallCase
from ifccheck.core.keys import (
    AreaLoad,
    Depth,
    Force,
    Height,
    Keys,
    Length,
    MasonryStrength,
    SpanLength,
    Thickness,
    UnitWeight,
    quantity,
    settings_of,
)
from ifccheck.core.outcome import Outcome
from ifccheck.core.sources import Assumption, Sourced
from ifccheck.core.text import Text
from ifccheck.mapping.catalogue import FamilyName
from ifccheck.mapping.materials import Materials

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


class MasonryNode(SlabSection):
    """The slab at the top or the foot. Its details count in the general method only."""

    support: Literal["end", "intermediate", "roof", "centred", "parallel", "ground"] = Field(
        description='How the slab rests. "end" needs span; "intermediate" and "roof" assume 6 m. '
        '"parallel" spans along the wall, and "ground" is for the foot.'
    )
    other_span: SpanLength | None = Field(
        None,
        description="On the other side of an intermediate support. Without it, the general method sees an "
        "end support.",
    )
    restraint: Restraint | None = Field(None, description="What holds the wall. Assumed: a concrete slab.")
    slab_thickness: Thickness | None = Field(
        None, description="For the general method, as are the keys below. Assumed: span/35, at least 16 cm."
    )
    slab_finishes: AreaLoad = Field(2.0, description="Permanent load on the slab. Assumed: 2 kN/m².")
    two_way: bool = Field(False, description="Supported all round, with sides within 1:2.")
    far_end_fixed: bool = Field(False, description="The slab runs on over its next support.")
    other_thickness: Thickness | None = Field(
        None, description="Of the wall beyond the slab. Assumed: as this one."
    )
    other_height: Height | None = Field(
        None, description="Of the wall beyond the slab. Assumed: as this one."
    )

    @property
    def span_is_open(self) -> bool:
        return self.span is None and self.support in ("intermediate", "roof")

    def node(self, wall: MasonryFile, top: bool) -> Node:
        lengths = sorted(
            filter(None, (USUAL_SPAN if self.span_is_open else self.span, self.other_span)), reverse=True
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


class LintelSection(Keys):
    """One end of a lintel on the pier, on top of the line loads."""

    name: str = Field("", description="Shown in its check.")
    g_k: Force = Field(description="Its permanent reaction.")
    q_k: Force = Field(description="Its imposed reaction.")
    seat: Depth | None = Field(None, description="How far it bears along the wall. Assumed: 20 cm.")


class MasonryFile(MasonryKeys, WallFile):
    kind: Literal["masonry"] = Field("masonry", description="The kind of calculation.")
    code: Literal["NA:2019", "NA:2012"] = Field("NA:2019", description="The edition of DIN EN 1996-3/NA.")
    combination: Literal["1.35G+1.5Q", "1.4(G+Q)"] = Field("1.35G+1.5Q", description="For the greatest load.")
    bearing: bool = Field(
        True,
        description="A bearing wall needs g_k, q_k, slab_imposed_load, [top] and [foot]. An infill panel "
        "needs length and held_sides = 4 instead.",
    )
    exterior: bool = Field(description="It is an exterior wall, as is any with wind or fill.")
    leaf: bool = Field(False, description="One leaf of a cavity wall or of a party wall.")
    opening_width: Length = Field(
        0.0, description="Of the openings beside the pier, for wind and earth; needs length."
    )
    chase_depth: Length = Field(0.0, description="Of a chase or recess along the wall.")

    f_k: MasonryStrength | None = Field(
        None, description="Characteristic strength of the masonry. This, product or family is required."
    )
    product: ProductName | None = Field(None, description='Unit, classes and mortar, such as "KS XL 20-2.0".')
    family: FamilyName | None = Field(None, description="Kind of unit, where no product is given.")
    unit_weight: UnitWeight | None = Field(
        None, description="Of the masonry. Default: the product's, or a bracket."
    )
    layers_weight: AreaLoad = Field(0.0, description="Plaster and cladding that the wall carries.")

    building_height: Length = Field(description="Of the building, above the ground.")
    storeys: Annotated[int, Field(ge=1, le=100, strict=True)] | None = Field(
        None, description="Of the building, above the ground. Default: one for every 2.5 m."
    )
    top_above_ground: Length | None = Field(
        None, description="Of an infill panel, for the wind. Default: building_height."
    )
    wind: Annotated[float, quantity("kN/m²", 0, 10)] | None = Field(None, description="w_k on the wall.")
    cross_wall_spacing: WallLength | None = Field(
        None, description="b_c, between the cross walls of a basement wall."
    )

    lintels: tuple[LintelSection, ...] = Field(
        (),
        max_length=2,
        description="One end of a lintel on the pier, in addition to g_k and q_k. At most two.",
    )

    top: MasonryNode | None = Field(None, description="The slab at the top.")
    foot: MasonryNode | None = Field(None, description="The slab at the foot.")

    def faults(self) -> Iterator[Text]:
        yield from (*self._gaps(), *self._contradictions(), *self._excesses(), *super().faults())

    def _nodes(self) -> list[tuple[str, MasonryNode]]:
        return [(key, node) for key, node in (("top", self.top), ("foot", self.foot)) if node]

    def _gaps(self) -> Iterator[Text]:
        needed = ("slab_imposed_load", "g_k", "q_k", "top", "foot") if self.bearing else ("length",)
        yield from (MISSING(key=key) for key in needed if getattr(self, key) is None)
        if not (self.f_k or self.product or self.family):
            yield MISSING(key="f_k / product")
        for key, other, used in (
            ("held_length", "held_sides", self.bearing and self.held_sides > 2),
            ("length", "opening_width", self.opening_width),
            ("unit_height", "overlap", self.overlap),
        ):
            if used and getattr(self, key) is None:
                yield NEEDED_WITH(key=key, other=other)
        for key, node in self._nodes():
            if node.support == "end" and node.span is None:
                yield NEEDED_WITH(key=f"{key}.span", other='support = "end"')

    def _contradictions(self) -> Iterator[Text]:
        if not self.bearing:
            loads = ("g_k", "q_k", "point_loads", "lintels", "fill_height", "water_height")
            yield from (CONTRADICTS(key=key, other="bearing = false") for key in loads if getattr(self, key))
        if self.top and self.top.support == "ground":
            yield _ONLY_AT_FOOT
        for key, node in self._nodes():
            if node.other_span and node.support != "intermediate":
                yield CONTRADICTS(key=f"{key}.other_span", other=f'support = "{node.support}"')
            if node.span and node.support == "parallel":
                yield CONTRADICTS(key=f"{key}.span", other='support = "parallel"')

    def _excesses(self) -> Iterator[Text]:
        for key, node in self._nodes():
            yield from too_large(f"{key}.bearing_depth", node.bearing_depth, "thickness", self.thickness)
        if self.chase_depth >= self.thickness:
            yield TOO_LARGE(
                key="chase_depth", value=self.chase_depth, other="thickness", limit=self.thickness, unit="m"
            )

    def shown(self, case: WallCase, outcome: Outcome) -> Outcome:
        if not self.bearing and case.material.masonry:
            # In a model, what such a wall needs is advice. Here it is all that is asked.
            advised, own = check_wall(case), check_infill(case)
            if self.wind and not own.checks:
                best = Infill.of(case, traits_of(case.material.masonry[-1]))
                own = replace(
                    own,
                    checks=[posts.closest(best, case.panels[0])],
                    standard=EDITIONS[self.code].general,
                    notes=[*own.notes, texts.NO_POSTS_HELP],
                )
            outcome = replace(
                outcome,
                checks=[*own.checks, *(check for check in outcome.checks if check not in advised.checks)],
                standard=outcome.standard or own.standard,
                conditions=[*outcome.conditions, *own.conditions],
                notes=[*own.notes, *(note for note in outcome.notes if note not in advised.notes)],
                values={**outcome.values, **own.values},
                steps=[*own.steps, *(step for step in outcome.steps if step not in advised.steps)],
            )
        if self.exterior and self.wind is None and self.fill_height < self.clear_height:
            outcome = with_bearable_wind(case, outcome, check_wall if self.bearing else check_infill)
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
        if self.length and (self.wind or self.exterior or not self.bearing):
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
        unloaded = MasonryNode(support="parallel")
        nodes = (self.top or unloaded).node(self, top=True), (self.foot or unloaded).node(self, top=False)
        slope, line = slope_of(self.overlap, self.unit_height), self.line_load
        pier = self.pier(*nodes, slope)
        g, q = pier.load.g, pier.load.q
        for lintel in self.lintels:
            spread = spread_length(lintel.seat or ORDINARY_SEAT, self.clear_height, 0.0, self.length, slope)
            g, q = g + lintel.g_k / spread, q + lintel.q_k / spread
        return replace(
            pier,
            load=Load(g, q, line.g_min),
            lintels=tuple(
                Lintel(e.g_k, e.q_k, self.opening_width, line, e.seat, name=e.name) for e in self.lintels
            ),
            width_factor=1 + self.opening_width / 2 / (self.length or 1.0),
            cross_wall_spacing=self.cross_wall_spacing,
            top_above_ground=top_above_ground,
            chase_depth=self.chase_depth,
        )

    def _assumptions(self) -> list[Assumption]:
        nodes, left_open = [node for _, node in self._nodes()], self.left_open()
        left_open["wind"] &= self.exterior
        left_open["top.restraint"] = any(n.restraint is None and n.support != "ground" for n in nodes)
        left_open["top.span"] = any(node.span_is_open for node in nodes)
        return stated(left_open) if self.bearing else []
