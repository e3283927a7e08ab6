"""The calc file for the formwork of one wall."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Literal

from pydantic import Field

from ifccheck.cases.calc_file import CalcFile
from ifccheck.checks.formwork.keys import FormworkSection
from ifccheck.core.case import WallCase
from ifccheck.core.keys import Height, Thickness, quantity, settings_of
from ifccheck.core.materials import Material, Weight
from ifccheck.core.outcome import Outcome
from ifccheck.core.sources import Sourced
from ifccheck.core.text import Text

_CONCRETE = Material("", "concrete", Weight(25.0, 25.0))
_OF_FRAMES = ("frame_spacing", "frame_base", "frame_pivot_height", "anchor_angle", "anchors_per_frame")
_UNUSED = Text(
    "{key}: would not be checked, because it needs {other}. Set that, or remove the key.",
    "{key}: würde nicht geprüft, denn es erfordert {other}. Bitte so setzen oder den Schlüssel entfernen.",
)


class FormworkFile(CalcFile):
    kind: Literal["formwork"] = Field("formwork", description="The kind of calculation.")
    name: str = Field("", description="Shown in the outputs.")
    height: Height = Field(description="Of the wall.")
    thickness: Thickness = Field(description="Of the wall.")
    length: Annotated[float, quantity("m", 0.1, 500)] = Field(description="Of what is cast in one go.")
    one_sided: bool | None = Field(
        None,
        description="Cast against one side, with frames in place of ties. The keys of frames and anchors "
        "need it, and tie_spacing rules it out.",
    )
    double_wall: bool | None = Field(
        None,
        description="The shells of a double wall are the formwork. The keys of shells and girders need it.",
    )
    shell_thickness: Annotated[float, quantity("m", 0.03, 0.2)] | None = Field(
        None, description="Of each shell. Assumed: 6 cm."
    )
    girder_spacing: Annotated[float, quantity("m", 0.1, 0.625)] | None = Field(
        None, description="Between the lattice girders. Assumed: 62.5 cm."
    )
    formwork: FormworkSection = Field(
        default_factory=FormworkSection,
        description="The pour, parts and spacings. Spacings that are left out are found.",
    )

    def faults(self) -> Iterator[Text]:
        unused: dict[str, str] = {}
        if not self.double_wall:
            of_shells = ("shell_thickness", "girder_spacing", "formwork.girder_capacity")
            unused |= dict.fromkeys(of_shells, "double_wall = true")
            if self.one_sided:
                unused["formwork.tie_spacing"] = "one_sided = false"
            else:
                unused |= {f"formwork.{key}": "one_sided = true" for key in _OF_FRAMES}
        given = settings_of(self, "project")
        yield from (_UNUSED(key=key, other=other) for key, other in unused.items() if key in given)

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

    def shown(self, case: WallCase, outcome: Outcome) -> Outcome:
        sizes = {"thickness": case.thickness, "clear_height": case.height, "length": case.length}
        given = {key: Sourced(value, "project", "m") for key, value in sizes.items()}
        return replace(outcome, inputs={**given, **outcome.inputs})
