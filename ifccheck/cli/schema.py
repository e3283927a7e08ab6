"""The command `schema`: JSON Schemas, from the models that validate the files."""

from __future__ import annotations

import json
import sys
from typing import Any

from pydantic import TypeAdapter
from pydantic.json_schema import GenerateJsonSchema

from ifccheck.calc.concrete import ConcreteFile
from ifccheck.calc.formwork import FormworkFile
from ifccheck.calc.masonry import MasonryFile
from ifccheck.cli import exits, streams
from ifccheck.mapping.project import Project
from ifccheck.results.tree import Results


class _Plain(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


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
        found = Project.model_json_schema(schema_generator=_Toml)
        # An office's property may be given by its name alone.
        found["$defs"]["OfficeProperty"]["type"] = ["object", "string"]
    else:
        found = TypeAdapter(MasonryFile | ConcreteFile | FormworkFile).json_schema(schema_generator=_Toml)
        found["required"] = ["kind"]
    return {"$schema": _Plain.schema_dialect, **found, "title": f"ifccheck {name}"}
