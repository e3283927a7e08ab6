"""The project file. Every key is optional, and None where the user left it out."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache, cached_property
from pathlib import Path
from typing import Annotated, Any, ClassVar, Literal, cast

from pydantic import AfterValidator, Field, PrivateAttr, create_model, field_validator, model_validator

from ifccheck.core import units
from ifccheck.core.errors import InputError
from ifccheck.core.keys import AreaLoad, Invalid, Keys, Level, UnitWeight, measures_of, quantity, settings_of
from ifccheck.core.sources import Settings
from ifccheck.core.text import Text
from ifccheck.mapping.absent_keys import AbsentSection
from ifccheck.mapping.catalogue import Catalogue, load_catalogue
from ifccheck.mapping.element_keys import ElementKeys, PhasesSection
from ifccheck.mapping.material_keys import MaterialKeys
from ifccheck.mapping.patterns import matches
from ifccheck.mapping.sections import CodesSection, SoilSection
from ifccheck.mapping.title_block import TitleBlockSection
from ifccheck.mapping.toml_file import read_toml, suggestion, validated
from ifccheck.mapping.wall_keys import WallKeys

FORMAT = 1

Category = Literal[
    "A1", "A2", "A3", "B1", "B2", "B3", "C1", "C2", "C3", "C4", "C5", "C6", "D1", "D2", "D3",
    "E1.1", "E1.2", "E2.1", "T1", "T2", "T3", "Z", "H",
]  # fmt: skip
_Name = Annotated[str, Field(min_length=1)]

_NEWER = Text(
    "{path}: format = {given} needs a newer ifccheck; this one reads format {known}. Update ifccheck.",
    "{path}: format = {given} ist zu neu; dieses ifccheck liest Format {known}. Bitte aktualisieren.",
)
_NO_WALL_KEY = Text("is not a key of [[walls]]. {hint}", "ist kein Schlüssel von [[walls]]. {hint}")
_UNSUITABLE_UNIT = Text(
    'the unit "{unit}" does not suit {key}. Correct or remove it.',
    'die Einheit "{unit}" passt nicht zu {key}. Bitte berichtigen oder entfernen.',
)


class SiteSection(Keys):
    ground_level: Level | None = Field(
        None,
        description="From the building's ±0.00, negative below it. Default: the terrain, or else the "
        "ground floor's level.",
    )
    groundwater_level: Level | None = Field(
        None, description="From the building's ±0.00, negative below it. Assumed: no water at the walls."
    )
    building_height: Annotated[float, quantity("m", 1, 500)] | None = Field(
        None, description="Above the ground. Default: from the model."
    )
    snow_zone: Literal["1", "1a", "2", "2a", "3"] | None = Field(
        None, description="To DIN EN 1991-1-3/NA. Assumed: 2."
    )
    altitude: Annotated[float, quantity("m", -10, 10_000)] | None = Field(
        None, description="Of the site above sea level, for the snow. Assumed: lowland."
    )
    wind_zone: Literal[1, 2, 3, 4] | None = Field(None, description="To DIN EN 1991-1-4/NA. Assumed: 2.")
    terrain: Literal["inland", "coast", "islands"] | None = Field(
        None, description="For the wind; the islands are those of the North Sea. Assumed: inland."
    )
    wind: Annotated[float, quantity("kN/m²", 0, 10)] | None = Field(
        None, description="w_k on the walls, instead of the zone's."
    )
    existing: bool | None = Field(
        None,
        description="The building stands already, so masonry of no stated class may be weaker than what is "
        "sold. Without it, each wall's phase in the model decides.",
    )


class FloorLoads(Keys):
    finishes: AreaLoad | None = Field(
        None, description="Permanent load beyond the slab's own weight, per m² of plan."
    )
    imposed: AreaLoad | None = Field(None, description="q_k, without the partition allowance.")
    category: Category | None = Field(None, description="Category of use, DIN EN 1991-1-1/NA table 6.1DE.")
    partitions: AreaLoad | None = Field(None, description="Allowance for light partitions.")


class RoofLoads(FloorLoads):
    snow: AreaLoad | None = Field(None, description="On the roof, per m² of plan, instead of the zone's.")


class LoadsSection(Keys):
    floor: FloorLoads = Field(default_factory=FloorLoads, description="Floors.")
    roof: RoofLoads = Field(default_factory=RoofLoads, description="Roofs.")
    balcony: FloorLoads = Field(default_factory=FloorLoads, description="Balconies and terraces.")
    stair: FloorLoads = Field(default_factory=FloorLoads, description="Stairs.")
    slab_reactions: Literal["plate", "tributary"] | None = Field(
        None,
        description='With "plate", the default, each pier gets the worse of tributary areas and a plate '
        'analysis of the concrete floors. "tributary" takes tributary areas alone.',
    )
    storeys: dict[str, FloorLoads] = Field(
        default_factory=dict,
        description="The floors of the storeys whose name fits the pattern. Later patterns win.",
    )

    def of_storey(self, name: str) -> dict[str, FloorLoads]:
        """The entries of `storeys` whose pattern matches, in the file's order."""
        return {pattern: loads for pattern, loads in self.storeys.items() if matches(pattern, name)}


