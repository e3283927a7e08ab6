"""What lies on each panel of a floor: its own weight, finishes, imposed load, partitions and snow."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.building import tolerances as tol
from ifccheck.building.absent import texts
from ifccheck.building.members import Floor, Patch, Piece, Space, Structure
from ifccheck.building.plan import closed
from ifccheck.building.storeys import storey_at
from ifccheck.codes.actions.snow import mu_1, s_k
from ifccheck.core.materials import Weight
from ifccheck.core.model import Floats
from ifccheck.core.rounding import steady
from ifccheck.core.sources import Assumption, Sourced
from ifccheck.loads import assumed, uplift
from ifccheck.loads.panels import SlabPanel
from ifccheck.loads.vectors import DEFECT, G, as_assumed, assumed_surplus, dead, marker, vector
from ifccheck.mapping.project import FloorLoads, Project
from ifccheck.mapping.uses import category_of, default_loads

_NO_ALLOWANCE = 5.0  # kN/m²; such an imposed load covers partitions


@dataclass(slots=True)
class PanelLoads:
    """Loads per m² on zones that add up; None is the whole panel."""

    zones: list[BaseGeometry | None] = field(default_factory=lambda: [None])
    loads: list[Floats] = field(default_factory=lambda: [vector()])
    patches: list[Patch] = field(default_factory=list)  # the one that shapes each zone
    uses: dict[int, str] = field(default_factory=dict)  # of the zones with a variable load, by their number
    own_weight: float = 0.0  # kN of modelled solids
    imposed: float = 0.0  # the greatest, with partitions
    partitions: float = 0.0
    psi_0: float = 0.7
    coverings: float = 0.0  # kN/m² of finishes that are solids of their own
    soil: float = 0.0  # kN/m² of soil that is modelled
    assumptions: set[Assumption] = field(default_factory=set)

    def add(self, zone: BaseGeometry | None, load: Floats, patch: Patch) -> None:
        if zone is None:
            self.loads[0] = self.loads[0] + load
        else:
            self.zones.append(zone)
            self.loads.append(load)
            self.patches.append(patch)


class AreaLoads:
    def __init__(self, structure: Structure, project: Project) -> None:
        self._structure, self._project = structure, project
        self._defaults = default_loads()
        self.with_plates = project.loads.slab_reactions != "tributary"
        self._uplift = uplift.roof_uplift(project, structure.height.value)
        self._uncovered: dict[Floor, BaseGeometry] = {}
        self._categories = {space.name: category_of(space.name) for space in structure.space_index.items}
        areas: Counter[str] = Counter()
        for space in structure.space_index.items:
            if (category := self._categories[space.name]) in ("A2", "B1"):
                areas[category] += steady(space.outline.area)
        self.main_use = max(sorted(areas), key=areas.__getitem__, default=self._defaults.assumed.category)
        site = project.site
        zone = site.snow_zone or self._defaults.assumed.snow_zone
        snow = s_k(zone, site.altitude or 0.0)
        if site.snow_zone is None or site.altitude is None:
            self.snow = Sourced(steady(snow, 3), "assumed", "kN/m²", assumed.snow(zone, snow))
        else:
            self.snow = Sourced(steady(snow, 3), "project", "kN/m²")

    def of(self, floor: Floor, panel: SlabPanel) -> PanelLoads:
        found = PanelLoads(patches=[floor.patches[0]])
        modelled = self._own_weight(floor, panel, found)
        _add_ballast(floor, panel.shape, found)
        role = floor.keys.role
        open_air = self._open_air(floor)
        share = 0.0 if open_air.is_empty else _share(open_air, panel.shape)
        parts: list[tuple[str, BaseGeometry | None]]
        if role in ("floor", "roof", "balcony"):
            parts = [(role, None)]
        elif floor.assumed and floor.top < self._structure.ground.value + tol.CRAWL_SPACE:
            parts = [("floor", None)]  # a cellar has a house on it
        elif floor.role == "stair":
            parts = [("stair", None)]
        elif share < 1 - tol.WHOLE:
            parts = [("balcony" if _is_outdoors(panel) else "floor", None)]
        else:
            outdoors = "balcony" if self._is_terrace(floor, open_air & panel.shape) else "roof"
            parts = [(outdoors, None)]
            if share < tol.WHOLE:
                parts = [(outdoors, open_air), ("floor", panel.shape.difference(open_air))]
        for use, zone in parts:
            found.uses[0 if zone is None else len(found.zones)] = use
            found.add(
                zone,
                self._use(use, floor, panel.shape if zone is None else zone & panel.shape, modelled, found),
                floor.patches[0],
            )
        self._absent(floor, panel, modelled, found)
        return found

    def _absent(self, floor: Floor, panel: SlabPanel, modelled: Weight | None, found: PanelLoads) -> None:
        """What the model lacks: the slab itself, or the storeys on it."""
        if floor.assumed:
            found.own_weight = 0.0
        if floor.guessed:
            found.loads = [as_assumed(load) for load in found.loads]
            found.assumptions.add(texts.SLAB)
        if floor.storeys_above and not (open_air := self._open_air(floor) & panel.shape).is_empty:
            patch = found.patches[0]
            storey = self._use("floor", floor, panel.shape, modelled, found) + dead(patch.weight)
            storey[G] += patch.assumed_weight
            found.add(
                None, assumed_surplus(storey) * floor.storeys_above * open_air.area / panel.shape.area, patch
            )
            found.assumptions.add(texts.STOREYS)

    def stair(self, area: float) -> tuple[Floats, set[Assumption]]:
        """Finishes and imposed load on a flight."""
        found = PanelLoads()
        given = _given(self._project.loads.stair)
        imposed = self._imposed("stair", given, [], False, found)
        load = self._finishes("stair", given, None, None, found) + vector(q=imposed)
        return load * area, found.assumptions

    def _own_weight(self, floor: Floor, panel: SlabPanel, found: PanelLoads) -> Weight | None:
        """Add the bearing layer, and return the finishes per m² where the model has them."""
        shares = {floor.patches[0]: 1.0}
        if len(floor.patches) > 1:
            shares = {
                p: s for p in floor.patches if (s := _share(p.outline, panel.shape)) > tol.TRACE
            } or shares
        total = sum(shares.values())
        uniform = not floor.pitched and np.ptp([patch.weight.heavy for patch in shares]) < tol.LEAST_LOAD
        found.patches[0] = max(shares, key=shares.__getitem__)
        for patch, share in shares.items():
            load = dead(patch.weight) + (marker(DEFECT) if patch.element.defects else 0.0)
            if patch.assumed_weight:
                load = load + as_assumed(vector(patch.assumed_weight))
                found.assumptions.add(texts.TOPPING)
            if uniform or len(shares) == 1:
                found.add(None, load * share / total, patch)
            else:
                found.add(patch.outline, load / total, patch)
            found.own_weight += patch.weight.heavy * share / total * panel.shape.area
            found.assumptions.update(patch.build_up.assumptions)

        layers = Weight(min(p.finishes.light for p in shares), max(p.finishes.heavy for p in shares))
        laid = {p: s for p in floor.finishes if (s := _share(p.outline, panel.shape)) > tol.SCRAP}
        # A topping is structure, and the finishes come on top of it.
        for topping in [patch for patch in laid if patch.build_up.material.kind == "concrete"]:
            found.add(None, (dead(topping.weight) + dead(topping.finishes)) * laid[topping], topping)
            found.own_weight += topping.weight.heavy * laid.pop(topping) * panel.shape.area
        weights = [
            (p.weight.heavy + p.finishes.heavy, p.weight.light + p.finishes.light, s) for p, s in laid.items()
        ]
        cover = min(1.0, sum(laid.values()))
        heavy = sum(w * s for w, _, s in weights) / (cover if cover >= tol.FINISHED else 1.0)
        if not weights and not layers.heavy:
            return None
        weight = Weight(layers.light + sum(w * s for _, w, s in weights), layers.heavy + heavy)
        # Insulation under a slab, or a coat of plaster, is no floor build-up: the usual one comes on top.
        top = max(patch.above for patch in shares) + (
            sum((p.thickness + p.above + p.below) * s for p, s in laid.items() if p.underside.z > floor.low)
            / cover
            if cover >= tol.FINISHED
            else 0.0
        )
        if top < tol.THINNEST_BUILD_UP:
            found.add(None, dead(weight), floor.patches[0])
            return None
        return weight

    def _open_air(self, floor: Floor) -> BaseGeometry:
        """The part of a floor with nothing above it."""
        if floor not in self._uncovered:
            shape = floor.outline
            above = [
                f
                for f in self._structure.floor_index.near(shape, 0.0, floor.high + tol.FLOOR_ZONE)
                if f is not floor
            ]
            for other in sorted(above, key=lambda f: f.low):
                if shape.is_empty:
                    break
                shape = shape.difference(other.roofed)
            if above:
                shape = closed(shape, -tol.WALL_TOP)
            elif not shape.is_empty and not floor.pitched:
                shape = closed(shape.difference(self._roofless_rooms(floor)), -tol.WALL_TOP)
            shapely.prepare(shape)
            self._uncovered[floor] = shape
        return self._uncovered[floor]

    def _roofless_rooms(self, floor: Floor) -> BaseGeometry:
        """Where storey-high walls stand on the top slab, the roof is missing from the model."""
        pieces = self._structure.piece_index.near(
            floor.outline, 0.0, floor.top + tol.HEAD_HEIGHT, floor.top + tol.HEAD_HEIGHT
        )
        return shapely.GeometryCollection([piece.band for piece in pieces]).convex_hull

    def _is_terrace(self, floor: Floor, shape: BaseGeometry) -> bool:
        """Open-air slab beside a storey can be walked on, unless the project describes it as a roof."""
        if floor.pitched or shape.is_empty:
            return False
        if "Z" in (self._categories[space.name] for space in self._spaces(floor, shape)):
            return True
        if _given(self._project.loads.roof).names_use:
            return False
        pieces = self._structure.piece_index.near(
            shape, tol.WALL_TOP, floor.top + tol.HEAD_HEIGHT, floor.top + tol.HEAD_HEIGHT
        )
        return any(_has_door(piece) for piece in pieces)

    def _spaces(self, floor: Floor, shape: BaseGeometry) -> list[Space]:
        near = self._structure.space_index.near(shape, 0.0, floor.low, floor.top + tol.DEEPEST_BUILD_UP)
        return [
            s for s in near if (s.outline & shape).area > tol.ROOM_SHARE * min(shape.area, s.outline.area)
        ]

    def _use(
        self, use: str, floor: Floor, shape: BaseGeometry, modelled: Weight | None, found: PanelLoads
    ) -> Floats:
        loads = self._project.loads
        sections: list[FloorLoads] = [getattr(loads, use)]
        if use == "floor":
            storeys = self._structure.storeys
            name = storey_at(storeys, floor.top + tol.FLOOR_ZONE)
            others = next((storey.other_names for storey in storeys if storey.name == name), ())
            named = {pattern for each in (name, *others) for pattern in loads.of_storey(each)}
            sections += [section for pattern, section in loads.storeys.items() if pattern in named]
        given = _given(*sections, floor.keys)
        spaces = self._spaces(floor, shape) if use == "floor" and not given.names_use else []
        imposed = self._imposed(use, given, spaces, not floor.is_concrete, found)
        partitions = given.partitions or 0.0
        if (
            use == "floor"
            and given.partitions is None
            and (imposed < _NO_ALLOWANCE or given.imposed is not None)
        ):
            defaults = self._defaults.assumed
            partitions = defaults.partitions if floor.is_concrete else defaults.light_floor_partitions
            found.assumptions.add(assumed.partitions(partitions))
        found.partitions = max(found.partitions, partitions)
        found.imposed = max(found.imposed, imposed + partitions)
        snow = 0.0
        if use == "roof" or given.snow is not None:
            snow = self._snow(given, found)
        # Snow and people are not on a terrace at once.
        variable = (
            max(imposed, self._snow(given, found)) if use == "balcony" and imposed < 4.0 else imposed + snow
        )
        load = self._finishes(use, given, floor, modelled, found) + vector(q=variable + partitions)
        if use == "roof" and not floor.is_concrete and self._uplift:
            load += vector(g_min=-self._uplift)
            found.assumptions.add(uplift.LIFTED)
        cover = self._structure.ground.value - floor.top - floor.patches[0].above
        if use == "roof" and cover > tol.LEAST_FILL:
            soil = self._project.soil.soil()
            load += vector(
                max(0.0, soil.unit_weight * cover - found.soil), max(0.0, soil.surcharge - variable)
            )
            found.imposed = max(found.imposed, soil.surcharge)
        return load

    def _imposed(
        self, use: str, given: GivenLoads, spaces: list[Space], light: bool, found: PanelLoads
    ) -> float:
        table = self._defaults.imposed
        if given.imposed is not None:
            found.psi_0 = max(found.psi_0, 1.0 if str(given.category).startswith("E") else 0.7)
            return given.imposed
        if given.category is not None:
            category = given.category
        else:
            usual = {"roof": "H", "balcony": "Z", "stair": "T1" if self.main_use == "A2" else "T2"}.get(
                use, self.main_use
            )
            named = [self._categories[space.name] for space in spaces]
            category = max((c or usual for c in named), key=table.__getitem__, default=usual)
            category = "A3" if category == "A2" and light else category
            found.assumptions.add(assumed.imposed(use, category, table[category]))
        found.psi_0 = max(found.psi_0, 1.0 if category.startswith("E") else 0.7)
        return table[category]

    def _finishes(
        self, use: str, given: GivenLoads, floor: Floor | None, modelled: Weight | None, found: PanelLoads
    ) -> Floats:
        if given.finishes is not None:
            return vector(given.finishes, 0.0, given.finishes)
        if modelled is not None:
            return dead(modelled) + vector(found.coverings)
        defaults = self._defaults.assumed
        if floor is None or use == "stair":
            weight = defaults.stair_finishes
        elif use == "floor":
            weight = defaults.floor_finishes if floor.is_concrete else defaults.light_floor_finishes
        else:
            weight = defaults.flat_roof_finishes if floor.is_concrete else defaults.light_roof_finishes
        if found.coverings > weight:
            return vector(found.coverings)
        found.assumptions.add(assumed.finishes(use, weight))
        return vector(weight)

    def _snow(self, given: GivenLoads, found: PanelLoads) -> float:
        if given.snow is not None:
            return given.snow
        if self.snow.assumption:
            found.assumptions.add(self.snow.assumption)
        pitch = min(patch.underside.pitch for patch in found.patches)
        return mu_1(pitch) * self.snow.value


class GivenLoads(NamedTuple):
    """What the project file says of the loads on a slab."""

    finishes: float | None = None
    imposed: float | None = None
    category: str | None = None
    partitions: float | None = None
    snow: float | None = None

    @property
    def names_use(self) -> bool:
        return self.imposed is not None or self.category is not None


def _given(*sections: FloorLoads) -> GivenLoads:
    """The later section wins. A category set for one slab also beats an imposed load set for all."""
    found = GivenLoads()
    for section in sections:
        if section.category is not None:
            found = found._replace(imposed=None)
        found = found._replace(
            **{
                key: value
                for key, value in vars(section).items()
                if value is not None and key in found._fields
            }
        )
    return found


def _add_ballast(floor: Floor, shape: BaseGeometry, found: PanelLoads) -> None:
    for ballast in floor.ballast:
        share = _share(ballast.outline, shape)
        if share < tol.TRACE:
            continue
        found.assumptions.update([ballast.proviso] if ballast.proviso else [])
        found.soil += ballast.weight * share * ballast.is_soil
        if ballast.is_finish:
            found.coverings += ballast.weight * share
        elif share > tol.WHOLE:
            found.add(None, vector(ballast.weight * share), floor.patches[0])
        elif ballast.weight:
            found.add(ballast.outline, vector(ballast.weight), floor.patches[0])


def _share(zone: BaseGeometry, shape: BaseGeometry) -> float:
    if not zone.intersects(shape):
        return 0.0
    return 1.0 if zone.covers(shape) else (zone & shape).area / shape.area


def _is_outdoors(panel: SlabPanel) -> bool:
    """A balcony under another one."""
    walls = [(edge, edge.member) for edge in panel.edges if isinstance(edge.member, Piece)]
    outdoors = sum(
        edge.length for edge, piece in walls if piece.outside[edge.left] and edge.depth > tol.SHORTEST_BAY
    )
    return outdoors > 0.5 * sum(edge.length for edge, _ in walls if edge.depth > tol.SHORTEST_BAY)


def _has_door(piece: Piece) -> bool:
    return any(
        strip.filled and strip.filled[0][0] > piece.foot + tol.PARAPET for strip in piece.strips
    ) or any(
        len(strip.filled) > 1 and strip.filled[0][1] < piece.foot + tol.HIGHEST_SILL for strip in piece.strips
    )
