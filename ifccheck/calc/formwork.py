"""The calc file for the formwork of one wall."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ifccheck.checks.formwork.family import Formwork
from ifccheck.core.case import WallCase
from ifccheck.core.materials import Material, Weight
from ifccheck.core.sources import Sourced
from ifccheck.core.text import Text
from ifccheck.mapping.formwork import parts_for
from ifccheck.mapping.keys.formwork import FormworkSection
from ifccheck.mapping.quantities import Height, Invalid, Section, Thickness, quantity, settings_of

_CONCRETE = Material("", "concrete", Weight(25.0, 25.0))
_OF_FRAMES = ("frame_spacing", "frame_base", "frame_pivot_height", "anchor_angle", "anchors_per_frame")
_UNUSED = Text(
    "{key}: would not be checked, because it needs {other}. Set that, or remove the key.",
    "{key}: würde nicht geprüft, denn es erfordert {other}. Bitte so setzen oder den Schlüssel entfernen.",
)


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

    @model_validator(mode="after")
    def _every_key_counts(self) -> Self:
        unused: dict[str, str] = {}
        if not self.double_wall:
            of_shells = ("shell_thickness", "girder_spacing", "formwork.girder_capacity")
            unused |= dict.fromkeys(of_shells, "double_wall = true")
            if self.one_sided:
                unused["formwork.tie_spacing"] = "one_sided = false"
            else:
                unused |= {f"formwork.{key}": "one_sided = true" for key in _OF_FRAMES}
        given = settings_of(self, "project")
        for key, other in unused.items():
            if key in given:
                raise Invalid(_UNUSED(key=key, other=other))
        return self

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