class _Entry(Keys):
    select: _Name = Field(description="Which elements, in IfcOpenShell's selector syntax.")

    @cached_property
    def settings(self) -> Settings:
        return {key: found for key, found in settings_of(self, "project").items() if key != "select"}


class WallEntry(WallKeys, _Entry):
    pass


class SlabKeys(RoofLoads):
    role: Literal["floor", "roof", "balcony", "ground", "finish"] | None = Field(
        None, description="What the slab is. Default: from its place in the building."
    )
    one_way: bool | None = Field(None, description="The slab spans in one direction.")
    span_direction: Annotated[float, quantity("°", -360, 360)] | None = Field(
        None, description="Of a one-way slab, anticlockwise from the model's X axis."
    )
    topping: Annotated[float, quantity("m", 0, 1)] | None = Field(
        None,
        description="Concrete that is cast on the slab, and is not in the model. 0 confirms there is none.",
    )
    unit_weight: UnitWeight | None = Field(None, description="Of the slab. Default: its material's.")
    material: _Name | None = Field(None, description="A material name to read instead of the model's.")


class SlabEntry(SlabKeys, _Entry):
    pass


class ElementEntry(ElementKeys, _Entry):
    pass


class BuildingEntry(Keys):
    """In place of `[site]`, for one of several buildings."""

    name: _Name = Field(description="The building's name in the results, or its GlobalId. `*` is any text.")
    ground_level: Level | None = Field(None, description="Relative to this building's ±0.00.")
    groundwater_level: Level | None = Field(None, description="Relative to this building's ±0.00.")
    building_height: Annotated[float, quantity("m", 1, 500)] | None = Field(
        None, description="Above the ground."
    )


class OfficeProperty(Keys):
    """Where an office keeps one of the wall keys in its models."""

    name: _Name = Field(description='"Set.Name", or "Name" in any set.')
    unit: _Name | None = Field(None, description="Of values that are bare numbers.")
    values: dict[str, Any] = Field(
        default_factory=dict,
        description='What the office\'s words stand for. A word that stands for "" means not set.',
    )

    @model_validator(mode="before")
    @classmethod
    def _from_name(cls, data: Any) -> Any:
        return {"name": data} if isinstance(data, str) else data


