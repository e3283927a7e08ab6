"""A model as plain solids and properties, in metres and world coordinates."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ifccheck.core.sources import Scalar
from ifccheck.core.text import Text

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Vector = tuple[float, float, float]
ElementKind = Literal[
    "wall", "slab", "roof", "beam", "column", "member", "stair", "footing", "space", "terrain",
    "other",  # a solid whose class does not tell what it is
    "furniture", "services", "joinery", "railing", "fitting",
]  # fmt: skip
# The allowances cover these, so they have only a name and no mesh.
UNMESHED = ("furniture", "services", "joinery", "railing", "fitting")

_IDS_PER_FILE = 1 << 32


class Ratio(float):
    """A property value that is written as IfcRatioMeasure."""


NO_BODY = Text("It has no body in the model.", "Das Bauteil hat im Modell keinen Körper.")


@dataclass(frozen=True, slots=True)
class Mesh:
    vertices: Floats  # (n, 3)
    faces: Ints  # (m, 3), counter-clockwise seen from outside


def united(meshes: Sequence[Mesh]) -> Mesh:
    starts = np.cumsum([0] + [len(mesh.vertices) for mesh in meshes])
    return Mesh(
        np.concatenate([mesh.vertices for mesh in meshes]),
        np.concatenate([mesh.faces + start for mesh, start in zip(meshes, starts, strict=False)]),
    )


@dataclass(frozen=True, slots=True)
class Layer:
    """A layer, a constituent or a list entry. The thickness is None where the model gives none."""

    material: str
    thickness: float | None = None
    role: str = ""  # the layer's own name and category, such as "LoadBearing" or "Core"
    density: float | None = None  # kg/m³, only where the model's figure is plausible
    strength: float | None = None  # CompressiveStrength in N/mm²


class BuildingRef(NamedTuple):
    """An IfcBuilding."""

    guid: str
    name: str


@dataclass(frozen=True, slots=True)
class ElementCopy:
    id: int
    guid: str
    file: str

    @property
    def entity(self) -> int:
        return self.id % _IDS_PER_FILE


@dataclass(frozen=True, slots=True, eq=False)
class Element:
    id: int  # unique in the model, unlike the GlobalId: see `element_id`
    guid: str
    kind: ElementKind
    ifc_class: str
    name: str = ""
    type_name: str = ""  # the type's name, else ObjectType; a space's LongName
    predefined_type: str = ""
    storey: str = ""
    mesh: Mesh | None = None  # openings are not subtracted; the parts' meshes where it has no body
    openings: tuple[Mesh, ...] = ()
    layers: tuple[Layer, ...] = ()
    # From the first layer towards the last, where a layer set usage places them.
    layer_direction: Vector | None = None
    # Where it is made of parts: each part with its own mesh and material.
    parts: tuple[Element, ...] = ()
    # Where it is made of elements listed on their own, as a wall of walls: their ids. `mesh` omits them.
    members: tuple[int, ...] = ()
    # By "Set.Name", the type's merged with its own; measures in m, kN and N/mm² where they have a unit.
    properties: Mapping[str, Scalar] = field(default_factory=dict)
    load_bearing: bool | None = None
    is_external: bool | None = None
    defects: tuple[Text, ...] = ()  # why it cannot be trusted: no mesh, a dangling reference
    file: str = ""  # the name of the file that it is in; joining fills it in
    copies: tuple[ElementCopy, ...] = ()  # the same element in later files, which the model leaves out
    building: BuildingRef | None = None

    @property
    def entity(self) -> int:
        """Its STEP number in its file."""
        return self.id % _IDS_PER_FILE


def element_id(file: int, entity: int) -> int:
    """In the first of the joined files, or the only one, an element's id is its STEP number."""
    return file * _IDS_PER_FILE + entity


@dataclass(frozen=True, slots=True)
class Storey:
    name: str  # unique within the model
    elevation: float  # world Z
    other_names: tuple[str, ...] = ()  # that joined files give it
    building: BuildingRef | None = None
    above_datum: float | None = None  # over the ±0.00 of its own building, where the file states it


@dataclass(frozen=True, slots=True)
class ModelFile:
    name: str  # unique within the model
    schema: str
    project_guid: str
    # From its own coordinates to the model's: degrees about the Z axis, and then metres.
    turn: float = 0.0
    shift: Vector = (0.0, 0.0, 0.0)
    storeys: Mapping[str, str] = field(default_factory=dict)  # where joined: its names -> the model's


@dataclass(frozen=True, slots=True)
class Model:
    name: str  # the file's name, or the project's; of joined files, all their names
    schema: str
    project_guid: str
    elements: tuple[Element, ...]
    storeys: tuple[Storey, ...]  # lowest first
    datum: float = 0.0  # world Z of the building's ±0.00
    warnings: tuple[Text, ...] = ()
    building: str = ""  # its name
    files: tuple[ModelFile, ...] = ()  # that it was read from; joining fills them in
    building_guid: str = ""
