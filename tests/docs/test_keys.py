import re
import tomllib

import pytest
from pydantic import Field

from docs import make_keys
from ifccheck.cli.schema import json_schema
from ifccheck.core.keys import Keys
from ifccheck.run.families import Families, load_project
from tests.support.manual import PAGES, ROOT, blocks, name_of

KEYS = ROOT / "docs" / "keys"


def test_the_key_tables_and_schemas_are_current():
    files = make_keys.files()
    stale = [path.name for path, text in files.items() if path.read_text(encoding="utf-8") != text]
    assert stale == [], "run python -m docs.make_keys"
    assert set(KEYS.iterdir()) <= files.keys()


@pytest.mark.parametrize("name", ["project", "calc"])
def test_every_key_that_the_schema_allows_is_described_and_on_a_page(name):
    schema = json_schema(name)
    keys = [
        pair for table in (schema, *schema["$defs"].values()) for pair in table.get("properties", {}).items()
    ]
    assert len(keys) > 100
    assert [key for key, found in keys if not found.get("description")] == []
    pages = (page for page in KEYS.iterdir() if (page.stem == "project") == (name == "project"))
    words = {word for page in pages for word in re.findall(r"[`\[.](\w+)", page.read_text(encoding="utf-8"))}
    assert {key for key, _ in keys} - words == set()


@pytest.mark.parametrize(
    ("page", "row"),
    [
        ("project", "| `rise_rate` | 0.01 to 100 m/h |"),
        ("project", "| `held_sides` | `2`, `3`, `4` |"),
        ("project", "| `storeys_above` | whole number, 0 to 50 |"),
        ("project", "| `shear_factor` | number, over 0 to 1 |"),
        ("concrete", "| **`thickness`** | 0.02 to 3 m |"),
        ("concrete", "| `unit_weight` | 20 to 60 kN/m³ | Of the concrete. Default: 25 kN/m³. |"),
    ],
)
def test_a_row_has_the_unit_range_choices_and_default(page, row):
    assert row in (KEYS / f"{page}.md").read_text(encoding="utf-8")


def test_a_key_without_a_description_stops_the_script():
    class Bare(Keys):
        depth: int = Field(0, ge=0)

    with pytest.raises(ValueError, match=r"Bare\.depth needs a description"):
        make_keys.page("", Bare, "bare.md", {})


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "toml")], ids=name_of)
def test_the_examples_of_project_and_calc_files_load(page):
    calc_files = Families.found().calc_files()
    for _, text in blocks(page, "toml"):
        data = tomllib.loads(text)
        if "kind" in data:
            calc_files[data["kind"]][1].model_validate(data)
        elif not data.keys() & {"names", "beams", "project"}:  # catalogues, and a plug-in's pyproject.toml
            assert load_project(data).model_fields_set == data.keys()