class Project(Keys):
    format: Literal[1] | None = Field(None, description="Of this file. A newer one is refused.")
    catalogues: tuple[_Name, ...] = Field((), description="More material catalogues, relative to this file.")
    title_block: TitleBlockSection = Field(
        default_factory=TitleBlockSection, description="The title sheet of the printed calculation."
    )
    codes: CodesSection = Field(default_factory=CodesSection, description="The standards and their editions.")
    site: SiteSection = Field(
        default_factory=SiteSection, description="Ground, snow and wind, for all buildings."
    )
    soil: SoilSection = Field(default_factory=SoilSection, description="The fill against basement walls.")
    loads: LoadsSection = Field(
        default_factory=LoadsSection, description="Area loads, and how they reach the walls."
    )
    materials: dict[str, MaterialKeys] = Field(
        default_factory=dict,
        description="The materials whose name fits the pattern, in the file's order. A key of masonry or "
        "of concrete decides the kind, whatever the name says.",
    )
    buildings: tuple[BuildingEntry, ...] = Field(
        (), description="In place of [site], for one of several buildings."
    )
    phases: PhasesSection = Field(default_factory=PhasesSection, description="An office's words for phases.")
    elements: tuple[ElementEntry, ...] = Field((), description="What elements are, or that they are ignored.")
    absent: AbsentSection = Field(
        default_factory=AbsentSection, description="Slabs and storeys that the model lacks."
    )
    slabs: tuple[SlabEntry, ...] = Field((), description="Single slabs and roofs. Later entries win.")
    walls: tuple[WallEntry, ...] = ()
    properties: dict[str, OfficeProperty] = Field(default_factory=dict)

    wall_keys: ClassVar[type[WallKeys]] = WallKeys

    _path: Path = PrivateAttr(Path("project"))
    _catalogue: Catalogue = PrivateAttr(default_factory=load_catalogue)

    @property
    def path(self) -> Path:
        """The file, for messages and relative paths. Without one it is `project` in the current folder."""
        return self._path

    @property
    def catalogue(self) -> Catalogue:
        return self._catalogue

    @cached_property
    def settings(self) -> Settings:
        """What the families' own top-level keys set. It holds for every wall and building."""
        found = settings_of(self, "project")
        return {key: found[key] for key in found if key.partition(".")[0] not in Project.model_fields}

    def for_building(self, name: str, guid: str) -> Project:
        """With what `[[buildings]]` says of it in `site`."""
        given = {
            key: value
            for entry in self.buildings
            if entry.name == guid or matches(entry.name, name)
            for key, value in entry
            if key != "name" and value is not None
        }
        return self.model_copy(update={"site": self.site.model_copy(update=given)}) if given else self

    @field_validator("properties")
    @classmethod
    def _units_suit_their_keys(cls, properties: dict[str, OfficeProperty]) -> dict[str, OfficeProperty]:
        for key, entry in properties.items():
            measure = measures_of(cls.wall_keys)[key]
            if entry.unit and (measure is None or units.factor(entry.unit, measure.unit) is None):
                raise Invalid(_UNSUITABLE_UNIT(unit=entry.unit, key=key))
        return properties


@cache
def project_model(of_walls: tuple[type[Keys], ...], of_project: tuple[type[Keys], ...]) -> type[Project]:
    """`Project` with the families' keys, for `[[walls]]` and for the top level."""
    bases: Any = (WallKeys, *of_walls)
    wall_keys: Any = create_model("WallKeys", __base__=bases)
    entry: Any = create_model("WallEntry", __base__=(WallEntry, *of_walls))

    def known(key: str) -> str:
        if key not in measures_of(wall_keys):
            raise Invalid(_NO_WALL_KEY(hint=suggestion(key, measures_of(wall_keys))))
        return key

    name: Any = Annotated[str, AfterValidator(known)]
    model: Any = create_model(
        "Project",
        __base__=(Project, *of_project),
        walls=(tuple[entry, ...], Field((), description="Single walls. Later entries win, key by key.")),
        properties=(
            dict[name, OfficeProperty],
            Field(default_factory=dict, description="The office's own property for a key of [[walls]]."),
        ),
    )
    project = cast(type[Project], model)
    project.wall_keys = cast(type[WallKeys], wall_keys)
    return project


def read_project(model: type[Project], source: str | Path | Mapping[str, Any] | None) -> Project:
    """From a file, or from a mapping laid out like one."""
    if source is None or isinstance(source, Mapping):
        return project_from(model, dict(source or {}), Path("project"))
    return project_from(model, read_toml(source), Path(source))


def project_from(model: type[Project], data: Mapping[str, Any], path: Path) -> Project:
    """From what the file at `path` holds, or is about to hold."""
    # A newer file has keys that this version would only call unknown.
    if isinstance(given := data.get("format"), int) and given > FORMAT:
        raise InputError(_NEWER(path=str(path), given=given, known=FORMAT))
    extensions = validated(model, {"catalogues": data.get("catalogues", ())}, path).catalogues
    catalogue = load_catalogue([path.parent / name for name in extensions])
    project = validated(model, data, path, catalogue)
    project._path, project._catalogue = path, catalogue
    return project
