"""The keys that describe the reinforcement and the joints of a concrete wall."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field

from ifccheck.codes.concrete.joints import Roughness
from ifccheck.core.keys import Keys, SteelArea, quantity


class ConcreteKeys(Keys):
    reinforcement: SteelArea | None = Field(
        None, description="Vertical reinforcement at each face. 0 cm²/m says that the wall is plain."
    )
    cover: Annotated[float, quantity("m", 0.01, 0.15)] | None = Field(
        None, description="Concrete cover of the vertical bars. Assumed: 3 cm, or 4 cm in an exterior wall."
    )
    bar_diameter: Annotated[float, quantity("mm", 4, 32)] | None = Field(
        None, description="Of the vertical bars. Default: that of the usual mesh or bars for the area."
    )
    creep_ratio: Annotated[float, Field(ge=0, le=5, strict=True)] | None = Field(
        None, description="Effective creep ratio of a slender reinforced wall. Assumed: 2."
    )
    slab_lever_arm: Annotated[float, quantity("m", 0, 1.5)] | None = Field(
        None, description="From the wall's axis to the slab's load. Default: t/2 − a/3."
    )
    rigid_joint: bool | None = Field(
        None,
        description="The slab that ends on the wall is rigidly joined to it by reinforcement, and brings "
        "a corner moment.",
    )
    foot_surface: Roughness | None = Field(
        None, description="Surface of the concrete that the wall is cast on. Assumed: smooth."
    )
    splitting_steel: bool | None = Field(
        None,
        description="Steel takes the splitting force under concentrated loads.",
    )
    corner_bars: bool | None = Field(
        None, description="Piers shorter than four times their thickness have at least 4 ø12 with links."
    )
    cantilever: bool | None = Field(
        None,
        description="Nothing holds the top. Default: true for a free-standing wall with fill against it.",
    )
    footing_designed: bool | None = Field(
        None,
        description="The footing of a cantilever is designed to clamp it, and against tilting and sliding.",
    )
    slab_designed: bool | None = Field(
        None,
        description="The slab under a wall with none below is designed for it, or the wall as a deep beam.",
    )

    double_wall: bool | None = Field(
        None,
        description="Two precast shells with a core cast on site. Default: from the model. In a calc "
        "file, the keys of shells and girders need it.",
    )
    shell_thickness: Annotated[float, quantity("m", 0.03, 0.2)] | None = Field(
        None, description="Of each shell of a double wall. Assumed: 6 cm."
    )
    shell_surface: Roughness | None = Field(
        None, description="Surface of the shells towards the core. Assumed: smooth."
    )
    mortar_bed: bool | None = Field(None, description="The shells stand in mortar, so they bear at the foot.")
    girder_spacing: Annotated[float, quantity("m", 0.1, 0.625)] | None = Field(
        None, description="Between the lattice girders. Assumed: 62.5 cm."
    )
    girder_diameter: Annotated[float, quantity("mm", 4, 12)] | None = Field(
        None, description="Of a girder's two diagonals. Assumed: 5 mm."
    )
    girder_pitch: Annotated[float, quantity("m", 0.05, 0.5)] | None = Field(
        None, description="Between the diagonals along a girder. Assumed: 20 cm."
    )
    girder_angle: Annotated[float, quantity("°", 35, 90)] | None = Field(
        None, description="Between a girder's diagonals and its chords. Assumed: 45°."
    )
