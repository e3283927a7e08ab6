"""The command `schema`: JSON Schemas, from the models that validate the files."""

from __future__ import annotations

import json
import sys
from functools import reduce
from operator import or_
from typing import Any

from pydantic import TypeAdapter
from pydantic.json_schema import GenerateJsonSchema

from ifccheck.cli import exits, streams
from ifccheck.results.tree import Results
from ifccheck.run.families import Families


class _Plain(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def normalize_name(self, name: str) -> str:
        return super().normalize_name(name).removesuffix("Result")


class _Toml(_Plain):
    """TOML has no null: a key is given or left out."""

    def nullable_schema(self, schema: Any) -> Any:
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: Any) -> Any:
        # Defaults are parsed values, and not what a user would write.
        return self.generate_inner(schema["schema"])


def schema(name: str) -> int:
    streams.write(json.dumps(json_schema(name), indent=2) + "\n", sys.stdout)
    return exits.PASSED


def json_schema(name: str) -> dict[str, Any]:
    if name == "results":
        found = Results.model_json_schema(schema_generator=_Plain)
        found["required"] = ["format", "load_balance", "walls"]
    elif name == "project":
        found = Families.found().project_model().model_json_schema(schema_generator=_Toml)
        # An office's property may be given by its name alone.
        found["$defs"]["OfficeProperty"]["type"] = ["object", "string"]
    else:
        files = reduce(or_, (model for _, model in Families.found().calc_files().values()))
        found = TypeAdapter(files).json_schema(schema_generator=_Toml)
        found["required"] = ["kind"]
    for name_of, definition in found["$defs"].items():
        definition["title"] = name_of
    return {"$schema": _Plain.schema_dialect, **found, "title": f"ifccheck {name}"}
