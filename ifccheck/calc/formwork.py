"""The calc file for the formwork of one wall."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated, Literal

from pydantic import Field

from ifccheck.checks.formwork.family import Formwork
from ifccheck.core.case import WallCase
from ifccheck.core.materials import Material, Weight
from ifccheck.core.sources import Sourced
from ifccheck.mapping.formwork import parts_for
from ifccheck.mapping.keys.formwork import FormworkSection
from ifccheck.mapping.quantities import Height, Section, Thickness, quantity, settings_of

_CONCRETE = Material("", "concrete", Weight(25.0, 25.0))


class FormworkFile(Section):
    kind: Literal["formwork"] = "formwork"
    name: str = ""
    height: Height
    thickness: Thickness
    length: Annotated[float, quantity("m", 0.1, 500)] = Field(description="Of what is cast in one go.")
    one_sided: bool | None = Field(None, description="Cast against one side, with frames in place of ties.")
    double_wall: bool | None = Field(None, description="The shells of a double wall are the formwork.")
    shell_thickness: Annotated[float, quantity("m", 0.03, 0.2)] | None = None
    girder_spacing: Annotated[float, quantity("m", 0.1, 0.625)] | None = None
    formwork: FormworkSection = Field(default_factory=FormworkSection)

    def to_case(self) -> WallCase:
        settings = {
            "formwork.pour_length": Sourced(self.length, "project", "m"),
            **settings_of(self, "project"),
        }
        return WallCase(
            _CONCRETE,
            self.thickness,
            (),
            length=self.length,
            height=self.height,
            settings=settings,
            name=self.name,
        )

    def family(self, path: Path) -> Formwork:
        """`path` is this file: its catalogue lies beside it, and errors name it."""
        return Formwork(parts_for(self.formwork, path))
