"""The keys that describe a building's bracing, and its shear walls."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field

from ifccheck.core.keys import Force, Keys, SteelArea, quantity


class BracingSection(Keys):
    required: bool | None = Field(
        None, description="A bracing verdict that is conditional or unverified gives exit code 3."
    )
    waived: bool | None = Field(
        None, description="The engineer judges the building to be braced, so nothing is calculated."
    )
    diaphragms: bool | None = Field(
        None,
        description="All floors and roofs are built to be stiff in their plane, and are tied to the walls. "
        "Default: only slabs of cast concrete are.",
    )


class BracingTable(Keys):
    bracing: BracingSection = Field(
        default_factory=BracingSection, description="The bracing of the building."
    )


class ShearWallKeys(Keys):
    shear_factor: Annotated[float, Field(gt=0, le=1, strict=True)] | None = Field(
        None,
        description="By which the approval of the units reduces the shear resistance in the wall's plane.",
    )
    bonded_joints: bool | None = Field(
        None,
        description="No sheet breaks the bond of the mortar in any bed joint, so f_vk0 counts in the wall's "
        "plane. Default: friction alone.",
    )
    unit_tensile_strength: Annotated[float, quantity("N/mm²", 0.01, 3)] | None = Field(
        None, description="f_bt,cal of the masonry units. Assumed: 0.020 f_st, as for hollow blocks."
    )
    edge_reinforcement: Annotated[float, quantity("cm²", 0, 1000)] | None = Field(
        None, description="Anchored vertical bars at each end of a concrete shear wall, besides its mesh."
    )
    horizontal_reinforcement: SteelArea | None = Field(
        None, description="Horizontal reinforcement at each face of a concrete shear wall."
    )


class BracingKeys(ShearWallKeys):
    shear_wall: bool | None = Field(None, description="False leaves the wall out of the bracing.")


class GivenForces(Keys):
    """Characteristic forces at the foot of a shear wall."""

    n_g: Force = Field(description="Permanent load, with the wall's own weight.")
    n_g_min: Force | None = Field(None, description="The part of n_g that is surely there. Assumed: all.")
    n_q: Force = Field(description="Variable load.")
    v_wind: Force = Field(description="Shear from wind, along the wall.")
    m_wind: Annotated[float, quantity("kNm", 0, 1_000_000)] = Field(
        description="Moment from wind, in its plane."
    )

    @property
    def least_load(self) -> float:
        return self.n_g if self.n_g_min is None else self.n_g_min
