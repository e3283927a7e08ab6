"""The default loads of `mappings/loads.toml`, and the use of a space from its name."""

from __future__ import annotations

import re
import tomllib
from functools import cache

from pydantic import BaseModel

from ifccheck.core.data import data_path


class Assumed(BaseModel):
    floor_finishes: float
    light_floor_finishes: float
    flat_roof_finishes: float
    light_roof_finishes: float
    stair_finishes: float
    partitions: float
    light_floor_partitions: float
    category: str
    snow_zone: str
    wind_zone: int


class Use(BaseModel):
    category: str
    names: str


class DefaultLoads(BaseModel):
    assumed: Assumed
    imposed: dict[str, float]
    uses: list[Use]


@cache
def default_loads() -> DefaultLoads:
    return DefaultLoads(**tomllib.loads(data_path("mappings/loads.toml").read_text(encoding="utf-8")))


def category_of(space_name: str) -> str | None:
    name = space_name.replace("_", " ")
    return next(
        (use.category for use in default_loads().uses if re.search(use.names, name, re.IGNORECASE)), None
    )
